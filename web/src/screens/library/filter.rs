//! Which documents the library shows: those that match the search, and suit what is being picked.

use deltastar_formats::DocumentKind;

use crate::state::shell::Pick;

pub struct Filter {
    /// The words of the search, in lower case.
    words: Vec<String>,
    picking: Option<Pick>,
}

impl Filter {
    pub fn new(query: &str, picking: Option<Pick>) -> Self {
        let words = query.split_whitespace().map(str::to_lowercase).collect();
        Self { words, picking }
    }

    /// Tells whether a document of this kind suits, and each word of the search is in one of its
    /// texts. The kind is `None` if this release does not know it.
    pub fn admits(&self, kind: Option<DocumentKind>, texts: &[&str]) -> bool {
        self.suits(kind) && self.matches(texts)
    }

    fn suits(&self, kind: Option<DocumentKind>) -> bool {
        match self.picking {
            Some(Pick::Second(lesson)) => match (kind, lesson.second) {
                (Some(kind), Some(wanted)) => wanted.admits(kind.into()),
                _ => false,
            },
            Some(Pick::Slide | Pick::Answer) => !kind.is_some_and(DocumentKind::is_typed),
            None => true,
        }
    }

    fn matches(&self, texts: &[&str]) -> bool {
        self.words.iter().all(|word| texts.iter().any(|text| text.to_lowercase().contains(word)))
    }
}
