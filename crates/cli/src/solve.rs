//! `deltastar solve`.

use std::io::Write;
use std::process::ExitCode;

use deltastar_core::complexity::Answer;
use deltastar_lessons::{Certificate, solve};
use serde_json::json;

use crate::{Failure, convert, source, write_json};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    #[command(flatten)]
    limit: convert::Size,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub fn execute(options: &Options, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let source = source::open(&options.input)?;
    let answer = options
        .limit
        .spend(|size_limit| solve(&source.document, size_limit))
        .map_err(|error| Failure::about(&source.name, error))?;
    let (result, witness) = match answer {
        Answer::Yes(witness) => ("yes", Some(witness)),
        Answer::No => ("no", None),
        Answer::Undecided => ("undecided", None),
    };
    let members = witness.as_ref().map(|certificate| match certificate {
        Certificate::Dominoes(numbers) => {
            (json!(numbers), Vec::from_iter(numbers.iter().map(usize::to_string)))
        }
        Certificate::Names(names) => (json!(names), names.clone()),
    });
    match members {
        _ if options.json => {
            write_json(out, &json!({"result": result, "witness": members.map(|(json, _)| json)}))?
        }
        Some((_, words)) => {
            writeln!(out, "{}", format!("yes: {}", words.join(" ")).trim_end_matches([':', ' ']))?
        }
        None if result == "no" => writeln!(out, "no")?,
        None => writeln!(out, "undecided: the budget ran out; raise it with --max-size")?,
    }
    Ok(ExitCode::SUCCESS)
}
