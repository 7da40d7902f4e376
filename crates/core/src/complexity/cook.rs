//! Cook's theorem: clauses that can be satisfied exactly if a plain table accepts a word within so
//! many steps.
//!
//! **Idea.** A run fills a *tableau*, with a configuration in each row. Variables say for each row
//! which state it is in, where its head is, what each cell holds and which move it makes. Each
//! [`Family`] of clauses then states one thing that makes the rows a run that accepts.
//!
//! **Source.** Cook, "The Complexity of Theorem-Proving Procedures" (1971). The variables and the
//! families are close to those in Garey and Johnson, *Computers and Intractability* (1979), section
//! 2.6, with a variable for each move added, so that the machine may guess.
//!
//! **Cost.** For a fixed machine and t steps, there are O(t²) variables and O(t³) clauses. The cube
//! comes from forbidding each pair of places for the head.

use std::ops::Range;

use super::cnf::{Cnf, Literal};
use crate::computability::{Action, Table};
use crate::{LimitExceeded, SizeLimit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Each row has one state, one head and one symbol in each cell.
    Shape,
    /// The first row is the start configuration.
    Start,
    /// Each row but the last picks one move, unless it accepts.
    Choice,
    /// The move fits its row, and gives the next row its state, its symbol and its head.
    Effect,
    /// A cell away from the head stays as it is, and so does a row that accepts.
    Rest,
    /// The last row accepts.
    Accept,
}

pub struct Tableau {
    pub cnf: Cnf,
    /// Each family, with the indices of its clauses.
    pub families: Vec<(Family, Range<usize>)>,
    /// The columns that hold the word in the first row.
    pub word_columns: Range<usize>,
    variables: Variables,
}

/// A configuration, by the indices of its state and symbols in the table.
#[derive(Debug, PartialEq)]
pub struct Row {
    pub state: usize,
    pub head: usize,
    pub cells: Vec<usize>,
    /// The move that it makes, unless it accepts.
    pub next_move: Option<usize>,
}

impl Family {
    const ALL: [Self; 6] =
        [Self::Shape, Self::Start, Self::Choice, Self::Effect, Self::Rest, Self::Accept];
}

impl Tableau {
    /// Makes the clauses. The word is given by the indices of its symbols.
    pub fn new(
        table: &Table,
        word: &[usize],
        steps: usize,
        size_limit: SizeLimit,
    ) -> Result<Self, LimitExceeded> {
        // The head has room for all the steps on either side of where it starts.
        let word_columns = steps..steps + word.len();
        let variables = Variables {
            steps,
            width: steps + word.len().max(steps + 1),
            state_count: table.states.len(),
            symbol_count: table.symbols.len(),
            move_count: table.moves.len(),
        };
        size_limit.allow(variables.estimated_clauses(), "clauses")?;

        let mut writer = ClauseWriter { variables, clauses: Vec::new() };
        let mut families = Vec::new();
        for family in Family::ALL {
            let first = writer.clauses.len();
            match family {
                Family::Shape => writer.add_shape(),
                Family::Start => writer.add_start(word, word_columns.start),
                Family::Choice => writer.add_choice(),
                Family::Effect => writer.add_effect(table),
                Family::Rest => writer.add_rest(),
                Family::Accept => writer.clauses.push(vec![variables.accepts(steps)]),
            }
            families.push((family, first..writer.clauses.len()));
        }
        let cnf = Cnf { names: variables.names(), clauses: writer.clauses };
        Ok(Self { cnf, families, word_columns, variables })
    }

    pub fn width(&self) -> usize {
        self.variables.width
    }

    /// Returns the name of the variable that says that `row` makes the move with this index.
    pub fn choice_name(&self, row: usize, index: usize) -> &str {
        &self.cnf.names[self.variables.choice(row, index).variable]
    }

    /// Returns the run that a satisfying assignment spells.
    pub fn rows(&self, assignment: &[bool]) -> Vec<Row> {
        let variables = self.variables;
        let true_one = |options: Vec<Literal>| options.iter().position(|one| one.holds(assignment));
        let mut rows = Vec::new();
        for row in 0..=variables.steps {
            let symbol = |column| true_one(variables.cell_options(row, column)).unwrap_or(0);
            let is_last = row == variables.steps;
            rows.push(Row {
                state: true_one(variables.state_options(row)).unwrap_or(0),
                head: true_one(variables.head_options(row)).unwrap_or(0),
                cells: (0..variables.width).map(symbol).collect(),
                next_move: if is_last { None } else { true_one(variables.choice_options(row)) },
            });
        }
        rows
    }
}

/// Numbers the variables. Each row has those for its state, its head, its cells and its choice of a
/// move, in that order. The last row has no choice.
#[derive(Clone, Copy)]
struct Variables {
    steps: usize,
    width: usize,
    state_count: usize,
    symbol_count: usize,
    move_count: usize,
}

impl Variables {
    fn names(self) -> Vec<String> {
        let mut names = Vec::new();
        for row in 0..=self.steps {
            names.extend((1..=self.state_count).map(|state| format!("Q_{row}.{state}")));
            names.extend((0..self.width).map(|column| format!("H_{row}.{column}")));
            for column in 0..self.width {
                let name = |symbol| format!("C_{row}.{column}.{symbol}");
                names.extend((1..=self.symbol_count).map(name));
            }
            if row < self.steps {
                names.extend((1..=self.move_count).map(|number| format!("M_{row}.{number}")));
            }
        }
        names
    }

