//! Checks the `key: value` lines of any typed document, so that none is passed over in silence.
//!
//! All that it finds are warnings, since a stored document with such a line must still open.

use std::ops::Range;

use super::limit::AnswerLimit;
use super::setting::{Role, Setting, SettingLine};
use super::text::{TypedText, code_of};
use crate::dstar::test;
use crate::keyword::{Keyword, did_you_mean, suggest};
use crate::kind::DocumentKind;
use crate::problem::{Fault, Problem, cited, fault};

/// The spellings of verdicts that are long enough to tell a slip from another word.
const VERDICTS: [&str; 8] =
    ["accept", "reject", "loop", "accepts", "rejects", "loops", "accepted", "rejected"];

pub(crate) struct Proofreading<'a> {
    text: &'a TypedText,
    pub warnings: Vec<Fault<'a>>,
    /// The slips that can hardly mean anything else, in the order of the text.
    mends: Vec<Mend>,
    seen: Vec<Setting>,
}

struct Mend {
    span: Range<usize>,
    meant: &'static str,
}

impl<'a> Proofreading<'a> {
    pub fn of(text: &'a TypedText) -> Self {
        let mut proofreading =
            Self { text, warnings: Vec::new(), mends: Vec::new(), seen: Vec::new() };
        for line in text.lines() {
            proofreading.check_line(line);
        }
        if text.kind() == DocumentKind::Exercise {
            proofreading.check_roles();
        }
        proofreading
    }

    /// Returns the text as it is read: with each slip replaced by what it was taken for. Its
    /// lines keep their numbers.
    pub fn mended(&self) -> TypedText {
        let mut text = self.text.as_str().to_owned();
        for mend in self.mends.iter().rev() {
            text.replace_range(mend.span.clone(), mend.meant);
        }
        TypedText::of_kind(self.text.kind(), text)
    }

    /// Locates a fault of the `mended` text in the text as it was written.
    pub fn locate(&self, mended: &TypedText, found: Fault) -> Problem {
        let problem = found.locate(mended.as_str());
        let mut start = problem.span.start;
        for mend in &self.mends {
            if mend.span.start < start {
                start = (start + mend.span.len()).saturating_sub(mend.meant.len());
            }
        }
        let written = self.text.as_str();
        let at = written.get(start..start + problem.span.len()).unwrap_or_default();
        Problem::at(written, at, problem.message, problem.fix)
    }

    fn warn(&mut self, at: &'a str, message: impl Into<String>, fix: impl Into<String>) {
        self.warnings.push(fault(at, message, fix));
    }

    fn mend(&mut self, slip: &'a str, meant: &'static str, cause: &str) {
        let message = format!("{} {cause}, so it is read as “{meant}”.", cited(slip));
        self.warn(slip, message, format!("Write “{meant}”."));
        self.mends.push(Mend { span: self.text.span_of(slip), meant });
    }

    fn check_line(&mut self, line: &'a str) {
        let kind = self.text.kind();
        // In other kinds, the reader of the body answers for the lines that are no settings.
        let has_only_settings = matches!(kind, DocumentKind::Lesson | DocumentKind::Exercise);
        let code = code_of(line);
        let Some(line) = SettingLine::read(line) else {
            if has_only_settings && !code.is_empty() {
                let message = format!("{} is no setting, so this line is ignored.", cited(code));
                self.warn(code, message, "Write it as “key: value”, or as a comment after //.");
            }
            return;
        };
        match Setting::named(line.key) {
            Some(setting) if Setting::of_kind(kind).any(|allowed| allowed == setting) => {
                self.check_setting(setting, line);
            }
            Some(setting) if belongs_to_the_other_language(setting, kind) => {
                self.check_unknown_key(line);
            }
            _ if has_only_settings => self.check_unknown_key(line),
            _ => {}
        }
    }

    fn check_setting(&mut self, setting: Setting, line: SettingLine<'a>) {
        if setting == Setting::Test {
            self.check_test(line.value);
        } else if setting.repeats() {
            // Any number of these may follow one another.
        } else if self.seen.contains(&setting) {
            let message = format!("“{}” is set above, so this line is ignored.", setting.key());
            self.warn(line.key, message, "Remove one of the two.");
        } else {
            self.seen.push(setting);
        }
    }

