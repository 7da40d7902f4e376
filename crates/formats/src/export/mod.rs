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

pub use self::gif::Gif;
pub use self::grid::{Grid, Markup, markdown_text};
pub use self::handout::handout;
pub use self::latex::Latex;
pub use self::pdf::{GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE, pdf};
pub use self::storyboard::Storyboard;
pub use self::tikz::tikz_picture;
use crate::{Content, Opened};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Jff,
    Dot,
    Tikz,
    Csv,
    Markdown,
}

impl Format {
    pub fn named(name: &str) -> Option<Self> {
        [
            ("jff", Self::Jff),
            ("dot", Self::Dot),
            ("tikz", Self::Tikz),
            ("csv", Self::Csv),
            ("markdown", Self::Markdown),
        ]
        .into_iter()
        .find(|pair| pair.0 == name)
        .map(|pair| pair.1)
    }
}

pub struct Export {
    pub text: String,
    /// What had to change on the way.
    pub remarks: Vec<String>,
}

/// The error says why the format cannot hold the document.
pub fn export(opened: &Opened, format: Format, notation: Notation) -> Result<Export, String> {
    let mut remarks = Vec::new();
    let text = match (opened, format) {
        (Opened::Content(Content::Machine(document)), Format::Jff) => {
            jff::machine(document, &mut remarks)?
        }
        (Opened::Content(Content::Machine(document)), Format::Dot) => {
            dot::write(document, notation)
        }
        (Opened::Content(Content::Machine(document)), Format::Tikz) => {
            tikz::write(document, notation, &mut remarks)
        }
        (Opened::Content(Content::Machine(document)), Format::Csv) => {
            spreadsheet::write(document, &mut remarks)?
        }
        (Opened::Content(Content::Machine(document)), Format::Markdown) => {
            let table =
                Grid::transitions(&document.machine, notation)?.write(Markup::Markdown).text;
            if !spreadsheet::opens_as(&table, &document.machine) {
                remarks.push(
                    "This table is for reading: it will not open as the same machine. CSV does."
                        .to_owned(),
                );
            }
            table
        }
        (Opened::Content(Content::Deck(_)), _) => {
            return Err("This format holds one machine, so choose a slide of the deck.".to_owned());
        }
        (Opened::Language(document), Format::Jff) => {
            jff::language(&document.language, &mut remarks)?
        }
        (Opened::Language(_) | Opened::Script(_), _) => {
            return Err("Only a machine has a diagram or a table.".to_owned());
        }
    };
    Ok(Export { text, remarks })
}
