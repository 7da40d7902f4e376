//! A machine with its symbols numbered, so that the engines compare integers and not text.

use std::cell::OnceCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::finite::BitSetNfa;
use crate::{Kind, Machine, Pattern, Read, Rule, RuleId, StateId, Symbol, TapeAction};

/// A symbol's index in a [`SymbolTable`].
///
/// It is a bare integer because the standard library compares and hashes a slice of those as one
/// block of memory, and the searches do that to whole tapes.
pub(crate) type SymbolId = u32;

/// The blank is always numbered first.
pub(crate) const BLANK: SymbolId = 0;

/// Symbols, each once, in the order of their ids.
pub(crate) type SymbolTable = IndexSet<Symbol, FxBuildHasher>;

/// A [`Machine`] in the form that the engines run.
pub(crate) struct CompiledMachine {
    pub machine: Rc<Machine>,
    pub symbols: SymbolTable,
    pub rules: Vec<CompiledRule>,
    /// The rules that can leave each state. A state in which the machine halts has none.
    pub leaving: Vec<Vec<RuleId>>,
    pub starts: Vec<StateId>,
    /// What a PDA's stack starts with, top first.
    pub initial_stack: Vec<SymbolId>,
    /// What a Moore machine writes in each state.
    pub state_outputs: Vec<Vec<SymbolId>>,
    /// Only a linear bounded automaton has end markers.
    pub markers: Option<EndMarkers>,
    pub one_way: bool,
    pub deterministic: bool,
    bit_set_nfa: OnceCell<BitSetNfa>,
    allowed_in_input: OnceCell<Vec<bool>>,
}

#[derive(Clone, Copy)]
pub(crate) struct EndMarkers {
    pub left: SymbolId,
    pub right: SymbolId,
}

/// A [`Rule`] of any kind of machine. The parts that its kind lacks stay empty.
pub(crate) struct CompiledRule {
    pub to: StateId,
    pub read: CompiledRead,
    pub pop: Vec<SymbolId>,
    pub push: Vec<SymbolId>,
    /// In a Moore machine, this is the output of the state that the rule enters.
    pub output: Vec<SymbolId>,
    pub tapes: Vec<CompiledAction>,
}

/// A [`Read`] in numbers.
pub(crate) enum CompiledRead {
    Word(Vec<SymbolId>),
    /// The rule takes any one of these symbols, which are sorted.
    OneOf(Vec<SymbolId>),
}

/// A [`TapeAction`] in numbers.
pub(crate) struct CompiledAction {
    pub listed: Vec<SymbolId>,
    /// If this is set, the action reads the symbols that are *not* listed.
    pub negated: bool,
    pub write: Option<SymbolId>,
    /// The change in the head's position.
    pub offset: i8,
}

impl CompiledMachine {
    pub fn new(machine: Rc<Machine>) -> Self {
        let conventions = &machine.conventions;
        let mut compiler = Compiler { machine: &machine, symbols: SymbolTable::default() };
        compiler.symbol(&conventions.blank);
        compiler.word(&machine.declared_alphabet);
        let markers = compiler.markers();
        let initial_stack = match machine.kind {
            Kind::Pda => compiler.word(&conventions.initial_stack),
            _ => Vec::new(),
        };
        let state_outputs = machine.state_ids().map(|state| compiler.state_output(state)).collect();
        let rules = machine.rules.iter().map(|rule| compiler.rule(rule)).collect();

        let mut leaving = machine.rules_by_state();
        for state in machine.state_ids() {
            if machine.halts_in(state) {
                leaving[state.index()].clear();
            }
        }
        Self {
            symbols: compiler.symbols,
            rules,
            leaving,
            starts: machine.starts().collect(),
            initial_stack,
            state_outputs,
            markers,
            one_way: machine.kind == Kind::Tm && conventions.one_way,
            deterministic: machine.is_deterministic(),
            bit_set_nfa: OnceCell::new(),
            allowed_in_input: OnceCell::new(),
            machine,
        }
    }

