//! What a view needs to show one step of a run. Long tapes and stacks are cut to an excerpt.

use std::ops::Range;

use super::{Configuration, SymbolId, Trial};
use crate::turing::Tape;
use crate::{RuleId, StateId, Symbol};

/// A larger radius is cut to this, so that adding it to a position cannot overflow.
const MAX_RADIUS: usize = i32::MAX as usize;

/// One step of a run. The parts that a kind of machine lacks stay empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    /// How many steps have been made.
    pub step: u64,
    /// The active states, sorted.
    pub states: Vec<StateId>,
    /// The active states that only the ε-closure added.
    pub by_epsilon: Vec<StateId>,
    /// The rules that read several symbols and have read only some of them.
    pub midway: Vec<RuleId>,
    /// The rules that this step used.
    pub rules: Vec<RuleId>,
    /// How many input symbols have been read.
    pub read: usize,
    /// The input, around the next symbol to be read.
    pub input: Excerpt,
    /// The top of the stack. Position 0 is its bottom.
    pub stack: Excerpt,
    /// The end of what has been written.
    pub output: Excerpt,
    /// Each tape, around its head.
    pub tapes: Vec<TapeView>,
}

/// Part of a sequence of symbols.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Excerpt {
    /// The position of the first of `symbols`.
    pub first: i64,
    /// The symbols that were kept.
    pub symbols: Vec<Symbol>,
    /// The positions of the whole sequence. On a tape, they run from the first to the last cell
    /// that is not blank.
    pub extent: Range<i64>,
}

/// The part of a tape around its head.
#[derive(Clone, Debug, PartialEq)]
pub struct TapeView {
    /// The cells around the head, without the outer blanks of the tape.
    pub cells: Excerpt,
    /// The head's position, which is 0 at the start.
    pub head: i64,
    /// The position and the symbol that the head was on before this step.
    pub before: Option<(i64, Symbol)>,
}

impl Excerpt {
    /// Returns the symbol at `position` of the whole sequence, if the excerpt has it.
    pub fn get(&self, position: i64) -> Option<&Symbol> {
        let index = usize::try_from(position - self.first).ok()?;
        self.symbols.get(index)
    }

    /// Returns the position after the last of `symbols`.
    pub fn end(&self) -> i64 {
        self.first + self.symbols.len() as i64
    }
}

impl Trial {
    /// Returns the frame of `config`, with up to `radius` symbols on each side of every head.
    pub(crate) fn frame(&self, config: &Configuration, step: u64, radius: usize) -> Frame {
        Frame {
            step,
            states: vec![config.state],
            read: config.read,
            input: self.input_excerpt(config.read, radius),
            stack: self.excerpt(&config.stack, 0, config.stack.len() as i64, radius),
            output: self.excerpt(&config.output, 0, config.output.len() as i64, radius),
            tapes: config.tapes.iter().map(|tape| self.tape_view(tape, radius)).collect(),
            ..Frame::default()
        }
    }

    /// Returns the input around the symbol that comes after the first `read`.
    pub(crate) fn input_excerpt(&self, read: usize, radius: usize) -> Excerpt {
        self.excerpt(&self.input, 0, read as i64, radius)
    }

    fn tape_view(&self, tape: &Tape, radius: usize) -> TapeView {
        let content = tape.content();
        let cells = self.excerpt(content.cells, content.first, tape.head(), radius);
        TapeView { cells, head: tape.head(), before: None }
    }

    /// Cuts `whole`, which begins at the position `origin`, to within `radius` of `centre`.
    fn excerpt(&self, whole: &[SymbolId], origin: i64, centre: i64, radius: usize) -> Excerpt {
        let radius = radius.min(MAX_RADIUS) as i64;
        let extent = origin..origin + whole.len() as i64;
        let first = (centre - radius).clamp(extent.start, extent.end);
        let end = (centre + radius + 1).clamp(first, extent.end);
        let symbols = self.spell(&whole[(first - origin) as usize..(end - origin) as usize]);
        Excerpt { first, symbols, extent }
    }
}
