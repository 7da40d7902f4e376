//! A scene on screen, with what is happening in it lit up.

mod figures;
mod shapes;

use std::rc::Rc;

use deltastar_core::describe::Notation;
use deltastar_core::{Machine, RuleId, StateId, Verdict};
use deltastar_diagram::{Scene, Tenths};
use deltastar_formats::MachineDocument;
pub use figures::{Marks, scene_view};
pub use shapes::{shape, shapes};
use yew::prelude::*;

use crate::platform::store::{Store, use_watch};
use crate::state::run_player::RunPlayer;

/// What a step of a run lights up. The states are sorted.
#[derive(Default)]
pub struct Glow {
    pub states: Vec<StateId>,
    pub by_epsilon: Vec<StateId>,
    pub rules: rustc_hash::FxHashSet<RuleId>,
    /// At the end of the run.
    pub verdict: Option<Verdict>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub machine: Rc<Machine>,
    pub run_player: Store<RunPlayer>,
}

/// The whole diagram, scaled to its box, following a run.
#[component]
pub fn LiveFigure(props: &Props) -> Html {
    use_watch(&props.run_player);
    let glow = props.run_player.read().glow(&props.machine);
    figure(&props.scene, &props.machine, &Marks { glow, ..Marks::default() })
}

pub fn figure(scene: &Scene, machine: &Machine, marks: &Marks) -> Html {
    framed(scene, Some("State diagram"), scene_view(scene, machine, marks))
}

/// A small picture that screen readers pass over. A large machine would be a costly smudge.
pub fn thumbnail(document: &MachineDocument, notation: Notation) -> Html {
    const MOST_ITEMS: usize = 150;
    let is_small = document.machine.rules.len() + document.machine.states.len() <= MOST_ITEMS;
    let scene =
        if is_small { document.scene(&document.positions(), notation) } else { Scene::default() };
    html! { <span class="thumbnail" aria-hidden="true">{framed(&scene, None, shapes(scene.shapes()))}</span> }
}

/// Its natural size is given in `--width` and `--height`, for styles to cap it by.
fn framed(scene: &Scene, name: Option<&'static str>, content: Html) -> Html {
    let bounds = scene.bounds().unwrap_or_default().grown(14.0);
    let style = format!("--width:{};--height:{}", Tenths(bounds.size().x), Tenths(bounds.size().y));
    html! {
        <svg class="diagram figure" role="group" aria-label={name} viewBox={format!("{} {}", bounds.min, bounds.size())} {style}>
            {content}
        </svg>
    }
}
