//! A limit on how large a construction may grow.

use std::fmt;

use crate::budgets::constructions::DEFAULT_SIZE;
use crate::describe::grouped;

/// How large a construction may grow.
///
/// Many constructions can grow exponentially, so each takes a limit, and stops with
/// [`LimitExceeded`] rather than fill the memory. The default is two million.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct SizeLimit<'a> {
    /// The largest size allowed, in states, rules or symbols, whichever the construction makes.
    pub max: usize,
    /// Hears how far the construction has got: a count and its unit.
    #[doc(hidden)]
    pub progress: &'a dyn Fn(usize, &'static str),
    /// Whether a construction set `max` for itself, in place of its caller's.
    is_fixed: bool,
}

/// The error of a construction that grew past its [`SizeLimit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LimitExceeded {
    /// The size that was passed.
    pub max: usize,
    /// What was counted, in the plural, such as `states`.
    pub unit: &'static str,
    /// Whether the construction has a limit of its own, so that a higher [`SizeLimit`] would not
    /// help.
    pub is_fixed: bool,
}

impl Default for SizeLimit<'_> {
    fn default() -> Self {
        Self::new(DEFAULT_SIZE)
    }
}

impl SizeLimit<'_> {
    /// Makes a limit of `max` states, rules or symbols.
    pub fn new(max: usize) -> Self {
        Self { max, progress: &|_, _| {}, is_fixed: false }
    }

    /// Has `progress` told now and then how far a construction has got.
    #[doc(hidden)]
    pub fn reporting_to(self, progress: &dyn Fn(usize, &'static str)) -> SizeLimit<'_> {
        SizeLimit { max: self.max, progress, is_fixed: self.is_fixed }
    }

    /// Keeps the listener, and sets a maximum that the caller has no say in.
    #[doc(hidden)]
    #[must_use]
    pub fn with_max(self, max: usize) -> Self {
        Self { max, is_fixed: true, ..self }
    }

    /// Lowers the maximum to `max`, if it is higher.
    #[doc(hidden)]
    #[must_use]
    pub fn at_most(self, max: usize) -> Self {
        if self.max < max { self } else { self.with_max(max) }
    }

    /// Reports `count` as progress, and fails if it is past the limit.
    #[doc(hidden)]
    pub fn allow(self, count: usize, unit: &'static str) -> Result<(), LimitExceeded> {
        (self.progress)(count, unit);
        if count > self.max {
            return Err(LimitExceeded { max: self.max, unit, is_fixed: self.is_fixed });
        }
        Ok(())
    }

    /// Makes a silent limit for something that there may be `factor` times as much of.
    #[doc(hidden)]
    #[must_use]
    pub fn times(self, factor: usize) -> Self {
        Self { max: self.max.saturating_mul(factor), progress: &|_, _| {}, ..self }
    }
}

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let max = grouped(self.max as u64);
        write!(f, "It grew past the budget of {max} {}, so it was stopped.", self.unit)
    }
}

impl std::error::Error for LimitExceeded {}
