//! `deltastar grade`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use deltastar_core::describe::counted;
use deltastar_formats::{MAX_ARCHIVE_BYTES, Submission, unpack};
use deltastar_grading::{
    Exercise, Fault, Grade, Outcome, common_mistakes, grades_as_csv, group_numbers,
};
use indicatif::ProgressBar;
use serde_json::{Value, json};

use crate::output::{CommandResult, Failure, write_json};
use crate::source;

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

pub fn execute(options: &Options, out: &mut dyn Write) -> CommandResult {
    let source = source::open_path(&options.exercise)?;
    let exercise =
        Exercise::of(&source.document).map_err(|error| Failure::about(&source.name, error))?;

    // How many files an archive holds is known only once it is open.
    let bar = ProgressBar::new(options.submissions.len() as u64);
    let mut grades = Vec::new();
    for path in &options.submissions {
        let files = submissions_in(path);
        bar.inc_length(files.len() as u64);
        for file in &files {
            grades.push(exercise.grade(file));
            bar.inc(1);
        }
        bar.inc(1);
    }
    bar.finish_and_clear();

    if options.csv {
        write!(out, "{}", grades_as_csv(&grades))?;
    } else if options.json {
        for (grade, group) in grades.iter().zip(group_numbers(&grades)) {
            write_json(out, &as_json(grade, group))?;
        }
    } else {
        write_table(&grades, out)?;
    }
    Ok(ExitCode::SUCCESS)
}

fn submissions_in(path: &Path) -> Vec<Submission> {
    let name = path.display().to_string();
    match source::read_at_most(path, MAX_ARCHIVE_BYTES) {
        Ok(bytes) => unpack(&name, bytes),
        Err(error) => {
            vec![Submission { name, bytes: Err(format!("It could not be read: {error}.")) }]
        }
    }
}

fn as_json(grade: &Grade, group: Option<usize>) -> Value {
    let judgement = match &grade.result {
        Ok(judgement) => judgement,
        Err(error) => {
            return json!({"file": grade.file, "correct": false, "score": 0, "error": error});
        }
    };
    let word_with = |fault: Fault| {
        let mistake = judgement.mistakes.iter().find(|mistake| mistake.fault == fault)?;
        Some(&mistake.word)
    };
    json!({
        "file": grade.file,
        "correct": judgement.is_correct(),
        "word": judgement.counterexample().map(|mistake| &mistake.word),
        "score": judgement.score,
        "wrongly_accepted": word_with(Fault::WronglyAccepted),
        "wrongly_rejected": word_with(Fault::WronglyRejected),
        "wrong_output": word_with(Fault::WrongOutput),
        "undecided": word_with(Fault::Undecided),
        "broken_limits": judgement.broken_limits,
        "exact": judgement.is_exact,
        "basis": judgement.basis,
        "group": group,
    })
}

fn write_table(grades: &[Grade], out: &mut dyn Write) -> io::Result<()> {
    for grade in grades {
        let outcome = grade.outcome().key();
        let remarks = grade.all_remarks();
        let row = format!("{outcome:<10} {:>3}  {}  {remarks}", grade.score(), grade.file);
        writeln!(out, "{}", row.trim_end())?;
    }
    let correct = grades.iter().filter(|grade| grade.outcome() == Outcome::Correct).count();
    writeln!(out, "{correct} of {} correct", grades.len())?;
    for mistake in common_mistakes(grades) {
        let answers = counted(mistake.answers as u64, "answer");
        writeln!(out, "{answers} share one mistake: {}", mistake.remark)?;
    }
    Ok(())
}
