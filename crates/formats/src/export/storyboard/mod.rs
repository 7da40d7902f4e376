//! A run as a series of pictures of one size: the diagram with its step lit, above the input, tapes
//! or stack.

mod strips;

use std::ops::Range;

use deltastar_core::describe::{Notation, Prose, Typesetter, grouped};
use deltastar_core::{Frame, RuleId, Run, Verdict};
use deltastar_diagram::{Artwork, Ink, Point, Rect, Scene, Shape, Tone, font};

use self::strips::{Cell, Strip, StripMaker};
use crate::MachineDocument;

/// The last step that is shown. More would make too long an animation or handout.
const MAX_STEPS: u64 = 200;
/// The most states and rules together. A larger diagram could not be read in a frame.
const MAX_DIAGRAM_ITEMS: usize = 400;
/// More cells would make a strip wider than most diagrams.
const MAX_CELLS_PER_STRIP: i64 = 21;
/// An animation's frames are enlarged by this factor, unless a side would pass the limit in pixels.
const FRAME_SCALE: f64 = 1.5;
const MAX_FRAME_SIDE: f64 = 1100.0;

// The lengths and font sizes of a picture, in pixels.
const GAP_ABOVE_STRIPS: f64 = 24.0;
const STRIP_SPACING: f64 = 50.0;
const STRIP_NAME_WIDTH: f64 = 64.0;
const STRIP_NAME_GAP: f64 = 4.0;
const STRIP_NAME_FONT_SIZE: f64 = 16.0;
const CELL_SIDE: f64 = 36.0;
const MAX_SYMBOL_WIDTH: f64 = 30.0;
const SYMBOL_FONT_SIZE: f64 = 20.0;
const GAP_ABOVE_CAPTION: f64 = 34.0;
const CAPTION_FONT_SIZE: f64 = 20.0;
/// Every caption gets the same room, so that all frames have one size.
const CAPTION_ROOM: Point = Point::new(340.0, 8.0);

/// How far the baseline is below the middle of the letters, as a share of the font size.
const BASELINE_DROP: f64 = 0.26;

pub struct Storyboard<'a> {
    pub(super) run: &'a Run,
    pub(super) typesetter: Typesetter<'a>,
    pub(super) frames: Vec<Frame>,
    /// The scene is empty if the diagram is too large.
    scene: Scene,
    cells_per_strip: i64,
}

impl<'a> Storyboard<'a> {
    pub fn new(document: &MachineDocument, run: &'a Run, notation: Notation) -> Self {
        let machine = run.machine();
        let scene = if machine.states.len() + machine.rules.len() <= MAX_DIAGRAM_ITEMS {
            document.scene(&document.positions(), notation)
        } else {
            Scene::default()
        };
        let frames = run.frames(0..=MAX_STEPS, MAX_CELLS_PER_STRIP as usize);
        let cells_per_strip = if machine.kind.has_tape() {
            MAX_CELLS_PER_STRIP
        } else {
            longest_word(&frames).clamp(1, MAX_CELLS_PER_STRIP)
        };
        Self { run, typesetter: Typesetter::new(machine, notation), frames, scene, cells_per_strip }
    }

    pub fn steps(&self) -> Range<usize> {
        0..self.frames.len()
    }

