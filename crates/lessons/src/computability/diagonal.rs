//! Diagonalisation: on a table of digits, and on machines that are run on one another's codes.

use std::rc::Rc;

use deltastar_core::budgets::labs::MAX_DIAGONAL_ROWS;
use deltastar_core::computability::diagonal::{is_binary, missing_row};
use deltastar_core::computability::{Table, code};
use deltastar_core::describe::Prose;
use deltastar_core::{Machine, Symbol, Verdict, Word, math, prose};
use deltastar_diagram::Tone;

use super::runs::run;
use crate::builder::{LessonBuilder, PanelId};
use crate::certificate::offer;
use crate::error::Result;
use crate::input::Input;
use crate::lesson::{OfferTarget, PartId};
use crate::task::Task;

/// A square table with headings, and a row D beneath it that differs from its diagonal.
struct Square {
    panel: PanelId,
    size: usize,
}

impl Square {
    fn new(title: &str, headings: Vec<Prose>, builder: &mut LessonBuilder) -> Self {
        let size = headings.len();
        let panel = builder.table(title, [Prose::default()].into_iter().chain(headings));
        Self { panel, size }
    }

    fn cell(&self, row: usize, column: usize, builder: &LessonBuilder) -> Option<PartId> {
        builder.cell(self.panel, row + 1, column + 1)
    }

    fn fill_row(
        &self,
        row: usize,
        heading: Prose,
        cells: impl IntoIterator<Item = Prose>,
        builder: &mut LessonBuilder,
    ) -> Vec<PartId> {
        builder.fill(self.panel, row + 1, [heading].into_iter().chain(cells))
    }

    fn start_row_d(&self, builder: &mut LessonBuilder) {
        self.fill_row(self.size, math!("D"), [], builder);
    }

    /// Writes a cell of D, and lights the cell of the diagonal above it.
    fn write_in_d(&self, column: usize, text: Prose, builder: &mut LessonBuilder) {
        let cell = builder.write(self.panel, self.size + 1, column + 1, text);
        builder.tint(cell, Tone::Amber);
        builder.mark(self.cell(column, column, builder), Tone::Lit);
    }

    fn light_diagonal(&self, builder: &mut LessonBuilder) {
        for index in 0..self.size {
            builder.mark(self.cell(index, index, builder), Tone::Lit);
        }
    }
}

/// Returns a name such as R₁, for the row with index 0.
fn row_name(letter: char, index: usize) -> Prose {
    Prose::name(format!("{letter}{}", index + 1))
}

// A table of digits

pub fn teach(rows: &[Vec<u8>], builder: &mut LessonBuilder) -> Result {
    let shown = |digit: &u8| Prose::math(digit.to_string());
    let square = Square::new("The table", (1..=rows.len()).map(Prose::from).collect(), builder);
    for (index, row) in rows.iter().enumerate() {
        square.fill_row(index, row_name('R', index), row.iter().map(shown), builder);
    }
    square.start_row_d(builder);
    builder.say(if is_binary(rows) {
        "Each row is a set: a 1 says that the column’s number is in it. We build a set that is no \
         row."
    } else {
        "Each row holds the decimals of a number. We build a number that is no row."
    });

    for (index, digit) in missing_row(rows).iter().enumerate() {
        square.write_in_d(index, shown(digit), builder);
        builder.say(prose!(
            "{} has {} in column {}, so {} gets {} there, and is not {}.",
            row_name('R', index),
            shown(&rows[index][index]),
            index + 1,
            math!("D"),
            shown(digit),
            row_name('R', index)
        ));
    }

    offer_changes(rows, &square, builder);
    square.light_diagonal(builder);
    builder.conclude(prose!(
        "{} differs from every row, at the diagonal. Click any cell to change it: no list, even an \
         endless one, holds its own {}.",
        math!("D"),
        math!("D")
    ));
    Ok(())
}

/// Offers to count any cell up by one, and to add D to the table.
fn offer_changes(rows: &[Vec<u8>], square: &Square, builder: &mut LessonBuilder) {
    let base = if is_binary(rows) { 2 } else { 10 };
    for row in 0..square.size {
        for column in 0..square.size {
            let mut changed = rows.to_vec();
            changed[row][column] = (changed[row][column] + 1) % base;
            let cell = square.cell(row, column, builder);
            offer(builder, "", OfferTarget::Body, as_body(&changed), cell);
        }
    }
    if square.size < MAX_DIAGONAL_ROWS {
        let mut larger = rows.to_vec();
        larger.push(missing_row(rows));
        for row in &mut larger {
            row.push(0);
        }
        offer(builder, "Add D as a row", OfferTarget::Body, as_body(&larger), None);
    }
}

