//! Says in words what a label does, so that its author can check it.

use super::{Prose, Typesetter};
use crate::{Direction, Label, Pattern, Read, Symbol, TapeAction, prose};

/// Only this many symbols of a word are spelled out, which is enough to show how it was split.
const MAX_SYMBOLS_SPELLED: usize = 12;

impl Typesetter<'_> {
    /// Returns what a label says. A later choice of a finite automaton needs no verb.
    pub fn label_in_words(&self, label: &Label, is_later_choice: bool) -> Prose {
        match label {
            Label::Finite(read) if is_later_choice => self.read_in_words(read),
            Label::Finite(read) => prose!("reads {}", self.read_in_words(read)),
            Label::Mealy { read, output } => {
                prose!("reads {} and writes {}", self.read_in_words(read), self.word(output))
            }
            Label::Stack { read, pop, push } => prose!(
                "reads {}, pops {} and pushes {}",
                self.read_in_words(read),
                if pop.is_empty() { "nothing".into() } else { self.one_by_one(pop) },
                self.push_in_words(push),
            ),
            Label::Tape(actions) => {
                let actions = actions.iter().map(|action| self.action_in_words(action));
                Prose::join(actions, &" | ".into())
            }
        }
    }

    fn read_in_words(&self, read: &Read) -> Prose {
        match read {
            Read::Word(word) if word.is_empty() => prose!("nothing ({})", self.empty_word()),
            Read::Word(word) => self.one_by_one(word),
            Read::Range(first, last) => {
                prose!("any of {} to {}", Prose::math(*first), Prose::math(*last))
            }
        }
    }

    fn one_by_one(&self, word: &[Symbol]) -> Prose {
        let symbols = word.iter().take(MAX_SYMBOLS_SPELLED).map(|symbol| self.mention(symbol));
        Prose::join(symbols, &" then ".into())
    }

    fn push_in_words(&self, push: &[Symbol]) -> Prose {
        match push {
            [] => "nothing".into(),
            [_] => self.word(push),
            [top, ..] => prose!("{} with {} on top", self.word(push), self.mention(top)),
        }
    }

    fn action_in_words(&self, action: &TapeAction) -> Prose {
        let read = match &action.read {
            Pattern::Is(symbol) => self.cell_in_words(symbol),
            Pattern::Except(others) if others.is_empty() => "anything".into(),
            Pattern::Except(others) => {
                let others = others.iter().map(|symbol| self.cell_in_words(symbol));
                prose!("anything but {}", Prose::list(others))
            }
        };
        let write = match &action.write {
            Some(symbol) => prose!("writes {}", self.cell_in_words(symbol)),
            None => "leaves it".into(),
        };
        let movement = match action.direction {
            Direction::Left => "moves left",
            Direction::Right => "moves right",
            Direction::Stay => "stays",
        };
        prose!("reads {}, {} and {}", read, write, movement)
    }

    fn cell_in_words(&self, symbol: &Symbol) -> Prose {
        let is_blank = *symbol == self.machine.conventions.blank;
        if is_blank { "a blank".into() } else { self.mention(symbol) }
    }
}
