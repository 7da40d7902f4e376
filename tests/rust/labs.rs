//! The labs from their text to their answers, and the universal machine against direct runs.

use deltastar_core::complexity::Answer;
use deltastar_core::computability::{Move, Table, code};
use deltastar_core::{Budget, Direction, Program, SizeLimit, Symbol, Verdict};
use deltastar_formats::{Document, DocumentKind, TypedText};
use deltastar_formats::{import, with_edge_toggled};
use deltastar_lessons::solve;
use deltastar_lessons::{Certificate, Tester, summarize};
use proptest::prelude::*;

use super::lessons::{ending, lesson, opened};
use super::{document, seeded, sources};

const FUNCTIONS: &str = include_str!("../../examples/recursive-functions.dstar");

fn value(source: &str, input: &str) -> Option<String> {
    Tester::new(&opened(source))
        .unwrap()
        .run(input, Budget::steps(3_000_000), &mut |_| {})
        .unwrap()
        .result
        .output
}

fn solved(source: &str) -> Answer<String> {
    solve(&opened(source), SizeLimit::new(2000)).unwrap().map(|certificate| match certificate {
        Certificate::Names(names) => names.join(" "),
        Certificate::Dominoes(numbers) => {
            Vec::from_iter(numbers.iter().map(usize::to_string)).join(" ")
        }
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_universal_machine_agrees_with_direct_runs(
        moves in prop::collection::btree_map((prop::sample::select(vec![0, 2, 3]), 0..3_usize), (0..4_usize, 0..3_usize, 0..3_usize), 0..9),
        word in "[ab]{0,4}",
    ) {
        let ways = [Direction::Left, Direction::Right, Direction::Stay];
        let moves = moves.into_iter().map(|((from, read), (to, write, way))| Move { from, to, actions: vec![(read, write, ways[way])] }).collect();
        let symbols = Vec::from_iter("_ab".chars().map(Symbol::from));
        let table = Table { states: "pqrs".chars().map(String::from).collect(), inputs: symbols[1..].to_vec(), symbols, tapes: 1, one_way: false, moves };
        let word = Vec::from_iter(word.chars().map(Symbol::from));
        let direct = Program::new(table.to_machine()).on(&word).unwrap().run(Budget::steps(40)).verdict();
        let input = Vec::from_iter((code::encode(&table) + &code::encode_word(&table, &word).unwrap()).chars().map(Symbol::from));
        let halts = matches!(direct, Verdict::Accept | Verdict::Reject);
        let universal = Program::new(document(include_str!("../../examples/universal-machine.dstar")).machine);
        let simulated = universal.on(&input).unwrap().run(Budget::steps(if halts { 100_000 } else { 600 })).verdict();
        prop_assert!(universal.machine().is_deterministic());
        prop_assert!(if halts { simulated == direct } else { matches!(simulated, Verdict::Loop | Verdict::Undecided) }, "{direct:?} became {simulated:?}");
    }

    #[test]
    fn a_damaged_lab_is_read_or_refused_with_a_place(choice in any::<prop::sample::Index>(), cuts in any::<[prop::sample::Index; 2]>(), noise in "[()\\[\\],=+/:¬∧ \n0-9a-zS-]{0,3}") {
        let scripts = Vec::from_iter(sources("examples").into_iter().filter_map(|own| TypedText::read(&own.1)).filter(|own| own.kind() == DocumentKind::SetBuilder || own.kind().is_lab()));
        let mut script = choice.get(&scripts).clone();
        let mut body = Vec::from_iter(script.typed_body().chars());
        body.remove(cuts[0].index(body.len()));
        let place = cuts[1].index(body.len() + 1);
        body.splice(place..place, noise.chars());
        script.set_body(&String::from_iter(body));
        match Document::read(script.as_str()) {
            Ok((lab, _)) => _ = Tester::new(&lab).unwrap().test(&lab.heading().input, Budget::steps(2000)),
            Err(problems) => prop_assert!(script.as_str().get(problems[0].span.clone()).is_some() && !problems[0].fix.is_empty()),
        }
    }
}

#[test]
fn functions_may_be_partial_huge_or_deeply_built() {
    assert_eq!(value(FUNCTIONS, "half(7)"), None);
    assert_eq!(value(FUNCTIONS, "monus(300001, 300000)").unwrap(), "1");
    assert_eq!(value(FUNCTIONS, "power(2, power(2, 30))"), None);
    let chain =
        String::from_iter((0..20_000).map(|level| format!("f{level}(x) = S(f{}(x))\n", level + 1)));
    assert_eq!(
        value(&format!("type: functions\n{chain}f20000(x) = P2(Z(x), x)"), "f0(5)").unwrap(),
        "20005"
    );
    assert_eq!(
        value("type: functions\nless(0) = 0\nless(n+1) = n\nf(x) = mu y [ less(mu z [ P1(Z, y) ]) ] + 1", "f(9)")
            .unwrap(),
        "1"
    );
    assert!(
        ending("evaluate", &[&FUNCTIONS.replace("input: mult(2, 2)", "input: half(4)")])
            .ends_with("half(4) = 2")
    );
}

#[test]
fn an_error_in_a_lab_names_its_line_and_its_cause() {
    for (source, line, cause) in [
        ("functions\nf(0) = 0\nf(n+1) = f(f(n))", 4, "not primitive recursion"),
        ("functions\nf(x) = g(x)\ng(x) = f(x)", 4, "defined in terms of"),
        ("functions\nf(0) = 1", 3, "one for y+1"),
        ("functions\nf(x) = S(x, x)", 3, "needs 1 argument"),
        ("functions\nf(x+1, y) = y", 3, "“)”"),
        ("formula\n(a ∨ b\n∧ c", 3, "never closed"),
        ("formula\na b", 3, "∧ or ∨"),
        ("graph\nproblem: clique\na -- b", 3, "needs a bound"),
        ("graph\nproblem: tour\nk: 3\na -- a", 5, "two different"),
        ("pcp\n1 / 0\n10", 4, "a slash"),
        ("diagonal\n0 1\n1", 4, "this has 1"),
    ] {
        let problem =
            Document::read(&format!("format: 1\ntype: {source}")).err().unwrap().remove(0);
        assert!(problem.line == line && problem.message.contains(cause), "{source}: {problem}");
    }
}

#[test]
fn a_search_tells_no_from_not_found() {
    assert_eq!(
        solved(include_str!("../../examples/dominoes.dstar")),
        Answer::Yes("3 2 3 1".into())
    );
    assert_eq!(solved(include_str!("../../examples/dominoes-without-a-match.dstar")), Answer::No);
    // Its shortest match has 206 dominoes.
    assert_eq!(solved("1000 / 0\n01 / 0\n1 / 101\n00 / 001"), Answer::Undecided);
    assert_eq!(
        solved(&format!("type: formula\n{}a{} ∧ ¬b", "(¬¬".repeat(5000), ")".repeat(5000))),
        Answer::Yes("a".into())
    );
    assert_eq!(solved("type: formula\na -> b -> c\na | b\na & b & !c"), Answer::No);
}

#[test]
fn dimacs_files_open_and_damaged_ones_do_not() {
    assert_eq!(solved("c two\np cnf 2 2\n1 2\n0 -1 0\n%\n0"), Answer::Yes("x2".into()));
    assert_eq!(solved("p cnf 1 2\n1 0\n0"), Answer::No);
    assert_eq!(solved("p edge 4 3\ne 1 2\ne 2 4\ne 4 1"), Answer::Yes("1 2 4".into()));
    assert!(
        ["p cnf 2 1\n3 0", "p cnf 2 3\n1 0", "p edge 2 1\ne 1"].iter().all(|text| import(
            text.as_bytes()
        )
        .result
        .is_err())
    );
}

#[test]
fn drawing_an_edge_changes_only_that_edge() {
    let mut script = TypedText::new(
        DocumentKind::Graph,
        "problem: tour\nk: 9\n// roads\na -- b -- c -- d: 2 // the coast\n",
    );
    let read = |script: &TypedText| {
        if let Ok((Document::Graph(typed), _)) = Document::read(script.as_str()) {
            typed.body().clone().graph
        } else {
            panic!("{}", script.as_str())
        }
    };
    for ends in [[1, 0], [3, 1]] {
        script.set_body(&with_edge_toggled(&script, &read(&script), ends));
    }
    let graph = read(&script);
    assert_eq!(
        (graph.names.concat(), Vec::from_iter(graph.edges)),
        ("abcd".into(), vec![([1, 2], 2), ([2, 3], 2), ([1, 3], 1)])
    );
    assert!(script.as_str().contains("// roads") && script.as_str().contains("the coast"));
}

#[test]
fn the_chain_of_reductions_gives_documents_with_the_same_answer() {
    for (formula, is_satisfiable) in [("(a ∨ b) ∧ ¬a", true), ("a ∧ ¬a", false)] {
        let mut source = format!("type: formula\n{formula}");
        for method in ["clique", "vertex-cover", "hamiltonian-cycle", "tour"] {
            source = lesson(method, &[&source]).product.unwrap().source;
            assert_eq!(solved(&source) != Answer::No, is_satisfiable, "{method}");
        }
    }
}

#[test]
fn palindromes_take_quadratic_time_on_one_tape_and_linear_on_two() {
    let told = ending(
        "time-of-two",
        &[
            include_str!("../../examples/one-tape-palindromes.dstar"),
            include_str!("../../examples/two-tape-palindromes.dstar"),
        ],
    );
    assert!(
        told.contains("one tape: time fits n² and space n.")
            && told.contains("two tapes: time fits n and space n."),
        "{told}"
    );
    assert!(ending("time", &["type: tm\nstart: q\nq -> q: a -> S"]).contains("runs for ever on a"));
}

#[test]
fn a_solution_is_carried_to_the_clique_through_the_normal_forms() {
    for (input, carried) in [("a", "a = 1, b = 0"), ("b", "a = 0, b = 1")] {
        let steps =
            lesson("clique", &[&format!("type: formula\ninput: {input}\n(a ∧ ¬b) ∨ (b ∧ ¬a)")])
                .steps;
        let forward =
            steps.iter().find(|step| step.sentence.to_string().starts_with("Forward")).unwrap();
        assert!(forward.formulas[0].to_string().starts_with(carried), "{}", forward.formulas[0]);
    }
}

#[test]
fn cooks_formula_is_long_enough_for_the_run_or_says_what_would_be() {
    let machine = include_str!("../../examples/zeros-then-ones.dstar");
    assert!(ending("cook", &[machine]).starts_with("Satisfiable"));
    assert!(
        ending("cook\nsteps: 6", &[machine]).ends_with("The machine does accept it in 13 steps.")
    );
}

#[test]
fn the_name_of_the_empty_word_is_pointed_out() {
    let is_warned =
        |source| summarize(&opened(source), Default::default()).facts[0].name == "Careful";
    assert!(
        is_warned("type: grammar\nS -> aSb | epsilon")
            && is_warned("type: regex\nexpression: a|lambda")
    );
    assert!(!is_warned("type: grammar\nS -> aSb | eps"));
}
