//! A Turing machine as a plain table: one tape, no wildcards and one accepting state.

use deltastar_core::computability::Table;
use deltastar_core::{Machine, Rule, SizeLimit, StateId, Word};
use deltastar_formats::{Heading, MachineDocument};

use crate::error::{LessonError, Result};
use crate::task::Task;

/// A lesson's Turing machine as a plain table.
pub struct PlainMachine {
    pub table: Table,
    /// The table as a machine to draw and run.
    pub document: MachineDocument,
    /// A sentence that says what had to change and ends in a space, or else nothing.
    pub preface: &'static str,
}

impl PlainMachine {
    pub fn of(source: &MachineDocument, size_limit: SizeLimit) -> Result<Self> {
        let machine = &source.machine;
        let table = Table::plain(machine, size_limit)?;
        let has_same_size =
            table.states.len() == machine.states.len() && table.moves.len() == machine.rules.len();
        let preface = if machine.conventions.tapes > 1 {
            "The machine is first put on one tape. "
        } else if has_same_size {
            ""
        } else {
            "The machine is first written with plain rules and one accepting state. "
        };
        Ok(Self { document: drawn_like(table.to_machine(), source), table, preface })
    }

    /// Returns the lesson's word, if the table has all its symbols.
    pub fn word(&self, task: &Task) -> Result<Word> {
        let word = task.word(&self.table.symbols);
        if let Some(symbol) = word.iter().find(|symbol| !self.table.symbols.contains(symbol)) {
            return Err(LessonError::BadInput(format!("The machine has no symbol “{symbol}”.")));
        }
        Ok(word)
    }
}

/// Makes a document of `machine`. It is drawn as `source` is, if that has all its states.
pub fn drawn_like(machine: Machine, source: &MachineDocument) -> MachineDocument {
    let mut document = Heading::default().document(machine);
    let states = document.machine.states.iter();
    let originals: Option<Vec<StateId>> =
        states.map(|state| source.machine.state_named(&state.name)).collect();
    let Some(originals) = originals else { return document };

    let drawing = &mut document.drawing;
    drawing.positions =
        originals.iter().map(|original| source.drawing.positions[original.index()]).collect();
    drawing.bends.clear();
    for &Rule { from, to, .. } in &document.machine.rules {
        let original_ends = (originals[from.index()], originals[to.index()]);
        if let Some(&bend) = source.drawing.bends.get(&original_ends) {
            drawing.bends.insert((from, to), bend);
        }
    }
    document
}
