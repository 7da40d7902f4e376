//! What is lit, selected or flagged in a scene.

use std::rc::Rc;

use deltastar_core::{Machine, RuleId, StateId, Verdict};
use deltastar_editor::{RunPlayer, Selection};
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

impl Glow {
    /// Returns what the player's step lights up in `machine`, which is nothing unless it runs that.
    pub fn of(player: &RunPlayer, machine: &Rc<Machine>) -> Self {
        if player.machine() != machine {
            return Self::default();
        }
        let frame = player.frame();
        let mut glow = Self {
            states: frame.states.clone(),
            by_epsilon: frame.by_epsilon.clone(),
            rules: FxHashSet::default(),
            verdict: player.ended().filter(|_| frame.step > 0).map(|run| run.verdict()),
        };
        // While the class is asked for the next move, the last one would only distract.
        if player.question().is_none() || player.is_at_end() {
            glow.rules.extend(&frame.rules);
        }
        glow
    }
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
