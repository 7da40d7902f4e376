//! Sets a machine's symbols, states and labels in a notation.

use super::{LabelStyle, Notation, Prose, split_subscript};
use crate::{Direction, Label, Machine, Pattern, Read, RuleId, StateId, Symbol, TapeAction, math};

/// A larger set of states ends in an ellipsis.
const MAX_STATES_IN_SET: usize = 24;

pub struct Typesetter<'a> {
    pub(crate) machine: &'a Machine,
    notation: Notation,
    /// The sign that stands for the blank, unless it would look like a symbol of the machine.
    blank_sign: Option<char>,
    /// The first rules show these in place of their labels.
    pub captions: &'a [Prose],
}

impl<'a> Typesetter<'a> {
    pub fn new(machine: &'a Machine, notation: Notation) -> Self {
        let wanted_sign = match notation.blank {
            None if machine.conventions.blank.as_str() == "_" => Some('□'),
            chosen => chosen,
        };
        let blank_sign = wanted_sign.filter(|&sign| {
            machine.kind.has_tape() && !machine.work_alphabet().contains(&sign.into())
        });
        Self { machine, notation, blank_sign, captions: &[] }
    }

    pub fn empty_word(&self) -> Prose {
        Prose::math(self.notation.empty_word)
    }

    pub fn blank(&self) -> Prose {
        self.symbol(&self.machine.conventions.blank)
    }

    pub fn state(&self, id: StateId) -> Prose {
        Prose::name(&*self.machine[id].name)
    }

    pub fn states(&self, ids: &[StateId]) -> Prose {
        Prose::list(ids.iter().map(|&id| self.state(id)))
    }

    pub fn set(members: impl IntoIterator<Item = Prose>) -> Prose {
        let members = Prose::commas(members);
        if members.is_empty() { Prose::math("∅") } else { math!("{{}}", members) }
    }

    pub fn state_set(&self, ids: &[StateId]) -> Prose {
        let mut members: Vec<_> =
            ids.iter().take(MAX_STATES_IN_SET).map(|&id| self.state(id)).collect();
        if ids.len() > MAX_STATES_IN_SET {
            members.push(Prose::math("…"));
        }
        Self::set(members)
    }

    /// Sets a symbol so that it can be seen, and cannot be taken for the empty word.
    pub fn symbol(&self, symbol: &Symbol) -> Prose {
        if let Some(sign) = self.blank_sign
            && *symbol == self.machine.conventions.blank
        {
            return Prose::math(sign);
        }
        match symbol.as_str() {
            " " => Prose::math("␣"),
            "ε" | "ϵ" | "λ" | "Λ" => quoted(symbol),
            text if text.contains(char::is_control) => {
                Prose::math(text.escape_default().to_string())
            }
            text if symbol.as_char().is_some() => Prose::math(text),
            text => Prose::name(text),
        }
    }

    /// Sets a symbol in a label or a set, quoted if it could be taken for their punctuation.
    pub fn listed(&self, symbol: &Symbol) -> Prose {
        match symbol.as_str() {
            "," => quoted(symbol),
            "~" | "|" if self.machine.kind.has_tape() => quoted(symbol),
            _ => self.symbol(symbol),
        }
    }

    /// Sets a symbol in a sentence, quoted if it could be taken for the sentence's punctuation.
    pub fn mention(&self, symbol: &Symbol) -> Prose {
        match symbol.as_str() {
            "." | "," | ";" | ":" => quoted(symbol),
            _ => self.symbol(symbol),
        }
    }

    /// Sets symbols in a row, with spaces between them if any is a word itself.
    pub(super) fn side_by_side(
        &self,
        symbols: &[Symbol],
        set_symbol: fn(&Self, &Symbol) -> Prose,
    ) -> Prose {
        let gap = Prose::math(if symbols.iter().any(has_several_letters) { " " } else { "" });
        Prose::join(symbols.iter().map(|symbol| set_symbol(self, symbol)), &gap)
    }

