//! Asks a language about many words, within one budget for them all.

use super::description::{Language, LanguageError};
use super::recognizer::{Decision, Recognizer};
use super::words::words_of_length;
use crate::budgets::comparison::{
    AUTOMATON_WORK_PER_WORD, LISTING_GRAMMAR_SIZE, STEPS_PER_DERIVATION_SEARCH, STEPS_PER_LANGUAGE,
    STEPS_PER_WORD, WORDS_LISTED_PER_LENGTH, WORDS_TRIED_PER_LENGTH,
};
use crate::grammar::Words;
use crate::{Budget, Run, SizeLimit, Symbol, Verdict, Word};

/// A [`Recognizer`] that counts what its words have cost.
pub struct MeteredRecognizer<'a> {
    recognizer: Recognizer<'a>,
    pub alphabet: Vec<Symbol>,
    /// The words of a context-free language, which can be listed without trying each.
    pub words: Option<Words>,
    /// The first word on which a machine was proved to run for ever.
    pub looping: Option<Word>,
    steps_spent: u64,
}

/// The words of one length that are not rejected, in order.
#[derive(Default)]
pub(super) struct WordList {
    pub accepted: Vec<Word>,
    pub undecided: Vec<Word>,
}

impl<'a> MeteredRecognizer<'a> {
    /// Makes one that is only asked word by word.
    pub fn new(language: Language<'a>) -> Result<Self, LanguageError> {
        Ok(Self {
            recognizer: Recognizer::new(language)?,
            alphabet: language.alphabet(),
            words: None,
            looping: None,
            steps_spent: 0,
        })
    }

    /// Makes one that also lists the words of a context-free language.
    pub fn with_word_lists(
        language: Language<'a>,
        limit: SizeLimit,
    ) -> Result<Self, LanguageError> {
        let mut recognizer = Self::new(language)?;
        // A PDA whose grammar is huge can still be run word by word.
        let limit = limit.at_most(LISTING_GRAMMAR_SIZE);
        if let Ok(grammar) = language.to_context_free_grammar(limit) {
            recognizer.words = Words::new(&grammar, limit).ok();
        }
        Ok(recognizer)
    }

    pub fn language(&self) -> Language<'a> {
        self.recognizer.language()
    }

    pub fn decide(&mut self, word: &[Symbol]) -> Decision {
        let decision = self.recognizer.decide(word, self.budget_per_word());
        self.steps_spent += self.cost(word, &decision);
        if decision.verdict == Verdict::Loop && self.looping.is_none() {
            self.looping = Some(word.to_vec());
        }
        decision
    }

    pub fn verdict(&mut self, word: &[Symbol]) -> Verdict {
        self.decide(word).verdict
    }

    /// Gives it its whole budget again.
    pub fn refresh(&mut self) {
        self.steps_spent = 0;
    }

    pub fn is_spent(&self) -> bool {
        self.steps_spent > STEPS_PER_LANGUAGE
    }

    fn budget_per_word(&self) -> Budget {
        let may_not_halt = match self.language() {
            Language::Machine(machine) => machine.kind.has_tape(),
            Language::Grammar(grammar) => !grammar.is_context_free(),
            Language::Expression(_) | Language::SetBuilder(_) => false,
        };
        Budget::work(if may_not_halt { STEPS_PER_WORD } else { AUTOMATON_WORK_PER_WORD })
    }

    /// Estimates the steps that a decision took.
    fn cost(&self, word: &[Symbol], decision: &Decision) -> u64 {
        if decision.verdict == Verdict::Undecided {
            return STEPS_PER_WORD;
        }
        let length = word.len() as u64;
        match self.language() {
            Language::Grammar(grammar) if grammar.is_context_free() => {
                length * grammar.productions.len() as u64
            }
            Language::Grammar(_) => STEPS_PER_DERIVATION_SEARCH,
            Language::SetBuilder(_) => length,
            Language::Machine(_) | Language::Expression(_) => {
                let run = decision.run.as_ref().or(decision.stand_in_run.as_ref());
                run.and_then(Run::steps).unwrap_or(STEPS_PER_WORD)
            }
        }
    }

    /// Lists the words of one length, or returns `None` if they are too many to find.
    pub(super) fn list(&mut self, alphabet: &[Symbol], length: usize) -> Option<WordList> {
        if let Some(words) = &mut self.words {
            let accepted = words.of_length(length)?;
            if accepted.len() > WORDS_LISTED_PER_LENGTH {
                return None;
            }
            return Some(WordList { accepted, undecided: Vec::new() });
        }
        if alphabet.len().checked_pow(length as u32)? > WORDS_TRIED_PER_LENGTH {
            return None;
        }
        let mut list = WordList::default();
        for word in words_of_length(alphabet, length) {
            let verdict = self.verdict(&word);
            if self.is_spent() {
                return None;
            }
            match verdict {
                Verdict::Accept => list.accepted.push(word),
                Verdict::Undecided => list.undecided.push(word),
                Verdict::Reject | Verdict::Loop => {}
            }
        }
        Some(list)
    }
}
