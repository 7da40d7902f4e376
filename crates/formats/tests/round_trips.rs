//! Whatever a document holds reads back the same, and whatever a file holds causes no panic.

use deltastar_core::*;
use deltastar_diagram::{Note, Position};
use deltastar_formats::{Column, Lexicon, MachineDocument, Test, WordReader, print, read};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// Every sign that means something in the notation, and a few that are hard to split.
const PIECES: &[&str] = &[
    "a", "b", "e", "p", "s", "R", "Z0", "q1", "ε", "eps", "∅", " ", "\t", "\n", ",", ";", ":", "/",
    "//", "|", "-", ">", "->", "→", "[", "]", "(", ")", "{", "}", "\"", "\\", "~", "!", "=", "*",
    "δ", "\u{301}", "text ", "output", "[a-c]",
];

fn text(lengths: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    vec(select(PIECES), lengths).prop_map(|pieces| pieces.concat())
}

fn symbol() -> impl Strategy<Value = Symbol> {
    prop_oneof![4 => text(1..2), 1 => text(2..3)].prop_map(|text| text.as_str().into())
}

fn label(kind: Kind) -> BoxedStrategy<Label> {
    let word = || vec(symbol(), 0..4);
    let read = prop_oneof![6 => word().prop_map(Read::Word), 1 => Just(Read::Range('0', '9'))];
    let pattern = prop_oneof![3 => symbol().prop_map(Pattern::Is), 1 => vec(symbol(), 0..3).prop_map(Pattern::Except)];
    let action = (
        pattern,
        prop::option::of(symbol()),
        select(&[Direction::Left, Direction::Right, Direction::Stay]),
    );
    let action = action.prop_map(|(read, write, direction)| TapeAction { read, write, direction });
    match kind {
        Kind::Dfa | Kind::Nfa | Kind::Moore => read.prop_map(Label::Finite).boxed(),
        Kind::Mealy => {
            (read, word()).prop_map(|(read, output)| Label::Mealy { read, output }).boxed()
        }
        Kind::Pda => (read, word(), word())
            .prop_map(|(read, pop, push)| Label::Stack { read, pop, push })
            .boxed(),
        Kind::Tm => vec(action, 2).prop_map(Label::Tape).boxed(),
        Kind::Lba => vec(action, 1).prop_map(Label::Tape).boxed(),
    }
}

fn document() -> impl Strategy<Value = MachineDocument> {
    let parts = |kind| {
        let names = prop::collection::btree_set(text(1..4), 3);
        let rules = vec((0..3_u32, 0..3_u32, label(kind)), 0..6);
        (
            Just(kind),
            names,
            rules,
            prop::collection::btree_set(symbol(), 0..3),
            vec(symbol(), 0..3),
            vec(text(0..5), 5),
        )
    };
    select(&Kind::ALL).prop_flat_map(parts).prop_map(
        |(kind, names, rules, alphabet, word, texts)| {
            let mut document = MachineDocument::new(kind);
            names.iter().for_each(|name| _ = document.add_state(name));
            document.add_rules(rules.into_iter().map(|(from, to, label)| Rule {
                from: StateId(from),
                to: StateId(to),
                label,
            }));
            document.breakpoints.rules.extend(document.machine.rule_ids().take(1));
            document.breakpoints.states.insert(StateId(2));
            let machine = document.machine_mut();
            machine.declared_alphabet = alphabet.into_iter().collect();
            (machine.states[1].start, machine.states[0].accepting) = (true, !kind.is_transducer());
            match kind {
                Kind::Pda => machine.conventions.initial_stack = word,
                Kind::Moore => {
                    (machine.states[0].output, machine.states[2].output) = (word.clone(), word)
                }
                Kind::Tm => {
                    (machine.conventions.tapes, machine.conventions.blank) =
                        (2, word.first().cloned().unwrap_or('_'.into()))
                }
                _ => {}
            }
            let [title, input, note, word, output] = texts.try_into().unwrap();
            (document.title, document.input) = (title, input);
            document.drawing.positions[0] = Some(Position { x: -5, y: 7 });
            document.drawing.notes.push(Note { at: Position::default(), text: note });
            document.tests.push(Test { word, verdict: Some(Verdict::Loop), output: Some(output) });
            document
        },
    )
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_document_reads_back_the_same(document in document()) {
        let text = print(&document);
        prop_assert_eq!(read(&text).map(|reading| reading.document), Ok(document.clone()), "{}", text);

        let (machine, lexicon) = (&document.machine, Lexicon::new(&document.machine));
        for rule in &machine.rules {
            prop_assert_eq!(lexicon.read_fields(&lexicon.write_fields(&rule.label)), Ok(vec![rule.label.clone()]));
            let cell = lexicon.write_cell(machine, &[rule, rule]);
            let wanted = vec![(machine[rule.to].name.clone(), rule.label.clone()); 2];
            prop_assert_eq!(lexicon.read_cell(machine, &Column::of(&rule.label), &cell), Ok(wanted), "{}", cell);
        }
    }

    #[test]
    fn damaged_files_are_refused_in_place_or_read_stably(
        source in prop_oneof![
            document().prop_map(|document| print(&document)),
            Just(include_str!("../../../tests/formats/format-1-tm.dstar").to_owned()),
            Just(include_str!("../../../tests/cases/dfa-as-table.dstar").to_owned()),
            Just("δ(p, a, Z) = {(p, AZ), (q, ε)} // both\n| δ | a, Z |\n|---|---|\n| ->p | (q, A) |".to_owned()),
        ],
        damage in vec((any::<prop::sample::Index>(), 0..4_usize, text(0..3)), 1..4),
    ) {
        let mut characters: Vec<char> = source.chars().collect();
        for (place, cut, inserted) in damage {
            let start = place.index(characters.len());
            characters.splice(start..(start + cut).min(characters.len()), inserted.chars());
        }
        let source = String::from_iter(characters);
        match read(&source) {
            Err(problems) => prop_assert!(problems.iter().all(|problem| source.get(problem.span.clone()).is_some())),
            Ok(reading) => {
                let text = print(&reading.document);
                WordReader::new(&reading.document.machine).read(&source);
                prop_assert_eq!(read(&text).map(|again| again.document), Ok(reading.document), "{}", text);
            }
        }
    }
}
