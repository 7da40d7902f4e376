//! `deltastar export`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use deltastar_core::Run;
use deltastar_core::describe::Notation;
use deltastar_diagram::Artwork;
use deltastar_formats::{
    Export, Grid, Markup, Storyboard, export, handout, pdf, png_size, png_with_source, print,
    svg_with_source,
};

use crate::limits::MaxSteps;
use crate::output::{CommandResult, Failure};
use crate::raster::{Fallible, Rasteriser};
use crate::runner::Runner;
use crate::source::{self, Source};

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
    /// What csv, latex and markdown hold
    #[arg(long, default_value = "table")]
    part: Part,
    /// The word of a trace, a GIF or a handout; the file's own input if left out
    #[arg(long)]
    word: Option<String>,
    /// How many pixels of a PNG stand for one of the diagram
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..=16))]
    scale: u8,
    #[command(flatten)]
    max_steps: MaxSteps,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Dstar,
    Svg,
    Png,
    Pdf,
    Jff,
    Tikz,
    Dot,
    Csv,
    Latex,
    Markdown,
    /// A run, animated
    Gif,
    /// A run, step by step, as an HTML page to print
    Handout,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    Table,
    Definition,
    Trace,
}

struct Exporter<'a> {
    options: &'a Options,
    source: Source,
    notation: Notation,
}

impl Exporter<'_> {
    fn bytes(&self) -> Result<Vec<u8>, Failure> {
        use deltastar_formats::Format as Foreign;
        let Self { options, source, notation } = self;
        let foreign = |format| self.reported(export(&source.document, format, *notation));
        let failed = |error: Box<dyn std::error::Error>| Failure::about(&source.name, error);
        match options.format {
            Format::Dstar => Ok(source.document.print().into()),
            Format::Jff => foreign(Foreign::Jff),
            Format::Tikz => foreign(Foreign::Tikz),
            Format::Dot => foreign(Foreign::Dot),
            Format::Csv if options.part == Part::Table => foreign(Foreign::Csv),
            Format::Markdown if options.part == Part::Table => foreign(Foreign::Markdown),
            Format::Csv => self.grid(Markup::Csv),
            Format::Markdown => self.grid(Markup::Markdown),
            Format::Latex => self.grid(Markup::Latex),
            Format::Svg => {
                let document = source.machine()?;
                Ok(svg_with_source(&self.artwork()?.svg(&document.title).text, &print(document))
                    .into())
            }
            Format::Png => {
                png(&self.artwork()?, options.scale, &print(source.machine()?)).map_err(failed)
            }
            Format::Pdf => {
                let rasteriser = std::cell::LazyCell::new(Rasteriser::new);
                Ok(pdf(&self.artwork()?, &source.machine()?.title, &|character| {
                    rasteriser.glyph(character)
                }))
            }
            Format::Gif => {
                let run = self.run()?;
                let storyboard = Storyboard::new(source.machine()?, &run, *notation);
                self.warn(&storyboard.remarks());
                Rasteriser::new().animate(&storyboard).map_err(failed)
            }
            Format::Handout => {
                let run = self.run()?;
                let document = source.machine()?;
                self.reported(Ok(handout(
                    &Storyboard::new(document, &run, *notation),
                    &document.title,
                )))
            }
        }
    }

    fn artwork(&self) -> Result<Artwork, Failure> {
        let document = self.source.machine()?;
        Ok(Artwork::from(&document.scene(&document.positions(), self.notation)))
    }

    fn run(&self) -> Result<Run, Failure> {
        let word = self.options.word.as_ref().unwrap_or(&self.source.machine()?.input);
        let answer = Runner::new(&self.source, &self.options.max_steps)?.run(word)?;
        answer.run.ok_or_else(|| Failure::about(&self.source.name, "only a machine has a run"))
    }

    fn grid(&self, markup: Markup) -> Result<Vec<u8>, Failure> {
        let machine = &self.source.machine()?.machine;
        let grid = match self.options.part {
            Part::Table => Grid::transitions(machine, self.notation),
            Part::Definition => Ok(Grid::definition(machine, self.notation)),
            Part::Trace => Ok(Grid::trace(&self.run()?, self.notation)),
        };
        self.reported(grid.map(|grid| grid.write(markup)))
    }

    fn reported(&self, export: Result<Export, String>) -> Result<Vec<u8>, Failure> {
        let Export { text, remarks } =
            export.map_err(|cause| Failure::about(&self.source.name, cause))?;
        self.warn(&remarks);
        Ok(text.into())
    }

    fn warn(&self, remarks: &[String]) {
        for remark in remarks {
            eprintln!("warning: {}: {remark}", self.source.name);
        }
    }
}

fn png(artwork: &Artwork, scale: u8, source: &str) -> Fallible<Vec<u8>> {
    let pixels = Rasteriser::new()
        .draw(&artwork.inline_svg(""), png_size(artwork.page().size(), scale.into()))?;
    Ok(png_with_source(&pixels.encode_png()?, source))
}

pub fn execute(options: &Options, notation: Notation, out: &mut dyn Write) -> CommandResult {
    let bytes = Exporter { options, source: source::open(&options.input)?, notation }.bytes()?;
    match options.out.as_deref().filter(|path| *path != Path::new("-")) {
        Some(path) => std::fs::write(path, bytes)
            .map_err(|error| Failure::about(&path.display().to_string(), error))?,
        None => out.write_all(&bytes)?,
    }
    Ok(ExitCode::SUCCESS)
}
