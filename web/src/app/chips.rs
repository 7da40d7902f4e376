//! The machine's kind and conventions, each a chip that changes it.

use std::rc::Rc;

use deltastar_core::describe::{Notation, Prose, Typesetter, counted};
use deltastar_core::{Conventions, Kind, Machine, Numbers, StackAcceptance, Symbol, TapeAcceptance, prose};
use deltastar_editor::Editor;
use deltastar_formats::Lexicon;
use yew::prelude::*;

use super::WorkspaceProps;
use crate::store::{Store, use_part};
use crate::widgets::{Menu, TextField, choice, element, prose};

#[component]
pub fn Chips(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.editor;
    let (machine, notation): (Rc<Machine>, Notation) =
        use_part(store, |editor| (editor.document().machine.clone(), editor.notation()));
    let (kind, text) = (machine.kind, Typesetter::new(&machine, notation));
    let kinds = Kind::ALL.map(|other| {
        choice(
            other.title(),
            other == kind,
            store.read().can_become(other),
            store.on(move |editor, _| editor.set_kind(other)),
        )
    });
    let greyed = element("p", "aside", "A greyed kind cannot keep these rules. Use New to start one.");
    let mut chips = vec![chip(
        kind.title().into(),
        false,
        Html::from_iter(kinds.into_iter().chain((!machine.rules.is_empty()).then_some(greyed))),
    )];
    if kind != Kind::Nfa && !machine.is_deterministic() {
        chips.push(element("span", "chip", "Nondeterministic"));
    }
    match kind {
        Kind::Pda => chips.extend(stack_chips(store, &machine, &text)),
        Kind::Tm | Kind::Lba => chips.extend(tape_chips(store, &machine, &text)),
        _ => {}
    }
    chips.push(alphabets(store, &machine, &text));
    element("div", "chips", Html::from_iter(chips))
}

fn chip(label: Prose, is_form: bool, children: Html) -> Html {
    html! { <Menu class="chip" label={element("span", "", prose(&label))} {is_form}>{children}</Menu> }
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
            store.on(move |editor, _| editor.edit(|document| set(&mut document.machine_mut().conventions, value))),
        )
    });
    items.collect()
}

