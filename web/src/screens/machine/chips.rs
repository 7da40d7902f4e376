//! The machine's kind and conventions, each a chip that opens a menu to change it.

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Kind, Machine, Numbers, StackAcceptance, TapeAcceptance, prose};
use yew::prelude::*;

use super::hooks::use_machine;
use crate::state::lazy_module::use_lazy_module;
use crate::state::routes::{Chip, Screen};
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Menu, element, prose};

/// The chip of the alphabet lists no more symbols than this, to stay small.
const MAX_SYMBOLS: usize = 4;

pub const STACK_ACCEPTANCES: [(StackAcceptance, &str); 3] = [
    (StackAcceptance::FinalState, "Accepts by final state"),
    (StackAcceptance::EmptyStack, "Accepts by empty stack"),
    (StackAcceptance::Both, "Accepts by final state and empty stack"),
];
pub const TAPE_ACCEPTANCES: [(TapeAcceptance, &str); 3] = [
    (TapeAcceptance::FinalState, "Accepts by final state"),
    (TapeAcceptance::HaltingInFinalState, "Accepts by halting in a final state"),
    (TapeAcceptance::Halting, "Accepts by halting"),
];
/// The names for each value of `one_way`.
pub const TAPE_ENDS: [(bool, &str); 2] = [(false, "Two-way"), (true, "One-way")];
pub const RESULTS: [(Option<Numbers>, &str); 3] = [
    (None, "Text result"),
    (Some(Numbers::Unary), "Unary result"),
    (Some(Numbers::Binary), "Binary result"),
];

#[component]
pub fn Chips(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let lazy_module = use_lazy_module();
    let machine = use_machine(workspace);
    let Some((machine, notation)) = machine else { return Html::default() };
    let text = Typesetter::new(&machine, notation);

    let mut chips = Vec::new();
    for &chip in Chip::all_for(machine.kind) {
        let label = element("span", "", prose(&chip.label(&machine, &text)));
        chips.push(html! {
            <Menu class="chip" {label} is_form={chip.is_form()} is_waiting={lazy_module.is_none()}>
                {workspace.lazy_screen(Screen::Chip(chip))}
            </Menu>
        });
    }
    if machine.kind != Kind::Nfa && !machine.is_deterministic() {
        // It stands right after the kind.
        chips.insert(1, element("span", "chip", "Nondeterministic"));
    }
    element("div", "chips", Html::from_iter(chips))
}

impl Chip {
    fn all_for(kind: Kind) -> &'static [Self] {
        match kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore | Kind::Mealy => &[Self::Kind, Self::Alphabets],
            Kind::Pda => &[Self::Kind, Self::StackAcceptance, Self::InitialStack, Self::Alphabets],
            Kind::Tm => &[
                Self::Kind,
                Self::TapeAcceptance,
                Self::Tapes,
                Self::Blank,
                Self::Result,
                Self::Alphabets,
            ],
            Kind::Lba => &[
                Self::Kind,
                Self::TapeAcceptance,
                Self::Markers,
                Self::Blank,
                Self::Result,
                Self::Alphabets,
            ],
        }
    }

    /// Returns whether it opens fields to type in, rather than a list to choose from.
    fn is_form(self) -> bool {
        matches!(self, Self::InitialStack | Self::Markers | Self::Blank | Self::Alphabets)
    }

    fn label(self, machine: &Machine, text: &Typesetter) -> Prose {
        let conventions = &machine.conventions;
        match self {
            Self::Kind => machine.kind.title().into(),
            Self::StackAcceptance => {
                name_of(&STACK_ACCEPTANCES, &conventions.stack_acceptance).into()
            }
            Self::InitialStack if conventions.initial_stack.is_empty() => {
                "Stack starts empty".into()
            }
            Self::InitialStack => {
                prose!("Stack starts with {}", text.word(&conventions.initial_stack))
            }
            Self::TapeAcceptance => name_of(&TAPE_ACCEPTANCES, &conventions.tape_acceptance).into(),
            Self::Tapes => {
                let ends = name_of(&TAPE_ENDS, &conventions.one_way);
                match conventions.tapes {
                    1 => format!("{ends} tape").into(),
                    tapes => format!("{tapes} {} tapes", ends.to_ascii_lowercase()).into(),
                }
            }
            Self::Markers => {
                let [left, right] = &conventions.markers;
                prose!("Markers {} {}", text.symbol(left), text.symbol(right))
            }
            Self::Blank => prose!("Blank {}", text.blank()),
            Self::Result => name_of(&RESULTS, &conventions.numbers).into(),
            Self::Alphabets => alphabets_label(machine, text),
        }
    }
}

fn name_of<T: PartialEq>(names: &[(T, &'static str)], wanted: &T) -> &'static str {
    names.iter().find(|(value, _)| value == wanted).map_or("", |(_, name)| name)
}

fn alphabets_label(machine: &Machine, text: &Typesetter) -> Prose {
    if matches!(machine.kind, Kind::Pda | Kind::Tm | Kind::Lba) {
        return Prose::math("Σ, Γ");
    }
    let alphabet = machine.input_alphabet();
    let mut members: Vec<_> =
        alphabet.iter().take(MAX_SYMBOLS).map(|symbol| text.listed(symbol)).collect();
    if alphabet.len() > MAX_SYMBOLS {
        members.push(Prose::math("…"));
    }
    Prose::formula("Σ = {}", vec![Typesetter::set(members.into_iter())])
}
