//! What a gesture shows over the scene.

use deltastar_diagram::{Hit, Point, Shape};
use deltastar_editor::{Editor, Overlay};
use yew::prelude::*;

use crate::components::diagram::{shape, shapes};

/// The radius of the outline that shows where a state would be added.
const GHOST_RADIUS: f64 = 30.0;

pub fn view(editor: &Editor, overlay: &Overlay) -> Html {
    let mut parts = Vec::from_iter(ring(editor, overlay));
    if let Some(center) = overlay.ghost {
        parts.push(shape("ghost", Shape::Circle { center, radius: GHOST_RADIUS }));
    }
    if let Some(curve) = overlay.arrow {
        parts.push(shapes(curve.arrow()));
    }
    if let Some(area) = overlay.selection_box {
        parts.push(shape("marquee", Shape::Box(area)));
    }

    // The guides run right across the canvas.
    let top_left = editor.viewport.to_diagram(Point::default());
    let bottom_right = editor.viewport.to_diagram(editor.viewport.size);
    if let Some(x) = overlay.guides.column {
        parts.push(guide(Point::new(x, top_left.y), Point::new(x, bottom_right.y)));
    }
    if let Some(y) = overlay.guides.row {
        parts.push(guide(Point::new(top_left.x, y), Point::new(bottom_right.x, y)));
    }
    html! { <g class="overlay">{Html::from_iter(parts)}</g> }
}

/// Draws a ring on the state that the pointer is over, or that a new arrow would end in.
fn ring(editor: &Editor, overlay: &Overlay) -> Option<Html> {
    let (class, state) = match overlay.hover {
        Some(Hit::Rim(state)) => ("rim near", state),
        Some(Hit::State(state)) => ("rim", state),
        _ => ("rim near", overlay.target?),
    };
    let figure = editor.scene().states.get(state.index())?;
    Some(shape(class, Shape::Circle { center: figure.center, radius: figure.radius }))
}

fn guide(from: Point, to: Point) -> Html {
    shape("guide", Shape::Path(format!("M{from}L{to}")))
}
