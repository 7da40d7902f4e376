//! The subset construction, cell by cell.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted, state_set};
use deltastar_core::regular::{EPSILON, Letter, Nfa, Subsets};
use deltastar_core::{Names, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::StateNames;

use super::answers::{read_set, state_names};
use super::results::{Finished, produce_dfa, set_name};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (nfa, subsets) = (&source.nfa, source.nfa.subsets(task.size_limit)?);
    let name = |state: u32| {
        set_name(
            subsets.sets[state as usize].iter().map(|&member| &*nfa.states[member as usize].name),
        )
    };
    let finished =
        produce_dfa(task, builder, &subsets.dfa, &name, &task.same_language("DFA"), "DFA");
    if builder.has_room_for(subsets.dfa.next.len() + 3) {
        narrate(task, builder, &source, &subsets, &finished);
    }
    let possible = 1_usize.checked_shl(nfa.states.len() as u32).filter(|_| nfa.states.len() < 24);
    let share = possible
        .map(|possible| prose!(" Of the {} sets of states, only these can be reached.", possible))
        .filter(|_| possible > Some(subsets.dfa.size()));
    let dropped = if finished.size < subsets.dfa.size() {
        " The trap is left out, so some moves are missing."
    } else {
        ""
    };
    builder.conclude(prose!(
        "Every row is filled, and the DFA has {}.{}{}",
        counted(finished.size, "state"),
        share.unwrap_or_default(),
        dropped
    ));
    Ok(())
}

fn narrate(
    task: &Task,
    builder: &mut LessonBuilder,
    source: &Automaton,
    Subsets { dfa, sets }: &Subsets,
    finished: &Finished,
) {
    let (nfa, formatter, has_letters) =
        (&source.nfa, &task.formatter, task.settings.names == StateNames::Letters);
    let Some(result) = &finished.automaton else { return };
    let (before, after) = (
        builder.diagram(source.title(), &source.document),
        builder.growing_diagram("DFA", &result.document),
    );
    let table =
        builder.table("Subset table", ["Set".into()].into_iter().chain(formatter.letters(nfa)));
    let set = |state: u32| state_set(nfa, &sets[state as usize]);
    let short = |state: u32| {
        if has_letters { Prose::name(Names::letter(state as usize)) } else { set(state) }
    };
    let add_row = |builder: &mut LessonBuilder, state: u32| {
        let marks = [(state == 0, "→"), (dfa.is_accepting(state), "∗")]
            .map(|(has, mark)| if has { mark } else { "" });
        let name =
            if has_letters { math!("{} = {}", short(state), set(state)) } else { set(state) };
        builder.write(
            table,
            state as usize + 1,
            0,
            math!("{}{}", Prose::math(marks.concat()), name),
        );
        builder.reveal(after.states(finished.number(state)));
        let reason = sets[state as usize].iter().find(|&&member| nfa.accepts_in(&[member]));
        reason
            .map(|&member| prose!(" It accepts, since it holds {}.", formatter::state(nfa, member)))
            .unwrap_or_default()
    };
    builder.say(prose!(
        "{}Each state of the DFA will be a set: all the states that the automaton could be in after some word.",
        &source.origin
    ));

    let starts = nfa.starts();
    builder.mark(before.states(starts.clone()), Tone::Lit);
    builder.ask(prose!("Which set does the DFA start in?"), sample(nfa), |answer| {
        judge(formatter, nfa, None, &sets[0], answer)
    });
    builder.mark(
        [
            before.states(sets[0].to_vec()),
            before.moves(nfa, EPSILON, |from, _| sets[0].contains(&from)),
        ]
        .concat(),
        Tone::Lit,
    );
    let acceptance = add_row(builder, 0);
    let closed = if starts.len() < sets[0].len() {
        prose!(", with all that {}-moves lead to", formatter.empty())
    } else {
        Prose::default()
    };
    builder.say(prose!(
        "Start in {}: the start {}{}.{}",
        set(0),
        formatter::agreeing(starts.len(), "state", "states"),
        closed,
        acceptance
    ));

    let mut known = 1;
    for (state, letter) in
        dfa.ids().flat_map(|state| nfa.letters().map(move |letter| (state, letter)))
    {
        let (members, to) = (&sets[state as usize], dfa.target(state, letter));
        let (direct, reached, symbol) =
            (nfa.step(members, letter), &sets[to as usize], formatter.letter(nfa, letter));
        builder.mark(
            [before.states(members.to_vec()), after.states(finished.number(state))].concat(),
            Tone::Lit,
        );
        builder.mark(
            builder.cell(table, state as usize + 1, 0).into_iter().chain(builder.cell(
                table,
                0,
                letter as usize + 1,
            )),
            Tone::Lit,
        );
        let question = prose!("Where does {} go on {}?", set(state), &symbol);
        builder.ask(question, sample(nfa), |answer| {
            judge(formatter, nfa, Some((members, letter)), reached, answer)
        });
        builder.mark(before.moves(nfa, letter, |from, _| members.contains(&from)), Tone::Lit);
        builder.mark(before.moves(nfa, EPSILON, |from, _| reached.contains(&from)), Tone::Lit);
        builder.write(table, state as usize + 1, letter as usize + 1, short(to));
        builder.reveal(after.moves(nfa, letter, |from, _| Some(from) == finished.number(state)));
        let mut formula = math!("δ({}, {}) = ", set(state), &symbol);
        if (2..=5).contains(&members.len()) && direct.len() == reached.len() {
            formula.push(math!(
                "{} = ",
                Prose::join(
                    members.iter().map(|&member| state_set(nfa, &nfa.step(&[member], letter))),
                    &Prose::math(" ∪ ")
                )
            ));
        } else if direct.len() < reached.len() {
            formula.push(math!("E({}) = ", state_set(nfa, &direct)));
        }
        builder.formula(math!("{}{}", formula, set(to)));
        let added = formatter::states(
            nfa,
            reached.iter().copied().filter(|member| !direct.contains(member)),
        );
        let mut sentence = match direct.len() {
            _ if members.is_empty() => {
                prose!("The empty set is a trap: it has no state to move on {}.", &symbol)
            }
            0 => prose!("No state of {} has a move on {}.", set(state), &symbol),
            _ if added.is_empty() => {
                prose!("On {}, the set {} leads to {}.", &symbol, set(state), set(to))
            }
            _ => prose!(
                "On {}, the set leads to {}, and {}-moves add {}.",
                &symbol,
                formatter::states(nfa, direct),
                formatter.empty(),
                added
            ),
        };
        if to == known {
            known += 1;
            let acceptance = add_row(builder, to);
            sentence.push(prose!(
                " {} is new, so it gets a row.{}",
                if reached.is_empty() { "The empty set" } else { "This set" },
                acceptance
            ));
        } else if !members.is_empty() {
            sentence.push(" That set has a row already.".into());
        }
        builder.say(sentence);
    }
}

