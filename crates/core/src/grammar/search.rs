//! Searches the sentential forms of any grammar for a word, shortest forms first.
//!
//! A form is dropped when it can be seen never to become the word: it has too many of a terminal that no rule removes,
//! or a wrong beginning that no rule can touch. Where no rule shortens a form, longer ones are dropped too, and the
//! search always ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Form, Grammar, Item, Numbered};
use crate::{Budget, Symbol, Verdict, Word};

/// What storing a form costs beyond its symbols.
const OVERHEAD: u64 = 16;

/// One step of a derivation: a rule, and the place in the sentential form where its left side starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewriting {
    pub rule: usize,
    pub place: usize,
}

impl Rewriting {
    /// Returns whether it fits.
    pub fn apply(self, grammar: &Grammar, form: &mut Vec<Item>) -> bool {
        let rule = grammar
            .productions
            .get(self.rule)
            .filter(|rule| form.get(self.place..).is_some_and(|rest| rest.starts_with(&rule.left)));
        rule.map(|rule| {
            form.splice(self.place..self.place + rule.left.len(), rule.right.iter().cloned())
                .count()
        })
        .is_some()
    }
}

impl Grammar {
    /// The first words that turn up, shortest forms first, and a length below which none was missed.
    pub fn generate(&self, wanted: usize, mut budget: u64) -> (Vec<Word>, usize) {
        let (Numbered { items, rules, .. }, mut words) = (self.numbered(&[]), Vec::new());
        let mut forms: IndexSet<Vec<u32>, FxBuildHasher> = [vec![0]].into_iter().collect();
        let (mut queue, mut reached, never_shortens) =
            (BinaryHeap::from([Reverse((1, 0))]), 0, self.is_in(Form::Noncontracting));
        while let Some(Reverse((length, index))) =
            queue.pop().filter(|_| words.len() < wanted && budget > 0)
        {
            let form = forms[index].clone();
            reached = if never_shortens { length } else { 0 };
            let terminal = |&item: &u32| {
                Some(&items[item as usize])
                    .filter(|own| !own.is_variable())
                    .map(|own| own.symbol().clone())
            };
            words.extend(form.iter().map(terminal).collect::<Option<Word>>());
            for (left, right) in &rules {
                for place in (0..form.len()).filter(|&place| form[place..].starts_with(left)) {
                    let next = [&form[..place], right, &form[place + left.len()..]].concat();
                    budget = budget.saturating_sub(next.len() as u64 + OVERHEAD);
                    let (length, (index, is_new)) = (next.len(), forms.insert_full(next));
                    queue.extend(is_new.then_some(Reverse((length, index))));
                }
            }
        }
        words.sort_by(|a: &Word, b: &Word| (a.len(), a).cmp(&(b.len(), b)));
        (words, reached)
    }

    /// The verdict, with a derivation if it accepts.
    pub fn search(&self, word: &[Symbol], budget: Budget) -> (Verdict, Vec<Rewriting>) {
        let mut steps = Vec::new();
        (
            derives(
                &self.numbered(word),
                self.is_in(Form::Noncontracting),
                budget.max_steps(),
                &mut steps,
            ),
            steps,
        )
    }
}

fn derives(
    Numbered { items, rules, word }: &Numbered,
    never_shortens: bool,
    mut budget: u64,
    steps: &mut Vec<Rewriting>,
) -> Verdict {
    let is_terminal = Vec::from_iter(items.iter().map(|item| !item.is_variable()));
    let count = |form: &[u32], symbol: u32| form.iter().filter(|&&own| own == symbol).count();
    let is_lasting = |&symbol: &u32| {
        is_terminal[symbol as usize]
            && rules.iter().all(|(left, right)| count(left, symbol) <= count(right, symbol))
    };
    let quotas: Vec<_> = (0..is_terminal.len() as u32)
        .filter(is_lasting)
        .map(|symbol| (symbol, count(word, symbol)))
        .collect();
    let mut starts_a_rule = vec![false; is_terminal.len()];
    rules.iter().for_each(|(left, _)| starts_a_rule[left[0] as usize] = true);
    let is_hopeless = |form: &[u32]| {
        let mut settled =
            form.iter().take_while(|&&symbol| !starts_a_rule[symbol as usize]).enumerate();
        (never_shortens && form.len() > word.len().max(1))
            || settled.any(|(place, symbol)| word.get(place) != Some(symbol))
            || quotas.iter().any(|&(symbol, max)| count(form, symbol) > max)
    };
    let mut forms: IndexSet<Box<[u32]>, FxBuildHasher> = [Box::from([0])].into_iter().collect();
    // How each form but the first was found.
    let mut origins = Vec::<[u32; 3]>::new();
    let mut queue = BinaryHeap::from([Reverse((1, 0))]);
    while let Some(Reverse((_, index))) = queue.pop() {
        let form = forms[index].clone();
        for (rule, (left, right)) in rules.iter().enumerate() {
            for place in (0..form.len()).filter(|&place| form[place..].starts_with(left)) {
                let next = [&form[..place], right, &form[place + left.len()..]].concat();
                let origin = [index, rule, place].map(|number| number as u32);
                if next == *word {
                    let back = std::iter::successors(Some(origin), |own| {
                        Some(origins[own[0].checked_sub(1)? as usize])
                    });
                    steps.extend(back.map(|[_, rule, place]| Rewriting {
                        rule: rule as usize,
                        place: place as usize,
                    }));
                    steps.reverse();
                    return Verdict::Accept;
                }
                let cost = if is_hopeless(&next) || forms.contains(&next[..]) {
                    1
                } else {
                    next.len() as u64 + OVERHEAD
                };
                let Some(left_over) = budget.checked_sub(cost) else { return Verdict::Undecided };
                budget = left_over;
                if cost > 1 {
                    origins.push(origin);
                    queue.push(Reverse((next.len(), forms.insert_full(next.into()).0)));
                }
            }
        }
    }
    Verdict::Reject
}
