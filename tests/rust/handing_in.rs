//! Tables in other markups, and pictures that carry their source.

use deltastar_core::describe::Notation;
use deltastar_diagram::{Artwork, Tone, to_svg};
use deltastar_formats::Document;
use deltastar_formats::{
    Export, Format, GLYPH_SIDE, Gif, Grid, MachineDocument, Markup, Storyboard, TestResult, export,
    handout, import, pdf, png_with_source, print, read, svg_with_source,
};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{document, documents, run, seeded};

/// The signature, a header chunk whose content does not matter here, and the end chunk.
const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR0123456789abcsum!\0\0\0\0IEND\xaeB`\x82";

#[track_caller]
fn machine_in(bytes: &[u8]) -> MachineDocument {
    let Ok((Document::Machine(document), _)) = import(bytes).result else {
        panic!("no machine in {}", String::from_utf8_lossy(bytes));
    };
    MachineDocument::clone(&document)
}

fn csv(source: &str) -> Export {
    export(&import(source.as_bytes()).result.unwrap().0, Format::Csv, Notation::default()).unwrap()
}

fn table(source: &str, markup: Markup) -> String {
    Grid::transitions(&read(source).unwrap().document.machine, Notation::default())
        .unwrap()
        .write(markup)
        .text
}

#[test]
fn a_picture_opens_as_its_machine() {
    for (name, document) in documents("examples") {
        let source = print(&document);
        let svg = to_svg(&document.scene(&document.positions(), Notation::default()), "</svg>");
        for picture in
            [svg_with_source(&svg.text, &source).into_bytes(), png_with_source(PNG, &source)]
        {
            assert_eq!(print(&machine_in(&picture)), source, "{name}");
        }
    }
}

#[test]
fn pictures_of_format_1_open_whole() {
    for picture in [
        &include_bytes!("../formats/picture-1.svg")[..],
        include_bytes!("../formats/picture-1.png"),
    ] {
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
        assert_eq!(
            import(picture).result.unwrap_err()[0].message,
            "This picture holds no machine."
        );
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
            let [before, after] =
                [&document, &again].map(|document| TestResult::from(&run(document, &test.word)));
            assert_eq!(
                (before.verdict, before.output),
                (after.verdict, after.output),
                "{name} on {}",
                test.word
            );
        }
    }
}

#[test]
fn a_markdown_table_keeps_its_accepting_states() {
    let source = "start: p\naccept: q_f\np -> q_f: a";
    assert_eq!(
        print(&machine_in(table(source, Markup::Markdown).as_bytes())),
        print(&machine_in(source.as_bytes()))
    );
}

#[test]
fn a_trace_has_a_row_for_each_step_and_ends_in_the_verdict() {
    let run = run(&read("start: p\naccept: p\np -> p: a").unwrap().document, "aa");
    let csv = Grid::trace(&run, Notation::default()).write(Markup::Csv).text;
    assert_eq!(
        Vec::from_iter(csv.lines().skip(1).filter_map(|line| line.split(',').next())),
        ["0", "1", "2", ""]
    );
    assert!(csv.contains("\n1,\"(p, a)\",") && csv.contains("\n,Accepted,"), "{csv}");
}

#[test]
fn a_markdown_table_that_would_open_as_another_machine_says_so() {
    let remarks = |source: &str| {
        export(&import(source.as_bytes()).result.unwrap().0, Format::Markdown, Notation::default())
            .unwrap()
            .remarks
    };
    assert!(remarks("start: p\naccept: q\np -> q: a").is_empty());
    assert_eq!(remarks("type: tm\ntape: one-way\nstart: p\np -> q: a -> R").len(), 1);
}

#[test]
fn a_pdf_borrows_each_character_that_its_fonts_lack_once() {
    let document = document("start: q0\nq0 -> ЖЖ: ε, a\nnote: 0, 200 = Größe (\\) 字");
    let asked = std::cell::RefCell::new(String::new());
    let file = pdf(
        &Artwork::from(&document.scene(&document.positions(), Notation::default())),
        "",
        &|character| {
            asked.borrow_mut().push(character);
            vec![255; 4 * GLYPH_SIDE * GLYPH_SIDE]
        },
    );
    assert_eq!(*asked.borrow(), "字Ж");
    assert!(file.starts_with(b"%PDF-") && String::from_utf8_lossy(&file).contains("/Type3"));
}

#[test]
fn the_frames_of_a_run_have_one_size_and_the_last_shows_the_verdict() {
    for (name, document) in documents("examples")
        .into_iter()
        .filter(|(name, _)| !name.contains("beaver") && !name.contains("universal"))
    {
        let run = run(&document, &document.input);
        let board = Storyboard::new(&document, &run, Notation::default());
        assert!(
            board.steps().all(|step| board.frame(step).page() == board.frame(0).page()),
            "{name}"
        );
        assert!(
            board.frame(board.steps().end - 1).inline_svg("").contains(run.verdict().title()),
            "{name}"
        );
    }
}

#[test]
fn a_gif_stores_only_the_pixels_that_change() {
    let pixel = |tone: Tone| [&tone.colours()[0].0[..], &[255]].concat();
    let mut gif = Gif::new([2, 1]).unwrap();
    gif.add(&[pixel(Tone::Plain), pixel(Tone::Lit)].concat(), false).unwrap();
    gif.add(&[pixel(Tone::Plain), pixel(Tone::Accept)].concat(), true).unwrap();
    let bytes = gif.finish().unwrap();
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames = Vec::from_iter(
        options
            .read_info(&bytes[..])
            .unwrap()
            .into_iter()
            .map(|frame| frame.unwrap().buffer.to_vec()),
    );
    assert_eq!(frames[0], [pixel(Tone::Plain), pixel(Tone::Lit)].concat());
    assert_eq!((frames[1][3], &frames[1][4..]), (0, &pixel(Tone::Accept)[..]));
}

#[test]
fn a_handout_keeps_names_as_text_and_says_where_it_stops() {
    let document = document("start: \"<b>\"\n\"<b>\" -> \"<b>\": a");
    let page = |word: &str| {
        handout(&Storyboard::new(&document, &run(&document, word), Notation::default()), "<script>")
    };
    let short = page("aa");
    let long = page(&"a".repeat(300));
    assert_eq!((short.text.matches("<section>").count(), short.remarks.len()), (3, 0));
    assert!(!short.text.contains("<b>") && !short.text.contains("<script>"));
    assert_eq!(long.remarks, ["It shows the first 200 of 300 steps."]);
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_mutated_picture_opens_or_is_refused_with_a_cause(
        is_png in any::<bool>(),
        damage in vec((any::<prop::sample::Index>(), 0..5_usize, vec(any::<u8>(), 0..5)), 1..4),
    ) {
        let source = "start: p\naccept: q\np -> q: a, b\n";
        let mut bytes = if is_png {
            png_with_source(PNG, source)
        } else {
            svg_with_source("<svg></svg>", source).into_bytes()
        };
        for (place, cut, inserted) in damage {
            let start = place.index(bytes.len());
            bytes.splice(start..(start + cut).min(bytes.len()), inserted);
        }
        match import(&bytes).result {
            // The checksum lets no change to a PNG's source through.
            Ok((opened, _)) => prop_assert!(!is_png || opened.print() == print(&document(source))),
            Err(problems) => prop_assert!(!problems[0].message.is_empty()),
        }
    }
}
