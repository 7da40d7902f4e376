//! Puts a document together from another program's states and transitions.

use deltastar_core::{
    Conventions, Direction, Kind, Label, Pattern, Rule, RuleId, StateId, Symbol, TapeAction, Word,
};
use deltastar_diagram::{Bend, Note, Point};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::names::UniqueNames;
use crate::document::Document;
use crate::machine_document::MachineDocument;
use crate::problem::{Parsed, fault};

/// The rules that wildcards, variables and building blocks may expand to, so that a small file
/// cannot fill memory.
const MAX_RULES: usize = 1_000_000;

/// An arrow whose middle is at most this many units off the straight line is taken for straight.
const MAX_IGNORED_BEND: i32 = 12;

pub(super) struct MachineBuilder {
    pub document: MachineDocument,
    /// The names of the states, in the order of their ids.
    names: UniqueNames,
}

impl MachineBuilder {
    /// Starts an empty machine. A finite automaton starts as an NFA, and ends as a DFA if it is
    /// one.
    pub fn new(kind: Kind) -> Self {
        Self { document: MachineDocument::new(kind), names: UniqueNames::default() }
    }

    pub fn kind(&self) -> Kind {
        self.document.machine.kind
    }

    pub fn conventions_mut(&mut self) -> &mut Conventions {
        &mut self.document.machine_mut().conventions
    }

    /// Adds a state, which is numbered if its name is taken.
    pub fn add_state(&mut self, name: &str) -> StateId {
        self.document.add_state(&self.names.add(name))
    }

    /// Returns the state with this name, and adds it if there is none.
    pub fn state_named(&mut self, name: &str) -> StateId {
        match self.names.index_of(name) {
            Some(index) => StateId(index as u32),
            None => self.add_state(name),
        }
    }

    /// Makes it the only start state.
    pub fn set_start(&mut self, id: StateId) {
        let machine = self.document.machine_mut();
        for state in &mut machine.states {
            state.start = false;
        }
        machine[id].start = true;
    }

    /// Makes it accepting, unless the machine is a transducer, which has no such states.
    pub fn set_accepting(&mut self, id: StateId) {
        let machine = self.document.machine_mut();
        machine[id].accepting = !machine.kind.is_transducer();
    }

    /// Adds a rule, or reports at `place` that there are too many.
    pub fn add_rule<'a>(&mut self, rule: Rule, place: &'a str) -> Parsed<'a, RuleId> {
        let rules = &mut self.document.machine_mut().rules;
        if rules.len() >= MAX_RULES {
            let message = "The machine expands to more than 1,000,000 rules.";
            return Err(fault(place, message, "Split it into smaller ones."));
        }
        let id = RuleId(rules.len() as u32);
        rules.push(rule);
        Ok(id)
    }

    /// Puts a state at a position. Without a usable one, it is left to the layout.
    pub fn set_position(&mut self, id: StateId, position: Option<Point>) {
        let position = position.filter(|point| point.x.is_finite() && point.y.is_finite());
        self.document.drawing.positions[id.index()] = position.map(Into::into);
    }

    /// Bends the arrow so that its middle is at `middle`, unless that leaves it straight.
    pub fn bend_arrow(&mut self, from: StateId, to: StateId, middle: Point) {
        let drawing = &mut self.document.drawing;
        let Some(start) = drawing.positions[from.index()] else { return };
        let Some(end) = drawing.positions[to.index()] else { return };
        let bend = Bend::through(middle, start.into(), end.into(), from == to);
        if let Bend::Curve { across, .. } = bend
            && (-MAX_IGNORED_BEND..=MAX_IGNORED_BEND).contains(&across)
        {
            return;
        }
        drawing.bends.insert((from, to), bend);
    }

    /// Adds a note, unless it is blank.
    pub fn add_note(&mut self, position: Point, text: &str) {
        let text = text.replace('\r', "").trim().to_owned();
        if !text.is_empty() {
            self.document.drawing.notes.push(Note { at: position.into(), text });
        }
    }

    pub fn finish(mut self) -> Document {
        // Adding no rules still merges the duplicates.
        self.document.add_rules([]);
        let machine = self.document.machine_mut();
        if machine.kind == Kind::Nfa && machine.is_deterministic() {
            machine.kind = Kind::Dfa;
        }
        self.document.into()
    }
}

/// Returns the word that has each character of `text` as a symbol.
pub(super) fn letters(text: &str) -> Word {
    text.chars().map(Symbol::from).collect()
}

pub(super) fn one_tape_label(read: Pattern, write: Option<Symbol>, direction: Direction) -> Label {
    Label::Tape(vec![TapeAction { read, write, direction }])
}

/// Returns patterns for the symbols that `pattern` matches and none of `taken` does. This is how
/// priority among rules becomes plain rules.
pub(super) fn subtract_patterns(pattern: &Pattern, taken: &[Pattern]) -> Vec<Pattern> {
    let is_left = |symbol: &&Symbol| {
        pattern.matches(symbol) && !taken.iter().any(|other| other.matches(symbol))
    };
    let excluded = match pattern {
        Pattern::Is(symbol) if is_left(&symbol) => return vec![pattern.clone()],
        Pattern::Is(_) => return Vec::new(),
        Pattern::Except(excluded) => excluded,
    };
    let mut excluded: IndexSet<&Symbol, FxBuildHasher> = excluded.iter().collect();
    for other in taken {
        match other {
            Pattern::Is(symbol) => {
                excluded.insert(symbol);
            }
            // Another wildcard leaves only the few symbols that it spares.
            Pattern::Except(spared) => {
                return spared.iter().filter(is_left).cloned().map(Pattern::Is).collect();
            }
        }
    }
    vec![Pattern::Except(excluded.into_iter().cloned().collect())]
}
