//! Pointer gestures, as a match on what the hand is doing and what just happened.
//!
//! There are no modes: what a drag does depends only on what it starts from.

mod overlay;
mod snapping;

use deltastar_core::StateId;
use deltastar_diagram::{Ends, Hit, Point, Rect};
use deltastar_formats::MachineDocument;

pub use self::overlay::Overlay;
use self::snapping::Guides;
use crate::edits::arrange::shift;
use crate::edits::states::add_state;
use crate::prompt::LabelFocus;
use crate::{Editor, Prompt, Selection};

/// Two clicks are a double click if they are this near in time, and in pixels of the screen.
const DOUBLE_CLICK_MS: f64 = 450.0;
const DOUBLE_CLICK_REACH: f64 = 24.0;
/// How far a finger, or a mouse, may miss an item, in pixels of the screen.
const TOUCH_SLACK: f64 = 12.0;
const MOUSE_SLACK: f64 = 6.0;
/// A press turns into a drag once it has moved by this share of the slack.
const DRAG_THRESHOLD: f64 = 0.7;
/// An arrow let go this near a state, in pixels of the diagram, ends there.
const TARGET_REACH: f64 = 14.0;
/// An arrow let go this near its own state, in pixels of the diagram, makes a loop.
const LOOP_REACH: f64 = 42.0;
/// How much of the diagram is kept in view around the point that the keyboard aims at.
const AIM_MARGIN: f64 = 34.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Pointer {
    pub id: i32,
    /// Its place on screen, from the canvas's top left corner.
    pub at: Point,
    pub is_touch: bool,
    pub shift: bool,
    /// Whether the middle button or Space is held down.
    pub pans: bool,
    pub milliseconds: f64,
}

impl Pointer {
    /// Returns how far it may miss an item.
    fn slack(&self) -> f64 {
        if self.is_touch { TOUCH_SLACK } else { MOUSE_SLACK }
    }
}

/// What the user's pointers are doing.
#[derive(Default)]
pub(crate) struct Hand {
    gesture: Gesture,
    down: Vec<Pointer>,
    last_click: Option<Pointer>,
    hover: Option<Hit>,
    /// Where the menu for the empty canvas is open, in the diagram.
    pub menu: Option<Point>,
}

#[derive(Default)]
enum Gesture {
    #[default]
    Idle,
    Pressed(Pointer, Option<Hit>),
    /// Pressed for so long that letting go is no click.
    Held(Pointer, Option<Hit>),
    Moving {
        base: MachineDocument,
        start: Point,
        grabbed: Option<StateId>,
        guides: Guides,
    },
    Bending {
        base: MachineDocument,
        ends: Ends,
        grip: Point,
    },
    Connecting {
        from: StateId,
        to: Point,
    },
    /// Like `Connecting` with no button held. The keyboard or the next click gives the target.
    Picking {
        from: StateId,
        to: Point,
    },
    Boxing {
        start: Point,
        corner: Point,
        before: Selection,
    },
    Panning,
    Pinching,
}

impl Hand {
    pub fn let_go(&mut self) {
        self.gesture = Gesture::Idle;
        self.hover = None;
        self.menu = None;
    }
}

impl Editor {
    fn hit(&self, pointer: &Pointer) -> Option<Hit> {
        self.scene().hit(self.viewport.to_diagram(pointer.at), pointer.slack() / self.viewport.zoom)
    }

    pub fn pointer_down(&mut self, pointer: Pointer) {
        // Only fingers can be down together.
        self.hand.down.retain(|other| other.id != pointer.id && other.is_touch && pointer.is_touch);
        self.hand.down.push(pointer);
        self.hand.menu = None;
        if self.hand.down.len() > 1 {
            if self.prompt.is_none() {
                self.abandon();
            }
            self.hand.gesture = Gesture::Pinching;
        } else if pointer.pans {
            self.hand.gesture = Gesture::Panning;
        } else if let Gesture::Picking { from, .. } = self.hand.gesture {
            self.hand.gesture =
                Gesture::Connecting { from, to: self.viewport.to_diagram(pointer.at) };
        } else if self.leave_prompt() {
            self.hand.gesture = Gesture::Pressed(pointer, self.hit(&pointer));
        }
    }

