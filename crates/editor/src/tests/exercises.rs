use deltastar_formats::{AnswerLimit, DocumentKind, ExerciseTerms, Role};
use deltastar_grading::Judgement;

use super::page::{DFA, GRAMMAR, document, opened, settle};
use crate::{Failure, FormError, Open, Supply};

/// It has the language of [`DFA`], with twice the states.
const LARGE_DFA: &str =
    "type: dfa\nstart: p\naccept: p, r\np -> q: a\nq -> r: a\nr -> s: a\ns -> p: a\n";

fn exercise(settings: &str) -> String {
    format!("type: exercise\nstatement: Even.\nanswer: dfa\n{settings}\ndocument: solution\n{DFA}")
}

fn check(open: &mut Open) -> Result<Judgement, Failure> {
    open.check_answer();
    settle(open);
    open.assignment().unwrap().last_check().unwrap().judgement.clone()
}

#[test]
fn an_answer_starts_empty_and_is_saved_inside_the_exercise() {
    let mut open = opened(&exercise(""));
    let machine = &open.machine().unwrap().document().machine;
    assert!(machine.states.is_empty());
    assert_eq!(machine.declared_alphabet, ["a".into()]);

    open.replace_answer(document(GRAMMAR));
    let saved = open.saved().print();
    let reopened = opened(&saved);
    assert_eq!(reopened.editing().unwrap().kind(), DocumentKind::Grammar);
    assert_eq!(reopened.saved().print(), saved);
}

#[test]
fn an_attempt_that_cannot_be_read_stays_in_the_file() {
    let open = opened(&format!("{}document: attempt\np ->\n", exercise("")));
    let saved = open.saved();
    assert_eq!(saved.text().unwrap().document(Role::UnreadableAttempt).unwrap().trim(), "p ->");
}

#[test]
fn a_correct_answer_solves_the_exercise_until_it_is_revised() {
    let mut open = opened(&exercise(""));
    open.replace_answer(document(DFA));
    assert!(check(&mut open).unwrap().is_correct());

    let assignment = open.assignment_mut().unwrap();
    assert!(assignment.terms().is_solved);
    let result = assignment.last_check().unwrap();
    assert!(!result.is_outdated_by(&document(&DFA.replace("input: aa", "input: a"))));
    assert!(result.is_outdated_by(&document(LARGE_DFA)));

    assignment.revise(assignment.terms().mended.clone());
    assert!(!assignment.terms().is_solved && assignment.last_check().is_none());
}

#[test]
fn a_text_with_an_error_is_not_judged() {
    let mut open = opened(&exercise(""));
    open.replace_answer(document(DFA));
    open.machine_mut().unwrap().type_source("p ->".into());
    assert!(check(&mut open).unwrap_err().message.starts_with("The text has an error."));
    assert_eq!(open.assignment().unwrap().check_count(), 1);
}

#[test]
fn a_misspelt_limit_is_named_and_counts() {
    let mut open = opened(&exercise("limits: minimal"));
    let problems = open.assignment().unwrap().problems();
    assert_eq!(problems[0].line, "limits: minimal");
    assert!(problems[0].advice.contains("read as “limit”"));

    open.replace_answer(document(LARGE_DFA));
    assert_eq!(check(&mut open).unwrap().broken_limits.len(), 1);
}

#[test]
fn the_form_makes_an_exercise_of_the_open_document() {
    let mut form = opened(&format!("{DFA}test: aa -> accept\ntest: a\n")).exercise_form();
    assert_eq!(form.tests, "aa -> accept");
    assert_eq!(form.finish(DFA), Err(FormError::NoStatement));

    form.statement = "Even.".into();
    form.toggle_limit(AnswerLimit::Minimal);
    form.toggle_limit(AnswerLimit::Halts);
    form.max_states = Some(2);
    let text = form.finish(DFA).unwrap();
    let limits = [AnswerLimit::Minimal, AnswerLimit::MaxStates(2)];
    assert_eq!(ExerciseTerms::read(&text).limits, limits);
    assert_eq!(text.document(Role::Solution), Some(DFA));

    form.solution = Supply::Nothing;
    form.tests = "aa".into();
    assert_eq!(form.finish(DFA), Err(FormError::BadTest("aa".into())));
    form.tests.clear();
    assert_eq!(form.finish(DFA), Err(FormError::NothingToJudgeBy));
}

#[test]
fn saving_the_form_mends_the_lines_that_it_has_fields_for() {
    let mut form = opened(&exercise("limits: minimal\ntest: aa -> perhaps")).exercise_form();
    assert!(form.has_limit(AnswerLimit::Minimal));
    assert_eq!(form.solution, Supply::Kept);
    form.tests = form.tests.replace("perhaps", "accept");

    let terms = ExerciseTerms::read(&form.finish("").unwrap());
    assert_eq!(terms.problems(), []);
    assert_eq!(terms.tests.len(), 1);
}
