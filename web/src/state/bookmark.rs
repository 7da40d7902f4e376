//! Keeps the open lesson and its step over a reload of this tab.

use deltastar_formats::TypedText;
use gloo::events::EventListener;
use gloo::utils::{document, window};

use super::workspace::Workspace;
use crate::app::lazy_routes::Command;
use crate::screens::machine::run::Cue;

const KEY: &str = "deltastar.lesson";

fn write(workspace: &Workspace) -> Option<()> {
    let storage = window().session_storage().ok()??;
    storage.remove_item(KEY).ok()?;
    let lesson_player = workspace.shell.read().lesson.clone()?;
    let lesson_player = lesson_player.read();
    storage
        .set_item(
            KEY,
            &format!(
                "{} {}\n{}",
                lesson_player.step(),
                lesson_player.is_practice,
                lesson_player.script.as_str()
            ),
        )
        .ok()
}

/// A phone may discard a hidden page without another word.
pub fn attach(workspace: &Workspace) -> EventListener {
    let workspace = workspace.clone();
    EventListener::new(&document(), "visibilitychange", move |_| _ = write(&workspace))
}

/// Asking forgets it.
pub fn take() -> Option<Command> {
    let storage = window().session_storage().ok()??;
    let bookmark = storage.get_item(KEY).ok()??;
    storage.remove_item(KEY).ok().map(|()| Command::Resume(bookmark))
}

pub fn resume(workspace: &Workspace, bookmark: &str) -> Option<()> {
    let (place, source) = bookmark.split_once('\n')?;
    let (step, is_practice) = place.split_once(' ')?;
    workspace.open_lesson(TypedText::read(source)?, Some(workspace.answer().kind().into()));
    workspace.cue(Cue::Seek(step.parse().ok()?));
    workspace.lesson_player().map(|lesson_player| {
        lesson_player.update(|lesson_player| lesson_player.is_practice = is_practice == "true")
    })
}
