//! What all labs share: which method is whose, what a lab makes of an input, and the answer of a search.

use deltastar_core::complexity::Answer;
use deltastar_core::computability::post::{self, Finding};
use deltastar_core::describe::{Prose, formatter};
use deltastar_core::{Budget, SizeLimit, Verdict, prose};
use deltastar_formats::{Heading, Lab, Opened, Script, TestResult};

use crate::Fact;
use crate::builder::LessonBuilder;
use crate::complexity::{self, formulas, graphs};
use crate::computability::{self, diagonal, dominoes, functions, numbering};
use crate::subject::unfit;
use crate::task::{Result, Task};

/// The keys of offers that change the document itself, and not the lesson.
pub const INPUT: &str = "input";
pub const BODY: &str = "body";
/// What the user has picked for an edit, which any edit clears.
pub const PICKED: &str = "picked";

/// A witness is a list of numbers of dominoes, true variables, or vertices.
pub type Solved = Answer<Vec<String>>;

fn lab_of(subject: &Opened) -> Option<Result<(&Script, Lab)>> {
    let Opened::Script(script) = subject else { return None };
    Some(Lab::read(script)?.map(|lab| (script, lab)).map_err(Into::into))
}

pub fn teach(key: &str, task: &Task, builder: &mut LessonBuilder) -> Option<Result> {
    let Some(lab) = lab_of(&task.subjects[0]) else {
        return computability::teach(key, task, builder)
            .or_else(|| complexity::teach(key, task, builder));
    };
    Some(lab.and_then(|(script, lab)| {
        let (input, solves) =
            (Heading::of(&task.subjects[0]).input, key == "solve" || task.is("mode", "solve"));
        let input = if solves || !matches!(key, "certificate" | "draw") {
            input
        } else {
            known_part(&lab, &input, builder)
        };
        match (key, &lab) {
            ("evaluate", Lab::Functions(all)) => functions::evaluate(all, &input, task, builder),
            ("schema", Lab::Functions(all)) => functions::schema(all, task, builder),
            ("numbering", Lab::Numbering(alphabet)) => {
                numbering::teach(alphabet, &input, task, builder)
            }
            ("diagonal", Lab::Diagonal(rows)) => diagonal::teach(rows, builder),
            ("halting", Lab::Diagonal(_)) => diagonal::halting(task, builder),
            ("certificate" | "solve", Lab::Dominoes(all)) if solves => {
                dominoes::search(all, task, builder)
            }
            ("certificate", Lab::Dominoes(all)) => dominoes::by_hand(all, &input, task, builder),
            ("certificate" | "solve", Lab::Formula(formula)) => {
                formulas::teach(formula, Some(&*input).filter(|_| !solves), task, builder)
            }
            ("draw", Lab::Graph(instance)) if task.is("mode", "draw") => {
                graphs::draw(script, instance, task, builder)
            }
            ("draw" | "solve", Lab::Graph(instance)) => {
                graphs::teach(instance, Some(&*input).filter(|_| !solves), task, builder)
            }
            _ => complexity::reduce(key, &lab, &input, task, builder)
                .unwrap_or_else(|| Err(unfit(&task.subjects[0], "another kind of document"))),
        }
    }))
}

/// Editing an instance leaves words in its certificate that it no longer has. They must not hide the picture.
fn known_part(lab: &Lab, input: &str, builder: &mut LessonBuilder) -> String {
    let input = input.replace(" = ", "=");
    let is_known: &dyn Fn(&&str) -> bool = match lab {
        Lab::Dominoes(all) => &|word| dominoes::chosen(all, word).is_ok(),
        Lab::Formula(formula) => &{
            let read = formulas::value_reader(formula);
            move |word| read(word).is_some()
        },
        Lab::Graph(instance) => &|word| graphs::chosen(&instance.graph, word).is_ok(),
        _ => &|_| true,
    };
    let (known, unknown): (Vec<_>, Vec<_>) = listed(&input).into_iter().partition(is_known);
    if !unknown.is_empty() {
        builder.lines(
            "Unknown here, and left out",
            [Prose::commas(unknown.into_iter().take(12).map(Prose::math))],
        );
    }
    known.join(" ")
}

/// An offer that leads to the end of the changed lesson.
pub fn offer(
    builder: &mut LessonBuilder,
    label: impl Into<Prose>,
    key: &str,
    value: impl Into<String>,
    part: Option<crate::PartId>,
) {
    builder.offer(label, key, value.into(), part).step = u32::MAX;
}

