//! The labels of one arrow, set as a block: a list for finite automata, otherwise a rule to a line.

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Label, Machine, RuleId};

use super::LabelFigure;
use crate::{Point, Rect, font};

const SIZE: f64 = 19.0;
const LINE: f64 = 24.0;
const WIDEST_LIST: f64 = 130.0;

pub(crate) struct LabelBlock {
    pub size: Point,
    /// Placed around the origin.
    labels: Vec<LabelFigure>,
}

impl LabelBlock {
    pub const TEXT_SIZE: f64 = SIZE;

    pub fn new(machine: &Machine, text: &Typesetter, rules: &[RuleId]) -> Self {
        let separator = font::width(&font::runs(&Prose::math(", ")), SIZE);
        let mut lines: Vec<Vec<LabelFigure>> = Vec::new();
        for (index, &rule) in rules.iter().enumerate() {
            let in_list = matches!(machine[rule].label, Label::Finite(_));
            let mut label = text.caption(rule);
            let width = font::width(&font::runs(&label), SIZE);
            if in_list && index + 1 < rules.len() {
                label.push(Prose::math(","));
            }
            let next_x =
                lines.last().and_then(|line| line.last()).map(|last| last.bounds.max.x + separator);
            let x = next_x.filter(|x| in_list && x + width <= WIDEST_LIST).unwrap_or_else(|| {
                lines.push(Vec::new());
                0.0
            });
            let row = lines.len() - 1;
            let corner = Point::new(x, row as f64 * LINE);
            let bounds = Rect::spanning(corner, corner + Point::new(width, LINE));
            lines[row].push(LabelFigure { rule, text: font::runs(&label), bounds });
        }
        let mut size = Point::new(0.0, lines.len() as f64 * LINE);
        for line in &mut lines {
            let width = line.last().map_or(0.0, |last| last.bounds.max.x);
            shift(line, Point::new(width, size.y) * -0.5);
            size.x = size.x.max(width);
        }
        Self { size, labels: lines.concat() }
    }

    /// Its place when set beside `point`, in the direction `away`.
    pub fn beside(&self, point: Point, away: Point) -> Rect {
        let reach = (away.x.abs() * (self.size.x + 8.0) + away.y.abs() * self.size.y) / 2.0;
        Rect::centered(point + away * (reach + 3.0), self.size)
    }

    pub fn placed(mut self, center: Point) -> Vec<LabelFigure> {
        shift(&mut self.labels, center);
        self.labels
    }
}

fn shift(labels: &mut [LabelFigure], by: Point) {
    for label in labels {
        label.bounds = Rect { min: label.bounds.min + by, max: label.bounds.max + by };
    }
}
