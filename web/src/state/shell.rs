//! What is on screen around the document.

use deltastar_lessons::Entry;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::slideshow::Slideshow;
use crate::platform::store::Store;

#[derive(Default)]
pub struct Shell {
    pub view: View,
    pub panel: Panel,
    /// Whether the Tree panel takes more than its usual share of the width.
    pub is_wide: bool,
    pub sheet: Option<Sheet>,
    pub notice: Option<Notice>,
    /// The timer that takes the notice away.
    pub(super) fading: Option<Timeout>,
    /// Whether a file is being dragged over the page.
    pub is_dropping: bool,
    /// What the next document that is opened is for, if not for working on.
    pub picking: Option<Pick>,
    pub presentation: Option<Presentation>,
}

impl Shell {
    /// Tells whether a dialog or a presentation has taken the keyboard from the workbench.
    pub fn is_covered(&self) -> bool {
        self.sheet.is_some() || self.presentation.is_some()
    }

    /// Takes away the dialog and the notice, which are about what was on screen before.
    pub(super) fn clear_overlays(&mut self) {
        self.sheet = None;
        self.notice = None;
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pick {
    Slide,
    Answer,
    /// The second document of this lesson.
    Second(&'static Entry),
}

/// What is being presented.
#[derive(Clone, PartialEq)]
pub enum Presentation {
    Slideshow(Store<Slideshow>),
    /// The lesson on screen.
    Lesson,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum View {
    #[default]
    Diagram,
    Table,
    Text,
    Definition,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Diagram, Self::Table, Self::Text, Self::Definition];

    pub fn name(self) -> &'static str {
        match self {
            Self::Diagram => "Diagram",
            Self::Table => "Table",
            Self::Text => "Text",
            Self::Definition => "Definition",
        }
    }
}

/// A tab beside the document.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Panel {
    #[default]
    Run,
    Tree,
    History,
    Tests,
}

/// A dialog.
#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    Library,
    Convert,
    Author,
    Grade,
    Palette,
    Help,
    Settings,
    Share,
    Export(ExportSubject),
}

#[derive(Clone, Copy, PartialEq)]
pub enum ExportSubject {
    Diagram,
    Table,
    Definition,
    Trace,
    Run,
    Solution,
}

#[derive(Default)]
pub struct Notice {
    pub is_error: bool,
    pub headline: String,
    pub details: Vec<String>,
    /// The label of a button, and what it does.
    pub offer: Option<(&'static str, Callback<()>)>,
}

impl Notice {
    pub fn info(headline: impl Into<String>) -> Self {
        Self { headline: headline.into(), ..Self::default() }
    }

    pub fn error(headline: impl Into<String>, details: Vec<String>) -> Self {
        Self { is_error: true, details, ..Self::info(headline) }
    }
}