    /// Returns whether anything visible changed.
    pub fn pointer_move(&mut self, pointer: Pointer) -> bool {
        let point = self.viewport.to_diagram(pointer.at);
        let Some(index) = self.hand.down.iter().position(|other| other.id == pointer.id) else {
            if let Gesture::Picking { to, .. } = &mut self.hand.gesture {
                *to = point;
                return true;
            }
            let hover = self.hit(&pointer);
            return std::mem::replace(&mut self.hand.hover, hover) != hover;
        };
        let before = std::mem::replace(&mut self.hand.down[index], pointer).at;
        let mut gesture = std::mem::take(&mut self.hand.gesture);
        if let Gesture::Pressed(press, hit) | Gesture::Held(press, hit) = gesture
            && press.at.distance(pointer.at) > press.slack() * DRAG_THRESHOLD
        {
            gesture = self.begin_drag(press, hit);
        }
        match &mut gesture {
            Gesture::Idle | Gesture::Pressed(..) | Gesture::Held(..) | Gesture::Picking { .. } => {}
            Gesture::Connecting { to, .. } => *to = point,
            Gesture::Panning => self.viewport.pan(pointer.at - before),
            Gesture::Pinching => self.pinch(pointer, before),
            Gesture::Moving { base, start, grabbed, guides } => {
                let mut by = point - *start;
                if let Some(state) = grabbed
                    && let Some(position) = base.drawing.positions[state.index()]
                {
                    let origin = Point::from(position);
                    *guides = self.drag_guides(origin + by);
                    by = guides.snap(origin + by) - origin;
                }
                let mut document = base.clone();
                shift(&mut document, &self.selection, by);
                self.preview(document);
            }
            Gesture::Bending { base, ends, grip } => {
                let mut document = base.clone();
                document.drawing.bends.insert(*ends, self.bend_through(*ends, point + *grip));
                self.preview(document);
            }
            Gesture::Boxing { start, corner, before } => {
                *corner = point;
                let mut selection = before.clone();
                selection.add_within(self.scene(), Rect::spanning(*start, point));
                self.selection = selection;
            }
        }
        self.hand.gesture = gesture;
        true
    }

    /// Pans and zooms as one of two fingers moves on from `before`.
    fn pinch(&mut self, finger: Pointer, before: Point) {
        let Some(other) = self.hand.down.iter().find(|other| other.id != finger.id) else { return };
        let spread = other.at.distance(finger.at).max(1.0);
        let spread_before = other.at.distance(before).max(1.0);
        self.viewport.pan((finger.at - before) * 0.5);
        self.viewport.zoom_at(other.at.lerp(finger.at, 0.5), spread / spread_before);
    }

    fn begin_drag(&mut self, press: Pointer, hit: Option<Hit>) -> Gesture {
        let start = self.viewport.to_diagram(press.at);
        self.hand.hover = None;
        self.hand.last_click = None;
        match hit {
            None => Gesture::Boxing {
                start,
                corner: start,
                before: if press.shift { self.selection.clone() } else { Selection::default() },
            },
            Some(Hit::Rim(from)) => Gesture::Connecting { from, to: start },
            Some(hit @ (Hit::Edge(ends) | Hit::Label(ends, _))) => {
                self.selection = hit.into();
                let (from, to) = ends;
                let middle = self.arrow_middle(ends).unwrap_or(start);
                let grip = if from == to { Point::default() } else { middle - start };
                Gesture::Bending { base: self.pinned(), ends, grip }
            }
            Some(hit @ (Hit::State(_) | Hit::Note(_))) => {
                if !self.selection.contains(hit) {
                    self.selection = hit.into();
                }
                let grabbed = if let Hit::State(state) = hit { Some(state) } else { None };
                Gesture::Moving { base: self.pinned(), start, grabbed, guides: Guides::default() }
            }
        }
    }

    pub fn pointer_up(&mut self, pointer: Pointer) {
        if !self.hand.down.iter().any(|other| other.id == pointer.id) {
            return;
        }
        self.pointer_move(pointer);
        self.hand.down.retain(|other| other.id != pointer.id);
        match std::mem::take(&mut self.hand.gesture) {
            Gesture::Pressed(press, hit) => self.click(press, hit),
            Gesture::Moving { .. } | Gesture::Bending { .. } => self.commit(None),
            Gesture::Connecting { from, to } => self.connect(from, to),
            Gesture::Pinching if !self.hand.down.is_empty() => {
                self.hand.gesture = Gesture::Pinching
            }
            _ => {}
        }
    }

    /// Drops the gesture, because the browser has taken the pointer away.
    pub fn pointer_cancel(&mut self) {
        self.hand.down.clear();
        if self.prompt.is_none() { self.abandon() } else { self.hand.let_go() }
    }

