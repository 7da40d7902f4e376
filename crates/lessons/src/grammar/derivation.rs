//! A word derived step by step, with its tree growing; or the place where it leaves the language.

use deltastar_core::budgets::grammar::DERIVATION_SEARCH_SYMBOLS;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::describe::{Prose, grouped};
use deltastar_core::grammar::{
    DerivationStep, Form, Grammar, Item, Parse, ParseTree, Rewriting, Side,
};
use deltastar_core::{Budget, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Derivation;

use super::forms::{derivation_forms, fragment, rule_at, with_arrows};
use super::parse_tree::{DrawnTree, draw_tree};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

/// So many symbols of a form or a word are shown, which fit on a line or two.
const EXCERPT_LENGTH: usize = 48;

/// The conclusion writes out a derivation whose tree has fewer nodes than this, and whose text has
/// fewer characters than the next.
const CHAIN_NODES: usize = 100;
const CHAIN_CHARACTERS: usize = 260;

pub fn teach(grammar: &Grammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let word = task.word(&grammar.terminals());
    if !grammar.is_context_free() {
        derive_by_search(grammar, &word, &task.formatter, builder);
        return Ok(());
    }
    if let Ok(parse) = grammar.parse(&word, task.size_limit) {
        if !parse.is_accepted() {
            explain_rejection(&word, &parse, &task.formatter, builder);
            return Ok(());
        }
        if let Some(tree) = parse.tree() {
            derive_by_tree(grammar, &parse, &tree, task, builder);
            return Ok(());
        }
    }
    // A verdict alone takes far less room than a tree.
    let verdict = grammar.decide(&word, Budget::default());
    builder.answer(verdict.title(), verdict, "");
    builder.conclude("The word is decided, but its tree would be too large to keep.");
    Ok(())
}

fn derive_by_tree(
    grammar: &Grammar,
    parse: &Parse,
    tree: &ParseTree,
    task: &Task,
    builder: &mut LessonBuilder,
) {
    let formatter = &task.formatter;
    let is_rightmost = task.settings.derivation == Derivation::Rightmost;
    let side = if is_rightmost { Side::Right } else { Side::Left };
    let picture = draw_tree(builder, "Parse tree", formatter, tree);
    let step_count = tree.derivation(side).len();
    if builder.has_room_for(step_count + 1) {
        grow_tree(grammar, tree, &picture, side, formatter, builder);
    }

    for leaf in tree.leaves(ParseTree::ROOT) {
        builder.mark(picture.label(leaf), Tone::Accept);
    }
    let mut grounds = prose!("It is derived in {}.", counted(step_count, "step"));
    if parse.second_tree().is_some() {
        grounds.push(" It has another tree too, so the grammar is ambiguous.".into());
    }
    builder.answer(Verdict::Accept.title(), Verdict::Accept, grounds);
    let chain = short_chain(formatter, tree, side);
    builder.conclude(chain.unwrap_or_else(|| "The leaves spell the word.".into()));
}

/// Reveals the tree rule by rule, in the order of its leftmost or rightmost derivation.
fn grow_tree(
    grammar: &Grammar,
    tree: &ParseTree,
    picture: &DrawnTree,
    side: Side,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let start = grammar.start_item();
    let which = match side {
        Side::Left => "leftmost",
        Side::Right => "rightmost",
    };
    builder.conceal(picture.below.concat());
    builder.mark(picture.label(ParseTree::ROOT), Tone::Lit);
    builder.say(prose!(
        "Start with {}, and always replace the {} variable.",
        formatter.item(&start),
        which
    ));

    let mut before = vec![start];
    for DerivationStep { node, place, form } in tree.derivation_steps(side) {
        builder.mark(picture.label(node), Tone::Lit);
        builder.reveal(picture.below[node].clone());
        builder.formula(math!(
            "{} ⇒ {}",
            excerpt(formatter, &before, place),
            excerpt(formatter, &form, place)
        ));
        builder.say(prose!("Use {}.", rule_at(formatter, grammar, tree, node)));
        before = form;
    }
}

/// Sets a form, or of a long one what is around `place`.
fn excerpt(formatter: &MathFormatter, form: &[Item], place: usize) -> Prose {
    let last_start = form.len().saturating_sub(EXCERPT_LENGTH);
    let start = place.saturating_sub(EXCERPT_LENGTH / 2).min(last_start);
    let end = form.len().min(start + EXCERPT_LENGTH);
    let before = Prose::math(if start > 0 { "…" } else { "" });
    let after = Prose::math(if end < form.len() { "…" } else { "" });
    math!("{}{}{}", before, formatter.form(&form[start..end]), after)
}

/// Sets the whole derivation, if that is short enough to read.
fn short_chain(formatter: &MathFormatter, tree: &ParseTree, side: Side) -> Option<Prose> {
    if tree.nodes.len() >= CHAIN_NODES {
        return None;
    }
    let chain = with_arrows(derivation_forms(formatter, tree, side));
    let is_short = chain.to_string().chars().count() < CHAIN_CHARACTERS;
    is_short.then_some(chain)
}

/// Shows how far the word fits the language, and what would have had to come there.
fn explain_rejection(
    word: &[Symbol],
    parse: &Parse,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let viable = parse.viable_length;
    let start = viable.saturating_sub(EXCERPT_LENGTH / 2);
    let shown = &word[start..word.len().min(start + EXCERPT_LENGTH)];
    let mut cells: Vec<_> = shown.chunks(1).map(|symbol| formatter.word(symbol)).collect();
    if viable == word.len() {
        cells.push("?".into());
    }
    let strip = builder.strip("Word", cells);
    for column in 0..viable - start {
        builder.mark(builder.cell(strip, 0, column), Tone::Accept);
    }
    builder.mark(builder.cell(strip, 0, viable - start), Tone::Reject);

    builder.answer(Verdict::Reject.title(), Verdict::Reject, expectation(word, parse, formatter));
    builder.conclude(if word.is_empty() {
        prose!("The start variable does not derive the empty word.")
    } else if viable == 0 {
        prose!("No word of the language starts with {}.", formatter.symbol(&word[0]))
    } else {
        let prefix = formatter.word(&word[..viable]);
        prose!("Its longest prefix that a word of the language starts with is {}.", prefix)
    });
}

/// Says what can come after the longest prefix that fits, and what came instead.
fn expectation(word: &[Symbol], parse: &Parse, formatter: &MathFormatter) -> Prose {
    let mut expected: Vec<_> = parse.expected.iter().map(|next| formatter.symbol(next)).collect();
    if parse.may_end {
        expected.push("the end of the word".into());
    }
    if expected.is_empty() {
        return prose!("The grammar generates no word at all.");
    }
    let expected = Prose::alternatives(expected);
    match word.get(parse.viable_length) {
        Some(symbol) => prose!(
            "Symbol {} is {}, where only {} can come.",
            parse.viable_length + 1,
            formatter.symbol(symbol),
            expected
        ),
        None => prose!("The word ends too soon: {} would have to come next.", expected),
    }
}

/// Derives the word in a grammar that is not context-free, and so has no trees.
fn derive_by_search(
    grammar: &Grammar,
    word: &[Symbol],
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let (verdict, steps) = grammar.search(word, Budget::steps(DERIVATION_SEARCH_SYMBOLS));
    if verdict == Verdict::Accept && builder.has_room_for(steps.len() + 1) {
        tell_rewritings(grammar, &steps, formatter, builder);
    } else {
        builder.strip("Word", formatter.cells(&word[..word.len().min(EXCERPT_LENGTH)]));
    }

    match verdict {
        Verdict::Accept => {
            let grounds = prose!("It is derived in {}.", counted(steps.len(), "step"));
            builder.answer(verdict.title(), verdict, grounds);
            builder.conclude("Only terminals are left.");
        }
        Verdict::Reject => {
            builder.answer(verdict.title(), verdict, "No derivation gives it.");
            builder.conclude(if grammar.is_in(Form::Noncontracting) {
                "No rule shortens a form, so only forms up to the word’s length matter. All were \
                 tried."
            } else {
                "Every sentential form that could still become the word was tried."
            });
        }
        _ => {
            builder.answer(verdict.title(), verdict, "It may still have a derivation.");
            builder.conclude(prose!(
                "The search was cut short, after sentential forms of {} symbols in all.",
                grouped(DERIVATION_SEARCH_SYMBOLS)
            ));
        }
    }
}

/// Writes each form on a line of its own, and lights what its step put there.
fn tell_rewritings(
    grammar: &Grammar,
    steps: &[Rewriting],
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let mut form = vec![grammar.start_item()];
    let lines = builder.lines("Derivation", [formatter.form(&form)]);
    builder.say(prose!(
        "Start with {}. A rule may replace its left side wherever that stands.",
        formatter.form(&form)
    ));
    for (row, step) in (1..).zip(steps) {
        let rule = &grammar.productions[step.rule];
        step.apply(grammar, &mut form);
        let before = &form[..step.place];
        let after = &form[step.place + rule.right.len()..];
        let new =
            if form.is_empty() { formatter.empty() } else { fragment(formatter, &rule.right) };
        builder.put(lines, row, 0, math!("⇒ {}", fragment(formatter, before)));
        builder.write(lines, row, 1, new);
        if !after.is_empty() {
            builder.put(lines, row, 2, formatter.form(after));
        }
        builder.say(prose!("Use {}.", formatter.rule(rule)));
    }
}
