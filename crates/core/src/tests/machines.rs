//! Small random machines and words.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::*;

pub fn word(
    letters: &'static [char],
    lengths: std::ops::Range<usize>,
) -> impl Strategy<Value = Word> {
    vec(select(letters).prop_map(Symbol::from), lengths)
}

fn read() -> impl Strategy<Value = Read> {
    prop_oneof![
        5 => word(&['a', 'b'], 1..2).prop_map(Read::Word),
        2 => Just(Read::EMPTY),
        1 => word(&['a', 'b'], 2..4).prop_map(Read::Word),
        1 => Just(Read::Range('a', 'b')),
    ]
}

fn machine(
    kind: Kind,
    states: u32,
    rules: usize,
    label: impl Strategy<Value = Label>,
) -> impl Strategy<Value = Machine> {
    (vec(prop::bool::weighted(0.3), states as usize), vec((0..states, 0..states, label), 0..=rules))
        .prop_map(move |(accepting, rules)| {
            let mut machine = Machine::new(kind);
            for (index, accepting) in accepting.into_iter().enumerate() {
                let state = machine.add_state(format!("q{index}"));
                (machine[state].start, machine[state].accepting) = (index == 0, accepting);
            }
            let rule = |(from, to, label)| Rule { from: StateId(from), to: StateId(to), label };
            machine.rules = rules.into_iter().map(rule).collect();
            machine
        })
}

pub fn nfa() -> impl Strategy<Value = Machine> {
    (machine(Kind::Nfa, 5, 14, read().prop_map(Label::Finite)), any::<bool>()).prop_map(
        |(mut machine, two_starts)| {
            machine.states[1].start = two_starts;
            machine
        },
    )
}

pub fn mealy() -> impl Strategy<Value = Machine> {
    machine(
        Kind::Mealy,
        3,
        9,
        (read(), word(&['0', '1'], 0..3)).prop_map(|(read, output)| Label::Mealy { read, output }),
    )
}

pub fn pda() -> impl Strategy<Value = Machine> {
    let stack = |lengths| word(&['X', 'Y'], lengths);
    let pop = prop_oneof![4 => stack(0..2), 1 => stack(2..3)];
    let label =
        (read(), pop, stack(0..3)).prop_map(|(read, pop, push)| Label::Stack { read, pop, push });
    (machine(Kind::Pda, 3, 10, label), stack(0..3), select(&StackAcceptance::NAMED)).prop_map(
        |(mut machine, initial, (acceptance, _))| {
            machine.conventions.initial_stack = initial;
            machine.conventions.stack_acceptance = acceptance;
            machine
        },
    )
}

fn effect(symbols: &'static [char]) -> impl Strategy<Value = (Option<Symbol>, Direction)> {
    use Direction::{Left, Right, Stay};
    (
        prop::option::weighted(0.8, select(symbols).prop_map_into()),
        select(&[Left, Left, Right, Right, Right, Stay]),
    )
}

fn with_conventions(
    machine: impl Strategy<Value = Machine>,
    tapes: usize,
) -> impl Strategy<Value = Machine> {
    (machine, prop::bool::weighted(0.3), select(&TapeAcceptance::NAMED)).prop_map(
        move |(mut machine, one_way, (acceptance, _))| {
            machine.conventions.tapes = tapes;
            machine.conventions.one_way = one_way;
            machine.conventions.tape_acceptance = acceptance;
            machine
        },
    )
}

/// A deterministic machine with nearly every move defined, so that most runs are long.
pub fn busy_tm(kind: Kind, tapes: usize) -> impl Strategy<Value = Machine> {
    let symbols: &[char] = if kind == Kind::Lba { &['_', 'a', '<', '>'] } else { &['_', 'a'] };
    let per_state = symbols.len().pow(tapes as u32);
    let entries = vec(
        prop::option::weighted(0.96, (0..4_u32, vec(effect(&['_', 'a']), tapes))),
        4 * per_state,
    );
    let machines = entries.prop_map(move |entries| {
        let mut machine = Machine::new(kind);
        (0..4).for_each(|index| _ = machine.add_state(format!("q{index}")));
        machine.states[0].start = true;
        for (index, (to, effects)) in
            entries.into_iter().enumerate().filter_map(|(i, entry)| Some((i, entry?)))
        {
            let actions = effects.into_iter().enumerate().map(|(tape, (write, direction))| {
                let read = symbols[index / symbols.len().pow(tape as u32) % symbols.len()];
                let (write, direction) = match read {
                    '<' => (None, Direction::Right),
                    '>' if write.is_some() => (None, Direction::Left),
                    _ => (write, direction),
                };
                TapeAction { read: Pattern::Is(read.into()), write, direction }
            });
            let from = StateId((index / per_state) as u32);
            machine.rules.push(Rule {
                from,
                to: StateId(to),
                label: Label::Tape(actions.collect()),
            });
        }
        machine
    });
    with_conventions(machines, tapes)
}

pub fn any_busy_tm() -> impl Strategy<Value = Machine> {
    prop_oneof![4 => busy_tm(Kind::Tm, 1), 1 => busy_tm(Kind::Tm, 2), 1 => busy_tm(Kind::Lba, 1)]
}

pub fn guessing_tm() -> impl Strategy<Value = Machine> {
    let symbol = || select(&['_', 'a', 'b']).prop_map(Symbol::from);
    let pattern = prop_oneof![4 => symbol().prop_map(Pattern::Is), 1 => vec(symbol(), 0..2).prop_map(Pattern::Except)];
    let label = (pattern, effect(&['_', 'a', 'b'])).prop_map(|(read, (write, direction))| {
        Label::Tape(vec![TapeAction { read, write, direction }])
    });
    with_conventions(machine(Kind::Tm, 4, 12, label), 1)
}
