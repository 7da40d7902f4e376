//! Equations that define recursive functions, checked against the schema as they are read.

use deltastar_core::computability::Natural;
use deltastar_core::computability::functions::{Callee, Expression, Function, Functions};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::cursor::Cursor;
use super::statements;
use crate::problem::{Parsed, cited, fault};
use crate::{Problem, TypedText};

const SAMPLE: &str = "Write equations like “add(x, 0) = x” and “add(x, y+1) = S(add(x, y))”.";
const LONGEST_NUMERAL: usize = 20_000;

/// An equation's left side, and its right side unread.
struct Equation<'a> {
    name: &'a str,
    parameters: Vec<&'a str>,
    case: Case,
    right: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Case {
    Any,
    Zero,
    Step,
}

/// The arity of each function, in their order.
type Known<'a> = IndexMap<&'a str, usize, FxBuildHasher>;

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

fn name<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, &'a str> {
    if cursor.peek().is_some_and(char::is_alphabetic) {
        Ok(cursor.take_while(is_name_part))
    } else {
        Err(cursor.lacks("a name", SAMPLE))
    }
}

fn basic(name: &str) -> Option<Callee> {
    match name {
        "Z" => Some(Callee::Zero),
        "S" => Some(Callee::Successor),
        _ => name.strip_prefix('P')?.parse::<usize>().ok()?.checked_sub(1).map(Callee::Projection),
    }
}

fn equation(line: &str) -> Parsed<'_, Equation<'_>> {
    let mut cursor = Cursor::new(line);
    let (own, mut parameters, mut case) = (name(&mut cursor)?, Vec::new(), Case::Any);
    cursor.expect("(", SAMPLE)?;
    while case == Case::Any
        && cursor.peek() != Some(')')
        && (parameters.is_empty() || cursor.eat(&[","]))
    {
        let (parameter, found) = match () {
            () if cursor.eat(&["0"]) => ("", Case::Zero),
            () if cursor.eat(&["S("]) => {
                (name(&mut cursor)?, cursor.expect(")", SAMPLE).map(|()| Case::Step)?)
            }
            () => (
                name(&mut cursor)?,
                if cursor.eat(&["+"]) {
                    cursor.expect("1", SAMPLE).map(|()| Case::Step)?
                } else {
                    Case::Any
                },
            ),
        };
        if parameters.contains(&parameter) {
            return Err(fault(
                parameter,
                format!("There are two parameters called {}.", cited(parameter)),
                "Rename one.",
            ));
        }
        parameters.push(parameter);
        case = found;
    }
    cursor.expect(
        ")",
        if case == Case::Any { SAMPLE } else { "Recursion is on the last argument only." },
    )?;
    cursor.expect("=", SAMPLE)?;
    match basic(own) {
        Some(_) => Err(fault(own, format!("{} is built in.", cited(own)), "Choose another name.")),
        None => Ok(Equation { name: own, parameters, case, right: cursor.rest }),
    }
}

struct Reader<'a, 'b> {
    known: &'b Known<'b>,
    /// By slot.
    variables: Vec<&'a str>,
    defining: Option<&'b Equation<'a>>,
}

