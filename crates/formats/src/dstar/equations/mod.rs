//! Rules as values of δ: the sides of an equation, which are also the headings and cells of a
//! transition table.

mod column;

use deltastar_core::{Kind, Label, Machine, Rule};

pub use self::column::Column;
use super::fields::{Lexicon, Spelling, TAPE_FIELDS, WILDCARD};
use super::names::{leading_name, means_no_move, read_name, read_names, written_name};
use super::quotes::{cut, cuts, enclosed, split};
use crate::Problem;
use crate::problem::{Parsed, cited, fault};

/// A move is the name of its target, which may be no state yet, and its label.
type Move = (String, Label);

impl Lexicon {
    /// Cuts what δ is given besides the state into its fields.
    pub(super) fn split_arguments<'a>(&self, text: &'a str) -> Parsed<'a, Vec<&'a str>> {
        match self.kind {
            Kind::Pda => {
                let separator = if cut(text, &[","]).is_some() { ',' } else { '/' };
                let arguments = split(text, separator);
                if arguments.len() != 2 {
                    let message = "This does not give a symbol to read and one to pop.";
                    return Err(fault(text, message, "Write both, as in “a, Z”."));
                }
                Ok(arguments)
            }
            Kind::Tm | Kind::Lba if text != "," => Ok(split(text, ',')),
            _ => Ok(vec![text]),
        }
    }

    /// Returns the moves that a value of δ stands for.
    pub(super) fn read_moves<'a>(
        &self,
        arguments: &[&'a str],
        value: &'a str,
        is_state: &dyn Fn(&str) -> bool,
    ) -> Parsed<'a, Vec<Move>> {
        let mut moves = Vec::new();
        if matches!(self.kind, Kind::Dfa | Kind::Nfa | Kind::Moore) {
            for target in read_names(value, is_state)? {
                self.add_moves(&mut moves, &target, arguments)?;
            }
            return Ok(moves);
        }
        for tuple in tuples(value) {
            let (target, effects) = self.split_tuple(tuple);
            let Some(fields) = self.merge_fields(arguments, &effects) else {
                let (parts, sample) = self.value_shape(arguments.len());
                let message = format!("{} does not give {parts}.", cited(tuple));
                return Err(fault(tuple, message, format!("Write it like “{sample}”.")));
            };
            self.add_moves(&mut moves, &read_name(target)?, &fields)?;
        }
        Ok(moves)
    }

    fn add_moves<'a>(
        &self,
        moves: &mut Vec<Move>,
        target: &str,
        fields: &[&'a str],
    ) -> Parsed<'a, ()> {
        for label in self.labels_from_fields(fields)? {
            moves.push((target.to_owned(), label));
        }
        Ok(())
    }

    /// Cuts `q, x, R`, or a Mealy machine's `q/0`, into the target and the effects.
    fn split_tuple<'a>(&self, tuple: &'a str) -> (&'a str, Vec<&'a str>) {
        let (target, effects) = leading_name(tuple);
        if let Some(effects) = effects {
            return (target, split(effects, ','));
        }
        if self.kind != Kind::Mealy {
            return (target, Vec::new());
        }
        match cut(tuple, &["/"]) {
            Some((target, output)) => (target, split(output, ',')),
            None => (tuple, Vec::new()),
        }
    }

    /// Returns the fields of a label, or `None` if the effects are too many or too few.
    fn merge_fields<'a>(&self, arguments: &[&'a str], effects: &[&'a str]) -> Option<Vec<&'a str>> {
        if !self.kind.has_tape() {
            return (effects.len() == 1).then(|| [arguments, effects].concat());
        }
        // A value gives the writes on all tapes, and then all the moves.
        let tapes = arguments.len();
        if effects.len() != 2 * tapes {
            return None;
        }
        let (writes, directions) = effects.split_at(tapes);
        let mut fields = Vec::new();
        for tape in 0..tapes {
            fields.extend([arguments[tape], writes[tape], directions[tape]]);
        }
        Some(fields)
    }

    /// Returns a phrase for what a cell of the table holds, and an example.
    pub fn value_shape(&self, tapes: usize) -> (&'static str, String) {
        match self.kind {
            Kind::Dfa | Kind::Moore => ("the next state", "q1".to_owned()),
            Kind::Nfa => ("the next states", "q1, q2".to_owned()),
            Kind::Mealy => ("the next state and the output", "q1, 0".to_owned()),
            Kind::Pda => ("the next state and what to push", "q1, AZ".to_owned()),
            Kind::Tm | Kind::Lba => {
                let sample = format!("q1{}{}", ", x".repeat(tapes), ", R".repeat(tapes));
                ("the next state, what to write and the move", sample)
            }
        }
    }

    /// Returns the columns that a heading such as `a`, `a, b` or (for a PDA) `a, Z` stands for.
    pub fn read_columns(&self, heading: &str) -> Result<Vec<Column>, Problem> {
        let fields = self.heading_fields(heading).map_err(|fault| fault.locate(heading))?;
        let labels = self.labels_from_fields(&fields).map_err(|fault| fault.locate(heading))?;
        Ok(labels.iter().map(Column::of).collect())
    }

    /// Returns the fields of a label that reads what the heading says, and has no effect.
    fn heading_fields<'a>(&self, heading: &'a str) -> Parsed<'a, Vec<&'a str>> {
        let text = heading.trim();
        if !self.kind.has_tape() {
            return self.split_arguments(text);
        }
        // On a single tape, commas part alternatives rather than tapes.
        let reads = if self.tapes == 1 { vec![text] } else { self.split_arguments(text)? };
        if reads.len() != self.tapes {
            let message = "This does not give a symbol for each tape.";
            return Err(fault(heading, message, "Separate them with commas."));
        }
        Ok(reads.into_iter().flat_map(|read| [read, WILDCARD, "S"]).collect())
    }

    pub fn write_heading(&self, column: &Column) -> String {
        Spelling::plainest(
            |spelling| self.argument_texts(column, spelling).join(", "),
            |text| self.read_columns(text).is_ok_and(|again| again == std::slice::from_ref(column)),
        )
    }

    fn argument_texts(&self, column: &Column, spelling: Spelling) -> Vec<String> {
        let fields = self.field_texts(column.label(), spelling).into_iter();
        match self.kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore | Kind::Mealy => fields.take(1).collect(),
            Kind::Pda => fields.take(2).collect(),
            Kind::Tm | Kind::Lba => fields.step_by(TAPE_FIELDS.len()).collect(),
        }
    }

    /// Returns the moves that a cell stands for, each as the name of its target and its label.
    pub fn read_cell(
        &self,
        machine: &Machine,
        column: &Column,
        text: &str,
    ) -> Result<Vec<Move>, Problem> {
        let argument_texts = self.argument_texts(column, Spelling::Quoted);
        let arguments: Vec<_> = argument_texts.iter().map(String::as_str).collect();
        let is_state = |name: &str| machine.state_named(name).is_some();
        self.read_moves(&arguments, text.trim(), &is_state).map_err(|fault| fault.locate(text))
    }

    /// Writes the cell for `rules`, which all leave one state under one column.
    pub fn write_cell(&self, machine: &Machine, rules: &[&Rule]) -> String {
        let Some(first) = rules.first() else { return String::new() };
        let column = Column::of(&first.label);
        let moves: Vec<Move> =
            rules.iter().map(|rule| (machine[rule.to].name.clone(), rule.label.clone())).collect();
        Spelling::plainest(
            |spelling| self.value_text(&moves, spelling),
            |text| self.read_cell(machine, &column, text).is_ok_and(|again| again == moves),
        )
    }

    fn value_text(&self, moves: &[Move], spelling: Spelling) -> String {
        let mut tuples = Vec::new();
        for (target, label) in moves {
            let mut parts = vec![written_name(target)];
            parts.extend(self.effect_texts(label, spelling));
            let tuple = parts.join(", ");
            let needs_parentheses = moves.len() > 1 && parts.len() > 1;
            tuples.push(if needs_parentheses { format!("({tuple})") } else { tuple });
        }
        tuples.join(", ")
    }

    fn effect_texts(&self, label: &Label, spelling: Spelling) -> Vec<String> {
        match label {
            Label::Finite(_) => Vec::new(),
            Label::Mealy { .. } | Label::Stack { .. } => {
                let mut fields = self.field_texts(label, spelling);
                fields.split_off(fields.len() - 1)
            }
            Label::Tape(actions) => {
                let mut writes = Vec::new();
                let mut directions = Vec::new();
                for action in actions {
                    let [_, write, direction] = self.action_texts(action, spelling);
                    writes.push(write);
                    directions.push(direction);
                }
                [writes, directions].concat()
            }
        }
    }
}

/// Returns the insides of the tuples in `{(p, A), (q, B)}`, `(p, A)` or `p, A`.
pub(super) fn tuples(value: &str) -> Vec<&str> {
    let value = enclosed(value, '{', '}').unwrap_or(value).trim();
    let Some(mut rest) = enclosed(value, '(', ')') else {
        return if means_no_move(value) { Vec::new() } else { vec![value] };
    };
    let mut tuples = Vec::new();
    while let Some((tuple, after)) = cut_between_tuples(rest) {
        tuples.push(tuple);
        rest = after;
    }
    tuples.push(rest);
    tuples
}

/// Cuts at the first `), (`. Parentheses may be symbols, so they are not counted.
fn cut_between_tuples(text: &str) -> Option<(&str, &str)> {
    for (tuple, after) in cuts(text, &[")"]) {
        let after = after.trim_start();
        let after = after.strip_prefix([',', ';']).unwrap_or(after);
        if let Some(next) = after.trim_start().strip_prefix('(') {
            return Some((tuple, next));
        }
    }
    None
}
