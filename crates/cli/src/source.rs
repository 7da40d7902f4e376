//! Opens files and reports what is wrong with them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use deltastar_formats::{Content, Document, LARGEST_FILE, Problem, decode};

use crate::Failure;

#[derive(clap::Args)]
pub struct Input {
    /// A .dstar file, or - for standard input
    file: PathBuf,
    /// Which slide of a deck to take, from 1
    #[arg(long, value_name = "N")]
    slide: Option<usize>,
}

pub struct Source {
    pub name: String,
    pub content: Content,
    /// They have been printed already.
    pub warnings: Vec<Problem>,
}

impl Source {
    /// The one machine to work on.
    pub fn document(&self) -> Result<&Document, Failure> {
        match &self.content {
            Content::Machine(document) => Ok(document),
            Content::Deck(deck) => Err(Failure::about(
                &self.name,
                format!("it is a deck; choose a machine with --slide 1 to {}", deck.slides.len()),
            )),
        }
    }
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The text of a file, or of standard input for `-`.
fn read_text(path: &Path) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let opened: io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    opened
        .and_then(|reader| reader.take(LARGEST_FILE as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Failure::about(&name_of(path), error))?;
    decode(&bytes).map_err(|problem| Failure::about(&format!("{}:{}", name_of(path), problem.line), problem.advice()))
}

/// The text of a file with its line ends as `\n`.
pub fn read_lines(path: &Path) -> Result<String, Failure> {
    Ok(read_text(path)?.replace("\r\n", "\n").replace('\r', "\n"))
}

pub fn open(Input { file, slide }: &Input) -> Result<Source, Failure> {
    let (name, text) = (name_of(file), read_lines(file)?);
    let (mut content, warnings) =
        Content::read(&text).map_err(|problems| Failure::BadInput(report(&Level::ERROR, &problems, &name, &text)))?;
    if !warnings.is_empty() {
        eprintln!("{}", report(&Level::WARNING, &warnings, &name, &text));
    }
    if let Some(number) = slide {
        let chosen = content.slides().into_iter().nth(number.wrapping_sub(1));
        content = Content::Machine(
            chosen.ok_or_else(|| Failure::about(&name, format!("it has no slide {number}")))?.document,
        );
    }
    Ok(Source { name, content, warnings })
}

fn report(level: &Level<'static>, problems: &[Problem], name: &str, text: &str) -> String {
    let render = |problem: &Problem| {
        // Only the problem's own line is handed over, so a huge file costs nothing extra.
        let start = text[..problem.span.start].rfind('\n').map_or(0, |newline| newline + 1);
        let line = text[start..].split('\n').next().unwrap_or_default();
        let span = problem.span.start - start..(problem.span.end - start).min(line.len());
        let snippet = Snippet::source(line).path(name).line_start(problem.line);
        let group: Group = level
            .clone()
            .primary_title(&problem.message)
            .element(snippet.annotation(AnnotationKind::Primary.span(span)));
        Renderer::plain().render(&[group.element(Level::HELP.message(&problem.fix))])
    };
    problems.iter().map(render).collect::<Vec<_>>().join("\n\n")
}
