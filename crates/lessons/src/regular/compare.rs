//! Inclusion and equivalence, with a shortest witness stepped on both automata.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, state_set};
use deltastar_core::regular::witness;
use deltastar_core::{Symbol, Verdict, Word, prose};
use deltastar_diagram::Tone;

use super::closures::{light_end, light_step};
use super::product::{aligned, origins};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::{Automaton, Input};
use crate::task::{Relation, Task};

const MOST_ROWS: usize = 60;

type Side<'a> = (&'a Automaton, &'a Diagram);

fn position(Automaton { nfa, .. }: &Automaton, set: &[u32]) -> Prose {
    if let ([only], true) = (set, nfa.is_deterministic()) {
        formatter::state(nfa, *only)
    } else {
        state_set(nfa, set)
    }
}

/// Tables the places that words lead to, shortest words first, until one passes `is_witness`.
/// Returns how many there are, unless they are too many to show.
pub fn explore(
    task: &Task,
    builder: &mut LessonBuilder,
    sides: &[Side],
    is_witness: &dyn Fn(&[bool]) -> bool,
) -> Option<usize> {
    let alphabet = &sides[0].0.nfa.alphabet;
    let start = Vec::from_iter(sides.iter().map(|side| side.0.nfa.closure(&side.0.nfa.starts())));
    let verdicts = |sets: &[Vec<u32>]| {
        Vec::from_iter(sides.iter().zip(sets).map(|(side, set)| side.0.nfa.accepts_in(set)))
    };
    let (mut rows, mut explored) = (vec![(Word::new(), start)], 0);
    while explored < rows.len()
        && rows.len() <= MOST_ROWS
        && !rows.iter().any(|row| is_witness(&verdicts(&row.1)))
    {
        for (symbol, letter) in alphabet.iter().zip(0..) {
            let sets = Vec::from_iter(
                sides
                    .iter()
                    .zip(&rows[explored].1)
                    .map(|(side, set)| side.0.nfa.closure(&side.0.nfa.step(set, letter))),
            );
            if rows.iter().all(|row| row.1 != sets) {
                rows.push(([&rows[explored].0[..], std::slice::from_ref(symbol)].concat(), sets));
            }
        }
        explored += 1;
    }
    rows.truncate(
        rows.iter()
            .position(|row| is_witness(&verdicts(&row.1)))
            .map_or(rows.len(), |place| place + 1),
    );
    builder
        .has_room_for(if rows.len() <= MOST_ROWS { rows.len() } else { usize::MAX })
        .then_some(())?;
    let headings =
        if sides.len() == 1 { &["Word", "Leads to"][..] } else { &["Word", "First", "Second"] };
    let table = builder.table("Where words lead", headings.iter().copied().map(Prose::from));
    for (row, (word, sets)) in (1..).zip(&rows) {
        builder.write(table, row, 0, task.formatter.word(word));
        for (column, (&(automaton, diagram), set)) in (1..).zip(sides.iter().zip(sets)) {
            let cell = builder.put(table, row, column, position(automaton, set));
            builder
                .tint(cell, if automaton.nfa.accepts_in(set) { Tone::Accept } else { Tone::Plain });
            builder.mark(diagram.states(set.clone()), Tone::Lit);
        }
        let outcome = match verdicts(sets)[..] {
            [true] => "It is accepted",
            [true, true] => "Both accept it",
            [true, false] => "Only the first accepts it",
            [false, true] => "Only the second accepts it",
            [false, false] => "Both reject it",
            _ => "It is rejected",
        };
        let ending = if is_witness(&verdicts(sets)) {
            ": that is a witness, and none is shorter."
        } else {
            "."
        };
        builder.say(prose!(
            "{} leads somewhere new. {}{}",
            task.formatter.word(word),
            outcome,
            ending
        ));
    }
    Some(rows.len())
}

/// Steps the word on each automaton, and colours the ends for the step that follows.
pub fn step_word(task: &Task, builder: &mut LessonBuilder, sides: &[Side], word: &[Symbol]) {
    if !builder.has_room_for(word.len() + 1) {
        return;
    }
    let strip = builder.strip("Witness", task.formatter.cells(word));
    let runs = Vec::from_iter(sides.iter().map(|side| Vec::from_iter(side.0.nfa.sets_along(word))));
    for length in 0..=word.len() {
        let before = length.checked_sub(1);
        for (&(automaton, diagram), sets) in sides.iter().zip(&runs) {
            light_step(
                builder,
                &automaton.nfa,
                diagram,
                before.map(|place| (&sets[place][..], &word[place])),
                &sets[length],
            );
        }
        let places = Prose::list(
            sides.iter().zip(&runs).map(|(side, sets)| position(side.0, &sets[length])),
        );
        before.into_iter().for_each(|place| builder.point_at(strip, place));
        builder.say(match before {
            None => prose!("Run {}, starting in {}.", task.formatter.word(word), places),
            Some(place) => {
                prose!("Read {}, and go to {}.", task.formatter.symbol(&word[place]), places)
            }
        });
    }
    sides
        .iter()
        .zip(&runs)
        .for_each(|(side, sets)| _ = light_end(builder, &side.0.nfa, side.1, &sets[word.len()]));
}

pub fn teach(
    relation: Relation,
    inputs: [Input; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let is_inclusion = relation == Relation::Inclusion;
    let [first, second] = aligned([inputs[0].compact_automaton()?, inputs[1].compact_automaton()?]);
    let test: fn(bool, bool) -> bool = if is_inclusion { |a, b| a && !b } else { |a, b| a != b };
    let found = witness(&first.nfa, &second.nfa, test, task.size_limit)?;
    let diagrams =
        [builder.diagram("First", &first.document), builder.diagram("Second", &second.document)];
    let sides = [(&first, &diagrams[0]), (&second, &diagrams[1])];
    inputs[0].show_text("First", &task.formatter, builder);
    inputs[1].show_text("Second", &task.formatter, builder);
    let wanted = if is_inclusion {
        "the first accepts and the second rejects"
    } else {
        "only one of them accepts"
    };
    builder.say(prose!(
        "{}Run both at once on longer and longer words, looking for one that {}.",
        origins([&first, &second]),
        wanted
    ));
    explore(task, builder, &sides, &|verdicts| test(verdicts[0], verdicts[1]));
    let Some(word) = found else {
        let (title, grounds) = if is_inclusion {
            ("Included", "Every word of the first is in the second.")
        } else {
            ("Equal", "They have the same words.")
        };
        builder.answer(title, Verdict::Accept, grounds);
        builder.conclude(prose!(
            "No longer word leads anywhere new, so there is none that {}.",
            wanted
        ));
        return Ok(());
    };
    step_word(task, builder, &sides, &word);
    let is_in_first = first.nfa.accepts(&word);
    let [yes, no] = if is_in_first { ["first", "second"] } else { ["second", "first"] };
    let grounds =
        prose!("{} is in the {} language and not in the {}.", task.formatter.word(&word), yes, no);
    builder.answer(
        if is_inclusion { "Not included" } else { "Different" },
        Verdict::Reject,
        grounds,
    );
    builder.conclude(prose!("The {} accepts, and the {} rejects.", yes, no));
    Ok(())
}
