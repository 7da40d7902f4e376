//! The universal machine of the gallery, run on a machine's code beside that machine.

use deltastar_core::computability::code;
use deltastar_core::describe::{Prose, Typesetter, grouped};
use deltastar_core::language::LanguageError;
use deltastar_core::{Budget, Program, Symbol, TapeView, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{print, read};

use super::codes::show_code;
use super::{RADIUS, Ribbon, run};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::Plain;
use crate::task::Task;

const UNIVERSAL: &str = include_str!("../../../../examples/universal-machine.dstar");
/// It is in this state between the steps that it simulates.
const BETWEEN: &str = "fetch";
const MOST_STEPS: u64 = 120;
const WORK: u64 = 20_000_000;

fn digits(view: &TapeView) -> Prose {
    let all = String::from_iter(view.cells.symbols.iter().map(Symbol::as_str));
    if all.is_empty() { "empty".into() } else { Prose::math(all) }
}

pub fn teach(plain: Plain, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (Plain { table, document, origin }, word) = (&plain, plain.word(task)?.0);
    if !document.machine.is_deterministic() {
        return Err(LessonError::NotApplicable(
            "The universal machine takes the first rule that fits, so it needs a deterministic machine.",
        ));
    }
    let mut universal = read(UNIVERSAL).map_err(|mut problems| problems.remove(0))?.document;
    task.size_limit.allow(table.moves.len().saturating_mul(table.states.len()), "digits")?;
    universal.input = code::encode(table) + &code::encode_word(table, &word).unwrap_or_default();
    let trial = Program::new(universal.machine.clone())
        .on(&Vec::from_iter(universal.input.chars().map(Symbol::from)))
        .map_err(|_| LanguageError::NoStartState)?;
    let (outer, inner) = (
        trial.run_reporting(Budget::steps(WORK), &mut |done| {
            (task.size_limit.progress)(done as usize, "steps")
        }),
        run(document.machine.clone(), &word)?,
    );
    let (diagram, text) = (
        builder.diagram("Your machine", document),
        Typesetter::new(&document.machine, task.formatter.notation),
    );
    let (rules, tapes) = (
        show_code(table, &diagram, "The universal machine: tape 1, the code", builder),
        builder.lines("Its other tapes", []),
    );
    let (between, mut ribbon, mut at) =
        (universal.machine.state_named(BETWEEN), Ribbon::default(), 0);
    for frame in inner
        .frames(0..=MOST_STEPS, RADIUS)
        .into_iter()
        .filter(|_| builder.is_watched())
        .collect::<Vec<_>>()
    {
        let Some(next) =
            outer
                .find_step(at + 1..=outer.last_step(), &|state| Some(state) == between, &|_| false)
        else {
            break;
        };
        let views = outer.frame(next, 120).tapes;
        for (row, (tape, name)) in
            [(1, "2, from the head on"), (2, "3, left of the head"), (3, "4, the state")]
                .into_iter()
                .enumerate()
        {
            builder.put(tapes, row, 0, prose!("{}: {}", name, digits(&views[tape])));
        }
        ribbon.show(
            builder,
            &task.formatter,
            "Your machine’s tape",
            &frame.tapes[0],
            &table.symbols[0],
        );
        builder.mark(diagram.states(frame.states.iter().map(|state| state.0)), Tone::Lit);
        let rule = frame.rules.first().map(|rule| rule.index());
        builder.mark(
            diagram
                .rules(|id, _| Some(id) == rule)
                .into_iter()
                .chain(rule.and_then(|rule| rules.get(rule).copied())),
            Tone::Lit,
        );
        builder.say(match frame.rules.first() {
            None => prose!("{}One fixed machine can run any other. It has your machine’s code on one tape, and keeps its tape and its state in unary on three more.", *origin),
            Some(&rule) => prose!("In {} steps of its own, it finds {} in the code and carries it out.", grouped(next - at), text.rule(rule)),
        });
        at = next;
    }
    let deed = |verdict| match verdict {
        Verdict::Accept => "accepts",
        Verdict::Reject => "rejects",
        Verdict::Loop => "runs for ever",
        Verdict::Undecided => "has no verdict yet",
    };
    let grounds = prose!(
        "On {}, your machine {} after {} steps, and the universal machine {} after {}.",
        task.formatter.word(&word),
        deed(inner.verdict()),
        grouped(inner.last_step()),
        deed(outer.verdict()),
        grouped(outer.last_step())
    );
    builder.answer(outer.verdict().title(), outer.verdict(), grounds);
    (universal.title, universal.tests) = (
        prose!("Universal machine, on a code and {}", math!("{}", task.formatter.word(&word)))
            .to_string(),
        Vec::new(),
    );
    builder.produce("universal machine", print(&universal));
    builder.conclude(if inner.last_step() > MOST_STEPS {
        "The remaining steps are not shown. Open the universal machine to step it yourself."
    } else {
        "It is an ordinary Turing machine. Open it to watch each of its own steps."
    });
    Ok(())
}
