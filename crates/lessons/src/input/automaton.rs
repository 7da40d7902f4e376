//! A regular language as a finite automaton with a drawing.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::regular::{Dfa, Nfa};
use deltastar_core::{Kind, Names, prose};
use deltastar_formats::{Heading, MachineDocument};

use crate::error::Result;
use crate::task::Task;

/// A finite automaton, and a drawing of it with the same states.
#[derive(Clone)]
pub struct Automaton {
    pub nfa: Nfa,
    pub document: MachineDocument,
    /// How it came from the subject, as sentences that end in a space. Empty if it is the subject itself.
    pub origin: Prose,
}

impl Automaton {
    pub fn drawn(nfa: Nfa, origin: impl Into<Prose>) -> Self {
        let kind = if nfa.is_deterministic() { Kind::Dfa } else { Kind::Nfa };
        Self {
            document: Heading::default().document(nfa.to_machine(kind)),
            nfa,
            origin: origin.into(),
        }
    }

    pub fn title(&self) -> &'static str {
        if self.nfa.is_deterministic() { "DFA" } else { "NFA" }
    }

    /// Whether it is small enough to be worth laying out.
    pub fn is_small(&self) -> bool {
        crate::builder::is_readable(&self.document.machine)
    }

    /// A changed automaton whose first states are this one's, and stay where they are.
    pub fn changed(&self, nfa: Nfa, keeps_places: bool) -> Self {
        let mut changed = Self::drawn(nfa, "");
        if keeps_places {
            let places = self.document.positions().into_iter().map(|place| Some(place.into()));
            changed
                .document
                .drawing
                .positions
                .iter_mut()
                .zip(places)
                .for_each(|(own, place)| *own = place);
            // A new start goes in front of them all.
            let positions = &mut changed.document.drawing.positions;
            let (left, level) = (
                positions.iter().flatten().map(|at| at.x).min(),
                positions[self.nfa.starts()[0] as usize],
            );
            positions.iter_mut().for_each(|own| {
                *own = own.or(left
                    .zip(level)
                    .map(|(left, at)| deltastar_diagram::Position { x: left - 150, ..at }))
            });
            let rules = &changed.document.machine.rules;
            let bends = self
                .document
                .drawing
                .bends
                .iter()
                .filter(|(ends, _)| rules.iter().any(|rule| (rule.from, rule.to) == **ends));
            changed.document.drawing.bends = bends.map(|(ends, bend)| (*ends, *bend)).collect();
        }
        changed
    }

    /// The complete DFA of its reachable part. A DFA keeps its names, its order and its drawing.
    pub fn completed(&self, task: &Task, can_draw: bool) -> Result<Complete> {
        let subsets = self.nfa.subsets(task.size_limit)?;
        if !self.nfa.is_deterministic() {
            let made = format!(
                "The subset construction makes a DFA of {}. ",
                counted(subsets.dfa.size(), "state")
            );
            let origin = if self.origin.is_empty() {
                prose!("The automaton is not deterministic. {}", made)
            } else {
                made.into()
            };
            return Ok(Complete { dfa: subsets.dfa, originals: None, origin, drawing: None });
        }
        let mut order = Vec::from_iter(subsets.dfa.ids());
        order.sort_by_key(|&state| {
            subsets.sets[state as usize].first().copied().unwrap_or(u32::MAX)
        });
        let originals = Vec::from_iter(
            order.iter().map(|&state| subsets.sets[state as usize].first().copied()),
        );
        let is_unchanged = originals.iter().copied().eq(self.nfa.ids().map(Some));
        let drawing = (is_unchanged && can_draw).then(|| self.document.clone());
        Ok(Complete {
            dfa: subsets.dfa.reordered(&order),
            originals: Some(originals),
            origin: self.origin.clone(),
            drawing,
        })
    }
}

/// A complete DFA with no unreachable states.
pub struct Complete {
    pub dfa: Dfa,
    /// If it was a DFA already: each state's number there, or `None` for an added trap.
    pub originals: Option<Vec<Option<u32>>>,
    pub origin: Prose,
    drawing: Option<MachineDocument>,
}

impl Complete {
    pub fn has_new_trap(&self) -> bool {
        self.originals.iter().flatten().any(Option::is_none)
    }

    /// With names, for showing. `source` is what it was made from.
    pub fn named(&self, source: &Automaton) -> Automaton {
        let mut names = source.nfa.names();
        let nfa = self.dfa.to_nfa(|state| {
            match self.originals.as_ref().map(|originals| originals[state as usize]) {
                Some(Some(original)) => source.nfa.states[original as usize].name.clone(),
                Some(None) => names.like("trap"),
                None => Names::letter(state as usize),
            }
        });
        let origin = prose!(
            "{}{}",
            &self.origin,
            if self.has_new_trap() { "A trap state takes the missing moves. " } else { "" }
        );
        match &self.drawing {
            Some(document) => Automaton { nfa, document: document.clone(), origin },
            None => Automaton::drawn(nfa, origin),
        }
    }
}
