//! What a lab makes of an input, and the search for a certificate.

use deltastar_core::complexity::Answer;
use deltastar_core::computability::diagonal::missing_row;
use deltastar_core::computability::post::{self, Finding};
use deltastar_core::describe::Prose;
use deltastar_core::{Budget, SizeLimit, Verdict};
use deltastar_formats::{Document, LabMode, TestResult};

use crate::builder::LessonBuilder;
use crate::certificate::{certificate_words, without_spaces_in_equations};
use crate::complexity::formulas::{self, LiteralReader};
use crate::complexity::{graph_editing, graphs};
use crate::computability::{dominoes, functions, numbering};
use crate::error::{LessonError, Result};
use crate::task::Task;

/// So many unknown words of a certificate fit on a line.
const MAX_UNKNOWN_SHOWN: usize = 12;

/// What shows that the answer to a problem is yes.
#[derive(Clone, Debug, PartialEq)]
pub enum Certificate {
    /// The numbers of the dominoes of a match, from 1.
    Dominoes(Vec<usize>),
    /// The true variables of a formula, or the chosen vertices of a graph.
    Names(Vec<String>),
}

fn no_search_problem(document: &Document) -> LessonError {
    document.wrong_kind("dominoes, a formula or a graph").into()
}

/// Teaches the search for a certificate.
pub fn teach_search(document: &Document, task: &Task, builder: &mut LessonBuilder) -> Result {
    match document {
        Document::Dominoes(typed) => dominoes::teach_search(typed.body(), task, builder),
        Document::Formula(typed) => formulas::teach_search(typed.body(), task, builder),
        Document::Graph(typed) => graphs::teach_search(typed.body(), task, builder),
        _ => Err(no_search_problem(document)),
    }
}

/// Teaches the check of the user's certificate, or whatever else the mode asks for.
pub fn teach_certificate(document: &Document, task: &Task, builder: &mut LessonBuilder) -> Result {
    if task.settings.mode == LabMode::Solve {
        return teach_search(document, task, builder);
    }
    let input = &task.heading.input;
    match document {
        Document::Dominoes(typed) => {
            let is_known = |word: &str| dominoes::read_chosen(typed.body(), word).is_ok();
            let known = known_part(input, is_known, builder);
            dominoes::teach_by_hand(typed.body(), &known, task, builder)
        }
        Document::Formula(typed) => {
            let reader = LiteralReader::new(typed.body());
            let known = known_part(input, |word| reader.read(word).is_some(), builder);
            formulas::teach_by_hand(typed.body(), &known, task, builder)
        }
        Document::Graph(typed) => {
            let is_known = |word: &str| typed.body().graph.vertex_named(word).is_some();
            let known = known_part(input, is_known, builder);
            if task.settings.mode == LabMode::Draw {
                graph_editing::teach(typed.text(), typed.body(), task, builder);
                return Ok(());
            }
            graphs::teach_by_hand(typed.body(), &known, task, builder)
        }
        _ => Err(no_search_problem(document)),
    }
}

/// Leaves out the words of a certificate that an edit of the instance has made unknown, and says
/// so. An error would hide the picture.
fn known_part(input: &str, is_known: impl Fn(&str) -> bool, builder: &mut LessonBuilder) -> String {
    let input = without_spaces_in_equations(input);
    let (known, unknown): (Vec<_>, Vec<_>) =
        certificate_words(&input).into_iter().partition(|word| is_known(word));
    if !unknown.is_empty() {
        let shown = unknown.into_iter().take(MAX_UNKNOWN_SHOWN).map(Prose::math);
        builder.lines("Unknown here, and left out", [Prose::commas(shown)]);
    }
    known.join(" ")
}

/// Returns a call's value, a number, the row that a table lacks, or whether a certificate holds.
pub fn run(document: &Document, input: &str, budget: Budget) -> Result<TestResult> {
    let value = |output| TestResult { output: Some(output), ..Verdict::Accept.into() };
    let verdict = |holds| TestResult::from(if holds { Verdict::Accept } else { Verdict::Reject });
    Ok(match document {
        Document::Functions(typed) => {
            let call = functions::read_input(input, typed.body())?;
            match typed.body().evaluate(&call, &mut budget.max_steps(), &|_| {}) {
                Ok(number) => value(number.to_string()),
                Err(_) => Verdict::Undecided.into(),
            }
        }
        Document::Numbering(typed) => value(numbering::convert(typed.body(), input)?),
        Document::Diagonal(typed) => {
            value(missing_row(typed.body()).iter().map(u8::to_string).collect())
        }
        Document::Dominoes(typed) => {
            let chosen = dominoes::read_chosen(typed.body(), input)?;
            verdict(post::is_match(typed.body(), &chosen))
        }
        Document::Formula(typed) => {
            let assignment = formulas::read_assignment(typed.body(), input)?;
            verdict(typed.body().holds(&assignment))
        }
        Document::Graph(typed) => {
            let chosen = graphs::read_chosen(&typed.body().graph, input)?;
            verdict(typed.body().check(&chosen).is_ok())
        }
        _ => return Err(document.wrong_kind("a lab").into()),
    })
}

/// Searches for a match of dominoes, a satisfying assignment, or a certificate in a graph.
pub fn solve(document: &Document, size_limit: SizeLimit) -> Result<Answer<Certificate>> {
    Ok(match document {
        Document::Dominoes(typed) => match post::search(typed.body(), size_limit).finding {
            Finding::Match(chosen) => {
                Answer::Yes(Certificate::Dominoes(chosen.iter().map(|index| index + 1).collect()))
            }
            Finding::NotFound { .. } => Answer::Undecided,
            Finding::NoneLeft | Finding::Exhausted(_) => Answer::No,
        },
        Document::Formula(typed) => typed.body().to_cnf().solve(size_limit).map(|values| {
            let variables = typed.body().names.iter().zip(values);
            let true_ones = variables.filter(|(_, is_true)| *is_true);
            Certificate::Names(true_ones.map(|(name, _)| name.clone()).collect())
        }),
        Document::Graph(typed) => typed.body().solve(size_limit).map(|chosen| {
            let names = &typed.body().graph.names;
            Certificate::Names(chosen.iter().map(|&vertex| names[vertex].clone()).collect())
        }),
        _ => return Err(no_search_problem(document)),
    })
}
