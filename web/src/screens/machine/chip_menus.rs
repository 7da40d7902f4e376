//! What opens under each chip.

use deltastar_core::describe::counted;
use deltastar_core::{Conventions, Kind, Machine, Symbol};
use deltastar_editor::Editor;
use deltastar_formats::Lexicon;
use yew::prelude::*;

use super::chips::{RESULTS, STACK_ACCEPTANCES, TAPE_ACCEPTANCES, TAPE_ENDS};
use crate::state::lens::Lens;
use crate::state::routes::Chip;
use crate::widgets::{TextField, choice, element};

/// The menu offers up to this many tapes. More can be asked for in the text.
const MAX_TAPES_OFFERED: usize = 5;

pub fn content(store: &Lens<Editor>, chip: Chip) -> Html {
    let Some(editor) = store.read() else { return Html::default() };
    let machine = editor.document().machine.clone();
    let current = &machine.conventions;
    match chip {
        Chip::Kind => kinds(store, &machine),
        Chip::StackAcceptance => {
            choices(store, &STACK_ACCEPTANCES, current.stack_acceptance, |conventions, chosen| {
                conventions.stack_acceptance = chosen;
            })
        }
        Chip::TapeAcceptance => {
            choices(store, &TAPE_ACCEPTANCES, current.tape_acceptance, |conventions, chosen| {
                conventions.tape_acceptance = chosen;
            })
        }
        Chip::Result => choices(store, &RESULTS, current.numbers, |conventions, chosen| {
            conventions.numbers = chosen;
        }),
        Chip::Tapes => tapes(store, current),
        Chip::Alphabets => alphabets(store, &machine),
        Chip::InitialStack => {
            let word = if current.initial_stack.is_empty() {
                String::new()
            } else {
                Lexicon::new(&machine).write_word(&current.initial_stack)
            };
            field(store, "Initial stack, top first", word, set_initial_stack)
        }
        Chip::Blank => {
            let blank = Lexicon::write_list(std::slice::from_ref(&current.blank));
            field(store, "Blank symbol", blank, set_blank)
        }
        Chip::Markers => {
            let markers = Lexicon::write_list(&current.markers);
            field(store, "Left and right marker", markers, set_markers)
        }
    }
}

fn kinds(store: &Lens<Editor>, machine: &Machine) -> Html {
    let mut items = Vec::new();
    for kind in Kind::ALL {
        let is_possible = store.read().is_some_and(|editor| editor.can_become(kind));
        let choose = store.on(move |editor, _| editor.set_kind(kind));
        items.push(choice(kind.title(), kind == machine.kind, is_possible, choose));
    }
    if !machine.rules.is_empty() {
        let advice = "A greyed kind cannot keep these rules. Use New to start one.";
        items.push(element("p", "aside", advice));
    }
    Html::from_iter(items)
}

fn tapes(store: &Lens<Editor>, current: &Conventions) -> Html {
    let ends = choices(store, &TAPE_ENDS, current.one_way, |conventions, chosen| {
        conventions.one_way = chosen;
    });
    let counts = (1..=current.tapes.max(MAX_TAPES_OFFERED)).map(|tapes| {
        let choose = store.on(move |editor, _| editor.set_tapes(tapes));
        choice(counted(tapes as u64, "tape"), tapes == current.tapes, true, choose)
    });
    html! {
        <>
            {ends}
            <hr/>
            {counts.collect::<Html>()}
        </>
    }
}

fn alphabets(store: &Lens<Editor>, machine: &Machine) -> Html {
    let input_symbols = Lexicon::write_list(&machine.declared_alphabet);
    let mut parts = vec![field(store, "Input alphabet", input_symbols, set_input_alphabet)];
    let work_alphabet_name = match machine.kind {
        Kind::Dfa | Kind::Nfa => None,
        Kind::Moore | Kind::Mealy => Some("Output alphabet"),
        Kind::Pda => Some("Stack alphabet"),
        Kind::Tm | Kind::Lba => Some("Tape alphabet"),
    };
    if let Some(name) = work_alphabet_name {
        let work_symbols = Lexicon::write_list(&machine.declared_work_alphabet);
        parts.push(field(store, name, work_symbols, set_work_alphabet));
    }
    let advice = "Separate symbols with spaces. Listing Z0 or coin makes it one symbol. \
                  Left empty, the alphabet is whatever the rules use.";
    parts.push(element("p", "aside", advice));
    Html::from_iter(parts)
}

/// Draws a menu item for each value of a convention.
fn choices<T: Copy + PartialEq + 'static>(
    store: &Lens<Editor>,
    names: &[(T, &'static str)],
    current: T,
    set: fn(&mut Conventions, T),
) -> Html {
    let items = names.iter().map(|&(value, name)| {
        let choose = store.on(move |editor, _| {
            editor.edit(|document| set(&mut document.machine_mut().conventions, value));
        });
        choice(name, value == current, true, choose)
    });
    items.collect()
}

fn field(
    store: &Lens<Editor>,
    name: &'static str,
    value: String,
    apply: fn(&mut Editor, &str) -> Result<(), String>,
) -> Html {
    let store = store.clone();
    let oncommit = Callback::from(move |text: String| {
        store.update(|editor| apply(editor, &text)).unwrap_or(Ok(()))
    });
    html! {
        <label>
            {element("span", "", name)}
            <TextField {name} class="math" {value} {oncommit}/>
        </label>
    }
}

fn set_initial_stack(editor: &mut Editor, text: &str) -> Result<(), String> {
    let word = Lexicon::new(&editor.document().machine).read_word(text);
    editor.edit(|document| document.machine_mut().conventions.initial_stack = word);
    Ok(())
}

fn set_blank(editor: &mut Editor, text: &str) -> Result<(), String> {
    let [blank] = read_symbols(text)?.try_into().map_err(|_| "The blank is one symbol.")?;
    let markers = editor.document().machine.conventions.markers.clone();
    editor.set_reserved_symbols(blank, markers)
}

fn set_markers(editor: &mut Editor, text: &str) -> Result<(), String> {
    let Ok(markers) = read_symbols(text)?.try_into() else {
        return Err("Give two different symbols, with a space between them.".to_owned());
    };
    let blank = editor.document().machine.conventions.blank.clone();
    editor.set_reserved_symbols(blank, markers)
}

fn set_input_alphabet(editor: &mut Editor, text: &str) -> Result<(), String> {
    let symbols = read_symbols(text)?;
    editor.edit(|document| document.machine_mut().declared_alphabet = symbols);
    Ok(())
}

fn set_work_alphabet(editor: &mut Editor, text: &str) -> Result<(), String> {
    let symbols = read_symbols(text)?;
    editor.edit(|document| document.machine_mut().declared_work_alphabet = symbols);
    Ok(())
}

fn read_symbols(text: &str) -> Result<Vec<Symbol>, String> {
    Lexicon::read_list(text).map_err(|problem| problem.advice())
}
