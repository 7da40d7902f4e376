//! The text of a typed document, which is kept as it was typed.
//!
//! Only single settings are read and written here, so that a text with errors can be saved, shared
//! and mended like any other.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::setting::{Role, Setting};
use crate::decode::with_plain_line_ends;
use crate::dstar::quotes::split_comment;
use crate::dstar::{
    FORMAT, check_format, free_text, test, word_text, written_free_text, written_test,
    written_word_text,
};
use crate::keyword::Keyword;
use crate::kind::DocumentKind;
use crate::problem::Problem;
use crate::test_table::Test;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TypedText {
    kind: DocumentKind,
    text: String,
}

/// The text of a document inside a lesson or an exercise.
#[derive(Clone, Copy)]
pub struct InnerText<'a> {
    /// What its `document:` line calls it.
    pub name: &'a str,
    pub source: &'a str,
}

impl TypedText {
    pub fn new(kind: DocumentKind, body: &str) -> Self {
        Self { kind, text: format!("format: {FORMAT}\ntype: {}\n{body}", kind.key()) }
    }

    /// Returns `None` unless the source says that it is of a typed kind.
    pub fn read(source: &str) -> Option<Self> {
        Some(Self::as_written(source)?.with_format())
    }

    /// Like [`Self::read`], but adds no line, so that places in the text are those in the file.
    pub(crate) fn as_written(source: &str) -> Option<Self> {
        let source = source.trim_start_matches('\u{feff}');
        let name = source.split(['\n', '\r']).find_map(|line| Setting::Type.value_on(line))?;
        let kind = DocumentKind::named(name).filter(|kind| kind.is_typed())?;
        Some(Self { kind, text: with_plain_line_ends(source) })
    }

    /// Takes `text` to be of this kind, whatever it says.
    pub(crate) fn of_kind(kind: DocumentKind, text: String) -> Self {
        Self { kind, text }
    }

    /// Returns the text as a document keeps it, with its format and its kind stated.
    pub(crate) fn to_stored(&self) -> Self {
        let mut stored = self.clone();
        if self.get(Setting::Type).is_none() {
            stored.text.insert_str(0, &format!("type: {}\n", self.kind.key()));
        }
        // These two are often pasted, with any number of empty lines after them.
        if matches!(self.kind, DocumentKind::Expression | DocumentKind::Grammar) {
            stored.text = format!("{}\n", stored.text.trim_end());
        }
        stored.with_format()
    }

    fn with_format(mut self) -> Self {
        if self.get(Setting::Format).is_none() {
            self.text.insert_str(0, &format!("format: {FORMAT}\n"));
        }
        self
    }

    pub fn kind(&self) -> DocumentKind {
        self.kind
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Makes a text of the kind that `text` says, or else of this one's kind.
    #[must_use]
    pub fn retyped(&self, text: String) -> Self {
        let kind = Self::as_written(&text).map_or(self.kind, |retyped| retyped.kind);
        Self { kind, text }
    }

    /// Returns the text, made to say its format and its kind if typing has lost them.
    pub fn saved(&self) -> String {
        if let Some(whole) = Self::read(&self.text) {
            return whole.text;
        }
        let mut labelled = self.clone();
        labelled.set_written(Setting::Type, Some(self.kind.key()));
        Self::read(&labelled.text).unwrap_or(labelled).text
    }

    /// Fails if the text is of a newer format than this release reads.
    pub fn check_format(&self) -> Result<(), Problem> {
        match self.get(Setting::Format) {
            Some(format) => check_format(format).map_err(|fault| fault.locate(&self.text)),
            None => Ok(()),
        }
    }

    /// Returns the place of `part`, which must be a slice of the text.
    pub fn span_of(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }

    /// Returns the lines above any documents inside it, each with its line end.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.split_inclusive('\n').take_while(|line| !starts_document(line))
    }

    fn end_of_lines(&self) -> usize {
        self.lines().map(str::len).sum()
    }

    /// Returns the value on each line with this key, as it is written.
    pub fn all(&self, setting: Setting) -> impl Iterator<Item = &str> {
        self.lines().filter_map(move |line| setting.value_on(line))
    }

    /// Returns the value on the first line with this key, as it is written.
    pub fn get(&self, setting: Setting) -> Option<&str> {
        self.all(setting).next()
    }

    /// Returns a setting's value without its quotes, which is empty if it has no line.
    pub fn value(&self, setting: Setting) -> String {
        let written = self.get(setting).unwrap_or_default();
        if setting.holds_a_word() { word_text(written) } else { free_text(written) }
    }

    /// Returns the values of a setting that may have several lines.
    pub fn values(&self, setting: Setting) -> Vec<String> {
        self.all(setting).map(free_text).collect()
    }

    /// Sets what [`Self::value`] returns. An empty value needs no line.
    pub fn set(&mut self, setting: Setting, value: &str) {
        if value.is_empty() {
            self.set_written(setting, None);
        } else if setting.holds_a_word() {
            self.set_written(setting, Some(&written_word_text(value)));
        } else {
            self.set_written(setting, Some(&written_free_text(value)));
        }
    }

    /// Sets what [`Self::values`] returns.
    pub fn set_values(&mut self, setting: Setting, values: &[String]) {
        while self.get(setting).is_some() {
            self.set_written(setting, None);
        }
        let mut lines = String::new();
        for value in values {
            lines += &format!("{}: {}\n", setting.key(), written_free_text(value));
        }
        self.text.insert_str(self.body().end, &lines);
    }

