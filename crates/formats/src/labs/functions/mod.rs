//! Reads the equations that define recursive functions, and checks them against the schema.

mod equation;
mod expression;

use deltastar_core::computability::functions::{Expression, Function, Functions};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use self::equation::{Case, Equation, SAMPLE};
use self::expression::{Arities, ExpressionReader};
use super::statements;
use crate::problem::{Parsed, cited, fault};
use crate::{Problem, TypedText};

/// The equations of each function, in the order in which the functions first appear.
type EquationsByName<'a> = IndexMap<&'a str, Vec<Equation<'a>>, FxBuildHasher>;

pub(crate) fn read(text: &TypedText) -> Parsed<'_, Functions> {
    let mut equations = EquationsByName::default();
    for line in statements(text) {
        let equation = Equation::read(line)?;
        equations.entry(equation.name).or_default().push(equation);
    }

    let mut definitions = Vec::new();
    let mut arities = Arities::default();
    for index in callees_first(&equations) {
        let function = define(&mut equations[index], &arities)?;
        arities.insert(equations.keys()[index], function.arity);
        definitions.push(function);
    }
    Ok(Functions { definitions })
}

/// Reads a call of the `functions`, or any other expression without free variables.
pub fn read_call(text: &str, functions: &Functions) -> Result<Expression, Problem> {
    let definitions = functions.definitions.iter();
    let arities = definitions.map(|function| (&*function.name, function.arity)).collect();
    ExpressionReader::read_closed(text, &arities).map_err(|fault| fault.locate(text))
}

/// Orders the functions, by a depth-first search, so that each comes after those that it calls.
/// Where they call one another in a circle, the first is later refused for an undefined callee.
fn callees_first(equations: &EquationsByName) -> Vec<usize> {
    enum Visit {
        Enter(usize),
        Leave(usize),
    }
    let mut pending: Vec<_> = (0..equations.len()).rev().map(Visit::Enter).collect();
    let mut is_entered = vec![false; equations.len()];
    let mut order = Vec::new();
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Enter(function) if is_entered[function] => {}
            Visit::Enter(function) => {
                is_entered[function] = true;
                pending.push(Visit::Leave(function));
                for name in equations[function].iter().flat_map(Equation::called_names) {
                    if let Some(callee) = equations.get_index_of(name) {
                        pending.push(Visit::Enter(callee));
                    }
                }
            }
            Visit::Leave(function) => order.push(function),
        }
    }
    order
}

/// Makes a function of its equations: a single one, or one for 0 and one for `y+1`.
fn define<'a>(equations: &mut [Equation<'a>], arities: &Arities) -> Parsed<'a, Function> {
    equations.sort_by_key(|equation| equation.case);
    let (base, step) = match &*equations {
        [only] if only.case == Case::Any => (only, None),
        [zero @ Equation { case: Case::Zero, .. }, step @ Equation { case: Case::Step, .. }]
            if zero.parameters.len() == step.parameters.len() =>
        {
            (zero, Some(step))
        }
        _ => {
            let name = equations[equations.len() - 1].name;
            let message = format!(
                "{} needs one equation, or one for 0 and one for y+1 with the same number of \
                 arguments.",
                cited(name)
            );
            return Err(fault(name, message, SAMPLE));
        }
    };
    let read = |equation| ExpressionReader::read_right_side(equation, arities);
    Ok(Function {
        name: base.name.to_owned(),
        arity: base.parameters.len(),
        base: read(base)?,
        step: step.map(read).transpose()?,
    })
}
