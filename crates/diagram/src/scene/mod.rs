//! A diagram with every curve and label in its place.

mod arrange;
mod hit;
mod labels;
mod routes;

use std::rc::Rc;

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Kind, Machine, RuleId, StateId};
pub use hit::Hit;
pub(crate) use labels::LabelBlock;

use crate::font::{self, TextRun};
use crate::{Bend, Curve, Drawing, Point, Rect};

/// The states that an arrow leaves and enters.
pub type Ends = (StateId, StateId);

pub(crate) const NAME_SIZE: f64 = 21.0;
pub(crate) const NOTE_SIZE: f64 = 14.0;
pub(crate) const NOTE_LINE: f64 = 20.0;
pub(crate) const NOTE_PADDING: f64 = 9.0;
const SMALLEST_RADIUS: f64 = 30.0;
/// All states grow together up to this radius; beyond it, only those with long names.
const LARGEST_SHARED_RADIUS: f64 = 44.0;
const LARGEST_RADIUS: f64 = 66.0;

/// Figures are shared, so that a view can keep them and see cheaply which have changed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub states: Vec<Rc<StateFigure>>,
    /// Sorted by their ends.
    pub edges: Vec<Rc<EdgeFigure>>,
    pub notes: Vec<NoteFigure>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StateFigure {
    pub center: Point,
    pub radius: f64,
    pub name: Vec<TextRun>,
    pub name_size: f64,
    pub accepting: bool,
    pub rejecting: bool,
    pub start_arrow: Option<Curve>,
}

