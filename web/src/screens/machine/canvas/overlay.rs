//! What a gesture shows over the scene.

use deltastar_diagram::{Hit, Point, Shape};
use deltastar_editor::{Editor, Overlay};
use yew::prelude::*;

use crate::screens::machine::diagram::{shape, shapes};

pub fn view(editor: &Editor, overlay: &Overlay) -> Html {
    let states = &editor.scene().states;
    let mut parts = Vec::new();
    let ringed = match overlay.hover {
        Some(Hit::Rim(state)) => Some(("rim near", state)),
        Some(Hit::State(state)) => Some(("rim", state)),
        _ => overlay.target.map(|state| ("rim near", state)),
    };
    if let Some((class, state)) =
        ringed.and_then(|(class, state)| Some((class, states.get(state.index())?)))
    {
        parts.push(shape(class, Shape::Circle { center: state.center, radius: state.radius }));
    }
    parts
        .extend(overlay.ghost.map(|center| shape("ghost", Shape::Circle { center, radius: 30.0 })));
    parts.extend(overlay.arrow.map(|curve| shapes(curve.arrow())));
    parts.extend(overlay.selection_box.map(|area| shape("marquee", Shape::Box(area))));
    let (first, last) = (
        editor.viewport.to_diagram(Point::default()),
        editor.viewport.to_diagram(editor.viewport.size),
    );
    let [column, row] = overlay.guides;
    let lines = [
        column.map(|x| (Point::new(x, first.y), Point::new(x, last.y))),
        row.map(|y| (Point::new(first.x, y), Point::new(last.x, y))),
    ];
    parts.extend(
        lines
            .into_iter()
            .flatten()
            .map(|(from, to)| shape("guide", Shape::Path(format!("M{from}L{to}")))),
    );
    html! { <g class="overlay">{Html::from_iter(parts)}</g> }
}
