//! Three ways to find the states that no word tells apart. The tests hold them to one another.
//!
//! Hopcroft's takes O(kn log n) time. The two of the blackboard, refinement in rounds and table filling, take up to
//! O(kn²) and O(kn³).

use rustc_hash::FxHashMap;

use super::{Dfa, Letter};

/// Why two states differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// The earlier state first.
    pub pair: (u32, u32),
    /// A shortest word that exactly one of them accepts. Its length is the round in which the pair is marked.
    pub word: Vec<Letter>,
}

/// Each block is a stretch of `states`, with its touched members moved to the front.
struct Partition {
    states: Vec<u32>,
    /// By state: its place in `states`, and its block.
    members: Vec<(u32, u32)>,
    /// By block: its first place, the end of its touched members, and its end.
    blocks: Vec<[u32; 3]>,
    touched: Vec<u32>,
}

impl Partition {
    fn touch(&mut self, state: u32) {
        let (place, block) = self.members[state as usize];
        let [first, middle, _] = &mut self.blocks[block as usize];
        if first == middle {
            self.touched.push(block);
        }
        let other = self.states[*middle as usize];
        self.states.swap(place as usize, *middle as usize);
        self.members[other as usize].0 = place;
        self.members[state as usize].0 = *middle;
        *middle += 1;
    }

    /// The smaller half of each touched block becomes a new one.
    fn split(&mut self) {
        while let Some(block) = self.touched.pop() {
            let [first, middle, end] = self.blocks[block as usize];
            let (kept, new) = if middle - first <= end - middle {
                (middle..end, first..middle)
            } else {
                (first..middle, middle..end)
            };
            self.blocks[block as usize] = [kept.start, kept.start, kept.end];
            if !new.is_empty() {
                for place in new.clone() {
                    self.members[self.states[place as usize] as usize].1 = self.blocks.len() as u32;
                }
                self.blocks.push([new.start, new.start, new.end]);
            }
        }
    }
}

impl Dfa {
    /// Each state's class, by Hopcroft's method.
    pub fn classes(&self) -> Vec<u32> {
        let letters = self.alphabet.len();
        // The sources of the moves into each state on each letter, by counting sort.
        let slot = |place: usize| self.next[place] as usize * letters + place % letters;
        let (mut firsts, mut sources) =
            (vec![0_u32; self.next.len() + 1], vec![0; self.next.len()]);
        (0..self.next.len()).for_each(|place| firsts[slot(place)] += 1);
        (0..self.next.len()).for_each(|place| firsts[place + 1] += firsts[place]);
        for place in 0..self.next.len() {
            firsts[slot(place)] -= 1;
            sources[firsts[slot(place)] as usize] = (place / letters) as u32;
        }
        let mut partition = Partition {
            states: self.ids().collect(),
            members: self.ids().map(|state| (state, 0)).collect(),
            blocks: vec![[0, 0, self.size() as u32]],
            touched: Vec::new(),
        };
        self.ids()
            .filter(|&state| self.is_accepting(state))
            .for_each(|state| partition.touch(state));
        partition.split();
        // Every new block is the smaller half of its parent, so each is used as a splitter once, and block 0 never.
        let (mut splitter, mut targets) = (1, Vec::new());
        while let Some(&[first, _, end]) = partition.blocks.get(splitter) {
            targets.clear();
            targets.extend_from_slice(&partition.states[first as usize..end as usize]);
            for letter in 0..letters {
                for &target in &targets {
                    let slot = target as usize * letters + letter;
                    for &source in &sources[firsts[slot] as usize..firsts[slot + 1] as usize] {
                        partition.touch(source);
                    }
                }
                partition.split();
            }
            splitter += 1;
        }
        partition.members.into_iter().map(|member| member.1).collect()
    }

    #[must_use]
    pub fn minimal(&self) -> Self {
        self.quotient(&self.classes()).0
    }

    /// The partitions of Moore's method, from the one by acceptance to the first that repeats.
    /// Classes are numbered in the order of their first states.
    pub fn refinements(&self) -> Vec<Vec<u32>> {
        let by = |signature: &dyn Fn(u32) -> Vec<u32>| {
            let mut numbers = FxHashMap::default();
            Vec::from_iter(self.ids().map(|state| {
                let count = numbers.len() as u32;
                *numbers.entry(signature(state)).or_insert(count)
            }))
        };
        let mut rounds = vec![by(&|state| vec![self.is_accepting(state).into()])];
        loop {
            let last = &rounds[rounds.len() - 1];
            let next = by(&|state| {
                [state].iter().chain(self.row(state)).map(|&own| last[own as usize]).collect()
            });
            let is_stable = next == *last;
            rounds.push(next);
            if is_stable {
                return rounds;
            }
        }
    }

    /// The pairs that table filling marks, round by round.
    pub fn marks(&self) -> Vec<Mark> {
        let mut open = Vec::from_iter(
            self.ids().flat_map(|second| (0..second).map(move |first| (first, second))),
        );
        let (mut marks, mut places) =
            (Vec::<Mark>::new(), FxHashMap::<(u32, u32), usize>::default());
        loop {
            let earlier = marks.len();
            open.retain(|&pair @ (first, second)| {
                let by_letter = || {
                    self.row(first).iter().zip(self.row(second)).zip(0..).find_map(
                        |((&a, &b), letter)| {
                            Some(
                                [&[letter], &marks[*places.get(&(a.min(b), a.max(b)))?].word[..]]
                                    .concat(),
                            )
                        },
                    )
                };
                let word = if self.is_accepting(first) != self.is_accepting(second) {
                    Some(Vec::new())
                } else {
                    by_letter()
                };
                word.map(|word| marks.push(Mark { pair, word })).is_none()
            });
            if marks.len() == earlier {
                return marks;
            }
            places.extend(
                marks.iter().enumerate().skip(earlier).map(|(place, mark)| (mark.pair, place)),
            );
        }
    }
}
