//! `deltastar run`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_core::Run;
use deltastar_core::describe::{Notation, Typesetter, counted, numbers_in};
use deltastar_formats::{trace_lines, trace_text};

use crate::limits::MaxSteps;
use crate::output::{CommandResult, shown, write_json};
use crate::runner::{Answer, Report, Runner};
use crate::source;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    /// The words to run; with none, the file's own input
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Also run the words in this file, one to a line
    #[arg(long = "words", value_name = "LIST")]
    list: Option<PathBuf>,
    #[command(flatten)]
    max_steps: MaxSteps,
    /// Print the configuration after each step
    #[arg(long)]
    trace: bool,
    /// Print a line of JSON for each word
    #[arg(long)]
    json: bool,
}

pub fn execute(options: &Options, notation: Notation, out: &mut dyn Write) -> CommandResult {
    let source = source::open(&options.input)?;
    let list = options.list.as_deref().map(source::read_lines).transpose()?;
    let file_input;
    let mut words = Vec::from_iter(options.words.iter().map(String::as_str));
    if let Some(list) = &list {
        words.extend(list.lines());
    } else if words.is_empty() {
        file_input = source.heading()?.input;
        words.push(&file_input);
    }

    let runner = Runner::new(&source, &options.max_steps)?;
    for word in words {
        let answer = runner.run(word)?;
        if options.json {
            let mut report = Report::new(answer.word, &answer.result);
            if options.trace {
                report.trace = answer.run.as_ref().map(|run| trace_lines(run, notation));
            }
            write_json(out, &report)?;
        } else {
            write_answer(&answer, options.trace, notation, out)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn write_answer(
    answer: &Answer,
    with_trace: bool,
    notation: Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let word = shown(answer.word);
    let result = &answer.result;
    let verdict = result.verdict.key();
    let Some(run) = &answer.run else {
        return writeln!(out, "{word}: {}", result.output.as_deref().unwrap_or(verdict));
    };
    if with_trace {
        write!(out, "{word}:\n{}", trace_text(run, notation))?;
    } else {
        write!(out, "{word}: {verdict}")?;
        if let Some(steps) = result.steps {
            write!(out, " in {}", counted(steps, "step"))?;
        }
        writeln!(out, ". {}", Typesetter::new(run.machine(), notation).verdict(run))?;
    }
    match &result.output {
        Some(output) => write_output(output, run, out),
        None => Ok(()),
    }
}

/// Writes what a machine has written, with the numbers that this stands for if it computes any.
fn write_output(output: &str, run: &Run, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "  output: {}", shown(output))?;
    let numbers = numbers_in(run.machine(), &run.output().unwrap_or_default()).unwrap_or_default();
    if !numbers.is_empty() {
        write!(out, " = {}", numbers.join(", "))?;
    }
    writeln!(out)
}
