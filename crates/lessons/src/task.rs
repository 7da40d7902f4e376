//! What every lesson is given besides its input.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::{SizeLimit, Symbol, Word};
use deltastar_formats::{Heading, LessonId, LessonSettings, WordReader};

pub struct Task<'a> {
    pub id: LessonId,
    pub settings: &'a LessonSettings,
    /// The heading of the first document.
    pub heading: Heading,
    /// The heading of the second document, if there is one.
    pub second_heading: Option<Heading>,
    pub size_limit: SizeLimit<'a>,
    pub formatter: MathFormatter,
}

impl Task<'_> {
    /// Returns the lesson's word, or else the first document's input.
    pub fn word(&self, alphabet: &[Symbol]) -> Word {
        let text = self.settings.word.as_ref().unwrap_or(&self.heading.input);
        WordReader::over(alphabet).read(text)
    }

    /// Makes the heading of a result with the first document's language, in a new `form`. It
    /// keeps the input and the tests.
    pub fn same_language(&self, form: &str) -> Heading {
        let mut heading = self.heading.clone();
        heading.title = if heading.title.is_empty() {
            Prose::from(form).capitalized().to_string()
        } else {
            format!("{} ({form})", heading.title)
        };
        for test in &mut heading.tests {
            test.output = None;
        }
        heading
    }

    /// Makes the heading of a result with another language, such as the "Union" of the documents.
    pub fn new_language(&self, operation: &str) -> Heading {
        let mut titles = vec![self.heading.title.as_str()];
        titles.extend(self.second_heading.as_ref().map(|heading| heading.title.as_str()));
        let title = if titles.contains(&"") {
            operation.to_owned()
        } else {
            format!("{operation} of “{}”", titles.join("” and “"))
        };
        Heading { title, input: self.heading.input.clone(), tests: Vec::new() }
    }
}

/// What a lesson asks about two languages.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// Whether the second holds every word of the first.
    Inclusion,
    Equality,
}
