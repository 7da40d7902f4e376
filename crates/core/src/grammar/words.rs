//! The words of a context-free language, length by length.
//!
//! **Idea.** In Chomsky form, a variable's word of two or more symbols is a word of one variable
//! and then a word of another, both shorter. A table first says which variables have a word of
//! which length. Listing then follows only the cuts at which both parts exist, so it works out
//! nothing that no word of the wanted length uses.
//!
//! **Source.** This is the recurrence of the CYK table, over lengths in place of substrings.
//!
//! **Cost.** The table up to length n takes O(n²) steps for each rule. Listing takes time and space
//! in proportion to the words that it puts together, which may be exponentially many, and which an
//! ambiguous grammar makes more than once. So it has a budget.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Rewriter, Set};
use crate::budgets::grammar::{MAX_LISTED_LENGTH, MAX_LISTED_SYMBOLS};
use crate::{LimitExceeded, SizeLimit, Symbol, Word, graphs};

/// What a stored word is charged beyond its symbols.
const STORED_WORD_OVERHEAD: usize = 8;

/// The number of the start variable.
const START: usize = 0;

/// Sorted words, whose symbols are indices into the sorted terminals.
type WordList = Rc<Vec<Vec<u32>>>;

/// A context-free language that lists its words, and remembers what it has worked out.
pub struct Words {
    terminals: Vec<Symbol>,
    /// The rules of each variable of the Chomsky form.
    rules: Vec<Alternatives>,
    has_empty_word: bool,
    /// For each length and variable, whether it has such a word. The empty word does not count.
    has_word: Vec<Vec<bool>>,
    lists: FxHashMap<Part, WordList>,
    /// How many more symbols may be put together.
    budget: usize,
}

/// The right sides of one variable.
#[derive(Clone, Default)]
struct Alternatives {
    terminals: Vec<u32>,
    pairs: Vec<[usize; 2]>,
}

/// The words that a variable has of one length.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Part {
    variable: usize,
    length: usize,
}

impl Words {
    /// Prepares a context-free grammar. The size limit is for its Chomsky form.
    pub fn new(grammar: &Grammar, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut rewriter = Rewriter::new(grammar, size_limit);
        rewriter.make_chomsky()?;
        let normal = rewriter.grammar();
        let variables = Set::from_iter(normal.variables());
        let terminals = normal.terminals();
        let number = |variable: &Symbol| variables.get_index_of(variable).unwrap_or(START);

        let mut rules = vec![Alternatives::default(); variables.len()];
        let mut has_empty_word = false;
        for rule in &normal.productions {
            let alternatives = &mut rules[number(rule.head())];
            match &rule.right[..] {
                [Item::Terminal(symbol)] => {
                    let index = terminals.partition_point(|other| other < symbol);
                    alternatives.terminals.push(index as u32);
                }
                [left, right] => {
                    alternatives.pairs.push([number(left.symbol()), number(right.symbol())]);
                }
                _ => has_empty_word = true,
            }
        }

        let of_length_0 = vec![false; rules.len()];
        let of_length_1 = rules.iter().map(|rights| !rights.terminals.is_empty()).collect();
        Ok(Self {
            terminals,
            rules,
            has_empty_word,
            has_word: vec![of_length_0, of_length_1],
            lists: FxHashMap::default(),
            budget: MAX_LISTED_SYMBOLS,
        })
    }

    /// Returns the length of the longest word, or `None` if the language is infinite.
    pub fn longest(&self) -> Option<usize> {
        let mut graph = Vec::new();
        for Alternatives { pairs, .. } in &self.rules {
            graph.push(pairs.iter().flatten().map(|&variable| variable as u32).collect());
        }
        let components = graphs::components(&graph);
        let mut order: Vec<_> = (0..graph.len()).collect();
        order.sort_by_key(|&variable| Reverse(components[variable]));

        // Each variable comes after those that it uses, so a length is missing only on a cycle.
        let mut lengths = vec![None::<usize>; graph.len()];
        for variable in order {
            let Alternatives { terminals, pairs } = &self.rules[variable];
            let mut longest = if terminals.is_empty() { 0 } else { 1 };
            for &[left, right] in pairs {
                longest = lengths[left]?.saturating_add(lengths[right]?).max(longest);
            }
            lengths[variable] = Some(longest);
        }
        lengths[START]
    }

