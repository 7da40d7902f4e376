//! `deltastar equiv`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_formats::spell;
use deltastar_lessons::{Comparison, compare};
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
    let comparison =
        options.limit.spend(|size_limit| compare(&first.opened, &second.opened, size_limit));
    let comparison = comparison.map_err(|refusal| {
        Failure::about(&format!("{} and {}", first.name, second.name), refusal.0)
    })?;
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
        Comparison::Different(word, is_in_first) => {
            let (word, (which, name)) = (
                spell(word),
                if *is_in_first { ("first", &first.name) } else { ("second", &second.name) },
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
