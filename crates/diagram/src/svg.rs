//! Artwork as an SVG file that needs nothing else: it carries its font and its background.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::{
    Artwork, FONT_FAMILY, FONT_FILE, Ink, Paint, Point, Scene, Shape, Tenths, TextRun, Tone,
};

/// The radius of the corners of every box but a cell, in pixels.
const CORNER_RADIUS: u32 = 6;

pub struct Svg {
    pub text: String,
    /// The width and the height in pixels.
    pub size: Point,
}

pub fn to_svg(scene: &Scene, title: &str) -> Svg {
    Artwork::from(scene).svg(title)
}

/// Returns the CSS rule that holds the mathematics font.
pub fn font_face() -> String {
    let file = BASE64_STANDARD.encode(FONT_FILE);
    format!("@font-face{{font-family:'{FONT_FAMILY}';src:url(data:font/woff2;base64,{file})}}")
}

impl Artwork {
    pub fn svg(&self, title: &str) -> Svg {
        let style = format!("<style>{}</style>\n", font_face());
        Svg { text: self.markup(title, &style), size: self.page().size() }
    }

    /// Returns SVG without the font, for a page that has the [`font_face`].
    pub fn inline_svg(&self, title: &str) -> String {
        self.markup(title, "")
    }

    fn markup(&self, title: &str, style: &str) -> String {
        let corner = self.page().min;
        let size = self.page().size();
        let width = Tenths(size.x);
        let height = Tenths(size.y);
        let title = escaped(if title.is_empty() { "State diagram" } else { title });
        let mut markup = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{corner} {size}\" role=\"img\" \
             font-family=\"'{FONT_FAMILY}', 'Latin Modern Roman', 'Cambria Math', serif\">\n\
             <title>{title}</title>\n{style}\
             <path d=\"M{corner}h{width}v{height}h-{width}z\" fill=\"#fff\"/>\n"
        );
        for (ink, tone, shape) in &self.strokes {
            markup += &element(*ink, *tone, shape);
        }
        markup + "</svg>\n"
    }
}

fn element(ink: Ink, tone: Tone, shape: &Shape) -> String {
    let paint = paint_attributes(ink, tone);
    match shape {
        Shape::Circle { center, radius } => {
            let center = point_attributes("cx", "cy", *center);
            format!("<circle {center} r=\"{}\" {paint}/>\n", Tenths(*radius))
        }
        Shape::Path(path) => format!("<path d=\"{path}\" {paint}/>\n"),
        Shape::Box(rect) => {
            let corner = point_attributes("x", "y", rect.min);
            let size = point_attributes("width", "height", rect.size());
            let corner_radius = if ink == Ink::Cell { 0 } else { CORNER_RADIUS };
            format!("<rect {corner} {size} rx=\"{corner_radius}\" {paint}/>\n")
        }
        Shape::Text { at, size, centered, runs } => {
            let at = point_attributes("x", "y", *at);
            let anchor = if *centered { r#" text-anchor="middle""# } else { "" };
            let content = text_content(runs, *size);
            let size = Tenths(*size);
            format!("<text {at} font-size=\"{size}\"{anchor} {paint}>{content}</text>\n")
        }
    }
}

fn paint_attributes(ink: Ink, tone: Tone) -> String {
    let Paint { fill, outline } = Paint::of(ink, tone);
    let mut attributes = match fill {
        Some(colour) => format!(r#"fill="{colour}""#),
        None => r#"fill="none""#.to_owned(),
    };
    if let Some((colour, width)) = outline {
        attributes += &format!(r#" stroke="{colour}" stroke-width="{}""#, Tenths(width));
    }
    if ink == Ink::Writing {
        attributes += r#" font-family="Inter, Helvetica, Arial, sans-serif""#;
    }
    attributes
}

fn point_attributes(x_name: &str, y_name: &str, point: Point) -> String {
    format!(r#"{x_name}="{}" {y_name}="{}""#, Tenths(point.x), Tenths(point.y))
}

/// Returns the runs as markup, with a `tspan` wherever the baseline moves.
fn text_content(runs: &[TextRun], size: f64) -> String {
    let mut content = String::new();
    for (run, shift) in TextRun::with_shifts(runs, size) {
        let text = escaped(&run.text);
        let dy = Tenths(shift);
        if run.is_subscript {
            let size = Tenths(size * TextRun::SUBSCRIPT_SIZE);
            content += &format!(r#"<tspan dy="{dy}" font-size="{size}">{text}</tspan>"#);
        } else if shift != 0.0 {
            content += &format!(r#"<tspan dy="{dy}">{text}</tspan>"#);
        } else {
            content += &text;
        }
    }
    content
}

/// Returns text as XML character data. XML cannot hold control characters at all.
pub fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(is_forbidden, "\u{fffd}")
}
