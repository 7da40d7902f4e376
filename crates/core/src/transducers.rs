//! Moore and Mealy machines, which differ only in whether there is an output before any input: converting and comparing.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::{Kind, Label, Machine, Names, Read, Rule, StateId, Symbol, Word};

fn read_of(rule: &Rule) -> Read {
    rule.label.read().cloned().unwrap_or(Read::EMPTY)
}

/// Each rule takes the output of the state that it enters. The start state's own output is lost.
pub fn moore_to_mealy(moore: &Machine) -> Machine {
    let mut mealy = Machine { kind: Kind::Mealy, ..moore.clone() };
    for rule in &mut mealy.rules {
        rule.label = Label::Mealy { read: read_of(rule), output: moore[rule.to].output.clone() };
    }
    mealy.states.iter_mut().for_each(|state| state.output.clear());
    mealy
}

/// A copy of each state for each output that enters it, with the state that each copy is of.
///
/// The start is the start state's first copy, whose output comes before the Mealy machine's; or a copy of its own
/// that writes nothing, if `starts_silently`.
pub fn mealy_to_moore(mealy: &Machine, starts_silently: bool) -> (Machine, Vec<StateId>) {
    let mut outputs = vec![Vec::<&[Symbol]>::new(); mealy.states.len()];
    mealy.rules.iter().for_each(|rule| outputs[rule.to.index()].push(rule.label.output()));
    let mut copies = IndexSet::<(StateId, &[Symbol]), FxBuildHasher>::default();
    let (mut moore, mut names) =
        (Machine::new(Kind::Moore), Names::besides(mealy.states.iter().map(|state| &*state.name)));
    for (id, mut outputs) in mealy.state_ids().zip(outputs) {
        outputs.extend(
            (outputs.is_empty() || (starts_silently && mealy[id].start)).then_some(&[][..]),
        );
        outputs.sort();
        outputs.dedup();
        for (place, &output) in outputs.iter().enumerate() {
            let spelled = String::from_iter(output.iter().map(Symbol::as_str));
            let name = &mealy[id].name;
            let split = format!("({name},{})", if output.is_empty() { "ε" } else { &spelled });
            let copy =
                moore.add_state(if outputs.len() == 1 { name.clone() } else { names.like(&split) });
            (moore[copy].start, moore[copy].output) =
                (mealy[id].start && place == 0, output.to_vec());
            copies.insert((id, output));
        }
    }
    let leaving = mealy.rules_by_state();
    for (&(origin, _), from) in copies.iter().zip(moore.state_ids()) {
        for rule in leaving[origin.index()].iter().map(|&rule| &mealy[rule]) {
            let to =
                StateId(copies.get_index_of(&(rule.to, rule.label.output())).unwrap_or(0) as u32);
            moore.rules.push(Rule { from, to, label: Label::Finite(read_of(rule)) });
        }
    }
    moore.declared_alphabet.clone_from(&mealy.declared_alphabet);
    moore.declared_work_alphabet.clone_from(&mealy.declared_work_alphabet);
    (moore, copies.into_iter().map(|copy| copy.0).collect())
}

/// A deterministic machine that reads one symbol with each move.
pub struct Transducer {
    start: StateId,
    first_output: Word,
    moves: Vec<BTreeMap<Symbol, (Word, StateId)>>,
}

impl Transducer {
    pub fn of(machine: &Machine) -> Option<Self> {
        (machine.kind.is_transducer()
            && machine.is_deterministic()
            && machine.rules.iter().all(|rule| read_of(rule).len() == 1))
        .then_some(())?;
        let (start, mut moves) =
            (machine.starts().next()?, vec![BTreeMap::new(); machine.states.len()]);
        for rule in &machine.rules {
            let output = [rule.label.output(), &machine[rule.to].output].concat();
            moves[rule.from.index()].extend(
                read_of(rule)
                    .symbols()
                    .into_iter()
                    .map(|symbol| (symbol, (output.clone(), rule.to))),
            );
        }
        Some(Self { start, first_output: machine[start].output.clone(), moves })
    }
}

/// A shortest word on which the two write different things, or only one gets stuck.
pub fn first_difference(first: &Transducer, second: &Transducer) -> Option<Word> {
    let spelled = |output: &Word| String::from_iter(output.iter().map(Symbol::as_str));
    if spelled(&first.first_output) != spelled(&second.first_output) {
        return Some(Word::new());
    }
    let (mut pairs, mut place) = (
        IndexMap::<_, Option<(usize, &Symbol)>, FxBuildHasher>::from_iter([(
            (first.start, second.start),
            None,
        )]),
        0,
    );
    while let Some((&(a, b), _)) = pairs.get_index(place) {
        let (own, others) = (&first.moves[a.index()], &second.moves[b.index()]);
        for symbol in std::collections::BTreeSet::from_iter(own.keys().chain(others.keys())) {
            let Some((a, b)) = own
                .get(symbol)
                .zip(others.get(symbol))
                .filter(|(a, b)| spelled(&a.0) == spelled(&b.0))
            else {
                let mut word = Word::from_iter(
                    std::iter::successors(Some((place, symbol)), |own| pairs[own.0])
                        .map(|own| own.1.clone()),
                );
                word.reverse();
                return Some(word);
            };
            pairs.entry((a.1, b.1)).or_insert(Some((place, symbol)));
        }
        place += 1;
    }
    None
}
