//! A Turing machine as a plain table: one tape, no wildcards and one accepting state.

use deltastar_core::computability::Table;
use deltastar_core::{Machine, SizeLimit, Symbol, Word};
use deltastar_formats::{Heading, MachineDocument};

use crate::error::{LessonError, Result};
use crate::task::Task;

/// A subject as a plain table.
pub struct Plain {
    pub table: Table,
    pub document: MachineDocument,
    /// What had to change, as a sentence that ends in a space.
    pub origin: &'static str,
}

impl Plain {
    pub fn of(source: &MachineDocument, size_limit: SizeLimit) -> Result<Self> {
        let table = Table::plain(&source.machine, size_limit)?;
        let origin = match () {
            () if source.machine.conventions.tapes > 1 => "The machine is first put on one tape. ",
            () if (table.states.len(), table.moves.len())
                == (source.machine.states.len(), source.machine.rules.len()) =>
            {
                ""
            }
            () => "The machine is first written with plain rules and one accepting state. ",
        };
        Ok(Self { document: placed(table.to_machine(), source, Heading::default()), table, origin })
    }

    /// The lesson's word, with the places of its symbols.
    pub fn word(&self, task: &Task) -> Result<(Word, Vec<usize>)> {
        let word = task.word(&self.table.symbols);
        let place = |symbol: &Symbol| {
            self.table.symbols.iter().position(|own| own == symbol).ok_or_else(|| {
                LessonError::BadInput(format!("The machine has no symbol “{symbol}”."))
            })
        };
        Ok((word.clone(), word.iter().map(place).collect::<Result<_>>()?))
    }
}

/// Drawn as the source is, if it has no other states.
pub fn placed(machine: Machine, source: &MachineDocument, heading: Heading) -> MachineDocument {
    let mut document = heading.document(machine);
    let originals = document
        .machine
        .states
        .iter()
        .map(|state| source.machine.state_named(&state.name))
        .collect::<Option<Vec<_>>>();
    if let Some(originals) = originals {
        document.drawing.positions =
            originals.iter().map(|id| source.drawing.positions[id.index()]).collect();
        let ends = document.machine.rules.iter().map(|rule| (rule.from, rule.to));
        document.drawing.bends = ends
            .filter_map(|(from, to)| {
                Some((
                    (from, to),
                    *source.drawing.bends.get(&(originals[from.index()], originals[to.index()]))?,
                ))
            })
            .collect();
    }
    document
}
