//! Cook's theorem: clauses that can be satisfied exactly if a plain table accepts a word within so many steps.

use std::ops::Range;

use super::{Cnf, Literal};
use crate::computability::{Action, Table};
use crate::{LimitExceeded, SizeLimit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Each row has one state, one head and one symbol in each cell.
    Shape,
    Start,
    /// Each row but the last picks one move, unless it accepts.
    Choice,
    Effect,
    /// A cell away from the head stays as it is, and so does a row that accepts.
    Rest,
    Accept,
}

pub struct Tableau {
    pub cnf: Cnf,
    /// With the places of their clauses.
    pub families: Vec<(Family, Range<usize>)>,
    pub steps: usize,
    /// The input starts in column `steps`, so that no head falls off.
    pub width: usize,
    /// The numbers of states, symbols and moves.
    sizes: [usize; 3],
}

#[derive(Debug, PartialEq)]
pub struct Row {
    pub state: usize,
    pub head: usize,
    pub cells: Vec<usize>,
    pub next_move: Option<usize>,
}

impl Tableau {
    /// The word is given by the places of its symbols.
    pub fn new(
        table: &Table,
        word: &[usize],
        steps: usize,
        size_limit: SizeLimit,
    ) -> Result<Self, LimitExceeded> {
        let (width, sizes) = (
            steps + word.len().max(steps + 1),
            [table.states.len(), table.symbols.len(), table.moves.len()],
        );
        let per_row =
            sizes[0].pow(2) + sizes[2].pow(2) + width * (width + sizes[1].pow(2) + 3 * sizes[2]);
        size_limit.allow(per_row.saturating_mul(steps + 1) / 2, "clauses")?;
        let mut tableau = Self { cnf: Cnf::default(), families: Vec::new(), steps, width, sizes };
        for row in 0..=steps {
            let names = &mut tableau.cnf.names;
            names.extend((0..sizes[0]).map(|state| format!("Q_{row}.{}", state + 1)));
            names.extend((0..width).map(|column| format!("H_{row}.{column}")));
            names.extend(
                (0..width * sizes[1])
                    .map(|place| format!("C_{row}.{}.{}", place / sizes[1], place % sizes[1] + 1)),
            );
            names.extend(
                (0..sizes[2]).filter(|_| row < steps).map(|own| format!("M_{row}.{}", own + 1)),
            );
        }
        for family in [
            Family::Shape,
            Family::Start,
            Family::Choice,
            Family::Effect,
            Family::Rest,
            Family::Accept,
        ] {
            let (first, clauses) =
                (tableau.cnf.clauses.len(), tableau.clauses(family, table, word));
            tableau.cnf.clauses.extend(clauses);
            tableau.families.push((family, first..tableau.cnf.clauses.len()));
        }
        Ok(tableau)
    }

    fn state(&self, row: usize, state: usize) -> Literal {
        Literal(
            row * (self.sizes[0] + self.width * (1 + self.sizes[1]) + self.sizes[2]) + state,
            true,
        )
    }

    fn head(&self, row: usize, column: usize) -> Literal {
        self.state(row, self.sizes[0] + column)
    }

    fn cell(&self, row: usize, column: usize, symbol: usize) -> Literal {
        self.head(row, self.width + column * self.sizes[1] + symbol)
    }

    fn choice(&self, row: usize, own: usize) -> Literal {
        self.cell(row, self.width, own)
    }

    fn clauses(&self, family: Family, table: &Table, word: &[usize]) -> Vec<Vec<Literal>> {
        let (mut all, columns) = (Vec::new(), 0..self.width);
        let exactly_one = |literals: Vec<Literal>| {
            let pairs = literals
                .iter()
                .enumerate()
                .flat_map(|(place, &a)| literals[place + 1..].iter().map(move |&b| vec![!a, !b]));
            Vec::from_iter([literals.clone()].into_iter().chain(pairs))
        };
        for row in 0..=self.steps {
            let (accepts, next) = (self.state(row, Table::ACCEPT), row + 1);
            match family {
                Family::Shape => {
                    all.extend(exactly_one(
                        (0..self.sizes[0]).map(|state| self.state(row, state)).collect(),
                    ));
                    all.extend(exactly_one(
                        columns.clone().map(|column| self.head(row, column)).collect(),
                    ));
                    all.extend(columns.clone().flat_map(|column| {
                        exactly_one(
                            (0..self.sizes[1])
                                .map(|symbol| self.cell(row, column, symbol))
                                .collect(),
                        )
                    }));
                }
                Family::Start if row == 0 => {
                    let cells = columns.clone().map(|column| {
                        self.cell(
                            0,
                            column,
                            column
                                .checked_sub(self.steps)
                                .and_then(|place| word.get(place))
                                .map_or(0, |own| *own),
                        )
                    });
                    all.extend(
                        [self.state(0, 0), self.head(0, self.steps)]
                            .into_iter()
                            .chain(cells)
                            .map(|literal| vec![literal]),
                    );
                }
                Family::Accept if row == self.steps => all.push(vec![accepts]),
                Family::Choice if row < self.steps => all.extend(exactly_one(
                    (0..self.sizes[2]).map(|own| self.choice(row, own)).chain([accepts]).collect(),
                )),
                Family::Effect if row < self.steps => {
                    for (number, own) in table.moves.iter().enumerate() {
                        let (unless, Action { read, write, direction }) =
                            (!self.choice(row, number), own.actions[0]);
                        all.extend([
                            vec![unless, self.state(row, own.from)],
                            vec![unless, self.state(next, own.to)],
                        ]);
                        for column in columns.clone() {
                            let target = column
                                .checked_add_signed(direction.offset().into())
                                .filter(|target| columns.contains(target));
                            let effects = [
                                Some(self.cell(row, column, read)),
                                Some(self.cell(next, column, write)),
                                target.map(|target| self.head(next, target)),
                            ];
                            all.extend(effects.map(|effect| {
                                [unless, !self.head(row, column)]
                                    .into_iter()
                                    .chain(effect)
                                    .collect()
                            }));
                        }
                    }
                }
                Family::Rest if row < self.steps => {
                    for column in columns.clone() {
                        let stays = |unless| {
                            (0..self.sizes[1]).map(move |symbol| {
                                vec![
                                    unless,
                                    !self.cell(row, column, symbol),
                                    self.cell(next, column, symbol),
                                ]
                            })
                        };
                        all.extend(stays(self.head(row, column)).chain(stays(!accepts)));
                        all.push(vec![!accepts, !self.head(row, column), self.head(next, column)]);
                    }
                    all.push(vec![!accepts, self.state(next, Table::ACCEPT)]);
                }
                _ => {}
            }
        }
        all
    }

    /// The run that a satisfying assignment spells.
    pub fn rows(&self, assignment: &[bool]) -> Vec<Row> {
        let which = |count: usize, literal: &dyn Fn(usize) -> Literal| {
            (0..count).find(|&own| literal(own).holds(assignment))
        };
        let row = |row: usize| Row {
            state: which(self.sizes[0], &|state| self.state(row, state)).unwrap_or(0),
            head: which(self.width, &|column| self.head(row, column)).unwrap_or(0),
            cells: (0..self.width)
                .map(|column| {
                    which(self.sizes[1], &|symbol| self.cell(row, column, symbol)).unwrap_or(0)
                })
                .collect(),
            next_move: which(if row < self.steps { self.sizes[2] } else { 0 }, &|own| {
                self.choice(row, own)
            }),
        };
        (0..=self.steps).map(row).collect()
    }
}
