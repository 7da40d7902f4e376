//! Judging a student's attempt, grading a file that was handed in, and making a student copy.

use deltastar_core::SizeLimit;
use deltastar_core::budgets::constructions::PAGE_SIZE;
use deltastar_formats::{Submission, is_archive, unpack};
use deltastar_grading::{Exercise, Grade, Judgement, student_copy};
use serde::{Deserialize, Serialize};

use super::protocol::{NoProgress, Reporter, Request, RequestKind};
use super::refusal::{Refusal, read_or_refuse};

/// Judges the attempt that an exercise holds.
#[derive(Serialize, Deserialize)]
pub struct JudgeAttempt {
    pub exercise: String,
}

impl Request for JudgeAttempt {
    const KIND: RequestKind = RequestKind::JudgeAttempt;

    type Progress = NoProgress;
    type Reply = Judgement;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<Judgement, Refusal> {
        let (document, _) = read_or_refuse(&self.exercise)?;
        let exercise = Exercise::of(&document).map_err(Refusal::exercise)?;
        exercise.judge(&document, SizeLimit::new(PAGE_SIZE)).map_err(Refusal::exercise)
    }
}

/// Writes an exercise with test words in place of its solution.
#[derive(Serialize, Deserialize)]
pub struct MakeStudentCopy {
    pub exercise: String,
}

impl Request for MakeStudentCopy {
    const KIND: RequestKind = RequestKind::MakeStudentCopy;

    type Progress = NoProgress;
    type Reply = String;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<String, Refusal> {
        let (document, _) = read_or_refuse(&self.exercise)?;
        let copy = student_copy(&document, SizeLimit::new(PAGE_SIZE)).map_err(Refusal::exercise)?;
        Ok(copy.saved())
    }
}

/// Grades one file, or unpacks it if it is an archive. It fails only if the exercise is at fault.
#[derive(Serialize, Deserialize)]
pub struct GradeFile {
    pub exercise: String,
    pub file: Submission,
}

#[derive(Serialize, Deserialize)]
pub enum GradedFile {
    Graded(Grade),
    /// The files in the archive, which are still to be graded.
    Unpacked(Vec<Submission>),
}

impl Request for GradeFile {
    const KIND: RequestKind = RequestKind::GradeFile;

    type Progress = NoProgress;
    type Reply = GradedFile;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<GradedFile, Refusal> {
        match self.file.bytes {
            Ok(bytes) if is_archive(&bytes) => {
                Ok(GradedFile::Unpacked(unpack(&self.file.name, bytes)))
            }
            Ok(_) | Err(_) => {
                let (document, _) = read_or_refuse(&self.exercise)?;
                let exercise = Exercise::of(&document).map_err(Refusal::exercise)?;
                Ok(GradedFile::Graded(exercise.grade(&self.file)))
            }
        }
    }
}
