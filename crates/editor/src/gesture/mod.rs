//! Pointer gestures, as a match on what the hand is doing and what just happened. There are no modes.

use deltastar_core::StateId;
use deltastar_diagram::{Bend, Curve, Ends, Hit, Point, Rect};
use deltastar_formats::MachineDocument;

use crate::edits::{add_state, shift};
use crate::{Editor, Prompt, Selection};

const DOUBLE_CLICK_MS: f64 = 450.0;
/// These are in pixels of the screen.
const SNAP: f64 = 9.0;
const DOUBLE_CLICK_REACH: f64 = 24.0;
/// An arrow let go this near its own state, in pixels of the diagram, makes a loop.
const LOOP_REACH: f64 = 42.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Pointer {
    pub id: i32,
    /// On screen, from the canvas's top left corner.
    pub at: Point,
    pub is_touch: bool,
    pub shift: bool,
    /// The middle button, or Space held down.
    pub pans: bool,
    pub milliseconds: f64,
}

impl Pointer {
    /// How far it may miss, and how far it may slip in a click.
    fn slack(&self) -> f64 {
        if self.is_touch { 12.0 } else { 6.0 }
    }
}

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
        guides: [Option<f64>; 2],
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
    /// Like `Connecting` with no button held: the target comes from the keyboard or the next click.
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

/// What to draw over the scene while a gesture lasts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    pub arrow: Option<Curve>,
    /// The state that letting go would connect to.
    pub target: Option<StateId>,
    /// Where letting go would add a state.
    pub ghost: Option<Point>,
    pub selection_box: Option<Rect>,
    /// The column and the row that a dragged state has snapped to.
    pub guides: [Option<f64>; 2],
    pub hover: Option<Hit>,
    pub menu: Option<Point>,
    pub is_busy: bool,
    pub is_picking: bool,
}

impl Hand {
    pub fn let_go(&mut self) {
        (self.gesture, self.hover, self.menu) = (Gesture::Idle, None, None);
    }
}

impl Editor {
    fn hit(&self, pointer: &Pointer) -> Option<Hit> {
        self.scene().hit(self.viewport.to_diagram(pointer.at), pointer.slack() / self.viewport.zoom)
    }

