//! Recursive functions: an evaluation unfolded, and the schema of each.

use deltastar_core::budgets::labs::{EVALUATION_STEPS_PER_SIZE, UNFOLDING_STEPS_DIVISOR};
use deltastar_core::computability::Natural;
use deltastar_core::computability::evaluation::Unfinished;
use deltastar_core::computability::functions::{Callee, Expression, Function, Functions};
use deltastar_core::computability::unfolding::Rewrite;
use deltastar_core::describe::{Prose, grouped};
use deltastar_core::{Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::read_call;

use crate::builder::{LessonBuilder, PanelId};
use crate::error::{LessonError, Result};
use crate::input::Input;
use crate::task::Task;

/// An unfolding stops after so many lines, or at a term of so many parts. Nobody would follow more.
const MAX_LINES: usize = 150;
const MAX_TERM_SIZE: usize = 60;
/// A number with more digits is shown by those at its two ends.
const MAX_DIGITS_SHOWN: usize = 400;
const DIGITS_AT_EACH_END: usize = 30;
/// The table of schemas lists so many functions, and looks in each for so many projections.
const MAX_FUNCTIONS_SHOWN: usize = 200;
const MAX_PROJECTIONS_SHOWN: usize = 9;

/// Reads the call that is to be evaluated.
pub fn read_input(input: &str, functions: &Functions) -> Result<Expression> {
    read_call(input, functions).map_err(|problem| {
        LessonError::BadInput(if input.trim().is_empty() {
            format!("Type a call, like {}.", sample_call(functions))
        } else {
            format!("In the call: {}", problem.advice())
        })
    })
}

fn sample_call(functions: &Functions) -> String {
    match functions.definitions.last() {
        Some(function) => format!("{}({})", function.name, vec!["3"; function.arity].join(", ")),
        None => "S(2)".to_owned(),
    }
}

/// Typesets a number, without its middle if it is very long.
pub fn typeset_number(value: &Natural) -> Prose {
    let digits = value.to_string();
    if digits.len() <= MAX_DIGITS_SHOWN {
        return Prose::math(digits);
    }
    let first = &digits[..DIGITS_AT_EACH_END];
    let last = &digits[digits.len() - DIGITS_AT_EACH_END..];
    prose!("{} ({} digits)", Prose::math(format!("{first}…{last}")), digits.len())
}

fn typeset_callee(callee: Callee, functions: &Functions) -> Prose {
    match callee {
        Callee::Zero => math!("Z"),
        Callee::Successor => math!("S"),
        Callee::Projection(index) => Prose::name(format!("P{}", index + 1)),
        Callee::Defined(function) => Prose::math(&*functions.definitions[function].name),
    }
}

fn typeset(expression: &Expression, functions: &Functions) -> Prose {
    match expression {
        Expression::Number(value) => typeset_number(value),
        Expression::Variable { name, .. } => Prose::math(&**name),
        Expression::Previous => math!("…"),
        Expression::Call { callee, arguments } => {
            let arguments = arguments.iter().map(|argument| typeset(argument, functions));
            math!("{}({})", typeset_callee(*callee, functions), Prose::commas(arguments))
        }
        Expression::Least { name, from, body, .. } => {
            let variable = if *from > 0 { format!("{name} ≥ {from}") } else { name.to_string() };
            math!("μ{} [{}]", Prose::math(variable), typeset(body, functions))
        }
    }
}

// Evaluation

pub fn evaluate(
    functions: &Functions,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let call = read_input(input, functions)?;
    let max_steps = task.size_limit.max as u64 * EVALUATION_STEPS_PER_SIZE;
    let lines = builder.lines("Evaluation", [typeset(&call, functions)]);
    builder.say(
        "Work from the inside out: each step rewrites the leftmost call whose arguments are \
         numbers.",
    );
    let mut term = call.clone();
    let next_row =
        unfold(&mut term, functions, max_steps / UNFOLDING_STEPS_DIVISOR, lines, builder);

    let mut steps_left = max_steps;
    let progress = |steps| (task.size_limit.progress)(steps as usize, "steps");
    match functions.evaluate(&call, &mut steps_left, &progress) {
        Ok(value) => {
            let value = typeset_number(&value);
            let equation = math!("{} = {}", typeset(&call, functions), &value);
            builder.answer("Defined", Verdict::Accept, equation);
            if term.as_number().is_some() {
                builder.conclude("Only a number is left.");
            } else {
                builder.write(lines, next_row, 0, math!("= … = {}", value));
                builder.conclude("The remaining steps are too many to show.");
            }
        }
        Err(cause) => {
            let grounds = match cause {
                Unfinished::NumberTooLarge => "A number grew past about 80,000 digits.".to_owned(),
                Unfinished::OutOfSteps => {
                    format!("No value was found in {} steps.", grouped(max_steps))
                }
            };
            builder.answer("Undecided", Verdict::Undecided, grounds);
            builder.conclude(if call.is_primitive(&functions.primitive()) {
                "It is primitive recursive, so it has a value, but that is out of reach."
            } else {
                "A search by μ need not end, so the function may be undefined here."
            });
        }
    }
    Ok(())
}

/// Rewrites `term` as far as can be shown, with a line for each step. Returns the next free row.
fn unfold(
    term: &mut Expression,
    functions: &Functions,
    mut steps_left: u64,
    lines: PanelId,
    builder: &mut LessonBuilder,
) -> usize {
    let mut row = 1;
    while row <= MAX_LINES && term.size() <= MAX_TERM_SIZE && builder.is_watched() {
        let part = term.next_part();
        let before = typeset(part, functions);
        let Ok(Some(rewrite)) = functions.rewrite(part, &mut steps_left) else { break };
        let equation = math!("{} = {}", before, typeset(part, functions));
        builder.write(lines, row, 0, math!("= {}", typeset(term, functions)));
        builder.say(explain(rewrite, equation, functions));
        row += 1;
    }
    row
}

fn explain(rewrite: Rewrite, equation: Prose, functions: &Functions) -> Prose {
    match rewrite {
        Rewrite::Zero => prose!("The zero function: {}.", equation),
        Rewrite::Successor => prose!("The successor adds one: {}.", equation),
        Rewrite::Projection => prose!("A projection picks one argument: {}.", equation),
        Rewrite::Definition => prose!("By its definition, {}.", equation),
        Rewrite::BaseCase => prose!("The last argument is 0, so {}.", equation),
        Rewrite::StepCase => prose!("The last argument is not 0, so {}.", equation),
        Rewrite::Try { body, value } => prose!(
            "{}, so the search {}.",
            math!("{} = {}", typeset(&body, functions), typeset_number(&value)),
            if value == Natural::ZERO { "ends here" } else { "goes on" }
        ),
    }
}

// Schemas

pub fn schema(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let functions = input.functions()?;
    let primitive = functions.primitive();
    input.show_text("The", &task.formatter, builder);
    let headings = ["Function", "Built by", "From", "Primitive recursive"].map(Prose::from);
    let table = builder.table("Schemas", headings);
    builder.say(
        "A function is primitive recursive if it is built from Z, S and the projections by \
         composition and primitive recursion alone.",
    );

    for (index, function) in functions.definitions.iter().enumerate().take(MAX_FUNCTIONS_SHOWN) {
        let row = index + 1;
        let name = typeset_callee(Callee::Defined(index), functions);
        let texts = [name.clone(), schema_name(function).into(), list_callees(index, functions)];
        let cells = builder.fill(table, row, texts);
        builder.mark(cells, Tone::Lit);

        let (answer, tone) =
            if primitive[index] { ("yes", Tone::Accept) } else { ("no", Tone::Reject) };
        let cell = builder.put(table, row, 3, answer);
        builder.tint(cell, tone);

        let grounds = if function.searches() {
            "searches with μ, so this definition is not primitive recursive, and it may be partial"
        } else if !primitive[index] {
            "calls a function that is built with μ"
        } else if function.step.is_some() {
            "has an equation for 0, and one for a successor that calls itself at most one lower"
        } else {
            "only puts primitive recursive functions together"
        };
        builder.say(prose!("{} {}.", name, grounds));
    }

    builder.conclude(
        "Primitive recursive functions are total. This judges the definitions: a function built \
         with μ may have another definition without it.",
    );
    Ok(())
}

fn schema_name(function: &Function) -> &'static str {
    if function.searches() {
        "minimisation"
    } else if function.step.is_some() {
        "recursion"
    } else {
        "composition"
    }
}

/// Lists what the function with this index calls, with the basic functions first.
fn list_callees(index: usize, functions: &Functions) -> Prose {
    let mut callees = vec![Callee::Zero, Callee::Successor];
    callees.extend((0..MAX_PROJECTIONS_SHOWN).map(Callee::Projection));
    callees.extend((0..index).map(Callee::Defined));
    callees.retain(|&callee| functions.definitions[index].calls(callee));
    Prose::commas(callees.into_iter().map(|callee| typeset_callee(callee, functions)))
}
