//! The runs that a lesson makes on the side.

use std::rc::Rc;

use deltastar_core::budgets::labs::MAX_LESSON_RUN_WORK;
use deltastar_core::language::LanguageError;
use deltastar_core::{Budget, Machine, Program, Run, Symbol, Trial};

use crate::error::Result;

pub fn trial(machine: &Rc<Machine>, word: &[Symbol]) -> Result<Trial> {
    Program::new(Rc::clone(machine)).on(word).map_err(|_| LanguageError::NoStartState.into())
}

/// Runs the machine on the word, within a small budget.
pub fn run(machine: &Rc<Machine>, word: &[Symbol]) -> Result<Run> {
    Ok(trial(machine, word)?.run(Budget::work(MAX_LESSON_RUN_WORK)))
}
