//! ε-closures, δ* on a word, and the removal of ε-moves.

use deltastar_core::describe::Prose;
use deltastar_core::regular::{EPSILON, Nfa};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::results::produce;
use crate::board::{Blackboard, BoardId, Diagram};
use crate::pen::{self, Pen, counted, marked_state, state_set};
use crate::subject::Automaton;
use crate::task::{Task, Taught};

fn explain_closure(
    pen: &Pen,
    board: &mut Blackboard,
    nfa: &Nfa,
    diagram: &Diagram,
    table: BoardId,
    state: u32,
) {
    let (closure, name) = (nfa.closure(&[state]), pen::state(nfa, state));
    board.mark(
        [
            diagram.states(closure.clone()),
            diagram.moves(nfa, EPSILON, |from, _| closure.contains(&from)),
        ]
        .concat(),
        Tone::Lit,
    );
    board.write(table, state as usize + 1, 1, state_set(nfa, &closure));
    board.formula(math!("E({}) = {}", &name, state_set(nfa, &closure)));
    let others = pen::states(nfa, closure.into_iter().filter(|&other| other != state));
    board.say(match others.is_empty() {
        true => prose!(
            "No {}-move leads away from {}, so its closure is itself alone.",
            pen.empty(),
            name
        ),
        false => prose!("From {}, {}-moves lead to {}.", name, pen.empty(), others),
    });
}

fn closure_table(board: &mut Blackboard, title: &str, nfa: &Nfa, more: Vec<Prose>) -> BoardId {
    let table = board.table(title, [vec![Prose::math("q"), Prose::math("E(q)")], more].concat());
    nfa.ids()
        .for_each(|state| _ = board.put(table, state as usize + 1, 0, marked_state(nfa, state)));
    table
}

pub fn closures(task: &Task, board: &mut Blackboard) -> Taught {
    let (source, pen) = (Automaton::of(&task.subjects[0])?, &task.pen);
    if board.has_room_for(source.nfa.states.len() + 1) {
        let (diagram, table) = (
            board.diagram(source.title(), &source.document),
            closure_table(board, "Closures", &source.nfa, Vec::new()),
        );
        board.say(prose!(
            "{}The closure {} holds {} and every state that {}-moves alone lead to from it.",
            &source.origin,
            math!("E(q)"),
            math!("q"),
            pen.empty()
        ));
        source
            .nfa
            .ids()
            .for_each(|state| explain_closure(pen, board, &source.nfa, &diagram, table, state));
    }
    board.conclude(prose!("The closure of a set is the union of the closures of its states."));
    Ok(())
}

