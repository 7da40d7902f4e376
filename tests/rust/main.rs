mod documents;
mod every_lesson;
mod exercises;
mod explanations;
mod handing_in;
mod importing;
mod labs;
mod lessons;
mod parsing_tables;
mod pictures;
mod proofreading;
mod pumping;
mod sharing;
mod snapshots;
mod typed_text;

use std::path::Path;

use deltastar_core::{Budget, Program, Run};
use deltastar_formats::{Document, TypedText};
use deltastar_formats::{MachineDocument, WordReader, read};

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(7);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

/// Returns the name and text of each `.dstar` file in a folder of the project.
fn sources(folder: &str) -> Vec<(String, String)> {
    let paths =
        std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder)).unwrap();
    let files = paths
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "dstar"));
    let sources: Vec<_> = files
        .map(|path| (path.display().to_string(), std::fs::read_to_string(path).unwrap()))
        .collect();
    assert!(!sources.is_empty());
    sources
}

/// Returns each machine of those files, on its own or in a deck, with the file's name.
fn documents(folder: &str) -> Vec<(String, MachineDocument)> {
    let mut documents = Vec::new();
    for (name, source) in sources(folder) {
        if TypedText::read(&source).is_none() {
            for slide in drawn(&source).slides() {
                documents.push((name.clone(), MachineDocument::clone(&slide.document)));
            }
        }
    }
    documents
}

#[track_caller]
fn drawn(source: &str) -> Document {
    Document::read_drawn(source).unwrap_or_else(|problems| panic!("{problems:?} in\n{source}")).0
}

#[track_caller]
fn document(source: &str) -> MachineDocument {
    read(source).unwrap_or_else(|problems| panic!("{problems:?} in\n{source}")).document
}

fn run(document: &MachineDocument, word: &str) -> Run {
    let word = WordReader::new(&document.machine).read(word);
    Program::new(document.machine.clone()).on(&word).unwrap().run(Budget::default())
}
