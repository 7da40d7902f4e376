//! A tape that is blank wherever it has not been written.

use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

use crate::run::{BLANK, Sym};

/// Position 0 is where the head starts. `cells` always reaches the head.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tape {
    pub(super) cells: Vec<Sym>,
    /// The position of `cells[0]`.
    pub(super) origin: i64,
    /// The head's index in `cells`.
    pub(super) index: usize,
}

/// The cells without their outer blanks, and how many were cut from the front.
pub(crate) fn trim_blanks(cells: &[Sym]) -> (usize, &[Sym]) {
    let end = cells.iter().rposition(|&cell| cell != BLANK).map_or(0, |last| last + 1);
    let first = cells[..end].iter().position(|&cell| cell != BLANK).unwrap_or(0);
    (first, &cells[first..end])
}

impl Tape {
    pub fn new(mut cells: Vec<Sym>) -> Self {
        if cells.is_empty() {
            cells.push(BLANK);
        }
        Self { cells, origin: 0, index: 0 }
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    pub fn head(&self) -> i64 {
        self.origin + self.index as i64
    }

    /// The position after the last cell in memory.
    pub(super) fn end(&self) -> i64 {
        self.origin + self.cells.len() as i64
    }

    pub fn scanned(&self) -> Sym {
        self.cells[self.index]
    }

    pub fn get(&self, position: i64) -> Sym {
        usize::try_from(position - self.origin)
            .ok()
            .and_then(|index| self.cells.get(index))
            .map_or(BLANK, |&cell| cell)
    }

    pub fn write(&mut self, symbol: Sym) {
        self.cells[self.index] = symbol;
    }

    #[inline]
    pub fn shift(&mut self, offset: i8) {
        self.settle(self.index.wrapping_add_signed(offset.into()));
    }

    /// Puts the head at `index`, which may be one cell outside either end.
    #[inline]
    pub(super) fn settle(&mut self, index: usize) {
        self.index = index;
        if index >= self.cells.len() {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let extra = self.cells.len() / 4 + 4;
        if self.index == usize::MAX {
            self.cells.splice(..0, std::iter::repeat_n(BLANK, extra));
            self.origin -= extra as i64;
            self.index = extra - 1;
        } else {
            self.cells.resize(self.cells.len() + extra, BLANK);
        }
    }

    /// The cells from the first to the last that is not blank, and the position of the first.
    pub fn content(&self) -> (i64, &[Sym]) {
        match trim_blanks(&self.cells) {
            (_, []) => (0, &[]),
            (first, content) => (self.origin + first as i64, content),
        }
    }

    /// A copy without spare blanks.
    pub fn compact(&self) -> Self {
        let (first, end) = match trim_blanks(&self.cells) {
            (_, []) => (self.index, self.index + 1),
            (first, content) => {
                (first.min(self.index), (first + content.len()).max(self.index + 1))
            }
        };
        Self {
            cells: self.cells[first..end].to_vec(),
            origin: self.origin + first as i64,
            index: self.index - first,
        }
    }
}

impl PartialEq for Tape {
    fn eq(&self, other: &Self) -> bool {
        self.head() == other.head() && self.content() == other.content()
    }
}

impl Eq for Tape {}

impl Hash for Tape {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.head(), self.content()).hash(state);
    }
}
