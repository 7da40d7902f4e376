//! The shortest words that a machine accepts and rejects, in order of length and then of the alphabet.
//!
//! For a finite automaton the lists are exact: the search visits each set of states only as often as there are
//! words wanted. Other machines are run on one word after another until the budget is spent.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{Budget, Program, Symbol, Verdict, Word};

const MOST_SET_WORK: u64 = 400_000;
const MOST_WORDS: usize = 4000;
const MOST_RUN_WORK: u64 = 4_000_000;
const WORK_PER_WORD: u64 = 50_000;
const LONGEST_WORD: usize = 64;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Samples {
    pub accepted: Vec<Word>,
    pub rejected: Vec<Word>,
    pub looping: Vec<Word>,
    pub undecided: Vec<Word>,
    /// Every word up to this length was tried. `None` if the lists hold all there is to find.
    pub searched_length: Option<usize>,
}

impl Samples {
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

    pub fn has(&self, wanted: usize) -> bool {
        self.accepted.len() >= wanted && self.rejected.len() >= wanted
    }
}

/// Up to `wanted` words with each verdict.
pub fn shortest_words(program: &Program, wanted: usize) -> Samples {
    let alphabet = program.machine().input_alphabet();
    match program.machine().kind {
        _ if program.0.starts.is_empty() => Samples::default(),
        kind if kind.is_finite_acceptor() || kind.is_transducer() => {
            by_sets(program, &alphabet, wanted)
        }
        _ => by_runs(program, &alphabet, wanted),
    }
}

fn by_sets(program: &Program, alphabet: &[Symbol], wanted: usize) -> Samples {
    let (code, graph) = (&program.0, program.0.graph());
    let mut samples = Samples::default();
    let mut visits = FxHashMap::<Vec<u64>, usize>::default();
    // Words share their prefixes: each is an earlier word and one more symbol.
    let mut words: Vec<(usize, &Symbol)> = Vec::new();
    let mut queue = VecDeque::from([(graph.closed_start(), 0_usize, 0_usize)]);
    let mut work = 0;
    while let Some((set, word, length)) = queue.pop_front().filter(|_| !samples.has(wanted)) {
        if work > MOST_SET_WORK {
            samples.searched_length = Some(length.saturating_sub(1));
            break;
        }
        let verdict =
            if graph.first_accepting(&set).is_some() { Verdict::Accept } else { Verdict::Reject };
        samples.add(verdict, wanted, || {
            let prefixes =
                std::iter::successors(Some(word), |&word| Some(words.get(word.checked_sub(1)?)?.0));
            let mut symbols: Word =
                prefixes.take(length).map(|word| words[word - 1].1.clone()).collect();
            symbols.reverse();
            symbols
        });
        for symbol in alphabet {
            let mut next = set.clone();
            work += graph
                .extend(&mut next, &[code.symbols.get_index_of(symbol).unwrap_or_default() as u32]);
            next.drain(..graph.width);
            next.resize(graph.width, 0);
            let count = visits.entry(next.clone()).or_default();
            *count += 1;
            if *count <= wanted {
                words.push((word, symbol));
                queue.push_back((next, words.len(), length + 1));
            }
        }
    }
    samples
}

fn by_runs(program: &Program, alphabet: &[Symbol], wanted: usize) -> Samples {
    let mut samples = Samples::default();
    let mut queue = VecDeque::from([Word::new()]);
    let (mut tried, mut work) = (0, 0);
    let mut first_length_cut = None;
    while let Some(word) = queue.pop_front().filter(|_| !samples.has(wanted)) {
        let cut = first_length_cut.is_some_and(|length| word.len() > length);
        if cut || tried >= MOST_WORDS || work >= MOST_RUN_WORK || word.len() > LONGEST_WORD {
            samples.searched_length = Some(word.len().saturating_sub(1));
            return samples;
        }
        let Ok(trial) = program.on(&word) else { break };
        let run = trial.run(Budget::work(WORK_PER_WORD));
        tried += 1;
        work += if run.verdict() == Verdict::Undecided { WORK_PER_WORD } else { run.last_step() };
        samples.add(run.verdict(), wanted, || word.clone());
        // A PDA that cannot read through a word accepts nothing that starts with it.
        let longest_read = program.0.ops.iter().map(|op| op.read.len()).max().unwrap_or(0).max(1);
        let hopeless = !program.machine().kind.has_tape()
            && run.verdict() == Verdict::Reject
            && run.steps().is_some()
            && run.last_config().read + longest_read <= word.len();
        if hopeless && samples.rejected.len() >= wanted {
            continue;
        }
        if queue.len() > MOST_WORDS {
            first_length_cut.get_or_insert(word.len());
        } else {
            queue.extend(
                alphabet.iter().map(|symbol| [&word[..], std::slice::from_ref(symbol)].concat()),
            );
        }
    }
    samples.searched_length = first_length_cut.filter(|_| !samples.has(wanted));
    samples
}
