//! What the keys, the clicker and the pointer do while presenting.

use std::rc::Rc;

use deltastar_editor::{Cue, Playback, Reveal};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::lectern::{Lectern, Switch};
use super::presentable::Presentable;
use crate::platform::dom::{draw_now, find, focus, listen, started_in};
use crate::platform::store::Store;

const CONTROLS_LINGER_MS: u32 = 3000;
/// Pointing at the top one of this many bands of the screen always brings the controls up.
const SCREEN_BANDS: i32 = 20;

pub struct Controls<T> {
    pub root: NodeRef,
    pub presentable: Store<T>,
    pub lectern: Store<Lectern>,
    pub onleave: Callback<()>,
}

impl<T: Presentable> Controls<T> {
    /// Fills the screen and takes the keyboard. The listener leaves when full screen ends, since
    /// the browser keeps Escape for itself there.
    pub fn start(&self) -> EventListener {
        if let Some(root) = self.root.cast() {
            request_full_screen(&root);
        }
        self.take_keyboard();
        self.show_controls();
        let onleave = self.onleave.clone();
        listen(&document(), "fullscreenchange", move |_: &Event| {
            if document().fullscreen_element().is_none() {
                onleave.emit(());
            }
        })
    }

    pub fn stop(&self) {
        self.presentable.update(|presentable| presentable.hold_back(Reveal::default()));
        if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
    }

    pub fn take_keyboard(&self) {
        focus(self.root.cast());
    }

    /// Shows the controls for a moment.
    fn show_controls(&self) {
        let store = self.lectern.clone();
        let hide = move || store.update(|lectern| lectern.shows_controls = false);
        self.lectern.update_if(|lectern| {
            let was_hidden = !lectern.shows_controls;
            lectern.shows_controls = true;
            lectern.hiding = Some(Timeout::new(CONTROLS_LINGER_MS, hide));
            was_hidden
        });
    }

    pub fn flip(&self, switch: Switch) {
        let before = self.lectern.read().reveal;
        self.lectern.update(|lectern| lectern.flip(switch));
        let after = self.lectern.read().reveal;
        if before != after {
            self.presentable.update(|presentable| presentable.hold_back(after));
        }
        self.take_keyboard();
    }

    pub fn on_pointer(&self, event: &PointerEvent) {
        let Some(root) = self.root.cast::<Element>() else { return };
        self.aim_spotlight(event.client_x(), event.client_y());

        let Lectern { has_spotlight, shows_controls, .. } = *self.lectern.read();
        let is_at_top = event.client_y() < root.client_height() / SCREEN_BANDS;
        let is_on_controls = shows_controls && started_in(event, ".lectern");
        let is_idle_press =
            event.type_() == "pointerdown" && !started_in(event, ".offered, button");
        // The controls should not cover what the spotlight points at, or what can be clicked.
        let is_harmless =
            !has_spotlight && (is_idle_press || find(&self.root, ".offered").is_none());
        if is_at_top || is_on_controls || is_harmless {
            self.show_controls();
        }
    }

    pub fn on_key(self: &Rc<Self>, event: &KeyboardEvent) {
        let key = event.key();
        if key == "Enter" && started_in(event, ".lectern .setting") {
            self.take_keyboard();
            return;
        }
        if belongs_to_browser(event, &key) {
            return;
        }
        match key.as_str() {
            // In a field, Escape only gives the keyboard back.
            "Escape" if started_in(event, ".word, .setting") => {}
            "Escape" => self.onleave.emit(()),
            _ if self.lectern.read().is_blank => {
                self.lectern.update(|lectern| lectern.is_blank = false);
            }
            "ArrowRight" | "ArrowDown" | " " | "PageDown" => self.advance(true, event),
            "ArrowLeft" | "ArrowUp" | "PageUp" | "Backspace" => self.advance(false, event),
            "Home" => self.cue(Cue::Seek(0)),
            "End" => self.cue(Cue::Seek(Playback::END)),
            "p" | "P" => self.cue(Cue::Toggle),
            "w" | "W" | "Enter" => {
                self.select_word_field();
                event.prevent_default();
                return;
            }
            // A clicker's start button would reload the page.
            "F5" => {}
            _ => {
                let Some(switch) = Switch::with_key(&key) else { return };
                self.flip(switch);
            }
        }
        event.prevent_default();
        self.return_to_stage();
    }

    fn advance(&self, is_forward: bool, event: &KeyboardEvent) {
        let by_slide = event.shift_key() && event.key().starts_with("Arrow");
        self.presentable.update(|presentable| presentable.advance(is_forward, by_slide));
    }

    fn cue(&self, cue: Cue) {
        self.presentable.update(|presentable| presentable.cue(cue));
    }

    fn select_word_field(&self) {
        if let Some(field) = find(&self.root, ".lectern input[type=text]") {
            focus(Some(field.clone()));
            field.unchecked_ref::<HtmlInputElement>().select();
        }
    }

    /// Hides the controls after a key. With a clicker there is no pointer, so the spotlight goes to
    /// what the step lights up.
    fn return_to_stage(self: &Rc<Self>) {
        self.take_keyboard();
        self.lectern.update_if(|lectern| std::mem::take(&mut lectern.shows_controls));
        let controls = self.clone();
        spawn_local(async move {
            draw_now();
            if let Some(lit) = find(&controls.root, ".state.lit, .boards .lit") {
                let area = lit.get_bounding_client_rect();
                let x = area.x() + area.width() / 2.0;
                let y = area.y() + area.height() / 2.0;
                controls.aim_spotlight(x as i32, y as i32);
            }
        });
    }

    fn aim_spotlight(&self, x: i32, y: i32) {
        if let Some(root) = self.root.cast::<HtmlElement>() {
            _ = root.style().set_property("--spot", &format!("{x}px {y}px"));
        }
    }
}

/// Asks for full screen. Where the browser refuses, the presenter still covers the window.
fn request_full_screen(root: &Element) {
    // The binding in `web_sys` drops the promise, whose rejection would be reported as an error.
    let Ok(request) = Reflect::get(root, &"requestFullscreen".into()) else { return };
    let Ok(promise) = Function::from(request).call0(root) else { return };
    spawn_local(async {
        _ = JsFuture::from(Promise::from(promise)).await;
    });
}

/// Returns whether a key types in a field, presses a button, moves the focus or is a shortcut.
fn belongs_to_browser(event: &KeyboardEvent, key: &str) -> bool {
    let is_typing =
        started_in(event, "input, select") && !matches!(key, "PageDown" | "PageUp" | "Escape");
    let is_pressing = started_in(event, "button") && matches!(key, " " | "Enter");
    is_typing || is_pressing || matches!(key, "Tab" | "Shift") || is_shortcut(event)
}

pub fn is_shortcut(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key() || event.alt_key()
}
