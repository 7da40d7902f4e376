//! Minimization by splitting groups of states, round by round.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{counted, marked_state, state_set};
use deltastar_core::regular::Partition;
use deltastar_core::{StateId, math, prose};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::regular::answers::{read_state_groups, sample_set};
use crate::regular::merging::{ShownDfa, teach_minimization};
use crate::task::Task;

/// A round's table has a column for the state, one for its group, and then one for each letter.
const FIRST_LETTER_COLUMN: usize = 2;

pub fn by_refinement(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    teach_minimization(&source, task, builder, refine)
}

fn refine(shown: &ShownDfa, builder: &mut LessonBuilder) {
    let partitions = shown.dfa.refinements();
    let lines = builder.lines("Partitions", []);
    let all_states: Vec<_> = shown.dfa.state_ids().collect();
    builder.ask(prose!("Which groups do the states start in?"), sample(shown), |answer| {
        judge(shown, &all_states, None, answer)
    });
    builder.mark(shown.diagram.states(shown.nfa.accepting()), Tone::Lit);
    builder.write(lines, 0, 0, partition_line(shown, 0, &partitions[0]));
    builder.say("The empty word tells accepting states from the rest, so start with those groups.");

    for number in 1..partitions.len() {
        let before = &partitions[number - 1];
        let after = &partitions[number];
        let round = Round::new(number, shown, before, builder);
        for group in before.groups().iter().filter(|group| group.len() > 1) {
            round.ask_about(group, builder);
            round.split(group, after, builder);
        }
        builder.write(lines, number, 0, partition_line(shown, number, after));
        builder.say(if before == after {
            prose!(
                "Nothing split in this round, so nothing ever will. These groups are the states of \
                 the minimal DFA."
            )
        } else {
            let length = counted(number, "symbol");
            prose!("Now no word of up to {} tells the states of a group apart.", length)
        });
        builder.hide(round.table);
    }
}

fn partition_line(shown: &ShownDfa, number: usize, partition: &Partition) -> Prose {
    let sets = partition.groups().into_iter().map(|group| state_set(shown.nfa, &group));
    math!("{} = {}", Prose::name(format!("P{number}")), Prose::join(sets, &Prose::math(" ")))
}

fn sample(shown: &ShownDfa) -> String {
    format!("groups, like {} {{…}}", sample_set(shown.nfa))
}

/// The table of one round, which has the states group by group.
struct Round<'a> {
    shown: &'a ShownDfa<'a>,
    /// The groups that the round starts with.
    partition: &'a Partition,
    table: PanelId,
    /// The row of each state.
    rows: Vec<usize>,
}

impl<'a> Round<'a> {
    fn new(
        number: usize,
        shown: &'a ShownDfa<'a>,
        partition: &'a Partition,
        builder: &mut LessonBuilder,
    ) -> Self {
        let mut headings = vec![prose!("State"), prose!("Group")];
        headings.extend(shown.formatter.letters(shown.nfa));
        let table = builder.table(format!("Round {number}"), headings);
        let mut round = Self { shown, partition, table, rows: vec![0; shown.dfa.size()] };
        for (row, state) in (1..).zip(partition.groups().concat()) {
            round.rows[state] = row;
            builder.fill(table, row, [marked_state(shown.nfa, state), round.group_name(state)]);
        }
        round
    }

    /// Returns the name of the group that `state` is in.
    fn group_name(&self, state: StateId) -> Prose {
        Prose::name(format!("C{}", self.partition.class_of(state) + 1))
    }

    fn ask_about(&self, group: &[StateId], builder: &mut LessonBuilder) {
        let shown = self.shown;
        builder.mark(shown.diagram.states(group.iter().copied()), Tone::Lit);
        for &state in group {
            builder.mark(builder.cell(self.table, self.rows[state], 0), Tone::Lit);
        }
        let members = state_set(shown.nfa, group);
        let question = prose!("How does {} split? If it does not, give it whole.", members);
        builder.ask(question, sample(shown), |answer| {
            judge(shown, group, Some(self.partition), answer)
        });
    }

