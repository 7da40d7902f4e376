//! The browser's Back and Forward: each document and lesson is a place, and Back also closes what covers one.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::utils::window;
use wasm_bindgen_futures::spawn_local;
use web_sys::History;

use crate::platform::dom::listen;
use crate::platform::store::{Shared, Store};
use crate::state::autosave::Visit;
use crate::state::lesson_player::LessonPlayer;
use crate::state::reopening::revisit;
use crate::state::shell::Sheet;
use crate::state::workspace::Workspace;

const MOST_PLACES: usize = 50;

#[derive(Clone, PartialEq)]
struct Place {
    visit: Shared<RefCell<Visit>>,
    lesson: Option<Store<LessonPlayer>>,
    sheet: Option<Sheet>,
    is_presenting: bool,
}

/// The browser's entries hold only their keys, which grow with time. Those from before a reload are unknown.
#[derive(Default)]
struct Trail {
    places: Vec<(f64, Place)>,
    key: f64,
    /// While this is set, changes are not looked at.
    is_busy: bool,
}

fn history() -> Option<History> {
    window().history().ok()
}

fn place(workspace: &Workspace) -> Place {
    let shell = workspace.shell.read();
    Place {
        visit: workspace.autosave.read().visit.clone(),
        lesson: shell.lesson.clone(),
        sheet: shell.sheet,
        is_presenting: shell.presentation.is_some(),
    }
}

impl Trail {
    fn at(&self, key: f64) -> Option<&Place> {
        self.places.iter().find(|own| own.0 == key).map(|own| &own.1)
    }

    fn record(&mut self, now: Place) -> Option<()> {
        let (history, last) = (history()?, self.at(self.key).cloned());
        self.is_busy = false;
        if last.as_ref() == Some(&now) {
            return None;
        }
        // A dialog gives its entry to whatever follows it, and so does a link that has just been opened.
        let replaces = last.is_none_or(|last| last.sheet.is_some() || last.is_presenting)
            || history.state().ok()?.is_null();
        let key = self.key;
        self.places.retain(|own| own.0 <= key);
        self.places.drain(..self.places.len().saturating_sub(MOST_PLACES));
        self.key = js_sys::Date::now().max(key + 1.0);
        self.places.push((self.key, now));
        if replaces {
            history.replace_state(&self.key.into(), "")
        } else {
            history.push_state(&self.key.into(), "")
        }
        .ok()
    }
}

async fn go_to(workspace: &Workspace, Place { visit, lesson, sheet, .. }: Place) {
    workspace.stop_loading();
    workspace.stop_presenting();
    workspace.open_sheet(None).emit(());
    let is_another_document = visit != workspace.autosave.read().visit;
    if is_another_document && !revisit(workspace, visit).await {
        return;
    }
    workspace.shell.update(|shell| {
        (shell.lesson, shell.sheet) = (lesson, sheet.filter(|own| *own == Sheet::Library))
    });
}

/// It works for as long as the result is kept.
pub fn attach(workspace: &Workspace) -> impl Sized + use<> {
    let trail = Rc::new(RefCell::new(Trail::default()));
    trail.borrow_mut().record(place(workspace));
    let follower = || {
        let (workspace, trail) = (workspace.clone(), trail.clone());
        // Opening a document is several changes, and only the last is a place.
        move || {
            if !std::mem::replace(&mut trail.borrow_mut().is_busy, true) {
                let (workspace, trail) = (workspace.clone(), trail.clone());
                spawn_local(async move { _ = trail.borrow_mut().record(place(&workspace)) });
            }
        }
    };
    let followers =
        [workspace.shell.subscribe(follower()), workspace.autosave.subscribe(follower())];
    let workspace = workspace.clone();
    let listener = listen(&window(), "popstate", move |_: &web_sys::Event| {
        let Some((history, key)) =
            history().and_then(|own| own.state().ok()?.as_f64().map(|key| (own, key)))
        else {
            return;
        };
        let is_back = key < std::mem::replace(&mut trail.borrow_mut().key, key);
        // A closed dialog leaves the same place twice, and a reload leaves places that are forgotten.
        let target = trail.borrow().at(key).cloned().filter(|target| *target != place(&workspace));
        let (workspace, trail) = (workspace.clone(), trail.clone());
        let Some(target) = target else {
            return history.go_with_delta(if is_back { -1 } else { 1 }).unwrap_or_default();
        };
        trail.borrow_mut().is_busy = true;
        spawn_local(async move {
            go_to(&workspace, target).await;
            let mut trail = trail.borrow_mut();
            trail
                .places
                .iter_mut()
                .filter(|own| own.0 == key)
                .for_each(|own| own.1 = place(&workspace));
            trail.is_busy = false;
        });
    });
    (followers, listener)
}
