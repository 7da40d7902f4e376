//! Layout and SVG.

use deltastar_core::describe::Notation;
use deltastar_diagram::{Scene, to_svg};
use deltastar_formats::{Keyword, Reading, read};
use deltastar_lessons::Group;
use deltastar_lessons::{Audience, CATALOGUE, teach};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::lessons::{class_of, request, script};
use super::{document, documents, sources};

/// Up to this size a diagram must be clean.
const MOST_STATES: usize = 12;

fn scene(source: &str, notation: Notation) -> Scene {
    let document = document(source);
    document.scene(&document.positions(), notation)
}

#[test]
fn nothing_overlaps_in_any_example_in_any_notation() {
    for (name, example) in documents("examples") {
        for notation in
            Notation::PRESETS.map(|preset| preset.2).into_iter().chain([Notation::default()])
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

#[test]
fn nothing_overlaps_in_the_small_machines_made_from_the_examples() {
    let (mut faulty, mut count) = (Vec::new(), 0);
    for (name, source) in sources("examples").into_iter().filter(|own| !own.0.contains("universal"))
    {
        let class = class_of(&source);
        for method in CATALOGUE.iter().filter(|own| {
            own.offered_for.admits(class)
                && own.second.is_none()
                && [Group::Convert, Group::Minimise, Group::Combine].contains(&own.group)
        }) {
            let product = teach(request(&script(method.id.key(), &[&source]), Audience::Nobody))
                .ok()
                .and_then(|lesson| lesson.product);
            let Some(Ok(Reading { document, .. })) = product.map(|own| read(&own.source)) else {
                continue;
            };
            if document.machine.states.len() <= MOST_STATES {
                count += 1;
                faulty.extend(
                    (document.scene(&document.positions(), Notation::default()).collision_count()
                        > 0)
                    .then(|| format!("{} of {name}", method.id.key())),
                );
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

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn small_random_automata_are_laid_out_cleanly(targets in (2..9_usize).prop_flat_map(|n| prop::collection::vec(0..n, 2 * n))) {
        let rules = targets.iter().enumerate().map(|(index, to)| format!("q{} -> q{to}: {}\n", index / 2, index % 2));
        let scene = scene(&format!("type: dfa\nstart: q0\n{}", String::from_iter(rules)), Notation::default());
        prop_assert_eq!(scene.collision_count(), 0);
    }
}
