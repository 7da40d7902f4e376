//! The columns of a transition table.

use deltastar_core::{Direction, Kind, Label, Machine, Pattern, Read, Symbol, TapeAction};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// Of a large alphabet, only this many symbols get a column whether or not a rule reads them.
const MAX_SYMBOL_COLUMNS: usize = 64;

/// A column is what δ is given besides the state: a label with its effects left out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Column(Label);

impl Column {
    pub fn of(label: &Label) -> Self {
        Self(match label {
            Label::Finite(read) => Label::Finite(read.clone()),
            Label::Mealy { read, .. } => Label::Mealy { read: read.clone(), output: Vec::new() },
            Label::Stack { read, pop, .. } => {
                Label::Stack { read: read.clone(), pop: pop.clone(), push: Vec::new() }
            }
            Label::Tape(actions) => {
                Label::Tape(actions.iter().map(|action| only_read(action.read.clone())).collect())
            }
        })
    }

    pub fn label(&self) -> &Label {
        &self.0
    }

    /// Returns a column for each symbol, where that is all δ is given, and then for whatever else
    /// the rules read.
    pub fn all(machine: &Machine) -> Vec<Self> {
        let mut columns = IndexSet::<Self, FxBuildHasher>::default();
        for symbol in symbols_with_columns(machine) {
            columns.extend(Self::of_symbol(machine, symbol));
        }
        for rule in &machine.rules {
            columns.insert(Self::of(&rule.label));
        }
        if machine.kind == Kind::Nfa {
            columns.insert(Self(Label::Finite(Read::EMPTY)));
        }
        columns.into_iter().collect()
    }

    /// Returns `None` if δ is given more than one symbol.
    fn of_symbol(machine: &Machine, symbol: Symbol) -> Option<Self> {
        let label = match machine.kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => Label::Finite(Read::Word(vec![symbol])),
            Kind::Mealy => Label::Mealy { read: Read::Word(vec![symbol]), output: Vec::new() },
            Kind::Tm | Kind::Lba if machine.conventions.tapes == 1 => {
                Label::Tape(vec![only_read(Pattern::Is(symbol))])
            }
            Kind::Tm | Kind::Lba | Kind::Pda => return None,
        };
        Some(Self(label))
    }
}

fn only_read(read: Pattern) -> TapeAction {
    TapeAction { read, write: None, direction: Direction::Stay }
}

/// A range is one column, so the symbols in it get none.
fn symbols_with_columns(machine: &Machine) -> Vec<Symbol> {
    let reads = machine.rules.iter().filter_map(|rule| rule.label.read());
    let ranges: Vec<&Read> = reads.filter(|read| matches!(read, Read::Range(..))).collect();
    let mut symbols = if ranges.is_empty() {
        machine.readable_symbols()
    } else {
        machine.declared_alphabet.clone()
    };
    symbols.truncate(MAX_SYMBOL_COLUMNS);
    symbols.retain(|symbol| !ranges.iter().any(|range| range.symbols().contains(symbol)));
    symbols
}
