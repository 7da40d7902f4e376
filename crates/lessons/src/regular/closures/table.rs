//! The table of ε-closures, and the removal of ε-moves, which adds a column for each letter to it.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted, marked_state, state_set};
use deltastar_core::regular::{Letter, Nfa};
use deltastar_core::{StateId, math, prose};
use deltastar_diagram::Tone;

use crate::builder::{Diagram, LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::regular::results::produce_nfa;
use crate::regular::runs::Shown;
use crate::task::Task;

const STATE_COLUMN: usize = 0;
const CLOSURE_COLUMN: usize = 1;
const FIRST_LETTER_COLUMN: usize = 2;

pub fn closures(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    if builder.has_room_for(source.nfa.states.len() + 1) {
        let shown = Shown::new(source.title(), &source, builder);
        let table = ClosureTable::new("Closures", formatter, shown, Vec::new(), builder);
        builder.say(prose!(
            "{}The closure {} holds {} and every state that {}-moves alone lead to from it.",
            &source.origin,
            math!("E(q)"),
            math!("q"),
            formatter.empty()
        ));
        table.explain_closures(builder);
    }
    builder.conclude("The closure of a set is the union of the closures of its states.");
    Ok(())
}

pub fn removal(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let nfa = &source.nfa;
    let result = Automaton::drawn(nfa.without_epsilon(task.size_limit)?, "");
    let form = format!("NFA without {}-moves", formatter.notation.empty_word);
    produce_nfa(builder, &result.document, &task.same_language(&form));

    if builder.has_room_for(nfa.states.len() * (nfa.alphabet.len() + 1) + 2) {
        let before = Shown::new(source.title(), &source, builder);
        let after = builder.diagram(form, &result.document);
        builder.conceal(after.all_rules());
        let letters = formatter.letters(nfa);
        let table = ClosureTable::new("New moves", formatter, before, letters, builder);
        builder.formula(math!("δ'(q, x) = E(δ(E(q), x))"));
        builder.say(prose!(
            "{}The states stay. Each new move stands for some {}-moves, one symbol, and more \
             {}-moves.",
            &source.origin,
            formatter.empty(),
            formatter.empty()
        ));
        table.explain_closures(builder);
        for state in nfa.state_ids() {
            for letter in nfa.letters() {
                table.explain_new_moves(state, letter, &after, builder);
            }
        }
        table.explain_acceptance(&result.nfa, &after, builder);
    }
    builder.conclude(prose!(
        "The result has the same {} and no {}-move.",
        counted(nfa.states.len(), "state"),
        formatter.empty()
    ));
    Ok(())
}

/// A table with a row for each state of the automaton beside it.
struct ClosureTable<'a> {
    formatter: &'a MathFormatter,
    shown: Shown<'a>,
    panel: PanelId,
}

fn row(state: StateId) -> usize {
    state.index() + 1
}

impl<'a> ClosureTable<'a> {
    fn new(
        title: &str,
        formatter: &'a MathFormatter,
        shown: Shown<'a>,
        letters: Vec<Prose>,
        builder: &mut LessonBuilder,
    ) -> Self {
        let panel = builder.table(title, [math!("q"), math!("E(q)")].into_iter().chain(letters));
        for state in shown.nfa.state_ids() {
            builder.put(panel, row(state), STATE_COLUMN, marked_state(shown.nfa, state));
        }
        Self { formatter, shown, panel }
    }

    fn explain_closures(&self, builder: &mut LessonBuilder) {
        let Shown { nfa, diagram, .. } = &self.shown;
        for state in nfa.state_ids() {
            let closure = nfa.epsilon_closure(&[state]);
            let name = formatter::state(nfa, state);
            builder.mark(diagram.states(closure.iter().copied()), Tone::Lit);
            builder.mark(diagram.moves_from(nfa, &closure, Letter::EPSILON), Tone::Lit);
            builder.write(self.panel, row(state), CLOSURE_COLUMN, state_set(nfa, &closure));
            builder.formula(math!("E({}) = {}", &name, state_set(nfa, &closure)));

            let epsilon = self.formatter.empty();
            let others =
                formatter::states(nfa, closure.into_iter().filter(|&other| other != state));
            builder.say(if others.is_empty() {
                prose!(
                    "No {}-move leads away from {}, so its closure is itself alone.",
                    epsilon,
                    name
                )
            } else {
                prose!("From {}, {}-moves lead to {}.", name, epsilon, others)
            });
        }
    }

    fn explain_new_moves(
        &self,
        state: StateId,
        letter: Letter,
        after: &Diagram,
        builder: &mut LessonBuilder,
    ) {
        let nfa = self.shown.nfa;
        let closure = nfa.epsilon_closure(&[state]);
        let direct = nfa.step(&closure, letter);
        let targets = nfa.epsilon_closure(&direct);
        self.shown.light_moves(builder, &closure, &nfa.alphabet[letter]);
        self.shown.light_set(builder, &targets);
        let column = FIRST_LETTER_COLUMN + letter.index();
        builder.write(self.panel, row(state), column, state_set(nfa, &targets));
        builder.reveal(after.moves_from(nfa, &[state], letter));

        let name = formatter::state(nfa, state);
        let symbol = self.formatter.letter(nfa, letter);
        builder.formula(math!(
            "δ'({}, {}) = E(δ({}, {})) = E({}) = {}",
            &name,
            &symbol,
            state_set(nfa, &closure),
            &symbol,
            state_set(nfa, &direct),
            state_set(nfa, &targets)
        ));
        builder.say(if targets.is_empty() {
            prose!("Nothing in the closure of {} reads {}, so it gets no move.", name, symbol)
        } else {
            let targets = formatter::states(nfa, targets);
            prose!("On {}, {} now goes straight to {}.", symbol, name, targets)
        });
    }

    fn explain_acceptance(&self, result: &Nfa, after: &Diagram, builder: &mut LessonBuilder) {
        let mut added = result.accepting();
        added.retain(|&state| !self.shown.nfa[state].accepting);
        builder.mark(after.states(added.iter().copied()), Tone::Lit);
        for &state in &added {
            builder.write(self.panel, row(state), STATE_COLUMN, marked_state(result, state));
        }
        builder.say(prose!(
            "A state accepts if its closure holds an accepting one. That adds {}.",
            if added.is_empty() { prose!("none") } else { formatter::states(result, added) }
        ));
    }
}
