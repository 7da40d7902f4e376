//! The one definition of a move, for every kind of machine.
//!
//! Stepping, the computation tree and the searches use it directly. The tuned engines are tested
//! against it.

use serde::{Deserialize, Serialize};

use super::Trial;
use super::compiled::{CompiledAction, CompiledMachine, EndMarkers, SymbolId};
use crate::turing::Tape;
use crate::{Kind, RuleId, StateId, TapeAcceptance};

/// All that a machine holds at one moment. The parts that its kind lacks stay empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Configuration {
    pub state: StateId,
    /// How many input symbols have been read.
    pub read: usize,
    /// The top of the stack is last.
    pub stack: Vec<SymbolId>,
    pub output: Vec<SymbolId>,
    pub tapes: Vec<Tape>,
}

impl Configuration {
    /// Returns how many cells the configuration keeps in memory.
    pub fn cell_count(&self) -> usize {
        let on_tapes: usize = self.tapes.iter().map(Tape::cell_count).sum();
        self.stack.len() + self.output.len() + on_tapes
    }

    /// Returns a copy that keeps no spare room.
    pub fn compact(&self) -> Self {
        let tapes = self.tapes.iter().map(Tape::compact).collect();
        Self { stack: self.stack.clone(), output: self.output.clone(), tapes, ..*self }
    }
}

impl CompiledMachine {
    /// Returns whether the action's pattern matches `symbol`.
    pub fn reads(action: &CompiledAction, symbol: SymbolId) -> bool {
        action.listed.contains(&symbol) != action.negated
    }

    /// Returns whether the action may be taken on a cell that holds `symbol`. It must read the
    /// symbol, and neither overwrite an end marker nor move past one.
    pub fn allows(&self, action: &CompiledAction, symbol: SymbolId) -> bool {
        if !Self::reads(action, symbol) {
            return false;
        }
        let Some(EndMarkers { left, right }) = self.markers else { return true };
        let overwrites = action.write.is_some_and(|written| written != symbol);
        let breaks_left = symbol == left && (overwrites || action.offset < 0);
        let breaks_right = symbol == right && (overwrites || action.offset > 0);
        !breaks_left && !breaks_right
    }
}

impl Trial {
    /// Returns the configuration in which a run from `state` begins.
    pub(crate) fn start(&self, state: StateId) -> Configuration {
        Configuration {
            state,
            read: 0,
            stack: self.compiled.initial_stack.iter().rev().copied().collect(),
            output: self.compiled.state_outputs[state.index()].clone(),
            tapes: self.initial_tapes(),
        }
    }

    fn initial_tapes(&self) -> Vec<Tape> {
        let machine = self.machine();
        if !machine.kind.has_tape() {
            return Vec::new();
        }
        let input = match self.compiled.markers {
            Some(EndMarkers { left, right }) => [&[left], &self.input[..], &[right]].concat(),
            None => self.input.to_vec(),
        };
        let mut tapes = vec![Tape::new(input)];
        tapes.resize(machine.conventions.tapes.max(1), Tape::new(Vec::new()));
        tapes
    }

    /// Returns the rules that apply to `config`, in the machine's order.
    pub(crate) fn moves<'a>(
        &'a self,
        config: &'a Configuration,
    ) -> impl Iterator<Item = RuleId> + 'a {
        self.compiled.leaving[config.state.index()].iter().copied().filter(move |&rule| {
            let rule = self.compiled.rule(rule);
            let mut actions = rule.tapes.iter().zip(&config.tapes);
            actions.all(|(action, tape)| self.compiled.allows(action, tape.scanned()))
                && rule.read.matches(&self.input[config.read..])
                && rule.pop.len() <= config.stack.len()
                && rule.pop.iter().zip(config.stack.iter().rev()).all(|(a, b)| a == b)
        })
    }

    /// Applies a rule that [`Self::moves`] offered.
    pub(crate) fn apply(&self, rule: RuleId, config: &mut Configuration) {
        let rule = self.compiled.rule(rule);
        config.state = rule.to;
        config.read += rule.read.len();
        config.stack.truncate(config.stack.len() - rule.pop.len());
        config.stack.extend(rule.push.iter().rev());
        config.output.extend(&rule.output);
        for (action, tape) in rule.tapes.iter().zip(&mut config.tapes) {
            if let Some(symbol) = action.write {
                tape.write(symbol);
            }
            let would_fall_off = self.compiled.one_way && tape.head() == 0 && action.offset < 0;
            if !would_fall_off {
                tape.move_head(action.offset);
            }
        }
    }

    /// Returns the configuration to which `rule` leads from `config`.
    pub(crate) fn after(&self, rule: RuleId, config: &Configuration) -> Configuration {
        let mut next = config.compact();
        self.apply(rule, &mut next);
        next
    }

    /// Returns whether some rule applies to `config`.
    pub(crate) fn can_move(&self, config: &Configuration) -> bool {
        self.moves(config).next().is_some()
    }

    /// Returns whether `config` is an accepting configuration.
    pub(crate) fn accepts(&self, config: &Configuration) -> bool {
        let machine = self.machine();
        let conventions = &machine.conventions;
        let state = &machine[config.state];
        let has_read_all = config.read == self.input.len();
        match machine.kind {
            Kind::Dfa | Kind::Nfa => has_read_all && state.accepting,
            Kind::Moore | Kind::Mealy => has_read_all,
            Kind::Pda => {
                has_read_all
                    && conventions.stack_acceptance.holds(state.accepting, config.stack.is_empty())
            }
            Kind::Tm | Kind::Lba if state.rejecting => false,
            Kind::Tm | Kind::Lba => match conventions.tape_acceptance {
                TapeAcceptance::FinalState => state.accepting,
                TapeAcceptance::HaltingInFinalState => state.accepting && !self.can_move(config),
                TapeAcceptance::Halting => !self.can_move(config),
            },
        }
    }
}
