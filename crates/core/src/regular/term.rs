//! A regular expression as a tree whose parts are shared. Its depth is checked, so it is safe to recurse on.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use super::{Expression, Operation};
use crate::describe::{Prose, raised};
use crate::{LimitExceeded, Read, SizeLimit, Symbol};

const DEEPEST: usize = 300;

#[derive(Clone, Debug)]
pub struct Term(Rc<Node>);

#[derive(Debug)]
struct Node {
    shape: Shape,
    weight: usize,
    depth: usize,
    is_nullable: bool,
    hash: u64,
    is_simplest: Cell<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Nothing,
    Empty,
    /// One symbol, or a range.
    Letter(Read),
    Any,
    /// Two or more parts, none of its own kind.
    Union(Vec<Term>),
    Concatenation(Vec<Term>),
    Star(Term),
    Plus(Term),
    Optional(Term),
    Power(Term, usize),
}

/// How the signs of an expression are written.
pub struct Spelling<'a> {
    pub union: &'a str,
    /// Between the parts of a concatenation.
    pub gap: &'a str,
    pub empty_word: char,
    pub letter: &'a dyn Fn(&Read) -> Prose,
    /// Whether exponents are typed with `^` rather than raised.
    pub is_typed: bool,
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.0.shape == other.0.shape)
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Shape {
    pub fn parts(&self) -> &[Term] {
        match self {
            Self::Nothing | Self::Empty | Self::Letter(_) | Self::Any => &[],
            Self::Union(parts) | Self::Concatenation(parts) => parts,
            Self::Star(inner)
            | Self::Plus(inner)
            | Self::Optional(inner)
            | Self::Power(inner, _) => std::slice::from_ref(inner),
        }
    }
}

impl From<Shape> for Term {
    fn from(shape: Shape) -> Self {
        let parts = shape.parts();
        let (own_weight, is_nullable) = match &shape {
            Shape::Nothing => (2, false),
            Shape::Empty => (2, true),
            Shape::Letter(_) | Shape::Any => (3, false),
            Shape::Union(_) => (parts.len() - 1, parts.iter().any(Self::is_nullable)),
            Shape::Concatenation(_) => (0, parts.iter().all(Self::is_nullable)),
            Shape::Star(_) => (1, true),
            Shape::Plus(inner) => (2, inner.is_nullable()),
            Shape::Optional(_) => (2, true),
            Shape::Power(inner, times) => (3, *times == 0 || inner.is_nullable()),
        };
        Self(Rc::new(Node {
            weight: parts.iter().map(Self::weight).fold(own_weight, usize::saturating_add),
            depth: parts.iter().map(|part| part.0.depth).max().unwrap_or(0) + 1,
            hash: rustc_hash::FxBuildHasher.hash_one(&shape),
            is_nullable,
            is_simplest: Cell::new(false),
            shape,
        }))
    }
}

impl Term {
    pub fn of(expression: &Expression) -> Result<Self, LimitExceeded> {
        // A union or a concatenation stays a list while it may still grow, so that a long one takes linear time.
        let mut stack = Vec::<(Operation, Vec<Self>)>::new();
        let close = |(operation, parts): (Operation, Vec<Self>)| {
            if operation == Operation::Union {
                Self::union(parts)
            } else {
                Self::concatenation(parts)
            }
        };
        for operation in &expression.postfix {
            let mut operands = stack.split_off(stack.len() - operation.operands());
            let last = operands.pop().map_or_else(|| Shape::Nothing.into(), close);
            last.check(SizeLimit::new(usize::MAX))?;
            let parts = match (operation, operands.pop()) {
                (_, Some(first)) => {
                    let mut parts =
                        if first.0 == *operation { first.1 } else { vec![close(first)] };
                    parts.push(last);
                    parts
                }
                (Operation::Read(read), _) => vec![Self::read(read)],
                (Operation::Any, _) => vec![Shape::Any.into()],
                (Operation::Star, _) => vec![last.star()],
                (Operation::Plus, _) => vec![Shape::Plus(last).into()],
                (Operation::Optional, _) => vec![Shape::Optional(last).into()],
                (Operation::Power(times), _) => vec![Shape::Power(last, *times).into()],
                _ => vec![last],
            };
            stack.push((operation.clone(), parts));
        }
        Ok(stack.pop().map_or_else(|| Shape::Nothing.into(), close))
    }

    pub fn to_expression(&self, alphabet: &[Symbol]) -> Expression {
        let mut postfix = Vec::new();
        self.append_to(&mut postfix);
        Expression { postfix, declared_alphabet: alphabet.to_vec() }
    }

    fn append_to(&self, postfix: &mut Vec<Operation>) {
        let operation = match self.shape() {
            Shape::Nothing => Operation::Nothing,
            Shape::Empty => Operation::Read(Read::EMPTY),
            Shape::Letter(read) => Operation::Read(read.clone()),
            Shape::Any => Operation::Any,
            Shape::Union(_) => Operation::Union,
            Shape::Concatenation(_) => Operation::Concatenation,
            Shape::Star(_) => Operation::Star,
            Shape::Plus(_) => Operation::Plus,
            Shape::Optional(_) => Operation::Optional,
            Shape::Power(_, times) => Operation::Power(*times),
        };
        for (place, part) in self.shape().parts().iter().enumerate() {
            part.append_to(postfix);
            postfix.extend((place > 0).then(|| operation.clone()));
        }
        postfix.extend((operation.operands() < 2).then_some(operation));
    }

