//! Runs: deciding a word, and looking at any step afterwards.
//!
//! A [`Machine`] is compiled once into a [`Program`]. A program and a word make a [`Trial`], which
//! hands the word to the engine for its kind of machine: `finite`, `pushdown` or `turing`. The
//! engine returns a [`Record`], and the trial and the record together are a [`Run`].

mod budget;
mod compiled;
mod frame;
mod moves;
mod playback;
mod program;
mod timeline;
mod trial;
mod verdict;

use serde::{Deserialize, Serialize};

pub use self::budget::Budget;
pub(crate) use self::budget::Meter;
pub(crate) use self::compiled::{BLANK, CompiledMachine, CompiledRead, SymbolId};
pub use self::frame::{Excerpt, Frame, TapeView};
pub(crate) use self::moves::Configuration;
pub use self::program::{NoStartState, Program};
pub(crate) use self::timeline::Timeline;
pub use self::trial::Trial;
pub use self::verdict::{Limit, Outcome, Verdict};
use crate::finite::SetHistory;
use crate::turing::trim_blanks;
use crate::{Machine, RuleId, StateId, Word};

/// A path through the computation tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    /// The state in which the branch begins.
    pub start: StateId,
    /// The rules that it applies, in order.
    pub rules: Vec<RuleId>,
}

/// All that a run found out, in a form that can be sent between threads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub(crate) outcome: Outcome,
    /// The branch that the outcome rests on.
    pub(crate) timeline: Timeline,
    /// This is present where the run is shown as sets of states.
    pub(crate) sets: Option<SetHistory>,
    /// If this is set, the outcome stands, but its branch has too many steps to keep.
    pub(crate) branch_omitted: bool,
}

/// A finished or cut-off run of a machine on a word. [`Trial::run`] makes one.
pub struct Run {
    pub(crate) trial: Trial,
    pub(crate) record: Record,
}

impl Record {
    pub(crate) fn new(outcome: Outcome, timeline: Timeline) -> Self {
        Self { outcome, timeline, sets: None, branch_omitted: false }
    }

    /// Makes the record of an outcome that rests on `branch`.
    pub(crate) fn along(outcome: Outcome, trial: &Trial, branch: Branch) -> Self {
        Self::new(outcome, Timeline::new(trial.start(branch.start), branch.rules))
    }
}

impl Run {
    /// Returns how the run ended.
    pub fn verdict(&self) -> Verdict {
        match self.record.outcome {
            Outcome::Accepted => Verdict::Accept,
            Outcome::Rejected => Verdict::Reject,
            Outcome::Loops(_) => Verdict::Loop,
            Outcome::Undecided(_) | Outcome::BranchDied | Outcome::BranchOpen => Verdict::Undecided,
        }
    }

    /// Returns how many rules were applied on the branch that accepts, or else on one that gets
    /// furthest. Returns `None` where that branch is too long to work out.
    pub fn steps(&self) -> Option<u64> {
        if self.record.branch_omitted { None } else { Some(self.record.timeline.len()) }
    }

    /// Returns what a transducer wrote, or the first tape of a halted machine without its outer
    /// blanks and markers. Returns `None` for other machines, and for a run that did not halt.
    ///
    /// ```
    /// use deltastar_core::{Budget, Kind, Label, Machine, Program, Read, Rule, Symbol, Word};
    ///
    /// fn word(text: &str) -> Word {
    ///     text.chars().map(Symbol::from).collect()
    /// }
    ///
    /// let mut machine = Machine::new(Kind::Mealy);
    /// let flip = machine.add_state("flip");
    /// machine[flip].start = true;
    /// for (read, output) in [("0", "1"), ("1", "0")] {
    ///     let label = Label::Mealy { read: Read::Word(word(read)), output: word(output) };
    ///     machine.rules.push(Rule { from: flip, to: flip, label });
    /// }
    ///
    /// let run = Program::new(machine).on(&word("110"))?.run(Budget::default());
    /// assert_eq!(run.output(), Some(word("001")));
    /// # Ok::<(), deltastar_core::NoStartState>(())
    /// ```
    pub fn output(&self) -> Option<Word> {
        let kind = self.machine().kind;
        let has_output = kind.is_transducer() || kind.has_tape();
        let halted = matches!(
            self.record.outcome,
            Outcome::Accepted | Outcome::Rejected | Outcome::BranchDied
        );
        if !has_output || !halted {
            return None;
        }
        let last = self.last_configuration();
        let Some(tape) = last.tapes.first() else {
            return Some(self.trial.spell(&last.output));
        };
        let mut cells = tape.content().cells;
        if self.trial.compiled.markers.is_some() {
            let between_markers = cells.get(1..cells.len().saturating_sub(1)).unwrap_or_default();
            cells = trim_blanks(between_markers);
        }
        Some(self.trial.spell(cells))
    }

    /// Returns the machine that was run.
    pub fn machine(&self) -> &Machine {
        self.trial.machine()
    }

    /// Returns the configuration at the end of the branch that the verdict rests on.
    pub(crate) fn last_configuration(&self) -> Configuration {
        self.cursor(self.record.timeline.len()).config
    }

    /// Returns a cursor on that branch, after `step` steps.
    pub(crate) fn cursor(&self, step: u64) -> timeline::Cursor<'_> {
        self.record.timeline.cursor(&self.trial, step)
    }
}

#[doc(hidden)]
impl Run {
    pub fn trial(&self) -> &Trial {
        &self.trial
    }

    pub fn outcome(&self) -> &Outcome {
        &self.record.outcome
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    pub fn into_record(self) -> Record {
        self.record
    }
}
