//! What several views of a machine watch.

use std::rc::Rc;

use deltastar_core::Machine;
use deltastar_core::describe::Notation;
use yew::prelude::*;

use crate::platform::store::use_part;
use crate::state::workspace::Workspace;

/// Returns the open machine with its notation, and draws the component again when either changes.
#[hook]
pub fn use_machine(workspace: &Workspace) -> Option<(Rc<Machine>, Notation)> {
    use_part(&workspace.open, |open| {
        let editor = open.machine()?;
        Some((editor.document().machine.clone(), editor.notation()))
    })
}
