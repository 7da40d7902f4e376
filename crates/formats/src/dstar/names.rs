//! The names of states.

use rustc_hash::FxHashSet;

use super::quotes::{ARROWS, enclosed, quoted, separates_list, split_outside, wholly_quoted};
use crate::problem::{Parsed, cited, fault};

const BRACKETS: &[(char, char)] = &[('{', '}'), ('(', ')'), ('[', ']')];
/// A name may have these, besides letters and digits, and still be written without quotes.
const PLAIN_SIGNS: &str = "_'′.+-$#@&?!^";

pub(super) fn means_no_move(text: &str) -> bool {
    matches!(text, "" | "∅" | "φ" | "ϕ" | "Φ" | "Ø" | "ø" | "-" | "–" | "—" | "{}")
}

/// Returns the items of a list, where `{q0, q1}` is one item.
pub(super) fn list_items(text: &str) -> Vec<&str> {
    let mut items = split_outside(text, BRACKETS, separates_list);
    items.retain(|item| !item.is_empty());
    items
}

/// Returns the name that `text` starts with, and what follows the comma after it.
pub(super) fn leading_name(text: &str) -> (&str, Option<&str>) {
    let text = text.trim();
    let name = split_outside(text, BRACKETS, |character| character == ',')[0];
    let rest = text[name.len()..].trim_start().strip_prefix(',');
    (name, rest.map(str::trim))
}

/// `q₀`, `q_0` and `q_{0}` all look like `q0`, so they are that state.
fn with_plain_subscript(name: &str) -> String {
    let stem_length = name.find(|character: char| !character.is_alphabetic());
    let (stem, mut subscript) = name.split_at(stem_length.unwrap_or(name.len()));
    if let Some(lowered) = subscript.strip_prefix('_')
        && stem.chars().count() == 1
    {
        subscript = enclosed(lowered, '{', '}').unwrap_or(lowered);
    }
    if stem.is_empty() || subscript.is_empty() {
        return name.to_owned();
    }

    let mut plain = String::with_capacity(name.len());
    plain += stem;
    for character in subscript.chars() {
        let Some(digit) = plain_digit(character) else { return name.to_owned() };
        plain.push(digit);
    }
    plain
}

fn plain_digit(character: char) -> Option<char> {
    match character {
        '0'..='9' => Some(character),
        '₀'..='₉' => char::from_digit(u32::from(character) - u32::from('₀'), 10),
        _ => None,
    }
}

pub(super) fn read_name(text: &str) -> Parsed<'_, String> {
    let missing =
        || fault(text, "The name of a state is missing here.", "A rule looks like “p -> q: a”.");
    if let Some(name) = wholly_quoted(text) {
        return if name.is_empty() { Err(missing()) } else { Ok(name) };
    }
    if text.is_empty() {
        return Err(missing());
    }
    if list_items(text) != [text] || text == "=" || ARROWS.iter().any(|arrow| text.contains(arrow))
    {
        let message = format!("{} is not the name of one state.", cited(text));
        let fix = "Put a name in double quotes if it has spaces, commas or arrows.";
        return Err(fault(text, message, fix));
    }
    Ok(with_plain_subscript(text))
}

/// Reads a list of states. Braces make a set of them, unless `is_state` knows the whole as a name.
pub(super) fn read_names<'a>(
    text: &'a str,
    is_state: &dyn Fn(&str) -> bool,
) -> Parsed<'a, Vec<String>> {
    let mut names = Vec::new();
    for item in list_items(text) {
        if means_no_move(item) && !is_state(item) {
            continue;
        }
        match enclosed(item, '{', '}') {
            Some(members) if !is_state(item) => {
                for member in list_items(members) {
                    names.push(read_name(member)?);
                }
            }
            _ => names.push(read_name(item)?),
        }
    }
    Ok(names)
}

/// Returns the name as a file has it, in quotes if it would not read back without.
pub(crate) fn written_name(name: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || PLAIN_SIGNS.contains(character);
    if name.chars().all(is_plain) && !means_no_move(name) && with_plain_subscript(name) == name {
        name.to_owned()
    } else {
        quoted(name)
    }
}

/// If the names are one stem with numbers, as q0, q1 and q10 are, returns each of them once, in the
/// order of those numbers.
pub(super) fn in_numeric_order<'a>(names: impl Iterator<Item = &'a str>) -> Option<Vec<&'a str>> {
    let mut first_stem = None;
    let mut distinct = FxHashSet::default();
    for name in names {
        let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
        let is_numbered = stem != name && stem.chars().all(char::is_alphabetic);
        if !is_numbered || stem != *first_stem.get_or_insert(stem) {
            return None;
        }
        distinct.insert(name);
    }
    if distinct.is_empty() {
        return None;
    }
    // A longer number is larger, so no number needs to be parsed or can overflow.
    let mut sorted: Vec<_> = distinct.into_iter().collect();
    sorted.sort_by_key(|&name| (name.len(), name));
    Some(sorted)
}
