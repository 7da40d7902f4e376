//! Undoes what copying from a web page, a chat or another system does to a file of any format.
//!
//! Lines keep their numbers, so errors still point at the user's file.

use crate::decode::with_plain_line_ends;

const CODE_FENCE: &str = "```";

/// Returns the text with `\n` for every line end, and with empty lines in place of a Markdown code
/// fence around the whole of it.
pub(super) fn without_code_fence(text: &str) -> String {
    let text = with_plain_line_ends(text);
    let Some(inside) = inside_code_fence(text.trim()) else { return text };
    let above = &text[..text.len() - text.trim_start().len()];
    format!("{above}\n{inside}")
}

fn inside_code_fence(text: &str) -> Option<&str> {
    let (_language, rest) = text.strip_prefix(CODE_FENCE)?.split_once('\n')?;
    rest.strip_suffix(CODE_FENCE)
}

/// Replaces the no-break spaces that web pages indent with. XML is left alone, as there one may be
/// a symbol.
pub(super) fn with_plain_spaces(text: &str) -> String {
    if text.trim_start().starts_with('<') { text.to_owned() } else { text.replace('\u{a0}', " ") }
}
