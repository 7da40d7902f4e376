//! Undoes what copying from a web page, a chat or another system does to a file of any format.
//!
//! Lines keep their numbers, so errors still point at the user's file.

/// With `\n` for every line end, and empty lines in place of a Markdown code fence around the whole text.
pub(super) fn unwrapped(text: &str) -> String {
    let text = crate::with_plain_line_ends(text);
    let above = &text[..text.len() - text.trim_start().len()];
    let fenced = text
        .trim()
        .strip_prefix("```")
        .and_then(|rest| rest.split_once('\n')?.1.strip_suffix("```"));
    fenced.map(|inside| format!("{above}\n{inside}")).unwrap_or(text)
}

/// Web pages indent with no-break spaces. XML is left alone, as there one may be a symbol.
pub(super) fn with_plain_spaces(text: &str) -> String {
    if text.trim_start().starts_with('<') { text.to_owned() } else { text.replace('\u{a0}', " ") }
}
