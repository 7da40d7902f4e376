//! Minimisation: what comes before and after either method, partition refinement, and the Myhill–Nerode classes.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted, marked_state, state_set};
use deltastar_core::regular::{Dfa, Letter};
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use super::answers::{read_groups, state_names};
use super::results::{MOST_NAMED, produce_dfa, set_name};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::{Automaton, Complete};
use crate::task::Task;

const MOST_STATES: usize = 40;
const SAMPLES: usize = 4;

/// The complete DFA on the board.
pub struct Stage<'a> {
    pub formatter: &'a MathFormatter,
    pub dfa: &'a Dfa,
    pub shown: &'a Automaton,
    pub diagram: Diagram,
}

impl Stage<'_> {
    pub fn name(&self, state: u32) -> Prose {
        formatter::state(&self.shown.nfa, state)
    }

    pub fn word(&self, letters: &[Letter]) -> Prose {
        self.formatter.word(&self.shown.nfa.spell(letters.iter().copied()))
    }

    pub fn partition(&self, groups: &[Vec<u32>]) -> Prose {
        Prose::join(groups.iter().map(|group| state_set(&self.shown.nfa, group)), &Prose::math(" "))
    }
}

/// The members of each class, by its number.
pub fn groups(classes: &[u32]) -> Vec<Vec<u32>> {
    let mut groups = vec![Vec::new(); classes.iter().max().map_or(0, |&last| last as usize + 1)];
    classes.iter().zip(0..).for_each(|(&class, state)| groups[class as usize].push(state));
    groups
}

/// `method` shows how the classes are found. The result does not wait for it: it comes from Hopcroft's algorithm.
pub fn minimise(
    source: Automaton,
    task: &Task,
    builder: &mut LessonBuilder,
    method: fn(&Stage, &mut LessonBuilder),
) -> Result {
    let complete = source.completed(task, builder.is_watched())?;
    let (minimal, numbers) = complete.dfa.quotient(&complete.dfa.classes());
    let named =
        (complete.dfa.size() <= MOST_NAMED).then(|| (complete.named(&source), groups(&numbers)));
    let name = |class: u32| match &named {
        Some((shown, groups)) if groups[class as usize].len() <= 8 => {
            let members = Vec::from_iter(
                groups[class as usize]
                    .iter()
                    .map(|&member| &*shown.nfa.states[member as usize].name),
            );
            if let [only] = members[..] { only.to_owned() } else { set_name(members) }
        }
        _ => format!("c{class}"),
    };
    let finished = produce_dfa(
        task,
        builder,
        &minimal,
        &name,
        &task.same_language("minimal DFA"),
        "minimal DFA",
    );
    let fits =
        builder.has_room_for(if complete.dfa.size() <= MOST_STATES { 1 } else { usize::MAX });
    if let Some((shown, groups)) = named.as_ref().filter(|_| fits) {
        let stage = Stage {
            formatter: &task.formatter,
            dfa: &complete.dfa,
            diagram: prepare(builder, &source, &complete, shown),
            shown,
        };
        method(&stage, builder);
        builder.hide_all();
        let before = builder.diagram("DFA", &shown.document);
        let after = finished
            .automaton
            .as_ref()
            .map(|result| builder.growing_diagram("Minimal DFA", &result.document));
        for (group, class) in groups.iter().zip(0..) {
            builder.mark(before.states(group.clone()), Tone::Lit);
            let Some((after, number)) = after.as_ref().zip(finished.number(class)) else {
                builder.say(prose!(
                    "No word is accepted from {}, so this trap is left out.",
                    formatter::states(&shown.nfa, group.clone())
                ));
                continue;
            };
            builder.reveal(
                [
                    after.states([number]),
                    after.rules(|_, rule| rule.from.0.max(rule.to.0) == number),
                ]
                .concat(),
            );
            builder.say(match group[..] {
                [only] => prose!("{} is like no other state, so it stays.", stage.name(only)),
                _ => prose!(
                    "{} become one state, with the moves of any of them.",
                    formatter::states(&shown.nfa, group.clone())
                ),
            });
        }
    }
    let is_same = complete.originals.is_some()
        && !complete.has_new_trap()
        && finished.size == source.nfa.states.len();
    let kind = if finished.size < minimal.size() { "DFA" } else { "complete DFA" };
    builder.conclude(prose!(
        "{}No {} for this language has fewer than {}.",
        if is_same { "It was minimal already. " } else { "" },
        kind,
        counted(finished.size, "state")
    ));
    Ok(())
}

