//! Notation from a textbook that is valid here too, but means something else.

use rustc_hash::FxHashSet;

use super::{Fix, Hint};
use crate::describe::{Prose, Typesetter};
use crate::{Kind, Machine, Read, Symbol, prose};

/// A machine whose rules use some textbook's blank, and never its own.
pub(super) fn other_blank(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let actions = machine.rules.iter().flat_map(|rule| rule.label.tapes());
    let read: FxHashSet<&str> = actions.clone().flat_map(|action| action.read.symbols()).map(Symbol::as_str).collect();
    let blank = machine.conventions.blank.as_str();
    let has_own = read.contains(blank)
        || actions.clone().any(|action| action.write.as_ref().is_some_and(|s| s.as_str() == blank));
    // These three are nothing but blanks; the others are ordinary symbols too.
    let suspects = ["□", "⊔", "␣"].into_iter().chain(["B", "Δ", "#"].into_iter().filter(|_| !has_own && blank == "_"));
    let mut suspects = suspects.filter(|sign| *sign != blank && read.contains(sign)).map(Symbol::from);
    let Some(sign) = suspects.find(|sign| !machine.declared_alphabet.contains(sign)) else { return Vec::new() };
    let message = prose!(
        "{} is an ordinary symbol here, since this machine’s blank is {}.",
        Prose::math(sign.as_str()),
        Prose::math(blank)
    );
    vec![Hint { fix: Some(Fix::UseAsBlank(sign)), ..Hint::warning(message) }]
}

fn stack_words(machine: &Machine) -> impl Iterator<Item = &[Symbol]> {
    let in_rules = machine.rules.iter().flat_map(|rule| [rule.label.pop(), rule.label.push()]);
    in_rules.chain([&machine.conventions.initial_stack[..]])
}

/// `Z0`, where `Z` never stands without its `0`.
pub(super) fn split_bottom(text: &Typesetter) -> Vec<Hint> {
    let pairs = [["Z", "0"], ["Z", "₀"], ["z", "0"]].map(|pair| pair.map(Symbol::from));
    let is_one_symbol = |[letter, digit]: &[Symbol; 2]| {
        let followers = stack_words(text.machine)
            .flat_map(|word| (0..word.len()).filter(|&at| word[at] == *letter).map(|at| word.get(at + 1)));
        followers.map(|next| next == Some(digit)).reduce(|a, b| a && b) == Some(true)
    };
    let hints = pairs.into_iter().filter(is_one_symbol).map(|pair| {
        let [letter, digit] = [&pair[0], &pair[1]].map(|symbol| text.symbol(symbol));
        let message = prose!("{} is read as two stack symbols, {} and {}.", text.word(&pair), letter, digit);
        Hint { fix: Some(Fix::JoinSymbols(pair)), ..Hint::warning(message) }
    });
    hints.collect()
}

/// A rule that waits for a symbol which nothing puts on the stack.
pub(super) fn never_pushed(text: &Typesetter) -> Vec<Hint> {
    let (machine, initial) = (text.machine, &text.machine.conventions.initial_stack);
    // Putting back what was just popped does not bring a symbol onto the stack.
    let brought = machine
        .rules
        .iter()
        .flat_map(|rule| rule.label.push().iter().filter(|symbol| !rule.label.pop().contains(symbol)));
    let possible: FxHashSet<&Symbol> = brought.chain(initial).collect();
    let mut popped = machine
        .rule_ids()
        .filter_map(|id| Some((id, machine[id].label.pop().iter().find(|symbol| !possible.contains(symbol))?)));
    let Some((id, symbol)) = popped.next() else { return Vec::new() };
    let means_nothing = matches!(symbol.as_str(), "e" | "E" | "l");
    let advice = if means_nothing {
        prose!(" To pop nothing, write {} or leave the field empty.", text.empty_word())
    } else {
        Prose::default()
    };
    let message = prose!("A rule pops {}, but nothing puts that on the stack.{}", text.mention(symbol), advice);
    let fix = (initial.is_empty() && !means_nothing).then(|| Fix::StartStackWith(vec![symbol.clone()]));
    vec![Hint { rules: vec![id], fix, ..Hint::warning(message) }]
}

/// `ab` on a DFA, where `a, b` may have been meant.
pub(super) fn string_label(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let mut strings = machine.rule_ids().filter_map(|id| match machine[id].label.read() {
        Some(Read::Word(word)) if word.len() > 1 && machine.kind == Kind::Dfa => Some((id, word)),
        _ => None,
    });
    let hint = strings.next().map(|(id, word)| {
        let message = prose!("The label {} reads its symbols one after another, not any one of them.", text.word(word));
        Hint { rules: vec![id], fix: Some(Fix::SplitLabel(id)), ..Hint::note(message) }
    });
    Vec::from_iter(hint)
}
