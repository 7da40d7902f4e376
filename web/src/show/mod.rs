//! Showing documents without editing them: in a lecture, and in other people's pages.
//!
//! A [`Show`] is a list of slides, of which a single machine has one. The presenter and the player both put
//! their own controls around the same [`Stage`].

mod player;
mod presenter;

use std::rc::Rc;

use deltastar_core::Kind;
use deltastar_core::describe::Notation;
use deltastar_diagram::Scene;
use deltastar_formats::Document;
use deltastar_formats::{Link, Slide};
pub use player::{Player, PlayerProps, open_link};
pub use presenter::{Presenter, Talk};
use yew::prelude::*;

use crate::diagram::LiveFigure;
use crate::run::{Cue, Narration, Session, Stack, Strips, Suspense, Transport, WordField};
use crate::store::{Store, use_watch};
use crate::widgets::{Icon, element, icon_button};

pub struct Show {
    title: String,
    slides: Vec<Slide>,
    pub index: usize,
    scene: Rc<Scene>,
    pub session: Store<Session>,
    pub is_presenting: bool,
}

#[derive(Clone, PartialEq, Properties)]
pub struct ShowProps {
    pub show: Store<Show>,
}

impl Show {
    pub fn new(
        content: &Document,
        slide: usize,
        notation: Notation,
        session: Store<Session>,
    ) -> Self {
        session.update(|session| session.notation = notation);
        let mut show = Self {
            slides: content.slides(),
            title: content.title(),
            index: 0,
            scene: Rc::default(),
            session,
            is_presenting: false,
        };
        show.go_to(slide);
        show
    }

    pub fn slide_count(&self) -> usize {
        self.slides.len()
    }

    pub fn go_to(&mut self, slide: usize) {
        self.index = slide.min(self.slides.len() - 1);
        let document = &self.slides[self.index].document;
        let notation = self.session.read().notation;
        self.scene = Rc::new(if document.is_drawable() {
            document.scene(&document.positions(), notation)
        } else {
            Scene::default()
        });
        self.session.update(|session| {
            session.breakpoints = document.breakpoints.clone();
            session.load(&document.machine, &document.input);
            session.stop_choosing();
        });
    }

    /// Runs another word. The slide keeps its own for when it is shown again.
    pub fn set_input(&self, word: &str) {
        self.session
            .update(|session| session.load(&self.slides[self.index].document.machine, word));
    }

    /// The next step, or after the last one the next slide.
    pub fn forward(&mut self) {
        if !self.session.update(Session::advance) && self.index + 1 < self.slides.len() {
            self.go_to(self.index + 1);
        }
    }

    pub fn back(&mut self) {
        if !self.session.update(Session::retreat) && self.index > 0 {
            self.go_to(self.index - 1);
            self.session.update(|session| session.seek(u64::MAX));
        }
    }

    /// `source` is the text that the show was read from.
    fn link(&self, source: &str) -> Link {
        self.session.read().link(
            source.to_owned(),
            self.index,
            &self.slides[self.index].document.input,
        )
    }
}

impl Talk for Show {
    fn stage(store: &Store<Self>) -> Html {
        html! { <Stage show={store.clone()}/> }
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
        self.session.update(|session| session.cue(cue));
    }

    fn hold_back(&mut self, suspense: Suspense) {
        self.session.update(|session| session.suspense = suspense);
    }
}

fn word_and_transport(store: &Store<Show>, onsubmit: Callback<()>) -> Html {
    let (own, session) = (store.clone(), store.read().session.clone());
    let onchange = Callback::from(move |word: String| own.read().set_input(&word));
    html! { <><WordField session={session.clone()} {onchange} {onsubmit}/><Transport {session}/></> }
}

/// The caption, the diagram, the stack or tapes, and the sentence.
#[component]
fn Stage(ShowProps { show }: &ShowProps) -> Html {
    use_watch(show);
    let show = show.read();
    let (slide, session) = (&show.slides[show.index], &show.session);
    let machine = slide.document.machine.clone();
    let size = show.scene.bounds().unwrap_or_default().size();
    html! {
        // Beside a wide diagram the stack would take room from the labels, so there it stands lower down.
        <div class={classes!("show", (size.x > 2.6 * size.y).then_some("wide"))}>
            if !slide.caption.is_empty() { {element("p", "caption", slide.caption.clone())} }
            <div class="scenery"><LiveFigure scene={show.scene.clone()} machine={machine.clone()} session={session.clone()}/></div>
            if machine.kind == Kind::Pda { <Stack session={session.clone()}/> }
            <Strips session={session.clone()}/>
            <Narration session={session.clone()}/>
        </div>
    }
}

/// Buttons that walk a deck, if the show is one.
fn slide_controls(store: &Store<Show>) -> Html {
    let (index, count) = (store.read().index, store.read().slides.len());
    let go = |icon, label: &'static str, to: usize| {
        icon_button(
            if to == index { "spent" } else { "" },
            icon,
            label,
            store.on(move |show, _| show.go_to(to)),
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
