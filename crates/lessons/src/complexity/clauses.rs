//! A formula to clauses, and clauses to clauses of three.

use deltastar_core::describe::formatter::counted;
use deltastar_formats::DocumentKind;
use std::ops::Range;

use deltastar_core::complexity::{Answer, Cnf, Formula, Node};
use deltastar_core::describe::Prose;
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, written_clauses};

use super::carried;
use super::formulas::{MOST_ROWS, clause, given, literal, part, settings};
use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;
use crate::task::Task;

fn write(builder: &mut LessonBuilder, lines: PanelId, row: usize, cnf: &Cnf, places: Range<usize>) {
    builder.write(
        lines,
        row,
        0,
        Prose::join(places.take(12).map(|place| clause(cnf, place)), &math!(" ∧ ")),
    );
}

fn produce(builder: &mut LessonBuilder, task: &Task, form: &str, cnf: &Cnf) {
    let heading = Heading { title: task.same_language(form).title, ..Heading::default() };
    builder.produce(
        "formula",
        heading.typed_text(DocumentKind::Formula, &written_clauses(cnf)).saved(),
    );
}

/// Solves the new clauses afresh, and keeps the first so many values.
fn carry_back(builder: &mut LessonBuilder, task: &Task, cnf: &Cnf, kept: usize) {
    let Answer::Yes(found) = cnf.solve(task.size_limit) else {
        return builder.conclude("Back: drop the new variables from any solution of the clauses.");
    };
    builder.formula(settings(&cnf.names[..kept], &found));
    builder.conclude("Back: from any solution of the new clauses, such as the solver’s, drop the new variables. What is left satisfies the formula.");
}

pub fn to_cnf(formula: &Formula, input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let ((cnf, literals), own) = (formula.tseitin(), formula.names.len());
    produce(builder, task, "CNF", &cnf);
    builder.lines("The formula", [part(formula, formula.nodes.len() - 1, 5)]);
    let lines = builder.lines("The clauses", []);
    builder.say("Multiplying out could double the formula again and again. Instead each ∧ and ∨ gets a new variable, and three clauses that tie it to its parts.");
    let gates = formula.nodes.iter().enumerate().filter_map(|(node, kind)| match *kind {
        Node::And(left, right) => Some((node, [left, right], " ∧ ")),
        Node::Or(left, right) => Some((node, [left, right], " ∨ ")),
        _ => None,
    });
    for (row, (node, sides, sign)) in gates.enumerate().take(MOST_ROWS) {
        write(builder, lines, row, &cnf, 3 * row..3 * row + 3);
        let (name, meaning) = (
            literal(&cnf.names, literals[node]),
            Prose::join(sides.map(|side| literal(&cnf.names, literals[side])), &Prose::math(sign)),
        );
        builder.say(prose!(
            "{} stands for {}. The clauses say that it is true exactly if {} is.",
            name,
            part(formula, node, 4),
            meaning
        ));
    }
    write(builder, lines, MOST_ROWS, &cnf, cnf.clauses.len() - 1..cnf.clauses.len());
    builder.say(prose!(
        "A last clause asks that the whole be true. That makes {}.",
        counted(cnf.clauses.len(), "clause")
    ));
    let Some(values) = carried(given(formula, input), || cnf.solve(task.size_limit), builder)
    else {
        return Ok(());
    };
    let extended = formula.with_gates(&values[..own]);
    builder.formula(settings(&formula.names, &values));
    builder.formula(settings(&cnf.names[own..], &extended[own..]));
    builder.say("Forward: take a solution of the formula, and give each new variable the value of its part. Every clause holds.");
    carry_back(builder, task, &cnf, own);
    Ok(())
}

pub fn to_three(
    formula: &Formula,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let (cnf, is_cnf) = (formula.to_cnf(), formula.as_cnf().is_some());
    let ((three, places), own) = (cnf.to_three(), cnf.names.len());
    produce(builder, task, "3-CNF", &three);
    let (source, lines) = (
        builder.lines(
            "The clauses",
            (0..cnf.clauses.len().min(MOST_ROWS)).map(|place| clause(&cnf, place)),
        ),
        builder.lines("In threes", []),
    );
    builder.say(prose!(
        "{}Each clause is replaced by clauses of exactly three literals.",
        if is_cnf { "" } else { "The formula is first put into CNF. " }
    ));
    for (row, range) in places.into_iter().enumerate().take(MOST_ROWS) {
        write(builder, lines, row, &three, range);
        builder.mark(builder.cell(source, row, 0), Tone::Lit);
        builder.say(match cnf.clauses[row].len() {
            ..3 => "A short clause repeats a literal.".into(),
            3 => "This one has three already.".into(),
            length => prose!(
                "{} literals make a chain, linked by {}. A true link says that a true literal is still to come.",
                length,
                counted(length - 3, "new variable")
            ),
        });
    }
    let given = given(formula, input)
        .map(|values| if is_cnf { values } else { formula.with_gates(&values) });
    let Some(values) = carried(given, || cnf.solve(task.size_limit), builder) else {
        return Ok(());
    };
    builder.formula(settings(&cnf.names, &values));
    builder.formula(settings(&three.names[own..], &cnf.with_links(&values)[own..]));
    builder.say(
        "Forward: take a solution, and make each link true until its chain has had a true literal.",
    );
    carry_back(builder, task, &three, formula.names.len());
    Ok(())
}
