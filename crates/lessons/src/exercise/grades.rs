//! The results of a whole class.

use deltastar_core::SizeLimit;
use deltastar_formats::{Submission, csv_cell, import};
use serde::{Deserialize, Serialize};

use super::{Exercise, Judgement};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub file: String,
    /// Or why the file could not be judged.
    pub result: Result<Judgement, String>,
}

impl Exercise {
    /// Whatever is in the file, this ends with a grade.
    pub fn grade(&self, Submission { name, bytes }: &Submission) -> Grade {
        let judge = || {
            let (answer, _) =
                import(bytes.as_ref()?).result.map_err(|problems| problems[0].to_string())?;
            self.judge(&answer, SizeLimit::new(200_000)).map_err(|refusal| refusal.0)
        };
        Grade { file: name.clone(), result: judge() }
    }
}

impl Grade {
    /// `correct`, `wrong`, `undecided` or `unreadable`.
    pub fn outcome(&self) -> &'static str {
        match &self.result {
            Ok(judgement) if judgement.is_correct() => "correct",
            Ok(judgement) if judgement.is_undecided() => "undecided",
            Ok(_) => "wrong",
            Err(_) => "unreadable",
        }
    }

    pub fn score(&self) -> u8 {
        self.result.as_ref().map_or(0, |judgement| judgement.score)
    }

    /// Its remark, and then the limits that it breaks.
    pub fn all_remarks(&self) -> String {
        let broken = self.result.iter().flat_map(|judgement| &judgement.broken_limits).cloned();
        Vec::from_iter([self.remark()].into_iter().chain(broken)).join(" ").trim().to_owned()
    }

    /// Its shortest mistake as a sentence, or why it has no judgement.
    pub fn remark(&self) -> String {
        let first = self
            .result
            .as_ref()
            .map(|judgement| judgement.counterexample().or(judgement.mistakes.first()));
        match first {
            Ok(mistake) => mistake
                .map(|own| {
                    format!("{} {}.", if own.word.is_empty() { "ε" } else { &own.word }, own.detail)
                })
                .unwrap_or_default(),
            Err(cause) => cause.clone(),
        }
    }
}

/// The places of the grades with the same language, largest group first. Those without a judgement are in none.
pub fn groups(grades: &[Grade]) -> Vec<Vec<usize>> {
    let mut groups = indexmap::IndexMap::<u64, Vec<usize>, rustc_hash::FxBuildHasher>::default();
    for (place, judgement) in grades
        .iter()
        .enumerate()
        .filter_map(|(place, grade)| Some((place, grade.result.as_ref().ok()?)))
    {
        groups.entry(judgement.fingerprint).or_default().push(place);
    }
    let mut groups = Vec::from_iter(groups.into_values());
    groups.sort_by_key(|places| std::cmp::Reverse(places.len()));
    groups
}

/// For each grade, the number of its group of answers with one language. The largest is 1.
pub fn group_numbers(grades: &[Grade]) -> Vec<Option<usize>> {
    let mut numbers = vec![None; grades.len()];
    for (group, number) in groups(grades).iter().zip(1..) {
        group.iter().for_each(|&place| numbers[place] = Some(number));
    }
    numbers
}

pub struct CommonMistake {
    pub group: usize,
    pub answers: usize,
    pub remark: String,
}

/// The most common first.
pub fn common_mistakes(grades: &[Grade]) -> impl Iterator<Item = CommonMistake> {
    let shared = groups(grades).into_iter().zip(1..).filter(|(places, _)| places.len() > 1);
    shared
        .map(|(places, group)| CommonMistake {
            group,
            answers: places.len(),
            remark: grades[places[0]].remark(),
        })
        .filter(|mistake| !mistake.remark.is_empty())
}

pub fn grades_as_csv(grades: &[Grade]) -> String {
    let rows = grades.iter().zip(group_numbers(grades)).map(|(grade, group)| {
        let judgement = grade.result.clone().unwrap_or_default();
        let word =
            judgement.counterexample().map(|own| if own.word.is_empty() { "ε" } else { &own.word });
        let cells = [
            &grade.file,
            grade.outcome(),
            &grade.score().to_string(),
            word.unwrap_or_default(),
            &grade.remark(),
            &judgement.broken_limits.join(" "),
            &group.map(|number| number.to_string()).unwrap_or_default(),
            &judgement.basis,
        ];
        cells.map(csv_cell).join(",") + "\r\n"
    });
    "\u{feff}file,result,score,counterexample,remark,broken limits,group,basis\r\n".to_owned()
        + &String::from_iter(rows)
}
