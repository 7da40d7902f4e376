//! The settings that do not refer to states: alphabets, conventions, the title, the input and the
//! tests.

use deltastar_core::{Conventions, Kind, Numbers, StackAcceptance, Symbol, TapeAcceptance};

use super::fields::symbol_list;
use super::keys::{Key, named};
use super::quotes::{ARROWS, cut, cut_last, quoted, survives_a_line, wholly_quoted};
use super::{FORMAT, MAX_TAPES};
use crate::machine_document::MachineDocument;
use crate::problem::{Parsed, cited, fault, not_a_choice};
use crate::test_table::{Test, verdict_named};

/// The values of the `tape` setting, each with whether the tape has a left end.
pub(super) const TAPE_ENDS: [(bool, &str); 2] = [(false, "two-way"), (true, "one-way")];

/// Checks that this release can read the format that a `format` line names.
pub(crate) fn check_format(value: &str) -> Parsed<'_, ()> {
    match value.parse::<u32>() {
        Ok(1..=FORMAT) => Ok(()),
        Ok(newer) if newer > FORMAT => {
            let message = format!("This file has format {newer}, from a newer Deltastar.");
            Err(fault(value, message, "Open it with a newer version."))
        }
        _ => {
            let message = format!("{} is not a format number.", cited(value));
            Err(fault(value, message, format!("Write “format: {FORMAT}”.")))
        }
    }
}

/// Applies the setting if it is one of this file's. The others need states or alphabets first.
pub(super) fn apply<'a>(
    document: &mut MachineDocument,
    key: Key,
    value: &'a str,
) -> Parsed<'a, ()> {
    match key {
        Key::Title => document.title = free_text(value),
        Key::Input => document.input = word_text(value),
        Key::Test => document.tests.push(test(value)?),
        Key::Alphabet => document.machine_mut().declared_alphabet = symbol_list(value)?,
        Key::Gamma | Key::StackAlphabet | Key::TapeAlphabet | Key::OutputAlphabet => {
            document.machine_mut().declared_work_alphabet = symbol_list(value)?;
        }
        _ => {
            let machine = document.machine_mut();
            apply_convention(&mut machine.conventions, machine.kind, key, value)?;
        }
    }
    Ok(())
}

fn apply_convention<'a>(
    conventions: &mut Conventions,
    kind: Kind,
    key: Key,
    value: &'a str,
) -> Parsed<'a, ()> {
    match key {
        Key::Blank => {
            let [blank] = read_symbols(value, "The blank is one symbol.", "blank: _")?;
            conventions.blank = blank;
        }
        Key::Markers => {
            let message = "The markers are two different symbols.";
            conventions.markers = read_symbols(value, message, "markers: < >")?;
        }
        Key::Tape => conventions.one_way = read_choice(value, TAPE_ENDS)?,
        Key::Tapes => conventions.tapes = read_tape_count(value)?,
        Key::Numbers => conventions.numbers = Some(read_choice(value, Numbers::NAMED)?),
        Key::AcceptBy if kind == Kind::Pda => {
            conventions.stack_acceptance = read_choice(value, StackAcceptance::NAMED)?;
        }
        Key::AcceptBy => conventions.tape_acceptance = read_choice(value, TapeAcceptance::NAMED)?,
        _ => {}
    }
    Ok(())
}

/// Reads exactly `N` symbols, or fails with `message` and a `sample` line.
fn read_symbols<'a, const N: usize>(
    value: &'a str,
    message: &str,
    sample: &str,
) -> Parsed<'a, [Symbol; N]> {
    let symbols = symbol_list(value)?;
    symbols.try_into().map_err(|_| fault(value, message, format!("Write it like “{sample}”.")))
}

fn read_choice<'a, T: Copy, const N: usize>(
    value: &'a str,
    choices: [(T, &'static str); N],
) -> Parsed<'a, T> {
    named(value, choices).ok_or_else(|| not_a_choice(value, &choices.map(|(_, name)| name)))
}

fn read_tape_count(value: &str) -> Parsed<'_, usize> {
    if let Ok(tapes @ 1..=MAX_TAPES) = value.parse() {
        return Ok(tapes);
    }
    let message = format!("{} is not a number of tapes.", cited(value));
    Err(fault(value, message, format!("A machine has 1 to {MAX_TAPES}.")))
}

/// Reads a title or a note, which may stand in quotes.
pub(crate) fn free_text(value: &str) -> String {
    wholly_quoted(value).unwrap_or_else(|| value.to_owned())
}

/// Returns what [`free_text`] reads as `text`.
pub(crate) fn written_free_text(text: &str) -> String {
    if survives_a_line(text) && free_text(text) == text { text.to_owned() } else { quoted(text) }
}

/// Reads a word as it would be typed. Quotes in a word mark symbols, so protecting the whole takes
/// `text "…"`.
pub(crate) fn word_text(value: &str) -> String {
    value.strip_prefix("text ").and_then(wholly_quoted).unwrap_or_else(|| value.to_owned())
}

/// Returns what [`word_text`] reads as `text`, also before the arrow of a test.
pub(crate) fn written_word_text(text: &str) -> String {
    let is_safe = survives_a_line(text) && word_text(text) == text && cut(text, ARROWS).is_none();
    if is_safe { text.to_owned() } else { format!("text {}", quoted(text)) }
}

/// Reads `WORD`, `WORD -> VERDICT`, `WORD -> output WORD` or `WORD -> VERDICT, output WORD`.
pub(crate) fn test(value: &str) -> Parsed<'_, Test> {
    let (word, expected) = cut_last(value, ARROWS).unwrap_or((value, ""));
    let mut test = Test { word: word_text(word), ..Test::default() };

    let mut verdict = expected;
    if let Some((before, output)) = cut(expected, &["output"]) {
        verdict = before;
        test.output = Some(word_text(output));
    }
    let verdict = verdict.trim_end_matches(',');
    test.verdict = verdict_named(verdict);
    if test.verdict.is_none() && !verdict.is_empty() {
        let message = format!("{} is not a verdict.", cited(verdict));
        return Err(fault(verdict, message, "Write accept, reject, loop, or “output” and a word."));
    }
    Ok(test)
}

/// Returns the value of a `test` line.
pub(crate) fn written_test(test: &Test) -> String {
    let mut expected = Vec::new();
    if let Some(verdict) = test.verdict {
        expected.push(verdict.key().to_owned());
    }
    if let Some(output) = &test.output {
        expected.push(format!("output {}", written_word_text(output)));
    }
    let mut text = written_word_text(&test.word);
    if !expected.is_empty() {
        text += " -> ";
        text += &expected.join(", ");
    }
    // An empty word leaves a space at either end.
    text.trim().to_owned()
}
