//! Whatever a file, a link or an embed can hold.

use std::rc::Rc;

use crate::MachineDocument;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Machine(Rc<MachineDocument>),
    Deck(Deck),
}

/// Documents in the order of a lecture. It has at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deck {
    pub title: String,
    pub slides: Vec<Slide>,
    /// The comments of the deck's own heading, without their slashes.
    pub comments: Vec<String>,
}

/// The word to run is the document's own input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slide {
    pub caption: String,
    pub document: Rc<MachineDocument>,
}

impl From<MachineDocument> for Content {
    fn from(document: MachineDocument) -> Self {
        Self::Machine(Rc::new(document))
    }
}

/// The fields of a line for Morphett's simulator; none if it is only a comment.
pub(crate) fn morphett_fields(line: &str) -> Result<Vec<&str>, ()> {
    let fields = Vec::from_iter(line.split(';').next().unwrap_or_default().split_whitespace());
    match fields[..] {
        []
        | [_, _, _, "l" | "r" | "L" | "R" | "*", _]
        | [_, _, _, "l" | "r" | "L" | "R" | "*", _, "!"] => Ok(fields),
        _ => Err(()),
    }
}

/// Whether most lines are such rules. They would pass for a transition table too.
pub(crate) fn looks_like_morphett(text: &str) -> bool {
    let votes = text.lines().map(|line| match morphett_fields(line) {
        Ok(fields) => isize::from(fields.get(1).is_some_and(|symbol| symbol.chars().count() == 1)),
        Err(()) => -1,
    });
    votes.sum::<isize>() > 0
}

impl Content {
    /// Whether the importers might read this text otherwise than [`Self::read`] does, even where that succeeds.
    pub fn needs_importer(text: &str) -> bool {
        let is_doubtful =
            |c: char| matches!(c, '\\' | '“' | '”' | '„' | '\u{300}'..='\u{36f}' | '\u{200b}');
        let has_delimited_row = |line: &str| {
            line.contains([',', ';'])
                && !line.contains([':', '=', '{', '|', '\t'])
                && !line.contains("//")
        };
        !text.lines().any(|line| line.trim_start().starts_with("format: "))
            && (text.contains(is_doubtful)
                || text.lines().any(has_delimited_row)
                || looks_like_morphett(text))
    }

    pub fn title(&self) -> &str {
        match self {
            Self::Machine(document) => &document.title,
            Self::Deck(deck) => &deck.title,
        }
    }

    pub fn title_mut(&mut self) -> &mut String {
        match self {
            Self::Machine(document) => &mut Rc::make_mut(document).title,
            Self::Deck(deck) => &mut deck.title,
        }
    }

    /// Its `type`, as in files.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Machine(document) => document.machine.kind.key(),
            Self::Deck(_) => "deck",
        }
    }

    /// A single machine is one slide without a caption.
    pub fn slides(&self) -> Vec<Slide> {
        match self {
            Self::Machine(document) => {
                vec![Slide { caption: String::new(), document: document.clone() }]
            }
            Self::Deck(deck) => deck.slides.clone(),
        }
    }

    /// The document at a place among [`Self::slides`], or the last one.
    pub fn document_mut(&mut self, slide: usize) -> &mut Rc<MachineDocument> {
        match self {
            Self::Machine(document) => document,
            Self::Deck(Deck { slides, .. }) => {
                let last = slides.len() - 1;
                &mut slides[slide.min(last)].document
            }
        }
    }
}
