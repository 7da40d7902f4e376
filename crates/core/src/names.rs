//! Names for new states and variables that do not collide with the old ones.

use rustc_hash::{FxHashMap, FxHashSet};

const LETTER_COUNT: usize = 26;

/// A supply of names that are not in use.
#[derive(Clone, Default)]
pub struct Names {
    taken: FxHashSet<String>,
    /// The last number that was tried after each stem.
    last_numbers: FxHashMap<String, usize>,
}

impl Names {
    /// Makes a supply that avoids the names in `taken`.
    pub fn besides<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    /// Marks `name` as taken, and returns whether it was free.
    pub fn claim(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }

    /// Takes `name` itself, or else `name` with a prime or two, or else its stem with a number.
    pub fn like(&mut self, name: &str) -> String {
        let suffixes: &[&str] = if name.ends_with("''") { &[""] } else { &["", "'", "''"] };
        for suffix in suffixes {
            let candidate = with_suffix(name, suffix);
            if self.claim(&candidate) {
                return candidate;
            }
        }
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        self.numbered(stem)
    }

    /// Takes `stem` with the next free number, counting from 1.
    pub fn numbered(&mut self, stem: &str) -> String {
        let number = self.last_numbers.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let candidate = with_suffix(stem, &number.to_string());
            if self.taken.insert(candidate.clone()) {
                return candidate;
            }
        }
    }

    /// Returns the name at `index` in the sequence A to Z, A1 to Z1, and so on.
    pub fn letter(index: usize) -> String {
        let letter = char::from(b'A' + (index % LETTER_COUNT) as u8);
        match index / LETTER_COUNT {
            0 => letter.to_string(),
            round => format!("{letter}{round}"),
        }
    }
}

/// Appends `suffix`, inside the brackets if the name is like `<term>`.
fn with_suffix(name: &str, suffix: &str) -> String {
    match name.strip_suffix('>') {
        Some(inside) => format!("{inside}{suffix}>"),
        None => format!("{name}{suffix}"),
    }
}
