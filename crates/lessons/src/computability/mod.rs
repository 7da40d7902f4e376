//! The labs on what can be computed.

pub mod codes;
pub mod diagonal;
pub mod dominoes;
pub mod functions;
pub mod numbering;
pub mod proofs;
pub mod tapes;
pub mod universal;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::language::LanguageError;
use deltastar_core::{Budget, Machine, Program, Run, Symbol, TapeView};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;

const WORK: u64 = 2_000_000;
/// In cells each side of a head.
pub const RADIUS: usize = 18;

pub fn run(machine: impl Into<std::rc::Rc<Machine>>, word: &[Symbol]) -> Result<Run> {
    Ok(Program::new(machine)
        .on(word)
        .map_err(|_| LanguageError::NoStartState)?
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
