//! Reads the label of a Turing machine's transition.
//!
//! JFLAP writes `~` for any symbol or for no change, `!a` for any symbol but a, and `a,b}w` for a
//! or b, which is then stored in the variable w. Writing w writes what is stored there.

use deltastar_core::{Direction, Pattern, StateId, Symbol, TapeAction};
use roxmltree::Node;

use crate::import::jflap::graph::Transition;
use crate::import::jflap::xml::{children, place_of, text_of};
use crate::problem::{Fault, Parsed, cited, fault};

const WILDCARD: &str = "~";

pub(super) struct Tapes {
    pub count: usize,
    pub blank: Symbol,
}

pub(super) struct Move {
    pub to: StateId,
    /// The action on each tape, of which there is at least one.
    pub actions: Vec<TapeAction>,
    /// The variable that takes the symbol which is read.
    pub stores_in: Option<Symbol>,
}

/// Returns a transition's move, or one for each symbol that its variable can take.
pub(super) fn read_moves<'a>(
    transition: &Transition<'_, 'a>,
    tapes: &Tapes,
) -> Parsed<'a, Vec<Move>> {
    let label = LabelReader { node: transition.node, blank: &tapes.blank };
    if tapes.count == 1
        && let Some((choices, variable)) = label.field("read", 1).rsplit_once('}')
        && !choices.is_empty()
    {
        return label.storing_moves(choices, variable, transition.to);
    }
    let mut actions = Vec::new();
    for tape in 1..=tapes.count {
        actions.push(label.action(label.pattern(tape)?, tape)?);
    }
    Ok(vec![Move { to: transition.to, actions, stores_in: None }])
}

/// Reads the fields of one transition. Tapes are numbered from 1.
struct LabelReader<'t, 'a> {
    node: Node<'t, 'a>,
    blank: &'t Symbol,
}

impl<'a> LabelReader<'_, 'a> {
    /// Returns the text of a tape's `read`, `write` or `move`.
    fn field(&self, name: &'static str, tape: usize) -> String {
        let is_for_tape = |field: &Node| match field.attribute("tape") {
            Some(number) => number.trim().parse() == Ok(tape),
            None => tape == 1,
        };
        children(self.node, name).find(is_for_tape).map(text_of).unwrap_or_default()
    }

    fn storing_moves(&self, choices: &str, variable: &str, to: StateId) -> Parsed<'a, Vec<Move>> {
        let choices: Vec<Symbol> =
            choices.split(',').map(|choice| self.symbol(choice)).collect::<Parsed<_>>()?;
        let variable = self.symbol(variable)?;
        let action = self.action(Pattern::ANY, 1)?;
        let mut moves = Vec::new();
        for choice in choices {
            let actions = vec![TapeAction { read: Pattern::Is(choice), ..action.clone() }];
            moves.push(Move { to, actions, stores_in: Some(variable.clone()) });
        }
        Ok(moves)
    }

    fn pattern(&self, tape: usize) -> Parsed<'a, Pattern> {
        let text = self.field("read", tape);
        if text == WILDCARD {
            return Ok(Pattern::ANY);
        }
        Ok(match text.strip_prefix('!') {
            Some(excluded) => Pattern::Except(vec![self.symbol(excluded)?]),
            None => Pattern::Is(self.symbol(&text)?),
        })
    }

    /// Returns what the transition does on a tape after it has read `read` there.
    fn action(&self, read: Pattern, tape: usize) -> Parsed<'a, TapeAction> {
        // A transition between blocks only looks at the tape.
        if self.node.attribute("block") == Some("true") {
            return Ok(TapeAction { read, write: None, direction: Direction::Stay });
        }
        let direction = match self.field("move", tape).trim() {
            "L" => Direction::Left,
            "R" | "" => Direction::Right,
            "S" => Direction::Stay,
            other => return Err(self.bad_field(other, "a move")),
        };
        let write = match self.field("write", tape).as_str() {
            WILDCARD => None,
            text => Some(self.symbol(text)?),
        };
        Ok(TapeAction { read, write, direction })
    }

    /// Reads a symbol. JFLAP saves the blank as no text at all.
    fn symbol(&self, text: &str) -> Parsed<'a, Symbol> {
        match text.chars().count() {
            0 => Ok(self.blank.clone()),
            1 => Ok(text.into()),
            _ => Err(self.bad_field(text, "one symbol")),
        }
    }

    fn bad_field(&self, text: &str, expected: &str) -> Fault<'a> {
        let message = format!("{} is not {expected}.", cited(text));
        fault(place_of(self.node), message, "Mend the transition in JFLAP.")
    }
}
