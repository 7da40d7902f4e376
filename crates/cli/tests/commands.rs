//! The command line, as a script sees it.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const ENDS_IN_AB: &str = "examples/ends-in-ab.dstar";

struct Answer {
    status: i32,
    out: String,
    errors: String,
}

impl Answer {
    fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn deltastar(arguments: &[&str], input: &str) -> Answer {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deltastar"));
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that takes no input may be gone before it is written.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Answer {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

#[test]
fn the_worked_cases_get_their_answers() {
    for line in include_str!("../../../tests/cases/expected.jsonl").lines() {
        let check: Value = serde_json::from_str(line).unwrap();
        let path = |key: &str| check[key].as_str().map(|file| format!("tests/cases/{file}"));
        let file = path("file").unwrap();
        let converted =
            check["to"].as_str().map(|kind| deltastar(&["convert", &file, "--to", kind], "").out);
        let ask = |command: &str, more: &[&str]| {
            let arguments =
                [&[command, if converted.is_some() { "-" } else { &file }, "--json"], more]
                    .concat();
            deltastar(&arguments, converted.as_deref().unwrap_or_default()).lines()
        };
        let holds = |answer: &Value, expected: &Value| {
            for (key, value) in expected.as_object().into_iter().flatten() {
                assert_eq!(answer[key], *value, "{key} in {line}");
            }
        };
        if check.get("info").or(check.get("normal_form")).is_some() {
            let info = &ask("info", &[])[0];
            holds(info, &check["info"]);
            assert!(
                check
                    .get("normal_form")
                    .is_none_or(|form| info["normal_forms"].as_array().unwrap().contains(form)),
                "{line}"
            );
        }
        if let Some(other) = path("equiv") {
            let answer = &ask("equiv", &[&other])[0];
            assert_eq!(
                (&answer["result"], answer["word"].as_str().map(|word| word.len() as u64)),
                (&check["result"], check["length"].as_u64()),
                "{line}"
            );
        }
        if let Some(cases) = check["cases"].as_array() {
            let flags = check["flags"].as_array().into_iter().flatten().filter_map(Value::as_str);
            let answers = ask(
                "run",
                &Vec::from_iter(
                    flags
                        .chain(["--"])
                        .chain(cases.iter().filter_map(|case| case["input"].as_str())),
                ),
            );
            assert_eq!(answers.len(), cases.len(), "{line}");
            for (answer, case) in answers.iter().zip(cases) {
                holds(answer, case);
            }
        }
    }
}

#[test]
fn convert_prints_its_steps_as_comments_of_a_document_that_opens() {
    let converted = deltastar(
        &[
            "convert",
            "examples/third-from-the-end.dstar",
            "--to",
            "dfa",
            "--steps",
            "--set",
            "names=letters",
        ],
        "",
    );
    assert!(
        converted.out.contains("// 1. Start in {q0}") && converted.out.contains("\nA -> B: "),
        "{}",
        converted.out
    );
    assert_eq!(deltastar(&["test", "-"], &converted.out).status, 0);
    let states = |flags: &[&str]| {
        let dfa =
            deltastar(&[&["convert", "-", "--to", "min-dfa"], flags].concat(), "expression: ab")
                .out;
        deltastar(&["info", "-", "--json"], &dfa).lines()[0]["states"].clone()
    };
    assert_eq!((states(&[]), states(&["--partial"])), (json!(4), json!(3)));
}

#[test]
fn a_blow_up_stops_at_the_budget_and_a_large_result_opens_again() {
    let source = "expression: (a|b)*a(a|b)^{11}";
    let stopped = deltastar(&["convert", "-", "--to", "dfa", "--max-size", "1000"], source);
    assert!(
        stopped.status == 2 && stopped.errors.contains("budget of 1,000 states"),
        "{}",
        stopped.errors
    );
    let large = deltastar(&["convert", "-", "--to", "min-dfa"], source).out;
    assert_eq!(deltastar(&["info", "-", "--json"], &large).lines()[0]["states"], 4096);
    let verdicts =
        deltastar(&["run", "-", "--json", "abbbbbbbbbbb", "bbbbbbbbbbbb"], &large).lines();
    assert_eq!([&verdicts[0]["verdict"], &verdicts[1]["verdict"]], ["accept", "reject"]);
}

#[test]
fn equiv_is_exact_only_for_regular_languages() {
    let equiv = |file: &str, other: &str| {
        let answer = deltastar(&["equiv", file, "-", "--json"], other);
        (answer.status, answer.lines().remove(0))
    };
    assert_eq!(equiv(ENDS_IN_AB, "S -> aS | bS | ab"), (0, json!({"result": "equal"})));
    assert_eq!(
        equiv(ENDS_IN_AB, "expression: a*b"),
        (1, json!({"result": "different", "word": "b", "accepted_by": "second"}))
    );
    let (status, answer) = equiv("examples/even-palindromes.dstar", "S -> aSa | bSb | ε");
    assert!(
        status == 0
            && answer["result"] == "no-difference-found"
            && answer["length"].as_u64() >= Some(20),
        "{answer}"
    );
    assert_eq!(equiv("examples/even-palindromes.dstar", "S -> aSa | bb | ε").1["word"], "baab");
}

#[test]
fn run_takes_words_from_arguments_a_list_or_the_file() {
    let inputs = |arguments: &[&str], list| {
        Vec::from_iter(deltastar(arguments, list).lines().iter().map(|line| line["input"].clone()))
    };
    assert_eq!(inputs(&["run", ENDS_IN_AB, "--json"], ""), ["abaab"]);
    assert_eq!(
        inputs(&["run", ENDS_IN_AB, "--json", "ε", "--words", "-"], "ab\r\n\r\nb\r\n"),
        ["", "ab", "", "b"]
    );
}

#[test]
fn a_foreign_symbol_is_a_warning_and_still_gets_a_verdict() {
    let answer = deltastar(&["run", ENDS_IN_AB, "axb"], "");
    assert_eq!(
        (answer.status, answer.out.as_str()),
        (0, "axb: reject in 1 step. Stuck after 1 of 3 symbols: q1 has no move on x.\n")
    );
    assert!(answer.errors.contains("\"x\" is not in the alphabet"));
}

#[test]
fn a_trace_lists_the_configurations() {
    let answer =
        deltastar(&["run", ENDS_IN_AB, "ab", "--trace", "--json", "--notation", "linz"], "");
    assert_eq!(answer.lines()[0]["trace"], json!(["(q0, ab)", "(q1, b)", "(q2, λ)"]));
}

#[test]
fn info_reports_the_machine_and_its_warnings() {
    let info = &deltastar(
        &["info", "-", "--json"],
        "type: dfa\nstart: p\naccept: q\np -> p: a\np -> q: a",
    )
    .lines()[0];
    assert_eq!(
        [&info["type"], &info["states"], &info["deterministic"]],
        [&json!("dfa"), &json!(2), &json!(false)]
    );
    assert_eq!(info["warnings"], json!(["p has two moves on a, so this is not a DFA."]));
}

#[test]
fn test_exits_with_1_on_a_difference() {
    assert_eq!(deltastar(&["test", ENDS_IN_AB], "").status, 0);
    let answer = deltastar(
        &["test", "-", "--json"],
        "type: mealy\nstart: p\np -> p: a / 1\ntest: a -> output 1\ntest: aa -> output 1\ntest: a",
    );
    assert_eq!(answer.status, 1);
    assert_eq!(
        Vec::from_iter(answer.lines().iter().map(|line| line["passed"].as_bool())),
        [Some(true), Some(false), None]
    );
}

#[test]
fn an_export_opens_again() {
    let copy = deltastar(&["export", ENDS_IN_AB, "--format", "dstar"], "").out;
    assert_eq!(deltastar(&["test", "-"], &copy).out.lines().last(), Some("5 passed, 0 failed"));
    assert_eq!(
        deltastar(&["export", "-", "--format", "svg"], &copy).out.matches("<circle").count(),
        4
    );
}

#[test]
fn bad_input_exits_with_2_and_names_its_place() {
    let cases = [
        (&["run", "-"][..], "type: pda\n\np -> q: a", "standard input:3:9"),
        (&["run", "-"], "type: dfa\np -> q: a", "no start state"),
        (&["test", "-"], "type: dfa", "no tests"),
        (&["info", "no such file"], "", "no such file"),
        (&["export", ENDS_IN_AB, "--format", "svg", "-o", "no/such/folder"], "", "no/such/folder"),
    ];
    for (arguments, input, words) in cases {
        let answer = deltastar(arguments, input);
        assert_eq!((answer.status, answer.out.as_str()), (2, ""), "{arguments:?}");
        assert!(answer.errors.contains(words), "{}", answer.errors);
    }
}

#[test]
fn the_sessions_in_the_manual_are_true() {
    let sessions = Vec::from_iter(
        include_str!("../../../docs/cli.md").split("```console\n$ deltastar ").skip(1),
    );
    assert!(sessions.len() >= 3);
    for (command, rest) in sessions.into_iter().map(|session| session.split_once('\n').unwrap()) {
        assert_eq!(
            deltastar(&Vec::from_iter(command.split(' ')), "").out,
            rest.split("```").next().unwrap(),
            "{command}"
        );
    }
}

#[test]
fn the_labs_run_solve_and_place_their_errors() {
    let functions = "examples/recursive-functions.dstar";
    let answers =
        deltastar(&["run", functions, "fact(5)", "half(7)", "--max-steps", "10000", "--json"], "")
            .lines();
    assert_eq!(
        (&answers[0]["output"], &answers[1]["verdict"]),
        (&json!("120"), &json!("undecided"))
    );
    assert_eq!(
        [&["test", functions][..], &["run", functions, "fact(1, 2)"]]
            .map(|arguments| deltastar(arguments, "").status),
        [0, 2]
    );
    assert_eq!(
        deltastar(&["solve", "-", "--json"], "type: formula\na & !a").lines(),
        [json!({"result": "no", "witness": null})]
    );
    assert_eq!(deltastar(&["solve", "examples/clique.dstar"], "").out, "yes: b d e f\n");
    let broken = deltastar(&["info", "-"], "format: 1\ntype: pcp\n1 / 0\n10");
    assert!(
        broken.status == 2 && broken.errors.contains("standard input:4:1"),
        "{}",
        broken.errors
    );
}

#[test]
fn grade_gives_a_line_for_every_file() {
    let answer = deltastar(
        &["grade", ENDS_IN_AB, ENDS_IN_AB, "-", "missing.jff", "--json"],
        "expression: a*ab",
    );
    let lines = answer.lines();
    assert_eq!(
        Vec::from_iter(lines.iter().map(|line| line["correct"].as_bool().unwrap())),
        [true, false, false]
    );
    assert!(answer.status == 0 && lines[1]["word"] == "bab" && lines[2]["error"].is_string());
}

#[test]
fn a_method_for_another_kind_of_document_is_refused() {
    for method in ["clique", "3-cnf", "tour", "evaluate", "schema", "solve", "certificate"] {
        let answer = deltastar(&["convert", ENDS_IN_AB, "--to", method], "");
        assert_eq!(answer.status, 2, "{method}");
        assert!(answer.errors.contains("the document is of type “dfa”"), "{}", answer.errors);
    }
}

#[test]
fn a_higher_size_is_advised_only_where_it_helps() {
    let stopped = deltastar(&["convert", ENDS_IN_AB, "--to", "dfa", "--max-size", "2"], "");
    assert!(stopped.errors.contains("Raise it with --max-size"), "{}", stopped.errors);
    let nested = format!("expression: {}a{}", "(".repeat(400), "|b)*c".repeat(400));
    let too_deep = deltastar(&["convert", "-", "--to", "simplified"], &nested);
    assert!(too_deep.errors.contains("levels of nesting"), "{}", too_deep.errors);
    assert!(!too_deep.errors.contains("--max-size"), "{}", too_deep.errors);
}

#[test]
fn grading_names_a_misspelt_line_of_the_exercise() {
    let exercise = "type: exercise\nanswer: nfa\ntest: ab -> accept\ntest: b -> acept\n";
    let answer = deltastar(&["grade", "-", ENDS_IN_AB, "--json"], exercise);
    assert!(answer.errors.contains("standard input:4:12"), "{}", answer.errors);
    assert_eq!(answer.lines()[0]["wrongly_rejected"], "b");
}
