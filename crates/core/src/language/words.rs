//! Lists every word over an alphabet.

use crate::{Symbol, Word};

/// Returns every word of one length, in the order of the alphabet.
pub fn words_of_length(alphabet: &[Symbol], length: usize) -> impl Iterator<Item = Word> {
    let count = alphabet.len().checked_pow(length as u32).unwrap_or(usize::MAX);
    (0..count).map(move |number| {
        // The word is the number, written with the symbols as digits.
        let mut rest = number;
        let mut word = Word::with_capacity(length);
        for _ in 0..length {
            word.push(alphabet[rest % alphabet.len()].clone());
            rest /= alphabet.len();
        }
        word.reverse();
        word
    })
}