    fn check_test(&mut self, value: &'a str) {
        let Err(fault) = test(value) else { return };
        match suggest(fault.at, VERDICTS) {
            Some(verdict) if verdict.is_near_certain => {
                self.mend(fault.at, verdict.name, "is not a verdict");
            }
            _ => {
                let message =
                    format!("{} is not a verdict, so this test is ignored.", cited(fault.at));
                self.warn(fault.at, message, did_you_mean(fault.at, VERDICTS, fault.fix));
            }
        }
    }

    fn check_unknown_key(&mut self, line: SettingLine<'a>) {
        let kind = self.text.kind();
        if let Some(setting) = self.exercise_setting_meant(line) {
            self.mend(line.key, setting.key(), "is not a setting");
            self.check_setting(setting, line);
            return;
        }
        let message =
            format!("{} is not a setting here, so this line is ignored.", cited(line.key));
        let keys = Setting::of_kind(kind).map(Setting::key);
        let fix = did_you_mean(line.key, keys, "Remove it, or make it a comment with //.");
        self.warn(line.key, message, fix);
    }

    /// Returns the setting of an exercise that a line with a misspelt key plainly stands for.
    /// Ignoring such a line would give wrong marks.
    fn exercise_setting_meant(&self, line: SettingLine) -> Option<Setting> {
        if self.text.kind() != DocumentKind::Exercise {
            return None;
        }
        let keys = Setting::of_kind(DocumentKind::Exercise).map(Setting::key);
        let suggestion = suggest(line.key, keys).filter(|key| key.is_near_certain)?;
        let setting = Setting::named(suggestion.name)?;
        let fits = match setting {
            Setting::Statement | Setting::Hint => true,
            Setting::Answer | Setting::Compare => self.text.get(setting).is_none(),
            Setting::Limit => AnswerLimit::read(line.value).is_some(),
            // The key `text` is one letter from `test` too, but no verdict follows it.
            Setting::Test => test(line.value).map_or(true, |test| test.expects_something()),
            _ => false,
        };
        fits.then_some(setting)
    }

    fn check_roles(&mut self) {
        let roles = [Role::Solution, Role::Start, Role::Attempt, Role::UnreadableAttempt];
        let mut seen = Vec::new();
        for inner in self.text.documents() {
            let name = inner.name;
            let Some(role) = inner.role().filter(|role| roles.contains(role)) else {
                let message =
                    format!("{} is no part of an exercise, so it is ignored.", cited(name));
                let otherwise = "Write “document: solution” or “document: start”.";
                self.warn(name, message, did_you_mean(name, roles.map(Role::key), otherwise));
                continue;
            };
            if Role::named(name).is_none() {
                self.mend(name, role.key(), "is no part of an exercise");
            }
            if seen.contains(&role) {
                let message = format!("“{}” stands above too, so this one is ignored.", role.key());
                self.warn(name, message, "Remove one of the two.");
            }
            seen.push(role);
        }
    }
}

/// Expressions and grammars share a reader, which takes the settings of both and uses its own.
fn belongs_to_the_other_language(setting: Setting, kind: DocumentKind) -> bool {
    let other = match kind {
        DocumentKind::Expression => DocumentKind::Grammar,
        DocumentKind::Grammar => DocumentKind::Expression,
        _ => return false,
    };
    Setting::of_kind(other).any(|allowed| allowed == setting)
}

/// Returns an error for each line that looks like a misspelt setting. The reader of a body that
/// stumbles over one would blame something else.
pub(crate) fn misspelt_settings(text: &TypedText) -> Vec<Fault<'_>> {
    let keys = || Setting::of_kind(text.kind()).map(Setting::key);
    let mut faults = Vec::new();
    for line in text.lines().filter_map(SettingLine::read) {
        if Setting::named(line.key).is_some() || !line.key.chars().all(char::is_alphabetic) {
            continue;
        }
        if let Some(suggestion) = suggest(line.key, keys()) {
            let message = format!("{} is not a setting.", cited(line.key));
            faults.push(fault(line.key, message, format!("Did you mean “{}”?", suggestion.name)));
        }
    }
    faults
}
