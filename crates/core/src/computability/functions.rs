//! Recursive functions on natural numbers of any size. Evaluation keeps its own stack, and runs a recursion as a loop.

use std::rc::Rc;

use super::Natural;

/// About 80,000 digits.
const MOST_BITS: u64 = 1 << 18;

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Number(Natural),
    /// Its slot and its name. The parameters come first, and then the variable of each μ.
    Variable(usize, Rc<str>),
    /// The function being defined, on the same arguments with `y` for `y+1`.
    Previous,
    Call(Callee, Vec<Self>),
    /// The least value of the variable, from `from` on, at which the body is 0.
    Least {
        slot: usize,
        name: Rc<str>,
        from: u64,
        body: Box<Self>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callee {
    Zero,
    Successor,
    /// From 0.
    Projection(usize),
    /// A place in [`Functions`].
    Defined(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: String,
    pub arity: usize,
    /// Its value; with a step, only where the last argument is 0.
    pub base: Expression,
    pub step: Option<Expression>,
}

/// No function calls itself or a later one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Functions(pub Vec<Function>);

/// Why an evaluation was given up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unfinished {
    Budget,
    Size,
}

impl Expression {
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Call(_, arguments) => arguments.iter().any(|own| own.any(test)),
                Self::Least { body, .. } => body.any(test),
                _ => false,
            }
    }
}

impl Function {
    pub fn mentions(&self, test: &dyn Fn(&Expression) -> bool) -> bool {
        self.base.any(test) || self.step.iter().any(|step| step.any(test))
    }

    fn is_addition(&self) -> bool {
        let counts_up =
            self.step == Some(Expression::Call(Callee::Successor, vec![Expression::Previous]));
        self.arity == 2 && counts_up && matches!(self.base, Expression::Variable(0, _))
    }
}

/// How a recursion is run.
#[derive(Clone, Copy)]
enum Plan<'a> {
    /// The step ignores the last value.
    Jump,
    /// Each step adds the same amount, or else 1. Counting up would put large numbers out of reach.
    Add(Option<&'a Expression>),
    Repeat,
}

