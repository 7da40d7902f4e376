//! What every document has besides its body.

use deltastar_core::Machine;

use crate::kind::DocumentKind;
use crate::machine_document::MachineDocument;
use crate::test_table::Test;
use crate::typed::{Setting, TypedText};

/// The title, input and tests of a document. One that is made of it can take them over.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub title: String,
    pub input: String,
    pub tests: Vec<Test>,
}

impl Heading {
    pub(crate) fn of_text(text: &TypedText) -> Self {
        Self {
            title: text.value(Setting::Title),
            input: text.value(Setting::Input),
            tests: text.tests(),
        }
    }

    /// Makes a document of a machine whose states have no places yet.
    pub fn document(&self, machine: Machine) -> MachineDocument {
        let mut document = MachineDocument::new(machine.kind);
        document.title = self.title.clone();
        document.input = self.input.clone();
        document.tests = self.tests.clone();
        document.drawing.positions = vec![None; machine.states.len()];
        document.machine = machine.into();
        document
    }

    /// Writes a typed document with this heading around `body`.
    pub fn typed_text(&self, kind: DocumentKind, body: &str) -> TypedText {
        let mut text = TypedText::new(kind, body);
        text.set(Setting::Title, &self.title);
        text.set(Setting::Input, &self.input);
        text.set_tests(&self.tests);
        text
    }
}
