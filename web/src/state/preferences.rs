//! The reader's notation and theme. They belong to the browser, and change no document.

use deltastar_core::describe::Notation;
use gloo::utils::document_element;

use crate::platform::storage::{preference, set_preference};

const THEME_ATTRIBUTE: &str = "data-theme";

pub fn saved_notation() -> Notation {
    preference("notation").and_then(|code| Notation::from_code(&code)).unwrap_or_default()
}

pub fn save_notation(notation: Notation) {
    set_preference("notation", &notation.code());
}

#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    System,
    Light,
    Dark,
}

impl Theme {
    pub const ALL: [Self; 3] = [Self::System, Self::Light, Self::Dark];

    /// Returns its name in the styles and in storage.
    fn key(self) -> &'static str {
        match self {
            Self::System => "system",
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    pub fn current() -> Self {
        let key = document_element().get_attribute(THEME_ATTRIBUTE).unwrap_or_default();
        Self::ALL.into_iter().find(|theme| theme.key() == key).unwrap_or(Self::System)
    }

    /// Applies and saves the theme. On the next visit, the page's head applies it before anything
    /// is drawn.
    pub fn choose(self) {
        _ = document_element().set_attribute(THEME_ATTRIBUTE, self.key());
        set_preference("theme", self.key());
    }
}
