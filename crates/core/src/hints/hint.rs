//! A hint, and the edit that would settle it.

use crate::describe::Prose;
use crate::{Label, RuleId, StateId, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    /// A warning is probably a mistake; the rest are worth knowing.
    pub is_warning: bool,
    pub message: Prose,
    /// The states and the rules that the hint is about.
    pub states: Vec<StateId>,
    pub rules: Vec<RuleId>,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fix {
    MakeStart(StateId),
    TreatAsNfa,
    /// Send these missing moves to a new trap state.
    AddTrap(Vec<(StateId, Symbol)>),
    RemoveStates(Vec<StateId>),
    ExtendAlphabet(Vec<Symbol>),
    UseAsBlank(Symbol),
    StartStackWith(Vec<Symbol>),
    /// Make one stack symbol of these two wherever they stand together.
    JoinSymbols([Symbol; 2]),
    /// Give these rules these labels instead. The text says what that means.
    Relabel(&'static str, Vec<(RuleId, Vec<Label>)>),
}

impl Hint {
    pub(super) fn note(message: Prose) -> Self {
        Self { is_warning: false, message, states: Vec::new(), rules: Vec::new(), fix: None }
    }

    pub(super) fn warning(message: Prose) -> Self {
        Self { is_warning: true, ..Self::note(message) }
    }
}
