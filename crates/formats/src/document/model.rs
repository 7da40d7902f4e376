//! What a document is.

use std::rc::Rc;

use deltastar_core::Symbol;
use deltastar_core::complexity::{Formula, Instance};
use deltastar_core::computability::functions::Functions;
use deltastar_core::computability::post::Domino;
use deltastar_core::language::Language;
use deltastar_core::set_builder::SetBuilder;

use super::typed::Typed;
use crate::dstar::{self, Deck, Slide};
use crate::heading::Heading;
use crate::keyword::Keyword;
use crate::kind::DocumentKind;
use crate::languages::{ExpressionBody, GrammarBody};
use crate::machine_document::MachineDocument;
use crate::problem::Problem;
use crate::typed::{ExerciseTerms, LessonId, LessonSettings, Setting, TypedText};

#[derive(Clone, Debug, PartialEq)]
pub enum Document {
    Machine(Rc<MachineDocument>),
    Deck(Deck),
    Expression(Typed<ExpressionBody>),
    Grammar(Typed<GrammarBody>),
    SetBuilder(Typed<SetBuilder>),
    Lesson(Typed<LessonBody>),
    Exercise(Typed<ExerciseBody>),
    Functions(Typed<Functions>),
    /// Its body is the alphabet of the words that are numbered.
    Numbering(Typed<Vec<Symbol>>),
    /// Its body is a square of digits.
    Diagonal(Typed<Vec<Vec<u8>>>),
    Dominoes(Typed<Vec<Domino>>),
    Formula(Typed<Formula>),
    Graph(Typed<Instance>),
    /// A typed document of any kind whose body has not been read, and may have errors. This is
    /// how the page holds one while it is edited.
    Draft(TypedText),
}

/// A document inside a lesson or an exercise, or its first error. The whole still opens then.
pub type InnerDocument = Result<Document, Problem>;

pub struct LessonBody {
    /// The lesson that `method` names, or what is wrong with that line.
    pub id: Result<LessonId, Problem>,
    pub settings: LessonSettings,
    pub first: Option<InnerDocument>,
    pub second: Option<InnerDocument>,
}

pub struct ExerciseBody {
    pub terms: ExerciseTerms,
    pub solution: Option<InnerDocument>,
    /// The student's answer.
    pub attempt: Option<InnerDocument>,
}

/// The error of asking a document for something that its kind does not have.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("This needs {wanted}, and the document is {found}.")]
pub struct WrongKind {
    wanted: String,
    found: String,
}

impl From<MachineDocument> for Document {
    fn from(document: MachineDocument) -> Self {
        Self::Machine(Rc::new(document))
    }
}

impl Document {
    pub fn kind(&self) -> DocumentKind {
        match self {
            Self::Machine(document) => document.machine.kind.into(),
            _ => self.text().map_or(DocumentKind::Deck, TypedText::kind),
        }
    }

    /// Returns the text of a typed document. A machine or a deck has none until it is printed.
    pub fn text(&self) -> Option<&TypedText> {
        match self {
            Self::Machine(_) | Self::Deck(_) => None,
            Self::Expression(typed) => Some(typed.text()),
            Self::Grammar(typed) => Some(typed.text()),
            Self::SetBuilder(typed) => Some(typed.text()),
            Self::Lesson(typed) => Some(typed.text()),
            Self::Exercise(typed) => Some(typed.text()),
            Self::Functions(typed) => Some(typed.text()),
            Self::Numbering(typed) => Some(typed.text()),
            Self::Diagonal(typed) => Some(typed.text()),
            Self::Dominoes(typed) => Some(typed.text()),
            Self::Formula(typed) => Some(typed.text()),
            Self::Graph(typed) => Some(typed.text()),
            Self::Draft(text) => Some(text),
        }
    }