impl<'a> Reader<'a, '_> {
    fn whole(mut self, text: &'a str) -> Parsed<'a, Expression> {
        let mut cursor = Cursor::new(text);
        let expression = self.sum(&mut cursor)?;
        cursor.end("Build it from Z, S, P1, P2, numbers, calls and mu.").map(|()| expression)
    }

    fn sum(&mut self, cursor: &mut Cursor<'a>) -> Parsed<'a, Expression> {
        let value = cursor.nested(|cursor| self.value(cursor))?;
        if !cursor.eat(&["+"]) {
            return Ok(value);
        }
        cursor
            .expect("1", "Only “+1” is built in. Define addition, and call it.")
            .map(|()| Expression::Call(Callee::Successor, vec![value]))
    }

    fn value(&mut self, cursor: &mut Cursor<'a>) -> Parsed<'a, Expression> {
        if cursor.peek().is_some_and(|next| next.is_ascii_digit()) {
            let digits = cursor.take_while(|next| next.is_ascii_digit());
            let number = Some(digits)
                .filter(|own| own.len() <= LONGEST_NUMERAL)
                .and_then(|own| own.parse::<Natural>().ok());
            return number.map(Expression::Number).ok_or_else(|| {
                fault(digits, "A number has at most 20,000 digits.", "Use a smaller one.")
            });
        } else if cursor.eat(&["mu", "μ", "µ"]) {
            let (slot, variable, fix) =
                (self.variables.len(), name(cursor)?, "Write it like “mu y [ g(x, y) ]”.");
            cursor.expect("[", fix)?;
            self.variables.push(variable);
            let body = self.sum(cursor)?.into();
            self.variables.pop();
            cursor.eat(&["= 0", "=0"]);
            return cursor.expect("]", fix).map(|()| Expression::Least {
                slot,
                name: variable.into(),
                from: 0,
                body,
            });
        }
        let (own, mut arguments) = (name(cursor)?, Vec::new());
        if !cursor.eat(&["("]) {
            let variable = self
                .variables
                .iter()
                .rposition(|known| *known == own)
                .map(|slot| Expression::Variable(slot, own.into()));
            return variable
                .or((own == "Z").then_some(Expression::Call(Callee::Zero, Vec::new())))
                .ok_or_else(|| {
                    fault(
                        own,
                        format!("There is no variable called {}.", cited(own)),
                        "Use a parameter or a number.",
                    )
                });
        }
        while cursor.peek() != Some(')') && (arguments.is_empty() || cursor.eat(&[","])) {
            arguments.push(self.sum(cursor)?);
        }
        cursor.expect(")", "Put commas between the arguments, and close the bracket.")?;
        self.call(own, arguments)
    }

    fn call(&self, own: &'a str, arguments: Vec<Expression>) -> Parsed<'a, Expression> {
        if let Some(Equation { parameters, case, .. }) =
            self.defining.filter(|equation| equation.name == own)
        {
            let is_previous = arguments.len() == parameters.len()
                && arguments.iter().enumerate().all(
                    |(place, own)| matches!(own, Expression::Variable(slot, _) if *slot == place),
                );
            let fix = if *case == Case::Step {
                format!("The schema allows only {own}({}) here.", parameters.join(", "))
            } else {
                "A function calls itself only in its equation for y+1.".to_owned()
            };
            return if is_previous && *case == Case::Step {
                Ok(Expression::Previous)
            } else {
                Err(fault(own, "This is not primitive recursion.", fix))
            };
        }
        let (callee, wanted) = match (basic(own), self.known.get_full(own)) {
            (Some(Callee::Projection(place)), _) => {
                (Callee::Projection(place), arguments.len().max(place + 1))
            }
            (Some(Callee::Zero), _) => (Callee::Zero, arguments.len()),
            (Some(callee), _) => (callee, 1),
            (None, Some((id, _, &arity))) => (Callee::Defined(id), arity),
            (None, None) => {
                return Err(fault(
                    own,
                    format!(
                        "{} is not defined, or is defined in terms of this function.",
                        cited(own)
                    ),
                    "Define it from simpler functions.",
                ));
            }
        };
        match arguments.len() {
            given if given == wanted => Ok(Expression::Call(callee, arguments)),
            given => Err(fault(
                own,
                format!(
                    "{} needs {}, and has {given}.",
                    cited(own),
                    deltastar_core::describe::counted(wanted as u64, "argument")
                ),
                "Check the commas.",
            )),
        }
    }
}

fn function<'a>(equations: &mut [Equation<'a>], known: &Known) -> Parsed<'a, Function> {
    equations.sort_by_key(|own| own.case);
    let read = |own: &Equation<'a>| {
        Reader { known, variables: own.parameters.clone(), defining: Some(own) }.whole(own.right)
    };
    let (base, step) = match &*equations {
        [only] if only.case == Case::Any => (read(only)?, None),
        [zero, step]
            if (zero.case, step.case) == (Case::Zero, Case::Step)
                && zero.parameters.len() == step.parameters.len() =>
        {
            (read(zero)?, Some(read(step)?))
        }
        _ => {
            let name = equations[equations.len() - 1].name;
            return Err(fault(
                name,
                format!(
                    "{} needs one equation, or one for 0 and one for y+1 with the same number of arguments.",
                    cited(name)
                ),
                SAMPLE,
            ));
        }
    };
    Ok(Function {
        name: equations[0].name.to_owned(),
        arity: equations[0].parameters.len(),
        base,
        step,
    })
}

pub(crate) fn read(script: &TypedText) -> Parsed<'_, Functions> {
    let mut groups = IndexMap::<&str, Vec<Equation>, FxBuildHasher>::default();
    statements(script).into_iter().try_for_each(|line| {
        equation(line).map(|own| groups.entry(own.name).or_default().push(own))
    })?;
    // Depth first, so that each comes after those that it calls.
    let (mut pending, mut is_met) = (
        Vec::from_iter((0..groups.len()).rev().map(|place| (place, false))),
        vec![false; groups.len()],
    );
    let (mut functions, mut known) = (Functions::default(), Known::default());
    while let Some((place, is_ready)) = pending.pop() {
        if is_ready {
            let own = function(&mut groups[place], &known)?;
            known.insert(groups[place][0].name, own.arity);
            functions.0.push(own);
        } else if !std::mem::replace(&mut is_met[place], true) {
            let calls = groups[place]
                .iter()
                .flat_map(|own| own.right.split('(').rev().skip(1))
                .filter_map(|before| before.trim_end().rsplit(|c| !is_name_part(c)).next());
            pending.extend(
                [(place, true)]
                    .into_iter()
                    .chain(calls.filter_map(|name| Some((groups.get_index_of(name)?, false)))),
            );
        }
    }
    Ok(functions)
}

pub fn read_call(text: &str, functions: &Functions) -> Result<Expression, Problem> {
    let known = functions.0.iter().map(|own| (&*own.name, own.arity)).collect();
    Reader { known: &known, variables: Vec::new(), defining: None }
        .whole(text)
        .map_err(|fault| fault.locate(text))
}
