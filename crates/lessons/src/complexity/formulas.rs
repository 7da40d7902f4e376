//! Satisfiability: an assignment checked part by part, or found.

use deltastar_core::complexity::{Answer, Cnf, Formula, Literal, Node};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::{Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Setting;

use crate::builder::LessonBuilder;
use crate::certificate::{can_change_mode, certificate_words, offer};
use crate::error::{LessonError, Result};
use crate::lesson::OfferTarget;
use crate::task::Task;

pub const MOST_ROWS: usize = 120;
const MOST_VARIABLES: usize = 40;

/// The input lists the true variables. `¬x`, `x=0` and `x=1` may be written too.
pub fn assignment(formula: &Formula, input: &str) -> Result<Vec<bool>> {
    let (mut values, read) = (vec![false; formula.names.len()], value_reader(formula));
    for word in certificate_words(&input.replace(" = ", "=")) {
        let (variable, value) = read(word).ok_or_else(|| {
            LessonError::BadInput(format!(
                "“{word}” is no variable of the formula. List the true ones, with spaces between."
            ))
        })?;
        values[variable] = value;
    }
    Ok(values)
}

/// Reads `x`, `¬x` or `x=0` as a variable and its value.
pub fn value_reader(formula: &Formula) -> impl Fn(&str) -> Option<(usize, bool)> {
    let places = rustc_hash::FxHashMap::<&str, usize>::from_iter(
        formula.names.iter().map(String::as_str).zip(0..),
    );
    move |word| {
        let negated = word.strip_prefix(['¬', '!', '~', '-']).map(|name| (name, "0"));
        let (name, value) = negated.or(word.split_once('=')).unwrap_or((word, "1"));
        places.get(name).filter(|_| ["0", "1"].contains(&value)).map(|&place| (place, value == "1"))
    }
}

pub fn literal(names: &[String], Literal(variable, sign): Literal) -> Prose {
    math!("{}{}", Prose::math(if sign { "" } else { "¬" }), Prose::name(&*names[variable]))
}

fn joined(parts: impl ExactSizeIterator<Item = Prose>, sign: &str) -> Prose {
    let more = (parts.len() > 12).then(|| math!("…"));
    Prose::join(parts.take(12).chain(more), &Prose::math(sign))
}

pub fn clause(cnf: &Cnf, place: usize) -> Prose {
    math!("({})", joined(cnf.clauses[place].iter().map(|&own| literal(&cnf.names, own)), " ∨ "))
}

/// What lies deeper than `depth` is left out.
pub fn part(formula: &Formula, node: usize, depth: usize) -> Prose {
    let inner = |node: usize| {
        if matches!(formula.nodes[node], Node::And(..) | Node::Or(..)) {
            math!("({})", part(formula, node, depth - 1))
        } else {
            part(formula, node, depth - 1)
        }
    };
    match formula.nodes[node] {
        Node::Variable(variable) => Prose::name(&*formula.names[variable]),
        _ if depth == 0 => math!("…"),
        Node::Not(own) => math!("¬{}", inner(own)),
        Node::And(..) => joined(formula.operands(node, true).into_iter().map(inner), " ∧ "),
        Node::Or(..) => joined(formula.operands(node, false).into_iter().map(inner), " ∨ "),
    }
}

pub fn settings(names: &[String], values: &[bool]) -> Prose {
    let shown = names
        .iter()
        .zip(values)
        .take(16)
        .map(|(name, &value)| math!("{} = {}", Prose::name(&**name), usize::from(value)));
    Prose::commas(shown.chain((names.len().min(values.len()) > 16).then(|| math!("…"))))
}

pub fn tone(holds: bool) -> Tone {
    if holds { Tone::Accept } else { Tone::Reject }
}

/// The user's assignment if it satisfies the formula.
pub fn given(formula: &Formula, input: &str) -> Option<Vec<bool>> {
    assignment(formula, input).ok().filter(|own| formula.holds(own))
}

/// With no input, it solves.
pub fn teach(
    formula: &Formula,
    input: Option<&str>,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let parts = formula.operands(formula.nodes.len() - 1, true);
    let table = builder.table("All of these must hold", ["", "Part", "Value"].map(Prose::from));
    parts.iter().take(MOST_ROWS).zip(1..).for_each(|(&node, row)| {
        _ = builder.fill(table, row, [row.into(), part(formula, node, 5)])
    });
    let switch = |builder: &mut LessonBuilder| {
        can_change_mode(task).then(|| {
            if input.is_some() {
                offer(builder, "Solve it", Setting::Mode, "solve", None)
            } else {
                offer(builder, "Back to checking by hand", Setting::Mode, "", None)
            }
        })
    };
    let values = match input.map_or_else(
        || Ok(formula.to_cnf().solve(task.size_limit)),
        |input| assignment(formula, input).map(Answer::Yes),
    )? {
        Answer::Yes(values) => values[..formula.names.len()].to_vec(),
        other => {
            let (title, verdict, grounds) = if other == Answer::No {
                ("Unsatisfiable", Verdict::Reject, "No assignment makes the formula true.")
            } else {
                (
                    "Not found",
                    Verdict::Undecided,
                    "The budget ran out first. An assignment may still exist.",
                )
            };
            builder.answer(title, verdict, grounds);
            switch(builder);
            builder.conclude(
                "The solver guesses values, follows what they force, and learns a clause from each dead end.",
            );
            return Ok(());
        }
    };
    let strip = builder.strip(
        if input.is_some() { "Click to flip" } else { "Found" },
        formula
            .names
            .iter()
            .zip(&values)
            .take(MOST_VARIABLES)
            .map(|(name, &value)| settings(std::slice::from_ref(name), &[value])),
    );
    let (cells, results) = (
        Vec::from_iter((0..MOST_VARIABLES).filter_map(|place| builder.cell(strip, 0, place))),
        formula.values(&values),
    );
    cells.iter().zip(&values).filter(|own| *own.1).for_each(|own| builder.tint(*own.0, Tone::Lit));
    builder.say(if input.is_some() {
        "An assignment is a certificate: it is quick to check, however hard it was to find."
    } else {
        "The solver has found this assignment. Checking it is the easy part."
    });
    for (&node, row) in parts.iter().take(MOST_ROWS).zip(1..) {
        let cell = builder.put(table, row, 2, if results[node] { "true" } else { "false" });
        builder.tint(cell, tone(results[node]));
        builder.mark(builder.cell(table, row, 1), Tone::Lit);
        let reason =
            formula.operands(node, false).into_iter().find(|&own| results[own] && own != node);
        builder.say(reason.map_or_else(
            || prose!("Part {} is {}.", row, results[node].to_string()),
            |own| prose!("Part {} is true, since {} is.", row, part(formula, own, 3)),
        ));
    }
    for (place, &cell) in cells.iter().enumerate().filter(|_| input.is_some()) {
        let names = formula
            .names
            .iter()
            .enumerate()
            .filter(|own| values[own.0] != (own.0 == place))
            .map(|own| &**own.1);
        offer(builder, "", OfferTarget::Input, Vec::from_iter(names).join(" "), Some(cell));
    }
    switch(builder);
    match parts.iter().position(|&node| !results[node]) {
        Some(place) => builder.answer(
            "Not satisfied",
            Verdict::Reject,
            prose!("Part {} is false. Another assignment may still do.", place + 1),
        ),
        None => builder.answer(
            "Satisfiable",
            Verdict::Accept,
            prose!("{} makes it true.", settings(&formula.names, &values)),
        ),
    }
    builder.conclude(prose!(
        "{} of {} hold.",
        parts.iter().filter(|&&node| results[node]).count(),
        counted(parts.len(), "part")
    ));
    Ok(())
}
