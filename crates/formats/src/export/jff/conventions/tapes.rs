//! JFLAP's conventions for Turing machines: two-way tapes without markers, no rejecting states, and
//! acceptance on entering a final state.

use deltastar_core::{
    Direction, Kind, Label, Machine, Pattern, Rule, StateId, Symbol, TapeAcceptance, TapeAction,
};
use rustc_hash::FxHashSet;

use super::states::{add_accepting_state, add_start_state, add_state};
use super::symbols::{fits_on_tape, rename_symbols, spare_symbols};
use crate::MachineDocument;

/// The most tapes that JFLAP opens a machine with.
const MAX_JFLAP_TAPES: usize = 5;
/// The most rules that one step of the reshaping makes. Wildcards on several tapes multiply.
const MAX_RULES: usize = 200_000;

pub(super) fn adopt(
    document: &mut MachineDocument,
    remarks: &mut Vec<String>,
) -> Result<(), String> {
    let conventions = document.machine.conventions.clone();
    let is_lba = document.machine.kind == Kind::Lba;
    let has_left_end = conventions.one_way && !is_lba;
    let accepts_by_halting = conventions.tape_acceptance != TapeAcceptance::FinalState;

    let is_unfit = |symbol: &Symbol| *symbol != conventions.blank && !fits_on_tape(symbol);
    rename_symbols(document.machine_mut(), is_unfit, remarks);
    if conventions.tapes > MAX_JFLAP_TAPES || (has_left_end && conventions.tapes > 1) {
        let cause = "JFLAP has at most five tapes, and a left end can be imitated on only one.";
        return Err(cause.to_owned());
    }

    // The rules that are added below must not compete with a wildcard.
    let adds_rules = is_lba || has_left_end || accepts_by_halting;
    let must_spell_out = adds_rules || has_unfit_wildcards(&document.machine);
    let alphabet = document.machine.work_alphabet();
    remove_rules_after_halting(document);
    if must_spell_out {
        spell_out_patterns(document, &alphabet)?;
        if document.machine.declared_alphabet.is_empty() {
            let remark = "The language is kept for words over the symbols that the rules name. \
                          List an alphabet to add others.";
            remarks.push(remark.to_owned());
        }
    }
    if accepts_by_halting {
        accept_where_it_halts(document, &alphabet)?;
    }
    if is_lba {
        write_markers(document);
    } else if has_left_end {
        imitate_left_end(document);
    }
    Ok(())
}

/// JFLAP's wildcards fail where rules compete, and its negation takes one symbol on one tape.
fn has_unfit_wildcards(machine: &Machine) -> bool {
    let max_excluded = if machine.conventions.tapes > 1 { 0 } else { 1 };
    let mut has_wildcards = false;
    for action in machine.rules.iter().flat_map(|rule| rule.label.tapes()) {
        if let Pattern::Except(excluded) = &action.read {
            if excluded.len() > max_excluded {
                return true;
            }
            has_wildcards = true;
        }
    }
    has_wildcards && !machine.is_deterministic()
}

/// Removes the rules that leave a state in which the machine halts, which JFLAP might follow.
fn remove_rules_after_halting(document: &mut MachineDocument) {
    let machine = &document.machine;
    let halts_on_accepting = machine.conventions.tape_acceptance == TapeAcceptance::FinalState;
    let mut halts = Vec::new();
    for state in &machine.states {
        halts.push(state.rejecting || (state.accepting && halts_on_accepting));
    }
    document.replace_rules(
        |_, rule| {
            if halts[rule.from.index()] { Vec::new() } else { vec![rule.clone()] }
        },
    );
}

/// Replaces wildcards with the symbols of `alphabet`, and drops what would break an LBA's markers.
fn spell_out_patterns(document: &mut MachineDocument, alphabet: &[Symbol]) -> Result<(), String> {
    let machine = &document.machine;
    let mut replacements = Vec::new();
    let mut rule_count = 0;
    for rule in &machine.rules {
        let choices = rule.label.tapes().iter().map(|action| spell_out(action, alphabet, machine));
        let mut rules = Vec::new();
        for actions in combinations(choices)? {
            rules.push(Rule { label: Label::Tape(actions), ..*rule });
        }
        rule_count += rules.len();
        if rule_count > MAX_RULES {
            return Err(too_many_rules());
        }
        replacements.push(rules);
    }
    document.replace_rules(|id, _| std::mem::take(&mut replacements[id.index()]));
    Ok(())
}

/// Returns the action once for each symbol on which it can be taken.
fn spell_out(action: &TapeAction, alphabet: &[Symbol], machine: &Machine) -> Vec<TapeAction> {
    let mut actions = Vec::new();
    for symbol in alphabet {
        if action.read.matches(symbol) && !breaks_marker(action, symbol, machine) {
            actions.push(TapeAction { read: Pattern::Is(symbol.clone()), ..action.clone() });
        }
    }
    actions
}

