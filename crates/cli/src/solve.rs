//! `deltastar solve`.

use std::io::Write;
use std::process::ExitCode;

use deltastar_core::complexity::Answer;
use deltastar_lessons::{Certificate, solve};
use serde_json::{Value, json};

use crate::limits::MaxSize;
use crate::output::{CommandResult, Failure, write_json};
use crate::source;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    #[command(flatten)]
    max_size: MaxSize,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub fn execute(options: &Options, out: &mut dyn Write) -> CommandResult {
    let source = source::open(&options.input)?;
    let answer = options
        .max_size
        .spend(|size_limit| solve(&source.document, size_limit))
        .map_err(|error| Failure::about(&source.name, error))?;
    if options.json {
        write_json(out, &as_json(&answer))?;
    } else {
        writeln!(out, "{}", as_sentence(&answer))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn as_json(answer: &Answer<Certificate>) -> Value {
    match answer {
        Answer::Yes(Certificate::Dominoes(numbers)) => json!({"result": "yes", "witness": numbers}),
        Answer::Yes(Certificate::Names(names)) => json!({"result": "yes", "witness": names}),
        Answer::No => json!({"result": "no", "witness": null}),
        Answer::Undecided => json!({"result": "undecided", "witness": null}),
    }
}

fn as_sentence(answer: &Answer<Certificate>) -> String {
    let members = match answer {
        Answer::Yes(Certificate::Dominoes(numbers)) => {
            numbers.iter().map(usize::to_string).collect()
        }
        Answer::Yes(Certificate::Names(names)) => names.clone(),
        Answer::No => return "no".to_owned(),
        Answer::Undecided => {
            return "undecided: the budget ran out; raise it with --max-size".to_owned();
        }
    };
    if members.is_empty() { "yes".to_owned() } else { format!("yes: {}", members.join(" ")) }
}