    pub fn rule(&self, rule: RuleId) -> &CompiledRule {
        &self.rules[rule.index()]
    }

    /// Returns the largest number of input symbols that one rule takes.
    pub fn longest_read(&self) -> usize {
        self.rules.iter().map(|rule| rule.read.len()).max().unwrap_or(0)
    }

    /// Returns, for each symbol, whether an input word may hold it.
    pub fn allowed_in_input(&self) -> &[bool] {
        self.allowed_in_input.get_or_init(|| {
            let alphabet: SymbolTable = self.machine.input_alphabet().into_iter().collect();
            let mut allowed: Vec<_> =
                self.symbols.iter().map(|symbol| alphabet.contains(symbol)).collect();
            // On a tape, blanks may separate the parts of an input.
            if self.machine.kind.has_tape() {
                allowed[BLANK as usize] = true;
            }
            allowed
        })
    }

    /// Returns the form in which a finite automaton or a transducer is run. It is built once.
    pub fn bit_set_nfa(&self) -> &BitSetNfa {
        self.bit_set_nfa.get_or_init(|| BitSetNfa::new(self))
    }
}

impl CompiledRead {
    /// Returns how many input symbols the rule takes.
    pub fn len(&self) -> usize {
        match self {
            Self::Word(word) => word.len(),
            Self::OneOf(_) => 1,
        }
    }

    /// Returns whether the rule can take the beginning of `unread`.
    pub fn matches(&self, unread: &[SymbolId]) -> bool {
        match self {
            // Most words here have one symbol or none, too few to pay for a call to `memcmp`.
            Self::Word(word) => {
                word.len() <= unread.len() && word.iter().zip(unread).all(|(a, b)| a == b)
            }
            Self::OneOf(choices) => {
                unread.first().is_some_and(|next| choices.binary_search(next).is_ok())
            }
        }
    }
}

/// Translates the parts of a machine, and numbers each symbol when it first meets it.
struct Compiler<'a> {
    machine: &'a Machine,
    symbols: SymbolTable,
}

impl Compiler<'_> {
    fn symbol(&mut self, symbol: &Symbol) -> SymbolId {
        let (index, _) = self.symbols.insert_full(symbol.clone());
        index as SymbolId
    }

    fn word(&mut self, word: &[Symbol]) -> Vec<SymbolId> {
        word.iter().map(|symbol| self.symbol(symbol)).collect()
    }

    fn markers(&mut self) -> Option<EndMarkers> {
        if self.machine.kind != Kind::Lba {
            return None;
        }
        let [left, right] = &self.machine.conventions.markers;
        Some(EndMarkers { left: self.symbol(left), right: self.symbol(right) })
    }

    fn state_output(&mut self, state: StateId) -> Vec<SymbolId> {
        match self.machine.kind {
            Kind::Moore => self.word(&self.machine[state].output),
            _ => Vec::new(),
        }
    }

    fn rule(&mut self, rule: &Rule) -> CompiledRule {
        let label = &rule.label;
        CompiledRule {
            to: rule.to,
            read: self.read(label.read()),
            tapes: label.tapes().iter().map(|action| self.action(action)).collect(),
            output: match self.machine.kind {
                Kind::Moore => self.state_output(rule.to),
                _ => self.word(label.output()),
            },
            pop: self.word(label.pop()),
            push: self.word(label.push()),
        }
    }

    fn read(&mut self, read: Option<&Read>) -> CompiledRead {
        match read {
            None => CompiledRead::Word(Vec::new()),
            Some(Read::Word(word)) => CompiledRead::Word(self.word(word)),
            Some(range @ Read::Range(..)) => {
                let mut choices = self.word(&range.symbols());
                choices.sort_unstable();
                CompiledRead::OneOf(choices)
            }
        }
    }

    fn action(&mut self, action: &TapeAction) -> CompiledAction {
        CompiledAction {
            listed: self.word(action.read.symbols()),
            negated: matches!(action.read, Pattern::Except(_)),
            write: action.write.as_ref().map(|symbol| self.symbol(symbol)),
            offset: action.direction.offset(),
        }
    }
}
