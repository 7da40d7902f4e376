//! Opens files and reports what is wrong with them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use deltastar_formats::{Document, LARGEST_FILE, Problem, decode, read};

use crate::Failure;

pub struct Source {
    pub name: String,
    pub document: Document,
    /// They have been printed already.
    pub warnings: Vec<Problem>,
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The text of a file, or of standard input for `-`.
pub fn read_text(path: &Path) -> Result<String, Failure> {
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

pub fn open(path: &Path) -> Result<Source, Failure> {
    let (name, text) = (name_of(path), read_text(path)?.replace("\r\n", "\n").replace('\r', "\n"));
    let reading = read(&text).map_err(|problems| Failure::BadInput(report(&Level::ERROR, &problems, &name, &text)))?;
    if !reading.warnings.is_empty() {
        eprintln!("{}", report(&Level::WARNING, &reading.warnings, &name, &text));
    }
    Ok(Source { name, document: reading.document, warnings: reading.warnings })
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
