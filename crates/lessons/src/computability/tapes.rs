//! Several tapes to one, and a two-way tape to a one-way tape, each shown on a run.

use std::rc::Rc;

use deltastar_core::budgets::labs::MAX_SIMULATION_STEPS_FOLLOWED;
use deltastar_core::computability::Table;
use deltastar_core::computability::one_way::{fold, is_on_lower_track, simulated_move};
use deltastar_core::computability::single_tape::SingleTape;
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, Typesetter, grouped};
use deltastar_core::{Branch, Machine, RuleId, Run, StateId, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{MachineDocument, print};

use super::runs::run;
use super::tape_strip::{STRIP_RADIUS, TapeStrip};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::{PlainMachine, drawn_like};
use crate::task::Task;

/// So many steps of the source are enough to see how each is simulated.
const MAX_STEPS_SHOWN: usize = 40;

/// The runs of a source and of the machine that simulates it, on the lesson's word.
struct Runs {
    source: Run,
    result: Run,
}

impl Runs {
    fn new(source: &Rc<Machine>, result: Machine, task: &Task) -> Result<Self> {
        let word = task.word(&source.readable_symbols());
        Ok(Self { source: run(source, &word)?, result: run(&Rc::new(result), &word)? })
    }

    /// Compares the two runs, and produces the result under a title that names its `form`.
    fn conclude(&self, form: &str, remark: &str, task: &Task, builder: &mut LessonBuilder) {
        let [before, now] = [&self.source, &self.result]
            .map(|run| prose!("{} after {} steps", run.verdict().key(), grouped(run.last_step())));
        builder.formula(prose!("On this word: {} before, and {} now.", before, now));

        let machine = self.result.machine();
        let mut heading = task.same_language(form);
        heading.tests.retain(|test| test.verdict.is_some());
        builder.produce("machine", print(&heading.document(machine.clone())));
        builder.conclude(prose!(
            "The new machine has {} and {}, and the same language. {}",
            counted(machine.states.len(), "state"),
            counted(machine.rules.len(), "rule"),
            remark
        ));
    }
}

/// Shows the source with its tapes, above the tape of the result.
struct SideBySide<'a> {
    /// The source on the branch that the result simulates, which need not be the one it would take.
    source: Run,
    result: &'a Run,
    typesetter: Typesetter<'a>,
    diagram: Diagram,
    source_strips: Vec<TapeStrip<'a>>,
    result_strip: TapeStrip<'a>,
}

impl<'a> SideBySide<'a> {
    /// The result's run simulates the `rules` of the `source`.
    fn new(
        source: &'a MachineDocument,
        runs: &'a Runs,
        rules: Vec<RuleId>,
        task: &'a Task,
        builder: &mut LessonBuilder,
    ) -> Self {
        let conventions = &source.machine.conventions;
        let strip = |title: &str| TapeStrip::new(title, &conventions.blank, &task.formatter);
        let branch = Branch { start: StateId(Table::START as u32), rules };
        Self {
            source: runs.source.trial().follow(&branch),
            result: &runs.result,
            typesetter: Typesetter::new(&source.machine, task.formatter.notation),
            diagram: builder.diagram("The machine", source),
            source_strips: (1..=conventions.tapes).map(|n| strip(&format!("Tape {n}"))).collect(),
            result_strip: strip("New tape"),
        }
    }

    fn show(&mut self, source_step: u64, result_step: u64, builder: &mut LessonBuilder) {
        let frame = self.source.frame(source_step, STRIP_RADIUS);
        let is_used = |id: usize| frame.rules.contains(&RuleId(id as u32));
        builder.mark(self.diagram.states(frame.states.iter().map(|state| state.0)), Tone::Lit);
        builder.mark(self.diagram.rules(|id, _| is_used(id)), Tone::Lit);
        for (strip, view) in self.source_strips.iter_mut().zip(&frame.tapes) {
            strip.show(view, builder);
        }
        self.result_strip.show(&self.result.frame(result_step, STRIP_RADIUS).tapes[0], builder);
    }

    /// Typesets the rule by which the source makes this step.
    fn rule_at(&self, source_step: u64) -> Prose {
        match self.source.frame(source_step, 0).rules.first() {
            Some(&rule) => self.typesetter.rule(rule),
            None => Prose::default(),
        }
    }
}

pub fn single(source: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let table = Table::of(&source.machine, task.size_limit)?;
    let result = SingleTape::of(&table, task.size_limit)?;
    let document = drawn_like(table.to_machine(), source);
    let runs = Runs::new(&document.machine, result.machine.clone(), task)?;
    let checkpoints = result.checkpoints(&runs.result.branch(MAX_SIMULATION_STEPS_FOLLOWED).rules);
    let rules = checkpoints.iter().filter_map(|checkpoint| checkpoint.simulated).collect();

    let mut view = SideBySide::new(&document, &runs, rules, task, builder);
    view.show(0, 0, builder);
    let preface = if source.machine.conventions.tapes == 1 {
        "This machine has one tape already, but the method is the same for more. "
    } else {
        ""
    };
    builder.say(prose!(
        "{}One tape can hold them all, side by side: each between {} and {}, with a dot where its \
         head is.",
        preface,
        math!("<"),
        math!(">")
    ));

    let mut steps_before = 0;
    for (source_step, checkpoint) in (0..=MAX_STEPS_SHOWN as u64).zip(checkpoints) {
        view.show(source_step, checkpoint.step, builder);
        if source_step == 0 {
            builder.say("The new machine first sets its tape up in that form.");
        } else {
            builder.say(prose!(
                "For {}, it sweeps right to read the dotted symbols, making room where a dot is on \
                 a border, and sweeps back to write: {} steps.",
                view.rule_at(source_step),
                grouped(checkpoint.step - steps_before)
            ));
        }
        steps_before = checkpoint.step;
    }

    runs.conclude("one tape", "A sweep for each step at most squares the time.", task, builder);
    Ok(())
}

pub fn one_way(plain: PlainMachine, task: &Task, builder: &mut LessonBuilder) -> Result {
    let PlainMachine { table, document, preface } = plain;
    let machine = fold(&table, task.size_limit)?.to_machine();
    let runs = Runs::new(&document.machine, machine, task)?;
    let machine = runs.result.machine();
    // The result is one step ahead, since it first marks the fold.
    let branch = runs.result.branch(MAX_STEPS_SHOWN + 1).rules;
    let rules = branch.iter().filter_map(|&rule| simulated_move(&table, rule)).collect();

    let mut view = SideBySide::new(&document, &runs, rules, task, builder);
    view.show(0, 0, builder);
    builder.say(prose!(
        "{}Fold the tape at its first cell. A cell {} then holds {} from the right half and {} \
         from the left, and the state says which half is meant.",
        preface,
        math!("x·y"),
        math!("x"),
        math!("y")
    ));

    for (source_step, rule) in (0..).zip(branch) {
        view.show(source_step, source_step + 1, builder);
        if source_step == 0 {
            builder.say(prose!("The new machine first marks the fold with {}.", math!("$")));
            continue;
        }
        let state = machine[rule].to;
        let remark = if is_on_lower_track(state) {
            " In the left half, it moves the other way."
        } else {
            ""
        };
        let name = Prose::name(&*machine[state].name);
        builder.say(prose!("For {}, it goes to {}.{}", view.rule_at(source_step), name, remark));
    }

    runs.conclude("one-way tape", "It never moves left of its first cell.", task, builder);
    Ok(())
}
