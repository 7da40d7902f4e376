//! A language in set-builder form, such as aⁱbʲ with i ≠ j. A word is matched by trying every way to cut it.

use crate::{Symbol, Verdict, Word};

const FUEL: u64 = 400_000;

/// Truth is 1 or 0. Roots make numbers fractional, so they are floating-point, which is exact for any length of a word.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Variable(char),
    /// Of a word variable: its length, or how often it has a symbol.
    Count(char, Option<Symbol>),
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

#[derive(Clone, Debug, PartialEq)]
pub enum Base {
    Symbols(Word),
    Variable { name: char, is_reversed: bool },
}

/// Repeated as often as its exponent says, or any number of times.
#[derive(Clone, Debug, PartialEq)]
pub struct Factor(pub Base, pub Option<Value>);

#[derive(Clone, Debug, PartialEq)]
pub struct SetBuilder {
    pub factors: Vec<Factor>,
    pub condition: Value,
    /// What word variables are made of.
    pub letters: Vec<Symbol>,
}

#[derive(Default)]
struct Bindings<'a> {
    numbers: Vec<(char, f64)>,
    words: Vec<(char, Word)>,
    /// Exponents, each with the count that it must come to.
    counts: Vec<(&'a Value, usize)>,
    fuel: u64,
}

impl Value {
    /// With these values for its number variables, if it needs no others.
    pub fn at(&self, numbers: &[(char, f64)]) -> Option<f64> {
        self.evaluate(&Bindings { numbers: numbers.to_vec(), ..Bindings::default() }).ok()
    }

    /// The error is a variable that has no value yet.
    fn evaluate(&self, bindings: &Bindings) -> Result<f64, char> {
        let (operator, parts) = match self {
            Self::Number(number) => return Ok(*number),
            Self::Variable(name) => {
                return bindings
                    .numbers
                    .iter()
                    .find(|own| own.0 == *name)
                    .map(|own| own.1)
                    .ok_or(*name);
            }
            Self::Count(name, symbol) => {
                let word =
                    bindings.words.iter().find(|own| own.0 == *name).map_or(&[][..], |own| &own.1);
                return Ok(word
                    .iter()
                    .filter(|own| symbol.as_ref().is_none_or(|symbol| *own == symbol))
                    .count() as f64);
            }
            Self::Apply(operator, parts) => (operator, parts),
        };
        let (a, b) = (
            parts[0].evaluate(bindings)?,
            parts.get(1).map_or(Ok(0.0), |part| part.evaluate(bindings))?,
        );
        let truth = |holds: bool| f64::from(u8::from(holds));
        Ok(match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            Operator::Divide => a / b,
            Operator::Modulo => a.rem_euclid(b),
            Operator::Power => (0..b.clamp(0.0, 1100.0) as u32).fold(1.0, |product, _| product * a),
            Operator::Root => a.sqrt(),
            Operator::Prime => truth(
                (2.0..1e10).contains(&a)
                    && a.fract() == 0.0
                    && (2..=a.sqrt() as u64).all(|factor| !(a as u64).is_multiple_of(factor)),
            ),
            Operator::Equal => truth(a == b),
            Operator::Less => truth(a < b),
            Operator::Not => truth(a == 0.0),
            Operator::And => truth(a != 0.0 && b != 0.0),
            Operator::Or => truth(a != 0.0 || b != 0.0),
        })
    }
}

impl SetBuilder {
    pub fn alphabet(&self) -> Vec<Symbol> {
        let symbols = self.factors.iter().flat_map(|factor| match &factor.0 {
            Base::Symbols(symbols) => symbols,
            Base::Variable { .. } => &self.letters,
        });
        let mut alphabet = Vec::from_iter(symbols.cloned());
        alphabet.sort();
        alphabet.dedup();
        alphabet
    }

    /// A number that no exponent fixes is looked for up to the word's length plus one.
    pub fn decide(&self, word: &[Symbol]) -> Verdict {
        let mut bindings = Bindings { fuel: FUEL, ..Bindings::default() };
        match self.matches(&self.factors, word, word.len(), &mut bindings) {
            true => Verdict::Accept,
            false if bindings.fuel == 0 => Verdict::Undecided,
            false => Verdict::Reject,
        }
    }

    fn matches<'a>(
        &self,
        factors: &'a [Factor],
        rest: &[Symbol],
        length: usize,
        bindings: &mut Bindings<'a>,
    ) -> bool {
        bindings.fuel = bindings.fuel.saturating_sub(1);
        let Some((Factor(base, exponent), later)) =
            factors.split_first().filter(|_| bindings.fuel > 0)
        else {
            return rest.is_empty() && bindings.fuel > 0 && self.solves(length, bindings);
        };
        let oriented = |word: &[Symbol], is_reversed: bool| {
            if is_reversed { word.iter().rev().cloned().collect() } else { word.to_vec() }
        };
        let piece = match *base {
            Base::Symbols(ref symbols) => symbols.clone(),
            Base::Variable { name, is_reversed } => {
                match bindings.words.iter().find(|own| own.0 == name) {
                    Some(own) => oriented(&own.1, is_reversed),
                    None => {
                        return (0..=rest
                            .iter()
                            .take_while(|symbol| self.letters.contains(symbol))
                            .count())
                            .any(|cut| {
                                bindings.words.push((name, oriented(&rest[..cut], is_reversed)));
                                let is_match = self.matches(factors, rest, length, bindings);
                                bindings.words.pop();
                                is_match
                            });
                    }
                }
            }
        };
        let max = if piece.is_empty() {
            length + 2
        } else {
            rest.chunks(piece.len()).take_while(|own| *own == piece).count()
        };
        let known = exponent
            .as_ref()
            .and_then(|exponent| exponent.evaluate(bindings).ok())
            .filter(|_| bindings.words.is_empty() || matches!(exponent, Some(Value::Number(_))));
        let counts = known.map_or(0..=max, |count| {
            count as usize..=if piece.is_empty() { count as usize } else { max.min(count as usize) }
        });
        counts.rev().any(|count| {
            let (numbers, counts) = (bindings.numbers.len(), bindings.counts.len());
            match exponent {
                Some(own @ Value::Variable(name)) if own.evaluate(bindings).is_err() => {
                    bindings.numbers.push((*name, count as f64))
                }
                _ => bindings.counts.extend(exponent.as_ref().map(|exponent| (exponent, count))),
            }
            let is_match = self.matches(later, &rest[count * piece.len()..], length, bindings);
            bindings.numbers.truncate(numbers);
            bindings.counts.truncate(counts);
            is_match
        })
    }

    fn solves(&self, length: usize, bindings: &mut Bindings) -> bool {
        bindings.fuel = bindings.fuel.saturating_sub(1);
        let mut exponents = bindings.counts.iter().map(|(exponent, count)| {
            exponent.evaluate(bindings).map(|value| value == *count as f64)
        });
        match exponents
            .find(|fits| *fits != Ok(true))
            .unwrap_or_else(|| self.condition.evaluate(bindings).map(|value| value != 0.0))
        {
            Ok(holds) => holds,
            Err(free) => (0..=length + 1).any(|value| {
                bindings.numbers.push((free, value as f64));
                let holds = bindings.fuel > 0 && self.solves(length, bindings);
                bindings.numbers.pop();
                holds
            }),
        }
    }
}
