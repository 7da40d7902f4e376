//! Shapes as SVG elements. Styles paint them, by their ink.

use deltastar_diagram::{Ink, Shape, Tenths, TextRun};
use yew::prelude::*;

fn number(value: f64) -> String {
    Tenths(value).to_string()
}

pub fn shapes(all: impl IntoIterator<Item = (Ink, Shape)>) -> Html {
    all.into_iter().map(|(ink, figure)| shape(ink.class(), figure)).collect()
}

pub fn shape(class: &'static str, shape: Shape) -> Html {
    match shape {
        Shape::Circle { center, radius } => {
            html! { <circle {class} cx={number(center.x)} cy={number(center.y)} r={number(radius)}/> }
        }
        Shape::Path(d) => html! { <path {class} {d}/> },
        Shape::Box(rect) => html! {
            <rect {class} x={number(rect.min.x)} y={number(rect.min.y)} width={number(rect.size().x)} height={number(rect.size().y)} rx="6"/>
        },
        Shape::Text { at, size, centered, runs } => {
            let spans = TextRun::with_shifts(&runs, size).map(|(run, shift)| {
                let small = run.is_subscript.then(|| number(size * TextRun::SUBSCRIPT_SIZE));
                html! { <tspan dy={number(shift)} font-size={small}>{run.text.clone()}</tspan> }
            });
            html! {
                <text {class} x={number(at.x)} y={number(at.y)} font-size={number(size)} text-anchor={centered.then_some("middle")}>
                    {spans.collect::<Html>()}
                </text>
            }
        }
    }
}
