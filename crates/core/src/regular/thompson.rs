//! Thompson's construction: an automaton with one entry and one exit for each part of an expression, in linear time.

use std::ops::Range;

use super::{Expression, Operation};
use crate::{Kind, Label, Machine, Read, Rule, StateId};

/// What powers may expand to.
pub const MOST_STATES: usize = 1_000_000;

/// The automaton of a part of the expression.
#[derive(Clone, Debug)]
pub struct Piece {
    pub entry: u32,
    pub exit: u32,
    pub states: Range<u32>,
    pub rules: Range<usize>,
}

/// A part of the automaton. Its states and rules are the last ones from these places on.
#[derive(Clone, Copy, Default)]
struct Fragment {
    entry: u32,
    exit: u32,
    first_state: u32,
    first_rule: usize,
}

#[derive(Default)]
struct Builder {
    states: u32,
    rules: Vec<(u32, u32, Read)>,
}

impl Expression {
    /// `None` if the automaton would have more than [`MOST_STATES`] states or rules.
    pub fn to_nfa(&self) -> Option<Machine> {
        self.thompson(&mut |_| {})
    }

    /// Reports the fragment of each operation in turn. A power of 0 takes back the states and rules of its operand.
    pub fn thompson(&self, observe: &mut dyn FnMut(Piece)) -> Option<Machine> {
        let (mut builder, mut stack, alphabet) =
            (Builder::default(), Vec::<Fragment>::new(), self.alphabet());
        for operation in &self.postfix {
            let fragment = match operation {
                Operation::Nothing => builder.choice([]),
                Operation::Read(read) => builder.choice([read.clone()]),
                Operation::Any => {
                    builder.choice(alphabet.iter().map(|symbol| Read::Word(vec![symbol.clone()])))
                }
                Operation::Concatenation => {
                    let (second, first) = (stack.pop()?, stack.pop()?);
                    builder.link([(first.exit, second.entry)]);
                    Fragment { exit: second.exit, ..first }
                }
                Operation::Union => {
                    let (second, first) = (stack.pop()?, stack.pop()?);
                    let whole = builder.around(first);
                    builder.link([(whole.entry, second.entry), (second.exit, whole.exit)]);
                    whole
                }
                Operation::Star | Operation::Plus | Operation::Optional => {
                    let inner = stack.pop()?;
                    let whole = builder.around(inner);
                    builder.link(
                        (*operation != Operation::Optional).then_some((inner.exit, inner.entry)),
                    );
                    builder
                        .link((*operation != Operation::Plus).then_some((whole.entry, whole.exit)));
                    whole
                }
                Operation::Power(times) => builder.power(stack.pop()?, *times)?,
            };
            stack.push(fragment);
            let Fragment { entry, exit, first_state, first_rule } = fragment;
            observe(Piece {
                entry,
                exit,
                states: first_state..builder.states,
                rules: first_rule..builder.rules.len(),
            });
            if builder.rules.len().max(builder.states as usize) > MOST_STATES {
                return None;
            }
        }
        let (whole, mut machine) = (stack.pop()?, Machine::new(Kind::Nfa));
        (0..builder.states).for_each(|number| _ = machine.add_state(format!("q{number}")));
        (machine[StateId(whole.entry)].start, machine[StateId(whole.exit)].accepting) =
            (true, true);
        let rule = |(from, to, read)| Rule {
            from: StateId(from),
            to: StateId(to),
            label: Label::Finite(read),
        };
        machine.rules = builder.rules.into_iter().map(rule).collect();
        machine.declared_alphabet = alphabet;
        Some(machine)
    }
}

impl Builder {
    fn choice(&mut self, reads: impl IntoIterator<Item = Read>) -> Fragment {
        let fragment = Fragment {
            entry: self.states,
            exit: self.states + 1,
            first_state: self.states,
            first_rule: self.rules.len(),
        };
        self.states += 2;
        self.rules.extend(reads.into_iter().map(|read| (fragment.entry, fragment.exit, read)));
        fragment
    }

    fn link(&mut self, pairs: impl IntoIterator<Item = (u32, u32)>) {
        self.rules.extend(pairs.into_iter().map(|(from, to)| (from, to, Read::EMPTY)));
    }

    /// `inner` with a new entry and a new exit.
    fn around(&mut self, inner: Fragment) -> Fragment {
        let Fragment { entry, exit, .. } = self.choice([]);
        self.link([(entry, inner.entry), (inner.exit, exit)]);
        Fragment { entry, exit, ..inner }
    }

    fn power(&mut self, inner: Fragment, times: usize) -> Option<Fragment> {
        let (size, rules) = (self.states - inner.first_state, inner.first_rule..self.rules.len());
        if times == 0 {
            self.states = inner.first_state;
            self.rules.truncate(inner.first_rule);
            return Some(self.choice([Read::EMPTY]));
        }
        (rules.len().max(size as usize).checked_mul(times)? <= MOST_STATES).then_some(())?;
        for shift in (1..times as u32).map(|copy| copy * size) {
            let copy: Vec<_> = self.rules[rules.clone()]
                .iter()
                .map(|(from, to, read)| (from + shift, to + shift, read.clone()))
                .collect();
            self.rules.extend(copy);
            self.link([(inner.exit + shift - size, inner.entry + shift)]);
            self.states += size;
        }
        Some(Fragment { exit: inner.exit + (times as u32 - 1) * size, ..inner })
    }
}
