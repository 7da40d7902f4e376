//! Makes forced steps quickly.
//!
//! A one-tape machine runs from a table with an entry for each state and symbol. Where a rule keeps its state
//! and moves, the whole run of equal symbols ahead is crossed at once and counted exactly. Anything else
//! (several tapes, a choice, the end of a one-way tape) falls back on the plain definition of a move.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use crate::run::{Config, Sym};
use crate::{RuleId, StateId, Trial};

const MOST_ENTRIES: usize = 1 << 22;

#[derive(Clone, Copy)]
struct Entry {
    next_row: u32,
    write: Sym,
    offset: i8,
    way: Way,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Step,
    Sweep,
    /// No rule applies, or several do.
    Stop,
}

pub(crate) enum Next {
    Halt,
    Forced(RuleId),
    Choice,
}

pub(crate) struct Engine<'a> {
    trial: &'a Trial,
    table: OnceCell<Vec<Entry>>,
    /// Building the table pays only after about as many plain steps as it has entries.
    plain_steps_left: usize,
}

impl<'a> Engine<'a> {
    pub fn new(trial: &'a Trial) -> Self {
        let entries = trial.machine().states.len().saturating_mul(trial.symbol_count());
        let suits_table = trial.machine().conventions.tapes == 1 && entries <= MOST_ENTRIES;
        Self {
            trial,
            table: OnceCell::new(),
            plain_steps_left: if suits_table { entries } else { usize::MAX },
        }
    }

    pub fn next(&self, config: &Config) -> Next {
        let mut moves = self.trial.moves(config);
        match moves.next() {
            None => Next::Halt,
            Some(rule) if self.trial.code.deterministic || moves.next().is_none() => {
                Next::Forced(rule)
            }
            Some(_) => Next::Choice,
        }
    }

    /// Makes up to `max` steps, fewer only where the machine halts or has a choice. Returns how many.
    pub fn advance(&mut self, config: &mut Config, max: u64) -> u64 {
        let mut made = 0;
        while made < max {
            match self.stride(config, i64::MIN..=i64::MAX, max - made) {
                0 => break,
                steps => made += steps,
            }
        }
        made
    }

    /// Makes at least one step if one is forced, and goes on, up to `max`, only while the head is in `window`.
    pub fn stride(&mut self, config: &mut Config, window: RangeInclusive<i64>, max: u64) -> u64 {
        if self.plain_steps_left == 0 {
            let steps = self.stride_by_table(config, window, max);
            if steps > 0 {
                return steps;
            }
        } else if self.plain_steps_left != usize::MAX {
            self.plain_steps_left -= 1;
        }
        let Next::Forced(rule) = self.next(config) else { return 0 };
        self.trial.apply(rule, config);
        1
    }

    fn stride_by_table(&self, config: &mut Config, window: RangeInclusive<i64>, max: u64) -> u64 {
        let tape = &mut config.tapes[0];
        let floor = if self.trial.code.one_way { 1 } else { i64::MIN };
        let (first, last) =
            (tape.origin.max(floor).max(*window.start()), (tape.end() - 1).min(*window.end()));
        if !(first..=last).contains(&tape.head()) {
            return 0;
        }
        let (first, last) = ((first - tape.origin) as usize, (last - tape.origin) as usize);
        let width = self.trial.symbol_count();
        let (mut row, mut head) = (config.state.index() * width, tape.index - first);
        let max = max.min(u64::from(u32::MAX)) as usize;
        let table = self.table.get_or_init(|| tabulate(self.trial));
        let steps = run_table(table, &mut tape.cells[first..=last], &mut row, &mut head, max);
        tape.settle(head.wrapping_add(first));
        config.state = StateId((row / width) as u32);
        steps as u64
    }
}

fn tabulate(trial: &Trial) -> Vec<Entry> {
    let (code, width) = (&trial.code, trial.symbol_count());
    let mut table = Vec::with_capacity(code.leaving.len() * width);
    for (state, leaving) in code.leaving.iter().enumerate() {
        for symbol in 0..width as Sym {
            let mut fitting = leaving
                .iter()
                .map(|&rule| code.op(rule))
                .filter(|op| code.fits(&op.tapes[0], symbol));
            table.push(match (fitting.next(), fitting.next()) {
                (Some(op), None) => {
                    let action = &op.tapes[0];
                    Entry {
                        next_row: (op.to.index() * width) as u32,
                        write: action.write.unwrap_or(symbol),
                        offset: action.offset,
                        way: if op.to.index() == state && action.offset != 0 {
                            Way::Sweep
                        } else {
                            Way::Step
                        },
                    }
                }
                _ => Entry { next_row: 0, write: symbol, offset: 0, way: Way::Stop },
            });
        }
    }
    table
}

/// The hot loop. It ends when the head leaves `cells`, wrapping if it leaves on the left.
#[inline(never)]
fn run_table(
    table: &[Entry],
    cells: &mut [Sym],
    row_at: &mut usize,
    head_at: &mut usize,
    max: usize,
) -> usize {
    let (mut row, mut head, mut left) = (*row_at, *head_at, max);
    while left > 0 && head < cells.len() {
        let symbol = cells[head];
        let entry = table[row + symbol as usize];
        if entry.way != Way::Step {
            if entry.way == Way::Stop {
                break;
            }
            // Looking a few cells ahead keeps short runs on the cheap path.
            if cells.get(head.wrapping_add_signed(isize::from(entry.offset) * 3)) == Some(&symbol) {
                let crossed = sweep(cells, head, entry, left);
                head = head.wrapping_add_signed(crossed as isize * isize::from(entry.offset));
                left -= crossed;
                continue;
            }
        }
        cells[head] = entry.write;
        head = head.wrapping_add_signed(entry.offset.into());
        row = entry.next_row as usize;
        left -= 1;
    }
    (*row_at, *head_at) = (row, head);
    max - left
}

/// Applies `entry` to the run of equal symbols that starts at `head`, up to `max` of them. Returns how many.
fn sweep(cells: &mut [Sym], head: usize, entry: Entry, max: usize) -> usize {
    const BLOCK: usize = 8;
    let symbol = cells[head];
    let all_equal = |block: &&[Sym; BLOCK]| {
        block.iter().fold(0, |difference, cell| difference | (cell ^ symbol)) == 0
    };
    let crossed = if entry.offset > 0 {
        let ahead = &cells[head..cells.len().min(head.saturating_add(max))];
        let whole = ahead.as_chunks::<BLOCK>().0.iter().take_while(all_equal).count() * BLOCK;
        head..head + whole + ahead[whole..].iter().take_while(|&&cell| cell == symbol).count()
    } else {
        let ahead = &cells[(head + 1).saturating_sub(max)..=head];
        let whole =
            ahead.as_rchunks::<BLOCK>().1.iter().rev().take_while(all_equal).count() * BLOCK;
        let rest =
            ahead[..ahead.len() - whole].iter().rev().take_while(|&&cell| cell == symbol).count();
        head + 1 - whole - rest..head + 1
    };
    if entry.write != symbol {
        cells[crossed.clone()].fill(entry.write);
    }
    crossed.len()
}
