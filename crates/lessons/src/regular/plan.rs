//! The automaton and the order that state elimination and Arden's method work with.

use deltastar_core::describe::formatter;
use deltastar_core::regular::{EliminationPlan, StartingPoint, Term};
use deltastar_core::{StateId, prose};
use deltastar_formats::{Setting, StartingAutomaton};

use super::answers::read_state_groups;
use super::results::MAX_SHOWN_WEIGHT;
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::Automaton;
use crate::lesson::PartId;
use crate::task::Task;

/// With more states, only the result is shown.
const MAX_NARRATED_STATES: usize = 24;

pub struct Plan {
    /// It has no useless states.
    pub source: Automaton,
    pub order: Vec<StateId>,
    /// The expression that state elimination gives.
    pub term: Term,
}

impl Plan {
    /// Plans by the lesson's settings, which may fix the automaton and the first states to go.
    pub fn new(given: Automaton, task: &Task) -> Result<Self> {
        if task.settings.from == StartingAutomaton::Given {
            return Self::in_chosen_order(given, task);
        }
        let (start, EliminationPlan { order, term }) =
            EliminationPlan::shortest(&given.nfa, task.size_limit)?;
        let source = trimmed(match start {
            StartingPoint::Given => given,
            StartingPoint::MinimalDfa(nfa) => Automaton::drawn(
                nfa,
                "The minimal DFA gives a shorter expression, so start from that. ",
            ),
            StartingPoint::ReversedMinimalDfa(nfa) => {
                Automaton::drawn(nfa, "This NFA for the same language gives a shorter expression. ")
            }
        });
        if task.settings.order.is_empty() {
            Ok(Self { source, order, term })
        } else {
            Self::in_chosen_order(source, task)
        }
    }

    fn in_chosen_order(source: Automaton, task: &Task) -> Result<Self> {
        let chosen = read_state_groups(&task.settings.order, &source.nfa)
            .map_err(|fault| LessonError::BadInput(format!("The order is not clear. {fault}")))?;
        let EliminationPlan { order, term } =
            EliminationPlan::new(&source.nfa, &chosen.concat(), task.size_limit)?;
        Ok(Self { source: trimmed(source), order, term })
    }

    /// Returns whether to show the steps.
    pub fn has_room(&self, builder: &mut LessonBuilder) -> bool {
        let is_small =
            self.order.len() <= MAX_NARRATED_STATES && self.term.weight() <= MAX_SHOWN_WEIGHT;
        builder.has_room_if(is_small)
    }

    /// Offers each state that is left after `done` steps as the next to go, by a button that starts
    /// with `verb` and by a click on its `part`.
    pub fn offer_choices(
        &self,
        builder: &mut LessonBuilder,
        done: usize,
        verb: &str,
        part: impl Fn(StateId) -> Option<PartId>,
    ) {
        let nfa = &self.source.nfa;
        let (gone, left) = self.order.split_at(done);
        if left.len() < 2 {
            return;
        }
        for choice in nfa.state_ids().filter(|state| left.contains(state)) {
            let order = gone.iter().chain([&choice]);
            let names: Vec<_> = order.map(|&state| nfa[state].name.as_str()).collect();
            let label = prose!("{} {}", verb, formatter::state(nfa, choice));
            builder.offer(label, Setting::Order, names.join(" "), part(choice));
        }
    }
}

/// Takes out the useless states, and says so in the origin.
fn trimmed(source: Automaton) -> Automaton {
    let nfa = &source.nfa;
    let is_useful = nfa.useful();
    let useless: Vec<_> = nfa.state_ids().filter(|&state| !is_useful[state]).collect();
    if useless.is_empty() {
        return source;
    }
    let origin = prose!(
        "{}No accepted word passes through {}, so leave that out. ",
        &source.origin,
        formatter::states(nfa, useless)
    );
    Automaton::drawn(nfa.restricted(&is_useful), origin)
}
