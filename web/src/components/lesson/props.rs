//! What the parts of the lesson player are given.

use deltastar_editor::LessonPlayer;
use yew::prelude::*;

use crate::state::lens::Lens;

#[derive(Clone, PartialEq, Properties)]
pub struct LessonPlayerProps {
    pub lesson_player: Lens<LessonPlayer>,
}
