//! What the page needs to know of a document, without reading the body of a typed one.

use deltastar_formats::{Document, DocumentKind, Setting, TypedText};

/// Opens `source` if it is something that can be handed in for an exercise.
pub(crate) fn open_answer(source: &str) -> Option<Document> {
    let (document, _) = Document::open(source).ok()?;
    document.kind().can_be_an_answer().then_some(document)
}

/// Returns the document that a lesson's file works on.
pub fn lesson_subject(lesson: &TypedText) -> Option<Document> {
    let (subject, _) = Document::open(lesson.documents().first()?.source).ok()?;
    (subject.kind() != DocumentKind::Lesson).then_some(subject)
}

/// Returns the word that the document runs. A deck has none of its own.
pub(crate) fn input_of(document: &Document) -> Option<String> {
    match document {
        Document::Machine(document) => Some(document.input.clone()),
        other => Some(other.text()?.value(Setting::Input)),
    }
}

/// Tells whether two answers differ at most in their drawing, their heading and their tests.
pub(crate) fn mean_the_same(one: &Document, other: &Document) -> bool {
    if let (Some(one), Some(other)) = (one.machine(), other.machine()) {
        return one.machine == other.machine;
    }
    match (one.text(), other.text()) {
        (Some(one), Some(other)) => one.typed_body() == other.typed_body(),
        _ => false,
    }
}
