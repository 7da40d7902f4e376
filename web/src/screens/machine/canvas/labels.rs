//! The fields of an arrow's labels, with a row for each rule and how that was read.

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Label, prose};
use deltastar_editor::{Editor, LabelPrompt};
use deltastar_formats::Field;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::platform::dom::value_of;
use crate::state::lens::Lens;
use crate::widgets::{Icon, element, flag, icon_button, prose};

/// A tape has the fields Read, Write and Move. No other label has more.
const FIELDS_PER_TAPE: usize = 3;
/// A row can stand for a whole range of symbols, of which only so many are put into words.
const MAX_LABELS_IN_WORDS: usize = 8;

struct LabelForm<'a> {
    store: &'a Lens<Editor>,
    prompt: &'a LabelPrompt,
    text: Typesetter<'a>,
    /// What an empty field stands for: the blank or the empty word.
    placeholder: String,
}

pub fn view(store: &Lens<Editor>, editor: &Editor, prompt: &LabelPrompt) -> Html {
    let machine = &editor.shown().machine;
    let text = Typesetter::new(machine, editor.notation());
    let placeholder = if machine.kind.has_tape() { text.blank() } else { text.empty_word() };
    let form = LabelForm { store, prompt, text, placeholder: placeholder.to_string() };
    let rows = (0..prompt.rows.len()).map(|row| form.row(row));
    element("div", "rules", rows.collect::<Html>())
}

impl LabelForm<'_> {
    fn has_several_tapes(&self) -> bool {
        self.prompt.fields.len() > FIELDS_PER_TAPE
    }

    fn row(&self, row: usize) -> Html {
        let count = self.prompt.fields.len().min(self.prompt.rows[row].len());
        let fields = (0..count).map(|index| self.field(row, index));
        let remove = self.store.on(move |editor, _| editor.remove_label_row(row));
        let reading = match &self.prompt.readings[row] {
            Ok(labels) => element("p", "reading", prose(&meaning(&self.text, labels))),
            Err(error) => html! { <p class="error" role="alert">{error.message.clone()}</p> },
        };
        html! {
            <div class="rule">
                <div class={classes!("fields", self.has_several_tapes().then_some("tapes"))}>
                    {fields.collect::<Html>()}
                </div>
                if self.prompt.rows.len() > 1 {
                    {icon_button("quiet", Icon::CROSS, "Remove this rule", remove)}
                }
                {reading}
            </div>
        }
    }

    fn field(&self, row: usize, index: usize) -> Html {
        let field = self.prompt.fields[index];
        let mut name = field_name(field).to_owned();
        if self.has_several_tapes() {
            name = format!("{name} {}", index / FIELDS_PER_TAPE + 1);
        }
        let is_move = field == Field::Move;
        let takes_focus = row == self.prompt.focus && index == 0;
        let is_wrong = matches!(&self.prompt.readings[row], Err(error) if error.field == index);
        let oninput = self.store.on(move |editor, event: InputEvent| {
            editor.set_label_field(row, index, value_of(&event));
        });
        html! {
            <>
                <label class={is_move.then_some("move")}>
                    <span class={(row > 0).then_some("unseen")}>{name}</span>
                    <input
                        type="text"
                        class="math"
                        value={self.prompt.rows[row][index].clone()}
                        placeholder={(!is_move).then(|| self.placeholder.clone())}
                        data-first={takes_focus.then_some("")}
                        aria-invalid={flag(is_wrong)}
                        spellcheck="false"
                        autocomplete="off"
                        autocapitalize="off"
                        {oninput}
                        onfocus={is_move.then(|| Callback::from(select_all))}
                    />
                </label>
                if is_move {
                    {self.move_buttons(row, index)}
                }
            </>
        }
    }

    /// Draws the buttons that fill in a Move field.
    fn move_buttons(&self, row: usize, index: usize) -> Html {
        let buttons = ["L", "R", "S"].map(|letter| {
            let is_chosen = self.prompt.rows[row][index].eq_ignore_ascii_case(letter);
            let onclick = self.store.on(move |editor, _| {
                editor.set_label_field(row, index, letter.to_owned());
            });
            html! {
                <button type="button" tabindex="-1" aria-pressed={flag(is_chosen)} {onclick}>
                    {letter}
                </button>
            }
        });
        element("span", "moves", Html::from_iter(buttons))
    }
}

fn select_all(event: FocusEvent) {
    event.target_unchecked_into::<HtmlInputElement>().select();
}

fn field_name(field: Field) -> &'static str {
    match field {
        Field::Read => "Read",
        Field::Pop => "Pop",
        Field::Push => "Push",
        Field::Output => "Output",
        Field::Write => "Write",
        Field::Move => "Move",
    }
}

/// Says in a sentence what the labels of one row do.
fn meaning(text: &Typesetter, labels: &[Label]) -> Prose {
    let separator = if matches!(labels, [Label::Finite(_), ..]) { ", or " } else { "; or " };
    let shown = labels.iter().take(MAX_LABELS_IN_WORDS);
    let clauses = shown.enumerate().map(|(index, label)| text.label_in_words(label, index > 0));
    let end = if labels.len() > MAX_LABELS_IN_WORDS { "…" } else { "." };
    prose!("{}{}", Prose::join(clauses, &separator.into()), end).capitalized()
}
