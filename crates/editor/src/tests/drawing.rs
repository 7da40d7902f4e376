use deltastar_core::StateId;
use deltastar_diagram::{Hit, Point};
use deltastar_formats::read;

use super::{Desk, TWO_STATES};
use crate::{Pointer, Prompt};

#[test]
fn double_clicks_add_states_and_the_first_is_the_start() {
    let mut desk = Desk::new("type: dfa");
    desk.clicks(2, (100, 200));
    desk.clicks(2, (300, 207));
    desk.clicks(1, (500, 200));
    desk.clicks(1, (500, 200));
    desk.expect(&["states: q0 q1", "start: q0", "at: q0 = 100, 200", "at: q1 = 300, 200"]);
}

#[test]
fn a_drag_from_the_rim_makes_an_arrow_a_loop_or_a_new_state() {
    let mut desk =
        Desk::new("type: pda\nstart: p\nstates: p q\nat: p = 100, 200\nat: q = 400, 200");
    desk.drag(&[(130, 200), (400, 200)]);
    desk.label(0, &["a", "", "AZ"]);
    desk.editor.add_label_row();
    assert!(desk.editor.confirm_prompt());
    desk.drag(&[(400, 170), (400, 130), (405, 195)]);
    desk.label(0, &["b, A -> ε"]);
    assert!(desk.editor.confirm_prompt());
    desk.drag(&[(430, 200), (700, 205)]);
    assert!(desk.editor.confirm_prompt());
    desk.expect(&[
        "p -> q: a, ε -> AZ",
        "p -> q: ε, ε -> ε",
        "q -> q: b, A -> ε",
        "q -> q0: ε, ε -> ε",
        "at: q0 = 700, 200",
    ]);
}

#[test]
fn escape_in_a_label_changes_nothing() {
    let mut desk = Desk::new(TWO_STATES);
    let before = desk.text();
    desk.drag(&[(430, 200), (700, 300)]);
    desk.label(0, &["b"]);
    assert_eq!(desk.editor.scene().states.len(), 3);
    desk.editor.escape();
    assert_eq!(desk.text(), before);
    assert_eq!(desk.editor.scene().states.len(), 2);
    assert!(!desk.can_undo());
}

#[test]
fn a_bad_label_keeps_its_prompt_open() {
    let mut desk = Desk::new("type: tm\nstart: p\nat: p = 100, 200");
    desk.drag(&[(130, 200), (400, 200)]);
    desk.label(0, &["a", "xy"]);
    assert!(!desk.editor.confirm_prompt());
    let Some(Prompt::Label(prompt)) = desk.editor.prompt() else { panic!("the prompt closed") };
    let error = prompt.readings[0].as_ref().unwrap_err();
    assert_eq!(error.field, 1);
    assert!(error.message.contains("2 symbols"));
    desk.label(0, &["", "x", "L"]);
    assert!(desk.editor.confirm_prompt());
    desk.expect(&["p -> q0: _ -> x, L"]);
}

#[test]
fn a_drag_snaps_and_is_one_undo_step() {
    let mut desk = Desk::new(TWO_STATES);
    desk.drag(&[(400, 200), (450, 300), (480, 260), (500, 205)]);
    desk.expect(&["at: q = 500, 200"]);
    desk.act("Undo");
    desk.expect(&["at: q = 400, 200"]);
    assert!(!desk.can_undo());
    desk.act("Redo");
    desk.expect(&["at: q = 500, 200"]);
}

#[test]
fn a_slip_within_a_click_moves_nothing_and_a_cancelled_drag_is_undone() {
    let mut desk = Desk::new(TWO_STATES);
    desk.drag(&[(400, 200), (402, 202)]);
    assert_eq!(desk.editor.selection().states.len(), 1);
    desk.editor.pointer_down(desk.pointer((400, 200)));
    desk.editor.pointer_move(desk.pointer((600, 400)));
    desk.editor.pointer_cancel();
    assert_eq!(desk.editor.scene().states[1].center.x, 400.0);
    assert!(!desk.can_undo());
}

#[test]
fn a_bend_is_relative_to_its_ends() {
    let mut desk = Desk::new(TWO_STATES);
    desk.drag(&[(250, 200), (250, 140)]);
    desk.expect(&["bend: p -> q = 60"]);
    desk.drag(&[(400, 200), (100, 500)]);
    let middle = desk.editor.scene().edges[0].curve.at(0.5);
    assert_eq!((middle.x.round(), middle.y.round()), (160.0, 350.0));
}

#[test]
fn a_box_selects_and_paste_renames() {
    let mut desk = Desk::new(TWO_STATES);
    desk.drag(&[(20, 20), (500, 400)]);
    let copied = read(&desk.editor.copy().unwrap()).unwrap().document;
    assert!(desk.editor.paste(&copied));
    desk.expect(&["start: p", "p -> q: a", "p1 -> q1: a"]);
    assert!(!desk.editor.paste(&read("p -> q: a -> R").unwrap().document));
    desk.act("Delete");
    assert_eq!(desk.text(), Desk::new(TWO_STATES).text());
}

#[test]
fn two_fingers_pinch_and_draw_nothing() {
    let mut desk = Desk::new(TWO_STATES);
    let finger = |id, at| Pointer { id, is_touch: true, ..Desk::new(TWO_STATES).pointer(at) };
    desk.editor.pointer_down(finger(1, (100, 200)));
    desk.editor.pointer_down(finger(2, (200, 200)));
    desk.editor.pointer_move(finger(2, (300, 200)));
    desk.editor.pointer_up(finger(2, (300, 200)));
    desk.editor.pointer_up(finger(1, (100, 200)));
    assert_eq!(desk.editor.viewport.zoom, 2.0);
    assert_eq!(desk.editor.viewport.to_screen(desk.editor.scene().states[0].center).x, 100.0);
    assert!(!desk.can_undo());
}

#[test]
fn the_keyboard_builds_a_machine() {
    let mut desk = Desk::new("type: dfa");
    desk.act("Add state");
    desk.act("Make accepting");
    desk.act("Add transition");
    desk.editor.confirm_pick();
    desk.label(0, &["0, 1"]);
    desk.editor.confirm_prompt();
    desk.editor.select(Hit::State(StateId(1)).into());
    desk.act("Rename state");
    desk.editor.set_prompt_text("q0".into());
    assert!(!desk.editor.confirm_prompt());
    desk.editor.set_prompt_text("odd one".into());
    desk.editor.confirm_prompt();
    desk.expect(&["accept: q0", "q0 -> \"odd one\": 0, 1"]);
}

#[test]
fn an_empty_note_is_not_kept() {
    let mut desk = Desk::new(TWO_STATES);
    desk.act("Add note");
    desk.editor.confirm_prompt();
    assert!(!desk.can_undo());
    desk.act("Add note");
    desk.editor.set_prompt_text("two\nlines".into());
    desk.editor.confirm_prompt();
    assert_eq!(desk.editor.scene().notes[0].lines, ["two", "lines"]);
}

#[test]
fn aiming_at_a_new_state_on_a_phone_keeps_the_others_in_sight() {
    let mut desk = Desk::new("type: dfa\nstates: p q\nstart: p\nat: p = 0, 0\nat: q = 170, 0");
    desk.editor.resize(Point::new(360.0, 270.0));
    desk.editor.fit();
    desk.editor.start_picking(StateId(1));
    let aim = desk.editor.overlay().arrow.unwrap().at(1.0);
    let visible = desk.editor.viewport.visible();
    assert!(visible.contains(aim));
    assert!(desk.editor.positions.iter().all(|&state| visible.contains(state)));
}
