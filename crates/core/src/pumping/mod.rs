//! The splits of the two pumping lemmas, and searches through them for both players of the game.
//!
//! The searches are bounded. They can show that a split fails, but only suggest that one pumps.

use crate::{Symbol, Verdict, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    Regular,
    ContextFree,
}

/// Where the word is cut: two places for xyz, four for uvxyz. Every second piece is pumped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split(pub Vec<usize>);

pub struct Game<'a> {
    pub lemma: Lemma,
    pub verdict: &'a mut dyn FnMut(&[Symbol]) -> Verdict,
    /// In symbols of the words that may still be tried.
    pub budget: usize,
}

impl Split {
    pub fn pieces<'a>(&self, word: &'a [Symbol]) -> Vec<&'a [Symbol]> {
        let cuts = [&[0], &self.0[..], &[word.len()]].concat();
        cuts.windows(2).map(|ends| &word[ends[0]..ends[1]]).collect()
    }

    pub fn pumped(&self, word: &[Symbol], times: usize) -> Word {
        let pieces = self.pieces(word).into_iter().enumerate();
        pieces
            .flat_map(|(place, piece)| {
                std::iter::repeat_n(piece, if place % 2 == 1 { times } else { 1 })
            })
            .flatten()
            .cloned()
            .collect()
    }

    pub fn pumps_something(&self) -> bool {
        self.0.chunks(2).any(|ends| ends[0] < ends[1])
    }

    /// The length of xy, or of vxy.
    pub fn reach(&self) -> usize {
        if let [first, .., _, _, last] = self.0[..] { last - first } else { self.0[1] }
    }
}

impl Lemma {
    /// All that the lemma allows. Of those that pump alike because a piece is empty, only one is listed.
    pub fn splits(self, length: usize, p: usize) -> Vec<Split> {
        let stretches = |first: usize, last: usize| {
            (first..last).flat_map(move |start| (start + 1..=last).map(move |end| (start, end)))
        };
        if self == Self::Regular {
            return stretches(0, p.min(length))
                .map(|(start, end)| Split(vec![start, end]))
                .collect();
        }
        let firsts = stretches(0, length).filter(|(start, end)| end - start <= p);
        firsts
            .flat_map(|(a, b)| {
                [(b, b)]
                    .into_iter()
                    .chain(stretches(b, (a + p).min(length)))
                    .map(move |(c, d)| Split(vec![a, b, c, d]))
            })
            .collect()
    }
}

impl Game<'_> {
    /// The largest i that is tried. It is enough for words built on p! and for primes.
    pub fn most_pumps(word: &[Symbol]) -> usize {
        word.len() + 2
    }

    pub fn ask(&mut self, word: &[Symbol]) -> Verdict {
        self.budget = self.budget.saturating_sub(word.len() + 8);
        if self.budget == 0 { Verdict::Undecided } else { (self.verdict)(word) }
    }

    /// An i that takes the word out of the language: 2 if that does, and otherwise the least.
    pub fn breaking_power(&mut self, word: &[Symbol], split: &Split) -> Option<usize> {
        [2, 0].into_iter().chain(3..=Self::most_pumps(word)).find(|&times| {
            matches!(self.ask(&split.pumped(word, times)), Verdict::Reject | Verdict::Loop)
        })
    }

    /// The split that holds out longest, and the i that breaks it if one does.
    pub fn best_split(&mut self, word: &[Symbol], p: usize) -> Option<(Split, Option<usize>)> {
        let mut best = None::<(Split, Option<usize>)>;
        for split in self.lemma.splits(word.len(), p) {
            let Some(power) = self.breaking_power(word, &split) else { return Some((split, None)) };
            let rank = |power: usize| if power == 2 { 0 } else { power + 1 };
            if best.as_ref().and_then(|best| best.1).is_none_or(|old| rank(power) > rank(old)) {
                best = Some((split, Some(power)));
            }
        }
        best
    }

    /// The first of the words that no split pumps.
    pub fn winning_word<'w>(&mut self, words: &'w [Word], p: usize) -> Option<&'w Word> {
        words.iter().find(|word| {
            self.budget > 0 && self.best_split(word, p).is_some_and(|best| best.1.is_some())
        })
    }

    /// Words of the language that are at least p long, shortest first. They are made of up to four blocks of one symbol
    /// each, with the lengths that proofs use.
    pub fn block_words(&mut self, alphabet: &[Symbol], p: usize) -> Vec<Word> {
        const LONGEST: usize = 150;
        let factorial = (1..=p.min(6)).product::<usize>();
        let (usual, rare) =
            ([1, p, p + 1], [2, 2 * p, p * p, p * p + 1, (p + 1) * (p + 1), p + factorial]);
        let symbols = &alphabet[..alphabet.len().min(4)];
        let mut words = Vec::from_iter(symbols.iter().flat_map(|symbol| {
            (p..=LONGEST.min(p * p + 2 * p + 2)).map(|length| vec![symbol.clone(); length])
        }));
        // Each with whether a rare length has been used.
        let mut starts = vec![(Word::new(), false)];
        for blocks in 1..=if symbols.len() > 2 { 3 } else { 4 } {
            let longer = starts.iter().flat_map(|(start, is_rare)| {
                let lengths = usual.iter().map(|&length| (length, *is_rare)).chain(
                    rare.iter()
                        .filter(move |_| !is_rare && blocks < 4)
                        .map(|&length| (length, true)),
                );
                let others = symbols.iter().filter(|symbol| start.last() != Some(symbol));
                others.flat_map(move |symbol| {
                    lengths.clone().map(move |(length, is_rare)| {
                        ([&start[..], &vec![symbol.clone(); length]].concat(), is_rare)
                    })
                })
            });
            starts = longer.filter(|own| own.0.len() <= LONGEST).collect();
            words.extend(starts.iter().map(|own| own.0.clone()));
        }
        words.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        words.dedup();
        words.retain(|word| word.len() >= p && self.ask(word) == Verdict::Accept);
        words
    }
}
