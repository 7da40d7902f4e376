//! A document of any kind, in the editor that suits it.

use deltastar_core::describe::Notation;
use deltastar_formats::{Document, DocumentKind, MachineDocument, Setting, Test};
use deltastar_lessons::Profile;

use crate::deck::DeckEditor;
use crate::editor::Editor;
use crate::history::Direction;
use crate::text_editor::TextEditor;

pub enum DocumentEditor {
    Machine(Box<Editor>),
    Deck(Box<DeckEditor>),
    Text(Box<TextEditor>),
}

impl DocumentEditor {
    /// Opens a document. A deck opens at `slide`.
    pub(super) fn new(document: Document, slide: usize, notation: Notation) -> Self {
        match document {
            Document::Machine(machine) => {
                Self::Machine(Editor::new(MachineDocument::clone(&machine), notation).into())
            }
            Document::Deck(deck) => Self::Deck(DeckEditor::new(deck, slide, notation).into()),
            typed => {
                let text = typed.text().expect("all but machines and decks have a text");
                Self::Text(TextEditor::new(text.clone(), notation).into())
            }
        }
    }

    /// Returns the editor of the machine, or of the deck's current slide.
    pub fn machine(&self) -> Option<&Editor> {
        match self {
            Self::Machine(editor) => Some(editor),
            Self::Deck(deck) => Some(deck.editor()),
            Self::Text(_) => None,
        }
    }

    pub fn machine_mut(&mut self) -> Option<&mut Editor> {
        match self {
            Self::Machine(editor) => Some(editor),
            Self::Deck(deck) => Some(deck.editor_mut()),
            Self::Text(_) => None,
        }
    }

    /// Returns the document as it is now. A typed one is a draft.
    pub fn document(&self) -> Document {
        match self {
            Self::Machine(editor) => Document::Machine(editor.document().clone()),
            Self::Deck(deck) => Document::Deck(deck.deck()),
            Self::Text(editor) => Document::Draft(editor.text().as_ref().clone()),
        }
    }

    pub fn kind(&self) -> DocumentKind {
        match self {
            Self::Machine(editor) => editor.document().machine.kind.into(),
            Self::Deck(_) => DocumentKind::Deck,
            Self::Text(editor) => editor.text().kind(),
        }
    }

    /// Returns the source of the document or slide, as a lesson or an exporter takes it.
    pub fn subject(&self) -> String {
        match self {
            Self::Machine(editor) => deltastar_formats::print(editor.document()),
            Self::Deck(deck) => deltastar_formats::print(deck.editor().document()),
            Self::Text(editor) => editor.text().saved(),
        }
    }

    /// Returns what the catalogue needs to know of the subject. A text has to be read for that.
    pub fn profile(&self) -> Option<Profile> {
        if let Self::Text(editor) = self {
            return Some(editor.last_sound()?.summary.profile);
        }
        Some(DocumentKind::from(self.machine()?.document().machine.kind).into())
    }

    /// Tells whether what is typed is known to have an error.
    pub fn is_broken(&self) -> bool {
        match self {
            Self::Text(editor) => !editor.errors().is_empty() && !editor.is_reading(),
            _ => self.machine().is_some_and(|editor| editor.broken_source().is_some()),
        }
    }

    pub(super) fn title(&self) -> String {
        match self {
            Self::Machine(editor) => editor.document().title.clone(),
            Self::Deck(deck) => deck.title().to_owned(),
            Self::Text(editor) => editor.text().value(Setting::Title),
        }
    }

    pub(super) fn set_title(&mut self, title: &str) {
        match self {
            Self::Machine(editor) => editor.set_title(title),
            Self::Deck(deck) => deck.set_title(title),
            Self::Text(editor) => editor.set_title(title),
        }
    }

    pub(super) fn input(&self) -> String {
        match self {
            Self::Machine(editor) => editor.document().input.clone(),
            Self::Deck(deck) => deck.editor().document().input.clone(),
            Self::Text(editor) => editor.input(),
        }
    }

    pub(super) fn set_input(&mut self, word: &str) {
        match self {
            Self::Machine(editor) => editor.set_input(word),
            Self::Deck(deck) => deck.editor_mut().set_input(word),
            Self::Text(editor) => editor.set_input(word),
        }
    }

    pub(super) fn notation(&self) -> Notation {
        match self {
            Self::Machine(editor) => editor.notation(),
            Self::Deck(deck) => deck.editor().notation(),
            Self::Text(editor) => editor.notation(),
        }
    }

    pub(super) fn set_notation(&mut self, notation: Notation) {
        match self {
            Self::Machine(editor) => editor.set_notation(notation),
            Self::Deck(deck) => deck.editor_mut().set_notation(notation),
            Self::Text(editor) => editor.set_notation(notation),
        }
    }

    /// Changes the tests as one undo step.
    pub fn edit_tests(&mut self, change: impl FnOnce(&mut Vec<Test>)) {
        if let Self::Text(editor) = self {
            let mut tests = editor.text().tests();
            change(&mut tests);
            editor.edit(|text| text.set_tests(&tests));
        } else if let Some(editor) = self.machine_mut() {
            editor.edit(|document| change(&mut document.tests));
        }
    }

    pub(super) fn can_travel(&self, direction: Direction) -> bool {
        match self {
            Self::Machine(editor) => editor.can_travel(direction),
            Self::Deck(deck) => deck.editor().can_travel(direction),
            Self::Text(editor) => editor.can_travel(direction),
        }
    }

    pub(super) fn travel(&mut self, direction: Direction) {
        match self {
            Self::Machine(editor) => editor.travel(direction),
            Self::Deck(deck) => deck.editor_mut().travel(direction),
            Self::Text(editor) => editor.travel(direction),
        }
    }

    pub(super) fn end_typing(&mut self) {
        match self {
            Self::Machine(editor) => editor.end_typing(),
            Self::Deck(deck) => deck.editor_mut().end_typing(),
            Self::Text(editor) => editor.end_typing(),
        }
    }
}
