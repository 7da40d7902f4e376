//! One open document with its picture, and the one way in which it changes.
//!
//! A gesture or a prompt *previews* documents, and ends by committing the last or reverting to the saved one.
//! So a drag is one undo step, and Escape changes nothing.

use std::cell::OnceCell;
use std::rc::Rc;

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::hints::{Hint, hints};
use deltastar_diagram::{Point, Scene};
use deltastar_formats::MachineDocument;

use crate::gesture::Hand;
use crate::history::{History, Streak, Version};
use crate::{Prompt, Selection, Viewport};

pub struct Editor {
    pub(crate) history: History,
    shown: Rc<MachineDocument>,
    pub(crate) positions: Vec<Point>,
    scene: Rc<Scene>,
    /// Found when they are first asked for.
    hints: OnceCell<Rc<[Hint]>>,
    notation: Notation,
    pub(crate) selection: Selection,
    pub viewport: Viewport,
    pub(crate) hand: Hand,
    pub(crate) prompt: Option<Prompt>,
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

    /// The document as it is saved and run, without any edit in progress.
    pub fn document(&self) -> &Rc<MachineDocument> {
        &self.history.current.document
    }

    /// The document that the scene draws.
    pub fn shown(&self) -> &Rc<MachineDocument> {
        &self.shown
    }

    pub fn scene(&self) -> &Rc<Scene> {
        &self.scene
    }

    pub fn hints(&self) -> &Rc<[Hint]> {
        self.hints
            .get_or_init(|| hints(&Typesetter::new(&self.document().machine, self.notation)).into())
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
        self.scene = self.drawn();
        self.hints.take();
    }

    /// A machine that is too large to draw has no positions and an empty scene.
    fn drawn(&self) -> Rc<Scene> {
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

    /// Like [`Self::edit`], but changes in a row to the same `field` are undone together.
    pub fn edit_field(
        &mut self,
        field: &'static str,
        index: usize,
        change: impl FnOnce(&mut MachineDocument),
    ) {
        self.edit_in(Some((field, index)), change);
    }

    fn edit_in(&mut self, streak: Option<Streak>, change: impl FnOnce(&mut MachineDocument)) {
        self.abandon();
        let mut document = MachineDocument::clone(self.document());
        change(&mut document);
        self.preview(document);
        self.commit(streak);
    }

    /// Like [`Self::edit`] for a change made on the canvas, after which no state may move by itself.
    pub(crate) fn draw(&mut self, change: impl FnOnce(&mut MachineDocument)) {
        self.abandon();
        let mut document = self.pinned();
        change(&mut document);
        self.preview(document);
        self.commit(None);
    }

    /// The shown document with every automatic position made its own.
    pub(crate) fn pinned(&mut self) -> MachineDocument {
        self.viewport.fits = false;
        let mut document = MachineDocument::clone(&self.shown);
        document
            .drawing
            .positions
            .iter_mut()
            .zip(&self.positions)
            .for_each(|(own, &point)| *own = Some(point.into()));
        document
    }

    pub(crate) fn preview(&mut self, document: impl Into<Rc<MachineDocument>>) {
        let previous = std::mem::replace(&mut self.shown, document.into());
        let same_machine = previous.machine == self.shown.machine;
        if !same_machine || previous.drawing.positions != self.shown.drawing.positions {
            self.positions = positions_of(&self.shown);
        }
        if !same_machine || previous.drawing != self.shown.drawing {
            self.scene = self.drawn();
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

    /// Sets the word to run. It is saved with the document, but trying a word is not an edit to undo.
    pub fn set_input(&mut self, word: &str) {
        if self.document().input != word {
            let current = &mut self.history.current;
            word.clone_into(&mut Rc::make_mut(&mut current.document).input);
            word.clone_into(&mut Rc::make_mut(&mut self.shown).input);
            if let Some(draft) = current.draft.as_mut().filter(|draft| draft.errors.is_empty()) {
                *draft = Rc::new(draft.with_input(word));
            }
        }
    }

    pub(crate) fn travel(&mut self, forward: bool) {
        let input = self.document().input.clone();
        self.history.travel(forward);
        self.abandon();
        self.set_input(&input);
        self.selection = Selection::default();
        self.hints.take();
    }
}
