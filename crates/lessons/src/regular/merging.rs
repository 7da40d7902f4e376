//! What the lessons on minimization share: completing the DFA before its classes are found, and
//! merging them afterwards.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted};
use deltastar_core::regular::{Dfa, Letter, Nfa};
use deltastar_core::{StateId, prose};
use deltastar_diagram::Tone;

use super::results::{MAX_NAMED_STATES, ProducedDfa, produce_dfa, set_name};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::{Automaton, Complete};
use crate::task::Task;

/// With more states, only the result is shown.
pub const MAX_NARRATED_STATES: usize = 40;

/// A larger class is named by its number, and not by its members.
const MAX_MEMBERS_IN_NAME: usize = 8;

/// The complete DFA whose classes are to be found, as it stands in the lesson.
pub struct ShownDfa<'a> {
    pub formatter: &'a MathFormatter,
    pub dfa: &'a Dfa,
    /// The same automaton, with names.
    pub nfa: &'a Nfa,
    pub diagram: Diagram,
}

impl ShownDfa<'_> {
    pub fn name(&self, state: StateId) -> Prose {
        formatter::state(self.nfa, state)
    }

    pub fn letter(&self, letter: Letter) -> Prose {
        self.formatter.letter(self.nfa, letter)
    }

    pub fn word(&self, letters: &[Letter]) -> Prose {
        self.formatter.word(&self.nfa.spell(letters.iter().copied()))
    }
}

/// Teaches minimization, with `find_classes` to show how the classes are found. The result does not
/// wait for that: it comes from Hopcroft's algorithm.
pub fn teach_minimization(
    source: &Automaton,
    task: &Task,
    builder: &mut LessonBuilder,
    find_classes: fn(&ShownDfa, &mut LessonBuilder),
) -> Result {
    let complete = source.completed(task.size_limit)?;
    let dfa = &complete.dfa;
    let quotient = dfa.quotient(&dfa.equivalence_classes());
    let named = (dfa.size() <= MAX_NAMED_STATES)
        .then(|| Classes { automaton: complete.named(source), members: quotient.members() });
    let name = |class: StateId| {
        let by_members = named.as_ref().and_then(|classes| classes.name(class));
        by_members.unwrap_or_else(|| format!("c{}", class.index()))
    };
    let heading = task.same_language("minimal DFA");
    let produced = produce_dfa(task, builder, &quotient.dfa, &name, &heading, "minimal DFA");

    if builder.has_room_if(dfa.size() <= MAX_NARRATED_STATES)
        && let Some(classes) = &named
    {
        remove_unreachable_states(source, &complete, builder);
        let diagram = introduce(&classes.automaton, &complete, builder);
        let nfa = &classes.automaton.nfa;
        find_classes(&ShownDfa { formatter: &task.formatter, dfa, nfa, diagram }, builder);
        classes.merge(&produced, builder);
    }

    let was_minimal = complete.originals.is_some()
        && !complete.has_new_trap()
        && produced.size == source.nfa.states.len();
    builder.conclude(prose!(
        "{}No {} for this language has fewer than {}.",
        if was_minimal { "It was minimal already. " } else { "" },
        if produced.size < quotient.dfa.size() { "DFA" } else { "complete DFA" },
        counted(produced.size, "state")
    ));
    Ok(())
}

fn remove_unreachable_states(source: &Automaton, complete: &Complete, builder: &mut LessonBuilder) {
    let Some(originals) = &complete.originals else { return };
    let unreachable: Vec<_> =
        source.nfa.state_ids().filter(|&state| !originals.contains(&Some(state))).collect();
    if unreachable.is_empty() {
        return;
    }
    let diagram = builder.diagram("DFA", &source.document);
    builder.mark(diagram.states(unreachable.iter().copied()), Tone::Reject);
    builder.mark(diagram.rules(|_, rule| unreachable.contains(&rule.from)), Tone::Reject);
    builder.say(prose!(
        "First remove what no word reaches from the start: {}.",
        formatter::states(&source.nfa, unreachable)
    ));
    builder.hide(diagram.panel);
}

/// Shows the complete DFA, with any new trap lit.
fn introduce(automaton: &Automaton, complete: &Complete, builder: &mut LessonBuilder) -> Diagram {
    let diagram = builder.diagram("DFA", &automaton.document);
    if complete.has_new_trap() {
        let trap = StateId::from_index(complete.dfa.size() - 1);
        builder.mark(diagram.state(trap), Tone::Lit);
        builder.mark(diagram.rules_into(trap), Tone::Lit);
    }
    builder.say(prose!(
        "{}Two states can be merged if no word is accepted from one and rejected from the other.",
        &automaton.origin
    ));
    diagram
}

/// The classes of a complete DFA that is small enough to have names.
struct Classes {
    automaton: Automaton,
    /// The members of each class, by its state in the minimal DFA.
    members: Vec<Vec<StateId>>,
}

impl Classes {
    /// Names a class by its members, unless they are too many.
    fn name(&self, class: StateId) -> Option<String> {
        let nfa = &self.automaton.nfa;
        match &self.members[class][..] {
            [only] => Some(nfa[*only].name.clone()),
            members if members.len() <= MAX_MEMBERS_IN_NAME => Some(set_name(nfa, members)),
            _ => None,
        }
    }

    /// Draws the minimal DFA, one class at a time.
    fn merge(&self, produced: &ProducedDfa, builder: &mut LessonBuilder) {
        let Some(result) = &produced.automaton else { return };
        builder.hide_all();
        let before = builder.diagram("DFA", &self.automaton.document);
        let after = builder.growing_diagram("Minimal DFA", &result.document);
        for (class, members) in self.members.iter().enumerate() {
            let names = formatter::states(&self.automaton.nfa, members.iter().copied());
            builder.mark(before.states(members.iter().copied()), Tone::Lit);
            let Some(state) = produced.id_of(StateId::from_index(class)) else {
                builder
                    .say(prose!("No word is accepted from {}, so this trap is left out.", names));
                continue;
            };
            // A move appears with the later of its two states.
            builder.reveal(after.state(state));
            builder.reveal(after.rules(|_, rule| rule.from.max(rule.to) == state));
            builder.say(if members.len() == 1 {
                prose!("{} is like no other state, so it stays.", names)
            } else {
                prose!("{} become one state, with the moves of any of them.", names)
            });
        }
    }
}
