//! The forms that people write, and the errors that they get.

use deltastar_core::Verdict;
use deltastar_formats::{
    MachineDocument, Test, TestResult, WordReader, decode, pasted_tests, print, read, tests_as_csv,
};

#[track_caller]
fn document(source: &str) -> MachineDocument {
    match read(source) {
        Ok(reading) => reading.document,
        Err(problems) => panic!("{problems:?} in {source:?}"),
    }
}

/// Returns the rules of a source as they are printed.
#[track_caller]
fn rules(source: &str) -> String {
    let text = print(&document(source));
    let rules: Vec<&str> = text.lines().filter(|line| line.contains("->")).collect();
    rules.join("; ")
}

#[test]
fn labels_are_read_in_every_textbook_form() {
    for label in
        ["a, X -> YX", "a,X→YX", "a, X / YX", "a, X; YX", "a/X/YX", "a, X, YX", "a , X ⟶ Y X"]
    {
        assert_eq!(rules(&format!("type: pda\np -> q: {label}")), "p -> q: a, X -> YX", "{label}");
    }
    for label in ["a -> b, R", "a/b,R", "a;b,R", "a, b, r", "a/b/→", "a / b →", "a->b,right"] {
        assert_eq!(rules(&format!("type: tm\np -> q: {label}")), "p -> q: a -> b, R", "{label}");
    }
    assert_eq!(
        rules("type: tm\np -> q: 0, 1 -> N\np -> q: | -> /, L"),
        "p -> q: 0 -> S; p -> q: 1 -> S; p -> q: | -> /, L"
    );
    assert_eq!(
        rules("type: pda\np -> q: /, / -> eps\np -> q: λ, Λ -> [S]"),
        "p -> q: /, / -> ε; p -> q: ε, ε -> [S]"
    );
    assert_eq!(
        rules("type: mealy\np -> q: a, b / 0, c/1"),
        "p -> q: a / 0; p -> q: b / 0; p -> q: c / 1"
    );
    assert_eq!(
        rules("type: nfa\np -> q: [a-cx], [, ], \" \", \"if\", e p s"),
        "p -> q: [a-c], x, [, ], \" \", \"if\", e p s"
    );
}

#[test]
fn equations_and_tables_are_rules_too() {
    assert_eq!(
        rules("δ(p, a, Z) = {(p, AZ), (q, ε)}\nδ(p, (, Z) = (p, ()"),
        "p -> p: a, Z -> AZ; p -> q: a, Z -> ε; p -> p: (, Z -> ("
    );
    assert_eq!(rules("delta(q0, 0) = (q1, x, R)\nδ(q1, 0) = ∅"), "q0 -> q1: 0 -> x, R");
    let expected = "p -> p: a; p -> q: a; q -> p: ε";
    assert_eq!(rules("     a      ε\n-> p {p, q} -\n * q φ      p"), expected);
    assert_eq!(rules("| δ | a | ε |\n|---|:-:|---|\n| →p | p, q | |\n| *q | — | p |"), expected);
    assert_eq!(rules("\ta\tε\n→*p\tp,q\nq\t\tp"), expected);
    assert_eq!(rules("  0 _\n->p (p, 1, R) (q, _, L)"), "p -> p: 0 -> 1, R; p -> q: _ -> _, L");
}

#[test]
fn lecture_notes_read_as_they_are_meant() {
    let notes =
        "Q = {q0, q1},\nΣ = {a, b}\nF = {q₁}.\nstart: q_0\nδ(q₀, a) = q₁,  δ(q_{0}, b) = q0.";
    let expected =
        "format: 1\ntype: dfa\nalphabet: a b\nstart: q0\naccept: q1\n\nq0 -> q1: a\nq0 -> q0: b\n";
    assert_eq!(print(&document(notes)), expected);
    assert!(read("type: dfa\nM = {a}\nN = {b}\nq0 = start").is_err());
}

#[test]
fn braces_are_a_set_unless_a_state_has_that_name() {
    let accepting = |source| -> Vec<bool> {
        document(source).machine.states.iter().map(|state| state.accepting).collect()
    };
    assert_eq!(accepting("accept: {p, q}\np -> q: a"), [true, true]);
    assert_eq!(accepting("accept: {p, q}\n{p} -> {p, q}: a"), [false, true]);
}

#[test]
fn a_missing_type_is_inferred() {
    let kind = |source| document(source).machine.kind.key();
    assert_eq!(kind("p -> q: a, b, L"), "dfa");
    assert_eq!(kind("p -> q: ε"), "nfa");
    assert_eq!(kind("p -> q: +, /"), "dfa");
    assert_eq!(kind("p -> q: a / 0"), "mealy");
    assert_eq!(kind("output: p = 1\np -> q: a"), "moore");
    assert_eq!(kind("p -> q: a, X -> R"), "pda");
    assert_eq!(kind("p -> q: a/b,R"), "tm");
    assert_eq!(kind("MARKERS: [ ]\np -> q: a -> R"), "lba");
    assert_eq!(kind("accept: q\np -> q: a, X / YX"), "pda");
}