/// Lights the moves on a symbol from one set, and the set that they lead to.
pub fn light_step(
    board: &mut Blackboard,
    nfa: &Nfa,
    diagram: &Diagram,
    from: Option<(&[u32], &Symbol)>,
    to: &[u32],
) {
    let used = from.and_then(|(set, symbol)| {
        Some(diagram.moves(nfa, nfa.letter(symbol)?, |from, _| set.contains(&from)))
    });
    board.mark(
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
pub fn light_end(board: &mut Blackboard, nfa: &Nfa, diagram: &Diagram, set: &[u32]) -> bool {
    let accepts = nfa.accepts_in(set);
    let telling = set.iter().copied().filter(|&state| nfa.accepts_in(&[state]) == accepts);
    board.mark(diagram.states(telling), if accepts { Tone::Accept } else { Tone::Reject });
    accepts
}

pub fn delta_star(task: &Task, board: &mut Blackboard) -> Taught {
    let (source, pen) = (Automaton::of(&task.subjects[0])?, &task.pen);
    let (nfa, word, starts) = (&source.nfa, task.word(&source.nfa.alphabet), source.nfa.starts());
    let is_plain = nfa.is_deterministic();
    let value = |set: &[u32]| {
        if let ([only], true) = (set, is_plain) {
            pen::state(nfa, *only)
        } else {
            state_set(nfa, set)
        }
    };
    let start =
        if let [only] = starts[..] { pen::state(nfa, only) } else { state_set(nfa, &starts) };
    let call = |length: usize| math!("δ*({}, {})", &start, pen.word(&word[..length]));
    let closed = |inner: Prose| if nfa.has_epsilon_moves() { math!("E({})", inner) } else { inner };
    let diagram = board.diagram(source.title(), &source.document);
    if board.has_room_for(word.len() + 2) {
        let (lines, strip) = (board.lines("Unfolding", []), board.strip("Word", pen.cells(&word)));
        let (row, mut before) = (|length: usize| word.len() - length, Vec::new());
        for length in (1..=word.len()).rev() {
            board.put(
                lines,
                row(length),
                0,
                math!(
                    "{} = {}",
                    call(length),
                    closed(math!("δ({}, {})", call(length - 1), pen.symbol(&word[length - 1])))
                ),
            );
        }
        board.put(lines, row(0), 0, call(0));
        board.say(prose!(
            "{}{} on a word is {} on its last symbol, from {} on the rest. Unfold that down to the empty word.",
            &source.origin,
            math!("δ*"),
            math!("δ"),
            math!("δ*")
        ));
        for (length, set) in nfa.sets_along(&word).enumerate() {
            let symbol = length.checked_sub(1).map(|place| &word[place]);
            light_step(board, nfa, &diagram, symbol.map(|symbol| (&before[..], symbol)), &set);
            board.write(lines, row(length), 1, math!(" = {}", value(&set)));
            match symbol {
                None => board.say(prose!("The empty word leads nowhere but to {}.", value(&set))),
                Some(symbol) => {
                    board.point_at(strip, length - 1);
                    board.formula(math!(
                        "{} = {} = {}",
                        call(length),
                        closed(math!("δ({}, {})", value(&before), pen.symbol(symbol))),
                        value(&set)
                    ));
                    board.say(prose!("Read {} from {}.", pen.symbol(symbol), value(&before)));
                }
            }
            before = set;
        }
    }
    let last = nfa.sets_along(&word).last().unwrap_or_default();
    let verdict =
        if light_end(board, nfa, &diagram, &last) { Verdict::Accept } else { Verdict::Reject };
    board.answer(
        verdict.title(),
        verdict,
        prose!(
            "It ends in {} accepting state.",
            if verdict == Verdict::Accept { "an" } else { "no" }
        ),
    );
    board.conclude(prose!("So {}.", math!("{} = {}", call(word.len()), value(&last))));
    Ok(())
}

pub fn removal(task: &Task, board: &mut Blackboard) -> Taught {
    let (source, pen) = (Automaton::of(&task.subjects[0])?, &task.pen);
    let (nfa, result) =
        (&source.nfa, Automaton::drawn(source.nfa.without_epsilon(task.size_limit)?, ""));
    let form = format!("NFA without {}-moves", pen.notation.empty_word);
    produce(board, &result.document, &task.same_language(&form), "NFA");
    if board.has_room_for(nfa.states.len() * (nfa.alphabet.len() + 1) + 2) {
        let (before, after) = (
            board.diagram(source.title(), &source.document),
            board.diagram(form, &result.document),
        );
        board.conceal(after.rules(|_, _| true));
        let table = closure_table(board, "New moves", nfa, pen.letters(nfa));
        board.formula(math!("δ'(q, x) = E(δ(E(q), x))"));
        board.say(prose!(
            "{}The states stay. Each new move stands for some {}-moves, one symbol, and more {}-moves.",
            &source.origin,
            pen.empty(),
            pen.empty()
        ));
        nfa.ids().for_each(|state| explain_closure(pen, board, nfa, &before, table, state));
        for (state, letter) in
            nfa.ids().flat_map(|state| nfa.letters().map(move |letter| (state, letter)))
        {
            let (closure, targets) = (nfa.closure(&[state]), result.nfa.step(&[state], letter));
            let (name, symbol, direct) =
                (pen::state(nfa, state), pen.letter(nfa, letter), nfa.step(&closure, letter));
            light_step(
                board,
                nfa,
                &before,
                Some((&closure, &nfa.alphabet[letter as usize])),
                &targets,
            );
            board.write(table, state as usize + 1, letter as usize + 2, state_set(nfa, &targets));
            board.reveal(after.moves(nfa, letter, |from, _| from == state));
            board.formula(math!(
                "δ'({}, {}) = E(δ({}, {})) = E({}) = {}",
                &name,
                &symbol,
                state_set(nfa, &closure),
                &symbol,
                state_set(nfa, &direct),
                state_set(nfa, &targets)
            ));
            board.say(match targets.len() {
                0 => prose!(
                    "Nothing in the closure of {} reads {}, so it gets no move.",
                    name,
                    symbol
                ),
                _ => prose!(
                    "On {}, {} now goes straight to {}.",
                    symbol,
                    name,
                    pen::states(nfa, targets)
                ),
            });
        }
        let newly = Vec::from_iter(
            result.nfa.accepting().into_iter().filter(|&state| !nfa.accepts_in(&[state])),
        );
        board.mark(after.states(newly.clone()), Tone::Lit);
        newly.iter().for_each(|&state| {
            _ = board.write(table, state as usize + 1, 0, marked_state(&result.nfa, state))
        });
        let added = if newly.is_empty() { prose!("none") } else { pen::states(nfa, newly) };
        board.say(prose!(
            "A state accepts if its closure holds an accepting one. That adds {}.",
            added
        ));
    }
    board.conclude(prose!(
        "The result has the same {} and no {}-move.",
        counted(nfa.states.len(), "state"),
        pen.empty()
    ));
    Ok(())
}
