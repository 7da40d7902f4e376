//! `deltastar export`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use deltastar_core::describe::Notation;
use deltastar_diagram::to_svg;
use deltastar_formats::{Export, Grid, Markup, Opened, export, print, svg_with_source};

use crate::{Failure, source};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    /// What to write
    #[arg(long)]
    format: Format,
    /// Where to write it; standard output if left out
    #[arg(short, long = "output", value_name = "OUT")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Dstar,
    Svg,
    Jff,
    Tikz,
    Dot,
    /// The transition table, for a spreadsheet
    Csv,
    /// The transition table, in LaTeX
    Latex,
    /// The transition table, in Markdown
    Markdown,
}

pub fn execute(options: &Options, notation: Notation, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let source = source::open(&options.input)?;
    let reported = |export: Result<Export, String>| {
        let Export { text, remarks } = export.map_err(|cause| Failure::about(&source.name, cause))?;
        remarks.iter().for_each(|remark| eprintln!("warning: {}: {remark}", source.name));
        Ok::<_, Failure>(text)
    };
    let foreign = |format| reported(export(&source.opened, format, notation));
    let table =
        |markup| reported(Grid::transitions(&source.document()?.machine, notation).map(|grid| grid.write(markup)));
    let text = match options.format {
        Format::Dstar => match &source.opened {
            Opened::Content(content) => content.print(),
            Opened::Language(document) => document.print().to_owned(),
        },
        Format::Jff => foreign(deltastar_formats::Format::Jff)?,
        Format::Tikz => foreign(deltastar_formats::Format::Tikz)?,
        Format::Dot => foreign(deltastar_formats::Format::Dot)?,
        Format::Csv => foreign(deltastar_formats::Format::Csv)?,
        Format::Latex => table(Markup::Latex)?,
        Format::Markdown => table(Markup::Markdown)?,
        Format::Svg => {
            let document = source.document()?;
            let svg = to_svg(&document.scene(&document.positions(), notation), &document.title);
            svg_with_source(&svg.text, &print(document))
        }
    };
    match options.out.as_deref().filter(|path| *path != Path::new("-")) {
        Some(path) => std::fs::write(path, text).map_err(|error| Failure::about(&path.display().to_string(), error))?,
        None => out.write_all(text.as_bytes())?,
    }
    Ok(ExitCode::SUCCESS)
}
