//! The controls for the settings of lessons.

use deltastar_formats::Setting;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    pub setting: Setting,
    pub label: &'static str,
    pub control: Control,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    Text {
        placeholder: &'static str,
    },
    /// A slider from 0.
    Slider {
        max: u8,
        usual: u8,
    },
    /// The first choice is the usual one.
    Choice(&'static [Choice]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    /// The value as it is written in the lesson's file.
    pub value: &'static str,
    pub label: &'static str,
}

const fn text(setting: Setting, label: &'static str, placeholder: &'static str) -> Field {
    Field { setting, label, control: Control::Text { placeholder } }
}

const fn choice(setting: Setting, label: &'static str, choices: &'static [Choice]) -> Field {
    Field { setting, label, control: Control::Choice(choices) }
}

pub(super) const WORD: Field = text(Setting::Word, "Word", "ε");
pub(super) const ORDER: Field = text(Setting::Order, "Order", "the best found");
pub(super) const AFTER: Field = text(Setting::After, "After steps", "0");
pub(super) const CODE: Field = text(Setting::Code, "Code", "that of this machine");
pub(super) const STEPS: Field = text(Setting::Steps, "Steps", "as needed");
pub(super) const VARIABLE: Field = text(Setting::Variable, "Variable", "the last");
pub(super) const IMAGES: Field = text(Setting::Images, "Images", "a = 01, b = 1 | ε");

pub(super) const PUMPS: Field =
    Field { setting: Setting::Pumps, label: "i", control: Control::Slider { max: 8, usual: 2 } };

pub(super) const NAMES: Field = choice(
    Setting::Names,
    "Names",
    &[
        Choice { value: "sets", label: "Name states by their sets" },
        Choice { value: "letters", label: "Rename them A, B, C" },
    ],
);

pub(super) const TRAP: Field = choice(
    Setting::Trap,
    "Trap state",
    &[
        Choice { value: "keep", label: "Keep the trap state" },
        Choice { value: "drop", label: "Drop the trap state" },
    ],
);

pub(super) const FROM: Field = choice(
    Setting::From,
    "Start from",
    &[
        Choice { value: "this", label: "From this automaton" },
        Choice { value: "smallest", label: "From a smaller one, if shorter" },
    ],
);

pub(super) const EQUATIONS: Field = choice(
    Setting::Equations,
    "Equations",
    &[
        Choice { value: "leaving", label: "X = rX + s" },
        Choice { value: "entering", label: "X = s + Xr" },
    ],
);

pub(super) const FIRST_OUTPUT: Field = choice(
    Setting::FirstOutput,
    "First output",
    &[
        Choice { value: "any", label: "Fewest states" },
        Choice { value: "none", label: "A start that writes nothing" },
    ],
);

pub(super) const DERIVATION: Field = choice(
    Setting::Derivation,
    "Derivation",
    &[
        Choice { value: "leftmost", label: "Leftmost derivation" },
        Choice { value: "rightmost", label: "Rightmost derivation" },
    ],
);

pub(super) const ROLE: Field = choice(
    Setting::Role,
    "Your role",
    &[
        Choice { value: "attack", label: "You choose the word and i" },
        Choice { value: "defend", label: "You choose p and the split" },
    ],
);

const BY_HAND: Choice = Choice { value: "check", label: "By hand" };
const SOLVE: Choice = Choice { value: "solve", label: "Solve it" };
const DRAW: Choice = Choice { value: "draw", label: "Draw" };
pub(super) const MODE: Field = choice(Setting::Mode, "What to do", &[BY_HAND, SOLVE]);
pub(super) const GRAPH_MODE: Field = choice(Setting::Mode, "What to do", &[BY_HAND, SOLVE, DRAW]);
