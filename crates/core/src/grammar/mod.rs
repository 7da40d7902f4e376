//! Grammars of types 0 to 3, and whether they generate a word.

mod earley;
mod linear;
mod search;

pub use linear::Side;
use rustc_hash::FxHashMap;

use crate::{Budget, Kind, Label, Machine, Read, Rule, StackAcceptance, Symbol, Verdict};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    Variable(Symbol),
    Terminal(Symbol),
}

/// The left side is never empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    pub left: Vec<Item>,
    pub right: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub start: Symbol,
    pub productions: Vec<Production>,
}

/// A grammar and a word with their items numbered. The start variable is 0.
struct Numbered {
    rules: Vec<(Vec<u32>, Vec<u32>)>,
    word: Vec<u32>,
    is_terminal: Vec<bool>,
}

impl Item {
    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Variable(_))
    }

    pub fn symbol(&self) -> &Symbol {
        let (Self::Variable(symbol) | Self::Terminal(symbol)) = self;
        symbol
    }
}

impl Grammar {
    pub fn terminals(&self) -> Vec<Symbol> {
        let items = self.productions.iter().flat_map(|rule| rule.left.iter().chain(&rule.right));
        let mut terminals =
            crate::sorted(items.filter(|item| !item.is_variable()).map(Item::symbol).cloned(), Symbol::lt);
        terminals.dedup();
        terminals
    }

    pub fn is_context_free(&self) -> bool {
        self.productions.iter().all(|rule| matches!(rule.left[..], [Item::Variable(_)]))
    }

    /// Whether every rule passes, but for `S → ε` where the start variable is on no right side.
    fn all_but_empty_start(&self, passes: impl Fn(&Production) -> bool) -> bool {
        let start = Item::Variable(self.start.clone());
        let may_be_empty = self.productions.iter().all(|rule| !rule.right.contains(&start));
        self.productions
            .iter()
            .all(|rule| passes(rule) || (may_be_empty && rule.right.is_empty() && rule.left == [start.clone()]))
    }

    /// The most restricted class of the Chomsky hierarchy that its rules are in.
    pub fn chomsky_type(&self) -> u8 {
        match self.is_context_free() {
            true if self.regular_side().is_some() => 3,
            true => 2,
            false => u8::from(self.all_but_empty_start(|rule| rule.left.len() <= rule.right.len())),
        }
    }

    /// Those of `cnf` and `gnf` that it is in.
    pub fn normal_forms(&self) -> Vec<&'static str> {
        let is_chomsky =
            |rule: &Production| matches!(rule.right[..], [Item::Terminal(_)] | [Item::Variable(_), Item::Variable(_)]);
        let is_greibach = |rule: &Production| matches!(&rule.right[..], [Item::Terminal(_), rest @ ..] if rest.iter().all(Item::is_variable));
        let forms = [("cnf", self.all_but_empty_start(is_chomsky)), ("gnf", self.all_but_empty_start(is_greibach))];
        forms.into_iter().filter(|form| form.1 && self.is_context_free()).map(|form| form.0).collect()
    }

    /// A context-free grammar is always decided. Any other is searched within the budget.
    pub fn decide(&self, word: &[Symbol], budget: Budget) -> Verdict {
        let numbered = self.numbered(word);
        if self.is_context_free() {
            return if earley::recognises(&numbered) { Verdict::Accept } else { Verdict::Reject };
        }
        search::derives(&numbered, self.chomsky_type() == 1, budget.max_steps())
    }

    /// The top-down PDA of a context-free grammar: it expands variables on its stack and matches terminals.
    pub fn to_pda(&self) -> Option<Machine> {
        let (terminals, mut machine) = (self.terminals(), Machine::new(Kind::Pda));
        let stacked = |item: &Item| match item {
            Item::Variable(name) if terminals.binary_search(name).is_ok() => format!("<{name}>").as_str().into(),
            _ => item.symbol().clone(),
        };
        let state = machine.add_state("q");
        machine[state].start = true;
        machine.conventions.initial_stack = vec![stacked(&Item::Variable(self.start.clone()))];
        machine.conventions.stack_acceptance = StackAcceptance::EmptyStack;
        let word = |items: &[Item]| items.iter().map(stacked).collect();
        let expansions = self.productions.iter().map(|rule| Label::Stack {
            read: Read::EMPTY,
            pop: word(&rule.left),
            push: word(&rule.right),
        });
        let matches = terminals.chunks(1).map(|symbol| Label::Stack {
            read: Read::Word(symbol.into()),
            pop: symbol.into(),
            push: Vec::new(),
        });
        machine.rules = expansions.chain(matches).map(|label| Rule { from: state, to: state, label }).collect();
        self.is_context_free().then_some(machine)
    }

    fn numbered(&self, word: &[Symbol]) -> Numbered {
        let (mut numbers, mut is_terminal) = (FxHashMap::default(), Vec::new());
        let mut number = |items: &[Item]| -> Vec<u32> {
            let each = items.iter().map(|item| {
                *numbers.entry(item.clone()).or_insert_with(|| {
                    is_terminal.push(!item.is_variable());
                    is_terminal.len() as u32 - 1
                })
            });
            each.collect()
        };
        number(&[Item::Variable(self.start.clone())]);
        let rules = self.productions.iter().map(|rule| (number(&rule.left), number(&rule.right))).collect();
        let word = number(&Vec::from_iter(word.iter().cloned().map(Item::Terminal)));
        Numbered { rules, word, is_terminal }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;

    fn item(letter: char) -> Item {
        if letter.is_uppercase() { Item::Variable(letter.into()) } else { Item::Terminal(letter.into()) }
    }

    proptest! {
        #![proptest_config(crate::tests::seeded(600))]

        #[test]
        fn earley_agrees_with_the_pda_and_with_searching(
            rules in vec((select(&['S', 'S', 'A', 'B']), vec(select(&['S', 'A', 'B', 'a', 'a', 'b']), 0..4)), 1..8),
            word in vec(select(&['a', 'a', 'b']).prop_map(Symbol::from), 0..4),
        ) {
            let production = |(left, right): (char, Vec<char>)| Production { left: vec![item(left)], right: right.into_iter().map(item).collect() };
            let grammar = Grammar { start: 'S'.into(), productions: rules.into_iter().map(production).collect() };
            let numbered = grammar.numbered(&word);
            let is_recognised = earley::recognises(&numbered);
            let by_pda = crate::Program::new(grammar.to_pda().unwrap()).on(&word).unwrap().run(Budget::default());
            prop_assert_eq!(by_pda.verdict() == Verdict::Accept, is_recognised);
            let found = search::derives(&numbered, false, if is_recognised { 50_000_000 } else { 20_000 });
            prop_assert_eq!(found == Verdict::Accept, is_recognised);
        }
    }
}
