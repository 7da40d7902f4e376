//! Shapes and text as the operators of a page's content.

use deltastar_diagram::{Colour, Ink, Paint, Point, Shape, TextRun, Tone, font};
use pdf_writer::{Content, Name, Str};
use svgtypes::{SimplePathSegment, SimplifyingPathParser};

use super::fonts::{Fonts, font_name};

pub(super) struct Painter<'a> {
    content: Content,
    fonts: &'a mut Fonts,
}

impl<'a> Painter<'a> {
    pub fn new(transform: [f32; 6], fonts: &'a mut Fonts) -> Self {
        let mut content = Content::new();
        content.transform(transform);
        Self { content, fonts }
    }

    pub fn paint(&mut self, ink: Ink, tone: Tone, shape: &Shape) {
        let paint = Paint::of(ink, tone);
        self.set_colours(&paint);
        match shape {
            Shape::Text { at, size, centered, runs } => {
                let shift = if *centered { font::width(runs, *size) / 2.0 } else { 0.0 };
                self.show_text(ink, Point::new(at.x - shift, at.y), *size, runs);
                return;
            }
            Shape::Circle { center, radius } => self.add_path(&circle_path(*center, *radius)),
            Shape::Box(rect) => {
                let corner = rect.min;
                let size = rect.size();
                self.content.rect(corner.x as f32, corner.y as f32, size.x as f32, size.y as f32);
            }
            Shape::Path(path) => self.add_path(path),
        }
        match (paint.fill, paint.outline) {
            (Some(_), Some(_)) => self.content.fill_nonzero_and_stroke(),
            (Some(_), None) => self.content.fill_nonzero(),
            (None, _) => self.content.stroke(),
        };
    }

    pub fn finish(self) -> Vec<u8> {
        self.content.finish().into_vec()
    }

    fn set_colours(&mut self, paint: &Paint) {
        if let Some(colour) = paint.fill {
            let [red, green, blue] = channels(colour);
            self.content.set_fill_rgb(red, green, blue);
        }
        if let Some((colour, width)) = paint.outline {
            let [red, green, blue] = channels(colour);
            self.content.set_stroke_rgb(red, green, blue).set_line_width(width as f32);
        }
    }

    /// Adds a path that is written as in SVG. The parser turns arcs, which PDF lacks, into curves.
    fn add_path(&mut self, path: &str) {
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

    fn show_text(&mut self, ink: Ink, start: Point, size: f64, runs: &[TextRun]) {
        // The page is flipped, so text is flipped back to stand upright.
        let matrix = [1.0, 0.0, 0.0, -1.0, start.x as f32, start.y as f32];
        self.content.begin_text().set_text_matrix(matrix);
        for run in runs {
            let scale = if run.is_subscript { TextRun::SUBSCRIPT_SIZE } else { 1.0 };
            let drop = if run.is_subscript { TextRun::SUBSCRIPT_DROP } else { 0.0 };
            self.content.set_rise((-drop * size) as f32);
            self.show_characters(ink, &run.text, size * scale);
        }
        self.content.end_text();
    }

    fn show_characters(&mut self, ink: Ink, text: &str, size: f64) {
        let glyphs: Vec<_> =
            text.chars().map(|character| self.fonts.glyph(ink, character)).collect();
        for in_one_font in glyphs.chunk_by(|previous, next| previous.font == next.font) {
            let name = font_name(in_one_font[0].font);
            let codes: Vec<u8> = in_one_font.iter().map(|glyph| glyph.code).collect();
            self.content.set_font(Name(name.as_bytes()), size as f32);
            self.content.show(Str(&codes));
        }
    }
}

/// Returns red, green and blue, each from 0 to 1.
fn channels(Colour(bytes): Colour) -> [f32; 3] {
    bytes.map(|byte| f32::from(byte) / 255.0)
}

/// Returns a circle as two arcs of an SVG path.
fn circle_path(center: Point, radius: f64) -> String {
    let left = center - Point::new(radius, 0.0);
    let right = center + Point::new(radius, 0.0);
    format!("M{left}A{radius} {radius} 0 0 0 {right}A{radius} {radius} 0 0 0 {left}Z")
}
