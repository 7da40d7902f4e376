//! The one value that holds all that is open, and the changes that concern several parts of it.

use deltastar_core::describe::Notation;
use deltastar_formats::{Document, DocumentKind, Keyword, Role, Setting, TypedText};
use deltastar_lessons::{CATALOGUE, Entry, Offer};

use super::document_editor::DocumentEditor;
use super::snapshot::Snapshot;
use crate::deck::DeckEditor;
use crate::documents::input_of;
use crate::editor::Editor;
use crate::exercise::{Assignment, ExerciseForm};
use crate::failure::Failure;
use crate::history::Direction;
use crate::player::LessonPlayer;
use crate::text_editor::TextEditor;

pub enum Open {
    Document(DocumentEditor),
    Exercise {
        assignment: Box<Assignment>,
        answer: DocumentEditor,
    },
    Lesson {
        player: Box<LessonPlayer>,
        /// The document or exercise that closing the lesson goes back to. An embed has none.
        beneath: Option<Box<Open>>,
    },
}

/// Opening and closing.
impl Open {
    /// Opens a document of any kind. A deck opens at `slide`.
    pub fn new(document: Document, slide: usize, notation: Notation) -> Self {
        match (document.kind(), document.text()) {
            (DocumentKind::Exercise, Some(text)) => {
                let (assignment, answer) = Assignment::take_apart(text.clone());
                let answer = DocumentEditor::new(answer, 0, notation);
                Self::Exercise { assignment: Box::new(assignment), answer }
            }
            (DocumentKind::Lesson, Some(text)) => {
                let player = Box::new(LessonPlayer::of_file(text.clone(), notation));
                Self::Lesson { player, beneath: None }
            }
            _ => Self::Document(DocumentEditor::new(document, slide, notation)),
        }
    }

    /// Opens a document in place of all that is open, in the same notation.
    pub fn replace(&mut self, document: Document, slide: usize) {
        self.keeping_canvas_size(|open| *open = Self::new(document, slide, open.notation()));
    }

    /// Opens `answer` in place of the document that is edited. An exercise stays.
    pub fn replace_answer(&mut self, answer: Document) {
        self.close_lesson();
        self.keeping_canvas_size(|open| {
            if let Some(editing) = open.editing_mut() {
                *editing = DocumentEditor::new(answer, 0, editing.notation());
            }
        });
    }

    /// A canvas that stays on screen does not report its size again.
    fn keeping_canvas_size(&mut self, change: impl FnOnce(&mut Self)) {
        let size = self.machine().map(|editor| editor.viewport.size);
        change(self);
        if let (Some(editor), Some(size)) = (self.machine_mut(), size) {
            editor.resize(size);
        }
    }

    /// Shows a lesson over the document, which stays as it is, and in place of any other lesson.
    pub fn cover(&mut self, mut lesson: LessonPlayer) {
        lesson.set_notation(self.notation());
        if let Self::Lesson { player, .. } = self {
            **player = lesson;
            return;
        }
        if let Some(hidden) = self.lesson_mut() {
            hidden.pause();
        }
        let covered =
            std::mem::replace(self, Self::Lesson { player: lesson.into(), beneath: None });
        if let Self::Lesson { beneath, .. } = self {
            *beneath = Some(Box::new(covered));
        }
    }

    /// Like [`Self::cover`], for the file of a lesson on the open document.
    pub fn cover_with_file(&mut self, file: TypedText) {
        let profile = self.editing().and_then(|editing| {
            // A text that has not been read yet is known by its kind.
            editing.profile().or(Some(editing.kind().into()))
        });
        self.cover(LessonPlayer::new(file, profile, self.notation()));
    }

    /// Shows a lesson of the catalogue on the open document, and on `second` if it takes two.
    pub fn teach(&mut self, entry: &Entry, second: Option<&Document>) {
        let Some(editing) = self.editing() else { return };
        let method = format!("{}: {}\n", Setting::Method.key(), entry.id.key());
        let mut file = TypedText::new(DocumentKind::Lesson, &method);
        file.set(Setting::Title, &self.title());
        if entry.has_field(Setting::Word) {
            file.set(Setting::Word, &self.input());
        }
        file.set_document(Role::First, Some(&editing.subject()));
        file.set_document(Role::Second, second.map(Document::print).as_deref());
        self.cover_with_file(file);
    }

