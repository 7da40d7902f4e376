//! The `deltastar` command: arguments and files only.

mod convert;
mod equiv;
mod export;
mod grade;
mod info;
mod progress;
mod raster;
mod run;
mod solve;
mod source;
mod test;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use deltastar_core::describe::Notation;

/// Runs, converts, compares and exports automata, grammars and regular expressions.
#[derive(Parser)]
#[command(name = "deltastar", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Show labels, blanks and the empty word as this textbook does
    #[arg(long, global = true, value_name = "NAME", value_parser = notation_parser())]
    notation: Option<Notation>,
}

#[derive(Subcommand)]
enum Command {
    /// Run a machine on words
    Run(run::Options),
    /// Describe a machine and list what may be wrong with it
    Info(info::Options),
    /// Work out a construction, and print the document that it makes
    Convert(convert::Options),
    /// Compare the languages of two documents
    Equiv(equiv::Options),
    /// Judge answers to an exercise
    Grade(grade::Options),
    /// Search for a match of dominoes, a satisfying assignment, or a certificate in a graph
    Solve(solve::Options),
    /// Write a machine in another format
    Export(export::Options),
    /// Run the test words saved in a file
    Test(test::Options),
}

enum Failure {
    /// Ready to print.
    BadInput(String),
    Output(io::Error),
}

impl Failure {
    fn about(subject: &str, cause: impl std::fmt::Display) -> Self {
        Self::BadInput(format!("error: {subject}: {cause}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

fn notation_parser() -> impl TypedValueParser<Value = Notation> {
    PossibleValuesParser::new(Notation::PRESETS.map(|preset| preset.0))
        .map(|key| Notation::preset(&key).unwrap_or_default())
}

fn write_json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

fn main() -> ExitCode {
    let Arguments { command, notation } = Arguments::parse();
    let (out, notation) =
        (&mut io::BufWriter::new(io::stdout().lock()), notation.unwrap_or_default());
    let result = match command {
        Command::Run(options) => run::execute(&options, notation, out),
        Command::Info(options) => info::execute(&options, notation, out),
        Command::Convert(options) => convert::execute(&options, notation, out),
        Command::Equiv(options) => equiv::execute(&options, out),
        Command::Grade(options) => grade::execute(&options, out),
        Command::Solve(options) => solve::execute(&options, out),
        Command::Export(options) => export::execute(&options, notation, out),
        Command::Test(options) => test::execute(&options, out),
    };
    match result.and_then(|status| Ok(out.flush().map(|()| status)?)) {
        Ok(status) => return status,
        // Whoever reads the output has seen enough.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => eprintln!("error: cannot write the output: {error}"),
        Err(Failure::BadInput(message)) => eprintln!("{message}"),
    }
    ExitCode::from(2)
}
