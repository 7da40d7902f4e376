//! The fields that a lesson's method has.

use deltastar_formats::{Role, Setting, TypedText};
use deltastar_lessons::{Control, OfferTarget};
use deltastar_lessons::{Field, Offer};
use yew::prelude::*;

use super::{Lecture, LectureProps};
use crate::run::Cue;
use crate::store::{Store, use_watch};
use crate::widgets::{TextField, element, select};

/// The input of the document that a lesson stands beside, for where that document is not on screen.
pub fn subject_input(store: &Store<Lecture>) -> Option<Html> {
    let lecture = store.read();
    let subject = TypedText::read(
        lecture.script.document(Role::First).filter(|_| lecture.edit_subject.is_some())?,
    )?;
    let name = Some(crate::desk::guide(subject.kind()).input).filter(|name| !name.is_empty())?;
    let take = Lecture::taking(store);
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
pub fn LessonSettings(LectureProps { lecture: store }: &LectureProps) -> Html {
    use_watch(store);
    let lecture = store.read();
    let fields = lecture.method().into_iter().flat_map(|method| method.fields).map(|&Field { setting: key, label, control }| match control {
        Control::Choice(choices) => {
            let chosen = choices.iter().position(|choice| choice.value.eq_ignore_ascii_case(&lecture.script.value(key))).unwrap_or(0);
            let choose = store.on(move |lecture, place: usize| lecture.choose(key, if place == 0 { "" } else { choices[place].value }));
            select(label, choices.iter().map(|choice| choice.label.to_owned()).collect(), chosen, choose)
        }
        Control::Slider { max, usual } => {
            let value = lecture.script.value(key).parse().unwrap_or(usual).min(max).to_string();
            let oninput = store.on(move |lecture, event: InputEvent| {
                lecture.set(key, &crate::browser::value_of(&event));
                lecture.cue(Cue::Seek(u64::MAX));
            });
            html! { <div class="setting">{element("span", "math", format!("{label} = {value}"))}<input type="range" aria-label={label} min="0" max={max.to_string()} {value} {oninput}/></div> }
        }
        Control::Text { placeholder } => {
            let store = store.clone();
            let oncommit = Callback::from(move |text: String| {
                store.update(|lecture| {
                    lecture.set(key, text.trim());
                    lecture.cue(Cue::Seek(0));
                });
                Ok(())
            });
            html! { <div class="setting">{element("span", "", label)}<TextField name={label} class="math" value={lecture.script.value(key)} {placeholder} {oncommit}/></div> }
        }
    });
    element("div", "options lesson-settings", fields.collect::<Html>())
}
