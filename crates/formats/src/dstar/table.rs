//! A transition table, with its cells set apart by tabs, bars or spaces.

use deltastar_core::describe::counted;

use super::lines::{Line, Statement};
use super::quotes::{ARROWS, split, split_outside};
use crate::problem::{Fault, cited, fault};

/// The column of states may have one of these headings, in any letter case.
const STATE_HEADINGS: [&str; 4] = ["δ", "delta", "state", "states"];
/// A column with one of these headings, or its plural, is taken to hold prose.
const REMARK_HEADINGS: [&str; 5] = ["remark", "comment", "note", "description", "meaning"];

#[derive(Default)]
pub(super) struct Table<'a> {
    /// The heading above the states is not among them.
    pub headings: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
}

pub(super) struct Row<'a> {
    /// The row's index among the file's lines.
    pub line: usize,
    pub name: &'a str,
    pub start: bool,
    pub accepting: bool,
    /// There is at most one cell for each heading.
    pub cells: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Tab,
    Bar,
    Spaces,
}

impl Separator {
    fn of_header(header: &str) -> Self {
        if header.trim_end().contains('\t') {
            Self::Tab
        } else if header.contains('|') {
            Self::Bar
        } else {
            Self::Spaces
        }
    }

    /// Returns the cells of a line, without the empty ones at its end.
    fn cells(self, text: &str) -> Vec<&str> {
        let mut cells = match self {
            Self::Bar => split(text.trim().strip_prefix('|').unwrap_or(text), '|'),
            Self::Tab if text.trim().contains('\t') => split(text, '\t'),
            Self::Tab | Self::Spaces => {
                let mut cells = split_outside(text, &[('{', '}'), ('(', ')')], char::is_whitespace);
                cells.retain(|cell| !cell.is_empty());
                cells
            }
        };
        while cells.last() == Some(&"") {
            cells.pop();
        }
        cells
    }
}

/// Reads as one table all the lines that are nothing else. It is empty if they do not make one.
pub(super) fn read_table<'a>(lines: &[Line<'a>], faults: &mut Vec<Fault<'a>>) -> Table<'a> {
    let mut texts = lines.iter().enumerate().filter_map(|(index, line)| match line.statement {
        Statement::TableRow(text) if !is_ruler(text) => Some((index, text)),
        _ => None,
    });
    let Some((_, header)) = texts.next() else { return Table::default() };
    let separator = Separator::of_header(header);
    let mut headings = separator.cells(header);
    let empty_corner_cells = headings.iter().take_while(|cell| cell.is_empty()).count();
    headings.drain(..empty_corner_cells);
    let rows = texts.map(|(line, text)| read_row(line, text, separator)).collect();
    let mut table = Table { headings, rows };

    if let Some(fault) = table.fault_in_header(header) {
        faults.push(fault);
        return Table::default();
    }
    if !table.is_plausible(lines) {
        faults.push(stray_line(header.trim()));
        faults.extend(table.rows.iter().map(|row| stray_line(lines[row.line].text)));
        return Table::default();
    }
    if empty_corner_cells == 0 && table.has_heading_above_states() {
        table.headings.remove(0);
    }
    faults.extend(table.fault_of_remarks());
    table.check_widths(lines, separator, faults);
    table
}

impl<'a> Table<'a> {
    fn fault_in_header(&self, header: &'a str) -> Option<Fault<'a>> {
        let [first, .., last] = self.headings[..] else { return None };
        if self.rows.is_empty() && is_state_heading(first) {
            let message = "This table has a header but no rows.";
            return Some(fault(header.trim(), message, "Add a row for each state."));
        }
        if is_state_heading(last) {
            let message = "The states are in the last column.";
            return Some(fault(last, message, "Move that column to the front."));
        }
        None
    }

    /// Stray lines look like a table only if they are next to each other and hold more than names.
    fn is_plausible(&self, lines: &[Line]) -> bool {
        let follows_a_row =
            |row: &Row| matches!(lines[row.line - 1].statement, Statement::TableRow(_));
        self.rows.iter().all(follows_a_row)
            && self.rows.iter().any(|row| row.start || !row.cells.is_empty())
    }

    fn has_heading_above_states(&self) -> bool {
        let widest = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.headings.len() == widest + 1
            || self.headings.first().is_some_and(|first| is_state_heading(first))
    }

    fn fault_of_remarks(&self) -> Option<Fault<'a>> {
        let heading = self.headings.iter().find(|heading| is_remark_heading(heading))?;
        let message = format!("The column {} seems to hold remarks, not moves.", cited(heading));
        let fix = "Delete the column or, if that word is an input symbol, put it in double quotes.";
        Some(fault(heading, message, fix))
    }

    /// Reports the rows that do not fit the headings, and empties them.
    fn check_widths(
        &mut self,
        lines: &[Line<'a>],
        separator: Separator,
        faults: &mut Vec<Fault<'a>>,
    ) {
        let width = self.headings.len();
        for row in &mut self.rows {
            // Between spaces there is no empty cell, so a short row has lost one somewhere.
            let is_short = separator == Separator::Spaces && row.cells.len() < width;
            if is_short || row.cells.len() > width {
                let cells = counted(row.cells.len() as u64, "cell");
                let columns = counted(width as u64, "column");
                let message = format!("This row has {cells}, and the table has {columns}.");
                let fix = "Write - for no move, and several states as {p, q}.";
                faults.push(fault(lines[row.line].text, message, fix));
                row.cells.clear();
            }
        }
    }
}

/// Returns whether a line is like `|---|:-:|`. Between tabs, dashes are cells without a move.
fn is_ruler(text: &str) -> bool {
    let is_ruling = |character: char| "-|:+".contains(character) || character.is_whitespace();
    text.contains("--") && !text.contains('\t') && text.chars().all(is_ruling)
}

fn is_state_heading(heading: &str) -> bool {
    STATE_HEADINGS.contains(&heading.to_ascii_lowercase().as_str())
}

fn is_remark_heading(heading: &str) -> bool {
    REMARK_HEADINGS.contains(&heading.to_ascii_lowercase().trim_end_matches('s'))
}

/// Returns whether a column holds the outputs of a Moore machine's states.
pub(super) fn is_output_heading(heading: &str) -> bool {
    heading.eq_ignore_ascii_case("output")
}

fn stray_line(text: &str) -> Fault<'_> {
    let fix = "A setting looks like “start: q0”, a rule like “q0 -> q1: a”, \
               and a comment starts with //.";
    fault(text, format!("{} is neither a setting nor a rule.", cited(text)), fix)
}

fn read_row(line: usize, text: &str, separator: Separator) -> Row<'_> {
    // A name that is missing still needs a place in the source, to be reported at.
    let name = &text.trim()[..0];
    let mut row = Row { line, name, start: false, accepting: false, cells: Vec::new() };
    let mut cells = separator.cells(text).into_iter();
    // The marks may stand in cells before the name's.
    for cell in cells.by_ref() {
        let name = row.take_marks(cell);
        if !name.is_empty() {
            row.name = name;
            break;
        }
    }
    row.cells = cells.collect();
    row
}

impl Row<'_> {
    /// Notes the arrow and the star at the start of a cell, and returns the rest of it.
    fn take_marks<'a>(&mut self, mut cell: &'a str) -> &'a str {
        loop {
            if let Some(rest) = ARROWS.iter().find_map(|arrow| cell.strip_prefix(arrow)) {
                self.start = true;
                cell = rest.trim_start();
            } else if let Some(rest) = cell.strip_prefix('*') {
                self.accepting = true;
                cell = rest.trim_start();
            } else {
                return cell;
            }
        }
    }
}
