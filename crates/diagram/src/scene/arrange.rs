//! Chooses each arrow's bend, each loop's side and each label's place.
//!
//! **Idea.** Every item has a short list of candidates, best-looking first, and greedily takes the
//! one that [collides least](super::costs) with what is already there. Arrows go first, from the
//! shortest to the longest, then start arrows, loops and labels. A second round lets early loops
//! and labels give way to later ones. Last, an arrow that is still in the way is mended: its bend
//! and its label's place are chosen anew, together.
//!
//! **Source.** Choosing among ranked candidates, greedily and then by local repair, is usual for
//! the labels of maps. See Christensen, Marks and Shieber, "An Empirical Study of Algorithms for
//! Point-Feature Label Placement" (1995).
//!
//! **Cost.** Each candidate is tested against everything, which is O(m (n + m)) in all for n states
//! and m arrows. So in a diagram that is too crowded to read anyway, each item takes its first
//! candidate untested, and the cost is that of sorting the arrows.

use std::collections::BTreeMap;

use super::costs::{Line, Obstacles};
use super::figures::{EdgeFigure, Ends, StateFigure};
use super::labels::LabelBlock;
use super::notes::NoteFigure;
use crate::{Bend, Curve, Point, Rect};

/// With more arrows than this, each item takes its first candidate.
const MAX_ARROWS_TO_SEARCH: usize = 160;
/// With more arrows than this, none is mended.
const MAX_ARROWS_TO_MEND: usize = 90;
/// A mend tries every place of a label on every bend, so a scene gets only this many.
const MAX_MENDS: usize = 40;
/// One mend can call for another, so the arrows are checked up to this many times.
const MAX_MENDING_PASSES: usize = 3;

/// How many pixels an arrow may bulge, to its left or else to its right.
const BULGES: [i32; 8] = [21, 42, 62, 84, 110, 140, 180, 230];
/// The sides of a state for a loop and for a start arrow, in degrees anticlockwise from the right.
const LOOP_SIDES: [i32; 8] = [90, 270, 0, 180, 45, 135, 315, 225];
const START_SIDES: [i32; 8] = [180, 135, 225, 90, 270, 45, 315, 0];
/// The places for a label along its curve. The middle ones are tried on both sides first.
const MIDDLE_SPOTS: &[f64] = &[0.5, 0.42, 0.58];
const OUTER_SPOTS: &[f64] = &[0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

/// An arrow counts as straight if it bulges by no more pixels than this.
const STRAIGHT_TOLERANCE: f64 = 2.0;
/// An arrow counts as upright if the sine of its tilt is below this.
const UPRIGHT_TOLERANCE: f64 = 0.01;

/// Returns an edge for each of the sorted `blocks`, and puts the states' start arrows in place.
pub(super) fn arrange(
    states: &mut [StateFigure],
    blocks: Vec<LabelBlock>,
    bends: &BTreeMap<Ends, Bend>,
    notes: &[NoteFigure],
) -> Vec<EdgeFigure> {
    let lines = vec![None; blocks.len()];
    let labels = vec![None; blocks.len()];
    let placed = Obstacles { states, notes, lines, labels };
    let mut arranger = Arranger { blocks: &blocks, bends, placed };
    arranger.place_everything();

    let Obstacles { lines, labels, .. } = arranger.placed;
    let mut curves = lines.into_iter().flatten().map(|line| line.curve);
    let mut edges = Vec::with_capacity(blocks.len());
    for (block, label) in blocks.into_iter().zip(labels) {
        let curve = curves.next().expect("every arrow has been placed");
        let center = label.expect("every label has been placed").center();
        edges.push(EdgeFigure { ends: block.ends, curve, labels: block.into_labels_at(center) });
    }
    for state in states {
        if state.start_arrow.is_some() {
            state.start_arrow = curves.next();
        }
    }
    edges
}

/// An arrow is known here by the index of its block of labels.
struct Arranger<'a> {
    blocks: &'a [LabelBlock],
    /// The bends that the author chose.
    bends: &'a BTreeMap<Ends, Bend>,
    placed: Obstacles<'a>,
}

