//! Sorts the lines of a file into settings, rules, equations and table rows.

use super::Key;
use super::quotes::{ARROWS, cut, cuts, split_comment, unquoted};
use crate::problem::{Fault, Parsed, cited, fault};

pub(super) struct Line<'a> {
    /// Without its comment, trimmed.
    pub text: &'a str,
    pub content: Content<'a>,
    /// The comments above it, then the one beside it.
    pub comments: Vec<&'a str>,
    pub has_trailing_comment: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    Setting(Key, &'a str),
    Rule {
        from: &'a str,
        to: &'a str,
        label: &'a str,
    },
    Equation {
        arguments: &'a str,
        result: &'a str,
    },
    /// Untrimmed, since a leading tab is an empty cell.
    TableRow(&'a str),
    End,
}

/// The last line is always [`Content::End`], which takes any remaining comments.
pub(super) fn split_lines<'a>(source: &'a str, faults: &mut Vec<Fault<'a>>) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    let mut comments = Vec::new();
    for line in source.trim_start_matches('\u{feff}').split(['\n', '\r']) {
        let (code, comment) = split_comment(line);
        comments.extend(comment);
        if code.trim().is_empty() {
            continue;
        }
        let statements = statements(code);
        for (index, statement) in statements.iter().enumerate() {
            match classify(statement) {
                Ok(content) => {
                    let has_trailing_comment = comment.is_some() && index == 0;
                    lines.push(Line {
                        text: statement.trim(),
                        content,
                        comments: std::mem::take(&mut comments),
                        has_trailing_comment,
                    });
                }
                Err(fault) => faults.push(fault),
            }
        }
    }
    lines.push(Line {
        text: &source[source.len()..],
        content: Content::End,
        comments,
        has_trailing_comment: false,
    });
    lines
}

/// What follows `δ(`, if the text starts with that.
fn call_of_delta(text: &str) -> Option<&str> {
    ["δ", "delta", "Delta"]
        .iter()
        .find_map(|name| text.strip_prefix(name)?.trim_start().strip_prefix('('))
}

/// A line is one statement, except that equations may follow one another.
fn statements(code: &str) -> Vec<&str> {
    if call_of_delta(code.trim()).is_none() {
        return vec![code];
    }
    let follows_a_gap = |&offset: &usize| {
        code[..offset].ends_with(|c: char| c.is_whitespace() || c == ',' || c == ';')
    };
    let starts = unquoted(code)
        .map(|(offset, _)| offset)
        .filter(|&offset| call_of_delta(&code[offset..]).is_some());
    let cuts: Vec<_> =
        [0].into_iter().chain(starts.filter(follows_a_gap)).chain([code.len()]).collect();
    cuts.windows(2)
        .map(|ends| &code[ends[0]..ends[1]])
        .filter(|statement| !statement.trim().is_empty())
        .collect()
}

/// Formulas in notes end with the punctuation of their sentence.
fn without_punctuation(value: &str) -> &str {
    let bare = value
        .trim()
        .strip_suffix(['.', ',', ';'])
        .filter(|bare| bare.ends_with(|c: char| c.is_alphanumeric() || ")}∅".contains(c)));
    bare.unwrap_or(value.trim())
}

pub(super) fn classify(code: &str) -> Parsed<'_, Content<'_>> {
    let text = code.trim();
    if let Some((letter, value)) =
        cut(text, &["="]).filter(|(_, value)| value.starts_with(['{', '∅']))
        && let Some(key) = Key::of_tuple_part(letter)
    {
        return Ok(Content::Setting(key, without_punctuation(value)));
    }
    if let Some(call) = call_of_delta(text) {
        let mut equals = cuts(call, &["="]);
        let sides = equals.find_map(|(before, result)| {
            Some((before.trim_end().strip_suffix(')')?, without_punctuation(result)))
        });
        let (arguments, result) = sides.ok_or_else(|| {
            fault(text, "This equation is not complete.", "Write it as δ(q0, a) = q1.")
        })?;
        return Ok(Content::Equation { arguments, result });
    }
    let (head, value) = cut(text, &[":"]).map_or((text, None), |(head, value)| (head, Some(value)));
    let marks_a_row = |before: &str| {
        before.trim_matches(|c: char| matches!(c, '*' | '|') || c.is_whitespace()).is_empty()
    };
    match (cut(head, ARROWS), value) {
        (Some((from, to)), Some(label)) => Ok(Content::Rule { from, to, label }),
        (Some((before, _)), None) if !marks_a_row(before) => Err(fault(
            text,
            "This rule has no label.",
            "Add a colon and what it reads, as in “p -> q: a”.",
        )),
        (None, Some(value)) if !text.starts_with('|') => Key::named(head)
            .map(|key| Content::Setting(key, value))
            .ok_or_else(|| unknown_setting(head)),
        _ => Ok(Content::TableRow(code)),
    }
}

fn unknown_setting(head: &str) -> Fault<'_> {
    let fix = match Key::nearest(head) {
        Some(name) => format!("Did you mean “{name}”?"),
        None => {
            "A rule needs an arrow, as in “p -> q: a”, and a comment starts with //.".to_owned()
        }
    };
    fault(head, format!("There is no setting called {}.", cited(head)), fix)
}
