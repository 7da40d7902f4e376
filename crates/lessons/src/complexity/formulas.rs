//! Satisfiability: an assignment checked part by part, or found.

use deltastar_core::complexity::{Answer, Connective, Formula, Literal};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::{Verdict, prose};
use deltastar_diagram::Tone;
use deltastar_formats::LabMode;
use rustc_hash::FxHashMap;

use super::typesetting::{DEPTH_ON_A_LINE, MAX_CLAUSES_SHOWN, assignment, equation, subformula};
use crate::builder::{LessonBuilder, PanelId};
use crate::certificate::{certificate_words, offer, offer_mode, without_spaces_in_equations};
use crate::error::{LessonError, Result};
use crate::lesson::{OfferTarget, PartId};
use crate::task::Task;

/// So many variables get a box to click. The others can still be typed.
const MAX_VARIABLES_SHOWN: usize = 40;
/// The reason that a part is true is shown to this depth of operators.
const DEPTH_OF_A_REASON: usize = 3;

const PART_COLUMN: usize = 1;
const VALUE_COLUMN: usize = 2;

/// Reads the words of an assignment.
pub struct LiteralReader<'a> {
    variables: FxHashMap<&'a str, usize>,
}

impl<'a> LiteralReader<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        Self { variables: formula.names.iter().map(String::as_str).zip(0..).collect() }
    }

    /// Reads `x` or `x=1`, and `¬x` or `x=0`, as the literal that is said to be true.
    pub fn read(&self, word: &str) -> Option<Literal> {
        let (name, is_positive) = match word.strip_prefix(['¬', '!', '~', '-']) {
            Some(name) => (name, false),
            None => match word.split_once('=') {
                Some((name, "0")) => (name, false),
                Some((name, "1")) => (name, true),
                Some(_) => return None,
                None => (word, true),
            },
        };
        Some(Literal { variable: *self.variables.get(name)?, is_positive })
    }
}

/// Reads a list of true literals. The variables that it leaves out are false.
pub fn read_assignment(formula: &Formula, input: &str) -> Result<Vec<bool>> {
    let reader = LiteralReader::new(formula);
    let mut values = vec![false; formula.names.len()];
    for word in certificate_words(&without_spaces_in_equations(input)) {
        let Some(literal) = reader.read(word) else {
            return Err(LessonError::BadInput(format!(
                "“{word}” is no variable of the formula. List the true ones, with spaces between."
            )));
        };
        values[literal.variable] = literal.is_positive;
    }
    Ok(values)
}

/// Checks the assignment that the input lists.
pub fn teach_by_hand(
    formula: &Formula,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let values = read_assignment(formula, input)?;
    let checklist = Checklist::show(formula, builder);
    let boxes = show_values("Click to flip", formula, &values, builder);
    builder
        .say("An assignment is a certificate: it is quick to check, however hard it was to find.");
    let conclusion = checklist.check(&values, builder);

    for (variable, cell) in boxes.into_iter().enumerate() {
        offer(
            builder,
            "",
            OfferTarget::Input,
            with_flipped(formula, &values, variable),
            Some(cell),
        );
    }
    offer_mode(builder, "Solve it", LabMode::Solve, task);
    builder.conclude(conclusion);
    Ok(())
}

pub fn teach_search(formula: &Formula, task: &Task, builder: &mut LessonBuilder) -> Result {
    let checklist = Checklist::show(formula, builder);
    let method = "The solver guesses values, follows what they force, and learns a clause from \
                  each dead end.";
    let conclusion = match formula.to_cnf().solve(task.size_limit) {
        Answer::Yes(values) => {
            let values = &values[..formula.names.len()];
            show_values("Found", formula, values, builder);
            builder.say("The solver has found this assignment. Checking it is the easy part.");
            checklist.check(values, builder)
        }
        Answer::No => {
            let grounds = "No assignment makes the formula true.";
            builder.answer("Unsatisfiable", Verdict::Reject, grounds);
            method.into()
        }
        Answer::Undecided => {
            let grounds = "The budget ran out first. An assignment may still exist.";
            builder.answer("Not found", Verdict::Undecided, grounds);
            method.into()
        }
    };
    offer_mode(builder, "Back to checking by hand", LabMode::Check, task);
    builder.conclude(conclusion);
    Ok(())
}

