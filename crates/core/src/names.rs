//! Names for new states and variables that do not collide with the old ones.

use rustc_hash::{FxHashMap, FxHashSet};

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