    /// Returns the lessons that the catalogue has for the open document.
    pub fn offered_lessons(&self) -> Vec<&'static Entry> {
        let Some(profile) = self.editing().and_then(DocumentEditor::profile) else {
            return Vec::new();
        };
        CATALOGUE.iter().filter(|entry| entry.offered_for.admits(profile)).collect()
    }

    /// Goes back to what is beneath the lesson, if anything is.
    pub fn close_lesson(&mut self) {
        if let Self::Lesson { beneath, .. } = self
            && let Some(covered) = beneath.take()
        {
            *self = *covered;
        }
    }
}

/// The parts. All but the lesson are also found beneath a lesson.
impl Open {
    /// Returns the document that is edited, which in an exercise is the answer.
    pub fn editing(&self) -> Option<&DocumentEditor> {
        match self {
            Self::Document(editing) | Self::Exercise { answer: editing, .. } => Some(editing),
            Self::Lesson { beneath, .. } => beneath.as_ref()?.editing(),
        }
    }

    pub fn editing_mut(&mut self) -> Option<&mut DocumentEditor> {
        match self {
            Self::Document(editing) | Self::Exercise { answer: editing, .. } => Some(editing),
            Self::Lesson { beneath, .. } => beneath.as_mut()?.editing_mut(),
        }
    }

    /// Returns the editor of the machine, or of the deck's current slide.
    pub fn machine(&self) -> Option<&Editor> {
        self.editing()?.machine()
    }

    pub fn machine_mut(&mut self) -> Option<&mut Editor> {
        self.editing_mut()?.machine_mut()
    }

    pub fn deck(&self) -> Option<&DeckEditor> {
        let DocumentEditor::Deck(deck) = self.editing()? else { return None };
        Some(deck)
    }

    pub fn deck_mut(&mut self) -> Option<&mut DeckEditor> {
        let DocumentEditor::Deck(deck) = self.editing_mut()? else { return None };
        Some(deck)
    }

    pub fn text(&self) -> Option<&TextEditor> {
        let DocumentEditor::Text(editor) = self.editing()? else { return None };
        Some(editor)
    }

    pub fn text_mut(&mut self) -> Option<&mut TextEditor> {
        let DocumentEditor::Text(editor) = self.editing_mut()? else { return None };
        Some(editor)
    }

    pub fn assignment(&self) -> Option<&Assignment> {
        match self {
            Self::Document(_) => None,
            Self::Exercise { assignment, .. } => Some(assignment),
            Self::Lesson { beneath, .. } => beneath.as_ref()?.assignment(),
        }
    }

    pub fn assignment_mut(&mut self) -> Option<&mut Assignment> {
        match self {
            Self::Document(_) => None,
            Self::Exercise { assignment, .. } => Some(assignment),
            Self::Lesson { beneath, .. } => beneath.as_mut()?.assignment_mut(),
        }
    }

    /// Returns the lesson on screen: the one that is open, or else a typed document's own.
    pub fn lesson(&self) -> Option<&LessonPlayer> {
        match self {
            Self::Lesson { player, .. } => Some(player),
            _ => Some(self.text()?.lesson()),
        }
    }

    pub fn lesson_mut(&mut self) -> Option<&mut LessonPlayer> {
        match self {
            Self::Lesson { player, .. } => Some(player),
            _ => Some(self.text_mut()?.lesson_mut()),
        }
    }

    /// Returns the lesson that is open, but not a typed document's own.
    pub fn covering_lesson(&self) -> Option<&LessonPlayer> {
        let Self::Lesson { player, .. } = self else { return None };
        Some(player)
    }

    pub fn is_lesson(&self) -> bool {
        matches!(self, Self::Lesson { .. })
    }

    /// Tells whether a machine is on screen, rather than a text or a lesson.
    pub fn is_drawing(&self) -> bool {
        !self.is_lesson() && self.machine().is_some()
    }

    /// Tells whether the document that is edited could be handed in for an exercise.
    pub fn can_be_an_answer(&self) -> bool {
        self.editing().is_some_and(|editing| editing.kind().can_be_an_answer())
    }

    /// Returns the place of a deck's current slide, or else 0.
    pub fn slide(&self) -> usize {
        self.deck().map_or(0, DeckEditor::current)
    }
}

/// What is saved.
impl Open {
    /// Returns all that is saved. A lesson over a document is no part of that.
    pub fn saved(&self) -> Document {
        match self {
            Self::Document(editing) => editing.document(),
            Self::Exercise { assignment, answer } => {
                Document::Draft(assignment.put_together(&answer.document()))
            }
            Self::Lesson { beneath: Some(beneath), .. } => beneath.saved(),
            Self::Lesson { beneath: None, .. } => self.on_screen(),
        }
    }

