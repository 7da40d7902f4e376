//! The user's moves in the pumping game. A setting lists them, with a semicolon after each.

use deltastar_core::describe::Prose;
use deltastar_core::pumping::{Lemma, Split};
use deltastar_core::{Symbol, math, prose};
use deltastar_formats::Setting;
use deltastar_formats::{WordReader, read_word_with_powers};

use crate::builder::LessonBuilder;
use crate::error::Result;

pub struct Moves {
    key: Setting,
    made: Vec<String>,
    taken: usize,
}

/// What the user is asked for.
pub struct Turn {
    pub sentence: Prose,
    pub label: &'static str,
    /// What the field starts with, and what it shows while it is empty.
    pub field: [String; 2],
    /// Ready-made moves, each with its text.
    pub choices: Vec<(Prose, String)>,
}

impl Moves {
    pub fn new(key: Setting, text: &str) -> Self {
        Self {
            key,
            made: text
                .split(';')
                .map(|own| own.trim().to_owned())
                .filter(|own| !own.is_empty())
                .collect(),
            taken: 0,
        }
    }

    /// The user's next move, or `None` if the lesson ends here until a right one is made.
    pub fn take<T>(
        &mut self,
        builder: &mut LessonBuilder,
        turn: Turn,
        read: impl FnOnce(&str) -> Result<T, Prose>,
    ) -> Option<T> {
        let (earlier, given) = (
            String::from_iter(self.made[..self.taken].iter().map(|own| format!("{own}; "))),
            self.made.get(self.taken),
        );
        let [start, sample] = turn.field;
        builder.offer(turn.label, self.key, earlier.clone(), None).typed =
            Some([given.cloned().unwrap_or(start), sample]);
        turn.choices.into_iter().for_each(|(label, text)| {
            _ = builder.offer(label, self.key, format!("{earlier}{text}"), None)
        });
        match given.map(|text| read(text)) {
            Some(Ok(value)) => {
                builder.say(turn.sentence);
                self.taken += 1;
                return Some(value);
            }
            Some(Err(fault)) => builder.conclude(prose!("That will not do. {}", fault)),
            None => builder.conclude(turn.sentence),
        }
        None
    }

    pub fn offer_new_game(&self, builder: &mut LessonBuilder) {
        builder.offer("Play again", self.key, String::new(), None).step = 0;
    }
}

pub fn read_number(text: &str, range: std::ops::RangeInclusive<usize>) -> Result<usize, Prose> {
    text.parse()
        .ok()
        .filter(|number| range.contains(number))
        .ok_or_else(|| prose!("Give a number from {} to {}.", *range.start(), *range.end()))
}

pub fn read_word(text: &str, alphabet: &[Symbol], p: usize) -> Result<Vec<Symbol>, Prose> {
    let has_powers = text.contains('^') || text.contains(|c| "²³⁴⁵⁶⁷⁸⁹ᵖ".contains(c));
    if has_powers {
        read_word_with_powers(text, p).map_err(|problem| problem.advice().into())
    } else {
        Ok(WordReader::over(alphabet).read(text))
    }
}

pub fn read_split(
    text: &str,
    lemma: Lemma,
    word: &[Symbol],
    alphabet: &[Symbol],
    p: usize,
) -> Result<Split, Prose> {
    let pieces = text
        .split('|')
        .map(|piece| read_word(piece, alphabet, p))
        .collect::<Result<Vec<_>, _>>()?;
    let (count, reach, pumped) =
        if lemma == Lemma::Regular { (3, "xy", "y") } else { (5, "vxy", "vy") };
    if pieces.len() != count || pieces.concat() != word {
        return Err(prose!(
            "Write the word with {} bars in it, which cut it into {} pieces. A piece may be empty.",
            count - 1,
            count
        ));
    }
    let split = Split((1..count).map(|cut| pieces[..cut].concat().len()).collect());
    match () {
        () if !split.pumps_something() => Err(prose!("{} must not be empty.", Prose::math(pumped))),
        () if split.reach() > p => Err(prose!(
            "{} has {} symbols, and may have at most {}.",
            Prose::math(reach),
            split.reach(),
            math!("p = {}", p)
        )),
        () => Ok(split),
    }
}
