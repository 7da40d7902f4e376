//! Documents that are kept as text: editing their settings, and printing what a lesson makes.

use deltastar_core::grammar::{Grammar, Item, Production};
use deltastar_core::regular::Term;
use deltastar_core::{Read, Symbol};
use deltastar_formats::{Document, DocumentKind, Heading, Setting, TypedText};
use proptest::collection::vec;
use proptest::prelude::*;

use super::lessons::opened;
use super::seeded;

#[test]
fn a_text_keeps_its_comments_and_its_body_through_edits() {
    let mut text =
        TypedText::read("// mine\ntype: grammar\nS -> a // why\n\ntest: a -> accept // note\n")
            .unwrap();
    text.set(Setting::Title, "a // b");
    text.set_body("S -> b // why\n");
    text.set_tests(&[]);
    text.set(Setting::Input, " b");
    assert_eq!(
        (text.value(Setting::Title), text.value(Setting::Input)),
        ("a // b".into(), " b".into())
    );
    assert!(
        ["// mine", "S -> b // why", "// note"].iter().all(|kept| text.as_str().contains(kept))
            && text.tests().is_empty(),
        "{}",
        text.as_str()
    );
    assert_eq!(
        TypedText::read(&text.retyped("S -> a".into()).saved()).map(|text| text.kind()),
        Some(DocumentKind::Grammar)
    );
}

/// Names that the notation could take for something else. The first nine suit variables.
const NAMES: [&str; 24] = [
    "S", "A", "A1", "S'", "T_a", "[p,Z,q]", "<x>", "noun", "a|b", "a", "1", "|", "\"", " ", "ε",
    "if", "->", ":", "/", "*", "e", "p", "s", "∅",
];

const VARIABLE_NAMES: usize = 9;

fn any_grammar() -> impl Strategy<Value = Grammar> {
    let right_side = vec((any::<bool>(), 0..NAMES.len()), 0..4);
    let rules = vec((0..VARIABLE_NAMES, right_side), 0..5);
    // With fewer variables, more grammars have only plain capitals.
    (rules, 1..=VARIABLE_NAMES).prop_map(|(rules, variables)| {
        let variable = |name: usize| Symbol::from(NAMES[name % variables]);
        let item = |&(is_variable, name): &(bool, usize)| {
            if is_variable {
                Item::Variable(variable(name))
            } else {
                Item::Terminal(NAMES[name].into())
            }
        };
        let mut productions = Vec::new();
        for (left, right) in rules {
            productions.push(Production::new(&variable(left), right.iter().map(item).collect()));
        }
        Grammar { start: "S".into(), productions }
    })
}

/// Returns the rules in order. The one name that cannot be written is replaced as the printer does.
fn sorted_rules(grammar: &Grammar) -> Vec<[Vec<(bool, String)>; 2]> {
    let name = |item: &Item| (item.is_variable(), item.symbol().as_str().replace("a|b", "V1"));
    let mut rules = Vec::new();
    for rule in &grammar.productions {
        rules.push([&rule.left, &rule.right].map(|side| side.iter().map(name).collect()));
    }
    rules.sort();
    rules
}

fn any_union_of_words() -> impl Strategy<Value = Term> {
    let symbol = (0..NAMES.len()).prop_map(|name| Symbol::from(NAMES[name]));
    let word = vec(symbol, 0..4).prop_map(|word| Term::read(&Read::Word(word)));
    vec(word, 1..3).prop_map(Term::union)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_printed_grammar_reads_back_whatever_its_names(grammar in any_grammar()) {
        let text = Heading::default().grammar(&grammar);
        let Document::Grammar(typed) = opened(text.as_str()) else { panic!("{text:?}") };
        let again = &typed.body().grammar;
        prop_assert_eq!(&again.start, &grammar.start, "{}", text.as_str());
        prop_assert_eq!(sorted_rules(again), sorted_rules(&grammar), "{}", text.as_str());
    }

    #[test]
    fn a_printed_expression_reads_back_whatever_its_symbols(
        term in any_union_of_words(),
        has_all_symbols in any::<bool>(),
    ) {
        let mut alphabet = term.to_expression(&[]).alphabet();
        if has_all_symbols {
            alphabet = NAMES.map(Symbol::from).into();
        }
        let text = Heading::default().expression(&term, &alphabet);
        let Document::Expression(typed) = opened(text.as_str()) else { panic!("{text:?}") };
        prop_assert_eq!(Term::of(&typed.body().expression), Ok(term), "{}", text.as_str());
    }
}
