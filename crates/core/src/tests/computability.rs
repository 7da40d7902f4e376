//! Sets functions, numberings, dominoes and the constructions on Turing machines against plainer
//! ways to the same result.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::machines::word;
use super::{seeded, short_words};
use crate::computability::code::{self, DecodeError};
use crate::computability::constructions::{RiceMachine, halting_only_to_accept};
use crate::computability::functions::{Callee, Expression, Function, Functions};
use crate::computability::post::{self, Domino, Finding, Row};
use crate::computability::single_tape::SingleTape;
use crate::computability::{Table, diagonal, numbering, one_way};
use crate::{
    Budget, Direction, Kind, Label, Machine, Pattern, Program, Rule, SizeLimit, StateId, Symbol,
    TapeAcceptance, TapeAction, Verdict, Word,
};

// Turing machines

fn any_tape_action() -> impl Strategy<Value = TapeAction> {
    // An index past the symbols reads any symbol, or writes none.
    let symbol = |index: usize| ['a', 'b', '_'].get(index).copied().map(Symbol::from);
    let direction = select(&[Direction::Left, Direction::Right, Direction::Stay]);
    (0..5_usize, 0..4_usize, direction).prop_map(move |(read, write, direction)| TapeAction {
        read: symbol(read).map_or(Pattern::ANY, Pattern::Is),
        write: symbol(write),
        direction,
    })
}

prop_compose! {
    /// Makes machines of every convention, with wildcards and guesses.
    pub(super) fn any_tm()(
        rules in vec((0..3_u32, 0..4_u32, [any_tape_action(), any_tape_action()]), 0..9),
        tapes in 1..=2_usize,
        one_way in any::<bool>(),
        (acceptance, _) in select(TapeAcceptance::NAMED.to_vec()),
        is_bounded in prop::bool::weighted(0.2),
        has_rejecting_state in prop::bool::weighted(0.25),
        accepting in select(&[0, 1, 2, 3, 3, 3, 3, 3]),
    ) -> Machine {
        let mut machine = Machine::new(if is_bounded { Kind::Lba } else { Kind::Tm });
        machine.declared_alphabet = vec!['a'.into(), 'b'.into()];
        machine.conventions.tapes = if is_bounded { 1 } else { tapes };
        machine.conventions.one_way = one_way && !is_bounded;
        machine.conventions.tape_acceptance = acceptance;
        for state in 0..4 {
            machine.add_state(format!("q{state}"));
        }
        machine.states[0].start = true;
        machine.states[accepting as usize].accepting = true;
        machine.states[2].rejecting = has_rejecting_state && accepting != 2;
        for (from, to, actions) in rules {
            let label = Label::Tape(actions[..machine.conventions.tapes].to_vec());
            machine.rules.push(Rule { from: StateId(from), to: StateId(to), label });
        }
        machine
    }
}

fn verdict(machine: &Machine, word: &[Symbol], work: u64) -> Verdict {
    Program::new(machine.clone()).on(word).unwrap().run(Budget::work(work)).verdict()
}

/// Returns the short words on which the machine soon halts, each with its verdict.
fn soon_decided(machine: &Machine) -> Vec<(Word, Verdict)> {
    let mut decided = Vec::new();
    for word in short_words(2) {
        if let halted @ (Verdict::Accept | Verdict::Reject) = verdict(machine, &word, 40) {
            decided.push((word, halted));
        }
    }
    decided
}

fn plain(machine: &Machine) -> Table {
    Table::plain(machine, SizeLimit::default()).unwrap()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn constructions_on_tapes_keep_the_language(machine in any_tm()) {
        let size_limit = SizeLimit::default();
        let table = Table::of(&machine, size_limit).unwrap();
        let plain = plain(&machine);
        let mut results = vec![
            ("table", table.to_machine()),
            ("single tape", SingleTape::of(&table, size_limit).unwrap().machine),
            ("plain table", plain.to_machine()),
        ];
        if table.tapes == 1 {
            results.push(("one-way tape", one_way::fold(&plain, size_limit).unwrap().to_machine()));
        }
        prop_assert_eq!(&code::decode(&code::encode(&plain)).unwrap().moves, &plain.moves);
        for (word, expected) in soon_decided(&machine) {
            for (name, result) in &results {
                let found = verdict(result, &word, 3_000_000);
                prop_assert_eq!(found, expected, "{} on {:?}", name, word);
            }
        }
    }

    #[test]
    fn the_machines_of_the_proofs_do_what_is_claimed(first in any_tm(), second in any_tm()) {
        prop_assume!(first.conventions.tapes == 1);
        let second = if second.conventions.tapes == 1 { second } else { first.clone() };
        let first_table = plain(&first);
        let second_table = plain(&second);
        for (word, first_verdict) in soon_decided(&first).into_iter().step_by(2) {
            let first_accepts = first_verdict == Verdict::Accept;
            let halting = verdict(&halting_only_to_accept(&first_table), &word, 3000);
            prop_assert_ne!(halting, Verdict::Reject);
            prop_assert_eq!(halting == Verdict::Accept, first_accepts);

            let rice = RiceMachine::new(&first_table, &word, &second_table).machine;
            for (input, second_verdict) in soon_decided(&second) {
                let both_accept = first_accepts && second_verdict == Verdict::Accept;
                prop_assert_eq!(verdict(&rice, &input, 100_000) == Verdict::Accept, both_accept);
            }
        }
    }
}

