//! Pages for printing, which need no other file.

use deltastar_core::describe::{Prose, Span, split_subscript};
use deltastar_diagram::{escaped, font_face};

const STYLES: &str = "
@page { margin: 16mm; }
body { max-width: 50em; margin: 1.5em auto; padding: 0 1em; background: #fff; color: #1a2033; \
    font: 10.5pt/1.45 Inter, system-ui, sans-serif; }
@media print { body { max-width: none; margin: 0; padding: 0; } }
h1 { margin: 0 0 0.2em; font-size: 1.6em; }
h2, caption, figcaption { margin: 0; color: #586077; font-size: 0.9em; font-weight: 600; \
    text-align: left; }
p { margin: 0.35em 0; overflow-wrap: anywhere; }
.math { font: 1.18em/1 'Deltastar Math', serif; }
sub { font-size: 0.7em; line-height: 0; }
svg { display: block; max-width: 100%; height: auto; max-height: 20em; margin: auto; zoom: 0.7; }
figure, table, section { margin: 0.9em 0; break-inside: avoid; }
table { border-collapse: collapse; }
caption { white-space: nowrap; }
th, td { padding: 0.2em 0.7em; border: 1px solid #aab0c0; font-weight: 400; text-align: center; }
.steps { display: grid; grid-template-columns: 1fr 1fr; gap: 0.8em; margin: 1em 0; }
.steps section { min-width: 0; margin: 0; padding: 0.6em 0.8em; border: 1px solid #dcdfe8; \
    border-radius: 6px; }
.formula { margin-left: 2em; }
";

/// Returns a whole page around `body`, which is HTML.
pub fn page(title: &str, body: &str) -> String {
    let title = escaped(title);
    let font = font_face();
    format!(
        "<!doctype html>\n\
         <html lang=\"en\">\n\
         <meta charset=\"utf-8\">\n\
         <title>{title}</title>\n\
         <style>{font}{STYLES}</style>\n\
         <h1>{title}</h1>\n\
         {body}</html>\n"
    )
}

pub fn prose(prose: &Prose) -> String {
    prose.0.iter().map(span).collect()
}

fn span(span: &Span) -> String {
    let math = match span {
        Span::Text(text) => return escaped(text),
        Span::Math(text) => escaped(text),
        Span::Name(name) => match split_subscript(name) {
            (_, "") => escaped(name),
            (base, subscript) => format!("{}<sub>{}</sub>", escaped(base), escaped(subscript)),
        },
    };
    format!("<span class=\"math\">{math}</span>")
}
