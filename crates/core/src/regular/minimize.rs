//! Hopcroft's algorithm, which finds the states of a DFA that no word tells apart.
//!
//! **Idea.** Start with two blocks: the accepting states and the rest. Take a block as a
//! *splitter*. For each letter, the states that move into the splitter must be parted from the
//! other states of their blocks. When a block splits, only its smaller half need become a new
//! splitter: a split by the whole and by one half implies the split by the other half.
//!
//! Here the smaller half always gets the next free number, and the larger keeps the old one. So the
//! list of blocks is also the queue of splitters, and block 0 is never needed as one.
//!
//! **Source.** Hopcroft, *An n log n Algorithm for Minimizing States in a Finite Automaton*, 1971.
//!
//! **Cost.** A state is in a splitter at most log₂ n times, since each is at most half of the one
//! before. With k letters that makes O(kn log n) time, in O(kn) memory.

use super::dfa::Dfa;
use super::partition::Partition;
use crate::StateId;

impl Dfa {
    /// Returns the complete DFA with the fewest states for the same language. Two DFAs with the
    /// same language and alphabet give equal results.
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.quotient(&self.equivalence_classes()).dfa
    }

    /// Puts two states in one class just if the same words are accepted from both.
    pub fn equivalence_classes(&self) -> Partition {
        let letter_count = self.alphabet.len();
        let inverse = InverseTable::of(self);
        let mut blocks = Blocks::of(self);
        for state in self.state_ids() {
            if self.is_accepting(state) {
                blocks.touch(state);
            }
        }
        blocks.split_touched();

        // The splitter's members are copied, since its own block may split meanwhile.
        let mut splitter = Vec::new();
        let mut next_splitter = 1;
        while let Some(&Block { start, end, .. }) = blocks.blocks.get(next_splitter) {
            splitter.clear();
            splitter.extend_from_slice(&blocks.states[start as usize..end as usize]);
            for letter in 0..letter_count {
                for &target in &splitter {
                    for &source in inverse.sources(cell(target, letter, letter_count)) {
                        blocks.touch(source);
                    }
                }
                blocks.split_touched();
            }
            next_splitter += 1;
        }
        Partition { classes: blocks.places.into_iter().map(|place| place.block).collect() }
    }
}

/// Returns where a state and a letter meet in a table that has a row for each state.
#[inline(always)]
fn cell(state: StateId, letter: usize, letter_count: usize) -> usize {
    state.0 as usize * letter_count + letter
}

/// For each state and letter, the states that move to that state on that letter.
struct InverseTable {
    /// All the lists, one after another.
    sources: Vec<StateId>,
    /// Where the list of each cell starts, and then where the last one ends.
    starts: Vec<u32>,
}

impl InverseTable {
    /// Sorts the moves by target and letter, with a counting sort.
    fn of(dfa: &Dfa) -> Self {
        let letter_count = dfa.alphabet.len();
        let move_count = dfa.table.len();
        let inverse_cell =
            |index: usize| cell(dfa.table[index], index % letter_count, letter_count);

        // Find where each list ends.
        let mut starts = vec![0_u32; move_count + 1];
        for index in 0..move_count {
            starts[inverse_cell(index)] += 1;
        }
        for index in 0..move_count {
            starts[index + 1] += starts[index];
        }

        // Fill each list from its end, which leaves its bound at its start.
        let mut sources = vec![StateId(0); move_count];
        for index in 0..move_count {
            let start = &mut starts[inverse_cell(index)];
            *start -= 1;
            sources[*start as usize] = StateId::from_index(index / letter_count);
        }
        Self { sources, starts }
    }

    #[inline(always)]
    fn sources(&self, cell: usize) -> &[StateId] {
        &self.sources[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}

/// A partition in which a split costs only as much as the states that were touched.
struct Blocks {
    /// All the states, with those of each block together.
    states: Vec<StateId>,
    /// Where each state is.
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have a touched state.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    /// The state's index in [`Blocks::states`].
    position: u32,
    block: u32,
}

/// A stretch of [`Blocks::states`], with the touched states at its front.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    touched_end: u32,
    end: u32,
}

impl Block {
    #[inline(always)]
    fn untouched(start: u32, end: u32) -> Self {
        Self { start, touched_end: start, end }
    }
}

impl Blocks {
    /// Puts all the states in one block.
    fn of(dfa: &Dfa) -> Self {
        Self {
            states: dfa.state_ids().collect(),
            places: dfa.state_ids().map(|state| Place { position: state.0, block: 0 }).collect(),
            blocks: vec![Block::untouched(0, dfa.size() as u32)],
            touched: Vec::new(),
        }
    }

    /// Moves `state` to the front part of its block. No state is touched twice between two splits,
    /// since it has only one move on each letter.
    fn touch(&mut self, state: StateId) {
        let place = self.places[state];
        let block = &mut self.blocks[place.block as usize];
        if block.touched_end == block.start {
            self.touched.push(place.block);
        }
        let displaced = self.states[block.touched_end as usize];
        self.states.swap(place.position as usize, block.touched_end as usize);
        self.places[displaced].position = place.position;
        self.places[state].position = block.touched_end;
        block.touched_end += 1;
    }

    /// Parts the touched states of each block from the rest. The smaller part becomes a new block.
    fn split_touched(&mut self) {
        while let Some(number) = self.touched.pop() {
            let block = &mut self.blocks[number as usize];
            let Block { start, touched_end, end } = *block;
            let smaller = if touched_end - start <= end - touched_end {
                *block = Block::untouched(touched_end, end);
                Block::untouched(start, touched_end)
            } else {
                *block = Block::untouched(start, touched_end);
                Block::untouched(touched_end, end)
            };
            if smaller.start == smaller.end {
                continue;
            }
            let new_number = self.blocks.len() as u32;
            for position in smaller.start..smaller.end {
                self.places[self.states[position as usize]].block = new_number;
            }
            self.blocks.push(smaller);
        }
    }
}