#[test]
fn each_error_has_its_place_cause_and_fix() {
    let cases = [
        ("", (1, 1), "no machine here"),
        ("p -> q: a, X / YX", (1, 9), "could be mealy or pda"),
        ("type: dfa\r\nacept: q", (2, 1), "Did you mean “accept”?"),
        ("type: dfa\np -> q", (2, 1), "no label"),
        ("type: dfa\np q -> r: a", (2, 1), "not the name of one state"),
        ("type: dfa\np -> q: a,", (2, 9), "comma"),
        ("type: dfa\np -> q: [z-a]", (2, 9), "runs backwards"),
        ("type: dfa\np -> q: [a-\u{10000}]", (2, 9), "more than 1,000"),
        ("type: dfa\np -> q: a, X -> Y", (2, 9), "change the type"),
        ("type: dfa\nstack: Z", (2, 1), "no “stack” setting"),
        ("type: dfa\nstart: p\nstart: q", (3, 1), "set twice"),
        ("type: dfa\nhello there", (2, 1), "neither a setting nor a rule"),
        ("type: dfa\n  a b\n->p p\nq p p", (3, 1), "1 cell"),
        ("type: pda\np -> q: a -> X", (2, 9), "read, pop and push"),
        ("type: pda\naccept by: luck", (2, 12), "“empty stack”"),
        ("type: tm\nλ -> q: a -> xy, R", (2, 14), "a tape cell holds one"),
        ("type: tm\np -> q: a -> b, X", (2, 9), "a move L, R or S"),
        ("type: tm\np -> q: a -> R\np -> q: a -> R | a -> R", (3, 9), "uses 2 tapes"),
        ("type: tm\nat: p = 1, x", (2, 12), "not a number"),
        ("format: 2\ntype: hologram", (1, 9), "newer"),
    ];
    for (source, place, words) in cases {
        let Err(problems) = read(source) else { panic!("{source:?} was read") };
        let first = &problems[0];
        assert_eq!((first.line, first.column), place, "{source:?}: {problems:?}");
        assert!(first.advice().contains(words), "{source:?}: {problems:?}");
        assert!(!first.fix.is_empty(), "{source:?}: {problems:?}");
    }
    assert_eq!(read("type: dfa\np ->\nq -> q: a\n-> q: a\nfoo: 1").err().unwrap().len(), 3);
}

#[test]
fn layout_for_a_state_that_is_gone_is_only_a_warning() {
    let reading = read("type: dfa\np -> p: a\nat: q = 0, 0").ok().unwrap();
    assert_eq!(reading.document.machine.states.len(), 1);
    assert_eq!(reading.warnings[0].line, 3);
}

#[test]
fn input_words_split_by_longest_match() {
    let split = |settings: &str, word| {
        let machine = document(&format!("type: nfa\n{settings}")).machine;
        let symbols = WordReader::new(&machine).read(word);
        let texts: Vec<&str> = symbols.iter().map(|symbol| symbol.as_str()).collect();
        texts.join("|")
    };
    assert_eq!(split("alphabet: i if f", "iif i f"), "i|if|i|f");
    assert_eq!(split("p -> q: \" \", a", "a a"), "a| |a");
    assert_eq!(split("", "e\u{301}👩‍🔬\"ab\""), "e\u{301}|👩‍🔬|ab");
    assert_eq!(split("", "λ"), "");
    assert_eq!(split("", "eps"), "");
    assert_eq!(split("p -> q: \"λ\"", "λ"), "λ");
}

#[test]
fn encodings_are_recognised_or_named() {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        Vec::from_iter("\u{feff}p -> q: ε".encode_utf16().flat_map(unit))
    };
    for bytes in [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), "\u{feff}p -> q: ε".into()] {
        assert_eq!(decode(&bytes).unwrap(), "p -> q: ε");
    }
    assert!(decode(b"\x89PNG\0\0").unwrap_err().message.contains("not a text file"));
    assert!(decode(&vec![b' '; 17 << 20]).unwrap_err().message.contains("16 MB"));
}

#[test]
fn pasted_lists_become_tests() {
    let test = |word: &str, verdict, output: Option<&str>| Test {
        word: word.into(),
        verdict,
        output: output.map(Into::into),
    };
    let machine = |source| document(source).machine;
    assert_eq!(
        pasted_tests("ab, ε,b", &machine("type: dfa")),
        ["ab", "ε", "b"].map(|word| test(word, None, None))
    );
    let accept = Some(Verdict::Accept);
    let reject = Some(Verdict::Reject);
    assert_eq!(
        pasted_tests(
            "Word\tResult\r\nab\tAccepted\r\n\t0\r\n\r\na,b\nb a, reject",
            &machine("p -> p: \",\"")
        ),
        [
            test("ab", accept, None),
            test("", reject, None),
            test("a,b", None, None),
            test("b a", reject, None)
        ]
    );
    assert_eq!(
        pasted_tests("1\t0\n11 -> 10", &machine("type: tm")),
        [test("1", None, Some("0")), test("11", None, Some("10"))]
    );
}

#[test]
fn csv_cells_never_become_formulas() {
    let test = Test { word: "=1,\"2\"".into(), verdict: Some(Verdict::Reject), output: None };
    let result =
        TestResult { verdict: Verdict::Undecided, steps: Some(9), output: Some("-x".into()) };
    assert_eq!(
        tests_as_csv(&[test], &[result]).lines().nth(1),
        Some("\"'=1,\"\"2\"\"\",reject,,undecided,'-x,9,no")
    );
}
