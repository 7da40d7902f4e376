//! Rules as values of δ: the sides of an equation, which are also the headings and cells of a transition table.

use deltastar_core::{Direction, Kind, Label, Machine, Pattern, Read, Rule, TapeAction};

use super::fields::{Care, Lexicon};
use super::names::{leading_name, means_no_move, read_name, read_names, written_name};
use super::quotes::{cut, cuts, split};
use crate::Problem;
use crate::problem::{Parsed, cited, fault};

/// What δ is given besides the state: a label with its effects left out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Column(Label);

impl Column {
    pub fn of(label: &Label) -> Self {
        Self(match label.clone() {
            finite @ Label::Finite(_) => finite,
            Label::Mealy { read, .. } => Label::Mealy { read, output: Vec::new() },
            Label::Stack { read, pop, .. } => Label::Stack { read, pop, push: Vec::new() },
            Label::Tape(actions) => {
                let only_read = |TapeAction { read, .. }| TapeAction {
                    read,
                    write: None,
                    direction: Direction::Stay,
                };
                Label::Tape(actions.into_iter().map(only_read).collect())
            }
        })
    }

    pub fn label(&self) -> &Label {
        &self.0
    }

    /// A column for each symbol, where that is all δ is given, and then for whatever else the rules read.
    pub fn all(machine: &Machine) -> Vec<Self> {
        let in_range = |symbol: &deltastar_core::Symbol| {
            let covers =
                |read: &Read| matches!(read, Read::Range(..)) && read.symbols().contains(symbol);
            machine.rules.iter().filter_map(|rule| rule.label.read()).any(covers)
        };
        let has_ranges =
            machine.rules.iter().any(|rule| matches!(rule.label.read(), Some(Read::Range(..))));
        let symbols =
            if has_ranges { machine.declared_alphabet.clone() } else { machine.readable_symbols() };
        let usual = symbols
            .into_iter()
            .take(64)
            .filter(|symbol| !has_ranges || !in_range(symbol))
            .filter_map(|symbol| {
                let read = Read::Word(vec![symbol.clone()]);
                Some(Self(match machine.kind {
                    Kind::Dfa | Kind::Nfa | Kind::Moore => Label::Finite(read),
                    Kind::Mealy => Label::Mealy { read, output: Vec::new() },
                    Kind::Tm | Kind::Lba if machine.conventions.tapes == 1 => {
                        Label::Tape(vec![TapeAction {
                            read: Pattern::Is(symbol),
                            write: None,
                            direction: Direction::Stay,
                        }])
                    }
                    _ => return None,
                }))
            });
        let used = machine.rules.iter().map(|rule| Self::of(&rule.label));
        let epsilon = (machine.kind == Kind::Nfa).then_some(Self(Label::Finite(Read::EMPTY)));
        let all: indexmap::IndexSet<_, rustc_hash::FxBuildHasher> =
            usual.chain(used).chain(epsilon).collect();
        all.into_iter().collect()
    }
}

