//! Converts between a [`Machine`], whose rules read words and ranges, and an [`Nfa`].

use std::cell::LazyCell;

use super::ids::Letter;
use super::nfa::{Move, Nfa, letters_by_symbol};
use crate::{Kind, Label, Machine, Names, Read, Rule, StateId};

/// A run of so many characters is written as a range. Fewer are as easy to read one by one.
const MIN_RANGE_LENGTH: usize = 5;

/// What a rule reads, and where it leads.
pub(super) struct Arrow {
    pub read: Read,
    pub to: StateId,
}

/// The machine's states keep their ids. A rule that reads several symbols becomes a chain of new
/// states.
impl From<&Machine> for Nfa {
    fn from(machine: &Machine) -> Self {
        let alphabet = machine.input_alphabet();
        let letter_of = letters_by_symbol(&alphabet);
        let mut nfa = Self::without_moves(alphabet.clone(), machine.states.clone());
        // Most machines need no new state, and a large one has many names to collect.
        let mut names =
            LazyCell::new(|| Names::besides(machine.states.iter().map(|state| &*state.name)));
        let mut letters = Vec::new();
        for rule in &machine.rules {
            match rule.label.read() {
                Some(Read::Word(word)) => {
                    letters.clear();
                    letters.extend(word.iter().map(|symbol| letter_of[symbol]));
                    nfa.add_path(rule.from, &letters, rule.to, &mut || names.numbered("m"));
                }
                Some(range) => {
                    for symbol in range.symbols() {
                        nfa.add_move(rule.from, letter_of[&symbol], rule.to);
                    }
                }
                None => {}
            }
        }
        nfa.tidy()
    }
}

impl Nfa {
    /// Makes a machine with the same states. `kind` is that of a DFA or an NFA.
    pub fn to_machine(&self, kind: Kind) -> Machine {
        let mut machine = Machine::new(kind);
        machine.states.clone_from(&self.states);
        for from in self.state_ids() {
            for Arrow { read, to } in self.arrows(from) {
                machine.rules.push(Rule { from, to, label: Label::Finite(read) });
            }
        }
        if machine.input_alphabet() != self.alphabet {
            machine.declared_alphabet.clone_from(&self.alphabet);
        }
        machine
    }

    /// Returns a state's moves by target, with long runs of characters as ranges.
    pub(super) fn arrows(&self, state: StateId) -> Vec<Arrow> {
        let mut moves = self.moves[state].clone();
        moves.sort_unstable_by_key(|step| (step.to, step.letter));
        let mut arrows = Vec::new();
        for run in moves.chunk_by(|step, next| self.continues_range(*step, *next)) {
            let to = run[0].to;
            if run.len() >= MIN_RANGE_LENGTH
                && let Some(first) = self.range_character(run[0].letter)
                && let Some(last) = self.range_character(run[run.len() - 1].letter)
            {
                arrows.push(Arrow { read: Read::Range(first, last), to });
                continue;
            }
            for step in run {
                arrows.push(Arrow { read: Read::Word(self.spell([step.letter])), to });
            }
        }
        arrows
    }

    fn continues_range(&self, step: Move, next: Move) -> bool {
        if step.to != next.to {
            return false;
        }
        match (self.range_character(step.letter), self.range_character(next.letter)) {
            (Some(before), Some(after)) => u32::from(before) + 1 == u32::from(after),
            _ => false,
        }
    }

    /// Returns the letter's character, if it is one that a range can hold.
    fn range_character(&self, letter: Letter) -> Option<char> {
        self.symbol(letter)?.as_char().filter(char::is_ascii_alphanumeric)
    }
}
