//! One line of the catalogue.

use deltastar_formats::{LessonId, Setting};

use super::fields::Field;
use super::requirement::Requirement;

/// A lesson as it is offered for some documents. A lesson may have several entries, each with its
/// own title.
#[derive(Debug, PartialEq)]
pub struct Entry {
    pub id: LessonId,
    pub title: &'static str,
    pub group: Group,
    pub offered_for: Requirement,
    /// What the second document must be, if the lesson needs one.
    pub second: Option<Requirement>,
    /// The settings that the page has controls for.
    pub fields: &'static [Field],
}

/// A heading in the page's list of lessons. Those that convert, rewrite or minimise keep the
/// language, but for the conversions between Moore and Mealy machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Parse,
    Convert,
    Computability,
    Complexity,
    Rewrite,
    Minimise,
    Explain,
    Pump,
    Combine,
    Decide,
}

impl Entry {
    pub(super) const fn new(
        group: Group,
        id: LessonId,
        title: &'static str,
        offered_for: Requirement,
    ) -> Self {
        Self { id, title, group, offered_for, second: None, fields: &[] }
    }

    pub(super) const fn with_fields(self, fields: &'static [Field]) -> Self {
        Self { fields, ..self }
    }

    pub(super) const fn with_second(self, second: Requirement) -> Self {
        Self { second: Some(second), ..self }
    }

    pub fn has_field(&self, setting: Setting) -> bool {
        self.fields.iter().any(|field| field.setting == setting)
    }
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Self::Parse => "Derive and parse",
            Self::Convert => "Convert",
            Self::Computability => "Computability",
            Self::Complexity => "Complexity",
            Self::Rewrite => "Rewrite the grammar",
            Self::Minimise => "Minimise",
            Self::Explain => "Explain",
            Self::Pump => "Pump",
            Self::Combine => "Make a new language",
            Self::Decide => "Decide",
        }
    }
}
