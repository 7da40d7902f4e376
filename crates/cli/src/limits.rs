//! The options that bound the work of several commands.

use deltastar_core::{Budget, SizeLimit};

use crate::progress::Progress;

/// Smaller constructions end before anyone could read a count.
const SIZE_WORTH_SHOWING: usize = 100_000;
/// A count is redrawn about this often, since reports come for every state.
const SIZE_BETWEEN_REDRAWS: usize = 1024;

#[derive(clap::Args)]
pub struct MaxSteps {
    /// Call a Turing machine undecided after this many steps
    #[arg(long, value_name = "N", default_value_t = Budget::default().max_steps())]
    max_steps: u64,
}

#[derive(clap::Args)]
pub struct MaxSize {
    /// Stop a construction at this many states, rules or symbols
    #[arg(long, value_name = "N", default_value_t = SizeLimit::default().max)]
    max_size: usize,
}

impl MaxSteps {
    pub fn budget(&self) -> Budget {
        Budget::steps(self.max_steps)
    }
}

impl MaxSize {
    /// Does the work within the limit, and shows its progress once it is large.
    pub fn spend<T>(&self, work: impl FnOnce(SizeLimit) -> T) -> T {
        let progress = Progress::default();
        let report = |count: usize, unit: &'static str| {
            // A construction may count in twos.
            if count > SIZE_WORTH_SHOWING && count % SIZE_BETWEEN_REDRAWS < 2 {
                progress.show(count as u64, unit);
            }
        };
        work(SizeLimit::new(self.max_size).reporting_to(&report))
    }
}
