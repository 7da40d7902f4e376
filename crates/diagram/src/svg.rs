//! Artwork as an SVG file that needs nothing else: it carries its font and its background.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::{
    Artwork, FONT_FAMILY, FONT_FILE, Ink, Paint, Point, Scene, Shape, Tenths, TextRun, Tone,
};

pub struct Svg {
    pub text: String,
    /// In pixels.
    pub size: Point,
}

pub fn to_svg(scene: &Scene, title: &str) -> Svg {
    Artwork::from(scene).svg(title)
}

/// The CSS rule that holds the mathematics font.
pub fn font_face() -> String {
    let file = BASE64_STANDARD.encode(FONT_FILE);
    format!("@font-face{{font-family:'{FONT_FAMILY}';src:url(data:font/woff2;base64,{file})}}")
}

impl Artwork {
    pub fn svg(&self, title: &str) -> Svg {
        Svg {
            text: self.markup(title, &format!("<style>{}</style>\n", font_face())),
            size: self.page().size(),
        }
    }

    /// For a page that has the [`font_face`].
    pub fn inline_svg(&self, title: &str) -> String {
        self.markup(title, "")
    }

    fn markup(&self, title: &str, style: &str) -> String {
        let (corner, size) = (self.page().min, self.page().size());
        let (width, height) = (Tenths(size.x), Tenths(size.y));
        let mut text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{corner} {size}\" \
             role=\"img\" font-family=\"'{FONT_FAMILY}', 'Latin Modern Roman', 'Cambria Math', serif\">\n\
             <title>{}</title>\n{style}\
             <path d=\"M{corner}h{width}v{height}h-{width}z\" fill=\"#fff\"/>\n",
            escaped(if title.is_empty() { "State diagram" } else { title }),
        );
        text.extend(self.strokes.iter().map(|(ink, tone, shape)| element(*ink, *tone, shape)));
        text + "</svg>\n"
    }
}

fn element(ink: Ink, tone: Tone, shape: &Shape) -> String {
    let Paint { fill, outline } = Paint::of(ink, tone);
    let mut paint = fill.map_or("fill=\"none\"".to_owned(), |fill| format!("fill=\"{fill}\""));
    paint.extend(
        outline.map(|(colour, width)| {
            format!(" stroke=\"{colour}\" stroke-width=\"{}\"", Tenths(width))
        }),
    );
    paint.extend(
        (ink == Ink::Writing).then_some(r#" font-family="Inter, Helvetica, Arial, sans-serif""#),
    );
    let place =
        |x: &str, y: &str, at: Point| format!(r#"{x}="{}" {y}="{}""#, Tenths(at.x), Tenths(at.y));
    match shape {
        Shape::Circle { center, radius } => {
            format!("<circle {} r=\"{}\" {paint}/>\n", place("cx", "cy", *center), Tenths(*radius))
        }
        Shape::Path(path) => format!("<path d=\"{path}\" {paint}/>\n"),
        Shape::Box(rect) => {
            format!(
                "<rect {} {} rx=\"{}\" {paint}/>\n",
                place("x", "y", rect.min),
                place("width", "height", rect.size()),
                if ink == Ink::Cell { 0 } else { 6 }
            )
        }
        Shape::Text { at, size, centered, runs } => {
            let spans = TextRun::with_shifts(runs, *size).map(|(run, shift)| {
                match (run.is_subscript, escaped(&run.text)) {
                    (true, text) => {
                        let small = Tenths(size * TextRun::SUBSCRIPT_SIZE);
                        format!(
                            r#"<tspan dy="{}" font-size="{small}">{text}</tspan>"#,
                            Tenths(shift)
                        )
                    }
                    (false, text) if shift == 0.0 => text,
                    (false, text) => format!(r#"<tspan dy="{}">{text}</tspan>"#, Tenths(shift)),
                }
            });
            let anchor = if *centered { r#" text-anchor="middle""# } else { "" };
            let (at, size, spans) =
                (place("x", "y", *at), Tenths(*size), spans.collect::<String>());
            format!("<text {at} font-size=\"{size}\"{anchor} {paint}>{spans}</text>\n")
        }
    }
}

/// Text as XML character data. XML cannot hold control characters at all.
pub fn escaped(text: &str) -> String {
    let forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(forbidden, "\u{fffd}")
}