    /// Returns whether the language has a word of this length, up to [`MAX_LISTED_LENGTH`].
    pub fn has_length(&mut self, length: usize) -> bool {
        if length == 0 {
            return self.has_empty_word;
        }
        if length > MAX_LISTED_LENGTH {
            return false;
        }
        for length in self.has_word.len()..=length {
            let parts = (0..self.rules.len()).map(|variable| Part { variable, length });
            let row = parts.map(|part| self.splits(part).next().is_some()).collect();
            self.has_word.push(row);
        }
        self.has_word[length][START]
    }

    /// Returns the words of this length in the order of the alphabet, or `None` past a budget.
    pub fn of_length(&mut self, length: usize) -> Option<Vec<Word>> {
        if length > MAX_LISTED_LENGTH {
            return None;
        }
        if !self.has_length(length) {
            return Some(Vec::new());
        }
        if length == 0 {
            return Some(vec![Word::new()]);
        }
        let words = self.list(Part { variable: START, length })?;
        Some(words.iter().map(|word| self.spell(word)).collect())
    }

    /// Returns the first `wanted` words by length and then by the alphabet, or as many as the
    /// budgets allow.
    pub fn first(&mut self, wanted: usize) -> Vec<Word> {
        let mut first = Vec::new();
        let mut length = 0;
        while first.len() < wanted
            && let Some(words) = self.of_length(length)
        {
            first.extend(words);
            length += 1;
        }
        first.truncate(wanted);
        first
    }

    /// Returns how many words have at most this length, or `None` past a budget.
    pub fn count_up_to(&mut self, max_length: usize) -> Option<usize> {
        if max_length > MAX_LISTED_LENGTH {
            return None;
        }
        let mut count = 0;
        for length in 0..=max_length {
            count += self.of_length(length)?.len();
        }
        Some(count)
    }

    /// Returns some word of this length. At each choice among n, `pick` returns a number below n.
    pub fn draw(&mut self, length: usize, pick: &mut dyn FnMut(usize) -> usize) -> Option<Word> {
        if !self.has_length(length) {
            return None;
        }
        let mut word = Vec::new();
        let mut pending = vec![Part { variable: START, length }];
        while let Some(part) = pending.pop() {
            if part.length == 1 {
                let terminals = &self.rules[part.variable].terminals;
                word.push(terminals[pick(terminals.len())]);
            } else if part.length > 1 {
                let splits: Vec<_> = self.splits(part).collect();
                let [first, second] = splits[pick(splits.len())];
                pending.extend([second, first]);
            }
        }
        Some(self.spell(&word))
    }

    fn spell(&self, word: &[u32]) -> Word {
        word.iter().map(|&terminal| self.terminals[terminal as usize].clone()).collect()
    }

    /// Returns the ways to cut a part into two that both have words.
    fn splits(&self, Part { variable, length }: Part) -> impl Iterator<Item = [Part; 2]> {
        let cuts = move |&[left, right]: &[usize; 2]| {
            (1..length).map(move |cut| {
                [
                    Part { variable: left, length: cut },
                    Part { variable: right, length: length - cut },
                ]
            })
        };
        self.rules[variable].pairs.iter().flat_map(cuts).filter(|[first, second]| {
            self.has_word[first.length][first.variable]
                && self.has_word[second.length][second.variable]
        })
    }

    /// Lists the words of a part. It recurses only on shorter parts.
    fn list(&mut self, part: Part) -> Option<WordList> {
        if let Some(known) = self.lists.get(&part) {
            return Some(known.clone());
        }
        let mut words = Vec::new();
        if part.length == 1 {
            words.extend(self.rules[part.variable].terminals.iter().map(|&symbol| vec![symbol]));
        }
        let splits: Vec<_> = self.splits(part).collect();
        for [first, second] in splits {
            let prefixes = self.list(first)?;
            let suffixes = self.list(second)?;
            let count = prefixes.len().checked_mul(suffixes.len())?;
            let cost = count.checked_mul(part.length + STORED_WORD_OVERHEAD)?;
            self.budget = self.budget.checked_sub(cost)?;
            for prefix in prefixes.iter() {
                words.extend(suffixes.iter().map(|suffix| [&prefix[..], suffix].concat()));
            }
        }
        words.sort_unstable();
        words.dedup();
        let words = Rc::new(words);
        self.lists.insert(part, words.clone());
        Some(words)
    }
}
