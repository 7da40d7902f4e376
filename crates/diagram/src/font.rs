//! The bundled mathematics font, and how wide text is in it. `scripts/make_fonts.py` writes these files.

use deltastar_core::describe::{Prose, Span, split_subscript};
use serde::{Deserialize, Serialize};

pub const FONT_FAMILY: &str = "Deltastar Math";
/// WOFF2.
pub static FONT_FILE: &[u8] = include_bytes!("../font/math.woff2");
/// The same font as OpenType with CFF outlines, for renderers other than browsers.
pub static OPENTYPE_FILE: &[u8] = include_bytes!("../font/math.otf");
/// Pairs of a code point and its width in thousandths of the font size, sorted, as little-endian `u16`s.
static WIDTHS: &[u8] = include_bytes!("../font/widths.bin");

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

    /// Each run with how far the baseline moves down before it, at this font size.
    pub fn with_shifts(runs: &[Self], size: f64) -> impl Iterator<Item = (&Self, f64)> {
        runs.iter().scan(0.0, move |level, run| {
            let wanted = if run.is_subscript { size * Self::SUBSCRIPT_DROP } else { 0.0 };
            Some((run, wanted - std::mem::replace(level, wanted)))
        })
    }
}

pub fn runs(prose: &Prose) -> Vec<TextRun> {
    let mut runs: Vec<TextRun> = Vec::new();
    for span in &prose.0 {
        let (base, subscript) =
            if let Span::Name(name) = span { split_subscript(name) } else { (span.as_str(), "") };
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

pub fn width(runs: &[TextRun], size: f64) -> f64 {
    let scale = |run: &TextRun| if run.is_subscript { TextRun::SUBSCRIPT_SIZE } else { 1.0 };
    runs.iter().map(|run| run.text.chars().map(advance).sum::<f64>() * scale(run)).sum::<f64>()
        * size
}

/// The characters of the font, in order.
pub fn characters() -> impl Iterator<Item = char> {
    WIDTHS
        .as_chunks::<4>()
        .0
        .iter()
        .filter_map(|&[a, b, ..]| char::from_u32(u16::from_le_bytes([a, b]).into()))
}

/// Characters that the font lacks come from the reader's own fonts, so their width is a generous guess.
pub fn advance(character: char) -> f64 {
    let entries = WIDTHS.as_chunks::<4>().0;
    match entries.binary_search_by_key(&u32::from(character), |&[a, b, ..]| {
        u16::from_le_bytes([a, b]).into()
    }) {
        Ok(index) => f64::from(u16::from_le_bytes([entries[index][2], entries[index][3]])) / 1000.0,
        Err(_) => match character {
            '\u{300}'..='\u{36f}' | '\u{200d}' | '\u{fe0f}' => 0.0,
            ..'\u{2000}' => 0.65,
            _ => 1.1,
        },
    }
}
