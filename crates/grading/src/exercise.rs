//! Judges one answer to an exercise.

use deltastar_core::SizeLimit;
use deltastar_core::describe::Prose;
use deltastar_core::language::{Language, MeteredRecognizer};
use deltastar_formats::{
    AnswerLimit, Document, DocumentKind, ExerciseBody, InnerDocument, Problem, Role, Test,
    TypedText, WordReader,
};

use crate::error::{GradingError, Result};
use crate::findings::{Findings, fingerprint};
use crate::judgement::{Judgement, Mistake};
use crate::limits::{Answer, wrong_kind};
use crate::{bounded, exact, samples, test_words};

/// No answer that is wrong on some word scores more.
const BEST_WRONG_SCORE: f64 = 90.0;
/// The share of its score that an answer keeps when it breaks a limit.
const SHARE_WITH_BROKEN_LIMIT: f64 = 0.5;

pub struct Exercise<'a> {
    solution: Option<Language<'a>>,
    answer_kind: Option<DocumentKind>,
    limits: &'a [AnswerLimit],
    tests: &'a [Test],
    /// Whether a Turing machine's tape counts, on the words that the solution accepts.
    compares_tapes: bool,
    /// The lines of the exercise that were ignored, or read otherwise than they are written.
    warnings: &'a [Problem],
}

impl<'a> Exercise<'a> {
    /// Any document that is no exercise stands for one with itself as the solution, and no limits.
    pub fn of(document: &'a Document) -> Result<Self> {
        match document {
            Document::Exercise(typed) => Self::of_body(typed.body()),
            _ => Self::of_solution(document),
        }
    }

    fn of_body(body: &'a ExerciseBody) -> Result<Self> {
        let terms = &body.terms;
        if let Some(problem) = terms.errors.first() {
            return Err(problem.clone().into());
        }
        let solution = match &body.solution {
            Some(solution) => Some(readable(Role::Solution, solution)?.language()?),
            None if terms.tests.iter().any(Test::expects_something) => None,
            None => return Err(GradingError::NothingToJudgeBy),
        };
        Ok(Self {
            solution,
            answer_kind: terms.answer,
            limits: &terms.limits,
            tests: &terms.tests,
            compares_tapes: terms.compares_tapes,
            warnings: &terms.warnings,
        })
    }

    fn of_solution(document: &'a Document) -> Result<Self> {
        let solution = document.language()?;
        // A solution that cannot be run is refused once, and not for every answer.
        MeteredRecognizer::new(solution)?;
        let has_tape = solution.machine().is_some_and(|machine| machine.kind.has_tape());
        let tests_output = document.heading().tests.iter().any(|test| test.output.is_some());
        Ok(Self {
            solution: Some(solution),
            answer_kind: None,
            limits: &[],
            tests: &[],
            compares_tapes: has_tape && tests_output,
            warnings: &[],
        })
    }

    /// Judges an answer, or the attempt inside an exercise that is handed in.
    pub fn judge(&self, handed_in: &Document, size_limit: SizeLimit) -> Result<Judgement> {
        let document = answer_in(handed_in)?;
        let language = document.language()?;
        let mut findings = self.compare(language, size_limit)?;
        findings.mistakes.sort_by(|a, b| (a.word.len(), &a.word).cmp(&(b.word.len(), &b.word)));

        let reader = WordReader::over(&language.readable_symbols());
        let looping = findings.looping.as_ref().map(|word| reader.write(word));
        let answer = Answer { kind: document.kind(), language, looping, size_limit };
        let mut broken_limits = Vec::new();
        broken_limits.extend(self.answer_kind.and_then(|wanted| wrong_kind(&answer, wanted)));
        broken_limits.extend(self.limits.iter().filter_map(|&limit| answer.breach(limit)));

        let mut score = 100.0;
        if !findings.mistakes.is_empty() {
            score = findings.likeness * BEST_WRONG_SCORE;
        }
        if !broken_limits.is_empty() {
            score *= SHARE_WITH_BROKEN_LIMIT;
        }
        let wrong_words = Vec::from_iter(findings.mistakes.iter().map(|found| &found.word));
        let mistakes = findings.mistakes.iter().map(|found| Mistake {
            fault: found.fault,
            word: reader.write(&found.word),
            detail: found.detail.clone(),
        });
        Ok(Judgement {
            mistakes: mistakes.collect(),
            broken_limits,
            score: score as u8,
            is_exact: findings.is_exact,
            basis: self.basis(&findings),
            fingerprint: fingerprint((findings.fingerprint, wrong_words)),
            hint: findings.hint,
        })
    }

    /// Compares an answer's language with the solution's, and with the tests.
    fn compare(&self, answer: Language, size_limit: SizeLimit) -> Result<Findings> {
        let mut recognizer = MeteredRecognizer::new(answer)?;
        let mut findings = match self.solution {
            None => Findings { likeness: 1.0, ..Findings::default() },
            Some(solution) => match exact::compare(answer, solution, size_limit)? {
                Some(findings) => findings,
                None => {
                    bounded::compare(answer, solution, self.tests, self.compares_tapes, size_limit)?
                }
            },
        };
        // An exact comparison that found a mistake has found a shortest one.
        if !findings.is_exact || findings.mistakes.is_empty() {
            let passed = test_words::run(&mut recognizer, self.tests, &mut findings);
            test_words::count_in(&passed, self.solution.is_some(), &mut findings);
        }
        Ok(findings)
    }

    /// Says how the answer was judged. A doubt about the exercise goes with every mark it gives.
    fn basis(&self, findings: &Findings) -> String {
        let ways = Prose::list(findings.basis.iter().map(|way| Prose::from(way.as_str())));
        let mut basis = format!("It was judged {ways}.");
        if let Some(warning) = self.warnings.first() {
            // The page may have added a `format` line, so a number would not be that in the file.
            basis += &format!(" In the exercise, {}", warning.message);
        }
        basis
    }
}

fn readable(role: Role, inner: &InnerDocument) -> Result<&Document> {
    inner
        .as_ref()
        .map_err(|problem| GradingError::UnreadableDocument { role, problem: problem.clone() })
}

fn answer_in(handed_in: &Document) -> Result<&Document> {
    let answer = match handed_in {
        Document::Exercise(typed) => {
            readable(Role::Attempt, typed.body().attempt.as_ref().ok_or(GradingError::NoAnswer)?)?
        }
        _ => handed_in,
    };
    // A deck gets an error of its own, which says that it is not one machine.
    if answer.kind().can_be_an_answer() || answer.kind() == DocumentKind::Deck {
        Ok(answer)
    } else {
        Err(GradingError::NoAnswer)
    }
}

/// Returns the exercise without its solution, and with test words drawn from that in its place.
pub fn student_copy(document: &Document, size_limit: SizeLimit) -> Result<TypedText> {
    let Document::Exercise(typed) = document else {
        return Err(document.wrong_kind("an exercise").into());
    };
    let exercise = Exercise::of_body(typed.body())?;
    let mut copy = typed.body().terms.mended.clone();
    if let Some(solution) = exercise.solution {
        let mut solution = MeteredRecognizer::with_word_lists(solution, size_limit)?;
        let mut tests = exercise.tests.to_vec();
        for sample in samples::of_solution(&mut solution, exercise.compares_tapes) {
            if exercise.tests.iter().all(|test| test.word != sample.word) {
                tests.push(sample);
            }
        }
        copy.set_document(Role::Solution, None);
        copy.set_tests(&tests);
    }
    Ok(copy)
}
