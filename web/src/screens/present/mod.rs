//! Showing documents without editing them: in a lecture, and in other people's pages.
//!
//! A [`Slideshow`] is a list of slides, of which a single machine has one. The presenter and the player both put
//! their own controls around the same [`Stage`].

pub mod deck_bar;
mod player;
mod presenter;

use deltastar_core::Kind;
pub use player::{Player, PlayerProps, open_link};
pub use presenter::{Presentable, Presenter};
use yew::prelude::*;

use super::machine::diagram::LiveFigure;
use super::machine::run::{Cue, Narration, Stack, Strips, Transport, WordField};
use crate::platform::store::{Store, use_watch};
use crate::state::run_player::Reveal;
use crate::state::slideshow::Slideshow;
use crate::widgets::{Icon, element, icon_button};

#[derive(Clone, PartialEq, Properties)]
pub struct SlideshowProps {
    pub slideshow: Store<Slideshow>,
}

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
        self.run_player.update(|run_player| run_player.cue(cue));
    }

    fn hold_back(&mut self, reveal: Reveal) {
        self.run_player.update(|run_player| run_player.reveal = reveal);
    }
}

fn word_and_transport(store: &Store<Slideshow>, onsubmit: Callback<()>) -> Html {
    let (own, run_player) = (store.clone(), store.read().run_player.clone());
    let onchange = Callback::from(move |word: String| own.read().set_input(&word));
    html! { <><WordField run_player={run_player.clone()} {onchange} {onsubmit}/><Transport {run_player}/></> }
}

/// The caption, the diagram, the stack or tapes, and the sentence.
#[component]
fn Stage(SlideshowProps { slideshow }: &SlideshowProps) -> Html {
    use_watch(slideshow);
    let slideshow = slideshow.read();
    let (slide, run_player) = (&slideshow.slides[slideshow.index], &slideshow.run_player);
    let machine = slide.document.machine.clone();
    let size = slideshow.scene.bounds().unwrap_or_default().size();
    html! {
        // Beside a wide diagram the stack would take room from the labels, so there it stands lower down.
        <div class={classes!("show", (size.x > 2.6 * size.y).then_some("wide"))}>
            if !slide.caption.is_empty() { {element("p", "caption", slide.caption.clone())} }
            <div class="scenery"><LiveFigure scene={slideshow.scene.clone()} machine={machine.clone()} run_player={run_player.clone()}/></div>
            if machine.kind == Kind::Pda { <Stack run_player={run_player.clone()}/> }
            <Strips run_player={run_player.clone()}/>
            <Narration run_player={run_player.clone()}/>
        </div>
    }
}

/// Buttons that walk a deck, if the show is one.
fn slide_controls(store: &Store<Slideshow>) -> Html {
    let (index, count) = (store.read().index, store.read().slides.len());
    let go = |icon, label: &'static str, to: usize| {
        icon_button(
            if to == index { "spent" } else { "" },
            icon,
            label,
            store.on(move |slideshow, _| slideshow.go_to(to)),
        )
    };
    let place = element("span", "", format!("Slide {} of {count}", index + 1));
    let controls = [
        go(Icon::LEFT, "Previous slide", index.saturating_sub(1)),
        place,
        go(Icon::RIGHT, "Next slide", (index + 1).min(count - 1)),
    ];
    if count > 1 {
        element("div", "slide-controls", Html::from_iter(controls))
    } else {
        Html::default()
    }
}
