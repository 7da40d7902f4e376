//! Shows the tape of a Turing machine as a strip of boxes.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::{Symbol, TapeView};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};

/// So many cells on each side of a head fit across the page.
pub const STRIP_RADIUS: usize = 18;
/// A head may have run far out over blanks, so cells at this distance from it are left out.
const DISTANCE_LEFT_OUT: u64 = 2000;

/// The cells from the first that is written or scanned to the last, as far as a view has them.
pub struct UsedCells {
    pub symbols: Vec<Symbol>,
    /// The index of the scanned one.
    pub head: usize,
}

impl UsedCells {
    pub fn of(view: &TapeView, blank: &Symbol) -> Self {
        let mut positions = view.head..view.head + 1;
        if !view.cells.symbols.is_empty() {
            positions = positions.start.min(view.cells.first)..positions.end.max(view.cells.end());
        }
        let mut cells = Self { symbols: Vec::new(), head: 0 };
        for position in positions {
            if position == view.head {
                cells.head = cells.symbols.len();
            }
            if position.abs_diff(view.head) < DISTANCE_LEFT_OUT {
                cells.symbols.push(view.cells.get(position).unwrap_or(blank).clone());
            }
        }
        cells
    }
}

/// A strip that replaces the one before it each time that it is shown.
pub struct TapeStrip<'a> {
    title: String,
    blank: Symbol,
    formatter: &'a MathFormatter,
    panel: Option<PanelId>,
}

impl<'a> TapeStrip<'a> {
    pub fn new(title: impl Into<String>, blank: &Symbol, formatter: &'a MathFormatter) -> Self {
        Self { title: title.into(), blank: blank.clone(), formatter, panel: None }
    }

    /// Shows the used cells, with the scanned one lit.
    pub fn show(&mut self, view: &TapeView, builder: &mut LessonBuilder) {
        let cells = UsedCells::of(view, &self.blank);
        // The blank may also be part of a symbol, such as a blank with a dot.
        let shown_blank = self.formatter.blank(&self.blank).to_string();
        let text = |symbol: &Symbol| symbol.as_str().replace(self.blank.as_str(), &shown_blank);

        builder.hide(self.panel);
        let strip = builder.strip(&*self.title, cells.symbols.iter().map(text).map(Prose::math));
        builder.mark(builder.cell(strip, 0, cells.head), Tone::Lit);
        self.panel = Some(strip);
    }
}
