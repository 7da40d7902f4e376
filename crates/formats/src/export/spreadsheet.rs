//! The transition table as CSV that opens as the same machine: cells in our notation, under the
//! settings that it needs.

use deltastar_core::{Kind, Label, Machine, State, StateId};
use rustc_hash::FxHashSet;

use super::grid::{BYTE_ORDER_MARK, cells_of, columns_of, csv_line};
use crate::dstar::names::written_name;
use crate::test_table::csv_cell;
use crate::{Document, Lexicon, MachineDocument, import, print};

/// The lines that start so say what the table says too, or are no part of the machine.
const NEEDLESS_SETTINGS: [&str; 8] =
    ["format:", "states:", "start:", "accept:", "output:", "title:", "input:", "//"];

pub(super) fn write(
    document: &MachineDocument,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    let machine = &document.machine;
    let table = table(machine)?;
    let bare = format!("{BYTE_ORDER_MARK}{table}");
    if opens_as(&bare, machine) {
        return Ok(bare);
    }
    let with_settings = format!("{BYTE_ORDER_MARK}{}{table}", settings(document));
    if !opens_as(&with_settings, machine) {
        let remark = "This table will not open as the same machine. Keep the .dstar file too.";
        remarks.push(remark.to_owned());
    }
    Ok(with_settings)
}

/// Returns a row for each setting that the table cannot show.
fn settings(document: &MachineDocument) -> String {
    let mut csv = String::new();
    // The settings are the printed file's first section.
    for line in print(document).lines().take_while(|line| !line.is_empty()) {
        if !NEEDLESS_SETTINGS.iter().any(|start| line.starts_with(start)) {
            csv += &csv_cell(line);
            csv += ",\r\n";
        }
    }
    csv
}

fn table(machine: &Machine) -> Result<String, String> {
    let lexicon = Lexicon::new(machine);
    let columns = columns_of(machine)?;

    let mut headings = vec!["State".to_owned()];
    for column in &columns {
        headings.push(with_setting_signs_quoted(lexicon.write_heading(column)));
    }
    if machine.kind == Kind::Moore {
        headings.push("output".to_owned());
    }

    let mut csv = csv_line(&headings);
    for (state, leaving) in machine.states.iter().zip(machine.rules_by_state()) {
        let mut row = vec![marked_name(state)];
        for rules in cells_of(machine, &leaving, &columns) {
            row.push(lexicon.write_cell(machine, &rules));
        }
        if machine.kind == Kind::Moore {
            row.push(lexicon.write_word(&state.output));
        }
        csv += &csv_line(&row);
    }
    Ok(csv)
}

/// A bare equals sign or colon would make the header a setting.
fn with_setting_signs_quoted(heading: String) -> String {
    if heading.contains('"') {
        return heading;
    }
    heading.replace('=', "\"=\"").replace(':', "\":\"")
}

fn marked_name(state: &State) -> String {
    let arrow = if state.start { "→" } else { "" };
    let star = if state.accepting { "*" } else { "" };
    format!("{arrow}{star}{}", written_name(&state.name))
}

/// Returns whether importing `table` gives this machine, with its rules in any order.
pub(super) fn opens_as(table: &str, machine: &Machine) -> bool {
    let Ok((Document::Machine(document), _)) = import(table.as_bytes()).result else {
        return false;
    };
    let imported = &document.machine;
    imported.kind == machine.kind
        && imported.conventions == machine.conventions
        && imported.states == machine.states
        && named_rules(imported) == named_rules(machine)
}

/// Returns each rule as the names of its two ends and its label.
fn named_rules(machine: &Machine) -> FxHashSet<(&str, &str, &Label)> {
    let name = |state: StateId| machine[state].name.as_str();
    machine.rules.iter().map(|rule| (name(rule.from), name(rule.to), &rule.label)).collect()
}
