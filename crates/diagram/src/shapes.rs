//! Figures broken down into the few shapes that a renderer must know.

use serde::{Deserialize, Serialize};

use crate::scene::{LabelBlock, NOTE_LINE, NOTE_PADDING, NOTE_SIZE};
use crate::{Curve, EdgeFigure, LabelFigure, NoteFigure, Point, Rect, Scene, StateFigure, TextRun};

const HEAD_LENGTH: f64 = 12.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Circle {
        center: Point,
        radius: f64,
    },
    /// In SVG's path syntax.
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
    pub fn class(self) -> &'static str {
        match self {
            Self::Disc => "disc",
            Self::Line => "line",
            Self::Arrowhead => "arrowhead",
            Self::Math => "lettering",
            Self::Paper => "paper",
            Self::Writing => "writing",
            Self::Cell => "disc",
        }
    }
}

impl Scene {
    /// Everything, back to front.
    pub fn shapes(&self) -> impl Iterator<Item = (Ink, Shape)> {
        let notes = self.notes.iter().flat_map(NoteFigure::shapes);
        let edges = self.edges.iter().flat_map(|edge| edge.shapes());
        let start_arrows = self
            .states
            .iter()
            .filter_map(|state| state.start_arrow)
            .flat_map(|curve| curve.arrow());
        notes
            .chain(edges)
            .chain(start_arrows)
            .chain(self.states.iter().flat_map(|state| state.shapes()))
    }
}

impl Curve {
    /// The curve with an arrowhead at its end.
    pub fn arrow(&self) -> [(Ink, Shape); 2] {
        let tip = self.0[3];
        // The line stops inside the head, so that the tip stays sharp.
        let shaft = self.part(0.0, self.leaves_circle(tip, HEAD_LENGTH * 0.7, 1.0, 0.5));
        let [a, b, c, d] = shaft.0;
        let back = (d - tip).unit();
        let (base, wing) = (tip + back * HEAD_LENGTH, back.left() * 4.6);
        [
            (Ink::Line, Shape::Path(format!("M{a}C{b} {c} {d}"))),
            (
                Ink::Arrowhead,
                Shape::Path(format!(
                    "M{tip}L{}L{}L{}Z",
                    base + wing,
                    base - back * 3.0,
                    base - wing
                )),
            ),
        ]
    }
}

impl StateFigure {
    pub fn shapes(&self) -> Vec<(Ink, Shape)> {
        let Self { center, radius, .. } = *self;
        let mut shapes = vec![(Ink::Disc, Shape::Circle { center, radius })];
        if self.accepting {
            shapes.push((Ink::Line, Shape::Circle { center, radius: radius - 5.0 }));
        }
        if self.rejecting {
            let cross = center + Point::new(-4.0, radius - 14.0);
            shapes.push((Ink::Line, Shape::Path(format!("M{cross}l8 8m0 -8l-8 8"))));
        }
        let at = center + Point::new(0.0, self.name_size * 0.24);
        shapes.push((
            Ink::Math,
            Shape::Text { at, size: self.name_size, centered: true, runs: self.name.clone() },
        ));
        shapes
    }
}

impl LabelFigure {
    pub fn shape(&self) -> (Ink, Shape) {
        let size = LabelBlock::TEXT_SIZE;
        let at = Point::new(self.bounds.min.x, self.bounds.center().y + size * 0.29);
        (Ink::Math, Shape::Text { at, size, centered: false, runs: self.text.clone() })
    }
}

impl EdgeFigure {
    pub fn shapes(&self) -> Vec<(Ink, Shape)> {
        self.curve.arrow().into_iter().chain(self.labels.iter().map(LabelFigure::shape)).collect()
    }
}

impl NoteFigure {
    pub fn shapes(&self) -> Vec<(Ink, Shape)> {
        let lines = self.lines.iter().enumerate().map(|(row, line)| {
            let at = self.bounds.min
                + Point::new(NOTE_PADDING, NOTE_PADDING + (row as f64 + 0.75) * NOTE_LINE);
            let runs = vec![TextRun { text: line.clone(), is_subscript: false }];
            (Ink::Writing, Shape::Text { at, size: NOTE_SIZE, centered: false, runs })
        });
        std::iter::once((Ink::Paper, Shape::Box(self.bounds))).chain(lines).collect()
    }
}
