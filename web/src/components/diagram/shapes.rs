//! Shapes as SVG elements. Styles paint them, by their ink.

use deltastar_diagram::{Ink, Point, Shape, Tenths, TextRun};
use yew::prelude::*;

fn number(value: f64) -> String {
    Tenths(value).to_string()
}

pub fn shapes(all: impl IntoIterator<Item = (Ink, Shape)>) -> Html {
    all.into_iter().map(|(ink, figure)| shape(ink.class(), figure)).collect()
}

pub fn shape(class: &'static str, shape: Shape) -> Html {
    match shape {
        Shape::Circle { center, radius } => html! {
            <circle {class} cx={number(center.x)} cy={number(center.y)} r={number(radius)}/>
        },
        Shape::Path(d) => html! { <path {class} {d}/> },
        Shape::Box(rect) => html! {
            <rect
                {class}
                x={number(rect.min.x)}
                y={number(rect.min.y)}
                width={number(rect.size().x)}
                height={number(rect.size().y)}
                rx="6"
            />
        },
        Shape::Text { at, size, centered, runs } => {
            text(class, at, size, centered.then_some("middle"), &runs)
        }
    }
}

fn text(
    class: &'static str,
    at: Point,
    size: f64,
    anchor: Option<&'static str>,
    runs: &[TextRun],
) -> Html {
    let spans = TextRun::with_shifts(runs, size).map(|(run, shift)| {
        let smaller_size = run.is_subscript.then(|| number(size * TextRun::SUBSCRIPT_SIZE));
        html! { <tspan dy={number(shift)} font-size={smaller_size}>{run.text.clone()}</tspan> }
    });
    html! {
        <text
            {class}
            x={number(at.x)}
            y={number(at.y)}
            font-size={number(size)}
            text-anchor={anchor}
        >
            {spans.collect::<Html>()}
        </text>
    }
}