    pub fn read(read: &Read) -> Self {
        match read {
            Read::Word(word) => Self::concatenation(
                word.chunks(1).map(|one| Shape::Letter(Read::Word(one.into())).into()),
            ),
            Read::Range(..) => Shape::Letter(read.clone()).into(),
        }
    }

    pub fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        parts.into_iter().for_each(|part| flat.extend_from_slice(part.alternatives()));
        if flat.len() > 1 {
            Shape::Union(flat).into()
        } else {
            flat.pop().unwrap_or_else(|| Shape::Nothing.into())
        }
    }

    pub fn concatenation(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        parts.into_iter().for_each(|part| flat.extend_from_slice(part.factors()));
        if flat.len() > 1 {
            Shape::Concatenation(flat).into()
        } else {
            flat.pop().unwrap_or_else(|| Shape::Empty.into())
        }
    }

    #[must_use]
    pub fn star(&self) -> Self {
        Shape::Star(self.clone()).into()
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn alternatives(&self) -> &[Self] {
        if let Shape::Union(parts) = self.shape() { parts } else { std::slice::from_ref(self) }
    }

    pub fn factors(&self) -> &[Self] {
        if let Shape::Concatenation(parts) = self.shape() {
            parts
        } else {
            std::slice::from_ref(self)
        }
    }

    /// About three for each symbol. Every simplification lowers it.
    pub fn weight(&self) -> usize {
        self.0.weight
    }

    /// Whether any of its symbols has several characters.
    pub fn is_wordy(&self) -> bool {
        match self.shape() {
            Shape::Letter(Read::Word(word)) => word[0].as_char().is_none(),
            shape => shape.parts().iter().any(Self::is_wordy),
        }
    }

    pub fn is_nullable(&self) -> bool {
        self.0.is_nullable
    }

    pub(super) fn is_simplest(&self) -> &Cell<bool> {
        &self.0.is_simplest
    }

    pub fn check(&self, size_limit: SizeLimit) -> Result<(), LimitExceeded> {
        if self.0.depth > DEEPEST {
            return Err(LimitExceeded { max: DEEPEST, unit: "levels of nesting", is_fixed: true });
        }
        size_limit.allow(self.weight() / 3, "symbols")
    }

    /// With one part replaced.
    #[must_use]
    pub(super) fn with_part(&self, place: usize, part: Self) -> Self {
        let parts = self
            .shape()
            .parts()
            .iter()
            .enumerate()
            .map(|(own, old)| if own == place { &part } else { old })
            .cloned();
        match self.shape() {
            Shape::Union(_) => Self::union(parts),
            Shape::Concatenation(_) => Self::concatenation(parts),
            Shape::Plus(_) => Shape::Plus(part).into(),
            Shape::Optional(_) => Shape::Optional(part).into(),
            Shape::Power(_, times) => Shape::Power(part, *times).into(),
            _ => part.star(),
        }
    }

    pub fn write(&self, spelling: &Spelling) -> Prose {
        let mut prose = Prose::default();
        self.write_within(0, spelling, &mut prose);
        prose
    }

    /// In brackets if it is a union.
    pub fn write_as_factor(&self, spelling: &Spelling) -> Prose {
        let mut prose = Prose::default();
        self.write_within(1, spelling, &mut prose);
        prose
    }

    fn write_within(&self, binding: u8, spelling: &Spelling, prose: &mut Prose) {
        let (own, between, after) = match self.shape() {
            Shape::Letter(read) => return prose.push((spelling.letter)(read)),
            Shape::Nothing => (3, "", "∅".to_owned()),
            Shape::Empty => (3, "", spelling.empty_word.to_string()),
            Shape::Any => (3, "", "Σ".to_owned()),
            Shape::Union(_) => (0, spelling.union, String::new()),
            Shape::Concatenation(_) => (1, spelling.gap, String::new()),
            Shape::Star(_) => (2, "", "*".to_owned()),
            Shape::Plus(_) => (2, "", if spelling.is_typed { "^+" } else { "⁺" }.to_owned()),
            Shape::Optional(_) => (2, "", "?".to_owned()),
            Shape::Power(_, times) if spelling.is_typed => (2, "", format!("^{{{times}}}")),
            Shape::Power(_, times) => (2, "", raised(*times)),
        };
        prose.push(Prose::math(if own < binding { "(" } else { "" }));
        for (place, part) in self.shape().parts().iter().enumerate() {
            prose.push(Prose::math(if place > 0 { between } else { "" }));
            part.write_within(own + 1, spelling, prose);
        }
        prose.push(Prose::math(after + if own < binding { ")" } else { "" }));
    }
}
