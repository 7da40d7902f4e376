//! The table that ends a game: all splits of the word, by what they pump and by what breaks them.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::pumping::{Case, Lemma, Split};
use deltastar_core::{Symbol, math, prose};
use deltastar_diagram::Tone;

use super::pieces::piece_names;
use crate::builder::LessonBuilder;

/// Shows a row for each case, which comes with its number of splits.
pub(super) fn show_cases(
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
    lemma: Lemma,
    cases: Vec<(Case, usize)>,
) {
    let mut headings = Vec::new();
    for (index, &name) in piece_names(lemma).iter().enumerate() {
        if Split::is_pumped(index) {
            headings.push(prose!("{} is in", Prose::math(name)));
        }
    }
    headings.extend(["Splits", "Outcome"].map(Prose::from));
    let table = builder.table("All cases", headings);

    for (row, (case, splits)) in (1..).zip(cases) {
        let (outcome, tone) = match case.breaking_power {
            Some(power) => (prose!("out at {}", math!("i = {}", power)), Tone::Reject),
            None => (Prose::from("not broken"), Tone::Accept),
        };
        let shapes = case.shapes.iter().map(|shape| write_shape(formatter, shape));
        let cells = builder.fill(table, row, shapes.chain([splits.into(), outcome]));
        builder.tint(cells[cells.len() - 1], tone);
    }
}

/// Writes the symbols of a piece's runs like `a⁺b⁺`.
fn write_shape(formatter: &MathFormatter, shape: &[Symbol]) -> Prose {
    if shape.is_empty() {
        return formatter.empty();
    }
    let runs = shape.iter().map(|symbol| math!("{}⁺", formatter.symbol(symbol)));
    Prose::join(runs, &Prose::default())
}
