//! Whatever a document holds reads back the same, and whatever a file holds causes no panic.

use std::collections::BTreeSet;
use std::ops::Range;

use deltastar_core::{
    Direction, Kind, Label, Pattern, Read, Rule, StateId, Symbol, TapeAction, Verdict, Word,
};
use deltastar_diagram::{Note, Position};
use deltastar_formats::{Column, Lexicon, MachineDocument, Test, WordReader, print, read};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

/// Every sign that means something in the notation, and a few that are hard to split.
const PIECES: &[&str] = &[
    "a", "b", "e", "p", "s", "R", "Z0", "q1", "ε", "eps", "∅", " ", "\t", "\n", ",", ";", ":", "/",
    "//", "|", "-", ">", "->", "→", "[", "]", "(", ")", "{", "}", "\"", "\\", "~", "!", "=", "*",
    "δ", "\u{301}", "text ", "output", "[a-c]",
];

const STATES: u32 = 3;
const TM_TAPES: usize = 2;

fn text(lengths: Range<usize>) -> impl Strategy<Value = String> {
    vec(select(PIECES), lengths).prop_map(|pieces| pieces.concat())
}

fn symbol() -> impl Strategy<Value = Symbol> {
    prop_oneof![4 => text(1..2), 1 => text(2..3)].prop_map(|text| text.as_str().into())
}

fn input() -> impl Strategy<Value = Read> {
    prop_oneof![6 => word().prop_map(Read::Word), 1 => Just(Read::Range('0', '9'))]
}

fn word() -> impl Strategy<Value = Word> {
    vec(symbol(), 0..4)
}

fn tape_action() -> impl Strategy<Value = TapeAction> {
    let pattern = prop_oneof![
        3 => symbol().prop_map(Pattern::Is),
        1 => vec(symbol(), 0..3).prop_map(Pattern::Except),
    ];
    let direction = select(&[Direction::Left, Direction::Right, Direction::Stay]);
    let parts = (pattern, prop::option::of(symbol()), direction);
    parts.prop_map(|(read, write, direction)| TapeAction { read, write, direction })
}

fn label(kind: Kind) -> BoxedStrategy<Label> {
    match kind {
        Kind::Dfa | Kind::Nfa | Kind::Moore => input().prop_map(Label::Finite).boxed(),
        Kind::Mealy => {
            (input(), word()).prop_map(|(read, output)| Label::Mealy { read, output }).boxed()
        }
        Kind::Pda => (input(), word(), word())
            .prop_map(|(read, pop, push)| Label::Stack { read, pop, push })
            .boxed(),
        Kind::Tm => vec(tape_action(), TM_TAPES).prop_map(Label::Tape).boxed(),
        Kind::Lba => vec(tape_action(), 1).prop_map(Label::Tape).boxed(),
    }
}

fn rule(kind: Kind) -> impl Strategy<Value = Rule> {
    let state = || (0..STATES).prop_map(StateId);
    (state(), state(), label(kind)).prop_map(|(from, to, label)| Rule { from, to, label })
}

/// Returns a machine of three states, with a start, an accepting state and breakpoints.
fn machine(kind: Kind, names: BTreeSet<String>, rules: Vec<Rule>) -> MachineDocument {
    let mut document = MachineDocument::new(kind);
    for name in &names {
        document.add_state(name);
    }
    document.add_rules(rules);
    document.breakpoints.rules.extend(document.machine.rule_ids().take(1));
    document.breakpoints.states.insert(StateId(2));
    let states = &mut document.machine_mut().states;
    states[0].accepting = !kind.is_transducer();
    states[1].start = true;
    document
}

/// Puts `word` wherever this kind of machine has symbols outside its rules.
fn use_in_conventions(document: &mut MachineDocument, word: Word) {
    let machine = document.machine_mut();
    match machine.kind {
        Kind::Pda => machine.conventions.initial_stack = word,
        Kind::Moore => {
            machine.states[0].output = word.clone();
            machine.states[2].output = word;
        }
        Kind::Tm => {
            machine.conventions.tapes = TM_TAPES;
            machine.conventions.blank = word.first().cloned().unwrap_or('_'.into());
        }
        _ => {}
    }
}

