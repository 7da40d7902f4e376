//! Sets words, sets of states, expressions and rules in the reader's notation.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Notation, Prose, Typesetter, split_subscript};
use crate::grammar::{Grammar, Item, Production};
use crate::regular::{Letter, Nfa, Spelling, Term};
use crate::{Kind, Machine, Read, StateId, Symbol, math, prose};

/// A word or a set shows so many symbols or members, so that it fits in a sentence.
const MAX_SHOWN: usize = 60;

/// A symbol with one of these in it is quoted in an expression.
const OPERATOR_SIGNS: [char; 7] = ['|', '+', '*', '?', '(', ')', '∪'];

/// In the condition of an identity, a word of so many ASCII letters is English.
const MIN_ENGLISH_WORD_LENGTH: usize = 4;

/// What is typed in set-builder form, and how it is printed.
const SET_BUILDER_SIGNS: [(&str, &str); 13] = [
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

/// The words of set-builder form that are set as text.
const SET_BUILDER_WORDS: [&str; 9] =
    ["or", "and", "not", "is", "prime", "even", "odd", "mod", "alphabet:"];

/// Sets the mathematics that belongs to no one machine.
pub struct MathFormatter {
    pub notation: Notation,
    /// A typesetter needs a machine, and takes only its conventions from this one.
    empty_machine: Machine,
}

impl MathFormatter {
    pub fn new(notation: Notation) -> Self {
        Self { notation, empty_machine: Machine::new(Kind::Nfa) }
    }

    fn typesetter(&self) -> Typesetter<'_> {
        Typesetter::new(&self.empty_machine, self.notation)
    }

    /// Sets the empty word.
    pub fn empty(&self) -> Prose {
        self.typesetter().empty_word()
    }

    /// Sets the blank of a machine that uses `blank` for it.
    pub fn blank(&self, blank: &Symbol) -> Prose {
        let mut machine = Machine::new(Kind::Tm);
        machine.conventions.blank = blank.clone();
        Typesetter::new(&machine, self.notation).blank()
    }

    pub fn symbol(&self, symbol: &Symbol) -> Prose {
        self.typesetter().mention(symbol)
    }

    /// Sets a word, and cuts a long one short.
    pub fn word(&self, word: &[Symbol]) -> Prose {
        if word.len() > MAX_SHOWN {
            math!("{}…", self.typesetter().word(&word[..MAX_SHOWN]))
        } else {
            self.typesetter().word(word)
        }
    }

    /// Sets a word as the boxes of a strip.
    pub fn cells(&self, word: &[Symbol]) -> Vec<Prose> {
        if word.is_empty() {
            return vec![self.empty()];
        }
        word.iter().map(|symbol| self.word(std::slice::from_ref(symbol))).collect()
    }

    pub fn letter(&self, nfa: &Nfa, letter: Letter) -> Prose {
        match nfa.symbol(letter) {
            Some(symbol) => self.symbol(symbol),
            None => self.empty(),
        }
    }

    /// Sets each symbol of the automaton's alphabet.
    pub fn letters(&self, nfa: &Nfa) -> Vec<Prose> {
        nfa.alphabet.iter().map(|symbol| self.symbol(symbol)).collect()
    }

    pub fn term(&self, term: &Term) -> Prose {
        self.spell(term, Term::write)
    }

    /// Works like [`Self::term`], and puts a union in brackets.
    pub fn factor(&self, term: &Term) -> Prose {
        self.spell(term, Term::write_as_factor)
    }

    fn spell(&self, term: &Term, write: fn(&Term, &Spelling) -> Prose) -> Prose {
        let letter = |read: &Read| match read {
            Read::Word(word) if word[0].as_str().contains(OPERATOR_SIGNS) => {
                Prose::math(format!("‘{}’", word[0]))
            }
            _ => self.typesetter().read(read),
        };
        let spelling = Spelling {
            union: &self.union_sign(),
            gap: if term.has_long_symbols() { " " } else { "" },
            empty_word: self.notation.empty_word,
            letter: &letter,
            is_typed: false,
        };
        write(term, &spelling)
    }

    fn union_sign(&self) -> String {
        format!(" {} ", self.notation.union)
    }

    /// Joins `parts` with the sign of union.
    pub fn union_of(&self, parts: impl IntoIterator<Item = Prose>) -> Prose {
        Prose::join(parts, &Prose::math(self.union_sign()))
    }

    /// Sets a formula that is written with `+` and `ε`, and perhaps a condition after " if ".
    pub fn identity(&self, text: &str) -> Prose {
        let text = text.replace(" + ", &self.union_sign());
        let text = text.replace('ε', &self.notation.empty_word.to_string());
        let Some((law, condition)) = text.split_once(" if ") else { return Prose::math(text) };
        let is_english = |word: &str| word.len() >= MIN_ENGLISH_WORD_LENGTH && word.is_ascii();
        let words = condition.split(' ').map(|word| text_or_math(word, is_english));
        prose!("{} if {}", Prose::math(law), Prose::join(words, &" ".into()))
    }

    /// Sets a line in set-builder form, with its simple exponents raised and its signs as in print.
    pub fn set_builder(&self, line: &str) -> Prose {
        let mut line = line.to_owned();
        for (typed, printed) in SET_BUILDER_SIGNS {
            line = line.replace(typed, printed);
        }
        let is_english = |word: &str| SET_BUILDER_WORDS.contains(&word);
        let words = line.split(' ').map(|word| text_or_math(word, is_english));
        Prose::join(words, &Prose::math(" "))
    }

    pub fn item(&self, item: &Item) -> Prose {
        match item {
            Item::Variable(name) => variable(name),
            Item::Terminal(symbol) if symbol.as_str() == "|" => Prose::math("‘|’"),
            Item::Terminal(symbol) => self.typesetter().symbol(symbol),
        }
    }

    /// Sets a sentential form, with spaces if its items would otherwise run together.
    pub fn form(&self, items: &[Item]) -> Prose {
        if items.is_empty() {
            return self.empty();
        }
        let gap = if items.iter().any(needs_space) { " " } else { "" };
        Prose::join(items.iter().map(|item| self.item(item)), &Prose::math(gap))
    }

    /// Sets a line for each left side, with all its right sides.
    pub fn grammar(&self, grammar: &Grammar) -> Vec<Prose> {
        let mut right_sides = IndexMap::<&[Item], Vec<Prose>, FxBuildHasher>::default();
        for rule in &grammar.productions {
            right_sides.entry(&rule.left).or_default().push(self.form(&rule.right));
        }
        let mut lines = Vec::new();
        for (left, rights) in right_sides {
            lines.push(math!("{} → {}", self.form(left), Prose::join(rights, &Prose::math(" | "))));
        }
        lines
    }

    pub fn rule(&self, rule: &Production) -> Prose {
        math!("{} → {}", self.form(&rule.left), self.form(&rule.right))
    }
}

