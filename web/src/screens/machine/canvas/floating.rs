//! A panel that floats beside something on the canvas and stays within the window.

use deltastar_diagram::{Point, Rect, Scene};
use deltastar_editor::Viewport;
use gloo::utils::document_element;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::platform::store::Shared;

/// The room between the panel and what it stands beside. Lengths are in pixels of the screen.
const GAP: f64 = 14.0;
/// The least room at the sides of the canvas, and at the bottom of the window.
const MARGIN: f64 = 6.0;
const TOP_MARGIN: f64 = 4.0;
/// At least this much of the panel's height is over the canvas.
const MIN_OVERLAP: f64 = 40.0;
/// Sticking out of the canvas is as bad as covering this many states.
const STICKING_OUT_COST: usize = 100;
/// The height of the controls along the bottom of the canvas.
const FOOTER: f64 = 52.0;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    /// What it stands beside, in the diagram.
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
    // Its size is known only once it is drawn.
    use_effect({
        let node = node.clone();
        let props = props.clone();
        move || {
            if let Some(panel) = node.cast() {
                props.place(&panel);
            }
        }
    });
    html! { <div class="floating" ref={node}>{props.children.clone()}</div> }
}

impl Props {
    fn place(&self, panel: &HtmlElement) {
        let size = Point::new(panel.offset_width().into(), panel.offset_height().into());
        let corner = self.best_corner(size);

        let canvas_top =
            panel.parent_element().map_or(0.0, |frame| frame.get_bounding_client_rect().top());
        let window_bottom = f64::from(document_element().client_height()) - canvas_top;
        let max_top = (window_bottom - size.y - MARGIN).min(self.viewport.size.y - MIN_OVERLAP);
        let top = corner.y.min(max_top).max(TOP_MARGIN);
        let translation = format!("{}px {}px", corner.x as i32, top as i32);
        _ = panel.style().set_property("translate", &translation);
    }

    /// Returns the top left corner of a panel of `size`, on the side where it hides less.
    fn best_corner(&self, size: Point) -> Point {
        let anchor = Rect {
            min: self.viewport.to_screen(self.beside.min),
            max: self.viewport.to_screen(self.beside.max),
        };
        let max_left = self.viewport.size.x - size.x - MARGIN;
        let left = (anchor.center().x - size.x / 2.0).min(max_left).max(MARGIN);
        let above = Point::new(left, anchor.min.y - GAP - size.y);
        let below = Point::new(left, anchor.max.y + GAP);
        let (preferred, other) =
            if self.prefers_above && above.y >= 0.0 { (above, below) } else { (below, above) };
        // If both sides stick out, the preferred one stays.
        let cost_to_beat = self.cost(preferred, size).min(STICKING_OUT_COST);
        if self.cost(other, size) < cost_to_beat { other } else { preferred }
    }

    /// Returns how many states a panel at `corner` would cover, and more if it would stick out.
    fn cost(&self, corner: Point, size: Point) -> usize {
        let viewport = &self.viewport;
        let area = Rect::spanning(viewport.to_diagram(corner), viewport.to_diagram(corner + size));
        let covered = self.scene.states.iter().filter(|state| area.meets(state.bounds())).count();
        let sticks_out = corner.y < 0.0 || corner.y + size.y > viewport.size.y - FOOTER;
        if sticks_out { covered + STICKING_OUT_COST } else { covered }
    }
}
