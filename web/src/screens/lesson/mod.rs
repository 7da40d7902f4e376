//! The one player for all lessons.

mod dock;
mod panels;
mod parts;
pub mod screen;
mod settings;

pub use dock::{LessonNarration, LessonTransport};
pub use panels::Panels;
pub use settings::LessonSettings;
use yew::prelude::*;

use super::machine::run::Cue;
use super::present::Presentable;
use crate::platform::store::Store;
use crate::state::lesson_player::LessonPlayer;
use crate::state::run_player::Reveal;

#[derive(Clone, PartialEq, Properties)]
pub struct LessonPlayerProps {
    pub lesson_player: Store<LessonPlayer>,
}

impl Presentable for LessonPlayer {
    fn stage(store: &Store<Self>) -> Html {
        let caption = Some(store.read().caption.clone())
            .filter(|own| !own.is_empty())
            .map(|own| crate::widgets::element("p", "caption", own));
        html! { <div class="show lesson">{caption.unwrap_or_default()}<Panels lesson_player={store.clone()}/><LessonNarration lesson_player={store.clone()}/></div> }
    }

    fn controls(store: &Store<Self>, _: Callback<()>) -> [Html; 2] {
        let fields = html! { <>{settings::subject_input(store).unwrap_or_default()}<LessonSettings lesson_player={store.clone()}/></> };
        [fields, html! { <LessonTransport lesson_player={store.clone()}/> }]
    }

    fn advance(&mut self, is_forward: bool, _: bool) {
        self.cue(Cue::By(if is_forward { 1 } else { -1 }));
    }

    fn cue(&mut self, cue: Cue) {
        self.cue(cue);
    }

    fn hold_back(&mut self, reveal: Reveal) {
        self.reveal = reveal;
    }
}