fn as_body(rows: &[Vec<u8>]) -> String {
    let line = |row: &Vec<u8>| row.iter().map(u8::to_string).collect::<Vec<_>>().join(" ");
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

// The halting problem

const SAMPLE_HEADER: &str = "type: tm\nalphabet: 0 1\nstart: s\naccept: y\n";

/// What each sample machine does, and its rules.
const SAMPLES: [(&str, &[&str]); 5] = [
    ("accepts words that start with 0", &["s -> y: 0 -> S"]),
    ("accepts words of even length", &["s -> t: !_ -> R", "t -> s: !_ -> R", "s -> y: _ -> S"]),
    ("runs right for ever", &["s -> s: ~ -> R"]),
    ("accepts words that end in 0", &["s -> s: !_ -> R", "s -> t: _ -> L", "t -> y: 0 -> S"]),
    (
        "accepts an odd number of 0s, or else loops",
        &[
            "s -> t: 0 -> R",
            "t -> s: 0 -> R",
            "s -> s: 1 -> R",
            "t -> t: 1 -> R",
            "t -> y: _ -> S",
            "s -> s: _ -> S",
        ],
    ),
];

/// A machine that has a row of the table, and a column for its code.
struct Listed {
    /// What it does, as the rest of a sentence that starts with its name.
    description: &'static str,
    machine: Rc<Machine>,
    code: Word,
}

impl Listed {
    fn new(description: &'static str, machine: Rc<Machine>, task: &Task) -> Result<Self> {
        let table = Table::plain(&machine, task.size_limit)?;
        let code = code::encode(&table).chars().map(Symbol::from).collect();
        Ok(Self { description, machine, code })
    }
}

/// Returns the samples, and then the lesson's machine if it has one.
fn listed_machines(input: Input, task: &Task) -> Result<Vec<Listed>> {
    let mut machines = Vec::new();
    for (description, rules) in SAMPLES {
        let source = SAMPLE_HEADER.to_owned() + &rules.join("\n");
        let reading =
            deltastar_formats::read(&source).map_err(|mut problems| problems.remove(0))?;
        machines.push(Listed::new(description, reading.document.machine, task)?);
    }
    if input.document.machine().is_some() {
        let machine = input.turing_machine()?.machine.clone();
        machines.push(Listed::new("is your machine", machine, task)?);
    }
    Ok(machines)
}

pub fn halting(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let machines = listed_machines(input, task)?;
    let code_name = |index| math!("<{}>", row_name('M', index));
    let headings = (0..machines.len()).map(code_name).collect();
    let square = Square::new("Each machine on each code", headings, builder);
    let legend = builder.lines("The machines", []);
    builder.say(
        "A machine’s code is a word of 0s and 1s, so any machine can be run on it. Every cell of \
         this table is a real run.",
    );

    let mut diagonal = Vec::new();
    for (row, listed) in machines.iter().enumerate() {
        let mut verdicts = Vec::new();
        for other in &machines {
            verdicts.push(run(&listed.machine, &other.code)?.verdict());
        }
        diagonal.push(verdicts[row]);

        let texts = verdicts.iter().map(|verdict| verdict.key().into());
        let cells = square.fill_row(row, row_name('M', row), texts, builder);
        builder.mark(cells, Tone::Lit);
        let sentence = prose!("{} {}.", row_name('M', row), listed.description);
        builder.write(legend, row, 0, &sentence);
        builder.formula(math!("{} = {}", code_name(row), task.formatter.word(&listed.code)));
        builder.say(sentence);
    }

    refute_halting_test(&square, &diagonal, builder);
    Ok(())
}

/// Builds the row of the machine that does the opposite of each verdict on the `diagonal`.
fn refute_halting_test(square: &Square, diagonal: &[Verdict], builder: &mut LessonBuilder) {
    square.start_row_d(builder);
    square.light_diagonal(builder);
    builder.say(prose!(
        "Suppose that a machine {} could always tell whether a run halts. Then {} could ask it \
         about a machine on its own code, and do the opposite.",
        math!("H"),
        math!("D")
    ));

    for (index, verdict) in diagonal.iter().enumerate() {
        let (opposite, reason) = match verdict {
            Verdict::Accept | Verdict::Reject => {
                ("loop", "halts on its own code, so D loops on it")
            }
            Verdict::Loop => ("halt", "runs for ever on its own code, so D halts on it"),
            Verdict::Undecided => (
                "?",
                "gave no verdict within the budget. H would know, and D would do the opposite",
            ),
        };
        square.write_in_d(index, opposite.into(), builder);
        builder.say(prose!("{} {}.", row_name('M', index), reason));
    }

    square.light_diagonal(builder);
    builder.conclude(prose!(
        "The whole table lists every machine, so {} is a row; yet it differs from each row. On its \
         own code it would halt exactly if it does not. So there is no {}.",
        math!("D"),
        math!("H")
    ));
}
