//! Reads the `.dstar` notation as a document of any kind.

use std::rc::Rc;

use super::model::{Document, ExerciseBody, InnerDocument, LessonBody};
use super::typed::Typed;
use crate::dstar::{self, Deck, locate_all};
use crate::heading::Heading;
use crate::keyword::{Keyword, did_you_mean};
use crate::kind::DocumentKind;
use crate::problem::{Fault, MAX_PROBLEMS, Problem, cited};
use crate::typed::proofreading::{Proofreading, misspelt_settings};
use crate::typed::{ExerciseTerms, LessonId, LessonSettings, Role, Setting, TypedText};
use crate::{labs, languages};

/// A document with its warnings, or else every error.
pub type ReadResult = Result<(Document, Vec<Problem>), Vec<Problem>>;

impl Document {
    /// Reads and checks a document of any kind. It never gives a draft.
    ///
    /// The spans of problems fit `source` if it has `\n` for line ends and no byte-order mark.
    pub fn read(source: &str) -> ReadResult {
        match TypedText::as_written(source).or_else(|| languages::infer(source)) {
            Some(text) => read_typed(&text),
            None => Self::read_drawn(source),
        }
    }

    /// Opens a document for editing. A typed one stays a draft, since its errors are mended where
    /// it is typed, and since its reader need not be loaded for that.
    pub fn open(source: &str) -> ReadResult {
        let Some(text) = TypedText::read(source) else { return Self::read_drawn(source) };
        text.check_format().map_err(|problem| vec![problem])?;
        Ok((Self::Draft(text), Vec::new()))
    }

    /// Reads a machine or a deck.
    pub fn read_drawn(source: &str) -> ReadResult {
        let (mut document, warnings) = Self::read_drawn_to_show(source)?;
        match &mut document {
            Self::Machine(machine) => dstar::settle_comments(Rc::make_mut(machine)),
            Self::Deck(deck) => deck.settle_comments(),
            _ => {}
        }
        Ok((document, warnings))
    }

    /// Like [`Self::read_drawn`], but leaves comments in the order they came, which spares an
    /// embedded player the whole printer.
    pub fn read_drawn_to_show(source: &str) -> ReadResult {
        let mut warnings = Vec::new();
        let result = if Deck::is_declared_in(source) {
            Deck::read(source, &mut warnings).map(Self::Deck)
        } else {
            dstar::read_machine(source, &mut warnings).map(Self::from)
        };
        match result {
            Ok(document) => Ok((document, locate_all(warnings, source))),
            Err(faults) => Err(locate_all(faults, source)),
        }
    }
}

/// Reads the body of a typed document, and checks its settings.
fn read_typed(text: &TypedText) -> ReadResult {
    text.check_format().map_err(|problem| vec![problem])?;
    match text.kind() {
        DocumentKind::Expression => read_body(text, languages::expression, Document::Expression),
        DocumentKind::Grammar => read_body(text, languages::grammar, Document::Grammar),
        DocumentKind::SetBuilder => read_lab(text, labs::set_builder, Document::SetBuilder),
        DocumentKind::Functions => read_lab(text, labs::functions, Document::Functions),
        DocumentKind::Numbering => read_lab(text, labs::alphabet, Document::Numbering),
        DocumentKind::Diagonal => read_lab(text, labs::digits, Document::Diagonal),
        DocumentKind::Dominoes => read_lab(text, labs::dominoes, Document::Dominoes),
        DocumentKind::Formula => read_lab(text, labs::formula, Document::Formula),
        DocumentKind::Graph => read_lab(text, labs::graph, Document::Graph),
        DocumentKind::Lesson => Ok(read_lesson(text)),
        DocumentKind::Exercise => Ok(read_exercise(text)),
        DocumentKind::Dfa
        | DocumentKind::Nfa
        | DocumentKind::Moore
        | DocumentKind::Mealy
        | DocumentKind::Pda
        | DocumentKind::Tm
        | DocumentKind::Lba
        | DocumentKind::Deck => Document::read_drawn(text.as_str()),
    }
}

/// Reads a document whose reader stops at the first error.
fn read_lab<T>(
    text: &TypedText,
    read: fn(&TypedText) -> Result<T, Fault<'_>>,
    variant: fn(Typed<T>) -> Document,
) -> ReadResult {
    read_body(text, |text| read(text).map_err(|fault| vec![fault]), variant)
}

