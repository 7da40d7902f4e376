//! Looks for a single change that would make a wrong DFA right, by trying them all.

use deltastar_core::budgets::comparison::CELLS_TRIED_FOR_A_HINT;
use deltastar_core::describe::formatter::{self, MathFormatter};
use deltastar_core::describe::{Notation, Prose};
use deltastar_core::regular::{Dfa, Letter, Nfa};
use deltastar_core::{SizeLimit, StateId, prose};

#[derive(Clone, Copy)]
enum Edit {
    ToggleAcceptance(StateId),
    Redirect { from: StateId, letter: Letter, to: StateId },
    MoveStart(StateId),
}

/// Says where to look, but not what to do, if one change gives `given` the language of `wanted`.
pub fn single_edit_hint(given: &Nfa, wanted: &Dfa) -> Option<Prose> {
    let cell_count = given.states.len() * given.alphabet.len();
    if !given.is_deterministic() || cell_count > CELLS_TRIED_FOR_A_HINT {
        return None;
    }
    let table = with_trap(given);
    let edit = edits(given).into_iter().find(|edit| are_equivalent(&edit.apply(&table), wanted))?;
    let advice = match edit {
        Edit::ToggleAcceptance(state) => {
            prose!("whether {} should accept", formatter::state(given, state))
        }
        Edit::Redirect { from, letter, .. } => {
            let symbol = MathFormatter::new(Notation::default()).letter(given, letter);
            prose!("where {} goes on {}", formatter::state(given, from), symbol)
        }
        Edit::MoveStart(_) => prose!("which state is the start"),
    };
    Some(prose!("One change would make it right. Look at {}.", advice))
}

/// Makes the table of a deterministic automaton, with a trap as its last state. The unreachable
/// states stay, since an edit may reach them.
fn with_trap(given: &Nfa) -> Dfa {
    let trap = given.next_id();
    let mut table = Vec::new();
    let mut accepting = Vec::new();
    for state in given.state_ids() {
        for letter in given.letters() {
            table.push(given.targets(state, letter).next().unwrap_or(trap));
        }
        accepting.push(given[state].accepting);
    }
    table.extend(given.letters().map(|_| trap));
    accepting.push(false);
    Dfa { alphabet: given.alphabet.clone(), start: given.starts()[0], table, accepting }
}

/// Returns every edit, in the order in which they are preferred.
fn edits(given: &Nfa) -> Vec<Edit> {
    let trap = given.next_id();
    let mut edits: Vec<_> = given.state_ids().map(Edit::ToggleAcceptance).collect();
    for from in given.state_ids() {
        for letter in given.letters() {
            for to in given.state_ids().chain([trap]) {
                edits.push(Edit::Redirect { from, letter, to });
            }
        }
    }
    edits.extend(given.state_ids().map(Edit::MoveStart));
    edits
}

impl Edit {
    fn apply(self, dfa: &Dfa) -> Dfa {
        let mut edited = dfa.clone();
        match self {
            Self::ToggleAcceptance(state) => edited.accepting[state] = !dfa.is_accepting(state),
            Self::Redirect { from, letter, to } => edited.set_target(from, letter, to),
            Self::MoveStart(state) => edited.start = state,
        }
        edited
    }
}

fn are_equivalent(first: &Dfa, second: &Dfa) -> bool {
    let disagreement = first.product(second, |a, b| a != b, SizeLimit::default());
    disagreement.is_ok_and(|product| !product.dfa.accepting.contains(&true))
}
