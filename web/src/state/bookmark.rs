//! Keeps the open lesson and its step over a reload of this tab.

use deltastar_formats::TypedText;
use gloo::events::EventListener;
use gloo::utils::{document, window};
use web_sys::Storage;

use super::routes::Command;
use super::workspace::Workspace;

/// Its value is a line with the step and whether the user is practising, then the lesson's file.
const KEY: &str = "deltastar.lesson";

fn session_storage() -> Option<Storage> {
    window().session_storage().ok()?
}

/// Writes the bookmark whenever the page is hidden, since a phone may then discard it unannounced.
pub fn attach(workspace: &Workspace) -> EventListener {
    let workspace = workspace.clone();
    EventListener::new(&document(), "visibilitychange", move |_| write(&workspace))
}

fn write(workspace: &Workspace) {
    let Some(storage) = session_storage() else { return };
    _ = storage.remove_item(KEY);
    if let Some(lesson) = workspace.open.read().covering_lesson() {
        let place = format!("{} {}", lesson.step(), lesson.is_practice());
        _ = storage.set_item(KEY, &format!("{place}\n{}", lesson.text().as_str()));
    }
}

/// Removes the bookmark, and returns the command that goes back to it.
pub fn take() -> Option<Command> {
    let storage = session_storage()?;
    let bookmark = storage.get_item(KEY).ok()??;
    storage.remove_item(KEY).ok()?;

    let (place, source) = bookmark.split_once('\n')?;
    let (step, is_practice) = place.split_once(' ')?;
    Some(Command::ResumeLesson {
        file: TypedText::read(source)?,
        step: step.parse().ok()?,
        is_practice: is_practice == "true",
    })
}

pub fn resume(workspace: &Workspace, file: TypedText, step: u64, is_practice: bool) {
    workspace.cover(|open| open.cover_with_file(file));
    workspace.lesson_player.update(|player| {
        player.seek(step);
        if is_practice {
            player.toggle_practice();
        }
    });
}
