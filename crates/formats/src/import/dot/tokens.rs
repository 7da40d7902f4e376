//! Splits DOT into names, strings and signs.

use crate::problem::{Parsed, end_of, fault};

const SIGNS: [&str; 9] = ["->", "{", "}", "[", "]", "=", ";", ",", ":"];

/// A private-use character, which stands for an escaped backslash while the other escapes are read.
const ESCAPED_BACKSLASH: &str = "\u{e000}";

/// The escapes in a quoted string, in the order in which they are replaced.
const ESCAPES: &[(&str, &str)] = &[
    (r"\\", ESCAPED_BACKSLASH),
    ("\\\"", "\""),
    (r"\n", "\n"),
    (r"\l", "\n"),
    (ESCAPED_BACKSLASH, "\\"),
];

/// The HTML entities that automata tools write. `&amp;` is last, so that nothing is read twice.
const ENTITIES: &[(&str, &str)] = &[
    ("&epsilon;", "ε"),
    ("&#949;", "ε"),
    ("&lambda;", "λ"),
    ("&rarr;", "→"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("&amp;", "&"),
];

pub(super) struct Token<'a> {
    /// The slice of the file, with any quotes.
    pub source: &'a str,
    /// The text that it stands for, without quotes, escapes or markup.
    pub text: String,
}

impl Token<'_> {
    pub fn is_sign(&self) -> bool {
        SIGNS.contains(&self.source)
    }
}

pub(super) fn tokenize(text: &str) -> Parsed<'_, Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut rest = skip_blanks(text);
    while let Some(first) = rest.chars().next() {
        let Some(length) = token_length(first, rest) else {
            return Err(fault(&rest[..1], "This is not closed.", "The file may be cut off."));
        };
        let (source, after) = rest.split_at(length);
        tokens.push(Token { source, text: text_of(source) });
        rest = skip_blanks(after);
    }
    Ok(tokens)
}

/// Skips spaces, comments and the lines of a preprocessor.
pub(super) fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let comment_end = if text.starts_with("/*") {
            "*/"
        } else if text.starts_with("//") || text.starts_with('#') {
            "\n"
        } else {
            return text;
        };
        text = match text.split_once(comment_end) {
            Some((_, after)) => after,
            None => end_of(text),
        };
    }
}

/// Returns the bytes in the token at the start of `text`, or `None` if it is not closed.
fn token_length(first: char, text: &str) -> Option<usize> {
    match first {
        '"' => quoted_length(text),
        '<' => html_length(text),
        _ if text.starts_with("->") => Some("->".len()),
        _ if is_in_name(first) || first == '-' => {
            let after = text[first.len_utf8()..].trim_start_matches(is_in_name);
            Some(text.len() - after.len())
        }
        _ => Some(first.len_utf8()),
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (offset, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return Some(offset + 1);
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

/// An HTML string stands in angle brackets, and has more of them inside.
fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if depth == 1 => return Some(offset + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '_' | '.')
        || (!character.is_ascii() && !character.is_whitespace())
}

fn text_of(source: &str) -> String {
    let text = match source.as_bytes() {
        [b'"', ..] => replace_each(&source[1..source.len() - 1], ESCAPES),
        [b'<', ..] => without_tags(&source[1..source.len() - 1]),
        _ => source.to_owned(),
    };
    if text.contains('&') { replace_each(&text, ENTITIES) } else { text }
}

fn replace_each(text: &str, replacements: &[(&str, &str)]) -> String {
    let mut text = text.to_owned();
    for (old, new) in replacements {
        text = text.replace(old, new);
    }
    text
}

/// Drops the tags of HTML, except that `<br>` ends a line.
fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
        if tag.to_ascii_lowercase().starts_with("br") {
            text.push('\n');
        }
        text += after;
    }
    text
}
