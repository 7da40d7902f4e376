//! Hands over the automata and expressions that the lessons make.

use deltastar_core::describe::Prose;
use deltastar_core::regular::{Dfa, Nfa, Term};
use deltastar_core::{Kind, Names, StateId, Symbol};
use deltastar_formats::{Heading, MachineDocument, StateNames, TrapState, print, print_table};

use crate::builder::LessonBuilder;
use crate::input::Automaton;
use crate::task::Task;

/// With more states, names that say where each came from would only make the file huge.
pub const MAX_NAMED_STATES: usize = 2000;

/// If any name has more bytes, all the states get letters instead.
const MAX_NAME_LENGTH: usize = 200;

/// No heavier expression is typeset. This is about 2,000 symbols.
pub const MAX_SHOWN_WEIGHT: usize = 6000;

/// A DFA as it was handed over.
pub struct ProducedDfa {
    /// It is `None` for a DFA that is too large for names.
    pub automaton: Option<Automaton>,
    /// The number of states that were kept.
    pub size: usize,
    /// The id of each state in the automaton, unless the lesson's settings dropped it.
    new_ids: Vec<Option<StateId>>,
}

impl ProducedDfa {
    /// Returns the id that a state of the DFA has in the automaton, if it is there.
    pub fn id_of(&self, state: StateId) -> Option<StateId> {
        *self.new_ids.get(state.index())?
    }
}

/// Hands over a DFA as a document of some `form`, such as "minimal DFA". `name` is asked for the
/// name of each state, unless there are more than [`MAX_NAMED_STATES`].
pub fn produce_dfa(
    task: &Task,
    builder: &mut LessonBuilder,
    dfa: &Dfa,
    name: &dyn Fn(StateId) -> String,
    heading: &Heading,
    form: &str,
) -> ProducedDfa {
    let drops_traps = task.settings.trap == TrapState::Drop;
    let is_dropped = |state: StateId| drops_traps && state != dfa.start && dfa.is_trap(state);
    if dfa.size() > MAX_NAMED_STATES {
        let omitted: Vec<_> = dfa.state_ids().map(is_dropped).collect();
        builder.produce(form, print_table(dfa, &omitted, heading));
        let size = dfa.state_ids().filter(|&state| !omitted[state]).count();
        return ProducedDfa { automaton: None, size, new_ids: Vec::new() };
    }

    let wanted_names: Vec<_> = dfa.state_ids().map(name).collect();
    let uses_letters = task.settings.names == StateNames::Letters
        || wanted_names.iter().any(|name| name.len() > MAX_NAME_LENGTH);
    let nfa = if uses_letters {
        dfa.to_nfa(|state| Names::letter(state.index()))
    } else {
        let mut names = Names::default();
        dfa.to_nfa(|state| names.like(&wanted_names[state]))
    };
    let is_kept: Vec<_> = dfa.state_ids().map(|state| !is_dropped(state)).collect();
    let automaton = Automaton::drawn(nfa.restricted(&is_kept), "");
    produce(builder, &automaton.document, heading, form);
    ProducedDfa {
        size: automaton.nfa.states.len(),
        automaton: Some(automaton),
        new_ids: Nfa::ids_after_restriction(&is_kept),
    }
}

/// Hands over a machine, with its positions and bends, as a document of some `form`.
pub fn produce(
    builder: &mut LessonBuilder,
    drawn: &MachineDocument,
    heading: &Heading,
    form: &str,
) {
    builder.produce(form, print(&with_heading(drawn, heading)));
}

/// Works like [`produce`], and calls the automaton an NFA even if it is deterministic.
pub fn produce_nfa(builder: &mut LessonBuilder, drawn: &MachineDocument, heading: &Heading) {
    let mut document = with_heading(drawn, heading);
    document.machine_mut().kind = Kind::Nfa;
    builder.produce("NFA", print(&document));
}

fn with_heading(drawn: &MachineDocument, heading: &Heading) -> MachineDocument {
    let mut document = heading.document((*drawn.machine).clone());
    document.drawing.positions.clone_from(&drawn.drawing.positions);
    document.drawing.bends.clone_from(&drawn.drawing.bends);
    document
}

/// Hands over an expression for the lesson's language, and ends the lesson with it.
pub fn conclude_with_expression(
    task: &Task,
    builder: &mut LessonBuilder,
    term: &Term,
    alphabet: &[Symbol],
    sentence: impl Into<Prose>,
) {
    let document = task.same_language("expression").expression(term, alphabet);
    builder.produce("expression", document.as_str());
    if term.weight() <= MAX_SHOWN_WEIGHT {
        builder.formula(task.formatter.term(term));
    }
    builder.conclude(sentence);
}

/// Returns the name of a state that stands for a set of states, such as `{p,q}`.
pub fn set_name(nfa: &Nfa, members: &[StateId]) -> String {
    if members.is_empty() {
        return "∅".to_owned();
    }
    let names: Vec<_> = members.iter().map(|&member| nfa[member].name.as_str()).collect();
    format!("{{{}}}", names.join(","))
}
