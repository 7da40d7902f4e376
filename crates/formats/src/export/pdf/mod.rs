//! Artwork as a one-page vector PDF, with its text kept as text.
//!
//! Mathematics is set in the bundled font and notes in Helvetica. A character that neither has is drawn once by the
//! caller, from whatever fonts the machine has, and embedded as a glyph of its own.

use deltastar_diagram::font::{self, OPENTYPE_FILE};
use deltastar_diagram::{Artwork, Colour, Ink, Paint, Point, Rect, Shape, TextRun};
use indexmap::IndexSet;
use pdf_writer::types::{FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref, Str, TextStr};
use rustc_hash::FxBuildHasher;
use svgtypes::{SimplePathSegment, SimplifyingPathParser};

/// A borrowed glyph is drawn in a square of this many pixels, centred, at this font size and on this row.
pub const GLYPH_SIDE: usize = 192;
pub const GLYPH_EM: f64 = 128.0;
pub const GLYPH_BASELINE: f64 = 140.0;
const POINTS_PER_PIXEL: f32 = 0.75;
/// The largest page that readers must support.
const LONGEST_SIDE: f32 = 14_400.0;
const CODES: usize = 256;

struct Writer {
    file: Pdf,
    next: Ref,
    content: Content,
    own: Vec<char>,
    borrowed: IndexSet<char, FxBuildHasher>,
}

