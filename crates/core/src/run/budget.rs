//! Limits on a run, and the meter that enforces them.

use serde::{Deserialize, Serialize};

use crate::Kind;

const DEFAULT_STEPS: u64 = 100_000_000;
const WORK_BETWEEN_REPORTS: u64 = 1 << 20;

/// How long a run may go on. Finite and pushdown automata are always decided, unless the work is capped.
///
/// A run that is cut off is undecided, and never rejected:
///
/// ```
/// use deltastar_core::{Budget, Direction, Kind, Label, Machine, Pattern, Program, Rule, Symbol, TapeAction, Verdict};
///
/// // It walks over the a's, and accepts at the blank after them.
/// let mut machine = Machine::new(Kind::Tm);
/// let (walk, done) = (machine.add_state("walk"), machine.add_state("done"));
/// machine[walk].start = true;
/// machine[done].accepting = true;
/// for (symbol, to) in [('a', walk), ('_', done)] {
///     let action = TapeAction { read: Pattern::Is(symbol.into()), write: None, direction: Direction::Right };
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
    /// At most this many steps on each branch of a Turing machine.
    pub fn steps(steps: u64) -> Self {
        Self { steps, work: None }
    }

    /// A cap for any kind of machine, in units of about one step.
    pub fn work(work: u64) -> Self {
        Self { steps: work, work: Some(work) }
    }

    pub fn max_steps(self) -> u64 {
        self.steps
    }
}

pub(crate) struct Meter<'a> {
    pub max_steps: u64,
    max_work: u64,
    work: u64,
    next_report: u64,
    progress: &'a mut dyn FnMut(u64),
}

impl<'a> Meter<'a> {
    pub fn new(budget: Budget, kind: Kind, progress: &'a mut dyn FnMut(u64)) -> Self {
        // A search over branches needs more work than its depth, however small that is.
        let usual = if kind.has_tape() { budget.steps.max(DEFAULT_STEPS) } else { u64::MAX };
        let max_work = budget.work.unwrap_or(usual);
        Self {
            max_steps: budget.steps,
            max_work,
            work: 0,
            next_report: WORK_BETWEEN_REPORTS,
            progress,
        }
    }

    /// Counts `work` done on reaching `place`, and says whether there is budget left.
    pub fn spend(&mut self, work: u64, place: u64) -> bool {
        self.work = self.work.saturating_add(work);
        if self.work >= self.next_report {
            self.next_report = self.work.saturating_add(WORK_BETWEEN_REPORTS);
            (self.progress)(place);
        }
        self.work <= self.max_work
    }

    pub fn work_left(&self) -> u64 {
        self.max_work.saturating_sub(self.work)
    }
}
