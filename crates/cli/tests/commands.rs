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
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Answer { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

#[test]
fn the_worked_cases_get_their_answers() {
    for line in include_str!("../../../tests/cases/expected.jsonl").lines() {
        let check: Value = serde_json::from_str(line).unwrap();
        let (file, cases) =
            (format!("tests/cases/{}", check["file"].as_str().unwrap()), check["cases"].as_array().unwrap());
        let mut arguments = vec!["run", &file, "--json"];
        arguments.extend(check["flags"].as_array().into_iter().flatten().filter_map(Value::as_str));
        arguments.push("--");
        arguments.extend(cases.iter().filter_map(|case| case["input"].as_str()));
        let results = deltastar(&arguments, "").lines();
        assert_eq!(results.len(), cases.len(), "{file}");
        for (case, result) in cases.iter().zip(results) {
            for (key, expected) in case.as_object().unwrap().iter().filter(|field| field.0 != "input") {
                assert_eq!(&result[key], expected, "{file}: {key} of {case}");
            }
        }
    }
}

#[test]
fn run_takes_words_from_arguments_a_list_or_the_file() {
    let inputs = |arguments: &[&str], list| {
        Vec::from_iter(deltastar(arguments, list).lines().iter().map(|line| line["input"].clone()))
    };
    assert_eq!(inputs(&["run", ENDS_IN_AB, "--json"], ""), ["abaab"]);
    assert_eq!(inputs(&["run", ENDS_IN_AB, "--json", "ε", "--words", "-"], "ab\r\n\r\nb\r\n"), ["", "ab", "", "b"]);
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
    let answer = deltastar(&["run", ENDS_IN_AB, "ab", "--trace", "--json", "--notation", "linz"], "");
    assert_eq!(answer.lines()[0]["trace"], json!(["(q0, ab)", "(q1, b)", "(q2, λ)"]));
}

#[test]
fn info_reports_the_machine_and_its_warnings() {
    let info = &deltastar(&["info", "-", "--json"], "type: dfa\nstart: p\naccept: q\np -> p: a\np -> q: a").lines()[0];
    assert_eq!([&info["type"], &info["states"], &info["deterministic"]], [&json!("dfa"), &json!(2), &json!(false)]);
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
    assert_eq!(deltastar(&["export", "-", "--format", "svg"], &copy).out.matches("<circle").count(), 4);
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
