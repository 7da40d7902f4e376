//! The programs of Morphett's simulator, in which `*` is a wildcard and the most specific rule
//! wins.

use deltastar_core::{Direction, Kind, Pattern, Rule, StateId};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::symbols::read_symbol;
use crate::document::Document;
use crate::import::builder::{MachineBuilder, one_tape_label, subtract_patterns};
use crate::import::signs::{MorphettLine, MorphettRule};
use crate::problem::{Fault, Parsed, fault};

/// Stands for any state or symbol where a rule looks, and for no change where it acts.
const WILDCARD: &str = "*";
const START_STATE: &str = "0";
/// Stands in the input before the cell that the head starts on.
const HEAD_MARK: char = '*';

#[derive(Default)]
struct Program<'a> {
    /// The states in the order of their first mention.
    states: IndexSet<&'a str, FxBuildHasher>,
    /// The last rule that is given for each state and symbol.
    rules: FxHashMap<&'a str, IndexMap<&'a str, MorphettRule<'a>, FxBuildHasher>>,
    input: &'a str,
}

pub(super) fn read<'a>(
    lines: impl Iterator<Item = &'a str>,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    let program = Program::parse(lines)?;
    let mut builder = MachineBuilder::new(Kind::Tm);
    for name in &program.states {
        builder.add_state(name);
    }
    for name in &program.states {
        if name.to_ascii_lowercase().starts_with("halt") {
            let id = builder.state_named(name);
            let state = &mut builder.document.machine_mut()[id];
            state.rejecting = name.contains("reject");
            state.accepting = !state.rejecting;
        } else {
            program.add_rules_of(name, &mut builder)?;
        }
    }

    let mut start = builder.state_named(START_STATE);
    if let Some((skipped, _)) = program.input.split_once(HEAD_MARK)
        && !skipped.is_empty()
    {
        start = add_walk(skipped.chars().count(), start, &mut builder, program.input)?;
        let message = "The head starts inside the input, so states were added that walk it there.";
        remarks.push(fault(program.input, message, "They add a step for each cell."));
    }
    builder.set_start(start);
    builder.document.input = program.input.replacen(HEAD_MARK, "", 1).replace(' ', "_");
    Ok(builder.finish())
}

impl<'a> Program<'a> {
    fn parse(lines: impl Iterator<Item = &'a str>) -> Parsed<'a, Self> {
        let mut program = Self::default();
        program.states.insert(START_STATE);
        for line in lines {
            if let Some((_, tape)) = line.split_once("$INITIAL_TAPE:") {
                program.input = tape.trim();
            }
            match MorphettLine::read(line) {
                MorphettLine::Blank => {}
                MorphettLine::Rule(rule) => program.insert(rule),
                MorphettLine::Other => {
                    let fix = "A rule is: state, symbol, new symbol, l, r or *, and new state.";
                    return Err(fault(line, "This line is not a rule.", fix));
                }
            }
        }
        Ok(program)
    }

    fn insert(&mut self, rule: MorphettRule<'a>) {
        for state in [rule.state, rule.next_state] {
            if state != WILDCARD {
                self.states.insert(state);
            }
        }
        self.rules.entry(rule.state).or_default().insert(rule.read, rule);
    }

    /// Returns the rules that apply in a state, in groups of falling priority: its own before those
    /// for any state, and those for one symbol before the one for any.
    fn rules_by_priority(&self, state: &'a str) -> Vec<Vec<&MorphettRule<'a>>> {
        let mut groups = Vec::new();
        for owner in [state, WILDCARD] {
            if let Some(rules) = self.rules.get(owner) {
                let (for_any, for_one) = rules.values().partition(|rule| rule.read == WILDCARD);
                groups.push(for_one);
                groups.push(for_any);
            }
        }
        groups
    }

    /// Adds a state's rules, each for the symbols that those of higher priority leave to it.
    fn add_rules_of(&self, state: &'a str, builder: &mut MachineBuilder) -> Parsed<'a, ()> {
        let from = builder.state_named(state);
        let mut taken = Vec::new();
        for group in self.rules_by_priority(state) {
            let mut taken_by_group = Vec::new();
            for rule in group {
                let pattern = match rule.read {
                    WILDCARD => Pattern::ANY,
                    symbol => Pattern::Is(read_symbol(symbol)?),
                };
                add_rule(rule, from, subtract_patterns(&pattern, &taken), builder)?;
                taken_by_group.push(pattern);
            }
            taken.extend(taken_by_group);
        }
        Ok(())
    }
}

/// Adds a rule that acts as `rule` does for each of `reads`.
fn add_rule<'a>(
    rule: &MorphettRule<'a>,
    from: StateId,
    reads: Vec<Pattern>,
    builder: &mut MachineBuilder,
) -> Parsed<'a, ()> {
    let write = match rule.write {
        WILDCARD => None,
        symbol => Some(read_symbol(symbol)?),
    };
    let direction = match rule.direction {
        "l" | "L" => Direction::Left,
        "r" | "R" => Direction::Right,
        _ => Direction::Stay,
    };
    let to = match rule.next_state {
        WILDCARD => from,
        name => builder.state_named(name),
    };
    for read in reads {
        let label = one_tape_label(read, write.clone(), direction);
        let id = builder.add_rule(Rule { from, to, label }, rule.read)?;
        if rule.is_breakpoint {
            builder.document.breakpoints.rules.insert(id);
        }
    }
    Ok(())
}

/// Adds states that move the head so many cells to the right and then enter `target`. Returns the
/// first of them.
fn add_walk<'a>(
    cells: usize,
    target: StateId,
    builder: &mut MachineBuilder,
    place: &'a str,
) -> Parsed<'a, StateId> {
    let mut to = target;
    for cell in (1..=cells).rev() {
        let from = builder.add_state(&format!("seek{cell}"));
        let label = one_tape_label(Pattern::ANY, None, Direction::Right);
        builder.add_rule(Rule { from, to, label }, place)?;
        to = from;
    }
    Ok(to)
}