impl Arranger<'_> {
    fn place_everything(&mut self) {
        let (loops, mut arrows): (Vec<_>, Vec<_>) =
            (0..self.blocks.len()).partition(|&arrow| self.is_loop(arrow));
        // Short arrows have the least room to bend, so they choose first.
        arrows.sort_by_key(|&arrow| {
            let (from, to) = self.end_states(arrow);
            from.center.distance(to.center) as u64
        });
        for &arrow in &arrows {
            self.place_line(arrow);
        }
        self.place_start_arrows();

        let rounds = if self.searches() { 2 } else { 1 };
        for _ in 0..rounds {
            for &arrow in &loops {
                self.place_loop(arrow);
            }
            for &arrow in &arrows {
                self.place_label(arrow);
            }
        }
        if self.blocks.len() <= MAX_ARROWS_TO_MEND {
            self.mend(&[arrows, loops].concat());
        }
    }

    fn place_line(&mut self, arrow: usize) {
        let ends = self.blocks[arrow].ends;
        let has_opposite = self.has_opposite(arrow);
        let line = self.cheapest(self.candidate_lines(arrow), |line| {
            self.placed.arrow_cost(line, ends, has_opposite)
        });
        self.placed.lines[arrow] = Some(line);
    }

    fn place_start_arrows(&mut self) {
        for (index, state) in self.placed.states.iter().enumerate() {
            if state.start_arrow.is_none() {
                continue;
            }
            let candidates =
                START_SIDES.iter().map(|&side| Line::new(state.start_arrow_from(side)));
            let line = self.cheapest(candidates, |line| self.placed.loop_cost(line, index));
            self.placed.lines.push(Some(line));
        }
    }

    /// Chooses a loop's side, which also decides the place of its label.
    fn place_loop(&mut self, arrow: usize) {
        self.take_out(arrow);
        let block = &self.blocks[arrow];
        let (state_id, _) = block.ends;
        let state = &self.placed.states[state_id.index()];
        let sides = match self.bends.get(&block.ends) {
            Some(Bend::Loop { degrees }) => std::slice::from_ref(degrees),
            _ => &LOOP_SIDES,
        };
        let candidates = sides.iter().map(|&degrees| {
            let curve = state.arrow_to(state, Bend::Loop { degrees });
            (Line::new(curve), block.beside(curve.at(0.5), Point::towards(degrees.into())))
        });
        let (line, label) = self.cheapest(candidates, |(line, label)| {
            self.placed.loop_cost(line, state_id.index()) + self.placed.label_cost(*label, arrow)
        });
        self.put_in(arrow, line, label);
    }

    fn place_label(&mut self, arrow: usize) {
        self.placed.labels[arrow] = None;
        if let Some(line) = &self.placed.lines[arrow] {
            self.placed.labels[arrow] = Some(self.best_label(arrow, &line.curve));
        }
    }

    /// Places anew those of the arrows that are in the way, until none is or the mends run out.
    fn mend(&mut self, arrows: &[usize]) {
        let mut mends = 0;
        for _ in 0..MAX_MENDING_PASSES {
            let mends_before = mends;
            for &arrow in arrows {
                if mends == MAX_MENDS || !self.is_in_the_way(arrow) {
                    continue;
                }
                mends += 1;
                if self.is_loop(arrow) {
                    self.place_loop(arrow);
                } else {
                    self.place_line_with_label(arrow);
                }
            }
            if mends == mends_before {
                return;
            }
        }
    }

    fn is_in_the_way(&mut self, arrow: usize) -> bool {
        // The label is taken out meanwhile, or it would collide with itself.
        let label = self.placed.labels[arrow].take();
        let is_in_the_way = match (&self.placed.lines[arrow], label) {
            (Some(line), Some(label)) => self.placed.is_in_the_way(line, label),
            _ => false,
        };
        self.placed.labels[arrow] = label;
        is_in_the_way
    }

    /// Chooses an arrow's bend and its label's place together.
    fn place_line_with_label(&mut self, arrow: usize) {
        self.take_out(arrow);
        let ends = self.blocks[arrow].ends;
        let has_opposite = self.has_opposite(arrow);
        let candidates =
            self.candidate_lines(arrow).map(|line| (line, self.best_label(arrow, &line.curve)));
        let (line, label) = self.cheapest(candidates, |(line, label)| {
            self.placed.arrow_cost(line, ends, has_opposite)
                + self.placed.crossed_labels_cost(line, *label)
                + self.placed.label_cost(*label, arrow)
        });
        self.put_in(arrow, line, label);
    }

    /// Returns the author's line for an arrow, or else lines that bulge more and more.
    fn candidate_lines(&self, arrow: usize) -> impl Iterator<Item = Line> {
        let mut bends = Vec::with_capacity(1 + 2 * BULGES.len());
        if let Some(&chosen @ Bend::Curve { .. }) = self.bends.get(&self.blocks[arrow].ends) {
            bends.push(chosen);
        } else {
            // Two straight arrows between the same states would lie on top of each other.
            if !self.has_opposite(arrow) {
                bends.push(Bend::Curve { across: 0, along: 0 });
            }
            for bulge in BULGES {
                bends.push(Bend::Curve { across: bulge, along: 0 });
                bends.push(Bend::Curve { across: -bulge, along: 0 });
            }
        }
        let (from, to) = self.end_states(arrow);
        bends.into_iter().map(move |bend| Line::new(from.arrow_to(to, bend)))
    }

    fn best_label(&self, arrow: usize, curve: &Curve) -> Rect {
        let block = &self.blocks[arrow];
        let side = if prefers_label_on_left(curve) { 1.0 } else { -1.0 };
        let groups = [
            (MIDDLE_SPOTS, side),
            (MIDDLE_SPOTS, -side),
            (OUTER_SPOTS, side),
            (OUTER_SPOTS, -side),
        ];
        let candidates = groups.into_iter().flat_map(|(spots, side)| {
            spots.iter().map(move |&t| block.beside(curve.at(t), curve.direction(t).left() * side))
        });
        self.cheapest(candidates, |&label| self.placed.label_cost(label, arrow))
    }

    /// Returns the candidate for which the sum of its cost and its rank in the list is least.
    fn cheapest<T>(&self, mut candidates: impl Iterator<Item = T>, cost: impl Fn(&T) -> f64) -> T {
        let mut best = candidates.next().expect("every list of candidates has a first");
        if !self.searches() {
            return best;
        }
        let mut best_total = cost(&best);
        let mut rank = 1.0;
        // A candidate whose rank alone is too much is not even made.
        while rank < best_total
            && let Some(candidate) = candidates.next()
        {
            let total = rank + cost(&candidate);
            if total < best_total {
                best = candidate;
                best_total = total;
            }
            rank += 1.0;
        }
        best
    }

    fn searches(&self) -> bool {
        self.blocks.len() <= MAX_ARROWS_TO_SEARCH
    }

    fn is_loop(&self, arrow: usize) -> bool {
        let (from, to) = self.blocks[arrow].ends;
        from == to
    }

    fn has_opposite(&self, arrow: usize) -> bool {
        let (from, to) = self.blocks[arrow].ends;
        self.blocks.binary_search_by_key(&(to, from), |block| block.ends).is_ok()
    }

    fn end_states(&self, arrow: usize) -> (&StateFigure, &StateFigure) {
        let (from, to) = self.blocks[arrow].ends;
        (&self.placed.states[from.index()], &self.placed.states[to.index()])
    }

    fn take_out(&mut self, arrow: usize) {
        self.placed.lines[arrow] = None;
        self.placed.labels[arrow] = None;
    }

    fn put_in(&mut self, arrow: usize, line: Line, label: Rect) {
        self.placed.lines[arrow] = Some(line);
        self.placed.labels[arrow] = Some(label);
    }
}

/// A label looks best outside a bend, above a straight arrow, and to the right of an upright one.
fn prefers_label_on_left(curve: &Curve) -> bool {
    let left = (curve.end() - curve.start()).unit().left();
    let bulge = (curve.at(0.5) - curve.start()).dot(left);
    if bulge.abs() > STRAIGHT_TOLERANCE {
        return bulge > 0.0;
    }
    left.y < -UPRIGHT_TOLERANCE || (left.y < UPRIGHT_TOLERANCE && left.x > 0.0)
}
