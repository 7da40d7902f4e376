//! Cook's theorem on a machine and a word: the tableau, its clauses, and a solution read back as a
//! run.

use std::ops::Range;

use deltastar_core::budgets::labs::MAX_TABLEAU_STEPS;
use deltastar_core::complexity::Answer;
use deltastar_core::complexity::cook::{Family, Row, Tableau};
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{RuleId, Run, StateId, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::reducing::produce_formula;
use super::typesetting::clause;
use crate::builder::{Diagram, LessonBuilder, PanelId};
use crate::computability::runs::run;
use crate::error::{LessonError, Result};
use crate::input::PlainMachine;
use crate::task::Task;

/// Unless the user sets the steps, the tableau is just long enough for an accepting run of up to so
/// many, which is still quick to solve. Without such a run, it is kept small.
const MAX_FITTED_STEPS: usize = 20;
const DEFAULT_STEPS: usize = 6;

/// These columns stand before the cells of the tape.
const HEADINGS: [&str; 2] = ["Step", "State"];

/// The form of each kind of variable, and what it says.
const LEGEND: [(&str, &str); 4] = [
    ("Q_t.q", "row t is in state q"),
    ("H_t.i", "its head is on cell i"),
    ("C_t.i.s", "that cell holds s"),
    ("M_t.r", "it picks rule r"),
];

pub fn teach(plain: PlainMachine, task: &Task, builder: &mut LessonBuilder) -> Result {
    let word = plain.word(task)?;
    let direct = run(&plain.document.machine, &word)?;
    let steps = choose_steps(&direct, task)?;
    let indices: Vec<_> = word.iter().filter_map(|symbol| plain.table.index_of(symbol)).collect();
    let tableau = Tableau::new(&plain.table, &indices, steps, task.size_limit)?;
    produce_formula(task.new_language("Cook’s formula").title, &tableau.cnf, builder);

    let mut answer = Answer::Undecided;
    if builder.is_watched() {
        answer = tableau.cnf.solve(task.size_limit).map(|values| tableau.rows(&values));
    }
    let rows = if let Answer::Yes(rows) = &answer { &rows[..] } else { &[] };

    let view = TableauView::show(&plain, &tableau, steps, columns_to_show(&tableau, rows), builder);
    for (name, meaning) in LEGEND {
        builder.formula(prose!("{}: {}", Prose::name(name), meaning));
    }
    let word = task.formatter.word(&word);
    builder.say(prose!(
        "{}A run of {} on {} fills a table with a configuration in each row. {} variables say what \
         is in it.",
        plain.preface,
        counted(steps, "step"),
        &word,
        tableau.cnf.names.len()
    ));

    builder.hide(view.diagram.panel);
    let families = explain_families(&tableau, builder);
    if !rows.is_empty() {
        builder.hide(families);
        builder.show(view.diagram.panel);
        view.fill(rows, task, builder);
    }

    give_verdict(&answer, prose!("{} within {}", word, counted(steps, "step")), &direct, builder);
    builder.conclude(prose!(
        "The formula has {} clauses, a number that grows only polynomially in the steps. So every \
         problem in {} reduces to SAT.",
        tableau.cnf.clauses.len(),
        math!("NP")
    ));
    Ok(())
}

fn choose_steps(direct: &Run, task: &Task) -> Result<usize> {
    let needed = direct.last_step() as usize;
    match task.settings.steps {
        Some(steps) if steps <= MAX_TABLEAU_STEPS => Ok(steps),
        Some(_) => Err(LessonError::BadInput(format!(
            "“Steps” is a number from 0 to {MAX_TABLEAU_STEPS}."
        ))),
        None if direct.verdict() == Verdict::Accept && needed <= MAX_FITTED_STEPS => Ok(needed),
        None => Ok(DEFAULT_STEPS),
    }
}

/// Returns the columns that hold the word or are visited, and one more on each side.
fn columns_to_show(tableau: &Tableau, rows: &[Row]) -> Range<usize> {
    let mut first = tableau.word_columns.start;
    let mut end = tableau.word_columns.end.max(first + 1);
    for row in rows {
        first = first.min(row.head);
        end = end.max(row.head + 1);
    }
    first.saturating_sub(1)..tableau.width().min(end + 1)
}

/// The machine, and the table that its run fills.
struct TableauView<'a> {
    plain: &'a PlainMachine,
    tableau: &'a Tableau,
    diagram: Diagram,
    grid: PanelId,
    columns: Range<usize>,
}

