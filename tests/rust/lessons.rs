//! What lessons answer, and what they say to the answers that students give.

use deltastar_core::Budget;
use deltastar_core::SizeLimit;
use deltastar_core::budgets::page::TYPED_TEST_STEPS;
use deltastar_core::describe::Notation;
use deltastar_formats::{Document, DocumentKind, Role, TypedText};
use deltastar_formats::{Keyword, import};
use deltastar_grading::Exercise;
use deltastar_lessons::{
    Audience, Lesson, Request, Solution, check, own_lesson, teach, write_solution,
};
use deltastar_lessons::{Plan, Profile, Tester};

use super::sources;

pub const NFA: &str = "type: nfa\nstart: p\naccept: r\np -> q: a\nq -> r: ε\np -> p: a, b";
const DFA: &str = "type: dfa\nstart: A\naccept: C\nA -> B: a\nA -> D: b\n\
                   B -> C: a\nB -> B: b\nD -> C: a\nD -> D: b\nC -> C: a, b";

pub fn opened(source: &str) -> Document {
    import(source.as_bytes())
        .result
        .unwrap_or_else(|problems| panic!("{problems:?} in\n{source}"))
        .0
}

/// Makes a lesson's file. `settings` starts with the key of its method.
pub fn script(settings: &str, documents: &[&str]) -> Document {
    let mut text = TypedText::new(DocumentKind::Lesson, &format!("method: {settings}\n"));
    for (role, source) in [Role::First, Role::Second].into_iter().zip(documents) {
        text.set_document(role, Some(source));
    }
    opened(text.as_str())
}

/// Returns a lesson as it is, and for another typed document the lesson that stands beside it.
pub fn own_lesson_of(document: Document) -> Document {
    match document.kind() {
        DocumentKind::Lesson => document,
        kind => script(own_lesson(kind).key(), &[&document.print()]),
    }
}

pub fn request(file: &Document, audience: Audience) -> Request<'_> {
    let plan = Plan::of_file(file).unwrap();
    Request { plan, audience, notation: Notation::default(), size_limit: SizeLimit::new(20_000) }
}

#[track_caller]
pub fn lesson(settings: &str, documents: &[&str]) -> Lesson {
    teach(request(&script(settings, documents), Audience::Viewer)).unwrap()
}

#[track_caller]
pub fn ending(settings: &str, documents: &[&str]) -> String {
    let ending = lesson(settings, documents).ending.unwrap();
    format!("{}. {}", ending.title, ending.grounds)
}

/// What is said to each answer to the first question that starts like this.
fn feedback<const N: usize>(
    settings: &str,
    source: &str,
    question: &str,
    answers: [&str; N],
) -> [String; N] {
    let script = script(settings, &[source]);
    let asks = |step: &deltastar_lessons::Step| {
        step.question.as_ref().is_some_and(|asked| asked.prompt.to_string().starts_with(question))
    };
    let step =
        teach(request(&script, Audience::Viewer)).unwrap().steps.iter().position(asks).unwrap();
    answers.map(|answer| {
        check(request(&script, Audience::Viewer), step, answer)
            .unwrap()
            .map_or_else(|fault| fault.to_string(), |()| "right".into())
    })
}

#[track_caller]
fn assert_says<const N: usize>(said: [String; N], parts: [&str; N]) {
    assert!(said.iter().zip(parts).all(|(said, part)| said.contains(part)), "{said:#?}");
}

pub fn profile_of(source: &str) -> Profile {
    Profile::of(&opened(source))
}

#[track_caller]
pub fn assert_sound(lesson: &Lesson, name: &str) {
    for (number, step) in lesson.steps.iter().enumerate() {
        let sentence = step.sentence.to_string();
        assert!(
            !sentence.is_empty() && !sentence.contains("{}") && !sentence.contains("  "),
            "{name}, step {number}: {sentence}"
        );
        for &((panel, place), _) in &step.marks {
            assert!(
                lesson.panels[panel as usize].parts.len() > place as usize,
                "{name}, step {number}"
            );
        }
    }
    let last = lesson.steps.len() as u32 - 1;
    for panel in &lesson.panels {
        for part in &panel.parts {
            assert!(part.steps.start <= last, "{name}: {} never shows {part:?}", panel.title);
        }
    }
    for form in [Solution::Latex, Solution::Markdown, Solution::Html, Solution::Plain] {
        assert_eq!(write_solution(lesson, form).remarks, [""; 0], "{name}");
    }
}

/// A lesson runs, an exercise passes its own solution, and any other script passes its tests.
pub fn assert_works(script: &TypedText, name: &str) {
    let document = opened(script.as_str());
    if script.kind() == DocumentKind::Exercise {
        let solution = opened(script.document(Role::Solution).unwrap());
        let judgement = Exercise::of(&document).unwrap().judge(&solution, SizeLimit::default());
        return assert!(judgement.unwrap().is_correct(), "{name}");
    }
    let lesson = own_lesson_of(document.clone());
    assert_sound(&teach(request(&lesson, Audience::Viewer)).unwrap(), name);
    if script.kind() != DocumentKind::Lesson {
        let tester = Tester::new(&document).unwrap();
        assert!(!script.tests().is_empty(), "{name}");
        for test in script.tests() {
            let result = tester.test(&test.word, Budget::steps(TYPED_TEST_STEPS));
            assert_eq!(test.passes(&result), Some(true), "{name}: {}", test.word);
        }
    }
}

