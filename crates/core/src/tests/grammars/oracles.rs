//! Random grammars, and what the definitions say about them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::grammar::{Grammar, Item, ParseTree, Production, Rewriter};
use crate::tests::{accepts, short_words};
use crate::{LimitExceeded, Machine, Program, SizeLimit, Symbol, Word};

/// Languages are compared on the words up to this length.
pub const MAX_LENGTH: usize = 4;

/// The words of a language up to [`MAX_LENGTH`].
pub type Language = BTreeSet<Word>;

fn item(letter: char) -> Item {
    if letter.is_uppercase() {
        Item::Variable(letter.into())
    } else {
        Item::Terminal(letter.into())
    }
}

/// Makes a grammar that starts with S. Capitals are variables.
pub fn grammar_of(rules: &[(char, impl AsRef<str>)]) -> Grammar {
    let mut productions = Vec::new();
    for (left, right) in rules {
        let right = right.as_ref().chars().map(item).collect();
        productions.push(Production { left: vec![item(*left)], right });
    }
    Grammar { start: 'S'.into(), productions }.without_repeats()
}

/// Draws a context-free grammar over a and b, now and then with a long rule.
pub fn any_grammar() -> impl Strategy<Value = Grammar> {
    let right_side = |lengths: Range<usize>| {
        vec(select(&['S', 'A', 'B', 'a', 'a', 'b']), lengths).prop_map(String::from_iter)
    };
    let left = select(&['S', 'S', 'A', 'B']);
    let right = prop_oneof![12 => right_side(0..4), 1 => right_side(5..8)];
    vec((left, right), 1..9).prop_map(|rules| grammar_of(&rules))
}

/// Finds the short words straight from the definition, by applying all rules until nothing is new.
pub fn brute_force(grammar: &Grammar) -> Language {
    let mut known = BTreeMap::<Item, Language>::new();
    for terminal in grammar.terminals() {
        known.insert(Item::Terminal(terminal.clone()), Language::from([vec![terminal]]));
    }
    loop {
        let before = known.clone();
        for rule in &grammar.productions {
            let mut words = Language::from([Word::new()]);
            for item in &rule.right {
                words = concatenation(&words, known.entry(item.clone()).or_default());
            }
            known.entry(rule.left[0].clone()).or_default().extend(words);
        }
        if known == before {
            return known.remove(&grammar.start_item()).unwrap_or_default();
        }
    }
}

pub fn concatenation(prefixes: &Language, suffixes: &Language) -> Language {
    let mut words = Language::new();
    for prefix in prefixes {
        words.extend(suffixes.iter().map(|suffix| [&prefix[..], suffix].concat()));
    }
    words.retain(|word| word.len() <= MAX_LENGTH);
    words
}

pub fn language_of_machine(machine: Machine) -> Language {
    let program = Program::new(machine);
    short_words(MAX_LENGTH).into_iter().filter(|word| accepts(&program, word)).collect()
}

/// Finds the short words with Earley's parser.
pub fn language_of_grammar(grammar: &Grammar) -> Language {
    short_words(MAX_LENGTH).into_iter().filter(|word| grammar.recognises(word)).collect()
}

pub fn rewritten(
    grammar: &Grammar,
    change: impl FnOnce(&mut Rewriter<'static>) -> Result<(), LimitExceeded>,
) -> Grammar {
    let mut rewriter = Rewriter::new(grammar, SizeLimit::default());
    change(&mut rewriter).unwrap();
    rewriter.grammar()
}

/// Returns whether the tree has the start at its root, a rule at each node, and the word as leaves.
pub fn is_tree_of(tree: &ParseTree, grammar: &Grammar, word: &[Symbol]) -> bool {
    for node in &tree.nodes {
        let used = Production { left: vec![node.item.clone()], right: tree.items(&node.children) };
        let fits = match node.rule {
            Some(rule) => grammar.productions[rule] == used,
            None => !node.item.is_variable(),
        };
        if !fits {
            return false;
        }
    }
    tree.nodes[ParseTree::ROOT].item == grammar.start_item()
        && tree.spell(&tree.leaves(ParseTree::ROOT)) == word
}

/// Counting trees stops here, since a word with a cycle has infinitely many.
const MANY_TREES: usize = 2;

/// How many trees an item has from one position of a word to another, if it has any.
type TreeCounts = BTreeMap<(Item, usize, usize), usize>;

/// Counts the trees of a word as 0, 1 or [`MANY_TREES`], by iterating the definition.
pub fn count_trees(grammar: &Grammar, word: &[Symbol]) -> usize {
    let mut of_terminals = TreeCounts::new();
    for (start, symbol) in word.iter().enumerate() {
        of_terminals.insert((Item::Terminal(symbol.clone()), start, start + 1), 1);
    }
    let mut counts = of_terminals.clone();
    loop {
        let mut next = of_terminals.clone();
        for rule in &grammar.productions {
            for start in 0..=word.len() {
                for (end, ways) in ways_to_derive(&rule.right, start, &counts) {
                    let count = next.entry((rule.left[0].clone(), start, end)).or_default();
                    *count = MANY_TREES.min(*count + ways);
                }
            }
        }
        if next == counts {
            return counts.get(&(grammar.start_item(), 0, word.len())).copied().unwrap_or(0);
        }
        counts = next;
    }
}

/// Returns each position at which the items can end, with the number of ways to get there.
fn ways_to_derive(items: &[Item], start: usize, counts: &TreeCounts) -> BTreeMap<usize, usize> {
    let mut ways_by_end = BTreeMap::from([(start, 1)]);
    for item in items {
        let mut longer = BTreeMap::new();
        for ((other, from, to), count) in counts {
            if other == item
                && let Some(ways) = ways_by_end.get(from)
            {
                let total = longer.entry(*to).or_default();
                *total = MANY_TREES.min(*total + ways * count);
            }
        }
        ways_by_end = longer;
    }
    ways_by_end
}
