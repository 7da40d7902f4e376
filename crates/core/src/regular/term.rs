//! A regular expression as a tree whose parts are shared.
//!
//! Its functions recurse, so its depth is bounded. It is checked here, except where it grows
//! through first operands, as in ((a + b)c + d)e. That takes brackets, which the parser bounds.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::expression::{Expression, Operation};
use crate::budgets::regular::TERM_DEPTH;
use crate::{LimitExceeded, Read, SizeLimit, Symbol};

/// The weight of one symbol. Signs weigh less, so a symbol is worth trading for a sign or two.
const SYMBOL_WEIGHT: usize = 3;

/// An expression that is cheap to clone and to compare.
#[derive(Clone, Debug)]
pub struct Term(Rc<Node>);

/// A shape, with what is asked of it too often to work out each time.
#[derive(Debug)]
struct Node {
    shape: Shape,
    weight: usize,
    depth: usize,
    is_nullable: bool,
    hash: u64,
    /// Whether the simplifier has found that no identity applies anywhere in it.
    is_simplest: Cell<bool>,
}

/// The outermost operation of a term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// This is ∅.
    Nothing,
    /// This is ε.
    Empty,
    /// This is one symbol, or a range.
    Letter(Read),
    /// This is Σ.
    Any,
    /// It has two or more parts, of which none is a union.
    Union(Vec<Term>),
    /// It has two or more parts, of which none is a concatenation.
    Concatenation(Vec<Term>),
    Star(Term),
    Plus(Term),
    Optional(Term),
    Power(Term, usize),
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

    /// Returns the weight of its signs, without that of its parts.
    fn sign_weight(&self) -> usize {
        match self {
            Self::Concatenation(_) => 0,
            Self::Union(parts) => parts.len() - 1,
            Self::Star(_) => 1,
            Self::Nothing | Self::Empty | Self::Plus(_) | Self::Optional(_) => 2,
            Self::Letter(_) | Self::Any | Self::Power(..) => SYMBOL_WEIGHT,
        }
    }

    fn is_nullable(&self) -> bool {
        match self {
            Self::Nothing | Self::Letter(_) | Self::Any => false,
            Self::Empty | Self::Star(_) | Self::Optional(_) => true,
            Self::Union(parts) => parts.iter().any(Term::is_nullable),
            Self::Concatenation(parts) => parts.iter().all(Term::is_nullable),
            Self::Plus(inner) => inner.is_nullable(),
            Self::Power(inner, times) => *times == 0 || inner.is_nullable(),
        }
    }

    fn operation(&self) -> Operation {
        match self {
            Self::Nothing => Operation::Nothing,
            Self::Empty => Operation::Read(Read::EMPTY),
            Self::Letter(read) => Operation::Read(read.clone()),
            Self::Any => Operation::Any,
            Self::Union(_) => Operation::Union,
            Self::Concatenation(_) => Operation::Concatenation,
            Self::Star(_) => Operation::Star,
            Self::Plus(_) => Operation::Plus,
            Self::Optional(_) => Operation::Optional,
            Self::Power(_, times) => Operation::Power(*times),
        }
    }
}

impl From<Shape> for Term {
    fn from(shape: Shape) -> Self {
        let mut weight = shape.sign_weight();
        let mut depth = 1;
        for part in shape.parts() {
            weight = weight.saturating_add(part.weight());
            depth = depth.max(part.0.depth + 1);
        }
        Self(Rc::new(Node {
            weight,
            depth,
            is_nullable: shape.is_nullable(),
            hash: FxBuildHasher.hash_one(&shape),
            is_simplest: Cell::new(false),
            shape,
        }))
    }
}

/// An operand on the stack while a tree is built. A union or a concatenation stays a list while it
/// may still grow, so that a long one takes linear time.
enum Operand {
    Finished(Term),
    Union(Vec<Term>),
    Concatenation(Vec<Term>),
}

impl Operand {
    fn finish(self) -> Term {
        match self {
            Self::Finished(term) => term,
            Self::Union(parts) => Term::union(parts),
            Self::Concatenation(parts) => Term::concatenation(parts),
        }
    }
}

fn pop(stack: &mut Vec<Operand>) -> Term {
    stack.pop().map_or_else(Term::nothing, Operand::finish)
}

/// Takes the last operand of an operation off the stack, unless it is nested too deeply.
fn pop_checked(stack: &mut Vec<Operand>) -> Result<Term, LimitExceeded> {
    let operand = pop(stack);
    operand.check_depth()?;
    Ok(operand)
}

/// Applies `operation` to the operands on top of the stack.
fn apply(operation: &Operation, stack: &mut Vec<Operand>) -> Result<(), LimitExceeded> {
    let term = match operation {
        Operation::Nothing => Term::nothing(),
        Operation::Read(read) => Term::read(read),
        Operation::Any => Shape::Any.into(),
        Operation::Star => pop_checked(stack)?.star(),
        Operation::Plus => Shape::Plus(pop_checked(stack)?).into(),
        Operation::Optional => Shape::Optional(pop_checked(stack)?).into(),
        Operation::Power(times) => Shape::Power(pop_checked(stack)?, *times).into(),
        Operation::Union | Operation::Concatenation => return join(operation, stack),
    };
    stack.push(Operand::Finished(term));
    Ok(())
}