    /// Sets what [`Self::get`] returns. A comment on the line stays.
    pub fn set_written(&mut self, setting: Setting, value: Option<&str>) {
        let old_line = self.lines().find(|line| setting.value_on(line).is_some());
        let new_code = value.map(|value| format!("{}: {value}", setting.key()));
        match (old_line, new_code) {
            (None, None) => {}
            (Some(line), None) => {
                let comment = comment_line(line);
                self.text.replace_range(self.span_of(line), &comment);
            }
            (Some(line), Some(code)) => self.text.replace_range(self.span_of(code_of(line)), &code),
            (None, Some(code)) => {
                let body = self.body();
                let place = if Setting::HEADING.contains(&setting) { body.start } else { body.end };
                let starts_a_line = place == 0 || self.text[..place].ends_with('\n');
                let gap = if starts_a_line { "" } else { "\n" };
                self.text.insert_str(place, &format!("{gap}{code}\n"));
            }
        }
    }

    /// Returns the tests whose lines have no error.
    pub fn tests(&self) -> Vec<Test> {
        self.all(Setting::Test).filter_map(|value| test(value).ok()).collect()
    }

    /// Replaces the tests. Lines that hold an error, and comments, stay.
    pub fn set_tests(&mut self, tests: &[Test]) {
        let mut text = String::new();
        for line in self.lines() {
            if Setting::Test.value_on(line).is_some_and(|value| test(value).is_ok()) {
                text += &comment_line(line);
            } else {
                text += line;
            }
        }
        text.truncate(text.trim_end().len());
        text += if tests.is_empty() { "\n" } else { "\n\n" };
        for test in tests {
            text += format!("test: {}", written_test(test)).trim_end();
            text += "\n";
        }
        self.text.replace_range(..self.end_of_lines(), &text);
    }

    /// Returns the place of what stands between the heading and the tests or the documents.
    pub fn body(&self) -> Range<usize> {
        let start = self.end_of_heading();
        let mut end = self.start_of_closing_tests();
        // An empty line before the tests or the documents is no part of the body.
        if end < self.text.len() && self.text[..end].ends_with("\n\n") {
            end -= 1;
        }
        start..end.max(start)
    }

    fn end_of_heading(&self) -> usize {
        let mut end = 0;
        for line in self.lines() {
            if Setting::HEADING.iter().any(|setting| setting.value_on(line).is_some()) {
                end = self.span_of(line).end;
            } else if !code_of(line).is_empty() {
                break;
            }
        }
        end
    }

    fn start_of_closing_tests(&self) -> usize {
        let mut start = self.end_of_lines();
        for line in Vec::from_iter(self.lines()).into_iter().rev() {
            if Setting::Test.value_on(line).is_some() {
                start = self.span_of(line).start;
            } else if !line.trim().is_empty() {
                break;
            }
        }
        start
    }

    /// Returns the body as the user's editor shows it, without its last line end.
    pub fn typed_body(&self) -> &str {
        let body = &self.text[self.body()];
        body.strip_suffix('\n').unwrap_or(body)
    }

    pub fn set_body(&mut self, typed: &str) {
        let body = self.body();
        let heading = self.text[..body.start].trim_end();
        let rest = self.text[body.end..].trim_start_matches('\n');
        let gap = if rest.is_empty() { "" } else { "\n" };
        self.text = format!("{heading}\n{typed}\n{gap}{rest}");
    }

    /// Returns the documents inside it, in order.
    pub fn documents(&self) -> Vec<InnerText<'_>> {
        let mut documents = Vec::new();
        // Each ends where the next starts, so they are cut off from the back.
        let mut end = self.text.len();
        for line in self.text.split_inclusive('\n').rev() {
            if let Some(name) = Setting::Document.value_on(line) {
                let place = self.span_of(line);
                documents.push(InnerText { name, source: &self.text[place.end..end] });
                end = place.start;
            }
        }
        documents.reverse();
        documents
    }

    pub fn document(&self, role: Role) -> Option<&str> {
        let inner = self.documents().into_iter().find(|inner| inner.role() == Some(role))?;
        Some(inner.source)
    }

    /// Takes out any document with this role, and puts `source` after the others.
    pub fn set_document(&mut self, role: Role, source: Option<&str>) {
        let mut documents = self.documents();
        documents.retain(|inner| inner.role() != Some(role));
        documents.extend(source.map(|source| InnerText { name: role.key(), source }));
        let mut text = format!("{}\n", self.text[..self.end_of_lines()].trim_end());
        for InnerText { name, source } in documents {
            text += &format!("\n{}: {name}\n{}\n", Setting::Document.key(), source.trim_end());
        }
        self.text = text;
    }
}

impl InnerText<'_> {
    pub fn role(&self) -> Option<Role> {
        Role::read(self.name)
    }
}

fn starts_document(line: &str) -> bool {
    Setting::Document.value_on(line).is_some()
}

/// Returns the line without its comment and the space around it.
pub(crate) fn code_of(line: &str) -> &str {
    let (code, _) = split_comment(line);
    code.trim()
}

/// Returns the line's comment as a line of its own, or nothing if it has none.
fn comment_line(line: &str) -> String {
    let (_, comment) = split_comment(line);
    comment.map(|comment| format!("//{comment}\n")).unwrap_or_default()
}
