//! Other programs' formats, and LaTeX.

mod dot;
mod gif;
mod grid;
mod handout;
pub mod html;
mod jff;
mod latex;
mod pdf;
mod spreadsheet;
mod storyboard;
mod tikz;

use deltastar_core::describe::Notation;
use strum::{IntoStaticStr, VariantArray};

pub use self::gif::Gif;
pub use self::grid::{Grid, Markup, markdown_text};
pub use self::handout::handout;
pub use self::latex::Latex;
pub use self::pdf::{GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE, pdf};
pub use self::storyboard::Storyboard;
pub use self::tikz::tikz_picture;
use crate::document::Document;
use crate::machine_document::MachineDocument;

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Format {
    Jff,
    Dot,
    Tikz,
    Csv,
    Markdown,
}

pub struct Export {
    pub text: String,
    /// What had to change on the way.
    pub remarks: Vec<String>,
}

/// The error says why the format cannot hold the document.
pub fn export(document: &Document, format: Format, notation: Notation) -> Result<Export, String> {
    let mut remarks = Vec::new();
    let text = match (document, format) {
        (Document::Machine(machine), _) => write_machine(machine, format, notation, &mut remarks)?,
        (Document::Grammar(typed), Format::Jff) => {
            jff::grammar_file(&typed.body().grammar, &mut remarks)?
        }
        (Document::Expression(typed), Format::Jff) => {
            jff::expression_file(&typed.body().expression)?
        }
        (Document::Deck(_), _) => {
            return Err("This format holds one machine, so choose a slide of the deck.".to_owned());
        }
        _ => return Err("Only a machine has a diagram or a table.".to_owned()),
    };
    Ok(Export { text, remarks })
}

fn write_machine(
    document: &MachineDocument,
    format: Format,
    notation: Notation,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    match format {
        Format::Jff => jff::machine_file(document, remarks),
        Format::Dot => Ok(dot::write(document, notation)),
        Format::Tikz => Ok(tikz::write(document, notation, remarks)),
        Format::Csv => spreadsheet::write(document, remarks),
        Format::Markdown => {
            let grid = Grid::transitions(&document.machine, notation)?;
            let table = grid.write(Markup::Markdown).text;
            if !spreadsheet::opens_as(&table, &document.machine) {
                let remark =
                    "This table is for reading: it will not open as the same machine. CSV does.";
                remarks.push(remark.to_owned());
            }
            Ok(table)
        }
    }
}
