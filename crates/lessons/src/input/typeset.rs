//! Sets a typed document as mathematics.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::regular::Term;
use deltastar_formats::Document;

/// More lines than this would not be read.
pub(super) const MAX_LINES: usize = 200;

/// Typesets a typed document line by line. A machine has no such lines.
pub fn typed_lines(formatter: &MathFormatter, document: &Document) -> Vec<Prose> {
    match document {
        Document::Expression(typed) => match Term::of(&typed.body().expression) {
            Ok(term) => vec![formatter.term(&term)],
            Err(_) => Vec::new(),
        },
        Document::Grammar(typed) => formatter.grammar(&typed.body().grammar),
        Document::SetBuilder(_) => {
            body_lines(document).map(|line| formatter.set_builder(line)).collect()
        }
        _ => body_lines(document).map(Prose::math).collect(),
    }
}

fn body_lines(document: &Document) -> impl Iterator<Item = &str> {
    let body = document.text().map_or("", |text| text.typed_body());
    let lines = body.lines().map(str::trim);
    lines.filter(|line| !line.is_empty() && !line.starts_with("//")).take(MAX_LINES)
}
