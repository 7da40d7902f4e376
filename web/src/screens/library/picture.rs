//! The small picture that stands for a document in the library.

use deltastar_core::describe::Notation;
use deltastar_formats::{Document, DocumentKind, Role, Setting, TypedText};
use yew::prelude::*;

use crate::components::diagram::thumbnail;
use crate::widgets::element;

/// A larger document gets no picture, since a list may have to parse two dozen of them.
const MAX_PICTURED_BYTES: usize = 20_000;
/// This much of a typed document fits on a card.
const MAX_LINES: usize = 4;
const MAX_CHARACTERS_IN_LINE: usize = 60;
/// Lines that start so say little about a document.
const SKIPPED_STARTS: [&str; 5] = ["//", "symbols:", "problem:", "k:", "vertices:"];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub source: String,
    pub notation: Notation,
}

/// The picture of a stored text. As a component, it is parsed again only when the text changes.
#[component]
pub fn SourcePicture(Props { source, notation }: &Props) -> Html {
    if source.len() <= MAX_PICTURED_BYTES
        && let Ok((document, _)) = Document::open(source)
    {
        return picture(&document, *notation);
    }
    element("span", "thumbnail", "")
}

/// Draws a machine's diagram, or a typed document's first lines. A lesson shows its subject, and
/// an exercise its attempt.
pub fn picture(document: &Document, notation: Notation) -> Html {
    let Some(text) = document.text() else {
        return thumbnail(&document.slides()[0].document, notation);
    };
    if let Some(inner) = text.document(Role::First).or(text.document(Role::Attempt))
        && let Ok((document, _)) = Document::open(inner)
    {
        return picture(&document, notation);
    }
    html! { <span class="thumbnail typed" aria-hidden="true">{first_lines(text)}</span> }
}

fn first_lines(text: &TypedText) -> String {
    let gist = match (text.get(Setting::Expression), text.get(Setting::Input)) {
        (Some(expression), _) => expression,
        (None, Some(input)) if text.kind() == DocumentKind::Numbering => input,
        (None, _) => text.typed_body(),
    };
    let lines = gist.lines().map(str::trim).filter(|line| is_telling(line)).take(MAX_LINES);
    lines.map(shorten).collect::<Vec<_>>().join("\n")
}

fn is_telling(line: &str) -> bool {
    !line.is_empty() && !SKIPPED_STARTS.iter().any(|start| line.starts_with(start))
}

fn shorten(line: &str) -> String {
    line.replace("->", "→").replace("--", "–").chars().take(MAX_CHARACTERS_IN_LINE).collect()
}
