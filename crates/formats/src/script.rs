//! A document that is kept as the text it was typed in: a grammar, an expression, a lesson, an exercise or a lab.
//!
//! Only its settings are read here, so a script with errors can be saved, shared and mended like any other.

use std::ops::Range;

use crate::dstar::quotes::{cut, split_comment};
use crate::dstar::{
    FORMAT, check_format, free_text, test, word_text, written_free_text, written_test,
    written_word_text,
};
use crate::{Problem, Test};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Script {
    /// Its `type`, as in files.
    pub kind: &'static str,
    text: String,
}

/// Starts a whole document inside a script.
const DOCUMENT: &str = "document";
/// The settings that have controls of their own in the page, in their order.
const HEADING: [&str; 4] = ["format", "type", "title", "input"];

fn setting(line: &str) -> Option<(&str, &str)> {
    cut(split_comment(line).0, &[":"]).filter(|(_, value)| !value.starts_with(":="))
}

fn has_key(line: &str, keys: &[&str]) -> bool {
    setting(line).is_some_and(|(own, _)| keys.iter().any(|key| own.eq_ignore_ascii_case(key)))
}

impl Script {
    /// Each with its title.
    const KINDS: [(&str, &str); 11] = [
        ("regex", "Regular expression"),
        ("grammar", "Grammar"),
        ("language", "Language in set-builder form"),
        ("lesson", "Lesson"),
        ("exercise", "Exercise"),
        ("functions", "Recursive functions"),
        ("numbering", "Gödel numbering"),
        ("diagonal", "Diagonalisation"),
        ("pcp", "Post’s dominoes"),
        ("formula", "Boolean formula"),
        ("graph", "Graph problem"),
    ];