fn text_or_math(word: &str, is_text: impl Fn(&str) -> bool) -> Prose {
    if is_text(word) { word.into() } else { Prose::math(word) }
}

/// Returns whether an item is several letters wide, apart from a subscript, primes or brackets.
fn needs_space(item: &Item) -> bool {
    let name = item.symbol().as_str();
    let (base, _) = split_subscript(name.trim_end_matches('\''));
    base.chars().count() > 1 && !name.starts_with('[')
}

pub fn variable(name: &Symbol) -> Prose {
    Prose::name(name.as_str())
}

pub fn state(nfa: &Nfa, id: StateId) -> Prose {
    Prose::name(nfa[id].name.as_str())
}

/// Sets a state as in a table, with an arrow for a start and a star for acceptance.
pub fn marked_state(nfa: &Nfa, id: StateId) -> Prose {
    let arrow = if nfa[id].start { "→" } else { "" };
    let star = if nfa[id].accepting { "∗" } else { "" };
    math!("{}{}{}", Prose::math(arrow), Prose::math(star), state(nfa, id))
}

/// Lists states in a sentence.
pub fn states(nfa: &Nfa, ids: impl IntoIterator<Item = StateId>) -> Prose {
    Prose::list(ids.into_iter().map(|id| state(nfa, id)))
}

/// Sets a set in braces, and cuts a large one short.
pub fn set(members: impl IntoIterator<Item = Prose>) -> Prose {
    let mut members = members.into_iter();
    let mut shown: Vec<_> = members.by_ref().take(MAX_SHOWN).collect();
    if members.next().is_some() {
        shown.push(Prose::math("…"));
    }
    Typesetter::set(shown)
}

pub fn state_set(nfa: &Nfa, ids: &[StateId]) -> Prose {
    set(ids.iter().map(|&id| state(nfa, id)))
}

/// Writes a number with its noun, such as `1 state` or `2 states`.
pub fn counted(number: usize, noun: &str) -> String {
    super::counted(number as u64, noun)
}

/// Returns `one` for the number 1, and `many` for any other.
pub fn agreeing(number: usize, one: &'static str, many: &'static str) -> &'static str {
    if number == 1 { one } else { many }
}
