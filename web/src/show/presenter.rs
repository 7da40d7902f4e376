//! A show on the whole screen, driven by a clicker.

use deltastar_editor::Playback;
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::player::word_changer;
use super::{Show, Stage, slide_controls};
use crate::browser::{draw_now, find, focus, listen, started_in};
use crate::run::{Suspense, Transport, WordField};
use crate::store::{Store, use_part, use_watch};
use crate::widgets::{button, element, flag};

const CONTROLS_LINGER_MS: u32 = 3000;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub show: Store<Show>,
    pub onleave: Callback<()>,
}

#[derive(Default)]
struct Lectern {
    is_blank: bool,
    has_spotlight: bool,
    has_contrast: bool,
    shows_controls: bool,
    hiding: Option<Timeout>,
}

/// A switch's label, its key, whether it is on, and how to flip it.
type Switch = (&'static str, &'static str, fn(&Lectern, Suspense) -> bool, fn(&mut Lectern, &mut Suspense));

const SWITCHES: [Switch; 5] = [
    ("Hide the verdict", "V", |_, suspense| suspense.hides_verdict, |_, suspense| suspense.hides_verdict ^= true),
    ("Hide the next move", "N", |_, suspense| suspense.asks_first, |_, suspense| suspense.asks_first ^= true),
    ("Spotlight", "S", |lectern, _| lectern.has_spotlight, |lectern, _| lectern.has_spotlight ^= true),
    ("High contrast", "C", |lectern, _| lectern.has_contrast, |lectern, _| lectern.has_contrast ^= true),
    ("Blank", "B", |lectern, _| lectern.is_blank, |lectern, _| lectern.is_blank ^= true),
];

#[derive(Clone)]
struct Controls {
    root: NodeRef,
    show: Store<Show>,
    lectern: Store<Lectern>,
    onleave: Callback<()>,
}

#[component]
pub fn Presenter(Props { show, onleave }: &Props) -> Html {
    let (root, lectern) = (use_node_ref(), (*use_memo((), |()| Store::new(Lectern::default()))).clone());
    let session = show.read().session.clone();
    use_watch(&lectern);
    use_watch(show);
    let suspense = use_part(&session, |session| session.suspense);
    let controls =
        Controls { root: root.clone(), show: show.clone(), lectern: lectern.clone(), onleave: onleave.clone() };
    use_effect_with((), {
        let (controls, session) = (controls.clone(), session.clone());
        move |()| {
            let listener = controls.fill_screen();
            move || {
                drop(listener);
                session.update(|session| session.suspense = Suspense::default());
                if document().fullscreen_element().is_some() {
                    document().exit_fullscreen();
                }
            }
        }
    });
    let now = lectern.read();
    let switches = SWITCHES.iter().map(|switch| {
        let controls = controls.clone();
        html! {
            <button type="button" aria-pressed={flag(switch.2(&now, suspense))} aria-keyshortcuts={switch.1} onclick={move |_| controls.flip(switch)}>
                {switch.0}<kbd aria-hidden="true">{switch.1}</kbd>
            </button>
        }
    });
    let class = classes!(
        "presenter",
        now.has_contrast.then_some("high-contrast"),
        now.shows_controls.then_some("with-controls")
    );
    let (for_keys, for_pointer, for_word) = (controls.clone(), controls.clone(), controls.clone());
    let onpointer = Callback::from(move |event: PointerEvent| for_pointer.point(&event));
    html! {
        <div {class} ref={root} role="application" aria-label="Presentation" tabindex="-1" onkeydown={move |event| for_keys.press(&event)}
            onpointermove={onpointer.clone()} onpointerdown={onpointer}>
            <Stage show={show.clone()}/>
            if now.has_spotlight { {element("div", "spotlight", "")} }
            <div class="lectern">
                <div class="dock-bar">
                    <WordField session={session.clone()} onchange={word_changer(show)} onsubmit={move |()| focus(for_word.root.cast())}/>
                    <Transport session={session.clone()}/>
                </div>
                <div class="options">{slide_controls(show)}{switches.collect::<Html>()}{button("", "Leave", onleave.reform(|_| ()))}</div>
                {element("p", "aside", "→, Space or Page Down steps on; ← or Page Up steps back; W types a new word; Esc leaves.")}
            </div>
            if now.is_blank { <div class="blackout" role="img" aria-label="Blank screen" onclick={lectern.on(|lectern, _| lectern.is_blank = false)}/> }
        </div>
    }
}

