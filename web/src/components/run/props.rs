//! The properties of every component that shows a run.

use deltastar_editor::RunPlayer;
use yew::prelude::*;

use crate::platform::store::Store;

#[derive(PartialEq, Properties)]
pub struct RunPlayerProps {
    pub run_player: Store<RunPlayer>,
}
