//! Whether a PDA is deterministic, state by state.

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Label, Machine, Read, RuleId, StateId, Verdict, prose};
use deltastar_diagram::Tone;
use deltastar_formats::MachineDocument;

use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::lesson::PartId;
use crate::task::Task;

/// So many pairs of competing moves get a step each. One is enough for the answer.
const MAX_PAIRS: usize = 40;

/// So many states get steps. The answer covers the rest too.
const MAX_STATES: usize = 200;

pub fn determinism(document: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let machine = &document.machine;
    let view = View {
        machine,
        pairs: machine.competing_rules(MAX_PAIRS),
        diagram: builder.diagram("PDA", document),
        typesetter: Typesetter::new(machine, task.formatter.notation),
    };
    builder.say(
        "A PDA is deterministic if no two moves of a state can apply at once: they must differ in \
         what they read or in what they pop.",
    );
    let has_moves = |&state: &StateId| machine.rules.iter().any(|rule| rule.from == state);
    for state in machine.state_ids().filter(has_moves).take(MAX_STATES) {
        view.tell_state(state, builder);
    }

    builder.mark(view.labels(&view.pairs), Tone::Reject);
    match view.pairs.first() {
        Some(&pair) => builder.answer("Nondeterministic", Verdict::Reject, view.describe(pair)),
        None => builder.answer("Deterministic", Verdict::Accept, "A run never has a choice."),
    }
    builder.conclude(
        "This is about the automaton. Whether another, deterministic one has its language is a \
         different question.",
    );
    Ok(())
}

/// The moves of a PDA that compete, and the diagram that shows them.
struct View<'a> {
    machine: &'a Machine,
    pairs: Vec<(RuleId, RuleId)>,
    diagram: Diagram,
    typesetter: Typesetter<'a>,
}

impl View<'_> {
    fn tell_state(&self, state: StateId, builder: &mut LessonBuilder) {
        let mut pairs = self.pairs.clone();
        pairs.retain(|&(first, _)| self.machine[first].from == state);
        // A state without pairs is known to be deterministic only if all pairs were found.
        if pairs.is_empty() && self.pairs.len() < MAX_PAIRS {
            builder.mark(self.diagram.states([state.0]), Tone::Accept);
            builder.mark(self.diagram.rules(|_, rule| rule.from == state), Tone::Accept);
            builder.say(prose!("No two moves of {} compete.", self.typesetter.state(state)));
        }
        for pair in pairs {
            builder.mark(self.diagram.states([state.0]), Tone::Reject);
            builder.mark(self.labels(&[pair]), Tone::Reject);
            builder.say(self.describe(pair));
        }
    }

    /// Returns the parts of the moves that are in any of these pairs.
    fn labels(&self, pairs: &[(RuleId, RuleId)]) -> Vec<PartId> {
        self.diagram.rules(|number, _| {
            pairs.iter().any(|(first, second)| number == first.index() || number == second.index())
        })
    }

    /// Says why two moves can apply at once.
    fn describe(&self, (first, second): (RuleId, RuleId)) -> Prose {
        let state = self.machine[first].from;
        let first = &self.machine[first].label;
        let second = &self.machine[second].label;
        let reads_nothing = |label: &Label| label.read().is_some_and(Read::is_empty);
        let reading = if reads_nothing(first) || reads_nothing(second) {
            "one of them reads nothing"
        } else {
            "they can read the same"
        };
        let popping = if first.pop().is_empty() || second.pop().is_empty() {
            "one of them pops nothing"
        } else {
            "they can pop the same"
        };
        prose!(
            "In {}, {} competes with {}: {}, and {}.",
            self.typesetter.state(state),
            self.typesetter.label(first),
            self.typesetter.label(second),
            reading,
            popping
        )
    }
}
