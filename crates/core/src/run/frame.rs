//! What a view needs to show one step of a run. Long tapes and stacks are cut to an excerpt.

use std::ops::Range;

use super::{Config, Trial};
use crate::turing::Tape;
use crate::{RuleId, StateId, Symbol};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    pub step: u64,
    /// The active states, sorted.
    pub states: Vec<StateId>,
    /// Those of them that only the ε-closure added.
    pub by_epsilon: Vec<StateId>,
    /// Rules with a string label that have read only part of it.
    pub midway: Vec<RuleId>,
    /// The rules that this step used.
    pub rules: Vec<RuleId>,
    /// How many input symbols have been read.
    pub read: usize,
    pub input: Excerpt,
    /// Position 0 is the bottom.
    pub stack: Excerpt,
    pub output: Excerpt,
    pub tapes: Vec<TapeView>,
}

/// Part of a sequence of symbols.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Excerpt {
    /// The position of the first of `symbols`.
    pub first: i64,
    pub symbols: Vec<Symbol>,
    /// The positions of the whole sequence; on a tape, from the first to the last cell that is not blank.
    pub extent: Range<i64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TapeView {
    pub cells: Excerpt,
    pub head: i64,
    /// The position and the symbol that the head was on before this step.
    pub before: Option<(i64, Symbol)>,
}

impl Excerpt {
    pub fn get(&self, position: i64) -> Option<&Symbol> {
        self.symbols.get(usize::try_from(position - self.first).ok()?)
    }

    pub fn end(&self) -> i64 {
        self.first + self.symbols.len() as i64
    }
}

impl Trial {
    fn excerpt(&self, whole: &[u32], first: i64, around: i64, radius: usize) -> Excerpt {
        let radius = radius.min(i32::MAX as usize) as i64;
        let extent = first..first + whole.len() as i64;
        let from = (around - radius).clamp(extent.start, extent.end);
        let to = (around + radius + 1).clamp(from, extent.end);
        Excerpt {
            first: from,
            symbols: self.spell(&whole[(from - first) as usize..(to - first) as usize]),
            extent,
        }
    }

    pub(crate) fn input_excerpt(&self, read: usize, radius: usize) -> Excerpt {
        self.excerpt(&self.input, 0, read as i64, radius)
    }

    /// `config` with up to `radius` symbols on each side of every head.
    pub(crate) fn frame(&self, config: &Config, step: u64, radius: usize) -> Frame {
        let view = |tape: &Tape| {
            let (first, content) = tape.content();
            TapeView {
                cells: self.excerpt(content, first, tape.head(), radius),
                head: tape.head(),
                before: None,
            }
        };
        Frame {
            step,
            states: vec![config.state],
            read: config.read,
            input: self.input_excerpt(config.read, radius),
            stack: self.excerpt(&config.stack, 0, config.stack.len() as i64, radius),
            output: self.excerpt(&config.output, 0, config.output.len() as i64, radius),
            tapes: config.tapes.iter().map(view).collect(),
            ..Frame::default()
        }
    }
}
