//! Sets a machine's symbols, states, labels and configurations in a notation.

use super::{Notation, Prose};
use crate::{
    Direction, Excerpt, Frame, Kind, Label, Machine, Pattern, Read, RuleId, StateId, Symbol,
    TapeView,
};

pub struct Typesetter<'a> {
    pub(crate) machine: &'a Machine,
    notation: Notation,
    /// What stands for the blank, unless that would look like another symbol of the machine.
    blank: Option<char>,
    /// What the first so many rules show in place of their labels.
    pub captions: &'a [Prose],
}

impl<'a> Typesetter<'a> {
    pub fn new(machine: &'a Machine, notation: Notation) -> Self {
        let wanted = notation.blank.or((machine.conventions.blank.as_str() == "_").then_some('□'));
        let blank = wanted.filter(|&sign| {
            machine.kind.has_tape() && !machine.work_alphabet().contains(&sign.into())
        });
        Self { machine, notation, blank, captions: &[] }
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
        if members.is_empty() { Prose::math("∅") } else { Prose::formula("{{}}", vec![members]) }
    }

    pub fn state_set(&self, ids: &[StateId]) -> Prose {
        const MOST: usize = 24;
        let shown = ids.iter().take(MOST).map(|&id| self.state(id));
        Self::set(shown.chain((ids.len() > MOST).then(|| Prose::math("…"))))
    }

    pub fn symbol(&self, symbol: &Symbol) -> Prose {
        match (symbol.as_str(), self.blank) {
            (_, Some(sign)) if *symbol == self.machine.conventions.blank => Prose::math(sign),
            (" ", _) => Prose::math("␣"),
            (text @ ("ε" | "ϵ" | "λ" | "Λ"), _) => Prose::math(format!("‘{text}’")),
            (text, _) if text.contains(char::is_control) => {
                Prose::math(text.escape_default().to_string())
            }
            (text, _) if symbol.as_char().is_some() => Prose::math(text),
            (text, _) => Prose::name(text),
        }
    }

    /// A symbol among punctuation, quoted if it could be taken for some.
    pub fn listed(&self, symbol: &Symbol) -> Prose {
        let is_pattern_sign = self.machine.kind.has_tape() && matches!(symbol.as_str(), "~" | "|");
        if symbol.as_str() == "," || is_pattern_sign {
            Prose::math(format!("‘{symbol}’"))
        } else {
            self.symbol(symbol)
        }
    }

    /// A symbol in a sentence, quoted if it could be taken for the sentence's own punctuation.
    pub fn mention(&self, symbol: &Symbol) -> Prose {
        let is_punctuation = matches!(symbol.as_str(), "." | "," | ";" | ":");
        if is_punctuation { Prose::math(format!("‘{symbol}’")) } else { self.symbol(symbol) }
    }

    /// Symbols side by side, spaced if any is a word itself.
    fn symbols(&self, word: &[Symbol], each: fn(&Self, &Symbol) -> Prose) -> Prose {
        let is_wordy =
            |symbol: &Symbol| super::split_subscript(symbol.as_str()).0.chars().nth(1).is_some();
        let gap = Prose::math(if word.iter().any(is_wordy) { " " } else { "" });
        Prose::join(word.iter().map(|symbol| each(self, symbol)), &gap)
    }

    pub fn word(&self, word: &[Symbol]) -> Prose {
        if word.is_empty() { self.empty_word() } else { self.symbols(word, Self::symbol) }
    }

