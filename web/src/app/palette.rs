//! Searches the actions by name.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::platform::dom::{draw_now, value_of};
use crate::state::named_actions::{self, NamedAction};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, element, flag, scroll_to_match};

#[component]
pub fn Palette(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let query = use_state(String::new);
    let cursor = use_state(|| 0_usize);
    let list = use_node_ref();
    let found = search(workspace, &query);
    let chosen = cursor.min(found.len().saturating_sub(1));
    use_effect_with((list.clone(), chosen), |(list, _)| {
        scroll_to_match(list, "[aria-selected=true]");
    });

    let run = workspace.on(close_and_run);
    let options: Html = found
        .iter()
        .enumerate()
        .map(|(index, action)| option(index, action, index == chosen, &run))
        .collect();
    let onkeydown = {
        let cursor = cursor.clone();
        let count = found.len().max(1);
        let chosen_effect = found.get(chosen).map(|action| action.run.clone());
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "ArrowDown" => cursor.set((chosen + 1) % count),
                "ArrowUp" => cursor.set((chosen + count - 1) % count),
                "Enter" => {
                    if let Some(effect) = &chosen_effect {
                        run.emit(effect.clone());
                    }
                }
                _ => return,
            }
            event.prevent_default();
        }
    };
    let value = (*query).clone();
    let oninput = move |event: InputEvent| {
        query.set(value_of(&event));
        cursor.set(0);
    };
    let no_match = "No action has that name. Some need a selected state or arrow.";
    html! {
        <Dialog title="Search actions" class="palette" onclose={workspace.open_sheet(None)}>
            <input
                type="text"
                role="combobox"
                aria-label="Action"
                aria-expanded="true"
                aria-controls="commands"
                data-first=""
                aria-activedescendant={(!found.is_empty()).then(|| option_id(chosen))}
                placeholder="Type what you want to do"
                autocomplete="off"
                {value}
                {oninput}
                {onkeydown}
            />
            <ul id="commands" role="listbox" aria-label="Actions" tabindex="-1" ref={list}>
                {options}
            </ul>
            if found.is_empty() {
                {element("p", "aside", no_match)}
            }
        </Dialog>
    }
}

/// Returns the available actions whose labels contain every word of `query`.
fn search(workspace: &Workspace, query: &str) -> Vec<NamedAction> {
    let query = query.to_ascii_lowercase();
    let mut actions = named_actions::all(workspace);
    actions.retain(|action| {
        let label = action.label.to_ascii_lowercase();
        action.is_available && query.split(' ').all(|word| label.contains(word))
    });
    actions
}

/// Closes the dialog, and runs `effect` once the dialog has given the keyboard back.
fn close_and_run(workspace: &Workspace, effect: Callback<()>) {
    workspace.open_sheet(None).emit(());
    spawn_local(async move {
        draw_now();
        effect.emit(());
    });
}

fn option_id(index: usize) -> String {
    format!("command-{index}")
}

fn option(
    index: usize,
    action: &NamedAction,
    is_chosen: bool,
    run: &Callback<Callback<()>>,
) -> Html {
    let effect = action.run.clone();
    let onclick = run.reform(move |_| effect.clone());
    html! {
        <li role="option" id={option_id(index)} aria-selected={flag(is_chosen)} {onclick}>
            {action.label.clone()}
            if let Some(&key) = action.keys.first() {
                {element("kbd", "", key)}
            }
        </li>
    }
}