impl Controls {
    /// Where the browser refuses full screen, the presenter still covers the window.
    fn fill_screen(&self) -> gloo::events::EventListener {
        _ = self.root.cast::<Element>().map(|root| {
            let request = js_sys::Reflect::get(&root, &"requestFullscreen".into())
                .and_then(|request| js_sys::Function::from(request).call0(&root));
            request.map(|promise| {
                wasm_bindgen_futures::spawn_local(async {
                    _ = wasm_bindgen_futures::JsFuture::from(js_sys::Promise::from(promise)).await
                })
            })
        });
        focus(self.root.cast());
        self.wake();
        let onleave = self.onleave.clone();
        // In full screen the browser keeps Escape for itself.
        listen(&document(), "fullscreenchange", move |_: &Event| {
            if document().fullscreen_element().is_none() {
                onleave.emit(());
            }
        })
    }

    /// Shows the controls for a moment.
    fn wake(&self) {
        let store = self.lectern.clone();
        self.lectern.update_if(|lectern| {
            lectern.hiding =
                Some(Timeout::new(CONTROLS_LINGER_MS, move || store.update(|lectern| lectern.shows_controls = false)));
            !std::mem::replace(&mut lectern.shows_controls, true)
        });
    }

    fn point(&self, event: &PointerEvent) {
        let Some(root) = self.root.cast::<HtmlElement>() else { return };
        self.aim(event.client_x(), event.client_y());
        // Pointing with the spotlight should not cover what is pointed at.
        if !self.lectern.read().has_spotlight || event.client_y() < root.client_height() / 12 {
            self.wake();
        }
    }

    fn flip(&self, switch: &Switch) {
        let session = self.show.read().session.clone();
        session.update(|session| self.lectern.update(|lectern| switch.3(lectern, &mut session.suspense)));
        focus(self.root.cast());
    }

    fn press(&self, event: &KeyboardEvent) {
        let (key, session) = (event.key(), self.show.read().session.clone());
        let is_typing = started_in(event, "input, select") && !matches!(key.as_str(), "PageDown" | "PageUp" | "Escape");
        let is_pressing = started_in(event, "button") && matches!(key.as_str(), " " | "Enter");
        if is_typing
            || is_pressing
            || event.ctrl_key()
            || event.meta_key()
            || event.alt_key()
            || matches!(key.as_str(), "Tab" | "Shift")
        {
            return;
        }
        let index = self.show.read().index;
        match key.as_str() {
            "Escape" if started_in(event, ".word") => {}
            "Escape" => self.onleave.emit(()),
            _ if self.lectern.read().is_blank => self.lectern.update(|lectern| lectern.is_blank = false),
            "ArrowRight" if event.shift_key() => {
                self.show.update(|show| show.go_to((index + 1).min(show.slide_count() - 1)))
            }
            "ArrowLeft" if event.shift_key() => self.show.update(|show| show.go_to(index.saturating_sub(1))),
            "ArrowRight" | "ArrowDown" | " " | "PageDown" => self.show.update(Show::forward),
            "ArrowLeft" | "ArrowUp" | "PageUp" | "Backspace" => self.show.update(Show::back),
            "Home" => session.update(|session| session.seek(0)),
            "End" => session.update(|session| session.seek(Playback::END)),
            "p" | "P" => session.update(|session| session.control(Playback::toggle)),
            "w" | "W" | "Enter" => {
                let field = find(&self.root, ".word input");
                focus(field.clone());
                field.inspect(|field| wasm_bindgen::JsCast::unchecked_ref::<HtmlInputElement>(field).select());
                return event.prevent_default();
            }
            // A clicker's start button would reload the page.
            "F5" => {}
            // And its blank button sends a full stop.
            other => match SWITCHES
                .iter()
                .find(|switch| switch.1.eq_ignore_ascii_case(if other == "." { "B" } else { other }))
            {
                Some(switch) => self.flip(switch),
                None => return,
            },
        }
        event.prevent_default();
        focus(self.root.cast());
        self.lectern.update_if(|lectern| std::mem::take(&mut lectern.shows_controls));
        let controls = self.clone();
        wasm_bindgen_futures::spawn_local(async move {
            draw_now();
            controls.aim_at_active_state();
        });
    }

    /// With a clicker there is no pointer, so the spotlight follows the run.
    fn aim_at_active_state(&self) {
        if let Some(state) = find(&self.root, ".state.lit").map(|state| state.get_bounding_client_rect()) {
            self.aim((state.x() + state.width() / 2.0) as i32, (state.y() + state.height() / 2.0) as i32);
        }
    }

    fn aim(&self, x: i32, y: i32) {
        _ = self.root.cast::<HtmlElement>().map(|root| root.style().set_property("--spot", &format!("{x}px {y}px")));
    }
}
