//! The properties of every component that shows a run.

use yew::prelude::*;

use crate::platform::store::Store;
use crate::state::run_player::RunPlayer;

#[derive(PartialEq, Properties)]
pub struct RunPlayerProps {
    pub run_player: Store<RunPlayer>,
}
