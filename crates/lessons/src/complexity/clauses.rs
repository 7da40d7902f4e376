//! A formula to clauses, and clauses to clauses of three.

use std::ops::Range;

use deltastar_core::complexity::{Answer, Cnf, Connective, Formula, Node, ThreeCnf, Tseitin};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::prose;
use deltastar_diagram::Tone;

use super::reducing::{given_assignment, produce_formula, solution_or_conclude};
use super::typesetting::{
    DEPTH_ON_A_LINE, MAX_CLAUSES_SHOWN, MAX_OPERANDS_SHOWN, assignment, clause, clause_lines,
    connected, literal, subformula,
};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

/// The part that a new variable stands for is shown to this depth of operators.
const DEPTH_OF_A_GATE: usize = 4;

pub fn to_cnf(formula: &Formula, input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let tseitin = formula.tseitin();
    let cnf = &tseitin.cnf;
    produce_formula(task.same_language("CNF").title, cnf, builder);
    show_gates(formula, &tseitin, builder);

    let given = given_assignment(formula, input);
    let Some(values) = solution_or_conclude(given, || cnf.solve(task.size_limit), builder) else {
        return Ok(());
    };
    let extended = formula.with_gates(&values[..formula.names.len()]);
    show_old_and_new(&cnf.names, &extended, formula.names.len(), builder);
    builder.say(
        "Forward: take a solution of the formula, and give each new variable the value of its \
         part. Every clause holds.",
    );
    carry_back(cnf, formula, task, builder);
    Ok(())
}

fn show_gates(formula: &Formula, Tseitin { cnf, literals }: &Tseitin, builder: &mut LessonBuilder) {
    builder.lines("The formula", [subformula(formula, formula.root(), DEPTH_ON_A_LINE)]);
    let lines = builder.lines("The clauses", []);
    builder.say(
        "Multiplying out could double the formula again and again. Instead each ∧ and ∨ gets a new \
         variable, and three clauses that tie it to its parts.",
    );

    let literal_for = |node: usize| literal(cnf, literals[node]);
    let mut row = 0;
    for (index, &node) in formula.nodes.iter().enumerate() {
        let Node::Gate { connective, left, right } = node else { continue };
        let first = row * Tseitin::CLAUSES_PER_GATE;
        builder.write(lines, row, 0, conjunction(cnf, first..first + Tseitin::CLAUSES_PER_GATE));
        builder.say(prose!(
            "{} stands for {}. The clauses say that it is true exactly if {} is.",
            literal_for(index),
            subformula(formula, index, DEPTH_OF_A_GATE),
            connected([left, right].into_iter().map(literal_for), connective)
        ));
        row += 1;
        if row == MAX_CLAUSES_SHOWN {
            break;
        }
    }

    // Empty rows take no room, so this one comes right after the others.
    let count = cnf.clauses.len();
    builder.write(lines, MAX_CLAUSES_SHOWN, 0, clause(cnf, count - 1));
    builder.say(prose!(
        "A last clause asks that the whole be true. That makes {}.",
        counted(count, "clause")
    ));
}

pub fn to_three(
    formula: &Formula,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let cnf = formula.to_cnf();
    let ThreeCnf { cnf: three, replacements } = cnf.to_three();
    produce_formula(task.same_language("3-CNF").title, &three, builder);
    let old_lines = builder.lines("The clauses", clause_lines(&cnf));
    let new_lines = builder.lines("In threes", []);
    let preface =
        if formula.as_cnf().is_some() { "" } else { "The formula is first put into CNF. " };
    builder.say(prose!("{}Each clause is replaced by clauses of exactly three literals.", preface));

    for (row, replacement) in replacements.into_iter().enumerate().take(MAX_CLAUSES_SHOWN) {
        builder.write(new_lines, row, 0, conjunction(&three, replacement));
        builder.mark(builder.cell(old_lines, row, 0), Tone::Lit);
        builder.say(match cnf.clauses[row].len() {
            ..3 => "A short clause repeats a literal.".into(),
            3 => "This one has three already.".into(),
            length => prose!(
                "{} literals make a chain, linked by {}. A true link says that a true literal is \
                 still to come.",
                length,
                counted(length - 3, "new variable")
            ),
        });
    }

    let given = given_assignment(formula, input).map(|values| formula.carry_to_cnf(values));
    let Some(values) = solution_or_conclude(given, || cnf.solve(task.size_limit), builder) else {
        return Ok(());
    };
    show_old_and_new(&three.names, &cnf.with_links(&values), cnf.names.len(), builder);
    builder.say(
        "Forward: take a solution, and make each link true until its chain has had a true literal.",
    );
    carry_back(&three, formula, task, builder);
    Ok(())
}

/// Joins as many of the clauses with these indices as fit on a line.
fn conjunction(cnf: &Cnf, indices: Range<usize>) -> Prose {
    connected(indices.take(MAX_OPERANDS_SHOWN).map(|index| clause(cnf, index)), Connective::And)
}

/// Shows the values of the first `old_count` variables, and beneath them those of the others.
fn show_old_and_new(
    names: &[String],
    values: &[bool],
    old_count: usize,
    builder: &mut LessonBuilder,
) {
    builder.formula(assignment(&names[..old_count], values));
    builder.formula(assignment(&names[old_count..], &values[old_count..]));
}

/// Solves the new clauses afresh, and concludes with the values of the formula's variables.
fn carry_back(cnf: &Cnf, formula: &Formula, task: &Task, builder: &mut LessonBuilder) {
    if let Answer::Yes(values) = cnf.solve(task.size_limit) {
        builder.formula(assignment(&formula.names, &values));
        builder.conclude(
            "Back: from any solution of the new clauses, such as the solver’s, drop the new \
             variables. What is left satisfies the formula.",
        );
    } else {
        builder.conclude("Back: drop the new variables from any solution of the clauses.");
    }
}
