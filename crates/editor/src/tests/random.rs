//! Whatever a user does, nothing panics, the document can be saved, and undo leads back.

use deltastar_core::Kind;
use deltastar_formats::read;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Desk;
use crate::{ACTIONS, Pointer};

const TEXTS: [&str; 10] = ["", "a", "a, b", "ε", "L", "\"", "x -> y, R", "[a-c]", " // ", "q1"];

/// The distance between the points that the pointer visits.
const GRID: i32 = 50;

#[derive(Clone, Copy, Debug)]
enum Input {
    DoubleClick,
    Click,
    Drag,
    PointerDown,
    PointerMove,
    PointerUp,
    TypeLabel,
    TypeText,
    Confirm,
    Escape,
    ConfirmPick,
    SetKind,
    CutSource,
    AskForMenu,
    ApplyFix,
    Action,
}

/// One thing that the user does, at a point of the grid.
#[derive(Clone, Copy, Debug)]
struct Step {
    input: Input,
    /// Picks the text, the kind, the action and so on.
    number: usize,
    column: i32,
    row: i32,
}

fn any_step() -> impl Strategy<Value = Step> {
    let mut inputs = vec![
        Input::DoubleClick,
        Input::Click,
        Input::PointerDown,
        Input::PointerMove,
        Input::PointerUp,
        Input::TypeLabel,
        Input::TypeText,
        Input::Escape,
        Input::ConfirmPick,
        Input::SetKind,
        Input::CutSource,
        Input::AskForMenu,
        Input::ApplyFix,
    ];
    // These do most of the building, so they come more often.
    inputs.extend([Input::Drag; 2]);
    inputs.extend([Input::Confirm; 2]);
    inputs.extend([Input::Action; 9]);
    (prop::sample::select(inputs), 0..600_usize, 0..5, 0..5)
        .prop_map(|(input, number, column, row)| Step { input, number, column, row })
}

fn take_step(desk: &mut Desk, Step { input, number, column, row }: Step) {
    let x = column * GRID;
    let y = row * GRID;
    let text = TEXTS[number % TEXTS.len()].to_owned();
    let pointer = Pointer {
        id: number as i32 % 2,
        is_touch: number % 3 == 0,
        shift: number % 5 == 0,
        ..desk.pointer((x, y))
    };
    match input {
        Input::DoubleClick => desk.clicks(2, (x, y)),
        Input::Click => desk.clicks(1, (x, y)),
        // It starts on the rim of any state at this point.
        Input::Drag => desk.drag(&[(x + 30, y), (y, number as i32 % 5 * GRID)]),
        Input::PointerDown => desk.editor.pointer_down(pointer),
        Input::PointerMove => _ = desk.editor.pointer_move(pointer),
        Input::PointerUp => desk.editor.pointer_up(pointer),
        Input::TypeLabel => desk.editor.set_label_field(0, column as usize % 3, text),
        Input::TypeText => desk.editor.set_prompt_text(text),
        Input::Confirm => _ = desk.editor.confirm_prompt(),
        Input::Escape => desk.editor.escape(),
        Input::ConfirmPick => desk.editor.confirm_pick(),
        Input::SetKind => desk.editor.set_kind(Kind::ALL[number % Kind::ALL.len()]),
        Input::CutSource => {
            let source = desk.editor.source();
            let lines: Vec<_> = source.text.lines().skip(number % 4).collect();
            desk.editor.type_source(lines.join("\n"));
        }
        Input::AskForMenu => desk.editor.ask_for_menu(pointer),
        Input::ApplyFix => {
            if let Some(fix) = desk.editor.hints().iter().find_map(|hint| hint.fix.clone()) {
                desk.editor.apply_fix(&fix);
            }
        }
        Input::Action => _ = desk.editor.perform(&ACTIONS[number % ACTIONS.len()]),
    }
    desk.editor.overlay();
}

proptest! {
    #![proptest_config(Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn random_use_is_safe_and_can_be_undone(
        kind in prop::sample::select(&Kind::ALL),
        steps in prop::collection::vec(any_step(), 0..100),
    ) {
        let states = "start: p\nstates: p q\nat: p = 50, 50\nat: q = 200, 200";
        let mut desk = Desk::new(&format!("type: {}\n{states}", kind.key()));
        let start = desk.text();
        for step in steps {
            take_step(&mut desk, step);
            let reread = read(&desk.text()).map(|reading| reading.document);
            prop_assert_eq!(reread.as_ref(), Ok(&**desk.editor.document()));
        }
        while desk.can_undo() {
            desk.act("Undo");
        }
        prop_assert_eq!(desk.text(), start);
    }
}
