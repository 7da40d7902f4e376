//! The editor, driven as a page would drive it.

mod drawing;
mod exercises;
mod lessons;
mod opening;
mod page;
mod playing;
mod random;
mod typing;
mod views;

use deltastar_core::describe::Notation;
use deltastar_diagram::Point;
use deltastar_formats::{print, read};

use crate::{Action, Direction, Editor, Pointer};

/// The time between two gestures, which is too long for them to make a double click.
const PAUSE_MS: f64 = 1000.0;

/// An editor whose screen and diagram coordinates are the same, and a clock for its pointer.
struct Desk {
    editor: Editor,
    clock: f64,
}

impl Desk {
    fn new(source: &str) -> Self {
        let mut editor = Editor::new(read(source).unwrap().document, Notation::default());
        editor.viewport = crate::Viewport { fits: false, ..Default::default() };
        Self { editor, clock: 0.0 }
    }

    fn pointer(&self, (x, y): (i32, i32)) -> Pointer {
        Pointer {
            at: Point::new(x.into(), y.into()),
            milliseconds: self.clock,
            ..Pointer::default()
        }
    }

    fn clicks(&mut self, count: usize, at: (i32, i32)) {
        self.clock += PAUSE_MS;
        for _ in 0..count {
            self.editor.pointer_down(self.pointer(at));
            self.editor.pointer_up(self.pointer(at));
        }
    }

    fn drag(&mut self, path: &[(i32, i32)]) {
        self.clock += PAUSE_MS;
        self.editor.pointer_down(self.pointer(path[0]));
        for &at in path {
            self.editor.pointer_move(self.pointer(at));
        }
        self.editor.pointer_up(self.pointer(path[path.len() - 1]));
    }

    fn label(&mut self, row: usize, fields: &[&str]) {
        for (field, text) in fields.iter().enumerate() {
            self.editor.set_label_field(row, field, (*text).to_owned());
        }
    }

    fn act(&mut self, label: &str) {
        assert!(self.editor.perform(Action::named(label).unwrap()), "{label} is not available");
    }

    fn can_undo(&self) -> bool {
        self.editor.can_travel(Direction::Undo)
    }

    fn text(&self) -> String {
        print(self.editor.document())
    }

    #[track_caller]
    fn expect(&self, lines: &[&str]) {
        let text = self.text();
        for line in lines {
            assert!(text.lines().any(|printed| printed == *line), "no line “{line}” in:\n{text}");
        }
    }
}

const TWO_STATES: &str = "type: nfa\nstart: p\np -> q: a\nat: p = 100, 200\nat: q = 400, 200";
