//! Why a long word of a grammar can be pumped: some variable comes twice on one path of its tree.

use deltastar_core::grammar::{Grammar, ParseTree, Side, Words};
use deltastar_core::pumping::Split;
use deltastar_core::{SizeLimit, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::{compact, equations, pattern, show_pieces, times};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::grammar::draw_tree;
use crate::input::FreeGrammar;
use crate::task::Task;

/// A tree with an upper and a lower node of one variable, which have different words beneath them.
struct Repeat {
    tree: ParseTree,
    nodes: [usize; 2],
    split: Split,
}

fn find(grammar: &Grammar, word: &[Symbol], size_limit: SizeLimit) -> Option<Repeat> {
    let tree =
        grammar.parse(word, size_limit).ok()?.tree().filter(|tree| tree.nodes.len() <= 600)?;
    let (mut spans, mut read) = (vec![0..0; tree.nodes.len()], 0);
    for node in tree.walk(0, Side::Left) {
        spans[node] = read..read + tree.leaves(node).len();
        read += usize::from(tree.nodes[node].rule.is_none());
    }
    let above = |lower: usize| {
        let mut ancestors =
            std::iter::successors(tree.nodes[lower].parent, |&node| tree.nodes[node].parent);
        ancestors
            .find(|&upper| {
                tree.nodes[upper].item == tree.nodes[lower].item && spans[upper] != spans[lower]
            })
            .map(|upper| [upper, lower])
    };
    let nodes @ [upper, lower] =
        (0..tree.nodes.len()).filter_map(above).min_by_key(|pair| spans[pair[0]].len())?;
    let split =
        Split(vec![spans[upper].start, spans[lower].start, spans[lower].end, spans[upper].end]);
    Some(Repeat { tree, nodes, split })
}

/// The tree with the part between the two nodes there so many times, and the top node of each copy.
fn pumped(
    grammar: &Grammar,
    Repeat { tree, nodes: [upper, lower], .. }: &Repeat,
    count: usize,
) -> (ParseTree, Vec<usize>) {
    let (mut new, mut joints) = (ParseTree::new(tree.nodes[0].item.clone()), Vec::new());
    let mut pending = vec![(0, 0, count)];
    while let Some((mut old, node, mut left)) = pending.pop() {
        if old == *upper || old == *lower {
            joints.push(node);
            (old, left) = if left == 0 { (*lower, 0) } else { (*upper, left - 1) };
        }
        if let Some(rule) = tree.nodes[old].rule {
            let children = new.expand(node, rule, &grammar.productions[rule].right);
            pending.extend(
                tree.nodes[old].children.iter().zip(children).map(|(&old, node)| (old, node, left)),
            );
        }
    }
    (new, joints)
}

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let ((grammar, origin), formatter) = ((input.grammar, input.origin), &task.formatter);
    let (mut word, mut preface) = (task.word(&grammar.terminals()), prose!("{}", origin));
    if find(&grammar, &word, task.size_limit).is_none() {
        let mut words = Words::new(&grammar, task.size_limit)?;
        words.longest().map_or(Ok(()), |_| {
            Err(LessonError::NotApplicable(
                "The language is finite, so no tree repeats a variable around more of the word.",
            ))
        })?;
        preface.push(prose!(
            "{} has no tree that repeats a variable, so take a word that has. ",
            formatter.word(&word)
        ));
        let mut longer = (1..=Words::LONGEST).filter_map(|length| words.draw(length, &mut |_| 0));
        word = longer.find(|word| find(&grammar, word, task.size_limit).is_some()).ok_or(
            LessonError::TooLarge("The trees that repeat a variable are too large to show."),
        )?;
    }
    let repeat = find(&grammar, &word, task.size_limit)
        .ok_or(LessonError::TooLarge("The tree is too large to show."))?;
    let (Repeat { tree, nodes: [upper, lower], split }, count) = (&repeat, times(task));
    let (drawn, name, pieces) = (
        draw_tree(builder, "Parse tree", formatter, tree),
        formatter.item(&tree.nodes[*upper].item),
        split.pieces(&word),
    );
    let labels =
        |nodes: &[usize]| Vec::from_iter(nodes.iter().filter_map(|&node| drawn.label(node)));
    builder.say(prose!(
        "{}A long word needs a high tree. On a path longer than the number of variables, one must come twice.",
        preface
    ));
    builder.mark(labels(&[*upper, *lower]), Tone::Lit);
    builder.say(prose!("Here {} stands beneath itself.", &name));
    builder.mark(labels(&tree.walk(*lower, Side::Left)), Tone::Accept);
    builder.say(prose!(
        "The lower {} derives {}.",
        &name,
        math!("x = {}", compact(formatter, pieces[2]))
    ));
    let between = Vec::from_iter(
        tree.walk(*upper, Side::Left)
            .into_iter()
            .filter(|node| !tree.walk(*lower, Side::Left)[1..].contains(node)),
    );
    builder.mark(labels(&between), Tone::Lit);
    show_pieces(formatter, builder, &word, split, 1);
    builder.formula(equations(formatter, &word, split));
    builder.say(prose!(
        "The upper one derives {}. That part of the tree fits wherever {} stands.",
        math!("v{}y", &name),
        &name
    ));
    builder.hide_all();
    let (new, joints) = pumped(&grammar, &repeat, count);
    let drawn = draw_tree(
        builder,
        prose!("With that part {}", deltastar_core::describe::formatter::counted(count, "time")),
        formatter,
        &new,
    );
    builder.mark(Vec::from_iter(joints.iter().filter_map(|&node| drawn.label(node))), Tone::Lit);
    show_pieces(formatter, builder, &word, split, count);
    builder.formula(equations(formatter, &word, split));
    builder.answer(
        Verdict::Accept.title(),
        Verdict::Accept,
        math!("{} = {}", pattern(split, count), compact(formatter, &new.spell(&new.leaves(0)))),
    );
    builder.conclude(prose!(
        "Left out or repeated, it still gives a tree of the grammar. Move the slider for {}.",
        math!("i")
    ));
    Ok(())
}
