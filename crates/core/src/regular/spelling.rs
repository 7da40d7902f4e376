//! Writes an expression's tree with as few brackets as it needs.

use super::term::{Shape, Term};
use crate::Read;
use crate::describe::{Prose, raised};

/// How the signs of an expression are written.
pub struct Spelling<'a> {
    pub union: &'a str,
    /// This stands between the parts of a concatenation.
    pub gap: &'a str,
    pub empty_word: char,
    pub letter: &'a dyn Fn(&Read) -> Prose,
    /// Whether exponents are typed with `^` rather than raised.
    pub is_typed: bool,
}

/// How tightly an operation binds, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Union,
    Concatenation,
    Suffix,
    Atom,
}

impl Precedence {
    fn of(shape: &Shape) -> Self {
        match shape {
            Shape::Union(_) => Self::Union,
            Shape::Concatenation(_) => Self::Concatenation,
            Shape::Star(_) | Shape::Plus(_) | Shape::Optional(_) | Shape::Power(..) => Self::Suffix,
            Shape::Nothing | Shape::Empty | Shape::Letter(_) | Shape::Any => Self::Atom,
        }
    }

    fn tighter(self) -> Self {
        match self {
            Self::Union => Self::Concatenation,
            Self::Concatenation => Self::Suffix,
            Self::Suffix | Self::Atom => Self::Atom,
        }
    }
}

impl Term {
    pub fn write(&self, spelling: &Spelling) -> Prose {
        let mut prose = Prose::default();
        spelling.append(self, Precedence::Union, &mut prose);
        prose
    }

    /// Works like [`Self::write`], and puts a union in brackets.
    pub fn write_as_factor(&self, spelling: &Spelling) -> Prose {
        let mut prose = Prose::default();
        spelling.append(self, Precedence::Concatenation, &mut prose);
        prose
    }
}

impl Spelling<'_> {
    /// Appends `term`, in brackets if it binds less tightly than `context`.
    fn append(&self, term: &Term, context: Precedence, prose: &mut Prose) {
        let shape = term.shape();
        let precedence = Precedence::of(shape);
        let separator = if precedence == Precedence::Union { self.union } else { self.gap };
        if precedence < context {
            prose.push(Prose::math("("));
        }
        for (index, part) in shape.parts().iter().enumerate() {
            if index > 0 {
                prose.push(Prose::math(separator));
            }
            self.append(part, precedence.tighter(), prose);
        }
        prose.push(self.sign(shape));
        if precedence < context {
            prose.push(Prose::math(")"));
        }
    }

    /// Returns what follows the parts of `shape`, which for an atom is all of it.
    fn sign(&self, shape: &Shape) -> Prose {
        match shape {
            Shape::Letter(read) => (self.letter)(read),
            Shape::Nothing => Prose::math("∅"),
            Shape::Empty => Prose::math(self.empty_word),
            Shape::Any => Prose::math("Σ"),
            Shape::Union(_) | Shape::Concatenation(_) => Prose::default(),
            Shape::Star(_) => Prose::math("*"),
            Shape::Plus(_) if self.is_typed => Prose::math("^+"),
            Shape::Plus(_) => Prose::math("⁺"),
            Shape::Optional(_) => Prose::math("?"),
            Shape::Power(_, times) if self.is_typed => Prose::math(format!("^{{{times}}}")),
            Shape::Power(_, times) => Prose::math(raised(*times)),
        }
    }
}
