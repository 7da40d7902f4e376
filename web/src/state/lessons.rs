//! Opening a lesson over the document.

use deltastar_editor::{LessonPlayer, Open, RunPlayer, lesson_subject};
use deltastar_formats::{Document, TypedText};
use deltastar_lessons::Entry;

use super::autosave::Origin;
use super::shell::{Pick, Sheet};
use super::workspace::Workspace;

impl Workspace {
    /// Starts a lesson on the open document. It asks for a second document first, if it needs one.
    pub fn teach(&self, entry: &'static Entry) {
        if entry.second.is_none() {
            return self.teach_with(entry, None);
        }
        self.shell.update(|shell| {
            shell.sheet = Some(Sheet::Library);
            shell.picking = Some(Pick::Second(entry));
        });
    }

    pub(super) fn teach_with(&self, entry: &Entry, second: Option<&Document>) {
        self.cover(|open| open.teach(entry, second));
    }

    /// Opens a lesson's file over its subject, so that Back leads somewhere.
    pub fn open_saved_lesson(&self, file: TypedText) {
        if let Some(subject) = lesson_subject(&file) {
            self.open(subject, Origin::Template);
        }
        self.cover(|open| open.cover(LessonPlayer::of_file(file, open.notation())));
    }

    /// Has `open_lesson` put a lesson over the document, and puts all else to rest.
    pub(super) fn cover(&self, open_lesson: impl FnOnce(&mut Open)) {
        self.open.update(|open| {
            open.finish_edits();
            open_lesson(open);
        });
        self.run_player.update(RunPlayer::pause);
        self.shell.update(|shell| {
            shell.clear_overlays();
            shell.picking = None;
        });
    }
}
