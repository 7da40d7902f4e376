//! The LL(1) and SLR(1) parsers, against Earley's and against the definition of a derivation.

use std::cell::RefCell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::oracles::{any_grammar, grammar_of, is_tree_of};
use crate::grammar::{
    Grammar, Item, LlEnding, LlMove, LlTable, LrEnding, LrMove, LrTable, ParseTree, Production,
    Side,
};
use crate::tests::{seeded, short_words};
use crate::{SizeLimit, Symbol};

const CASES: u32 = 1500;
const MAX_LENGTH: usize = 6;

/// No parse of so short a word needs this many moves, unless it never ends.
const MAX_MOVES: usize = 300;

/// What a test has met among the grammars whose table has no conflict.
#[derive(Debug, Default)]
struct Coverage {
    grammars: usize,
    accepted: usize,
    /// The accepted words whose leftmost and rightmost derivations differ.
    accepted_with_branches: usize,
}

impl Coverage {
    fn add_accepted(&mut self, tree: &ParseTree) {
        self.accepted += 1;
        if tree.derivation(Side::Left) != tree.derivation(Side::Right) {
            self.accepted_with_branches += 1;
        }
    }

    #[track_caller]
    fn assert_is_enough(&self) {
        assert!(self.grammars >= 300, "{self:?}");
        assert!(self.accepted >= 500, "{self:?}");
        assert!(self.accepted_with_branches >= 100, "{self:?}");
    }
}

/// Draws grammars of which many have a table without conflicts and a language worth parsing.
fn likely_deterministic() -> impl Strategy<Value = Grammar> {
    // Each variable has a rule that starts with a, and one that is empty or starts with b.
    let rest = || vec(select(&['S', 'A', 'B', 'a', 'b']), 0..3).prop_map(String::from_iter);
    let other = prop_oneof![Just(String::new()), rest().prop_map(|rest| format!("b{rest}"))];
    let prefixed = vec((rest(), other), 3).prop_map(|alternatives| {
        let mut rules = Vec::new();
        for (head, (rest, other)) in ['S', 'A', 'B'].into_iter().zip(alternatives) {
            rules.extend([(head, format!("a{rest}")), (head, other)]);
        }
        grammar_of(&rules)
    });
    prop_oneof![any_grammar(), prefixed]
}

/// Applies each rule to the variable that is furthest to that side, and checks that this is a
/// derivation of the word.
fn check_derivation(
    grammar: &Grammar,
    rules: &[&Production],
    side: Side,
    word: &[Symbol],
) -> Result<(), TestCaseError> {
    let mut form = vec![grammar.start_item()];
    for rule in rules {
        prop_assert!(grammar.productions.contains(rule));
        let place = match side {
            Side::Left => form.iter().position(Item::is_variable),
            Side::Right => form.iter().rposition(Item::is_variable),
        };
        let Some(place) = place else { return Err(TestCaseError::fail("no variable is left")) };
        prop_assert_eq!(&form[place], &rule.left[0]);
        form.splice(place..=place, rule.right.iter().cloned());
    }
    prop_assert_eq!(form, word.iter().cloned().map(Item::Terminal).collect::<Vec<_>>());
    Ok(())
}

fn check_ll(grammar: &Grammar, coverage: &mut Coverage) -> Result<(), TestCaseError> {
    let table = LlTable::new(grammar, &grammar.sets());
    let has_conflicts = !table.conflicts().is_empty();
    coverage.grammars += usize::from(!has_conflicts);
    for word in short_words(MAX_LENGTH) {
        let parse = table.parse(&word, MAX_MOVES);
        // A parse that meets no conflict is right even if the table has some.
        if has_conflicts && matches!(parse.ending, LlEnding::Conflict(_) | LlEnding::CutShort) {
            continue;
        }
        prop_assert!(!matches!(parse.ending, LlEnding::Conflict(_) | LlEnding::CutShort));
        let is_accepted = parse.ending == LlEnding::Accepted;
        prop_assert_eq!(is_accepted, grammar.recognises(&word), "{:?}", word);
        if !is_accepted {
            continue;
        }

        let mut rules = Vec::new();
        for step in &parse.steps {
            if let LlMove::Expand(rule) = step.action {
                rules.push(&grammar.productions[rule]);
            }
        }
        check_derivation(grammar, &rules, Side::Left, &word)?;
        prop_assert_eq!(parse.steps.len(), rules.len() + word.len());
        prop_assert!(is_tree_of(&parse.tree, grammar, &word));
        if !has_conflicts {
            coverage.add_accepted(&parse.tree);
        }
    }
    Ok(())
}

