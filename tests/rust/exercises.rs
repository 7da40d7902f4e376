//! The built-in exercises, what a check says, and the grading of a class.

use std::io::Write;

use deltastar_core::SizeLimit;
use deltastar_formats::{DocumentKind, Role, TypedText};
use deltastar_formats::{Submission, unpack};
use deltastar_grading::{
    Exercise, Fault, Judgement, grades_as_csv, group_numbers, groups, student_copy,
};

use super::lessons::opened;
use super::sources;

const ENDS_IN_B: &str =
    "type: dfa\nstart: p\naccept: q\np -> p: a\np -> q: b\nq -> q: b\nq -> p: a";

/// For each exercise, a slip that students make: what it changes in the solution.
const SLIPS: [(&str, &str, &str); 28] = [
    ("starts-with-a", "y -> y: a, b", "y -> y: a"),
    ("even-length", "accept: e", "accept: o"),
    ("exactly-two-a", "q2 -> q2: b", "q2 -> q2: a, b"),
    ("contains-aba", "q1 -> q1: a", "q1 -> q0: a"),
    ("never-bb", "accept: p q", "accept: p"),
    ("even-a-odd-b", "accept: eo", "accept: oe"),
    ("same-ends", "accept: aa bb", "accept: s aa bb"),
    ("multiples-of-five", "r4 -> r4: 1", "r4 -> r0: 1"),
    ("fourth-from-the-end", "accept: q4", "accept: q3"),
    ("a-letter-missing", "s -> C: ε", ""),
    ("twos-or-threes", "p1 -> p0: a", "p1 -> s: a"),
    ("two-ones", "0*10*1", "0*11"),
    ("even-b", "ba*b", "bb"),
    ("alternating", "b?", ""),
    ("not-ending-in-01", "ε|1|", ""),
    ("mealy-changes", "s -> q: 1 / 0", "s -> q: 1 / 1"),
    ("moore-parity", "o -> o: 0", "o -> e: 0"),
    ("twice-as-many", "aSbb", "aaSb"),
    ("all-palindromes", "| a | b ", ""),
    ("more-a-than-b", "aSb | a", "aSb | ε"),
    ("equal-counts", "aSbS | bSaS", "aSb | bSa"),
    ("in-chomsky-form", "AX\n", "ASB\n"),
    ("pda-a-n-b-n", "ε, Z -> Z", "ε, ε -> ε"),
    ("pda-mirror", "p -> q: c", "p -> q: ε"),
    ("pda-sum", "q -> q: b", "p -> p: b"),
    ("tm-flip", "1 -> 0, R", "1 -> 1, R"),
    ("tm-a-n-b-n", "s -> h: _ -> S", "s -> h: _ -> S\ne -> h: _ -> S"),
    ("tm-palindromes", "ea -> h: _ -> S", ""),
];

fn exercise(settings: &str, solution: &str) -> TypedText {
    let mut text = TypedText::new(DocumentKind::Exercise, &format!("{settings}\n"));
    text.set_document(Role::Solution, Some(solution).filter(|solution| !solution.is_empty()));
    text
}

#[track_caller]
fn judge(text: &TypedText, answer: &str) -> Judgement {
    Exercise::of(&opened(text.as_str()))
        .unwrap()
        .judge(&opened(answer), SizeLimit::default())
        .unwrap()
}

fn faults(judgement: &Judgement) -> Vec<(Fault, &str)> {
    judgement.mistakes.iter().map(|mistake| (mistake.fault, &*mistake.word)).collect()
}

#[test]
fn each_solution_passes_and_a_plausible_slip_fails_also_in_the_student_copy() {
    let all = sources("exercises");
    assert_eq!(all.len(), SLIPS.len());
    for (name, right, wrong) in SLIPS {
        let ending = format!("/{name}.dstar");
        let (_, source) = all.iter().find(|(path, _)| path.ends_with(&ending)).unwrap();
        let text = TypedText::read(source).unwrap();
        let solution = text.document(Role::Solution).unwrap();
        let copy = student_copy(&opened(source), SizeLimit::default()).unwrap();
        assert!(solution.contains(right) && copy.document(Role::Solution).is_none(), "{name}");
        for version in [&text, &copy] {
            let good = judge(version, solution);
            let bad = judge(version, &solution.replace(right, wrong));
            assert!(good.is_correct() && good.score == 100, "{name}: {good:?}");
            assert!(!bad.is_correct() && bad.score <= 90, "{name}: {bad:?}");
        }
    }
}