    fn click(&mut self, press: Pointer, hit: Option<Hit>) {
        let is_second = |first: Pointer| {
            press.milliseconds - first.milliseconds < DOUBLE_CLICK_MS
                && first.at.distance(press.at) < DOUBLE_CLICK_REACH
        };
        let is_double = self.hand.last_click.take().is_some_and(is_second) && !press.shift;
        self.hand.last_click = (!is_double).then_some(press);
        match hit {
            Some(hit) if is_double => self.open_prompt(hit),
            None if is_double => {
                self.add_state_at(self.new_state_place(self.viewport.to_diagram(press.at)))
            }
            Some(hit) if press.shift => self.selection.toggle(hit),
            None if press.shift => {}
            _ => self.selection = hit.map(Selection::from).unwrap_or_default(),
        }
    }

    /// Answers a right-click or a long press. It selects what is there, which shows its toolbar, or
    /// else opens the canvas's menu.
    pub fn ask_for_menu(&mut self, pointer: Pointer) {
        if !matches!(self.hand.gesture, Gesture::Idle | Gesture::Pressed(..))
            || !self.leave_prompt()
        {
            return;
        }
        self.hand.let_go();
        match self.hit(&pointer) {
            Some(hit) if self.selection.contains(hit) => {}
            Some(hit) => self.selection = hit.into(),
            None => {
                self.selection = Selection::default();
                self.hand.menu = Some(self.viewport.to_diagram(pointer.at));
            }
        }
    }

    /// Notes that some time has passed since `pointer` came down. A finger that then moves on from
    /// an item still drags it.
    pub fn long_press(&mut self, pointer: Pointer) {
        if let Gesture::Pressed(press, hit) = self.hand.gesture
            && press.milliseconds == pointer.milliseconds
        {
            self.ask_for_menu(press);
            self.hand.gesture =
                if hit.is_some() { Gesture::Held(press, hit) } else { Gesture::Idle };
        }
    }

    /// Returns whether anything visible changed.
    pub fn pointer_leave(&mut self) -> bool {
        self.hand.hover.take().is_some()
    }

    /// Returns where a new item goes, which is under the canvas's menu if that is open.
    pub(crate) fn insertion_point(&self) -> Point {
        self.hand.menu.unwrap_or_else(|| self.free_spot())
    }

    /// Returns the state that an arrow from `from` would end in if it were let go at `point`.
    fn target(&self, from: StateId, point: Point) -> Option<StateId> {
        if let Some(state) = self.scene().state_at(point, TARGET_REACH) {
            return Some(state);
        }
        self.scene().state_at(point, LOOP_REACH).filter(|&near| near == from)
    }

    fn connect(&mut self, from: StateId, point: Point) {
        let mut base = self.pinned();
        let to = self
            .target(from, point)
            .unwrap_or_else(|| add_state(&mut base, Some(self.new_state_place(point))));
        self.open_labels(base, (from, to), LabelFocus::NewRow);
    }

    /// Starts an arrow from `from`, aimed at the next state.
    pub(crate) fn start_picking(&mut self, from: StateId) {
        self.hand.gesture = Gesture::Picking { from, to: self.positions[from.index()] };
        self.pick_next(1);
    }

    /// Aims at a later or an earlier state. After the last comes a new one.
    pub fn pick_next(&mut self, by: isize) {
        let Gesture::Picking { from, to } = self.hand.gesture else { return };
        let count = self.positions.len();
        let current = self.target(from, to).map_or(count, StateId::index);
        let next = (current as isize + by).rem_euclid(count as isize + 1);
        let to = self.positions.get(next as usize).copied().unwrap_or_else(|| self.free_spot());
        self.viewport.reveal(Rect::spanning(to, to).grown(AIM_MARGIN), self.scene().bounds());
        self.hand.gesture = Gesture::Picking { from, to };
    }

    pub fn confirm_pick(&mut self) {
        if let Gesture::Picking { from, to } = std::mem::take(&mut self.hand.gesture) {
            self.connect(from, to);
            // The keyboard goes on from the target.
            if let Some(Prompt::Label(prompt)) = &self.prompt {
                let (_, target) = prompt.ends;
                self.select(Hit::State(target).into());
            }
        }
    }

    /// Drops what is in progress, or else the selection.
    pub fn escape(&mut self) {
        if self.prompt.is_none() && matches!(self.hand.gesture, Gesture::Idle) {
            self.selection = Selection::default();
        }
        self.abandon();
    }
}
