//! A machine that is ready to run on any number of words.

use std::fmt;
use std::rc::Rc;

use super::{CompiledMachine, Trial};
use crate::{Machine, Symbol};

/// A machine prepared for running. Make it once and use it for every word; cloning it is cheap.
#[derive(Clone)]
pub struct Program {
    pub(crate) compiled: Rc<CompiledMachine>,
}

/// The error of a machine that cannot run, since no state is marked as its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoStartState;

impl fmt::Display for NoStartState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the machine has no start state")
    }
}

impl std::error::Error for NoStartState {}

impl Program {
    /// Prepares `machine` for running.
    pub fn new(machine: impl Into<Rc<Machine>>) -> Self {
        Self { compiled: Rc::new(CompiledMachine::new(machine.into())) }
    }

    /// Returns the machine that this program runs.
    pub fn machine(&self) -> &Machine {
        &self.compiled.machine
    }

    /// Gives the machine a word as its input. The word may have symbols that the machine lacks.
    ///
    /// # Errors
    ///
    /// Fails if the machine has no start state.
    pub fn on(&self, word: &[Symbol]) -> Result<Trial, NoStartState> {
        self.on_spelled(word.iter().map(Symbol::as_str))
    }

    /// Does as [`Self::on`] from the text of each symbol, so that a long word is not stored twice.
    #[doc(hidden)]
    pub fn on_spelled(
        &self,
        word: impl Iterator<Item = impl AsRef<str>>,
    ) -> Result<Trial, NoStartState> {
        if self.compiled.starts.is_empty() {
            return Err(NoStartState);
        }
        Ok(Trial::new(self.compiled.clone(), word))
    }
}
