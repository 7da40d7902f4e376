//! Regular expressions, and Thompson's construction of their automata.
//!
//! An expression is kept in postfix order, so nothing here recurses, however deep the nesting.

use crate::{Kind, Label, Machine, Read, Rule, StateId, Symbol};

/// What powers may expand to.
pub const MOST_STATES: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// The empty set.
    Nothing,
    Read(Read),
    /// Any symbol of the alphabet.
    Any,
    Union,
    Concatenation,
    Star,
    Plus,
    Optional,
    Power(usize),
}

/// The operations must form exactly one expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub postfix: Vec<Operation>,
    pub declared_alphabet: Vec<Symbol>,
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
    pub fn alphabet(&self) -> Vec<Symbol> {
        let used = self
            .postfix
            .iter()
            .flat_map(|operation| if let Operation::Read(read) = operation { read.symbols() } else { Vec::new() });
        let all: indexmap::IndexSet<_, rustc_hash::FxBuildHasher> =
            self.declared_alphabet.iter().cloned().chain(used).collect();
        all.into_iter().collect()
    }

    /// `None` if the automaton would have more than [`MOST_STATES`] states or rules.
    pub fn to_nfa(&self) -> Option<Machine> {
        let (mut builder, mut stack, alphabet) = (Builder::default(), Vec::<Fragment>::new(), self.alphabet());
        for operation in &self.postfix {
            let fragment = match operation {
                Operation::Nothing => builder.choice([]),
                Operation::Read(read) => builder.choice([read.clone()]),
                Operation::Any => builder.choice(alphabet.iter().map(|symbol| Read::Word(vec![symbol.clone()]))),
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
                    builder.link((*operation != Operation::Optional).then_some((inner.exit, inner.entry)));
                    builder.link((*operation != Operation::Plus).then_some((whole.entry, whole.exit)));
                    whole
                }
                Operation::Power(times) => builder.power(stack.pop()?, *times)?,
            };
            stack.push(fragment);
            if builder.rules.len().max(builder.states as usize) > MOST_STATES {
                return None;
            }
        }
        let (whole, mut machine) = (stack.pop()?, Machine::new(Kind::Nfa));
        (0..builder.states).for_each(|number| _ = machine.add_state(format!("q{number}")));
        (machine[StateId(whole.entry)].start, machine[StateId(whole.exit)].accepting) = (true, true);
        let rule = |(from, to, read)| Rule { from: StateId(from), to: StateId(to), label: Label::Finite(read) };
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

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::{Budget, Program, Verdict};

    const LONGEST: usize = 4;
    type Words = BTreeSet<String>;

    fn joined(first: &Words, second: &Words) -> Words {
        first
            .iter()
            .flat_map(|a| second.iter().map(move |b| format!("{a}{b}")))
            .filter(|word| word.len() <= LONGEST)
            .collect()
    }

    fn power(words: &Words, times: usize) -> Words {
        (0..times).fold([String::new()].into(), |all, _| joined(&all, words))
    }

    /// An expression with its short words, worked out from the definitions.
    fn expression() -> impl Strategy<Value = (Vec<Operation>, Words)> {
        use Operation::*;
        let letter = |letter: char| (Read(crate::Read::Word(vec![letter.into()])), vec![letter.to_string()]);
        let leaves = vec![
            letter('a'),
            letter('b'),
            (Any, vec!["a".into(), "b".into()]),
            (Nothing, vec![]),
            (Read(crate::Read::EMPTY), vec![String::new()]),
        ];
        select(leaves).prop_map(|(leaf, words)| (vec![leaf], words.into_iter().collect())).prop_recursive(
            4,
            16,
            2,
            |inner| {
                let operations =
                    vec![Union, Concatenation, Concatenation, Star, Plus, Optional, Power(0), Power(2), Power(3)];
                (inner.clone(), inner, select(operations)).prop_map(
                    |((mut postfix, a), (second, b), operation): ((Vec<_>, Words), (Vec<_>, Words), _)| {
                        let powers =
                            |times: std::ops::RangeInclusive<usize>| times.flat_map(|times| power(&a, times)).collect();
                        let words = match operation {
                            Union => &a | &b,
                            Concatenation => joined(&a, &b),
                            Power(times) => power(&a, times),
                            Optional => powers(0..=1),
                            _ => powers(usize::from(operation == Plus)..=LONGEST),
                        };
                        postfix.extend(
                            second
                                .into_iter()
                                .filter(|_| matches!(operation, Union | Concatenation))
                                .chain([operation.clone()]),
                        );
                        (postfix, words)
                    },
                )
            },
        )
    }

    proptest! {
        #![proptest_config(crate::tests::seeded(400))]

        #[test]
        fn the_automaton_accepts_the_words_of_the_expression((postfix, words) in expression()) {
            let program = Program::new(Expression { postfix, declared_alphabet: vec!['a'.into(), 'b'.into()] }.to_nfa().unwrap());
            for word in power(&["", "a", "b"].map(String::from).into(), LONGEST) {
                let verdict = program.on(&Vec::from_iter(word.chars().map(Symbol::from))).unwrap().run(Budget::default()).verdict();
                prop_assert_eq!(verdict == Verdict::Accept, words.contains(&word), "{}", word);
            }
        }
    }
}
