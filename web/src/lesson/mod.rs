//! The one player for all lessons.

mod boards;
mod dock;
mod lecture;
mod parts;
mod settings;

pub use boards::Boards;
pub use dock::{LectureNarration, LectureTransport};
pub use lecture::Lecture;
pub use settings::LessonSettings;
use yew::prelude::*;

use crate::run::{Cue, Suspense};
use crate::show::Talk;
use crate::store::Store;

#[derive(Clone, PartialEq, Properties)]
pub struct LectureProps {
    pub lecture: Store<Lecture>,
}

impl Talk for Lecture {
    fn stage(store: &Store<Self>) -> Html {
        let caption = Some(store.read().caption.clone())
            .filter(|own| !own.is_empty())
            .map(|own| crate::widgets::element("p", "caption", own));
        html! { <div class="show lesson">{caption.unwrap_or_default()}<Boards lecture={store.clone()}/><LectureNarration lecture={store.clone()}/></div> }
    }

    fn controls(store: &Store<Self>, _: Callback<()>) -> [Html; 2] {
        let fields = html! { <>{settings::subject_input(store).unwrap_or_default()}<LessonSettings lecture={store.clone()}/></> };
        [fields, html! { <LectureTransport lecture={store.clone()}/> }]
    }

    fn advance(&mut self, is_forward: bool, _: bool) {
        self.cue(Cue::By(if is_forward { 1 } else { -1 }));
    }

    fn cue(&mut self, cue: Cue) {
        self.cue(cue);
    }

    fn hold_back(&mut self, suspense: Suspense) {
        self.suspense = suspense;
    }
}
