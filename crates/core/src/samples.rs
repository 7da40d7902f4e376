//! The shortest words that a machine accepts and rejects, by length and then by the alphabet.
//!
//! For a finite automaton the lists are exact. Words that lead to the same set of states have the
//! same future, so the search goes on from each set only as often as there are words wanted. Other
//! machines are run on one word after another until the budget is spent.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::budgets::runs::{
    MAX_SAMPLE_LENGTH, MAX_SAMPLE_RUN_WORK, MAX_SAMPLE_SET_WORK, MAX_SAMPLE_WORDS,
    MAX_WORK_PER_SAMPLE,
};
use crate::run::SymbolId;
use crate::{Budget, Program, Run, Symbol, Verdict, Word};

/// The first few words with each verdict.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Samples {
    pub accepted: Vec<Word>,
    pub rejected: Vec<Word>,
    pub looping: Vec<Word>,
    pub undecided: Vec<Word>,
    /// Every word up to this length was tried. It is `None` if the lists hold all there is to find.
    pub searched_length: Option<usize>,
}

impl Samples {
    /// Adds a word to the list for `verdict`, unless that has `wanted` words already.
    pub fn add(&mut self, verdict: Verdict, wanted: usize, word: impl FnOnce() -> Word) {
        let list = match verdict {
            Verdict::Accept => &mut self.accepted,
            Verdict::Reject => &mut self.rejected,
            Verdict::Loop => &mut self.looping,
            Verdict::Undecided => &mut self.undecided,
        };
        if list.len() < wanted {
            list.push(word());
        }
    }

    /// Returns whether there are `wanted` accepted words and as many rejected ones.
    pub fn has(&self, wanted: usize) -> bool {
        self.accepted.len() >= wanted && self.rejected.len() >= wanted
    }
}

/// Returns up to `wanted` words with each verdict.
pub fn shortest_words(program: &Program, wanted: usize) -> Samples {
    if program.compiled.starts.is_empty() {
        return Samples::default();
    }
    let machine = program.machine();
    let alphabet = machine.input_alphabet();
    if machine.kind.is_finite_acceptor() || machine.kind.is_transducer() {
        search_sets(program, &alphabet, wanted)
    } else {
        run_each_word(program, &alphabet, wanted)
    }
}

/// A word as an earlier word and one more symbol, so that words share their prefixes.
struct Extension<'a> {
    /// The index of the earlier word's extension, or `None` for the empty word.
    prefix: Option<usize>,
    symbol: &'a Symbol,
}

/// A word that waits for its turn, with the set of states that it leads to.
struct QueuedWord {
    /// The index of the word's extension, or `None` for the empty word.
    word: Option<usize>,
    length: usize,
    set: Vec<u64>,
}

fn spell(extensions: &[Extension], mut word: Option<usize>) -> Word {
    let mut symbols = Word::new();
    while let Some(index) = word {
        symbols.push(extensions[index].symbol.clone());
        word = extensions[index].prefix;
    }
    symbols.reverse();
    symbols
}

fn search_sets(program: &Program, alphabet: &[Symbol], wanted: usize) -> Samples {
    let nfa = program.compiled.bit_set_nfa();
    let mut samples = Samples::default();
    let mut visit_counts = FxHashMap::<Vec<u64>, usize>::default();
    let mut extensions = Vec::new();
    let mut queue = VecDeque::from([QueuedWord { word: None, length: 0, set: nfa.closed_start() }]);
    let mut work = 0;
    while !samples.has(wanted)
        && let Some(QueuedWord { word, length, set }) = queue.pop_front()
    {
        if work > MAX_SAMPLE_SET_WORK {
            samples.searched_length = Some(length.saturating_sub(1));
            break;
        }
        let accepts = nfa.first_accepting(&set).is_some();
        let verdict = if accepts { Verdict::Accept } else { Verdict::Reject };
        samples.add(verdict, wanted, || spell(&extensions, word));

        for symbol in alphabet {
            let id = program.compiled.symbols.get_index_of(symbol).unwrap_or_default();
            // Reading appends the next set, or nothing if that is empty.
            let mut next = set.clone();
            work += nfa.read(&mut next, &[id as SymbolId]);
            next.drain(..nfa.width);
            next.resize(nfa.width, 0);

            let visits = visit_counts.entry(next.clone()).or_default();
            *visits += 1;
            if *visits <= wanted {
                let longer = Some(extensions.len());
                extensions.push(Extension { prefix: word, symbol });
                queue.push_back(QueuedWord { word: longer, length: length + 1, set: next });
            }
        }
    }
    samples
}

fn run_each_word(program: &Program, alphabet: &[Symbol], wanted: usize) -> Samples {
    let mut samples = Samples::default();
    let mut queue = VecDeque::from([Word::new()]);
    let mut words_tried = 0;
    let mut work = 0;
    // Once the queue has been too long to take more, it lacks some words that are longer than this.
    let mut last_complete_length = None;
    while !samples.has(wanted)
        && let Some(word) = queue.pop_front()
    {
        if last_complete_length.is_some_and(|length| word.len() > length)
            || words_tried >= MAX_SAMPLE_WORDS
            || work >= MAX_SAMPLE_RUN_WORK
            || word.len() > MAX_SAMPLE_LENGTH
        {
            samples.searched_length = Some(word.len().saturating_sub(1));
            return samples;
        }
        let Ok(trial) = program.on(&word) else { break };
        let run = trial.run(Budget::work(MAX_WORK_PER_SAMPLE));
        words_tried += 1;
        work += match run.verdict() {
            Verdict::Undecided => MAX_WORK_PER_SAMPLE,
            _ => run.last_step(),
        };
        samples.add(run.verdict(), wanted, || word.clone());

        if samples.rejected.len() >= wanted && rejects_every_extension(&run) {
            continue;
        }
        if queue.len() > MAX_SAMPLE_WORDS {
            last_complete_length.get_or_insert(word.len());
            continue;
        }
        for symbol in alphabet {
            queue.push_back([&word[..], std::slice::from_ref(symbol)].concat());
        }
    }
    if !samples.has(wanted) {
        samples.searched_length = last_complete_length;
    }
    samples
}

/// Returns whether the run shows that every word that starts with its word is rejected. That is so
/// if a PDA gets stuck too far from the end for any rule to have lacked input.
fn rejects_every_extension(run: &Run) -> bool {
    if run.machine().kind.has_tape() || run.verdict() != Verdict::Reject || run.steps().is_none() {
        return false;
    }
    let unread = run.trial.input.len() - run.last_configuration().read;
    unread >= run.trial.compiled.longest_read().max(1)
}
