//! An evaluation as it is written by hand: each step rewrites the leftmost call whose arguments are numbers.

use super::Natural;
use super::functions::{Callee, Expression, Functions, Unfinished};

/// What a step did.
#[derive(Debug, PartialEq)]
pub enum Rewrite {
    Basic(Callee),
    /// With the function, and whether it was by its step.
    Equation(usize, bool),
    /// A μ tried a value. With its body there, and what that came to.
    Try(Expression, Natural),
}

impl Expression {
    /// With numbers for the slots from `first` on.
    fn filled(&self, first: usize, values: &[Natural], previous: &Self) -> Self {
        match self {
            Self::Variable(slot, _) if (first..first + values.len()).contains(slot) => {
                Self::Number(values[slot - first].clone())
            }
            Self::Previous => previous.clone(),
            Self::Call(callee, arguments) => Self::Call(
                *callee,
                arguments.iter().map(|own| own.filled(first, values, previous)).collect(),
            ),
            Self::Least { slot, name, from, body } => Self::Least {
                slot: *slot,
                name: name.clone(),
                from: *from,
                body: body.filled(first, values, previous).into(),
            },
            _ => self.clone(),
        }
    }

    pub fn size(&self) -> usize {
        match self {
            Self::Call(_, arguments) => 1 + arguments.iter().map(Self::size).sum::<usize>(),
            Self::Least { body, .. } => 1 + body.size(),
            _ => 1,
        }
    }

    /// The part that the next step rewrites.
    pub fn next_part(&mut self) -> &mut Self {
        let place = if let Self::Call(_, arguments) = self {
            arguments.iter().position(|own| !matches!(own, Self::Number(_)))
        } else {
            None
        };
        match (self, place) {
            (Self::Call(_, arguments), Some(place)) => arguments[place].next_part(),
            (whole, _) => whole,
        }
    }
}

impl Functions {
    /// Rewrites a part that [`Expression::next_part`] gave. `None` if it is a number.
    pub fn rewrite(
        &self,
        part: &mut Expression,
        budget: &mut u64,
    ) -> Result<Option<Rewrite>, Unfinished> {
        let (result, rewrite) = match &*part {
            Expression::Least { slot, name, from, body } => {
                let tried = body.filled(*slot, &[(*from).into()], &Expression::Previous);
                let value = self.evaluate(&tried, budget, &|_| {})?;
                let further = Expression::Least {
                    slot: *slot,
                    name: name.clone(),
                    from: from + 1,
                    body: body.clone(),
                };
                (
                    if value == Natural::ZERO {
                        Expression::Number((*from).into())
                    } else {
                        further
                    },
                    Rewrite::Try(tried, value),
                )
            }
            Expression::Call(callee, arguments) => {
                let mut values = Vec::from_iter(arguments.iter().filter_map(|own| {
                    if let Expression::Number(value) = own { Some(value.clone()) } else { None }
                }));
                match *callee {
                    Callee::Zero => (Expression::Number(Natural::ZERO), Rewrite::Basic(*callee)),
                    Callee::Successor => {
                        (Expression::Number(&values[0] + 1_u32), Rewrite::Basic(*callee))
                    }
                    Callee::Projection(place) => {
                        (Expression::Number(values.swap_remove(place)), Rewrite::Basic(*callee))
                    }
                    Callee::Defined(id) => {
                        let step = self.0[id]
                            .step
                            .as_ref()
                            .filter(|_| values.last() != Some(&Natural::ZERO));
                        values
                            .last_mut()
                            .filter(|_| step.is_some())
                            .into_iter()
                            .for_each(|last| *last -= 1_u32);
                        let previous = Expression::Call(
                            *callee,
                            values.iter().cloned().map(Expression::Number).collect(),
                        );
                        (
                            step.unwrap_or(&self.0[id].base).filled(0, &values, &previous),
                            Rewrite::Equation(id, step.is_some()),
                        )
                    }
                }
            }
            _ => return Ok(None),
        };
        *part = result;
        Ok(Some(rewrite))
    }
}
