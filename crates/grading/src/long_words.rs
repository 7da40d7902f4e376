//! Draws words that are too long to try them all, where answers are likely to go wrong.

use deltastar_core::budgets::comparison::LONG_WORDS_DRAWN;
use deltastar_core::language::MeteredRecognizer;
use deltastar_core::{Rng, Symbol, Word};
use deltastar_formats::{Test, WordReader};

/// Any seed would do. It is fixed so that an answer always gets the same mark.
const SEED: u64 = 0x2545_f491_4f6c_dd1d;

/// Returns words longer than `length`: the tests, words of the language where that is
/// context-free or else of the usual shapes, and each of those with a slip in it.
pub fn draw(side: &mut MeteredRecognizer, length: usize, tests: &[Test]) -> Vec<Word> {
    let alphabet = &side.alphabet;
    let reader = WordReader::over(alphabet);
    let test_words = tests.iter().take(LONG_WORDS_DRAWN).map(|test| reader.read(&test.word));
    let mut words = Vec::from_iter(test_words);
    if !alphabet.is_empty() {
        let mut rng = Rng::from_seed(SEED);
        for round in 0..LONG_WORDS_DRAWN {
            let wanted = length + 1 + round / 2;
            match &mut side.words {
                Some(lists) => words.extend(lists.draw(wanted, &mut |count| rng.below(count))),
                None => words.push(of_usual_shape(round, wanted, alphabet, &mut rng)),
            }
        }
        let others = words.iter().filter(|word| !word.is_empty());
        let slips = Vec::from_iter(others.map(|word| with_slip(word, alphabet, &mut rng)));
        words.extend(slips);
    }
    words.retain(|word| word.len() > length);
    words
}

/// Makes blocks of one length, a palindrome or a word written twice, by turns. The languages of
/// a course are mostly made of these.
fn of_usual_shape(round: usize, length: usize, alphabet: &[Symbol], rng: &mut Rng) -> Word {
    if round.is_multiple_of(3) {
        let block = length.div_ceil(alphabet.len());
        return alphabet.iter().flat_map(|symbol| vec![symbol.clone(); block]).collect();
    }
    let first_half = random_word(length.div_ceil(2), alphabet, rng);
    let mut second_half = first_half.clone();
    if round % 3 == 1 {
        second_half.reverse();
    }
    [first_half, second_half].concat()
}

/// Replaces at most one symbol by at most two.
fn with_slip(word: &[Symbol], alphabet: &[Symbol], rng: &mut Rng) -> Word {
    let place = rng.below(word.len());
    let removed = rng.below(2);
    let inserted = rng.below(2) + usize::from(place.is_multiple_of(2));
    [&word[..place], &random_word(inserted, alphabet, rng), &word[place + removed..]].concat()
}

fn random_word(length: usize, alphabet: &[Symbol], rng: &mut Rng) -> Word {
    (0..length).map(|_| alphabet[rng.below(alphabet.len())].clone()).collect()
}
