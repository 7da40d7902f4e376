//! Strategies that make small random machines and words.

use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{
    Direction, Kind, Label, Machine, Pattern, Read, Rule, StackAcceptance, StateId, Symbol,
    TapeAcceptance, TapeAction, Word,
};

/// Makes words over `letters`. A letter that is listed several times is that much likelier.
pub fn word(letters: &'static [char], lengths: Range<usize>) -> impl Strategy<Value = Word> {
    vec(select(letters).prop_map(Symbol::from), lengths)
}

/// Makes every sort of read over a and b, most often a single symbol.
fn read() -> impl Strategy<Value = Read> {
    prop_oneof![
        5 => word(&['a', 'b'], 1..2).prop_map(Read::Word),
        2 => Just(Read::EMPTY),
        1 => word(&['a', 'b'], 2..4).prop_map(Read::Word),
        1 => Just(Read::Range('a', 'b')),
    ]
}

/// Returns a machine without rules that has the states q0, q1 and so on, and starts in q0.
fn with_states(kind: Kind, state_count: u32) -> Machine {
    let mut machine = Machine::new(kind);
    for index in 0..state_count {
        machine.add_state(format!("q{index}"));
    }
    machine.states[0].start = true;
    machine
}

/// Makes machines whose rules join random states.
fn machine(
    kind: Kind,
    state_count: u32,
    max_rules: usize,
    label: impl Strategy<Value = Label>,
) -> impl Strategy<Value = Machine> {
    let accepting = vec(prop::bool::weighted(0.3), state_count as usize);
    let rules = vec((0..state_count, 0..state_count, label), 0..=max_rules);
    (accepting, rules).prop_map(move |(accepting, rules)| {
        let mut machine = with_states(kind, state_count);
        for (state, accepting) in machine.states.iter_mut().zip(accepting) {
            state.accepting = accepting;
        }
        for (from, to, label) in rules {
            machine.rules.push(Rule { from: StateId(from), to: StateId(to), label });
        }
        machine
    })
}

/// Makes NFAs with one or two start states.
pub fn nfa() -> impl Strategy<Value = Machine> {
    let machines = machine(Kind::Nfa, 5, 14, read().prop_map(Label::Finite));
    (machines, any::<bool>()).prop_map(|(mut machine, has_second_start)| {
        machine.states[1].start = has_second_start;
        machine
    })
}

/// Makes Mealy machines, which may be nondeterministic.
pub fn mealy() -> impl Strategy<Value = Machine> {
    let output = word(&['0', '1'], 0..3);
    let label = (read(), output).prop_map(|(read, output)| Label::Mealy { read, output });
    machine(Kind::Mealy, 3, 9, label)
}

/// Makes PDAs with any initial stack and any way to accept.
pub fn pda() -> impl Strategy<Value = Machine> {
    let stack = |lengths| word(&['X', 'Y'], lengths);
    let pop = prop_oneof![4 => stack(0..2), 1 => stack(2..3)];
    let label =
        (read(), pop, stack(0..3)).prop_map(|(read, pop, push)| Label::Stack { read, pop, push });
    let parts = (machine(Kind::Pda, 3, 10, label), stack(0..3), select(&StackAcceptance::NAMED));
    parts.prop_map(|(mut machine, initial_stack, (acceptance, _))| {
        machine.conventions.initial_stack = initial_stack;
        machine.conventions.stack_acceptance = acceptance;
        machine
    })
}

/// What a rule does on a tape, whatever it reads there.
#[derive(Clone, Debug)]
struct Effect {
    write: Option<Symbol>,
    direction: Direction,
}

impl Effect {
    fn on(self, read: Pattern) -> TapeAction {
        TapeAction { read, write: self.write, direction: self.direction }
    }

    /// Returns the action on `symbol`, changed so that most actions on an end marker are allowed.
    fn on_symbol(self, symbol: char) -> TapeAction {
        let effect = match symbol {
            '<' => Self { write: None, direction: Direction::Right },
            '>' if self.write.is_some() => Self { write: None, direction: Direction::Left },
            _ => self,
        };
        effect.on(Pattern::Is(symbol.into()))
    }
}

fn effect(symbols: &'static [char]) -> impl Strategy<Value = Effect> {
    use Direction::{Left, Right, Stay};
    let write = prop::option::weighted(0.8, select(symbols).prop_map_into());
    let direction = select(&[Left, Left, Right, Right, Right, Stay]);
    (write, direction).prop_map(|(write, direction)| Effect { write, direction })
}

/// Gives the machines either shape of tape, and any way to accept.
fn with_tape_conventions(
    machines: impl Strategy<Value = Machine>,
    tapes: usize,
) -> impl Strategy<Value = Machine> {
    let parts = (machines, prop::bool::weighted(0.3), select(&TapeAcceptance::NAMED));
    parts.prop_map(move |(mut machine, one_way, (acceptance, _))| {
        machine.conventions.tapes = tapes;
        machine.conventions.one_way = one_way;
        machine.conventions.tape_acceptance = acceptance;
        machine
    })
}

/// Makes deterministic machines with nearly every move defined, so that most runs are long.
pub fn busy_tm(kind: Kind, tapes: usize) -> impl Strategy<Value = Machine> {
    const STATE_COUNT: u32 = 4;
    let symbols: &[char] = if kind == Kind::Lba { &['_', 'a', '<', '>'] } else { &['_', 'a'] };
    // The table has an entry for each state and each choice of a symbol on every tape.
    let entries_per_state = symbols.len().pow(tapes as u32);
    let entry = prop::option::weighted(0.96, (0..STATE_COUNT, vec(effect(&['_', 'a']), tapes)));
    let machines = vec(entry, STATE_COUNT as usize * entries_per_state).prop_map(move |table| {
        let mut machine = with_states(kind, STATE_COUNT);
        for (index, entry) in table.into_iter().enumerate() {
            let Some((to, effects)) = entry else { continue };
            // The low digits of the index are the symbols read, and what remains is the state.
            let mut digits = index;
            let mut actions = Vec::new();
            for effect in effects {
                actions.push(effect.on_symbol(symbols[digits % symbols.len()]));
                digits /= symbols.len();
            }
            let from = StateId(digits as u32);
            machine.rules.push(Rule { from, to: StateId(to), label: Label::Tape(actions) });
        }
        machine
    });
    with_tape_conventions(machines, tapes)
}

/// Makes busy machines with one tape, with two, or with end markers.
pub fn any_busy_tm() -> impl Strategy<Value = Machine> {
    prop_oneof![4 => busy_tm(Kind::Tm, 1), 1 => busy_tm(Kind::Tm, 2), 1 => busy_tm(Kind::Lba, 1)]
}

/// Makes one-tape machines whose rules often compete.
pub fn guessing_tm() -> impl Strategy<Value = Machine> {
    let symbol = || select(&['_', 'a', 'b']).prop_map(Symbol::from);
    let pattern = prop_oneof![
        4 => symbol().prop_map(Pattern::Is),
        1 => vec(symbol(), 0..2).prop_map(Pattern::Except),
    ];
    let label = (pattern, effect(&['_', 'a', 'b']))
        .prop_map(|(read, effect)| Label::Tape(vec![effect.on(read)]));
    with_tape_conventions(machine(Kind::Tm, 4, 12, label), 1)
}
