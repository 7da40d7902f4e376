//! What the rows of cells under the diagram show: the input, the tapes, the stack or the output.

use std::ops::Range;

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Frame, Kind, Machine};
use deltastar_diagram::Tone;

pub(super) struct Strip {
    pub name: String,
    /// The cells run from the left.
    pub cells: Vec<Cell>,
}

pub(super) struct Cell {
    pub symbol: Prose,
    pub tone: Tone,
}

/// Cuts the strips out of one frame of a run.
pub(super) struct StripMaker<'a> {
    pub machine: &'a Machine,
    pub typesetter: &'a Typesetter<'a>,
    pub frame: &'a Frame,
    pub cells_per_strip: i64,
}

impl StripMaker<'_> {
    pub fn strips(&self) -> Vec<Strip> {
        match self.machine.kind {
            Kind::Dfa | Kind::Nfa => vec![self.input()],
            Kind::Moore | Kind::Mealy => vec![self.input(), self.output()],
            Kind::Pda => vec![self.input(), self.stack()],
            Kind::Tm | Kind::Lba => {
                (0..self.frame.tapes.len()).map(|index| self.tape(index)).collect()
            }
        }
    }

    fn tape(&self, index: usize) -> Strip {
        let tape = &self.frame.tapes[index];
        let blank = &self.machine.conventions.blank;
        let is_lba = self.machine.kind == Kind::Lba;
        // On a tape without a left end, a short input starts in the middle of the strip.
        let origin = if is_lba || self.machine.conventions.one_way {
            0
        } else {
            (self.frame.input.extent.end - self.cells_per_strip).min(0) / 2
        };

        let mut cells = Vec::new();
        for position in self.page(origin, tape.head) {
            if is_lba && !tape.cells.extent.contains(&position) {
                continue;
            }
            let symbol = tape.cells.get(position).unwrap_or(blank);
            let tone = if position == tape.head {
                Tone::Lit
            } else if symbol == blank {
                Tone::Faint
            } else {
                Tone::Plain
            };
            cells.push(Cell { symbol: self.typesetter.symbol(symbol), tone });
        }
        let name = match self.frame.tapes.len() {
            1 => "Tape".to_owned(),
            _ => format!("Tape {}", index + 1),
        };
        Strip { name, cells }
    }

    fn input(&self) -> Strip {
        let input = &self.frame.input;
        let head = self.frame.read as i64;
        let mut cells = Vec::new();
        // Once all is read, the last page stays.
        for position in self.page(0, head.min(input.extent.end - 1).max(0)) {
            let Some(symbol) = input.get(position) else { continue };
            let tone = if position == head {
                Tone::Lit
            } else if position < head {
                Tone::Faint
            } else {
                Tone::Plain
            };
            cells.push(Cell { symbol: self.typesetter.symbol(symbol), tone });
        }
        self.word_strip("Input", cells)
    }

    fn stack(&self) -> Strip {
        let top_first = self.frame.stack.symbols.iter().rev();
        let mut cells = Vec::new();
        for symbol in top_first.take(self.cells_per_strip as usize) {
            let tone = if cells.is_empty() { Tone::Lit } else { Tone::Plain };
            cells.push(Cell { symbol: self.typesetter.symbol(symbol), tone });
        }
        self.word_strip("Stack", cells)
    }

    fn output(&self) -> Strip {
        let output = &self.frame.output;
        let mut cells = Vec::new();
        for position in self.page(0, (output.extent.end - 1).max(0)) {
            if let Some(symbol) = output.get(position) {
                cells.push(Cell { symbol: self.typesetter.symbol(symbol), tone: Tone::Plain });
            }
        }
        self.word_strip("Output", cells)
    }

    /// Makes a strip that shows ε when it has no cells.
    fn word_strip(&self, name: &str, mut cells: Vec<Cell>) -> Strip {
        if cells.is_empty() {
            cells.push(Cell { symbol: self.typesetter.empty_word(), tone: Tone::Faint });
        }
        Strip { name: name.to_owned(), cells }
    }

    /// Returns the positions to show. A strip stands still until its head leaves it, and then turns
    /// a page. One of the pages starts at `origin`.
    fn page(&self, origin: i64, head: i64) -> Range<i64> {
        let page_number = (head - origin).div_euclid(self.cells_per_strip);
        let first = origin + page_number * self.cells_per_strip;
        first..first + self.cells_per_strip
    }
}
