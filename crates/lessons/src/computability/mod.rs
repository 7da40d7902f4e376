//! The labs on what can be computed.

mod codes;
pub mod diagonal;
pub mod dominoes;
pub mod functions;
pub mod numbering;
mod proofs;
mod tapes;
mod universal;

use deltastar_core::computability::Table;
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::{Budget, Machine, Program, Run, Symbol, TapeView, Word};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, MachineDocument};

use crate::builder::{LessonBuilder, PanelId};
use crate::subject::{machine_of, unfit};
use crate::task::{Result, Task};

const WORK: u64 = 2_000_000;
/// In cells each side of a head.
pub const RADIUS: usize = 18;

pub fn teach(key: &str, task: &Task, builder: &mut LessonBuilder) -> Option<Result> {
    let teach = match key {
        "godel" => numbering::configuration,
        "encode" => codes::encode,
        "decode" => codes::decode,
        "universal-machine" => universal::teach,
        "halting" => diagonal::halting,
        "to-halting" => proofs::to_halting,
        "rice" => proofs::rice,
        "single-tape" => tapes::single,
        "one-way" => tapes::one_way,
        _ => return None,
    };
    Some(teach(task, builder))
}

pub fn turing<'a>(task: &'a Task, place: usize) -> Result<&'a MachineDocument> {
    let document = machine_of(&task.subjects[place])
        .filter(|own| own.machine.kind.has_tape())
        .ok_or_else(|| unfit(&task.subjects[place], "a Turing machine"))?;
    document
        .machine
        .starts()
        .next()
        .map(|_| document)
        .ok_or_else(|| "The machine has no start state. Choose one first.".into())
}

/// A subject as a plain table.
pub struct Plain {
    pub table: Table,
    pub document: MachineDocument,
    /// What had to change, as a sentence that ends in a space.
    pub origin: &'static str,
}

impl Plain {
    pub fn of(task: &Task, place: usize) -> Result<Self> {
        let source = turing(task, place)?;
        let table = Table::plain(&source.machine, task.size_limit)?;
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
        let place =
            |symbol: &Symbol| {
                self.table.symbols.iter().position(|own| own == symbol).ok_or_else(|| {
                    crate::LessonError(format!("The machine has no symbol “{symbol}”."))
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

pub fn run(machine: impl Into<std::rc::Rc<Machine>>, word: &[Symbol]) -> Result<Run> {
    Ok(Program::new(machine)
        .on(word)
        .map_err(|_| "The machine has no start state.")?
        .run(Budget::work(WORK)))
}

/// The cells from the first that is written or scanned to the last, as far as the view has them.
pub fn cells(view: &TapeView, blank: &Symbol) -> Vec<(Symbol, bool)> {
    let range = if view.cells.symbols.is_empty() {
        view.head..view.head + 1
    } else {
        view.cells.first.min(view.head)..view.cells.end().max(view.head + 1)
    };
    range
        .filter(|place| place.abs_diff(view.head) < 2000)
        .map(|place| (view.cells.get(place).unwrap_or(blank).clone(), place == view.head))
        .collect()
}

/// A strip that replaces the one before it at each step.
#[derive(Default)]
pub struct Ribbon(Option<PanelId>);

impl Ribbon {
    pub fn show(
        &mut self,
        builder: &mut LessonBuilder,
        formatter: &MathFormatter,
        title: impl Into<Prose>,
        view: &TapeView,
        blank: &Symbol,
    ) {
        let cells = cells(view, blank);
        builder.hide(self.0);
        let strip = builder.strip(
            title,
            cells.iter().map(|own| {
                Prose::math(
                    own.0.as_str().replace(blank.as_str(), &formatter.blank(blank).to_string()),
                )
            }),
        );
        builder.mark(
            cells.iter().position(|own| own.1).and_then(|head| builder.cell(strip, 0, head)),
            Tone::Lit,
        );
        self.0 = Some(strip);
    }
}
