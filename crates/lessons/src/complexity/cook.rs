//! Cook's theorem on a machine and a word: the tableau, its clauses, and a solution read back as a run.

use deltastar_core::complexity::Answer;
use deltastar_core::complexity::cook::{Family, Tableau};
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, Typesetter, grouped};
use deltastar_core::{RuleId, StateId, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::DocumentKind;
use deltastar_formats::{Heading, written_clauses};

use super::formulas::clause;
use crate::builder::LessonBuilder;
use crate::computability::runs::run;
use crate::error::{LessonError, Result};
use crate::input::Plain;
use crate::task::Task;

const MOST_STEPS: usize = 30;
const MOST_UNASKED: usize = 20;
const USUAL_STEPS: usize = 6;

fn told(family: Family) -> (&'static str, &'static str) {
    match family {
        Family::Shape => (
            "Shape",
            "Each row has exactly one state, one place of the head, and one symbol in each cell.",
        ),
        Family::Start => ("Start", "The first row is the start configuration on the word."),
        Family::Choice => (
            "Choice",
            "Each row but the last picks exactly one rule, unless it accepts. This is where the machine guesses.",
        ),
        Family::Effect => (
            "Effect",
            "The rule that is picked fits its row, and gives the next row its state, its symbol and its head.",
        ),
        Family::Rest => (
            "Rest",
            "A cell away from the head keeps its symbol, and an accepting row is repeated.",
        ),
        Family::Accept => ("Accept", "The last row accepts."),
    }
}

pub fn teach(plain: Plain, task: &Task, builder: &mut LessonBuilder) -> Result {
    let Plain { table, document, preface } = &plain;
    let word = plain.word(task)?;
    let places: Vec<_> = word.iter().filter_map(|symbol| table.index_of(symbol)).collect();
    let (direct, text) = (
        run(&document.machine, &word)?,
        Typesetter::new(&document.machine, task.formatter.notation),
    );
    let needed = (direct.verdict() == Verdict::Accept).then(|| direct.last_step() as usize);
    let steps = match task.settings.steps {
        None => needed.filter(|&own| own <= MOST_UNASKED).unwrap_or(USUAL_STEPS),
        Some(steps @ ..=MOST_STEPS) => steps,
        Some(_) => return Err(LessonError::BadInput("“Steps” is a number from 0 to 30.".into())),
    };
    let tableau = Tableau::new(table, &places, steps, task.size_limit)?;
    builder.produce(
        "formula",
        Heading { title: task.new_language("Cook’s formula").title, ..Heading::default() }
            .typed_text(DocumentKind::Formula, &written_clauses(&tableau.cnf))
            .saved(),
    );
    let answer = if builder.is_watched() {
        tableau.cnf.solve(task.size_limit).map(|values| tableau.rows(&values))
    } else {
        Answer::Undecided
    };
    let rows = if let Answer::Yes(rows) = &answer { &rows[..] } else { &[] };
    // Columns that stay blank and unvisited are left out, but for one.
    let heads =
        || rows.iter().map(|row| row.head).chain([steps, steps + places.len().saturating_sub(1)]);
    let columns = heads().min().unwrap_or(0).saturating_sub(1)
        ..(heads().max().unwrap_or(0) + 2).min(tableau.width);
    let diagram = builder.diagram("The machine", document);
    let grid = builder.table(
        "The tableau",
        ["Step", "State"].map(Prose::from).into_iter().chain(columns.clone().map(Prose::from)),
    );
    (0..=steps).for_each(|row| _ = builder.put(grid, row + 1, 0, row));
    builder.formula(prose!("{}: row t is in state q", Prose::name("Q_t.q")));
    builder.formula(prose!("{}: its head is on cell i", Prose::name("H_t.i")));
    builder.formula(prose!("{}: that cell holds s", Prose::name("C_t.i.s")));
    builder.formula(prose!("{}: it picks rule r", Prose::name("M_t.r")));
    builder.say(prose!(
        "{}A run of {} on {} fills a table with a configuration in each row. {} variables say what is in it.",
        *preface,
        counted(steps, "step"),
        task.formatter.word(&word),
        grouped(tableau.cnf.names.len() as u64)
    ));
    builder.hide(diagram.panel);
    let families =
        builder.table("The clauses", ["Family", "Clauses", "For example"].map(Prose::from));
    for (row, (family, range)) in (1..).zip(&tableau.families) {
        let sample = range
            .clone()
            .nth(if *family == Family::Effect { 3 } else { 1 })
            .or(range.clone().next())
            .map(|place| clause(&tableau.cnf, place))
            .unwrap_or_default();
        let cells = builder.fill(
            families,
            row,
            [told(*family).0.into(), grouped(range.len() as u64).into(), sample],
        );
        builder.mark(cells, Tone::Lit);
        builder.say(told(*family).1);
    }
    if !rows.is_empty() {
        builder.hide(families);
        builder.show(diagram.panel);
    }
    for (number, row) in rows.iter().enumerate() {
        let cells = columns.clone().map(|column| text.symbol(&table.symbols[row.cells[column]]));
        let cells = builder.fill(
            grid,
            number + 1,
            [number.into(), text.state(StateId(row.state as u32))].into_iter().chain(cells),
        );
        builder.tint(cells[2 + row.head - columns.start], Tone::Lit);
        builder.mark(
            [diagram.states([row.state as u32]), diagram.rules(|id, _| Some(id) == row.next_move)]
                .concat(),
            Tone::Lit,
        );
        let opening = if number == 0 {
            "A SAT solver satisfies all the clauses. Its true variables spell the rows. "
        } else {
            ""
        };
        builder.say(match row.next_move {
            Some(own) => prose!(
                "{}{} is true, so row {} picks {}.",
                opening,
                Prose::name(format!("M_{number}.{}", own + 1)),
                number,
                text.rule(RuleId(own as u32))
            ),
            None => prose!("{}Row {} accepts.", opening, number),
        });
    }
    let within = prose!("{} within {}", task.formatter.word(&word), counted(steps, "step"));
    match answer {
        Answer::Yes(_) => builder.answer(
            "Satisfiable",
            Verdict::Accept,
            prose!("The machine accepts {}.", within),
        ),
        Answer::No => {
            let longer = match needed {
                Some(needed) => {
                    format!("The machine does accept it in {}.", counted(needed, "step"))
                }
                None if direct.verdict() == Verdict::Undecided => "A longer one may.".to_owned(),
                None => "Nor does a longer one.".to_owned(),
            };
            builder.answer(
                "Unsatisfiable",
                Verdict::Reject,
                prose!("No run accepts {}. {}", within, longer),
            )
        }
        Answer::Undecided => {
            builder.answer("Not found", Verdict::Undecided, "The solver’s budget ran out.")
        }
    }
    builder.conclude(prose!("The formula has {} clauses, a number that grows only polynomially in the steps. So every problem in {} reduces to SAT.", grouped(tableau.cnf.clauses.len() as u64), math!("NP")));
    Ok(())
}
