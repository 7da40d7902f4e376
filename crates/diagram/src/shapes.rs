//! Figures broken down into the few shapes that a renderer must know.

use serde::{Deserialize, Serialize};

use crate::{
    Curve, EdgeFigure, LabelFigure, NoteFigure, Point, Rect, Scene, StateFigure, Tenths, TextRun,
};

/// The measures of an arrowhead in pixels. Its back has a notch between the two wings.
const HEAD_LENGTH: f64 = 12.0;
const HEAD_HALF_WIDTH: f64 = 4.6;
const HEAD_NOTCH_DEPTH: f64 = 3.0;
/// An arrow's line stops this far from the tip, inside the head, so that the tip stays sharp.
const SHAFT_GAP: f64 = HEAD_LENGTH * 0.7;

/// An accepting state has a second ring, this many pixels inside its rim.
const RING_INSET: f64 = 5.0;
/// A rejecting state has a cross of this size, whose top is that far above the state's bottom.
const CROSS_SIZE: f64 = 8.0;
const CROSS_RISE: f64 = 14.0;

/// Text looks centred when its baseline is this part of the font size below the middle.
const NAME_BASELINE: f64 = 0.24;
const LABEL_BASELINE: f64 = 0.29;
/// A note's baseline is this part of a line below the line's top.
const NOTE_BASELINE: f64 = 0.75;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Circle {
        center: Point,
        radius: f64,
    },
    /// An outline in SVG's path syntax.
    Path(String),
    Box(Rect),
    /// `at` is on the baseline.
    Text {
        at: Point,
        size: f64,
        centered: bool,
        runs: Vec<TextRun>,
    },
}

/// What a shape is for, which decides how it is painted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    Disc,
    Line,
    Arrowhead,
    Math,
    Paper,
    Writing,
    /// A box on a tape or a stack.
    Cell,
}

impl Ink {
    /// Returns the CSS class that paints this ink in the page.
    pub fn class(self) -> &'static str {
        match self {
            Self::Disc | Self::Cell => "disc",
            Self::Line => "line",
            Self::Arrowhead => "arrowhead",
            Self::Math => "lettering",
            Self::Paper => "paper",
            Self::Writing => "writing",
        }
    }
}

impl Scene {
    /// Returns every shape, from back to front.
    pub fn shapes(&self) -> impl Iterator<Item = (Ink, Shape)> {
        let notes = self.notes.iter().flat_map(NoteFigure::shapes);
        let edges = self.edges.iter().flat_map(|edge| edge.shapes());
        let start_curves = self.states.iter().filter_map(|state| state.start_arrow);
        let start_arrows = start_curves.flat_map(|curve| curve.arrow());
        let states = self.states.iter().flat_map(|state| state.shapes());
        notes.chain(edges).chain(start_arrows).chain(states)
    }
}

impl Curve {
    /// Returns the curve as a line with an arrowhead at its end.
    pub fn arrow(&self) -> [(Ink, Shape); 2] {
        let tip = self.end();
        let Self([start, first, second, end]) =
            self.part(0.0, self.leaves_circle(tip, SHAFT_GAP, 1.0, 0.5));
        let shaft = format!("M{start}C{first} {second} {end}");

        let backward = (end - tip).unit();
        let base = tip + backward * HEAD_LENGTH;
        let wing = backward.left() * HEAD_HALF_WIDTH;
        let notch = base - backward * HEAD_NOTCH_DEPTH;
        let head = format!("M{tip}L{}L{notch}L{}Z", base + wing, base - wing);
        [(Ink::Line, Shape::Path(shaft)), (Ink::Arrowhead, Shape::Path(head))]
    }
}

impl StateFigure {
    pub fn shapes(&self) -> Vec<(Ink, Shape)> {
        let Self { center, radius, name_size, .. } = *self;
        let mut shapes = vec![(Ink::Disc, Shape::Circle { center, radius })];
        if self.accepting {
            shapes.push((Ink::Line, Shape::Circle { center, radius: radius - RING_INSET }));
        }
        if self.rejecting {
            let corner = center + Point::new(-CROSS_SIZE / 2.0, radius - CROSS_RISE);
            let size = Tenths(CROSS_SIZE);
            let cross = format!("M{corner}l{size} {size}m0 -{size}l-{size} {size}");
            shapes.push((Ink::Line, Shape::Path(cross)));
        }
        let at = center + Point::new(0.0, name_size * NAME_BASELINE);
        let name = Shape::Text { at, size: name_size, centered: true, runs: self.name.clone() };
        shapes.push((Ink::Math, name));
        shapes
    }
}

impl LabelFigure {
    pub fn shape(&self) -> (Ink, Shape) {
        let size = Self::FONT_SIZE;
        let at = Point::new(self.bounds.min.x, self.bounds.center().y + size * LABEL_BASELINE);
        (Ink::Math, Shape::Text { at, size, centered: false, runs: self.text.clone() })
    }
}

impl EdgeFigure {
    pub fn shapes(&self) -> Vec<(Ink, Shape)> {
        let mut shapes = Vec::from(self.curve.arrow());
        shapes.extend(self.labels.iter().map(LabelFigure::shape));
        shapes
    }
}

impl NoteFigure {
    pub fn shapes(&self) -> Vec<(Ink, Shape)> {
        let mut shapes = vec![(Ink::Paper, Shape::Box(self.bounds))];
        for (row, line) in self.lines.iter().enumerate() {
            let baseline = (row as f64 + NOTE_BASELINE) * Self::LINE_HEIGHT;
            let at = self.bounds.min + Point::new(Self::PADDING, Self::PADDING + baseline);
            let runs = vec![TextRun { text: line.clone(), is_subscript: false }];
            let text = Shape::Text { at, size: Self::FONT_SIZE, centered: false, runs };
            shapes.push((Ink::Writing, text));
        }
        shapes
    }
}
