//! Sets words, sets of states, expressions and rules in the reader's notation.

use super::{Notation, Prose, Typesetter, split_subscript};
use crate::grammar::{Grammar, Item, Production};
use crate::regular::{Letter, Nfa, Spelling, Term};
use crate::{Kind, Machine, Read, Symbol, math};

/// In a sentence, longer words and sets are cut short.
const LONGEST: usize = 60;

pub struct MathFormatter {
    pub notation: Notation,
    nothing: Machine,
}

impl MathFormatter {
    pub fn new(notation: Notation) -> Self {
        Self { notation, nothing: Machine::new(Kind::Nfa) }
    }

    fn text(&self) -> Typesetter<'_> {
        Typesetter::new(&self.nothing, self.notation)
    }

    pub fn empty(&self) -> Prose {
        self.text().empty_word()
    }

    pub fn blank(&self, own: &Symbol) -> Prose {
        let mut machine = Machine::new(Kind::Tm);
        machine.conventions.blank = own.clone();
        Typesetter::new(&machine, self.notation).blank()
    }

    pub fn symbol(&self, symbol: &Symbol) -> Prose {
        self.text().mention(symbol)
    }

    pub fn word(&self, word: &[Symbol]) -> Prose {
        let shown = self.text().word(&word[..word.len().min(LONGEST)]);
        if word.len() > LONGEST { math!("{}…", shown) } else { shown }
    }

    /// The boxes of a strip.
    pub fn cells(&self, word: &[Symbol]) -> Vec<Prose> {
        if word.is_empty() {
            vec![self.empty()]
        } else {
            word.chunks(1).map(|one| self.word(one)).collect()
        }
    }

    pub fn letter(&self, nfa: &Nfa, letter: Letter) -> Prose {
        nfa.alphabet.get(letter as usize).map_or_else(|| self.empty(), |symbol| self.symbol(symbol))
    }

    pub fn letters(&self, nfa: &Nfa) -> Vec<Prose> {
        nfa.alphabet.iter().map(|symbol| self.symbol(symbol)).collect()
    }

    fn spelled(&self, term: &Term, write: fn(&Term, &Spelling) -> Prose) -> Prose {
        let letter = |read: &Read| match read {
            Read::Word(word) if word[0].as_str().contains(['|', '+', '*', '?', '(', ')', '∪']) => {
                Prose::math(format!("‘{}’", word[0]))
            }
            _ => self.text().read(read),
        };
        let union = format!(" {} ", self.notation.union);
        write(
            term,
            &Spelling {
                union: &union,
                gap: if term.is_wordy() { " " } else { "" },
                empty_word: self.notation.empty_word,
                letter: &letter,
                is_typed: false,
            },
        )
    }

    pub fn term(&self, term: &Term) -> Prose {
        self.spelled(term, Term::write)
    }

    /// In brackets if it is a union.
    pub fn factor(&self, term: &Term) -> Prose {
        self.spelled(term, Term::write_as_factor)
    }

    /// A formula that is written with `+` and `ε`, and perhaps a condition after " if ".
    pub fn identity(&self, text: &str) -> Prose {
        let text = text
            .replace(" + ", &format!(" {} ", self.notation.union))
            .replace('ε', &self.notation.empty_word.to_string());
        let Some((law, condition)) = text.split_once(" if ") else { return Prose::math(text) };
        let words = condition.split(' ').map(|word| {
            if word.len() > 3 && word.is_ascii() { word.into() } else { Prose::math(word) }
        });
        crate::prose!("{} if {}", Prose::math(law), Prose::join(words, &" ".into()))
    }

    /// A line in set-builder form, with its simple exponents raised and its signs as in print.
    pub fn set_builder(&self, line: &str) -> Prose {
        let signs = [
            ("!=", "≠"),
            ("<=", "≤"),
            (">=", "≥"),
            (" in ", " ∈ "),
            ("sqrt", "√"),
            ("^n", "ⁿ"),
            ("^i", "ⁱ"),
            ("^j", "ʲ"),
            ("^k", "ᵏ"),
            ("^m", "ᵐ"),
            ("^p", "ᵖ"),
            ("^R", "ᴿ"),
            ("^2", "²"),
        ];
        let line = signs
            .into_iter()
            .fold(line.to_owned(), |line, (typed, sign)| line.replace(typed, sign));
        let is_prose = |word: &str| {
            ["or", "and", "not", "is", "prime", "even", "odd", "mod", "alphabet:"].contains(&word)
        };
        Prose::join(
            line.split(' ')
                .map(|word| if is_prose(word) { word.into() } else { Prose::math(word) }),
            &Prose::math(" "),
        )
    }

    pub fn item(&self, item: &Item) -> Prose {
        match item {
            Item::Variable(name) => variable(name),
            Item::Terminal(symbol) if symbol.as_str() == "|" => Prose::math("‘|’"),
            Item::Terminal(symbol) => self.text().symbol(symbol),
        }
    }

    /// A sentential form.
    pub fn form(&self, items: &[Item]) -> Prose {
        let is_wordy = |item: &Item| {
            let name = item.symbol().as_str();
            split_subscript(name.trim_end_matches('\'')).0.chars().nth(1).is_some()
                && !name.starts_with('[')
        };
        let gap = Prose::math(if items.iter().any(is_wordy) { " " } else { "" });
        if items.is_empty() {
            self.empty()
        } else {
            Prose::join(items.iter().map(|item| self.item(item)), &gap)
        }
    }

    /// A line for each left side.
    pub fn grammar(&self, grammar: &Grammar) -> Vec<Prose> {
        let mut rows =
            indexmap::IndexMap::<&[Item], Vec<Prose>, rustc_hash::FxBuildHasher>::default();
        grammar
            .productions
            .iter()
            .for_each(|rule| rows.entry(&rule.left).or_default().push(self.form(&rule.right)));
        rows.into_iter()
            .map(|(left, rights)| {
                math!("{} → {}", self.form(left), Prose::join(rights, &Prose::math(" | ")))
            })
            .collect()
    }

    pub fn rule(&self, rule: &Production) -> Prose {
        math!("{} → {}", self.form(&rule.left), self.form(&rule.right))
    }
}

