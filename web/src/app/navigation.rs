//! The browser's Back and Forward. Each document and each lesson is a place, and Back also closes
//! whatever covers one.

use std::cell::RefCell;
use std::rc::Rc;

use deltastar_editor::LessonPlayer;
use gloo::utils::window;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Event, History};

use crate::platform::dom::listen;
use crate::platform::store::Shared;
use crate::state::autosave::Visit;
use crate::state::reopening::revisit;
use crate::state::shell::Sheet;
use crate::state::workspace::Workspace;

/// Each place holds a document's text and perhaps a lesson, so older ones are forgotten.
const MAX_PLACES: usize = 50;

#[derive(Clone)]
struct Place {
    visit: Shared<RefCell<Visit>>,
    /// The lesson over the document, as it was left.
    lesson: Option<LessonPlayer>,
    sheet: Option<Sheet>,
    is_presenting: bool,
}

impl Place {
    fn current(workspace: &Workspace) -> Self {
        let shell = workspace.shell.read();
        Self {
            visit: workspace.autosave.read().visit.clone(),
            lesson: workspace.open.read().covering_lesson().cloned(),
            sheet: shell.sheet,
            is_presenting: shell.presentation.is_some(),
        }
    }

    /// Moving through a lesson, or changing its settings, does not make another place.
    fn is_same_as(&self, other: &Self) -> bool {
        let is_same_lesson = match (&self.lesson, &other.lesson) {
            (Some(one), Some(other)) => one.is_same_as(other),
            (None, None) => true,
            _ => false,
        };
        is_same_lesson
            && self.visit == other.visit
            && self.sheet == other.sheet
            && self.is_presenting == other.is_presenting
    }
}

/// The places behind the browser's entries. An entry holds only a key, and keys grow with time.
/// Those from before a reload are unknown.
#[derive(Default)]
struct Trail {
    places: Vec<(f64, Place)>,
    current_key: f64,
    /// While this is set, changes of the page are not looked at.
    is_busy: bool,
}

fn history() -> Option<History> {
    window().history().ok()
}

fn key_of_current_entry(history: &History) -> Option<f64> {
    history.state().ok()?.as_f64()
}

impl Trail {
    fn place_mut(&mut self, wanted: f64) -> Option<&mut Place> {
        let (_, place) = self.places.iter_mut().find(|(key, _)| *key == wanted)?;
        Some(place)
    }

    fn record(&mut self, now: Place) {
        let Some(history) = history() else { return };
        let last_key = self.current_key;
        // A dialog gives its entry to whatever follows, and so does a newly opened link.
        let replaces_entry = match self.place_mut(last_key) {
            Some(last) if last.is_same_as(&now) => {
                *last = now;
                return;
            }
            Some(last) => {
                last.sheet.is_some()
                    || last.is_presenting
                    || key_of_current_entry(&history).is_none()
            }
            None => true,
        };

        self.places.retain(|(key, _)| *key <= last_key);
        self.places.drain(..self.places.len().saturating_sub(MAX_PLACES));
        self.current_key = js_sys::Date::now().max(last_key + 1.0);
        self.places.push((self.current_key, now));
        if replaces_entry {
            _ = history.replace_state(&self.current_key.into(), "");
        } else {
            _ = history.push_state(&self.current_key.into(), "");
        }
    }
}

#[derive(Clone)]
struct Navigator {
    workspace: Workspace,
    trail: Rc<RefCell<Trail>>,
}

impl Navigator {
    /// Waits for the end of the event, since opening a document is several changes and only the
    /// last is a place.
    fn note_change(&self) {
        if std::mem::replace(&mut self.trail.borrow_mut().is_busy, true) {
            return;
        }
        let Self { workspace, trail } = self.clone();
        spawn_local(async move {
            let mut trail = trail.borrow_mut();
            trail.is_busy = false;
            trail.record(Place::current(&workspace));
        });
    }

    /// Follows the browser to another of its entries.
    fn follow_browser(&self) {
        let Some(history) = history() else { return };
        let Some(key) = key_of_current_entry(&history) else { return };
        let mut trail = self.trail.borrow_mut();
        let direction = if key < trail.current_key { -1 } else { 1 };
        trail.current_key = key;
        match trail.place_mut(key).cloned() {
            Some(place) if !place.is_same_as(&Place::current(&self.workspace)) => {
                trail.is_busy = true;
                spawn_local(self.clone().arrive(key, place));
            }
            // A closed dialog leaves the same place twice, and a reload leaves forgotten ones.
            _ => _ = history.go_with_delta(direction),
        }
    }

    async fn arrive(self, key: f64, place: Place) {
        go_to(&self.workspace, place).await;
        let mut trail = self.trail.borrow_mut();
        if let Some(place) = trail.place_mut(key) {
            *place = Place::current(&self.workspace);
        }
        trail.is_busy = false;
    }
}

async fn go_to(workspace: &Workspace, place: Place) {
    workspace.stop_loading();
    workspace.stop_presenting();
    workspace.set_sheet(None);
    let is_another_document = place.visit != workspace.autosave.read().visit;
    if is_another_document && !revisit(workspace, place.visit).await {
        return;
    }
    workspace.open.update(|open| match place.lesson {
        // The lesson of a presentation that is left has gone on since its place was recorded.
        Some(lesson) if open.covering_lesson().is_some_and(|open| open.is_same_as(&lesson)) => {}
        Some(lesson) => open.cover(lesson),
        None => open.close_lesson(),
    });
    // Of the dialogs, only the library is worth coming back to.
    workspace.set_sheet(place.sheet.filter(|sheet| *sheet == Sheet::Library));
}

/// It works for as long as the result is kept.
pub fn attach(workspace: &Workspace) -> impl Sized + use<> {
    let navigator = Navigator { workspace: workspace.clone(), trail: Rc::default() };
    navigator.trail.borrow_mut().record(Place::current(workspace));
    let note_change = {
        let navigator = navigator.clone();
        move || navigator.note_change()
    };
    (
        workspace.open.subscribe(note_change.clone()),
        workspace.shell.subscribe(note_change.clone()),
        workspace.autosave.subscribe(note_change),
        listen(&window(), "popstate", move |_: &Event| navigator.follow_browser()),
    )
}
