//! Why a long word of a grammar can be pumped: some variable comes twice on one path of its tree.

use deltastar_core::budgets::grammar::MAX_LISTED_LENGTH;
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::grammar::{Grammar, Side, Words};
use deltastar_core::pumping::{PumpedTree, RepeatedVariable};
use deltastar_core::{SizeLimit, Symbol, Verdict, Word, math, prose};
use deltastar_diagram::Tone;

use super::pieces::{compact, equations, pattern, show_pieces, times};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::grammar::draw_tree;
use crate::input::FreeGrammar;
use crate::task::Task;

/// A tree with more nodes is too dense to read.
const MAX_SHOWN_NODES: usize = 600;

/// A word whose tree repeats a variable.
struct Example {
    word: Word,
    repeated: RepeatedVariable,
}

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = &input.grammar;
    let mut preface = prose!("{}", input.origin);
    let word = task.word(&grammar.terminals());
    let example = match example_of(grammar, &word, task.size_limit) {
        Some(example) => example,
        None => {
            preface.push(prose!(
                "{} has no tree that repeats a variable, so take a word that has. ",
                task.formatter.word(&word)
            ));
            find_example(grammar, task.size_limit)?
        }
    };
    show_repetition(&example, preface, &task.formatter, builder);
    builder.hide_all();
    show_pumped_tree(&example, grammar, task, builder);
    Ok(())
}

fn example_of(grammar: &Grammar, word: &[Symbol], size_limit: SizeLimit) -> Option<Example> {
    let tree = grammar.parse(word, size_limit).ok()?.tree()?;
    if tree.nodes.len() > MAX_SHOWN_NODES {
        return None;
    }
    Some(Example { word: word.to_vec(), repeated: RepeatedVariable::find(tree)? })
}

/// Tries one word of each length, from the shortest.
fn find_example(grammar: &Grammar, size_limit: SizeLimit) -> Result<Example> {
    let mut words = Words::new(grammar, size_limit)?;
    if words.longest().is_some() {
        return Err(LessonError::NotApplicable(
            "The language is finite, so no tree repeats a variable around more of the word.",
        ));
    }
    for length in 1..=MAX_LISTED_LENGTH {
        if let Some(word) = words.draw(length, &mut |_| 0)
            && let Some(example) = example_of(grammar, &word, size_limit)
        {
            return Ok(example);
        }
    }
    Err(LessonError::TooLarge("The trees that repeat a variable are too large to show."))
}

/// Points out the two nodes of the variable, and what each derives.
fn show_repetition(
    example: &Example,
    preface: Prose,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let RepeatedVariable { tree, upper, lower, split } = &example.repeated;
    let drawn = draw_tree(builder, "Parse tree", formatter, tree);
    let labels =
        |nodes: &[usize]| Vec::from_iter(nodes.iter().filter_map(|&node| drawn.label(node)));
    let variable = formatter.item(&tree.nodes[*upper].item);
    builder.say(prose!(
        "{}A long word needs a high tree. \
         On a path longer than the number of variables, one must come twice.",
        preface
    ));

    builder.mark(labels(&[*upper, *lower]), Tone::Lit);
    builder.say(prose!("Here {} stands beneath itself.", &variable));

    let lower_subtree = tree.walk(*lower, Side::Left);
    let middle = compact(formatter, split.pieces(&example.word)[2]);
    builder.mark(labels(&lower_subtree), Tone::Accept);
    builder.say(prose!("The lower {} derives {}.", &variable, math!("x = {}", middle)));

    let mut between = tree.walk(*upper, Side::Left);
    between.retain(|node| node == lower || !lower_subtree.contains(node));
    builder.mark(labels(&between), Tone::Lit);
    show_pieces(formatter, builder, &example.word, split, 1);
    builder.formula(equations(formatter, &example.word, split));
    builder.say(prose!(
        "The upper one derives {}. That part of the tree fits wherever {} stands.",
        math!("v{}y", &variable),
        &variable
    ));
}

fn show_pumped_tree(
    example: &Example,
    grammar: &Grammar,
    task: &Task,
    builder: &mut LessonBuilder,
) {
    let formatter = &task.formatter;
    let split = &example.repeated.split;
    let times = times(task);
    let PumpedTree { tree, joints } = example.repeated.pumped(grammar, times);

    let title = prose!("With that part {}", counted(times, "time"));
    let drawn = draw_tree(builder, title, formatter, &tree);
    builder.mark(joints.iter().filter_map(|&node| drawn.label(node)), Tone::Lit);
    show_pieces(formatter, builder, &example.word, split, times);
    builder.formula(equations(formatter, &example.word, split));

    let pumped_word = compact(formatter, &tree.spell(&tree.leaves(0)));
    let grounds = math!("{} = {}", pattern(split, times), pumped_word);
    builder.answer(Verdict::Accept.title(), Verdict::Accept, grounds);
    builder.conclude(prose!(
        "Left out or repeated, it still gives a tree of the grammar. Move the slider for {}.",
        math!("i")
    ));
}