/// Applies a union or a concatenation, by growing the first operand if that is one already.
fn join(operation: &Operation, stack: &mut Vec<Operand>) -> Result<(), LimitExceeded> {
    let second = pop_checked(stack)?;
    match (operation, stack.last_mut()) {
        (Operation::Union, Some(Operand::Union(parts)))
        | (Operation::Concatenation, Some(Operand::Concatenation(parts))) => parts.push(second),
        (Operation::Union, _) => {
            let first = pop(stack);
            stack.push(Operand::Union(vec![first, second]));
        }
        _ => {
            let first = pop(stack);
            stack.push(Operand::Concatenation(vec![first, second]));
        }
    }
    Ok(())
}

impl Term {
    /// Builds the tree of an expression, unless it is nested too deeply.
    pub fn of(expression: &Expression) -> Result<Self, LimitExceeded> {
        let mut stack = Vec::new();
        for operation in &expression.postfix {
            apply(operation, &mut stack)?;
        }
        Ok(pop(&mut stack))
    }

    pub fn to_expression(&self, alphabet: &[Symbol]) -> Expression {
        let mut postfix = Vec::new();
        self.append_to(&mut postfix);
        Expression { postfix, declared_alphabet: alphabet.to_vec() }
    }

    fn append_to(&self, postfix: &mut Vec<Operation>) {
        let operation = self.shape().operation();
        for (index, part) in self.shape().parts().iter().enumerate() {
            part.append_to(postfix);
            if index > 0 {
                postfix.push(operation.clone());
            }
        }
        if operation.operands() < 2 {
            postfix.push(operation);
        }
    }

    pub fn nothing() -> Self {
        Shape::Nothing.into()
    }

    pub fn empty_word() -> Self {
        Shape::Empty.into()
    }

    /// Makes the term that matches what a rule reads.
    pub fn read(read: &Read) -> Self {
        let letter = |symbol: &Symbol| Shape::Letter(Read::Word(vec![symbol.clone()])).into();
        match read {
            Read::Word(word) => Self::concatenation(word.iter().map(letter)),
            Read::Range(..) => Shape::Letter(read.clone()).into(),
        }
    }

    /// Makes the union of any number of parts. That of none is ∅.
    pub fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut alternatives = Vec::new();
        for part in parts {
            alternatives.extend_from_slice(part.alternatives());
        }
        if alternatives.len() > 1 {
            return Shape::Union(alternatives).into();
        }
        alternatives.pop().unwrap_or_else(Self::nothing)
    }

    /// Makes the concatenation of any number of parts. That of none is ε.
    pub fn concatenation(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut factors = Vec::new();
        for part in parts {
            factors.extend_from_slice(part.factors());
        }
        if factors.len() > 1 {
            return Shape::Concatenation(factors).into();
        }
        factors.pop().unwrap_or_else(Self::empty_word)
    }

    #[must_use]
    pub fn star(&self) -> Self {
        Shape::Star(self.clone()).into()
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Returns the parts of a union, or else the term itself.
    pub fn alternatives(&self) -> &[Self] {
        match self.shape() {
            Shape::Union(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// Returns the parts of a concatenation, or else the term itself.
    pub fn factors(&self) -> &[Self] {
        match self.shape() {
            Shape::Concatenation(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// Returns a measure of its length, which every simplification lowers. A symbol weighs three.
    pub fn weight(&self) -> usize {
        self.0.weight
    }

    /// Returns about how many symbols it has when it is written out.
    pub(super) fn symbol_estimate(&self) -> usize {
        self.weight() / SYMBOL_WEIGHT
    }

    /// Returns whether any of its symbols has several characters.
    pub fn has_long_symbols(&self) -> bool {
        match self.shape() {
            Shape::Letter(Read::Word(word)) => word[0].as_char().is_none(),
            shape => shape.parts().iter().any(Self::has_long_symbols),
        }
    }

    /// Returns whether it matches ε.
    pub fn is_nullable(&self) -> bool {
        self.0.is_nullable
    }

    pub(super) fn is_simplest(&self) -> bool {
        self.0.is_simplest.get()
    }

    pub(super) fn mark_simplest(&self) {
        self.0.is_simplest.set(true);
    }

    /// Fails if it is nested too deeply, or has more symbols than `size_limit` allows.
    pub(super) fn check_size(&self, size_limit: SizeLimit) -> Result<(), LimitExceeded> {
        self.check_depth()?;
        size_limit.allow(self.symbol_estimate(), "symbols")
    }

    fn check_depth(&self) -> Result<(), LimitExceeded> {
        if self.0.depth > TERM_DEPTH {
            let unit = "levels of nesting";
            return Err(LimitExceeded { max: TERM_DEPTH, unit, is_fixed: true });
        }
        Ok(())
    }

    /// Returns the term with `part` in place of the one at `index`.
    #[must_use]
    pub(super) fn with_part(&self, index: usize, part: Self) -> Self {
        match self.shape() {
            Shape::Union(parts) => Self::union(replaced(parts, index, part)),
            Shape::Concatenation(parts) => Self::concatenation(replaced(parts, index, part)),
            Shape::Star(_) => part.star(),
            Shape::Plus(_) => Shape::Plus(part).into(),
            Shape::Optional(_) => Shape::Optional(part).into(),
            Shape::Power(_, times) => Shape::Power(part, *times).into(),
            Shape::Nothing | Shape::Empty | Shape::Letter(_) | Shape::Any => self.clone(),
        }
    }
}

/// Returns the parts with `new` in place of the one at `index`.
pub(super) fn replaced(parts: &[Term], index: usize, new: Term) -> Vec<Term> {
    let mut parts = parts.to_vec();
    parts[index] = new;
    parts
}
