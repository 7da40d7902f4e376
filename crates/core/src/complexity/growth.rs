//! Measures the worst time and space of a Turing machine, by the length of its input.
//!
//! **Idea.** While a length has few words, all are run. After that, samples are. Long runs are rare
//! among random words, as palindromes are, so most samples grow out of the slowest shorter words.
//! They give a lower bound.
//!
//! **Cost.** A length takes at most about a thousand runs, each within a budget. A further budget
//! bounds the steps of all runs together.

use crate::budgets::labs::{
    MAX_EXHAUSTIVE_WORDS, MAX_MEASURED_LENGTH, MAX_MEASURING_SIZE, MAX_WORK_PER_MEASURED_WORD,
    MEASURED_STEPS_PER_RUN, MEASURED_STEPS_PER_SIZE,
};
use crate::{Budget, Program, Rng, SizeLimit, Symbol, Verdict, Word};

/// So many samples of each length are random, in case the others miss what makes a run long.
const RANDOM_SAMPLES: usize = 24;
/// The other samples are built from each pair of the first so many letters.
const MAX_SAMPLED_LETTERS: usize = 4;

/// A word, as the indices of its symbols in the alphabet.
type Letters = Vec<usize>;

pub struct Profile {
    /// The worst case of each length from 0 on.
    pub lengths: Vec<WorstCase>,
    /// The run that ended the measuring, if one did.
    pub endless: Option<EndlessRun>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct WorstCase {
    pub steps: u64,
    /// The most cells that any word took, which need not be the slowest.
    pub cells: u64,
    /// The first word that took that many steps.
    pub word: Word,
    pub words_tried: usize,
    /// Whether those were all the words of this length.
    pub is_exhaustive: bool,
}

/// A run that was proved to loop, or that outlasted its budget.
pub struct EndlessRun {
    pub word: Word,
    pub verdict: Verdict,
}

impl Profile {
    pub fn measure(program: &Program, size_limit: SizeLimit) -> Self {
        let alphabet = program.machine().input_alphabet();
        let max_length = if alphabet.is_empty() { 0 } else { MAX_MEASURED_LENGTH };
        let mut meter = Meter { program, size_limit, alphabet, slowest: Vec::new(), steps: 0 };
        let mut lengths = Vec::new();
        for length in 0..=max_length {
            match meter.worst_case(length) {
                Ok(worst) => lengths.push(worst),
                Err(endless) => return Self { lengths, endless: Some(endless) },
            }
            if meter.steps / MEASURED_STEPS_PER_SIZE > size_limit.max.min(MAX_MEASURING_SIZE) {
                break;
            }
        }
        Self { lengths, endless: None }
    }
}

struct Meter<'a> {
    program: &'a Program,
    size_limit: SizeLimit<'a>,
    alphabet: Vec<Symbol>,
    /// The slowest word of each length so far.
    slowest: Vec<Letters>,
    /// The steps that have been charged so far.
    steps: usize,
}

impl Meter<'_> {
    /// Measures a length, after all shorter ones.
    fn worst_case(&mut self, length: usize) -> Result<WorstCase, EndlessRun> {
        let all = all_words(self.alphabet.len(), length);
        let is_exhaustive = all.is_some();
        let words = all.unwrap_or_else(|| samples(self.alphabet.len(), length, &self.slowest));

        let mut worst = WorstCase { words_tried: words.len(), is_exhaustive, ..Default::default() };
        let mut slowest = None;
        for letters in &words {
            let word: Word = letters.iter().map(|&letter| self.alphabet[letter].clone()).collect();
            let Ok(trial) = self.program.on(&word) else { continue };
            let run = trial.run(Budget::work(MAX_WORK_PER_MEASURED_WORD));
            if let verdict @ (Verdict::Loop | Verdict::Undecided) = run.verdict() {
                return Err(EndlessRun { word, verdict });
            }
            self.steps += run.last_step() as usize + MEASURED_STEPS_PER_RUN;
            (self.size_limit.progress)(self.steps, "steps");

            worst.cells = worst.cells.max(run.cells_visited());
            if slowest.is_none() || run.last_step() > worst.steps {
                worst.steps = run.last_step();
                worst.word = word;
                slowest = Some(letters);
            }
        }
        self.slowest.push(slowest.unwrap_or(&words[0]).clone());
        Ok(worst)
    }
}

/// Returns all words of a length in alphabetical order, unless they are too many.
fn all_words(letter_count: usize, length: usize) -> Option<Vec<Letters>> {
    let length = length as u32;
    let count = letter_count.checked_pow(length).filter(|&count| count <= MAX_EXHAUSTIVE_WORDS)?;
    let digits = |number: usize| {
        (0..length).rev().map(|place| number / letter_count.pow(place) % letter_count).collect()
    };
    Some((0..count).map(digits).collect())
}

/// Returns words of a length that may take long, in alphabetical order. `slowest` holds the slowest
/// word of each shorter length.
fn samples(letter_count: usize, length: usize, slowest: &[Letters]) -> Vec<Letters> {
    let mut words: Vec<Letters> = Vec::new();
    let mut rng = Rng::from_seed(length as u64);
    for _ in 0..RANDOM_SAMPLES {
        words.push((0..length).map(|_| rng.below(letter_count)).collect());
    }

    // These are blocks of letters, like aaabbb, aabbbb and aabbcc.
    let letters = 0..letter_count.min(MAX_SAMPLED_LETTERS);
    let pairs: Vec<_> =
        letters.clone().flat_map(|a| letters.clone().map(move |b| [a, b])).collect();
    for &[a, b] in &pairs {
        for cut in [length / 2, length / 3] {
            words.push([vec![a; cut], vec![b; length - cut]].concat());
        }
    }
    words.push((0..length).map(|index| index * letter_count / length).collect());

    // These add two letters around a slow word or in its middle, or one letter anywhere.
    if let [.., two_shorter, one_shorter] = slowest {
        for [a, b] in pairs {
            words.push([&[a], &two_shorter[..], &[b]].concat());
            words.push(inserted(two_shorter, two_shorter.len() / 2, &[a, b]));
        }
        for letter in letters {
            words.extend((0..length).map(|index| inserted(one_shorter, index, &[letter])));
        }
    }
    words.sort_unstable();
    words.dedup();
    words
}

fn inserted(word: &[usize], index: usize, letters: &[usize]) -> Letters {
    [&word[..index], letters, &word[index..]].concat()
}