#[test]
fn the_example_scripts_work_and_pass_their_tests() {
    for (name, source) in sources("examples") {
        if let Some(text) = TypedText::read(&source) {
            assert_works(&text, &name);
        }
    }
}

#[test]
fn a_wrong_step_is_told_what_is_wrong_with_it() {
    assert_says(
        feedback("dfa", NFA, "Where does {p} go on a", ["{r, q,p}", "p q", "q r", "p x"]),
        ["right", "follow the ε-moves from q", "moves of p on a", "There is no x"],
    );
    assert_says(feedback("dfa", NFA, "Where does {p} go on b", ["p, q"]), ["q does not belong"]);
    assert_says(
        feedback("min-dfa", DFA, "How does", ["{A} {B, D}", "{A, B, D}", "{A}{B}{D}", "{A} {B}"]),
        [
            "right",
            "A and B cannot stay together: on a",
            "B and D stay together",
            "D must be in exactly one",
        ],
    );
    assert_says(
        feedback("table-filling", DFA, "Does a symbol take (A, B)", ["a", "b", "no"]),
        ["right", "not marked", "There is one"],
    );
    assert_says(
        feedback(
            "regex\norder: B",
            DFA,
            "What is the new label from A to C",
            ["ab*a", "a(a+bb*a)", "aa", "ab*", "a("],
        ),
        ["right", "right", "misses aba. The loop", "matches a,", "missing"],
    );
    let grammar = "S -> AB | a\nA -> a | ε\nB -> A | b";
    assert_says(
        feedback("no-epsilon", grammar, "Which variables are nullable", ["S, A, B", "A B", "{}"]),
        ["right", "S → AB", "One is missing"],
    );
    assert_says(
        feedback(
            "no-epsilon",
            grammar,
            "What are the right sides of S",
            ["AB | A | B | a | eps", "AB | a", "AB | b"],
        ),
        ["right", "out of S → AB", "b does not belong"],
    );
    assert_says(
        feedback(
            "cyk\nword: ab",
            "S -> AB\nA -> a\nB -> b",
            "Which variables derive ab",
            ["S", "{}", "S A"],
        ),
        ["right", "Cut it into a and b", "A does not belong"],
    );
}

#[test]
fn questions_are_answered_with_evidence() {
    assert_says(
        [
            ending("empty", &["expression: a∅"]),
            ending("finite", &["expression: (a|b)^3 | c"]),
            ending("finite", &[NFA]),
            ending("universal", &["expression: (a*b)*"]),
            ending("included", &["expression: (ab)*a", NFA]),
            ending("equivalent", &["S -> aS | bS | a", DFA]),
            ending("match\nword: abb", &["expression: (ab)*"]),
            ending("derive\nword: a+*a", &["E -> E+E | (E) | a"]),
            ending("ambiguity", &["E -> E+E | a"]),
            ending("ambiguity", &["S -> aSb | ε"]),
            ending("finite", &["S -> AA\nA -> a | bb"]),
            ending("equivalent", &["S -> aSb | ε", "S -> aSb | ab | ε"]),
            ending("ll1\nword: a", &["E -> E+a | a"]),
            ending("slr1\nword: a+a", &["E -> E+a | a"]),
            ending("by-hand\nword: ab\nmoves: 0:0 1:1", &["S -> aSb | ε"]),
            ending("derive\nword: aaa", &["S -> LaR\nL -> LD | ε\nDa -> aaD\nDR -> R\nR -> ε"]),
        ],
        [
            "Empty.",
            "Finite. It has 9 words.",
            "Infinite.",
            "lacks is a.",
            "Included.",
            "Different. a is in the first",
            "Symbol 3 is b, and only a can come there",
            "Symbol 3 is *, where only ( or a can come",
            "Ambiguous. a+a+a has",
            "None found. There is no ambiguous word up to length 40",
            "It has 4 words, the longest of length 4",
            "No difference found. None up to length 30",
            "Undecided. The grammar is not LL(1)",
            "Accepted. The grammar is SLR(1)",
            "Derived.",
            "Undecided.",
        ],
    );
}

#[test]
fn names_stay_text_in_a_worked_solution() {
    let lesson = lesson("dfa", &["type: nfa\nstart: \"<b>$%&\"\n\"<b>$%&\" -> q: \"#\""]);
    let written = |form| write_solution(&lesson, form).text;
    assert!(
        !written(Solution::Html).contains("<b>")
            && !written(Solution::Markdown).contains("<b>")
            && !written(Solution::Latex).contains("$%&")
    );
}
