//! Two trees for one word, and the search for a shortest word that has them.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::grammar::{Grammar, ParseTree, Side, Words};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::derivation::{draw_tree, forms};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::FreeGrammar;
use crate::task::Task;

const LONGEST: usize = 40;
const MOST_WORDS: usize = 30_000;

fn show_both(
    task: &Task,
    builder: &mut LessonBuilder,
    grammar: &Grammar,
    word: &[Symbol],
    trees: [ParseTree; 2],
) {
    let formatter = &task.formatter;
    builder.hide_all();
    let drawn = [
        draw_tree(builder, "One tree", formatter, &trees[0]),
        draw_tree(builder, "Another tree", formatter, &trees[1]),
    ];
    let [first, second] = trees.each_ref().map(|tree| tree.derivation(Side::Left));
    let parting = first
        .iter()
        .zip(&second)
        .position(|(&a, &b)| trees[0].nodes[a].rule != trees[1].nodes[b].rule)
        .unwrap_or(0);
    builder.say(prose!("{} has two parse trees.", formatter.word(word)));
    for ((tree, drawn), order) in trees.iter().zip(&drawn).zip([&first, &second]) {
        builder.mark(
            drawn.label(order[parting]).into_iter().chain(drawn.below[order[parting]].clone()),
            Tone::Lit,
        );
        let start = [formatter.item(&tree.nodes[0].item)]
            .into_iter()
            .chain(forms(tree, Side::Left).take(parting + 1).map(|own| formatter.form(&own.0)));
        builder.formula(math!(
            "{} ⇒* {}",
            Prose::join(start.skip(parting.saturating_sub(3)), &Prose::math(" ⇒ ")),
            formatter.word(word)
        ));
    }
    let rule = |side: usize, node: usize| {
        formatter.rule(&grammar.productions[trees[side].nodes[node].rule.unwrap_or(0)])
    };
    builder.answer(
        "Ambiguous",
        Verdict::Accept,
        prose!("{} has more than one leftmost derivation.", formatter.word(word)),
    );
    builder.conclude(prose!(
        "The leftmost derivations part at step {}: one uses {}, the other {}.",
        parting + 1,
        rule(0, first[parting]),
        rule(1, second[parting])
    ));
}

pub fn of_word(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, formatter) = (input.grammar, &task.formatter);
    let word = task.word(&grammar.terminals());
    let parse = grammar.parse(&word, task.size_limit)?;
    match (parse.tree(), parse.second_tree()) {
        (Some(first), Some(second)) => show_both(task, builder, &grammar, &word, [first, second]),
        (Some(only), None) => {
            draw_tree(builder, "Its only tree", formatter, &only);
            builder.answer("One tree", Verdict::Undecided, "Another word may have two.");
            builder.conclude(prose!("{} has exactly one parse tree.", formatter.word(&word)));
        }
        (None, _) if parse.is_accepted() => {
            return Err(LessonError::TooLarge("The tree would have more than 200,000 nodes."));
        }
        (None, _) => {
            builder.rules("Grammar", formatter, &grammar);
            builder.answer("No tree", Verdict::Reject, "Type a word of the language above.");
            builder.conclude(prose!("The grammar does not generate {}.", formatter.word(&word)));
        }
    }
    Ok(())
}

pub fn search(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, formatter) = (input.grammar, &task.formatter);
    let (mut words, mut tried, mut finished) = (Words::new(&grammar, task.size_limit)?, 0, 0);
    builder.rules("Grammar", formatter, &grammar);
    let table = builder.table("Words with one tree", ["Length", "Words"].map(Prose::from));
    builder.say("No algorithm decides whether any grammar is ambiguous. What can be done is to parse its words, shortest first, and look for two trees.");
    for length in 0..=LONGEST {
        let Some(list) = words.of_length(length).filter(|list| tried + list.len() <= MOST_WORDS)
        else {
            break;
        };
        for word in &list {
            tried += 1;
            (task.size_limit.progress)(tried, "words");
            let parse = grammar.parse(word, task.size_limit)?;
            if let Some((second, first)) =
                parse.second_tree().and_then(|second| Some((second, parse.tree()?)))
            {
                show_both(task, builder, &grammar, word, [first, second]);
                return Ok(());
            }
        }
        finished = length;
        if !list.is_empty() {
            let row = builder.fill(table, length + 1, [length, list.len()].map(Prose::from));
            builder.mark(row, Tone::Lit);
            builder.say(prose!(
                "Of length {}: {}, with one tree each.",
                length,
                counted(list.len(), "word")
            ));
        }
    }
    builder.answer(
        "None found",
        Verdict::Undecided,
        prose!("There is no ambiguous word up to length {}. A longer one may be.", finished),
    );
    builder.conclude(prose!("The search stops after {}.", counted(tried, "word")));
    Ok(())
}