pub fn variable(name: &Symbol) -> Prose {
    Prose::name(name.as_str())
}

pub fn state(nfa: &Nfa, state: u32) -> Prose {
    Prose::name(&*nfa.states[state as usize].name)
}

/// With an arrow for the start and a star for acceptance, as in a table.
pub fn marked_state(nfa: &Nfa, id: u32) -> Prose {
    let own = &nfa.states[id as usize];
    math!(
        "{}{}{}",
        Prose::math(if own.start { "→" } else { "" }),
        Prose::math(if own.accepting { "∗" } else { "" }),
        state(nfa, id)
    )
}

pub fn states(nfa: &Nfa, ids: impl IntoIterator<Item = u32>) -> Prose {
    Prose::list(ids.into_iter().map(|id| state(nfa, id)))
}

pub fn set(members: impl IntoIterator<Item = Prose>) -> Prose {
    let mut members = members.into_iter();
    let shown = Vec::from_iter(members.by_ref().take(LONGEST));
    Typesetter::set(shown.into_iter().chain(members.next().map(|_| Prose::math("…"))))
}

pub fn state_set(nfa: &Nfa, ids: &[u32]) -> Prose {
    set(ids.iter().map(|&id| state(nfa, id)))
}

pub fn counted(number: usize, noun: &str) -> String {
    super::counted(number as u64, noun)
}

/// The first for one thing, and the second for any other number.
pub fn agreeing(number: usize, one: &'static str, many: &'static str) -> &'static str {
    if number == 1 { one } else { many }
}