    pub fn title_of(kind: &str) -> &'static str {
        Self::KINDS.into_iter().find(|own| own.0 == kind).map_or("", |own| own.1)
    }

    /// `None` unless the source says that it is of one of the [`Self::KINDS`].
    pub fn read(source: &str) -> Option<Self> {
        let text = crate::with_plain_line_ends(source.trim_start_matches('\u{feff}'));
        let named = setting(text.lines().find(|line| has_key(line, &["type"]))?)?.1;
        let kind = Self::KINDS.into_iter().find(|kind| kind.0.eq_ignore_ascii_case(named))?.0;
        let mut script = Self { kind, text };
        if script.get("format").is_none() {
            script.text.insert_str(0, &format!("format: {FORMAT}\n"));
        }
        Some(script)
    }

    pub fn new(kind: &'static str, body: &str) -> Self {
        Self { kind, text: format!("format: {FORMAT}\ntype: {kind}\n{body}") }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Of the kind that the text says, or else of this one's.
    #[must_use]
    pub fn retyped(&self, text: String) -> Self {
        Self { kind: Self::read(&text).map_or(self.kind, |other| other.kind), text }
    }

    /// Its text, made to say its format and its kind if typing has lost them.
    pub fn saved(&self) -> String {
        let mut whole = self.clone();
        if Self::read(&self.text).is_none() {
            whole.set_written("type", Some(self.kind));
        }
        Self::read(&whole.text).unwrap_or(whole).text
    }

    pub fn check_format(&self) -> Result<(), Problem> {
        self.get("format").map_or(Ok(()), check_format).map_err(|fault| fault.locate(&self.text))
    }

    /// Where a slice of the text is.
    pub fn span_of(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }

    /// Its own lines with their ends, without any documents inside it.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.split_inclusive('\n').take_while(|line| !has_key(line, &[DOCUMENT]))
    }

    /// The value of each line with this key, as it is written.
    pub fn all<'a>(&'a self, key: &str) -> impl Iterator<Item = &'a str> {
        self.lines()
            .filter_map(setting)
            .filter(move |own| own.0.eq_ignore_ascii_case(key))
            .map(|own| own.1)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.all(key).next()
    }

    /// A setting that holds any text, or nothing.
    pub fn value(&self, key: &str) -> String {
        let read = if matches!(key, "input" | "word") { word_text } else { free_text };
        self.get(key).map(read).unwrap_or_default()
    }

    /// The values of a setting that may have several lines.
    pub fn values(&self, key: &str) -> Vec<String> {
        self.all(key).map(free_text).collect()
    }

    pub fn set_values(&mut self, key: &str, values: &[String]) {
        while self.get(key).is_some() {
            self.set_written(key, None);
        }
        let lines = values.iter().map(|value| format!("{key}: {}\n", written_free_text(value)));
        self.text.insert_str(self.body().end, &String::from_iter(lines));
    }

    /// Sets what [`Self::value`] gives. An empty value needs no line.
    pub fn set(&mut self, key: &str, value: &str) {
        let write =
            if matches!(key, "input" | "word") { written_word_text } else { written_free_text };
        self.set_written(key, Some(write(value)).filter(|_| !value.is_empty()).as_deref());
    }

    pub fn set_written(&mut self, key: &str, value: Option<&str>) {
        let old = self.lines().find(|line| has_key(line, &[key]));
        let (place, new) = match (old, value.map(|value| format!("{key}: {value}"))) {
            (None, None) => return,
            (Some(line), None) => (
                self.span_of(line),
                split_comment(line).1.map(|own| format!("//{own}\n")).unwrap_or_default(),
            ),
            (Some(line), Some(new)) => (self.span_of(split_comment(line).0.trim()), new),
            (None, Some(new)) => {
                let end = if HEADING.contains(&key) { self.body().start } else { self.body().end };
                (
                    end..end,
                    if self.text[..end].ends_with('\n') || end == 0 {
                        new + "\n"
                    } else {
                        format!("\n{new}\n")
                    },
                )
            }
        };
        self.text.replace_range(place, &new);
    }

    pub fn tests(&self) -> Vec<Test> {
        self.all("test").filter_map(|value| test(value).ok()).collect()
    }

    /// Lines that hold an error, and comments, stay.
    pub fn set_tests(&mut self, tests: &[Test]) {
        let is_test = |line: &str| {
            has_key(line, &["test"]) && setting(line).is_some_and(|own| test(own.1).is_ok())
        };
        let kept = self.lines().map(|line| match split_comment(line).1 {
            _ if !is_test(line) => line.to_owned(),
            comment => comment.map(|comment| format!("//{comment}\n")).unwrap_or_default(),
        });
        let mut text = String::from_iter(kept).trim_end().to_owned()
            + if tests.is_empty() { "\n" } else { "\n\n" };
        text.extend(
            tests
                .iter()
                .map(|test| format!("test: {}", written_test(test)).trim_end().to_owned() + "\n"),
        );
        self.text.replace_range(..self.lines().map(str::len).sum::<usize>(), &text);
    }

    /// What is left between the heading and the tests or the documents.
    pub fn body(&self) -> Range<usize> {
        let is_empty = |line: &str| split_comment(line).0.trim().is_empty();
        let heading = self.lines().take_while(|line| is_empty(line) || has_key(line, &HEADING));
        let start =
            heading.filter(|line| !is_empty(line)).last().map_or(0, |line| self.span_of(line).end);
        let lines = Vec::from_iter(self.lines());
        let tests = lines
            .iter()
            .rev()
            .take_while(|line| line.trim().is_empty() || has_key(line, &["test"]));
        let first_test =
            tests.filter(|line| !is_empty(line)).last().map(|line| self.span_of(line).start);
        let end = first_test.unwrap_or(lines.iter().map(|line| line.len()).sum());
        let has_gap = end < self.text.len() && self.text[..end].ends_with("\n\n");
        start..(end - usize::from(has_gap)).max(start)
    }

    /// The body without its last line end, and where it starts.
    pub fn typed_body(&self) -> (&str, usize) {
        let body = &self.text[self.body()];
        (body.strip_suffix('\n').unwrap_or(body), self.body().start)
    }

    pub fn set_body(&mut self, typed: &str) {
        let Range { start, end } = self.body();
        let (heading, rest) =
            (self.text[..start].trim_end(), self.text[end..].trim_start_matches('\n'));
        self.text =
            format!("{heading}\n{typed}\n{}{rest}", if rest.is_empty() { "" } else { "\n" });
    }

    /// The documents inside it, each with the role that its `document:` line names.
    pub fn documents(&self) -> Vec<(&str, &str)> {
        let marks = Vec::from_iter(
            self.text.split_inclusive('\n').filter(|line| has_key(line, &[DOCUMENT])),
        );
        let ends =
            marks.iter().skip(1).map(|line| self.span_of(line).start).chain([self.text.len()]);
        let role = |line| setting(line).map_or("", |own| own.1);
        marks
            .iter()
            .zip(ends)
            .map(|(line, end)| (role(line), &self.text[self.span_of(line).end..end]))
            .collect()
    }

    pub fn document(&self, role: &str) -> Option<&str> {
        self.documents().into_iter().find(|own| own.0.eq_ignore_ascii_case(role)).map(|own| own.1)
    }

    pub fn set_document(&mut self, role: &str, source: Option<&str>) {
        let others = self.documents().into_iter().filter(|own| !own.0.eq_ignore_ascii_case(role));
        let documents = others.chain(source.map(|source| (role, source)));
        let documents = documents
            .map(|(role, source)| format!("\n{DOCUMENT}: {role}\n{}\n", source.trim_end()));
        self.text = format!(
            "{}\n{}",
            String::from_iter(self.lines()).trim_end(),
            String::from_iter(documents)
        );
    }
}
