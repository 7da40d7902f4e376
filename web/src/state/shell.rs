//! What is on screen around the document.

use deltastar_lessons::Entry;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::lesson_player::LessonPlayer;
use super::slideshow::Slideshow;
use crate::platform::store::Store;

#[derive(Default)]
pub struct Shell {
    pub view: View,
    pub panel: Panel,
    pub is_wide: bool,
    pub sheet: Option<Sheet>,
    pub notice: Option<Notice>,
    pub is_dropping: bool,
    /// What the next thing that is opened is for, if not for working on.
    pub picking: Option<Pick>,
    /// The lesson that covers the document.
    pub lesson: Option<Store<LessonPlayer>>,
    pub presentation: Option<Presentation>,
    pub fading: Option<Timeout>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pick {
    Slide,
    Answer,
    Second(&'static Entry),
}

/// What is being presented.
#[derive(Clone, PartialEq)]
pub enum Presentation {
    Slideshow(Store<Slideshow>),
    Lesson(Store<LessonPlayer>),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum View {
    #[default]
    Diagram,
    Table,
    Text,
    Definition,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Panel {
    #[default]
    Run,
    Tree,
    History,
    Tests,
}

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
    pub offer: Option<(&'static str, Callback<()>)>,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Diagram, Self::Table, Self::Text, Self::Definition];

    pub fn name(self) -> &'static str {
        ["Diagram", "Table", "Text", "Definition"][self as usize]
    }
}

impl Notice {
    pub fn info(headline: impl Into<String>) -> Self {
        Self { headline: headline.into(), ..Self::default() }
    }

    pub fn error(headline: impl Into<String>, details: Vec<String>) -> Self {
        Self { is_error: true, details, ..Self::info(headline) }
    }
}
