//! Judging where no algorithm can do it for all words: on all short ones, on longer ones drawn from both sides, and on tests.

use deltastar_core::describe::formatter::counted;
use deltastar_core::{SizeLimit, Symbol, Verdict, Word};
use deltastar_formats::{Test, TestResult, WordReader};

use super::exact::LONGEST_SCORED;
use super::{Exercise, Fault, Findings, fingerprint};
use crate::oracle::{Oracle, Survey, all_words};

const MOST_SWEPT: usize = 1100;
const DRAWN: usize = 60;

/// The answer, and then the solution.
type Sides = [Oracle; 2];

pub struct Sweep {
    length: usize,
    pub likeness: f64,
    pub fingerprint: u64,
}

/// The mean, over the lengths that have any, of the words that are right as a share of those in question.
pub fn likeness(counts: &[(f64, f64)]) -> f64 {
    let shares = Vec::from_iter(
        counts
            .iter()
            .take(LONGEST_SCORED + 1)
            .filter(|count| count.1 > 0.0)
            .map(|count| count.0 / count.1),
    );
    shares.iter().sum::<f64>() / shares.len().max(1) as f64
}

fn shown(output: &Option<String>) -> &str {
    output
        .as_deref()
        .map_or("nothing", |output| if output.is_empty() { "the empty word" } else { output })
}

fn note_undecided(findings: &mut Findings, word: &[Symbol]) {
    findings.note(Fault::Undecided, word, || "gave no verdict within the budget".into());
}

/// Returns the answer's result, and whether it is right if the word is in question at all.
pub fn compare_on(
    word: &[Symbol],
    [answer, solution]: &mut Sides,
    has_output: bool,
    findings: &mut Findings,
) -> (TestResult, Option<bool>) {
    let (given, wanted) = (answer.result(word), solution.result(word));
    let (accepts, should) = (given.verdict == Verdict::Accept, wanted.verdict == Verdict::Accept);
    let is_right = match () {
        // What a machine that computes a function does on other words is left open.
        () if wanted.verdict == Verdict::Undecided
            || (has_output && !should && !solution.is_transducer()) =>
        {
            None
        }
        () if given.verdict == Verdict::Undecided => {
            Some(false).inspect(|_| note_undecided(findings, word))
        }
        () if accepts != should => Some(false).inspect(|_| findings.note_verdict(word, accepts)),
        () if accepts && has_output && given.output != wanted.output => {
            findings.note(Fault::WrongOutput, word, || {
                format!("gives {}, and should give {}", shown(&given.output), shown(&wanted.output))
            });
            Some(false)
        }
        () => accepts.then_some(true),
    };
    (given, is_right)
}

/// Runs both on every word, up to the length at which there are too many.
pub fn sweep(sides: &mut Sides, has_output: bool, findings: &mut Findings) -> Sweep {
    let (alphabet, mut counts, mut results) = (sides[1].alphabet.clone(), Vec::new(), Vec::new());
    for length in (0..=3 * LONGEST_SCORED).take_while(|&length| {
        alphabet.len().checked_pow(length as u32).is_some_and(|count| count <= MOST_SWEPT)
    }) {
        let mut count = (0.0, 0.0);
        for word in all_words(&alphabet, length) {
            if sides.iter().any(Oracle::is_spent) {
                return Sweep {
                    length: length.saturating_sub(1),
                    likeness: likeness(&counts),
                    fingerprint: fingerprint(results),
                };
            }
            let (given, is_right) = compare_on(&word, sides, has_output, findings);
            results.push((given.verdict == Verdict::Accept, given.output.filter(|_| has_output)));
            count = (
                count.0 + f64::from(u8::from(is_right == Some(true))),
                count.1 + f64::from(u8::from(is_right.is_some())),
            );
        }
        counts.push(count);
    }
    Sweep {
        length: counts.len() - 1,
        likeness: likeness(&counts),
        fingerprint: fingerprint(results),
    }
}

/// Words longer than `length`: of the language where it is context-free, else like the tests; and each with a slip in it.
fn draw(oracle: &mut Oracle, length: usize, tests: &[Test]) -> Vec<Word> {
    let mut rng = deltastar_core::Rng(0x2545_f491_4f6c_dd1d);
    let mut pick = |count| rng.below(count);
    let (alphabet, reader) = (oracle.alphabet.clone(), WordReader::over(&oracle.alphabet));
    let mut words = Vec::from_iter(tests.iter().take(DRAWN).map(|test| reader.read(&test.word)));
    for round in (0..DRAWN).filter(|_| !alphabet.is_empty()) {
        let wanted = length + 1 + round / 2;
        words.extend(match &mut oracle.words {
            Some(own) => own.draw(wanted, &mut pick),
            // Blocks of one length, and a word written twice, are what the usual languages are made of.
            None if round % 3 == 0 => Some(
                alphabet
                    .iter()
                    .flat_map(|symbol| vec![symbol.clone(); wanted.div_ceil(alphabet.len())])
                    .collect(),
            ),
            None => {
                let half = Word::from_iter(
                    (0..wanted.div_ceil(2)).map(|_| alphabet[pick(alphabet.len())].clone()),
                );
                Some(if round % 3 == 1 {
                    half.iter().chain(half.iter().rev()).cloned().collect()
                } else {
                    [half.clone(), half].concat()
                })
            }
        });
    }
    let slips = Vec::from_iter(
        words.iter().filter(|word| !word.is_empty() && !alphabet.is_empty()).map(|word| {
            let (mut slip, place) = (word.clone(), pick(word.len()));
            slip.splice(
                place..place + pick(2),
                (0..pick(2) + usize::from(place % 2 == 0))
                    .map(|_| alphabet[pick(alphabet.len())].clone()),
            );
            slip
        }),
    );
    words.into_iter().chain(slips).filter(|word| word.len() > length).collect()
}

