//! Hints on notation from a textbook that is valid here too, but means something else.

use rustc_hash::FxHashSet;

use super::hint::{Fix, Hint};
use crate::describe::{Prose, Typesetter};
use crate::{Kind, Label, Machine, Read, RuleId, Symbol, prose};

/// These signs are only ever used as blanks.
const SURE_BLANKS: [&str; 3] = ["□", "⊔", "␣"];
/// These are blanks in some textbooks, and ordinary symbols in others.
const POSSIBLE_BLANKS: [&str; 3] = ["B", "Δ", "#"];
/// Textbooks' names for the bottom of the stack, as the two symbols that each is read as.
const BOTTOM_NAMES: [[&str; 2]; 3] = [["Z", "0"], ["Z", "₀"], ["z", "0"]];
const EMPTY_WORD_SIGNS: [&str; 4] = ["λ", "ε", "ϵ", "Λ"];
/// People type these for the empty word when their keyboard has no ε or λ.
const EMPTY_WORD_LETTERS: [&str; 3] = ["e", "E", "l"];

/// Warns of rules that read some textbook's blank, which is not the machine's.
pub(super) fn other_blank(text: &Typesetter) -> Option<Hint> {
    let machine = text.machine;
    let blank = &machine.conventions.blank;
    let mut read: FxHashSet<&Symbol> = FxHashSet::default();
    let mut writes_blank = false;
    for action in machine.rules.iter().flat_map(|rule| rule.label.tapes()) {
        read.extend(action.read.symbols());
        writes_blank |= action.write.as_ref() == Some(blank);
    }

    let mut suspects = SURE_BLANKS.to_vec();
    // An author who chose a blank, or whose rules use it, knows which symbol it is.
    let knows_blank = blank.as_str() != "_" || read.contains(blank) || writes_blank;
    if !knows_blank {
        suspects.extend(POSSIBLE_BLANKS);
    }
    let sign = suspects.into_iter().map(Symbol::from).find(|sign| {
        sign != blank && read.contains(sign) && !machine.declared_alphabet.contains(sign)
    })?;
    let message = prose!(
        "{} is an ordinary symbol here, since this machine’s blank is {}.",
        Prose::math(sign.as_str()),
        Prose::math(blank.as_str())
    );
    Some(Hint { fix: Some(Fix::UseAsBlank(sign)), ..Hint::warning(message) })
}

/// Warns of `Z0` on a stack where `Z` never stands without its `0`.
pub(super) fn split_bottom_symbols(text: &Typesetter) -> Vec<Hint> {
    let mut hints = Vec::new();
    for name in BOTTOM_NAMES {
        let pair = name.map(Symbol::from);
        let [letter, digit] = &pair;
        if !is_always_followed_by(text.machine, letter, digit) {
            continue;
        }
        let message = prose!(
            "{} is read as two stack symbols, {} and {}.",
            text.word(&pair),
            text.symbol(letter),
            text.symbol(digit)
        );
        hints.push(Hint { fix: Some(Fix::JoinSymbols(pair)), ..Hint::warning(message) });
    }
    hints
}

/// Returns whether `letter` occurs in the machine's stack words, each time followed by `digit`.
fn is_always_followed_by(machine: &Machine, letter: &Symbol, digit: &Symbol) -> bool {
    let in_rules = machine.rules.iter().flat_map(|rule| [rule.label.pop(), rule.label.push()]);
    let mut occurs = false;
    for word in in_rules.chain([&machine.conventions.initial_stack[..]]) {
        for (index, symbol) in word.iter().enumerate() {
            if symbol != letter {
                continue;
            }
            if word.get(index + 1) != Some(digit) {
                return false;
            }
            occurs = true;
        }
    }
    occurs
}

/// Warns of a rule that waits for a symbol which nothing puts on the stack.
pub(super) fn never_pushed(text: &Typesetter) -> Option<Hint> {
    let (rule, symbol) = first_impossible_pop(text.machine)?;
    let mut message =
        prose!("A rule pops {}, but nothing puts that on the stack.", text.mention(symbol));
    let mut fix = None;
    if EMPTY_WORD_LETTERS.contains(&symbol.as_str()) {
        let empty_word = text.empty_word();
        message.push(prose!(" To pop nothing, write {} or leave the field empty.", empty_word));
    } else if text.machine.conventions.initial_stack.is_empty() {
        fix = Some(Fix::StartStackWith(vec![symbol.clone()]));
    }
    Some(Hint { rules: vec![rule], fix, ..Hint::warning(message) })
}

