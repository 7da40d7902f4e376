//! The words of a context-free language, length by length. Only parts that some word of that length uses are worked out.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Rewriter, Set};
use crate::{LimitExceeded, SizeLimit, Symbol, Word, graphs};

type Pair = (usize, usize);

pub struct Words {
    terminals: Vec<Symbol>,
    /// By variable of the Chomsky form, the start first: its terminals, and its pairs of variables.
    rules: Vec<(Vec<u32>, Vec<Pair>)>,
    has_empty_word: bool,
    /// By length and variable: whether it has such a word.
    has: Vec<Vec<bool>>,
    known: FxHashMap<(usize, usize), Rc<Vec<Vec<u32>>>>,
    /// In symbols that may still be put together.
    pub budget: usize,
}

impl Words {
    /// Longer words are never listed or drawn, which bounds the recursion.
    pub const LONGEST: usize = 200;

    pub fn new(grammar: &Grammar, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut rewriter = Rewriter::new(grammar, size_limit);
        rewriter.make_chomsky()?;
        let normal = rewriter.grammar();
        let (variables, terminals) = (Set::from_iter(normal.variables()), normal.terminals());
        let number = |variable: &Symbol| variables.get_index_of(variable).unwrap_or(0);
        let (mut rules, mut has_empty_word) =
            (vec![(Vec::new(), Vec::new()); variables.len()], false);
        for rule in &normal.productions {
            match &rule.right[..] {
                [Item::Terminal(symbol)] => rules[number(rule.head())]
                    .0
                    .extend(terminals.binary_search(symbol).map(|place| place as u32)),
                [left, right] => rules[number(rule.head())]
                    .1
                    .push((number(left.symbol()), number(right.symbol()))),
                _ => has_empty_word = true,
            }
        }
        let has =
            vec![vec![false; rules.len()], rules.iter().map(|own| !own.0.is_empty()).collect()];
        Ok(Self {
            terminals,
            rules,
            has_empty_word,
            has,
            known: FxHashMap::default(),
            budget: 5_000_000,
        })
    }

    /// The length of its longest word, or `None` if it is infinite.
    pub fn longest(&self) -> Option<usize> {
        let graph = Vec::from_iter(self.rules.iter().map(|own| {
            Vec::from_iter(own.1.iter().flat_map(|pair| [pair.0 as u32, pair.1 as u32]))
        }));
        let (components, mut order) = (graphs::components(&graph), Vec::from_iter(0..graph.len()));
        order.sort_by_key(|&variable| std::cmp::Reverse(components[variable]));
        let mut lengths = vec![None::<usize>; graph.len()];
        for variable in order {
            let (terminals, pairs) = &self.rules[variable];
            let longest = |max: usize, &(left, right): &(usize, usize)| {
                Some(max.max(lengths[left]?.saturating_add(lengths[right]?)))
            };
            lengths[variable] =
                Some(pairs.iter().try_fold(usize::from(!terminals.is_empty()), longest)?);
        }
        lengths[0]
    }

    /// The ways to cut a word of the variable: two variables and the length of the first part.
    fn splits(
        &self,
        variable: usize,
        length: usize,
    ) -> impl Iterator<Item = (usize, usize, usize)> {
        let cuts = self.rules[variable]
            .1
            .iter()
            .flat_map(move |&(left, right)| (1..length).map(move |cut| (left, right, cut)));
        cuts.filter(move |&(left, right, cut)| self.has[cut][left] && self.has[length - cut][right])
    }

    pub fn has_length(&mut self, length: usize) -> bool {
        while self.has.len() <= length.min(Self::LONGEST) {
            self.has.push(
                (0..self.rules.len())
                    .map(|variable| self.splits(variable, self.has.len()).next().is_some())
                    .collect(),
            );
        }
        if length == 0 {
            self.has_empty_word
        } else {
            self.has.get(length).is_some_and(|row| row[0])
        }
    }

    /// In the order of the alphabet. `None` once the budget is spent.
    pub fn of_length(&mut self, length: usize) -> Option<Vec<Word>> {
        (length <= Self::LONGEST).then_some(())?;
        if !self.has_length(length) || length == 0 {
            return Some(Vec::from_iter((length == 0 && self.has_empty_word).then(Word::new)));
        }
        Some(
            self.list(0, length)?
                .iter()
                .map(|word| {
                    word.iter().map(|&letter| self.terminals[letter as usize].clone()).collect()
                })
                .collect(),
        )
    }

    fn list(&mut self, variable: usize, length: usize) -> Option<Rc<Vec<Vec<u32>>>> {
        if let Some(known) = self.known.get(&(variable, length)) {
            return Some(known.clone());
        }
        let mut words = Vec::from_iter(
            self.rules[variable].0.iter().filter(|_| length == 1).map(|&letter| vec![letter]),
        );
        for (left, right, cut) in Vec::from_iter(self.splits(variable, length)) {
            let (starts, ends) = (self.list(left, cut)?, self.list(right, length - cut)?);
            self.budget = self
                .budget
                .checked_sub(starts.len().checked_mul(ends.len())?.checked_mul(length + 8)?)?;
            words.extend(
                starts
                    .iter()
                    .flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat())),
            );
        }
        words.sort_unstable();
        words.dedup();
        Some(self.known.entry((variable, length)).or_insert(words.into()).clone())
    }

    /// Some word of this length. `pick` chooses one of so many.
    pub fn draw(&mut self, length: usize, pick: &mut dyn FnMut(usize) -> usize) -> Option<Word> {
        let (mut word, mut pending) =
            (Word::new(), Vec::from_iter(self.has_length(length).then_some((0, length))));
        pending.first()?;
        while let Some((variable, length)) = pending.pop() {
            let (terminals, splits) =
                (&self.rules[variable].0, Vec::from_iter(self.splits(variable, length)));
            if length == 1 {
                word.push(self.terminals[terminals[pick(terminals.len())] as usize].clone());
            } else if length > 1 {
                let (left, right, cut) = splits[pick(splits.len())];
                pending.extend([(right, length - cut), (left, cut)]);
            }
        }
        Some(word)
    }
}
