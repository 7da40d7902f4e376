//! The results of a whole class.

use std::cmp::Reverse;

use deltastar_core::SizeLimit;
use deltastar_core::budgets::constructions::PAGE_SIZE;
use deltastar_formats::{Submission, csv_cell, import};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::exercise::Exercise;
use crate::judgement::{Judgement, Mistake};

/// The byte-order mark makes Excel read the file as UTF-8.
const CSV_HEADING: &str =
    "\u{feff}file,result,score,counterexample,remark,broken limits,group,basis\r\n";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub file: String,
    /// The judgement, or the sentences that say why the file could not be judged.
    pub result: Result<Judgement, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Correct,
    Wrong,
    Undecided,
    Unreadable,
}

/// A mistake that several answers with one language share.
pub struct CommonMistake {
    pub group: usize,
    pub answers: usize,
    pub remark: String,
}

impl Outcome {
    /// Returns its name in tables.
    pub fn key(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Undecided => "undecided",
            Self::Unreadable => "unreadable",
        }
    }
}

impl Exercise<'_> {
    /// Whatever is in the file, this ends with a grade.
    pub fn grade(&self, submission: &Submission) -> Grade {
        let result = match &submission.bytes {
            Ok(bytes) => self.judge_file(bytes).map_err(|error| error.to_string()),
            Err(cause) => Err(cause.clone()),
        };
        Grade { file: submission.name.clone(), result }
    }

    fn judge_file(&self, bytes: &[u8]) -> Result<Judgement> {
        let (answer, _) = import(bytes).result.map_err(|mut errors| errors.swap_remove(0))?;
        // The command line takes the page's limit too, so that both give the same marks.
        self.judge(&answer, SizeLimit::new(PAGE_SIZE))
    }
}

impl Grade {
    pub fn outcome(&self) -> Outcome {
        match &self.result {
            Ok(judgement) if judgement.is_correct() => Outcome::Correct,
            Ok(judgement) if judgement.is_undecided() => Outcome::Undecided,
            Ok(_) => Outcome::Wrong,
            Err(_) => Outcome::Unreadable,
        }
    }

    pub fn score(&self) -> u8 {
        self.result.as_ref().map_or(0, |judgement| judgement.score)
    }

    /// Returns its remark, and then the limits that it breaks.
    pub fn all_remarks(&self) -> String {
        let mut remarks = vec![self.remark()];
        if let Ok(judgement) = &self.result {
            remarks.extend_from_slice(&judgement.broken_limits);
        }
        remarks.join(" ").trim().to_owned()
    }

    /// Returns its shortest mistake as a sentence, or why it has no judgement.
    pub fn remark(&self) -> String {
        let judgement = match &self.result {
            Ok(judgement) => judgement,
            Err(cause) => return cause.clone(),
        };
        match judgement.counterexample().or(judgement.mistakes.first()) {
            Some(mistake) => format!("{} {}.", mistake.shown_word(), mistake.detail),
            None => String::new(),
        }
    }
}

/// Groups the places of the grades by their language, largest group first. Grades without a
/// judgement are in none.
pub fn groups(grades: &[Grade]) -> Vec<Vec<usize>> {
    let mut by_fingerprint = IndexMap::<u64, Vec<usize>, FxBuildHasher>::default();
    for (place, grade) in grades.iter().enumerate() {
        if let Ok(judgement) = &grade.result {
            by_fingerprint.entry(judgement.fingerprint).or_default().push(place);
        }
    }
    let mut groups = Vec::from_iter(by_fingerprint.into_values());
    groups.sort_by_key(|places| Reverse(places.len()));
    groups
}

/// Returns the number of each grade's group. The largest group is 1.
pub fn group_numbers(grades: &[Grade]) -> Vec<Option<usize>> {
    let mut numbers = vec![None; grades.len()];
    for (places, number) in groups(grades).into_iter().zip(1..) {
        for place in places {
            numbers[place] = Some(number);
        }
    }
    numbers
}

/// Returns the mistakes that answers share, the most common first.
pub fn common_mistakes(grades: &[Grade]) -> Vec<CommonMistake> {
    let mut mistakes = Vec::new();
    for (places, group) in groups(grades).into_iter().zip(1..) {
        let remark = grades[places[0]].remark();
        if places.len() > 1 && !remark.is_empty() {
            mistakes.push(CommonMistake { group, answers: places.len(), remark });
        }
    }
    mistakes
}

pub fn grades_as_csv(grades: &[Grade]) -> String {
    let mut csv = CSV_HEADING.to_owned();
    for (grade, group) in grades.iter().zip(group_numbers(grades)) {
        let judgement = grade.result.clone().unwrap_or_default();
        let cells = [
            grade.file.as_str(),
            grade.outcome().key(),
            &grade.score().to_string(),
            judgement.counterexample().map_or("", Mistake::shown_word),
            &grade.remark(),
            &judgement.broken_limits.join(" "),
            &group.map(|number| number.to_string()).unwrap_or_default(),
            &judgement.basis,
        ];
        csv += &cells.map(csv_cell).join(",");
        csv += "\r\n";
    }
    csv
}
