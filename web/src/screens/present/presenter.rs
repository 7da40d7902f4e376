//! A show or a lesson on the whole screen, driven by a clicker.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::platform::dom::{draw_now, find, focus, listen, started_in};
use crate::platform::store::{Store, use_watch};
use crate::screens::machine::run::Cue;
use crate::state::run_player::Reveal;
use crate::widgets::{button, element, flag};

const CONTROLS_LINGER_MS: u32 = 3000;

/// What can be presented.
pub trait Presentable: Sized + 'static {
    fn stage(store: &Store<Self>) -> Html;
    /// Its fields and its transport. `leave` gives the keyboard back to the presenter.
    fn controls(store: &Store<Self>, leave: Callback<()>) -> [Html; 2];
    /// One click of the clicker, or a whole slide.
    fn advance(&mut self, is_forward: bool, by_slide: bool);
    fn cue(&mut self, cue: Cue);
    fn hold_back(&mut self, reveal: Reveal);
}

#[derive(Properties)]
pub struct Props<T: Presentable> {
    pub presentable: Store<T>,
    pub onleave: Callback<()>,
}

impl<T: Presentable> PartialEq for Props<T> {
    fn eq(&self, other: &Self) -> bool {
        self.presentable == other.presentable
    }
}

#[derive(Default)]
struct Lectern {
    reveal: Reveal,
    is_blank: bool,
    has_spotlight: bool,
    has_contrast: bool,
    shows_controls: bool,
    hiding: Option<Timeout>,
}

/// A switch's label, its key, and its flag.
type Switch = (&'static str, &'static str, fn(&mut Lectern) -> &mut bool);

const SWITCHES: [Switch; 5] = [
    ("Hide the verdict", "V", |lectern| &mut lectern.reveal.hides_verdict),
    ("Hide the next move", "N", |lectern| &mut lectern.reveal.asks_first),
    ("Spotlight", "S", |lectern| &mut lectern.has_spotlight),
    ("High contrast", "C", |lectern| &mut lectern.has_contrast),
    ("Blank", "B", |lectern| &mut lectern.is_blank),
];

struct Controls<T> {
    root: NodeRef,
    presentable: Store<T>,
    lectern: Store<Lectern>,
    onleave: Callback<()>,
}

