//! Quoted text, and searching and splitting around it.

/// If `text` starts with a closed quotation: what it holds, and what follows it.
pub(crate) fn leading_quoted(text: &str) -> Option<(String, &str)> {
    let mut rest = text.strip_prefix('"')?;
    let mut inside = String::new();
    loop {
        let (plain, special) = rest.split_at(rest.find(['"', '\\'])?);
        inside += plain;
        if let Some(after) = special.strip_prefix('"') {
            return Some((inside, after));
        }
        let (character, after) = escape(&special[1..]).unwrap_or(('\\', &special[1..]));
        inside.push(character);
        rest = after;
    }
}

/// The character that the text after a backslash stands for, and what follows.
fn escape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("u{") {
        let end = rest.bytes().take(7).position(|byte| byte == b'}')?;
        return Some((
            char::from_u32(u32::from_str_radix(&rest[..end], 16).ok()?)?,
            &rest[end + 1..],
        ));
    }
    let character = match text.bytes().next()? {
        b'n' => '\n',
        b't' => '\t',
        byte @ (b'"' | b'\\') => byte.into(),
        _ => return None,
    };
    Some((character, &text[1..]))
}

/// What `text` holds, if it is one quotation and nothing else.
pub(crate) fn wholly_quoted(text: &str) -> Option<String> {
    leading_quoted(text).filter(|(_, after)| after.is_empty()).map(|(inside, _)| inside)
}

pub(crate) fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            '\n' => out += "\\n",
            '\t' => out += "\\t",
            _ if character.is_control() => out += &format!("\\u{{{:x}}}", u32::from(character)),
            _ => out.push(character),
        }
    }
    out + "\""
}

/// Each character outside quotes, with its offset. A quote that is never closed is an ordinary character.
pub(crate) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut offset, mut may_quote) = (0, true);
    std::iter::from_fn(move || {
        while may_quote && text[offset..].starts_with('"') {
            match leading_quoted(&text[offset..]) {
                Some((_, after)) => offset = text.len() - after.len(),
                None => may_quote = false,
            }
        }
        let character = text[offset..].chars().next()?;
        offset += character.len_utf8();
        Some((offset - character.len_utf8(), character))
    })
}

pub(crate) const ARROWS: &[&str] = &["->", "→", "⟶"];

/// For each unquoted place where one of `signs` stands: the text before it and the text after it.
pub(crate) fn cuts<'a>(text: &'a str, signs: &[&str]) -> impl Iterator<Item = (&'a str, &'a str)> {
    unquoted(text).filter_map(move |(offset, _)| {
        let after = signs.iter().find_map(|sign| text[offset..].strip_prefix(sign))?;
        Some((&text[..offset], after))
    })
}

/// Cuts at the first of `signs` and trims both sides.
pub(crate) fn cut<'a>(text: &'a str, signs: &[&str]) -> Option<(&'a str, &'a str)> {
    cuts(text, signs).next().map(|(before, after)| (before.trim(), after.trim()))
}

/// Splits at the unquoted characters that `is_separator` picks, and trims the pieces.
pub(crate) fn split_where(text: &str, mut is_separator: impl FnMut(char) -> bool) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (offset, character) in unquoted(text).filter(|&(_, character)| is_separator(character)) {
        pieces.push(text[start..offset].trim());
        start = offset + character.len_utf8();
    }
    pieces.push(text[start..].trim());
    pieces
}

pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    split_where(text, |character| character == separator)
}

/// Like [`split_where`], but never inside the brackets listed as pairs.
pub(crate) fn split_outside<'a>(
    text: &'a str,
    brackets: &[(char, char)],
    is_separator: fn(char) -> bool,
) -> Vec<&'a str> {
    let mut depth = 0_usize;
    split_where(text, |character| {
        if brackets.iter().any(|pair| pair.0 == character) {
            depth += 1;
        } else if brackets.iter().any(|pair| pair.1 == character) {
            depth = depth.saturating_sub(1);
        }
        depth == 0 && is_separator(character)
    })
}

pub(crate) fn separates_list(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

/// A line without its comment, and the comment without its slashes.
pub(crate) fn split_comment(line: &str) -> (&str, Option<&str>) {
    let starts_comment =
        |(before, _): &(&str, &str)| before.chars().next_back().is_none_or(char::is_whitespace);
    cuts(line, &["//"])
        .find(starts_comment)
        .map_or((line, None), |(code, comment)| (code, Some(comment.trim_end())))
}

/// Whether `text` can stand as it is at the end of a line, with or without a comment after it.
pub(crate) fn survives_a_line(text: &str) -> bool {
    text.trim() == text
        && !text.contains(char::is_control)
        && split_comment(text).1.is_none()
        && unquoted(text).all(|(_, character)| character != '"')
}
