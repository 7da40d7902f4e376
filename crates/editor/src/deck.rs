//! A deck being put together. One slide at a time is in the editor, and the others keep their undo history.

use std::rc::Rc;

use deltastar_formats::{Deck, MachineDocument, Slide};

use crate::Editor;

pub struct DeckEditor {
    /// The current slide's document is out of date here, since the editor has it.
    deck: Deck,
    current: usize,
    parked: Vec<Option<Editor>>,
}

impl DeckEditor {
    /// The caller opens the slide at [`Self::current`] in the editor.
    pub fn new(deck: Deck, slide: usize) -> Self {
        Self {
            current: slide.min(deck.slides.len() - 1),
            parked: deck.slides.iter().map(|_| None).collect(),
            deck,
        }
    }

    pub fn current(&self) -> usize {
        self.current
    }

    pub fn deck(&self, editor: &Editor) -> Deck {
        let mut deck = self.deck.clone();
        deck.slides[self.current].document = editor.document().clone();
        deck
    }

    pub fn set_title(&mut self, title: String) {
        self.deck.title = title;
    }

    pub fn set_caption(&mut self, caption: String) {
        self.deck.slides[self.current].caption = caption;
    }

    pub fn go_to(&mut self, editor: &mut Editor, slide: usize) {
        if slide == self.current || slide >= self.parked.len() {
            return;
        }
        if !editor.leave_prompt() {
            editor.escape();
        }
        let fresh = || {
            Editor::new(
                MachineDocument::clone(&self.deck.slides[slide].document),
                editor.notation(),
            )
        };
        let mut next = self.parked[slide].take().unwrap_or_else(fresh);
        next.set_notation(editor.notation());
        next.resize(editor.viewport.size);
        self.deck.slides[self.current].document = Rc::clone(editor.document());
        self.parked[self.current] = Some(std::mem::replace(editor, next));
        self.current = slide;
    }

    /// Puts slides in at `place`, and goes to the first of them.
    pub fn insert(&mut self, editor: &mut Editor, place: usize, slides: Vec<Slide>) {
        let place = place.min(self.parked.len());
        self.current += if place <= self.current { slides.len() } else { 0 };
        self.parked.splice(place..place, slides.iter().map(|_| None));
        self.deck.slides.splice(place..place, slides);
        self.go_to(editor, place);
    }

    /// Takes out the current slide, unless it is the only one.
    pub fn remove(&mut self, editor: &mut Editor) -> Option<Slide> {
        let place = self.current;
        self.go_to(
            editor,
            if place + 1 < self.parked.len() { place + 1 } else { place.checked_sub(1)? },
        );
        self.current -= usize::from(self.current > place);
        self.parked.remove(place);
        Some(self.deck.slides.remove(place))
    }

    /// Swaps the current slide with the one at `place`.
    pub fn move_to(&mut self, place: usize) {
        if place < self.parked.len() {
            self.deck.slides.swap(self.current, place);
            self.parked.swap(self.current, place);
            self.current = place;
        }
    }
}
