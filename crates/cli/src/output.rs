//! What all commands share in printing, and in failing.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub type CommandResult = Result<ExitCode, Failure>;

pub enum Failure {
    /// It holds a message that is ready to print.
    BadInput(String),
    Output(io::Error),
}

impl Failure {
    pub fn about(subject: &str, cause: impl Display) -> Self {
        Self::BadInput(format!("error: {subject}: {cause}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Returns the exit status of a command that looks for differences.
pub fn status_of_check(found_difference: bool) -> ExitCode {
    ExitCode::from(u8::from(found_difference))
}

pub fn write_json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Returns a word as people are shown it.
pub fn shown(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}
