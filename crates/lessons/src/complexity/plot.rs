//! Plots costs by the length of the input, with the curve that fits each machine's.

use deltastar_core::complexity::curves::{Curve, Fit, best_fit};
use deltastar_core::describe::{Prose, grouped};
use deltastar_core::math;
use deltastar_diagram::{Point, Tone};

use crate::builder::{LessonBuilder, Sketch};
use crate::lesson::PartId;

/// The colour of each machine.
pub const TONES: [Tone; 2] = [Tone::Violet, Tone::Teal];

const SIZE: Point = Point::new(340.0, 270.0);
/// A curve is cut off at this multiple of the plot's height.
const MAX_OVERSHOOT: f64 = 1.04;
const MAX_INTERVALS: u64 = 5;
const MAX_LENGTHS_PER_TICK: u64 = 10;

const TICK_TEXT_SIZE: f64 = 15.0;
const AXIS_TEXT_SIZE: f64 = 19.0;
const CURVE_TEXT_SIZE: f64 = 21.0;
/// A label is placed by its center, which moves by about this much with each character.
const HALF_CHARACTER_WIDTH: f64 = 4.0;
/// The gaps beside the labels of costs, under the plot, and before the names of the axis and of a
/// curve.
const COST_GAP: f64 = 12.0;
const LENGTH_GAP: f64 = 18.0;
const AXIS_NAME_GAP: f64 = 24.0;
const CURVE_NAME_GAP: f64 = 20.0;
/// The name of a curve keeps this far from the other's, and this far above the axis.
const NAME_SPACING: f64 = 24.0;
const NAME_CLEARANCE: f64 = 12.0;

/// The cost of one length.
pub struct Measurement {
    pub cost: u64,
    /// Whether every word was run, which a full dot shows.
    pub is_exhaustive: bool,
}

/// The parts of one machine on a plot. They are concealed at first.
pub struct Series {
    /// There is one for each length.
    pub dots: Vec<PartId>,
    /// The fitted line and its name.
    pub line: Vec<PartId>,
    pub curve: Option<Curve>,
}

/// Plots the measurements of each machine, which are for the lengths from 0 on.
pub fn plot(
    title: &str,
    machines: &[Vec<Measurement>],
    builder: &mut LessonBuilder,
) -> Vec<Series> {
    let mut plotter = Plotter::new(machines);
    let grid_lines = plotter.draw_grid();
    plotter.label_lengths();
    let sketched: Vec<_> = machines.iter().map(|machine| plotter.draw_series(machine)).collect();

    let (_, parts) = builder.sketch(title, plotter.sketch);
    // The lowest line is the axis.
    for &line in &grid_lines[1..] {
        builder.tint(parts[line], Tone::Faint);
    }
    let mut all = Vec::new();
    for (SketchedSeries { dots, line, curve }, tone) in sketched.into_iter().zip(TONES) {
        let [dots, line]: [Vec<_>; 2] =
            [dots, line].map(|indices| indices.iter().map(|&index| parts[index]).collect());
        for &part in dots.iter().chain(&line) {
            builder.tint(part, tone);
            builder.conceal([part]);
        }
        all.push(Series { dots, line, curve });
    }
    all
}

/// A [`Series`] whose parts are still indices in a sketch.
struct SketchedSeries {
    dots: Vec<usize>,
    line: Vec<usize>,
    curve: Option<Curve>,
}

/// Returns the least of 1, 2, 5, 10, 20 and so on that cuts the range up to `max` into few enough
/// intervals.
fn tick_interval(max: u64) -> u64 {
    let mut power = 1;
    loop {
        for interval in [power, 2 * power, 5 * power] {
            if interval >= max.div_ceil(MAX_INTERVALS) {
                return interval;
            }
        }
        power *= 10;
    }
}

struct Plotter {
    sketch: Sketch,
    /// The length at the right edge.
    max_length: usize,
    /// The cost at the top edge.
    max_cost: u64,
    cost_interval: u64,
    /// The height at which the last curve ended.
    last_end: Option<f64>,
}

