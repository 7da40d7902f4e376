//! A scene as an SVG file that needs nothing else: it carries its font and its background.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::{FONT_FAMILY, FONT_FILE, Ink, Point, Scene, Shape, Tenths, TextRun};

const MARGIN: f64 = 20.0;

pub struct Svg {
    pub text: String,
    /// In pixels.
    pub size: Point,
}

pub fn to_svg(scene: &Scene, title: &str) -> Svg {
    let bounds = scene.bounds().unwrap_or_default().grown(MARGIN);
    let size = Point::new(bounds.size().x.ceil(), bounds.size().y.ceil());
    let (corner, width, height) = (bounds.min, Tenths(size.x), Tenths(size.y));
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{corner} {size}\" \
         role=\"img\" font-family=\"'{FONT_FAMILY}', 'Latin Modern Roman', 'Cambria Math', serif\">\n\
         <title>{}</title>\n\
         <style>@font-face{{font-family:'{FONT_FAMILY}';src:url(data:font/woff2;base64,{})}}</style>\n\
         <path d=\"M{corner}h{width}v{height}h-{width}z\" fill=\"#fff\"/>\n",
        escaped(if title.is_empty() { "State diagram" } else { title }),
        BASE64_STANDARD.encode(FONT_FILE),
    );
    text.extend(scene.shapes().map(|(ink, shape)| element(ink, &shape)));
    text.push_str("</svg>\n");
    Svg { text, size }
}

fn element(ink: Ink, shape: &Shape) -> String {
    let paint = match ink {
        Ink::Disc => r##"fill="#fff" stroke="#1a2033" stroke-width="1.5""##,
        Ink::Line => r##"fill="none" stroke="#1a2033" stroke-width="1.5""##,
        Ink::Arrowhead | Ink::Math => r##"fill="#1a2033""##,
        Ink::Paper => r##"fill="#fff8dc" stroke="#e6d595""##,
        Ink::Writing => r##"fill="#1a2033" font-family="Inter, Helvetica, Arial, sans-serif""##,
    };
    let place = |x: &str, y: &str, at: Point| format!(r#"{x}="{}" {y}="{}""#, Tenths(at.x), Tenths(at.y));
    match shape {
        Shape::Circle { center, radius } => {
            format!("<circle {} r=\"{}\" {paint}/>\n", place("cx", "cy", *center), Tenths(*radius))
        }
        Shape::Path(path) => format!("<path d=\"{path}\" {paint}/>\n"),
        Shape::Box(rect) => {
            format!(
                "<rect {} {} rx=\"6\" {paint}/>\n",
                place("x", "y", rect.min),
                place("width", "height", rect.size())
            )
        }
        Shape::Text { at, size, centered, runs } => {
            let spans =
                TextRun::with_shifts(runs, *size).map(|(run, shift)| match (run.is_subscript, escaped(&run.text)) {
                    (true, text) => {
                        let small = Tenths(size * TextRun::SUBSCRIPT_SIZE);
                        format!(r#"<tspan dy="{}" font-size="{small}">{text}</tspan>"#, Tenths(shift))
                    }
                    (false, text) if shift == 0.0 => text,
                    (false, text) => format!(r#"<tspan dy="{}">{text}</tspan>"#, Tenths(shift)),
                });
            let anchor = if *centered { r#" text-anchor="middle""# } else { "" };
            let (at, size, spans) = (place("x", "y", *at), Tenths(*size), spans.collect::<String>());
            format!("<text {at} font-size=\"{size}\"{anchor} {paint}>{spans}</text>\n")
        }
    }
}

/// Text as XML character data. XML cannot hold control characters at all.
fn escaped(text: &str) -> String {
    let forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(forbidden, "\u{fffd}")
}
