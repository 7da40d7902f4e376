//! The definitions of recursive functions on natural numbers of any size.

use std::rc::Rc;

use super::Natural;

/// The right side of an equation, or a call to evaluate.
///
/// Its readers and its unfolding bound its depth, so code that walks it may recurse.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Number(Natural),
    /// The parameters take the first slots, and then the variable of each μ around it takes one.
    Variable {
        slot: usize,
        name: Rc<str>,
    },
    /// The function being defined, on the same arguments with `y` for `y+1`.
    Previous,
    Call {
        callee: Callee,
        arguments: Vec<Self>,
    },
    /// A search by μ: the least value of the variable, from `from` on, at which the body is 0.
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
    /// It picks the argument with this index.
    Projection(usize),
    /// The function with this index in [`Functions::definitions`].
    Defined(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: String,
    pub arity: usize,
    /// Its value. If there is a step, this holds only where the last argument is 0.
    pub base: Expression,
    /// Its value where the last argument is `y+1`, if it is defined by recursion.
    pub step: Option<Expression>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Functions {
    /// Each calls only those before it, apart from [`Expression::Previous`].
    pub definitions: Vec<Function>,
}

impl Expression {
    pub fn successor_of(argument: Self) -> Self {
        Self::Call { callee: Callee::Successor, arguments: vec![argument] }
    }

    pub fn as_number(&self) -> Option<&Natural> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Tells whether the expression, or any part of it, passes the test.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        if test(self) {
            return true;
        }
        match self {
            Self::Call { arguments, .. } => arguments.iter().any(|argument| argument.any(test)),
            Self::Least { body, .. } => body.any(test),
            Self::Number(_) | Self::Variable { .. } | Self::Previous => false,
        }
    }

    /// Tells whether it uses no μ, even through a call. `primitive` says so for each function.
    pub fn is_primitive(&self, primitive: &[bool]) -> bool {
        !self.any(&|part| match part {
            Self::Least { .. } => true,
            Self::Call { callee: Callee::Defined(function), .. } => !primitive[*function],
            _ => false,
        })
    }
}

impl Function {
    fn right_sides(&self) -> impl Iterator<Item = &Expression> {
        std::iter::once(&self.base).chain(&self.step)
    }

    /// Tells whether one of its own equations calls `wanted`.
    pub fn calls(&self, wanted: Callee) -> bool {
        let is_call = |part: &Expression| match part {
            Expression::Call { callee, .. } => *callee == wanted,
            _ => false,
        };
        self.right_sides().any(|side| side.any(&is_call))
    }

    /// Tells whether one of its own equations has a μ.
    pub fn searches(&self) -> bool {
        self.right_sides().any(|side| side.any(&|part| matches!(part, Expression::Least { .. })))
    }
}

impl Functions {
    /// Tells for each function whether it is built without μ.
    pub fn primitive(&self) -> Vec<bool> {
        let mut primitive = Vec::new();
        for function in &self.definitions {
            let is_primitive = function.right_sides().all(|side| side.is_primitive(&primitive));
            primitive.push(is_primitive);
        }
        primitive
    }
}
