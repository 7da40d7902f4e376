//! A tape that is blank wherever it has not been written.
//!
//! A *position* names a cell for good: the head starts at 0, and cells to its left are negative. An
//! *index* is a place in memory, and changes when the tape grows to the left.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::run::{BLANK, SymbolId};

/// A tape grows by a quarter of its length, so that growing takes constant time for each cell.
const GROWTH_DIVISOR: usize = 4;
/// It grows by this many cells more, so that a short tape does not grow at every step.
const MIN_GROWTH: usize = 4;

/// A tape and its head. Two are equal if they look alike, whatever blanks they keep in memory.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tape {
    /// The cells in memory, which always include the head's.
    pub(super) cells: Vec<SymbolId>,
    /// The position of `cells[0]`.
    pub(super) origin: i64,
    /// The head's index in `cells`.
    pub(super) index: usize,
}

/// The cells of a tape from the first to the last that is not blank.
#[derive(PartialEq, Hash)]
pub(crate) struct Content<'a> {
    /// The position of the first cell, or 0 if the tape is all blank.
    pub first: i64,
    pub cells: &'a [SymbolId],
}

/// The positions from `leftmost` to `rightmost`, inclusive.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub leftmost: i64,
    pub rightmost: i64,
}

impl Span {
    pub fn at(position: i64) -> Self {
        Self { leftmost: position, rightmost: position }
    }

    #[inline(always)]
    pub fn contains(self, position: i64) -> bool {
        self.leftmost <= position && position <= self.rightmost
    }

    /// Widens the span, if need be, to hold `position`.
    #[inline(always)]
    pub fn include(&mut self, position: i64) {
        self.leftmost = self.leftmost.min(position);
        self.rightmost = self.rightmost.max(position);
    }

    pub fn cell_count(self) -> u64 {
        self.rightmost.abs_diff(self.leftmost) + 1
    }
}

/// Returns `cells` without their outer blanks.
pub(crate) fn trim_blanks(cells: &[SymbolId]) -> &[SymbolId] {
    &cells[written_range(cells)]
}

/// Returns the indices from the first to the last cell that is not blank.
fn written_range(cells: &[SymbolId]) -> Range<usize> {
    let end = cells.iter().rposition(|&cell| cell != BLANK).map_or(0, |last| last + 1);
    let start = cells[..end].iter().position(|&cell| cell != BLANK).unwrap_or(0);
    start..end
}

impl Tape {
    /// Makes a tape with its head on the first of `cells`.
    pub fn new(mut cells: Vec<SymbolId>) -> Self {
        if cells.is_empty() {
            cells.push(BLANK);
        }
        Self { cells, origin: 0, index: 0 }
    }

    /// Returns how many cells are in memory.
    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// Returns the head's position.
    pub fn head(&self) -> i64 {
        self.origin + self.index as i64
    }

    /// Returns the position after the last cell in memory.
    pub(super) fn end(&self) -> i64 {
        self.origin + self.cells.len() as i64
    }

    /// Returns the symbol under the head.
    pub fn scanned(&self) -> SymbolId {
        self.cells[self.index]
    }

    /// Returns the symbol at any position.
    pub fn get(&self, position: i64) -> SymbolId {
        match usize::try_from(position - self.origin) {
            Ok(index) if index < self.cells.len() => self.cells[index],
            _ => BLANK,
        }
    }

    pub fn write(&mut self, symbol: SymbolId) {
        self.cells[self.index] = symbol;
    }

    #[inline]
    pub fn move_head(&mut self, offset: i8) {
        self.put_head(self.index.wrapping_add_signed(offset.into()));
    }

    /// Puts the head at `index`, which may be one cell outside either end. The cell before the
    /// first is `usize::MAX`, so that one comparison guards both ends.
    #[inline]
    pub(super) fn put_head(&mut self, index: usize) {
        self.index = index;
        if index >= self.cells.len() {
            self.grow();
        }
    }

    /// Adds blanks at the end that the head has just left.
    #[cold]
    fn grow(&mut self) {
        let extra = self.cells.len() / GROWTH_DIVISOR + MIN_GROWTH;
        if self.index == usize::MAX {
            self.cells.splice(..0, std::iter::repeat_n(BLANK, extra));
            self.origin -= extra as i64;
            self.index = extra - 1;
        } else {
            self.cells.resize(self.cells.len() + extra, BLANK);
        }
    }

    pub fn content(&self) -> Content<'_> {
        let written = written_range(&self.cells);
        let first = if written.is_empty() { 0 } else { self.origin + written.start as i64 };
        Content { first, cells: &self.cells[written] }
    }

    /// Returns a copy that keeps only the content, the head's cell and the blanks between them.
    pub fn compact(&self) -> Self {
        let written = written_range(&self.cells);
        let mut kept = self.index..self.index + 1;
        if !written.is_empty() {
            kept = kept.start.min(written.start)..kept.end.max(written.end);
        }
        Self {
            origin: self.origin + kept.start as i64,
            index: self.index - kept.start,
            cells: self.cells[kept].to_vec(),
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
        self.head().hash(state);
        self.content().hash(state);
    }
}
