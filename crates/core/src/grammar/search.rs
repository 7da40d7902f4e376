//! The search through the sentential forms of any grammar, for one word or for the first few.
//!
//! **Idea.** Every rule is tried at every place of every form, shortest forms first, and no form is
//! taken twice. In search of one word, a form is dropped when it can be seen never to become that
//! word: it has too many of a terminal that no rule removes, or a wrong beginning that no rule can
//! touch. Where no rule shortens a form, forms longer than the word are dropped too.
//!
//! **Source.** This is the textbook's proof that context-sensitive languages are decidable, and
//! that those of type 0 are recognisable.
//!
//! **Cost.** If no rule shortens a form, the search ends after exponentially many forms at worst.
//! Otherwise it may never end. So it has a budget, which counts the symbols that it stores.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::numbered::{Numbered, NumberedRule, START};
use super::{Form, Grammar, Rewriting, Set};
use crate::{Budget, Symbol, Verdict, Word};

/// What a stored form is charged beyond its symbols, for its places in the set and the queue.
const STORED_FORM_OVERHEAD: u64 = 16;

/// What a form is charged that is made and dropped again.
const DROPPED_FORM_COST: u64 = 1;

impl Grammar {
    /// Returns about `wanted` words, the first that turn up, by length and then by the alphabet.
    /// With them comes a length below which no word was missed.
    pub fn generate(&self, wanted: usize, mut budget: u64) -> (Vec<Word>, usize) {
        let Numbered { items, rules, .. } = Numbered::new(self, &[]);
        let never_shortens = self.is_in(Form::Noncontracting);
        let mut forms = Forms::new();
        let mut words = Vec::new();
        let mut complete_below = 0;
        while words.len() < wanted
            && budget > 0
            && let Some((_, form)) = forms.take_shortest()
        {
            if never_shortens {
                complete_below = form.len();
            }
            let terminals = form.iter().map(|&item| items[item as usize].terminal().cloned());
            if let Some(word) = terminals.collect::<Option<Word>>() {
                words.push(word);
            }
            for rule in &rules {
                for place in places(rule, &form) {
                    let next = rewritten(&form, rule, place);
                    budget = budget.saturating_sub(storage_cost(&next));
                    forms.add(next);
                }
            }
        }
        words.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        (words, complete_below)
    }

    /// Searches for the word. Returns the verdict, and a derivation if that is to accept.
    pub fn search(&self, word: &[Symbol], budget: Budget) -> (Verdict, Vec<Rewriting>) {
        let numbered = Numbered::new(self, word);
        let pruner = Pruner::new(&numbered, self.is_in(Form::Noncontracting));
        let mut budget = budget.max_steps();
        let mut forms = Forms::new();
        let mut origins = Vec::new();
        while let Some((index, form)) = forms.take_shortest() {
            for (number, rule) in numbered.rules.iter().enumerate() {
                for place in places(rule, &form) {
                    let next = rewritten(&form, rule, place);
                    let origin =
                        Origin { form: index as u32, rule: number as u32, place: place as u32 };
                    if next == numbered.word {
                        return (Verdict::Accept, derivation(origin, &origins));
                    }
                    let is_kept = !pruner.is_hopeless(&next) && !forms.all.contains(&next[..]);
                    let cost = if is_kept { storage_cost(&next) } else { DROPPED_FORM_COST };
                    if cost > budget {
                        return (Verdict::Undecided, Vec::new());
                    }
                    budget -= cost;
                    if is_kept {
                        origins.push(origin);
                        forms.add(next);
                    }
                }
            }
        }
        (Verdict::Reject, Vec::new())
    }
}

/// The sentential forms that have been found.
struct Forms {
    /// The start variable has index 0.
    all: Set<Box<[u32]>>,
    /// The length and the index of each form that has not been taken.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Forms {
    fn new() -> Self {
        let mut forms = Self { all: Set::default(), queue: BinaryHeap::new() };
        forms.add(vec![START]);
        forms
    }

    /// Queues the form, unless it has been found before.
    fn add(&mut self, form: Vec<u32>) {
        let length = form.len();
        let (index, is_new) = self.all.insert_full(form.into());
        if is_new {
            self.queue.push(Reverse((length, index)));
        }
    }

    /// Takes the earliest of the shortest forms, and returns it with its index.
    fn take_shortest(&mut self) -> Option<(usize, Box<[u32]>)> {
        let Reverse((_, index)) = self.queue.pop()?;
        Some((index, self.all[index].clone()))
    }
}

/// How a form was first made from the form with another index.
#[derive(Clone, Copy)]
struct Origin {
    form: u32,
    rule: u32,
    place: u32,
}

/// Returns the derivation that ends with `last`. `origins` covers every form but the start.
fn derivation(last: Origin, origins: &[Origin]) -> Vec<Rewriting> {
    let mut steps = Vec::new();
    let mut origin = last;
    loop {
        steps.push(Rewriting { rule: origin.rule as usize, place: origin.place as usize });
        if origin.form == 0 {
            break;
        }
        origin = origins[origin.form as usize - 1];
    }
    steps.reverse();
    steps
}

/// Returns the places in the form at which the rule's left side starts.
#[inline(always)]
fn places(rule: &NumberedRule, form: &[u32]) -> impl Iterator<Item = usize> {
    (0..form.len()).filter(|&place| form[place..].starts_with(&rule.left))
}

#[inline(always)]
fn rewritten(form: &[u32], rule: &NumberedRule, place: usize) -> Vec<u32> {
    [&form[..place], &rule.right, &form[place + rule.left.len()..]].concat()
}

#[inline(always)]
fn storage_cost(form: &[u32]) -> u64 {
    form.len() as u64 + STORED_FORM_OVERHEAD
}

/// The tests that show that a form can never become the word.
struct Pruner<'a> {
    word: &'a [u32],
    max_length: usize,
    /// For each item, whether the left side of some rule starts with it.
    starts_a_rule: Vec<bool>,
    /// Each terminal that no rule makes fewer of, with how often the word has it.
    quotas: Vec<(u32, usize)>,
}

impl<'a> Pruner<'a> {
    fn new(Numbered { items, rules, word }: &'a Numbered, never_shortens: bool) -> Self {
        let mut starts_a_rule = vec![false; items.len()];
        for rule in rules {
            starts_a_rule[rule.left[0] as usize] = true;
        }
        let mut quotas = Vec::new();
        for (number, item) in (0..).zip(items) {
            let keeps =
                |rule: &NumberedRule| count(&rule.left, number) <= count(&rule.right, number);
            if !item.is_variable() && rules.iter().all(keeps) {
                quotas.push((number, count(word, number)));
            }
        }
        // The start variable may have an ε-rule even so, and it is longer than the empty word.
        let max_length = if never_shortens { word.len().max(1) } else { usize::MAX };
        Self { word, max_length, starts_a_rule, quotas }
    }

    fn is_hopeless(&self, form: &[u32]) -> bool {
        if form.len() > self.max_length {
            return true;
        }
        // Nothing can change before the first item that starts a left side.
        for (place, item) in form.iter().enumerate() {
            if self.starts_a_rule[*item as usize] {
                break;
            }
            if self.word.get(place) != Some(item) {
                return true;
            }
        }
        self.quotas.iter().any(|&(terminal, quota)| count(form, terminal) > quota)
    }
}

fn count(form: &[u32], wanted: u32) -> usize {
    form.iter().filter(|&&item| item == wanted).count()
}