fn first_impossible_pop(machine: &Machine) -> Option<(RuleId, &Symbol)> {
    let mut possible: FxHashSet<&Symbol> = machine.conventions.initial_stack.iter().collect();
    for rule in &machine.rules {
        // Putting back what was just popped does not bring a symbol onto the stack.
        let popped = rule.label.pop();
        possible.extend(rule.label.push().iter().filter(|symbol| !popped.contains(symbol)));
    }
    for rule in machine.rule_ids() {
        for symbol in machine[rule].label.pop() {
            if !possible.contains(symbol) {
                return Some((rule, symbol));
            }
        }
    }
    None
}

/// Warns of `0,1` as one string of three symbols, which is how JFLAP reads it.
pub(super) fn comma_labels(text: &Typesetter) -> Option<Hint> {
    let template =
        "The label {} reads all its symbols in a row, commas included, not any one of them.";
    relabelling(text, template, "Make them choices", split_at_commas)
}

fn split_at_commas(label: &Label) -> Option<Vec<Label>> {
    let Some(Read::Word(word)) = label.read() else { return None };
    let unspaced: Vec<_> = word.iter().filter(|symbol| symbol.as_str() != " ").cloned().collect();
    let choices: Vec<_> = unspaced.split(|symbol| symbol.as_str() == ",").collect();
    if choices.len() < 2 || choices.iter().any(|choice| choice.is_empty()) {
        return None;
    }
    Some(choices.into_iter().map(|choice| with_read(label, choice)).collect())
}

/// Warns of a λ or ε typed into a label in JFLAP, where it is an ordinary symbol.
pub(super) fn typed_empty_words(text: &Typesetter) -> Option<Hint> {
    let template = "In the label {}, the quoted sign is an ordinary symbol, not the empty word.";
    relabelling(text, template, "Make it the empty word", |label| {
        let mended = without_empty_word_signs(text.machine, label);
        if mended == *label { None } else { Some(vec![mended]) }
    })
}

fn without_empty_word_signs(machine: &Machine, label: &Label) -> Label {
    let is_sign = |word: &[Symbol]| {
        let [only] = word else { return false };
        EMPTY_WORD_SIGNS.contains(&only.as_str()) && !machine.declared_alphabet.contains(only)
    };
    let mut mended = match label.read() {
        Some(Read::Word(word)) if is_sign(word) => with_read(label, &[]),
        _ => label.clone(),
    };
    if let Label::Stack { pop, push, .. } = &mut mended {
        for word in [pop, push] {
            if is_sign(word) {
                word.clear();
            }
        }
    }
    mended
}

/// Points out `ab` on a DFA, where `a, b` may have been meant.
pub(super) fn string_labels(text: &Typesetter) -> Option<Hint> {
    if text.machine.kind != Kind::Dfa {
        return None;
    }
    let template = "The label {} reads its symbols one after another, not any one of them.";
    let hint = relabelling(text, template, "Make them choices", split_into_symbols)?;
    Some(Hint { is_warning: false, ..hint })
}

fn split_into_symbols(label: &Label) -> Option<Vec<Label>> {
    let Some(Read::Word(word)) = label.read() else { return None };
    // Labels with commas are left to `comma_labels`.
    if word.len() < 2 || word.contains(&','.into()) {
        return None;
    }
    Some(word.chunks(1).map(|symbol| with_read(label, symbol)).collect())
}

/// Returns a warning about all the rules that `mend` has other labels for.
///
/// The template takes the first of their labels, and `remedy` is the title of the fix.
fn relabelling(
    text: &Typesetter,
    template: &str,
    remedy: &'static str,
    mend: impl Fn(&Label) -> Option<Vec<Label>>,
) -> Option<Hint> {
    let machine = text.machine;
    let mut rules = Vec::new();
    let mut changes = Vec::new();
    for rule in machine.rule_ids() {
        if let Some(labels) = mend(&machine[rule].label) {
            rules.push(rule);
            changes.push((rule, labels));
        }
    }
    let message = prose!(template, text.label(&machine[*rules.first()?].label));
    Some(Hint { rules, fix: Some(Fix::Relabel(remedy, changes)), ..Hint::warning(message) })
}

/// Returns the label with `word` in place of what it reads.
fn with_read(label: &Label, word: &[Symbol]) -> Label {
    let mut label = label.clone();
    if let Label::Finite(read) | Label::Mealy { read, .. } | Label::Stack { read, .. } = &mut label
    {
        *read = Read::Word(word.to_vec());
    }
    label
}
