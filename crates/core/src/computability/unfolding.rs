//! Evaluates as one does by hand: each step rewrites the leftmost call whose arguments are numbers.

use std::rc::Rc;

use super::Natural;
use super::evaluation::Unfinished;
use super::functions::{Callee, Expression, Functions};

/// What a step went by.
#[derive(Debug, PartialEq)]
pub enum Rewrite {
    Zero,
    Successor,
    Projection,
    /// The one equation of a function without recursion.
    Definition,
    /// The equation for a last argument of 0.
    BaseCase,
    /// The equation for a last argument of `y+1`.
    StepCase,
    /// A μ tried a number. The `body` has that number filled in.
    Try {
        body: Expression,
        value: Natural,
    },
}

impl Expression {
    /// Returns how many numbers, variables, calls and searches it is made of.
    pub fn size(&self) -> usize {
        match self {
            Self::Call { arguments, .. } => 1 + arguments.iter().map(Self::size).sum::<usize>(),
            Self::Least { body, .. } => 1 + body.size(),
            Self::Number(_) | Self::Variable { .. } | Self::Previous => 1,
        }
    }

    /// Returns the part that the next step rewrites.
    pub fn next_part(&mut self) -> &mut Self {
        let unfinished = match self {
            Self::Call { arguments, .. } => {
                arguments.iter().position(|argument| argument.as_number().is_none())
            }
            _ => None,
        };
        match (self, unfinished) {
            (Self::Call { arguments, .. }, Some(index)) => arguments[index].next_part(),
            (whole, _) => whole,
        }
    }

    /// Fills in `values` for the variables from `first_slot` on, and `previous` for
    /// [`Self::Previous`].
    fn filled(&self, first_slot: usize, values: &[Natural], previous: &Self) -> Self {
        let fill = |part: &Self| part.filled(first_slot, values, previous);
        match self {
            Self::Number(_) => self.clone(),
            Self::Variable { slot, .. } => {
                match slot.checked_sub(first_slot).and_then(|index| values.get(index)) {
                    Some(value) => Self::Number(value.clone()),
                    None => self.clone(),
                }
            }
            Self::Previous => previous.clone(),
            Self::Call { callee, arguments } => {
                Self::Call { callee: *callee, arguments: arguments.iter().map(fill).collect() }
            }
            &Self::Least { slot, ref name, from, ref body } => {
                Self::Least { slot, name: Rc::clone(name), from, body: Box::new(fill(body)) }
            }
        }
    }
}

impl Functions {
    /// Rewrites a part that [`Expression::next_part`] gave. Returns `None` if it is a number.
    ///
    /// The body of a μ is evaluated in one go, with steps from `steps_left`.
    pub fn rewrite(
        &self,
        part: &mut Expression,
        steps_left: &mut u64,
    ) -> Result<Option<Rewrite>, Unfinished> {
        match part {
            Expression::Least { slot, from, body, .. } => {
                let tried = Natural::from(*from);
                let body = body.filled(*slot, std::slice::from_ref(&tried), &Expression::Previous);
                let value = self.evaluate(&body, steps_left, &|_| {})?;
                if value == Natural::ZERO {
                    *part = Expression::Number(tried);
                } else {
                    *from += 1;
                }
                Ok(Some(Rewrite::Try { body, value }))
            }
            Expression::Call { callee, arguments } => {
                let values = arguments.iter().filter_map(Expression::as_number).cloned().collect();
                let (result, rewrite) = self.unfold_call(*callee, values);
                *part = result;
                Ok(Some(rewrite))
            }
            Expression::Number(_) | Expression::Variable { .. } | Expression::Previous => Ok(None),
        }
    }

    /// Returns what a call is equal to, and why.
    fn unfold_call(&self, callee: Callee, mut values: Vec<Natural>) -> (Expression, Rewrite) {
        let function = match callee {
            Callee::Zero => return (Expression::Number(Natural::ZERO), Rewrite::Zero),
            Callee::Successor => {
                return (Expression::Number(&values[0] + 1_u32), Rewrite::Successor);
            }
            Callee::Projection(index) => {
                return (Expression::Number(values.swap_remove(index)), Rewrite::Projection);
            }
            Callee::Defined(function) => &self.definitions[function],
        };
        let (right_side, rewrite) = match (&function.step, values.last_mut()) {
            (Some(step), Some(last)) if *last != Natural::ZERO => {
                *last -= 1_u32;
                (step, Rewrite::StepCase)
            }
            (Some(_), _) => (&function.base, Rewrite::BaseCase),
            (None, _) => (&function.base, Rewrite::Definition),
        };
        let arguments = values.iter().cloned().map(Expression::Number).collect();
        let previous = Expression::Call { callee, arguments };
        (right_side.filled(0, &values, &previous), rewrite)
    }
}