/// One arrow, carrying every rule between its two states.
#[derive(Clone, Debug, PartialEq)]
pub struct EdgeFigure {
    pub ends: Ends,
    /// From rim to rim.
    pub curve: Curve,
    pub labels: Vec<LabelFigure>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LabelFigure {
    pub rule: RuleId,
    /// With a comma at its end if another rule follows it in a list.
    pub text: Vec<TextRun>,
    /// Without that comma.
    pub bounds: Rect,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NoteFigure {
    pub bounds: Rect,
    pub lines: Vec<String>,
}

impl Scene {
    /// `positions` has an entry for every state; the drawing's own are not used.
    pub fn new(
        machine: &Machine,
        text: &Typesetter,
        positions: &[Point],
        drawing: &Drawing,
    ) -> Self {
        let mut states = state_figures(machine, text);
        states.iter_mut().zip(positions).for_each(|(state, &center)| state.center = center);
        let notes: Vec<_> =
            drawing.notes.iter().map(|note| NoteFigure::new(note.at.into(), &note.text)).collect();
        let edges =
            arrange::arrange(&mut states, label_blocks(machine, text), &drawing.bends, &notes);
        Self {
            states: states.into_iter().map(Rc::new).collect(),
            edges: edges.into_iter().map(Rc::new).collect(),
            notes,
        }
    }

    pub fn edge(&self, ends: Ends) -> Option<&EdgeFigure> {
        Some(&self.edges[self.edges.binary_search_by_key(&ends, |edge| edge.ends).ok()?])
    }

    pub fn bounds(&self) -> Option<Rect> {
        let states = self.states.iter().map(|state| {
            let tail = state.start_arrow.map_or(state.center, |arrow| arrow.0[0]);
            state.bounds().union(Rect::spanning(tail, tail))
        });
        let edges = self.edges.iter().map(|edge| edge.bounds());
        states.chain(edges).chain(self.notes.iter().map(|note| note.bounds)).reduce(Rect::union)
    }

    /// How many times a label covers a label, a state or an arrow, or an arrow runs through a state.
    pub fn faults(&self) -> usize {
        let lines: Vec<_> = self.edges.iter().map(|edge| edge.curve.flattened()).collect();
        let mut faults = 0;
        for (index, edge) in self.edges.iter().enumerate() {
            faults += routes::states_hit(
                &lines[index],
                edge.ends,
                self.states.iter().map(|state| &**state),
                0.0,
            );
            for bounds in edge.labels.iter().map(|label| label.bounds.grown(-1.0)) {
                let later_labels = self.edges[index + 1..].iter().flat_map(|other| &other.labels);
                faults += later_labels.filter(|other| bounds.meets(other.bounds)).count();
                faults += self
                    .states
                    .iter()
                    .filter(|state| bounds.meets_circle(state.center, state.radius))
                    .count();
                faults += lines.iter().filter(|line| bounds.meets_line(*line)).count();
            }
        }
        faults
    }
}

impl StateFigure {
    pub fn arrow_to(&self, target: &Self, bend: Bend) -> Curve {
        routes::curve(self, target, bend)
    }

    pub fn bounds(&self) -> Rect {
        Rect::spanning(self.center, self.center).grown(self.radius)
    }
}

impl EdgeFigure {
    pub fn label_bounds(&self) -> Rect {
        self.labels.iter().map(|label| label.bounds).reduce(Rect::union).unwrap_or_default()
    }

    pub fn bounds(&self) -> Rect {
        Rect::around(self.curve.flattened()).unwrap_or_default().union(self.label_bounds())
    }
}

impl NoteFigure {
    fn new(corner: Point, text: &str) -> Self {
        const LONGEST_LINE: usize = 34;
        let mut lines = Vec::new();
        for paragraph in text.split('\n') {
            let mut line = String::new();
            for word in paragraph.split(' ') {
                if !line.is_empty() && line.chars().count() + word.chars().count() >= LONGEST_LINE {
                    lines.push(std::mem::take(&mut line));
                }
                line.extend([if line.is_empty() { "" } else { " " }, word]);
            }
            lines.push(line);
        }
        // Notes are set in the interface font, which is a little wider than the measured one.
        let widths = lines
            .iter()
            .map(|line| font::width(&font::runs(&line.as_str().into()), NOTE_SIZE * 1.08));
        let size = Point::new(widths.fold(24.0, f64::max), lines.len() as f64 * NOTE_LINE);
        Self {
            bounds: Rect::spanning(corner, corner + size + Point::new(2.0, 2.0) * NOTE_PADDING),
            lines,
        }
    }
}

/// The states, sized for their names, not yet in place.
pub(crate) fn state_figures(machine: &Machine, text: &Typesetter) -> Vec<StateFigure> {
    let figures = machine.state_ids().map(|id| {
        let state = &machine[id];
        let mut name = text.state(id);
        if machine.kind == Kind::Moore {
            name = Prose::formula("{}/{}", vec![name, text.field(&state.output)]);
        }
        let name = font::runs(&name);
        let (half_width, margin) =
            (font::width(&name, NAME_SIZE) / 2.0, if state.accepting { 12.0 } else { 8.0 });
        let size = if half_width > LARGEST_SHARED_RADIUS - margin { 17.0 / NAME_SIZE } else { 1.0 };
        let radius = (half_width * size + margin).clamp(SMALLEST_RADIUS, LARGEST_RADIUS).ceil();
        StateFigure {
            center: Point::default(),
            radius,
            name,
            name_size: NAME_SIZE * size.min((radius - margin) / half_width),
            accepting: state.accepting && !machine.kind.is_transducer(),
            rejecting: state.rejecting,
            start_arrow: state.start.then(Curve::default),
        }
    });
    let mut figures: Vec<_> = figures.collect();
    let shared =
        figures.iter().map(|state| state.radius.min(LARGEST_SHARED_RADIUS)).fold(0.0, f64::max);
    figures.iter_mut().for_each(|state| state.radius = state.radius.max(shared));
    figures
}

pub(crate) fn label_blocks(machine: &Machine, text: &Typesetter) -> Vec<(Ends, LabelBlock)> {
    let ends = |&id: &RuleId| (machine[id].from, machine[id].to);
    let mut rules = Vec::from_iter(machine.rule_ids());
    rules.sort_by_key(ends);
    rules
        .chunk_by(|a, b| ends(a) == ends(b))
        .map(|rules| (ends(&rules[0]), LabelBlock::new(machine, text, rules)))
        .collect()
}
