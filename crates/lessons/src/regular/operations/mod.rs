//! Complement, concatenation, star, reversal and substitution.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, counted};
use deltastar_core::regular::{EPSILON, Nfa};
use deltastar_core::{Word, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{WordReader, cited};

use super::product::{aligned, origins};
use super::results::{MOST_NAMED, produce, produce_dfa};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::{LessonError, Result};
use crate::input::Automaton;
use crate::task::Task;

/// Hands over the result, and draws it with its states but none of its moves.
fn begin(task: &Task, builder: &mut LessonBuilder, operation: &str, result: &Automaton) -> Diagram {
    produce(builder, &result.document, &task.new_language(operation), "NFA");
    let diagram = builder.diagram(operation, &result.document);
    builder.conceal(diagram.rules(|_, _| true));
    diagram
}

fn end(builder: &mut LessonBuilder, result: &Automaton, words: &str) -> Result {
    builder.conclude(prose!(
        "This NFA of {} accepts {}.",
        counted(result.nfa.states.len(), "state"),
        words
    ));
    Ok(())
}

pub fn complement(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let mut complete = source.completed(task, builder.is_watched())?;
    let shown = (complete.dfa.size() <= MOST_NAMED).then(|| complete.named(&source));
    complete.dfa.accepting.iter_mut().for_each(|accepts| *accepts ^= true);
    let name = |state: u32| {
        shown
            .as_ref()
            .map(|shown| shown.nfa.states[state as usize].name.clone())
            .unwrap_or_default()
    };
    let finished =
        produce_dfa(task, builder, &complete.dfa, &name, &task.new_language("Complement"), "DFA");
    if let Some((shown, result)) = shown.zip(finished.automaton).filter(|_| builder.is_watched()) {
        let before = builder.diagram("Complete DFA", &shown.document);
        builder.say(prose!(
            "{}In a complete DFA every word ends in exactly one state. Without that, swapping would go wrong.",
            &shown.origin
        ));
        let after =
            builder.diagram("Complement", &shown.changed(result.nfa, shown.is_small()).document);
        let newly =
            Vec::from_iter(shown.nfa.ids().filter(|&state| !shown.nfa.accepts_in(&[state])));
        builder.mark([before.states(newly.clone()), after.states(newly)].concat(), Tone::Lit);
        builder.say("Swap the accepting states and the rest.");
    }
    let alphabet = formatter::set(task.formatter.letters(&source.nfa));
    builder
        .conclude(prose!("This DFA accepts the words over {} that the first rejects.", alphabet));
    Ok(())
}

pub fn concatenation(sources: [Automaton; 2], task: &Task, builder: &mut LessonBuilder) -> Result {
    let [first, second] = aligned(sources);
    let (result, shift) =
        (Automaton::drawn(first.nfa.followed_by(&second.nfa), ""), first.nfa.ids().end);
    let before =
        [builder.diagram("First", &first.document), builder.diagram("Second", &second.document)];
    let after = begin(task, builder, "Concatenation", &result);
    builder.reveal(after.rules(|_, rule| (rule.from.0 < shift) == (rule.to.0 < shift)));
    builder.say(prose!(
        "{}Copy both. Start where the first starts, and accept only where the second accepts.",
        origins([&first, &second])
    ));
    builder.mark(
        [before[0].states(first.nfa.accepting()), before[1].states(second.nfa.starts())].concat(),
        Tone::Lit,
    );
    builder.reveal(after.rules(|_, rule| rule.from.0 < shift && rule.to.0 >= shift));
    builder.say(prose!(
        "Wherever the first would accept, an {}-move guesses that its word is over and starts the second.",
        task.formatter.empty()
    ));
    end(builder, &result, "a word of the first language followed by a word of the second")
}

pub fn star(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (nfa, result, start) = (
        &source.nfa,
        source.changed(source.nfa.starred(), source.is_small()),
        source.nfa.ids().end,
    );
    let (before, after) =
        (builder.diagram(source.title(), &source.document), begin(task, builder, "Star", &result));
    let returns = after.moves(nfa, EPSILON, |from, to| {
        from != start && nfa.accepts_in(&[from]) && nfa.states[to as usize].start
    });
    builder.conceal(after.states([start]));
    builder.reveal(
        after
            .rules(|_, rule| rule.from.0 != start)
            .into_iter()
            .filter(|part| !returns.contains(part)),
    );
    builder.say(prose!("{}Copy the automaton.", &source.origin));
    builder.mark(before.states(nfa.accepting()), Tone::Lit);
    builder.reveal(returns);
    builder.say(prose!(
        "From each accepting state, an {}-move goes back to the start for another word.",
        task.formatter.empty()
    ));
    builder.reveal([after.states([start]), after.rules(|_, rule| rule.from.0 == start)].concat());
    builder.say(
        "A new start accepts the empty word. Making the old start accept would be wrong if a move leads back to it.",
    );
    end(builder, &result, "any number of words of the language in a row")
}

pub fn reversal(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (reversed, start) = (source.nfa.reversed(), source.nfa.ids().end);
    let has_one_start = reversed.starts().len() == 1;
    let result = match has_one_start {
        true => source.changed(reversed, source.is_small()),
        false => Automaton::drawn(reversed.with_new_start(), ""),
    };
    let (before, after) = (
        builder.diagram(source.title(), &source.document),
        begin(task, builder, "Reversal", &result),
    );
    builder.mark(
        [before.states(source.nfa.starts()), after.states(source.nfa.starts())].concat(),
        Tone::Lit,
    );
    builder.say(prose!("{}Keep the states. Accept where the automaton started.", &source.origin));
    builder.mark(before.rules(|_, _| true), Tone::Lit);
    builder.reveal(after.rules(|_, rule| rule.from.0 != start));
    builder.say("Turn every arrow round.");
    builder.mark(
        [before.states(source.nfa.accepting()), after.states(result.nfa.starts())].concat(),
        Tone::Lit,
    );
    builder.reveal(after.rules(|_, rule| rule.from.0 == start));
    builder.say(if has_one_start {
        prose!("Start where it accepted.")
    } else {
        prose!("A new start has an {}-move to each state that accepted.", task.formatter.empty())
    });
    end(builder, &result, "each word of the language backwards")
}

/// For each letter the words that it stands for. One that is not named stands for itself.
fn read_images(text: &str, nfa: &Nfa) -> Result<Vec<Vec<Word>>> {
    let mut images = Vec::from_iter(nfa.alphabet.chunks(1).map(|one| vec![one.to_vec()]));
    for part in text.split([',', ';']).filter(|part| !part.trim().is_empty()) {
        let unclear = || {
            LessonError::BadInput(format!(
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
        let letter = nfa.letter(&symbol.trim_matches('"').into()).ok_or_else(|| {
            LessonError::BadInput(format!("{} is not in the alphabet.", cited(symbol)))
        })?;
        images[letter as usize] =
            words.split('|').map(|word| WordReader::over(&[]).read(word)).collect();
    }
    Ok(images)
}

pub fn substitution(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (source, formatter, text) = (source, &task.formatter, task.settings.images.clone());
    let (nfa, images) = (&source.nfa, read_images(&text, &source.nfa)?);
    let size = |letter: u32| {
        images.get(letter as usize).map_or(1, |words| words.iter().map(|word| word.len() + 1).sum())
    };
    task.size_limit.allow(nfa.all_moves().map(|own| size(own.1)).sum(), "moves")?;
    let result = Automaton::drawn(nfa.substituted(&images), "");
    let (before, after) =
        (builder.diagram(source.title(), &source.document), begin(task, builder, "Image", &result));
    let image = |letter: u32| {
        images.get(letter as usize).map_or(formatter.empty(), |words| {
            Prose::join(words.iter().map(|word| formatter.word(word)), &formatter.identity(" + "))
        })
    };
    let lines = builder.lines(
        "Images",
        nfa.letters()
            .map(|letter| math!("h({}) = {}", formatter.letter(nfa, letter), image(letter))),
    );
    builder.conceal(after.states(nfa.ids().end..result.nfa.ids().end));
    let advice =
        if text.is_empty() { " So far each stands for itself: type the images above." } else { "" };
    builder.say(prose!(
        "{}Each symbol stands for a word, or for any of several.{}",
        &source.origin,
        advice
    ));
    // The new states were made in the order of the moves.
    let (mut first_new, fits) = (nfa.ids().end, builder.has_room_for(nfa.all_moves().count()));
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
        builder.reveal([after.states(fresh.clone()), after.rules(|_, rule| is_own(rule))].concat());
        builder.mark(
            before.moves(nfa, letter, |a, b| (a, b) == (from, to)).into_iter().chain(builder.cell(
                lines,
                letter as usize,
                0,
            )),
            Tone::Lit,
        );
        builder.say(prose!(
            "The move from {} to {} on {} becomes a path that reads {}.",
            formatter::state(nfa, from),
            formatter::state(nfa, to),
            formatter.letter(nfa, letter),
            image(letter)
        ));
        first_new = fresh.end;
    }
    end(builder, &result, "the images of the language’s words")
}
