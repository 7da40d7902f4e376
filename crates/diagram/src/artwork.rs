//! A finished picture for a file: shapes with their colours decided, which SVG, PDF and GIF draw.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Ink, Point, Rect, Scene, Shape};

/// The room around the picture on its page, in pixels.
const MARGIN: f64 = 20.0;

/// The widths of lines, in pixels. Whatever stands out is bold.
const LINE_WIDTH: f64 = 1.5;
const BOLD_LINE_WIDTH: f64 = 2.6;
const NOTE_EDGE_WIDTH: f64 = 1.0;
/// The cells of a tape stand close together, so their lines are this much thinner.
const CELL_THINNING: f64 = 0.5;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Artwork {
    pub bounds: Rect,
    /// The shapes are drawn in this order, from back to front.
    pub strokes: Vec<(Ink, Tone, Shape)>,
}

/// How something stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Plain,
    /// This marks what is happening now.
    Lit,
    Accept,
    Reject,
    Faint,
    /// This and the following hues only tell things apart.
    Violet,
    Teal,
    Amber,
    Rose,
    Olive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

pub struct Paint {
    pub fill: Option<Colour>,
    /// The colour and the width of the outline.
    pub outline: Option<(Colour, f64)>,
}

impl Colour {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const NOTE: Self = Self::hex(0xfff8dc);
    pub const NOTE_EDGE: Self = Self::hex(0xe6d595);

    const fn hex(value: u32) -> Self {
        let [_, red, green, blue] = value.to_be_bytes();
        Self([red, green, blue])
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self([red, green, blue]) = self;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl Tone {
    pub const HUES: [Self; 5] = [Self::Violet, Self::Teal, Self::Amber, Self::Rose, Self::Olive];
    pub const OF_RUNS: [Self; 5] =
        [Self::Plain, Self::Lit, Self::Accept, Self::Reject, Self::Faint];

    /// Returns the colour of lines and text, and then the pale one of areas, as in the light theme.
    pub fn colours(self) -> [Colour; 2] {
        match self {
            Self::Plain => [0x1a2033, 0xffffff],
            Self::Lit => [0x3b4fd8, 0xe8eafd],
            Self::Accept => [0x12703f, 0xe0f5e9],
            Self::Reject => [0xb9242f, 0xfde9ea],
            Self::Faint => [0x8f98b0, 0xeef0f5],
            Self::Violet => [0x7432b5, 0xf2e8fd],
            Self::Teal => [0x0a6873, 0xdcf4f6],
            Self::Amber => [0x875300, 0xfff3d6],
            Self::Rose => [0xa8246e, 0xfde7f3],
            Self::Olive => [0x55640c, 0xeff4d2],
        }
        .map(Colour::hex)
    }
}

impl Paint {
    pub fn of(ink: Ink, tone: Tone) -> Self {
        let [strong, pale] = tone.colours();
        let is_bold = !matches!(tone, Tone::Plain | Tone::Faint);
        let width = if is_bold { BOLD_LINE_WIDTH } else { LINE_WIDTH };
        match ink {
            Ink::Disc => Self { fill: Some(pale), outline: Some((strong, width)) },
            Ink::Cell => Self { fill: Some(pale), outline: Some((strong, width - CELL_THINNING)) },
            Ink::Line => Self { fill: None, outline: Some((strong, width)) },
            Ink::Arrowhead | Ink::Math | Ink::Writing => Self { fill: Some(strong), outline: None },
            Ink::Paper => Self {
                fill: Some(Colour::NOTE),
                outline: Some((Colour::NOTE_EDGE, NOTE_EDGE_WIDTH)),
            },
        }
    }
}

impl From<&Scene> for Artwork {
    fn from(scene: &Scene) -> Self {
        let mut artwork = Self { bounds: scene.bounds().unwrap_or_default(), strokes: Vec::new() };
        artwork.draw(Tone::Plain, scene.shapes());
        artwork
    }
}

impl Artwork {
    pub fn draw(&mut self, tone: Tone, shapes: impl IntoIterator<Item = (Ink, Shape)>) {
        self.strokes.extend(shapes.into_iter().map(|(ink, shape)| (ink, tone, shape)));
    }

    /// Returns the bounds with a margin, a whole number of pixels in size.
    pub fn page(&self) -> Rect {
        let grown = self.bounds.grown(MARGIN);
        let size = Point::new(grown.size().x.ceil(), grown.size().y.ceil());
        Rect { min: grown.min, max: grown.min + size }
    }
}
