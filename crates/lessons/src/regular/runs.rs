//! Shows where words lead, on the diagrams of one automaton or of two side by side.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, state_set};
use deltastar_core::regular::{Letter, Nfa, Transition, explore};
use deltastar_core::{StateId, Symbol, prose};
use deltastar_diagram::Tone;

use crate::builder::{Diagram, LessonBuilder};
use crate::input::Automaton;
use crate::lesson::PartId;

/// A longer table of where words lead is left out.
const MAX_VISITS: usize = 60;

/// An automaton whose diagram is in the lesson.
pub struct Shown<'a> {
    pub nfa: &'a Nfa,
    pub diagram: Diagram,
    is_deterministic: bool,
}

impl<'a> Shown<'a> {
    /// Adds the automaton's diagram under `title`.
    pub fn new(title: &str, automaton: &'a Automaton, builder: &mut LessonBuilder) -> Self {
        let nfa = &automaton.nfa;
        let diagram = builder.diagram(title, &automaton.document);
        Self { nfa, diagram, is_deterministic: nfa.is_deterministic() }
    }

    /// Sets where a run is: one state for a DFA, and otherwise a set.
    pub fn position(&self, set: &[StateId]) -> Prose {
        match set {
            [only] if self.is_deterministic => formatter::state(self.nfa, *only),
            _ => state_set(self.nfa, set),
        }
    }

    /// Lights the moves that read `symbol` in `set`.
    pub fn light_moves(&self, builder: &mut LessonBuilder, set: &[StateId], symbol: &Symbol) {
        if let Some(letter) = self.nfa.letter(symbol) {
            builder.mark(self.diagram.moves_from(self.nfa, set, letter), Tone::Lit);
        }
    }

    /// Lights an ε-closed set of states, and the ε-moves within it.
    pub fn light_set(&self, builder: &mut LessonBuilder, set: &[StateId]) {
        builder.mark(self.diagram.moves_from(self.nfa, set, Letter::EPSILON), Tone::Lit);
        builder.mark(self.diagram.states(set.iter().copied()), Tone::Lit);
    }

    /// Colours the states that give the verdict of a run that ends in `set`.
    pub fn light_verdict(&self, builder: &mut LessonBuilder, set: &[StateId]) {
        if self.nfa.accepts_in(set) {
            let accepting = set.iter().copied().filter(|&state| self.nfa[state].accepting);
            builder.mark(self.diagram.states(accepting), Tone::Accept);
        } else {
            builder.mark(self.diagram.states(set.iter().copied()), Tone::Reject);
        }
    }

    /// Returns the moves and the states along `path`.
    pub fn path(&self, path: &[Transition]) -> Vec<PartId> {
        let mut parts = Vec::new();
        for &transition in path {
            parts.extend(self.diagram.transition(self.nfa, transition));
            parts.extend(self.diagram.states([transition.from, transition.to]));
        }
        parts
    }
}

/// Tables the places that words lead to, shortest words first, until the verdicts on one pass
/// `is_witness`. Returns how many places there are, unless they are not shown.
pub fn tabulate_visits(
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
    sides: &[Shown],
    is_witness: &dyn Fn(&[bool]) -> bool,
) -> Option<usize> {
    let automata: Vec<_> = sides.iter().map(|side| side.nfa).collect();
    let visits = explore(&automata, is_witness, MAX_VISITS);
    if !builder.has_room_if(visits.is_some()) {
        return None;
    }
    let visits = visits?;

    let headings: &[&str] =
        if sides.len() == 1 { &["Word", "Leads to"] } else { &["Word", "First", "Second"] };
    let table = builder.table("Where words lead", headings.iter().copied().map(Prose::from));
    for (row, visit) in (1..).zip(&visits) {
        let word = formatter.word(&visit.word);
        builder.write(table, row, 0, &word);
        for (index, side) in sides.iter().enumerate() {
            let set = &visit.sets[index];
            let cell = builder.put(table, row, index + 1, side.position(set));
            if visit.verdicts[index] {
                builder.tint(cell, Tone::Accept);
            }
            builder.mark(side.diagram.states(set.iter().copied()), Tone::Lit);
        }
        let outcome = match visit.verdicts[..] {
            [true, true] => "Both accept it",
            [true, false] => "Only the first accepts it",
            [false, true] => "Only the second accepts it",
            [false, false] => "Both reject it",
            [true] => "It is accepted",
            _ => "It is rejected",
        };
        let ending = if is_witness(&visit.verdicts) {
            ": that is a witness, and none is shorter."
        } else {
            "."
        };
        builder.say(prose!("{} leads somewhere new. {}{}", word, outcome, ending));
    }
    Some(visits.len())
}

/// Steps through `word` on each automaton, and colours the verdicts for the step that follows.
pub fn step_through(
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
    sides: &[Shown],
    word: &[Symbol],
) {
    if !builder.has_room_for(word.len() + 1) {
        return;
    }
    let strip = builder.strip("Witness", formatter.cells(word));
    let runs: Vec<(&Shown, Vec<_>)> =
        sides.iter().map(|side| (side, side.nfa.sets_along(word).collect())).collect();
    let positions_after =
        |length: usize| Prose::list(runs.iter().map(|(side, sets)| side.position(&sets[length])));

    for (side, sets) in &runs {
        side.light_set(builder, &sets[0]);
    }
    builder.say(prose!("Run {}, starting in {}.", formatter.word(word), positions_after(0)));
    for (index, symbol) in word.iter().enumerate() {
        for (side, sets) in &runs {
            side.light_moves(builder, &sets[index], symbol);
            side.light_set(builder, &sets[index + 1]);
        }
        builder.point_at(strip, index);
        let positions = positions_after(index + 1);
        builder.say(prose!("Read {}, and go to {}.", formatter.symbol(symbol), positions));
    }
    for (side, sets) in &runs {
        side.light_verdict(builder, &sets[word.len()]);
    }
}