#[test]
fn a_bad_code_is_refused_with_its_cause() {
    for (text, error) in [
        ("0 1 2", DecodeError::NotBinary { character: 3 }),
        ("010101010", DecodeError::NoEnd),
        ("010101010 11 1010 111", DecodeError::FieldLength { rule: 2 }),
        ("01010 111", DecodeError::FieldCount { rule: 1, found: 3 }),
        ("0010101010 111", DecodeError::LeavesAcceptingState { rule: 1 }),
        ("010101010000 111", DecodeError::UnknownDirection { rule: 1 }),
    ] {
        assert_eq!(code::decode(text), Err(error));
    }
    assert_eq!(code::decode("111").unwrap().moves, []);
}

// Recursive functions and numberings

fn variable(slot: usize) -> Expression {
    Expression::Variable { slot, name: "x".into() }
}

fn number(value: u32) -> Expression {
    Expression::Number(value.into())
}

/// Makes expressions out of `leaves` and small numbers. They may call the first `callable`
/// functions, each with two arguments.
fn any_expression(leaves: Vec<Expression>, callable: usize) -> impl Strategy<Value = Expression> {
    let mut callees = vec![Callee::Successor, Callee::Projection(1)];
    callees.extend((0..callable).map(Callee::Defined));
    let call = |(callee, left, right)| match callee {
        Callee::Successor => Expression::successor_of(left),
        _ => Expression::Call { callee, arguments: vec![left, right] },
    };
    let leaf = prop_oneof![1 => (0..3_u32).prop_map(number), 2 => select(leaves)];
    leaf.prop_recursive(2, 5, 2, move |inner| {
        (select(callees.clone()), inner.clone(), inner).prop_map(call)
    })
}

fn recursion(base: Expression, step: Expression) -> Function {
    Function { name: String::new(), arity: 2, base, step: Some(step) }
}

fn any_recursion(callable: usize) -> impl Strategy<Value = Function> {
    let base = any_expression(vec![variable(0)], callable);
    let leaves = vec![variable(0), variable(1), Expression::Previous, Expression::Previous];
    let step = any_expression(leaves, callable);
    (base, step).prop_map(|(base, step)| recursion(base, step))
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn fast_evaluation_agrees_with_rewriting(
        second in any_recursion(1),
        third in any_recursion(2),
        arguments in vec((0..4_u32).prop_map(number), 2),
    ) {
        let addition = recursion(variable(0), Expression::successor_of(Expression::Previous));
        let functions = Functions { definitions: vec![addition, second, third] };
        let call = Expression::Call { callee: Callee::Defined(2), arguments };
        let mut term = call.clone();
        for _ in 0..3000 {
            let is_too_large = term.size() >= 200;
            if is_too_large || functions.rewrite(term.next_part(), &mut 0).unwrap().is_none() {
                break;
            }
        }
        if let Expression::Number(value) = term {
            prop_assert_eq!(functions.evaluate(&call, &mut 1_000_000, &|_| {}), Ok(value));
        }
    }

    #[test]
    fn a_number_gives_back_its_sequence(mut sequence in vec(0..9_u32, 0..30)) {
        // Zeros at the end would leave no trace.
        sequence.push(1);
        let number = numbering::number_of(&sequence).unwrap();
        prop_assert_eq!(numbering::sequence_of(&number), Some(sequence));
    }

    #[test]
    fn the_missing_row_differs_from_every_row(
        rows in prop_oneof![vec(vec(0..2_u8, 4), 4), vec(vec(0..10_u8, 4), 4)],
    ) {
        let missing = diagonal::missing_row(&rows);
        for (index, row) in rows.iter().enumerate() {
            prop_assert_ne!(row[index], missing[index]);
        }
    }
}

// Dominoes

const MAX_DOMINOES_TRIED: u32 = 5;

fn any_domino() -> impl Strategy<Value = Domino> {
    let halves = (word(&['a', 'b'], 0..4), word(&['a', 'b'], 1..4));
    halves.prop_map(|(top, bottom)| Domino { top, bottom })
}

fn rows_agree(dominoes: &[Domino], chosen: &[usize]) -> bool {
    let spelled =
        |row| -> Word { chosen.iter().flat_map(|&index| dominoes[index][row].clone()).collect() };
    spelled(Row::Top) == spelled(Row::Bottom)
}

/// Tries every short row of dominoes, and returns the length of the first match.
fn shortest_match_length(dominoes: &[Domino]) -> Option<usize> {
    let count = dominoes.len();
    for length in 1..=MAX_DOMINOES_TRIED {
        for number in 0..count.pow(length) {
            let chosen: Vec<_> =
                (0..length).map(|digit| number / count.pow(digit) % count).collect();
            if rows_agree(dominoes, &chosen) {
                return Some(chosen.len());
            }
        }
    }
    None
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn the_search_for_a_match_agrees_with_trying_every_row(dominoes in vec(any_domino(), 1..4)) {
        let shortest = shortest_match_length(&dominoes);
        if let Finding::Match(chosen) = post::search(&dominoes, SizeLimit::new(1000)).finding {
            prop_assert!(rows_agree(&dominoes, &chosen));
            prop_assert!(post::is_match(&dominoes, &chosen));
            let is_short = chosen.len() <= MAX_DOMINOES_TRIED as usize;
            prop_assert_eq!(shortest, is_short.then_some(chosen.len()));
        } else {
            prop_assert_eq!(shortest, None);
        }
    }
}
