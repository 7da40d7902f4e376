//! The names of states.

use super::quotes::{ARROWS, quoted, separates_list, split_outside, wholly_quoted};
use crate::problem::{Parsed, cited, fault};

const BRACKETS: &[(char, char)] = &[('{', '}'), ('(', ')'), ('[', ']')];

pub(super) fn means_no_move(text: &str) -> bool {
    matches!(text, "" | "∅" | "φ" | "ϕ" | "Φ" | "Ø" | "ø" | "-" | "–" | "—" | "{}")
}

/// The items of a list, where `{q0, q1}` is one item.
pub(super) fn list_items(text: &str) -> Vec<&str> {
    split_outside(text, BRACKETS, separates_list)
        .into_iter()
        .filter(|item| !item.is_empty())
        .collect()
}

/// The state that `text` starts with, and what follows the comma after it.
pub(super) fn leading_name(text: &str) -> (&str, Option<&str>) {
    let text = text.trim();
    let first = split_outside(text, BRACKETS, |character| character == ',')[0];
    (first, text[first.len()..].trim_start().strip_prefix(',').map(str::trim))
}

/// `q₀`, `q_0` and `q_{0}` all look like `q0`, so they are that state.
fn plain_subscript(name: &str) -> String {
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let lowered = rest.strip_prefix('_').filter(|_| stem.chars().count() == 1);
    let digits = lowered.map_or(rest, |rest| {
        rest.strip_prefix('{').and_then(|inside| inside.strip_suffix('}')).unwrap_or(rest)
    });
    let plain = |c: char| {
        c.to_digit(10)
            .or(u32::from(c).checked_sub('₀'.into()))
            .and_then(|digit| char::from_digit(digit, 10))
    };
    match digits.chars().map(plain).collect::<Option<String>>() {
        Some(digits) if !stem.is_empty() && !digits.is_empty() => format!("{stem}{digits}"),
        _ => name.to_owned(),
    }
}

pub(super) fn read_name(text: &str) -> Parsed<'_, String> {
    match wholly_quoted(text) {
        Some(name) if !name.is_empty() => Ok(name),
        None if list_items(text) == [text]
            && text != "="
            && !ARROWS.iter().any(|arrow| text.contains(arrow)) =>
        {
            Ok(plain_subscript(text))
        }
        None if !text.is_empty() => Err(fault(
            text,
            format!("{} is not the name of one state.", cited(text)),
            "Put a name in double quotes if it has spaces, commas or arrows.",
        )),
        _ => Err(fault(
            text,
            "The name of a state is missing here.",
            "A rule looks like “p -> q: a”.",
        )),
    }
}

/// A list of states. Braces make a set of them, unless `is_state` knows the whole as one name.
pub(super) fn read_names<'a>(
    text: &'a str,
    is_state: &dyn Fn(&str) -> bool,
) -> Parsed<'a, Vec<String>> {
    let items = list_items(text).into_iter().filter(|item| is_state(item) || !means_no_move(item));
    let members = items.flat_map(|item| {
        match item.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            Some(inside) if !is_state(item) => list_items(inside),
            _ => vec![item],
        }
    });
    members.map(read_name).collect()
}

pub(crate) fn written_name(name: &str) -> String {
    let is_plain =
        |character: char| character.is_alphanumeric() || "_'′.+-$#@&?!^".contains(character);
    if name.chars().all(is_plain) && !means_no_move(name) && plain_subscript(name) == name {
        name.to_owned()
    } else {
        quoted(name)
    }
}

/// If the names are one stem with numbers, as q0, q1 and q10 are: each once, in the order of those numbers.
pub(super) fn in_numeric_order<'a>(names: impl Iterator<Item = &'a str>) -> Option<Vec<&'a str>> {
    let mut common_stem = None;
    let numbered = names.map(|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let fits = stem != name
            && stem.chars().all(char::is_alphabetic)
            && *common_stem.get_or_insert(stem) == stem;
        fits.then_some(name)
    });
    let distinct: rustc_hash::FxHashSet<&str> = numbered.collect::<Option<_>>()?;
    common_stem.map(|_| {
        let mut names = Vec::from_iter(distinct);
        names.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        names
    })
}
