//! `deltastar equiv`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_core::language::{Comparison, Which, Witness, compare};
use deltastar_formats::spell;
use serde_json::json;

use crate::convert::Size;
use crate::run::shown;
use crate::{Failure, source, write_json};

#[derive(clap::Args)]
pub struct Options {
    /// A machine, an expression or a grammar
    first: PathBuf,
    /// Another
    second: PathBuf,
    #[command(flatten)]
    limit: Size,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn execute(options: &Options, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let (first, second) = (source::open_path(&options.first)?, source::open_path(&options.second)?);
    let names = format!("{} and {}", first.name, second.name);
    let [first_language, second_language] = [&first, &second]
        .map(|source| source.document.language().map_err(|error| Failure::about(&names, error)));
    let (first_language, second_language) = (first_language?, second_language?);
    let comparison = options
        .limit
        .spend(|size_limit| compare(first_language, second_language, size_limit))
        .map_err(|error| Failure::about(&names, error))?;
    let (answer, sentence) = match &comparison {
        Comparison::Equal => {
            (json!({"result": "equal"}), "Equal: they have the same words.".to_owned())
        }
        Comparison::NoDifferenceFound { length, undecided } => {
            let open = undecided.as_deref().map(spell);
            let caution = open
                .as_deref()
                .map(|word| {
                    format!(" On some words, such as {}, one gave no verdict.", shown(word))
                })
                .unwrap_or_default();
            (
                json!({"result": "no-difference-found", "length": length, "undecided": open}),
                format!("No difference up to length {length}.{caution}"),
            )
        }
        Comparison::DifferentOutput(word) => (
            json!({"result": "different", "word": spell(word)}),
            format!("Different: their outputs differ on {}.", shown(&spell(word))),
        ),
        Comparison::Different(Witness { word, accepted_by }) => {
            let (word, (which, name)) = (
                spell(word),
                if *accepted_by == Which::First {
                    ("first", &first.name)
                } else {
                    ("second", &second.name)
                },
            );
            (
                json!({"result": "different", "word": word, "accepted_by": which}),
                format!("Different: only {name} accepts {}.", shown(&word)),
            )
        }
    };
    if options.json {
        write_json(out, &answer)?
    } else {
        writeln!(out, "{sentence}")?
    }
    Ok(ExitCode::from(u8::from(matches!(
        comparison,
        Comparison::Different(..) | Comparison::DifferentOutput(_)
    ))))
}
