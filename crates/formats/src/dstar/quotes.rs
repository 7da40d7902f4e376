//! Quoted text, and searching and splitting around it.

/// The most hexadecimal digits in `\u{…}`, which are enough for any character.
const MAX_ESCAPE_DIGITS: usize = 6;

pub(crate) const ARROWS: &[&str] = &["->", "→", "⟶"];

/// If `text` starts with a closed quotation, returns what it holds and what follows it.
pub(crate) fn leading_quoted(text: &str) -> Option<(String, &str)> {
    let mut rest = text.strip_prefix('"')?;
    let mut inside = String::new();
    loop {
        let (plain, special) = rest.split_at(rest.find(['"', '\\'])?);
        inside += plain;
        if let Some(after) = special.strip_prefix('"') {
            return Some((inside, after));
        }
        // A backslash that starts no escape stands for itself.
        let after_backslash = &special[1..];
        let (character, after) = read_escape(after_backslash).unwrap_or(('\\', after_backslash));
        inside.push(character);
        rest = after;
    }
}

/// Returns the character that the text after a backslash stands for, and what follows.
fn read_escape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("u{") {
        let end = rest.bytes().take(MAX_ESCAPE_DIGITS + 1).position(|byte| byte == b'}')?;
        let code = u32::from_str_radix(&rest[..end], 16).ok()?;
        return Some((char::from_u32(code)?, &rest[end + 1..]));
    }
    let character = match text.bytes().next()? {
        b'n' => '\n',
        b't' => '\t',
        b'"' => '"',
        b'\\' => '\\',
        _ => return None,
    };
    Some((character, &text[1..]))
}

/// Returns what `text` holds, if it is one quotation and nothing else.
pub(crate) fn wholly_quoted(text: &str) -> Option<String> {
    let (inside, after) = leading_quoted(text)?;
    after.is_empty().then_some(inside)
}

pub(crate) fn quoted(text: &str) -> String {
    let mut quotation = String::from('"');
    for character in text.chars() {
        match character {
            '"' => quotation += "\\\"",
            '\\' => quotation += "\\\\",
            '\n' => quotation += "\\n",
            '\t' => quotation += "\\t",
            _ if character.is_control() => {
                quotation += &format!("\\u{{{:x}}}", u32::from(character));
            }
            _ => quotation.push(character),
        }
    }
    quotation + "\""
}

/// Returns each character outside quotes, with its offset. A quote that is never closed is an
/// ordinary character.
pub(crate) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut offset = 0;
    // After one quote that is not closed no other is tried, which keeps the scan linear.
    let mut may_quote = true;
    std::iter::from_fn(move || {
        while may_quote && text[offset..].starts_with('"') {
            match leading_quoted(&text[offset..]) {
                Some((_, after)) => offset = text.len() - after.len(),
                None => may_quote = false,
            }
        }
        let start = offset;
        let character = text[start..].chars().next()?;
        offset += character.len_utf8();
        Some((start, character))
    })
}

/// Returns the text before and the text after each of `signs` that stands outside quotes.
pub(crate) fn cuts<'a>(text: &'a str, signs: &[&str]) -> impl Iterator<Item = (&'a str, &'a str)> {
    unquoted(text).filter_map(move |(offset, _)| {
        let rest = &text[offset..];
        for sign in signs {
            if let Some(after) = rest.strip_prefix(sign) {
                return Some((&text[..offset], after));
            }
        }
        None
    })
}

/// Cuts at the first of `signs` and trims both sides.
pub(crate) fn cut<'a>(text: &'a str, signs: &[&str]) -> Option<(&'a str, &'a str)> {
    let (before, after) = cuts(text, signs).next()?;
    Some((before.trim(), after.trim()))
}

/// Cuts at the last of `signs` and trims both sides.
pub(super) fn cut_last<'a>(text: &'a str, signs: &[&str]) -> Option<(&'a str, &'a str)> {
    let (before, after) = cuts(text, signs).last()?;
    Some((before.trim(), after.trim()))
}

/// Splits at the unquoted characters that `is_separator` picks, and trims the pieces.
pub(crate) fn split_where(text: &str, mut is_separator: impl FnMut(char) -> bool) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (offset, character) in unquoted(text) {
        if is_separator(character) {
            pieces.push(text[start..offset].trim());
            start = offset + character.len_utf8();
        }
    }
    pieces.push(text[start..].trim());
    pieces
}

pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    split_where(text, |character| character == separator)
}

/// Splits like [`split_where`], but never inside the brackets, which are listed as pairs.
pub(crate) fn split_outside<'a>(
    text: &'a str,
    brackets: &[(char, char)],
    is_separator: fn(char) -> bool,
) -> Vec<&'a str> {
    let mut depth = 0_usize;
    split_where(text, |character| {
        for &(opening, closing) in brackets {
            if character == opening {
                depth += 1;
            } else if character == closing {
                depth = depth.saturating_sub(1);
            }
        }
        depth == 0 && is_separator(character)
    })
}

pub(crate) fn separates_list(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

/// Returns what stands between `opening` and `closing`, if `text` starts and ends with them.
pub(super) fn enclosed(text: &str, opening: char, closing: char) -> Option<&str> {
    text.strip_prefix(opening)?.strip_suffix(closing)
}

/// Returns a line without its comment, and the comment without its slashes.
pub(crate) fn split_comment(line: &str) -> (&str, Option<&str>) {
    for (code, comment) in cuts(line, &["//"]) {
        // Slashes right after other text are symbols, as in `a//`.
        if code.is_empty() || code.ends_with(char::is_whitespace) {
            return (code, Some(comment.trim_end()));
        }
    }
    (line, None)
}

/// Returns whether `text` can stand as it is at the end of a line, with or without a comment after
/// it.
pub(crate) fn survives_a_line(text: &str) -> bool {
    if text.trim() != text || text.contains(char::is_control) {
        return false;
    }
    let (_, comment) = split_comment(text);
    comment.is_none() && unquoted(text).all(|(_, character)| character != '"')
}
