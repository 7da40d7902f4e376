use deltastar_formats::Setting;
use deltastar_lessons::{Offer, OfferTarget};

use super::page::{DFA, GRAMMAR, opened, settle};
use crate::{Direction, Open};

fn type_body(open: &mut Open, body: &str) {
    open.text_mut().unwrap().type_text(|text| text.set_body(body));
}

fn body(open: &Open) -> &str {
    open.text().unwrap().text().typed_body()
}

#[test]
fn typing_is_undone_in_runs_and_the_word_stays() {
    let mut open = opened(GRAMMAR);
    type_body(&mut open, "S -> a");
    type_body(&mut open, "S -> ab");
    open.finish_edits();
    type_body(&mut open, "S -> abb");
    open.set_input("abb");

    open.travel(Direction::Undo);
    assert_eq!(body(&open), "S -> ab");
    open.travel(Direction::Undo);
    assert_eq!(body(&open), "S -> aSb | ε");
    assert_eq!(open.input(), "abb");
    assert!(!open.can_travel(Direction::Undo));

    open.travel(Direction::Redo);
    type_body(&mut open, "S -> b");
    assert!(!open.can_travel(Direction::Redo));
}

#[test]
fn a_title_is_one_undo_step_for_a_machine_and_for_a_text() {
    for source in [DFA, GRAMMAR] {
        let mut open = opened(source);
        let before = open.title();
        open.set_title("N");
        open.set_title("New");
        assert_eq!(open.saved().title(), "New");
        open.travel(Direction::Undo);
        assert_eq!(open.title(), before);
    }
}

#[test]
fn there_is_no_verdict_until_the_text_is_read_without_errors() {
    let mut open = opened(GRAMMAR);
    assert!(open.lesson().unwrap().ending().is_some());

    type_body(&mut open, "S a");
    assert!(open.text().unwrap().is_busy());
    assert!(open.lesson().unwrap().ending().is_none());
    settle(&mut open);
    let editor = open.text().unwrap();
    assert!(!editor.errors().is_empty() && !editor.is_busy());
    assert_eq!(editor.last_sound().unwrap().text.typed_body(), "S -> aSb | ε");
    assert!(editor.lesson().ending().is_none());

    open.travel(Direction::Undo);
    settle(&mut open);
    assert!(open.lesson().unwrap().ending().is_some());
}

#[test]
fn a_warning_does_not_stop_the_lesson() {
    let open = opened(&format!("{GRAMMAR}input: aabb\n"));
    let editor = open.text().unwrap();
    assert!(editor.warnings()[0].message.starts_with("“input” is set above"));
    assert!(editor.lesson().ending().is_some());
}

#[test]
fn an_offer_of_its_own_lesson_can_edit_the_document() {
    let mut open = opened(GRAMMAR);
    open.lesson_mut().unwrap().set(Setting::Picked, "u");
    open.take_offer(&Offer {
        label: "Change".into(),
        target: OfferTarget::Body,
        value: "S -> ab".into(),
        part: None,
        typed: None,
        step: 0,
    });
    assert_eq!(body(&open), "S -> ab");
    assert!(open.can_travel(Direction::Undo));
    let lesson = open.lesson().unwrap();
    assert_eq!(lesson.text().get(Setting::Picked), None);
    assert_eq!(lesson.request(), None, "it waits for the new text");
}