fn check_slr(grammar: &Grammar, coverage: &mut Coverage) -> Result<(), TestCaseError> {
    let table = LrTable::new(grammar, &grammar.sets(), SizeLimit::default()).unwrap();
    let has_conflicts = table.conflict_count() > 0;
    coverage.grammars += usize::from(!has_conflicts);
    for word in short_words(MAX_LENGTH) {
        let parse = table.parse(&word, MAX_MOVES);
        if has_conflicts && matches!(parse.ending, LrEnding::Conflict | LrEnding::CutShort) {
            continue;
        }
        prop_assert_ne!(parse.ending, LrEnding::Conflict);
        prop_assert!(parse.ending != LrEnding::CutShort || grammar.has_useless_variable());
        let is_accepted = parse.ending == LrEnding::Accepted;
        prop_assert_eq!(is_accepted, grammar.recognises(&word), "{:?}", word);
        if !is_accepted {
            continue;
        }

        let mut rules = Vec::new();
        for step in parse.steps.iter().rev() {
            if let LrMove::Reduce(rule) = step.action {
                rules.push(&table.rules[rule]);
            }
        }
        check_derivation(grammar, &rules, Side::Right, &word)?;
        prop_assert_eq!(parse.steps.len(), rules.len() + word.len());
        let found = table.tree(&parse).unwrap();
        prop_assert!(is_tree_of(&found.tree, grammar, &word));
        for (step, &node) in parse.steps.iter().zip(&found.node_of_step) {
            prop_assert_eq!(&step.after.stack.last().unwrap().item, &found.tree.nodes[node].item);
        }
        if !has_conflicts {
            coverage.add_accepted(&found.tree);
        }
    }
    Ok(())
}

#[test]
fn the_ll_parser_agrees_with_earley_and_derives_leftmost() {
    let coverage = RefCell::new(Coverage::default());
    proptest!(seeded(CASES), |(grammar in likely_deterministic())| {
        check_ll(&grammar, &mut coverage.borrow_mut())?;
    });
    coverage.borrow().assert_is_enough();
}

#[test]
fn the_slr_parser_agrees_with_earley_and_derives_rightmost_backwards() {
    let coverage = RefCell::new(Coverage::default());
    proptest!(seeded(CASES), |(grammar in likely_deterministic())| {
        check_slr(&grammar, &mut coverage.borrow_mut())?;
    });
    coverage.borrow().assert_is_enough();
}

#[test]
fn endless_reductions_are_cut_short() {
    // After an a, a b has A reduced for ever, since B derives no word.
    let grammar = grammar_of(&[('S', "aB"), ('S', "Ab"), ('B', "AB"), ('A', "")]);
    let table = LrTable::new(&grammar, &grammar.sets(), SizeLimit::default()).unwrap();
    assert_eq!(table.conflict_count(), 0);
    assert_eq!(table.parse(&['a'.into(), 'b'.into()], MAX_MOVES).ending, LrEnding::CutShort);
}

#[test]
fn the_size_limit_bounds_the_cells_of_an_slr_table() {
    // Each of 26 states has one item, which is reduced on each of 26 terminals.
    let mut rules = vec![('S', "AA".to_owned())];
    rules.extend(('a'..='z').map(|letter| ('A', letter.to_string())));
    let grammar = grammar_of(&rules);
    let exceeded = LrTable::new(&grammar, &grammar.sets(), SizeLimit::new(100)).err().unwrap();
    assert_eq!(exceeded.unit, "table cells");
    assert!(!exceeded.is_fixed);
}