pub fn compare(
    answer: Oracle,
    solution: Oracle,
    exercise: &Exercise,
    size_limit: SizeLimit,
) -> Findings {
    let (has_output, mut findings) =
        (exercise.compares_tapes || solution.is_transducer(), Findings::default());
    let mut sides = [answer, solution];
    let Sweep { mut length, likeness, fingerprint } = sweep(&mut sides, has_output, &mut findings);
    (findings.likeness, findings.fingerprint) = (likeness, fingerprint);
    // Listing words reaches much further than trying them all, and covers symbols that only the answer has.
    if !has_output && !sides[0].is_spent() {
        let (alphabet, [answer, solution]) = (sides[1].alphabet.clone(), &mut sides);
        let survey = Survey::take([answer, solution], &alphabet, size_limit, &|survey| {
            survey.only.iter().all(Option::is_some)
        });
        survey.only.iter().zip([true, false]).for_each(|(word, is_accepted)| {
            word.iter().for_each(|word| findings.note_verdict(word, is_accepted))
        });
        length = length.max(survey.counts.len().saturating_sub(1));
    }
    sides.iter_mut().for_each(Oracle::refresh);
    let mut longer =
        [draw(&mut sides[1], length, &exercise.tests), draw(&mut sides[0], length, &[])].concat();
    longer.retain(|word| {
        sides[0].words.is_some() || word.iter().all(|symbol| sides[1].alphabet.contains(symbol))
    });
    longer.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    longer.dedup();
    let tried = longer
        .iter()
        .take_while(|word| {
            !sides.iter().any(Oracle::is_spent)
                && compare_on(word, &mut sides, has_output, &mut findings).0.verdict
                    != Verdict::Undecided
        })
        .count();
    findings.basis = vec![
        format!("on all words up to length {length}"),
        format!("on {} drawn from both sides", counted(tried, "longer word")),
    ];
    findings.looping = sides[0].looping.take();
    findings
}

/// Without a solution, the tests are all that a score rests on.
pub fn run_tests(answer: &mut Oracle, tests: &[Test], are_all: bool, findings: &mut Findings) {
    let (reader, mut results) = (WordReader::over(&answer.alphabet), Vec::new());
    for test in tests.iter().filter(|test| test.verdict.is_some() || test.output.is_some()) {
        let word = reader.read(&test.word);
        let mut result = if answer.is_spent() {
            TestResult { verdict: Verdict::Undecided, steps: None, output: None }
        } else {
            answer.result(&word)
        };
        if result.verdict == Verdict::Loop && test.verdict == Some(Verdict::Reject) {
            result.verdict = Verdict::Reject;
        }
        results.push(test.passes(&result) == Some(true));
        match result.verdict {
            _ if results.last() == Some(&true) => {}
            Verdict::Undecided => note_undecided(findings, &word),
            verdict if test.verdict.is_some_and(|wanted| wanted != verdict) => {
                findings.note_verdict(&word, verdict == Verdict::Accept)
            }
            _ => findings.note(Fault::WrongOutput, &word, || {
                format!("gives {}, and should give {}", shown(&result.output), shown(&test.output))
            }),
        }
    }
    findings.looping = findings.looping.take().or(answer.looping.take());
    if are_all {
        (findings.likeness, findings.fingerprint) = (
            results.iter().filter(|passes| **passes).count() as f64 / results.len() as f64,
            fingerprint(&results),
        );
    }
    if !results.is_empty() && !findings.is_exact {
        findings.basis.push(format!(
            "{}on {}",
            if are_all { "only " } else { "" },
            counted(results.len(), "test word")
        ));
    }
}

/// Short and longer words with the solution's results, about as many accepted as not.
pub fn samples(solution: &mut Oracle, compares_tapes: bool) -> Vec<Test> {
    let (alphabet, has_output) =
        (solution.alphabet.clone(), compares_tapes || solution.is_transducer());
    let short =
        Vec::from_iter((0..12).flat_map(|length| all_words(&alphabet, length)).take(MOST_SWEPT));
    let (reader, mut tests) = (WordReader::over(&alphabet), Vec::new());
    // Wrong answers most often go wrong just beside the language.
    let accepted = Vec::from_iter(
        short
            .iter()
            .take(400)
            .filter(|word| !solution.is_spent() && solution.verdict(word) == Verdict::Accept)
            .take(16),
    );
    let swapped = accepted.into_iter().flat_map(|word| {
        (1..word.len()).map(|place| {
            [
                &word[..place - 1],
                &[word[place].clone(), word[place - 1].clone()],
                &word[place + 1..],
            ]
            .concat()
        })
    });
    let near = Vec::from_iter(swapped);
    for (words, mut room) in [(short, [12, 12]), (near, [12, 0]), (draw(solution, 5, &[]), [6, 6])]
    {
        for word in &words {
            let result =
                if solution.is_spent() || room == [0, 0] { break } else { solution.result(word) };
            let accepts = result.verdict == Verdict::Accept;
            if result.verdict != Verdict::Undecided
                && (accepts || !compares_tapes)
                && room[usize::from(accepts)] > 0
            {
                let word = if word.is_empty() { "ε".to_owned() } else { reader.write(word) };
                if tests.iter().any(|test: &Test| test.word == word) {
                    continue;
                }
                room[usize::from(accepts)] -= 1;
                let output = result
                    .output
                    .filter(|_| has_output && accepts)
                    .map(|output| if output.is_empty() { "ε".to_owned() } else { output });
                tests.push(Test {
                    word,
                    verdict: Some(if accepts { Verdict::Accept } else { Verdict::Reject }),
                    output,
                });
            }
        }
    }
    tests
}
