//! Layout and SVG.

use deltastar_core::describe::Notation;
use deltastar_diagram::{Scene, to_svg};
use deltastar_formats::{Keyword, MachineDocument, read};
use deltastar_lessons::Group;
use deltastar_lessons::{Audience, CATALOGUE, teach};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::lessons::{profile_of, request, script};
use super::{document, documents, seeded, sources};

/// Up to this size a diagram must be clean.
const MAX_CLEAN_STATES: usize = 12;

fn scene(source: &str, notation: Notation) -> Scene {
    let document = document(source);
    document.scene(&document.positions(), notation)
}

#[test]
fn nothing_overlaps_in_any_example_in_any_notation() {
    for (name, example) in documents("examples") {
        for notation in Notation::PRESETS
            .map(|(_, _, notation)| notation)
            .into_iter()
            .chain([Notation::default()])
        {
            assert_eq!(
                example.scene(&example.positions(), notation).collision_count(),
                0,
                "{name} in {notation:?}"
            );
        }
    }
}

#[test]
fn automatic_layout_starts_on_the_left_and_has_no_overlaps() {
    for (name, mut document) in [documents("examples"), documents("tests/cases")].concat() {
        document.drawing = Default::default();
        let scene = document.scene(&document.positions(), Notation::default());
        assert_eq!(scene.collision_count(), 0, "{name}");
        let start = scene.states.iter().find(|state| state.start_arrow.is_some()).unwrap();
        assert!(scene.states.iter().all(|state| state.center.x >= start.center.x), "{name}");
    }
}

/// Returns each machine that a construction makes of this one document, with the lesson's key.
fn machines_made_from(source: &str) -> Vec<(&'static str, MachineDocument)> {
    let profile = profile_of(source);
    let mut machines = Vec::new();
    for entry in CATALOGUE {
        let constructs = matches!(entry.group, Group::Convert | Group::Minimise | Group::Combine);
        if constructs
            && entry.second.is_none()
            && entry.offered_for.admits(profile)
            && let Ok(lesson) = teach(request(&script(entry.id.key(), &[source]), Audience::Nobody))
            && let Some(product) = lesson.product
            && let Ok(reading) = read(&product.source)
        {
            machines.push((entry.id.key(), reading.document));
        }
    }
    machines
}

#[test]
fn nothing_overlaps_in_the_small_machines_made_from_the_examples() {
    let mut faulty = Vec::new();
    let mut count = 0;
    for (name, source) in sources("examples") {
        if name.contains("universal") {
            continue;
        }
        for (key, document) in machines_made_from(&source) {
            if document.machine.states.len() > MAX_CLEAN_STATES {
                continue;
            }
            count += 1;
            if document.scene(&document.positions(), Notation::default()).collision_count() > 0 {
                faulty.push(format!("{key} of {name}"));
            }
        }
    }
    assert!(count > 100 && faulty.is_empty(), "of {count}: {faulty:#?}");
}

#[test]
fn overlaps_are_counted() {
    let through_a_state =
        "type: nfa\np -> r: a\nstates: q\nat: p = 0, 0\nat: q = 100, 0\nat: r = 200, 0\n";
    assert_eq!(scene(through_a_state, Notation::default()).collision_count(), 0);
    assert!(
        scene(&format!("{through_a_state}bend: p -> r = 0"), Notation::default()).collision_count()
            > 0
    );
}

#[test]
fn names_stay_text_in_svg() {
    let hostile = "<script>&\"]]>";
    let source =
        format!("type: nfa\n{hostile:?} -> q: \"<\", \"\\u{{1}}\"\nnote: 0, 200 = <img onerror=x>");
    let svg = to_svg(&scene(&source, Notation::default()), "</title><b>").text;
    let tree = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<_> = tree
        .descendants()
        .filter(roxmltree::Node::is_text)
        .filter_map(|node| node.text())
        .collect();
    assert!(
        [hostile, "</title><b>", "<img onerror=x>"].iter().all(|text| texts.contains(text)),
        "{texts:?}"
    );
}

/// Makes a complete DFA over 0 and 1, of 2 to 8 states.
fn any_dfa() -> impl Strategy<Value = String> {
    let targets = (2..9_usize).prop_flat_map(|size| prop::collection::vec(0..size, 2 * size));
    targets.prop_map(|targets| {
        let mut source = String::from("type: dfa\nstart: q0\n");
        for (cell, to) in targets.iter().enumerate() {
            source += &format!("q{} -> q{to}: {}\n", cell / 2, cell % 2);
        }
        source
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(3), ..seeded(60) })]

    #[test]
    fn small_random_automata_are_laid_out_cleanly(source in any_dfa()) {
        prop_assert_eq!(scene(&source, Notation::default()).collision_count(), 0);
    }
}