impl Lexicon {
    /// The fields of what δ is given besides the state.
    pub(super) fn arguments<'a>(&self, text: &'a str) -> Parsed<'a, Vec<&'a str>> {
        let arguments = match self.kind {
            Kind::Pda => {
                if cut(text, &[","]).is_some() {
                    split(text, ',')
                } else {
                    split(text, '/')
                }
            }
            Kind::Tm | Kind::Lba if text != "," => split(text, ','),
            _ => vec![text],
        };
        if self.kind == Kind::Pda && arguments.len() != 2 {
            return Err(fault(
                text,
                "This does not give a symbol to read and one to pop.",
                "Write both, as in “a, Z”.",
            ));
        }
        Ok(arguments)
    }

    /// The moves that a value of δ stands for, each with the name of its target.
    pub(super) fn moves<'a>(
        &self,
        arguments: &[&'a str],
        value: &'a str,
        is_state: &dyn Fn(&str) -> bool,
    ) -> Parsed<'a, Vec<(String, Label)>> {
        let mut moves = Vec::new();
        let mut add = |target: String, fields: &[&'a str]| {
            moves.extend(self.labels(fields)?.into_iter().map(|label| (target.clone(), label)));
            Ok(())
        };
        if matches!(self.kind, Kind::Dfa | Kind::Nfa | Kind::Moore) {
            read_names(value, is_state)?
                .into_iter()
                .try_for_each(|target| add(target, arguments))?;
            return Ok(moves);
        }
        for tuple in tuples(value) {
            let (target, effects) = match leading_name(tuple) {
                (_, None) if self.kind == Kind::Mealy => {
                    cut(tuple, &["/"]).map_or((tuple, None), |(a, b)| (a, Some(b)))
                }
                parts => parts,
            };
            let effects = effects.map(|effects| split(effects, ',')).unwrap_or_default();
            let count = arguments.len();
            let fields = match self.kind {
                Kind::Mealy | Kind::Pda if effects.len() == 1 => [arguments, &effects].concat(),
                Kind::Tm | Kind::Lba if effects.len() == 2 * count => (0..count)
                    .flat_map(|tape| [arguments[tape], effects[tape], effects[count + tape]])
                    .collect(),
                _ => {
                    let (parts, sample) = self.value_shape(count);
                    return Err(fault(
                        tuple,
                        format!("{} does not give {parts}.", cited(tuple)),
                        format!("Write it like “{sample}”."),
                    ));
                }
            };
            add(read_name(target)?, &fields)?;
        }
        Ok(moves)
    }

    /// What a cell of the table holds, and an example.
    pub fn value_shape(&self, tapes: usize) -> (&'static str, String) {
        match self.kind {
            Kind::Dfa | Kind::Moore => ("the next state", "q1".to_owned()),
            Kind::Nfa => ("the next states", "q1, q2".to_owned()),
            Kind::Mealy => ("the next state and the output", "q1, 0".to_owned()),
            Kind::Pda => ("the next state and what to push", "q1, AZ".to_owned()),
            Kind::Tm | Kind::Lba => (
                "the next state, what to write and the move",
                format!("q1{}{}", ", x".repeat(tapes), ", R".repeat(tapes)),
            ),
        }
    }

    /// The columns that a heading such as `a`, `a, b` or (for a PDA) `a, Z` stands for.
    pub fn read_columns(&self, heading: &str) -> Result<Vec<Column>, Problem> {
        let columns = || {
            let mut fields = if self.tapes == 1 && self.kind.has_tape() {
                vec![heading.trim()]
            } else {
                self.arguments(heading.trim())?
            };
            if self.kind.has_tape() {
                if fields.len() != self.tapes {
                    return Err(fault(
                        heading,
                        "This does not give a symbol for each tape.",
                        "Separate them with commas.",
                    ));
                }
                fields = fields.into_iter().flat_map(|read| [read, "~", "S"]).collect();
            }
            Ok(self.labels(&fields)?.iter().map(Column::of).collect())
        };
        columns().map_err(|fault| fault.locate(heading))
    }

    pub fn write_heading(&self, column: &Column) -> String {
        Care::least_that(
            |care| self.argument_texts(column, care).join(", "),
            |text| self.read_columns(text).is_ok_and(|columns| columns == [column.clone()]),
        )
    }

    fn argument_texts(&self, column: &Column, care: Care) -> Vec<String> {
        let fields = self.field_texts(&column.0, care).into_iter();
        match self.kind {
            Kind::Tm | Kind::Lba => fields.step_by(3).collect(),
            kind => fields.take(if kind == Kind::Pda { 2 } else { 1 }).collect(),
        }
    }

    pub fn read_cell(
        &self,
        machine: &Machine,
        column: &Column,
        text: &str,
    ) -> Result<Vec<(String, Label)>, Problem> {
        let fields = self.argument_texts(column, Care::Quoted);
        let arguments = Vec::from_iter(fields.iter().map(String::as_str));
        self.moves(&arguments, text.trim(), &|name| machine.state_named(name).is_some())
            .map_err(|fault| fault.locate(text))
    }

    /// `rules` all leave one state under one column.
    pub fn write_cell(&self, machine: &Machine, rules: &[&Rule]) -> String {
        let Some(first) = rules.first() else { return String::new() };
        let tuple = |rule: &Rule, care| {
            let fields = self.field_texts(&rule.label, care);
            let effects: Vec<_> = match &rule.label {
                Label::Finite(_) => Vec::new(),
                Label::Tape(_) => fields
                    .iter()
                    .skip(1)
                    .step_by(3)
                    .chain(fields.iter().skip(2).step_by(3))
                    .cloned()
                    .collect(),
                Label::Mealy { .. } | Label::Stack { .. } => Vec::from_iter(fields.last().cloned()),
            };
            let text = [vec![written_name(&machine[rule.to].name)], effects].concat().join(", ");
            if rules.len() > 1 && !matches!(rule.label, Label::Finite(_)) {
                format!("({text})")
            } else {
                text
            }
        };
        let wanted: Vec<_> =
            rules.iter().map(|rule| (machine[rule.to].name.clone(), rule.label.clone())).collect();
        Care::least_that(
            |care| rules.iter().map(|rule| tuple(rule, care)).collect::<Vec<_>>().join(", "),
            |text| {
                self.read_cell(machine, &Column::of(&first.label), text)
                    .is_ok_and(|moves| moves == wanted)
            },
        )
    }
}

/// The insides of `{(p, A), (q, B)}`, `(p, A)` or `p, A`. Parentheses may be symbols, so they are not counted.
pub(super) fn tuples(value: &str) -> Vec<&str> {
    let braced = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let value = braced.unwrap_or(value).trim();
    let Some(mut rest) = value.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return if means_no_move(value) { Vec::new() } else { vec![value] };
    };
    let mut tuples = Vec::new();
    let next_tuple = |(tuple, after): (_, &'_ str)| {
        let after = after.trim_start();
        let next =
            after.strip_prefix([',', ';']).unwrap_or(after).trim_start().strip_prefix('(')?;
        Some((tuple, next.len()))
    };
    while let Some((tuple, remaining)) = cuts(rest, &[")"]).find_map(next_tuple) {
        tuples.push(tuple);
        rest = &rest[rest.len() - remaining..];
    }
    tuples.push(rest);
    tuples
}
