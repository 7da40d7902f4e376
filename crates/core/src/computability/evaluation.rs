//! Evaluates recursive functions.
//!
//! **Idea.** A stack machine takes [`Task`]s from one stack and keeps values on another, so that no
//! chain of calls is too deep for it. A primitive recursion runs as a loop from 0 upwards. Two
//! kinds need no loop: one whose step ignores the previous value, as the predecessor's does, and
//! one whose step adds a fixed amount, as those of addition and multiplication do. Without these
//! shortcuts, computing a number would take at least that many steps.
//!
//! **Source.** The schemata are those of Kleene, *Introduction to Metamathematics* (1952).
//!
//! **Cost.** The time has no bound but the budget, which each task is charged to by the size of its
//! numbers. The stacks grow with the definitions, and not with the arguments.

use std::mem;

use super::Natural;
use super::functions::{Callee, Expression, Function, Functions};
use crate::budgets::labs::{COPIED_BITS_PER_STEP, MAX_VALUE_BITS, MULTIPLIED_BITS_PER_STEP};

const STEPS_PER_REPORT: u64 = 4096;

/// Why an evaluation was given up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unfinished {
    OutOfSteps,
    NumberTooLarge,
}

impl Functions {
    /// Returns the value of an expression without free variables. Its steps are taken from
    /// `steps_left`, and `progress` hears now and then how many it has made.
    pub fn evaluate(
        &self,
        expression: &Expression,
        steps_left: &mut u64,
        progress: &dyn Fn(u64),
    ) -> Result<Natural, Unfinished> {
        let evaluator = Evaluator {
            functions: self,
            plans: self.definitions.iter().map(|function| Plan::of(function, self)).collect(),
            tasks: vec![Task::Evaluate(expression)],
            values: Vec::new(),
            slots: Vec::new(),
            frame: 0,
            steps_left,
        };
        evaluator.run(progress)
    }
}

/// How a function is computed where its last argument is not 0.
#[derive(Clone, Copy)]
enum Plan<'a> {
    /// It has no step.
    Base,
    /// Its step ignores the previous value, so only the last round matters.
    LastRound {
        step: &'a Expression,
    },
    /// Its step adds one.
    AddOne,
    /// Its step adds the same amount in each round.
    Add {
        amount: &'a Expression,
    },
    EveryRound {
        step: &'a Expression,
    },
}

impl<'a> Plan<'a> {
    fn of(function: &'a Function, functions: &Functions) -> Self {
        let Some(step) = &function.step else { return Self::Base };
        if adds_one(step) {
            Self::AddOne
        } else if let Some(amount) = fixed_amount(step, function.arity, functions) {
            Self::Add { amount }
        } else if step.any(&|part| *part == Expression::Previous) {
            Self::EveryRound { step }
        } else {
            Self::LastRound { step }
        }
    }
}

fn adds_one(step: &Expression) -> bool {
    *step == Expression::successor_of(Expression::Previous)
}

fn is_addition(function: &Function) -> bool {
    function.arity == 2
        && matches!(function.base, Expression::Variable { slot: 0, .. })
        && function.step.as_ref().is_some_and(adds_one)
}

/// Returns what a step adds to the previous value, if that is the same in each round.
fn fixed_amount<'a>(
    step: &'a Expression,
    arity: usize,
    functions: &Functions,
) -> Option<&'a Expression> {
    let Expression::Call { callee: Callee::Defined(callee), arguments } = step else { return None };
    let ([Expression::Previous, amount] | [amount, Expression::Previous]) = &arguments[..] else {
        return None;
    };
    let varies = amount.any(&|part| match part {
        Expression::Previous => true,
        Expression::Variable { slot, .. } => slot + 1 == arity,
        _ => false,
    });
    (is_addition(&functions.definitions[*callee]) && !varies).then_some(amount)
}

