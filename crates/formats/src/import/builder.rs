//! Puts a document together from another program's states and transitions.

use deltastar_core::{Direction, Kind, Label, Pattern, Rule, StateId, Symbol, TapeAction, Word};
use deltastar_diagram::{Bend, Note, Point};
use rustc_hash::FxHashMap;

use super::Document;
use crate::MachineDocument;
use crate::problem::{Parsed, fault};

/// What wildcards, variables and building blocks may expand to.
const MOST_RULES: usize = 1_000_000;

pub(super) struct Builder {
    pub document: MachineDocument,
    /// The state with each name, and how many others have wanted it.
    names: FxHashMap<String, (StateId, usize)>,
}

/// Each character as a symbol.
pub(super) fn letters(text: &str) -> Word {
    text.chars().map(Symbol::from).collect()
}

pub(super) fn one_tape(read: Pattern, write: Option<Symbol>, direction: Direction) -> Label {
    Label::Tape(vec![TapeAction { read, write, direction }])
}

/// The part of `pattern` that none of `taken` matches. It is how priority among rules becomes plain rules.
pub(super) fn outside(pattern: &Pattern, taken: &[Pattern]) -> Vec<Pattern> {
    let is_free = |symbol: &&Symbol| {
        pattern.matches(symbol) && !taken.iter().any(|other| other.matches(symbol))
    };
    let left_by_wildcard = taken.iter().find_map(|other| {
        if let Pattern::Except(others) = other { Some(&others[..]) } else { None }
    });
    match (pattern, left_by_wildcard) {
        (Pattern::Is(symbol), _) => Vec::from_iter(is_free(&symbol).then(|| pattern.clone())),
        (Pattern::Except(_), Some(candidates)) => {
            candidates.iter().filter(is_free).cloned().map(Pattern::Is).collect()
        }
        (Pattern::Except(others), None) => {
            let named = taken.iter().filter_map(|other| {
                if let Pattern::Is(symbol) = other { Some(symbol) } else { None }
            });
            let all: indexmap::IndexSet<_, rustc_hash::FxBuildHasher> =
                others.iter().chain(named).cloned().collect();
            vec![Pattern::Except(all.into_iter().collect())]
        }
    }
}

impl Builder {
    /// A finite automaton starts as an NFA, and ends as a DFA if it is one.
    pub fn new(kind: Kind) -> Self {
        Self { document: MachineDocument::new(kind), names: FxHashMap::default() }
    }

    /// A new state, numbered if its name is taken.
    pub fn add_state(&mut self, name: &str) -> StateId {
        let base = if name.is_empty() { format!("q{}", self.names.len()) } else { name.to_owned() };
        let mut unique = base.clone();
        while self.names.contains_key(&unique) {
            let count = self
                .names
                .get_mut(&base)
                .map_or(0, |(_, count)| std::mem::replace(count, *count + 1));
            unique = format!("{base} ({})", count + 2);
        }
        let id = self.document.add_state(&unique);
        self.names.insert(unique, (id, 0));
        id
    }

    /// The state with this name, new if there is none.
    pub fn state(&mut self, name: &str) -> StateId {
        self.names.get(name).map(|known| known.0).unwrap_or_else(|| self.add_state(name))
    }

    /// Makes it the only start state.
    pub fn start_in(&mut self, id: StateId) {
        let machine = self.document.machine_mut();
        machine.states.iter_mut().for_each(|state| state.start = false);
        machine[id].start = true;
    }

    pub fn accept_in(&mut self, id: StateId) {
        let machine = self.document.machine_mut();
        machine[id].accepting = !machine.kind.is_transducer();
    }

    pub fn add_rule<'a>(
        &mut self,
        from: StateId,
        to: StateId,
        label: Label,
        place: &'a str,
    ) -> Parsed<'a, ()> {
        let rules = &mut self.document.machine_mut().rules;
        rules.push(Rule { from, to, label });
        if rules.len() > MOST_RULES {
            Err(fault(
                place,
                "The machine expands to more than 1,000,000 rules.",
                "Split it into smaller ones.",
            ))
        } else {
            Ok(())
        }
    }

    pub fn place(&mut self, id: StateId, at: Option<Point>) {
        self.document.drawing.positions[id.index()] =
            at.filter(|at| at.x.is_finite() && at.y.is_finite()).map(Into::into);
    }

    /// Bends the arrow so that its middle is at `point`, unless that leaves it straight.
    pub fn bend(&mut self, from: StateId, to: StateId, point: Point) {
        let drawing = &mut self.document.drawing;
        let Some((a, b)) = drawing.positions[from.index()].zip(drawing.positions[to.index()])
        else {
            return;
        };
        match Bend::through(point, a.into(), b.into(), from == to) {
            Bend::Curve { across: -12..=12, .. } => {}
            bend => _ = drawing.bends.insert((from, to), bend),
        }
    }

    pub fn add_note(&mut self, at: Point, text: &str) {
        let text = text.replace('\r', "").trim().to_owned();
        self.document
            .drawing
            .notes
            .extend((!text.is_empty()).then(|| Note { at: at.into(), text }));
    }

    pub fn finish(mut self) -> Document {
        self.document.add_rules([]);
        let machine = self.document.machine_mut();
        if machine.kind == Kind::Nfa && machine.is_deterministic() {
            machine.kind = Kind::Dfa;
        }
        self.document.into()
    }
}
