//! The text of every lesson on every example, held against the files in `tests/snapshots`.
//!
//! Each lesson stands there in full on one example. On the others it is a checksum, since in full
//! they would fill tens of megabytes.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

use deltastar_formats::Document;
use deltastar_formats::Keyword;
use deltastar_lessons::{Audience, Entry, Lesson, Solution, teach, write_solution};
use deltastar_lessons::{CATALOGUE, OfferTarget, Requirement};

use super::every_lesson::SLOW_LESSONS;
use super::lessons::{opened, own_lesson_of, profile_of, request, script};
use super::sources;

/// The second document of the lessons that need one.
const SECOND: &str = "type: nfa\nstart: p\naccept: r\np -> q: a\nq -> r: ε\np -> p: a, b";

/// The name and text of each example, shortest first, so that the lessons in full are short.
fn examples() -> Vec<(String, String)> {
    let mut examples = Vec::new();
    for (path, source) in sources("examples") {
        let name = Path::new(&path).file_stem().unwrap().to_string_lossy().into_owned();
        examples.push((name, source));
    }
    examples.sort_by_key(|(name, source)| (source.len(), name.clone()));
    examples
}

fn checksum(text: &str) -> String {
    format!("{:08x}", crc32fast::hash(text.as_bytes()))
}

/// What a lesson asks and offers, which its worked solution leaves out.
fn interactions(lesson: &Lesson) -> String {
    let mut text = String::new();
    for (number, step) in lesson.steps.iter().enumerate() {
        if let Some(question) = &step.question {
            writeln!(text, "{number}. asks: {} [{}]", question.prompt, question.sample).unwrap();
        }
        for offer in &step.offers {
            let target = match offer.target {
                OfferTarget::Setting(setting) => setting.key(),
                OfferTarget::Input => "input",
                OfferTarget::Body => "body",
            };
            writeln!(text, "{number}. offers: {} [{}: {}]", offer.label, target, offer.value)
                .unwrap();
        }
    }
    text
}

/// Which parts each step lights, and when each part is on its panel.
fn choreography(lesson: &Lesson) -> String {
    let mut text = String::new();
    for step in &lesson.steps {
        write!(text, "{:?}", step.panels).unwrap();
        for ((panel, part), tone) in &step.marks {
            write!(text, "{panel}.{part}{tone:?}").unwrap();
        }
    }
    for part in lesson.panels.iter().flat_map(|panel| &panel.parts) {
        write!(text, "{:?}{:?}", part.steps, part.tone).unwrap();
    }
    text
}

fn lesson_text(script: &Document, audience: Audience) -> String {
    let lesson = match teach(request(script, audience)) {
        Ok(lesson) => lesson,
        Err(error) => return format!("refused: {}\n", error),
    };
    let mut text = write_solution(&lesson, Solution::Plain).text + &interactions(&lesson);
    if let Some(product) = &lesson.product {
        write!(text, "makes: {}\n{}", product.name, product.source).unwrap();
    }
    writeln!(text, "choreography: {}", checksum(&choreography(&lesson))).unwrap();
    for form in [Solution::Latex, Solution::Markdown, Solution::Html] {
        writeln!(text, "{form:?}: {}", checksum(&write_solution(&lesson, form).text)).unwrap();
    }
    text
}

fn on_every_example(entry: &Entry, examples: &[(String, String)]) -> String {
    let mut text = String::new();
    for (name, source) in examples {
        let is_huge = name.contains("beaver") || name.contains("universal");
        if is_huge || !entry.offered_for.admits(profile_of(source)) {
            continue;
        }
        let lesson = match entry.second {
            None => script(entry.id.key(), &[source]),
            Some(Requirement::TuringMachine) => script(entry.id.key(), &[source, source]),
            _ => script(entry.id.key(), &[source, SECOND]),
        };
        if text.is_empty() {
            writeln!(text, "== {name}\n{}", lesson_text(&lesson, Audience::Viewer)).unwrap();
        } else if !SLOW_LESSONS.contains(&entry.id) {
            let checksum = checksum(&lesson_text(&lesson, Audience::Reader));
            writeln!(text, "== {name}: {checksum}").unwrap();
        }
    }
    text
}

#[track_caller]
fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => "../snapshots/lessons",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, text) });
}

#[test]
fn the_offered_lessons_keep_their_text() {
    let examples = examples();
    for key in BTreeSet::from_iter(CATALOGUE.iter().map(|entry| entry.id.key())) {
        let methods = CATALOGUE.iter().filter(|entry| entry.id.key() == key);
        let texts = BTreeSet::from_iter(methods.map(|entry| on_every_example(entry, &examples)));
        let text = String::from_iter(texts);
        if !text.is_empty() {
            assert_snapshot(key, &text);
        }
    }
}

#[test]
fn the_examples_own_lessons_keep_their_text() {
    for (name, source) in examples() {
        let document = opened(&source);
        if document.kind().is_typed() {
            let lesson = own_lesson_of(document);
            assert_snapshot(&format!("example-{name}"), &lesson_text(&lesson, Audience::Viewer));
        }
    }
}