    pub fn pointer_down(&mut self, pointer: Pointer) {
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
            && press.at.distance(pointer.at) > press.slack() * 0.7
        {
            gesture = self.begin_drag(press, hit);
        }
        match &mut gesture {
            Gesture::Idle | Gesture::Pressed(..) | Gesture::Held(..) | Gesture::Picking { .. } => {}
            Gesture::Connecting { to, .. } => *to = point,
            Gesture::Panning => self.viewport.pan(pointer.at - before),
            Gesture::Pinching => {
                if let Some(other) =
                    self.hand.down.iter().find(|other| other.id != pointer.id).map(|other| other.at)
                {
                    self.viewport.pan((pointer.at - before) * 0.5);
                    self.viewport.zoom_at(
                        other.lerp(pointer.at, 0.5),
                        other.distance(pointer.at).max(1.0) / other.distance(before).max(1.0),
                    );
                }
            }
            Gesture::Moving { base, start, grabbed, guides } => {
                let mut by = point - *start;
                if let Some(origin) =
                    grabbed.and_then(|state| base.drawing.positions[state.index()]).map(Point::from)
                {
                    let snapped;
                    (snapped, *guides) = self.snapped(origin + by, &self.selection, SNAP);
                    by = snapped - origin;
                }
                let mut document = base.clone();
                shift(&mut document, &self.selection, by);
                self.preview(document);
            }
            Gesture::Bending { base, ends, grip } => {
                let (from, to) = (self.positions[ends.0.index()], self.positions[ends.1.index()]);
                let mut document = base.clone();
                document
                    .drawing
                    .bends
                    .insert(*ends, Bend::through(point + *grip, from, to, ends.0 == ends.1));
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

    fn begin_drag(&mut self, press: Pointer, hit: Option<Hit>) -> Gesture {
        let start = self.viewport.to_diagram(press.at);
        (self.hand.hover, self.hand.last_click) = (None, None);
        match hit {
            None => Gesture::Boxing {
                start,
                corner: start,
                before: if press.shift { self.selection.clone() } else { Selection::default() },
            },
            Some(Hit::Rim(from)) => Gesture::Connecting { from, to: start },
            Some(hit @ (Hit::Edge(ends) | Hit::Label(ends, _))) => {
                self.selection = hit.into();
                let middle = self.scene().edge(ends).map_or(start, |edge| edge.curve.at(0.5));
                Gesture::Bending {
                    base: self.pinned(),
                    ends,
                    grip: if ends.0 == ends.1 { Point::default() } else { middle - start },
                }
            }
            Some(hit @ (Hit::State(_) | Hit::Note(_))) => {
                if !self.selection.contains(hit) {
                    self.selection = hit.into();
                }
                let grabbed = if let Hit::State(state) = hit { Some(state) } else { None };
                Gesture::Moving { base: self.pinned(), start, grabbed, guides: [None; 2] }
            }
        }
    }

    /// The point drawn to the nearest row and column of the states that are not `moving`, and those lines.
    fn snapped(&self, point: Point, moving: &Selection, reach: f64) -> (Point, [Option<f64>; 2]) {
        let nearest = |part: fn(Point) -> f64| {
            let still = (0..)
                .zip(&self.positions)
                .filter(|(index, _)| !moving.states.contains(&StateId(*index)));
            let gap = |line: &f64| (line - part(point)).abs();
            let lines = still
                .map(|(_, &other)| part(other))
                .filter(|line| gap(line) * self.viewport.zoom <= reach);
            lines.min_by(|a, b| gap(a).total_cmp(&gap(b)))
        };
        let guides = [nearest(|point| point.x), nearest(|point| point.y)];
        (Point::new(guides[0].unwrap_or(point.x), guides[1].unwrap_or(point.y)), guides)
    }

    fn new_state_place(&self, point: Point) -> Point {
        self.snapped(point, &Selection::default(), 2.0 * SNAP).0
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

    /// The browser has taken the pointer away.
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

    /// A right-click or a long press: selects what is there, which shows its toolbar, or opens the canvas's menu.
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
                (self.selection, self.hand.menu) =
                    (Selection::default(), Some(self.viewport.to_diagram(pointer.at)))
            }
        }
    }

    /// Some time has passed since `pointer` came down. A finger that then moves on from an item still drags it.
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

    /// Where a new item goes: under the canvas's menu if that is open.
    pub(crate) fn insertion_point(&self) -> Point {
        self.hand.menu.unwrap_or_else(|| self.free_spot())
    }

    fn target(&self, from: StateId, point: Point) -> Option<StateId> {
        self.scene()
            .state_at(point, 14.0)
            .or(self.scene().state_at(point, LOOP_REACH).filter(|&near| near == from))
    }

    fn connect(&mut self, from: StateId, point: Point) {
        let mut base = self.pinned();
        let to = self
            .target(from, point)
            .unwrap_or_else(|| add_state(&mut base, Some(self.new_state_place(point))));
        self.open_labels(base, (from, to), true, None);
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
        let next = (self.target(from, to).map_or(count, StateId::index) as isize + by)
            .rem_euclid(count as isize + 1);
        let to = self.positions.get(next as usize).copied().unwrap_or_else(|| self.free_spot());
        self.viewport.reveal(Rect::spanning(to, to).grown(34.0), self.scene().bounds());
        self.hand.gesture = Gesture::Picking { from, to };
    }

    pub fn confirm_pick(&mut self) {
        if let Gesture::Picking { from, to } = std::mem::take(&mut self.hand.gesture) {
            self.connect(from, to);
            // The keyboard goes on from the target.
            if let Some(Prompt::Label(prompt)) = &self.prompt {
                self.select(Hit::State(prompt.ends.1).into());
            }
        }
    }

    /// Escape: drops what is in progress, or else the selection.
    pub fn escape(&mut self) {
        if self.prompt.is_none() && matches!(self.hand.gesture, Gesture::Idle) {
            self.selection = Selection::default();
        }
        self.abandon();
    }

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
                overlay.selection_box = Some(Rect::spanning(start, corner))
            }
            Gesture::Connecting { from, to } | Gesture::Picking { from, to } => {
                let states = &self.scene().states;
                let source = &states[from.index()];
                overlay.target = self.target(from, to);
                overlay.ghost = overlay.target.is_none().then(|| self.new_state_place(to));
                let mut ghost = deltastar_diagram::StateFigure::clone(source);
                ghost.center = overlay.ghost.unwrap_or_default();
                let straight = Bend::Curve { across: 0, along: 0 };
                let bend = if overlay.target == Some(from) {
                    Bend::Loop { degrees: 90 }
                } else {
                    straight
                };
                overlay.arrow = Some(source.arrow_to(
                    overlay.target.map_or(&ghost, |target| &states[target.index()]),
                    bend,
                ));
            }
            _ => {}
        }
        overlay
    }
}
