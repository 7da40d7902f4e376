//! Sets the labels of one arrow as a block: a list for finite automata, otherwise a rule to a line.
//!
//! All sizes are in pixels.

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Label, Machine, RuleId};

use super::figures::{Ends, LabelFigure};
use crate::{Point, Rect, font};

const LINE_HEIGHT: f64 = 24.0;
/// A list goes on in the next line when it would grow wider than this.
const MAX_LIST_WIDTH: f64 = 130.0;
/// The room between a block and its arrow.
const ARROW_GAP: f64 = 3.0;
/// The further room to the left and right together. A line's height has its own above and below.
const SIDE_PADDING: f64 = 8.0;

pub(crate) struct LabelBlock {
    pub ends: Ends,
    pub size: Point,
    /// The labels are placed around the origin.
    labels: Vec<LabelFigure>,
}

/// Returns a block for each arrow, sorted by their ends.
pub(crate) fn label_blocks(machine: &Machine, text: &Typesetter) -> Vec<LabelBlock> {
    let ends = |&id: &RuleId| (machine[id].from, machine[id].to);
    let mut rules: Vec<_> = machine.rule_ids().collect();
    rules.sort_by_key(ends);
    rules
        .chunk_by(|a, b| ends(a) == ends(b))
        .map(|rules| LabelBlock::centred(ends(&rules[0]), set_in_lines(machine, text, rules)))
        .collect()
}

/// Sets the labels flush left, with the origin as their top left corner.
fn set_in_lines(machine: &Machine, text: &Typesetter, rules: &[RuleId]) -> Vec<Vec<LabelFigure>> {
    let separator_width = width_of(&Prose::math(", "));
    let mut lines: Vec<Vec<LabelFigure>> = Vec::new();
    let mut x = 0.0;
    for (index, &rule) in rules.iter().enumerate() {
        let is_in_list = matches!(machine[rule].label, Label::Finite(_));
        let mut caption = text.caption(rule);
        let width = width_of(&caption);
        if is_in_list && index + 1 < rules.len() {
            caption.push(Prose::math(","));
        }

        if lines.is_empty() || !is_in_list || x + width > MAX_LIST_WIDTH {
            lines.push(Vec::new());
            x = 0.0;
        }
        let row = lines.len() - 1;
        let corner = Point::new(x, row as f64 * LINE_HEIGHT);
        let bounds = Rect::spanning(corner, corner + Point::new(width, LINE_HEIGHT));
        lines[row].push(LabelFigure { rule, text: font::runs(&caption), bounds });
        x = bounds.max.x + separator_width;
    }
    lines
}

fn width_of(text: &Prose) -> f64 {
    font::width(&font::runs(text), LabelFigure::FONT_SIZE)
}

impl LabelBlock {
    /// Centres each line, and the lines together, on the origin.
    fn centred(ends: Ends, lines: Vec<Vec<LabelFigure>>) -> Self {
        let mut size = Point::new(0.0, lines.len() as f64 * LINE_HEIGHT);
        let mut labels = Vec::new();
        for mut line in lines {
            let width = line.last().map_or(0.0, |last| last.bounds.max.x);
            shift(&mut line, Point::new(width, size.y) * -0.5);
            size.x = size.x.max(width);
            labels.append(&mut line);
        }
        Self { ends, size, labels }
    }

    /// Returns the block's bounds when it is set beside `point`, in the unit direction `away`.
    pub fn beside(&self, point: Point, away: Point) -> Rect {
        let extent = away.x.abs() * (self.size.x + SIDE_PADDING) + away.y.abs() * self.size.y;
        Rect::centered(point + away * (extent / 2.0 + ARROW_GAP), self.size)
    }

    pub fn into_labels_at(mut self, center: Point) -> Vec<LabelFigure> {
        shift(&mut self.labels, center);
        self.labels
    }
}

fn shift(labels: &mut [LabelFigure], by: Point) {
    for label in labels {
        label.bounds = Rect { min: label.bounds.min + by, max: label.bounds.max + by };
    }
}
