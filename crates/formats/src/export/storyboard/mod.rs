//! A run as a series of pictures of one size: the diagram with its step lit, above the input, tapes or stack.

use deltastar_core::describe::{Notation, Prose, Typesetter, grouped};
use deltastar_core::{Frame, Kind, Run, Verdict};
use deltastar_diagram::{Artwork, Ink, Point, Rect, Scene, Shape, Tone, font};

use crate::MachineDocument;

const MOST_STEPS: u64 = 200;
/// A larger diagram could not be read in a frame.
const MOST_ITEMS: usize = 400;
const CELLS: i64 = 21;
const CELL: f64 = 36.0;
const ROW: f64 = 50.0;
const NAME_WIDTH: f64 = 64.0;
const WIDEST_FRAME: f64 = 1100.0;

pub struct Storyboard<'a> {
    pub(super) run: &'a Run,
    pub(super) text: Typesetter<'a>,
    pub(super) frames: Vec<Frame>,
    scene: Scene,
    /// How many cells a row has.
    cells: i64,
}

/// A row's name, and its cells from the left.
type Strip = (String, Vec<(Prose, Tone)>);

impl<'a> Storyboard<'a> {
    pub fn new(document: &MachineDocument, run: &'a Run, notation: Notation) -> Self {
        let machine = run.machine();
        let is_small = machine.states.len() + machine.rules.len() <= MOST_ITEMS;
        let scene = if is_small {
            document.scene(&document.positions(), notation)
        } else {
            Scene::default()
        };
        let frames = run.frames(0..=MOST_STEPS, CELLS as usize);
        let longest = frames
            .iter()
            .flat_map(|frame| [&frame.input, &frame.stack, &frame.output])
            .map(|part| part.extent.end)
            .max();
        let cells =
            if machine.kind.has_tape() { CELLS } else { longest.unwrap_or(0).clamp(1, CELLS) };
        Self { run, text: Typesetter::new(machine, notation), frames, scene, cells }
    }

    pub fn steps(&self) -> std::ops::Range<usize> {
        0..self.frames.len()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.run.last_step() <= MOST_STEPS
    }

    /// What is left out.
    pub fn remarks(&self) -> Vec<String> {
        let cut =
            format!("It shows the first {MOST_STEPS} of {} steps.", grouped(self.run.last_step()));
        let bare = "The diagram is too large to show at every step, so it is left out.".to_owned();
        [(!self.is_whole(), cut), (self.scene.states.is_empty(), bare)]
            .into_iter()
            .filter(|pair| pair.0)
            .map(|pair| pair.1)
            .collect()
    }

    /// The size of an animation's frames, in pixels.
    pub fn frame_size(&self) -> [u16; 2] {
        let size = self.frame(0).page().size();
        let size = size * (WIDEST_FRAME / size.x.max(size.y)).min(1.5);
        [size.x, size.y].map(|side| side.ceil() as u16)
    }

    /// The step's picture with its number and, at the end, the verdict.
    pub fn frame(&self, step: usize) -> Artwork {
        let mut artwork = self.picture(step);
        let (ending, tone) = (self.ending(step), self.tone(step));
        let mut caption =
            format!("Step {} of {}", grouped(step as u64), grouped(self.run.last_step()));
        caption.extend(ending.map(|verdict| format!(":  {}", verdict.title())));
        let at = Point::new(artwork.bounds.center().x, artwork.bounds.max.y + 34.0);
        artwork.draw(
            if ending.is_some() { tone } else { Tone::Plain },
            [lettering(&caption.into(), at, 20.0)],
        );
        artwork.bounds = artwork.bounds.union(Rect::centered(at, Point::new(340.0, 8.0)));
        artwork
    }

