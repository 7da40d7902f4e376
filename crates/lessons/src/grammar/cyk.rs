//! The CYK table, cell by cell, and the tree read back from it.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, variable};
use deltastar_core::grammar::{Cyk, Form, Grammar, Item, Rewriter, Side};
use deltastar_core::{Budget, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::answers::judge_variables;
use super::draw_tree;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

const LONGEST: usize = 30;

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let ((original, origin), formatter) = ((input.grammar, input.origin), &task.formatter);
    let (word, mut rewriter) =
        (task.word(&original.terminals()), Rewriter::new(&original, task.size_limit));
    let is_normal = original.is_in(Form::Chomsky);
    if !is_normal {
        rewriter.make_chomsky()?;
    }
    let (grammar, verdict) = (rewriter.grammar(), original.decide(&word, Budget::default()));
    let preface = format!(
        "{origin}{}",
        if is_normal {
            ""
        } else {
            "The method needs Chomsky normal form, so this is the grammar in that form. "
        }
    );
    if builder.has_room_for(if word.len() <= LONGEST && grammar.productions.len() <= 400 {
        1
    } else {
        usize::MAX
    }) {
        narrate(formatter, builder, &grammar, &word, &preface);
    }
    let (start, verb) = (
        variable(&grammar.start),
        if verdict == Verdict::Accept { "derives" } else { "does not derive" },
    );
    builder.answer(
        verdict.title(),
        verdict,
        prose!("{} {} {}.", &start, verb, formatter.word(&word)),
    );
    builder.conclude(match verdict {
        _ if word.is_empty() => {
            prose!(
                "The empty word has no table. It needs the rule {}.",
                math!("{} → {}", start, formatter.empty())
            )
        }
        Verdict::Accept => prose!("The cell of the whole word holds {}.", start),
        _ => prose!("The cell of the whole word does not hold {}.", start),
    });
    Ok(())
}

fn narrate(
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
    grammar: &Grammar,
    word: &[Symbol],
    preface: &str,
) {
    let (cyk, all, rules) = (
        Cyk::new(grammar, word),
        grammar.variables(),
        builder.rules("Grammar", formatter, grammar),
    );
    if word.is_empty() {
        return;
    }
    let table =
        builder.triangle("Table", ["Length".into()].into_iter().chain(formatter.cells(word)));
    for length in 1..=word.len() {
        builder.fill(
            table,
            length,
            [length.into()].into_iter().chain(vec![Prose::default(); word.len() + 1 - length]),
        );
    }
    let members = |start: usize, length: usize| {
        all.iter().filter(|own| cyk.way(own, start, length).is_some()).collect::<Vec<_>>()
    };
    let set = |start: usize, length: usize| {
        formatter::set(members(start, length).into_iter().map(variable))
    };
    builder.say(prose!("{}A cell holds the variables that derive the part of the word that starts in its column and has its row’s length.", preface));
    for (start, length) in (1..=word.len())
        .flat_map(|length| (0..=word.len() - length).map(move |start| (start, length)))
    {
        let part = formatter.word(&word[start..start + length]);
        let halves = |builder: &LessonBuilder, cut: usize| {
            [
                builder.cell(table, cut, start + 1),
                builder.cell(table, length - cut, start + cut + 1),
            ]
            .into_iter()
            .flatten()
        };
        let fits = |rule: usize, cut: usize| match &grammar.productions[rule].right[..] {
            [left, right] => cyk
                .way(left.symbol(), start, cut)
                .and(cyk.way(right.symbol(), start + cut, length - cut))
                .is_some(),
            _ => false,
        };
        let heads = (start..start + length).filter_map(|place| builder.cell(table, 0, place + 1));
        builder
            .mark(Vec::from_iter(heads.chain(builder.cell(table, length, start + 1))), Tone::Lit);
        builder.ask(prose!("Which variables derive {}?", &part), "like {S, A}, or {} for none", |answer| {
            let explain = |own: &Symbol, _| match cyk.way(own, start, length).map(|entry| entry.split) {
                Some(0) => prose!("One is missing. Look for the rules whose right side is {}.", &part),
                Some(cut) => prose!(
                    "One is missing. Cut it into {} and {}, and look for a rule that joins their cells.",
                    formatter.word(&word[start..][..cut]),
                    formatter.word(&word[start + cut..start + length])
                ),
                None if length == 1 => prose!("There is no rule {}.", math!("{} → {}", variable(own), &part)),
                None => prose!("{} does not belong: no rule of it joins the two cells of any cut.", variable(own)),
            };
            judge_variables(answer, &all, &|own| cyk.way(own, start, length).is_some(), &explain)
        });
        let entries = cyk.cell(start, length);
        for cut in 1..length {
            let used = Vec::from_iter(
                entries
                    .iter()
                    .filter(|entry| fits(entry.rule, cut))
                    .map(|entry| variable(grammar.productions[entry.rule].head())),
            );
            builder.mark(
                Vec::from_iter(halves(builder, cut)),
                if used.is_empty() { Tone::Faint } else { Tone::Accept },
            );
            if length <= 4 || (!used.is_empty() && entries.iter().any(|entry| entry.split == cut)) {
                let gain = if used.is_empty() { "nothing".into() } else { Prose::commas(used) };
                builder.formula(prose!(
                    "{} gives {}",
                    math!("{}{}", set(start, cut), set(start + cut, length - cut)),
                    gain
                ));
            }
        }
        entries.iter().for_each(|entry| {
            builder.mark(rules.part(&grammar.productions[entry.rule]), Tone::Lit)
        });
        builder.write(table, length, start + 1, set(start, length));
        let names = Prose::list(members(start, length).into_iter().map(variable));
        builder.say(match (length, names.is_empty()) {
            (1, true) => prose!("No rule has the right side {}.", part),
            (1, false) => prose!("{} is the right side of {}.", part, names),
            (_, true) => prose!("However {} is cut in two, no rule joins the two cells.", part),
            (_, false) => prose!(
                "Cut {} in two in every way, and look for rules that join the two cells.",
                part
            ),
        });
    }
    let Some((tree, spans)) = cyk.tree() else {
        return builder.mark(builder.cell(table, word.len(), 1), Tone::Reject);
    };
    builder.hide(rules.panel);
    let drawn = draw_tree(builder, "Parse tree", formatter, &tree);
    builder.conceal(drawn.below.concat());
    for node in tree.derivation(Side::Left) {
        let ((start, length), own) = (spans[node], &tree.nodes[node]);
        let cells = own
            .children
            .iter()
            .filter(|&&child| matches!(tree.nodes[child].item, Item::Variable(_)))
            .filter_map(|&child| builder.cell(table, spans[child].1, spans[child].0 + 1));
        builder.mark(Vec::from_iter(cells), Tone::Accept);
        builder.mark(
            builder.cell(table, length, start + 1).into_iter().chain(drawn.label(node)),
            Tone::Lit,
        );
        builder.reveal(drawn.below[node].clone());
        let rule = formatter.rule(&grammar.productions[own.rule.unwrap_or(0)]);
        builder.say(prose!(
            "{}{} got into the cell of {} by {}.",
            if node == 0 { "Read the tree back. " } else { "" },
            formatter.item(&own.item),
            formatter.word(&word[start..start + length]),
            rule
        ));
    }
    builder.mark(builder.cell(table, word.len(), 1), Tone::Accept);
}
