//! What is lit, selected or flagged in a scene.

use deltastar_core::{RuleId, StateId, Verdict};
use deltastar_editor::Selection;
use deltastar_formats::Breakpoints;
use rustc_hash::FxHashSet;

/// What a step of a run lights up. The states are sorted.
#[derive(Default)]
pub struct Glow {
    pub states: Vec<StateId>,
    pub by_epsilon: Vec<StateId>,
    pub rules: FxHashSet<RuleId>,
    /// The verdict, if the step is the last.
    pub verdict: Option<Verdict>,
}

/// Everything that is drawn onto a scene.
#[derive(Default)]
pub struct Marks {
    pub glow: Glow,
    /// The selection, or `None` where items cannot be picked.
    pub selection: Option<Selection>,
    pub breakpoints: Breakpoints,
    /// What the warnings are about.
    pub flagged_states: Vec<StateId>,
    pub flagged_rules: Vec<RuleId>,
}
