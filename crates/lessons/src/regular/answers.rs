//! Reads the states and sets of states that a student types.

use deltastar_core::describe::Prose;
use deltastar_core::regular::Nfa;
use deltastar_core::{StateId, prose};

/// These end a group.
const GROUP_ENDS: &str = "}])|;";
/// These may stand anywhere, and mean nothing.
const FILLERS: &str = "{[(,∅φ-";
/// An answer may end in one of these, for no members.
const WORDS_FOR_NOTHING: [&str; 2] = ["empty", "none"];
/// An unknown name is quoted up to one of these.
const NAME_ENDS: [char; 5] = [',', ' ', '}', ')', ']'];

/// Reads groups of states. Closing brackets, bars and semicolons end a group.
pub fn read_state_groups(text: &str, nfa: &Nfa) -> Result<Vec<Vec<StateId>>, Prose> {
    let groups = read_groups(text, &state_names(nfa))?;
    Ok(groups.into_iter().map(to_states).collect())
}

/// Reads a set of states, which comes out sorted.
pub fn read_state_set(text: &str, nfa: &Nfa) -> Result<Vec<StateId>, Prose> {
    Ok(to_states(read_set(text, &state_names(nfa))?))
}

/// Reads a set of `names`, and returns their sorted indices.
pub fn read_set(text: &str, names: &[&str]) -> Result<Vec<u32>, Prose> {
    let mut members = read_groups(text, names)?.concat();
    members.sort_unstable();
    members.dedup();
    Ok(members)
}

/// Returns a set of the first two states, to show the form of an answer.
pub fn sample_set(nfa: &Nfa) -> String {
    let mut names = state_names(nfa);
    names.truncate(2);
    format!("{{{}}}", names.join(", "))
}

fn state_names(nfa: &Nfa) -> Vec<&str> {
    nfa.states.iter().map(|state| state.name.as_str()).collect()
}

fn to_states(indices: Vec<u32>) -> Vec<StateId> {
    indices.into_iter().map(StateId).collect()
}

/// Reads groups of `names`, and returns their indices. No group is empty.
fn read_groups(text: &str, names: &[&str]) -> Result<Vec<Vec<u32>>, Prose> {
    let text = without_subscripts(text);
    let names: Vec<_> = names.iter().map(|name| without_subscripts(name)).collect();
    let mut groups = Vec::new();
    let mut group = Vec::new();
    let mut rest = text.trim();
    while let Some(first) = rest.chars().next() {
        let name = leading_name(rest, &names, |typed, name| typed == name)
            .or_else(|| leading_name(rest, &names, str::eq_ignore_ascii_case));
        if let Some(index) = name {
            group.push(index as u32);
            rest = &rest[names[index].len()..];
            continue;
        }
        if WORDS_FOR_NOTHING.iter().any(|word| rest.eq_ignore_ascii_case(word)) {
            break;
        }
        if GROUP_ENDS.contains(first) {
            groups.push(std::mem::take(&mut group));
        } else if !FILLERS.contains(first) && !first.is_whitespace() {
            let unknown = rest.split(NAME_ENDS).next().unwrap_or(rest);
            return Err(prose!("There is no {} here.", Prose::name(unknown)));
        }
        rest = &rest[first.len_utf8()..];
    }
    groups.push(group);
    groups.retain(|group| !group.is_empty());
    Ok(groups)
}

/// Returns the index of the longest name that `text` starts with.
fn leading_name(text: &str, names: &[String], are_equal: fn(&str, &str) -> bool) -> Option<usize> {
    let is_leading = |name: &str| {
        let Some((start, rest)) = text.split_at_checked(name.len()) else { return false };
        // “q1” is not the start of “q12”.
        let runs_on =
            name.ends_with(char::is_alphanumeric) && rest.starts_with(|c: char| c.is_ascii_digit());
        !name.is_empty() && are_equal(start, name) && !runs_on
    };
    let leading = (0..names.len()).filter(|&index| is_leading(&names[index]));
    leading.max_by_key(|&index| names[index].len())
}

/// Makes `q0` of both `q_0` and `q₀`.
fn without_subscripts(text: &str) -> String {
    let plain_digit = |c: char| char::from_digit(u32::from(c).checked_sub('₀'.into())?, 10);
    text.chars().filter(|&c| c != '_').map(|c| plain_digit(c).unwrap_or(c)).collect()
}
