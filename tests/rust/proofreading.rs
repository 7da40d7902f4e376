//! What the reader says about settings that it does not know, and what becomes of them.

use deltastar_core::SizeLimit;
use deltastar_formats::{Document, DocumentKind, Keyword, Problem, Role, TypedText, import};
use deltastar_grading::{Exercise, GradingError, Judgement, student_copy};
use deltastar_lessons::{Audience, LessonError, Plan, teach};

use super::lessons::{opened, request};

const EVEN: &str = "type: dfa\nstart: e\naccept: e\ne -> o: a\no -> e: a\n";
const EVEN_BY_FOUR: &str =
    "type: dfa\nstart: p\naccept: p r\np -> q: a\nq -> r: a\nr -> s: a\ns -> p: a\n";

fn exercise(settings: &str) -> String {
    format!("type: exercise\nanswer: dfa\n{settings}\n\ndocument: solution\n{EVEN}")
}

/// Returns each warning or error as `line:column «text» message fix`.
fn problems(source: &str) -> Vec<String> {
    let import = import(source.as_bytes());
    let problems = import.result.map_or_else(|errors| errors, |(_, warnings)| warnings);
    let describe = |problem: &Problem| {
        let at = &import.text[problem.span.clone()];
        format!("{}:{} «{at}» {}", problem.line, problem.column, problem.advice())
    };
    problems.iter().map(describe).collect()
}

fn judge(exercise: &str, answer: &str) -> Result<Judgement, GradingError> {
    Exercise::of(&opened(exercise))?.judge(&opened(answer), SizeLimit::default())
}

#[test]
fn a_plain_slip_in_an_exercise_is_read_as_meant_and_named() {
    let misspelt = exercise("limits: minimal");
    assert_eq!(
        problems(&misspelt),
        ["3:1 «limits» “limits” is not a setting, so it is read as “limit”. Write “limit”."]
    );
    let judgement = judge(&misspelt, EVEN_BY_FOUR).unwrap();
    assert_eq!((judgement.score, judgement.broken_limits.len()), (50, 1));
    assert!(judgement.basis.contains("In the exercise, “limits” is not"), "{}", judgement.basis);

    let only_tests = "type: exercise\nanswer: dfa\ntest: ε -> accept\r\ntests: a -> acept";
    assert_eq!(
        problems(only_tests),
        [
            "4:1 «tests» “tests” is not a setting, so it is read as “test”. Write “test”.",
            "4:13 «acept» “acept” is not a verdict, so it is read as “accept”. Write “accept”.",
        ]
    );
    assert_eq!(judge(only_tests, EVEN).unwrap().counterexample().unwrap().word, "a");
    assert!(opened(only_tests).print().contains("tests: a -> acept"), "the text is kept as typed");
}

#[test]
fn any_other_strange_line_is_ignored_and_named() {
    let cases = [
        ("author: Me", "3:1 «author» “author” is not a setting here, so this line is ignored."),
        ("text: Build it", "Did you mean “test”?"),
        ("test: a -> !accept", "“!accept” is not a verdict, so this test is ignored."),
        ("answer: nfa", "3:1 «answer» “answer” is set above"),
        ("minimal please", "“minimal please” is no setting"),
        ("compare: stack", "3:10 «stack» “stack” cannot be compared, so this line is ignored."),
        ("\ndocument: sketch\ntype: dfa", "4:11 «sketch» “sketch” is no part of an exercise"),
    ];
    for (line, expected) in cases {
        let said = problems(&exercise(line));
        assert!(said.len() == 1 && said[0].contains(expected), "{line}: {said:?}");
        assert!(judge(&exercise(line), EVEN_BY_FOUR).unwrap().is_correct(), "{line}");
    }
}

#[test]
fn an_exercise_with_a_bad_limit_opens_but_gives_no_marks() {
    let source = exercise("hints: Count.\nlimit: minmal");
    let error = "4:8 «minmal» There is no limit called “minmal”. Did you mean “minimal”?";
    assert_eq!(problems(&source)[1], error);
    assert!(matches!(judge(&source, EVEN), Err(GradingError::Unreadable(at)) if at.line == 4));
}

#[test]
fn an_error_inside_a_solution_has_its_line_in_the_file() {
    let source = exercise("").replace("o -> e: a", "o -> e");
    let place = source.lines().position(|line| line == "o -> e").unwrap() + 1;
    let Err(GradingError::UnreadableDocument { role, problem }) = judge(&source, EVEN) else {
        panic!("the solution was taken");
    };
    assert_eq!((role, problem.line), (Role::Solution, place));
}

#[test]
fn a_misspelt_solution_stays_out_of_the_student_copy() {
    let source = exercise("").replace("document: solution", "document: soluton");
    let copy = student_copy(&opened(&source), SizeLimit::default()).unwrap();
    assert!(!copy.as_str().contains("o -> e") && !copy.tests().is_empty(), "{copy:?}");
}

#[test]
fn a_lesson_names_its_bad_settings_and_stops_only_for_one_that_it_uses() {
    let lesson = |settings: &str| format!("type: lesson\n{settings}\ndocument: first\n{EVEN}");
    assert_eq!(
        problems(&lesson("method: mindfa\nname: letters\ntrap: dorp")),
        [
            "2:9 «mindfa» There is no method called “mindfa”. Did you mean “min-dfa”?",
            "3:1 «name» “name” is not a setting here, so this line is ignored. Did you mean \
             “names”?",
            "4:7 «dorp» “trap” is one of: keep, drop. Did you mean “drop”?",
        ]
    );
    assert!(Plan::of_file(&opened(&lesson("method: mindfa"))).is_err());
    let taught = |settings| teach(request(&opened(&lesson(settings)), Audience::Nobody));
    assert!(matches!(taught("method: dfa\ntrap: dorp"), Err(LessonError::BadSetting(_))));
    assert!(taught("method: regex\ntrap: dorp").is_ok());
}

#[test]
fn every_kind_with_a_body_suggests_the_setting_that_was_meant() {
    let cases = [
        (
            "type: grammar\nstrat: S\nS -> a",
            "2:1 «strat» “strat” is not a setting. Did you mean “start”?",
        ),
        ("type: regex\nexpresion: a*", "Did you mean “expression”?"),
        ("type: graph\nproblme: clique\nk: 2\na -- b", "Did you mean “problem”?"),
        ("type: pcp\ntitel: Mine\na / a", "Did you mean “title”?"),
        ("type: formula\nx | y\ntest: x -> acept", "3:12 «acept» “acept” is not a verdict"),
        ("type: regex\nexpression: a\nstart: S", "3:1 «start» “start” is not a setting here"),
    ];
    for (source, expected) in cases {
        assert!(problems(source)[0].contains(expected), "{:?}", problems(source));
    }
}

#[test]
fn a_kind_is_typed_just_if_its_text_is_kept() {
    for &kind in DocumentKind::ALL {
        let source = format!("type: {}\n", kind.key().to_uppercase());
        assert_eq!(
            TypedText::read(&source).map(|text| text.kind()),
            Some(kind).filter(|kind| kind.is_typed())
        );
        if let Ok((document, _)) = Document::open(&source) {
            assert_eq!(document.kind(), kind);
        }
    }
}
