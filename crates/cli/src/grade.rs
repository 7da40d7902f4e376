//! `deltastar grade`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_core::describe::counted;
use deltastar_formats::{MAX_ARCHIVE_BYTES, Submission, unpack};
use deltastar_grading::{
    Exercise, Fault, Grade, Outcome, common_mistakes, grades_as_csv, group_numbers,
};
use indicatif::ProgressBar;
use serde_json::{Value, json};

use crate::{Failure, source, write_json};

#[derive(clap::Args)]
pub struct Options {
    /// An exercise, or a machine, expression or grammar that is its solution
    exercise: PathBuf,
    /// Files in any supported format, or ZIP archives of them
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    /// Print a line of JSON for each submission
    #[arg(long)]
    json: bool,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

fn as_json(grade: &Grade, group: Option<usize>) -> Value {
    let judgement = match &grade.result {
        Ok(judgement) => judgement,
        Err(error) => {
            return json!({"file": grade.file, "correct": false, "score": 0, "error": error});
        }
    };
    let word = |fault: Fault| {
        judgement.mistakes.iter().find(|own| own.fault == fault).map(|own| &own.word)
    };
    json!({
        "file": grade.file, "correct": judgement.is_correct(), "word": judgement.counterexample().map(|own| &own.word), "score": judgement.score,
        "wrongly_accepted": word(Fault::WronglyAccepted), "wrongly_rejected": word(Fault::WronglyRejected), "wrong_output": word(Fault::WrongOutput),
        "undecided": word(Fault::Undecided), "broken_limits": judgement.broken_limits, "exact": judgement.is_exact, "basis": judgement.basis, "group": group,
    })
}

pub fn execute(options: &Options, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let source = source::open_path(&options.exercise)?;
    let exercise =
        Exercise::of(&source.document).map_err(|error| Failure::about(&source.name, error))?;
    let (bar, mut grades) = (ProgressBar::new(options.submissions.len() as u64), Vec::new());
    for path in &options.submissions {
        let name = path.display().to_string();
        let files = match source::read_at_most(path, MAX_ARCHIVE_BYTES) {
            Ok(bytes) => unpack(&name, bytes),
            Err(error) => {
                vec![Submission { name, bytes: Err(format!("It could not be read: {error}.")) }]
            }
        };
        bar.inc_length(files.len() as u64);
        grades.extend(files.iter().map(|file| exercise.grade(file)).inspect(|_| bar.inc(1)));
        bar.inc(1);
    }
    bar.finish_and_clear();
    if options.csv {
        write!(out, "{}", grades_as_csv(&grades))?;
    } else if options.json {
        grades
            .iter()
            .zip(group_numbers(&grades))
            .try_for_each(|(grade, group)| write_json(out, &as_json(grade, group)))?;
    } else {
        for grade in &grades {
            writeln!(
                out,
                "{}",
                format!(
                    "{:<10} {:>3}  {}  {}",
                    grade.outcome().key(),
                    grade.score(),
                    grade.file,
                    grade.all_remarks()
                )
                .trim_end()
            )?;
        }
        writeln!(
            out,
            "{} of {} correct",
            grades.iter().filter(|grade| grade.outcome() == Outcome::Correct).count(),
            grades.len()
        )?;
        for mistake in common_mistakes(&grades) {
            writeln!(
                out,
                "{} share one mistake: {}",
                counted(mistake.answers as u64, "answer"),
                mistake.remark
            )?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
