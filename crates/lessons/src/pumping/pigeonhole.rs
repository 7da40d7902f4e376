//! Why a long word of a DFA can be pumped: some state comes twice.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, counted};
use deltastar_core::pumping::Split;
use deltastar_core::regular::{Lasso, Nfa};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::{compact, equations, pattern, show_pieces, times};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::Automaton;
use crate::task::Task;

/// The states along the word as far as it can be read, and the first two places with the same one.
fn repeat(nfa: &Nfa, word: &[Symbol]) -> Option<(Vec<u32>, Split)> {
    let states = Vec::from_iter(nfa.sets_along(word).map_while(|set| set.first().copied()));
    let split = (1..states.len()).find_map(|end| {
        Some(Split(vec![states[..end].iter().position(|&own| own == states[end])?, end]))
    })?;
    Some((states, split))
}

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (mut source, formatter) = (source, &task.formatter);
    if !source.nfa.is_deterministic() {
        source = source.completed(task, true)?.named(&source);
    }
    let (nfa, mut word, mut preface) =
        (&source.nfa, task.word(&source.nfa.alphabet), source.origin.clone());
    if repeat(nfa, &word).is_none() {
        let Lasso(paths) = nfa.lasso().ok_or(LessonError::NotApplicable("The language is finite. No accepted word is long enough to repeat a state, so there is nothing to pump."))?;
        preface.push(prose!("{} repeats no state, so take a longer word. ", formatter.word(&word)));
        word = nfa.spell(paths.concat().iter().map(|own| own.1));
    }
    let (states, split) = repeat(nfa, &word)
        .filter(|_| word.len() <= 2000)
        .ok_or(LessonError::TooLarge("The word is longer than 2,000 symbols."))?;
    let (diagram, [first, second]) =
        (builder.diagram("DFA", &source.document), [split.0[0], split.0[1]]);
    let moves = |places: std::ops::Range<usize>| {
        let each = places
            .filter(|&place| place + 1 < states.len())
            .filter_map(|place| Some((place, nfa.letter(&word[place])?)));
        Vec::from_iter(each.flat_map(|(place, letter)| {
            diagram.moves(nfa, letter, |from, _| from == states[place])
        }))
    };
    let (strip, visits) = (
        builder.strip("Word", formatter.cells(&word)),
        builder.strip("States", [formatter::state(nfa, states[0])]),
    );
    builder.mark(diagram.states([states[0]]), Tone::Lit);
    let size = nfa.states.len();
    builder.say(prose!(
        "{}There are {}. A word of {} visits {}, so one must come twice.",
        preface,
        counted(size, "state"),
        counted(size, "symbol"),
        size + 1
    ));
    for place in 0..second {
        builder.point_at(strip, place);
        builder.write(visits, 0, place + 1, formatter::state(nfa, states[place + 1]));
        builder.mark(
            [moves(place..place + 1), diagram.states([states[place + 1]])].concat(),
            Tone::Lit,
        );
        builder.mark(builder.cell(visits, 0, first).filter(|_| place + 1 == second), Tone::Lit);
        builder.say(prose!(
            "Read {} and go to {}{}.",
            formatter.symbol(&word[place]),
            formatter::state(nfa, states[place + 1]),
            if place + 1 == second { " again" } else { "" }
        ));
    }
    builder.hide(strip);
    builder.hide(visits);
    let pieces = show_pieces(formatter, builder, &word, &split, 1);
    let roles = [
        (0..first, "leads to {}"),
        (first..second, "goes round from {} back to it"),
        (second..word.len(), "goes on from {}"),
    ];
    for ((places, role), (name, piece)) in
        roles.into_iter().zip(["x", "y", "z"].into_iter().zip(split.pieces(&word)))
    {
        builder.mark([moves(places), diagram.states([states[first]])].concat(), Tone::Lit);
        builder.say(prose!(
            "{} {}.",
            math!("{} = {}", Prose::math(name), compact(formatter, piece)),
            prose!(role, formatter::state(nfa, states[first]))
        ));
    }
    builder.hide(pieces);
    let (count, pumped) = (times(task), split.pumped(&word, times(task)));
    show_pieces(formatter, builder, &word, &split, count);
    builder.mark([moves(0..first), moves(second..word.len())].concat(), Tone::Accept);
    builder.mark(
        [moves(first..if count > 0 { second } else { first }), diagram.states([states[first]])]
            .concat(),
        Tone::Lit,
    );
    builder.formula(equations(formatter, &word, &split));
    let verdict = if nfa.accepts(&pumped) { Verdict::Accept } else { Verdict::Reject };
    builder.answer(
        verdict.title(),
        verdict,
        math!("{} = {}", pattern(&split, count), compact(formatter, &pumped)),
    );
    builder.conclude(prose!(
        "However often the loop is taken, the run ends the same way. Move the slider for {}.",
        math!("i")
    ));
    Ok(())
}
