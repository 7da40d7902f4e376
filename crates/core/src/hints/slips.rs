//! Notation from a textbook that is valid here too, but means something else.

use rustc_hash::FxHashSet;

use super::{Fix, Hint};
use crate::describe::{Prose, Typesetter};
use crate::{Kind, Label, Machine, Read, Symbol, prose};

/// A machine whose rules use some textbook's blank, and never its own.
pub(super) fn other_blank(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let actions = machine.rules.iter().flat_map(|rule| rule.label.tapes());
    let read: FxHashSet<&str> =
        actions.clone().flat_map(|action| action.read.symbols()).map(Symbol::as_str).collect();
    let blank = machine.conventions.blank.as_str();
    let has_own = read.contains(blank)
        || actions.clone().any(|action| action.write.as_ref().is_some_and(|s| s.as_str() == blank));
    // These three are nothing but blanks; the others are ordinary symbols too.
    let suspects = ["□", "⊔", "␣"]
        .into_iter()
        .chain(["B", "Δ", "#"].into_iter().filter(|_| !has_own && blank == "_"));
    let mut suspects =
        suspects.filter(|sign| *sign != blank && read.contains(sign)).map(Symbol::from);
    let Some(sign) = suspects.find(|sign| !machine.declared_alphabet.contains(sign)) else {
        return Vec::new();
    };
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
        let followers = stack_words(text.machine).flat_map(|word| {
            (0..word.len()).filter(|&at| word[at] == *letter).map(|at| word.get(at + 1))
        });
        followers.map(|next| next == Some(digit)).reduce(|a, b| a && b) == Some(true)
    };
    let hints = pairs.into_iter().filter(is_one_symbol).map(|pair| {
        let [letter, digit] = [&pair[0], &pair[1]].map(|symbol| text.symbol(symbol));
        let message =
            prose!("{} is read as two stack symbols, {} and {}.", text.word(&pair), letter, digit);
        Hint { fix: Some(Fix::JoinSymbols(pair)), ..Hint::warning(message) }
    });
    hints.collect()
}

/// A rule that waits for a symbol which nothing puts on the stack.
pub(super) fn never_pushed(text: &Typesetter) -> Vec<Hint> {
    let (machine, initial) = (text.machine, &text.machine.conventions.initial_stack);
    // Putting back what was just popped does not bring a symbol onto the stack.
    let brought = machine.rules.iter().flat_map(|rule| {
        rule.label.push().iter().filter(|symbol| !rule.label.pop().contains(symbol))
    });
    let possible: FxHashSet<&Symbol> = brought.chain(initial).collect();
    let mut popped = machine.rule_ids().filter_map(|id| {
        Some((id, machine[id].label.pop().iter().find(|symbol| !possible.contains(symbol))?))
    });
    let Some((id, symbol)) = popped.next() else { return Vec::new() };
    let means_nothing = matches!(symbol.as_str(), "e" | "E" | "l");
    let advice = if means_nothing {
        prose!(" To pop nothing, write {} or leave the field empty.", text.empty_word())
    } else {
        Prose::default()
    };
    let message = prose!(
        "A rule pops {}, but nothing puts that on the stack.{}",
        text.mention(symbol),
        advice
    );
    let fix =
        (initial.is_empty() && !means_nothing).then(|| Fix::StartStackWith(vec![symbol.clone()]));
    vec![Hint { rules: vec![id], fix, ..Hint::warning(message) }]
}

fn with_read(label: &Label, word: &[Symbol]) -> Label {
    let mut label = label.clone();
    if let Label::Finite(read) | Label::Mealy { read, .. } | Label::Stack { read, .. } = &mut label
    {
        *read = Read::Word(word.to_vec());
    }
    label
}

/// A hint about all the rules that `mend` has other labels for. Its template takes the first of them.
fn relabelling(
    text: &Typesetter,
    template: &str,
    remedy: &'static str,
    mend: impl Fn(&Label) -> Option<Vec<Label>>,
) -> Option<Hint> {
    let machine = text.machine;
    let changes: Vec<_> =
        machine.rule_ids().filter_map(|id| Some((id, mend(&machine[id].label)?))).collect();
    let message = prose!(template, text.label(&machine[changes.first()?.0].label));
    Some(Hint {
        rules: changes.iter().map(|change| change.0).collect(),
        fix: Some(Fix::Relabel(remedy, changes)),
        ..Hint::warning(message)
    })
}

/// `0,1` as one string of three symbols, which is how JFLAP reads it.
pub(super) fn comma_labels(text: &Typesetter) -> Vec<Hint> {
    let template =
        "The label {} reads all its symbols in a row, commas included, not any one of them.";
    Vec::from_iter(relabelling(text, template, "Make them choices", |label| {
        let Some(Read::Word(word)) = label.read() else { return None };
        let unspaced: Vec<_> =
            word.iter().filter(|symbol| symbol.as_str() != " ").cloned().collect();
        let choices: Vec<_> = unspaced.split(|symbol| symbol.as_str() == ",").collect();
        (choices.len() > 1 && choices.iter().all(|choice| !choice.is_empty()))
            .then(|| choices.into_iter().map(|choice| with_read(label, choice)).collect())
    }))
}

/// A λ or ε typed into a label in JFLAP, where it is an ordinary symbol.
pub(super) fn typed_empty_words(text: &Typesetter) -> Vec<Hint> {
    let is_typed = |word: &[Symbol]| matches!(word, [only] if ["λ", "ε", "ϵ", "Λ"].contains(&only.as_str()) && !text.machine.declared_alphabet.contains(only));
    let template = "In the label {}, the quoted sign is an ordinary symbol, not the empty word.";
    Vec::from_iter(relabelling(text, template, "Make it the empty word", |label| {
        let mut mended = if matches!(label.read(), Some(Read::Word(word)) if is_typed(word)) {
            with_read(label, &[])
        } else {
            label.clone()
        };
        if let Label::Stack { pop, push, .. } = &mut mended {
            [pop, push].into_iter().filter(|word| is_typed(word)).for_each(Vec::clear);
        }
        (mended != *label).then(|| vec![mended])
    }))
}

/// `ab` on a DFA, where `a, b` may have been meant.
pub(super) fn string_label(text: &Typesetter) -> Vec<Hint> {
    let template = "The label {} reads its symbols one after another, not any one of them.";
    let hint = relabelling(text, template, "Make them choices", |label| match label.read() {
        Some(Read::Word(word))
            if word.len() > 1 && text.machine.kind == Kind::Dfa && !word.contains(&','.into()) =>
        {
            Some(word.chunks(1).map(|symbol| with_read(label, symbol)).collect())
        }
        _ => None,
    });
    Vec::from_iter(hint.map(|hint| Hint { is_warning: false, ..hint }))
}
