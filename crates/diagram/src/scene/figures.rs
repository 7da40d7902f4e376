//! The states, arrows and labels of a scene.

use deltastar_core::{RuleId, StateId};

use crate::{Curve, Point, Rect, TextRun};

/// The states that an arrow leaves and enters.
pub type Ends = (StateId, StateId);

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
    /// The curve runs from rim to rim.
    pub curve: Curve,
    pub labels: Vec<LabelFigure>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LabelFigure {
    pub rule: RuleId,
    /// The text ends in a comma if another rule follows it in a list.
    pub text: Vec<TextRun>,
    /// The bounds leave that comma out.
    pub bounds: Rect,
}

impl StateFigure {
    pub fn bounds(&self) -> Rect {
        Rect::at(self.center).grown(self.radius)
    }

    pub(super) fn bounds_with_start_arrow(&self) -> Rect {
        match self.start_arrow {
            Some(arrow) => self.bounds().union(Rect::at(arrow.start())),
            None => self.bounds(),
        }
    }

    #[inline(always)]
    pub(super) fn meets(&self, area: Rect) -> bool {
        area.meets_circle(self.center, self.radius)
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

impl LabelFigure {
    pub(crate) const FONT_SIZE: f64 = 19.0;
}
