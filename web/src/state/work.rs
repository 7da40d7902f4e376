//! Whatever the workbench can have open.

use deltastar_core::Kind;
use deltastar_formats::{Document, DocumentKind, Setting, TypedText};
use deltastar_formats::{Keyword, MachineDocument, Problem};

#[derive(Clone, PartialEq)]
pub enum Work {
    Drawn(Document),
    Typed(TypedText),
}

impl From<MachineDocument> for Work {
    fn from(document: MachineDocument) -> Self {
        Self::Drawn(document.into())
    }
}

impl From<Document> for Work {
    fn from(document: Document) -> Self {
        match document.text() {
            Some(text) => Self::Typed(text.clone()),
            None => Self::Drawn(document),
        }
    }
}

impl Work {
    /// With its warnings, or every error. A script opens with its errors, since it is mended where it is typed.
    pub fn read(source: &str) -> Result<(Self, Vec<Problem>), Vec<Problem>> {
        Document::open(source).map(|(document, warnings)| (document.into(), warnings))
    }

    /// Each kind that can be started from nothing, by its title.
    pub fn starters() -> impl Iterator<Item = (&'static str, Self)> {
        let typed = [
            (DocumentKind::Expression, "input: aabb\nexpression: (a|b)*abb\n"),
            (DocumentKind::Grammar, "input: aabb\nS -> aSb | ε\n"),
        ];
        let typed =
            typed.map(|(kind, body)| (kind.title(), Self::Typed(TypedText::new(kind, body))));
        Kind::ALL
            .map(|kind| (kind.title(), MachineDocument::new(kind).into()))
            .into_iter()
            .chain(typed)
    }

    /// The same for the labs, which start from a worked example.
    pub fn labs() -> impl Iterator<Item = (&'static str, Self)> {
        super::examples::LABS.iter().filter_map(|source| TypedText::read(source)).map(
            |mut script| {
                script.set(Setting::Title, "");
                script.set_tests(&[]);
                (script.kind().title(), Self::Typed(script))
            },
        )
    }

    pub fn print(&self) -> String {
        match self {
            Self::Drawn(content) => content.print(),
            Self::Typed(script) => script.saved(),
        }
    }

    pub fn title(&self) -> String {
        match self {
            Self::Drawn(content) => content.title(),
            Self::Typed(script) => script.value(Setting::Title),
        }
    }

    pub fn set_title(&mut self, title: &str) {
        match self {
            Self::Drawn(content) => content.set_title(title),
            Self::Typed(script) => script.set(Setting::Title, title),
        }
    }

    pub fn kind(&self) -> DocumentKind {
        match self {
            Self::Drawn(content) => content.kind(),
            Self::Typed(script) => script.kind(),
        }
    }

    pub fn kind_title(key: &str) -> &'static str {
        DocumentKind::named(key).map_or("", DocumentKind::title)
    }

    pub fn can_be_an_answer(&self) -> bool {
        self.kind().can_be_an_answer()
    }

    /// Whether the two differ at most in their drawing, their word and their tests.
    pub fn means_the_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Drawn(Document::Machine(own)), Self::Drawn(Document::Machine(other))) => {
                own.machine == other.machine
            }
            (Self::Typed(own), Self::Typed(other)) => own.typed_body() == other.typed_body(),
            _ => false,
        }
    }

    /// The word that it runs, unless it is a deck.
    pub fn input(&self) -> Option<String> {
        match self {
            Self::Drawn(Document::Machine(document)) => Some(document.input.clone()),
            Self::Drawn(_) => None,
            Self::Typed(script) => Some(script.value(Setting::Input)),
        }
    }
}