#[component]
pub fn Presenter<T: Presentable>(Props { presentable, onleave }: &Props<T>) -> Html {
    let controls = use_memo((), |()| Controls {
        root: NodeRef::default(),
        presentable: presentable.clone(),
        lectern: Store::new(Lectern::default()),
        onleave: onleave.clone(),
    });
    let (root, lectern) = (controls.root.clone(), &controls.lectern);
    use_watch(lectern);
    use_watch(presentable);
    use_effect_with((), {
        let controls = controls.clone();
        move |()| {
            let listener = controls.fill_screen();
            move || {
                drop(listener);
                controls.presentable.update(|presentable| presentable.hold_back(Reveal::default()));
                if document().fullscreen_element().is_some() {
                    document().exit_fullscreen();
                }
            }
        }
    });
    // A button that goes away takes the keyboard with it, and the clicker would be dead.
    use_effect({
        let root = root.clone();
        move || {
            focus(
                root.cast().filter(|_| {
                    document().active_element().is_none_or(|own| own.tag_name() == "BODY")
                }),
            )
        }
    });
    let now = Lectern { hiding: None, ..*lectern.read() };
    let switches = SWITCHES.iter().map(|switch| {
        let (controls, is_on) = (controls.clone(), *switch.2(&mut Lectern { hiding: None, ..now }));
        html! {
            <button type="button" aria-pressed={flag(is_on)} aria-keyshortcuts={switch.1} onclick={move |_| controls.flip(switch)}>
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
            {T::stage(presentable)}
            if now.has_spotlight { {element("div", "spotlight", "")} }
            <div class="lectern">
                {element("div", "dock-bar", Html::from_iter(T::controls(presentable, Callback::from(move |()| focus(for_word.root.cast())))))}
                <div class="options">{switches.collect::<Html>()}{button("", "Leave", onleave.reform(|_| ()))}</div>
                {element("p", "aside", "→, Space or Page Down steps on; ← or Page Up steps back; W types a new word; Esc leaves.")}
            </div>
            if now.is_blank { <div class="blackout" role="img" aria-label="Blank screen" onclick={lectern.on(|lectern, _| lectern.is_blank = false)}/> }
        </div>
    }
}

impl<T: Presentable> Controls<T> {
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
            lectern.hiding = Some(Timeout::new(CONTROLS_LINGER_MS, move || {
                store.update(|lectern| lectern.shows_controls = false)
            }));
            !std::mem::replace(&mut lectern.shows_controls, true)
        });
    }

    fn point(&self, event: &PointerEvent) {
        let Some(root) = self.root.cast::<HtmlElement>() else { return };
        self.aim(event.client_x(), event.client_y());
        // The controls should not cover what the spotlight points at, or what is there to be clicked.
        let Lectern { has_spotlight, shows_controls, .. } = *self.lectern.read();
        let is_called = event.client_y() < root.client_height() / 20
            || shows_controls && started_in(event, ".lectern")
            || event.type_() == "pointerdown"
                && !has_spotlight
                && !started_in(event, ".offered, button");
        if is_called || !has_spotlight && find(&self.root, ".offered").is_none() {
            self.wake();
        }
    }

    fn flip(&self, switch: &Switch) {
        let (before, after) = self.lectern.update(|lectern| {
            let before = lectern.reveal;
            *switch.2(lectern) ^= true;
            (before, lectern.reveal)
        });
        if before != after {
            self.presentable.update(|presentable| presentable.hold_back(after));
        }
        focus(self.root.cast());
    }

    fn press(self: &Rc<Self>, event: &KeyboardEvent) {
        let key = event.key();
        if key == "Enter" && started_in(event, ".lectern .setting") {
            return focus(self.root.cast());
        }
        let is_typing = started_in(event, "input, select")
            && !matches!(key.as_str(), "PageDown" | "PageUp" | "Escape");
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
        let advance = |is_forward| {
            self.presentable.update(|presentable| {
                presentable.advance(is_forward, event.shift_key() && key.starts_with("Arrow"))
            })
        };
        let cue = |cue| self.presentable.update(|presentable| presentable.cue(cue));
        match key.as_str() {
            "Escape" if started_in(event, ".word, .setting") => {}
            "Escape" => self.onleave.emit(()),
            _ if self.lectern.read().is_blank => {
                self.lectern.update(|lectern| lectern.is_blank = false)
            }
            "ArrowRight" | "ArrowDown" | " " | "PageDown" => advance(true),
            "ArrowLeft" | "ArrowUp" | "PageUp" | "Backspace" => advance(false),
            "Home" => cue(Cue::Seek(0)),
            "End" => cue(Cue::Seek(u64::MAX)),
            "p" | "P" => cue(Cue::Toggle),
            "w" | "W" | "Enter" => {
                let field = find(&self.root, ".lectern input[type=text]");
                focus(field.clone());
                field.inspect(|field| {
                    wasm_bindgen::JsCast::unchecked_ref::<HtmlInputElement>(field).select()
                });
                return event.prevent_default();
            }
            // A clicker's start button would reload the page.
            "F5" => {}
            // And its blank button sends a full stop.
            other => match SWITCHES.iter().find(|switch| {
                switch.1.eq_ignore_ascii_case(if other == "." { "B" } else { other })
            }) {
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
        if let Some(state) = find(&self.root, ".state.lit, .panels .lit")
            .map(|state| state.get_bounding_client_rect())
        {
            self.aim(
                (state.x() + state.width() / 2.0) as i32,
                (state.y() + state.height() / 2.0) as i32,
            );
        }
    }

    fn aim(&self, x: i32, y: i32) {
        _ = self
            .root
            .cast::<HtmlElement>()
            .map(|root| root.style().set_property("--spot", &format!("{x}px {y}px")));
    }
}
