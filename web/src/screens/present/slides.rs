//! The stage and the controls of a slideshow, which the presenter and the player share.

use deltastar_core::Kind;
use deltastar_editor::{Cue, Reveal};
use yew::prelude::*;

use super::presentable::Presentable;
use crate::components::diagram::LiveFigure;
use crate::components::run::{Narration, Stack, Strips, Transport, WordField};
use crate::platform::store::{Store, use_watch};
use crate::state::slideshow::Slideshow;
use crate::widgets::{Icon, element, icon_button};

/// Beside a diagram that is this many times as wide as it is tall, the stack would take room from
/// the labels, so there it stands lower down.
const WIDE_RATIO: f64 = 2.6;

impl Presentable for Slideshow {
    fn stage(store: &Store<Self>) -> Html {
        html! { <Stage slideshow={store.clone()}/> }
    }

    fn controls(store: &Store<Self>, leave: Callback<()>) -> [Html; 2] {
        [slide_controls(store), word_and_transport(store, leave)]
    }

    fn advance(&mut self, is_forward: bool, by_slide: bool) {
        match (is_forward, by_slide) {
            (true, true) => self.go_to(self.index + 1),
            (false, true) => self.go_to(self.index.saturating_sub(1)),
            (true, false) => self.forward(),
            (false, false) => self.back(),
        }
    }

    fn cue(&mut self, cue: Cue) {
        self.run_player.update(|player| player.cue(cue));
    }

    fn hold_back(&mut self, reveal: Reveal) {
        self.run_player.update(|player| player.set_reveal(reveal));
    }
}

#[derive(PartialEq, Properties)]
pub struct StageProps {
    pub slideshow: Store<Slideshow>,
}

/// Draws the caption, the diagram, the stack or tapes, and the sentence.
#[component]
pub fn Stage(StageProps { slideshow: store }: &StageProps) -> Html {
    use_watch(store);
    let slideshow = store.read();
    let slide = slideshow.slide();
    let run_player = &slideshow.run_player;
    let machine = &slide.document.machine;
    let size = slideshow.scene.bounds().unwrap_or_default().size();
    let is_wide = size.x > WIDE_RATIO * size.y;
    html! {
        <div class={classes!("show", is_wide.then_some("wide"))}>
            if !slide.caption.is_empty() {
                {element("p", "caption", slide.caption.clone())}
            }
            <div class="scenery">
                <LiveFigure
                    scene={slideshow.scene.clone()}
                    machine={machine.clone()}
                    run_player={run_player.clone()}
                />
            </div>
            if machine.kind == Kind::Pda {
                <Stack run_player={run_player.clone()}/>
            }
            <Strips run_player={run_player.clone()}/>
            <Narration run_player={run_player.clone()}/>
        </div>
    }
}

pub fn word_and_transport(store: &Store<Slideshow>, onsubmit: Callback<()>) -> Html {
    let run_player = store.read().run_player.clone();
    let store = store.clone();
    let onchange = Callback::from(move |word: String| store.read().set_input(&word));
    html! {
        <>
            <WordField run_player={run_player.clone()} {onchange} {onsubmit}/>
            <Transport {run_player}/>
        </>
    }
}

/// Draws the buttons that go from slide to slide, if there are several.
pub fn slide_controls(store: &Store<Slideshow>) -> Html {
    let index = store.read().index;
    let count = store.read().slide_count();
    if count <= 1 {
        return Html::default();
    }
    let go_button = |icon, label: &'static str, target: usize| {
        let class = if target == index { "spent" } else { "" };
        icon_button(class, icon, label, store.on(move |slideshow, _| slideshow.go_to(target)))
    };
    let controls = [
        go_button(Icon::LEFT, "Previous slide", index.saturating_sub(1)),
        element("span", "", format!("Slide {} of {count}", index + 1)),
        go_button(Icon::RIGHT, "Next slide", (index + 1).min(count - 1)),
    ];
    element("div", "slide-controls", Html::from_iter(controls))
}
