//! Searches the commands by name.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::named_actions;
use crate::platform::dom::{draw_now, find, scroll_within, value_of};
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Dialog, element, flag};

#[component]
pub fn Palette(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (query, place, list) = (use_state(String::new), use_state(|| 0_usize), use_node_ref());
    let wanted = query.to_ascii_lowercase();
    let mut found = named_actions::all(workspace);
    found.retain(|named_action| {
        named_action.is_available
            && wanted.split(' ').all(|word| named_action.label.to_ascii_lowercase().contains(word))
    });
    let chosen = place.min(found.len().saturating_sub(1));
    use_effect_with((list.clone(), chosen), |(list, _)| {
        list.cast()
            .zip(find(list, "[aria-selected=true]"))
            .inspect(|(list, option)| scroll_within(list, option));
    });
    // The command runs once the dialog has given the keyboard back.
    let run = workspace.on(|workspace, named_action: Callback<()>| {
        workspace.open_sheet(None).emit(());
        spawn_local(async move {
            draw_now();
            named_action.emit(());
        });
    });
    let options = found.iter().enumerate().map(|(index, named_action)| {
        let effect = named_action.run.clone();
        html! {
            <li role="option" id={format!("command-{index}")} aria-selected={flag(index == chosen)} onclick={run.reform(move |_| effect.clone())}>
                {named_action.label.clone()}{Html::from_iter(named_action.keys.first().map(|key| element("kbd", "", *key)))}
            </li>
        }
    });
    let options: Html = options.collect();
    let onkeydown = {
        let (place, count, effect) = (
            place.clone(),
            found.len().max(1),
            found.get(chosen).map(|named_action| named_action.run.clone()),
        );
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "ArrowDown" => place.set((chosen + 1) % count),
                "ArrowUp" => place.set((chosen + count - 1) % count),
                "Enter" => effect.iter().for_each(|effect| run.emit(effect.clone())),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let value = (*query).clone();
    let oninput = move |event: InputEvent| {
        query.set(value_of(&event));
        place.set(0);
    };
    html! {
        <Dialog title="Search actions" class="palette" onclose={workspace.open_sheet(None)}>
            <input type="text" role="combobox" aria-label="Action" aria-expanded="true" aria-controls="commands" data-first=""
                aria-activedescendant={(!found.is_empty()).then(|| format!("command-{chosen}"))} placeholder="Type what you want to do"
                autocomplete="off" {value} {oninput} {onkeydown}/>
            <ul id="commands" role="listbox" aria-label="Actions" tabindex="-1" ref={list}>{options}</ul>
            if found.is_empty() { {element("p", "aside", "No action has that name. Some need a selected state or arrow.")} }
        </Dialog>
    }
}
