//! Converting and comparing Moore and Mealy machines.
//!
//! The two can do the same, except that a Moore machine writes an output before it reads anything.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::{Kind, Label, Machine, Names, Read, Rule, StateId, Symbol, Word};

/// Returns a Mealy machine in which each rule writes the output of the state that it enters. The
/// output that `moore` writes before it reads anything is lost.
pub fn moore_to_mealy(moore: &Machine) -> Machine {
    let mut mealy = Machine { kind: Kind::Mealy, ..moore.clone() };
    for rule in &mut mealy.rules {
        rule.label = Label::Mealy { read: read_of(rule), output: moore[rule.to].output.clone() };
    }
    for state in &mut mealy.states {
        state.output.clear();
    }
    mealy
}

/// Returns a Moore machine with a copy of each state for each output that enters it, and for each
/// copy the state of `mealy` that it stands for.
///
/// It starts in the start state's first copy, whose output comes before the Mealy machine's. If
/// `starts_silently` is set, that is a copy that writes nothing.
pub fn mealy_to_moore(mealy: &Machine, starts_silently: bool) -> (Machine, Vec<StateId>) {
    let mut moore = Machine::new(Kind::Moore);
    moore.declared_alphabet.clone_from(&mealy.declared_alphabet);
    moore.declared_work_alphabet.clone_from(&mealy.declared_work_alphabet);

    // Make the copies. The index of a state and an output in `copies` is the id of that copy.
    let mut copies = IndexSet::<(StateId, &[Symbol]), FxBuildHasher>::default();
    let mut names = Names::besides(mealy.states.iter().map(|state| state.name.as_str()));
    for (original, mut outputs) in mealy.state_ids().zip(entering_outputs(mealy)) {
        let state = &mealy[original];
        if outputs.is_empty() || (starts_silently && state.start) {
            outputs.push(&[]);
        }
        outputs.sort();
        outputs.dedup();
        for (index, &output) in outputs.iter().enumerate() {
            let name = match outputs.len() {
                1 => state.name.clone(),
                _ => names.like(&name_of_copy(&state.name, output)),
            };
            let copy = moore.add_state(name);
            moore[copy].start = state.start && index == 0;
            moore[copy].output = output.to_vec();
            copies.insert((original, output));
        }
    }

    // Give each copy the rules of its original, each leading to the copy with the rule's output.
    let originals: Vec<_> = copies.iter().map(|&(original, _)| original).collect();
    let leaving = mealy.rules_by_state();
    for (from, original) in moore.state_ids().zip(&originals) {
        for &rule in &leaving[original.index()] {
            let rule = &mealy[rule];
            let target = copies.get_index_of(&(rule.to, rule.label.output())).unwrap_or(0);
            let label = Label::Finite(read_of(rule));
            moore.rules.push(Rule { from, to: StateId(target as u32), label });
        }
    }
    (moore, originals)
}

/// Returns the outputs of the rules that enter each state, with repeats.
fn entering_outputs(mealy: &Machine) -> Vec<Vec<&[Symbol]>> {
    let mut outputs = vec![Vec::new(); mealy.states.len()];
    for rule in &mealy.rules {
        outputs[rule.to.index()].push(rule.label.output());
    }
    outputs
}

fn name_of_copy(name: &str, output: &[Symbol]) -> String {
    let output = if output.is_empty() { "ε".to_owned() } else { text_of(output) };
    format!("({name},{output})")
}

fn read_of(rule: &Rule) -> Read {
    rule.label.read().cloned().unwrap_or(Read::EMPTY)
}

fn text_of(word: &[Symbol]) -> String {
    word.iter().map(Symbol::as_str).collect()
}

/// A deterministic Moore or Mealy machine that reads one symbol with each move.
///
/// Its outputs are kept as text, so that it does not matter how they are split into symbols.
pub struct Transducer {
    start: StateId,
    /// What it writes before it reads anything.
    first_output: String,
    /// The move from each state on each symbol.
    moves: Vec<BTreeMap<Symbol, Move>>,
}

#[derive(Clone)]
struct Move {
    output: String,
    to: StateId,
}

impl Transducer {
    /// Returns `machine` in this form, or `None` if it is not such a machine or has no start state.
    pub fn of(machine: &Machine) -> Option<Self> {
        let qualifies = machine.kind.is_transducer()
            && machine.is_deterministic()
            && machine.rules.iter().all(|rule| read_of(rule).len() == 1);
        if !qualifies {
            return None;
        }
        let start = machine.starts().next()?;
        let mut moves = vec![BTreeMap::new(); machine.states.len()];
        for rule in &machine.rules {
            let output = text_of(rule.label.output()) + &text_of(&machine[rule.to].output);
            for symbol in read_of(rule).symbols() {
                let next = Move { output: output.clone(), to: rule.to };
                moves[rule.from.index()].insert(symbol, next);
            }
        }
        Some(Self { start, first_output: text_of(&machine[start].output), moves })
    }
}

/// How the search first reached a pair of states: on `symbol`, from the pair at index `from`.
#[derive(Clone, Copy)]
struct Arrival<'a> {
    from: usize,
    symbol: &'a Symbol,
}

/// The pairs of states in the order in which they were reached. The first has no arrival.
type ReachedPairs<'a> = IndexMap<(StateId, StateId), Option<Arrival<'a>>, FxBuildHasher>;

/// Returns a shortest word on which the two write different things, or only one gets stuck.
///
/// It searches the pairs of their states breadth first, and visits each pair once.
pub fn first_difference(first: &Transducer, second: &Transducer) -> Option<Word> {
    if first.first_output != second.first_output {
        return Some(Word::new());
    }
    let mut pairs = ReachedPairs::default();
    pairs.insert((first.start, second.start), None);
    let mut index = 0;
    while let Some((&(first_state, second_state), _)) = pairs.get_index(index) {
        let first_moves = &first.moves[first_state.index()];
        let second_moves = &second.moves[second_state.index()];
        let symbols: BTreeSet<_> = first_moves.keys().chain(second_moves.keys()).collect();
        for symbol in symbols {
            let arrival = Arrival { from: index, symbol };
            match (first_moves.get(symbol), second_moves.get(symbol)) {
                (Some(a), Some(b)) if a.output == b.output => {
                    pairs.entry((a.to, b.to)).or_insert(Some(arrival));
                }
                _ => return Some(word_ending_with(arrival, &pairs)),
            }
        }
        index += 1;
    }
    None
}

fn word_ending_with(last: Arrival, pairs: &ReachedPairs) -> Word {
    let mut word = Word::new();
    let mut current = Some(last);
    while let Some(Arrival { from, symbol }) = current {
        word.push(symbol.clone());
        current = pairs[from];
    }
    word.reverse();
    word
}
