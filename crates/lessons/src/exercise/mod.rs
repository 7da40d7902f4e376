//! Exercises: what one asks for, and how an answer is judged.

mod bounded;
mod exact;
mod grades;
mod limits;

use deltastar_core::describe::Prose;
use deltastar_core::{SizeLimit, Symbol, Word};
use deltastar_formats::{Opened, Script, Test, WordReader, cited, read_notation};
pub use grades::{Grade, common_mistakes, grades_as_csv, group_numbers, groups};
pub use limits::Limit;
use serde::{Deserialize, Serialize};

use crate::Class;
use crate::oracle::Oracle;
use crate::subject::{class_of, machine_of};
use crate::task::{LessonError, Result};

/// The kinds of answer, each with what it is called.
pub const WANTED: [(&str, &str); 8] = [
    ("dfa", "a DFA"),
    ("nfa", "an NFA"),
    ("regex", "a regular expression"),
    ("grammar", "a grammar"),
    ("pda", "a pushdown automaton"),
    ("tm", "a Turing machine"),
    ("moore", "a Moore machine"),
    ("mealy", "a Mealy machine"),
];
/// No answer that is wrong on some word scores more.
const BEST_WRONG: f64 = 90.0;

pub struct Exercise {
    solution: Option<Opened>,
    tests: Vec<Test>,
    limits: Vec<Limit>,
    /// Whether a Turing machine's tape counts, on the words that the solution accepts.
    compares_tapes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fault {
    WronglyAccepted,
    WronglyRejected,
    WrongOutput,
    Undecided,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mistake {
    pub fault: Fault,
    /// As it is typed.
    pub word: String,
    /// What is wrong, after the word.
    pub detail: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    /// At most one of each fault, shortest word first.
    pub mistakes: Vec<Mistake>,
    pub broken_limits: Vec<String>,
    /// From 0 to 100.
    pub score: u8,
    pub is_exact: bool,
    /// What was compared, as a sentence.
    pub basis: String,
    /// Where to look, in a DFA that one edit would put right.
    pub hint: Option<Prose>,
    /// The same for answers with the same language, or where that cannot be known, the same short words.
    pub fingerprint: u64,
}

/// What comparing an answer with the solution found.
#[derive(Default)]
struct Findings {
    mistakes: Vec<(Fault, Word, String)>,
    /// From 0 to 1.
    likeness: f64,
    is_exact: bool,
    basis: Vec<String>,
    hint: Option<Prose>,
    fingerprint: u64,
    looping: Option<Word>,
}

impl Judgement {
    pub fn is_correct(&self) -> bool {
        self.mistakes.is_empty() && self.broken_limits.is_empty()
    }

    /// Nothing is known to be wrong, but a run gave no verdict.
    pub fn is_undecided(&self) -> bool {
        !self.mistakes.is_empty()
            && self.broken_limits.is_empty()
            && self.mistakes.iter().all(|own| own.fault == Fault::Undecided)
    }

    /// A shortest word that it is known to get wrong.
    pub fn counterexample(&self) -> Option<&Mistake> {
        self.mistakes.iter().find(|own| own.fault != Fault::Undecided)
    }
}

impl Findings {
    fn note(&mut self, fault: Fault, word: &[Symbol], detail: impl FnOnce() -> String) {
        if self.mistakes.iter().all(|own| own.0 != fault || own.1.len() > word.len()) {
            self.mistakes.retain(|own| own.0 != fault);
            self.mistakes.push((fault, word.to_vec(), detail()));
        }
    }

    fn note_verdict(&mut self, word: &[Symbol], is_accepted: bool) {
        let (fault, detail) = if is_accepted {
            (Fault::WronglyAccepted, "is accepted, and should not be")
        } else {
            (Fault::WronglyRejected, "is not accepted, and should be")
        };
        self.note(fault, word, || detail.to_owned());
    }
}

fn inner(script: &Script, role: &str) -> Result<Option<Opened>> {
    let read = script.document(role).map(read_notation).transpose();
    read.map(|own| own.map(|own| own.0))
        .map_err(|problems| LessonError(format!("The {role} has an error. {}", problems[0])))
}

fn fingerprint(value: impl std::hash::Hash) -> u64 {
    std::hash::BuildHasher::hash_one(
        &std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default(),
        value,
    )
}

impl Exercise {
    /// Any other document stands for an exercise with itself as the solution, and no limits.
    pub fn of(document: &Opened) -> Result<Self> {
        let script = match document {
            Opened::Script(script) if script.kind == "exercise" => script,
            _ => {
                Oracle::of(document, SizeLimit::default())?;
                let tests = deltastar_formats::Heading::of(document).tests;
                let compares_tapes = class_of(document) == Class::TM
                    && tests.iter().any(|test| test.output.is_some());
                return Ok(Self {
                    solution: Some(document.clone()),
                    tests: Vec::new(),
                    limits: Vec::new(),
                    compares_tapes,
                });
            }
        };
        let wanted = script.value("answer");
        let kind = WANTED
            .iter()
            .find(|own| own.0.eq_ignore_ascii_case(&wanted))
            .map(|own| Limit::Kind(own.0));
        let kind = kind.ok_or_else(|| {
            LessonError(format!("“answer” must be one of {}.", WANTED.map(|own| own.0).join(", ")))
        })?;
        let limits = script.all("limit").map(|text| {
            Limit::read(text)
                .ok_or_else(|| LessonError(format!("There is no limit called {}.", cited(text))))
        });
        let (solution, tests) = (inner(script, "solution")?, script.tests());
        if solution.is_none()
            && tests.iter().all(|test| test.verdict.is_none() && test.output.is_none())
        {
            return Err("The exercise has neither a solution nor test words with verdicts.".into());
        }
        Ok(Self {
            solution,
            tests,
            limits: [Ok(kind)].into_iter().chain(limits).collect::<Result<_>>()?,
            compares_tapes: script.value("compare") == "tape",
        })
    }

    /// An exercise that is handed in is judged by the attempt inside it.
    pub fn judge(&self, answer: &Opened, size_limit: SizeLimit) -> Result<Judgement> {
        if let Opened::Script(script) = answer {
            let attempt = inner(script, "attempt")?.filter(|own| !matches!(own, Opened::Script(_)));
            return self.judge(&attempt.ok_or("The file holds no answer.")?, size_limit);
        }
        let mut oracle = Oracle::lazy(answer)?;
        let mut findings = match &self.solution {
            None => Findings { likeness: 1.0, ..Findings::default() },
            Some(solution) => match exact::compare(answer, solution, size_limit)? {
                Some(findings) => findings,
                None => bounded::compare(
                    Oracle::of(answer, size_limit)?,
                    Oracle::of(solution, size_limit)?,
                    self,
                    size_limit,
                ),
            },
        };
        if !findings.is_exact || findings.mistakes.is_empty() {
            bounded::run_tests(&mut oracle, &self.tests, self.solution.is_none(), &mut findings);
        }
        let reader = WordReader::over(
            &machine_of(answer)
                .map_or(oracle.alphabet.clone(), |own| own.machine.readable_symbols()),
        );
        let looping = findings.looping.as_ref().map(|word| reader.write(word));
        let broken_limits = Vec::from_iter(
            self.limits
                .iter()
                .filter_map(|limit| limit.breach(answer, looping.as_deref(), size_limit)),
        );
        findings.mistakes.sort_by(|a, b| (a.1.len(), &a.1).cmp(&(b.1.len(), &b.1)));
        let points =
            if findings.mistakes.is_empty() { 100.0 } else { findings.likeness * BEST_WRONG };
        Ok(Judgement {
            score: (points * if broken_limits.is_empty() { 1.0 } else { 0.5 }) as u8,
            basis: format!(
                "It was judged {}.",
                Prose::list(findings.basis.into_iter().map(Prose::from))
            ),
            fingerprint: fingerprint((
                findings.fingerprint,
                Vec::from_iter(findings.mistakes.iter().map(|own| &own.1)),
            )),
            mistakes: findings
                .mistakes
                .into_iter()
                .map(|(fault, word, detail)| Mistake { fault, word: reader.write(&word), detail })
                .collect(),
            broken_limits,
            is_exact: findings.is_exact,
            hint: findings.hint,
        })
    }

    /// The exercise without its solution, and with test words drawn from that in its place.
    pub fn student_copy(script: &Script, size_limit: SizeLimit) -> Result<Script> {
        let (exercise, mut copy) = (Self::of(&Opened::Script(script.clone()))?, script.clone());
        if let Some(solution) = &exercise.solution {
            let mut tests = exercise.tests.clone();
            let samples =
                bounded::samples(&mut Oracle::of(solution, size_limit)?, exercise.compares_tapes);
            tests.extend(
                samples
                    .into_iter()
                    .filter(|sample| exercise.tests.iter().all(|test| test.word != sample.word)),
            );
            copy.set_document("solution", None);
            copy.set_tests(&tests);
        }
        Ok(copy)
    }
}