/// Shows the unreachable states go and the trap come.
fn prepare(
    builder: &mut LessonBuilder,
    source: &Automaton,
    complete: &Complete,
    shown: &Automaton,
) -> Diagram {
    let unreachable = Vec::from_iter(source.nfa.ids().filter(|&state| {
        complete.originals.as_ref().is_some_and(|kept| !kept.contains(&Some(state)))
    }));
    if !unreachable.is_empty() {
        let original = builder.diagram("DFA", &source.document);
        builder.mark(
            [
                original.states(unreachable.clone()),
                original.rules(|_, rule| unreachable.contains(&rule.from.0)),
            ]
            .concat(),
            Tone::Reject,
        );
        builder.say(prose!(
            "First remove what no word reaches from the start: {}.",
            formatter::states(&source.nfa, unreachable)
        ));
        builder.hide(original.panel);
    }
    let diagram = builder.diagram("DFA", &shown.document);
    if complete.has_new_trap() {
        let trap = shown.nfa.ids().end - 1;
        builder.mark(
            [diagram.states([trap]), diagram.rules(|_, rule| rule.to.0 == trap)].concat(),
            Tone::Lit,
        );
    }
    builder.say(prose!(
        "{}Two states can be merged if no word is accepted from one and rejected from the other.",
        &shown.origin
    ));
    diagram
}

pub fn by_refinement(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    minimise(source, task, builder, refine)
}

fn refine(stage: &Stage, builder: &mut LessonBuilder) {
    let (Stage { formatter, dfa, shown, diagram }, rounds) = (stage, stage.dfa.refinements());
    let (nfa, label) = (&shown.nfa, |class: u32| Prose::name(format!("C{}", class + 1)));
    let lines = builder.lines("Partitions", []);
    let line = |round: usize| {
        math!("{} = {}", Prose::name(format!("P{round}")), stage.partition(&groups(&rounds[round])))
    };
    let sample = format!(
        "groups, like {{{}}} {{…}}",
        state_names(nfa).into_iter().take(2).collect::<Vec<_>>().join(", ")
    );
    builder.ask(prose!("Which groups do the states start in?"), &sample, |answer| {
        judge(stage, &Vec::from_iter(dfa.ids()), None, answer)
    });
    builder.mark(diagram.states(nfa.accepting()), Tone::Lit);
    builder.write(lines, 0, 0, line(0));
    builder.say(prose!(
        "The empty word tells accepting states from the rest, so start with those groups."
    ));
    for (round, pair) in (1..).zip(rounds.windows(2)) {
        let headings = ["State".into(), "Group".into()].into_iter().chain(formatter.letters(nfa));
        let (table, old) = (builder.table(format!("Round {round}"), headings), groups(&pair[0]));
        let order = old.concat();
        let row = |state: u32| order.iter().position(|&own| own == state).unwrap_or(0) + 1;
        order.iter().for_each(|&state| {
            _ = builder.fill(
                table,
                row(state),
                [marked_state(nfa, state), label(pair[0][state as usize])],
            )
        });
        for (group, class) in old.iter().zip(0..).filter(|(group, _)| group.len() > 1) {
            builder.mark(diagram.states(group.clone()), Tone::Lit);
            builder.mark(
                Vec::from_iter(
                    group.iter().filter_map(|&state| builder.cell(table, row(state), 0)),
                ),
                Tone::Lit,
            );
            let question =
                prose!("How does {} split? If it does not, give it whole.", state_set(nfa, group));
            builder.ask(question, &sample, |answer| judge(stage, group, Some(&pair[0]), answer));
            let target = |state: u32, letter: Letter| pair[0][dfa.target(state, letter) as usize];
            let telling = Vec::from_iter(nfa.letters().filter(|&letter| {
                group.iter().any(|&state| target(state, letter) != target(group[0], letter))
            }));
            for (&state, letter) in
                group.iter().flat_map(|state| nfa.letters().map(move |letter| (state, letter)))
            {
                let cell = builder.put(
                    table,
                    row(state),
                    letter as usize + 2,
                    label(target(state, letter)),
                );
                builder.mark(telling.contains(&letter).then_some(cell), Tone::Lit);
            }
            telling.iter().for_each(|&letter| {
                builder.mark(diagram.moves(nfa, letter, |from, _| group.contains(&from)), Tone::Lit)
            });
            let parts = Vec::from_iter(
                groups(&pair[1]).into_iter().filter(|part| group.contains(&part[0])),
            );
            builder.say(match parts.len() {
                1 => prose!(
                    "The states of {} go to the same groups on every symbol, so they stay together.",
                    label(class)
                ),
                _ => {
                    let symbols = Prose::list(telling.iter().map(|&letter| formatter.letter(nfa, letter)));
                    prose!(
                        "On {}, the states of {} go to different groups. It splits into {}.",
                        symbols,
                        label(class),
                        Prose::list(parts.iter().map(|part| state_set(nfa, part)))
                    )
                }
            });
        }
        builder.write(lines, round, 0, line(round));
        builder.say(match pair[0] == pair[1] {
            true => prose!(
                "Nothing split in this round, so nothing ever will. These groups are the states of the minimal DFA."
            ),
            false => prose!("Now no word of up to {} tells the states of a group apart.", counted(round, "symbol")),
        });
        builder.hide(table);
    }
}