/// Returns whether an LBA that takes the action on `scanned` would pass or overwrite a marker.
fn breaks_marker(action: &TapeAction, scanned: &Symbol, machine: &Machine) -> bool {
    if machine.kind != Kind::Lba {
        return false;
    }
    let [left, right] = &machine.conventions.markers;
    let overwrites = action.write.as_ref().is_some_and(|written| written != scanned);
    (scanned == left && (overwrites || action.direction == Direction::Left))
        || (scanned == right && (overwrites || action.direction == Direction::Right))
}

/// Adds a move to a new accepting state wherever the machine would halt and accept.
fn accept_where_it_halts(
    document: &mut MachineDocument,
    alphabet: &[Symbol],
) -> Result<(), String> {
    let mut has_move = FxHashSet::default();
    for rule in &document.machine.rules {
        let reads: Vec<_> = rule.label.tapes().iter().map(|action| action.read.clone()).collect();
        has_move.insert((rule.from, reads));
    }
    let patterns: Vec<_> = alphabet.iter().cloned().map(Pattern::Is).collect();
    let all_reads =
        combinations(std::iter::repeat_n(patterns, document.machine.conventions.tapes))?;
    let accept = add_accepting_state(document);
    if accept.old.len().saturating_mul(all_reads.len()) > MAX_RULES {
        return Err(too_many_rules());
    }

    let stay = |read| TapeAction { read, write: None, direction: Direction::Stay };
    let mut rules = Vec::new();
    for from in accept.old {
        for reads in &all_reads {
            if !has_move.contains(&(from, reads.clone())) {
                let label = Label::Tape(reads.iter().cloned().map(stay).collect());
                rules.push(Rule { from, to: accept.new, label });
            }
        }
    }
    document.add_rules(rules);
    Ok(())
}

/// Adds states that write an LBA's markers around the word before the machine starts.
fn write_markers(document: &mut MachineDocument) {
    let conventions = &document.machine.conventions;
    let [left, right] = conventions.markers.clone();
    let on_blank = Pattern::Is(conventions.blank.clone());
    let on_word = Pattern::Except(vec![conventions.blank.clone()]);
    let start = add_start_state(document);
    let rewind = add_state(document, "rewind");

    let mut rules = vec![
        tape_rule(start.new, start.new, &on_word, None, Direction::Right),
        tape_rule(start.new, rewind, &on_blank, Some(&right), Direction::Left),
        tape_rule(rewind, rewind, &on_word, None, Direction::Left),
    ];
    for to in start.old {
        rules.push(tape_rule(rewind, to, &on_blank, Some(&left), Direction::Stay));
    }
    document.add_rules(rules);
}

/// Adds states that write a mark left of the first cell, and rules that turn the head back there.
fn imitate_left_end(document: &mut MachineDocument) {
    let machine = &document.machine;
    let mark = spare_symbols(machine).next().unwrap_or('|'.into());
    let on_mark = Pattern::Is(mark.clone());
    let on_blank = Pattern::Is(machine.conventions.blank.clone());

    let mut rules = Vec::new();
    for rule in &machine.rules {
        if rule.label.tapes()[0].direction == Direction::Left && !machine[rule.to].accepting {
            rules.push(tape_rule(rule.to, rule.to, &on_mark, None, Direction::Right));
        }
    }

    let start = add_start_state(document);
    let marking = add_state(document, "mark");
    for symbol in document.machine.work_alphabet() {
        rules.push(tape_rule(start.new, marking, &Pattern::Is(symbol), None, Direction::Left));
    }
    for to in start.old {
        rules.push(tape_rule(marking, to, &on_blank, Some(&mark), Direction::Right));
    }
    document.add_rules(rules);
}

fn tape_rule(
    from: StateId,
    to: StateId,
    read: &Pattern,
    write: Option<&Symbol>,
    direction: Direction,
) -> Rule {
    let action = TapeAction { read: read.clone(), write: write.cloned(), direction };
    Rule { from, to, label: Label::Tape(vec![action]) }
}

/// Returns every way to pick one item from each list, unless that would make too many rules.
fn combinations<T: Clone>(lists: impl Iterator<Item = Vec<T>>) -> Result<Vec<Vec<T>>, String> {
    let mut combinations: Vec<Vec<T>> = vec![Vec::new()];
    for list in lists {
        if combinations.len().saturating_mul(list.len()) > MAX_RULES {
            return Err(too_many_rules());
        }
        let mut extended = Vec::new();
        for earlier in &combinations {
            for item in &list {
                extended.push([earlier, std::slice::from_ref(item)].concat());
            }
        }
        combinations = extended;
    }
    Ok(combinations)
}

fn too_many_rules() -> String {
    "JFLAP would need more than 200,000 transitions for this machine.".to_owned()
}
