//! Runs: deciding a word, and looking at any step afterwards.

mod budget;
mod frame;
mod moves;
mod program;
mod timeline;
mod trial;

use std::ops::RangeInclusive;

pub use budget::Budget;
pub(crate) use budget::Meter;
pub use frame::{Excerpt, Frame, TapeView};
pub(crate) use moves::Config;
pub(crate) use program::{BLANK, Code, Reads, Sym};
pub use program::{NoStartState, Program};
use serde::{Deserialize, Serialize};
pub(crate) use timeline::Timeline;
pub use trial::Trial;

use crate::finite::SetHistory;
use crate::{LoopProof, Machine, RuleId, StateId, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    Accept,
    Reject,
    /// Proved never to halt.
    Loop,
    /// The budget ran out first.
    Undecided,
}

/// A verdict with its grounds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Accepted,
    Rejected,
    Loops(LoopProof),
    Undecided(Limit),
    /// A branch chosen by hand has no move left, which says nothing of the others.
    BranchDied,
    /// A branch chosen by hand could go on.
    BranchOpen,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    /// More budget would take the run further.
    Budget,
    Memory,
}

/// A path through the computation tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    pub start: StateId,
    pub rules: Vec<RuleId>,
}

/// All that a run found out, in a form that can be sent between threads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub(crate) outcome: Outcome,
    pub(crate) timeline: Timeline,
    /// Present where the run is shown as sets of states.
    pub(crate) sets: Option<SetHistory>,
    /// The verdict stands, but its branch has too many steps to keep.
    pub(crate) branch_omitted: bool,
}

/// A finished or cut-off run of a machine on a word.
pub struct Run {
    pub(crate) trial: Trial,
    pub(crate) record: Record,
}

impl Verdict {
    /// The word that files and JSON use.
    pub fn key(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Loop => "loop",
            Self::Undecided => "undecided",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Accept => "Accepted",
            Self::Reject => "Rejected",
            Self::Loop => "Loops forever",
            Self::Undecided => "Undecided",
        }
    }
}

impl Record {
    pub(crate) fn new(outcome: Outcome, timeline: Timeline) -> Self {
        Self { outcome, timeline, sets: None, branch_omitted: false }
    }
}

impl Run {
    pub fn verdict(&self) -> Verdict {
        match self.record.outcome {
            Outcome::Accepted => Verdict::Accept,
            Outcome::Rejected => Verdict::Reject,
            Outcome::Loops(_) => Verdict::Loop,
            Outcome::Undecided(_) | Outcome::BranchDied | Outcome::BranchOpen => Verdict::Undecided,
        }
    }

    /// The rules applied on the branch that accepts, or else on one that gets furthest.
    /// `None` where that branch is too long to work out.
    pub fn steps(&self) -> Option<u64> {
        (!self.record.branch_omitted).then(|| self.record.timeline.len())
    }

    /// What a transducer wrote, or the first tape of a halted machine without its outer blanks and markers.
    ///
    /// ```
    /// use deltastar_core::{Budget, Kind, Label, Machine, Program, Read, Rule, Symbol};
    ///
    /// let mut machine = Machine::new(Kind::Mealy);
    /// let only = machine.add_state("flip");
    /// machine[only].start = true;
    /// let word = |text: &str| Vec::from_iter(text.chars().map(Symbol::from));
    /// for (read, output) in [("0", "1"), ("1", "0")] {
    ///     let label = Label::Mealy { read: Read::Word(word(read)), output: word(output) };
    ///     machine.rules.push(Rule { from: only, to: only, label });
    /// }
    ///
    /// let run = Program::new(machine).on(&word("110"))?.run(Budget::default());
    /// assert_eq!(run.output(), Some(word("001")));
    /// # Ok::<(), deltastar_core::NoStartState>(())
    /// ```
    pub fn output(&self) -> Option<Word> {
        let kind = self.machine().kind;
        let halted = matches!(
            self.record.outcome,
            Outcome::Accepted | Outcome::Rejected | Outcome::BranchDied
        );
        if !halted || !(kind.is_transducer() || kind.has_tape()) {
            return None;
        }
        let last = self.last_config();
        let Some(tape) = last.tapes.first() else { return Some(self.trial.spell(&last.output)) };
        let mut cells = tape.content().1;
        if self.trial.code.markers.is_some() {
            cells = crate::turing::trim_blanks(
                cells.get(1..cells.len().saturating_sub(1)).unwrap_or_default(),
            )
            .1;
        }
        Some(self.trial.spell(cells))
    }

