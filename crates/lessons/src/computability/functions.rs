//! Recursive functions: the schema of each, and an evaluation unfolded.

use deltastar_core::computability::Natural;
use deltastar_core::computability::functions::{Callee, Expression, Functions, Unfinished};
use deltastar_core::computability::unfolding::Rewrite;
use deltastar_core::describe::{Prose, grouped};
use deltastar_core::{Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::read_call;

use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::Input;
use crate::task::Task;

const MOST_LINES: usize = 150;
const LARGEST_TERM: usize = 60;
const LONGEST_NUMBER: usize = 400;
/// In steps for each unit of the effort.
const WORK: u64 = 25;

pub fn call(input: &str, all: &Functions) -> Result<Expression> {
    let sample = all.0.last().map_or("S(2)".to_owned(), |own| {
        format!("{}({})", own.name, vec!["3"; own.arity].join(", "))
    });
    read_call(input, all).map_err(|problem| {
        LessonError::BadInput(if input.trim().is_empty() {
            format!("Type a call, like {sample}.")
        } else {
            format!("In the call: {}", problem.advice())
        })
    })
}

pub fn number(value: &Natural) -> Prose {
    match value.to_string() {
        digits if digits.len() > LONGEST_NUMBER => prose!(
            "{} ({} digits)",
            Prose::math(format!("{}…{}", &digits[..30], &digits[digits.len() - 30..])),
            grouped(digits.len() as u64)
        ),
        digits => Prose::math(digits),
    }
}

fn name(callee: Callee, all: &Functions) -> Prose {
    match callee {
        Callee::Zero => math!("Z"),
        Callee::Successor => math!("S"),
        Callee::Projection(place) => Prose::name(format!("P{}", place + 1)),
        Callee::Defined(id) => Prose::math(&*all.0[id].name),
    }
}

fn written(expression: &Expression, all: &Functions) -> Prose {
    match expression {
        Expression::Number(value) => number(value),
        Expression::Variable(_, name) => Prose::math(&**name),
        Expression::Previous => math!("…"),
        Expression::Call(callee, arguments) => {
            math!(
                "{}({})",
                name(*callee, all),
                Prose::commas(arguments.iter().map(|own| written(own, all)))
            )
        }
        Expression::Least { name, from, body, .. } => math!(
            "μ{}{} [{}]",
            Prose::math(&**name),
            Prose::math(if *from > 0 { format!(" ≥ {from}") } else { String::new() }),
            written(body, all)
        ),
    }
}

pub fn evaluate(all: &Functions, input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (whole, work) = (call(input, all)?, task.size_limit.max as u64 * WORK);
    let (mut term, mut budget, lines) =
        (whole.clone(), work / 10, builder.lines("Evaluation", [written(&whole, all)]));
    builder.say("Work from the inside out: each step rewrites the leftmost call whose arguments are numbers.");
    let mut row = 1;
    while row <= MOST_LINES && term.size() <= LARGEST_TERM && builder.is_watched() {
        let part = term.next_part();
        let before = written(part, all);
        let Ok(Some(rewrite)) = all.rewrite(part, &mut budget) else { break };
        let equation = math!("{} = {}", before, written(part, all));
        builder.write(lines, row, 0, math!("= {}", written(&term, all)));
        builder.say(match rewrite {
            Rewrite::Basic(Callee::Successor) => prose!("The successor adds one: {}.", equation),
            Rewrite::Basic(Callee::Zero) => prose!("The zero function: {}.", equation),
            Rewrite::Basic(_) => prose!("A projection picks one argument: {}.", equation),
            Rewrite::Equation(id, _) if all.0[id].step.is_none() => {
                prose!("By its definition, {}.", equation)
            }
            Rewrite::Equation(_, is_step) => {
                prose!(
                    "The last argument is {}, so {}.",
                    if is_step { "not 0" } else { "0" },
                    equation
                )
            }
            Rewrite::Try(tried, value) => prose!(
                "{}, so the search {}.",
                math!("{} = {}", written(&tried, all), number(&value)),
                if value == Natural::ZERO { "ends here" } else { "goes on" }
            ),
        });
        row += 1;
    }
    let is_unfolded = matches!(term, Expression::Number(_));
    match all
        .evaluate(&whole, &mut { work }, &|done| (task.size_limit.progress)(done as usize, "steps"))
    {
        Ok(value) => {
            (!is_unfolded).then(|| builder.write(lines, row, 0, math!("= … = {}", number(&value))));
            builder.answer(
                "Defined",
                Verdict::Accept,
                math!("{} = {}", written(&whole, all), number(&value)),
            );
            builder.conclude(if is_unfolded {
                "Only a number is left."
            } else {
                "The remaining steps are too many to show."
            });
        }
        Err(cause) => {
            let primitive = all.primitive();
            let may_search = whole.any(&|own| {
                matches!(own, Expression::Least { .. })
                    || matches!(own, Expression::Call(Callee::Defined(id), _) if !primitive[*id])
            });
            builder.answer(
                "Undecided",
                Verdict::Undecided,
                if cause == Unfinished::Size {
                    "A number grew past about 80,000 digits.".to_owned()
                } else {
                    format!("No value was found in {} steps.", grouped(work))
                },
            );
            builder.conclude(if may_search {
                "A search by μ need not end, so the function may be undefined here."
            } else {
                "It is primitive recursive, so it has a value, but that is out of reach."
            });
        }
    }
    Ok(())
}

pub fn schema(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let all = input.functions()?;
    input.show_text("The", &task.formatter, builder);
    let (table, primitive) = (
        builder.table(
            "Schemas",
            ["Function", "Built by", "From", "Primitive recursive"].map(Prose::from),
        ),
        all.primitive(),
    );
    builder.say("A function is primitive recursive if it is built from Z, S and the projections by composition and primitive recursion alone.");
    for (id, function) in all.0.iter().enumerate().take(200) {
        let callees = [Callee::Zero, Callee::Successor]
            .into_iter()
            .chain((0..9).map(Callee::Projection))
            .chain((0..id).map(Callee::Defined));
        let used = Vec::from_iter(callees.filter(|callee| {
            function.mentions(&|own| matches!(own, Expression::Call(called, _) if called == callee))
        }));
        let (own, searches) = (
            name(Callee::Defined(id), all),
            function.mentions(&|own| matches!(own, Expression::Least { .. })),
        );
        let (schema, grounds) = match () {
            () if searches => (
                "minimisation",
                "searches with μ, so this definition is not primitive recursive, and it may be partial",
            ),
            () if !primitive[id] => (
                if function.step.is_some() { "recursion" } else { "composition" },
                "calls a function that is built with μ",
            ),
            () if function.step.is_some() => (
                "recursion",
                "has an equation for 0, and one for a successor that calls itself at most one lower",
            ),
            () => ("composition", "only puts primitive recursive functions together"),
        };
        let cells = builder.fill(
            table,
            id + 1,
            [
                own.clone(),
                schema.into(),
                Prose::commas(used.iter().map(|&callee| name(callee, all))),
                if primitive[id] { "yes" } else { "no" }.into(),
            ],
        );
        builder.tint(cells[3], if primitive[id] { Tone::Accept } else { Tone::Reject });
        builder.mark(cells[..3].to_vec(), Tone::Lit);
        builder.say(prose!("{} {}.", own, grounds));
    }
    builder.conclude("Primitive recursive functions are total. This judges the definitions: a function built with μ may have another definition without it.");
    Ok(())
}
