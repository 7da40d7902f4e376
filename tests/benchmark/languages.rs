//! Constructions on regular languages, and parsing.

use deltastar_core::describe::Notation;
use deltastar_core::{SizeLimit, Verdict};
use deltastar_formats::{Document, LessonId};
use deltastar_formats::{Keyword, Submission};
use deltastar_grading::{Exercise, Outcome};
use deltastar_lessons::{Audience, Request, teach};
use deltastar_lessons::{Plan, Tester};

use super::measure;

/// From the text of the file to the text of the result.
fn convert(source: &str, method: &str) -> String {
    let (first, _) = Document::read(source).expect("a document");
    let id = LessonId::named(method).expect("a lesson");
    let request = Request {
        plan: Plan { id, settings: &Default::default(), first: &first, second: None },
        audience: Audience::Nobody,
        notation: Notation::default(),
        size_limit: SizeLimit::default(),
    };
    teach(request).expect("a lesson").product.expect("a result").source
}

pub fn measure_all() {
    for place in [16, 20] {
        let chain = String::from_iter(
            (1..place).map(|state| format!("q{state} -> q{}: a, b\n", state + 1)),
        );
        let nfa =
            format!("type: nfa\nstart: q0\naccept: q{place}\nq0 -> q0: a, b\nq0 -> q1: a\n{chain}");
        measure(&format!("Minimal DFA of “the {place}th symbol from the end is a”"), || {
            assert!(convert(&nfa, "min-dfa").contains(&format!("\nq{} -> ", (1 << place) - 1)));
        });
    }
    let counter = |size: usize, accepting: usize| {
        let rules = String::from_iter((0..size).map(|state| {
            format!(
                "q{state} -> q{}: a\nq{state} -> q{}: b\n",
                2 * state % size,
                (2 * state + 1) % size
            )
        }));
        format!("type: dfa\nstart: q0\naccept: q{accepting}\n{rules}")
    };
    let files = Vec::from_iter((0..1000).map(|place| Submission {
        name: format!("{place}"),
        bytes: Ok(counter(3 + place % 10, place % 3).into()),
    }));
    measure("Grading 1,000 DFAs of 3 to 12 states", || {
        let (solution, _) = Document::read(&counter(7, 0)).expect("a DFA");
        let exercise = Exercise::of(&solution).expect("an exercise");
        let grades = files.iter().map(|file| exercise.grade(file));
        assert_eq!(grades.filter(|grade| grade.outcome() == Outcome::Correct).count(), 33);
    });
    let accepts = |name: String, source: &str, word: &str| {
        measure(&name, || {
            let (grammar, _) = Document::read(source).expect("a grammar");
            let tester = Tester::new(&grammar).expect("a language");
            assert_eq!(tester.test(word, Default::default()).verdict, Verdict::Accept)
        });
    };
    let grammars = [
        ("Expression grammar", "E -> E+T | T\nT -> T*F | F\nF -> (E) | a"),
        (
            "Its right-recursive LL(1) form",
            "E -> TX\nX -> +TX | ε\nT -> FY\nY -> *FY | ε\nF -> (E) | a",
        ),
    ];
    for ((name, source), length) in
        grammars.into_iter().flat_map(|grammar| [10_000, 100_000].map(|length| (grammar, length)))
    {
        accepts(
            format!("{name}, {length} tokens"),
            source,
            &("(a+a)*a+a*".repeat(length / 10) + "a"),
        );
    }
    accepts("`S -> SS \\| a`, 500 symbols".to_owned(), "S -> SS | a", &"a".repeat(500));
}
