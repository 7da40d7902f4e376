//! What is drawn over the scene while a gesture lasts.

use deltastar_core::StateId;
use deltastar_diagram::{Bend, Curve, Hit, Point, Rect, StateFigure};

use super::snapping::Guides;
use super::{Gesture, Hand};
use crate::Editor;

const STRAIGHT: Bend = Bend::Curve { across: 0, along: 0 };
const LOOP_ON_TOP: Bend = Bend::Loop { degrees: 90 };

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    pub arrow: Option<Curve>,
    /// The state that letting go would connect to.
    pub target: Option<StateId>,
    /// Where letting go would add a state.
    pub ghost: Option<Point>,
    pub selection_box: Option<Rect>,
    pub guides: Guides,
    pub hover: Option<Hit>,
    pub menu: Option<Point>,
    pub is_busy: bool,
    pub is_picking: bool,
}

impl Editor {
    pub fn overlay(&self) -> Overlay {
        let Hand { gesture, hover, menu, .. } = &self.hand;
        let mut overlay = Overlay {
            hover: *hover,
            menu: *menu,
            is_busy: !matches!(gesture, Gesture::Idle | Gesture::Held(..)),
            is_picking: matches!(gesture, Gesture::Picking { .. }),
            ..Overlay::default()
        };
        match *gesture {
            Gesture::Moving { guides, .. } => overlay.guides = guides,
            Gesture::Boxing { start, corner, .. } => {
                overlay.selection_box = Some(Rect::spanning(start, corner));
            }
            Gesture::Connecting { from, to } | Gesture::Picking { from, to } => {
                self.show_new_arrow(&mut overlay, from, to);
            }
            _ => {}
        }
        overlay
    }

    /// Shows the arrow that letting go at `point` would add, and the state that it would end in.
    fn show_new_arrow(&self, overlay: &mut Overlay, from: StateId, point: Point) {
        let states = &self.scene().states;
        let source = &states[from.index()];
        if let Some(target) = self.target(from, point) {
            let bend = if target == from { LOOP_ON_TOP } else { STRAIGHT };
            overlay.target = Some(target);
            overlay.arrow = Some(source.arrow_to(&states[target.index()], bend));
        } else {
            let mut ghost = StateFigure::clone(source);
            ghost.center = self.new_state_place(point);
            overlay.ghost = Some(ghost.center);
            overlay.arrow = Some(source.arrow_to(&ghost, STRAIGHT));
        }
    }
}
