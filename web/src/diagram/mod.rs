//! A scene on screen, with what is happening in it lit up.

mod figures;
mod shapes;

use std::rc::Rc;

use deltastar_core::{Machine, RuleId, StateId, Verdict};
use deltastar_diagram::{Scene, Tenths};
pub use figures::{Marks, scene_view};
pub use shapes::{shape, shapes};
use yew::prelude::*;

use crate::run::Session;
use crate::store::{Store, use_watch};

/// What a step of a run lights up. Each list is sorted.
#[derive(Default)]
pub struct Glow {
    pub states: Vec<StateId>,
    pub by_epsilon: Vec<StateId>,
    pub rules: Vec<RuleId>,
    /// At the end of the run.
    pub verdict: Option<Verdict>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub machine: Rc<Machine>,
    pub session: Store<Session>,
}

/// The whole diagram, scaled to its box, following a run.
#[component]
pub fn LiveFigure(props: &Props) -> Html {
    use_watch(&props.session);
    let glow = props.session.read().glow(&props.machine);
    figure(&props.scene, &props.machine, &Marks { glow, ..Marks::default() })
}

/// Its natural size is given in `--width` and `--height`, for styles to cap it by.
pub fn figure(scene: &Scene, machine: &Machine, marks: &Marks) -> Html {
    let bounds = scene.bounds().unwrap_or_default().grown(14.0);
    let style = format!("--width:{};--height:{}", Tenths(bounds.size().x), Tenths(bounds.size().y));
    html! {
        <svg class="diagram figure" role="group" aria-label="State diagram" viewBox={format!("{} {}", bounds.min, bounds.size())} {style}>
            {scene_view(scene, machine, marks)}
        </svg>
    }
}