    /// Returns what is shared and exported: the lesson if one is open, or else what is saved.
    pub fn on_screen(&self) -> Document {
        match self {
            Self::Lesson { player, .. } => Document::Draft(player.text().clone()),
            _ => self.saved(),
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let broken_source = self.machine().and_then(Editor::broken_source);
        Snapshot {
            document: self.saved(),
            broken_source: broken_source.map(|source| source.text.clone()),
            slide: self.deck().map(DeckEditor::current),
            input: self.editing().and_then(|editing| input_of(&editing.document())),
        }
    }

    /// Returns the title of what is saved.
    pub fn title(&self) -> String {
        match self {
            Self::Document(editing) => editing.title(),
            Self::Exercise { assignment, .. } => assignment.title(),
            Self::Lesson { beneath: Some(beneath), .. } => beneath.title(),
            Self::Lesson { player, beneath: None } => player.text().value(Setting::Title),
        }
    }

    pub fn set_title(&mut self, title: &str) {
        match self {
            Self::Document(editing) => editing.set_title(title),
            Self::Exercise { assignment, .. } => assignment.set(Setting::Title, title),
            Self::Lesson { beneath: Some(beneath), .. } => beneath.set_title(title),
            Self::Lesson { player, beneath: None } => player.set(Setting::Title, title),
        }
    }
}

/// Working on what is on screen.
impl Open {
    pub fn input(&self) -> String {
        match self {
            Self::Document(editing) | Self::Exercise { answer: editing, .. } => editing.input(),
            Self::Lesson { player, .. } => player.text().value(Setting::Word),
        }
    }

    pub fn set_input(&mut self, word: &str) {
        match self {
            Self::Document(editing) | Self::Exercise { answer: editing, .. } => {
                editing.set_input(word);
            }
            Self::Lesson { player, .. } => player.set(Setting::Word, word),
        }
    }

    pub fn notation(&self) -> Notation {
        match self {
            Self::Document(editing) | Self::Exercise { answer: editing, .. } => editing.notation(),
            Self::Lesson { player, .. } => player.notation(),
        }
    }

    pub fn set_notation(&mut self, notation: Notation) {
        if let Self::Lesson { player, .. } = self {
            player.set_notation(notation);
        }
        if let Some(editing) = self.editing_mut() {
            editing.set_notation(notation);
        }
    }

    /// Tells whether there is a step to undo or redo. There is none behind a lesson.
    pub fn can_travel(&self, direction: Direction) -> bool {
        !self.is_lesson() && self.editing().is_some_and(|editing| editing.can_travel(direction))
    }

    pub fn travel(&mut self, direction: Direction) {
        if self.can_travel(direction)
            && let Some(editing) = self.editing_mut()
        {
            editing.travel(direction);
        }
    }

    /// Ends any gesture, prompt or run of typing, before the user's attention goes elsewhere.
    pub fn finish_edits(&mut self) {
        if let Some(editor) = self.machine_mut() {
            editor.finish_gesture();
        }
        self.end_typing();
    }

    /// Makes further typing a new undo step.
    pub fn end_typing(&mut self) {
        if let Some(editing) = self.editing_mut() {
            editing.end_typing();
        }
    }

    /// Takes an offer of the lesson on screen.
    pub fn take_offer(&mut self, offer: &Offer) {
        if let Self::Lesson { player, .. } = self {
            player.take_offer(offer);
        } else if let Some(editor) = self.text_mut() {
            editor.take_offer(offer);
        }
    }

    /// Asks for the answer to the open exercise to be judged.
    pub fn check_answer(&mut self) {
        self.finish_edits();
        let Some(editing) = self.editing() else { return };
        let answer = editing.document();
        let is_broken = editing.is_broken();
        let Some(assignment) = self.assignment_mut() else { return };
        assignment.start_check(answer);
        // Otherwise the last version without an error would be judged.
        if is_broken {
            let failure = Failure::lasting("The text has an error. Mend it, and check again.");
            assignment.hear_judgement(Err(failure));
        }
    }

    /// Returns the form that changes the open exercise, or else makes one of the open document.
    pub fn exercise_form(&self) -> ExerciseForm {
        match self.assignment() {
            Some(assignment) => ExerciseForm::for_terms(assignment.terms()),
            None => ExerciseForm::for_solution(&self.saved()),
        }
    }
}
