//! Sets a configuration of a machine as a formula.

use std::ops::Range;

use super::{Prose, Typesetter};
use crate::{Excerpt, Frame, Kind, TapeView, math};

impl Typesetter<'_> {
    /// Returns the textbook's instantaneous description: `(q, ab, AZ)`, or `ab[q]ba` for a tape.
    pub fn configuration(&self, frame: &Frame, as_set: bool) -> Prose {
        let state = match frame.states[..] {
            [only] if !as_set => self.state(only),
            _ => self.state_set(&frame.states),
        };
        if self.machine.kind.has_tape() {
            let tapes = frame.tapes.iter().map(|tape| self.tape(tape, &state));
            return Prose::join(tapes, &Prose::math(" | "));
        }

        let mut parts = vec![state, self.unread_input(frame)];
        if self.machine.kind == Kind::Pda {
            parts.push(self.stack(&frame.stack));
        } else if self.machine.kind.is_transducer() {
            let output = &frame.output;
            parts.push(math!("{}{}", ellipsis_if(output.first > 0), self.word(&output.symbols)));
        }
        math!("({})", Prose::commas(parts))
    }

    fn unread_input(&self, frame: &Frame) -> Prose {
        let input = &frame.input;
        let read_in_excerpt = (frame.read as i64 - input.first) as usize;
        let unread = input.symbols.get(read_in_excerpt..).unwrap_or_default();
        math!("{}{}", self.word(unread), ellipsis_if(input.end() < input.extent.end))
    }

    /// Returns the stack with its top first.
    pub fn stack(&self, stack: &Excerpt) -> Prose {
        let top_first: Vec<_> = stack.symbols.iter().rev().cloned().collect();
        math!("{}{}", self.word(&top_first), ellipsis_if(stack.first > 0))
    }

    fn tape(&self, TapeView { cells, head, .. }: &TapeView, state: &Prose) -> Prose {
        // A head far from all content is shown alone, without every blank in between.
        let mut shown = *head..head + 1;
        if !cells.symbols.is_empty() {
            shown = shown.start.min(cells.first)..shown.end.max(cells.end());
        }
        let has_content = !cells.extent.is_empty();
        math!(
            "{}{}[{}]{}{}",
            ellipsis_if(has_content && shown.start > cells.extent.start),
            self.tape_cells(cells, shown.start..*head),
            state,
            self.tape_cells(cells, *head..shown.end),
            ellipsis_if(has_content && shown.end < cells.extent.end),
        )
    }

    fn tape_cells(&self, cells: &Excerpt, positions: Range<i64>) -> Prose {
        let blank = &self.machine.conventions.blank;
        let symbols: Vec<_> =
            positions.map(|position| cells.get(position).unwrap_or(blank).clone()).collect();
        self.side_by_side(&symbols, Self::symbol)
    }
}

fn ellipsis_if(is_cut: bool) -> Prose {
    if is_cut { Prose::math("…") } else { Prose::default() }
}
