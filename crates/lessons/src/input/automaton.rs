//! A regular language as a finite automaton with a drawing.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::regular::{Completion, Dfa, Nfa};
use deltastar_core::{Kind, Names, SizeLimit, StateId, prose};
use deltastar_diagram::Position;
use deltastar_formats::{Heading, MachineDocument};

use crate::builder::is_readable;
use crate::error::Result;

/// How far to the left of all the other states a new start is put, in pixels.
const NEW_START_GAP: i32 = 150;

/// A finite automaton, and a drawing of it with the same states.
#[derive(Clone)]
pub struct Automaton {
    pub nfa: Nfa,
    pub document: MachineDocument,
    /// How it came from the lesson's document, as sentences that end in a space. It is empty for
    /// that document itself.
    pub origin: Prose,
}

/// A complete DFA with no unreachable states.
pub struct Complete {
    pub dfa: Dfa,
    /// If the source was deterministic, the id that each state has there, or `None` for an added
    /// trap.
    pub originals: Option<Vec<Option<StateId>>>,
    origin: Prose,
}

impl Automaton {
    /// Gives `nfa` a document, which is laid out when it is shown.
    pub fn drawn(nfa: Nfa, origin: impl Into<Prose>) -> Self {
        let kind = if nfa.is_deterministic() { Kind::Dfa } else { Kind::Nfa };
        let document = Heading::default().document(nfa.to_machine(kind));
        Self { nfa, document, origin: origin.into() }
    }

    pub fn title(&self) -> &'static str {
        if self.nfa.is_deterministic() { "DFA" } else { "NFA" }
    }

    /// Draws `nfa`, which has this automaton's states and perhaps a new start after them. The
    /// states stay where they are, unless they are too many to lay out.
    pub fn changed(&self, nfa: Nfa) -> Self {
        let mut changed = Self::drawn(nfa, "");
        if !is_readable(&self.document.machine) {
            return changed;
        }
        let old_positions: Vec<Position> =
            self.document.positions().into_iter().map(Position::from).collect();
        let left_edge = old_positions.iter().map(|position| position.x).min().unwrap_or_default();
        let old_start = old_positions[self.nfa.starts()[0]];
        let new_start = Position { x: left_edge - NEW_START_GAP, ..old_start };
        for (index, position) in changed.document.drawing.positions.iter_mut().enumerate() {
            *position = Some(old_positions.get(index).copied().unwrap_or(new_start));
        }

        for (&ends, &bend) in &self.document.drawing.bends {
            if changed.document.machine.rules.iter().any(|rule| (rule.from, rule.to) == ends) {
                changed.document.drawing.bends.insert(ends, bend);
            }
        }
        changed
    }

    /// Returns the complete DFA of its reachable part. A DFA keeps the order of its states.
    pub fn completed(&self, size_limit: SizeLimit) -> Result<Complete> {
        if self.nfa.is_deterministic() {
            let Completion { dfa, originals } = self.nfa.complete(size_limit)?;
            return Ok(Complete { dfa, originals: Some(originals), origin: self.origin.clone() });
        }
        let dfa = self.nfa.determinize(size_limit)?;
        let origin = prose!(
            "{}The subset construction makes a DFA of {}. ",
            if self.origin.is_empty() { "The automaton is not deterministic. " } else { "" },
            counted(dfa.size(), "state")
        );
        Ok(Complete { dfa, originals: None, origin })
    }
}

impl Complete {
    pub fn has_new_trap(&self) -> bool {
        self.originals.as_ref().is_some_and(|originals| originals.contains(&None))
    }

    /// Names the states, for showing. `source` is what it was made from, whose names and drawing
    /// it keeps where it can.
    pub fn named(&self, source: &Automaton) -> Automaton {
        let Some(originals) = &self.originals else {
            let nfa = self.dfa.to_nfa(|state| Names::letter(state.index()));
            return Automaton::drawn(nfa, &self.origin);
        };
        let nfa = self.dfa.to_nfa(|state| match originals[state] {
            Some(original) => source.nfa[original].name.clone(),
            None => source.nfa.fresh_names().like("trap"),
        });
        let mut origin = self.origin.clone();
        if self.has_new_trap() {
            origin.push("A trap state takes the missing moves. ".into());
        } else if originals.len() == source.nfa.states.len() {
            return Automaton { nfa, document: source.document.clone(), origin };
        }
        Automaton::drawn(nfa, origin)
    }
}
