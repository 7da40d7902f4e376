//! Reads the states and sets of states that a student types.

use crate::error::Result;
use deltastar_core::describe::Prose;
use deltastar_core::prose;

/// `q_0` and `q₀` are `q0`.
fn plain(text: &str) -> String {
    let digit = |c: char| {
        u32::from(c)
            .checked_sub('₀'.into())
            .and_then(|digit| char::from_digit(digit, 10))
            .unwrap_or(c)
    };
    text.chars().filter(|c| *c != '_').map(digit).collect()
}

/// Groups of places among the names. Braces, bars and semicolons end a group.
pub fn read_groups(text: &str, names: &[&str]) -> Result<Vec<Vec<u32>>, Prose> {
    let (text, names) = (plain(text), Vec::from_iter(names.iter().map(|name| plain(name))));
    let (mut groups, mut rest) = (vec![Vec::new()], text.trim());
    while let Some(first) = rest.chars().next() {
        let longest = |matches: &dyn Fn(&str, &str) -> bool| {
            let fits = |name: &str| {
                !name.is_empty() && rest.get(..name.len()).is_some_and(|start| matches(start, name))
            };
            // “q1” is not the start of “q12”.
            let ends_there = |name: &str| {
                !rest[name.len()..].starts_with(|c: char| {
                    c.is_ascii_digit() && name.ends_with(char::is_alphanumeric)
                })
            };
            names
                .iter()
                .zip(0..)
                .filter(|(name, _)| fits(name) && ends_there(name))
                .max_by_key(|(name, _)| name.len())
        };
        let length =
            match longest(&|a, b| a == b).or_else(|| longest(&|a, b| a.eq_ignore_ascii_case(b))) {
                Some((name, place)) => {
                    groups.last_mut().into_iter().for_each(|group| group.push(place));
                    name.len()
                }
                None if "}])|;".contains(first) => {
                    groups.push(Vec::new());
                    1
                }
                None if "{[(,∅φ-".contains(first) || first.is_whitespace() => first.len_utf8(),
                None if ["empty", "none"].iter().any(|word| rest.eq_ignore_ascii_case(word)) => {
                    rest.len()
                }
                None => {
                    let word = rest.split([',', ' ', '}', ')', ']']).next().unwrap_or(rest);
                    return Err(prose!("There is no {} here.", Prose::name(word)));
                }
            };
        rest = &rest[length..];
    }
    groups.retain(|group| !group.is_empty());
    Ok(groups)
}

pub fn read_set(text: &str, names: &[&str]) -> Result<Vec<u32>, Prose> {
    let mut members = read_groups(text, names)?.concat();
    members.sort_unstable();
    members.dedup();
    Ok(members)
}

pub fn state_names(nfa: &deltastar_core::regular::Nfa) -> Vec<&str> {
    nfa.states.iter().map(|state| &*state.name).collect()
}
