//! ε-closures, δ* on a word, and the removal of ε-moves.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted, marked_state, state_set};
use deltastar_core::regular::{EPSILON, Nfa};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::results::produce;
use crate::builder::{Diagram, LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

fn explain_closure(
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
    nfa: &Nfa,
    diagram: &Diagram,
    table: PanelId,
    state: u32,
) {
    let (closure, name) = (nfa.closure(&[state]), formatter::state(nfa, state));
    builder.mark(
        [
            diagram.states(closure.clone()),
            diagram.moves(nfa, EPSILON, |from, _| closure.contains(&from)),
        ]
        .concat(),
        Tone::Lit,
    );
    builder.write(table, state as usize + 1, 1, state_set(nfa, &closure));
    builder.formula(math!("E({}) = {}", &name, state_set(nfa, &closure)));
    let others = formatter::states(nfa, closure.into_iter().filter(|&other| other != state));
    builder.say(match others.is_empty() {
        true => prose!(
            "No {}-move leads away from {}, so its closure is itself alone.",
            formatter.empty(),
            name
        ),
        false => prose!("From {}, {}-moves lead to {}.", name, formatter.empty(), others),
    });
}

fn closure_table(builder: &mut LessonBuilder, title: &str, nfa: &Nfa, more: Vec<Prose>) -> PanelId {
    let table = builder.table(title, [vec![Prose::math("q"), Prose::math("E(q)")], more].concat());
    nfa.ids()
        .for_each(|state| _ = builder.put(table, state as usize + 1, 0, marked_state(nfa, state)));
    table
}

pub fn closures(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    if builder.has_room_for(source.nfa.states.len() + 1) {
        let (diagram, table) = (
            builder.diagram(source.title(), &source.document),
            closure_table(builder, "Closures", &source.nfa, Vec::new()),
        );
        builder.say(prose!(
            "{}The closure {} holds {} and every state that {}-moves alone lead to from it.",
            &source.origin,
            math!("E(q)"),
            math!("q"),
            formatter.empty()
        ));
        source.nfa.ids().for_each(|state| {
            explain_closure(formatter, builder, &source.nfa, &diagram, table, state)
        });
    }
    builder.conclude(prose!("The closure of a set is the union of the closures of its states."));
    Ok(())
}

/// Lights the moves on a symbol from one set, and the set that they lead to.
pub fn light_step(
    builder: &mut LessonBuilder,
    nfa: &Nfa,
    diagram: &Diagram,
    from: Option<(&[u32], &Symbol)>,
    to: &[u32],
) {
    let used = from.and_then(|(set, symbol)| {
        Some(diagram.moves(nfa, nfa.letter(symbol)?, |from, _| set.contains(&from)))
    });
    builder.mark(
        [
            used.unwrap_or_default(),
            diagram.moves(nfa, EPSILON, |from, _| to.contains(&from)),
            diagram.states(to.to_vec()),
        ]
        .concat(),
        Tone::Lit,
    );
}

/// Colours the set at the end of a word, and returns whether it accepts.
pub fn light_end(builder: &mut LessonBuilder, nfa: &Nfa, diagram: &Diagram, set: &[u32]) -> bool {
    let accepts = nfa.accepts_in(set);
    let telling = set.iter().copied().filter(|&state| nfa.accepts_in(&[state]) == accepts);
    builder.mark(diagram.states(telling), if accepts { Tone::Accept } else { Tone::Reject });
    accepts
}

pub fn delta_star(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (nfa, word, starts) = (&source.nfa, task.word(&source.nfa.alphabet), source.nfa.starts());
    let is_plain = nfa.is_deterministic();
    let value = |set: &[u32]| {
        if let ([only], true) = (set, is_plain) {
            formatter::state(nfa, *only)
        } else {
            state_set(nfa, set)
        }
    };
    let start =
        if let [only] = starts[..] { formatter::state(nfa, only) } else { state_set(nfa, &starts) };
    let call = |length: usize| math!("δ*({}, {})", &start, formatter.word(&word[..length]));
    let closed = |inner: Prose| if nfa.has_epsilon_moves() { math!("E({})", inner) } else { inner };
    let diagram = builder.diagram(source.title(), &source.document);
    if builder.has_room_for(word.len() + 2) {
        let (lines, strip) =
            (builder.lines("Unfolding", []), builder.strip("Word", formatter.cells(&word)));
        let (row, mut before) = (|length: usize| word.len() - length, Vec::new());
        for length in (1..=word.len()).rev() {
            builder.put(
                lines,
                row(length),
                0,
                math!(
                    "{} = {}",
                    call(length),
                    closed(math!(
                        "δ({}, {})",
                        call(length - 1),
                        formatter.symbol(&word[length - 1])
                    ))
                ),
            );
        }
        builder.put(lines, row(0), 0, call(0));
        builder.say(prose!(
            "{}{} on a word is {} on its last symbol, from {} on the rest. Unfold that down to the empty word.",
            &source.origin,
            math!("δ*"),
            math!("δ"),
            math!("δ*")
        ));
        for (length, set) in nfa.sets_along(&word).enumerate() {
            let symbol = length.checked_sub(1).map(|place| &word[place]);
            light_step(builder, nfa, &diagram, symbol.map(|symbol| (&before[..], symbol)), &set);
            builder.write(lines, row(length), 1, math!(" = {}", value(&set)));
            match symbol {
                None => builder.say(prose!("The empty word leads nowhere but to {}.", value(&set))),
                Some(symbol) => {
                    builder.point_at(strip, length - 1);
                    builder.formula(math!(
                        "{} = {} = {}",
                        call(length),
                        closed(math!("δ({}, {})", value(&before), formatter.symbol(symbol))),
                        value(&set)
                    ));
                    builder.say(prose!(
                        "Read {} from {}.",
                        formatter.symbol(symbol),
                        value(&before)
                    ));
                }
            }
            before = set;
        }
    }
    let last = nfa.sets_along(&word).last().unwrap_or_default();
    let verdict =
        if light_end(builder, nfa, &diagram, &last) { Verdict::Accept } else { Verdict::Reject };
    builder.answer(
        verdict.title(),
        verdict,
        prose!(
            "It ends in {} accepting state.",
            if verdict == Verdict::Accept { "an" } else { "no" }
        ),
    );
    builder.conclude(prose!("So {}.", math!("{} = {}", call(word.len()), value(&last))));
    Ok(())
}

pub fn removal(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (nfa, result) =
        (&source.nfa, Automaton::drawn(source.nfa.without_epsilon(task.size_limit)?, ""));
    let form = format!("NFA without {}-moves", formatter.notation.empty_word);
    produce(builder, &result.document, &task.same_language(&form), "NFA");
    if builder.has_room_for(nfa.states.len() * (nfa.alphabet.len() + 1) + 2) {
        let (before, after) = (
            builder.diagram(source.title(), &source.document),
            builder.diagram(form, &result.document),
        );
        builder.conceal(after.rules(|_, _| true));
        let table = closure_table(builder, "New moves", nfa, formatter.letters(nfa));
        builder.formula(math!("δ'(q, x) = E(δ(E(q), x))"));
        builder.say(prose!(
            "{}The states stay. Each new move stands for some {}-moves, one symbol, and more {}-moves.",
            &source.origin,
            formatter.empty(),
            formatter.empty()
        ));
        nfa.ids().for_each(|state| explain_closure(formatter, builder, nfa, &before, table, state));
        for (state, letter) in
            nfa.ids().flat_map(|state| nfa.letters().map(move |letter| (state, letter)))
        {
            let (closure, targets) = (nfa.closure(&[state]), result.nfa.step(&[state], letter));
            let (name, symbol, direct) = (
                formatter::state(nfa, state),
                formatter.letter(nfa, letter),
                nfa.step(&closure, letter),
            );
            light_step(
                builder,
                nfa,
                &before,
                Some((&closure, &nfa.alphabet[letter as usize])),
                &targets,
            );
            builder.write(table, state as usize + 1, letter as usize + 2, state_set(nfa, &targets));
            builder.reveal(after.moves(nfa, letter, |from, _| from == state));
            builder.formula(math!(
                "δ'({}, {}) = E(δ({}, {})) = E({}) = {}",
                &name,
                &symbol,
                state_set(nfa, &closure),
                &symbol,
                state_set(nfa, &direct),
                state_set(nfa, &targets)
            ));
            builder.say(match targets.len() {
                0 => prose!(
                    "Nothing in the closure of {} reads {}, so it gets no move.",
                    name,
                    symbol
                ),
                _ => prose!(
                    "On {}, {} now goes straight to {}.",
                    symbol,
                    name,
                    formatter::states(nfa, targets)
                ),
            });
        }
        let newly = Vec::from_iter(
            result.nfa.accepting().into_iter().filter(|&state| !nfa.accepts_in(&[state])),
        );
        builder.mark(after.states(newly.clone()), Tone::Lit);
        newly.iter().for_each(|&state| {
            _ = builder.write(table, state as usize + 1, 0, marked_state(&result.nfa, state))
        });
        let added = if newly.is_empty() { prose!("none") } else { formatter::states(nfa, newly) };
        builder.say(prose!(
            "A state accepts if its closure holds an accepting one. That adds {}.",
            added
        ));
    }
    builder.conclude(prose!(
        "The result has the same {} and no {}-move.",
        counted(nfa.states.len(), "state"),
        formatter.empty()
    ));
    Ok(())
}
