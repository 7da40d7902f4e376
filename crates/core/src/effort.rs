//! What constructions share: a limit on their growth, and names that do not collide.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::describe::grouped;

/// How large a construction may grow, and who hears how far it has got.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// In states, rules or symbols, whichever the construction makes.
    pub most: usize,
    pub progress: &'a dyn Fn(usize, &'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget {
    pub most: usize,
    pub unit: &'static str,
}

pub type Within<T> = Result<T, OverBudget>;

impl Default for Effort<'_> {
    fn default() -> Self {
        Self { most: 2_000_000, progress: &|_, _| {} }
    }
}

impl Effort<'_> {
    pub fn allow(self, count: usize, unit: &'static str) -> Within<()> {
        (self.progress)(count, unit);
        if count <= self.most { Ok(()) } else { Err(OverBudget { most: self.most, unit }) }
    }

    /// For what there may be so many times as much of.
    #[must_use]
    pub fn times(self, factor: usize) -> Self {
        Self { most: self.most.saturating_mul(factor), progress: &|_, _| {} }
    }
}

impl fmt::Display for OverBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "It grew past the budget of {} {}, so it was stopped.",
            grouped(self.most as u64),
            self.unit
        )
    }
}

/// Hands out names that are not in use.
#[derive(Clone, Default)]
pub struct Names {
    taken: FxHashSet<String>,
    counts: FxHashMap<String, usize>,
}

impl Names {
    pub fn besides<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    /// Whether the name was free.
    pub fn claim(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }

    /// The name itself, or else with a prime or two, or else with a number.
    pub fn like(&mut self, name: &str) -> String {
        let primed = ["", "'", "''"]
            .into_iter()
            .filter(|primes| primes.is_empty() || !name.ends_with("''"))
            .map(|primes| match name.strip_suffix('>') {
                Some(inside) => format!("{inside}{primes}>"),
                None => format!("{name}{primes}"),
            });
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        { primed }.find(|name| self.claim(name)).unwrap_or_else(|| self.numbered(stem))
    }

    /// The stem with the next free number from 1.
    pub fn numbered(&mut self, stem: &str) -> String {
        let count = self.counts.entry(stem.to_owned()).or_default();
        loop {
            *count += 1;
            let name = stem
                .strip_suffix('>')
                .map_or_else(|| format!("{stem}{count}"), |inside| format!("{inside}{count}>"));
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// A to Z, then A1 to Z1, and so on.
    pub fn letter(place: usize) -> String {
        let letter = char::from(b'A' + (place % 26) as u8);
        if place < 26 { letter.to_string() } else { format!("{letter}{}", place / 26) }
    }
}
