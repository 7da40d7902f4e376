//! Tables in other markups, and pictures that carry their source.

use deltastar_core::describe::Notation;
use deltastar_diagram::to_svg;
use deltastar_formats::{
    Content, Document, Export, Format, Grid, Markup, Opened, TestResult, export, import, png_with_source, print, read,
    svg_with_source,
};

use super::{documents, run};

/// The signature, a header chunk whose content does not matter here, and the end chunk.
const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR0123456789abcsum!\0\0\0\0IEND\xaeB`\x82";

#[track_caller]
fn machine_in(bytes: &[u8]) -> Document {
    let Ok((Opened::Content(Content::Machine(document)), _)) = import(bytes).result else {
        panic!("no machine in {}", String::from_utf8_lossy(bytes));
    };
    Document::clone(&document)
}

fn csv(source: &str) -> Export {
    export(&import(source.as_bytes()).result.unwrap().0, Format::Csv, Notation::default()).unwrap()
}

fn table(source: &str, markup: Markup) -> String {
    Grid::transitions(&read(source).unwrap().document.machine, Notation::default()).unwrap().write(markup).text
}

#[test]
fn a_picture_opens_as_its_machine() {
    for (name, document) in documents("examples") {
        let (source, svg) =
            (print(&document), to_svg(&document.scene(&document.positions(), Notation::default()), "</svg>"));
        for picture in [svg_with_source(&svg.text, &source).into_bytes(), png_with_source(PNG, &source)] {
            assert_eq!(print(&machine_in(&picture)), source, "{name}");
        }
    }
}

#[test]
fn pictures_of_format_1_open_whole() {
    for picture in [&include_bytes!("../formats/picture-1.svg")[..], include_bytes!("../formats/picture-1.png")] {
        assert_eq!(print(&machine_in(picture)), include_str!("../formats/format-1-tm.dstar"));
    }
}

#[test]
fn a_picture_with_no_source_or_a_damaged_one_says_so() {
    let whole = png_with_source(PNG, "p -> q: a");
    let mut changed = whole.clone();
    changed[whole.len() - 17] = b'b';
    let cut_off = (8..whole.len() - 12).map(|length| &whole[..length]);
    for picture in [PNG, b"<svg></svg>", &changed].into_iter().chain(cut_off) {
        assert_eq!(import(picture).result.unwrap_err()[0].message, "This picture holds no machine.");
    }
}

#[test]
fn a_table_is_written_in_each_markup() {
    let source = "start: q0\naccept: q1\nq0 -> q0: a\nq0 -> q1: a";
    assert_eq!(csv(source).text, "\u{feff}State,a,ε\r\n→q0,\"q0, q1\",\r\n*q1,,\r\n");
    assert_eq!(
        table(source, Markup::Markdown),
        "| δ | a | ε |\n|---|---|---|\n| →q0 | {q0, q1} | ∅ |\n| \\*q1 | ∅ | ∅ |\n"
    );
    assert!(table(source, Markup::Latex).contains("q_{0},q_{1}"));
}

#[test]
fn names_stay_text_in_tables() {
    let source = "start: p\np -> \"=1|<b>&%\": a";
    assert!(csv("start: p\np -> @q: +").text.ends_with("State,'+\r\n→p,'@q\r\n'@q,\r\n"));
    assert!(table(source, Markup::Markdown).contains(r"| =1\|\<b\>\&% |"));
    assert!(table(source, Markup::Latex).contains(r"\mbox{\&}\mbox{\%}"));
}

#[test]
fn a_csv_table_opens_with_the_same_results() {
    for (name, document) in [documents("examples"), documents("tests/formats")].concat() {
        let Export { text, remarks } = csv(&print(&document));
        assert!(remarks.is_empty(), "{name}: {text}");
        let again = machine_in(text.as_bytes());
        for test in &document.tests {
            let [before, after] = [&document, &again].map(|document| TestResult::from(&run(document, &test.word)));
            assert_eq!((before.verdict, before.output), (after.verdict, after.output), "{name} on {}", test.word);
        }
    }
}

#[test]
fn a_markdown_table_keeps_its_accepting_states() {
    let source = "start: p\naccept: q_f\np -> q_f: a";
    assert_eq!(print(&machine_in(table(source, Markup::Markdown).as_bytes())), print(&machine_in(source.as_bytes())));
}

#[test]
fn a_trace_has_a_row_for_each_step_and_ends_in_the_verdict() {
    let run = run(&read("start: p\naccept: p\np -> p: a").unwrap().document, "aa");
    let csv = Grid::trace(&run, Notation::default()).write(Markup::Csv).text;
    assert_eq!(Vec::from_iter(csv.lines().skip(1).filter_map(|line| line.split(',').next())), ["0", "1", "2", ""]);
    assert!(csv.contains("\n1,\"(p, a)\",") && csv.contains("\n,Accepted,"), "{csv}");
}
