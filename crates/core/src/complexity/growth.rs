//! The worst time and space of a Turing machine by the length of its input, and the curve that fits them best.

use crate::{Budget, Program, SizeLimit, Verdict, Word};

const LONGEST: usize = 32;
const MOST_WORDS: usize = 1100;
const RANDOM_SAMPLES: usize = 24;
const WORK_PER_WORD: u64 = 300_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Worst {
    pub steps: u64,
    pub cells: u64,
    /// One that takes that many steps.
    pub word: Word,
    pub words_tried: usize,
    pub is_exhaustive: bool,
}

pub struct Profile {
    /// For each length from 0.
    pub lengths: Vec<Worst>,
    /// The word that ended it, if its run was proved to loop or gave no verdict.
    pub endless: Option<(Word, Verdict)>,
}

/// Long runs are rare among random words, so most samples grow out of the worst shorter ones.
fn samples(count: usize, length: usize, worst: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut rng = crate::Rng::from_seed(length as u64);
    let mut random = || rng.below(count);
    let mut words = Vec::from_iter(
        (0..RANDOM_SAMPLES).map(|_| (0..length).map(|_| random()).collect::<Vec<_>>()),
    );
    for (a, b) in (0..count.min(4)).flat_map(|a| (0..count.min(4)).map(move |b| (a, b))) {
        words.extend(
            [length / 2, length / 3].map(|cut| [vec![a; cut], vec![b; length - cut]].concat()),
        );
        if let [.., two_less, one_less] = worst {
            let middle = two_less.len() / 2;
            words.extend([
                [&[a], &two_less[..], &[b]].concat(),
                [&two_less[..middle], &[a, b], &two_less[middle..]].concat(),
            ]);
            words.extend(
                (0..length)
                    .filter(|_| b == 0)
                    .map(|place| [&one_less[..place], &[a], &one_less[place..]].concat()),
            );
        }
    }
    words.push((0..length).map(|place| place * count / length).collect());
    words.sort_unstable();
    words.dedup();
    words
}

pub fn profile(program: &Program, size_limit: SizeLimit) -> Profile {
    let (alphabet, mut lengths, mut worst_words, mut work) =
        (program.machine().input_alphabet(), Vec::new(), Vec::new(), 0);
    let count = alphabet.len();
    for length in (0..=LONGEST).take_while(|&length| count > 0 || length == 0) {
        let all = count.checked_pow(length as u32).filter(|&all| all <= MOST_WORDS);
        let spelled = |code: usize| {
            Vec::from_iter((0..length as u32).rev().map(|place| code / count.pow(place) % count))
        };
        let words = all.map_or_else(
            || samples(count, length, &worst_words),
            |all| (0..all).map(spelled).collect(),
        );
        let (mut worst, mut worst_word) = (
            Worst {
                steps: 0,
                cells: 0,
                word: Word::new(),
                words_tried: words.len(),
                is_exhaustive: all.is_some(),
            },
            words[0].clone(),
        );
        for letters in words {
            let word = Word::from_iter(letters.iter().map(|&letter| alphabet[letter].clone()));
            let Ok(run) = program.on(&word).map(|trial| trial.run(Budget::work(WORK_PER_WORD)))
            else {
                continue;
            };
            if matches!(run.verdict(), Verdict::Loop | Verdict::Undecided) {
                return Profile { lengths, endless: Some((word, run.verdict())) };
            }
            work += run.last_step() as usize + 20;
            (size_limit.progress)(work, "steps");
            worst.cells = worst.cells.max(run.cells_visited());
            if run.last_step() > worst.steps || worst.word.len() < length {
                (worst.steps, worst.word, worst_word) = (run.last_step(), word, letters);
            }
        }
        lengths.push(worst);
        worst_words.push(worst_word);
        if work / 50 > size_limit.max.min(400_000) {
            break;
        }
    }
    Profile { lengths, endless: None }
}

type Growth = fn(f64) -> f64;

/// Slowest first.
const CURVES: [(&str, Growth); 7] = [
    ("1", |_| 1.0),
    ("log n", |n| (n + 1.0).ln()),
    ("n", |n| n),
    ("n log n", |n| n * (n + 1.0).ln()),
    ("n²", |n| n * n),
    ("n³", |n| n * n * n),
    ("2ⁿ", f64::exp2),
];

/// The name of the curve and its value at each length. A faster one, with lower terms, wins only by fitting far better.
pub fn fit(values: &[u64]) -> Option<(&'static str, Vec<f64>)> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let values = Some(Vec::from_iter(values.iter().map(|&value| value as f64)))
        .filter(|values| values.len() >= 5)?;
    let fits = CURVES.iter().enumerate().filter_map(|(place, &(name, _))| {
        let (mut basis, mut fitted, mut lead) =
            (Vec::<Vec<f64>>::new(), vec![0.0; values.len()], 0.0);
        for term in [0, 2].into_iter().filter(|&lower| lower < place).chain([place]) {
            let mut column =
                Vec::from_iter((0..values.len()).map(|length| CURVES[term].1(length as f64)));
            for earlier in &basis {
                let share = dot(&column, earlier) / dot(earlier, earlier);
                column.iter_mut().zip(earlier).for_each(|(own, earlier)| *own -= share * earlier);
            }
            lead = dot(&values, &column) / dot(&column, &column);
            fitted.iter_mut().zip(&column).for_each(|(own, part)| *own += lead * part);
            basis.push(column);
        }
        let error = values.iter().zip(&fitted).map(|(a, b)| (a - b).powi(2)).sum::<f64>();
        (lead > 0.0 || place == 0).then_some((name, fitted, error))
    });
    let fits = Vec::from_iter(fits);
    let least = fits.iter().map(|own| own.2).fold(f64::INFINITY, f64::min);
    fits.into_iter().find(|own| own.2 <= 2.0 * least + 1e-6).map(|own| (own.0, own.1))
}
