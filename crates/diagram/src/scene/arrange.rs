//! Chooses each arrow's bend, each loop's side and each label's place.
//!
//! Every item has a short list of candidates, best-looking first, and takes the one that collides least with what
//! is already there. A second round lets early items give way to later ones, and then arrows that are still in
//! the way of a label bend further. The cost is quadratic, so diagrams too
//! crowded to read anyway take each first candidate.

use std::collections::BTreeMap;

use super::{EdgeFigure, Ends, LabelBlock, NoteFigure, StateFigure, routes};
use crate::geometry::segments_cross;
use crate::{Bend, Curve, Point, Rect};

const MOST_ARROWS_TO_SEARCH: usize = 160;
const MOST_ARROWS_TO_MEND: usize = 90;
const MOST_MENDS: usize = 40;
const ARCS: [i32; 8] = [21, 42, 62, 84, 110, 140, 180, 230];
const LOOP_SIDES: [i32; 8] = [90, 270, 0, 180, 45, 135, 315, 225];
const START_SIDES: [i32; 8] = [180, 135, 225, 90, 270, 45, 315, 0];
const LABEL_SPOTS: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

/// Costs, against 1 for each place down a list of candidates.
const COVERS: f64 = 200.0;
const CROSSED_LABEL: f64 = 60.0;
const CROSSING: f64 = 3.0;
const CROWDS: f64 = 12.0;

#[derive(Clone, Copy)]
struct Line {
    curve: Curve,
    points: [Point; 12],
    bounds: Rect,
}

impl From<Curve> for Line {
    fn from(curve: Curve) -> Self {
        let points = curve.flattened();
        Self { curve, points, bounds: Rect::around(points).unwrap_or_default().grown(1.0) }
    }
}

#[derive(Clone, Copy)]
struct Route {
    ends: Ends,
    chosen: Option<Bend>,
    has_opposite: bool,
}

struct Board<'a> {
    states: &'a [StateFigure],
    notes: &'a [NoteFigure],
    /// By arrow, and then the start arrows. An item is taken out while its place is chosen.
    lines: Vec<Option<Line>>,
    labels: Vec<Option<Rect>>,
    searches: bool,
}

pub(super) fn arrange(
    states: &mut [StateFigure],
    blocks: Vec<(Ends, LabelBlock)>,
    bends: &BTreeMap<Ends, Bend>,
    notes: &[NoteFigure],
) -> Vec<EdgeFigure> {
    let count = blocks.len();
    let searches = count <= MOST_ARROWS_TO_SEARCH;
    let mut board =
        Board { states, notes, lines: vec![None; count], labels: vec![None; count], searches };
    let (loops, arrows): (Vec<_>, Vec<_>) =
        (0..count).partition(|&index| blocks[index].0.0 == blocks[index].0.1);
    let span = |&index: &usize| {
        let (from, to) = blocks[index].0;
        states[from.index()].center.distance(states[to.index()].center) as u64
    };
    let mut arrows = Vec::from_iter(arrows);
    arrows.sort_by_key(span);
    let routes = |index: usize| {
        let ends = blocks[index].0;
        let has_opposite = blocks.binary_search_by_key(&(ends.1, ends.0), |block| block.0).is_ok();
        Route {
            ends,
            chosen: bends.get(&ends).copied().filter(|bend| matches!(bend, Bend::Curve { .. })),
            has_opposite,
        }
    };
    for &index in &arrows {
        let route = routes(index);
        board.lines[index] =
            Some(board.best(board.candidates(route), |line| board.route_cost(route, line)));
    }
    for state in states.iter().filter(|state| state.start_arrow.is_some()) {
        let candidates =
            START_SIDES.iter().map(|&side| Line::from(routes::start_arrow(state, side)));
        let line = board.best(candidates, |line| board.clutter(line, state));
        board.lines.push(Some(line));
    }
    for _ in 0..if searches { 2 } else { 1 } {
        for &index in &loops {
            board.place_loop(index, &blocks[index], bends.get(&blocks[index].0));
        }
        for &index in &arrows {
            board.labels[index] = None;
            board.labels[index] = board.lines[index]
                .map(|line| board.best_label(index, &line.curve, &blocks[index].1));
        }
    }
    let mut mends = if count <= MOST_ARROWS_TO_MEND { MOST_MENDS } else { 0 };
    for &index in [&arrows, &loops].repeat(3).into_iter().flatten() {
        if mends > 0 && board.is_in_the_way(index) {
            mends -= 1;
            match &blocks[index] {
                block if block.0.0 == block.0.1 => {
                    board.place_loop(index, block, bends.get(&block.0))
                }
                block => board.mend(index, routes(index), &block.1),
            }
        }
    }
    let Board { lines, labels, .. } = board;
    let mut curves = lines.into_iter().flatten().map(|line| line.curve);
    let placed = blocks.into_iter().zip(labels.into_iter().flatten()).zip(&mut curves);
    let edges = placed.map(|(((ends, block), at), curve)| EdgeFigure {
        ends,
        curve,
        labels: block.placed(at.center()),
    });
    let edges = edges.collect();
    states
        .iter_mut()
        .filter_map(|state| state.start_arrow.as_mut())
        .zip(curves)
        .for_each(|(arrow, curve)| *arrow = curve);
    edges
}

