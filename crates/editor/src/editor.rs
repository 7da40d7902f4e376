//! One open machine with its picture, and the one way in which it changes.
//!
//! A gesture or a prompt *previews* documents, and ends by committing the last or by going back to
//! the saved one. So a drag is one undo step, and Escape changes nothing.

use std::cell::OnceCell;
use std::rc::Rc;

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::hints::{Hint, hints};
use deltastar_diagram::{Point, Scene};
use deltastar_formats::MachineDocument;

use crate::gesture::Hand;
use crate::history::{Direction, History, Streak};
use crate::prompt::Prompt;
use crate::selection::Selection;
use crate::source::Draft;
use crate::viewport::Viewport;

pub struct Editor {
    pub(crate) history: History<Version>,
    shown: Rc<MachineDocument>,
    pub(crate) positions: Vec<Point>,
    scene: Rc<Scene>,
    /// They are found when they are first asked for.
    hints: OnceCell<Rc<[Hint]>>,
    notation: Notation,
    pub(crate) selection: Selection,
    pub viewport: Viewport,
    pub(crate) hand: Hand,
    pub(crate) prompt: Option<Prompt>,
}

/// What one undo step goes back to.
pub(crate) struct Version {
    pub document: Rc<MachineDocument>,
    /// The Text view as it was typed, which may not parse.
    pub draft: Option<Rc<Draft>>,
}

fn positions_of(document: &MachineDocument) -> Vec<Point> {
    if document.is_drawable() { document.positions() } else { Vec::new() }
}

impl Editor {
    pub fn new(document: MachineDocument, notation: Notation) -> Self {
        let document = Rc::new(document);
        let mut editor = Self {
            history: History::new(Version { document: document.clone(), draft: None }),
            positions: positions_of(&document),
            shown: document,
            scene: Rc::default(),
            hints: OnceCell::new(),
            notation,
            selection: Selection::default(),
            viewport: Viewport::default(),
            hand: Hand::default(),
            prompt: None,
        };
        editor.set_notation(notation);
        editor.fit();
        editor
    }

    /// Returns the document as it is saved and run, without any edit in progress.
    pub fn document(&self) -> &Rc<MachineDocument> {
        &self.history.current().document
    }

    /// Returns the document that the scene draws.
    pub fn shown(&self) -> &Rc<MachineDocument> {
        &self.shown
    }

    pub fn scene(&self) -> &Rc<Scene> {
        &self.scene
    }

    pub fn hints(&self) -> &Rc<[Hint]> {
        self.hints.get_or_init(|| {
            let typesetter = Typesetter::new(&self.document().machine, self.notation);
            hints(&typesetter).into()
        })
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub fn prompt(&self) -> Option<&Prompt> {
        self.prompt.as_ref()
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    pub fn set_notation(&mut self, notation: Notation) {
        self.notation = notation;
        self.scene = self.draw_scene();
        self.hints.take();
    }

    /// A machine that is too large to draw has no positions and an empty scene.
    fn draw_scene(&self) -> Rc<Scene> {
        if self.shown.is_drawable() {
            self.shown.scene(&self.positions, self.notation).into()
        } else {
            Rc::default()
        }
    }

    pub fn select(&mut self, selection: Selection) {
        self.selection = selection;
        self.selection.drop_missing(&self.scene);
    }

    pub fn reveal_selection(&mut self) {
        if let Some(area) = self.selection.bounds(&self.scene) {
            self.viewport.reveal(area, self.scene.bounds());
        }
    }

    pub fn resize(&mut self, size: Point) {
        self.viewport.size = size;
        if self.viewport.fits {
            self.fit();
        }
    }

    pub fn fit(&mut self) {
        self.viewport.fit(self.scene.bounds());
    }

    /// Changes the document as one undo step.
    pub fn edit(&mut self, change: impl FnOnce(&mut MachineDocument)) {
        self.edit_in(None, change);
    }

    /// Sets the title. Changes to it in a row are undone together.
    pub(crate) fn set_title(&mut self, title: &str) {
        self.edit_in(Some(Streak::Title), |document| title.clone_into(&mut document.title));
    }

    fn edit_in(&mut self, streak: Option<Streak>, change: impl FnOnce(&mut MachineDocument)) {
        self.abandon();
        let mut document = MachineDocument::clone(self.document());
        change(&mut document);
        self.preview(document);
        self.commit(streak);
    }

    /// Like [`Self::edit`] for a change on the canvas, after which no state may move by itself.
    pub(crate) fn draw(&mut self, change: impl FnOnce(&mut MachineDocument)) {
        self.abandon();
        let mut document = self.pinned();
        change(&mut document);
        self.preview(document);
        self.commit(None);
    }

    /// Returns the shown document with each state fixed where the layout has put it.
    pub(crate) fn pinned(&mut self) -> MachineDocument {
        self.viewport.fits = false;
        let mut document = MachineDocument::clone(&self.shown);
        for (stored, &shown) in document.drawing.positions.iter_mut().zip(&self.positions) {
            *stored = Some(shown.into());
        }
        document
    }

    pub(crate) fn preview(&mut self, document: impl Into<Rc<MachineDocument>>) {
        let previous = std::mem::replace(&mut self.shown, document.into());
        let same_machine = previous.machine == self.shown.machine;
        if !same_machine || previous.drawing.positions != self.shown.drawing.positions {
            self.positions = positions_of(&self.shown);
        }
        if !same_machine || previous.drawing != self.shown.drawing {
            self.scene = self.draw_scene();
            self.selection.drop_missing(&self.scene);
            if self.viewport.fits {
                self.fit();
            }
        }
    }

    pub(crate) fn commit(&mut self, streak: Option<Streak>) {
        if self.shown != *self.document() {
            self.record(Version { document: self.shown.clone(), draft: None }, streak);
        }
    }

    /// Makes `version` current. Its document must be the shown one.
    pub(crate) fn record(&mut self, version: Version, streak: Option<Streak>) {
        let same_machine = version.document.machine == self.document().machine;
        self.history.record(version, streak);
        if !same_machine {
            self.hints.take();
        }
    }

    /// Drops any gesture or prompt in progress, with its preview.
    pub(crate) fn abandon(&mut self) {
        self.prompt = None;
        self.hand.let_go();
        self.preview(self.document().clone());
    }

    /// Ends any gesture or prompt in progress. What was typed in a prompt stays, if it is valid.
    pub(crate) fn finish_gesture(&mut self) {
        if !self.leave_prompt() {
            self.escape();
        }
    }

    /// Sets the word to run. It is saved with the document, but trying a word is no edit to undo.
    pub fn set_input(&mut self, word: &str) {
        if self.document().input == word {
            return;
        }
        let current = self.history.current_mut();
        word.clone_into(&mut Rc::make_mut(&mut current.document).input);
        word.clone_into(&mut Rc::make_mut(&mut self.shown).input);
        if let Some(draft) = current.draft.as_mut().filter(|draft| draft.errors.is_empty()) {
            *draft = Rc::new(draft.with_input(word));
        }
    }

    pub(crate) fn can_travel(&self, direction: Direction) -> bool {
        self.history.can_travel(direction)
    }

    /// Undoes or redoes one step. The word stays as it is.
    pub(crate) fn travel(&mut self, direction: Direction) {
        let input = self.document().input.clone();
        self.history.travel(direction);
        self.abandon();
        self.set_input(&input);
        self.selection = Selection::default();
        self.hints.take();
    }
}
