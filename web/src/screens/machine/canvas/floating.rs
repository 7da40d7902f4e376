//! A panel that floats beside something on the canvas and stays within the window.

use deltastar_diagram::{Point, Rect, Scene};
use deltastar_editor::Viewport;
use gloo::utils::document_element;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::platform::store::Shared;

const GAP: f64 = 14.0;
/// The height of the controls along the bottom of the canvas.
const FOOTER: f64 = 52.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// In the diagram.
    pub beside: Rect,
    pub viewport: Viewport,
    /// It keeps off this scene's states where it can.
    pub scene: Shared<Scene>,
    #[prop_or_default]
    pub prefers_above: bool,
    pub children: Html,
}

#[component]
pub fn Floating(props: &Props) -> Html {
    let node = use_node_ref();
    let (own, viewport, prefers_above) = (node.clone(), props.viewport, props.prefers_above);
    let anchor = Rect {
        min: viewport.to_screen(props.beside.min),
        max: viewport.to_screen(props.beside.max),
    };
    let scene = props.scene.clone();
    // Its size is known only once it is drawn.
    use_effect(move || {
        let Some(panel) = own.cast::<HtmlElement>() else { return };
        let size = Point::new(panel.offset_width().into(), panel.offset_height().into());
        let (above, below) = (anchor.min.y - GAP - size.y, anchor.max.y + GAP);
        let left = (anchor.center().x - size.x / 2.0).min(viewport.size.x - size.x - 6.0).max(6.0);
        let covered = |top: f64| {
            let area = Rect::spanning(
                viewport.to_diagram(Point::new(left, top)),
                viewport.to_diagram(Point::new(left, top) + size),
            );
            let is_outside = top < 0.0 || top + size.y > viewport.size.y - FOOTER;
            scene.states.iter().filter(|state| area.meets(state.bounds())).count()
                + if is_outside { 100 } else { 0 }
        };
        let sides = if prefers_above && above >= 0.0 { [above, below] } else { [below, above] };
        let top = if covered(sides[1]) < covered(sides[0]).min(100) { sides[1] } else { sides[0] };
        let top_of_canvas =
            panel.parent_element().map_or(0.0, |frame| frame.get_bounding_client_rect().top());
        let lowest = (f64::from(document_element().client_height()) - top_of_canvas - size.y - 6.0)
            .min(viewport.size.y - 40.0);
        _ = panel.style().set_property(
            "translate",
            &format!("{}px {}px", left as i32, top.min(lowest).max(4.0) as i32),
        );
    });
    html! { <div class="floating" ref={node}>{props.children.clone()}</div> }
}
