//! The one definition of a move, for every kind of machine.
//!
//! Stepping, the computation tree and the searches use it directly. The tuned engines are tested against it.

use serde::{Deserialize, Serialize};

use super::Trial;
use super::program::{Code, Sym, TapeOp};
use crate::turing::Tape;
use crate::{Kind, RuleId, StateId, TapeAcceptance};

/// A configuration. The parts that a kind of machine lacks stay empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Config {
    pub state: StateId,
    /// How many input symbols have been read.
    pub read: usize,
    /// Top last.
    pub stack: Vec<Sym>,
    pub output: Vec<Sym>,
    pub tapes: Vec<Tape>,
}

impl Config {
    /// How many cells it keeps in memory.
    pub fn size(&self) -> usize {
        self.stack.len() + self.output.len() + self.tapes.iter().map(Tape::size).sum::<usize>()
    }

    /// A copy that keeps no spare room.
    pub fn compact(&self) -> Self {
        let tapes = self.tapes.iter().map(Tape::compact).collect();
        Self { stack: self.stack.clone(), output: self.output.clone(), tapes, ..*self }
    }
}

impl Code {
    /// Whether the action reads `symbol`, markers aside.
    pub fn reads(action: &TapeOp, symbol: Sym) -> bool {
        action.listed.contains(&symbol) != action.negated
    }

    /// Whether the action may be taken on a cell that holds `symbol`.
    pub fn fits(&self, action: &TapeOp, symbol: Sym) -> bool {
        let breaks_marker = |[left, right]: [Sym; 2]| {
            let overwrites = action.write.is_some_and(|written| written != symbol);
            (symbol == left && (overwrites || action.offset < 0))
                || (symbol == right && (overwrites || action.offset > 0))
        };
        Self::reads(action, symbol) && !self.markers.is_some_and(breaks_marker)
    }
}

impl Trial {
    pub(crate) fn start(&self, state: StateId) -> Config {
        let code = &self.code;
        let mut tapes = Vec::new();
        if code.machine.kind.has_tape() {
            tapes.push(Tape::new(match code.markers {
                Some([left, right]) => [&[left], &self.input[..], &[right]].concat(),
                None => self.input.to_vec(),
            }));
            tapes.resize(code.machine.conventions.tapes.max(1), Tape::new(Vec::new()));
        }
        let stack = code.initial_stack.iter().rev().copied().collect();
        Config { state, read: 0, stack, output: code.state_outputs[state.index()].clone(), tapes }
    }

    /// The rules that apply, in the machine's order.
    pub(crate) fn moves<'a>(&'a self, config: &'a Config) -> impl Iterator<Item = RuleId> + 'a {
        self.code.leaving[config.state.index()].iter().copied().filter(move |&rule| {
            let op = self.code.op(rule);
            op.tapes
                .iter()
                .zip(&config.tapes)
                .all(|(action, tape)| self.code.fits(action, tape.scanned()))
                && op.read.matches(&self.input[config.read..])
                && op.pop.len() <= config.stack.len()
                && op.pop.iter().zip(config.stack.iter().rev()).all(|(a, b)| a == b)
        })
    }

    /// Applies a rule that [`Self::moves`] offered.
    pub(crate) fn apply(&self, rule: RuleId, config: &mut Config) {
        let op = self.code.op(rule);
        config.state = op.to;
        config.read += op.read.len();
        config.stack.truncate(config.stack.len() - op.pop.len());
        config.stack.extend(op.push.iter().rev());
        config.output.extend(&op.output);
        for (action, tape) in op.tapes.iter().zip(&mut config.tapes) {
            if let Some(symbol) = action.write {
                tape.write(symbol);
            }
            if !(self.code.one_way && tape.head() == 0 && action.offset < 0) {
                tape.shift(action.offset);
            }
        }
    }

    pub(crate) fn after(&self, rule: RuleId, config: &Config) -> Config {
        let mut next = config.compact();
        self.apply(rule, &mut next);
        next
    }

    pub(crate) fn accepts(&self, config: &Config) -> bool {
        let machine = &self.code.machine;
        let state = &machine[config.state];
        let read_all = config.read == self.input.len();
        let halted = || self.moves(config).next().is_none();
        match machine.kind {
            Kind::Dfa | Kind::Nfa => read_all && state.accepting,
            Kind::Moore | Kind::Mealy => read_all,
            Kind::Pda => {
                read_all
                    && machine
                        .conventions
                        .stack_acceptance
                        .holds(state.accepting, config.stack.is_empty())
            }
            Kind::Tm | Kind::Lba if state.rejecting => false,
            Kind::Tm | Kind::Lba => match machine.conventions.tape_acceptance {
                TapeAcceptance::FinalState => state.accepting,
                TapeAcceptance::HaltingInFinalState => state.accepting && halted(),
                TapeAcceptance::Halting => halted(),
            },
        }
    }
}