enum Work<'a> {
    Evaluate(&'a Expression),
    Apply(Callee, usize),
    Leave,
    /// The base and the amount of a step are on the stack.
    Add(Natural),
    /// With the step, the arity, the rounds made and the rounds to make.
    Repeat(&'a Expression, usize, u64, u64),
    Test(&'a Expression, usize),
}

impl Functions {
    /// For each, whether it is built without μ.
    pub fn primitive(&self) -> Vec<bool> {
        self.0.iter().fold(Vec::new(), |mut known: Vec<bool>, function| {
            known.push(!function.mentions(&|own| {
                matches!(own, Expression::Least { .. })
                    || matches!(own, Expression::Call(Callee::Defined(id), _) if !known[*id])
            }));
            known
        })
    }

    fn plan<'a>(&'a self, function: &'a Function) -> Plan<'a> {
        let varies = |own: &Expression| {
            matches!(own, Expression::Previous)
                || matches!(own, Expression::Variable(slot, _) if slot + 1 == function.arity)
        };
        match &function.step {
            Some(Expression::Call(Callee::Successor, arguments))
                if arguments[..] == [Expression::Previous] =>
            {
                Plan::Add(None)
            }
            Some(Expression::Call(Callee::Defined(id), arguments)) if self.0[*id].is_addition() => {
                match &arguments[..] {
                    [Expression::Previous, amount] | [amount, Expression::Previous]
                        if !amount.any(&varies) =>
                    {
                        Plan::Add(Some(amount))
                    }
                    _ if arguments
                        .iter()
                        .any(|own| own.any(&|own| *own == Expression::Previous)) =>
                    {
                        Plan::Repeat
                    }
                    _ => Plan::Jump,
                }
            }
            Some(step) if step.any(&|own| *own == Expression::Previous) => Plan::Repeat,
            _ => Plan::Jump,
        }
    }

    /// The value of an expression without free variables. The work is taken from `budget`.
    pub fn evaluate(
        &self,
        expression: &Expression,
        budget: &mut u64,
        progress: &dyn Fn(u64),
    ) -> Result<Natural, Unfinished> {
        let (plans, given) =
            (Vec::from_iter(self.0.iter().map(|function| self.plan(function))), *budget);
        let (mut pending, mut values) = (vec![Work::Evaluate(expression)], Vec::<Natural>::new());
        // The slots of every call under way, and where those of each start. Before them is its recursion's last value.
        let (mut slots, mut starts) = (Vec::<Natural>::new(), vec![0]);
        while let Some(work) = pending.pop() {
            let (bits, start) = (values.last().map_or(0, Natural::bits), starts[starts.len() - 1]);
            *budget = budget.checked_sub(1 + bits / 512).ok_or(Unfinished::Budget)?;
            if bits > MOST_BITS {
                return Err(Unfinished::Size);
            } else if budget.is_multiple_of(4096) {
                progress(given - *budget);
            }
            let mut pop = || values.pop().unwrap_or_default();
            match work {
                Work::Evaluate(Expression::Number(number)) => values.push(number.clone()),
                Work::Evaluate(Expression::Variable(slot, _)) => {
                    values.push(slots[start + slot].clone())
                }
                Work::Evaluate(Expression::Previous) => values.push(slots[start - 1].clone()),
                Work::Evaluate(Expression::Call(callee, arguments)) => {
                    pending.push(Work::Apply(*callee, arguments.len()));
                    pending.extend(arguments.iter().rev().map(Work::Evaluate));
                }
                Work::Evaluate(Expression::Least { slot, from, body, .. }) => {
                    slots.resize(slots.len().max(start + slot + 1), Natural::ZERO);
                    slots[start + slot] = (*from).into();
                    pending.extend([Work::Test(body, *slot), Work::Evaluate(body)]);
                }
                Work::Test(_, slot) if pop() == Natural::ZERO => {
                    values.push(slots[start + slot].clone())
                }
                Work::Test(body, slot) => {
                    slots[start + slot] += 1_u32;
                    pending.extend([Work::Test(body, slot), Work::Evaluate(body)]);
                }
                Work::Apply(Callee::Successor, _) => {
                    values.last_mut().into_iter().for_each(|value| *value += 1_u32)
                }
                Work::Apply(callee @ (Callee::Zero | Callee::Projection(_)), count) => {
                    let mut arguments = values.split_off(values.len() - count);
                    values.push(if let Callee::Projection(place) = callee {
                        arguments.swap_remove(place)
                    } else {
                        Natural::ZERO
                    });
                }
                Work::Apply(Callee::Defined(id), count) => {
                    let function = &self.0[id];
                    slots.push(Natural::ZERO);
                    starts.push(slots.len());
                    slots.extend(values.drain(values.len() - count..));
                    pending.push(Work::Leave);
                    let last = slots.len() - 1;
                    match (
                        function.step.as_ref().filter(|_| slots[last] != Natural::ZERO),
                        plans[id],
                    ) {
                        (None, _) => {}
                        (Some(step), Plan::Jump) => {
                            slots[last] -= 1_u32;
                            pending.push(Work::Evaluate(step));
                            continue;
                        }
                        (Some(_), Plan::Add(amount)) => {
                            pending.push(Work::Add(std::mem::take(&mut slots[last])));
                            values.extend(amount.is_none().then(|| 1_u32.into()));
                            // The amount goes on the stack before the base.
                            pending.extend(
                                [Work::Evaluate(&function.base)]
                                    .into_iter()
                                    .chain(amount.map(Work::Evaluate)),
                            );
                            continue;
                        }
                        (Some(step), Plan::Repeat) => pending.push(Work::Repeat(
                            step,
                            count,
                            0,
                            std::mem::take(&mut slots[last]).try_into().unwrap_or(u64::MAX),
                        )),
                    }
                    pending.push(Work::Evaluate(&function.base));
                }
                Work::Add(times) => {
                    let sum = pop() + pop() * times;
                    *budget = budget.saturating_sub(sum.bits() / 8);
                    values.push(sum);
                }
                Work::Repeat(_, _, made, wanted) if made == wanted => {}
                Work::Repeat(step, arity, made, wanted) => {
                    (slots[start - 1], slots[start + arity - 1]) = (pop(), made.into());
                    pending.extend([
                        Work::Repeat(step, arity, made + 1, wanted),
                        Work::Evaluate(step),
                    ]);
                }
                Work::Leave => {
                    slots.truncate(start - 1);
                    starts.pop();
                }
            }
        }
        values.pop().filter(|value| value.bits() <= MOST_BITS).ok_or(Unfinished::Size)
    }
}
