//! The list of gestures and keys.

use yew::prelude::*;

use crate::state::named_actions::{self, Group, NamedAction};
use crate::state::workspace::Workspace;
use crate::widgets::{Dialog, element};

const GESTURES: [(&str, &str); 9] = [
    ("Add a state", "Double-click or double-tap the canvas"),
    ("Add a transition", "Drag from a state’s rim to another state"),
    ("Add a loop", "Drag from the rim and back to the same state"),
    ("Edit a label or name", "Double-click it"),
    ("Start, accept, delete", "Click, right-click or hold a state"),
    ("Move or bend", "Drag a state, an arrow or a loop"),
    ("Select several", "Drag a box, or Shift-click"),
    ("Pan", "Hold Space and drag, or use two fingers"),
    ("Zoom", "Turn the wheel, or pinch"),
];

/// The keys that are not one action's: the browser's, a prompt's, and the arrows.
const OTHER_DRAWING_KEYS: [(&str, &[&str]); 5] = [
    ("Copy, cut, paste", &["Ctrl+C", "Ctrl+X", "Ctrl+V"]),
    ("Select the next item", &["Tab"]),
    ("Move or bend the selection", &["←", "→", "↑", "↓"]),
    ("Another rule in a label", &["Shift+Enter"]),
    ("Cancel or deselect", &["Esc"]),
];

pub fn view(workspace: &Workspace) -> Html {
    let actions = named_actions::keyed(workspace);
    let gestures = GESTURES.into_iter().map(|(what, how)| row(what, how.into()));
    let groups =
        [Group::Running, Group::General, Group::Drawing].map(|group| key_section(group, &actions));
    html! {
        <Dialog title="Keys and gestures" class="help" onclose={workspace.open_sheet(None)}>
            <div class="columns" tabindex="0" role="group" aria-label="All keys and gestures">
                {section("Mouse and touch", gestures.collect())}
                {Html::from_iter(groups)}
            </div>
        </Dialog>
    }
}

/// Lists the first key of each action in `group`.
fn key_section(group: Group, actions: &[NamedAction]) -> Html {
    let mut rows = Vec::new();
    for action in actions {
        // The four moves share one row of the other keys.
        let is_move = action.label.starts_with("Move ");
        if action.group == group && !action.keys.is_empty() && !is_move {
            rows.push(key_row(&action.label, &action.keys[..1]));
        }
    }
    if group == Group::Drawing {
        rows.extend(OTHER_DRAWING_KEYS.map(|(what, keys)| key_row(what, keys)));
    }
    let title = match group {
        Group::Running => "Running",
        Group::General => "General",
        Group::Drawing => "Drawing",
    };
    section(title, Html::from_iter(rows))
}

fn section(title: &'static str, rows: Html) -> Html {
    element("section", "", Html::from_iter([element("h3", "", title), element("dl", "", rows)]))
}

fn key_row(what: &str, keys: &[&'static str]) -> Html {
    row(what, keys.iter().map(|&key| element("kbd", "", key)).collect())
}

fn row(what: &str, how: Html) -> Html {
    Html::from_iter([element("dt", "", what.to_owned()), element("dd", "", how)])
}
