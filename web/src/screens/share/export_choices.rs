//! What the export dialog offers: each subject with its formats, and how each pair is made.

use deltastar_formats::{Grid, Markup};
use deltastar_lessons::Solution;

use crate::state::exports::making::{self, Content, Diagram, Export, ExportError};
use crate::state::shell::ExportSubject;
use crate::state::workspace::Workspace;
use crate::workers::exporting::{ExportedText, FileFormat};
use crate::workers::refusal::Refusal;

/// One file that can be made of the open document.
#[derive(Clone, Copy, PartialEq)]
pub enum ExportChoice {
    Png,
    Svg,
    Converted(FileFormat),
    Table(Markup),
    Definition(Markup),
    Trace(Markup),
    Handout,
    Animation,
    Solution(Solution),
}

pub fn subject_name(subject: ExportSubject) -> &'static str {
    match subject {
        ExportSubject::Diagram => "Diagram",
        ExportSubject::Table => "Table",
        ExportSubject::Definition => "Definition",
        ExportSubject::Trace => "Trace",
        ExportSubject::Run => "Run",
        ExportSubject::Solution => "Solution",
    }
}

/// Returns the choices for a subject, the usual one first.
pub fn choices_for(subject: ExportSubject) -> Vec<ExportChoice> {
    let markups = [Markup::Latex, Markup::Markdown, Markup::Csv];
    match subject {
        ExportSubject::Diagram => vec![
            ExportChoice::Png,
            ExportChoice::Svg,
            ExportChoice::Converted(FileFormat::Pdf),
            ExportChoice::Converted(FileFormat::Tikz),
            ExportChoice::Converted(FileFormat::Dot),
        ],
        // The converter's tables are those that open as the machine again.
        ExportSubject::Table => vec![
            ExportChoice::Table(Markup::Latex),
            ExportChoice::Converted(FileFormat::Markdown),
            ExportChoice::Converted(FileFormat::Csv),
        ],
        ExportSubject::Definition => markups.map(ExportChoice::Definition).into(),
        ExportSubject::Trace => markups.map(ExportChoice::Trace).into(),
        ExportSubject::Run => vec![ExportChoice::Handout, ExportChoice::Animation],
        ExportSubject::Solution => {
            [Solution::Html, Solution::Latex, Solution::Markdown].map(ExportChoice::Solution).into()
        }
    }
}

/// How a format is called in the dialog and in a file's name.
pub struct FormatNames {
    pub label: &'static str,
    pub ending: &'static str,
}

impl ExportChoice {
    pub fn names(self) -> FormatNames {
        let (label, ending) = match self {
            Self::Png => ("PNG", ".png"),
            Self::Svg => ("SVG", ".svg"),
            Self::Converted(format) => (file_format_label(format), format.ending()),
            Self::Table(markup) | Self::Definition(markup) | Self::Trace(markup) => match markup {
                Markup::Latex => ("LaTeX", ".tex"),
                Markup::Markdown => ("Markdown", ".md"),
                Markup::Csv => ("CSV", ".csv"),
            },
            Self::Handout => ("Handout", ".html"),
            Self::Animation => ("Animated GIF", ".gif"),
            Self::Solution(Solution::Html) => ("To print", ".html"),
            Self::Solution(Solution::Latex) => ("LaTeX", ".tex"),
            Self::Solution(Solution::Markdown) => ("Markdown", ".md"),
            Self::Solution(Solution::Plain) => ("Text", ".txt"),
        };
        FormatNames { label, ending }
    }

    /// Tells whether it is a web page, which is meant for printing.
    pub fn is_page(self) -> bool {
        matches!(self, Self::Handout | Self::Solution(Solution::Html))
    }

    /// Makes the file. For a PNG this gives the SVG, since the scale is chosen afterwards.
    pub async fn make(self, workspace: &Workspace) -> Result<Export, ExportError> {
        let machine = workspace.machine().map(|document| document.machine.clone());
        let machine = machine.ok_or(ExportError::NoMachine);
        let notation = workspace.notation();
        match self {
            Self::Png | Self::Svg => {
                let diagram = Diagram::of(workspace).ok_or(ExportError::NoMachine)?;
                Ok(Export { content: Content::Text(diagram.svg()), remarks: Vec::new() })
            }
            Self::Converted(format) => making::converted(workspace, format).await,
            Self::Table(markup) => {
                let grid = Grid::transitions(&*machine?, notation).map_err(Refusal::Unsuitable)?;
                Ok(written(&grid, markup))
            }
            Self::Definition(markup) => {
                Ok(written(&Grid::definition(&*machine?, notation), markup))
            }
            Self::Trace(markup) => {
                let run = workspace.run_player.read().run().cloned().ok_or(Refusal::NoRun)?;
                Ok(written(&Grid::trace(&run, notation), markup))
            }
            Self::Handout => making::handout(workspace).await,
            Self::Animation => making::animation(workspace).await,
            Self::Solution(form) => making::worked_solution(workspace, form).await,
        }
    }
}

fn file_format_label(format: FileFormat) -> &'static str {
    match format {
        FileFormat::Jff => "JFLAP",
        FileFormat::Dot => "DOT",
        FileFormat::Tikz => "TikZ",
        FileFormat::Csv => "CSV",
        FileFormat::Markdown => "Markdown",
        FileFormat::Pdf => "PDF",
    }
}

fn written(grid: &Grid, markup: Markup) -> Export {
    ExportedText::from(grid.write(markup)).into()
}
