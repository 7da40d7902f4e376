use deltastar_core::describe::Notation;
use deltastar_diagram::Point;
use deltastar_formats::{DocumentKind, LessonId};
use deltastar_lessons::Entry;

use super::page::{DFA, GRAMMAR, document, opened, settle};
use crate::{Cue, Direction};

#[test]
fn a_typed_document_has_no_machine_behind_it() {
    let open = opened(GRAMMAR);
    assert!(open.machine().is_none() && !open.is_drawing());
    assert_eq!(open.saved().print(), format!("format: 1\n{GRAMMAR}"));
}

#[test]
fn the_next_document_keeps_the_notation_and_the_size_of_the_canvas() {
    let notation = Notation { empty_word: 'λ', ..Notation::default() };
    let size = Point::new(300.0, 200.0);
    let mut open = opened(DFA);
    open.set_notation(notation);
    open.machine_mut().unwrap().resize(size);

    open.replace(document(DFA), 0);
    assert_eq!(open.machine().unwrap().viewport.size, size);
    open.replace(document(GRAMMAR), 0);
    assert_eq!(open.text().unwrap().request().unwrap().notation, notation);
}

#[test]
fn a_lesson_covers_the_document_and_leaves_it_as_it_was() {
    let mut open = opened(GRAMMAR);
    open.set_title("Mine");
    settle(&mut open);
    open.lesson_mut().unwrap().cue(Cue::Toggle);
    let before = open.snapshot();

    for id in [LessonId::Cnf, LessonId::Cyk] {
        open.teach(Entry::find(id, None), None);
    }
    open.set_input("aabb");
    assert_eq!(open.on_screen().kind(), DocumentKind::Lesson);
    assert_eq!(open.on_screen().title(), "Mine");
    assert_eq!(open.snapshot(), before);
    assert!(!open.can_travel(Direction::Undo));

    open.close_lesson();
    assert_eq!(open.input(), "ab");
    assert!(open.can_travel(Direction::Undo));
    assert!(!open.lesson().unwrap().playback().is_playing());
}

#[test]
fn trying_a_word_is_no_edit() {
    for source in [DFA, GRAMMAR] {
        let mut open = opened(source);
        let first = open.snapshot();
        open.set_input("aaaa");
        let second = open.snapshot();
        assert!(second != first && !second.is_edit_of(&first));
        open.set_title("Mine");
        assert!(open.snapshot().is_edit_of(&second));
    }
}

#[test]
fn looking_through_a_deck_is_no_edit() {
    let mut open = opened(&format!("type: deck\nslide: One\n{DFA}slide: Two\n{DFA}"));
    let first = open.snapshot();
    open.deck_mut().unwrap().go_to(1);
    let second = open.snapshot();
    assert!(second.slide == Some(1) && !second.is_edit_of(&first));
    open.deck_mut().unwrap().set_caption("Last".into());
    assert!(open.snapshot().is_edit_of(&second));
}

#[test]
fn a_machines_broken_text_is_kept_beside_it() {
    let mut open = opened(DFA);
    open.machine_mut().unwrap().type_source("p ->".into());
    let snapshot = open.snapshot();
    assert_eq!(snapshot.document, document(DFA));
    assert_eq!(snapshot.broken_source.as_deref(), Some("p ->"));
}
