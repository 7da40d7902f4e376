//! The rules of a grammar, with letters or with words for symbols.

use deltastar_core::Symbol;
use deltastar_core::grammar::{Grammar, Item, Production};

use super::Lines;
use crate::dstar::quotes::{leading_quoted, split, split_where, wholly_quoted};
use crate::problem::{Fault, cited, fault};
use crate::typed::Setting;
use crate::words::{Vocabulary, is_empty_word};

struct Symbols {
    are_words: bool,
    variables: Vocabulary,
    /// The variables and the declared terminals.
    known: Vocabulary,
}

pub(super) fn read<'a>(
    lines: &Lines<'a>,
    faults: &mut Vec<Fault<'a>>,
    has_words: &mut bool,
) -> Option<Grammar> {
    let are_words = match lines.get(Setting::Symbols) {
        None => plainly_uses_words(&lines.rules),
        Some(choice) if ["words", "letters"].contains(&&*choice.to_ascii_lowercase()) => {
            choice.eq_ignore_ascii_case("words")
        }
        Some(other) => {
            faults.push(fault(
                other,
                format!("{} is not a choice here.", cited(other)),
                "Write “letters” or “words”.",
            ));
            return None;
        }
    };
    *has_words = are_words;
    let [mut variables, terminals] = [Setting::Variables, Setting::Alphabet]
        .map(|key| lines.list(key).map_err(|fault| faults.push(fault)).unwrap_or_default());
    let stands_alone =
        |left: &&str| if are_words { tokens(left).len() == 1 } else { is_one_capital(left) };
    variables.extend(
        lines
            .rules
            .iter()
            .map(|rule| rule.0)
            .chain(lines.get(Setting::Start))
            .filter(stands_alone)
            .map(Symbol::from),
    );
    let symbols = Symbols {
        are_words,
        variables: Vocabulary::new(&variables),
        known: Vocabulary::new(variables.iter().chain(&terminals)),
    };
    let mut productions = Vec::new();
    for &(left, right) in &lines.rules {
        let items = symbols.items(left);
        if items.is_empty() {
            faults.push(fault(
                left,
                "This rule has nothing on its left side.",
                "Write it like “S -> aSb | ε”.",
            ));
        } else if right != "∅" {
            productions.extend(
                split(right, '|')
                    .into_iter()
                    .map(|right| Production { left: items.clone(), right: symbols.items(right) }),
            );
        }
    }
    let start = lines.get(Setting::Start).or(lines.rules.first().map(|rule| rule.0)).unwrap_or("S");
    match &symbols.items(start)[..] {
        [Item::Variable(start)] => return Some(Grammar { start: start.clone(), productions }),
        _ => faults.push(fault(
            start,
            format!("The start, {}, is not one variable.", cited(start)),
            "Name one with a line like “start: S”.",
        )),
    }
    None
}

/// A capital with nothing after it but digits, primes or a subscript.
pub(super) fn is_one_capital(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(char::is_uppercase) else { return false };
    let is_subscript = rest
        .strip_prefix('_')
        .is_some_and(|subscript| !subscript.is_empty() && !subscript.contains(char::is_whitespace));
    is_subscript || rest.chars().all(|c| c.is_numeric() || "'′’".contains(c))
}

/// Split on spaces, except inside `<…>`.
pub(super) fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    for piece in
        split_where(text, char::is_whitespace).into_iter().filter(|piece| !piece.is_empty())
    {
        let mut rest = piece;
        while let Some((open, close)) = rest
            .find('<')
            .zip(rest.find('>'))
            .filter(|(open, close)| open + 1 < *close && !rest.starts_with('"'))
        {
            tokens.extend([&rest[..open], &rest[open..=close]]);
            rest = &rest[close + 1..];
        }
        tokens.push(rest);
    }
    tokens.retain(|token| !token.is_empty());
    tokens
}

fn plainly_uses_words(rules: &[(&str, &str)]) -> bool {
    let is_wordy = |left: &str| left.chars().nth(1).is_some() && !is_one_capital(left);
    let spaced = rules
        .iter()
        .flat_map(|rule| split(rule.1, '|'))
        .map(tokens)
        .filter(|tokens| tokens.len() > 1);
    let spaced: rustc_hash::FxHashSet<&str> = spaced.flatten().collect();
    rules.iter().all(|rule| tokens(rule.0).len() == 1)
        && rules
            .iter()
            .enumerate()
            .any(|(index, rule)| is_wordy(rule.0) && (index == 0 || spaced.contains(rule.0)))
}

impl Symbols {
    /// Whatever is quoted is a terminal.
    fn items(&self, text: &str) -> Vec<Item> {
        let item = |name: &str| match self.variables.has(name) {
            false if is_empty_word(name) => None,
            false
                if self.are_words
                    || self.known.has(name)
                    || !name.starts_with(char::is_uppercase) =>
            {
                Some(Item::Terminal(name.into()))
            }
            _ => Some(Item::Variable(name.into())),
        };
        let terminal =
            |inside: String| (!inside.is_empty()).then(|| Item::Terminal(inside.as_str().into()));
        if self.are_words || text == "eps" {
            return tokens(text)
                .into_iter()
                .filter_map(|token| wholly_quoted(token).map_or_else(|| item(token), terminal))
                .collect();
        }
        let (mut items, mut rest, mut may_quote) = (Vec::new(), text.trim(), true);
        while !rest.is_empty() {
            let quotation = if may_quote { leading_quoted(rest) } else { None };
            may_quote &= quotation.is_some() || !rest.starts_with('"');
            let name = self.known.first(rest);
            let (next, after) = quotation.map_or_else(
                || (item(name), &rest[name.len()..]),
                |(inside, after)| (terminal(inside), after),
            );
            items.extend(next);
            rest = after.trim_start();
        }
        items
    }
}
