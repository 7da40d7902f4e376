//! The gallery, the worked cases and the samples of each format version.

use deltastar_core::Kind;
use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::hints::hints;
use deltastar_formats::TypedText;
use deltastar_formats::{Slide, TestResult};

use super::lessons::{assert_works, opened};
use super::{documents, drawn, run, sources};

#[test]
fn saved_tests_pass() {
    for (name, document) in [documents("examples"), documents("tests/formats")].concat() {
        assert!(!document.tests.is_empty(), "{name} has no tests");
        for test in &document.tests {
            let result = TestResult::from(&run(&document, &test.word));
            assert_ne!(test.passes(&result), Some(false), "{name}: {test:?} gave {result:?}");
        }
    }
}

#[test]
fn the_gallery_has_every_kind_and_no_warnings() {
    let examples: Vec<_> =
        documents("examples").into_iter().map(|(_, document)| document).collect();
    for kind in Kind::ALL {
        assert!(
            examples.iter().any(|example| example.machine.kind == kind),
            "no example of {kind:?}"
        );
    }
    for example in examples {
        let hints = hints(&Typesetter::new(&example.machine, Notation::default()));
        assert!(hints.iter().all(|hint| !hint.is_warning), "{}: {hints:?}", example.title);
    }
}

#[test]
fn every_file_survives_printing() {
    for (name, source) in [sources("examples"), sources("tests/cases")].concat() {
        if TypedText::read(&source).is_none() {
            assert_eq!(drawn(&drawn(&source).print()), drawn(&source), "{name}");
        }
    }
}

#[test]
fn files_of_format_1_open_whole() {
    for (name, source) in sources("tests/formats") {
        assert_eq!(opened(&source).print(), source, "{name}");
        if let Some(text) = TypedText::read(&source) {
            assert_works(&text, &name);
        }
    }
}

#[test]
fn the_documents_in_the_manual_open() {
    let manual =
        [include_str!("../../docs/notation.md"), include_str!("../../docs/instructors.md")]
            .concat();
    let blocks: Vec<_> =
        manual.split("```dstar\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(blocks.len() >= 3);
    for block in blocks {
        if let Some(text) = TypedText::read(block) {
            assert_works(&text, block);
            continue;
        }
        for Slide { document, .. } in drawn(block).slides() {
            for test in &document.tests {
                assert_eq!(
                    test.passes(&TestResult::from(&run(&document, &test.word))),
                    Some(true),
                    "{test:?}"
                );
            }
        }
    }
}