    /// Fills the rows of `group`, and says what becomes of it in the partition `after` the round.
    fn split(&self, group: &[StateId], after: &Partition, builder: &mut LessonBuilder) {
        let ShownDfa { dfa, nfa, diagram, .. } = self.shown;
        let splitting_letters = dfa.splitting_letters(group, self.partition);
        for &state in group {
            for letter in dfa.letters() {
                let column = FIRST_LETTER_COLUMN + letter.index();
                let target_group = self.group_name(dfa.target(state, letter));
                let cell = builder.put(self.table, self.rows[state], column, target_group);
                if splitting_letters.contains(&letter) {
                    builder.mark([cell], Tone::Lit);
                }
            }
        }
        for &letter in &splitting_letters {
            builder.mark(diagram.moves_from(nfa, group, letter), Tone::Lit);
        }

        let name = self.group_name(group[0]);
        if splitting_letters.is_empty() {
            builder.say(prose!(
                "The states of {} go to the same groups on every symbol, so they stay together.",
                name
            ));
            return;
        }
        let mut parts = after.groups();
        parts.retain(|part| group.contains(&part[0]));
        builder.say(prose!(
            "On {}, the states of {} go to different groups. It splits into {}.",
            Prose::list(splitting_letters.iter().map(|&letter| self.shown.letter(letter))),
            name,
            Prose::list(parts.iter().map(|part| state_set(nfa, part)))
        ));
    }
}

/// Judges a split of the sorted `members`. `partition` is the one that the round starts with, or
/// `None` for the first split, which is by acceptance.
fn judge(
    shown: &ShownDfa,
    members: &[StateId],
    partition: Option<&Partition>,
    answer: &str,
) -> Result<(), Prose> {
    let groups = read_state_groups(answer, shown.nfa)?;
    check_each_is_listed_once(shown, members, &groups.concat())?;
    let likeness = match partition {
        Some(_) => "on every symbol they go to the same group",
        None => "they agree on accepting",
    };
    for (index, &first) in members.iter().enumerate() {
        for &second in &members[index + 1..] {
            let are_together =
                groups.iter().any(|group| group.contains(&first) && group.contains(&second));
            let pair = || prose!("{} and {}", shown.name(first), shown.name(second));
            match difference(shown, first, second, partition) {
                Some(reason) if are_together => {
                    return Err(prose!("{} cannot stay together: {}.", pair(), reason));
                }
                None if !are_together => {
                    return Err(prose!("{} stay together for now: {}.", pair(), likeness));
                }
                _ => {}
            }
        }
    }
    Ok(())
}

fn check_each_is_listed_once(
    shown: &ShownDfa,
    members: &[StateId],
    listed: &[StateId],
) -> Result<(), Prose> {
    if let Some(&stray) = listed.iter().find(|state| !members.contains(state)) {
        return Err(prose!("{} is not in this group.", shown.name(stray)));
    }
    for &member in members {
        if listed.iter().filter(|&&state| state == member).count() != 1 {
            let name = shown.name(member);
            return Err(prose!("{} must be in exactly one group. Put each group in braces.", name));
        }
    }
    Ok(())
}

/// Says why this round parts two states, if it does.
fn difference(
    shown: &ShownDfa,
    first: StateId,
    second: StateId,
    partition: Option<&Partition>,
) -> Option<Prose> {
    let dfa = shown.dfa;
    let Some(partition) = partition else {
        let differ = dfa.is_accepting(first) != dfa.is_accepting(second);
        return differ.then(|| prose!("one accepts and the other does not"));
    };
    let letter = *dfa.splitting_letters(&[first, second], partition).first()?;
    Some(prose!(
        "on {} they go to {} and {}, which are in different groups",
        shown.letter(letter),
        shown.name(dfa.target(first, letter)),
        shown.name(dfa.target(second, letter))
    ))
}
