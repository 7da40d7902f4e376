//! A scene on screen, with what is happening in it lit up.

mod figures;
mod marks;
mod shapes;

use std::rc::Rc;

use deltastar_core::Machine;
use deltastar_core::describe::Notation;
use deltastar_diagram::{Scene, Tenths};
use deltastar_editor::RunPlayer;
use deltastar_formats::MachineDocument;
pub use figures::{item_with_key, scene_view};
pub use marks::{Glow, Marks};
pub use shapes::{shape, shapes};
use yew::prelude::*;

use crate::platform::store::{Store, use_watch};

/// The room around a figure, in pixels of the diagram.
const MARGIN: f64 = 14.0;
/// With more states and rules than this, a thumbnail would be a costly smudge, and is left empty.
const MAX_THUMBNAIL_ITEMS: usize = 150;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub machine: Rc<Machine>,
    pub run_player: Store<RunPlayer>,
}

/// Draws the whole diagram, scaled to its box, and follows a run in it.
#[component]
pub fn LiveFigure(props: &Props) -> Html {
    use_watch(&props.run_player);
    let glow = Glow::of(&props.run_player.read(), &props.machine);
    figure(&props.scene, &props.machine, &Marks { glow, ..Marks::default() })
}

pub fn figure(scene: &Scene, machine: &Machine, marks: &Marks) -> Html {
    framed(scene, Some("State diagram"), scene_view(scene, machine, marks))
}

/// Draws a small picture that screen readers pass over.
pub fn thumbnail(document: &MachineDocument, notation: Notation) -> Html {
    let items = document.machine.rules.len() + document.machine.states.len();
    let scene = if items <= MAX_THUMBNAIL_ITEMS {
        document.scene(&document.positions(), notation)
    } else {
        Scene::default()
    };
    html! {
        <span class="thumbnail" aria-hidden="true">
            {framed(&scene, None, shapes(scene.shapes()))}
        </span>
    }
}

/// Puts `content` in an SVG that shows all of `scene`. Its natural size is given in `--width` and
/// `--height`, for styles to cap it by.
fn framed(scene: &Scene, name: Option<&'static str>, content: Html) -> Html {
    let bounds = scene.bounds().unwrap_or_default().grown(MARGIN);
    let size = bounds.size();
    let view_box = format!("{} {size}", bounds.min);
    let style = format!("--width:{};--height:{}", Tenths(size.x), Tenths(size.y));
    html! {
        <svg class="diagram figure" role="group" aria-label={name} viewBox={view_box} {style}>
            {content}
        </svg>
    }
}
