//! Union, intersection and difference by the product construction.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, counted};
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use super::results::{MOST_NAMED, produce_dfa};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

pub struct Operation {
    name: &'static str,
    accepts: fn(bool, bool) -> bool,
    rule: &'static str,
}

pub const UNION: Operation =
    Operation { name: "Union", accepts: |a, b| a || b, rule: "either of its states does" };
pub const INTERSECTION: Operation =
    Operation { name: "Intersection", accepts: |a, b| a && b, rule: "both of its states do" };
pub const DIFFERENCE: Operation = Operation {
    name: "Difference",
    accepts: |a, b| a && !b,
    rule: "its first state does and its second does not",
};

/// Both subjects over the union of their alphabets.
pub fn aligned([mut first, mut second]: [Automaton; 2]) -> [Automaton; 2] {
    [first.nfa, second.nfa] = first.nfa.aligned(&second.nfa);
    [first, second]
}

/// How the two came from the subjects.
pub fn origins(both: [&Automaton; 2]) -> Prose {
    let each = ["First", "Second"].into_iter().zip(both).filter(|(_, own)| !own.origin.is_empty());
    if both[0].origin == both[1].origin && !both[0].origin.is_empty() {
        return prose!("Both: {}", &both[0].origin);
    }
    Prose::join(each.map(|(which, own)| prose!("{}: {}", which, &own.origin)), &Prose::default())
}

pub fn teach(
    operation: &Operation,
    sources: [Automaton; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let (sources, formatter) = (aligned(sources), &task.formatter);
    let completes = [
        sources[0].completed(task, builder.is_watched())?,
        sources[1].completed(task, builder.is_watched())?,
    ];
    let (dfa, pairs) =
        completes[0].dfa.product(&completes[1].dfa, operation.accepts, task.size_limit)?;
    let named = (dfa.size() <= MOST_NAMED)
        .then(|| [0, 1].map(|side| completes[side].named(&sources[side])));
    let name = |state: u32| {
        let (first, second) = pairs[state as usize];
        named
            .as_ref()
            .map(|[a, b]| {
                format!(
                    "({},{})",
                    a.nfa.states[first as usize].name, b.nfa.states[second as usize].name
                )
            })
            .unwrap_or_default()
    };
    let finished =
        produce_dfa(task, builder, &dfa, &name, &task.new_language(operation.name), "DFA");
    if builder.has_room_for(dfa.next.len() + 2)
        && let (Some([first, second]), Some(result)) = (&named, &finished.automaton)
    {
        let diagrams = [
            builder.diagram("First", &first.document),
            builder.diagram("Second", &second.document),
        ];
        let (after, nfa) = (builder.growing_diagram("Product", &result.document), &result.nfa);
        let table =
            builder.table("Pairs", ["Pair".into()].into_iter().chain(formatter.letters(nfa)));
        let add_row = |builder: &mut LessonBuilder, state: u32| {
            builder.write(table, state as usize + 1, 0, formatter::marked_state(nfa, state));
            builder.reveal(after.states([state]));
        };
        let light = |builder: &mut LessonBuilder, state: u32| {
            let (a, b) = pairs[state as usize];
            builder.mark([diagrams[0].states([a]), diagrams[1].states([b])].concat(), Tone::Lit);
        };
        light(builder, 0);
        add_row(builder, 0);
        builder.say(prose!(
            "{}Run both at once: a state is a pair, and it accepts if {}. Start in {}.",
            origins([first, second]),
            operation.rule,
            formatter::state(nfa, 0)
        ));
        let mut known = 1;
        for (state, letter) in
            dfa.ids().flat_map(|state| nfa.letters().map(move |letter| (state, letter)))
        {
            let (to, (a, b), symbol) =
                (dfa.target(state, letter), pairs[state as usize], formatter.letter(nfa, letter));
            light(builder, state);
            builder.mark(
                [
                    diagrams[0].moves(nfa, letter, |from, _| from == a),
                    diagrams[1].moves(nfa, letter, |from, _| from == b),
                ]
                .concat(),
                Tone::Lit,
            );
            builder.write(
                table,
                state as usize + 1,
                letter as usize + 1,
                formatter::state(nfa, to),
            );
            builder.reveal(after.moves(nfa, letter, |from, _| from == state));
            let halves = [(first, a), (second, b)]
                .map(|(side, own)| math!("({}, {})", formatter::state(&side.nfa, own), &symbol));
            builder.formula(math!(
                "δ({}, {}) = ({}{}, {}{}) = {}",
                formatter::state(nfa, state),
                &symbol,
                Prose::name("δ1"),
                &halves[0],
                Prose::name("δ2"),
                &halves[1],
                formatter::state(nfa, to)
            ));
            let is_new = to == known;
            if is_new {
                known += 1;
                add_row(builder, to);
            }
            let news = if !is_new {
                ""
            } else if dfa.is_accepting(to) {
                " The pair is new, and accepts."
            } else {
                " The pair is new."
            };
            builder.say(prose!("On {}, each half makes its own move.{}", symbol, news));
        }
    }
    builder.conclude(prose!(
        "No new pair turns up. The DFA for the {} has {}.",
        operation.name.to_lowercase(),
        counted(dfa.size(), "state")
    ));
    Ok(())
}