/// Something that is still to be done.
enum Task<'a> {
    /// Pushes the value of the expression.
    Evaluate(&'a Expression),
    /// Replaces the arguments on the stack by the value of the call.
    Apply { callee: Callee, arity: usize },
    /// Ends a call, whose value stays on the stack.
    Return { caller_frame: usize },
    /// Replaces an amount and a base on the stack by the base plus so many times the amount.
    AddTimes(Natural),
    /// Replaces the value after `done` rounds of a recursion by that after all its `rounds`.
    Repeat { step: &'a Expression, arity: usize, done: u64, rounds: u64 },
    /// Takes the value of the body of a μ, and ends the search or tries the next number.
    TestForZero { body: &'a Expression, slot: usize },
}

struct Evaluator<'a> {
    functions: &'a Functions,
    /// The plan of each function.
    plans: Vec<Plan<'a>>,
    /// The last is done first.
    tasks: Vec<Task<'a>>,
    values: Vec<Natural>,
    /// For each call under way, the previous value of its recursion and then its variables.
    slots: Vec<Natural>,
    /// Where in `slots` the variables of the innermost call start.
    frame: usize,
    steps_left: &'a mut u64,
}

impl<'a> Evaluator<'a> {
    fn run(mut self, progress: &dyn Fn(u64)) -> Result<Natural, Unfinished> {
        let steps_given = *self.steps_left;
        while let Some(task) = self.tasks.pop() {
            let bits = self.values.last().map_or(0, Natural::bits);
            let cost = 1 + bits / COPIED_BITS_PER_STEP;
            *self.steps_left = self.steps_left.checked_sub(cost).ok_or(Unfinished::OutOfSteps)?;
            if bits > MAX_VALUE_BITS {
                return Err(Unfinished::NumberTooLarge);
            }
            if self.steps_left.is_multiple_of(STEPS_PER_REPORT) {
                progress(steps_given - *self.steps_left);
            }
            self.perform(task);
        }
        let value = self.pop();
        if value.bits() > MAX_VALUE_BITS {
            return Err(Unfinished::NumberTooLarge);
        }
        Ok(value)
    }

    #[inline(always)]
    fn pop(&mut self) -> Natural {
        self.values.pop().unwrap_or_default()
    }

    fn perform(&mut self, task: Task<'a>) {
        match task {
            Task::Evaluate(expression) => self.evaluate(expression),
            Task::Apply { callee, arity } => self.apply(callee, arity),
            Task::Return { caller_frame } => {
                self.slots.truncate(self.frame - 1);
                self.frame = caller_frame;
            }
            Task::AddTimes(times) => {
                let base = self.pop();
                let amount = self.pop();
                let sum = base + amount * times;
                let cost = sum.bits() / MULTIPLIED_BITS_PER_STEP;
                *self.steps_left = self.steps_left.saturating_sub(cost);
                self.values.push(sum);
            }
            Task::Repeat { step, arity, done, rounds } => {
                if done < rounds {
                    self.slots[self.frame - 1] = self.pop();
                    self.slots[self.frame + arity - 1] = done.into();
                    self.tasks.push(Task::Repeat { step, arity, done: done + 1, rounds });
                    self.tasks.push(Task::Evaluate(step));
                }
            }
            Task::TestForZero { body, slot } => {
                if self.pop() == Natural::ZERO {
                    self.values.push(self.slots[self.frame + slot].clone());
                } else {
                    self.slots[self.frame + slot] += 1_u32;
                    self.tasks.push(Task::TestForZero { body, slot });
                    self.tasks.push(Task::Evaluate(body));
                }
            }
        }
    }

    fn evaluate(&mut self, expression: &'a Expression) {
        match expression {
            Expression::Number(number) => self.values.push(number.clone()),
            Expression::Variable { slot, .. } => {
                self.values.push(self.slots[self.frame + slot].clone());
            }
            Expression::Previous => self.values.push(self.slots[self.frame - 1].clone()),
            Expression::Call { callee, arguments } => {
                self.tasks.push(Task::Apply { callee: *callee, arity: arguments.len() });
                self.tasks.extend(arguments.iter().rev().map(Task::Evaluate));
            }
            Expression::Least { slot, from, body, .. } => {
                let index = self.frame + slot;
                if index >= self.slots.len() {
                    self.slots.resize(index + 1, Natural::ZERO);
                }
                self.slots[index] = (*from).into();
                self.tasks.push(Task::TestForZero { body, slot: *slot });
                self.tasks.push(Task::Evaluate(body));
            }
        }
    }

    fn apply(&mut self, callee: Callee, arity: usize) {
        let first = self.values.len() - arity;
        match callee {
            Callee::Successor => self.values[first] += 1_u32,
            Callee::Zero => {
                self.values.truncate(first);
                self.values.push(Natural::ZERO);
            }
            Callee::Projection(index) => {
                self.values.swap(first, first + index);
                self.values.truncate(first + 1);
            }
            Callee::Defined(function) => {
                self.tasks.push(Task::Return { caller_frame: self.frame });
                self.slots.push(Natural::ZERO);
                self.frame = self.slots.len();
                self.slots.extend(self.values.drain(first..));
                self.follow_plan(function, arity);
            }
        }
    }

    /// Starts to compute the function whose arguments have just been put in the slots.
    fn follow_plan(&mut self, function: usize, arity: usize) {
        let base = Task::Evaluate(&self.functions.definitions[function].base);
        let last_argument = &mut self.slots[self.frame + arity - 1];
        let plan = if *last_argument == Natural::ZERO { Plan::Base } else { self.plans[function] };
        match plan {
            Plan::Base => self.tasks.push(base),
            Plan::LastRound { step } => {
                *last_argument -= 1_u32;
                self.tasks.push(Task::Evaluate(step));
            }
            Plan::AddOne => {
                self.tasks.push(Task::AddTimes(mem::take(last_argument)));
                self.tasks.push(base);
                self.values.push(1_u32.into());
            }
            Plan::Add { amount } => {
                self.tasks.push(Task::AddTimes(mem::take(last_argument)));
                self.tasks.push(base);
                self.tasks.push(Task::Evaluate(amount));
            }
            Plan::EveryRound { step } => {
                // No budget lasts for more rounds than this.
                let rounds = mem::take(last_argument).try_into().unwrap_or(u64::MAX);
                self.tasks.push(Task::Repeat { step, arity, done: 0, rounds });
                self.tasks.push(base);
            }
        }
    }
}
