//! A machine with a word before it, and the choice of engine that decides it.

use std::rc::Rc;

use super::budget::Meter;
use super::program::{Code, Sym, Symbols};
use super::{Branch, Budget, Outcome, Record, Run, Timeline};
use crate::{Kind, Machine, Symbol, finite, pushdown, turing};

/// A machine and an input word. Cloning is cheap.
#[derive(Clone)]
pub struct Trial {
    pub(crate) code: Rc<Code>,
    pub(crate) input: Rc<Vec<Sym>>,
    /// Symbols of the word that the machine never mentions, numbered after its own.
    foreign: Rc<Symbols>,
}

impl Trial {
    pub(super) fn new(code: Rc<Code>, word: impl Iterator<Item = impl AsRef<str>>) -> Self {
        let mut foreign = Symbols::default();
        let mut number = |text: &str| {
            let own = code.symbols.get_index_of(&Symbol::from(text));
            own.unwrap_or_else(|| code.symbols.len() + foreign.insert_full(text.into()).0) as Sym
        };
        // Long words are nearly always ASCII, and need no hashing.
        let mut one_byte = [None; 256];
        let input = word.map(|text| match text.as_ref().as_bytes() {
            &[byte] => *one_byte[usize::from(byte)].get_or_insert_with(|| number(text.as_ref())),
            _ => number(text.as_ref()),
        });
        Self { input: Rc::new(input.collect()), foreign: Rc::new(foreign), code }
    }

    pub fn machine(&self) -> &Machine {
        &self.code.machine
    }

    #[doc(hidden)]
    pub fn is_empty_word(&self) -> bool {
        self.input.is_empty()
    }

    /// The symbols of the word that are outside the machine's input alphabet, each once.
    pub fn foreign_symbols(&self) -> Vec<Symbol> {
        let mut known = self.code.input_symbols().to_vec();
        // A wildcard reads anything, so without a declared alphabet nothing is foreign.
        let has_wildcard =
            self.code.ops.iter().any(|op| op.tapes.first().is_some_and(|action| action.negated));
        known.resize(
            self.symbol_count(),
            has_wildcard && self.machine().declared_alphabet.is_empty(),
        );
        let foreign = self
            .input
            .iter()
            .filter(|&&symbol| !std::mem::replace(&mut known[symbol as usize], true));
        foreign.map(|&symbol| self.symbol(symbol).clone()).collect()
    }

    pub fn run(&self, budget: Budget) -> Run {
        self.run_reporting(budget, &mut |_| {})
    }

    /// Runs, and now and then reports the steps made (on a tape) or the input symbols read (otherwise).
    pub fn run_reporting(&self, budget: Budget, progress: &mut dyn FnMut(u64)) -> Run {
        let meter = &mut Meter::new(budget, self.machine().kind, progress);
        self.replay(match self.machine().kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore | Kind::Mealy => finite::decide(self, meter),
            Kind::Pda => pushdown::decide(self, meter),
            Kind::Tm | Kind::Lba => turing::decide(self, meter),
        })
    }

    /// The run that `record` holds. It must come from the same machine and word.
    #[doc(hidden)]
    pub fn replay(&self, record: Record) -> Run {
        Run { trial: self.clone(), record }
    }

    /// One branch of the computation, chosen by hand, as far as its rules apply.
    #[doc(hidden)]
    pub fn follow(&self, branch: &Branch) -> Run {
        let start = self.start(if self.code.starts.contains(&branch.start) {
            branch.start
        } else {
            self.code.starts[0]
        });
        let mut config = start.clone();
        let mut rules = Vec::new();
        for &rule in &branch.rules {
            if !self.moves(&config).any(|offered| offered == rule) {
                break;
            }
            self.apply(rule, &mut config);
            rules.push(rule);
        }
        let outcome = match (self.accepts(&config), self.moves(&config).next()) {
            (true, _) => Outcome::Accepted,
            (false, None) => Outcome::BranchDied,
            (false, Some(_)) => Outcome::BranchOpen,
        };
        self.replay(Record::new(outcome, Timeline::along(start, rules)))
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.code.symbols.len() + self.foreign.len()
    }

    pub(crate) fn symbol(&self, number: Sym) -> &Symbol {
        let number = number as usize;
        self.code
            .symbols
            .get_index(number)
            .unwrap_or_else(|| &self.foreign[number - self.code.symbols.len()])
    }

    pub(crate) fn spell(&self, numbers: &[Sym]) -> Vec<Symbol> {
        numbers.iter().map(|&number| self.symbol(number).clone()).collect()
    }
}