fn name_of<T: PartialEq>(all: &[(T, &'static str)], value: &T) -> &'static str {
    all.iter().find(|pair| pair.0 == *value).map_or("", |pair| pair.1)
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

fn stack_chips(store: &Store<Editor>, machine: &Machine, text: &Typesetter) -> [Html; 2] {
    const WAYS: [(StackAcceptance, &str); 3] = [
        (StackAcceptance::FinalState, "Accepts by final state"),
        (StackAcceptance::EmptyStack, "Accepts by empty stack"),
        (StackAcceptance::Both, "Accepts by final state and empty stack"),
    ];
    let Conventions { stack_acceptance, initial_stack, .. } = &machine.conventions;
    let label = if initial_stack.is_empty() {
        "Stack starts empty".into()
    } else {
        prose!("Stack starts with {}", text.word(initial_stack))
    };
    let value = if initial_stack.is_empty() { String::new() } else { Lexicon::new(machine).write_word(initial_stack) };
    let initial = field(store, "Initial stack, top first", value, |editor, text| {
        let word = Lexicon::new(&editor.document().machine).read_word(text);
        editor.edit(|document| document.machine_mut().conventions.initial_stack = word);
        Ok(())
    });
    let ways = choices(store, &WAYS, *stack_acceptance, |conventions, way| conventions.stack_acceptance = way);
    [chip(name_of(&WAYS, stack_acceptance).into(), false, ways), chip(label, true, initial)]
}

fn tape_chips(store: &Store<Editor>, machine: &Machine, text: &Typesetter) -> [Html; 4] {
    const WAYS: [(TapeAcceptance, &str); 3] = [
        (TapeAcceptance::FinalState, "Accepts by final state"),
        (TapeAcceptance::HaltingInFinalState, "Accepts by halting in a final state"),
        (TapeAcceptance::Halting, "Accepts by halting"),
    ];
    const ENDS: [(bool, &str); 2] = [(false, "Two-way"), (true, "One-way")];
    const RESULTS: [(Option<Numbers>, &str); 3] =
        [(None, "Text result"), (Some(Numbers::Unary), "Unary result"), (Some(Numbers::Binary), "Binary result")];
    let conventions = &machine.conventions;
    let blank =
        field(store, "Blank symbol", Lexicon::write_list(std::slice::from_ref(&conventions.blank)), |editor, text| {
            let [blank] = symbols(text)?.try_into().map_err(|_| "The blank is one symbol.")?;
            editor.set_reserved_symbols(blank, editor.document().machine.conventions.markers.clone())
        });
    let shape = if machine.kind == Kind::Lba {
        let markers =
            field(store, "Left and right marker", Lexicon::write_list(&conventions.markers), |editor, text| {
                let markers =
                    symbols(text)?.try_into().map_err(|_| "Give two different symbols, with a space between them.")?;
                editor.set_reserved_symbols(editor.document().machine.conventions.blank.clone(), markers)
            });
        chip(
            prose!("Markers {} {}", text.symbol(&conventions.markers[0]), text.symbol(&conventions.markers[1])),
            true,
            markers,
        )
    } else {
        let counts = (1..=conventions.tapes.max(5)).map(|tapes| {
            choice(
                counted(tapes as u64, "tape"),
                tapes == conventions.tapes,
                true,
                store.on(move |editor, _| editor.set_tapes(tapes)),
            )
        });
        let ends = choices(store, &ENDS, conventions.one_way, |conventions, one_way| conventions.one_way = one_way);
        let label = match (conventions.tapes, name_of(&ENDS, &conventions.one_way)) {
            (1, ends) => format!("{ends} tape"),
            (tapes, ends) => format!("{tapes} {} tapes", ends.to_ascii_lowercase()),
        };
        chip(label.into(), false, html! { <>{ends}<hr/>{counts.collect::<Html>()}</> })
    };
    let ways = choices(store, &WAYS, conventions.tape_acceptance, |conventions, way| conventions.tape_acceptance = way);
    let results = choices(store, &RESULTS, conventions.numbers, |conventions, numbers| conventions.numbers = numbers);
    [
        chip(name_of(&WAYS, &conventions.tape_acceptance).into(), false, ways),
        shape,
        chip(prose!("Blank {}", text.blank()), true, blank),
        chip(name_of(&RESULTS, &conventions.numbers).into(), false, results),
    ]
}

fn alphabets(store: &Store<Editor>, machine: &Machine, text: &Typesetter) -> Html {
    const MOST_SHOWN: usize = 4;
    let alphabet = machine.input_alphabet();
    let shown = alphabet.iter().take(MOST_SHOWN).map(|symbol| text.listed(symbol));
    let label = Prose::formula(
        "Σ = {}",
        vec![Typesetter::set(shown.chain((alphabet.len() > MOST_SHOWN).then(|| Prose::math("…"))))],
    );
    let mut form =
        vec![field(store, "Input alphabet", Lexicon::write_list(&machine.declared_alphabet), |editor, text| {
            symbols(text).map(|list| editor.edit(|document| document.machine_mut().declared_alphabet = list))
        })];
    let second = match machine.kind {
        Kind::Dfa | Kind::Nfa => None,
        Kind::Moore | Kind::Mealy => Some("Output alphabet"),
        Kind::Pda => Some("Stack alphabet"),
        Kind::Tm | Kind::Lba => Some("Tape alphabet"),
    };
    form.extend(second.map(|name| {
        field(store, name, Lexicon::write_list(&machine.declared_work_alphabet), |editor, text| {
            symbols(text).map(|list| editor.edit(|document| document.machine_mut().declared_work_alphabet = list))
        })
    }));
    form.push(element("p", "aside", "Separate symbols with spaces. Listing Z0 or coin makes it one symbol. Left empty, the alphabet is whatever the rules use."));
    chip(
        if matches!(machine.kind, Kind::Pda | Kind::Tm | Kind::Lba) { Prose::math("Σ, Γ") } else { label },
        true,
        Html::from_iter(form),
    )
}
