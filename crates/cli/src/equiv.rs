//! `deltastar equiv`.

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;

use deltastar_core::language::{Comparison, Which, Witness, compare};
use deltastar_formats::spell;
use serde_json::{Value, json};

use crate::limits::MaxSize;
use crate::output::{CommandResult, Failure, shown, status_of_check, write_json};
use crate::source;

#[derive(clap::Args)]
pub struct Options {
    /// A machine, an expression or a grammar
    first: PathBuf,
    /// Another
    second: PathBuf,
    #[command(flatten)]
    max_size: MaxSize,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn execute(options: &Options, out: &mut dyn Write) -> CommandResult {
    let first = source::open_path(&options.first)?;
    let second = source::open_path(&options.second)?;
    let refused =
        |cause: &dyn Display| Failure::about(&format!("{} and {}", first.name, second.name), cause);
    let first_language = first.document.language().map_err(|error| refused(&error))?;
    let second_language = second.document.language().map_err(|error| refused(&error))?;
    let comparison = options
        .max_size
        .spend(|size_limit| compare(first_language, second_language, size_limit))
        .map_err(|error| refused(&error))?;

    if options.json {
        write_json(out, &as_json(&comparison))?;
    } else {
        writeln!(out, "{}", as_sentence(&comparison, &first.name, &second.name))?;
    }
    let differs = matches!(comparison, Comparison::Different(_) | Comparison::DifferentOutput(_));
    Ok(status_of_check(differs))
}

fn as_json(comparison: &Comparison) -> Value {
    match comparison {
        Comparison::Equal => json!({"result": "equal"}),
        Comparison::NoDifferenceFound { length, undecided } => {
            let undecided = undecided.as_deref().map(spell);
            json!({"result": "no-difference-found", "length": length, "undecided": undecided})
        }
        Comparison::DifferentOutput(word) => json!({"result": "different", "word": spell(word)}),
        Comparison::Different(Witness { word, accepted_by }) => {
            let accepted_by = match accepted_by {
                Which::First => "first",
                Which::Second => "second",
            };
            json!({"result": "different", "word": spell(word), "accepted_by": accepted_by})
        }
    }
}

fn as_sentence(comparison: &Comparison, first_name: &str, second_name: &str) -> String {
    match comparison {
        Comparison::Equal => "Equal: they have the same words.".to_owned(),
        Comparison::NoDifferenceFound { length, undecided: None } => {
            format!("No difference up to length {length}.")
        }
        Comparison::NoDifferenceFound { length, undecided: Some(word) } => format!(
            "No difference up to length {length}. On some words, such as {}, one gave no verdict.",
            shown(&spell(word))
        ),
        Comparison::DifferentOutput(word) => {
            format!("Different: their outputs differ on {}.", shown(&spell(word)))
        }
        Comparison::Different(Witness { word, accepted_by }) => {
            let name = match accepted_by {
                Which::First => first_name,
                Which::Second => second_name,
            };
            format!("Different: only {name} accepts {}.", shown(&spell(word)))
        }
    }
}
