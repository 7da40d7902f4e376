//! Lists words of the kind that proofs by pumping use, such as aᵖbᵖ⁺¹ or aᵖbaᵖb: a few blocks of
//! one symbol each, with lengths that depend on p.

use crate::budgets::pumping::{MAX_BLOCK_SYMBOLS, MAX_BLOCK_WORD_LENGTH};
use crate::{Symbol, Word};

/// The blocks in a word. Only words over two symbols have this many, and only of usual lengths,
/// since the others would be too many.
const MAX_BLOCKS: usize = 4;

/// The factorial is taken of at most this number, where it is too long for a block already.
const MAX_FACTORIAL_OF: usize = 6;

struct BlockWord {
    word: Word,
    /// Whether one of its blocks has a rare length. At most one may.
    has_rare_block: bool,
}

/// Returns such words of at least p symbols, shortest first.
pub(super) fn block_words(alphabet: &[Symbol], p: usize) -> Vec<Word> {
    let symbols = &alphabet[..alphabet.len().min(MAX_BLOCK_SYMBOLS)];
    let mut words = Vec::new();

    // A single block takes every length up to past the next square, for squares and primes.
    for symbol in symbols {
        for length in p..=MAX_BLOCK_WORD_LENGTH.min((p + 1) * (p + 1) + 1) {
            words.push(vec![symbol.clone(); length]);
        }
    }

    let max_blocks = if symbols.len() > 2 { MAX_BLOCKS - 1 } else { MAX_BLOCKS };
    let mut prefixes = vec![BlockWord { word: Word::new(), has_rare_block: false }];
    for blocks in 1..=max_blocks {
        let mut longer = Vec::new();
        for prefix in &prefixes {
            for length in usual_lengths(p) {
                longer.extend(with_block(prefix, symbols, length));
            }
            if !prefix.has_rare_block && blocks < MAX_BLOCKS {
                for length in rare_lengths(p) {
                    for extended in with_block(prefix, symbols, length) {
                        longer.push(BlockWord { has_rare_block: true, ..extended });
                    }
                }
            }
        }
        words.extend(longer.iter().map(|extended| extended.word.clone()));
        prefixes = longer;
    }

    words.retain(|word| word.len() >= p);
    words.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    words.dedup();
    words
}

fn usual_lengths(p: usize) -> [usize; 3] {
    [1, p, p + 1]
}

fn rare_lengths(p: usize) -> [usize; 6] {
    let factorial: usize = (1..=p.min(MAX_FACTORIAL_OF)).product();
    [2, 2 * p, p * p, p * p + 1, (p + 1) * (p + 1), p + factorial]
}

/// Returns `prefix` with a further block of this length, for each symbol but its last.
fn with_block(prefix: &BlockWord, symbols: &[Symbol], length: usize) -> Vec<BlockWord> {
    let total_length = prefix.word.len() + length;
    let mut extended = Vec::new();
    for symbol in symbols {
        if total_length <= MAX_BLOCK_WORD_LENGTH && prefix.word.last() != Some(symbol) {
            let mut word = prefix.word.clone();
            word.resize(total_length, symbol.clone());
            extended.push(BlockWord { word, has_rare_block: prefix.has_rare_block });
        }
    }
    extended
}