/// Shows a box for each variable, with the true ones tinted, and returns the boxes.
fn show_values(
    title: &str,
    formula: &Formula,
    values: &[bool],
    builder: &mut LessonBuilder,
) -> Vec<PartId> {
    let strip = builder.strip(title, []);
    let mut boxes = Vec::new();
    for (variable, &value) in values.iter().enumerate().take(MAX_VARIABLES_SHOWN) {
        let cell = builder.put(strip, 0, variable, equation(&formula.names[variable], value));
        if value {
            builder.tint(cell, Tone::Lit);
        }
        boxes.push(cell);
    }
    boxes
}

/// Writes the input that has the value of one variable flipped.
fn with_flipped(formula: &Formula, values: &[bool], variable: usize) -> String {
    let mut flipped = values.to_vec();
    flipped[variable] = !flipped[variable];
    let true_ones = formula.names.iter().zip(flipped).filter(|&(_, is_true)| is_true);
    true_ones.map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(" ")
}

/// A table of the parts that a formula's outermost ∧ joins.
struct Checklist<'a> {
    formula: &'a Formula,
    /// The node of each part.
    parts: Vec<usize>,
    table: PanelId,
}

impl<'a> Checklist<'a> {
    fn show(formula: &'a Formula, builder: &mut LessonBuilder) -> Self {
        let parts = formula.operands(formula.root(), Connective::And);
        let table = builder.table("All of these must hold", ["", "Part", "Value"].map(Prose::from));
        for (row, &part) in (1..=MAX_CLAUSES_SHOWN).zip(&parts) {
            builder.fill(table, row, [row.into(), subformula(formula, part, DEPTH_ON_A_LINE)]);
        }
        Self { formula, parts, table }
    }

    /// Goes through the parts and gives the verdict. Returns a sentence to conclude with.
    fn check(&self, values: &[bool], builder: &mut LessonBuilder) -> Prose {
        let holds = self.formula.values(values);
        for (row, &part) in (1..=MAX_CLAUSES_SHOWN).zip(&self.parts) {
            self.check_part(row, part, &holds, builder);
        }
        if let Some(index) = self.parts.iter().position(|&part| !holds[part]) {
            let grounds = prose!("Part {} is false. Another assignment may still do.", index + 1);
            builder.answer("Not satisfied", Verdict::Reject, grounds);
        } else {
            let grounds = prose!("{} makes it true.", assignment(&self.formula.names, values));
            builder.answer("Satisfiable", Verdict::Accept, grounds);
        }
        let true_count = self.parts.iter().filter(|&&part| holds[part]).count();
        prose!("{} of {} hold.", true_count, counted(self.parts.len(), "part"))
    }

    /// Fills in the value of one part. `holds` has that of each node.
    fn check_part(&self, row: usize, part: usize, holds: &[bool], builder: &mut LessonBuilder) {
        let value = holds[part].to_string();
        let cell = builder.put(self.table, row, VALUE_COLUMN, &*value);
        builder.tint(cell, if holds[part] { Tone::Accept } else { Tone::Reject });
        builder.mark(builder.cell(self.table, row, PART_COLUMN), Tone::Lit);

        let alternatives = self.formula.operands(part, Connective::Or);
        builder.say(match alternatives.into_iter().find(|&node| holds[node] && node != part) {
            Some(reason) => {
                let reason = subformula(self.formula, reason, DEPTH_OF_A_REASON);
                prose!("Part {} is true, since {} is.", row, reason)
            }
            None => prose!("Part {} is {}.", row, value),
        });
    }
}
