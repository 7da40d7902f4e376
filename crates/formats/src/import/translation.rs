//! Lets an importer write our own notation, for formats whose labels are free text.

use crate::document::Document;
use crate::problem::{Parsed, fault};

/// Lines of our notation, each with the place in the imported file that it stands for.
#[derive(Default)]
pub(super) struct Translation<'a> {
    text: String,
    places: Vec<&'a str>,
}

impl<'a> Translation<'a> {
    pub fn add_line(&mut self, line: &str, place: &'a str) {
        self.text += line;
        self.text.push('\n');
        self.places.push(place);
    }

    pub fn contains(&self, character: char) -> bool {
        self.text.contains(character)
    }

    /// Reads the lines. The first error is reported at its place in the imported file.
    pub fn read(&self) -> Parsed<'a, Document> {
        match Document::read(&self.text) {
            Ok((document, _)) => Ok(document),
            Err(mut problems) => {
                let problem = problems.swap_remove(0);
                let place = self.places.get(problem.line - 1).or(self.places.last());
                Err(fault(place.copied().unwrap_or_default(), problem.message, problem.fix))
            }
        }
    }
}