/// `draw_glyph` gives the RGBA pixels of a character on a transparent square.
pub fn pdf(artwork: &Artwork, title: &str, draw_glyph: &dyn Fn(char) -> Vec<u8>) -> Vec<u8> {
    let (own, borrowed) = (font::characters().collect(), IndexSet::default());
    let mut writer =
        Writer { file: Pdf::new(), next: Ref::new(1), content: Content::new(), own, borrowed };
    let (corner, size) = (artwork.page().min, artwork.page().size());
    let scale = POINTS_PER_PIXEL.min(LONGEST_SIDE / size.x.max(size.y) as f32);
    let top = (corner.y + size.y) as f32 * scale;
    writer.content.transform([scale, 0.0, 0.0, -scale, -corner.x as f32 * scale, top]);
    for (ink, tone, shape) in &artwork.strokes {
        writer.draw(*ink, &Paint::of(*ink, *tone), shape);
    }
    let mut fonts = vec![writer.math_font(), writer.next.bump()];
    writer
        .file
        .type1_font(fonts[1])
        .base_font(Name(b"Helvetica"))
        .encoding_predefined(Name(b"WinAnsiEncoding"));
    for characters in Vec::from_iter(std::mem::take(&mut writer.borrowed)).chunks(CODES) {
        fonts.push(writer.borrowed_font(characters, draw_glyph));
    }
    let Writer { mut file, mut next, content, .. } = writer;
    let [catalog, tree, page_id, content_id, info] = [(); 5].map(|()| next.bump());
    file.catalog(catalog).pages(tree);
    file.pages(tree).kids([page_id]).count(1);
    file.document_info(info).title(TextStr(title)).producer(TextStr("Deltastar"));
    file.stream(content_id, &deflated(&content.finish())).filter(Filter::FlateDecode);
    let mut page = file.page(page_id);
    let media = pdf_writer::Rect::new(0.0, 0.0, size.x as f32 * scale, size.y as f32 * scale);
    page.parent(tree).contents(content_id).media_box(media);
    let names = Vec::from_iter((0..fonts.len()).map(font_name));
    page.resources().fonts().pairs(names.iter().map(|name| Name(name.as_bytes())).zip(fonts));
    page.finish();
    file.finish()
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

fn font_name(place: usize) -> String {
    format!("F{place}")
}

fn glyph_name(character: &char) -> String {
    format!("uni{:04X}", u32::from(*character))
}

fn width(character: &char) -> f32 {
    (font::advance(*character) * 1000.0) as f32
}

impl Writer {
    fn draw(&mut self, ink: Ink, paint: &Paint, shape: &Shape) {
        let parts = |Colour(bytes)| bytes.map(|byte| f32::from(byte) / 255.0);
        if let Some([red, green, blue]) = paint.fill.map(parts) {
            self.content.set_fill_rgb(red, green, blue);
        }
        if let Some(([red, green, blue], width)) =
            paint.outline.map(|(colour, width)| (parts(colour), width))
        {
            self.content.set_stroke_rgb(red, green, blue).set_line_width(width as f32);
        }
        match shape {
            Shape::Text { at, size, centered, runs } => {
                let shift = if *centered { font::width(runs, *size) / 2.0 } else { 0.0 };
                return self.write(ink, Point::new(at.x - shift, at.y), *size, runs);
            }
            Shape::Circle { center, radius: r } => {
                let (left, right) = (*center - Point::new(*r, 0.0), *center + Point::new(*r, 0.0));
                self.trace(&format!("M{left}A{r} {r} 0 0 0 {right}A{r} {r} 0 0 0 {left}Z"));
            }
            Shape::Box(rect @ Rect { min, .. }) => {
                self.content.rect(
                    min.x as f32,
                    min.y as f32,
                    rect.size().x as f32,
                    rect.size().y as f32,
                );
            }
            Shape::Path(path) => self.trace(path),
        }
        match (paint.fill, paint.outline) {
            (Some(_), Some(_)) => self.content.fill_nonzero_and_stroke(),
            (Some(_), None) => self.content.fill_nonzero(),
            (None, _) => self.content.stroke(),
        };
    }

    fn trace(&mut self, path: &str) {
        for segment in SimplifyingPathParser::from(path).flatten() {
            match segment {
                SimplePathSegment::MoveTo { x, y } => self.content.move_to(x as f32, y as f32),
                SimplePathSegment::LineTo { x, y } | SimplePathSegment::Quadratic { x, y, .. } => {
                    self.content.line_to(x as f32, y as f32)
                }
                SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => self
                    .content
                    .cubic_to(x1 as f32, y1 as f32, x2 as f32, y2 as f32, x as f32, y as f32),
                SimplePathSegment::ClosePath => self.content.close_path(),
            };
        }
    }

    fn write(&mut self, ink: Ink, at: Point, size: f64, runs: &[TextRun]) {
        self.content.begin_text().set_text_matrix([1.0, 0.0, 0.0, -1.0, at.x as f32, at.y as f32]);
        for run in runs {
            let (scale, drop) = if run.is_subscript {
                (TextRun::SUBSCRIPT_SIZE, TextRun::SUBSCRIPT_DROP)
            } else {
                (1.0, 0.0)
            };
            self.content.set_rise((-drop * size) as f32);
            let codes = Vec::from_iter(run.text.chars().map(|character| self.code(ink, character)));
            for part in codes.chunk_by(|a, b| a.0 == b.0) {
                self.content.set_font(Name(font_name(part[0].0).as_bytes()), (size * scale) as f32);
                self.content.show(Str(&Vec::from_iter(part.iter().map(|code| code.1))));
            }
        }
        self.content.end_text();
    }

    /// The font that has the character, and its code there.
    fn code(&mut self, ink: Ink, character: char) -> (usize, u8) {
        match self.own.binary_search(&character) {
            _ if ink == Ink::Writing && matches!(character, ' '..='~' | '¡'..='ÿ') => {
                (1, character as u8)
            }
            Ok(place) => (0, place as u8),
            Err(_) => {
                let place = self.borrowed.insert_full(character).0;
                (2 + place / CODES, (place % CODES) as u8)
            }
        }
    }

    fn math_font(&mut self) -> Ref {
        let [id, descriptor, program] = [(); 3].map(|()| self.next.bump());
        let (name, names) =
            (Name(b"DeltastarMath"), Vec::from_iter(self.own.iter().map(glyph_name)));
        let to_unicode = self.unicode_map(&self.own.clone());
        let mut font = self.file.type1_font(id);
        font.base_font(name).font_descriptor(descriptor).to_unicode(to_unicode);
        font.first_char(0).last_char(names.len() as u8 - 1).widths(self.own.iter().map(width));
        font.encoding_custom()
            .differences()
            .consecutive(0, names.iter().map(|name| Name(name.as_bytes())));
        font.finish();
        let mut about = self.file.font_descriptor(descriptor);
        about.name(name).flags(FontFlags::SERIF | FontFlags::SYMBOLIC).font_file3(program);
        about.bbox(pdf_writer::Rect::new(-200.0, -350.0, 1200.0, 950.0));
        about.italic_angle(0.0).ascent(850.0).descent(-270.0).cap_height(683.0).stem_v(70.0);
        about.finish();
        let face = ttf_parser::RawFace::parse(OPENTYPE_FILE, 0).ok();
        let outlines = face
            .and_then(|face| face.table(ttf_parser::Tag::from_bytes(b"CFF ")))
            .unwrap_or_default();
        let outlines = deflated(outlines);
        self.file
            .stream(program, &outlines)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Subtype"), Name(b"Type1C"));
        id
    }

    fn borrowed_font(&mut self, characters: &[char], draw_glyph: &dyn Fn(char) -> Vec<u8>) -> Ref {
        let unit = 1000.0 / GLYPH_EM;
        let (side, bottom) =
            (GLYPH_SIDE as f64 * unit, (GLYPH_BASELINE - GLYPH_SIDE as f64) * unit);
        let procedures = Vec::from_iter(characters.iter().map(|character| {
            let (advance, id) = (width(character), self.next.bump());
            let left = (f64::from(advance) - side) / 2.0;
            let pixels = draw_glyph(*character);
            let is_blank =
                |place: usize| pixels.get(4 * place + 3).is_none_or(|&alpha| alpha < 128);
            let byte = |first: usize| {
                (first..first + 8).fold(0, |byte, place| byte << 1 | u8::from(is_blank(place)))
            };
            let mask = String::from_iter(
                (0..GLYPH_SIDE * GLYPH_SIDE).step_by(8).map(|first| format!("{:02x}", byte(first))),
            );
            let procedure = format!(
                "{advance} 0 {left} {bottom} {} {} d1 {side} 0 0 {side} {left} {bottom} cm\n\
                 BI /IM true /W {GLYPH_SIDE} /H {GLYPH_SIDE} /F /AHx ID\n{mask}>\nEI",
                left + side,
                bottom + side
            );
            self.file.stream(id, &deflated(procedure.as_bytes())).filter(Filter::FlateDecode);
            id
        }));
        let (id, names, to_unicode) = (
            self.next.bump(),
            Vec::from_iter(characters.iter().map(glyph_name)),
            self.unicode_map(characters),
        );
        let names = || names.iter().map(|name| Name(name.as_bytes()));
        let mut font = self.file.type3_font(id);
        font.bbox(pdf_writer::Rect::new(-750.0, bottom as f32, 1300.0, (bottom + side) as f32));
        font.matrix([0.001, 0.0, 0.0, 0.001, 0.0, 0.0]).to_unicode(to_unicode);
        font.first_char(0)
            .last_char((characters.len() - 1) as u8)
            .widths(characters.iter().map(width));
        font.char_procs().pairs(names().zip(procedures));
        font.encoding_custom().differences().consecutive(0, names());
        id
    }

    /// Lets a reader search and copy the text.
    fn unicode_map(&mut self, characters: &[char]) -> Ref {
        let info = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
        let (id, mut map) = (self.next.bump(), UnicodeCmap::<u8>::new(Name(b"Deltastar"), info));
        characters.iter().zip(0..=u8::MAX).for_each(|(&character, code)| map.pair(code, character));
        self.file.cmap(id, &deflated(&map.finish())).filter(Filter::FlateDecode);
        id
    }
}
