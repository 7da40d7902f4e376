//! The fonts of a PDF.
//!
//! Mathematics is set in the bundled font and notes in Helvetica. A character that neither has is
//! drawn once by the caller, from whatever fonts the computer has, and embedded as a bitmap in a
//! fallback font.

use deltastar_diagram::Ink;
use deltastar_diagram::font::{self, OPENTYPE_FILE};
use indexmap::IndexSet;
use pdf_writer::types::{FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Rect, Ref, Str};
use rustc_hash::FxBuildHasher;
use ttf_parser::{RawFace, Tag};

use super::file::{File, compressed};

/// A fallback glyph is drawn centred in a square with this many pixels to a side.
pub const GLYPH_SIDE: usize = 192;
/// It is drawn at this font size, in pixels.
pub const GLYPH_EM: f64 = 128.0;
/// Its baseline is this many pixels below the top of the square.
pub const GLYPH_BASELINE: f64 = 140.0;

/// PDF measures glyphs in thousandths of the font size.
const UNITS_PER_EM: f64 = 1000.0;
const UNITS_PER_PIXEL: f64 = UNITS_PER_EM / GLYPH_EM;
/// The square of a fallback glyph in those units, which count upwards from the baseline.
const SQUARE_SIDE: f64 = GLYPH_SIDE as f64 * UNITS_PER_PIXEL;
const SQUARE_BOTTOM: f64 = (GLYPH_BASELINE - GLYPH_SIDE as f64) * UNITS_PER_PIXEL;
const SQUARE_TOP: f64 = SQUARE_BOTTOM + SQUARE_SIDE;
/// A pixel that is at least this opaque is part of its glyph.
const MIN_INK_ALPHA: u8 = 128;

/// A glyph's code is one byte, so more fallback glyphs than this take several fonts.
const GLYPHS_PER_FONT: usize = 256;

// The indices of the fonts, in the order in which they are written.
const MATH_FONT: usize = 0;
const HELVETICA: usize = 1;
const FIRST_FALLBACK_FONT: usize = 2;

const MATH_FONT_NAME: Name = Name(b"DeltastarMath");

pub(super) struct Glyph {
    pub font: usize,
    pub code: u8,
}

pub(super) struct Fonts {
    /// The characters of the bundled font, sorted. A character's index is its code.
    math_characters: Vec<char>,
    fallback_characters: IndexSet<char, FxBuildHasher>,
}

/// Returns the name by which a page's content refers to the font with this index.
pub(super) fn font_name(index: usize) -> String {
    format!("F{index}")
}

impl Fonts {
    pub fn new() -> Self {
        Self {
            math_characters: font::characters().collect(),
            fallback_characters: IndexSet::default(),
        }
    }

    /// Returns the glyph for a character, and adds a fallback glyph if there is none.
    pub fn glyph(&mut self, ink: Ink, character: char) -> Glyph {
        // In these ranges, Helvetica's encoding agrees with Unicode.
        if ink == Ink::Writing && matches!(character, ' '..='~' | '¡'..='ÿ') {
            return Glyph { font: HELVETICA, code: character as u8 };
        }
        if let Ok(index) = self.math_characters.binary_search(&character) {
            return Glyph { font: MATH_FONT, code: index as u8 };
        }
        let (index, _) = self.fallback_characters.insert_full(character);
        Glyph {
            font: FIRST_FALLBACK_FONT + index / GLYPHS_PER_FONT,
            code: (index % GLYPHS_PER_FONT) as u8,
        }
    }

    /// Writes every font, and returns their ids by index.
    pub fn write(self, file: &mut File, draw_glyph: &dyn Fn(char) -> Vec<u8>) -> Vec<Ref> {
        let mut ids = vec![write_math_font(file, &self.math_characters), write_helvetica(file)];
        let fallback_characters: Vec<_> = self.fallback_characters.into_iter().collect();
        for characters in fallback_characters.chunks(GLYPHS_PER_FONT) {
            ids.push(write_fallback_font(file, characters, draw_glyph));
        }
        ids
    }
}

fn write_math_font(file: &mut File, characters: &[char]) -> Ref {
    let font_id = file.new_id();
    let descriptor_id = file.new_id();
    let outlines_id = file.new_id();
    let unicode_map_id = write_unicode_map(file, characters);

    let names = glyph_names(characters);
    let mut font = file.pdf.type1_font(font_id);
    font.base_font(MATH_FONT_NAME).font_descriptor(descriptor_id).to_unicode(unicode_map_id);
    font.first_char(0).last_char(last_code(characters));
    font.widths(characters.iter().copied().map(advance));
    font.encoding_custom().differences().consecutive(0, as_pdf_names(&names));
    font.finish();

    let mut descriptor = file.pdf.font_descriptor(descriptor_id);
    descriptor.name(MATH_FONT_NAME).flags(FontFlags::SERIF | FontFlags::SYMBOLIC);
    descriptor.font_file3(outlines_id).bbox(Rect::new(-200.0, -350.0, 1200.0, 950.0));
    descriptor.italic_angle(0.0).ascent(850.0).descent(-270.0).cap_height(683.0).stem_v(70.0);
    descriptor.finish();

    let outlines = compressed(math_outlines().unwrap_or_default());
    let mut stream = file.pdf.stream(outlines_id, &outlines);
    stream.filter(Filter::FlateDecode).pair(Name(b"Subtype"), Name(b"Type1C"));
    font_id
}