    pub(super) fn picture(&self, step: usize) -> Artwork {
        let (frame, bounds) = (&self.frames[step], self.scene.bounds().unwrap_or_default());
        let mut artwork = Artwork { bounds, strokes: Vec::new() };
        let lit = |is_lit: bool| if is_lit { Tone::Lit } else { Tone::Plain };
        artwork.draw(Tone::Plain, self.scene.notes.iter().flat_map(|note| note.shapes()));
        for edge in &self.scene.edges {
            artwork.draw(
                lit(edge.labels.iter().any(|label| frame.rules.contains(&label.rule))),
                edge.curve.arrow(),
            );
            edge.labels.iter().for_each(|label| {
                artwork.draw(lit(frame.rules.contains(&label.rule)), [label.shape()])
            });
        }
        for (id, state) in self.run.machine().state_ids().zip(&self.scene.states) {
            let tone = match self.tone(step) {
                _ if !frame.states.contains(&id) => Tone::Plain,
                Tone::Accept if !state.accepting && frame.states.len() > 1 => Tone::Lit,
                tone => tone,
            };
            artwork.draw(Tone::Plain, state.start_arrow.iter().flat_map(|curve| curve.arrow()));
            artwork.draw(tone, state.shapes());
        }
        let width = self.cells as f64 * CELL;
        for ((name, cells), row) in self.strips(frame).into_iter().zip(0..) {
            let corner = Point::new(
                bounds.center().x - width / 2.0,
                bounds.max.y + 24.0 + f64::from(row) * ROW,
            );
            artwork.draw(
                Tone::Plain,
                [lettering(
                    &name.into(),
                    corner + Point::new(-NAME_WIDTH / 2.0 - 4.0, CELL / 2.0),
                    16.0,
                )],
            );
            // The head's thicker outline goes on top of its neighbours'.
            let mut cells = Vec::from_iter(cells.into_iter().zip(0..));
            cells.sort_by_key(|((_, tone), _)| *tone == Tone::Lit);
            for ((symbol, tone), place) in cells {
                let center = corner + Point::new(f64::from(place) + 0.5, 0.5) * CELL;
                let size =
                    (20.0 * (CELL - 6.0) / font::width(&font::runs(&symbol), 20.0)).min(20.0);
                artwork.draw(
                    tone,
                    [(Ink::Cell, Shape::Box(Rect::centered(center, Point::new(CELL, CELL))))],
                );
                artwork.draw(Tone::Plain, [lettering(&symbol, center, size)]);
            }
            let area = Rect::spanning(
                corner - Point::new(NAME_WIDTH, 0.0),
                corner + Point::new(width + NAME_WIDTH, CELL),
            );
            artwork.bounds = artwork.bounds.union(area);
        }
        artwork
    }

    fn ending(&self, step: usize) -> Option<Verdict> {
        (step as u64 == self.run.last_step()).then(|| self.run.verdict())
    }

    fn tone(&self, step: usize) -> Tone {
        match self.ending(step) {
            Some(Verdict::Accept) => Tone::Accept,
            Some(Verdict::Reject) => Tone::Reject,
            _ => Tone::Lit,
        }
    }

    fn strips(&self, frame: &Frame) -> Vec<Strip> {
        let (machine, text) = (self.run.machine(), &self.text);
        // A row stands still until its head leaves it, and then turns a page.
        let window = |home: i64, head: i64| {
            let first = home + (head - home).div_euclid(self.cells) * self.cells;
            first..first + self.cells
        };
        let tone = |is_head: bool, is_past: bool| {
            if is_head {
                Tone::Lit
            } else if is_past {
                Tone::Faint
            } else {
                Tone::Plain
            }
        };
        if machine.kind.has_tape() {
            let is_bounded = machine.kind == Kind::Lba || machine.conventions.one_way;
            let home =
                if is_bounded { 0 } else { (frame.input.extent.end - self.cells).min(0) / 2 };
            let tapes = frame.tapes.iter().zip(1..).map(|(tape, number)| {
                let positions = window(home, tape.head)
                    .filter(|at| machine.kind != Kind::Lba || tape.cells.extent.contains(at));
                let cells = positions.map(|at| {
                    let symbol = tape.cells.get(at).unwrap_or(&machine.conventions.blank);
                    (
                        text.symbol(symbol),
                        tone(at == tape.head, *symbol == machine.conventions.blank),
                    )
                });
                (
                    if frame.tapes.len() > 1 {
                        format!("Tape {number}")
                    } else {
                        "Tape".to_owned()
                    },
                    cells.collect(),
                )
            });
            return tapes.collect();
        }
        let read = frame.read as i64;
        let input = window(0, read.min(frame.input.extent.end - 1).max(0)).filter_map(|at| {
            Some((text.symbol(frame.input.get(at)?), tone(at == read, at < read)))
        });
        let mut strips = vec![("Input".to_owned(), Vec::from_iter(input))];
        if machine.kind == Kind::Pda {
            let top_first = frame.stack.symbols.iter().rev().zip(0..self.cells);
            strips.push((
                "Stack".to_owned(),
                top_first
                    .map(|(symbol, depth)| (text.symbol(symbol), tone(depth == 0, false)))
                    .collect(),
            ));
        } else if machine.kind.is_transducer() {
            let written = window(0, (frame.output.extent.end - 1).max(0))
                .filter_map(|at| frame.output.get(at));
            strips.push((
                "Output".to_owned(),
                written.map(|symbol| (text.symbol(symbol), Tone::Plain)).collect(),
            ));
        }
        for (_, cells) in strips.iter_mut().filter(|strip| strip.1.is_empty()) {
            cells.push((text.empty_word(), Tone::Faint));
        }
        strips
    }
}

fn lettering(prose: &Prose, center: Point, size: f64) -> (Ink, Shape) {
    (
        Ink::Math,
        Shape::Text {
            at: center + Point::new(0.0, size * 0.26),
            size,
            centered: true,
            runs: font::runs(prose),
        },
    )
}
