//! The arithmetic of exponents and conditions.

use crate::budgets::pumping::PRIME_TEST_BOUND;
use crate::{Symbol, Word};

/// Higher exponents are lowered to this one, at which a power of two or more is infinite already.
const MAX_EXPONENT: f64 = 1100.0;

/// A number or a condition, in which true is 1 and false is 0.
///
/// Roots make numbers fractional, so they are floating-point, which is exact for the length of any
/// word.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Variable(char),
    /// How often a word variable has a symbol, or else its length.
    Count {
        word: char,
        symbol: Option<Symbol>,
    },
    /// An operator with its one or two operands.
    Apply(Operator, Vec<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Root,
    Prime,
    Equal,
    Less,
    Not,
    And,
    Or,
}

/// The values that the variables have so far. A search pushes and pops them.
#[derive(Default)]
pub(super) struct Bindings {
    pub numbers: Vec<(char, f64)>,
    pub words: Vec<(char, Word)>,
}

/// A number variable that is needed, and has no value yet.
pub(super) struct Unbound(pub char);

impl Bindings {
    fn number(&self, wanted: char) -> Result<f64, Unbound> {
        let binding = self.numbers.iter().find(|(name, _)| *name == wanted);
        binding.map(|&(_, number)| number).ok_or(Unbound(wanted))
    }

    pub fn word(&self, wanted: char) -> Option<&[Symbol]> {
        let (_, word) = self.words.iter().find(|(name, _)| *name == wanted)?;
        Some(word)
    }
}

impl Value {
    pub const TRUE: Self = Self::Number(1.0);

    /// Returns its value where `variable` is `number`, if it needs no other variable.
    pub fn value_where(&self, variable: char, number: usize) -> Option<f64> {
        let bindings = Bindings { numbers: vec![(variable, number as f64)], words: Vec::new() };
        self.evaluate(&bindings).ok()
    }

    pub(super) fn evaluate(&self, bindings: &Bindings) -> Result<f64, Unbound> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Variable(name) => bindings.number(*name),
            Self::Count { word, symbol } => {
                let word = bindings.word(*word).unwrap_or_default();
                let count = match symbol {
                    Some(wanted) => word.iter().filter(|&symbol| symbol == wanted).count(),
                    None => word.len(),
                };
                Ok(count as f64)
            }
            Self::Apply(operator, operands) => {
                let first = operands[0].evaluate(bindings)?;
                let second = match operands.get(1) {
                    Some(operand) => operand.evaluate(bindings)?,
                    None => 0.0,
                };
                Ok(operator.apply(first, second))
            }
        }
    }
}

impl Operator {
    /// Returns the result. An operator with one operand ignores `b`.
    fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Modulo => a.rem_euclid(b),
            Self::Power => power(a, b),
            Self::Root => a.sqrt(),
            Self::Prime => f64::from(is_prime(a)),
            Self::Equal => f64::from(a == b),
            Self::Less => f64::from(a < b),
            Self::Not => f64::from(a == 0.0),
            Self::And => f64::from(a != 0.0 && b != 0.0),
            Self::Or => f64::from(a != 0.0 || b != 0.0),
        }
    }
}

/// Multiplies repeatedly, which unlike `powf` rounds alike on every platform.
fn power(base: f64, exponent: f64) -> f64 {
    let mut product = 1.0;
    for _ in 0..exponent.clamp(0.0, MAX_EXPONENT) as u32 {
        product *= base;
    }
    product
}

fn is_prime(number: f64) -> bool {
    if !(2.0..PRIME_TEST_BOUND).contains(&number) || number.fract() != 0.0 {
        return false;
    }
    let whole = number as u64;
    (2..=number.sqrt() as u64).all(|factor| !whole.is_multiple_of(factor))
}
