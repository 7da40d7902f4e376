//! Two trees for one word, and the search for a shortest word that has them.

use deltastar_core::budgets::grammar::MAX_TREE_NODES;
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::grammar::{AmbiguitySearch, AmbiguousWord, Grammar, Side};
use deltastar_core::{Verdict, math, prose};
use deltastar_diagram::Tone;

use super::forms::{derivation_forms, rule_at, with_arrows};
use super::parse_tree::draw_tree;
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::FreeGrammar;
use crate::task::Task;

/// Of the steps that two derivations share, this many are written before the one where they part.
const MAX_SHARED_STEPS: usize = 3;

const TREE_TOO_LARGE: &str = "The tree would have more than 200,000 nodes.";
const _: () = assert!(MAX_TREE_NODES == 200_000, "TREE_TOO_LARGE states this budget");

/// Shows the trees of the lesson's word: none, its only one, or two.
pub fn of_word(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = &input.grammar;
    let formatter = &task.formatter;
    let word = task.word(&grammar.terminals());
    let parse = grammar.parse(&word, task.size_limit)?;
    if !parse.is_accepted() {
        builder.rules("Grammar", formatter, grammar);
        builder.answer("No tree", Verdict::Reject, "Type a word of the language above.");
        builder.conclude(prose!("The grammar does not generate {}.", formatter.word(&word)));
        return Ok(());
    }

    let first = parse.tree().ok_or(LessonError::TooLarge(TREE_TOO_LARGE))?;
    if let Some(second) = parse.second_tree() {
        show_both(&AmbiguousWord { word, trees: [first, second] }, grammar, formatter, builder);
    } else {
        draw_tree(builder, "Its only tree", formatter, &first);
        builder.answer("One tree", Verdict::Undecided, "Another word may have two.");
        builder.conclude(prose!("{} has exactly one parse tree.", formatter.word(&word)));
    }
    Ok(())
}

/// Searches for a shortest word with two trees.
pub fn search(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = &input.grammar;
    let AmbiguitySearch { counts, found } = grammar.search_ambiguity(task.size_limit)?;
    builder.rules("Grammar", &task.formatter, grammar);
    let table = builder.table("Words with one tree", ["Length", "Words"].map(Prose::from));
    builder.say(
        "No algorithm decides whether any grammar is ambiguous. What can be done is to parse its \
         words, shortest first, and look for two trees.",
    );
    for (length, &count) in counts.iter().enumerate() {
        if count > 0 {
            let row = builder.fill(table, length + 1, [length, count].map(Prose::from));
            builder.mark(row, Tone::Lit);
            let words = counted(count, "word");
            builder.say(prose!("Of length {}: {}, with one tree each.", length, words));
        }
    }

    if let Some(ambiguous) = found {
        show_both(&ambiguous, grammar, &task.formatter, builder);
        return Ok(());
    }
    let length = counts.len().saturating_sub(1);
    let grounds =
        prose!("There is no ambiguous word up to length {}. A longer one may be.", length);
    builder.answer("None found", Verdict::Undecided, grounds);
    builder.conclude(prose!("The search stops after {}.", counted(counts.iter().sum(), "word")));
    Ok(())
}

/// Draws both trees, and shows where their leftmost derivations part.
fn show_both(
    AmbiguousWord { word, trees }: &AmbiguousWord,
    grammar: &Grammar,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let word = formatter.word(word);
    builder.hide_all();
    let pictures = [
        draw_tree(builder, "One tree", formatter, &trees[0]),
        draw_tree(builder, "Another tree", formatter, &trees[1]),
    ];
    builder.say(prose!("{} has two parse trees.", &word));

    let shared = trees[0].shared_steps(&trees[1]);
    let parting_step = shared + 1;
    let mut rules = Vec::new();
    for (tree, picture) in trees.iter().zip(&pictures) {
        let node = tree.derivation(Side::Left)[shared];
        builder.mark(picture.label_and_below(node), Tone::Lit);
        let forms = derivation_forms(formatter, tree, Side::Left).take(parting_step + 1);
        let last_forms = forms.skip(shared.saturating_sub(MAX_SHARED_STEPS));
        builder.formula(math!("{} ⇒* {}", with_arrows(last_forms), &word));
        rules.push(rule_at(formatter, grammar, tree, node));
    }
    let grounds = prose!("{} has more than one leftmost derivation.", word);
    builder.answer("Ambiguous", Verdict::Accept, grounds);
    builder.conclude(prose!(
        "The leftmost derivations part at step {}: one uses {}, the other {}.",
        parting_step,
        &rules[0],
        &rules[1]
    ));
}