fn sample(nfa: &Nfa) -> String {
    format!(
        "like {{{}}}, or {{}} for none",
        state_names(nfa).into_iter().take(2).collect::<Vec<_>>().join(", ")
    )
}

/// `from` is a set and a letter, or `None` for the start.
fn judge(
    formatter: &MathFormatter,
    nfa: &Nfa,
    from: Option<(&[u32], Letter)>,
    right: &[u32],
    answer: &str,
) -> Result<(), Prose> {
    let (given, name) =
        (read_set(answer, &state_names(nfa))?, |state| formatter::state(nfa, state));
    let direct = from.map_or_else(|| nfa.starts(), |(members, letter)| nfa.step(members, letter));
    if let Some(&extra) = given.iter().find(|state| !right.contains(state)) {
        let way = if nfa.has_epsilon_moves() {
            prose!(", even with {}-moves afterwards", formatter.empty())
        } else {
            Prose::default()
        };
        return Err(match from {
            Some((members, letter)) => prose!(
                "{} does not belong: no move on {} leads there from {}{}.",
                name(extra),
                formatter.letter(nfa, letter),
                state_set(nfa, members),
                way
            ),
            None => prose!(
                "{} does not belong: it cannot be reached without reading a symbol.",
                name(extra)
            ),
        });
    }
    if let Some(&missing) = direct.iter().find(|state| !given.contains(state)) {
        let source = from.and_then(|(members, letter)| {
            Some((
                *members
                    .iter()
                    .find(|&&member| nfa.targets(member, letter).any(|to| to == missing))?,
                letter,
            ))
        });
        return Err(match source {
            Some((member, letter)) => {
                prose!(
                    "A state is missing. Look at the moves of {} on {}.",
                    name(member),
                    formatter.letter(nfa, letter)
                )
            }
            None => prose!("The start state {} is missing.", name(missing)),
        });
    }
    match given.iter().find(|&&state| nfa.targets(state, EPSILON).any(|to| !given.contains(&to))) {
        Some(&open) => Err(prose!(
            "A state is missing: follow the {}-moves from {} too.",
            formatter.empty(),
            name(open)
        )),
        None => Ok(()),
    }
}