/// `classes` is the partition before this round, or `None` at the start.
fn judge(
    stage: &Stage,
    members: &[u32],
    classes: Option<&[u32]>,
    answer: &str,
) -> Result<(), Prose> {
    let (Stage { formatter, dfa, shown, .. }, name) = (stage, |state| stage.name(state));
    let given = read_groups(answer, &state_names(&shown.nfa))?;
    let count = |state: u32| given.iter().flatten().filter(|&&own| own == state).count();
    if let Some(&stray) = given.iter().flatten().find(|state| !members.contains(state)) {
        return Err(prose!("{} is not in this group.", name(stray)));
    }
    if let Some(&state) = members.iter().find(|&&state| count(state) != 1) {
        return Err(prose!(
            "{} must be in exactly one group. Put each group in braces.",
            name(state)
        ));
    }
    for (&p, &q) in
        members.iter().flat_map(|p| members.iter().filter(move |q| p < *q).map(move |q| (p, q)))
    {
        let difference = match classes {
            None => (dfa.is_accepting(p) != dfa.is_accepting(q))
                .then(|| prose!("one accepts and the other does not")),
            Some(classes) => shown
                .nfa
                .letters()
                .map(|letter| (letter, dfa.target(p, letter), dfa.target(q, letter)))
                .find_map(|(letter, a, b)| {
                    let reason = || {
                        prose!(
                            "on {} they go to {} and {}, which are in different groups",
                            formatter.letter(&shown.nfa, letter),
                            name(a),
                            name(b)
                        )
                    };
                    (classes[a as usize] != classes[b as usize]).then(reason)
                }),
        };
        let likeness = if classes.is_some() {
            "on every symbol they go to the same group"
        } else {
            "they agree on accepting"
        };
        match (given.iter().any(|group| group.contains(&p) && group.contains(&q)), difference) {
            (true, Some(reason)) => {
                return Err(prose!(
                    "{} and {} cannot stay together: {}.",
                    name(p),
                    name(q),
                    reason
                ));
            }
            (false, None) => {
                return Err(prose!(
                    "{} and {} stay together for now: {}.",
                    name(p),
                    name(q),
                    likeness
                ));
            }
            _ => {}
        }
    }
    Ok(())
}

pub fn classes(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let minimal = source.nfa.subsets(task.size_limit)?.dfa.minimal();
    let (samples, fits) = (
        minimal.sample_words(if minimal.size() <= MOST_NAMED { SAMPLES + 1 } else { 0 }),
        minimal.size() <= MOST_STATES,
    );
    let spell = |letters: &[Letter]| source.nfa.spell(letters.iter().copied());
    let name = |class: u32| format!("[{}]", formatter.word(&spell(&samples[class as usize][0])));
    let finished = produce_dfa(
        task,
        builder,
        &minimal,
        &name,
        &task.same_language("minimal DFA"),
        "minimal DFA",
    );
    if let Some(result) =
        finished.automaton.filter(|_| builder.has_room_for(if fits { 1 } else { usize::MAX }))
    {
        let (diagram, marks) = (builder.diagram("Minimal DFA", &result.document), minimal.marks());
        let table = builder
            .table("Classes", ["Class", "Its first words", "In the language"].map(Prose::from));
        builder.say(prose!("Two words are in one class if no ending puts one of them in the language and leaves the other out. Each class is a state of the minimal DFA."));
        for (class, words) in minimal.ids().zip(&samples) {
            let (first, more) = (&words[0], if words.len() > SAMPLES { ", …" } else { "" });
            let list = math!(
                "{}{}",
                Prose::commas(words.iter().take(SAMPLES).map(|word| formatter.word(&spell(word)))),
                Prose::math(more)
            );
            let row = builder.fill(
                table,
                class as usize + 1,
                [
                    Prose::name(name(class)),
                    list,
                    if minimal.is_accepting(class) { "yes" } else { "no" }.into(),
                ],
            );
            builder.mark([row, diagram.states([class])].concat(), Tone::Lit);
            let mut earlier = Vec::from_iter(marks.iter().filter(|mark| mark.pair.1 == class));
            earlier.sort_by_key(|mark| std::cmp::Reverse(mark.word.len()));
            for mark in earlier.into_iter().take(3) {
                let claim = |state: u32| {
                    let sign = if minimal.is_accepting(minimal.after(state, &mark.word)) {
                        "∈"
                    } else {
                        "∉"
                    };
                    math!(
                        "{}·{} {} L",
                        formatter.word(&spell(&samples[state as usize][0])),
                        formatter.word(&spell(&mark.word)),
                        Prose::math(sign)
                    )
                };
                builder.formula(prose!("{}, but {}", claim(class), claim(mark.pair.0)));
            }
            builder.say(prose!(
                "The class of {} holds the words that lead to this state.{}",
                formatter.word(&spell(first)),
                if class > 0 { " An ending tells it from each earlier class." } else { "" }
            ));
        }
    }
    builder.conclude(prose!(
        "The language has {} {}, so every complete DFA for it needs that many states.",
        minimal.size(),
        formatter::agreeing(minimal.size(), "class", "classes")
    ));
    Ok(())
}
