//! A word derived step by step, with its tree growing; or the place where it leaves the language.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::grammar::{Form, Grammar, Item, Parse, ParseTree, Side};
use deltastar_core::{Budget, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Derivation;

use crate::PartId;
use crate::builder::{LessonBuilder, Tree};
use crate::error::Result;
use crate::task::Task;

/// For searching the sentential forms, in symbols stored.
pub const SEARCH: u64 = 20_000_000;
const LONGEST_FORM: usize = 48;

pub struct DrawnTree {
    /// By node: its label, and then any line from its parent.
    pub nodes: Vec<Vec<PartId>>,
    /// By node: all that its rule adds.
    pub below: Vec<Vec<PartId>>,
}

impl DrawnTree {
    pub fn label(&self, node: usize) -> Option<PartId> {
        self.nodes[node].first().copied()
    }
}

pub fn draw_tree(
    builder: &mut LessonBuilder,
    title: impl Into<Prose>,
    formatter: &MathFormatter,
    tree: &ParseTree,
) -> DrawnTree {
    let mut drawn =
        Tree(tree.nodes.iter().map(|node| (formatter.item(&node.item), node.parent)).collect());
    let is_erased =
        |node: &usize| tree.nodes[*node].rule.is_some() && tree.nodes[*node].children.is_empty();
    (0..tree.nodes.len())
        .filter(is_erased)
        .for_each(|node| _ = drawn.add(formatter.empty(), Some(node)));
    let nodes = builder.tree(title, &drawn);
    let mut below = vec![Vec::new(); tree.nodes.len()];
    drawn.0.iter().zip(&nodes).for_each(|((_, parent), parts)| {
        parent.iter().for_each(|&parent| below[parent].extend(parts))
    });
    DrawnTree { nodes, below }
}

/// A long form is cut down to what is around `place`.
fn excerpt(formatter: &MathFormatter, form: &[Item], place: usize) -> Prose {
    let first = place.saturating_sub(LONGEST_FORM / 2).min(form.len().saturating_sub(LONGEST_FORM));
    let (end, dots) = ((first + LONGEST_FORM).min(form.len()), |is_cut: bool| {
        Prose::math(if is_cut { "…" } else { "" })
    });
    math!("{}{}{}", dots(first > 0), formatter.form(&form[first..end]), dots(end < form.len()))
}

/// Each sentential form of the derivation after the first, with the place and the node that were replaced.
pub fn forms(tree: &ParseTree, side: Side) -> impl Iterator<Item = (Vec<Item>, usize, usize)> {
    let mut frontier = vec![0];
    tree.derivation(side).into_iter().map(move |node| {
        let place = frontier.iter().position(|&own| own == node).unwrap_or(0);
        frontier.splice(place..=place, tree.nodes[node].children.iter().copied());
        (frontier.iter().map(|&own| tree.nodes[own].item.clone()).collect(), place, node)
    })
}

/// `S ⇒ aSb ⇒ ab`, if that is short enough to write.
pub fn chain(formatter: &MathFormatter, tree: &ParseTree, side: Side) -> Option<Prose> {
    let all = || {
        [formatter.item(&tree.nodes[0].item)]
            .into_iter()
            .chain(forms(tree, side).map(|own| formatter.form(&own.0)))
    };
    Some(())
        .filter(|()| tree.nodes.len() < 100)
        .map(|()| Prose::join(all(), &Prose::math(" ⇒ ")))
        .filter(|chain| chain.to_string().chars().count() < 260)
}

pub fn teach(grammar: &Grammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let word = task.word(&grammar.terminals());
    if !grammar.is_context_free() {
        return by_search(task, builder, grammar, &word);
    }
    let parse = grammar.parse(&word, task.size_limit).ok();
    let Some(tree) = parse.as_ref().and_then(Parse::tree) else {
        match parse.filter(|parse| !parse.is_accepted()) {
            Some(parse) => reject(formatter, builder, &word, &parse),
            None => {
                let verdict = grammar.decide(&word, Budget::default());
                builder.answer(verdict.title(), verdict, "");
                builder.conclude("The word is decided, but its tree would be too large to keep.");
            }
        }
        return Ok(());
    };
    let (side, way) = if task.settings.derivation == Derivation::Rightmost {
        (Side::Right, "rightmost")
    } else {
        (Side::Left, "leftmost")
    };
    let (drawn, count) =
        (draw_tree(builder, "Parse tree", formatter, &tree), tree.derivation(side).len());
    if builder.has_room_for(count + 1) {
        builder.conceal(drawn.below.concat());
        builder.mark(drawn.label(0), Tone::Lit);
        builder.say(prose!(
            "Start with {}, and always replace the {} variable.",
            formatter.item(&tree.nodes[0].item),
            way
        ));
        let mut before = vec![tree.nodes[0].item.clone()];
        for (form, place, node) in forms(&tree, side) {
            builder.mark(drawn.label(node), Tone::Lit);
            builder.reveal(drawn.below[node].clone());
            builder.formula(math!(
                "{} ⇒ {}",
                excerpt(formatter, &before, place),
                excerpt(formatter, &form, place)
            ));
            builder.say(prose!(
                "Use {}.",
                formatter.rule(&grammar.productions[tree.nodes[node].rule.unwrap_or(0)])
            ));
            before = form;
        }
    }
    builder.mark(tree.leaves(0).into_iter().filter_map(|leaf| drawn.label(leaf)), Tone::Accept);
    let other = if parse.and_then(|parse| parse.second_tree()).is_some() {
        " It has another tree too, so the grammar is ambiguous."
    } else {
        ""
    };
    builder.answer(
        Verdict::Accept.title(),
        Verdict::Accept,
        prose!("It is derived in {}.{}", counted(count, "step"), other),
    );
    builder.conclude(
        chain(formatter, &tree, side).unwrap_or_else(|| "The leaves spell the word.".into()),
    );
    Ok(())
}

fn reject(formatter: &MathFormatter, builder: &mut LessonBuilder, word: &[Symbol], parse: &Parse) {
    let first = parse.viable.saturating_sub(LONGEST_FORM / 2);
    let shown = &word[first..word.len().min(first + LONGEST_FORM)];
    let end = (parse.viable == word.len()).then(|| "?".into());
    let strip = builder.strip("Word", shown.chunks(1).map(|one| formatter.word(one)).chain(end));
    builder.mark(
        Vec::from_iter((0..parse.viable - first).filter_map(|place| builder.cell(strip, 0, place))),
        Tone::Accept,
    );
    builder.mark(builder.cell(strip, 0, parse.viable - first), Tone::Reject);
    let next = parse
        .expected
        .iter()
        .map(|symbol| formatter.symbol(symbol))
        .chain(parse.may_end.then(|| "the end of the word".into()));
    let (next, prefix) = (Prose::alternatives(next), formatter.word(&word[..parse.viable]));
    let grounds = match word.get(parse.viable) {
        _ if next.is_empty() => prose!("The grammar generates no word at all."),
        Some(symbol) => prose!(
            "Symbol {} is {}, where only {} can come.",
            parse.viable + 1,
            formatter.symbol(symbol),
            next
        ),
        None => prose!("The word ends too soon: {} would have to come next.", next),
    };
    builder.answer(Verdict::Reject.title(), Verdict::Reject, grounds);
    builder.conclude(match parse.viable {
        0 if word.is_empty() => prose!("The start variable does not derive the empty word."),
        0 => prose!("No word of the language starts with {}.", formatter.symbol(&word[0])),
        _ => prose!("Its longest prefix that a word of the language starts with is {}.", prefix),
    });
}

fn by_search(
    task: &Task,
    builder: &mut LessonBuilder,
    grammar: &Grammar,
    word: &[Symbol],
) -> Result {
    let (formatter, (verdict, steps)) =
        (&task.formatter, grammar.search(word, Budget::steps(SEARCH)));
    let mut form = vec![Item::Variable(grammar.start.clone())];
    if verdict == Verdict::Accept && builder.has_room_for(steps.len() + 1) {
        let lines = builder.lines("Derivation", [formatter.form(&form)]);
        builder.say(prose!(
            "Start with {}. A rule may replace its left side wherever that stands.",
            formatter.form(&form)
        ));
        for (row, step) in (1..).zip(&steps) {
            let rule = &grammar.productions[step.rule];
            step.apply(grammar, &mut form);
            let (before, new, after) = (
                &form[..step.place],
                &form[step.place..][..rule.right.len()],
                &form[step.place + rule.right.len()..],
            );
            let piece = |items: &[Item]| {
                if items.is_empty() && !form.is_empty() {
                    Prose::default()
                } else {
                    formatter.form(items)
                }
            };
            let cells = builder.fill(
                lines,
                row,
                [
                    math!(
                        "⇒ {}",
                        if before.is_empty() { Prose::default() } else { formatter.form(before) }
                    ),
                    piece(new),
                ],
            );
            after.first().map(|_| builder.put(lines, row, 2, formatter.form(after)));
            builder.mark([cells[1]], Tone::Lit);
            builder.say(prose!("Use {}.", formatter.rule(rule)));
        }
    } else {
        builder.strip("Word", formatter.cells(&word[..word.len().min(LONGEST_FORM)]));
    }
    let (grounds, sentence) = match verdict {
        Verdict::Accept => (
            format!("It is derived in {}.", counted(steps.len(), "step")),
            "Only terminals are left.",
        ),
        Verdict::Reject if grammar.is_in(Form::Noncontracting) => (
            "No derivation gives it.".to_owned(),
            "No rule shortens a form, so only forms up to the word’s length matter. All were tried.",
        ),
        Verdict::Reject => (
            "No derivation gives it.".to_owned(),
            "Every sentential form that could still become the word was tried.",
        ),
        _ => (
            "It may still have a derivation.".to_owned(),
            "The search was cut short, after sentential forms of 20,000,000 symbols in all.",
        ),
    };
    builder.answer(verdict.title(), verdict, grounds);
    builder.conclude(sentence);
    Ok(())
}
