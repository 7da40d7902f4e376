//! The forms that open in place for labels, names and notes.

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Label, prose};
use deltastar_editor::{Editor, LabelPrompt, Prompt, Subject, TextPrompt};
use deltastar_formats::Field;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::floating::Floating;
use crate::platform::dom::{find, focus, started_in, value_of};
use crate::platform::store::{Shared, Store};
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, button, element, flag, icon_button, prose};

pub fn view(workspace: &Workspace, editor: &Editor) -> Html {
    let store = &workspace.editor;
    let (beside, name, wanted, children) = match editor.prompt() {
        Some(Prompt::Label(prompt)) => (
            prompt.anchor,
            "Transition label",
            (prompt.focus, prompt.rows.len()),
            labels(store, editor, prompt),
        ),
        Some(Prompt::Text(prompt)) => (prompt.anchor, "Edit", (0, 0), text(store, prompt)),
        None => return Html::default(),
    };
    html! {
        <Floating {beside} viewport={editor.viewport} scene={Shared(editor.scene().clone())} prefers_above=true>
            <Form workspace={workspace.clone()} {name} {wanted}>{children}</Form>
        </Floating>
    }
}

#[derive(PartialEq, Properties)]
struct FormProps {
    workspace: Workspace,
    name: &'static str,
    /// Changes when the keyboard should move to the field marked `data-first`.
    wanted: (usize, usize),
    children: Html,
}

#[component]
fn Form(props: &FormProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), props.wanted), |(node, _)| {
        let field = find(node, "[data-first]");
        focus(field.clone());
        field
            .and_then(|field| field.dyn_into::<HtmlInputElement>().ok())
            .inspect(HtmlInputElement::select);
    });
    let finish = {
        props.workspace.on(move |workspace, keep: bool| {
            let store = &workspace.editor;
            store.update(|editor| if keep { _ = editor.confirm_prompt() } else { editor.escape() });
            if store.read().prompt().is_none() {
                workspace.focus_canvas();
            }
        })
    };
    let onkeydown = {
        let (store, finish) = (props.workspace.editor.clone(), finish.clone());
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                _ if event.is_composing() => return,
                "Escape" => finish.emit(false),
                "Enter"
                    if started_in(
                        &event,
                        if event.shift_key() { "textarea" } else { "button" },
                    ) =>
                {
                    return;
                }
                "Enter" if event.shift_key() => store.update(Editor::add_label_row),
                "Enter" => finish.emit(true),
                _ => return,
            }
            event.prevent_default();
        }
    };
    html! {
        <div class="prompt" role="dialog" aria-label={props.name} ref={node} {onkeydown}>
            {props.children.clone()}
            <div class="prompt-buttons">
                if props.wanted.1 > 0 {
                    <button type="button" class="link" title="Shift+Enter" onclick={props.workspace.editor.on(|editor, _| editor.add_label_row())}>{"Another rule"}</button>
                }
                {button("push-right", "Cancel", finish.reform(|_| false))}
                {button("primary", "Done", finish.reform(|_| true))}
            </div>
        </div>
    }
}

fn labels(store: &Store<Editor>, editor: &Editor, prompt: &LabelPrompt) -> Html {
    let machine = &editor.shown().machine;
    let text = Typesetter::new(machine, editor.notation());
    let nothing =
        if machine.kind.has_tape() { text.blank() } else { text.empty_word() }.to_string();
    let rows = prompt.rows.iter().zip(&prompt.readings).enumerate().map(|(row, (texts, reading))| {
        let fields = prompt.fields.iter().zip(texts).enumerate().map(|(index, (&field, value))| {
            let tape = if prompt.fields.len() > 3 { format!(" {}", index / 3 + 1) } else { String::new() };
            let oninput = store.on(move |editor, event: InputEvent| editor.set_label_field(row, index, value_of(&event)));
            let (is_first, is_wrong) = (row == prompt.focus && index == 0, matches!(reading, Err((wrong, _)) if *wrong == index));
            let moves = (field == Field::Move).then(|| {
                let choices = ["L", "R", "S"].map(|letter| {
                    let onclick = store.on(move |editor, _| editor.set_label_field(row, index, letter.to_owned()));
                    html! { <button type="button" tabindex="-1" aria-pressed={flag(value.eq_ignore_ascii_case(letter))} {onclick}>{letter}</button> }
                });
                element("span", "moves", Html::from_iter(choices))
            });
            html! {
                <>
                    <label class={(field == Field::Move).then_some("move")}>
                        <span class={(row > 0).then_some("unseen")}>{format!("{}{tape}", field_name(field))}</span>
                        <input type="text" class="math" value={value.clone()} placeholder={(field != Field::Move).then(|| nothing.clone())}
                            data-first={is_first.then_some("")} aria-invalid={flag(is_wrong)} spellcheck="false" autocomplete="off"
                            autocapitalize="off" {oninput} onfocus={(field == Field::Move).then(|| Callback::from(select_all))}/>
                    </label>
                    {moves.unwrap_or_default()}
                </>
            }
        });
        let reading = match reading {
            Ok(labels) => element("p", "reading", prose(&meaning(&text, labels))),
            Err((_, message)) => html! { <p class="error" role="alert">{message.clone()}</p> },
        };
        html! {
            <div class="rule">
                <div class={classes!("fields", (prompt.fields.len() > 3).then_some("tapes"))}>{fields.collect::<Html>()}</div>
                if prompt.rows.len() > 1 {
                    {icon_button("quiet", Icon::CROSS, "Remove this rule", store.on(move |editor, _| editor.remove_label_row(row)))}
                }
                {reading}
            </div>
        }
    });
    element("div", "rules", rows.collect::<Html>())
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

fn meaning(text: &Typesetter, labels: &[Label]) -> Prose {
    let separator = if matches!(labels, [Label::Finite(_), ..]) { ", or " } else { "; or " };
    let each = labels
        .iter()
        .take(8)
        .enumerate()
        .map(|(index, label)| text.label_in_words(label, index > 0));
    prose!("{}{}", Prose::join(each, &separator.into()), if labels.len() > 8 { "…" } else { "." })
        .capitalized()
}

fn text(store: &Store<Editor>, prompt: &TextPrompt) -> Html {
    let oninput = store.on(|editor, event: InputEvent| editor.set_prompt_text(value_of(&event)));
    let value = prompt.text.clone();
    html! {
        <>
            <label>
                if let Subject::Note(_) = prompt.subject {
                    <span>{"Note"}</span><textarea rows="3" {value} data-first="" {oninput}/>
                } else {
                    <span>{if let Subject::Name(_) = prompt.subject { "Name" } else { "Output" }}</span>
                    <input type="text" class="math" {value} data-first="" aria-invalid={flag(prompt.error.is_some())} spellcheck="false"
                        autocomplete="off" autocapitalize="off" {oninput}/>
                }
            </label>
            if let Some(error) = &prompt.error { <p class="error" role="alert">{error.clone()}</p> }
        </>
    }
}
