//! Sorts the lines of a file into settings, rules, equations and table rows.

use super::Key;
use super::quotes::{ARROWS, cut, cuts, split_comment};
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
        match classify(code) {
            Ok(content) => {
                let comments = std::mem::take(&mut comments);
                lines.push(Line { text: code.trim(), content, comments, has_trailing_comment: comment.is_some() });
            }
            Err(fault) => faults.push(fault),
        }
    }
    lines.push(Line { text: &source[source.len()..], content: Content::End, comments, has_trailing_comment: false });
    lines
}

pub(super) fn classify(code: &str) -> Parsed<'_, Content<'_>> {
    let text = code.trim();
    let call = ["δ", "delta", "Delta"].iter().find_map(|name| text.strip_prefix(name)?.trim_start().strip_prefix('('));
    if let Some(call) = call {
        let mut equals = cuts(call, &["="]);
        let sides = equals.find_map(|(before, result)| Some((before.trim_end().strip_suffix(')')?, result.trim())));
        let (arguments, result) =
            sides.ok_or_else(|| fault(text, "This equation is not complete.", "Write it as δ(q0, a) = q1."))?;
        return Ok(Content::Equation { arguments, result });
    }
    let (head, value) = cut(text, &[":"]).map_or((text, None), |(head, value)| (head, Some(value)));
    let marks_a_row =
        |before: &str| before.trim_matches(|c: char| matches!(c, '*' | '|') || c.is_whitespace()).is_empty();
    match (cut(head, ARROWS), value) {
        (Some((from, to)), Some(label)) => Ok(Content::Rule { from, to, label }),
        (Some((before, _)), None) if !marks_a_row(before) => {
            Err(fault(text, "This rule has no label.", "Add a colon and what it reads, as in “p -> q: a”."))
        }
        (None, Some(value)) if !text.starts_with('|') => {
            Key::named(head).map(|key| Content::Setting(key, value)).ok_or_else(|| unknown_setting(head))
        }
        _ => Ok(Content::TableRow(code)),
    }
}

fn unknown_setting(head: &str) -> Fault<'_> {
    let fix = match Key::nearest(head) {
        Some(name) => format!("Did you mean “{name}”?"),
        None => "A rule needs an arrow, as in “p -> q: a”, and a comment starts with //.".to_owned(),
    };
    fault(head, format!("There is no setting called {}.", cited(head)), fix)
}