fn read_body<'a, T>(
    text: &'a TypedText,
    read: impl FnOnce(&'a TypedText) -> Result<T, Vec<Fault<'a>>>,
    variant: fn(Typed<T>) -> Document,
) -> ReadResult {
    let body = read(text).map_err(|faults| errors_of(text, faults))?;
    let proofreading = Proofreading::of(text);
    let heading = Heading::of_text(&proofreading.mended());
    let document = variant(Typed::new(text.to_stored(), heading, body));
    Ok((document, locate_all(proofreading.warnings, text.as_str())))
}

/// Locates the errors of a body. Misspelt settings come first, as the likely cause of the rest.
fn errors_of(text: &TypedText, faults: Vec<Fault>) -> Vec<Problem> {
    let mut errors = locate_all(misspelt_settings(text), text.as_str());
    let misspelt_lines = Vec::from_iter(errors.iter().map(|problem| problem.line));
    let others = locate_all(faults, text.as_str()).into_iter();
    errors.extend(others.filter(|problem| !misspelt_lines.contains(&problem.line)));
    errors
}

fn read_lesson(text: &TypedText) -> (Document, Vec<Problem>) {
    let source = text.as_str();
    let mut warnings = locate_all(Proofreading::of(text).warnings, source);

    let id = read_lesson_id(text);
    warnings.extend(id.clone().err());

    let mut settings = LessonSettings::default();
    for setting in Setting::of_kind(DocumentKind::Lesson) {
        if text.get(setting).is_some() {
            settings.set(setting, &text.value(setting));
        }
    }
    for bad in settings.bad_values() {
        let at = text.get(bad.setting).unwrap_or_default();
        warnings.push(Problem::at(source, at, &bad.message, &bad.fix));
    }

    // A lesson's documents count by their order, whatever they are called.
    let mut documents = text.documents().into_iter();
    let first = documents.next().map(|inner| read_inner(text, inner.source, &mut warnings));
    let second = documents.next().map(|inner| read_inner(text, inner.source, &mut warnings));
    if let Some(third) = documents.next() {
        let message = "A lesson has at most two documents, so this one is ignored.";
        warnings.push(Problem::at(source, third.name, message, "Remove it."));
    }

    let body = LessonBody { id, settings, first, second };
    let lesson = Typed::new(text.to_stored(), Heading::of_text(text), body);
    (Document::Lesson(lesson), in_order(warnings))
}

fn read_lesson_id(text: &TypedText) -> Result<LessonId, Problem> {
    let name = text.value(Setting::Method);
    LessonId::named(&name).ok_or_else(|| {
        let at = text.get(Setting::Method).or(text.get(Setting::Type)).unwrap_or_default();
        let message = format!("There is no method called {}.", cited(&name));
        let fix = did_you_mean(&name, LessonId::keys(), "Write a line like “method: dfa”.");
        Problem::at(text.as_str(), at, message, fix)
    })
}

fn read_exercise(text: &TypedText) -> (Document, Vec<Problem>) {
    let terms = ExerciseTerms::read(text);
    let mut warnings = terms.problems();
    let mut read = |role| Some(read_inner(text, text.document(role)?, &mut warnings));
    let solution = read(Role::Solution);
    let attempt = read(Role::Attempt);
    // Only the page uses the document to start from, but its errors are reported with the rest.
    read(Role::Start);

    let heading = Heading::of_text(&terms.mended);
    let exercise = Typed::new(text.to_stored(), heading, ExerciseBody { terms, solution, attempt });
    (Document::Exercise(exercise), in_order(warnings))
}

/// Reads `source`, a slice of `outer`. It holds no further documents, so this cannot recur deeply.
fn read_inner(outer: &TypedText, source: &str, warnings: &mut Vec<Problem>) -> InnerDocument {
    let start = outer.span_of(source).start;
    let lines_above = outer.as_str()[..start].matches('\n').count();
    match Document::read(source) {
        Ok((document, _)) => Ok(document),
        Err(mut errors) => {
            let mut error = errors.swap_remove(0);
            error.line += lines_above;
            error.span = start + error.span.start..start + error.span.end;
            warnings.push(error.clone());
            Err(error)
        }
    }
}

fn in_order(mut warnings: Vec<Problem>) -> Vec<Problem> {
    warnings.sort_by_key(|problem| problem.line);
    warnings.truncate(MAX_PROBLEMS);
    warnings
}
