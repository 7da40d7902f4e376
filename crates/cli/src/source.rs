//! Opens files and reports what is wrong with them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use deltastar_formats::{
    Document, Heading, Import, Keyword, MAX_FILE_BYTES, MachineDocument, Problem, decode_leniently,
    import,
};

use crate::output::Failure;

#[derive(clap::Args)]
pub struct Input {
    /// A .dstar, JFLAP or other supported file, or - for standard input
    file: PathBuf,
    /// Which slide of a deck to take, from 1
    #[arg(long, value_name = "N")]
    slide: Option<usize>,
}

pub struct Source {
    pub name: String,
    pub document: Document,
    /// The reader's warnings, which have been printed already.
    pub warnings: Vec<Problem>,
}

impl Source {
    /// Returns the one machine to work on.
    pub fn machine(&self) -> Result<&MachineDocument, Failure> {
        let cause = match &self.document {
            Document::Machine(document) => return Ok(document),
            Document::Deck(deck) => {
                format!("it is a deck; choose a machine with --slide 1 to {}", deck.slides.len())
            }
            other => format!("its type is {}, and this needs a machine", other.kind().key()),
        };
        Err(Failure::about(&self.name, cause))
    }

    /// Returns a document that words can be tried on.
    pub fn runnable(&self) -> Result<&Document, Failure> {
        if matches!(self.document, Document::Deck(_) | Document::Lesson(_) | Document::Exercise(_))
        {
            self.machine()?;
        }
        Ok(&self.document)
    }

    /// Returns the file's own input word and its tests.
    pub fn heading(&self) -> Result<Heading, Failure> {
        if let Document::Deck(_) = self.document {
            self.machine()?;
        }
        Ok(self.document.heading())
    }
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// Reads a file, or standard input for `-`, up to a byte past the limit.
pub fn read_at_most(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    read_at_most(path, MAX_FILE_BYTES).map_err(|error| Failure::about(&name_of(path), error))
}

/// Returns the text of a file with its line ends as `\n`.
pub fn read_lines(path: &Path) -> Result<String, Failure> {
    let (text, guess) = decode_leniently(&read_bytes(path)?)
        .map_err(|problem| Failure::about(&name_of(path), problem))?;
    if let Some(guess) = guess {
        eprintln!("warning: {}: {guess}", name_of(path));
    }
    Ok(deltastar_formats::with_plain_line_ends(&text))
}

pub fn open_path(path: &Path) -> Result<Source, Failure> {
    open(&Input { file: path.to_owned(), slide: None })
}

pub fn open(Input { file, slide }: &Input) -> Result<Source, Failure> {
    let name = name_of(file);
    let Import { text, result } = import(&read_bytes(file)?);
    let (mut document, warnings) = result
        .map_err(|problems| Failure::BadInput(report(&Level::ERROR, &problems, &name, &text)))?;
    if !warnings.is_empty() {
        eprintln!("{}", report(&Level::WARNING, &warnings, &name, &text));
    }
    if let Some(number) = slide {
        let chosen = document
            .slides()
            .into_iter()
            .nth(number.wrapping_sub(1))
            .ok_or_else(|| Failure::about(&name, format!("it has no slide {number}")))?;
        document = Document::Machine(chosen.document);
    }
    Ok(Source { name, document, warnings })
}

fn report(level: &Level<'static>, problems: &[Problem], name: &str, text: &str) -> String {
    let render = |problem: &Problem| {
        // A file that could not be decoded has no text to show.
        if text.is_empty() || text.get(problem.span.clone()).is_none() {
            let level = if *level == Level::ERROR { "error" } else { "warning" };
            return format!("{level}: {name}:{}: {}", problem.line, problem.advice());
        }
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
