//! Changing the answer to an exercise, and grading by one.

use deltastar_editor::DocumentEditor;
use deltastar_formats::Document;

use super::shell::{Notice, Sheet};
use super::workspace::Workspace;

impl Workspace {
    /// Puts another answer in place of the one on screen, which a notice offers back.
    pub fn replace_answer(&self, answer: Document) {
        let Some(earlier) = self.open.read().editing().map(DocumentEditor::document) else {
            return;
        };
        self.show_answer(answer);
        self.set_sheet(None);
        let go_back = self.on(move |workspace, ()| workspace.show_answer(earlier.clone()));
        let offer = Some(("Bring back the earlier one", go_back));
        self.tell(Notice { offer, ..Notice::info("The answer is replaced.") });
    }

    fn show_answer(&self, answer: Document) {
        self.open.update(|open| open.replace_answer(answer));
        self.start_afresh();
    }

    /// Opens the dialog that grades a class by the open exercise, or else by the open document.
    pub fn start_grading(&self) {
        let standard = match self.assignment.read() {
            Some(assignment) => assignment.untouched().saved(),
            None => self.subject(),
        };
        self.grader.update(|grader| grader.judge_by(standard));
        self.set_sheet(Some(Sheet::Grade));
    }
}
