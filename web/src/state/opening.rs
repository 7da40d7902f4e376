//! Putting a document on the workbench, in place of what was there.

use deltastar_editor::{Editor, RunPlayer};
use deltastar_formats::{Deck, Document, DocumentKind, Slide};

use super::autosave::{Autosave, Origin};
use super::examples;
use super::reopening::open_unsaved_entry;
use super::routes::Command;
use super::shell::{Notice, Pick, View};
use super::workspace::Workspace;

impl Workspace {
    /// Opens a document in place of the open one, which is in the library already. If something
    /// has asked for a document, that gets it instead.
    pub fn open(&self, document: Document, origin: Origin) {
        self.stop_loading();
        let picking = self.shell.read().picking;
        if let Some(pick) = picking {
            self.send(Command::Deliver(pick, document));
        } else if let (DocumentKind::Lesson, Some(file)) = (document.kind(), document.text()) {
            self.send(Command::OpenLesson(file.clone()));
        } else {
            self.replace(document, origin);
        }
    }

    pub fn open_new(&self, document: Document) {
        self.open(document, Origin::Template);
        self.show(View::Diagram);
    }

    /// Opens a new deck. Its one slide is a copy of the open machine, or else an empty one.
    pub fn open_new_deck(&self) {
        let document = self.machine().unwrap_or_else(|| examples::empty_machine().into());
        let slides = vec![Slide { caption: String::new(), document }];
        let deck = Deck { title: String::new(), slides, comments: Vec::new() };
        self.open(Document::Deck(deck), Origin::Template);
    }

    fn replace(&self, document: Document, origin: Origin) {
        // What is typed in a prompt is saved with the document that it belongs to.
        self.editor.update(Editor::leave_prompt);
        let unsaved = self.autosave.update(Autosave::end);

        let entry = origin.entry();
        let slide = entry.and_then(|entry| entry.slide).unwrap_or(0);
        self.open.update(|open| open.replace(document, slide));
        self.start_afresh();
        if let Some(broken_source) = entry.and_then(|entry| entry.draft.clone()) {
            self.editor.update(|editor| editor.type_source(broken_source));
            self.show(View::Text);
        }
        let opened = self.open.read().snapshot();
        self.autosave.update(|autosave| autosave.begin(opened, origin));

        if let Some(entry) = unsaved {
            let go_back =
                self.on(move |workspace, ()| open_unsaved_entry(workspace, entry.clone()));
            let headline = "The work that was open before could not be saved in this browser.";
            let notice = Notice::error(headline, Vec::new());
            self.tell(Notice { offer: Some(("Go back to it", go_back)), ..notice });
        }
    }

    /// Clears the screen around a document that has just taken another's place.
    pub(super) fn start_afresh(&self) {
        self.run_player.update(RunPlayer::stop_choosing);
        self.shell.update(|shell| {
            shell.clear_overlays();
            shell.presentation = None;
        });
        self.show_table_if_too_large();
    }

    /// Hands a document to what asked for one.
    pub fn deliver(&self, pick: Pick, document: Document) {
        match pick {
            Pick::Second(entry) => self.teach_with(entry, Some(&document)),
            Pick::Answer if document.kind().can_be_an_answer() => self.replace_answer(document),
            Pick::Answer => {
                self.refuse("An answer is a machine, an expression or a grammar.", Vec::new());
            }
            Pick::Slide if document.kind().is_typed() => {
                let fix = "Convert this document to one first.".to_owned();
                self.refuse("A slide holds a machine.", vec![fix]);
            }
            Pick::Slide => self.add_slides(document.slides()),
        }
    }

    fn refuse(&self, headline: &str, details: Vec<String>) {
        self.set_sheet(None);
        self.tell(Notice::error(headline, details));
    }

    /// Puts slides after the current one.
    pub fn add_slides(&self, slides: Vec<Slide>) {
        self.change_deck(|deck| deck.insert(deck.current() + 1, slides));
        self.set_sheet(None);
    }
}
