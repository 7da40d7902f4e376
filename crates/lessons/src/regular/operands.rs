//! The two automata of a lesson that combines or compares languages.

use deltastar_core::describe::Prose;
use deltastar_core::prose;

use crate::input::Automaton;

/// Puts both automata over the union of their alphabets.
pub fn aligned([mut first, mut second]: [Automaton; 2]) -> [Automaton; 2] {
    [first.nfa, second.nfa] = first.nfa.aligned(&second.nfa);
    [first, second]
}

/// Says how the two automata came from the lesson's documents.
pub fn origins(first: &Automaton, second: &Automaton) -> Prose {
    if first.origin == second.origin && !first.origin.is_empty() {
        return prose!("Both: {}", &first.origin);
    }
    let mut sentences = Prose::default();
    for (which, origin) in [("First", &first.origin), ("Second", &second.origin)] {
        if !origin.is_empty() {
            sentences.push(prose!("{}: {}", which, origin));
        }
    }
    sentences
}
