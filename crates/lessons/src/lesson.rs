//! A lesson as data: panels whose parts come and go, and steps that say which panels show and
//! which parts are lit.

use std::collections::BTreeMap;
use std::ops::Range;

use deltastar_core::Verdict;
use deltastar_core::describe::Prose;
use deltastar_diagram::{Artwork, Ink, Rect, Shape, Tone};
use deltastar_formats::Setting;
use serde::{Deserialize, Serialize};

/// The step at which a part that stays is wiped, and at which a concealed one appears.
pub const NEVER: u32 = u32::MAX;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    pub panels: Vec<Panel>,
    /// A lesson has at least one step.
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

/// The number of a panel, and a place among its parts.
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

/// A cell that is on a panel: its place among the parts, its column and its text.
pub type Shown<'a> = (u32, u32, &'a Prose);

impl Panel {
    /// Returns the rows that have something in them, each with its cells in order. `shows` tells
    /// by its place whether a part is there.
    pub fn rows(&self, shows: &dyn Fn(u32) -> bool) -> Vec<Vec<Shown<'_>>> {
        let mut rows = BTreeMap::<u32, Vec<Shown>>::new();
        for (place, part) in (0..).zip(&self.parts) {
            if let Content::Cell { row, column, text } = &part.content
                && shows(place)
            {
                rows.entry(*row).or_default().push((place, *column, text));
            }
        }
        let mut rows = Vec::from_iter(rows.into_values());
        for row in &mut rows {
            row.sort_by_key(|&(_, column, _)| column);
        }
        // A variable whose alternatives have all been wiped has no line.
        rows.retain(|row| self.style != Style::Rules || row.len() > 1);
        rows
    }

    pub fn is_table(&self) -> bool {
        matches!(self.style, Style::Table | Style::Triangle)
    }

    /// Returns the most columns that it has at any step.
    pub fn columns(&self) -> u32 {
        let end = |part: &Part| {
            if let Content::Cell { column, .. } = part.content { column + 1 } else { 0 }
        };
        self.parts.iter().map(end).max().unwrap_or(0)
    }

    /// Returns a picture as it stands at a step, with nothing lit.
    pub fn artwork(&self, step: usize) -> Option<Artwork> {
        let Style::Picture { bounds, .. } = self.style else { return None };
        let mut artwork = Artwork { bounds, strokes: Vec::new() };
        for part in &self.parts {
            if let Content::Shapes { shapes, .. } = &part.content
                && part.steps.contains(&(step as u32))
            {
                artwork.draw(part.tone, shapes.clone());
            }
        }
        Some(artwork)
    }
}
