//! `deltastar info`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_core::Symbol;
use deltastar_core::describe::{Notation, Typesetter, counted};
use deltastar_core::hints::hints;
use serde::Serialize;

use crate::{Failure, source, write_json};

#[derive(clap::Args)]
pub struct Options {
    /// A .dstar file, or - for standard input
    file: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Info<'a> {
    r#type: &'static str,
    title: &'a str,
    states: usize,
    rules: usize,
    alphabet: Vec<Symbol>,
    deterministic: bool,
    warnings: Vec<String>,
    hints: Vec<String>,
}

pub fn execute(options: &Options, notation: Notation, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let source = source::open(&options.file)?;
    let machine = &source.document.machine;
    let text = Typesetter::new(machine, notation);
    let found = hints(&text);
    let messages = |warning: bool| {
        found.iter().filter(move |hint| hint.is_warning == warning).map(|hint| hint.message.to_string())
    };
    let info = Info {
        r#type: machine.kind.key(),
        title: &source.document.title,
        states: machine.states.len(),
        rules: machine.rules.len(),
        alphabet: machine.input_alphabet(),
        deterministic: machine.is_deterministic(),
        warnings: source.warnings.iter().map(ToString::to_string).chain(messages(true)).collect(),
        hints: messages(false).collect(),
    };
    if options.json {
        write_json(out, &info)?;
        return Ok(ExitCode::SUCCESS);
    }
    if !info.title.is_empty() {
        writeln!(out, "{}", info.title)?;
    }
    let (states, rules) = (counted(info.states as u64, "state"), counted(info.rules as u64, "rule"));
    let determinism = if info.deterministic { "deterministic" } else { "nondeterministic" };
    writeln!(out, "{}, {determinism}: {states}, {rules}", machine.kind.title())?;
    writeln!(out, "Alphabet: {}", Typesetter::set(info.alphabet.iter().map(|symbol| text.listed(symbol))))?;
    for hint in &found {
        writeln!(out, "{}: {}", if hint.is_warning { "Warning" } else { "Hint" }, hint.message)?;
    }
    Ok(ExitCode::SUCCESS)
}
