//! Putting work on the workbench, in place of what was there.

use deltastar_core::Kind;
use deltastar_editor::{DeckEditor, Editor};
use deltastar_formats::{Deck, MachineDocument, Slide};
use deltastar_formats::{Document, DocumentKind};

use super::autosave::{Autosave, Origin};
use super::open_exercise;
use super::open_exercise::OpenExercise;
use super::reopening::open_unsaved_entry;
use super::run_player::RunPlayer;
use super::shell::{Notice, Pick, View};
use super::work::Work;
use super::workspace::Workspace;
use crate::app::lazy_routes::Command;

impl Workspace {
    /// Replaces the open work, which is in the library already; or hands it to whatever asked for a document.
    pub fn open(&self, work: Work, origin: Origin) {
        self.stop_loading();
        let picking = self.shell.read().picking;
        match (picking, work) {
            (Some(pick), work) => self.send(Command::Deliver(pick, work)),
            (None, Work::Typed(script)) if script.kind() == DocumentKind::Lesson => {
                self.send(Command::OpenLesson(script))
            }
            (None, work) => self.replace(work, origin),
        }
    }

    pub fn deliver(&self, pick: Pick, work: Work) {
        let refusal = match (pick, work) {
            (Pick::Second(method), work) => return self.teach(method, Some(&work)),
            (Pick::Answer, work) if work.can_be_an_answer() => return self.replace_answer(work),
            (Pick::Slide, Work::Drawn(content)) => return self.add_slides(content.slides()),
            (Pick::Answer, _) => {
                Notice::error("An answer is a machine, an expression or a grammar.", Vec::new())
            }
            (Pick::Slide, _) => Notice::error(
                "A slide holds a machine.",
                vec!["Convert this document to one first.".into()],
            ),
        };
        self.open_sheet(None).emit(());
        self.tell(refusal);
    }

    fn replace(&self, work: Work, origin: Origin) {
        self.editor.update(Editor::leave_prompt);
        let unsaved = self.autosave.update(Autosave::end);
        let entry = origin.entry();
        self.show_work(work, entry.and_then(|entry| entry.slide).unwrap_or(0));
        if let Some(draft) = entry.and_then(|entry| entry.draft.clone()) {
            self.editor.update(|editor| editor.type_source(draft));
            self.show(View::Text);
        }
        let opened = self.snapshot();
        self.autosave.update(|autosave| autosave.begin(opened, origin));
        if let Some(entry) = unsaved {
            let go_back =
                self.on(move |workspace, ()| open_unsaved_entry(workspace, entry.clone()));
            let notice = Notice::error(
                "The work that was open before could not be saved in this browser.",
                Vec::new(),
            );
            self.tell(Notice { offer: Some(("Go back to it", go_back)), ..notice });
        }
    }

    /// Puts work in the editor or on the desk, without a thought for saving.
    pub fn show_work(&self, work: Work, slide: usize) {
        let (script, answer) = match work {
            Work::Typed(script) if script.kind() == DocumentKind::Exercise => {
                let (script, answer) = open_exercise::take_apart(script);
                (Some(script), answer)
            }
            _ => (None, work),
        };
        self.open_exercise.update(|open_exercise| {
            *open_exercise = OpenExercise::default();
            open_exercise.script = script;
        });
        self.show_answer(answer, slide);
    }

    /// Like [`Self::show_work`], under any exercise that is open.
    pub fn show_answer(&self, work: Work, slide: usize) {
        let (mut content, script) = match work {
            Work::Drawn(content) => (content, None),
            Work::Typed(script) => (MachineDocument::new(Kind::Dfa).into(), Some(script)),
        };
        let document =
            MachineDocument::clone(content.slide_mut(slide).expect("a machine or a deck"));
        let is_drawable = document.is_drawable();
        self.text_editor.update(|text_editor| text_editor.open(script));
        self.deck.update(|open| {
            *open = if let Document::Deck(deck) = content {
                Some(DeckEditor::new(deck, slide))
            } else {
                None
            }
        });
        self.editor.update(|editor| {
            let size = editor.viewport.size;
            *editor = Editor::new(document, editor.notation());
            editor.resize(size);
        });
        self.run_player.update(RunPlayer::stop_choosing);
        self.shell.update(|shell| {
            (shell.sheet, shell.notice, shell.presentation, shell.lesson) =
                (None, None, None, None);
            if !is_drawable {
                shell.view = View::Table;
            }
        });
    }

    /// Puts slides after the current one.
    pub fn add_slides(&self, slides: Vec<Slide>) {
        self.change_deck(|deck, editor| deck.insert(editor, deck.current() + 1, slides));
        self.open_sheet(None).emit(());
    }

    /// A new deck that starts with a copy of the open machine.
    pub fn open_new_deck(&self) {
        let slides = Document::Machine(self.document()).slides();
        self.open(
            Work::Drawn(Document::Deck(Deck {
                title: String::new(),
                slides,
                comments: Vec::new(),
            })),
            Origin::Template,
        );
    }

    pub fn open_new(&self, work: Work) {
        self.open(work, Origin::Template);
        self.show(View::Diagram);
    }
}