    /// Returns the title, the input and the tests. A deck has only a title.
    pub fn heading(&self) -> Heading {
        match self {
            Self::Machine(document) => Heading {
                title: document.title.clone(),
                input: document.input.clone(),
                tests: document.tests.clone(),
            },
            Self::Deck(deck) => Heading { title: deck.title.clone(), ..Heading::default() },
            Self::Expression(typed) => typed.heading().clone(),
            Self::Grammar(typed) => typed.heading().clone(),
            Self::SetBuilder(typed) => typed.heading().clone(),
            Self::Lesson(typed) => typed.heading().clone(),
            Self::Exercise(typed) => typed.heading().clone(),
            Self::Functions(typed) => typed.heading().clone(),
            Self::Numbering(typed) => typed.heading().clone(),
            Self::Diagonal(typed) => typed.heading().clone(),
            Self::Dominoes(typed) => typed.heading().clone(),
            Self::Formula(typed) => typed.heading().clone(),
            Self::Graph(typed) => typed.heading().clone(),
            Self::Draft(text) => Heading::of_text(text),
        }
    }

    pub fn title(&self) -> String {
        match self {
            Self::Machine(document) => document.title.clone(),
            Self::Deck(deck) => deck.title.clone(),
            _ => self.text().map(|text| text.value(Setting::Title)).unwrap_or_default(),
        }
    }

    /// Changes the title. A typed document becomes a draft by that, as by any edit.
    pub fn set_title(&mut self, title: &str) {
        if let Some(text) = self.text() {
            *self = Self::Draft(text.clone());
        }
        match self {
            Self::Machine(document) => Rc::make_mut(document).title = title.to_owned(),
            Self::Deck(deck) => deck.title = title.to_owned(),
            Self::Draft(text) => text.set(Setting::Title, title),
            _ => {}
        }
    }

    /// Writes the document in the `.dstar` notation.
    pub fn print(&self) -> String {
        match self {
            Self::Machine(document) => dstar::print(document),
            Self::Deck(deck) => deck.print(),
            _ => self.text().map(TypedText::saved).unwrap_or_default(),
        }
    }

    pub fn machine(&self) -> Option<&Rc<MachineDocument>> {
        match self {
            Self::Machine(document) => Some(document),
            _ => None,
        }
    }

    /// Returns a deck's slides. A machine is one slide without a caption, and the rest have none.
    pub fn slides(&self) -> Vec<Slide> {
        match self {
            Self::Machine(document) => {
                vec![Slide { caption: String::new(), document: document.clone() }]
            }
            Self::Deck(deck) => deck.slides.clone(),
            _ => Vec::new(),
        }
    }

    /// Returns the machine at a place among [`Self::slides`], or the last one.
    pub fn slide_mut(&mut self, place: usize) -> Option<&mut Rc<MachineDocument>> {
        match self {
            Self::Machine(document) => Some(document),
            Self::Deck(deck) => {
                let last = deck.slides.len().checked_sub(1)?;
                Some(&mut deck.slides[place.min(last)].document)
            }
            _ => None,
        }
    }

    /// Returns the language that the document describes.
    pub fn language(&self) -> Result<Language<'_>, WrongKind> {
        match self {
            Self::Machine(document) => Ok(Language::Machine(&document.machine)),
            Self::Expression(typed) => Ok(Language::Expression(&typed.body().expression)),
            Self::Grammar(typed) => Ok(Language::Grammar(&typed.body().grammar)),
            Self::SetBuilder(typed) => Ok(Language::SetBuilder(typed.body())),
            _ => Err(self.wrong_kind("a machine, a grammar or an expression")),
        }
    }

    /// Makes the error that says what this document is, where something else is `wanted`.
    pub fn wrong_kind(&self, wanted: impl Into<String>) -> WrongKind {
        let found = match self {
            Self::Grammar(typed) if !typed.body().grammar.is_context_free() => {
                "a grammar that is not context-free".to_owned()
            }
            Self::Grammar(typed) if typed.body().grammar.regular_side().is_none() => {
                "a grammar that is neither right-linear nor left-linear".to_owned()
            }
            _ => format!("of type “{}”", self.kind().key()),
        };
        WrongKind { wanted: wanted.into(), found }
    }
}
