//! `deltastar solve`.

use std::io::Write;
use std::process::ExitCode;

use deltastar_core::complexity::Answer;
use deltastar_lessons::solve;
use serde_json::{Value, json};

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
        .spend(|size_limit| solve(&source.opened, size_limit))
        .map_err(|refusal| Failure::about(&source.name, refusal.0))?;
    let (result, witness) = match answer {
        Answer::Yes(witness) => ("yes", Some(witness)),
        Answer::No => ("no", None),
        Answer::Undecided => ("undecided", None),
    };
    let member = |text: &String| {
        text.parse::<u64>()
            .ok()
            .filter(|_| source.opened.key() == "pcp")
            .map_or(Value::from(&**text), Value::from)
    };
    match witness {
        _ if options.json => write_json(
            out,
            &json!({"result": result, "witness": witness.map(|own| Vec::from_iter(own.iter().map(member)))}),
        )?,
        Some(witness) => {
            writeln!(out, "{}", format!("yes: {}", witness.join(" ")).trim_end_matches([':', ' ']))?
        }
        None => writeln!(
            out,
            "{result}{}",
            if result == "no" { "" } else { ": the budget ran out; raise it with --max-size" }
        )?,
    }
    Ok(ExitCode::SUCCESS)
}
