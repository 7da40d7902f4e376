//! The user's moves in the pumping game. A setting lists them, with a semicolon after each.

use std::ops::RangeInclusive;

use deltastar_core::describe::Prose;
use deltastar_core::pumping::{Lemma, Split};
use deltastar_core::{Symbol, Word, math, prose};
use deltastar_formats::{Setting, WordReader, read_word_with_powers};

use super::pieces::piece_names;
use crate::builder::LessonBuilder;

/// A word with one of these is read as a product of powers.
const POWER_SIGNS: &str = "^²³⁴⁵⁶⁷⁸⁹ᵖ";

pub(super) struct Moves {
    setting: Setting,
    listed: Vec<String>,
    /// How many of the listed moves have been played.
    played: usize,
}

/// What the user is asked for.
pub(super) struct Turn {
    pub sentence: Prose,
    pub label: &'static str,
    /// The text that the field starts with.
    pub initial_text: String,
    /// The text that the field shows while it is empty.
    pub placeholder: String,
    /// Ready-made moves, each with its label and its text.
    pub choices: Vec<(Prose, String)>,
}

impl Moves {
    pub fn new(setting: Setting, value: &str) -> Self {
        let texts = value.split(';').map(str::trim).filter(|text| !text.is_empty());
        Self { setting, listed: texts.map(str::to_owned).collect(), played: 0 }
    }

    /// Returns the user's next move, or `None` if the lesson ends here until a right one is made.
    pub fn take<T>(
        &mut self,
        builder: &mut LessonBuilder,
        turn: Turn,
        read: impl FnOnce(&str) -> Result<T, Prose>,
    ) -> Option<T> {
        // Each offer keeps the moves so far, and replaces the rest.
        let mut played = String::new();
        for text in &self.listed[..self.played] {
            played += &format!("{text}; ");
        }
        let next = self.listed.get(self.played);
        let field = builder.offer(turn.label, self.setting, played.clone(), None);
        field.typed = Some([next.cloned().unwrap_or(turn.initial_text), turn.placeholder]);
        for (label, text) in turn.choices {
            builder.offer(label, self.setting, format!("{played}{text}"), None);
        }

        let Some(text) = next else {
            builder.conclude(turn.sentence);
            return None;
        };
        match read(text) {
            Ok(value) => {
                builder.say(turn.sentence);
                self.played += 1;
                Some(value)
            }
            Err(objection) => {
                builder.conclude(prose!("That will not do. {}", objection));
                None
            }
        }
    }

    pub fn offer_new_game(&self, builder: &mut LessonBuilder) {
        builder.offer("Play again", self.setting, String::new(), None).step = 0;
    }
}

pub(super) fn read_number(text: &str, range: RangeInclusive<usize>) -> Result<usize, Prose> {
    match text.parse() {
        Ok(number) if range.contains(&number) => Ok(number),
        _ => Err(prose!("Give a number from {} to {}.", *range.start(), *range.end())),
    }
}

pub(super) fn read_word(text: &str, alphabet: &[Symbol], p: usize) -> Result<Word, Prose> {
    if text.contains(|character| POWER_SIGNS.contains(character)) {
        read_word_with_powers(text, p).map_err(|problem| problem.advice().into())
    } else {
        Ok(WordReader::over(alphabet).read(text))
    }
}

/// Writes a word with bars in it, as [`read_split`] reads it.
pub(super) fn write_split(split: &Split, word: &[Symbol], reader: &WordReader) -> String {
    let pieces: Vec<String> = split.pieces(word).iter().map(|piece| reader.write(piece)).collect();
    pieces.join("|")
}

/// Reads `word` with bars in it, and checks that the lemma allows that split.
pub(super) fn read_split(
    text: &str,
    lemma: Lemma,
    word: &[Symbol],
    alphabet: &[Symbol],
    p: usize,
) -> Result<Split, Prose> {
    let mut pieces = Vec::new();
    for piece in text.split('|') {
        pieces.push(read_word(piece, alphabet, p)?);
    }
    let count = piece_names(lemma).len();
    if pieces.len() != count || pieces.concat() != word {
        return Err(prose!(
            "Write the word with {} bars in it, which cut it into {} pieces. A piece may be empty.",
            count - 1,
            count
        ));
    }

    let split = Split((1..count).map(|cut| pieces[..cut].concat().len()).collect());
    let (pumped_part, bounded_part) = match lemma {
        Lemma::Regular => ("y", "xy"),
        Lemma::ContextFree => ("vy", "vxy"),
    };
    if !split.pumps_something() {
        return Err(prose!("{} must not be empty.", Prose::math(pumped_part)));
    }
    if split.reach() > p {
        return Err(prose!(
            "{} has {} symbols, and may have at most {}.",
            Prose::math(bounded_part),
            split.reach(),
            math!("p = {}", p)
        ));
    }
    Ok(split)
}
