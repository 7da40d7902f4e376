//! The stage and the controls of a lesson that is presented.

use deltastar_editor::{Assignment, Cue, Open, Reveal};
use yew::prelude::*;

use super::presentable::Presentable;
use crate::components::guides::guide;
use crate::components::lesson::{LessonNarration, LessonSettings, LessonTransport, Panels};
use crate::platform::store::Store;
use crate::state::lens::Lens;
use crate::widgets::{TextField, element};

/// What is presented is the lesson on screen.
impl Presentable for Open {
    fn stage(store: &Store<Self>) -> Html {
        let lesson_player = Lens::on_lesson(store);
        let caption = store.read().assignment().map(Assignment::caption).unwrap_or_default();
        html! {
            <div class="show lesson">
                if !caption.is_empty() {
                    {element("p", "caption", caption)}
                }
                <Panels lesson_player={lesson_player.clone()}/>
                <LessonNarration {lesson_player}/>
            </div>
        }
    }

    fn controls(store: &Store<Self>, _leave: Callback<()>) -> [Html; 2] {
        let lesson_player = Lens::on_lesson(store);
        let fields = html! {
            <>
                {input_field(store).unwrap_or_default()}
                <LessonSettings lesson_player={lesson_player.clone()}/>
            </>
        };
        [fields, html! { <LessonTransport {lesson_player}/> }]
    }

    fn advance(&mut self, is_forward: bool, _by_slide: bool) {
        self.cue(Cue::By(if is_forward { 1 } else { -1 }));
    }

    fn cue(&mut self, cue: Cue) {
        if let Some(player) = self.lesson_mut() {
            player.cue(cue);
        }
    }

    fn hold_back(&mut self, reveal: Reveal) {
        if let Some(player) = self.lesson_mut() {
            player.set_reveal(reveal);
        }
    }
}

/// Draws the field for the input of a typed document, whose own lesson is the one on screen.
fn input_field(store: &Store<Open>) -> Option<Html> {
    let open = store.read();
    let editor = open.text().filter(|_| !open.is_lesson())?;
    let name = guide(editor.text().kind()).input?.label();
    let store = store.clone();
    let oncommit = Callback::from(move |input: String| {
        store.update(|open| {
            open.set_input(&input);
            open.cue(Cue::Seek(0));
        });
        Ok(())
    });
    Some(html! {
        <div class="setting">
            {element("span", "", name)}
            <TextField {name} class="math" value={editor.input()} {oncommit}/>
        </div>
    })
}