/// Puts a text in each place where a document holds free text.
fn annotate(document: &mut MachineDocument, [title, input, note, word, output]: [String; 5]) {
    document.title = title;
    document.input = input;
    document.drawing.positions[0] = Some(Position { x: -5, y: 7 });
    document.drawing.notes.push(Note { at: Position::default(), text: note });
    document.tests.push(Test { word, verdict: Some(Verdict::Loop), output: Some(output) });
}

fn document_of_kind(kind: Kind) -> impl Strategy<Value = MachineDocument> {
    let names = btree_set(text(1..4), STATES as usize);
    let rules = vec(rule(kind), 0..6);
    let alphabet = btree_set(symbol(), 0..3);
    let word = vec(symbol(), 0..3);
    let texts = vec(text(0..5), 5);
    (names, rules, alphabet, word, texts).prop_map(move |(names, rules, alphabet, word, texts)| {
        let mut document = machine(kind, names, rules);
        document.machine_mut().declared_alphabet = alphabet.into_iter().collect();
        use_in_conventions(&mut document, word);
        annotate(&mut document, texts.try_into().unwrap());
        document
    })
}

fn document() -> impl Strategy<Value = MachineDocument> {
    select(&Kind::ALL).prop_flat_map(document_of_kind)
}

fn any_file() -> impl Strategy<Value = String> {
    let equation_and_table =
        "δ(p, a, Z) = {(p, AZ), (q, ε)} // both\n| δ | a, Z |\n|---|---|\n| ->p | (q, A) |";
    prop_oneof![
        document().prop_map(|document| print(&document)),
        Just(include_str!("../../../tests/formats/format-1-tm.dstar").to_owned()),
        Just(include_str!("../../../tests/cases/dfa-as-table.dstar").to_owned()),
        Just(equation_and_table.to_owned()),
    ]
}

/// Returns a file in which a few characters are cut out or replaced, in one to three places.
fn damaged_file() -> impl Strategy<Value = String> {
    let edit = (any::<Index>(), 0..4_usize, text(0..3));
    (any_file(), vec(edit, 1..4)).prop_map(|(source, edits)| {
        let mut characters: Vec<char> = source.chars().collect();
        for (place, cut, inserted) in edits {
            let start = place.index(characters.len());
            let end = (start + cut).min(characters.len());
            characters.splice(start..end, inserted.chars());
        }
        String::from_iter(characters)
    })
}

fn config() -> Config {
    let rng_seed = RngSeed::Fixed(4);
    Config { cases: 3000, rng_seed, failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_document_reads_back_the_same(document in document()) {
        let text = print(&document);
        let read_back = read(&text).map(|reading| reading.document);
        prop_assert_eq!(read_back, Ok(document.clone()), "{}", text);

        // Each label also survives the editor's fields, and a cell of the table.
        let machine = &document.machine;
        let lexicon = Lexicon::new(machine);
        for rule in &machine.rules {
            let fields = lexicon.write_fields(&rule.label);
            prop_assert_eq!(lexicon.read_fields(&fields), Ok(vec![rule.label.clone()]));

            let cell = lexicon.write_cell(machine, &[rule, rule]);
            let moves = lexicon.read_cell(machine, &Column::of(&rule.label), &cell);
            let expected = vec![(machine[rule.to].name.clone(), rule.label.clone()); 2];
            prop_assert_eq!(moves, Ok(expected), "{}", cell);
        }
    }

    #[test]
    fn damaged_files_are_refused_in_place_or_read_stably(source in damaged_file()) {
        match read(&source) {
            Err(problems) => {
                for problem in problems {
                    prop_assert!(source.get(problem.span).is_some());
                }
            }
            Ok(reading) => {
                // Any text can be split into the machine's symbols.
                WordReader::new(&reading.document.machine).read(&source);
                let text = print(&reading.document);
                let read_back = read(&text).map(|again| again.document);
                prop_assert_eq!(read_back, Ok(reading.document), "{}", text);
            }
        }
    }
}
