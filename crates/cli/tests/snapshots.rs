//! The JSON and the exports of the examples, held against the files in `tests/snapshots`.
//!
//! Each export stands there in full for a few examples, and as a checksum for the others.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// A finite automaton, a pushdown automaton and a Turing machine.
const SHOWN_IN_FULL: [&str; 3] = [
    "examples/ends-in-ab.dstar",
    "examples/even-palindromes.dstar",
    "examples/binary-increment.dstar",
];

/// The `.dstar` files of a folder, as paths from the project's root.
fn files(folder: &str) -> Vec<String> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(Path::new(ROOT).join(folder)).unwrap() {
        files.push(format!("{folder}/{}", entry.unwrap().file_name().to_string_lossy()));
    }
    files.sort();
    files
}

/// All that the command prints, and its exit status if that is not 0.
fn printed(arguments: &[&str]) -> Vec<u8> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deltastar"));
    let output = command.args(arguments).current_dir(ROOT).output().unwrap();
    let mut bytes = [output.stdout, output.stderr].concat();
    if !output.status.success() {
        bytes.extend(format!("exit status {:?}\n", output.status.code()).bytes());
    }
    bytes
}

fn printed_text(arguments: &[&str]) -> String {
    String::from_utf8(printed(arguments)).unwrap()
}

#[track_caller]
fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => "../../../tests/snapshots/cli",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, text) });
}

#[test]
fn the_json_about_each_example_stays_the_same() {
    let commands: [&[&str]; 4] = [
        &["info"],
        &["run", "--max-steps", "1000"],
        &["test", "--max-steps", "100000"],
        &["solve"],
    ];
    for command in commands {
        let mut text = String::new();
        for file in [files("examples"), files("exercises")].concat() {
            let json = printed_text(&[command, &[&file, "--json"]].concat());
            write!(text, "== {file}\n{json}").unwrap();
        }
        assert_snapshot(command[0], &text);
    }
}

#[test]
fn the_json_of_comparisons_stays_the_same() {
    let mut text = String::new();
    for first in SHOWN_IN_FULL {
        for second in ["a-n-b-n", "adder", "ends-in-ab", "no-two-ones", "pump-mirrors"] {
            let second = format!("examples/{second}.dstar");
            let json = printed_text(&["equiv", first, &second, "--json"]);
            write!(text, "== {first} {second}\n{json}").unwrap();
        }
    }
    assert_snapshot("equiv", &text);
}

#[test]
fn the_json_of_grades_stays_the_same() {
    let mut text = String::new();
    for exercise in files("exercises") {
        let answers = ["examples/ends-in-ab.dstar", "examples/a-n-b-n.dstar", &exercise];
        let json = printed_text(&[&["grade", "--json", &exercise], &answers[..]].concat());
        write!(text, "== {exercise}\n{json}").unwrap();
    }
    assert_snapshot("grade", &text);
}

#[test]
fn the_exports_of_each_example_stay_the_same() {
    let parts = ["table", "definition", "trace"];
    let whole = ["dstar", "svg", "jff", "tikz", "dot", "handout"].map(|format| (format, "table"));
    let grids = ["csv", "latex", "markdown"].map(|format| parts.map(|part| (format, part)));
    for (format, part) in whole.into_iter().chain(grids.concat()) {
        // These hold a whole font.
        let is_readable = !["svg", "handout"].contains(&format);
        let mut text = String::new();
        for file in files("examples") {
            let export = printed_text(&[
                "export",
                &file,
                "--format",
                format,
                "--part",
                part,
                "--max-steps",
                "20",
            ]);
            if is_readable && SHOWN_IN_FULL.contains(&file.as_str()) {
                write!(text, "== {file}\n{export}").unwrap();
            } else {
                writeln!(text, "== {file}: {:08x}", crc32fast::hash(export.as_bytes())).unwrap();
            }
        }
        let is_grid = grids.concat().contains(&(format, part));
        let name =
            if is_grid { format!("export-{format}-{part}") } else { format!("export-{format}") };
        assert_snapshot(&name, &text);
    }
}

/// Other examples may need a glyph from the machine's own fonts, which differ.
#[test]
fn the_pictures_stay_the_same() {
    let mut text = String::new();
    for file in SHOWN_IN_FULL {
        for format in ["png", "pdf", "gif"] {
            let bytes =
                printed(&["export", file, "--format", format, "--scale", "1", "--word", ""]);
            writeln!(text, "== {file} as {format}: {:08x}", crc32fast::hash(&bytes)).unwrap();
        }
    }
    assert_snapshot("export-pictures", &text);
}
