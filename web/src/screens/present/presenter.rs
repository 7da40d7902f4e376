//! A slideshow or a lesson on the whole screen, driven by a clicker.

use std::rc::Rc;

use gloo::utils::document;
use yew::prelude::*;

use super::controls::Controls;
use super::lectern::{Lectern, Switch};
use super::presentable::Presentable;
use crate::platform::store::{Store, use_watch};
use crate::widgets::{button, element, flag};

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

#[component]
pub fn Presenter<T: Presentable>(Props { presentable, onleave }: &Props<T>) -> Html {
    let controls = use_memo((), |()| Controls {
        root: NodeRef::default(),
        presentable: presentable.clone(),
        lectern: Store::new(Lectern::default()),
        onleave: onleave.clone(),
    });
    use_watch(&controls.lectern);
    use_watch(presentable);
    use_effect_with((), {
        let controls = controls.clone();
        move |()| {
            let listener = controls.start();
            move || {
                drop(listener);
                controls.stop();
            }
        }
    });
    // A button that goes away takes the keyboard with it, and the clicker would be dead.
    use_effect({
        let controls = controls.clone();
        move || {
            if document().active_element().is_none_or(|active| active.tag_name() == "BODY") {
                controls.take_keyboard();
            }
        }
    });

    let lectern = controls.lectern.read();
    let class = classes!(
        "presenter",
        lectern.has_contrast.then_some("high-contrast"),
        lectern.shows_controls.then_some("with-controls"),
    );
    let onkeydown = on(&controls, |controls, event| controls.on_key(&event));
    let on_pointer = on(&controls, |controls, event| controls.on_pointer(&event));
    let take_keyboard = on(&controls, |controls, ()| controls.take_keyboard());
    let switches = Switch::ALL.map(|switch| {
        let flip = on(&controls, move |controls, _| controls.flip(switch));
        switch_button(switch, lectern.is_on(switch), flip)
    });
    let unblank = controls.lectern.on(|lectern, _| lectern.is_blank = false);
    html! {
        <div
            {class}
            ref={controls.root.clone()}
            role="application"
            aria-label="Presentation"
            tabindex="-1"
            {onkeydown}
            onpointermove={on_pointer.clone()}
            onpointerdown={on_pointer}
        >
            {T::stage(presentable)}
            if lectern.has_spotlight {
                {element("div", "spotlight", "")}
            }
            {lectern_view(T::controls(presentable, take_keyboard), switches, onleave)}
            if lectern.is_blank {
                <div class="blackout" role="img" aria-label="Blank screen" onclick={unblank}/>
            }
        </div>
    }
}

/// Returns a callback that acts on the controls.
fn on<T: Presentable, E>(
    controls: &Rc<Controls<T>>,
    act: impl Fn(&Rc<Controls<T>>, E) + 'static,
) -> Callback<E> {
    let controls = controls.clone();
    Callback::from(move |event| act(&controls, event))
}

fn lectern_view(
    dock: [Html; 2],
    switches: [Html; Switch::ALL.len()],
    onleave: &Callback<()>,
) -> Html {
    let keys = "→, Space or Page Down steps on; ← or Page Up steps back; W types a new word; \
                Esc leaves.";
    html! {
        <div class="lectern">
            {element("div", "dock-bar", Html::from_iter(dock))}
            <div class="options">
                {Html::from_iter(switches)}
                {button("", "Leave", onleave.reform(|_| ()))}
            </div>
            {element("p", "aside", keys)}
        </div>
    }
}

fn switch_button(switch: Switch, is_on: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" aria-pressed={flag(is_on)} aria-keyshortcuts={switch.key()} {onclick}>
            {switch.label()}
            <kbd aria-hidden="true">{switch.key()}</kbd>
        </button>
    }
}
