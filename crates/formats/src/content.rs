//! Whatever a file, a link or an embed can hold.

use std::rc::Rc;

use crate::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Machine(Rc<Document>),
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
    pub document: Rc<Document>,
}

impl From<Document> for Content {
    fn from(document: Document) -> Self {
        Self::Machine(Rc::new(document))
    }
}

impl Content {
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
            Self::Machine(document) => vec![Slide { caption: String::new(), document: document.clone() }],
            Self::Deck(deck) => deck.slides.clone(),
        }
    }

    /// The document at a place among [`Self::slides`], or the last one.
    pub fn document_mut(&mut self, slide: usize) -> &mut Rc<Document> {
        match self {
            Self::Machine(document) => document,
            Self::Deck(Deck { slides, .. }) => {
                let last = slides.len() - 1;
                &mut slides[slide.min(last)].document
            }
        }
    }
}
