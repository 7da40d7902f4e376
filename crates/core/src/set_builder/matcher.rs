//! Decides whether a word is in a language in set-builder form, by backtracking.
//!
//! The factors are matched from the left. Each tries every word for its variable and every number
//! of repetitions. An exponent that is a new variable takes that number as its value, and any other
//! is checked at the end, together with the condition. Variables that are still free then are tried
//! up to the word's length plus one.
//!
//! With k choices to make, a word of n symbols takes O(nᵏ) steps, so the steps are budgeted. The
//! recursion is as deep as there are factors and variables, which the reader limits.

use std::ops::RangeInclusive;

use super::language::{Base, Factor, SetBuilder};
use super::value::{Bindings, Unbound, Value};
use crate::budgets::pumping::SET_BUILDER_STEPS;
use crate::{Symbol, Verdict, Word};

impl SetBuilder {
    pub fn decide(&self, word: &[Symbol]) -> Verdict {
        let mut matcher = Matcher {
            language: self,
            word_length: word.len(),
            bindings: Bindings::default(),
            repetitions: Vec::new(),
            steps_left: SET_BUILDER_STEPS,
        };
        if matcher.matches(&self.factors, word) {
            Verdict::Accept
        } else if matcher.steps_left == 0 {
            Verdict::Undecided
        } else {
            Verdict::Reject
        }
    }
}

/// An exponent, with the number of times that its base was matched.
struct Repetition<'a> {
    exponent: &'a Value,
    count: usize,
}

struct Matcher<'a> {
    language: &'a SetBuilder,
    word_length: usize,
    bindings: Bindings,
    /// The exponents that are still to be checked.
    repetitions: Vec<Repetition<'a>>,
    steps_left: u64,
}

impl<'a> Matcher<'a> {
    /// Tells whether `factors` can spell `rest`, in a way that meets the condition.
    fn matches(&mut self, factors: &'a [Factor], rest: &[Symbol]) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        if self.steps_left == 0 {
            return false;
        }
        let Some(factor) = factors.first() else {
            return rest.is_empty() && self.can_meet_condition();
        };
        match factor.base {
            Base::Symbols(ref piece) => self.try_repetitions(piece, factors, rest),
            Base::Variable { name, is_reversed } => match self.bindings.word(name) {
                Some(word) => self.try_repetitions(&oriented(word, is_reversed), factors, rest),
                None => self.try_words(name, is_reversed, factors, rest),
            },
        }
    }

    /// Tries each prefix of `rest` for the variable of the first factor.
    fn try_words(
        &mut self,
        name: char,
        is_reversed: bool,
        factors: &'a [Factor],
        rest: &[Symbol],
    ) -> bool {
        let letters = &self.language.letters;
        let longest = rest.iter().take_while(|symbol| letters.contains(symbol)).count();
        for length in 0..=longest {
            self.bindings.words.push((name, oriented(&rest[..length], is_reversed)));
            let is_match = self.matches(factors, rest);
            self.bindings.words.pop();
            if is_match {
                return true;
            }
        }
        false
    }

    /// Tries each number of copies of `piece`, the base of the first factor, from the largest.
    fn try_repetitions(
        &mut self,
        piece: &[Symbol],
        factors: &'a [Factor],
        rest: &[Symbol],
    ) -> bool {
        let exponent = factors[0].exponent.as_ref();
        let bound_numbers = self.bindings.numbers.len();
        let earlier_repetitions = self.repetitions.len();
        for count in self.possible_counts(piece, exponent, rest).rev() {
            if let Some(exponent) = exponent {
                self.assume(exponent, count);
            }
            let is_match = self.matches(&factors[1..], &rest[count * piece.len()..]);
            self.bindings.numbers.truncate(bound_numbers);
            self.repetitions.truncate(earlier_repetitions);
            if is_match {
                return true;
            }
        }
        false
    }

    /// Returns how often `piece` may be taken from the start of `rest`.
    fn possible_counts(
        &self,
        piece: &[Symbol],
        exponent: Option<&Value>,
        rest: &[Symbol],
    ) -> RangeInclusive<usize> {
        let known = exponent.and_then(|exponent| self.known_count(exponent));
        if piece.is_empty() {
            return match known {
                Some(count) => count..=count,
                None => 0..=self.word_length + 2,
            };
        }
        let available = rest.chunks(piece.len()).take_while(|&chunk| chunk == piece).count();
        match known {
            Some(count) => count..=count.min(available),
            None => 0..=available,
        }
    }

    /// Returns an exponent's value, if nothing that is matched later can change it.
    fn known_count(&self, exponent: &Value) -> Option<usize> {
        let may_count_words = !self.bindings.words.is_empty();
        if may_count_words && !matches!(exponent, Value::Number(_)) {
            return None;
        }
        Some(exponent.evaluate(&self.bindings).ok()? as usize)
    }

    /// Records that `exponent` must come to `count`.
    fn assume(&mut self, exponent: &'a Value, count: usize) {
        match exponent {
            Value::Variable(name) if exponent.evaluate(&self.bindings).is_err() => {
                self.bindings.numbers.push((*name, count as f64));
            }
            _ => self.repetitions.push(Repetition { exponent, count }),
        }
    }

    /// Tells whether the exponents and the condition hold for some values of the free variables.
    fn can_meet_condition(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        let free = match self.check() {
            Ok(holds) => return holds,
            Err(Unbound(name)) => name,
        };
        for value in 0..=self.word_length + 1 {
            if self.steps_left == 0 {
                break;
            }
            self.bindings.numbers.push((free, value as f64));
            let holds = self.can_meet_condition();
            self.bindings.numbers.pop();
            if holds {
                return true;
            }
        }
        false
    }

    fn check(&self) -> Result<bool, Unbound> {
        for repetition in &self.repetitions {
            if repetition.exponent.evaluate(&self.bindings)? != repetition.count as f64 {
                return Ok(false);
            }
        }
        Ok(self.language.condition.evaluate(&self.bindings)? != 0.0)
    }
}

fn oriented(word: &[Symbol], is_reversed: bool) -> Word {
    if is_reversed { word.iter().rev().cloned().collect() } else { word.to_vec() }
}
