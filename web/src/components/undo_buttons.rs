//! The Undo and Redo buttons, for whatever is being edited.

use deltastar_editor::{Direction, Open};
use yew::prelude::*;

use crate::platform::store::{Store, use_part};
use crate::widgets::Icon;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub open: Store<Open>,
}

#[component]
pub fn UndoButtons(Props { open }: &Props) -> Html {
    let can_undo = use_part(open, |open| open.can_travel(Direction::Undo));
    let can_redo = use_part(open, |open| open.can_travel(Direction::Redo));
    Html::from_iter([
        travel_button(open, Direction::Undo, can_undo),
        travel_button(open, Direction::Redo, can_redo),
    ])
}

fn travel_button(open: &Store<Open>, direction: Direction, is_enabled: bool) -> Html {
    let (icon, label) = match direction {
        Direction::Undo => (Icon::UNDO, "Undo"),
        Direction::Redo => (Icon::REDO, "Redo"),
    };
    let onclick = open.on(move |open, _| open.travel(direction));
    let disabled = !is_enabled;
    html! {
        <button type="button" class="quiet history" aria-label={label} {disabled} {onclick}>
            {icon.view()}
            <span>{label}</span>
        </button>
    }
}
