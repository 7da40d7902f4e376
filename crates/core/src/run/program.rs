//! A machine with its symbols numbered, ready to run on any number of words.

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Trial;
use crate::finite::Graph;
use crate::{Kind, Machine, Pattern, Read, RuleId, StateId, Symbol};

/// A symbol's number.
pub(crate) type Sym = u32;
pub(crate) const BLANK: Sym = 0;
pub(crate) type Symbols = IndexSet<Symbol, FxBuildHasher>;

/// A machine prepared for running. Cloning is cheap.
#[derive(Clone)]
pub struct Program(pub(crate) Rc<Code>);

pub(crate) struct Code {
    pub machine: Rc<Machine>,
    pub symbols: Symbols,
    pub ops: Vec<Op>,
    /// The rules that can leave each state; none where the machine halts on entering.
    pub leaving: Vec<Vec<RuleId>>,
    pub starts: Vec<StateId>,
    pub initial_stack: Vec<Sym>,
    /// What a Moore machine writes in each state.
    pub state_outputs: Vec<Vec<Sym>>,
    pub markers: Option<[Sym; 2]>,
    pub one_way: bool,
    pub deterministic: bool,
    graph: OnceCell<Graph>,
    input_symbols: OnceCell<Vec<bool>>,
}

/// A rule in numbers.
pub(crate) struct Op {
    pub to: StateId,
    pub read: Reads,
    pub pop: Vec<Sym>,
    pub push: Vec<Sym>,
    pub output: Vec<Sym>,
    pub tapes: Vec<TapeOp>,
}

pub(crate) enum Reads {
    Word(Vec<Sym>),
    /// Sorted.
    OneOf(Vec<Sym>),
}

pub(crate) struct TapeOp {
    pub listed: Vec<Sym>,
    /// Whether it reads what is *not* listed.
    pub negated: bool,
    pub write: Option<Sym>,
    pub offset: i8,
}

/// The machine cannot run, since no state is marked as its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoStartState;

impl fmt::Display for NoStartState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the machine has no start state")
    }
}

impl std::error::Error for NoStartState {}

impl Program {
    pub fn new(machine: impl Into<Rc<Machine>>) -> Self {
        let machine: Rc<Machine> = machine.into();
        let conventions = &machine.conventions;
        let mut symbols = Symbols::default();
        let mut number = |word: &[Symbol]| -> Vec<Sym> {
            word.iter().map(|symbol| symbols.insert_full(symbol.clone()).0 as Sym).collect()
        };
        number(std::slice::from_ref(&conventions.blank));
        number(&machine.declared_alphabet);
        let markers = (machine.kind == Kind::Lba)
            .then(|| number(&conventions.markers))
            .map(|both| [both[0], both[1]]);
        let initial_stack =
            if machine.kind == Kind::Pda { number(&conventions.initial_stack) } else { Vec::new() };
        let moore = machine.kind == Kind::Moore;
        let state_outputs: Vec<_> = machine
            .states
            .iter()
            .map(|state| number(if moore { &state.output } else { &[] }))
            .collect();
        let mut ops = Vec::with_capacity(machine.rules.len());
        for rule in &machine.rules {
            let read = match rule.label.read() {
                Some(range @ Read::Range(..)) => {
                    let mut symbols = number(&range.symbols());
                    symbols.sort_unstable();
                    Reads::OneOf(symbols)
                }
                Some(Read::Word(word)) => Reads::Word(number(word)),
                None => Reads::Word(Vec::new()),
            };
            let tapes = rule.label.tapes().iter().map(|action| TapeOp {
                listed: number(action.read.symbols()),
                negated: matches!(action.read, Pattern::Except(_)),
                write: number(action.write.as_slice()).pop(),
                offset: action.direction.offset(),
            });
            let tapes = tapes.collect();
            let output = if moore {
                state_outputs[rule.to.index()].clone()
            } else {
                number(rule.label.output())
            };
            let (pop, push) = (number(rule.label.pop()), number(rule.label.push()));
            ops.push(Op { to: rule.to, read, pop, push, output, tapes });
        }
        let mut leaving = machine.rules_by_state();
        machine
            .state_ids()
            .filter(|&id| machine.halts_in(id))
            .for_each(|id| leaving[id.index()].clear());
        Self(Rc::new(Code {
            symbols,
            ops,
            leaving,
            starts: machine.starts().collect(),
            initial_stack,
            state_outputs,
            markers,
            one_way: machine.kind == Kind::Tm && conventions.one_way,
            deterministic: machine.is_deterministic(),
            graph: OnceCell::new(),
            input_symbols: OnceCell::new(),
            machine,
        }))
    }

    pub fn machine(&self) -> &Machine {
        &self.0.machine
    }

    /// Puts a word before the machine. Symbols that it does not know are allowed.
    pub fn on(&self, word: &[Symbol]) -> Result<Trial, NoStartState> {
        self.on_spelled(word.iter().map(Symbol::as_str))
    }

    /// Like [`Self::on`], from the text of each symbol, so that a long word is never stored twice.
    #[doc(hidden)]
    pub fn on_spelled(
        &self,
        word: impl Iterator<Item = impl AsRef<str>>,
    ) -> Result<Trial, NoStartState> {
        if self.0.starts.is_empty() {
            Err(NoStartState)
        } else {
            Ok(Trial::new(self.0.clone(), word))
        }
    }
}

impl Code {
    pub fn op(&self, rule: RuleId) -> &Op {
        &self.ops[rule.index()]
    }

    /// By number, whether a word may hold the symbol. On a tape, blanks may separate the parts of an input.
    pub fn input_symbols(&self) -> &[bool] {
        self.input_symbols.get_or_init(|| {
            let alphabet: Symbols = self.machine.input_alphabet().into_iter().collect();
            let mut allowed: Vec<_> =
                self.symbols.iter().map(|symbol| alphabet.contains(symbol)).collect();
            allowed[BLANK as usize] |= self.machine.kind.has_tape();
            allowed
        })
    }

    pub fn graph(&self) -> &Graph {
        self.graph.get_or_init(|| Graph::new(self))
    }
}

impl Reads {
    pub fn len(&self) -> usize {
        match self {
            Self::Word(word) => word.len(),
            Self::OneOf(_) => 1,
        }
    }

    pub fn matches(&self, unread: &[Sym]) -> bool {
        match self {
            Self::Word(word) => {
                word.len() <= unread.len() && word.iter().zip(unread).all(|(a, b)| a == b)
            }
            Self::OneOf(choices) => {
                unread.first().is_some_and(|next| choices.binary_search(next).is_ok())
            }
        }
    }
}
