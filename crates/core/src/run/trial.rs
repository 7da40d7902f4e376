//! A machine with its input word, and the choice of the engine that decides it.

use std::rc::Rc;

use super::compiled::{CompiledMachine, CompiledRule, SymbolId, SymbolTable};
use super::{Branch, Budget, Meter, Outcome, Record, Run};
use crate::{Kind, Machine, Symbol, finite, pushdown, turing};

/// A machine together with an input word. [`Program::on`](crate::Program::on) makes one, and
/// cloning it is cheap.
#[derive(Clone)]
pub struct Trial {
    pub(crate) compiled: Rc<CompiledMachine>,
    pub(crate) input: Rc<Vec<SymbolId>>,
    /// The symbols of the word that the machine never mentions. Their ids follow the machine's.
    extra_symbols: Rc<SymbolTable>,
}

impl Trial {
    pub(super) fn new(
        compiled: Rc<CompiledMachine>,
        word: impl Iterator<Item = impl AsRef<str>>,
    ) -> Self {
        let mut extra_symbols = SymbolTable::default();
        let mut look_up = |text: &str| {
            let symbol = Symbol::from(text);
            if let Some(index) = compiled.symbols.get_index_of(&symbol) {
                return index as SymbolId;
            }
            let (index, _) = extra_symbols.insert_full(symbol);
            (compiled.symbols.len() + index) as SymbolId
        };
        // Long words are nearly always ASCII, and this cache spares them the hashing.
        let mut id_of_byte = [None; 256];
        let ids = word.map(|text| match text.as_ref().as_bytes() {
            &[byte] => *id_of_byte[usize::from(byte)].get_or_insert_with(|| look_up(text.as_ref())),
            _ => look_up(text.as_ref()),
        });
        let input = Rc::new(ids.collect());
        Self { compiled, input, extra_symbols: Rc::new(extra_symbols) }
    }

    /// Returns the machine that is to be run.
    pub fn machine(&self) -> &Machine {
        &self.compiled.machine
    }

    /// Returns whether the input is the empty word.
    #[doc(hidden)]
    pub fn is_empty_word(&self) -> bool {
        self.input.is_empty()
    }

    /// Returns the symbols of the word that are outside the machine's input alphabet, each once.
    pub fn foreign_symbols(&self) -> Vec<Symbol> {
        // A wildcard reads anything, so without a declared alphabet no new symbol is foreign.
        let is_wildcard =
            |rule: &CompiledRule| rule.tapes.first().is_some_and(|action| action.negated);
        let allows_extra_symbols = self.machine().declared_alphabet.is_empty()
            && self.compiled.rules.iter().any(is_wildcard);
        let mut allowed_or_listed = self.compiled.allowed_in_input().to_vec();
        allowed_or_listed.resize(self.symbol_count(), allows_extra_symbols);

        let mut foreign = Vec::new();
        for &symbol in self.input.iter() {
            if !allowed_or_listed[symbol as usize] {
                allowed_or_listed[symbol as usize] = true;
                foreign.push(self.symbol(symbol).clone());
            }
        }
        foreign
    }

    /// Runs the machine on the word, until there is a verdict or `budget` is spent.
    pub fn run(&self, budget: Budget) -> Run {
        self.run_reporting(budget, &mut |_| {})
    }

    /// Runs as [`Self::run`] does, and now and then calls `progress`: with the steps made if the
    /// machine has a tape, and otherwise with the input symbols read.
    pub fn run_reporting(&self, budget: Budget, progress: &mut dyn FnMut(u64)) -> Run {
        let kind = self.machine().kind;
        let mut meter = Meter::new(budget, kind, progress);
        let record = match kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore | Kind::Mealy => finite::decide(self, &mut meter),
            Kind::Pda => pushdown::decide(self, &mut meter),
            Kind::Tm | Kind::Lba => turing::decide(self, &mut meter),
        };
        self.replay(record)
    }

    /// Returns the run that `record` holds, which must come from the same machine and word.
    #[doc(hidden)]
    pub fn replay(&self, record: Record) -> Run {
        Run { trial: self.clone(), record }
    }

    /// Returns the run along a branch that was chosen by hand, as far as its rules apply.
    #[doc(hidden)]
    pub fn follow(&self, branch: &Branch) -> Run {
        let is_start = self.compiled.starts.contains(&branch.start);
        let start = if is_start { branch.start } else { self.compiled.starts[0] };
        let mut config = self.start(start);
        let mut rules = Vec::new();
        for &rule in &branch.rules {
            if !self.moves(&config).any(|offered| offered == rule) {
                break;
            }
            self.apply(rule, &mut config);
            rules.push(rule);
        }
        let outcome = if self.accepts(&config) {
            Outcome::Accepted
        } else if self.can_move(&config) {
            Outcome::BranchOpen
        } else {
            Outcome::BranchDied
        };
        self.replay(Record::along(outcome, self, Branch { start, rules }))
    }

    /// Returns the branch that stays in the first start state, to show where there is no other.
    pub(crate) fn empty_branch(&self) -> Branch {
        Branch { start: self.compiled.starts[0], rules: Vec::new() }
    }

    /// Returns how many symbols the machine and the word have between them.
    pub(crate) fn symbol_count(&self) -> usize {
        self.compiled.symbols.len() + self.extra_symbols.len()
    }

    pub(crate) fn symbol(&self, id: SymbolId) -> &Symbol {
        let index = id as usize;
        match self.compiled.symbols.get_index(index) {
            Some(symbol) => symbol,
            None => &self.extra_symbols[index - self.compiled.symbols.len()],
        }
    }

    /// Turns ids back into symbols.
    pub(crate) fn spell(&self, ids: &[SymbolId]) -> Vec<Symbol> {
        ids.iter().map(|&id| self.symbol(id).clone()).collect()
    }
}
