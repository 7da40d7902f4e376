//! What opens under each chip.

use deltastar_core::describe::counted;
use deltastar_core::{Conventions, Kind, Machine, Symbol};
use deltastar_editor::Editor;
use deltastar_formats::Lexicon;
use yew::prelude::*;

use super::chips::{Chip, ENDS, RESULTS, STACK_WAYS, TAPE_WAYS};
use crate::platform::store::Store;
use crate::widgets::{TextField, choice, element};

pub fn content(store: &Store<Editor>, chip: Chip) -> Html {
    let machine = store.read().document().machine.clone();
    let now = &machine.conventions;
    match chip {
        Chip::Kind => kinds(store, &machine),
        Chip::StackAcceptance => {
            choices(store, &STACK_WAYS, now.stack_acceptance, |own, way| own.stack_acceptance = way)
        }
        Chip::TapeAcceptance => {
            choices(store, &TAPE_WAYS, now.tape_acceptance, |own, way| own.tape_acceptance = way)
        }
        Chip::Result => choices(store, &RESULTS, now.numbers, |own, numbers| own.numbers = numbers),
        Chip::Tapes => tapes(store, now),
        Chip::Alphabets => alphabets(store, &machine),
        Chip::InitialStack => {
            let word = (!now.initial_stack.is_empty())
                .then(|| Lexicon::new(&machine).write_word(&now.initial_stack));
            field(store, "Initial stack, top first", word.unwrap_or_default(), |editor, text| {
                let word = Lexicon::new(&editor.document().machine).read_word(text);
                editor.edit(|document| document.machine_mut().conventions.initial_stack = word);
                Ok(())
            })
        }
        Chip::Blank => field(
            store,
            "Blank symbol",
            Lexicon::write_list(std::slice::from_ref(&now.blank)),
            |editor, text| {
                let [blank] = symbols(text)?.try_into().map_err(|_| "The blank is one symbol.")?;
                editor.set_reserved_symbols(
                    blank,
                    editor.document().machine.conventions.markers.clone(),
                )
            },
        ),
        Chip::Markers => field(
            store,
            "Left and right marker",
            Lexicon::write_list(&now.markers),
            |editor, text| {
                let markers = symbols(text)?
                    .try_into()
                    .map_err(|_| "Give two different symbols, with a space between them.")?;
                editor.set_reserved_symbols(
                    editor.document().machine.conventions.blank.clone(),
                    markers,
                )
            },
        ),
    }
}

fn kinds(store: &Store<Editor>, machine: &Machine) -> Html {
    let kinds = Kind::ALL.map(|kind| {
        let choose = store.on(move |editor, _| editor.set_kind(kind));
        choice(kind.title(), kind == machine.kind, store.read().can_become(kind), choose)
    });
    let greyed =
        element("p", "aside", "A greyed kind cannot keep these rules. Use New to start one.");
    kinds.into_iter().chain((!machine.rules.is_empty()).then_some(greyed)).collect()
}

fn tapes(store: &Store<Editor>, now: &Conventions) -> Html {
    let counts = (1..=now.tapes.max(5)).map(|tapes| {
        choice(
            counted(tapes as u64, "tape"),
            tapes == now.tapes,
            true,
            store.on(move |editor, _| editor.set_tapes(tapes)),
        )
    });
    let ends = choices(store, &ENDS, now.one_way, |own, one_way| own.one_way = one_way);
    html! { <>{ends}<hr/>{counts.collect::<Html>()}</> }
}

fn alphabets(store: &Store<Editor>, machine: &Machine) -> Html {
    let input = field(
        store,
        "Input alphabet",
        Lexicon::write_list(&machine.declared_alphabet),
        |editor, text| {
            symbols(text)
                .map(|list| editor.edit(|document| document.machine_mut().declared_alphabet = list))
        },
    );
    let second = match machine.kind {
        Kind::Dfa | Kind::Nfa => None,
        Kind::Moore | Kind::Mealy => Some("Output alphabet"),
        Kind::Pda => Some("Stack alphabet"),
        Kind::Tm | Kind::Lba => Some("Tape alphabet"),
    };
    let second = second.map(|name| {
        field(store, name, Lexicon::write_list(&machine.declared_work_alphabet), |editor, text| {
            symbols(text).map(|list| {
                editor.edit(|document| document.machine_mut().declared_work_alphabet = list)
            })
        })
    });
    let advice = "Separate symbols with spaces. Listing Z0 or coin makes it one symbol. Left empty, the alphabet is whatever the rules use.";
    [input].into_iter().chain(second).chain([element("p", "aside", advice)]).collect()
}

/// A menu item for each value of a convention.
fn choices<T: Copy + PartialEq + 'static>(
    store: &Store<Editor>,
    all: &[(T, &'static str)],
    now: T,
    set: fn(&mut Conventions, T),
) -> Html {
    let items = all.iter().map(|&(value, label)| {
        choice(
            label,
            value == now,
            true,
            store.on(move |editor, _| {
                editor.edit(|document| set(&mut document.machine_mut().conventions, value))
            }),
        )
    });
    items.collect()
}

fn field(
    store: &Store<Editor>,
    name: &'static str,
    value: String,
    apply: fn(&mut Editor, &str) -> Result<(), String>,
) -> Html {
    let store = store.clone();
    let oncommit = Callback::from(move |text: String| store.update(|editor| apply(editor, &text)));
    html! { <label>{element("span", "", name)}<TextField {name} class="math" {value} {oncommit}/></label> }
}

fn symbols(text: &str) -> Result<Vec<Symbol>, String> {
    Lexicon::read_list(text).map_err(|problem| problem.advice())
}
