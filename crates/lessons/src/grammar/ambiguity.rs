//! Two trees for one word, and the search for a shortest word that has them.

use deltastar_core::describe::Prose;
use deltastar_core::grammar::{Grammar, ParseTree, Side, Words};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::derivation::{draw_tree, forms};
use crate::board::Blackboard;
use crate::pen::counted;
use crate::subject::free_grammar;
use crate::task::{Task, Taught};

const LONGEST: usize = 40;
const MOST_WORDS: usize = 30_000;

fn show_both(
    task: &Task,
    board: &mut Blackboard,
    grammar: &Grammar,
    word: &[Symbol],
    trees: [ParseTree; 2],
) {
    let pen = &task.pen;
    board.hide_all();
    let drawn = [
        draw_tree(board, "One tree", pen, &trees[0]),
        draw_tree(board, "Another tree", pen, &trees[1]),
    ];
    let [first, second] = trees.each_ref().map(|tree| tree.derivation(Side::Left));
    let parting = first
        .iter()
        .zip(&second)
        .position(|(&a, &b)| trees[0].nodes[a].rule != trees[1].nodes[b].rule)
        .unwrap_or(0);
    board.say(prose!("{} has two parse trees.", pen.word(word)));
    for ((tree, drawn), order) in trees.iter().zip(&drawn).zip([&first, &second]) {
        board.mark(
            drawn.label(order[parting]).into_iter().chain(drawn.below[order[parting]].clone()),
            Tone::Lit,
        );
        let start = [pen.item(&tree.nodes[0].item)]
            .into_iter()
            .chain(forms(tree, Side::Left).take(parting + 1).map(|own| pen.form(&own.0)));
        board.formula(math!(
            "{} ⇒* {}",
            Prose::join(start.skip(parting.saturating_sub(3)), &Prose::math(" ⇒ ")),
            pen.word(word)
        ));
    }
    let rule = |side: usize, node: usize| {
        pen.rule(&grammar.productions[trees[side].nodes[node].rule.unwrap_or(0)])
    };
    board.answer(
        "Ambiguous",
        Verdict::Accept,
        prose!("{} has more than one leftmost derivation.", pen.word(word)),
    );
    board.conclude(prose!(
        "The leftmost derivations part at step {}: one uses {}, the other {}.",
        parting + 1,
        rule(0, first[parting]),
        rule(1, second[parting])
    ));
}

pub fn of_word(task: &Task, board: &mut Blackboard) -> Taught {
    let (grammar, pen) = (free_grammar(&task.subjects[0], task.size_limit)?.0, &task.pen);
    let word = task.word(&grammar.terminals());
    let parse = grammar.parse(&word, task.size_limit)?;
    match (parse.tree(), parse.second_tree()) {
        (Some(first), Some(second)) => show_both(task, board, &grammar, &word, [first, second]),
        (Some(only), None) => {
            draw_tree(board, "Its only tree", pen, &only);
            board.answer("One tree", Verdict::Undecided, "Another word may have two.");
            board.conclude(prose!("{} has exactly one parse tree.", pen.word(&word)));
        }
        (None, _) if parse.is_accepted() => {
            return Err("The tree would have more than 200,000 nodes.".into());
        }
        (None, _) => {
            board.rules("Grammar", pen, &grammar);
            board.answer("No tree", Verdict::Reject, "Type a word of the language above.");
            board.conclude(prose!("The grammar does not generate {}.", pen.word(&word)));
        }
    }
    Ok(())
}

pub fn search(task: &Task, board: &mut Blackboard) -> Taught {
    let (grammar, pen) = (free_grammar(&task.subjects[0], task.size_limit)?.0, &task.pen);
    let (mut words, mut tried, mut finished) = (Words::new(&grammar, task.size_limit)?, 0, 0);
    board.rules("Grammar", pen, &grammar);
    let table = board.table("Words with one tree", ["Length", "Words"].map(Prose::from));
    board.say("No algorithm decides whether any grammar is ambiguous. What can be done is to parse its words, shortest first, and look for two trees.");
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
                show_both(task, board, &grammar, word, [first, second]);
                return Ok(());
            }
        }
        finished = length;
        if !list.is_empty() {
            let row = board.fill(table, length + 1, [length, list.len()].map(Prose::from));
            board.mark(row, Tone::Lit);
            board.say(prose!(
                "Of length {}: {}, with one tree each.",
                length,
                counted(list.len(), "word")
            ));
        }
    }
    board.answer(
        "None found",
        Verdict::Undecided,
        prose!("There is no ambiguous word up to length {}. A longer one may be.", finished),
    );
    board.conclude(prose!("The search stops after {}.", counted(tried, "word")));
    Ok(())
}
