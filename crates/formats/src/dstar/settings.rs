//! The settings that do not refer to states: alphabets, conventions, the title, the input and the tests.

use deltastar_core::{Kind, Numbers, StackAcceptance, Symbol, TapeAcceptance};

use super::fields::symbol_list;
use super::keys::named;
use super::quotes::{ARROWS, cut, cuts, quoted, survives_a_line, wholly_quoted};
use super::{FORMAT, Key, MAX_TAPES};
use crate::problem::{Parsed, cited, fault};
use crate::test_table::verdict_named;
use crate::{MachineDocument, Test};

pub(super) const TAPE_ENDS: [(bool, &str); 2] = [(false, "two-way"), (true, "one-way")];

pub(crate) fn check_format(value: &str) -> Parsed<'_, ()> {
    match value.parse::<u32>() {
        Ok(1..=FORMAT) => Ok(()),
        Ok(newer @ 1..) => Err(fault(
            value,
            format!("This file has format {newer}, from a newer Deltastar."),
            "Open it with a newer version.",
        )),
        _ => Err(fault(
            value,
            format!("{} is not a format number.", cited(value)),
            format!("Write “format: {FORMAT}”."),
        )),
    }
}

/// Applies the setting if it is one of this file's; the others need states or alphabets first.
pub(super) fn apply<'a>(
    document: &mut MachineDocument,
    key: Key,
    value: &'a str,
) -> Parsed<'a, ()> {
    let kind = document.machine.kind;
    match key {
        Key::Title => document.title = free_text(value),
        Key::Input => document.input = word_text(value),
        Key::Test => document.tests.push(test(value)?),
        _ => {}
    }
    let machine = document.machine_mut();
    let conventions = &mut machine.conventions;
    match key {
        Key::Alphabet => machine.declared_alphabet = symbol_list(value)?,
        Key::Gamma | Key::StackAlphabet | Key::TapeAlphabet | Key::OutputAlphabet => {
            machine.declared_work_alphabet = symbol_list(value)?
        }
        Key::Blank => [conventions.blank] = exactly(value, "The blank is one symbol.", "blank: _")?,
        Key::Markers => {
            conventions.markers =
                exactly(value, "The markers are two different symbols.", "markers: < >")?
        }
        Key::Tape => conventions.one_way = choice(value, TAPE_ENDS)?,
        Key::Numbers => conventions.numbers = Some(choice(value, Numbers::NAMED)?),
        Key::AcceptBy if kind == Kind::Pda => {
            conventions.stack_acceptance = choice(value, StackAcceptance::NAMED)?
        }
        Key::AcceptBy => conventions.tape_acceptance = choice(value, TapeAcceptance::NAMED)?,
        Key::Tapes => {
            let tapes = value.parse().ok().filter(|tapes| (1..=MAX_TAPES).contains(tapes));
            let cause = || format!("{} is not a number of tapes.", cited(value));
            conventions.tapes = tapes
                .ok_or_else(|| fault(value, cause(), format!("A machine has 1 to {MAX_TAPES}.")))?;
        }
        _ => {}
    }
    Ok(())
}

fn exactly<'a, const N: usize>(
    value: &'a str,
    rule: &str,
    sample: &str,
) -> Parsed<'a, [Symbol; N]> {
    symbol_list(value)?
        .try_into()
        .map_err(|_| fault(value, rule, format!("Write it like “{sample}”.")))
}

fn choice<'a, T: Copy, const N: usize>(
    value: &'a str,
    choices: [(T, &'static str); N],
) -> Parsed<'a, T> {
    named(value, choices).ok_or_else(|| {
        let names = choices.map(|choice| format!("“{}”", choice.1));
        fault(
            value,
            format!("{} is not a choice here.", cited(value)),
            format!("Write {}.", names.join(" or ")),
        )
    })
}

pub(crate) fn free_text(value: &str) -> String {
    wholly_quoted(value).unwrap_or_else(|| value.to_owned())
}

pub(crate) fn written_free_text(text: &str) -> String {
    if survives_a_line(text) && free_text(text) == text { text.to_owned() } else { quoted(text) }
}

/// A word as it would be typed. Quotes in a word mark symbols, so protecting the whole takes `text "…"`.
pub(crate) fn word_text(value: &str) -> String {
    value.strip_prefix("text ").and_then(wholly_quoted).unwrap_or_else(|| value.to_owned())
}

pub(crate) fn written_word_text(text: &str) -> String {
    let is_safe = survives_a_line(text) && word_text(text) == text && cut(text, ARROWS).is_none();
    if is_safe { text.to_owned() } else { format!("text {}", quoted(text)) }
}

/// `WORD`, `WORD -> VERDICT`, `WORD -> output WORD` or `WORD -> VERDICT, output WORD`.
pub(crate) fn test(value: &str) -> Parsed<'_, Test> {
    let (word, expected) = cuts(value, ARROWS)
        .last()
        .map_or((value, ""), |(word, expected)| (word.trim(), expected.trim()));
    let (verdict, output) = cut(expected, &["output"])
        .map_or((expected, None), |(verdict, output)| (verdict, Some(output)));
    let verdict = match verdict.trim_end_matches(',') {
        "" => None,
        name => Some(verdict_named(name).ok_or_else(|| {
            fault(
                name,
                format!("{} is not a verdict.", cited(name)),
                "Write accept, reject, loop, or “output” and a word.",
            )
        })?),
    };
    Ok(Test { word: word_text(word), verdict, output: output.map(word_text) })
}

pub(crate) fn written_test(test: &Test) -> String {
    let output = test.output.as_ref().map(|output| format!("output {}", written_word_text(output)));
    let expected = Vec::from_iter(
        test.verdict.map(|verdict| verdict.key()).into_iter().chain(output.as_deref()),
    );
    let arrow = if expected.is_empty() { "" } else { " -> " };
    format!("{}{arrow}{}", written_word_text(&test.word), expected.join(", ")).trim().to_owned()
}
