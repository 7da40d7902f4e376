//! Reshapes a machine so that JFLAP, with its own fixed conventions, accepts the same words.

use deltastar_core::{
    Direction, Kind, Label, Pattern, Read, Rule, StackAcceptance, StateId, Symbol, TapeAcceptance,
    TapeAction,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{letter, unfit};
use crate::MachineDocument;
use crate::import::JFLAP_BLANK;

const MOST_RULES: usize = 200_000;

pub(super) fn adopt(
    document: &mut MachineDocument,
    remarks: &mut Vec<String>,
) -> Result<(), String> {
    let (kind, states) = (document.machine.kind, document.machine.states.len());
    let inputs = if kind.has_tape() {
        document.machine.declared_alphabet.clone()
    } else {
        document.machine.input_alphabet()
    };
    if let Some(symbol) = inputs
        .iter()
        .find(|symbol| letter(symbol).is_none() || (kind.has_tape() && is_tape_sign(symbol)))
    {
        return Err(unfit(symbol, "an input symbol"));
    }
    spell_out_reads(document);
    match kind {
        Kind::Dfa | Kind::Nfa => one_start(document),
        Kind::Pda => stack(document, remarks),
        Kind::Tm | Kind::Lba => tapes(document, remarks)?,
        Kind::Moore | Kind::Mealy => {}
    }
    if document.machine.states.len() > states {
        remarks.push(
            "States were added so that JFLAP’s conventions give the same language.".to_owned(),
        );
    }
    Ok(())
}

fn is_tape_sign(symbol: &Symbol) -> bool {
    matches!(symbol.as_str(), "~" | "!" | JFLAP_BLANK)
}

fn add_state(document: &mut MachineDocument, stem: &str) -> StateId {
    let names =
        (0..).map(|number| if number == 0 { stem.to_owned() } else { format!("{stem}{number}") });
    let name = names
        .into_iter()
        .find(|name| document.machine.state_named(name).is_none())
        .unwrap_or_default();
    document.add_state(&name)
}

/// A new start state, and those that it takes over from.
fn new_start(document: &mut MachineDocument) -> (StateId, Vec<StateId>) {
    let (old, start): (Vec<_>, _) =
        (document.machine.starts().collect(), add_state(document, "start"));
    document.machine.state_ids().for_each(|id| document.machine_mut()[id].start = id == start);
    (start, old)
}

/// A new accepting state, the only one; and the states in which acceptance was possible.
fn new_end(document: &mut MachineDocument) -> (StateId, Vec<StateId>) {
    let machine = &document.machine;
    let old = machine
        .state_ids()
        .filter(|&id| {
            !machine[id].rejecting && (machine[id].accepting || !machine.uses_accepting_states())
        })
        .collect();
    let end = add_state(document, "accept");
    document.machine.state_ids().for_each(|id| document.machine_mut()[id].accepting = id == end);
    (end, old)
}

/// JFLAP takes any label with a bracket for a range, and runs ranges wrongly beside empty moves.
fn spell_out_reads(document: &mut MachineDocument) {
    let mut chains = Vec::new();
    document.replace_rules(|_, rule| {
        let with_read = |symbol: Symbol| {
            let mut label = rule.label.clone();
            if let Label::Finite(read) | Label::Mealy { read, .. } | Label::Stack { read, .. } =
                &mut label
            {
                *read = Read::Word(vec![symbol]);
            }
            Rule { label, ..*rule }
        };
        rule.label
            .read()
            .filter(|read| matches!(read, Read::Range(..)))
            .map_or(vec![rule.clone()], |range| {
                range.symbols().into_iter().map(with_read).collect()
            })
    });
    let (bracket, is_acceptor) = (Symbol::from('['), document.machine.kind.is_finite_acceptor());
    document.replace_rules(|_, rule| match &rule.label {
        Label::Finite(Read::Word(word)) if is_acceptor && word.contains(&bracket) => {
            chains.push((rule.from, word.clone(), rule.to));
            Vec::new()
        }
        _ => vec![rule.clone()],
    });
    for (mut from, word, last) in chains {
        for (index, symbol) in word.iter().enumerate() {
            let to = if index + 1 == word.len() { last } else { add_state(document, "via") };
            let read = if *symbol == bracket {
                Read::Range('[', '[')
            } else {
                Read::Word(vec![symbol.clone()])
            };
            document.machine_mut().rules.push(Rule {
                from: std::mem::replace(&mut from, to),
                to,
                label: Label::Finite(read),
            });
        }
    }
}

fn one_start(document: &mut MachineDocument) {
    if document.machine.starts().count() > 1 {
        let (from, old) = new_start(document);
        document.add_rules(old.into_iter().map(|to| Rule {
            from,
            to,
            label: Label::Finite(Read::EMPTY),
        }));
    }
}

/// Letters that the machine does not use.
fn spare_symbols(document: &MachineDocument) -> impl Iterator<Item = Symbol> + use<> {
    let used: FxHashSet<_> = document
        .machine
        .work_alphabet()
        .into_iter()
        .chain(document.machine.input_alphabet())
        .collect();
    "$#@%"
        .chars()
        .chain(('A'..='Y').rev())
        .chain('\u{100}'..'\u{d000}')
        .map(Symbol::from)
        .filter(move |symbol| !used.contains(symbol))
}

/// Gives a spare letter to each stack or tape symbol that `is_unfit` picks.
fn rename(
    document: &mut MachineDocument,
    is_unfit: impl Fn(&Symbol) -> bool,
    remarks: &mut Vec<String>,
) {
    let pairs: Vec<_> = document
        .machine
        .work_alphabet()
        .into_iter()
        .filter(is_unfit)
        .zip(spare_symbols(document))
        .collect();
    remarks.extend(
        pairs.iter().take(20).map(|(old, new)| format!("The symbol {old} is written as {new}.")),
    );
    let names: FxHashMap<_, _> = pairs.into_iter().collect();
    let machine = document.machine_mut();
    let mut symbols: Vec<&mut Symbol> = machine
        .conventions
        .initial_stack
        .iter_mut()
        .chain(&mut machine.conventions.markers)
        .chain(&mut machine.declared_work_alphabet)
        .collect();
    for rule in &mut machine.rules {
        match &mut rule.label {
            Label::Stack { pop, push, .. } => symbols.extend(pop.iter_mut().chain(push)),
            Label::Tape(actions) => {
                for TapeAction { read, write, .. } in actions {
                    symbols.extend(write);
                    match read {
                        Pattern::Is(symbol) => symbols.push(symbol),
                        Pattern::Except(others) => symbols.extend(others),
                    }
                }
            }
            Label::Finite(_) | Label::Mealy { .. } => {}
        }
    }
    symbols.into_iter().for_each(|symbol| *symbol = names.get(symbol).unwrap_or(symbol).clone());
}

/// JFLAP's stack starts with Z, and its files accept by final state.
fn stack(document: &mut MachineDocument, remarks: &mut Vec<String>) {
    let (z, conventions) = (Symbol::from('Z'), document.machine.conventions.clone());
    rename(document, |symbol| letter(symbol).is_none(), remarks);
    if conventions.initial_stack == [z.clone()]
        && conventions.stack_acceptance == StackAcceptance::FinalState
    {
        return;
    }
    let bottom = spare_symbols(document).next().unwrap_or(z.clone());
    let silent = |from, to, pop: &Symbol, push| Rule {
        from,
        to,
        label: Label::Stack { read: Read::EMPTY, pop: vec![pop.clone()], push },
    };
    if conventions.stack_acceptance != StackAcceptance::FinalState {
        let (end, old) = new_end(document);
        document.add_rules(old.into_iter().map(|from| silent(from, end, &bottom, Vec::new())));
    }
    let push = [&document.machine.conventions.initial_stack[..], &[bottom]].concat();
    let (start, old) = new_start(document);
    document.add_rules(old.into_iter().map(|to| silent(start, to, &z, push.clone())));
}

fn on_tape(
    from: StateId,
    to: StateId,
    read: Pattern,
    write: Option<&Symbol>,
    direction: Direction,
) -> Rule {
    Rule {
        from,
        to,
        label: Label::Tape(vec![TapeAction { read, write: write.cloned(), direction }]),
    }
}

/// Every way to pick one item from each list, or `None` if there are too many.
fn combinations<T: Clone>(lists: impl Iterator<Item = Vec<T>>) -> Option<Vec<Vec<T>>> {
    lists.into_iter().try_fold(vec![Vec::new()], |all: Vec<Vec<T>>, list| {
        let extended =
            all.iter().flat_map(|start| list.chunks(1).map(move |item| [start, item].concat()));
        (all.len() * list.len() <= MOST_RULES).then(|| extended.collect())
    })
}

/// JFLAP has two-way tapes without markers, no rejecting states, and accepts on entering a final state.
fn tapes(document: &mut MachineDocument, remarks: &mut Vec<String>) -> Result<(), String> {
    let blank = document.machine.conventions.blank.clone();
    rename(
        document,
        |symbol| *symbol != blank && (letter(symbol).is_none() || is_tape_sign(symbol)),
        remarks,
    );
    let machine = document.machine.clone();
    let (conventions, is_lba) = (&machine.conventions, machine.kind == Kind::Lba);
    let has_wall = conventions.one_way && !is_lba;
    if conventions.tapes > 5 || (has_wall && conventions.tapes > 1) {
        return Err(
            "JFLAP has at most five tapes, and a left end can be imitated on only one.".to_owned()
        );
    }
    let accepts_by_halting = conventions.tape_acceptance != TapeAcceptance::FinalState;
    let halts_in =
        |id: StateId| machine[id].rejecting || (machine[id].accepting && !accepts_by_halting);
    document.replace_rules(|_, rule| Vec::from_iter((!halts_in(rule.from)).then(|| rule.clone())));
    // JFLAP's own wildcards fail where rules compete, and its negation takes one symbol on one tape.
    let is_too_rich = |action: &TapeAction| matches!(&action.read, Pattern::Except(others) if others.len() > 1 || !machine.is_deterministic() || (!others.is_empty() && conventions.tapes > 1));
    let alphabet = machine.work_alphabet();
    if is_lba
        || has_wall
        || accepts_by_halting
        || machine.rules.iter().flat_map(|rule| rule.label.tapes()).any(is_too_rich)
    {
        spell_out_patterns(document, &alphabet)?;
        if machine.declared_alphabet.is_empty() {
            remarks.push(
                "The language is kept for words over the symbols that the rules name. List an alphabet to add others."
                    .to_owned(),
            );
        }
    }
    if accepts_by_halting {
        accept_where_it_halts(document, &alphabet)?;
    }
    if is_lba {
        write_markers(document);
    } else if has_wall {
        write_wall(document);
    }
    Ok(())
}

fn too_many() -> String {
    "JFLAP would need more than 200,000 transitions for this machine.".to_owned()
}

/// Replaces wildcards with the symbols of `alphabet`, and drops what would break an LBA's markers.
fn spell_out_patterns(document: &mut MachineDocument, alphabet: &[Symbol]) -> Result<(), String> {
    let markers = Some(document.machine.conventions.markers.clone())
        .filter(|_| document.machine.kind == Kind::Lba);
    let choices = |action: &TapeAction| {
        let is_allowed = |symbol: &&Symbol| {
            let mut ends = markers.iter().flatten().zip([Direction::Left, Direction::Right]);
            !ends.any(|(marker, outward)| {
                marker == *symbol
                    && (action.direction == outward
                        || action.write.as_ref().is_some_and(|written| written != marker))
            })
        };
        let read = alphabet.iter().filter(|symbol| action.read.matches(symbol)).filter(is_allowed);
        Vec::from_iter(
            read.map(|symbol| TapeAction { read: Pattern::Is(symbol.clone()), ..action.clone() }),
        )
    };
    let mut room = Some(MOST_RULES);
    document.replace_rules(|_, rule| {
        let all = room.and_then(|_| combinations(rule.label.tapes().iter().map(choices)));
        room = room.zip(all.as_ref()).and_then(|(room, all)| room.checked_sub(all.len()));
        all.into_iter()
            .flatten()
            .map(|actions| Rule { label: Label::Tape(actions), ..*rule })
            .collect()
    });
    room.map(|_| ()).ok_or_else(too_many)
}

fn accept_where_it_halts(
    document: &mut MachineDocument,
    alphabet: &[Symbol],
) -> Result<(), String> {
    let reads = |rule: &Rule| {
        (rule.from, Vec::from_iter(rule.label.tapes().iter().map(|action| action.read.clone())))
    };
    let defined: FxHashSet<_> = document.machine.rules.iter().map(reads).collect();
    let patterns = Vec::from_iter(alphabet.iter().cloned().map(Pattern::Is));
    let scanned = combinations(std::iter::repeat_n(patterns, document.machine.conventions.tapes))
        .ok_or_else(too_many)?;
    let (to, old) = new_end(document);
    if old.len().saturating_mul(scanned.len()) > MOST_RULES {
        return Err(too_many());
    }
    let halts = old
        .into_iter()
        .flat_map(|from| scanned.iter().map(move |reads| (from, reads.clone())))
        .filter(|halt| !defined.contains(halt));
    let stay = |read| TapeAction { read, write: None, direction: Direction::Stay };
    document.add_rules(halts.map(|(from, reads)| Rule {
        from,
        to,
        label: Label::Tape(reads.into_iter().map(stay).collect()),
    }));
    Ok(())
}

/// Before the machine starts, the markers are written around the word.
fn write_markers(document: &mut MachineDocument) {
    let (blank, [left, right]) =
        (document.machine.conventions.blank.clone(), document.machine.conventions.markers.clone());
    let (on_blank, on_word) = (Pattern::Is(blank.clone()), Pattern::Except(vec![blank]));
    let ((start, old), back) = (new_start(document), add_state(document, "rewind"));
    document.add_rules([
        on_tape(start, start, on_word.clone(), None, Direction::Right),
        on_tape(start, back, on_blank.clone(), Some(&right), Direction::Left),
        on_tape(back, back, on_word, None, Direction::Left),
    ]);
    document.add_rules(
        old.into_iter().map(|to| on_tape(back, to, on_blank.clone(), Some(&left), Direction::Stay)),
    );
}

/// A mark left of the first cell turns the head back.
fn write_wall(document: &mut MachineDocument) {
    let (wall, blank) = (
        spare_symbols(document).next().unwrap_or('|'.into()),
        document.machine.conventions.blank.clone(),
    );
    let is_moved_into = |rule: &&Rule| {
        rule.label.tapes()[0].direction == Direction::Left && !document.machine[rule.to].accepting
    };
    let turns =
        document.machine.rules.iter().filter(is_moved_into).map(|rule| {
            on_tape(rule.to, rule.to, Pattern::Is(wall.clone()), None, Direction::Right)
        });
    let turns: Vec<_> = turns.collect();
    let ((start, old), mark) = (new_start(document), add_state(document, "mark"));
    let symbols = document
        .machine
        .work_alphabet()
        .into_iter()
        .map(|symbol| on_tape(start, mark, Pattern::Is(symbol), None, Direction::Left));
    let entries = old
        .into_iter()
        .map(|to| on_tape(mark, to, Pattern::Is(blank.clone()), Some(&wall), Direction::Right));
    document.add_rules(turns.into_iter().chain(symbols).chain(entries));
}
