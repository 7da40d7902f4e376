//! A lesson as data: boards whose parts come and go, and steps that say which boards show and which parts are lit.

use std::ops::Range;

use deltastar_core::Verdict;
use deltastar_core::describe::Prose;
use deltastar_diagram::{Artwork, Ink, Rect, Shape, Tone};
use deltastar_formats::Setting;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    pub panels: Vec<Panel>,
    /// There is at least one.
    pub steps: Vec<Step>,
    /// The answer, shown at the last step.
    pub ending: Option<Ending>,
    pub product: Option<Product>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub title: Prose,
    pub style: Style,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Style {
    /// Row 0 and column 0 are headings.
    Table,
    /// A table whose rows differ in length.
    Triangle,
    /// The cells of a row run on as one line.
    Lines,
    /// A row is a left side and its alternatives.
    Rules,
    /// Rows of boxes, as on a tape.
    Strip,
    Picture {
        bounds: Rect,
        tikz: String,
        /// The same in words, as lines with their depths.
        outline: Vec<(usize, Prose)>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    /// The steps at which it is there.
    pub steps: Range<u32>,
    /// How it looks while no step marks it.
    pub tone: Tone,
    pub content: Content,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Content {
    Cell {
        row: u32,
        column: u32,
        text: Prose,
    },
    Shapes {
        /// What a screen reader calls it; empty for a mere line.
        name: String,
        /// The room behind a piece of text, which is washed when it is lit.
        plate: Option<Rect>,
        shapes: Vec<(Ink, Shape)>,
    },
}

/// A board, and a place among its parts.
pub type PartId = (u32, u32);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub sentence: Prose,
    pub formulas: Vec<Prose>,
    pub panels: Vec<u32>,
    pub marks: Vec<(PartId, Tone)>,
    /// What a student who tries it alone must answer before this step shows.
    pub question: Option<Question>,
    pub offers: Vec<Offer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub prompt: Prose,
    /// The form of an answer.
    pub sample: String,
    pub panels: Vec<u32>,
    /// The parts of the step that are not part of the answer.
    pub early: Vec<PartId>,
    pub marks: Vec<(PartId, Tone)>,
}

/// A choice that changes a setting of the lesson, which is then worked out again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    /// Empty if it is only taken by clicking its part.
    pub label: Prose,
    pub target: OfferTarget,
    pub value: String,
    pub part: Option<PartId>,
    /// If the user types the end of the value: what the field starts with, and a sample.
    pub typed: Option<[String; 2]>,
    /// Where the lesson goes on.
    pub step: u32,
}

/// What an [`Offer`] sets to its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum OfferTarget {
    Setting(Setting),
    /// The input of the document that the lesson stands beside.
    Input,
    /// The body of that document.
    Body,
}

impl From<Setting> for OfferTarget {
    fn from(setting: Setting) -> Self {
        Self::Setting(setting)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ending {
    pub title: String,
    /// For a question, its yes and no are accept and reject.
    pub verdict: Verdict,
    pub grounds: Prose,
}

/// What a construction made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Product {
    /// Such as "DFA".
    pub name: String,
    pub source: String,
}

/// A cell that is on a board: its place among the parts, its column and its text.
pub type Shown<'a> = (u32, u32, &'a Prose);

impl Panel {
    fn parts_at(&self, step: usize) -> impl Iterator<Item = (u32, &Part)> {
        (0..).zip(&self.parts).filter(move |(_, part)| part.steps.contains(&(step as u32)))
    }

    /// The rows that have something in them, each with its cells in order.
    pub fn rows(&self, shows: &dyn Fn(u32) -> bool) -> Vec<Vec<Shown<'_>>> {
        let cells = (0..).zip(&self.parts).filter(|own| shows(own.0)).filter_map(
            |(place, part)| match &part.content {
                Content::Cell { row, column, text } => Some((*row, (place, *column, text))),
                Content::Shapes { .. } => None,
            },
        );
        let mut cells = Vec::from_iter(cells);
        cells.sort_by_key(|&(row, (_, column, _))| (row, column));
        let rows = cells
            .chunk_by(|a, b| a.0 == b.0)
            .map(|row| Vec::from_iter(row.iter().map(|cell| cell.1)));
        rows.filter(|row| self.style != Style::Rules || row.len() > 1).collect()
    }

    pub fn is_table(&self) -> bool {
        matches!(self.style, Style::Table | Style::Triangle)
    }

    /// How many columns it ever has.
    pub fn columns(&self) -> u32 {
        let end = |part: &Part| {
            if let Content::Cell { column, .. } = part.content { column + 1 } else { 0 }
        };
        self.parts.iter().map(end).max().unwrap_or(0)
    }

    /// A picture as it stands at a step, with nothing lit.
    pub fn artwork(&self, step: usize) -> Option<Artwork> {
        let Style::Picture { bounds, .. } = self.style else { return None };
        let mut artwork = Artwork { bounds, strokes: Vec::new() };
        for (_, part) in self.parts_at(step) {
            if let Content::Shapes { shapes, .. } = &part.content {
                artwork.draw(part.tone, shapes.clone());
            }
        }
        Some(artwork)
    }
}
