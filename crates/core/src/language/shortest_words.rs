//! The shortest words that any language holds and lacks.

use super::recognizer::{Engine, Recognizer};
use super::words::words_of_length;
use crate::budgets::comparison::{
    SHORTEST_WORDS_GENERATING_STEPS, SHORTEST_WORDS_LENGTH, SHORTEST_WORDS_OF_SET,
    SHORTEST_WORDS_PARSED, SHORTEST_WORDS_SEARCH_STEPS, SHORTEST_WORDS_SEARCHED,
};
use crate::budgets::constructions::PAGE_SIZE;
use crate::grammar::{Grammar, Words};
use crate::samples::{self, Samples};
use crate::set_builder::SetBuilder;
use crate::{Budget, SizeLimit, Symbol, Verdict, Word};

/// The shortest words that a grammar generates.
#[derive(Default)]
struct Generated {
    words: Vec<Word>,
    /// Every length below this one was searched.
    lengths_searched: usize,
    /// Whether the language has no other words.
    is_complete: bool,
}

impl Recognizer<'_> {
    /// Returns up to `wanted` words with each verdict.
    pub fn shortest_words(&self, wanted: usize) -> Samples {
        match &self.engine {
            Engine::Program(program) => samples::shortest_words(program, wanted),
            Engine::Grammar(grammar) => of_grammar(grammar, wanted),
            Engine::SetBuilder(set) => of_set(set, wanted),
        }
    }
}

fn words_in_order(alphabet: &[Symbol]) -> impl Iterator<Item = Word> {
    (0..SHORTEST_WORDS_LENGTH).flat_map(|length| words_of_length(alphabet, length))
}

fn of_set(set: &SetBuilder, wanted: usize) -> Samples {
    let alphabet = set.alphabet();
    let mut samples = Samples::default();
    for word in words_in_order(&alphabet).take(SHORTEST_WORDS_OF_SET) {
        samples.searched_length = Some(word.len().saturating_sub(1));
        samples.add(set.decide(&word), wanted, || word);
        if samples.has(wanted) || !samples.undecided.is_empty() {
            break;
        }
    }
    samples
}

fn of_grammar(grammar: &Grammar, wanted: usize) -> Samples {
    let generated = generate(grammar, wanted);
    let mut samples = Samples { accepted: generated.words, ..Samples::default() };
    samples.accepted.truncate(wanted);

    // Rejected words are not generated, so they are found by trying each word in turn.
    let terminals = grammar.terminals();
    let max_tried =
        if grammar.is_context_free() { SHORTEST_WORDS_PARSED } else { SHORTEST_WORDS_SEARCHED };
    let mut last_length = 0;
    for word in words_in_order(&terminals).take(max_tried) {
        last_length = word.len();
        if samples.rejected.len() == wanted {
            break;
        }
        let verdict = grammar.decide(&word, Budget::steps(SHORTEST_WORDS_SEARCH_STEPS));
        let is_open = verdict == Verdict::Undecided && !samples.accepted.contains(&word);
        if verdict == Verdict::Reject || is_open {
            samples.add(verdict, wanted, || word);
        }
    }

    if samples.rejected.is_empty() {
        samples.searched_length = Some(last_length.saturating_sub(1));
    } else if samples.accepted.is_empty() && !generated.is_complete {
        samples.searched_length = Some(generated.lengths_searched.saturating_sub(1));
    }
    samples
}

fn generate(grammar: &Grammar, wanted: usize) -> Generated {
    if !grammar.is_context_free() {
        let (words, lengths_searched) = grammar.generate(wanted, SHORTEST_WORDS_GENERATING_STEPS);
        return Generated { words, lengths_searched, is_complete: false };
    }
    let mut generated = Generated::default();
    let Ok(mut lists) = Words::new(grammar, SizeLimit::new(PAGE_SIZE)) else { return generated };
    while generated.words.len() < wanted
        && let Some(words) = lists.of_length(generated.lengths_searched)
    {
        generated.words.extend(words);
        generated.lengths_searched += 1;
    }
    generated.is_complete =
        lists.longest().is_some_and(|longest| longest < generated.lengths_searched);
    generated
}