    pub fn machine(&self) -> &Machine {
        self.trial.machine()
    }

    pub(crate) fn last_config(&self) -> Config {
        self.record.timeline.cursor(&self.trial, self.record.timeline.len()).config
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

    /// Whether a step is one symbol read by a set of states, rather than one rule.
    pub fn shows_sets(&self) -> bool {
        self.record.sets.is_some()
    }

    pub fn last_step(&self) -> u64 {
        self.record.sets.as_ref().map_or(self.record.timeline.len(), |sets| sets.read as u64)
    }

    /// The first `max` rules of the branch that the verdict rests on.
    pub fn branch(&self, max: usize) -> Branch {
        let mut cursor = self.record.timeline.cursor(&self.trial, 0);
        Branch {
            start: cursor.config.state,
            rules: std::iter::from_fn(|| cursor.advance()).take(max).collect(),
        }
    }

    /// The given steps, as far as the run has them, with up to `radius` symbols each side of every head.
    pub fn frames(&self, steps: RangeInclusive<u64>, radius: usize) -> Vec<Frame> {
        let (first, last) = (*steps.start(), self.last_step().min(*steps.end()));
        if let Some(sets) = &self.record.sets {
            return sets.frames(&self.trial, first..=last, radius);
        }
        let mut cursor = self.record.timeline.cursor(&self.trial, first.saturating_sub(1));
        let frames = (first..=last).map(|step| {
            let before: Vec<_> =
                cursor.config.tapes.iter().map(|tape| (tape.head(), tape.scanned())).collect();
            let rule = if step > 0 { cursor.advance() } else { None };
            let mut frame = self.trial.frame(&cursor.config, step, radius);
            frame.rules.extend(rule);
            for (view, (head, symbol)) in frame.tapes.iter_mut().zip(before) {
                view.before = rule.map(|_| (head, self.trial.symbol(symbol).clone()));
            }
            frame
        });
        frames.collect()
    }

    pub fn frame(&self, step: u64, radius: usize) -> Frame {
        let step = step.min(self.last_step());
        self.frames(step..=step, radius).pop().unwrap_or_default()
    }

    /// The first of the given steps whose state or rule passes its test.
    pub fn find_step(
        &self,
        steps: RangeInclusive<u64>,
        state_test: &dyn Fn(StateId) -> bool,
        rule_test: &dyn Fn(RuleId) -> bool,
    ) -> Option<u64> {
        if self.shows_sets() {
            let passes = |frame: &Frame| {
                frame.states.iter().any(|&state| state_test(state))
                    || frame.rules.iter().any(|&rule| rule_test(rule))
            };
            return self.frames(steps, 0).into_iter().find(passes).map(|frame| frame.step);
        }
        let mut cursor = self.record.timeline.cursor(&self.trial, steps.start().saturating_sub(1));
        while cursor.step < *steps.end() {
            if rule_test(cursor.advance()?) || state_test(cursor.config.state) {
                return Some(cursor.step);
            }
        }
        None
    }

    /// How many cells the heads were on, over all tapes.
    pub fn cells_visited(&self) -> u64 {
        let mut cursor = self.record.timeline.cursor(&self.trial, 0);
        let mut spans = vec![(0, 0); cursor.config.tapes.len()];
        while cursor.step < self.last_step() && cursor.advance().is_some() {
            spans.iter_mut().zip(&cursor.config.tapes).for_each(|(span, tape)| {
                *span = (tape.head().min(span.0), tape.head().max(span.1))
            });
        }
        spans.iter().map(|span| span.1.abs_diff(span.0) + 1).sum()
    }

    /// A run that was proved to loop, with some more rounds to watch.
    pub fn prolonged(&self) -> Option<Self> {
        const MORE_STEPS: u64 = 60;
        let Outcome::Loops(LoopProof { period, .. }) = self.record.outcome else { return None };
        let (mut record, rounds) = (self.record.clone(), MORE_STEPS.div_ceil(period));
        let Timeline { forced, chosen, .. } = &mut record.timeline;
        match chosen.len().checked_sub(period as usize) {
            Some(last_round) => chosen.extend(chosen[last_round..].repeat(rounds as usize)),
            None => *forced += rounds * period,
        }
        Some(self.trial.replay(record))
    }

    /// The rules that apply at `step` of the branch.
    pub fn choices(&self, step: u64) -> Vec<RuleId> {
        self.trial.moves(&self.record.timeline.cursor(&self.trial, step).config).collect()
    }
}