impl<'a> TableauView<'a> {
    /// Shows the table with nothing in it but the numbers of its rows and columns.
    fn show(
        plain: &'a PlainMachine,
        tableau: &'a Tableau,
        steps: usize,
        columns: Range<usize>,
        builder: &mut LessonBuilder,
    ) -> Self {
        let diagram = builder.diagram("The machine", &plain.document);
        let numbers = columns.clone().map(Prose::from);
        let grid =
            builder.table("The tableau", HEADINGS.map(Prose::from).into_iter().chain(numbers));
        for step in 0..=steps {
            builder.put(grid, step + 1, 0, step);
        }
        Self { plain, tableau, diagram, grid, columns }
    }

    fn fill(&self, rows: &[Row], task: &Task, builder: &mut LessonBuilder) {
        let typesetter = Typesetter::new(&self.plain.document.machine, task.formatter.notation);
        for (step, row) in rows.iter().enumerate() {
            let mut texts = vec![step.into(), typesetter.state(StateId(row.state as u32))];
            for &symbol in &row.cells[self.columns.clone()] {
                texts.push(typesetter.symbol(&self.plain.table.symbols[symbol]));
            }
            let cells = builder.fill(self.grid, step + 1, texts);
            builder.tint(cells[HEADINGS.len() + row.head - self.columns.start], Tone::Lit);
            builder.mark(self.diagram.states([row.state as u32]), Tone::Lit);
            builder.mark(self.diagram.rules(|id, _| Some(id) == row.next_move), Tone::Lit);

            let preface = if step == 0 {
                "A SAT solver satisfies all the clauses. Its true variables spell the rows. "
            } else {
                ""
            };
            builder.say(match row.next_move {
                Some(index) => prose!(
                    "{}{} is true, so row {} picks {}.",
                    preface,
                    Prose::name(self.tableau.choice_name(step, index)),
                    step,
                    typesetter.rule(RuleId(index as u32))
                ),
                None => prose!("{}Row {} accepts.", preface, step),
            });
        }
    }
}

/// Fills a table with a row for each family of clauses, and returns it.
fn explain_families(tableau: &Tableau, builder: &mut LessonBuilder) -> PanelId {
    let table = builder.table("The clauses", ["Family", "Clauses", "For example"].map(Prose::from));
    for (row, (family, clauses)) in (1..).zip(&tableau.families) {
        // The first clause is often the long one. For an effect, the fourth says what is written.
        let telling = if *family == Family::Effect { 3 } else { 1 };
        let example = clauses.clone().nth(telling).or(clauses.clone().next());
        let example = example.map(|index| clause(&tableau.cnf, index)).unwrap_or_default();

        let (name, meaning) = name_and_meaning(*family);
        let cells = builder.fill(table, row, [name.into(), clauses.len().into(), example]);
        builder.mark(cells, Tone::Lit);
        builder.say(meaning);
    }
    table
}

fn name_and_meaning(family: Family) -> (&'static str, &'static str) {
    match family {
        Family::Shape => (
            "Shape",
            "Each row has exactly one state, one place of the head, and one symbol in each cell.",
        ),
        Family::Start => ("Start", "The first row is the start configuration on the word."),
        Family::Choice => (
            "Choice",
            "Each row but the last picks exactly one rule, unless it accepts. This is where the \
             machine guesses.",
        ),
        Family::Effect => (
            "Effect",
            "The rule that is picked fits its row, and gives the next row its state, its symbol \
             and its head.",
        ),
        Family::Rest => (
            "Rest",
            "A cell away from the head keeps its symbol, and an accepting row is repeated.",
        ),
        Family::Accept => ("Accept", "The last row accepts."),
    }
}

/// `claim` names the word and the steps. The `direct` run tells whether more steps would do.
fn give_verdict(
    answer: &Answer<Vec<Row>>,
    claim: Prose,
    direct: &Run,
    builder: &mut LessonBuilder,
) {
    match answer {
        Answer::Yes(_) => {
            builder.answer(
                "Satisfiable",
                Verdict::Accept,
                prose!("The machine accepts {}.", claim),
            );
        }
        Answer::No => {
            let with_more_steps = match direct.verdict() {
                Verdict::Accept => {
                    let needed = counted(direct.last_step() as usize, "step");
                    format!("The machine does accept it in {needed}.")
                }
                Verdict::Reject | Verdict::Loop => "Nor does a longer one.".to_owned(),
                Verdict::Undecided => "A longer one may.".to_owned(),
            };
            let grounds = prose!("No run accepts {}. {}", claim, with_more_steps);
            builder.answer("Unsatisfiable", Verdict::Reject, grounds);
        }
        Answer::Undecided => {
            builder.answer("Not found", Verdict::Undecided, "The solver’s budget ran out.");
        }
    }
}
