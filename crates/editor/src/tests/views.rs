use deltastar_core::describe::Notation;
use deltastar_core::{Kind, StateId};
use deltastar_formats::{Column, Deck, Slide};

use super::{Desk, TWO_STATES};
use crate::{Action, DeckEditor};

#[test]
fn a_typing_error_keeps_the_last_good_diagram_and_the_text() {
    let mut desk = Desk::new(TWO_STATES);
    desk.editor.type_source("type: nfa\np -> q: a\nq -> r: b".into());
    desk.editor.type_source("type: nfa\np -> q: a\nq -> r: b\nr ->".into());
    assert_eq!(desk.editor.scene().states.len(), 3);
    assert_eq!(desk.editor.source().errors[0].line, 4);
    desk.act("Add state");
    assert!(desk.editor.broken_source().is_none());
    desk.act("Undo");
    assert!(desk.editor.source().text.ends_with("r ->"));
}

#[test]
fn a_table_cell_replaces_its_rules_and_creates_states() {
    let mut desk = Desk::new("type: tm\nstart: p\np -> p: a -> b, R\np -> p: b -> L");
    let column = Column::all(&desk.editor.document().machine).remove(0);
    assert!(desk.editor.set_cell(StateId(0), &column, "q, x").unwrap_err().contains("q1, x, R"));
    desk.editor.set_cell(StateId(0), &column, "(q, x, L), (p, ~, R)").unwrap();
    desk.expect(&["p -> q: a -> x, L", "p -> p: a -> R", "p -> p: b -> L"]);
    assert_eq!(desk.editor.document().machine.rules.len(), 3);
}

#[test]
fn each_fix_removes_its_hint() {
    let mut desk =
        Desk::new("type: dfa\nalphabet: a\naccept: q\np -> q: a\np -> p: b\nlost -> p: a");
    let mut fixes = 0;
    while let Some(fix) = desk.editor.hints().iter().find_map(|hint| hint.fix.clone()) {
        desk.editor.apply_fix(&fix);
        fixes += 1;
    }
    assert_eq!(fixes, 4);
    desk.expect(&["alphabet: a b", "start: p", "q -> trap: a, b", "trap -> trap: a, b"]);
    assert!(!desk.text().contains("lost"));
}

#[test]
fn notation_from_a_textbook_is_noticed_and_mended() {
    let mended = |source: &str| {
        let mut desk = Desk::new(source);
        while let Some(fix) = desk.editor.hints().first().and_then(|hint| hint.fix.clone()) {
            desk.editor.apply_fix(&fix);
        }
        desk
    };
    mended("start: p\naccept: f\np -> f: ⊔ → R").expect(&["blank: ⊔"]);
    mended("start: p\naccept: f\nδ(p, B) = (f, B, L)").expect(&["blank: B"]);
    mended("start: p\naccept: f\np -> f: B -> R\np -> p: _ -> R").expect(&["blank: _"]);
    mended("start: p\naccept: p\nδ(p, a, Z0) = (p, AZ0)").expect(&[
        "stack alphabet: Z0",
        "stack: Z0",
        "p -> p: a, Z0 -> AZ0",
    ]);
    mended("type: dfa\nstart: p\naccept: p\np -> p: ab").expect(&["p -> p: a, b"]);
}

#[test]
fn trying_a_word_leaves_typed_text_as_it_is() {
    let mut desk = Desk::new(TWO_STATES);
    desk.editor.type_source("start: p\nδ(p, a) = q".into());
    desk.editor.set_input("a");
    desk.editor.set_input("ab");
    assert_eq!(desk.editor.source().text, "start: p\nδ(p, a) = q\ninput: ab\n");
}

#[test]
fn slides_keep_their_edits_and_their_undo() {
    let document = Desk::new(TWO_STATES).editor.document().clone();
    let slide = |caption: &str| Slide { caption: caption.into(), document: document.clone() };
    let act = |deck: &mut DeckEditor, label| {
        assert!(deck.editor_mut().perform(Action::named(label).unwrap()));
    };
    let captions_and_sizes = |deck: &DeckEditor| {
        let summary = |slide: &Slide| (slide.caption.clone(), slide.document.machine.states.len());
        Vec::from_iter(deck.deck().slides.iter().map(summary))
    };

    let deck = Deck { title: String::new(), slides: vec![slide("one")], comments: Vec::new() };
    let mut deck = DeckEditor::new(deck, 0, Notation::default());
    act(&mut deck, "Add state");
    deck.insert(1, vec![slide("two")]);
    deck.move_to(0);
    assert_eq!(captions_and_sizes(&deck), [("two".into(), 2), ("one".into(), 3)]);
    assert_eq!(deck.remove().unwrap().caption, "two");
    assert_eq!(deck.remove(), None);
    act(&mut deck, "Undo");
    assert_eq!(captions_and_sizes(&deck), [("one".into(), 2)]);
}

#[test]
fn a_change_of_kind_or_convention_keeps_the_rules() {
    let mut desk = Desk::new(TWO_STATES);
    assert!(!desk.editor.can_become(Kind::Tm));
    desk.editor.set_kind(Kind::Pda);
    desk.expect(&["p -> q: a, ε -> ε"]);

    let mut desk = Desk::new("type: tm\np -> q: _ -> a, R");
    desk.editor.set_reserved_symbols('#'.into(), ['<'.into(), '>'.into()]).unwrap();
    desk.editor.set_tapes(2);
    desk.expect(&["blank: #", "p -> q: # -> a, R | ~ -> S"]);
}

#[test]
fn undo_leaves_the_input_word_alone() {
    let mut desk = Desk::new(TWO_STATES);
    desk.act("Add state");
    desk.editor.set_input("abba");
    desk.act("Undo");
    desk.expect(&["input: abba"]);
}