impl Plotter {
    fn new(machines: &[Vec<Measurement>]) -> Self {
        let last_lengths = machines.iter().map(|machine| machine.len().saturating_sub(1));
        let costs = machines.iter().flatten().map(|measurement| measurement.cost);
        let highest = costs.fold(1, u64::max);
        let cost_interval = tick_interval(highest);
        Self {
            sketch: Sketch::default(),
            max_length: last_lengths.fold(1, usize::max),
            max_cost: highest.next_multiple_of(cost_interval),
            cost_interval,
            last_end: None,
        }
    }

    fn point(&self, length: usize, cost: f64) -> Point {
        let height = (cost / self.max_cost as f64).clamp(0.0, MAX_OVERSHOOT);
        Point::new(SIZE.x * length as f64 / self.max_length as f64, -SIZE.y * height)
    }

    /// Draws a labelled line across the plot at each tick, and returns the lines from the bottom.
    fn draw_grid(&mut self) -> Vec<usize> {
        let mut lines = Vec::new();
        for cost in (0..=self.max_cost).step_by(self.cost_interval as usize) {
            let left = self.point(0, cost as f64);
            let label = grouped(cost);
            let indent = COST_GAP + HALF_CHARACTER_WIDTH * label.len() as f64;
            self.sketch.text(left - Point::new(indent, 0.0), &Prose::math(label), TICK_TEXT_SIZE);
            lines.push(self.sketch.line(&[left, left + Point::new(SIZE.x, 0.0)]));
        }
        lines
    }

    fn label_lengths(&mut self) {
        let interval = tick_interval(self.max_length as u64).min(MAX_LENGTHS_PER_TICK);
        for length in (0..=self.max_length).step_by(interval as usize) {
            let center = self.point(length, 0.0) + Point::new(0.0, LENGTH_GAP);
            self.sketch.text(center, &Prose::math(length.to_string()), TICK_TEXT_SIZE);
        }
        let center = Point::new(SIZE.x + AXIS_NAME_GAP, LENGTH_GAP);
        self.sketch.text(center, &math!("n"), AXIS_TEXT_SIZE);
    }

    fn draw_series(&mut self, measurements: &[Measurement]) -> SketchedSeries {
        let costs: Vec<_> = measurements.iter().map(|measurement| measurement.cost).collect();
        let fit = best_fit(&costs);
        let line = fit.as_ref().map(|fit| self.draw_fit(fit)).unwrap_or_default();

        let mut dots = Vec::new();
        for (length, measurement) in measurements.iter().enumerate() {
            let center = self.point(length, measurement.cost as f64);
            dots.push(self.sketch.dot(center, measurement.is_exhaustive));
        }
        let in_words = Prose::commas(costs.iter().map(|cost| Prose::math(cost.to_string())));
        self.sketch.outline.push((0, in_words));
        SketchedSeries { dots, line, curve: fit.map(|fit| fit.curve) }
    }

    /// Draws the fitted line with its name at its end, and returns both.
    fn draw_fit(&mut self, fit: &Fit) -> Vec<usize> {
        let values = fit.values.iter().enumerate();
        let points: Vec<_> = values.map(|(length, &value)| self.point(length, value)).collect();
        let end = points[points.len() - 1];
        let y = match self.last_end {
            Some(other) if (other - end.y).abs() < NAME_SPACING => other - NAME_SPACING,
            _ => end.y,
        };
        self.last_end = Some(end.y);

        let name = fit.curve.name();
        let x = end.x + CURVE_NAME_GAP + HALF_CHARACTER_WIDTH * name.chars().count() as f64;
        let center = Point::new(x, y.min(-NAME_CLEARANCE));
        vec![
            self.sketch.line(&points),
            self.sketch.text(center, &Prose::math(name), CURVE_TEXT_SIZE),
        ]
    }
}
