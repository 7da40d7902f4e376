//! The fields that a lesson's method has.

use deltastar_formats::{Role, Setting, TypedText};
use deltastar_lessons::{Control, OfferTarget};
use deltastar_lessons::{Field, Offer};
use yew::prelude::*;

use super::LessonPlayerProps;
use crate::platform::store::{Store, use_watch};
use crate::screens::machine::run::Cue;
use crate::state::lesson_player::LessonPlayer;
use crate::widgets::{TextField, element, select};

/// The input of the document that a lesson stands beside, for where that document is not on screen.
pub fn subject_input(store: &Store<LessonPlayer>) -> Option<Html> {
    let lesson_player = store.read();
    let subject = TypedText::read(
        lesson_player
            .script
            .document(Role::First)
            .filter(|_| lesson_player.edit_subject.is_some())?,
    )?;
    let name = Some(crate::screens::text::guides::guide(subject.kind()).input)
        .filter(|name| !name.is_empty())?;
    let take = LessonPlayer::taking(store);
    let oncommit = Callback::from(move |value: String| {
        take.emit(Offer {
            target: OfferTarget::Input,
            value,
            label: Default::default(),
            part: None,
            typed: None,
            step: 0,
        });
        Ok(())
    });
    Some(
        html! { <div class="setting">{element("span", "", name)}<TextField {name} class="math" value={subject.value(Setting::Input)} {oncommit}/></div> },
    )
}

#[component]
pub fn LessonSettings(LessonPlayerProps { lesson_player: store }: &LessonPlayerProps) -> Html {
    use_watch(store);
    let lesson_player = store.read();
    let fields = lesson_player.method().into_iter().flat_map(|method| method.fields).map(|&Field { setting: key, label, control }| match control {
        Control::Choice(choices) => {
            let chosen = choices.iter().position(|choice| choice.value.eq_ignore_ascii_case(&lesson_player.script.value(key))).unwrap_or(0);
            let choose = store.on(move |lesson_player, place: usize| lesson_player.choose(key, if place == 0 { "" } else { choices[place].value }));
            select(label, choices.iter().map(|choice| choice.label.to_owned()).collect(), chosen, choose)
        }
        Control::Slider { max, usual } => {
            let value = lesson_player.script.value(key).parse().unwrap_or(usual).min(max).to_string();
            let oninput = store.on(move |lesson_player, event: InputEvent| {
                lesson_player.set(key, &crate::platform::dom::value_of(&event));
                lesson_player.cue(Cue::Seek(u64::MAX));
            });
            html! { <div class="setting">{element("span", "math", format!("{label} = {value}"))}<input type="range" aria-label={label} min="0" max={max.to_string()} {value} {oninput}/></div> }
        }
        Control::Text { placeholder } => {
            let store = store.clone();
            let oncommit = Callback::from(move |text: String| {
                store.update(|lesson_player| {
                    lesson_player.set(key, text.trim());
                    lesson_player.cue(Cue::Seek(0));
                });
                Ok(())
            });
            html! { <div class="setting">{element("span", "", label)}<TextField name={label} class="math" value={lesson_player.script.value(key)} {placeholder} {oncommit}/></div> }
        }
    });
    element("div", "options lesson-settings", fields.collect::<Html>())
}
