//! The prompt for one piece of text: a state's name or output, or a note.

use deltastar_core::StateId;
use deltastar_diagram::{Hit, Note, Point, Rect};
use deltastar_formats::{Lexicon, MachineDocument};

use crate::edits::names::checked_name;
use crate::{Editor, Prompt};

pub struct TextPrompt {
    pub subject: Subject,
    pub text: String,
    pub error: Option<String>,
    /// Where the item was when the prompt opened.
    pub anchor: Rect,
    /// The document that the text is applied to, afresh at each keystroke.
    base: MachineDocument,
}

/// What a text prompt edits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Name(StateId),
    Output(StateId),
    Note(usize),
}

impl Subject {
    fn item(self) -> Hit {
        match self {
            Self::Name(state) | Self::Output(state) => Hit::State(state),
            Self::Note(note) => Hit::Note(note),
        }
    }

    fn text_in(self, document: &MachineDocument) -> String {
        let machine = &document.machine;
        match self {
            Self::Name(state) => machine[state].name.clone(),
            Self::Output(state) if machine[state].output.is_empty() => String::new(),
            Self::Output(state) => Lexicon::new(machine).write_word(&machine[state].output),
            Self::Note(note) => document.drawing.notes[note].text.clone(),
        }
    }

    /// Puts `text` into the document, or says why it will not do.
    fn set_text_in(self, document: &mut MachineDocument, text: &str) -> Result<(), String> {
        match self {
            Self::Name(state) => {
                let name = checked_name(&document.machine, state, text)?;
                document.machine_mut()[state].name = name;
            }
            Self::Output(state) => {
                let output = Lexicon::new(&document.machine).read_word(text);
                document.machine_mut()[state].output = output;
            }
            Self::Note(note) => text.trim().clone_into(&mut document.drawing.notes[note].text),
        }
        Ok(())
    }
}

impl Editor {
    pub(crate) fn add_note(&mut self, at: Point) {
        let mut document = self.pinned();
        let note = document.drawing.notes.len();
        document.drawing.notes.push(Note { at: at.into(), text: String::new() });
        self.preview(document);
        self.open_text(Subject::Note(note));
    }

    pub(crate) fn open_text(&mut self, subject: Subject) {
        let base = self.pinned();
        let text = subject.text_in(&base);
        self.select(subject.item().into());
        let anchor = self.selection.bounds(self.scene()).unwrap_or_default();
        self.prompt = Some(Prompt::Text(TextPrompt { subject, text, error: None, anchor, base }));
    }

    pub fn set_prompt_text(&mut self, text: String) {
        let Some(Prompt::Text(prompt)) = &mut self.prompt else { return };
        let mut document = prompt.base.clone();
        prompt.error = prompt.subject.set_text_in(&mut document, &text).err();
        prompt.text = text;
        self.preview(document);
    }
}
