//! The list of gestures and keys.

use yew::prelude::*;

use super::named_actions;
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

/// Keys that the browser or a prompt handles, and no command.
const OTHER_DRAWING_KEYS: [(&str, &[&str]); 5] = [
    ("Copy, cut, paste", &["Ctrl+C", "Ctrl+X", "Ctrl+V"]),
    ("Select the next item", &["Tab"]),
    ("Move or bend the selection", &["←", "→", "↑", "↓"]),
    ("Another rule in a label", &["Shift+Enter"]),
    ("Cancel or deselect", &["Esc"]),
];

fn section(title: &'static str, rows: impl Iterator<Item = (String, Html)>) -> Html {
    let rows = rows.flat_map(|(what, how)| [element("dt", "", what), element("dd", "", how)]);
    element(
        "section",
        "",
        Html::from_iter([element("h3", "", title), element("dl", "", Html::from_iter(rows))]),
    )
}

pub fn view(workspace: &Workspace) -> Html {
    let named_actions = named_actions::keyed(workspace);
    let groups = ["Running", "General", "Drawing"].map(|group| {
        let listed = named_actions.iter().filter(|named_action| {
            named_action.group == group
                && !named_action.keys.is_empty()
                && !named_action.label.starts_with("Move ")
        });
        let others = OTHER_DRAWING_KEYS.into_iter().filter(|_| group == "Drawing");
        let rows = listed
            .map(|named_action| (named_action.label.as_str(), &named_action.keys[..1]))
            .chain(others);
        section(
            group,
            rows.map(|(label, keys)| {
                (label.to_owned(), keys.iter().map(|key| element("kbd", "", *key)).collect())
            }),
        )
    });
    let gestures = section(
        "Mouse and touch",
        GESTURES.into_iter().map(|(what, how)| (what.to_owned(), how.into())),
    );
    html! {
        <Dialog title="Keys and gestures" class="help" onclose={workspace.open_sheet(None)}>
            <div class="columns" tabindex="0" role="group" aria-label="All keys and gestures">{gestures}{Html::from_iter(groups)}</div>
        </Dialog>
    }
}
