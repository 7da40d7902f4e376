//! A Turing machine as a table of moves, which is what every construction starts from.

use crate::{Direction, Kind, Label, Machine, Names, Pattern, Rule, StateId, Symbol, TapeAction};

/// A Turing machine without wildcards or conventions. It starts in [`Self::START`], accepts on
/// entering [`Self::ACCEPT`], and rejects by having no move.
///
/// A table is *plain* if it has one tape, which has no end.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub states: Vec<String>,
    pub symbols: Vec<Symbol>,
    pub inputs: Vec<Symbol>,
    pub tapes: usize,
    pub one_way: bool,
    pub moves: Vec<Move>,
}

/// A rule of a [`Table`]. Its states are indices into the table's.
#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    pub from: usize,
    pub to: usize,
    /// There is one for each tape.
    pub actions: Vec<Action>,
}

/// What a move does on one tape. Its symbols are indices into the table's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Action {
    pub read: usize,
    pub write: usize,
    pub direction: Direction,
}

impl Action {
    pub fn new(read: usize, write: usize, direction: Direction) -> Self {
        Self { read, write, direction }
    }

    /// Makes an action that reads `symbol` and leaves it there.
    pub fn keeping(symbol: usize, direction: Direction) -> Self {
        Self::new(symbol, symbol, direction)
    }
}

impl Table {
    /// The index of the start state.
    pub const START: usize = 0;
    /// The index of the accepting state.
    pub const ACCEPT: usize = 1;
    /// The index of the blank symbol.
    pub const BLANK: usize = 0;

    /// Returns the index of `symbol`, if the table has it.
    pub fn index_of(&self, symbol: &Symbol) -> Option<usize> {
        self.symbols.iter().position(|known| known == symbol)
    }

    /// Adds a state with a free name that is like `name`, and returns its index.
    pub(super) fn add_state(&mut self, name: &str) -> usize {
        let name = Names::besides(self.states.iter().map(String::as_str)).like(name);
        self.states.push(name);
        self.states.len() - 1
    }

    /// Adds a symbol with a free name that is like `name`, and returns its index.
    pub(super) fn add_symbol(&mut self, name: &str) -> usize {
        let name = Names::besides(self.symbols.iter().map(Symbol::as_str)).like(name);
        self.symbols.push(name.as_str().into());
        self.symbols.len() - 1
    }

    /// Adds a move that acts on the first tape, and needs all the others to be blank.
    pub(super) fn add_move(&mut self, from: usize, action: Action, to: usize) {
        let mut actions = vec![Action::keeping(Self::BLANK, Direction::Stay); self.tapes];
        actions[0] = action;
        self.moves.push(Move { from, to, actions });
    }

    /// Returns the action as a machine's rule holds it.
    pub(super) fn tape_action(&self, Action { read, write, direction }: Action) -> TapeAction {
        TapeAction {
            read: Pattern::Is(self.symbols[read].clone()),
            write: (write != read).then(|| self.symbols[write].clone()),
            direction,
        }
    }

    /// Returns an action that moves on over any symbol but the `stops`.
    pub(super) fn skipping(&self, stops: &[usize], direction: Direction) -> TapeAction {
        let stops = stops.iter().map(|&stop| self.symbols[stop].clone()).collect();
        TapeAction { read: Pattern::Except(stops), write: None, direction }
    }

    /// Returns the machine whose states and rules have the indices of the table's states and moves.
    pub fn to_machine(&self) -> Machine {
        let mut machine = Machine::new(Kind::Tm);
        machine.conventions.blank = self.symbols[Self::BLANK].clone();
        machine.conventions.tapes = self.tapes;
        machine.conventions.one_way = self.one_way;
        machine.declared_alphabet.clone_from(&self.inputs);
        machine.declared_work_alphabet = self.symbols_to_declare(self.symbols.clone());

        for name in &self.states {
            machine.add_state(name);
        }
        machine.states[Self::START].start = true;
        machine.states[Self::ACCEPT].accepting = true;

        for Move { from, to, actions } in &self.moves {
            let actions = actions.iter().map(|&action| self.tape_action(action)).collect();
            machine.rules.push(tape_rule(*from, actions, *to));
        }
        machine
    }

    /// Keeps the work symbols of several characters, which a text would otherwise read as words.
    pub(super) fn symbols_to_declare(&self, mut symbols: Vec<Symbol>) -> Vec<Symbol> {
        symbols.retain(|symbol| symbol.as_char().is_none() && !self.inputs.contains(symbol));
        symbols
    }
}

/// Makes a machine's rule between the states with these indices.
pub(super) fn tape_rule(from: usize, actions: Vec<TapeAction>, to: usize) -> Rule {
    Rule { from: StateId(from as u32), to: StateId(to as u32), label: Label::Tape(actions) }
}
