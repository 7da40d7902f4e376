//! The labs from their text to their answers, and the universal machine against direct runs.

use deltastar_core::complexity::{Answer, Graph};
use deltastar_core::computability::{Action, Move, Table, code};
use deltastar_core::describe::Notation;
use deltastar_core::{Budget, Direction, Program, SizeLimit, Symbol, Verdict, Word};
use deltastar_formats::{Document, DocumentKind, TypedText, import, with_edge_toggled};
use deltastar_lessons::{Certificate, Tester, solve, summarize};
use proptest::collection::btree_map;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::lessons::{ending, lesson, opened};
use super::{document, seeded, sources};

const FUNCTIONS: &str = include_str!("../../examples/recursive-functions.dstar");
const UNIVERSAL_MACHINE: &str = include_str!("../../examples/universal-machine.dstar");

/// Returns the value of a call, or `None` if the budget runs out.
fn value(source: &str, call: &str) -> Option<String> {
    let functions = opened(source);
    let budget = Budget::steps(3_000_000);
    let tested = Tester::new(&functions).unwrap().run(call, budget, &mut |_| {}).unwrap();
    tested.result.output
}

/// Searches for a certificate, and returns it as a user would type it.
fn solved(source: &str) -> Answer<String> {
    let answer = solve(&opened(source), SizeLimit::new(2000)).unwrap();
    answer.map(|certificate| match certificate {
        Certificate::Names(names) => names.join(" "),
        Certificate::Dominoes(numbers) => {
            numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
        }
    })
}

fn word(text: &str) -> Word {
    text.chars().map(Symbol::from).collect()
}

/// Makes deterministic plain tables with four states, over a and b.
fn any_table() -> impl Strategy<Value = Table> {
    let situation = (select(&[Table::START, 2, 3]), 0..3_usize);
    let direction = select(&[Direction::Left, Direction::Right, Direction::Stay]);
    btree_map(situation, (0..4_usize, 0..3_usize, direction), 0..9).prop_map(|reactions| {
        let mut moves = Vec::new();
        for ((from, read), (to, write, direction)) in reactions {
            moves.push(Move { from, to, actions: vec![Action { read, write, direction }] });
        }
        let states = ["p", "q", "r", "s"].map(String::from).to_vec();
        Table { states, symbols: word("_ab"), inputs: word("ab"), tapes: 1, one_way: false, moves }
    })
}

/// Returns the examples that are labs or languages in set-builder form.
fn lab_examples() -> Vec<TypedText> {
    let texts = sources("examples").into_iter().filter_map(|(_, text)| TypedText::read(&text));
    texts.filter(|text| text.kind() == DocumentKind::SetBuilder || text.kind().is_lab()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_universal_machine_agrees_with_direct_runs(table in any_table(), text in "[ab]{0,4}") {
        let verdict = |program: &Program, input: &str, steps| {
            program.on(&word(input)).unwrap().run(Budget::steps(steps)).verdict()
        };
        let universal = Program::new(document(UNIVERSAL_MACHINE).machine);
        prop_assert!(universal.machine().is_deterministic());

        let direct = verdict(&Program::new(table.to_machine()), &text, 40);
        let codes = code::encode(&table) + &code::encode_word(&table, &word(&text)).unwrap();
        if matches!(direct, Verdict::Accept | Verdict::Reject) {
            prop_assert_eq!(verdict(&universal, &codes, 100_000), direct);
        } else {
            let simulated = verdict(&universal, &codes, 600);
            let runs_on = matches!(simulated, Verdict::Loop | Verdict::Undecided);
            prop_assert!(runs_on, "{direct:?} became {simulated:?}");
        }
    }

    #[test]
    fn a_damaged_lab_is_read_or_refused_with_a_place(
        example in any::<Index>(),
        removed in any::<Index>(),
        inserted in any::<Index>(),
        noise in "[()\\[\\],=+/:¬∧ \n0-9a-zS-]{0,3}",
    ) {
        let mut text = example.get(&lab_examples()).clone();
        let mut body: Vec<_> = text.typed_body().chars().collect();
        body.remove(removed.index(body.len()));
        let index = inserted.index(body.len() + 1);
        body.splice(index..index, noise.chars());
        text.set_body(&String::from_iter(body));

        match Document::read(text.as_str()) {
            Ok((lab, _)) => {
                // Any result will do, as long as there is one.
                let _ = Tester::new(&lab).unwrap().test(&lab.heading().input, Budget::steps(2000));
            }
            Err(problems) => {
                prop_assert!(text.as_str().get(problems[0].span.clone()).is_some());
                prop_assert!(!problems[0].fix.is_empty());
            }
        }
    }
}

#[test]
fn functions_may_be_partial_or_huge() {
    assert_eq!(value(FUNCTIONS, "half(7)"), None);
    assert_eq!(value(FUNCTIONS, "monus(300001, 300000)").unwrap(), "1");
    assert_eq!(value(FUNCTIONS, "power(2, power(2, 30))"), None);
    let halving = FUNCTIONS.replace("input: mult(2, 2)", "input: half(4)");
    assert!(ending("evaluate", &[&halving]).ends_with("half(4) = 2"));
}

#[test]
fn functions_may_be_deeply_built() {
    let mut chain = "type: functions\n".to_owned();
    for level in 0..20_000 {
        chain += &format!("f{level}(x) = S(f{}(x))\n", level + 1);
    }
    chain += "f20000(x) = P2(Z(x), x)";
    assert_eq!(value(&chain, "f0(5)").unwrap(), "20005");

    let nested_searches = "type: functions\nless(0) = 0\nless(n+1) = n\n\
                           f(x) = mu y [ less(mu z [ P1(Z, y) ]) ] + 1";
    assert_eq!(value(nested_searches, "f(9)").unwrap(), "1");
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
        let problems = Document::read(&format!("format: 1\ntype: {source}")).err().unwrap();
        let problem = &problems[0];
        assert_eq!(problem.line, line, "{source}: {problem}");
        assert!(problem.message.contains(cause), "{source}: {problem}");
    }
}

