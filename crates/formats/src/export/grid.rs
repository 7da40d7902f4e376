//! Transition tables, definitions and traces, as tables in LaTeX, Markdown and CSV.

use deltastar_core::describe::{Notation, Prose, Typesetter};
use deltastar_core::{Kind, Machine, Rule, RuleId, Run, State};
use rustc_hash::FxHashMap;

use super::Export;
use super::latex::Latex;
use crate::Column;
use crate::test_table::csv_cell;
use crate::trace::{frames, omitted_steps};

/// Without this mark, spreadsheets take a file to be in a code page.
pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";
/// The most cells in a transition table. A sparse machine's table is far larger than its file.
const MAX_CELLS: usize = 1_000_000;
/// These have a meaning in Markdown, or in its tables and mathematics.
const MARKDOWN_SIGNS: &str = "\\`*_[]<>|$&~";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Latex,
    Markdown,
    Csv,
}

pub struct Grid {
    headings: Vec<Prose>,
    rows: Vec<Vec<Prose>>,
    /// The argument of LaTeX's `tabular`.
    column_types: String,
}

impl Grid {
    pub fn transitions(machine: &Machine, notation: Notation) -> Result<Self, String> {
        let typesetter = Typesetter::new(machine, notation);
        let columns = columns_of(machine)?;
        let as_sets = typesetter.gives_sets();

        let mut headings = vec![Prose::math("δ")];
        headings.extend(columns.iter().map(|column| typesetter.arguments(column.label())));
        if machine.kind == Kind::Moore {
            headings.push("output".into());
        }

        let mut rows = Vec::new();
        for (id, leaving) in machine.state_ids().zip(machine.rules_by_state()) {
            let mut name = Prose::math(marks(&machine[id]));
            name.push(typesetter.state(id));
            let mut row = vec![name];
            for rules in cells_of(machine, &leaving, &columns) {
                if rules.is_empty() {
                    row.push(Prose::math("∅"));
                } else {
                    row.push(typesetter.value(&rules, as_sets));
                }
            }
            if machine.kind == Kind::Moore {
                row.push(typesetter.field(&machine[id].output));
            }
            rows.push(row);
        }
        let column_types = format!("r|{}", "c".repeat(headings.len() - 1));
        Ok(Self { headings, rows, column_types })
    }

    pub fn definition(machine: &Machine, notation: Notation) -> Self {
        let definition = Typesetter::new(machine, notation).definition();
        let headings = vec![machine.kind.title().into(), definition.tuple];
        let mut rows = Vec::new();
        for part in definition.parts {
            let equation = Prose::formula("{} = {}", vec![part.name, part.value]);
            rows.push(vec![part.role.into(), equation]);
        }
        for (index, equation) in definition.transitions.into_iter().enumerate() {
            let role = if index == 0 { "transition function" } else { "" };
            rows.push(vec![role.into(), equation]);
        }
        rows.push(vec!["meaning".into(), definition.meaning]);
        Self { headings, rows, column_types: "lp{0.7\\linewidth}".to_owned() }
    }

    pub fn trace(run: &Run, notation: Notation) -> Self {
        let typesetter = Typesetter::new(run.machine(), notation);
        let headings = vec!["Step".into(), "Configuration".into(), "What happened".into()];
        let mut rows = Vec::new();
        for (step, frame) in frames(run).enumerate() {
            let configuration = typesetter.configuration(&frame, run.shows_sets());
            rows.push(vec![step.to_string().into(), configuration, typesetter.step(run, &frame)]);
        }
        if let Some(omitted) = omitted_steps(run) {
            rows.push(vec![Prose::default(), Prose::default(), omitted.into()]);
        }
        rows.push(vec![Prose::default(), run.verdict().title().into(), typesetter.verdict(run)]);
        Self { headings, rows, column_types: "rlp{0.55\\linewidth}".to_owned() }
    }

    pub fn write(&self, markup: Markup) -> Export {
        match markup {
            Markup::Latex => self.write_latex(),
            Markup::Markdown => Export { text: self.write_markdown(), remarks: Vec::new() },
            Markup::Csv => Export { text: self.write_csv(), remarks: Vec::new() },
        }
    }

    fn write_latex(&self) -> Export {
        let mut latex = Latex::default();
        let mut line = |row: &[Prose]| {
            let cells: Vec<_> = row.iter().map(|cell| latex.prose(cell)).collect();
            format!("  {} \\\\\n", cells.join(" & "))
        };
        let mut text = String::from("% Needs \\usepackage{amssymb}.\n");
        text += &format!("\\begin{{tabular}}{{{}}}\n", self.column_types);
        text += &line(&self.headings);
        text += "  \\hline\n";
        for row in &self.rows {
            text += &line(row);
        }
        text += "\\end{tabular}\n";
        Export { text, remarks: latex.remark().into_iter().collect() }
    }

    fn write_markdown(&self) -> String {
        let line = |row: &[Prose]| {
            let cells: Vec<_> = row.iter().map(|cell| markdown_text(&cell.to_string())).collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let mut text = line(&self.headings);
        text += &"|---".repeat(self.headings.len());
        text += "|\n";
        for row in &self.rows {
            text += &line(row);
        }
        text
    }

    fn write_csv(&self) -> String {
        let mut text = BYTE_ORDER_MARK.to_owned();
        text += &csv_line(&self.headings);
        for row in &self.rows {
            text += &csv_line(row);
        }
        text
    }
}

fn marks(state: &State) -> String {
    let mut marks = String::new();
    if state.start {
        marks.push('→');
    }
    if state.accepting {
        marks.push('*');
    }
    if state.rejecting {
        marks.push('×');
    }
    marks
}

/// Returns the columns of the transition table, or why it is too large to write.
pub(super) fn columns_of(machine: &Machine) -> Result<Vec<Column>, String> {
    let columns = Column::all(machine);
    if columns.len().saturating_mul(machine.states.len()) > MAX_CELLS {
        let cause =
            "The table would have more than 1,000,000 cells. Export the definition instead.";
        return Err(cause.to_owned());
    }
    Ok(columns)
}

/// Returns the rules that leave one state, column by column.
pub(super) fn cells_of<'a>(
    machine: &'a Machine,
    leaving: &[RuleId],
    columns: &[Column],
) -> Vec<Vec<&'a Rule>> {
    let mut cells = FxHashMap::<Column, Vec<&Rule>>::default();
    for &id in leaving {
        let rule = &machine[id];
        cells.entry(Column::of(&rule.label)).or_default().push(rule);
    }
    columns.iter().map(|column| cells.remove(column).unwrap_or_default()).collect()
}

pub(super) fn csv_line(row: &[impl ToString]) -> String {
    let cells: Vec<_> = row.iter().map(|cell| csv_cell(&cell.to_string())).collect();
    cells.join(",") + "\r\n"
}

/// Escapes text for one line of Markdown.
pub fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if MARKDOWN_SIGNS.contains(character) {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}
