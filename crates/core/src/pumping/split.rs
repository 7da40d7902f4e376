//! The ways in which the lemmas cut a word.

use crate::{Symbol, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// Cuts a word as xyz, with |xy| ≤ p and |y| ≥ 1.
    Regular,
    /// Cuts a word as uvxyz, with |vxy| ≤ p and |vy| ≥ 1.
    ContextFree,
}

/// The places where a word is cut: two for xyz, and four for uvxyz.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split(pub Vec<usize>);

impl Lemma {
    /// Returns the splits that it allows for a word of this length. Of those that pump alike
    /// because a piece is empty, only one is listed.
    pub fn splits(self, length: usize, p: usize) -> Vec<Split> {
        let mut splits = Vec::new();
        match self {
            Self::Regular => {
                for (y_start, y_end) in stretches(0, p.min(length)) {
                    splits.push(Split(vec![y_start, y_end]));
                }
            }
            Self::ContextFree => {
                for v_start in 0..length {
                    let reach = length.min(v_start + p);
                    for v_end in v_start + 1..=reach {
                        splits.push(Split(vec![v_start, v_end, v_end, v_end]));
                        for (y_start, y_end) in stretches(v_end, reach) {
                            splits.push(Split(vec![v_start, v_end, y_start, y_end]));
                        }
                    }
                }
            }
        }
        splits
    }
}

/// Returns the start and the end of each stretch between two places that is not empty.
fn stretches(first: usize, last: usize) -> impl Iterator<Item = (usize, usize)> {
    (first..last).flat_map(move |start| (start + 1..=last).map(move |end| (start, end)))
}

impl Split {
    /// Tells whether the piece with this index is pumped, as every second one is.
    pub fn is_pumped(piece: usize) -> bool {
        piece % 2 == 1
    }

    pub fn lemma(&self) -> Lemma {
        match self.0[..] {
            [_, _] => Lemma::Regular,
            _ => Lemma::ContextFree,
        }
    }

    pub fn pieces<'a>(&self, word: &'a [Symbol]) -> Vec<&'a [Symbol]> {
        let cuts = [&[0], &self.0[..], &[word.len()]].concat();
        cuts.windows(2).map(|ends| &word[ends[0]..ends[1]]).collect()
    }

    /// Returns the word with each pumped piece there so many times.
    pub fn pumped(&self, word: &[Symbol], times: usize) -> Word {
        let mut pumped = Word::new();
        for (index, piece) in self.pieces(word).into_iter().enumerate() {
            let copies = if Self::is_pumped(index) { times } else { 1 };
            for _ in 0..copies {
                pumped.extend_from_slice(piece);
            }
        }
        pumped
    }

    pub fn pumps_something(&self) -> bool {
        self.0.chunks(2).any(|ends| ends[0] < ends[1])
    }

    /// Returns the length that may be at most p: that of xy, or of vxy.
    pub fn reach(&self) -> usize {
        let cuts = &self.0;
        match self.lemma() {
            Lemma::Regular => cuts[1],
            Lemma::ContextFree => cuts[3] - cuts[0],
        }
    }
}
