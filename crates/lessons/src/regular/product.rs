//! Union, intersection and difference by the product construction.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted, marked_state};
use deltastar_core::regular::{Letter, Nfa, Product};
use deltastar_core::{StateId, math, prose};
use deltastar_diagram::Tone;

use super::operands::{aligned, origins};
use super::results::{MAX_NAMED_STATES, produce_dfa};
use super::runs::Shown;
use crate::builder::{Diagram, LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

pub struct Operation {
    name: &'static str,
    accepts: fn(bool, bool) -> bool,
    /// Ends the phrase "a pair accepts if…".
    condition: &'static str,
}

pub const UNION: Operation =
    Operation { name: "Union", accepts: |a, b| a || b, condition: "either of its states does" };

pub const INTERSECTION: Operation =
    Operation { name: "Intersection", accepts: |a, b| a && b, condition: "both of its states do" };

pub const DIFFERENCE: Operation = Operation {
    name: "Difference",
    accepts: |a, b| a && !b,
    condition: "its first state does and its second does not",
};

pub fn teach(
    operation: &Operation,
    sources: [Automaton; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let [first_source, second_source] = aligned(sources);
    let first = first_source.completed(task.size_limit)?;
    let second = second_source.completed(task.size_limit)?;
    let product = first.dfa.product(&second.dfa, operation.accepts, task.size_limit)?;
    let dfa = &product.dfa;

    let named = (dfa.size() <= MAX_NAMED_STATES)
        .then(|| [first.named(&first_source), second.named(&second_source)]);
    let name = |state: StateId| {
        let Some([first, second]) = &named else { return String::new() };
        let (first_state, second_state) = product.pairs[state];
        format!("({},{})", first.nfa[first_state].name, second.nfa[second_state].name)
    };
    let produced =
        produce_dfa(task, builder, dfa, &name, &task.new_language(operation.name), "DFA");

    if builder.has_room_for(dfa.table.len() + 2)
        && let (Some([first, second]), Some(result)) = (&named, &produced.automaton)
    {
        let mut headings = vec![prose!("Pair")];
        headings.extend(task.formatter.letters(&result.nfa));
        let narrator = Narrator {
            formatter: &task.formatter,
            product: &product,
            result: &result.nfa,
            first: Shown::new("First", first, builder),
            second: Shown::new("Second", second, builder),
            after: builder.growing_diagram("Product", &result.document),
            table: builder.table("Pairs", headings),
        };
        narrator.narrate(origins(first, second), operation, builder);
    }
    builder.conclude(prose!(
        "No new pair turns up. The DFA for the {} has {}.",
        operation.name.to_lowercase(),
        counted(dfa.size(), "state")
    ));
    Ok(())
}

struct Narrator<'a> {
    formatter: &'a MathFormatter,
    product: &'a Product,
    /// The product, with names.
    result: &'a Nfa,
    first: Shown<'a>,
    second: Shown<'a>,
    after: Diagram,
    table: PanelId,
}

impl Narrator<'_> {
    fn narrate(&self, origins: Prose, operation: &Operation, builder: &mut LessonBuilder) {
        let dfa = &self.product.dfa;
        self.light_pair(dfa.start, builder);
        self.add_row(dfa.start, builder);
        builder.say(prose!(
            "{}Run both at once: a state is a pair, and it accepts if {}. Start in {}.",
            origins,
            operation.condition,
            formatter::state(self.result, dfa.start)
        ));

        // The pairs are numbered as they turn up.
        let mut newest = dfa.start;
        for state in dfa.state_ids() {
            for letter in dfa.letters() {
                self.fill_cell(state, letter, builder);
                let to = dfa.target(state, letter);
                let symbol = self.formatter.letter(self.result, letter);
                let mut sentence = prose!("On {}, each half makes its own move.", symbol);
                if to > newest {
                    newest = to;
                    self.add_row(to, builder);
                    let acceptance = if dfa.is_accepting(to) { ", and accepts" } else { "" };
                    sentence.push(prose!(" The pair is new{}.", acceptance));
                }
                builder.say(sentence);
            }
        }
    }

    fn light_pair(&self, state: StateId, builder: &mut LessonBuilder) {
        let (first, second) = self.product.pairs[state];
        builder.mark(self.first.diagram.state(first), Tone::Lit);
        builder.mark(self.second.diagram.state(second), Tone::Lit);
    }

    fn add_row(&self, state: StateId, builder: &mut LessonBuilder) {
        builder.write(self.table, state.index() + 1, 0, marked_state(self.result, state));
        builder.reveal(self.after.state(state));
    }

    fn fill_cell(&self, state: StateId, letter: Letter, builder: &mut LessonBuilder) {
        let (first, second) = self.product.pairs[state];
        let target = formatter::state(self.result, self.product.dfa.target(state, letter));
        self.light_pair(state, builder);
        self.first.light_moves(builder, &[first], &self.result.alphabet[letter]);
        self.second.light_moves(builder, &[second], &self.result.alphabet[letter]);
        builder.write(self.table, state.index() + 1, letter.index() + 1, &target);
        builder.reveal(self.after.moves_from(self.result, &[state], letter));

        let symbol = self.formatter.letter(self.result, letter);
        let arguments = |nfa: &Nfa, state| math!("({}, {})", formatter::state(nfa, state), &symbol);
        builder.formula(math!(
            "δ{} = ({}{}, {}{}) = {}",
            arguments(self.result, state),
            Prose::name("δ1"),
            arguments(self.first.nfa, first),
            Prose::name("δ2"),
            arguments(self.second.nfa, second),
            target
        ));
    }
}
