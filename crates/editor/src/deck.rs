//! A deck being put together. One slide at a time is in the editor, and the others keep their undo
//! history.

use deltastar_core::describe::Notation;
use deltastar_formats::{Deck, MachineDocument, Slide};

use crate::editor::Editor;

pub struct DeckEditor {
    /// The current slide's document is out of date here, since `editor` has it.
    deck: Deck,
    current: usize,
    editor: Editor,
    /// The editor of each other slide that has been visited.
    parked: Vec<Option<Editor>>,
}

impl DeckEditor {
    /// Opens the deck at `slide`, or at its last slide if it has fewer.
    pub fn new(deck: Deck, slide: usize, notation: Notation) -> Self {
        let current = slide.min(deck.slides.len() - 1);
        Self {
            current,
            editor: editor_for(&deck.slides[current], notation),
            parked: deck.slides.iter().map(|_| None).collect(),
            deck,
        }
    }

    /// Returns the place of the slide that is in the editor, from 0.
    pub fn current(&self) -> usize {
        self.current
    }

    pub fn slide_count(&self) -> usize {
        self.deck.slides.len()
    }

    pub fn editor(&self) -> &Editor {
        &self.editor
    }

    pub fn editor_mut(&mut self) -> &mut Editor {
        &mut self.editor
    }

    /// Returns the deck as it is now.
    pub fn deck(&self) -> Deck {
        let mut deck = self.deck.clone();
        deck.slides[self.current].document = self.editor.document().clone();
        deck
    }

    pub fn title(&self) -> &str {
        &self.deck.title
    }

    pub fn set_title(&mut self, title: &str) {
        title.clone_into(&mut self.deck.title);
    }

    pub fn set_caption(&mut self, caption: String) {
        self.deck.slides[self.current].caption = caption;
    }

    pub fn go_to(&mut self, slide: usize) {
        if slide == self.current || slide >= self.slide_count() {
            return;
        }
        self.editor.finish_gesture();
        let notation = self.editor.notation();
        let parked = self.parked[slide].take();
        let mut next = parked.unwrap_or_else(|| editor_for(&self.deck.slides[slide], notation));
        next.set_notation(notation);
        next.resize(self.editor.viewport.size);

        let previous = std::mem::replace(&mut self.editor, next);
        self.deck.slides[self.current].document = previous.document().clone();
        self.parked[self.current] = Some(previous);
        self.current = slide;
    }

    /// Puts slides in at `place`, and goes to the first of them.
    pub fn insert(&mut self, place: usize, slides: Vec<Slide>) {
        let place = place.min(self.slide_count());
        if place <= self.current {
            self.current += slides.len();
        }
        self.parked.splice(place..place, slides.iter().map(|_| None));
        self.deck.slides.splice(place..place, slides);
        self.go_to(place);
    }

    /// Takes out the current slide, unless it is the only one.
    pub fn remove(&mut self) -> Option<Slide> {
        let place = self.current;
        let is_last = place + 1 == self.slide_count();
        self.go_to(if is_last { place.checked_sub(1)? } else { place + 1 });
        if self.current > place {
            self.current -= 1;
        }
        self.parked.remove(place);
        Some(self.deck.slides.remove(place))
    }

    /// Swaps the current slide with the one at `place`.
    pub fn move_to(&mut self, place: usize) {
        if place < self.slide_count() {
            self.deck.slides.swap(self.current, place);
            self.parked.swap(self.current, place);
            self.current = place;
        }
    }
}

fn editor_for(slide: &Slide, notation: Notation) -> Editor {
    Editor::new(MachineDocument::clone(&slide.document), notation)
}