    /// Returns about how many clauses there will be. Most forbid a pair of variables.
    fn estimated_clauses(self) -> usize {
        // The squares may not fit in 32 bits.
        let [states, symbols, moves, width] =
            [self.state_count, self.symbol_count, self.move_count, self.width].map(|n| n as u64);
        let per_row = states.pow(2) + moves.pow(2) + width * (width + symbols.pow(2) + 3 * moves);
        let clauses = per_row.saturating_mul(self.steps as u64 + 1) / 2;
        clauses.try_into().unwrap_or(usize::MAX)
    }

    fn in_row(self, row: usize, offset: usize) -> Literal {
        let per_row = self.state_count + self.width * (1 + self.symbol_count) + self.move_count;
        Literal::positive(row * per_row + offset)
    }

    fn state(self, row: usize, state: usize) -> Literal {
        self.in_row(row, state)
    }

    fn accepts(self, row: usize) -> Literal {
        self.state(row, Table::ACCEPT)
    }

    fn head(self, row: usize, column: usize) -> Literal {
        self.in_row(row, self.state_count + column)
    }

    fn cell(self, row: usize, column: usize, symbol: usize) -> Literal {
        self.in_row(row, self.state_count + self.width + column * self.symbol_count + symbol)
    }

    fn choice(self, row: usize, index: usize) -> Literal {
        self.in_row(row, self.state_count + self.width * (1 + self.symbol_count) + index)
    }

    fn state_options(self, row: usize) -> Vec<Literal> {
        (0..self.state_count).map(|state| self.state(row, state)).collect()
    }

    fn head_options(self, row: usize) -> Vec<Literal> {
        (0..self.width).map(|column| self.head(row, column)).collect()
    }

    fn cell_options(self, row: usize, column: usize) -> Vec<Literal> {
        (0..self.symbol_count).map(|symbol| self.cell(row, column, symbol)).collect()
    }

    fn choice_options(self, row: usize) -> Vec<Literal> {
        (0..self.move_count).map(|index| self.choice(row, index)).collect()
    }
}

struct ClauseWriter {
    variables: Variables,
    clauses: Vec<Vec<Literal>>,
}

impl ClauseWriter {
    fn require_exactly_one(&mut self, options: Vec<Literal>) {
        self.clauses.push(options.clone());
        for (index, &option) in options.iter().enumerate() {
            for &other in &options[index + 1..] {
                self.clauses.push(vec![!option, !other]);
            }
        }
    }

    /// Adds the clause that says that the conclusion holds if all the premises do.
    fn imply<const N: usize>(&mut self, premises: [Literal; N], conclusion: Literal) {
        self.clauses.push(premises.iter().map(|&premise| !premise).chain([conclusion]).collect());
    }

    fn add_shape(&mut self) {
        let variables = self.variables;
        for row in 0..=variables.steps {
            self.require_exactly_one(variables.state_options(row));
            self.require_exactly_one(variables.head_options(row));
            for column in 0..variables.width {
                self.require_exactly_one(variables.cell_options(row, column));
            }
        }
    }

    fn add_start(&mut self, word: &[usize], first_column: usize) {
        let variables = self.variables;
        self.clauses.push(vec![variables.state(0, Table::START)]);
        self.clauses.push(vec![variables.head(0, first_column)]);
        let mut cells = vec![Table::BLANK; variables.width];
        cells[first_column..][..word.len()].copy_from_slice(word);
        for (column, symbol) in cells.into_iter().enumerate() {
            self.clauses.push(vec![variables.cell(0, column, symbol)]);
        }
    }

    fn add_choice(&mut self) {
        for row in 0..self.variables.steps {
            let mut options = self.variables.choice_options(row);
            options.push(self.variables.accepts(row));
            self.require_exactly_one(options);
        }
    }

    fn add_effect(&mut self, table: &Table) {
        let variables = self.variables;
        for row in 0..variables.steps {
            for (index, rule) in table.moves.iter().enumerate() {
                let chosen = variables.choice(row, index);
                self.imply([chosen], variables.state(row, rule.from));
                self.imply([chosen], variables.state(row + 1, rule.to));
                for column in 0..variables.width {
                    self.add_action(chosen, rule.actions[0], row, column);
                }
            }
        }
    }

    /// Says what a `chosen` move does if the head is in this column.
    fn add_action(&mut self, chosen: Literal, action: Action, row: usize, column: usize) {
        let variables = self.variables;
        let is_here = variables.head(row, column);
        self.imply([chosen, is_here], variables.cell(row, column, action.read));
        self.imply([chosen, is_here], variables.cell(row + 1, column, action.write));
        match column.checked_add_signed(action.direction.offset().into()) {
            Some(next) if next < variables.width => {
                self.imply([chosen, is_here], variables.head(row + 1, next));
            }
            // No move leads out of the tableau.
            _ => self.clauses.push(vec![!chosen, !is_here]),
        }
    }

    fn add_rest(&mut self) {
        let variables = self.variables;
        for row in 0..variables.steps {
            let accepts = variables.accepts(row);
            for column in 0..variables.width {
                let is_here = variables.head(row, column);
                self.keep_cell_if(!is_here, row, column);
                self.keep_cell_if(accepts, row, column);
                self.imply([accepts, is_here], variables.head(row + 1, column));
            }
            self.imply([accepts], variables.accepts(row + 1));
        }
    }

    fn keep_cell_if(&mut self, condition: Literal, row: usize, column: usize) {
        let variables = self.variables;
        for symbol in 0..variables.symbol_count {
            let holds_now = variables.cell(row, column, symbol);
            self.imply([condition, holds_now], variables.cell(row + 1, column, symbol));
        }
    }
}
