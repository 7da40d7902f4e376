//! Finds a place for a new state or note when no pointer says where.
//!
//! Lengths are in pixels of the diagram.

use deltastar_diagram::Point;

use crate::Editor;

/// The usual distance between states.
const SPACING: f64 = 170.0;
/// The distance between rows, as a share of that between columns.
const ROW_RATIO: f64 = 0.85;
/// A spot is taken if a state's centre or a note's edge is this near.
const STATE_CLEARANCE: f64 = SPACING * 0.65;
const NOTE_CLEARANCE: f64 = 40.0;
/// A state is wholly in view if its centre is this far inside the view.
const VIEW_MARGIN: f64 = 36.0;
/// The room that the first state needs on its left, for its start arrow.
const START_ARROW_ROOM: f64 = 50.0;
/// The steps to the eight neighbouring spots, best first: right, then down.
const DIRECTIONS: [(i32, i32); 8] =
    [(1, 0), (0, 1), (1, 1), (-1, 1), (0, -1), (1, -1), (-1, 0), (-1, -1)];
/// How many of the nearest free spots are tried for one that is in view.
const MAX_SPOTS_TRIED: usize = 16;

impl Editor {
    /// Returns a free spot near the selection or the latest state, and in view if there is one.
    pub(crate) fn free_spot(&self) -> Point {
        let view = self.viewport.visible().grown(-VIEW_MARGIN);
        let latest = match self.selection.states.last() {
            Some(state) => Some(self.positions[state.index()]),
            None => self.positions.last().copied(),
        };
        if let Some(anchor) = latest
            && view.grown(VIEW_MARGIN).contains(anchor)
        {
            let mut spots = self.free_spots_around(anchor, 1);
            let in_view = spots.clone().take(MAX_SPOTS_TRIED).find(|&spot| view.contains(spot));
            return in_view.or_else(|| spots.next()).unwrap_or(anchor);
        }

        let mut anchor = view.center();
        if self.positions.is_empty() {
            // The first state stands left of the middle, since a machine grows to the right.
            let room = view.size().x / 2.0 - START_ARROW_ROOM;
            anchor.x -= room.clamp(0.0, SPACING);
        }
        self.free_spots_around(anchor, 0).next().unwrap_or(anchor)
    }

    /// Returns the free spots on ever wider rings around `anchor`. Ring 0 is the anchor itself.
    fn free_spots_around(
        &self,
        anchor: Point,
        first_ring: i32,
    ) -> impl Iterator<Item = Point> + Clone {
        let spots_on_ring = move |ring: i32| {
            DIRECTIONS.map(|(right, down)| {
                let steps = Point::new(f64::from(right * ring), f64::from(down * ring) * ROW_RATIO);
                anchor + steps * SPACING
            })
        };
        (first_ring..).flat_map(spots_on_ring).filter(|&spot| self.is_free(spot))
    }

    fn is_free(&self, spot: Point) -> bool {
        let notes = &self.scene().notes;
        self.positions.iter().all(|state| state.distance(spot) > STATE_CLEARANCE)
            && notes.iter().all(|note| !note.bounds.grown(NOTE_CLEARANCE).contains(spot))
    }
}
