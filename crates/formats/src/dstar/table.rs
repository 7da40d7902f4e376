//! A transition table, with its cells set apart by tabs, bars or spaces.

use deltastar_core::describe::counted;

use super::lines::{Content, Line};
use super::quotes::{ARROWS, split, split_outside};
use crate::problem::{Fault, cited, fault};

#[derive(Default)]
pub(super) struct Table<'a> {
    pub headings: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
}

pub(super) struct Row<'a> {
    /// Its place among the file's lines.
    pub line: usize,
    pub name: &'a str,
    pub start: bool,
    pub accepting: bool,
    /// At most one for each heading.
    pub cells: Vec<&'a str>,
}

pub(super) fn read_table<'a>(lines: &[Line<'a>], faults: &mut Vec<Fault<'a>>) -> Table<'a> {
    let is_ruler = |text: &str| {
        text.contains("--") && text.chars().all(|c| "-|:+".contains(c) || c.is_whitespace())
    };
    let mut texts = lines.iter().enumerate().filter_map(|(index, line)| match line.content {
        Content::TableRow(text) if !is_ruler(text) || text.contains('\t') => Some((index, text)),
        _ => None,
    });
    let Some((first_line, first)) = texts.next() else { return Table::default() };
    let separator = ['\t', '|'].into_iter().find(|&separator| first.trim_end().contains(separator));
    let cells = |text: &'a str| -> Vec<&'a str> {
        let mut cells = match separator {
            Some('|') => split(text.trim().strip_prefix('|').unwrap_or(text), '|'),
            Some(tab) if text.trim().contains(tab) => split(text, tab),
            _ => {
                let pieces = split_outside(text, &[('{', '}'), ('(', ')')], char::is_whitespace);
                pieces.into_iter().filter(|cell| !cell.is_empty()).collect()
            }
        };
        while cells.last() == Some(&"") {
            cells.pop();
        }
        cells
    };
    let mut headings: Vec<_> =
        cells(first).into_iter().skip_while(|cell| cell.is_empty()).collect();
    let mut rows: Vec<_> =
        texts.clone().map(|(line, text)| row(line, text.trim(), cells(text))).collect();
    // Stray lines look like a table only if they are next to each other and as wide as one.
    let follows_on = rows.iter().zip(first_line..).all(|(row, before)| {
        lines[before.max(first_line)..row.line]
            .iter()
            .rev()
            .take(1)
            .all(|line| matches!(line.content, Content::TableRow(_)))
    });
    let is_corner = |heading: &&str| {
        matches!(heading.to_ascii_lowercase().as_str(), "δ" | "delta" | "state" | "states")
    };
    if rows.is_empty() && headings.len() > 1 && headings.first().is_some_and(is_corner) {
        faults.push(fault(
            first.trim(),
            "This table has a header but no rows.",
            "Add a row for each state.",
        ));
        return Table::default();
    }
    if let Some(last) = headings.last().filter(|last| is_corner(last) && headings.len() > 1) {
        faults.push(fault(
            last,
            "The states are in the last column.",
            "Move that column to the front.",
        ));
        return Table::default();
    }
    if rows.iter().all(|row| row.cells.is_empty() && !row.start) || !follows_on {
        faults.extend(
            std::iter::once(first)
                .chain(texts.map(|(_, text)| text))
                .map(|text| stray(text.trim())),
        );
        return Table::default();
    }
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let has_empty_corner = separator.is_some() && cells(first).first() == Some(&"");
    if !has_empty_corner
        && (headings.len() == widest + 1 || headings.first().is_some_and(is_corner))
    {
        headings.remove(0);
    }
    let is_for_remarks = |heading: &&str| {
        ["remark", "comment", "note", "description", "meaning"]
            .contains(&heading.to_ascii_lowercase().trim_end_matches('s'))
    };
    if let Some(heading) = headings.iter().copied().find(is_for_remarks) {
        let fix = "Delete the column or, if that word is an input symbol, put it in double quotes.";
        faults.push(fault(
            heading,
            format!("The column {} seems to hold remarks, not moves.", cited(heading)),
            fix,
        ));
    }
    for row in &mut rows {
        // Between spaces there is no such thing as an empty cell, so a short row has lost one somewhere.
        if row.cells.len() > headings.len()
            || (separator.is_none() && row.cells.len() < headings.len())
        {
            let cause = format!(
                "This row has {}, and the table has {}.",
                counted(row.cells.len() as u64, "cell"),
                counted(headings.len() as u64, "column")
            );
            faults.push(fault(
                lines[row.line].text,
                cause,
                "Write - for no move, and several states as {p, q}.",
            ));
            row.cells.clear();
        }
    }
    Table { headings, rows }
}

fn stray(text: &str) -> Fault<'_> {
    let fix = "A setting looks like “start: q0”, a rule like “q0 -> q1: a”, and a comment starts with //.";
    fault(text, format!("{} is neither a setting nor a rule.", cited(text)), fix)
}

fn row<'a>(line: usize, text: &'a str, cells: Vec<&'a str>) -> Row<'a> {
    let mut row = Row { line, name: &text[..0], start: false, accepting: false, cells: Vec::new() };
    let mut cells = cells.into_iter();
    // The marks may have cells of their own.
    for mut cell in cells.by_ref() {
        loop {
            let (after_arrow, after_star) =
                (ARROWS.iter().find_map(|arrow| cell.strip_prefix(arrow)), cell.strip_prefix('*'));
            let Some(rest) = after_arrow.or(after_star) else { break };
            row.start |= after_arrow.is_some();
            row.accepting |= after_star.is_some();
            cell = rest.trim_start();
        }
        if !cell.is_empty() {
            row.name = cell;
            break;
        }
    }
    row.cells = cells.collect();
    row
}
