//! Whatever the workbench can have open.

use deltastar_core::Kind;
use deltastar_formats::{Content, MachineDocument, Problem, Script};

#[derive(Clone, PartialEq)]
pub enum Work {
    Drawn(Content),
    Typed(Script),
}

impl From<MachineDocument> for Work {
    fn from(document: MachineDocument) -> Self {
        Self::Drawn(document.into())
    }
}

impl Work {
    /// With its warnings, or every error. A script opens with its errors, since it is mended where it is typed.
    pub fn read(source: &str) -> Result<(Self, Vec<Problem>), Vec<Problem>> {
        match Script::read(source) {
            Some(script) => script
                .check_format()
                .map(|()| (Self::Typed(script), Vec::new()))
                .map_err(|problem| vec![problem]),
            None => {
                Content::read(source).map(|(content, warnings)| (Self::Drawn(content), warnings))
            }
        }
    }

    /// Each kind that can be started from nothing, by its title.
    pub fn starters() -> impl Iterator<Item = (&'static str, Self)> {
        let typed = [
            ("regex", "input: aabb\nexpression: (a|b)*abb\n"),
            ("grammar", "input: aabb\nS -> aSb | ε\n"),
        ];
        let typed = typed
            .map(|(kind, body)| (Script::title_of(kind), Self::Typed(Script::new(kind, body))));
        Kind::ALL
            .map(|kind| (kind.title(), MachineDocument::new(kind).into()))
            .into_iter()
            .chain(typed)
    }

    /// The same for the labs, which start from a worked example.
    pub fn labs() -> impl Iterator<Item = (&'static str, Self)> {
        super::examples::LABS.iter().filter_map(|source| Script::read(source)).map(|mut script| {
            script.set("title", "");
            script.set_tests(&[]);
            (Script::title_of(script.kind), Self::Typed(script))
        })
    }

    pub fn print(&self) -> String {
        match self {
            Self::Drawn(content) => content.print(),
            Self::Typed(script) => script.saved(),
        }
    }

    pub fn title(&self) -> String {
        match self {
            Self::Drawn(content) => content.title().to_owned(),
            Self::Typed(script) => script.value("title"),
        }
    }

    pub fn set_title(&mut self, title: &str) {
        match self {
            Self::Drawn(content) => title.clone_into(content.title_mut()),
            Self::Typed(script) => script.set("title", title),
        }
    }

    /// Its `type`, as in files.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Drawn(content) => content.key(),
            Self::Typed(script) => script.kind,
        }
    }

    pub fn kind_title(key: &str) -> &'static str {
        match Kind::ALL.into_iter().find(|kind| kind.key() == key) {
            Some(kind) => kind.title(),
            None if key == "deck" => "Deck of slides",
            None => Script::title_of(key),
        }
    }

    pub fn can_be_an_answer(&self) -> bool {
        matches!(self, Self::Drawn(Content::Machine(_)))
            || matches!(self.key(), "regex" | "grammar")
    }

    /// Whether the two differ at most in their drawing, their word and their tests.
    pub fn means_the_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Drawn(Content::Machine(own)), Self::Drawn(Content::Machine(other))) => {
                own.machine == other.machine
            }
            (Self::Typed(own), Self::Typed(other)) => own.typed_body().0 == other.typed_body().0,
            _ => false,
        }
    }

    /// The word that it runs, unless it is a deck.
    pub fn input(&self) -> Option<String> {
        match self {
            Self::Drawn(Content::Machine(document)) => Some(document.input.clone()),
            Self::Drawn(Content::Deck(_)) => None,
            Self::Typed(script) => Some(script.value("input")),
        }
    }
}
