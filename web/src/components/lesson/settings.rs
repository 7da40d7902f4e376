//! The controls for a lesson's settings.

use deltastar_editor::{LessonPlayer, Playback};
use deltastar_lessons::{Choice, Control, Field};
use yew::prelude::*;

use super::props::LessonPlayerProps;
use crate::platform::dom::value_of;
use crate::platform::store::use_watch;
use crate::state::lens::Lens;
use crate::widgets::{TextField, element, select};

#[component]
pub fn LessonSettings(LessonPlayerProps { lesson_player: lens }: &LessonPlayerProps) -> Html {
    use_watch(&lens.open);
    let Some(player) = lens.read() else { return Html::default() };
    let fields = player.entry().map_or(&[][..], |entry| entry.fields);
    let controls = fields.iter().map(|field| {
        let value = player.text().value(field.setting);
        match field.control {
            Control::Choice(choices) => list(lens, field, choices, &value),
            Control::Slider { max, usual } => {
                slider(lens, field, value.parse().unwrap_or(usual).min(max), max)
            }
            Control::Text { placeholder } => text_field(lens, field, value, placeholder),
        }
    });
    element("div", "options lesson-settings", Html::from_iter(controls))
}

fn list(
    lens: &Lens<LessonPlayer>,
    field: &'static Field,
    choices: &'static [Choice],
    value: &str,
) -> Html {
    let chosen = choices.iter().position(|choice| choice.value.eq_ignore_ascii_case(value));
    let labels = choices.iter().map(|choice| choice.label.to_owned()).collect();
    let choose = lens.on(move |player, place: usize| {
        // The first choice is the default, which needs no line in the file.
        player.choose(field.setting, if place == 0 { "" } else { choices[place].value });
    });
    select(field.label, labels, chosen.unwrap_or(0), choose)
}

fn slider(lens: &Lens<LessonPlayer>, field: &'static Field, value: u8, max: u8) -> Html {
    let oninput = lens.on(move |player, event: InputEvent| {
        player.set(field.setting, &value_of(&event));
        player.seek(Playback::END);
    });
    html! {
        <div class="setting">
            {element("span", "math", format!("{} = {value}", field.label))}
            <input
                type="range"
                aria-label={field.label}
                min="0"
                max={max.to_string()}
                value={value.to_string()}
                {oninput}
            />
        </div>
    }
}

fn text_field(
    lens: &Lens<LessonPlayer>,
    field: &'static Field,
    value: String,
    placeholder: &'static str,
) -> Html {
    let lens = lens.clone();
    let oncommit = Callback::from(move |text: String| {
        lens.update(|player| {
            player.set(field.setting, text.trim());
            player.seek(0);
        });
        Ok(())
    });
    html! {
        <div class="setting">
            {element("span", "", field.label)}
            <TextField name={field.label} class="math" {value} {placeholder} {oncommit}/>
        </div>
    }
}
