//! Complement, concatenation, star, reversal and substitution.

use deltastar_core::describe::Prose;
use deltastar_core::regular::{EPSILON, Nfa};
use deltastar_core::{Word, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{WordReader, cited};

use super::product::{aligned, origins};
use super::results::{MOST_NAMED, produce, produce_dfa};
use crate::board::{Blackboard, Diagram};
use crate::pen::{self, counted};
use crate::subject::Automaton;
use crate::task::{Refusal, Task, Taught};

/// Hands over the result, and draws it with its states but none of its moves.
fn begin(task: &Task, board: &mut Blackboard, operation: &str, result: &Automaton) -> Diagram {
    produce(board, &result.document, &task.new_language(operation), "NFA");
    let diagram = board.diagram(operation, &result.document);
    board.conceal(diagram.rules(|_, _| true));
    diagram
}

fn end(board: &mut Blackboard, result: &Automaton, words: &str) -> Taught {
    board.conclude(prose!(
        "This NFA of {} accepts {}.",
        counted(result.nfa.states.len(), "state"),
        words
    ));
    Ok(())
}

pub fn complement(task: &Task, board: &mut Blackboard) -> Taught {
    let source = Automaton::compact(&task.subjects[0], 0)?;
    let mut complete = source.completed(task, board.is_watched())?;
    let shown = (complete.dfa.size() <= MOST_NAMED).then(|| complete.named(&source));
    complete.dfa.accepting.iter_mut().for_each(|accepts| *accepts ^= true);
    let name = |state: u32| {
        shown
            .as_ref()
            .map(|shown| shown.nfa.states[state as usize].name.clone())
            .unwrap_or_default()
    };
    let finished =
        produce_dfa(task, board, &complete.dfa, &name, &task.new_language("Complement"), "DFA");
    if let Some((shown, result)) = shown.zip(finished.automaton).filter(|_| board.is_watched()) {
        let before = board.diagram("Complete DFA", &shown.document);
        board.say(prose!(
            "{}In a complete DFA every word ends in exactly one state. Without that, swapping would go wrong.",
            &shown.origin
        ));
        let after =
            board.diagram("Complement", &shown.changed(result.nfa, shown.is_small()).document);
        let newly =
            Vec::from_iter(shown.nfa.ids().filter(|&state| !shown.nfa.accepts_in(&[state])));
        board.mark([before.states(newly.clone()), after.states(newly)].concat(), Tone::Lit);
        board.say("Swap the accepting states and the rest.");
    }
    let alphabet = pen::set(task.pen.letters(&source.nfa));
    board.conclude(prose!("This DFA accepts the words over {} that the first rejects.", alphabet));
    Ok(())
}

pub fn concatenation(task: &Task, board: &mut Blackboard) -> Taught {
    let [first, second] = aligned(task)?;
    let (result, shift) =
        (Automaton::drawn(first.nfa.followed_by(&second.nfa), ""), first.nfa.ids().end);
    let before =
        [board.diagram("First", &first.document), board.diagram("Second", &second.document)];
    let after = begin(task, board, "Concatenation", &result);
    board.reveal(after.rules(|_, rule| (rule.from.0 < shift) == (rule.to.0 < shift)));
    board.say(prose!(
        "{}Copy both. Start where the first starts, and accept only where the second accepts.",
        origins([&first, &second])
    ));
    board.mark(
        [before[0].states(first.nfa.accepting()), before[1].states(second.nfa.starts())].concat(),
        Tone::Lit,
    );
    board.reveal(after.rules(|_, rule| rule.from.0 < shift && rule.to.0 >= shift));
    board.say(prose!(
        "Wherever the first would accept, an {}-move guesses that its word is over and starts the second.",
        task.pen.empty()
    ));
    end(board, &result, "a word of the first language followed by a word of the second")
}

pub fn star(task: &Task, board: &mut Blackboard) -> Taught {
    let source = Automaton::compact(&task.subjects[0], 0)?;
    let (nfa, result, start) = (
        &source.nfa,
        source.changed(source.nfa.starred(), source.is_small()),
        source.nfa.ids().end,
    );
    let (before, after) =
        (board.diagram(source.title(), &source.document), begin(task, board, "Star", &result));
    let returns = after.moves(nfa, EPSILON, |from, to| {
        from != start && nfa.accepts_in(&[from]) && nfa.states[to as usize].start
    });
    board.conceal(after.states([start]));
    board.reveal(
        after
            .rules(|_, rule| rule.from.0 != start)
            .into_iter()
            .filter(|part| !returns.contains(part)),
    );
    board.say(prose!("{}Copy the automaton.", &source.origin));
    board.mark(before.states(nfa.accepting()), Tone::Lit);
    board.reveal(returns);
    board.say(prose!(
        "From each accepting state, an {}-move goes back to the start for another word.",
        task.pen.empty()
    ));
    board.reveal([after.states([start]), after.rules(|_, rule| rule.from.0 == start)].concat());
    board.say(
        "A new start accepts the empty word. Making the old start accept would be wrong if a move leads back to it.",
    );
    end(board, &result, "any number of words of the language in a row")
}

pub fn reversal(task: &Task, board: &mut Blackboard) -> Taught {
    let source = Automaton::compact(&task.subjects[0], 0)?;
    let (reversed, start) = (source.nfa.reversed(), source.nfa.ids().end);
    let has_one_start = reversed.starts().len() == 1;
    let result = match has_one_start {
        true => source.changed(reversed, source.is_small()),
        false => Automaton::drawn(reversed.with_new_start(), ""),
    };
    let (before, after) =
        (board.diagram(source.title(), &source.document), begin(task, board, "Reversal", &result));
    board.mark(
        [before.states(source.nfa.starts()), after.states(source.nfa.starts())].concat(),
        Tone::Lit,
    );
    board.say(prose!("{}Keep the states. Accept where the automaton started.", &source.origin));
    board.mark(before.rules(|_, _| true), Tone::Lit);
    board.reveal(after.rules(|_, rule| rule.from.0 != start));
    board.say("Turn every arrow round.");
    board.mark(
        [before.states(source.nfa.accepting()), after.states(result.nfa.starts())].concat(),
        Tone::Lit,
    );
    board.reveal(after.rules(|_, rule| rule.from.0 == start));
    board.say(if has_one_start {
        prose!("Start where it accepted.")
    } else {
        prose!("A new start has an {}-move to each state that accepted.", task.pen.empty())
    });
    end(board, &result, "each word of the language backwards")
}

/// For each letter the words that it stands for. One that is not named stands for itself.
fn read_images(text: &str, nfa: &Nfa) -> Taught<Vec<Vec<Word>>> {
    let mut images = Vec::from_iter(nfa.alphabet.chunks(1).map(|one| vec![one.to_vec()]));
    for part in text.split([',', ';']).filter(|part| !part.trim().is_empty()) {
        let unclear = || {
            Refusal(format!(
                "{} is not clear. Write images like “a = 01, b = 1 | ε”.",
                cited(part.trim())
            ))
        };
        let (symbol, words) = ["=", "->", "→", "↦"]
            .into_iter()
            .find_map(|sign| part.split_once(sign))
            .ok_or_else(unclear)?;
        let symbol = symbol
            .trim()
            .strip_prefix("h(")
            .and_then(|rest| rest.strip_suffix(')'))
            .unwrap_or(symbol.trim());
        let letter = nfa
            .letter(&symbol.trim_matches('"').into())
            .ok_or_else(|| Refusal(format!("{} is not in the alphabet.", cited(symbol))))?;
        images[letter as usize] =
            words.split('|').map(|word| WordReader::over(&[]).read(word)).collect();
    }
    Ok(images)
}

pub fn substitution(task: &Task, board: &mut Blackboard) -> Taught {
    let (source, pen, text) =
        (Automaton::compact(&task.subjects[0], 0)?, &task.pen, task.script.value("images"));
    let (nfa, images) = (&source.nfa, read_images(&text, &source.nfa)?);
    let size = |letter: u32| {
        images.get(letter as usize).map_or(1, |words| words.iter().map(|word| word.len() + 1).sum())
    };
    task.size_limit.allow(nfa.all_moves().map(|own| size(own.1)).sum(), "moves")?;
    let result = Automaton::drawn(nfa.substituted(&images), "");
    let (before, after) =
        (board.diagram(source.title(), &source.document), begin(task, board, "Image", &result));
    let image = |letter: u32| {
        images.get(letter as usize).map_or(pen.empty(), |words| {
            Prose::join(words.iter().map(|word| pen.word(word)), &pen.identity(" + "))
        })
    };
    let lines = board.lines(
        "Images",
        nfa.letters().map(|letter| math!("h({}) = {}", pen.letter(nfa, letter), image(letter))),
    );
    board.conceal(after.states(nfa.ids().end..result.nfa.ids().end));
    let advice =
        if text.is_empty() { " So far each stands for itself: type the images above." } else { "" };
    board.say(prose!(
        "{}Each symbol stands for a word, or for any of several.{}",
        &source.origin,
        advice
    ));
    // The new states were made in the order of the moves.
    let (mut first_new, fits) = (nfa.ids().end, board.has_room_for(nfa.all_moves().count()));
    for (from, letter, to) in nfa.all_moves().filter(|_| fits) {
        let words = images.get(letter as usize).cloned().unwrap_or(vec![Word::new()]);
        let fresh = first_new
            ..first_new + words.iter().map(|word| word.len().saturating_sub(1) as u32).sum::<u32>();
        let is_direct = |read: &deltastar_core::Read| {
            words.iter().any(|word| {
                if let [only] = &word[..] {
                    read.can_start_with(only)
                } else {
                    word.is_empty() && read.is_empty()
                }
            })
        };
        let is_own = |rule: &deltastar_core::Rule| {
            fresh.contains(&rule.from.0)
                || fresh.contains(&rule.to.0)
                || ((rule.from.0, rule.to.0) == (from, to)
                    && rule.label.read().is_some_and(is_direct))
        };
        board.reveal([after.states(fresh.clone()), after.rules(|_, rule| is_own(rule))].concat());
        board.mark(
            before.moves(nfa, letter, |a, b| (a, b) == (from, to)).into_iter().chain(board.cell(
                lines,
                letter as usize,
                0,
            )),
            Tone::Lit,
        );
        board.say(prose!(
            "The move from {} to {} on {} becomes a path that reads {}.",
            pen::state(nfa, from),
            pen::state(nfa, to),
            pen.letter(nfa, letter),
            image(letter)
        ));
        first_new = fresh.end;
    }
    end(board, &result, "the images of the language’s words")
}