    pub fn word(&self, word: &[Symbol]) -> Prose {
        if word.is_empty() { self.empty_word() } else { self.side_by_side(word, Self::symbol) }
    }

    /// Sets a word as one field of a label.
    pub fn field(&self, word: &[Symbol]) -> Prose {
        if word.is_empty() { self.empty_word() } else { self.side_by_side(word, Self::listed) }
    }

    pub fn read(&self, read: &Read) -> Prose {
        match read {
            Read::Word(word) => self.field(word),
            Read::Range(first, last) => Prose::math(format!("[{first}–{last}]")),
        }
    }

    pub fn pattern(&self, pattern: &Pattern) -> Prose {
        match pattern {
            Pattern::Is(symbol) => self.listed(symbol),
            Pattern::Except(others) if others.is_empty() => Prose::math("~"),
            Pattern::Except(others) => {
                let exceptions = others.iter().map(|other| math!("!{}", self.listed(other)));
                Prose::join(exceptions, &Prose::default())
            }
        }
    }

    /// Sets the symbol that is written, or `~` if the cell is left as it is.
    pub fn written(&self, write: Option<&Symbol>) -> Prose {
        match write {
            Some(symbol) => self.listed(symbol),
            None => Prose::math("~"),
        }
    }

    /// Sets the symbol that an action leaves in its cell, or `~` if that depends on the cell.
    pub(super) fn left_in_cell(&self, action: &TapeAction) -> Prose {
        match (&action.write, &action.read) {
            (None, Pattern::Is(kept)) => self.listed(kept),
            (write, _) => self.written(write.as_ref()),
        }
    }

    pub fn label(&self, label: &Label) -> Prose {
        match label {
            Label::Finite(read) => self.read(read),
            Label::Mealy { read, output } => math!("{} / {}", self.read(read), self.field(output)),
            Label::Stack { read, pop, push } => {
                let template = self.notation.labels.stack_template();
                math!(template, self.read(read), self.field(pop), self.field(push))
            }
            Label::Tape(actions) => {
                let actions = actions.iter().map(|action| self.tape_action(action));
                Prose::join(actions, &Prose::math(" | "))
            }
        }
    }

    fn tape_action(&self, action: &TapeAction) -> Prose {
        let style = self.notation.labels;
        let read = self.pattern(&action.read);
        let direction = Prose::math(match action.direction {
            Direction::Left if style.draws_moves_as_arrows() => "←",
            Direction::Right if style.draws_moves_as_arrows() => "→",
            direction => direction.letter(),
        });
        // Only this style has a short form for an action that writes nothing.
        if style == LabelStyle::Arrow && action.write.is_none() {
            return math!("{} → {}", read, direction);
        }
        math!(style.tape_template(), read, self.left_in_cell(action), direction)
    }

    /// Returns what stands on a rule's arrow.
    pub fn caption(&self, id: RuleId) -> Prose {
        match self.captions.get(id.index()) {
            Some(caption) => caption.clone(),
            None => self.label(&self.machine[id].label),
        }
    }

    /// Returns what δ is given for this label, besides the state.
    pub fn arguments(&self, label: &Label) -> Prose {
        match label {
            Label::Finite(read) | Label::Mealy { read, .. } => self.read(read),
            Label::Stack { read, pop, .. } => Prose::commas([self.read(read), self.field(pop)]),
            Label::Tape(actions) => {
                Prose::commas(actions.iter().map(|action| self.pattern(&action.read)))
            }
        }
    }

    /// Sets a rule as `p → q: label`.
    pub fn rule(&self, id: RuleId) -> Prose {
        let rule = &self.machine[id];
        math!("{} → {}: {}", self.state(rule.from), self.state(rule.to), self.label(&rule.label))
    }
}

fn quoted(symbol: &Symbol) -> Prose {
    Prose::math(format!("‘{symbol}’"))
}

/// Returns whether a symbol has more than one character, apart from its subscript.
fn has_several_letters(symbol: &Symbol) -> bool {
    let (base, _) = split_subscript(symbol.as_str());
    base.chars().nth(1).is_some()
}
