//! Transition tables, definitions and traces, as tables in LaTeX, Markdown and CSV.

use deltastar_core::describe::{Notation, Prose, Typesetter};
use deltastar_core::{Kind, Machine, Rule, RuleId, Run};
use rustc_hash::FxHashMap;

use super::Export;
use super::latex::Latex;
use crate::Column;
use crate::test_table::csv_cell;
use crate::trace::{frames, remainder};

/// Without it, spreadsheets take a file for a code page.
pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";
const MOST_CELLS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Latex,
    Markdown,
    Csv,
}

pub struct Grid {
    /// The first holds the headings.
    rows: Vec<Vec<Prose>>,
    /// LaTeX's column types.
    alignment: String,
}

impl Grid {
    pub fn transitions(machine: &Machine, notation: Notation) -> Result<Self, String> {
        let (text, columns) = (Typesetter::new(machine, notation), columns_of(machine)?);
        let (has_outputs, as_sets) = (machine.kind == Kind::Moore, text.gives_sets());
        let mut headings = vec![Prose::math("δ")];
        headings.extend(columns.iter().map(|column| text.arguments(column.label())));
        headings.extend(has_outputs.then(|| "output".into()));
        let alignment = format!("r|{}", "c".repeat(headings.len() - 1));
        let rows = machine.state_ids().zip(machine.rules_by_state()).map(|(id, leaving)| {
            let state = &machine[id];
            let marks = [(state.start, "→"), (state.accepting, "*"), (state.rejecting, "×")];
            let mut name = Prose::math(String::from_iter(
                marks.iter().filter(|mark| mark.0).map(|mark| mark.1),
            ));
            name.push(text.state(id));
            let mut row = vec![name];
            row.extend(cells_of(machine, &leaving, &columns).iter().map(|rules| {
                if rules.is_empty() { Prose::math("∅") } else { text.value(rules, as_sets) }
            }));
            row.extend(has_outputs.then(|| text.field(&state.output)));
            row
        });
        Ok(Self { rows: [headings].into_iter().chain(rows).collect(), alignment })
    }

    pub fn definition(machine: &Machine, notation: Notation) -> Self {
        let definition = Typesetter::new(machine, notation).definition();
        let mut rows = vec![vec![machine.kind.title().into(), definition.tuple]];
        for part in definition.parts {
            rows.push(vec![
                part.role.into(),
                Prose::formula("{} = {}", vec![part.name, part.value]),
            ]);
        }
        let roles = ["transition function"].into_iter().chain(std::iter::repeat(""));
        rows.extend(
            roles.zip(definition.transitions).map(|(role, equation)| vec![role.into(), equation]),
        );
        rows.push(vec!["meaning".into(), definition.meaning]);
        Self { rows, alignment: "lp{0.7\\linewidth}".to_owned() }
    }

    pub fn trace(run: &Run, notation: Notation) -> Self {
        let text = Typesetter::new(run.machine(), notation);
        let mut rows = vec![vec!["Step".into(), "Configuration".into(), "What happened".into()]];
        rows.extend(frames(run).enumerate().map(|(step, frame)| {
            vec![
                step.to_string().into(),
                text.configuration(&frame, run.shows_sets()),
                text.step(run, &frame),
            ]
        }));
        rows.extend(
            remainder(run).map(|rest| vec![Prose::default(), Prose::default(), rest.into()]),
        );
        rows.push(vec![Prose::default(), run.verdict().title().into(), text.verdict(run)]);
        Self { rows, alignment: "rlp{0.55\\linewidth}".to_owned() }
    }

    pub fn write(&self, markup: Markup) -> Export {
        let mut latex = Latex::default();
        let mut lines = Vec::from_iter(self.rows.iter().map(|row| {
            let cells = Vec::from_iter(row.iter().map(|cell| match markup {
                Markup::Latex => latex.prose(cell),
                Markup::Markdown => markdown_text(&cell.to_string()),
                Markup::Csv => csv_cell(&cell.to_string()),
            }));
            match markup {
                Markup::Latex => format!("  {} \\\\\n", cells.join(" & ")),
                Markup::Markdown => format!("| {} |\n", cells.join(" | ")),
                Markup::Csv => cells.join(",") + "\r\n",
            }
        }));
        match markup {
            Markup::Latex => {
                lines.insert(1, "  \\hline\n".to_owned());
                lines.insert(
                    0,
                    format!(
                        "% Needs \\usepackage{{amssymb}}.\n\\begin{{tabular}}{{{}}}\n",
                        self.alignment
                    ),
                );
                lines.push("\\end{tabular}\n".to_owned());
            }
            Markup::Markdown => lines.insert(1, "|---".repeat(self.rows[0].len()) + "|\n"),
            Markup::Csv => lines.insert(0, BYTE_ORDER_MARK.to_owned()),
        }
        Export { text: lines.concat(), remarks: Vec::from_iter(latex.remark()) }
    }
}

pub(super) fn columns_of(machine: &Machine) -> Result<Vec<Column>, String> {
    let columns = Column::all(machine);
    if columns.len().saturating_mul(machine.states.len()) > MOST_CELLS {
        return Err(
            "The table would have more than 1,000,000 cells. Export the definition instead."
                .to_owned(),
        );
    }
    Ok(columns)
}

/// The rules that leave one state, column by column.
pub(super) fn cells_of<'a>(
    machine: &'a Machine,
    leaving: &[RuleId],
    columns: &[Column],
) -> Vec<Vec<&'a Rule>> {
    let mut cells = FxHashMap::<Column, Vec<&Rule>>::default();
    for rule in leaving.iter().map(|&rule| &machine[rule]) {
        cells.entry(Column::of(&rule.label)).or_default().push(rule);
    }
    columns.iter().map(|column| cells.remove(column).unwrap_or_default()).collect()
}

pub fn markdown_text(text: &str) -> String {
    let mut cell = String::new();
    for character in text.chars() {
        cell.extend("\\`*_[]<>|$&~".contains(character).then_some('\\'));
        cell.push(if character.is_control() { ' ' } else { character });
    }
    cell
}
