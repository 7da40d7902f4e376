//! The universal machine of the gallery, run on a machine's code beside that machine.

use deltastar_core::budgets::labs::MAX_UNIVERSAL_STEPS;
use deltastar_core::computability::{Table, code};
use deltastar_core::describe::{Prose, Typesetter, grouped};
use deltastar_core::{Budget, Run, Symbol, TapeView, Verdict, Word, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{MachineDocument, print, read};

use super::codes::ShownCode;
use super::runs::{run, trial};
use super::tape_strip::{STRIP_RADIUS, TapeStrip};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::PlainMachine;
use crate::task::Task;

const UNIVERSAL_MACHINE: &str = include_str!("../../../../examples/universal-machine.dstar");
/// The universal machine is in this state between the steps that it simulates.
const FETCHING_STATE: &str = "fetch";
/// What its tapes after the first are called.
const WORK_TAPES: [&str; 3] = ["2, from the head on", "3, left of the head", "4, the state"];

/// So many simulated steps are shown. The user can open the universal machine for the rest.
const MAX_STEPS_SHOWN: u64 = 120;
/// A work tape is shown as plain digits, of which more fit on a line than of boxes.
const WORK_TAPE_RADIUS: usize = 120;

pub fn teach(plain: PlainMachine, task: &Task, builder: &mut LessonBuilder) -> Result {
    let word = plain.word(task)?;
    if !plain.document.machine.is_deterministic() {
        return Err(LessonError::NotApplicable(
            "The universal machine takes the first rule that fits, so it needs a deterministic \
             machine.",
        ));
    }
    let universal = universal_machine_on(&plain.table, &word, task)?;
    let input: Word = universal.input.chars().map(Symbol::from).collect();
    let mut progress = |steps| (task.size_limit.progress)(steps as usize, "steps");
    let simulation = trial(&universal.machine, &input)?
        .run_reporting(Budget::steps(MAX_UNIVERSAL_STEPS), &mut progress);
    let direct = run(&plain.document.machine, &word)?;

    show_in_step(&plain, &direct, &simulation, task, builder);

    let grounds = prose!(
        "On {}, your machine {} after {} steps, and the universal machine {} after {}.",
        task.formatter.word(&word),
        verb(direct.verdict()),
        grouped(direct.last_step()),
        verb(simulation.verdict()),
        grouped(simulation.last_step())
    );
    builder.answer(simulation.verdict().title(), simulation.verdict(), grounds);
    builder.produce("universal machine", print(&universal));
    builder.conclude(if direct.last_step() > MAX_STEPS_SHOWN {
        "The remaining steps are not shown. Open the universal machine to step it yourself."
    } else {
        "It is an ordinary Turing machine. Open it to watch each of its own steps."
    });
    Ok(())
}

/// Returns the universal machine, with the codes of the table and the word as its input.
fn universal_machine_on(table: &Table, word: &[Symbol], task: &Task) -> Result<MachineDocument> {
    // States are written in unary, so each rule may take about a digit for each state.
    task.size_limit.allow(table.moves.len().saturating_mul(table.states.len()), "digits")?;
    let mut universal =
        read(UNIVERSAL_MACHINE).map_err(|mut problems| problems.remove(0))?.document;
    universal.title = format!("Universal machine, on a code and {}", task.formatter.word(word));
    universal.input = code::encode(table) + &code::encode_word(table, word).unwrap_or_default();
    universal.tests.clear();
    Ok(universal)
}

/// Shows each step of the `direct` run, with the tapes of the `simulation` when it has got as far.
fn show_in_step(
    plain: &PlainMachine,
    direct: &Run,
    simulation: &Run,
    task: &Task,
    builder: &mut LessonBuilder,
) {
    let PlainMachine { table, document, preface } = plain;
    let diagram = builder.diagram("Your machine", document);
    let code = ShownCode::new("The universal machine: tape 1, the code", table, &diagram, builder);
    let work_tapes = builder.lines("Its other tapes", []);
    if !builder.is_watched() {
        return;
    }

    let typesetter = Typesetter::new(&document.machine, task.formatter.notation);
    let blank = &table.symbols[Table::BLANK];
    let mut strip = TapeStrip::new("Your machine’s tape", blank, &task.formatter);
    let mut steps_before = 0;
    for frame in direct.frames(0..=MAX_STEPS_SHOWN, STRIP_RADIUS) {
        let Some(step) = next_fetch(simulation, steps_before) else { break };
        let views = simulation.frame(step, WORK_TAPE_RADIUS).tapes;
        for (row, (name, view)) in WORK_TAPES.into_iter().zip(&views[1..]).enumerate() {
            builder.put(work_tapes, row, 0, prose!("{}: {}", name, digits(view)));
        }
        strip.show(&frame.tapes[0], builder);
        builder.mark(diagram.states(frame.states.iter().map(|state| state.0)), Tone::Lit);

        if let Some(&rule) = frame.rules.first() {
            builder.mark(diagram.rules(|id, _| id == rule.index()), Tone::Lit);
            builder.mark(code.part_of(rule), Tone::Lit);
            builder.say(prose!(
                "In {} steps of its own, it finds {} in the code and carries it out.",
                grouped(step - steps_before),
                typesetter.rule(rule)
            ));
        } else {
            builder.say(prose!(
                "{}One fixed machine can run any other. It has your machine’s code on one tape, \
                 and keeps its tape and its state in unary on three more.",
                *preface
            ));
        }
        steps_before = step;
    }
}

/// Returns the first step after `step` at which the universal machine is ready for the next rule.
fn next_fetch(simulation: &Run, step: u64) -> Option<u64> {
    let fetching = simulation.machine().state_named(FETCHING_STATE)?;
    simulation.find_step(step + 1..=simulation.last_step(), &|state| state == fetching, &|_| false)
}

fn digits(view: &TapeView) -> Prose {
    let digits: String = view.cells.symbols.iter().map(Symbol::as_str).collect();
    if digits.is_empty() { "empty".into() } else { Prose::math(digits) }
}

fn verb(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Accept => "accepts",
        Verdict::Reject => "rejects",
        Verdict::Loop => "runs for ever",
        Verdict::Undecided => "has no verdict yet",
    }
}
