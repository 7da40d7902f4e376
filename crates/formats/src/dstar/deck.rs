//! Decks: a short heading, then whole machines, each after a `slide:` line.

use std::rc::Rc;

use super::FORMAT;
use super::keys::{Key, named};
use super::printer::{print, settle_comments};
use super::quotes::{cut, split_comment};
use super::reader::{allowance, read_within};
use super::settings::{check_format, free_text, written_free_text};
use crate::machine_document::MachineDocument;
use crate::problem::{Fault, MAX_PROBLEMS, fault};

const MAX_SLIDES: usize = 500;

/// Machines in the order of a lecture. It has at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deck {
    pub title: String,
    pub slides: Vec<Slide>,
    /// The comments of the deck's own heading, without their slashes.
    pub comments: Vec<String>,
}

/// A machine with a caption. The word to run is the document's own input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slide {
    pub caption: String,
    pub document: Rc<MachineDocument>,
}

/// A `slide:` line.
struct SlideMark<'a> {
    line: &'a str,
    /// The offset of the line in the file.
    start: usize,
    caption: &'a str,
}

impl Deck {
    /// Tells whether the file's first `type` line says that it is a deck.
    pub(crate) fn is_declared_in(source: &str) -> bool {
        let kind = source.split(['\n', '\r']).find_map(|line| setting(line, Key::Type.name()));
        kind.is_some_and(|kind| kind.eq_ignore_ascii_case("deck"))
    }

    pub(crate) fn read<'a>(
        source: &'a str,
        warnings: &mut Vec<Fault<'a>>,
    ) -> Result<Self, Vec<Fault<'a>>> {
        let marks = slide_marks(source);
        let start_of = |place: usize| marks.get(place).map_or(source.len(), |mark| mark.start);
        let mut deck = read_heading(&source[..start_of(0)])?;
        if let Some(mark) = marks.get(MAX_SLIDES) {
            let message = format!("A deck has at most {MAX_SLIDES} slides.");
            return Err(vec![fault(mark.line, message, "Split it into several.")]);
        }
        if marks.is_empty() {
            let fix = "Start each with “slide:” and a caption.";
            return Err(vec![fault(&source[source.len()..], "This deck has no slides.", fix)]);
        }

        let mut faults = Vec::new();
        let mut allowance = allowance(source);
        for (place, mark) in marks.iter().enumerate() {
            // A comment beside the caption goes with the slide's document.
            let (code, _) = split_comment(mark.line);
            let body = &source[mark.start + code.len()..start_of(place + 1)];
            match read_within(body, warnings, &mut allowance) {
                Ok(document) => {
                    let caption = free_text(mark.caption);
                    deck.slides.push(Slide { caption, document: Rc::new(document) });
                }
                Err(more) => faults.extend(more.into_iter().take(MAX_PROBLEMS)),
            }
        }
        if faults.is_empty() { Ok(deck) } else { Err(faults) }
    }

    pub(crate) fn settle_comments(&mut self) {
        for slide in &mut self.slides {
            settle_comments(Rc::make_mut(&mut slide.document));
        }
    }

    pub fn print(&self) -> String {
        let mut text = String::new();
        for comment in &self.comments {
            text += &format!("//{comment}\n");
        }
        text += &format!("format: {FORMAT}\ntype: deck\n");
        if !self.title.is_empty() {
            text += &format!("title: {}\n", written_free_text(&self.title));
        }
        for slide in &self.slides {
            text += format!("\nslide: {}", written_free_text(&slide.caption)).trim_end();
            text += "\n";
            text += &print(&slide.document);
        }
        text
    }
}

/// Returns the value on a line, if it has this key.
fn setting<'a>(line: &'a str, key: &'static str) -> Option<&'a str> {
    let (code, _) = split_comment(line);
    let (name, value) = cut(code, &[":"])?;
    named(name.trim_start_matches('\u{feff}'), [(value, key)])
}

fn slide_marks(source: &str) -> Vec<SlideMark<'_>> {
    let mut marks = Vec::new();
    for line in source.split(['\n', '\r']) {
        if let Some(caption) = setting(line, "slide") {
            let start = line.as_ptr().addr() - source.as_ptr().addr();
            marks.push(SlideMark { line, start, caption });
        }
    }
    marks
}

fn read_heading(heading: &str) -> Result<Deck, Vec<Fault<'_>>> {
    let mut deck = Deck { title: String::new(), slides: Vec::new(), comments: Vec::new() };
    let mut faults = Vec::new();
    for line in heading.trim_start_matches('\u{feff}').split(['\n', '\r']) {
        let (code, comment) = split_comment(line);
        deck.comments.extend(comment.map(str::to_owned));
        if let Some(title) = setting(line, Key::Title.name()) {
            deck.title = free_text(title);
        } else if let Some(format) = setting(line, Key::Format.name()) {
            faults.extend(check_format(format).err());
        } else if !code.trim().is_empty() && setting(line, Key::Type.name()).is_none() {
            let fix = "Put a line “slide:” with a caption before it.";
            faults.push(fault(code.trim(), "This line is not part of any slide.", fix));
        }
    }
    if faults.is_empty() { Ok(deck) } else { Err(faults) }
}