    pub fn field(&self, word: &[Symbol]) -> Prose {
        if word.is_empty() { self.empty_word() } else { self.symbols(word, Self::listed) }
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
            Pattern::Except(others) => Prose::join(
                others.iter().map(|other| Prose::formula("!{}", vec![self.listed(other)])),
                &Prose::default(),
            ),
        }
    }

    pub fn written(&self, write: Option<&Symbol>) -> Prose {
        write.map_or(Prose::math("~"), |symbol| self.listed(symbol))
    }

    pub fn label(&self, label: &Label) -> Prose {
        let style = self.notation.labels;
        match label {
            Label::Finite(read) => self.read(read),
            Label::Mealy { read, output } => {
                Prose::formula("{} / {}", vec![self.read(read), self.field(output)])
            }
            Label::Stack { read, pop, push } => Prose::formula(
                style.stack_template(),
                vec![self.read(read), self.field(pop), self.field(push)],
            ),
            Label::Tape(actions) => {
                let actions = actions.iter().map(|action| {
                    let direction =
                        Prose::math(match (style.draws_moves_as_arrows(), action.direction) {
                            (true, Direction::Left) => "←",
                            (true, Direction::Right) => "→",
                            (_, direction) => direction.letter(),
                        });
                    let read = self.pattern(&action.read);
                    match (&action.write, &action.read) {
                        (None, _) if style == super::LabelStyle::Arrow => {
                            Prose::formula("{} → {}", vec![read, direction])
                        }
                        (None, Pattern::Is(_)) => Prose::formula(
                            style.tape_template(),
                            vec![read.clone(), read, direction],
                        ),
                        (write, _) => Prose::formula(
                            style.tape_template(),
                            vec![read, self.written(write.as_ref()), direction],
                        ),
                    }
                });
                Prose::join(actions, &Prose::math(" | "))
            }
        }
    }

    /// What stands on a rule's arrow.
    pub fn caption(&self, id: RuleId) -> Prose {
        self.captions
            .get(id.index())
            .cloned()
            .unwrap_or_else(|| self.label(&self.machine[id].label))
    }

    /// What δ is given for this label, besides the state.
    pub fn arguments(&self, label: &Label) -> Prose {
        let read = label.read().map(|read| self.read(read));
        let pop = matches!(label, Label::Stack { .. }).then(|| self.field(label.pop()));
        Prose::commas(
            read.into_iter()
                .chain(pop)
                .chain(label.tapes().iter().map(|action| self.pattern(&action.read))),
        )
    }

    /// `p → q: label`.
    pub fn rule(&self, id: RuleId) -> Prose {
        let rule = &self.machine[id];
        Prose::formula(
            "{} → {}: {}",
            vec![self.state(rule.from), self.state(rule.to), self.label(&rule.label)],
        )
    }

    /// The textbook's instantaneous description: `(q, ab, AZ)`, or `ab[q]ba` for a tape.
    pub fn configuration(&self, frame: &Frame, as_set: bool) -> Prose {
        let state = match frame.states[..] {
            [only] if !as_set => self.state(only),
            _ => self.state_set(&frame.states),
        };
        if self.machine.kind.has_tape() {
            return Prose::join(
                frame.tapes.iter().map(|tape| self.tape(tape, &state)),
                &Prose::math(" | "),
            );
        }
        let input = &frame.input;
        let unread =
            input.symbols.get((frame.read as i64 - input.first) as usize..).unwrap_or_default();
        let mut parts =
            vec![state, elided(false, self.word(unread), input.end() < input.extent.end)];
        if self.machine.kind == Kind::Pda {
            parts.push(self.stack(&frame.stack));
        } else if self.machine.kind.is_transducer() {
            parts.push(elided(frame.output.first > 0, self.word(&frame.output.symbols), false));
        }
        Prose::formula("({})", vec![Prose::commas(parts)])
    }

    /// Top first.
    pub fn stack(&self, stack: &Excerpt) -> Prose {
        let top_first: Vec<_> = stack.symbols.iter().rev().cloned().collect();
        elided(false, self.word(&top_first), stack.first > 0)
    }

    fn tape(&self, TapeView { cells, head, .. }: &TapeView, state: &Prose) -> Prose {
        let blank = &self.machine.conventions.blank;
        let side = |from: i64, to: i64| {
            let symbols: Vec<_> =
                (from..to).map(|position| cells.get(position).unwrap_or(blank).clone()).collect();
            self.symbols(&symbols, Self::symbol)
        };
        // A head far from all content would otherwise list every blank in between.
        let (first, end) =
            if cells.symbols.is_empty() { (*head, *head) } else { (cells.first, cells.end()) };
        let (first, end) = (first.min(*head), end.max(head + 1));
        let has_content = !cells.extent.is_empty();
        let left = elided(has_content && first > cells.extent.start, side(first, *head), false);
        let right = elided(false, side(*head, end), has_content && end < cells.extent.end);
        Prose::formula("{}[{}]{}", vec![left, state.clone(), right])
    }
}

fn elided(before: bool, shown: Prose, after: bool) -> Prose {
    let dots = |cut: bool| Prose::math(if cut { "…" } else { "" });
    Prose::formula("{}{}{}", vec![dots(before), shown, dots(after)])
}
