//! The `deltastar` command: arguments and files only.

mod convert;
mod equiv;
mod export;
mod grade;
mod info;
mod limits;
mod output;
mod progress;
mod raster;
mod run;
mod runner;
mod solve;
mod source;
mod test;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use deltastar_core::describe::Notation;

use crate::output::Failure;

/// The exit status for input that cannot be used.
const BAD_INPUT: u8 = 2;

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

fn notation_parser() -> impl TypedValueParser<Value = Notation> {
    PossibleValuesParser::new(Notation::PRESETS.map(|(key, ..)| key))
        .map(|key| Notation::preset(&key).unwrap_or_default())
}

fn main() -> ExitCode {
    let Arguments { command, notation } = Arguments::parse();
    let notation = notation.unwrap_or_default();
    let out = &mut io::BufWriter::new(io::stdout().lock());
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
    let flushed = result.and_then(|status| {
        out.flush()?;
        Ok(status)
    });
    match flushed {
        Ok(status) => return status,
        // Whoever reads the output has seen enough.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => eprintln!("error: cannot write the output: {error}"),
        Err(Failure::BadInput(message)) => eprintln!("{message}"),
    }
    ExitCode::from(BAD_INPUT)
}
