//! What is kept of the open work.

use deltastar_formats::Document;

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    /// The document or, in an exercise, that with the answer inside it.
    pub document: Document,
    /// The text of a machine as it was typed, if that has errors and so is not in the document.
    pub broken_source: Option<String>,
    /// The current slide of a deck.
    pub slide: Option<usize>,
    /// The word that is tried. A deck has one on each slide, and so none here.
    pub(super) input: Option<String>,
}

impl Snapshot {
    /// Tells whether the step from `earlier` to this was work of the user's own. Trying a word, or
    /// looking through a deck, is not.
    pub fn is_edit_of(&self, earlier: &Self) -> bool {
        if self == earlier {
            return false;
        }
        match (&earlier.input, &self.input) {
            (Some(before), Some(after)) => before == after,
            _ => earlier.document != self.document || earlier.slide == self.slide,
        }
    }
}