/// Returns the bundled font's table of outlines, which is all that a PDF embeds of it.
fn math_outlines() -> Option<&'static [u8]> {
    RawFace::parse(OPENTYPE_FILE, 0).ok()?.table(Tag::from_bytes(b"CFF "))
}

/// Every PDF reader has Helvetica, so it is only named.
fn write_helvetica(file: &mut File) -> Ref {
    let id = file.new_id();
    let mut font = file.pdf.type1_font(id);
    font.base_font(Name(b"Helvetica")).encoding_predefined(Name(b"WinAnsiEncoding"));
    id
}

/// Writes a Type 3 font, in which each glyph is a procedure that paints a bitmap.
fn write_fallback_font(
    file: &mut File,
    characters: &[char],
    draw_glyph: &dyn Fn(char) -> Vec<u8>,
) -> Ref {
    let mut procedure_ids = Vec::new();
    for &character in characters {
        let id = file.new_id();
        file.write_stream(id, glyph_procedure(character, &draw_glyph(character)).as_bytes());
        procedure_ids.push(id);
    }
    let font_id = file.new_id();
    let unicode_map_id = write_unicode_map(file, characters);

    let names = glyph_names(characters);
    let unit = (1.0 / UNITS_PER_EM) as f32;
    let mut font = file.pdf.type3_font(font_id);
    font.bbox(Rect::new(-750.0, SQUARE_BOTTOM as f32, 1300.0, SQUARE_TOP as f32));
    font.matrix([unit, 0.0, 0.0, unit, 0.0, 0.0]).to_unicode(unicode_map_id);
    font.first_char(0).last_char(last_code(characters));
    font.widths(characters.iter().copied().map(advance));
    font.char_procs().pairs(as_pdf_names(&names).zip(procedure_ids));
    font.encoding_custom().differences().consecutive(0, as_pdf_names(&names));
    font_id
}

/// Returns operators that give the glyph's advance and bounds (`d1`), place its square (`cm`), and
/// paint through an inline image mask (`BI` to `EI`).
fn glyph_procedure(character: char, pixels: &[u8]) -> String {
    let advance = advance(character);
    let left = (f64::from(advance) - SQUARE_SIDE) / 2.0;
    let right = left + SQUARE_SIDE;
    let mask = hexadecimal_mask(pixels);
    format!(
        "{advance} 0 {left} {SQUARE_BOTTOM} {right} {SQUARE_TOP} d1 \
         {SQUARE_SIDE} 0 0 {SQUARE_SIDE} {left} {SQUARE_BOTTOM} cm\n\
         BI /IM true /W {GLYPH_SIDE} /H {GLYPH_SIDE} /F /AHx ID\n{mask}>\nEI"
    )
}

/// Returns a bit for each RGBA pixel of the square, which is 1 where nothing is painted.
fn hexadecimal_mask(pixels: &[u8]) -> String {
    let (pixels, _) = pixels.as_chunks::<4>();
    let mut mask = String::new();
    for first in (0..GLYPH_SIDE * GLYPH_SIDE).step_by(8) {
        let mut byte = 0_u8;
        for index in first..first + 8 {
            let is_blank = pixels.get(index).is_none_or(|&[.., alpha]| alpha < MIN_INK_ALPHA);
            byte = byte << 1 | u8::from(is_blank);
        }
        mask += &format!("{byte:02x}");
    }
    mask
}

/// Writes the map from codes to characters, which lets a reader search and copy the text.
fn write_unicode_map(file: &mut File, characters: &[char]) -> Ref {
    let info = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
    let mut map = UnicodeCmap::<u8>::new(Name(b"Deltastar"), info);
    for (code, &character) in (0..=u8::MAX).zip(characters) {
        map.pair(code, character);
    }
    let id = file.new_id();
    file.pdf.cmap(id, &compressed(&map.finish())).filter(Filter::FlateDecode);
    id
}

fn last_code(characters: &[char]) -> u8 {
    (characters.len() - 1) as u8
}

fn advance(character: char) -> f32 {
    (font::advance(character) * UNITS_PER_EM) as f32
}

fn glyph_names(characters: &[char]) -> Vec<String> {
    characters.iter().map(|&character| format!("uni{:04X}", u32::from(character))).collect()
}

fn as_pdf_names(names: &[String]) -> impl Iterator<Item = Name<'_>> {
    names.iter().map(|name| Name(name.as_bytes()))
}