impl Board<'_> {
    /// There is always a first candidate.
    fn best<T>(&self, mut candidates: impl Iterator<Item = T>, cost: impl Fn(&T) -> f64) -> T {
        let mut best = candidates.next().expect("every list of candidates has a first");
        let mut least = if self.searches { cost(&best) } else { 0.0 };
        let mut rank = 1.0;
        while rank < least
            && let Some(candidate) = candidates.next()
        {
            let total = rank + cost(&candidate);
            if total < least {
                (best, least) = (candidate, total);
            }
            rank += 1.0;
        }
        best
    }

    fn candidates(
        &self,
        Route { ends, chosen, has_opposite }: Route,
    ) -> impl Iterator<Item = Line> {
        let (from, to) = (&self.states[ends.0.index()], &self.states[ends.1.index()]);
        let arcs = (!has_opposite)
            .then_some(0)
            .into_iter()
            .chain(ARCS.iter().flat_map(|&arc| [arc, -arc]));
        let bends = chosen.into_iter().chain(
            arcs.filter(move |_| chosen.is_none()).map(|across| Bend::Curve { across, along: 0 }),
        );
        bends.map(|bend| routes::curve(from, to, bend).into())
    }

    fn route_cost(&self, Route { ends, has_opposite, .. }: Route, line: &Line) -> f64 {
        let (from, to) = (&self.states[ends.0.index()], &self.states[ends.1.index()]);
        let hits =
            |margin| routes::states_hit(&line.points, ends, self.states.iter(), margin) as f64;
        let near = self.lines_near(line.bounds);
        let tangles = near.map(|other| {
            let crosses = line.points.windows(2).any(|a| {
                other.bounds.meets(Rect::spanning(a[0], a[1]).grown(0.01))
                    && other.points.windows(2).any(|b| segments_cross(a[0], a[1], b[0], b[1]))
            });
            let runs_beside =
                [3, 5, 8].iter().all(|&at| line.points[at].distance_to_line(&other.points) < 14.0);
            f64::from(crosses) * CROSSING + f64::from(runs_beside) * CROSSED_LABEL
        });
        // An arrow that curves to its right would leave no room for the label of the one coming back.
        let is_on_wrong_side = has_opposite
            && (line.curve.at(0.5) - from.center).dot((to.center - from.center).left()) < 0.0;
        f64::from(is_on_wrong_side) * CROSSED_LABEL
            + hits(4.0) * COVERS
            + hits(16.0) * CROWDS
            + tangles.sum::<f64>()
    }

    fn labels_crossed(&self, line: &Line) -> usize {
        self.labels
            .iter()
            .flatten()
            .filter(|label| label.meets(line.bounds) && label.meets_line(&line.points))
            .count()
    }

    fn is_in_the_way(&mut self, index: usize) -> bool {
        let Some((line, label)) = self.lines[index].zip(self.labels[index].take()) else {
            return false;
        };
        let collides = self.labels_crossed(&line) > 0 || self.collisions(label) > 0.0;
        self.labels[index] = Some(label);
        collides
    }

    /// Chooses an arrow's bend and its label's place together.
    fn mend(&mut self, index: usize, route: Route, block: &LabelBlock) {
        (self.lines[index], self.labels[index]) = (None, None);
        let candidates =
            self.candidates(route).map(|line| (line, self.best_label(index, &line.curve, block)));
        let (line, label) = self.best(candidates, |(line, label)| {
            let crossed = self.labels_crossed(line) + usize::from(label.meets_line(&line.points));
            self.route_cost(route, line)
                + crossed as f64 * CROSSED_LABEL
                + self.label_cost(*label, index)
        });
        (self.lines[index], self.labels[index]) = (Some(line), Some(label));
    }

    fn lines_near(&self, area: Rect) -> impl Iterator<Item = &Line> {
        self.lines.iter().flatten().filter(move |line| line.bounds.meets(area))
    }

    /// The cost of a loop or a start arrow on `state`.
    fn clutter(&self, line: &Line, state: &StateFigure) -> f64 {
        let others = self.states.iter().filter(|other| !std::ptr::eq(*other, state));
        let touched = others
            .filter(|other| line.bounds.meets_circle(other.center, other.radius + 8.0))
            .count();
        let crossed = self.lines_near(line.bounds.grown(9.0)).filter(|other| {
            line.points.iter().any(|point| point.distance_to_line(&other.points) < 9.0)
        });
        let labels =
            self.labels.iter().flatten().filter(|label| label.grown(2.0).meets_line(&line.points));
        touched as f64 * COVERS + (crossed.count() + labels.count()) as f64 * CROSSED_LABEL
    }

    fn collisions(&self, area: Rect) -> f64 {
        let states = self
            .states
            .iter()
            .filter(|state| area.meets_circle(state.center, state.radius))
            .count();
        let boxes = self.labels.iter().flatten().chain(self.notes.iter().map(|note| &note.bounds));
        let covered = states + boxes.filter(|other| area.meets(**other)).count();
        let crossed = self.lines_near(area).filter(|line| area.meets_line(&line.points)).count();
        covered as f64 * COVERS + crossed as f64 * CROSSED_LABEL
    }

    fn label_cost(&self, place: Rect, own: usize) -> f64 {
        // A label close to something else may be read as part of it.
        let roomy = Rect::centered(place.center(), place.size() + Point::new(16.0, 2.0));
        let crowding = self.collisions(roomy) / 15.0;
        let others = self
            .lines
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != own)
            .filter_map(|(_, line)| line.as_ref());
        let rivals = others.filter(|line| {
            line.bounds.meets(place.grown(11.0)) && place.grown(11.0).meets_line(&line.points)
        });
        rivals.count() as f64 * CROWDS
            + if crowding == 0.0 { 0.0 } else { crowding + self.collisions(place) }
    }

    fn place_loop(
        &mut self,
        index: usize,
        (ends, block): &(Ends, LabelBlock),
        chosen: Option<&Bend>,
    ) {
        (self.lines[index], self.labels[index]) = (None, None);
        let state = &self.states[ends.0.index()];
        let sides = if let Some(Bend::Loop { degrees }) = chosen {
            std::slice::from_ref(degrees)
        } else {
            &LOOP_SIDES
        };
        let candidates = sides.iter().map(|&degrees| {
            let curve = routes::curve(state, state, Bend::Loop { degrees });
            (Line::from(curve), block.beside(curve.at(0.5), Point::towards(degrees.into())))
        });
        let (line, label) = self.best(candidates, |(line, label)| {
            self.clutter(line, state) + self.label_cost(*label, index)
        });
        (self.lines[index], self.labels[index]) = (Some(line), Some(label));
    }

    fn best_label(&self, index: usize, curve: &Curve, block: &LabelBlock) -> Rect {
        let [start, .., end] = curve.0;
        let left = (end - start).unit().left();
        let bulge = (curve.at(0.5) - start).dot(left);
        // Outside a bend; above a straight arrow, or right of an upright one.
        let left_first = if bulge.abs() > 2.0 {
            bulge > 0.0
        } else {
            left.y < -0.01 || (left.y < 0.01 && left.x > 0.0)
        };
        let sides = if left_first { [1.0, -1.0] } else { [-1.0, 1.0] };
        let near_middle_first =
            [&LABEL_SPOTS[..3], &LABEL_SPOTS[3..]].into_iter().flat_map(|spots| {
                sides.into_iter().flat_map(move |side| spots.iter().map(move |&t| (t, side)))
            });
        let candidates = near_middle_first
            .map(|(t, side)| block.beside(curve.at(t), curve.direction(t).left() * side));
        self.best(candidates, |&place| self.label_cost(place, index))
    }
}
