//! The bundled mathematics font, and how wide text is in it.
//!
//! `scripts/make_fonts.py` writes the font's files.

use deltastar_core::describe::{Prose, Span, split_subscript};
use serde::{Deserialize, Serialize};

pub const FONT_FAMILY: &str = "Deltastar Math";
/// The font as WOFF2.
pub static FONT_FILE: &[u8] = include_bytes!("../font/math.woff2");
/// The same font as OpenType with CFF outlines, for renderers other than browsers.
pub static OPENTYPE_FILE: &[u8] = include_bytes!("../font/math.otf");
/// Sorted pairs of a code point and its width, as little-endian `u16`s.
static WIDTHS: &[u8] = include_bytes!("../font/widths.bin");
/// The widths in that table are in thousandths of the font size.
const UNITS_PER_EM: f64 = 1000.0;

/// Characters that the font lacks come from the reader's fonts, so their widths are generous
/// guesses: one for the letters of alphabets, and one for signs, ideographs and emoji.
const GUESSED_LETTER_WIDTH: f64 = 0.65;
const GUESSED_SIGN_WIDTH: f64 = 1.1;

/// A stretch of text on the baseline or below it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TextRun {
    pub text: String,
    pub is_subscript: bool,
}

impl TextRun {
    /// A subscript's size and its drop below the baseline, as parts of the font size.
    pub const SUBSCRIPT_SIZE: f64 = 0.7;
    pub const SUBSCRIPT_DROP: f64 = 0.2;

    /// Returns each run with how far the baseline moves down before it, at this font size.
    pub fn with_shifts(runs: &[Self], size: f64) -> impl Iterator<Item = (&Self, f64)> {
        let mut previous_drop = 0.0;
        runs.iter().map(move |run| {
            let drop = if run.is_subscript { size * Self::SUBSCRIPT_DROP } else { 0.0 };
            let shift = drop - previous_drop;
            previous_drop = drop;
            (run, shift)
        })
    }

    /// Returns the run's width as a multiple of the font size.
    fn width(&self) -> f64 {
        let scale = if self.is_subscript { Self::SUBSCRIPT_SIZE } else { 1.0 };
        self.text.chars().map(advance).sum::<f64>() * scale
    }
}

/// Splits text into runs at the subscripts of its names.
pub fn runs(prose: &Prose) -> Vec<TextRun> {
    let mut runs: Vec<TextRun> = Vec::new();
    for span in &prose.0 {
        let (base, subscript) = match span {
            Span::Name(name) => split_subscript(name),
            Span::Text(text) | Span::Math(text) => (text.as_str(), ""),
        };
        match runs.last_mut() {
            Some(last) if !last.is_subscript => last.text.push_str(base),
            _ => runs.push(TextRun { text: base.to_owned(), is_subscript: false }),
        }
        if !subscript.is_empty() {
            runs.push(TextRun { text: subscript.to_owned(), is_subscript: true });
        }
    }
    runs
}

/// Returns the width of the runs at this font size.
pub fn width(runs: &[TextRun], size: f64) -> f64 {
    runs.iter().map(TextRun::width).sum::<f64>() * size
}

/// Returns the characters of the font, in order.
pub fn characters() -> impl Iterator<Item = char> {
    width_entries().iter().filter_map(|entry| char::from_u32(code_point(entry)))
}

/// Returns the width of a character as a multiple of the font size.
pub fn advance(character: char) -> f64 {
    let entries = width_entries();
    if let Ok(index) = entries.binary_search_by_key(&u32::from(character), code_point) {
        let [_, _, low, high] = entries[index];
        return f64::from(u16::from_le_bytes([low, high])) / UNITS_PER_EM;
    }
    match character {
        // Combining accents, the zero-width joiner and the selector of emoji take no room.
        '\u{300}'..='\u{36f}' | '\u{200d}' | '\u{fe0f}' => 0.0,
        ..'\u{2000}' => GUESSED_LETTER_WIDTH,
        _ => GUESSED_SIGN_WIDTH,
    }
}

fn width_entries() -> &'static [[u8; 4]] {
    let (entries, _) = WIDTHS.as_chunks();
    entries
}

fn code_point(&[low, high, _, _]: &[u8; 4]) -> u32 {
    u16::from_le_bytes([low, high]).into()
}
