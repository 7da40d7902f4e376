//! The forms that open in place for labels, names and notes.

use deltastar_editor::{Editor, Prompt, Subject, TextPrompt};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::floating::Floating;
use super::labels;
use crate::platform::dom::{find, focus, started_in, value_of};
use crate::platform::store::Shared;
use crate::state::lens::Lens;
use crate::state::workspace::Workspace;
use crate::widgets::{button, flag};

pub fn view(workspace: &Workspace, editor: &Editor) -> Html {
    let store = &workspace.editor;
    let (beside, form) = match editor.prompt() {
        Some(Prompt::Label(prompt)) => {
            let form = FormProps {
                workspace: workspace.clone(),
                name: "Transition label",
                rows: Some(Rows { count: prompt.rows.len(), focus: prompt.focus }),
                children: labels::view(store, editor, prompt),
            };
            (prompt.anchor, form)
        }
        Some(Prompt::Text(prompt)) => {
            let children = text_field(store, prompt);
            let form =
                FormProps { workspace: workspace.clone(), name: "Edit", rows: None, children };
            (prompt.anchor, form)
        }
        None => return Html::default(),
    };
    let scene = Shared(editor.scene().clone());
    html! {
        <Floating {beside} viewport={editor.viewport} {scene} prefers_above=true>
            <Form ..form/>
        </Floating>
    }
}

#[derive(PartialEq, Properties)]
struct FormProps {
    workspace: Workspace,
    name: &'static str,
    /// The rows, if it is a form of labels.
    rows: Option<Rows>,
    children: Html,
}

/// Whenever this changes, the keyboard moves to the field marked `data-first`.
#[derive(Clone, Copy, PartialEq)]
struct Rows {
    count: usize,
    focus: usize,
}

#[component]
fn Form(props: &FormProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), props.rows), |(node, _)| select_first_field(node));

    let workspace = &props.workspace;
    let onkeydown = workspace.on(|workspace, event| on_key(workspace, &event));
    let add_row = workspace.editor.on(|editor, _| editor.add_label_row());
    html! {
        <div class="prompt" role="dialog" aria-label={props.name} ref={node} {onkeydown}>
            {props.children.clone()}
            <div class="prompt-buttons">
                if props.rows.is_some() {
                    <button type="button" class="link" title="Shift+Enter" onclick={add_row}>
                        {"Another rule"}
                    </button>
                }
                {button("push-right", "Cancel", workspace.on(|workspace, _| cancel(workspace)))}
                {button("primary", "Done", workspace.on(|workspace, _| confirm(workspace)))}
            </div>
        </div>
    }
}

fn select_first_field(form: &NodeRef) {
    let Some(field) = find(form, "[data-first]") else { return };
    focus(Some(field.clone()));
    if let Some(input) = field.dyn_ref::<HtmlInputElement>() {
        input.select();
    }
}

fn on_key(workspace: &Workspace, event: &KeyboardEvent) {
    if event.is_composing() {
        return;
    }
    // Shift+Enter breaks a note's line, and Enter presses a button. The browser does both.
    match (event.key().as_str(), event.shift_key()) {
        ("Escape", _) => cancel(workspace),
        ("Enter", true) if !started_in(event, "textarea") => {
            workspace.editor.update(Editor::add_label_row);
        }
        ("Enter", false) if !started_in(event, "button") => confirm(workspace),
        _ => return,
    }
    event.prevent_default();
}

fn confirm(workspace: &Workspace) {
    let is_closed = workspace.editor.update(Editor::confirm_prompt);
    if is_closed == Some(true) {
        workspace.focus_canvas();
    }
}

fn cancel(workspace: &Workspace) {
    workspace.editor.update(Editor::escape);
    workspace.focus_canvas();
}

fn text_field(store: &Lens<Editor>, prompt: &TextPrompt) -> Html {
    let oninput = store.on(|editor, event: InputEvent| editor.set_prompt_text(value_of(&event)));
    let value = prompt.text.clone();
    let name = match prompt.subject {
        Subject::Name(_) => "Name",
        Subject::Output(_) => "Output",
        Subject::Note(_) => "Note",
    };
    html! {
        <>
            <label>
                <span>{name}</span>
                if let Subject::Note(_) = prompt.subject {
                    <textarea rows="3" {value} data-first="" {oninput}/>
                } else {
                    <input
                        type="text"
                        class="math"
                        {value}
                        data-first=""
                        aria-invalid={flag(prompt.error.is_some())}
                        spellcheck="false"
                        autocomplete="off"
                        autocapitalize="off"
                        {oninput}
                    />
                }
            </label>
            if let Some(error) = &prompt.error {
                <p class="error" role="alert">{error.clone()}</p>
            }
        </>
    }
}
