//! Recognises a transition table that a spreadsheet saved, and puts tabs between its cells.

use crate::dstar::quotes::{ARROWS, cut};
use crate::test_table::FORMULA_SIGNS;

/// The characters that may stand between cells, with the least ambiguous first.
const DELIMITERS: [char; 3] = ['\t', ';', ','];

/// Each line gets a CSV reader of its own, so that reader's buffer is kept small.
const CSV_BUFFER_BYTES: usize = 256;

/// Returns the text as a table with tabs, if it is one with commas, semicolons or tabs between its
/// cells and perhaps a title above it.
pub(super) fn with_tabs_between_cells(text: &str) -> Option<String> {
    let mut converter = Converter {
        delimiter: find_delimiter(text)?,
        is_above_header: true,
        has_title: text.contains("title:"),
    };
    let lines: Vec<String> = text.split('\n').map(|line| converter.convert(line)).collect();
    Some(lines.join("\n"))
}

/// Returns the delimiter of the table's last row, or `None` if the text is no such table.
fn find_delimiter(text: &str) -> Option<char> {
    let mut rows = text.split('\n').filter(|line| !line.trim().is_empty() && !is_statement(line));
    let last_row = rows.clone().rfind(|row| row.contains(char::is_alphanumeric))?;
    let is_markdown = last_row.starts_with('|');
    if is_markdown || is_rule(last_row) {
        return None;
    }
    let delimiter = DELIMITERS.into_iter().find(|&sign| split_cells(last_row, sign).len() > 1)?;
    // Commas also stand inside the cells of a table that is spaced out by hand.
    if delimiter == ',' {
        let width = split_cells(last_row, delimiter).len();
        if !rows.any(|row| is_plainly_comma_separated(row, width)) {
            return None;
        }
    }
    Some(delimiter)
}

/// Tells whether a line is a comment, an equation or a setting, and so no row.
fn is_statement(line: &str) -> bool {
    let line = line.trim().trim_start_matches('"');
    line.starts_with("//") || is_equation(line) || is_setting(line)
}

fn is_equation(line: &str) -> bool {
    line.replace("\"=\"", "").contains('=')
}

fn is_setting(line: &str) -> bool {
    cut(line, &[":"]).is_some_and(|(key, _)| !key.contains([',', ';', '\t', '|']))
}

/// Tells whether a line has an arrow that does not mark a start state.
fn is_rule(line: &str) -> bool {
    cut(line, ARROWS).is_some() && !line.split(DELIMITERS).any(starts_with_arrow)
}

fn starts_with_arrow(cell: &str) -> bool {
    let cell = cell.trim_start_matches(['"', '\'', '*', ' ']);
    ARROWS.iter().any(|arrow| cell.starts_with(arrow))
}

/// Tells whether commas cut a row into `width` cells, and cannot belong to sets or tuples.
fn is_plainly_comma_separated(row: &str, width: usize) -> bool {
    if row.contains(['{', '(']) {
        return false;
    }
    let cells = split_cells(row, ',');
    cells.len() == width && !cells[0].trim_start_matches(['-', '>', '→', '*', ' ']).contains(' ')
}

/// Returns the trimmed cells of a line of CSV.
fn split_cells(line: &str, delimiter: char) -> Vec<String> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter as u8)
        .buffer_capacity(CSV_BUFFER_BYTES)
        .from_reader(line.as_bytes());
    match reader.into_records().next() {
        Some(Ok(record)) => record.iter().map(|cell| cell.trim().to_owned()).collect(),
        _ => Vec::new(),
    }
}

/// Converts a table's lines, from the top down.
struct Converter {
    delimiter: char,
    is_above_header: bool,
    has_title: bool,
}

impl Converter {
    fn convert(&mut self, line: &str) -> String {
        let cells = split_cells(line, self.delimiter);
        let filled: Vec<&str> =
            cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
        match filled[..] {
            [] => String::new(),
            // This line tells Excel the delimiter.
            _ if line.starts_with("sep=") => String::new(),
            // Programs write details of the export above the header.
            [only] if self.is_above_header && only.starts_with("# ") && only.contains(':') => {
                format!("// {only}")
            }
            // A spreadsheet pads a setting to the width of the table.
            [only] if is_statement(line) && cells.len() > 1 => only.to_owned(),
            _ if is_statement(line) => line.to_owned(),
            [only] if self.is_above_header && !cells[0].is_empty() => self.convert_title(only),
            _ => {
                self.is_above_header = false;
                let cells: Vec<&str> = cells.iter().map(|cell| without_guard(cell)).collect();
                cells.join("\t")
            }
        }
    }

    /// The first lone cell above the header is the title, and any others are comments.
    fn convert_title(&mut self, text: &str) -> String {
        if self.has_title {
            return format!("// {text}");
        }
        self.has_title = true;
        format!("title: {text}")
    }
}

/// Removes the apostrophe that keeps a spreadsheet from taking `->` or `+` for a formula.
fn without_guard(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(rest) if rest.starts_with(FORMULA_SIGNS) => rest,
        _ => cell,
    }
}
