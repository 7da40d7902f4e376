//! Several tapes to one, and a two-way tape to a one-way tape, each shown on a run.

use deltastar_core::computability::Table;
use deltastar_core::computability::tapes::{self, Job, SingleTape};
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, Typesetter, grouped};
use deltastar_core::{Machine, Run, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, MachineDocument, print};

use super::{RADIUS, Ribbon, run};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::{Plain, placed};
use crate::task::Task;

const MOST_STEPS: u64 = 40;

/// The source and the result on one word.
struct Pair<'a> {
    task: &'a Task<'a>,
    diagram: Diagram,
    runs: [Run; 2],
    ribbons: Vec<Ribbon>,
}

impl<'a> Pair<'a> {
    fn new(
        task: &'a Task,
        source: &MachineDocument,
        result: &Machine,
        builder: &mut LessonBuilder,
    ) -> Result<Self> {
        let word = task.word(&source.machine.readable_symbols());
        let ribbons = (0..=source.machine.conventions.tapes).map(|_| Ribbon::default()).collect();
        Ok(Self {
            task,
            diagram: builder.diagram("The machine", source),
            runs: [run(source.machine.clone(), &word)?, run(result.clone(), &word)?],
            ribbons,
        })
    }

    fn show(&mut self, builder: &mut LessonBuilder, steps: [u64; 2]) {
        let ([own, other], blank) = (
            [0, 1].map(|side| self.runs[side].frame(steps[side], RADIUS)),
            &self.runs[0].machine().conventions.blank,
        );
        builder.mark(
            [
                self.diagram.states(own.states.iter().map(|id| id.0)),
                self.diagram.rules(|id, _| own.rules.iter().any(|rule| rule.index() == id)),
            ]
            .concat(),
            Tone::Lit,
        );
        let titles =
            (1..=own.tapes.len()).map(|tape| format!("Tape {tape}")).chain(["New tape".to_owned()]);
        for ((ribbon, view), title) in
            self.ribbons.iter_mut().zip(own.tapes.iter().chain(&other.tapes)).zip(titles)
        {
            ribbon.show(builder, &self.task.formatter, title, view, blank);
        }
    }

    fn rule(&self, step: u64) -> Prose {
        self.runs[0]
            .frame(step, 0)
            .rules
            .first()
            .map(|&rule| {
                Typesetter::new(self.runs[0].machine(), self.task.formatter.notation).rule(rule)
            })
            .unwrap_or_default()
    }

    fn finish(self, builder: &mut LessonBuilder, form: &str, machine: Machine, cost: &str) {
        let sentence = prose!(
            "The new machine has {} and {}, and the same language. {}",
            counted(machine.states.len(), "state"),
            counted(machine.rules.len(), "rule"),
            cost
        );
        let [own, other] = self
            .runs
            .each_ref()
            .map(|run| prose!("{} after {} steps", run.verdict().key(), grouped(run.last_step())));
        builder.formula(prose!("On this word: {} before, and {} now.", own, other));
        let mut heading = self.task.same_language(form);
        heading.tests.retain(|test| test.verdict.is_some());
        builder.produce("machine", print(&heading.document(machine)));
        builder.conclude(sentence);
    }
}

pub fn single(source: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let table = Table::of(&source.machine, task.size_limit)?;
    let SingleTape { machine, jobs } = tapes::single_tape(&table, task.size_limit)?;
    let mut pair = Pair::new(
        task,
        &placed(table.to_machine(), source, Heading::default()),
        &machine,
        builder,
    )?;
    // The source follows the branch that the result takes.
    let branch = pair.runs[1].branch(200_000).rules.into_iter().map(|rule| &machine[rule]).zip(1..);
    let moves = Vec::from_iter(branch.filter_map(|(rule, step)| {
        match (&jobs[rule.from.index()], &jobs[rule.to.index()]) {
            (Job::Prepare(_), Job::Rewind(_)) => Some((None, step)),
            (&Job::Mark(number, 0), Job::Rewind(_) | Job::Accept) => {
                Some((Some(deltastar_core::RuleId(number as u32)), step))
            }
            _ => None,
        }
    }));
    let followed = pair.runs[0].trial().follow(&deltastar_core::Branch {
        start: deltastar_core::StateId(0),
        rules: moves.iter().filter_map(|own| own.0).collect(),
    });
    let whole = std::mem::replace(&mut pair.runs[0], followed);
    pair.show(builder, [0, 0]);
    builder.say(prose!(
        "{}One tape can hold them all, side by side: each between {} and {}, with a dot where its head is.",
        if source.machine.conventions.tapes == 1 {
            "This machine has one tape already, but the method is the same for more. "
        } else {
            ""
        },
        math!("<"),
        math!(">")
    ));
    for (step, &(_, at)) in (0..=MOST_STEPS).zip(&moves) {
        pair.show(builder, [step, at]);
        let before = step.checked_sub(1).map_or(0, |earlier| moves[earlier as usize].1);
        builder.say(match step {
            0 => "The new machine first sets its tape up in that form.".into(),
            _ => prose!("For {}, it sweeps right to read the dotted symbols, making room where a dot is on a border, and sweeps back to write: {} steps.", pair.rule(step), grouped(at - before)),
        });
    }
    pair.runs[0] = whole;
    pair.finish(builder, "one tape", machine, "A sweep for each step at most squares the time.");
    Ok(())
}

pub fn one_way(plain: Plain, task: &Task, builder: &mut LessonBuilder) -> Result {
    let Plain { table, document, origin } = plain;
    let machine = tapes::one_way(&table, task.size_limit)?.to_machine();
    let mut pair = Pair::new(task, &document, &machine, builder)?;
    let (symbols, branch) =
        (table.symbols.len(), pair.runs[1].branch(MOST_STEPS as usize + 1).rules);
    let rules = branch
        .iter()
        .skip(1)
        .map(|rule| deltastar_core::RuleId(((rule.index() - symbols) / (2 * symbols + 2)) as u32))
        .collect();
    let followed = pair.runs[0]
        .trial()
        .follow(&deltastar_core::Branch { start: deltastar_core::StateId(0), rules });
    let whole = std::mem::replace(&mut pair.runs[0], followed);
    pair.show(builder, [0, 0]);
    builder.say(prose!("{}Fold the tape at its first cell. A cell {} then holds {} from the right half and {} from the left, and the state says which half is meant.", origin, math!("x·y"), math!("x"), math!("y")));
    for (step, &rule) in (0..).zip(&branch) {
        pair.show(builder, [step, step + 1]);
        let state = Prose::name(&*machine[machine[rule].to].name);
        builder.say(match step {
            0 => prose!("The new machine first marks the fold with {}.", math!("$")),
            _ => prose!(
                "For {}, it goes to {}.{}",
                pair.rule(step),
                state,
                if machine[machine[rule].to].name.ends_with("down") {
                    " In the left half, it moves the other way."
                } else {
                    ""
                }
            ),
        });
    }
    pair.runs[0] = whole;
    pair.finish(builder, "one-way tape", machine, "It never moves left of its first cell.");
    Ok(())
}
