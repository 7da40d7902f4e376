//! The machine's kind and conventions, each a chip that opens a menu to change it.

use std::rc::Rc;

use deltastar_core::describe::{Notation, Prose, Typesetter};
use deltastar_core::{Kind, Machine, Numbers, StackAcceptance, TapeAcceptance, prose};
use yew::prelude::*;

use crate::app::lazy_routes::Screen;
use crate::platform::store::use_part;
use crate::state::lazy_module::use_lazy_module;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Menu, element, prose};

pub const STACK_WAYS: [(StackAcceptance, &str); 3] = [
    (StackAcceptance::FinalState, "Accepts by final state"),
    (StackAcceptance::EmptyStack, "Accepts by empty stack"),
    (StackAcceptance::Both, "Accepts by final state and empty stack"),
];
pub const TAPE_WAYS: [(TapeAcceptance, &str); 3] = [
    (TapeAcceptance::FinalState, "Accepts by final state"),
    (TapeAcceptance::HaltingInFinalState, "Accepts by halting in a final state"),
    (TapeAcceptance::Halting, "Accepts by halting"),
];
pub const ENDS: [(bool, &str); 2] = [(false, "Two-way"), (true, "One-way")];
pub const RESULTS: [(Option<Numbers>, &str); 3] = [
    (None, "Text result"),
    (Some(Numbers::Unary), "Unary result"),
    (Some(Numbers::Binary), "Binary result"),
];

#[derive(Clone, Copy)]
pub enum Chip {
    Kind,
    StackAcceptance,
    InitialStack,
    TapeAcceptance,
    Tapes,
    Markers,
    Blank,
    Result,
    Alphabets,
}

#[component]
pub fn Chips(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (machine, notation): (Rc<Machine>, Notation) = use_part(&workspace.editor, |editor| {
        (editor.document().machine.clone(), editor.notation())
    });
    let lazy_module = use_lazy_module();
    let text = Typesetter::new(&machine, notation);
    let menu = |&chip: &Chip| {
        let label = element("span", "", prose(&chip.label(&machine, &text)));
        let is_form =
            matches!(chip, Chip::InitialStack | Chip::Markers | Chip::Blank | Chip::Alphabets);
        html! { <Menu class="chip" {label} {is_form} is_waiting={lazy_module.is_none()}>{workspace.lazy_screen(Screen::Chip(chip))}</Menu> }
    };
    let shown: &[Chip] = match machine.kind {
        Kind::Pda => &[Chip::Kind, Chip::StackAcceptance, Chip::InitialStack, Chip::Alphabets],
        Kind::Tm => &[
            Chip::Kind,
            Chip::TapeAcceptance,
            Chip::Tapes,
            Chip::Blank,
            Chip::Result,
            Chip::Alphabets,
        ],
        Kind::Lba => &[
            Chip::Kind,
            Chip::TapeAcceptance,
            Chip::Markers,
            Chip::Blank,
            Chip::Result,
            Chip::Alphabets,
        ],
        _ => &[Chip::Kind, Chip::Alphabets],
    };
    let mut chips = Vec::from_iter(shown.iter().map(menu));
    if machine.kind != Kind::Nfa && !machine.is_deterministic() {
        chips.insert(1, element("span", "chip", "Nondeterministic"));
    }
    element("div", "chips", Html::from_iter(chips))
}

fn name_of<T: PartialEq>(all: &[(T, &'static str)], value: &T) -> &'static str {
    all.iter().find(|pair| pair.0 == *value).map_or("", |pair| pair.1)
}

impl Chip {
    fn label(self, machine: &Machine, text: &Typesetter) -> Prose {
        const MOST_SYMBOLS: usize = 4;
        let conventions = &machine.conventions;
        match self {
            Self::Kind => machine.kind.title().into(),
            Self::StackAcceptance => name_of(&STACK_WAYS, &conventions.stack_acceptance).into(),
            Self::InitialStack if conventions.initial_stack.is_empty() => {
                "Stack starts empty".into()
            }
            Self::InitialStack => {
                prose!("Stack starts with {}", text.word(&conventions.initial_stack))
            }
            Self::TapeAcceptance => name_of(&TAPE_WAYS, &conventions.tape_acceptance).into(),
            Self::Tapes => match (conventions.tapes, name_of(&ENDS, &conventions.one_way)) {
                (1, ends) => format!("{ends} tape").into(),
                (tapes, ends) => format!("{tapes} {} tapes", ends.to_ascii_lowercase()).into(),
            },
            Self::Markers => {
                prose!(
                    "Markers {} {}",
                    text.symbol(&conventions.markers[0]),
                    text.symbol(&conventions.markers[1])
                )
            }
            Self::Blank => prose!("Blank {}", text.blank()),
            Self::Result => name_of(&RESULTS, &conventions.numbers).into(),
            Self::Alphabets if matches!(machine.kind, Kind::Pda | Kind::Tm | Kind::Lba) => {
                Prose::math("Σ, Γ")
            }
            Self::Alphabets => {
                let alphabet = machine.input_alphabet();
                let shown = alphabet.iter().take(MOST_SYMBOLS).map(|symbol| text.listed(symbol));
                let more = (alphabet.len() > MOST_SYMBOLS).then(|| Prose::math("…"));
                Prose::formula("Σ = {}", vec![Typesetter::set(shown.chain(more))])
            }
        }
    }
}
