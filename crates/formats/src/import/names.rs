//! Makes the names of states unique, which other programs do not ask of them.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

#[derive(Default)]
pub(super) struct UniqueNames {
    /// The names in the order they were given out, each with how many were made by numbering it.
    copies: IndexMap<String, usize, FxBuildHasher>,
}

impl UniqueNames {
    /// Gives out `wanted`, or a name like `wanted (2)` if that is taken, or one like `q3` if it is
    /// empty.
    pub fn add(&mut self, wanted: &str) -> String {
        let base =
            if wanted.is_empty() { format!("q{}", self.copies.len()) } else { wanted.to_owned() };
        let mut name = base.clone();
        while self.copies.contains_key(&name) {
            let copies = &mut self.copies[&base];
            *copies += 1;
            name = format!("{base} ({})", *copies + 1);
        }
        self.copies.insert(name.clone(), 0);
        name
    }

    /// Returns how many names were given out before this one.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.copies.get_index_of(name)
    }
}