/// Whether the lesson stands beside its document, so that its offers can change that.
pub fn is_own(task: &Task) -> bool {
    !task.is("method", "solve")
}

/// The words of a certificate.
pub fn listed(input: &str) -> Vec<&str> {
    input
        .split(|c: char| c.is_whitespace() || ",{}()".contains(c))
        .filter(|word| !word.is_empty() && *word != "ε")
        .collect()
}

pub fn facts(lab: &Lab) -> Vec<Fact> {
    match lab {
        Lab::Functions(all) => {
            let names = |wanted: bool| {
                Prose::commas(
                    all.0
                        .iter()
                        .zip(all.primitive())
                        .filter(|own| own.1 == wanted)
                        .take(60)
                        .map(|own| Prose::math(&*own.0.name)),
                )
            };
            [("Primitive recursive", true), ("Built with μ", false)]
                .into_iter()
                .map(|(name, wanted)| Fact::new(name, names(wanted)))
                .filter(|fact| !fact.value.is_empty())
                .collect()
        }
        Lab::Formula(formula) => {
            let form = formula.as_cnf().map_or("a formula that is not in CNF".into(), |cnf| {
                prose!(
                    "{} with {}",
                    if cnf.clauses.iter().all(|own| own.len() == 3) { "3-CNF" } else { "CNF" },
                    formatter::counted(cnf.clauses.len(), "clause")
                )
            });
            vec![
                Fact::new(
                    "Variables",
                    formatter::set(formula.names.iter().map(|name| Prose::name(&**name))),
                ),
                Fact::new("Reads as", form),
            ]
        }
        Lab::Graph(instance) => {
            vec![
                Fact::new("Vertices", instance.graph.names.len()),
                Fact::new("Edges", instance.graph.edges.len()),
            ]
        }
        Lab::Dominoes(_) | Lab::Numbering(_) | Lab::Diagonal(_) => Vec::new(),
    }
}

/// A call's value, a number, a flipped diagonal, or whether a certificate holds.
pub fn run(lab: &Lab, input: &str, budget: Budget) -> Result<TestResult> {
    let value = |output: Option<String>| {
        (if output.is_some() { Verdict::Accept } else { Verdict::Undecided }, output)
    };
    let holds = |holds: bool| (if holds { Verdict::Accept } else { Verdict::Reject }, None);
    let (verdict, output) = match lab {
        Lab::Functions(all) => value(
            all.evaluate(&functions::call(input, all)?, &mut budget.max_steps(), &|_| {})
                .ok()
                .map(|own| own.to_string()),
        ),
        Lab::Numbering(alphabet) => value(Some(numbering::converted(alphabet, input)?)),
        Lab::Diagonal(rows) => {
            value(Some(diagonal::flipped(rows).iter().map(u8::to_string).collect()))
        }
        Lab::Dominoes(all) => holds(post::is_match(all, &dominoes::chosen(all, input)?)),
        Lab::Formula(formula) => holds(formula.holds(&formulas::assignment(formula, input)?)),
        Lab::Graph(instance) => {
            holds(instance.flaw(&graphs::chosen(&instance.graph, input)?).is_none())
        }
    };
    Ok(TestResult { verdict, steps: None, output })
}

pub fn solve(subject: &Opened, size_limit: SizeLimit) -> Result<Solved> {
    Ok(match lab_of(subject).transpose()?.map(|own| own.1) {
        Some(Lab::Dominoes(all)) => match post::search(&all, size_limit).finding {
            Finding::Match(chosen) => {
                Answer::Yes(chosen.iter().map(|place| (place + 1).to_string()).collect())
            }
            Finding::NotFound(_) => Answer::Undecided,
            Finding::NoneLeft | Finding::Exhausted { .. } => Answer::No,
        },
        Some(Lab::Formula(formula)) => formula.to_cnf().solve(size_limit).map(|values| {
            formula.names.iter().zip(values).filter(|own| own.1).map(|own| own.0.clone()).collect()
        }),
        Some(Lab::Graph(instance)) => instance.solve(size_limit).map(|chosen| {
            chosen.iter().map(|&vertex| instance.graph.names[vertex].clone()).collect()
        }),
        _ => return Err(unfit(subject, "dominoes, a formula or a graph")),
    })
}
