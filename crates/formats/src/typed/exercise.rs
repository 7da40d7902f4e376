//! What an exercise asks for, as its settings say.

use super::limit::AnswerLimit;
use super::proofreading::Proofreading;
use super::setting::Setting;
use super::text::TypedText;
use crate::dstar::locate_all;
use crate::keyword::{Keyword, did_you_mean, suggest};
use crate::kind::DocumentKind;
use crate::problem::{Fault, Parsed, Problem, cited, fault};
use crate::test_table::Test;

/// The kinds of answer that an exercise can ask for, each with what a sentence calls it.
pub const ANSWER_KINDS: [(DocumentKind, &str); 8] = [
    (DocumentKind::Dfa, "a DFA"),
    (DocumentKind::Nfa, "an NFA"),
    (DocumentKind::Expression, "a regular expression"),
    (DocumentKind::Grammar, "a grammar"),
    (DocumentKind::Pda, "a pushdown automaton"),
    (DocumentKind::Tm, "a Turing machine"),
    (DocumentKind::Moore, "a Moore machine"),
    (DocumentKind::Mealy, "a Mealy machine"),
];

/// The one value of `compare`.
const TAPE: &str = "tape";

/// The settings of an exercise. Reading them needs none of the documents inside it.
#[derive(Clone, Debug, PartialEq)]
pub struct ExerciseTerms {
    /// The statement's paragraphs.
    pub statement: Vec<String>,
    pub hints: Vec<String>,
    /// The kind of answer that is wanted. Without one there is an error.
    pub answer: Option<DocumentKind>,
    pub limits: Vec<AnswerLimit>,
    /// Whether a Turing machine's tape counts, on the words that the solution accepts.
    pub compares_tapes: bool,
    pub tests: Vec<Test>,
    pub is_solved: bool,
    /// The lines that were ignored, or read otherwise than they are written.
    pub warnings: Vec<Problem>,
    /// What must be mended before an answer can be judged.
    pub errors: Vec<Problem>,
    /// The text with its slips replaced by what they were read as. Changes start from this.
    pub mended: TypedText,
}

/// Returns what a sentence calls an answer of this kind.
pub fn answer_phrase(kind: DocumentKind) -> &'static str {
    let listed = ANSWER_KINDS.iter().find(|(listed, _)| *listed == kind);
    listed.map_or(kind.title(), |(_, phrase)| phrase)
}

impl ExerciseTerms {
    pub fn read(written: &TypedText) -> Self {
        let proofreading = Proofreading::of(written);
        let text = proofreading.mended();
        let locate = |fault| proofreading.locate(&text, fault);

        let mut errors = Vec::new();
        let answer = read_answer(&text);
        errors.extend(answer.clone().err().map(locate));
        let mut limits = Vec::new();
        for value in text.all(Setting::Limit) {
            match read_limit(value) {
                Ok(limit) => limits.push(limit),
                Err(fault) => errors.push(locate(fault)),
            }
        }

        let mut warnings = locate_all(proofreading.warnings.clone(), written.as_str());
        let (compares_tapes, doubt) = read_compare(&text);
        warnings.extend(doubt.map(locate));
        warnings.sort_by_key(|problem| problem.line);
        Self {
            statement: text.values(Setting::Statement),
            hints: text.values(Setting::Hint),
            answer: answer.ok(),
            limits,
            compares_tapes,
            tests: text.tests(),
            is_solved: text.get(Setting::Solved).is_some(),
            warnings,
            errors,
            mended: text,
        }
    }

    /// Returns the errors and the warnings, in the order of their lines.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = [&self.errors[..], &self.warnings].concat();
        problems.sort_by_key(|problem| problem.line);
        problems
    }
}

fn read_answer(text: &TypedText) -> Parsed<'_, DocumentKind> {
    let name = text.value(Setting::Answer);
    let kinds = ANSWER_KINDS.map(|(kind, _)| kind);
    if let Some(kind) = DocumentKind::named(&name).filter(|kind| kinds.contains(kind)) {
        return Ok(kind);
    }
    let keys = kinds.map(DocumentKind::key);
    let at = text.get(Setting::Answer).or(text.get(Setting::Type)).unwrap_or_default();
    let message = format!("“answer” must be one of {}.", keys.join(", "));
    let fix = did_you_mean(&name, keys, "Write a line like “answer: dfa”.");
    Err(fault(at, message, fix))
}

fn read_limit(value: &str) -> Parsed<'_, AnswerLimit> {
    AnswerLimit::read(value).ok_or_else(|| {
        let names = AnswerLimit::NAMED.map(|(_, name)| name);
        let otherwise = format!("Write one of {} or “at most 4 states”.", names.join(", "));
        let message = format!("There is no limit called {}.", cited(value));
        fault(value, message, did_you_mean(value, names, otherwise))
    })
}

/// Returns whether tapes are compared, and a warning if the line does not plainly say so.
fn read_compare(text: &TypedText) -> (bool, Option<Fault<'_>>) {
    let value = text.value(Setting::Compare);
    if value.is_empty() || value.eq_ignore_ascii_case(TAPE) {
        return (!value.is_empty(), None);
    }
    let is_slip = suggest(&value, [TAPE]).is_some_and(|tape| tape.is_near_certain);
    let outcome = if is_slip { "it is read as “tape”" } else { "this line is ignored" };
    let message = format!("{} cannot be compared, so {outcome}.", cited(&value));
    let at = text.get(Setting::Compare).unwrap_or_default();
    (is_slip, Some(fault(at, message, "Write “compare: tape”, or remove it.")))
}
