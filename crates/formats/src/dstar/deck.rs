//! Decks: a short heading, then whole documents, each after a `slide:` line.

use std::rc::Rc;

use super::keys::named;
use super::printer::settle_comments;
use super::quotes::{cut, split_comment};
use super::reader::{MOST_PROBLEMS, locate_all, read_within};
use super::settings::{check_format, free_text, written_free_text};
use super::{FORMAT, Key, print};
use crate::problem::{Fault, fault};
use crate::{Content, Deck, Problem, Slide};

const MOST_SLIDES: usize = 500;

/// The setting on a line, if it has this key.
fn setting<'a>(line: &'a str, key: &'static str) -> Option<&'a str> {
    cut(split_comment(line).0, &[":"])
        .and_then(|(name, value)| named(name.trim_start_matches('\u{feff}'), [(value, key)]))
}

impl Content {
    /// The content with its warnings, or every error.
    pub fn read(source: &str) -> Result<(Self, Vec<Problem>), Vec<Problem>> {
        let (mut content, warnings) = Self::read_to_show(source)?;
        let count = if let Self::Deck(deck) = &content { deck.slides.len() } else { 1 };
        (0..count).for_each(|slide| settle_comments(Rc::make_mut(content.document_mut(slide))));
        Ok((content, warnings))
    }

    /// Like [`Self::read`], but leaves comments in the order they came, which spares a player the whole printer.
    pub fn read_to_show(source: &str) -> Result<(Self, Vec<Problem>), Vec<Problem>> {
        let kind = source.split(['\n', '\r']).find_map(|line| setting(line, Key::Type.name()));
        let mut warnings = Vec::new();
        let content = if kind.is_some_and(|kind| kind.eq_ignore_ascii_case("deck")) {
            read_deck(source, &mut warnings).map(Self::Deck)
        } else {
            read_within(source, &mut warnings, &mut super::reader::allowance(source))
                .map(Self::from)
        };
        content
            .map(|content| (content, locate_all(warnings, source)))
            .map_err(|faults| locate_all(faults, source))
    }

    pub fn print(&self) -> String {
        let deck = match self {
            Self::Machine(document) => return print(document),
            Self::Deck(deck) => deck,
        };
        let mut text =
            String::from_iter(deck.comments.iter().flat_map(|comment| ["//", comment, "\n"]));
        text += &format!("format: {FORMAT}\ntype: deck\n");
        if !deck.title.is_empty() {
            text += &format!("title: {}\n", written_free_text(&deck.title));
        }
        for slide in &deck.slides {
            text += format!("\nslide: {}", written_free_text(&slide.caption)).trim_end();
            text += "\n";
            text += &print(&slide.document);
        }
        text
    }
}

fn read_deck<'a>(source: &'a str, warnings: &mut Vec<Fault<'a>>) -> Result<Deck, Vec<Fault<'a>>> {
    // Each `slide:` line, with where it starts.
    let offset = |line: &str| line.as_ptr().addr() - source.as_ptr().addr();
    let marks: Vec<_> = source
        .split(['\n', '\r'])
        .filter_map(|line| Some((offset(line), line, setting(line, "slide")?)))
        .collect();
    let mut faults = Vec::new();
    let mut deck =
        read_heading(&source[..marks.first().map_or(source.len(), |mark| mark.0)], &mut faults);
    match marks.get(MOST_SLIDES) {
        _ if !faults.is_empty() => return Err(faults),
        Some(mark) => {
            return Err(vec![fault(
                mark.1,
                "A deck has at most 500 slides.",
                "Split it into several.",
            )]);
        }
        None if marks.is_empty() => {
            return Err(vec![fault(
                &source[source.len()..],
                "This deck has no slides.",
                "Start each with “slide:” and a caption.",
            )]);
        }
        None => {}
    }
    let mut allowance = super::reader::allowance(source);
    for (index, &(start, line, caption)) in marks.iter().enumerate() {
        // A comment beside the caption goes with the slide's document.
        let body = &source[start + split_comment(line).0.len()
            ..marks.get(index + 1).map_or(source.len(), |next| next.0)];
        match read_within(body, warnings, &mut allowance) {
            Ok(document) => {
                deck.slides.push(Slide { caption: free_text(caption), document: Rc::new(document) })
            }
            Err(more) => faults.extend(more.into_iter().take(MOST_PROBLEMS)),
        }
    }
    if faults.is_empty() { Ok(deck) } else { Err(faults) }
}

fn read_heading<'a>(heading: &'a str, faults: &mut Vec<Fault<'a>>) -> Deck {
    let mut deck = Deck { title: String::new(), slides: Vec::new(), comments: Vec::new() };
    for line in heading.trim_start_matches('\u{feff}').split(['\n', '\r']) {
        let (code, comment) = split_comment(line);
        deck.comments.extend(comment.map(str::to_owned));
        if let Some(title) = setting(line, Key::Title.name()) {
            deck.title = free_text(title);
        } else if let Some(format) = setting(line, Key::Format.name()) {
            faults.extend(check_format(format).err());
        } else if !code.trim().is_empty() && setting(line, Key::Type.name()).is_none() {
            faults.push(fault(
                code.trim(),
                "This line is not part of any slide.",
                "Put a line “slide:” with a caption before it.",
            ));
        }
    }
    deck
}
