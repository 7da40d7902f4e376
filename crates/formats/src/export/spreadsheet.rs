//! The transition table as CSV that opens as the same machine: cells in our notation, under the settings it needs.

use deltastar_core::{Kind, Label, Machine, Rule};
use rustc_hash::FxHashSet;

use super::grid::{BYTE_ORDER_MARK, cells_of, columns_of};
use crate::dstar::names::written_name;
use crate::test_table::csv_cell;
use crate::{Content, Lexicon, MachineDocument, Opened, import, print};

pub(super) fn write(
    document: &MachineDocument,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    let machine = &*document.machine;
    let table = table(machine)?;
    let bare = format!("{BYTE_ORDER_MARK}{table}");
    if opens_as(&bare, machine) {
        return Ok(bare);
    }
    let in_the_table =
        ["format:", "states:", "start:", "accept:", "output:", "title:", "input:", "//"];
    let source = print(document);
    let settings = source.lines().take_while(|line| !line.is_empty());
    let settings = settings.filter(|line| !in_the_table.iter().any(|key| line.starts_with(key)));
    let full = format!(
        "{BYTE_ORDER_MARK}{}{table}",
        String::from_iter(settings.map(|line| csv_cell(line) + ",\r\n"))
    );
    if !opens_as(&full, machine) {
        remarks.push(
            "This table will not open as the same machine. Keep the .dstar file too.".to_owned(),
        );
    }
    Ok(full)
}

fn table(machine: &Machine) -> Result<String, String> {
    let (lexicon, columns) = (Lexicon::new(machine), columns_of(machine)?);
    let has_outputs = machine.kind == Kind::Moore;
    let mut headings = vec!["State".to_owned()];
    // Bare, these would make the header a setting.
    let guarded = |heading: String| {
        if heading.contains('"') {
            heading
        } else {
            heading.replace('=', "\"=\"").replace(':', "\":\"")
        }
    };
    headings.extend(columns.iter().map(|column| guarded(lexicon.write_heading(column))));
    headings.extend(has_outputs.then(|| "output".to_owned()));
    let rows = machine.state_ids().zip(machine.rules_by_state()).map(|(id, leaving)| {
        let state = &machine[id];
        let marks = [(state.start, "→"), (state.accepting, "*")]
            .map(|(is_set, mark)| if is_set { mark } else { "" });
        let mut row = vec![marks.concat() + &written_name(&state.name)];
        row.extend(
            cells_of(machine, &leaving, &columns)
                .iter()
                .map(|rules| lexicon.write_cell(machine, rules)),
        );
        row.extend(has_outputs.then(|| lexicon.write_word(&state.output)));
        row
    });
    let line =
        |row: Vec<String>| Vec::from_iter(row.iter().map(|cell| csv_cell(cell))).join(",") + "\r\n";
    Ok([headings].into_iter().chain(rows).map(line).collect())
}

pub(super) fn opens_as(table: &str, machine: &Machine) -> bool {
    fn rules(machine: &Machine) -> FxHashSet<(&str, &str, &Label)> {
        machine
            .rules
            .iter()
            .map(|Rule { from, to, label }| (&*machine[*from].name, &*machine[*to].name, label))
            .collect()
    }
    let Ok((Opened::Content(Content::Machine(document)), _)) = import(table.as_bytes()).result
    else {
        return false;
    };
    let again = &*document.machine;
    (again.kind, &again.conventions, &again.states)
        == (machine.kind, &machine.conventions, &machine.states)
        && rules(again) == rules(machine)
}
