//! Reads the right side of an equation, or a call, by recursive descent.

use deltastar_core::computability::functions::{Callee, Expression};
use deltastar_core::describe::counted;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::equation::{Case, Equation, built_in, has_more_in_list, read_name};
use crate::labs::cursor::Cursor;
use crate::problem::{Parsed, cited, fault};

/// Reading a numeral takes a time that grows with the square of its length.
const MAX_DIGITS: usize = 20_000;

/// The name and the arity of each function that may be called, in the order of their definitions.
pub type Arities<'a> = IndexMap<&'a str, usize, FxBuildHasher>;

pub struct ExpressionReader<'a, 'b> {
    arities: &'b Arities<'b>,
    /// The variables in scope. The index of each is its slot.
    variables: Vec<&'a str>,
    /// The equation whose right side is being read.
    equation: Option<&'b Equation<'a>>,
}

impl<'a, 'b> ExpressionReader<'a, 'b> {
    pub fn read_right_side(
        equation: &'b Equation<'a>,
        arities: &'b Arities<'b>,
    ) -> Parsed<'a, Expression> {
        let variables = equation.parameters.clone();
        Self { arities, variables, equation: Some(equation) }.whole(equation.right_side)
    }

    /// Reads an expression without free variables.
    pub fn read_closed(text: &'a str, arities: &'b Arities<'b>) -> Parsed<'a, Expression> {
        Self { arities, variables: Vec::new(), equation: None }.whole(text)
    }

    fn whole(mut self, text: &'a str) -> Parsed<'a, Expression> {
        let mut cursor = Cursor::new(text);
        let expression = self.sum(&mut cursor)?;
        cursor.end("Build it from Z, S, P1, P2, numbers, calls and mu.")?;
        Ok(expression)
    }

    /// Reads an operand, perhaps with `+1` after it.
    fn sum(&mut self, cursor: &mut Cursor<'a>) -> Parsed<'a, Expression> {
        let operand = cursor.nested(|cursor| self.operand(cursor))?;
        if !cursor.eat(&["+"]) {
            return Ok(operand);
        }
        cursor.expect("1", "Only “+1” is built in. Define addition, and call it.")?;
        Ok(Expression::successor_of(operand))
    }

    fn operand(&mut self, cursor: &mut Cursor<'a>) -> Parsed<'a, Expression> {
        if cursor.peek().is_some_and(|next| next.is_ascii_digit()) {
            return number(cursor.take_while(|next| next.is_ascii_digit()));
        }
        // The Greek letter and the sign for micro look alike.
        if cursor.eat(&["mu", "μ", "µ"]) {
            return self.search(cursor);
        }
        let name = read_name(cursor)?;
        if !cursor.eat(&["("]) {
            return self.variable(name);
        }
        let mut arguments = Vec::new();
        while has_more_in_list(cursor, arguments.len()) {
            arguments.push(self.sum(cursor)?);
        }
        cursor.expect(")", "Put commas between the arguments, and close the bracket.")?;
        match self.equation {
            Some(equation) if equation.name == name => recursive_call(name, &arguments, equation),
            _ => self.call(name, arguments),
        }
    }

    /// Reads what follows a μ.
    fn search(&mut self, cursor: &mut Cursor<'a>) -> Parsed<'a, Expression> {
        let fix = "Write it like “mu y [ g(x, y) ]”.";
        let name = read_name(cursor)?;
        cursor.expect("[", fix)?;
        let slot = self.variables.len();
        self.variables.push(name);
        let body = self.sum(cursor)?;
        self.variables.pop();
        // It may be spelled out that the body is to be zero.
        cursor.eat(&["= 0", "=0"]);
        cursor.expect("]", fix)?;
        Ok(Expression::Least { slot, name: name.into(), from: 0, body: Box::new(body) })
    }

    fn variable(&self, name: &'a str) -> Parsed<'a, Expression> {
        if let Some(slot) = self.variables.iter().rposition(|&variable| variable == name) {
            return Ok(Expression::Variable { slot, name: name.into() });
        }
        if built_in(name) == Some(Callee::Zero) {
            return Ok(Expression::Call { callee: Callee::Zero, arguments: Vec::new() });
        }
        let message = format!("There is no variable called {}.", cited(name));
        Err(fault(name, message, "Use a parameter or a number."))
    }

    fn call(&self, name: &'a str, arguments: Vec<Expression>) -> Parsed<'a, Expression> {
        let defined = || self.arities.get_index_of(name).map(Callee::Defined);
        let Some(callee) = built_in(name).or_else(defined) else {
            let message =
                format!("{} is not defined, or is defined in terms of this function.", cited(name));
            return Err(fault(name, message, "Define it from simpler functions."));
        };
        let given = arguments.len();
        let wanted = match callee {
            Callee::Zero => given,
            Callee::Successor => 1,
            Callee::Projection(index) => given.max(index + 1),
            Callee::Defined(function) => self.arities[function],
        };
        if given != wanted {
            let wanted = counted(wanted as u64, "argument");
            let message = format!("{} needs {wanted}, and has {given}.", cited(name));
            return Err(fault(name, message, "Check the commas."));
        }
        Ok(Expression::Call { callee, arguments })
    }
}

fn number(digits: &str) -> Parsed<'_, Expression> {
    if digits.len() <= MAX_DIGITS
        && let Ok(number) = digits.parse()
    {
        return Ok(Expression::Number(number));
    }
    Err(fault(digits, "A number has at most 20,000 digits.", "Use a smaller one."))
}

/// Checks that a function calls itself only as the schema of primitive recursion allows.
fn recursive_call<'a>(
    name: &'a str,
    arguments: &[Expression],
    equation: &Equation,
) -> Parsed<'a, Expression> {
    let message = "This is not primitive recursion.";
    if equation.case != Case::Step {
        return Err(fault(name, message, "A function calls itself only in its equation for y+1."));
    }
    let slots = arguments.iter().map(|argument| match argument {
        Expression::Variable { slot, .. } => Some(*slot),
        _ => None,
    });
    if !slots.eq((0..equation.parameters.len()).map(Some)) {
        let parameters = equation.parameters.join(", ");
        let fix = format!("The schema allows only {name}({parameters}) here.");
        return Err(fault(name, message, fix));
    }
    Ok(Expression::Previous)
}