#[test]
fn a_search_tells_no_from_not_found() {
    let with_match = include_str!("../../examples/dominoes.dstar");
    assert_eq!(solved(with_match), Answer::Yes("3 2 3 1".into()));
    assert_eq!(solved(include_str!("../../examples/dominoes-without-a-match.dstar")), Answer::No);
    // Its shortest match has 206 dominoes.
    assert_eq!(solved("1000 / 0\n01 / 0\n1 / 101\n00 / 001"), Answer::Undecided);

    let deep = format!("type: formula\n{}a{} ∧ ¬b", "(¬¬".repeat(5000), ")".repeat(5000));
    assert_eq!(solved(&deep), Answer::Yes("a".into()));
    assert_eq!(solved("type: formula\na -> b -> c\na | b\na & b & !c"), Answer::No);
}

#[test]
fn counting_speaks_of_the_dominoes_that_are_left_even_if_the_others_are_not_shown() {
    // The first of the last two has more of a in the bottom, but is ruled out by its length.
    let source = format!("type: pcp\n{}bbb / aa\na / b", "c / c\n".repeat(300));
    let sentence = lesson("solve", &[&source]).steps[2].sentence.to_string();
    assert!(sentence.starts_with("No domino that is left has more of"), "{sentence}");
}

#[test]
fn dimacs_files_open_and_damaged_ones_do_not() {
    assert_eq!(solved("c two\np cnf 2 2\n1 2\n0 -1 0\n%\n0"), Answer::Yes("x2".into()));
    assert_eq!(solved("p cnf 1 2\n1 0\n0"), Answer::No);
    assert_eq!(solved("p edge 4 3\ne 1 2\ne 2 4\ne 4 1"), Answer::Yes("1 2 4".into()));
    for damaged in ["p cnf 2 1\n3 0", "p cnf 2 3\n1 0", "p edge 2 1\ne 1"] {
        assert!(import(damaged.as_bytes()).result.is_err(), "{damaged}");
    }
}

fn graph_of(text: &TypedText) -> Graph {
    let Ok((Document::Graph(typed), _)) = Document::read(text.as_str()) else {
        panic!("{}", text.as_str());
    };
    typed.body().graph.clone()
}

#[test]
fn drawing_an_edge_changes_only_that_edge() {
    let body = "problem: tour\nk: 9\n// roads\na -- b -- c -- d: 2 // the coast\n";
    let mut text = TypedText::new(DocumentKind::Graph, body);
    for ends in [[1, 0], [3, 1]] {
        text.set_body(&with_edge_toggled(&text, &graph_of(&text), ends));
    }
    let graph = graph_of(&text);
    assert_eq!(graph.names, ["a", "b", "c", "d"]);
    assert_eq!(Vec::from_iter(graph.edges), [([1, 2], 2), ([2, 3], 2), ([1, 3], 1)]);
    assert!(text.as_str().contains("// roads"));
    assert!(text.as_str().contains("the coast"));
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
    let one_tape = include_str!("../../examples/one-tape-palindromes.dstar");
    let two_tapes = include_str!("../../examples/two-tape-palindromes.dstar");
    let findings = ending("time-of-two", &[one_tape, two_tapes]);
    assert!(findings.contains("one tape: time fits n² and space n."), "{findings}");
    assert!(findings.contains("two tapes: time fits n and space n."), "{findings}");
}

#[test]
fn a_machine_that_loops_has_no_time_bound() {
    let findings = ending("time", &["type: tm\nstart: q\nq -> q: a -> S"]);
    assert!(findings.contains("runs for ever on a"), "{findings}");
}

#[test]
fn a_solution_is_carried_to_the_clique_through_the_normal_forms() {
    for (input, carried) in [("a", "a = 1, b = 0"), ("b", "a = 0, b = 1")] {
        let source = format!("type: formula\ninput: {input}\n(a ∧ ¬b) ∨ (b ∧ ¬a)");
        let steps = lesson("clique", &[&source]).steps;
        let forward = steps.iter().find(|step| step.sentence.to_string().starts_with("Forward"));
        let assignment = forward.unwrap().formulas[0].to_string();
        assert!(assignment.starts_with(carried), "{assignment}");
    }
}

#[test]
fn cooks_formula_is_long_enough_for_the_run_or_says_what_would_be() {
    let machine = include_str!("../../examples/zeros-then-ones.dstar");
    assert!(ending("cook", &[machine]).starts_with("Satisfiable"));
    let too_short = ending("cook\nsteps: 6", &[machine]);
    assert!(too_short.ends_with("The machine does accept it in 13 steps."));
}

#[test]
fn the_name_of_the_empty_word_is_pointed_out() {
    let is_warned =
        |source| summarize(&opened(source), Notation::default()).facts[0].name == "Careful";
    assert!(is_warned("type: grammar\nS -> aSb | epsilon"));
    assert!(is_warned("type: regex\nexpression: a|lambda"));
    assert!(!is_warned("type: grammar\nS -> aSb | eps"));
}
