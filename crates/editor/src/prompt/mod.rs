//! The small forms that open in place on the canvas: an arrow's labels, a state's name, a note.

mod labels;
mod text;

use deltastar_diagram::Hit;
use deltastar_formats::MachineDocument;

pub(crate) use self::labels::LabelFocus;
pub use self::labels::LabelPrompt;
pub use self::text::{Subject, TextPrompt};
use crate::Editor;

pub enum Prompt {
    Label(LabelPrompt),
    Text(TextPrompt),
}

impl Prompt {
    fn has_error(&self) -> bool {
        match self {
            Self::Label(prompt) => prompt.has_error(),
            Self::Text(prompt) => prompt.error.is_some(),
        }
    }
}

impl Editor {
    /// Opens the prompt that suits an item.
    pub(crate) fn open_prompt(&mut self, item: Hit) {
        self.abandon();
        match item {
            Hit::State(state) | Hit::Rim(state) => self.open_text(Subject::Name(state)),
            Hit::Note(note) => self.open_text(Subject::Note(note)),
            Hit::Edge(ends) => {
                let base = self.pinned();
                self.open_labels(base, ends, LabelFocus::FirstRow);
            }
            Hit::Label(ends, rule) => {
                let base = self.pinned();
                self.open_labels(base, ends, LabelFocus::Rule(rule));
            }
        }
    }

    /// Keeps what the prompt says, unless it has an error. Returns whether the prompt is closed.
    pub fn confirm_prompt(&mut self) -> bool {
        let Some(prompt) = &self.prompt else { return true };
        if prompt.has_error() {
            return false;
        }
        if let Prompt::Text(TextPrompt { subject: Subject::Note(note), text, .. }) = prompt
            && text.trim().is_empty()
        {
            self.drop_empty_note(*note);
        }
        self.prompt = None;
        if self.preview_only_pins_states() {
            self.abandon();
        } else {
            self.commit(None);
        }
        true
    }

    /// Closes the prompt because the user has turned to something else. It keeps what was typed,
    /// but makes no rule that nobody asked for. Returns whether the prompt is closed.
    pub fn leave_prompt(&mut self) -> bool {
        if matches!(&self.prompt, Some(Prompt::Label(prompt)) if !prompt.is_touched) {
            self.abandon();
        }
        self.confirm_prompt()
    }

    fn drop_empty_note(&mut self, note: usize) {
        let mut document = MachineDocument::clone(self.shown());
        document.drawing.notes.remove(note);
        self.selection.notes.clear();
        self.preview(document);
    }

    /// Returns whether the preview differs from the document in nothing but the positions, which
    /// opening a prompt pins. That is not worth an undo step.
    fn preview_only_pins_states(&self) -> bool {
        let mut unpinned = MachineDocument::clone(self.shown());
        unpinned.drawing.positions.clone_from(&self.document().drawing.positions);
        unpinned == **self.document()
    }
}
