//! The limit that a caller sets on a run, and the meter that enforces it.

use serde::{Deserialize, Serialize};

use crate::Kind;
use crate::budgets::runs::DEFAULT_STEPS;

/// This much work takes milliseconds, so progress looks smooth and reporting it costs little.
const WORK_BETWEEN_REPORTS: u64 = 1 << 20;

/// How long a run may go on.
///
/// The default is a hundred million steps. Finite and pushdown automata are always decided, unless
/// the work is capped with [`Budget::work`]. A run that is cut off is undecided, and never
/// rejected:
///
/// ```
/// use deltastar_core::{
///     Budget, Direction, Kind, Label, Machine, Pattern, Program, Rule, Symbol, TapeAction,
///     Verdict,
/// };
///
/// // It walks over the a's, and accepts at the blank after them.
/// let mut machine = Machine::new(Kind::Tm);
/// let walk = machine.add_state("walk");
/// let done = machine.add_state("done");
/// machine[walk].start = true;
/// machine[done].accepting = true;
/// for (symbol, to) in [('a', walk), ('_', done)] {
///     let read = Pattern::Is(symbol.into());
///     let action = TapeAction { read, write: None, direction: Direction::Right };
///     machine.rules.push(Rule { from: walk, to, label: Label::Tape(vec![action]) });
/// }
///
/// let trial = Program::new(machine).on(&vec![Symbol::from('a'); 100])?;
/// assert_eq!(trial.run(Budget::steps(100)).verdict(), Verdict::Undecided);
/// assert_eq!(trial.run(Budget::steps(101)).verdict(), Verdict::Accept);
/// # Ok::<(), deltastar_core::NoStartState>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Budget {
    steps: u64,
    work: Option<u64>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::steps(DEFAULT_STEPS)
    }
}

impl Budget {
    /// Makes a budget of at most this many steps on each branch of a Turing machine.
    pub fn steps(steps: u64) -> Self {
        Self { steps, work: None }
    }

    /// Makes a budget that caps the work of any kind of machine, over all its branches. A unit of
    /// work takes about as long as one step.
    pub fn work(work: u64) -> Self {
        Self { steps: work, work: Some(work) }
    }

    /// Returns how many steps a branch of a Turing machine may make.
    pub fn max_steps(self) -> u64 {
        self.steps
    }
}

/// Counts an engine's work against a [`Budget`], and reports its progress.
pub(crate) struct Meter<'a> {
    pub max_steps: u64,
    max_work: u64,
    work: u64,
    /// Progress is next reported when `work` reaches this.
    next_report: u64,
    report: &'a mut dyn FnMut(u64),
}

impl<'a> Meter<'a> {
    pub fn new(budget: Budget, kind: Kind, report: &'a mut dyn FnMut(u64)) -> Self {
        let max_work = match budget.work {
            Some(work) => work,
            // A search over branches needs more work than its depth, however small that is.
            None if kind.has_tape() => budget.steps.max(DEFAULT_STEPS),
            None => u64::MAX,
        };
        Self {
            max_steps: budget.steps,
            max_work,
            work: 0,
            next_report: WORK_BETWEEN_REPORTS,
            report,
        }
    }

    /// Counts `work`, and returns whether the run is still within its budget. `progress` is the
    /// steps made on a tape, or else the input symbols read.
    pub fn spend(&mut self, work: u64, progress: u64) -> bool {
        self.work = self.work.saturating_add(work);
        if self.work >= self.next_report {
            self.next_report = self.work.saturating_add(WORK_BETWEEN_REPORTS);
            (self.report)(progress);
        }
        self.is_within_budget()
    }

    pub fn is_within_budget(&self) -> bool {
        self.work <= self.max_work
    }

    pub fn work_left(&self) -> u64 {
        self.max_work.saturating_sub(self.work)
    }
}