#[test]
fn a_check_gives_the_shortest_word_of_each_fault_and_the_place_of_a_single_slip() {
    let judgement =
        judge(&exercise("answer: dfa", ENDS_IN_B), &ENDS_IN_B.replace("q -> q: b", "q -> p: b"));
    assert_eq!(faults(&judgement), [(Fault::WronglyRejected, "bb")]);
    assert!(judgement.is_exact && judgement.hint.unwrap().to_string().contains('q'));
    let judgement =
        judge(&exercise("answer: regex", ENDS_IN_B), "type: regex\nexpression: b(a|b)*");
    assert_eq!(
        faults(&judgement),
        [(Fault::WronglyRejected, "ab"), (Fault::WronglyAccepted, "ba")]
    );
}

#[test]
fn a_broken_limit_fails_a_right_language() {
    let longer = format!(
        "{}\nr -> r: b\nr -> p: a",
        ENDS_IN_B.replace("q -> q: b", "q -> r: b").replace("accept: q", "accept: q r")
    );
    for (settings, answer, said) in [
        ("answer: dfa\nlimit: minimal", &*longer, "not minimal"),
        ("answer: nfa\nlimit: at most 2 states", &longer, "3 states"),
        ("answer: dfa", "type: nfa\nstart: p\naccept: q\np -> p: a, b\np -> q: b", "choice in p"),
        ("answer: regex", ENDS_IN_B, "regular expression"),
        ("answer: grammar\nlimit: cnf", "S -> aS | bS | b", "S → aS"),
    ] {
        let judgement = judge(&exercise(settings, ENDS_IN_B), answer);
        assert!(
            judgement.mistakes.is_empty()
                && judgement.score == 50
                && judgement.broken_limits[0].contains(said),
            "{judgement:?}"
        );
    }
}

#[test]
fn a_bounded_check_says_so_and_finds_a_long_mistake() {
    let text = exercise("answer: grammar", "S -> aSb | ε");
    let right = judge(&text, "S -> aXb | ε\nX -> aXb | ε");
    assert!(right.is_correct() && !right.is_exact && right.basis.contains("up to"), "{right:?}");
    let long = format!("S -> T | {}\nT -> aTb | ε", "a".repeat(19));
    assert_eq!(faults(&judge(&text, &long)), [(Fault::WronglyAccepted, &*"a".repeat(19))]);
}

#[test]
fn a_run_without_an_end_is_undecided_and_not_wrong() {
    let counter = "type: tm\nstart: r\nr -> r: 0 -> R\nr -> r: 1 -> R\nr -> c: _ -> L\n\
                   c -> c: 1 -> 0, L\nc -> r: 0 -> 1, R\nc -> r: _ -> 1, R";
    let judgement = judge(&exercise("answer: tm\ntest: 1 -> reject", ""), counter);
    assert!(judgement.is_undecided() && !judgement.is_correct(), "{judgement:?}");
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn no_file_of_a_class_stops_the_rest() {
    let inner = zipped(&[("b.dstar", b"type: regex\nexpression: b(a|b)*")]);
    let archive = zipped(&[
        ("a/answer.dstar", ENDS_IN_B.as_bytes()),
        ("__MACOSX/._answer", b"\0"),
        ("huge.txt", &vec![b' '; 17 << 20]),
        ("=noise", &[0xff, 0, 7]),
        ("inner.zip", &inner),
        ("c.txt", b"S -> bT\nT -> aT | bT | \xce\xb5"),
    ]);
    let solution = opened(ENDS_IN_B);
    let exercise = Exercise::of(&solution).unwrap();
    let grades = Vec::from_iter(
        unpack("class.zip", archive.clone()).iter().map(|file| exercise.grade(file)),
    );
    assert_eq!(
        Vec::from_iter(grades.iter().map(|grade| grade.outcome().key())),
        ["correct", "unreadable", "unreadable", "wrong", "wrong"]
    );
    assert_eq!(groups(&grades), [vec![3, 4], vec![0]]);
    assert_eq!(group_numbers(&grades), [Some(2), None, None, Some(1), Some(1)]);
    let formula = exercise.grade(&Submission { name: "=1+1".into(), bytes: Ok(Vec::new()) });
    assert!(!grades_as_csv(&[formula]).contains("\n=1"));
    for length in (0..inner.len()).step_by(7) {
        assert!(
            unpack("cut.zip", inner[..length].to_vec()).iter().all(|file| exercise
                .grade(file)
                .outcome()
                .key()
                == "unreadable")
        );
    }
}
