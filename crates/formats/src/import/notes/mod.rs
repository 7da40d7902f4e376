//! Tidies our own notation as it comes out of lecture notes and spreadsheets: LaTeX, curly quotes,
//! commas between cells.
//!
//! [`tidy`] lists the steps. Each must keep the lines' numbers, so that errors still point at the
//! user's file. The page skips the importers for a text that reads without them, unless
//! `signs::needs_importer` holds, so a step that changes such a text needs a sign there too.

mod latex;
mod spreadsheet;

use unicode_normalization::UnicodeNormalization;

pub(super) use self::latex::without_latex;
use super::signs::{CURLY_QUOTES, ZERO_WIDTH_SPACE, is_saved_by_deltastar};

/// The signs that are written with a backslash in a Markdown table.
const MARKDOWN_SIGNS: &str = "*_[]<>&~";

pub(super) fn tidy(text: &str) -> String {
    if is_saved_by_deltastar(text) {
        return text.to_owned();
    }
    let text = with_plain_characters(text);
    let text = map_lines(&text, without_markdown_escapes);
    let text = map_lines(&text, without_latex);
    spreadsheet::with_tabs_between_cells(&text).unwrap_or(text)
}

fn map_lines(text: &str, tidy_line: fn(&str) -> String) -> String {
    let lines: Vec<String> = text.split('\n').map(tidy_line).collect();
    lines.join("\n")
}

/// Joins accents to their letters, straightens quotes and drops invisible spaces.
fn with_plain_characters(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.nfc() {
        if CURLY_QUOTES.contains(&character) {
            plain.push('"');
        } else if character != ZERO_WIDTH_SPACE {
            plain.push(character);
        }
    }
    plain
}

/// In a row of a Markdown table, the star of an accepting state is written `\*`.
fn without_markdown_escapes(line: &str) -> String {
    let mut plain = line.to_owned();
    if line.trim_start().starts_with('|') {
        for sign in MARKDOWN_SIGNS.chars() {
            plain = plain.replace(&format!("\\{sign}"), &sign.to_string());
        }
    }
    plain
}
