//! Shows the run of a word that is listed in a panel.

use deltastar_editor::RunPlayer;
use yew::prelude::*;

use crate::state::workspace::Workspace;

/// Returns a callback that makes `word` the input, and goes to the start of its run.
pub fn run_word(workspace: &Workspace, word: String) -> Callback<MouseEvent> {
    workspace.on(move |workspace, _| {
        workspace.set_input(&word);
        workspace.run_player.update(RunPlayer::stop_choosing);
    })
}
