//! The transition table of a one-tape machine, and the hot loop that runs from it.
//!
//! **Idea.** The table has an entry for each state and symbol, so a step is one look-up. Where a
//! rule keeps its state and moves the head, it will apply again to each equal symbol ahead. Such a
//! *sweep* crosses the whole run of equal symbols at once, and still counts its steps exactly.
//!
//! **Source.** Marxen and Buntrock cross runs of equal symbols in this way in "Attacking the Busy
//! Beaver 5" (1990). They store the tape as runs; here it is a plain array, and a sweep scans it.
//!
//! **Cost.** A step takes constant time. A sweep is still linear in its length, but compares eight
//! cells at a time. Building the table tries each rule on each symbol.

use crate::run::SymbolId;
use crate::{StateId, Trial};

/// A sweep is tried only if the cell this far ahead holds the same symbol as the head's. Shorter
/// runs are cheaper to step through.
const SWEEP_LOOKAHEAD: isize = 3;
/// A sweep compares this many cells without a branch, which lets the compiler use vector code.
const SWEEP_BLOCK: usize = 8;

#[derive(Clone, Copy)]
struct Entry {
    /// The index at which the next state's row begins, so that a step needs no multiplication.
    next_row: u32,
    write: SymbolId,
    offset: i8,
    kind: EntryKind,
}

#[derive(Clone, Copy, PartialEq)]
enum EntryKind {
    Step,
    /// The rule keeps its state and moves the head.
    Sweep,
    /// No rule applies, or several do.
    Stop,
}

pub(super) struct Table {
    /// There is a row for each state, with an entry for each symbol.
    entries: Vec<Entry>,
    row_length: usize,
}

impl Table {
    pub fn new(trial: &Trial) -> Self {
        let machine = trial.machine();
        let row_length = trial.symbol_count();
        let mut entries = Vec::with_capacity(machine.states.len() * row_length);
        for state in machine.state_ids() {
            for symbol in 0..row_length as SymbolId {
                entries.push(Entry::new(trial, state, symbol));
            }
        }
        Self { entries, row_length }
    }

    /// Makes forced steps on `cells`, up to `max_steps`, and returns how many. It stops when the
    /// head leaves the cells; if it leaves on the left, `head` wraps round to `usize::MAX`.
    #[inline(always)]
    pub fn run(
        &self,
        cells: &mut [SymbolId],
        state: &mut StateId,
        head: &mut usize,
        max_steps: usize,
    ) -> usize {
        let mut row = state.index() * self.row_length;
        let steps = run_entries(&self.entries, cells, &mut row, head, max_steps);
        *state = StateId((row / self.row_length) as u32);
        steps
    }
}

impl Entry {
    fn new(trial: &Trial, state: StateId, symbol: SymbolId) -> Self {
        let compiled = &trial.compiled;
        let mut applicable = compiled.leaving[state.index()]
            .iter()
            .map(|&rule| compiled.rule(rule))
            .filter(|rule| compiled.allows(&rule.tapes[0], symbol));
        let (Some(rule), None) = (applicable.next(), applicable.next()) else {
            return Self { next_row: 0, write: symbol, offset: 0, kind: EntryKind::Stop };
        };
        let action = &rule.tapes[0];
        let sweeps = rule.to == state && action.offset != 0;
        Self {
            next_row: (rule.to.index() * trial.symbol_count()) as u32,
            write: action.write.unwrap_or(symbol),
            offset: action.offset,
            kind: if sweeps { EntryKind::Sweep } else { EntryKind::Step },
        }
    }
}

/// This is the hot loop of [`Table::run`].
///
/// It stays out of line and works on local copies, so that all its variables fit in registers.
/// Because the head wraps round, one comparison guards both ends and serves as the bounds check.
#[inline(never)]
fn run_entries(
    entries: &[Entry],
    cells: &mut [SymbolId],
    current_row: &mut usize,
    current_head: &mut usize,
    max_steps: usize,
) -> usize {
    let mut row = *current_row;
    let mut head = *current_head;
    let mut steps_left = max_steps;
    while steps_left > 0 && head < cells.len() {
        let symbol = cells[head];
        let entry = entries[row + symbol as usize];
        // The two rarer kinds share one test, so that an ordinary step pays for only one.
        if entry.kind != EntryKind::Step {
            if entry.kind == EntryKind::Stop {
                break;
            }
            let ahead = head.wrapping_add_signed(isize::from(entry.offset) * SWEEP_LOOKAHEAD);
            if cells.get(ahead) == Some(&symbol) {
                let crossed = sweep(cells, head, entry, steps_left);
                head = head.wrapping_add_signed(crossed as isize * isize::from(entry.offset));
                steps_left -= crossed;
                continue;
            }
        }
        cells[head] = entry.write;
        head = head.wrapping_add_signed(entry.offset.into());
        row = entry.next_row as usize;
        steps_left -= 1;
    }
    *current_row = row;
    *current_head = head;
    max_steps - steps_left
}

/// Applies `entry` to the run of equal symbols that starts at `head`, but to at most `max_steps` of
/// them. Returns how many.
fn sweep(cells: &mut [SymbolId], head: usize, entry: Entry, max_steps: usize) -> usize {
    let symbol = cells[head];
    let is_equal = |cell: &&SymbolId| **cell == symbol;
    let is_all_equal = |block: &&[SymbolId; SWEEP_BLOCK]| {
        block.iter().fold(0, |difference, cell| difference | (cell ^ symbol)) == 0
    };
    // Either way, the run is measured in whole blocks first, and then in single cells.
    let crossed = if entry.offset > 0 {
        let ahead = &cells[head..cells.len().min(head.saturating_add(max_steps))];
        let (blocks, _) = ahead.as_chunks::<SWEEP_BLOCK>();
        let in_blocks = blocks.iter().take_while(is_all_equal).count() * SWEEP_BLOCK;
        let rest = ahead[in_blocks..].iter().take_while(is_equal).count();
        head..head + in_blocks + rest
    } else {
        let ahead = &cells[(head + 1).saturating_sub(max_steps)..=head];
        let (_, blocks) = ahead.as_rchunks::<SWEEP_BLOCK>();
        let in_blocks = blocks.iter().rev().take_while(is_all_equal).count() * SWEEP_BLOCK;
        let rest = ahead[..ahead.len() - in_blocks].iter().rev().take_while(is_equal).count();
        head + 1 - in_blocks - rest..head + 1
    };
    if entry.write != symbol {
        cells[crossed.clone()].fill(entry.write);
    }
    crossed.len()
}
