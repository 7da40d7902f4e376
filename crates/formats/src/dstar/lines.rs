//! Sorts the lines of a file into settings, rules, equations and table rows.

use super::keys::Key;
use super::quotes::{ARROWS, cut, cuts, split_comment, unquoted};
use crate::problem::{Fault, Parsed, cited, fault};

const DELTA_NAMES: [&str; 3] = ["δ", "delta", "Delta"];

/// One statement with its comments. A line of the file with several equations makes one for each.
pub(super) struct Line<'a> {
    /// The text is trimmed, and has no comment.
    pub text: &'a str,
    pub statement: Statement<'a>,
    /// The comments above it come first, then the one beside it.
    pub comments: Vec<&'a str>,
    pub has_trailing_comment: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Statement<'a> {
    /// `start: q0`, or `Q = {q0, q1}`.
    Setting(Key, &'a str),
    /// `p -> q: a`.
    Rule { from: &'a str, to: &'a str, label: &'a str },
    /// `δ(p, a) = q`.
    Equation { arguments: &'a str, value: &'a str },
    /// Anything else. It is not trimmed, since a leading tab is an empty cell.
    TableRow(&'a str),
    /// The end of the file, which takes any remaining comments.
    End,
}

/// Returns the statements of a file. The last is always [`Statement::End`].
pub(super) fn split_lines<'a>(source: &'a str, faults: &mut Vec<Fault<'a>>) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    let mut comments = Vec::new();
    for line in source.trim_start_matches('\u{feff}').split(['\n', '\r']) {
        let (code, comment) = split_comment(line);
        comments.extend(comment);
        if code.trim().is_empty() {
            continue;
        }
        for (index, text) in split_statements(code).into_iter().enumerate() {
            match classify(text) {
                Ok(statement) => lines.push(Line {
                    text: text.trim(),
                    statement,
                    comments: std::mem::take(&mut comments),
                    has_trailing_comment: comment.is_some() && index == 0,
                }),
                Err(fault) => faults.push(fault),
            }
        }
    }
    lines.push(Line {
        text: &source[source.len()..],
        statement: Statement::End,
        comments,
        has_trailing_comment: false,
    });
    lines
}

/// Returns the value of each line that sets `wanted`.
pub(super) fn values<'a>(lines: &[Line<'a>], wanted: Key) -> impl Iterator<Item = &'a str> {
    lines.iter().filter_map(move |line| match line.statement {
        Statement::Setting(key, value) if key == wanted => Some(value),
        _ => None,
    })
}

/// Returns what follows `δ(`, if the text starts with that.
fn after_delta(text: &str) -> Option<&str> {
    DELTA_NAMES.iter().find_map(|name| text.strip_prefix(name)?.trim_start().strip_prefix('('))
}

/// A line is one statement, except that equations may follow one another.
fn split_statements(code: &str) -> Vec<&str> {
    if after_delta(code.trim()).is_none() {
        return vec![code];
    }
    let is_gap = |character: char| character.is_whitespace() || matches!(character, ',' | ';');
    let mut statements = Vec::new();
    let mut start = 0;
    for (offset, _) in unquoted(code) {
        if code[..offset].ends_with(is_gap) && after_delta(&code[offset..]).is_some() {
            statements.push(&code[start..offset]);
            start = offset;
        }
    }
    statements.push(&code[start..]);
    statements.retain(|statement| !statement.trim().is_empty());
    statements
}

/// Formulas in lecture notes end with the punctuation of their sentence.
fn without_punctuation(value: &str) -> &str {
    let ends_formula = |character: char| character.is_alphanumeric() || ")}∅".contains(character);
    let value = value.trim();
    match value.strip_suffix(['.', ',', ';']) {
        Some(formula) if formula.ends_with(ends_formula) => formula,
        _ => value,
    }
}

/// Says which kind of statement `code` is, and cuts it into its parts.
pub(super) fn classify(code: &str) -> Parsed<'_, Statement<'_>> {
    let text = code.trim();
    if let Some((letter, value)) = cut(text, &["="])
        && value.starts_with(['{', '∅'])
        && let Some(key) = Key::of_tuple_part(letter)
    {
        return Ok(Statement::Setting(key, without_punctuation(value)));
    }
    if let Some(rest) = after_delta(text) {
        return equation(rest).ok_or_else(|| {
            fault(text, "This equation is not complete.", "Write it as δ(q0, a) = q1.")
        });
    }

    let Some((head, value)) = cut(text, &[":"]) else {
        if cut(text, ARROWS).is_some_and(|(before, _)| !may_precede_start_mark(before)) {
            let fix = "Add a colon and what it reads, as in “p -> q: a”.";
            return Err(fault(text, "This rule has no label.", fix));
        }
        return Ok(Statement::TableRow(code));
    };
    if let Some((from, to)) = cut(head, ARROWS) {
        return Ok(Statement::Rule { from, to, label: value });
    }
    // The ruler of a Markdown table may have colons.
    if text.starts_with('|') {
        return Ok(Statement::TableRow(code));
    }
    match Key::named(head) {
        Some(key) => Ok(Statement::Setting(key, value)),
        None => Err(unknown_setting(head)),
    }
}

/// Reads `p, a) = q`, which is what follows `δ(`. An equals sign may also be a symbol.
fn equation(text: &str) -> Option<Statement<'_>> {
    for (before, after) in cuts(text, &["="]) {
        if let Some(arguments) = before.trim_end().strip_suffix(')') {
            return Some(Statement::Equation { arguments, value: without_punctuation(after) });
        }
    }
    None
}

/// Returns whether an arrow after `text` can be the mark of a start state in a table's row.
fn may_precede_start_mark(text: &str) -> bool {
    text.chars().all(|character| matches!(character, '*' | '|') || character.is_whitespace())
}

fn unknown_setting(name: &str) -> Fault<'_> {
    let fix = match Key::nearest(name) {
        Some(nearest) => format!("Did you mean “{nearest}”?"),
        None => {
            "A rule needs an arrow, as in “p -> q: a”, and a comment starts with //.".to_owned()
        }
    };
    fault(name, format!("There is no setting called {}.", cited(name)), fix)
}