    /// Returns a sentence for each thing that is left out.
    pub fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if self.run.last_step() > MAX_STEPS {
            let all_steps = grouped(self.run.last_step());
            remarks.push(format!("It shows the first {MAX_STEPS} of {all_steps} steps."));
        }
        if self.scene.states.is_empty() {
            let remark = "The diagram is too large to show at every step, so it is left out.";
            remarks.push(remark.to_owned());
        }
        remarks
    }

    /// Returns the width and height of an animation's frames, in pixels.
    pub fn frame_size(&self) -> [u16; 2] {
        let size = self.frame(0).page().size();
        let scale = (MAX_FRAME_SIDE / size.x.max(size.y)).min(FRAME_SCALE);
        let scaled = size * scale;
        [scaled.x.ceil() as u16, scaled.y.ceil() as u16]
    }

    /// Returns the step's picture with its number and, at the end, the verdict.
    pub fn frame(&self, step: usize) -> Artwork {
        let mut caption =
            format!("Step {} of {}", grouped(step as u64), grouped(self.run.last_step()));
        let mut tone = Tone::Plain;
        if let Some(verdict) = self.verdict_at(step) {
            caption += &format!(":  {}", verdict.title());
            tone = self.tone_at(step);
        }

        let mut artwork = self.picture(step);
        let center =
            Point::new(artwork.bounds.center().x, artwork.bounds.max.y + GAP_ABOVE_CAPTION);
        artwork.draw(tone, [lettering(&caption.into(), center, CAPTION_FONT_SIZE)]);
        artwork.bounds = artwork.bounds.union(Rect::centered(center, CAPTION_ROOM));
        artwork
    }

    /// Returns the step's diagram and strips, without a caption.
    pub(super) fn picture(&self, step: usize) -> Artwork {
        let diagram = self.scene.bounds().unwrap_or_default();
        let mut artwork = Artwork { bounds: diagram, strokes: Vec::new() };
        for note in &self.scene.notes {
            artwork.draw(Tone::Plain, note.shapes());
        }
        self.draw_edges(&mut artwork, step);
        self.draw_states(&mut artwork, step);

        let maker = StripMaker {
            machine: self.run.machine(),
            typesetter: &self.typesetter,
            frame: &self.frames[step],
            cells_per_strip: self.cells_per_strip,
        };
        let width = self.cells_per_strip as f64 * CELL_SIDE;
        let left = diagram.center().x - width / 2.0;
        for (row, strip) in maker.strips().into_iter().enumerate() {
            let top = diagram.max.y + GAP_ABOVE_STRIPS + row as f64 * STRIP_SPACING;
            draw_strip(&mut artwork, strip, Point::new(left, top), width);
        }
        artwork
    }

    fn draw_edges(&self, artwork: &mut Artwork, step: usize) {
        let is_used = |rule: RuleId| self.frames[step].rules.contains(&rule);
        for edge in &self.scene.edges {
            let is_taken = edge.labels.iter().any(|label| is_used(label.rule));
            artwork.draw(if is_taken { Tone::Lit } else { Tone::Plain }, edge.curve.arrow());
            for label in &edge.labels {
                let tone = if is_used(label.rule) { Tone::Lit } else { Tone::Plain };
                artwork.draw(tone, [label.shape()]);
            }
        }
    }

    fn draw_states(&self, artwork: &mut Artwork, step: usize) {
        let active = &self.frames[step].states;
        let active_tone = self.tone_at(step);
        for (id, state) in self.run.machine().state_ids().zip(&self.scene.states) {
            if let Some(curve) = &state.start_arrow {
                artwork.draw(Tone::Plain, curve.arrow());
            }
            let tone = if !active.contains(&id) {
                Tone::Plain
            } else if active_tone == Tone::Accept && !state.accepting && active.len() > 1 {
                // Of a set of states, only the accepting ones are why the word is accepted.
                Tone::Lit
            } else {
                active_tone
            };
            artwork.draw(tone, state.shapes());
        }
    }

    /// Returns the verdict if `step` is the run's last.
    fn verdict_at(&self, step: usize) -> Option<Verdict> {
        (step as u64 == self.run.last_step()).then(|| self.run.verdict())
    }

    fn tone_at(&self, step: usize) -> Tone {
        match self.verdict_at(step) {
            Some(Verdict::Accept) => Tone::Accept,
            Some(Verdict::Reject) => Tone::Reject,
            _ => Tone::Lit,
        }
    }
}

/// Returns the greatest length that the input, the stack or the output has in any frame.
fn longest_word(frames: &[Frame]) -> i64 {
    let words = frames.iter().flat_map(|frame| [&frame.input, &frame.stack, &frame.output]);
    words.map(|word| word.extent.end).max().unwrap_or(0)
}

/// Draws a strip whose first cell has its top left at `corner`.
fn draw_strip(artwork: &mut Artwork, strip: Strip, corner: Point, width: f64) {
    let name_offset = Point::new(-STRIP_NAME_WIDTH / 2.0 - STRIP_NAME_GAP, CELL_SIDE / 2.0);
    let name = lettering(&strip.name.into(), corner + name_offset, STRIP_NAME_FONT_SIZE);
    artwork.draw(Tone::Plain, [name]);

    // The head's thicker outline goes on top of its neighbours'.
    let mut cells: Vec<_> = strip.cells.iter().enumerate().collect();
    cells.sort_by_key(|(_, cell)| cell.tone == Tone::Lit);
    for (column, cell) in cells {
        draw_cell(artwork, cell, corner + Point::new(column as f64 + 0.5, 0.5) * CELL_SIDE);
    }

    // The room for the name is kept on both sides, so that the cells stay centred.
    let area = Rect::spanning(
        corner - Point::new(STRIP_NAME_WIDTH, 0.0),
        corner + Point::new(width + STRIP_NAME_WIDTH, CELL_SIDE),
    );
    artwork.bounds = artwork.bounds.union(area);
}

fn draw_cell(artwork: &mut Artwork, cell: &Cell, center: Point) {
    let square = Rect::centered(center, Point::new(CELL_SIDE, CELL_SIDE));
    artwork.draw(cell.tone, [(Ink::Cell, Shape::Box(square))]);

    // A long symbol shrinks to fit.
    let full_width = font::width(&font::runs(&cell.symbol), SYMBOL_FONT_SIZE);
    let font_size = (SYMBOL_FONT_SIZE * MAX_SYMBOL_WIDTH / full_width).min(SYMBOL_FONT_SIZE);
    artwork.draw(Tone::Plain, [lettering(&cell.symbol, center, font_size)]);
}

fn lettering(prose: &Prose, center: Point, size: f64) -> (Ink, Shape) {
    let at = center + Point::new(0.0, size * BASELINE_DROP);
    (Ink::Math, Shape::Text { at, size, centered: true, runs: font::runs(prose) })
}
