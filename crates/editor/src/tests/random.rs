//! Whatever a user does, nothing panics, the document can be saved, and undo leads back to the start.

use deltastar_core::Kind;
use deltastar_formats::read;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Desk;
use crate::{ACTIONS, Pointer};

const TEXTS: [&str; 10] = ["", "a", "a, b", "ε", "L", "\"", "x -> y, R", "[a-c]", " // ", "q1"];

fn act(desk: &mut Desk, (choice, number, x, y): (u8, usize, i32, i32)) {
    let at = (x * 50, y * 50);
    let text = TEXTS[number % TEXTS.len()].to_owned();
    let pointer = Pointer {
        id: number as i32 % 2,
        is_touch: number % 3 == 0,
        shift: number % 5 == 0,
        ..desk.pointer(at)
    };
    match choice {
        0 => desk.clicks(2, at),
        1 => desk.clicks(1, at),
        2 | 3 => desk.drag(&[(at.0 + 30, at.1), (y * 50, number as i32 % 5 * 50)]),
        4 => desk.editor.pointer_down(pointer),
        5 => _ = desk.editor.pointer_move(pointer),
        6 => desk.editor.pointer_up(pointer),
        7 => desk.editor.set_label_field(0, x as usize % 3, text),
        8 => desk.editor.set_prompt_text(text),
        9 | 10 => _ = desk.editor.confirm_prompt(),
        11 => desk.editor.escape(),
        12 => desk.editor.confirm_pick(),
        13 => desk.editor.set_kind(Kind::ALL[number % Kind::ALL.len()]),
        14 => desk.editor.type_source(
            desk.editor.source().text.lines().skip(number % 4).collect::<Vec<_>>().join("\n"),
        ),
        15 => desk.editor.ask_for_menu(pointer),
        16 => desk
            .editor
            .hints()
            .iter()
            .filter_map(|hint| hint.fix.clone())
            .next()
            .iter()
            .for_each(|fix| desk.editor.apply_fix(fix)),
        _ => _ = desk.editor.perform(&ACTIONS[number % ACTIONS.len()]),
    }
    desk.editor.overlay();
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() })]

    #[test]
    fn random_use_is_safe_and_can_be_undone(
        kind in prop::sample::select(&Kind::ALL),
        moves in prop::collection::vec((0..26_u8, 0..600_usize, 0..5, 0..5), 0..100),
    ) {
        let mut desk = Desk::new(&format!("type: {}\nstart: p\nstates: p q\nat: p = 50, 50\nat: q = 200, 200", kind.key()));
        let start = desk.text();
        for step in moves {
            act(&mut desk, step);
            prop_assert_eq!(&read(&desk.text()).map(|reading| reading.document), &Ok((**desk.editor.document()).clone()));
        }
        while desk.editor.history.can_undo() {
            desk.act("Undo");
        }
        prop_assert_eq!(desk.text(), start);
    }
}
