//! Searches the sentential forms of any grammar for a word, shortest forms first.
//!
//! A form is dropped when it can be seen never to become the word: it has too many of a terminal that no rule removes,
//! or a wrong beginning that no rule can touch. Where no rule shortens a form, longer ones are dropped too, and the
//! search always ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Numbered;
use crate::Verdict;

/// What storing a form costs beyond its symbols.
const OVERHEAD: u64 = 12;

pub(super) fn derives(
    Numbered { rules, word, is_terminal }: &Numbered,
    never_shortens: bool,
    mut budget: u64,
) -> Verdict {
    let count = |form: &[u32], symbol: u32| form.iter().filter(|&&own| own == symbol).count();
    let is_lasting = |&symbol: &u32| {
        is_terminal[symbol as usize] && rules.iter().all(|(left, right)| count(left, symbol) <= count(right, symbol))
    };
    let quotas: Vec<_> =
        (0..is_terminal.len() as u32).filter(is_lasting).map(|symbol| (symbol, count(word, symbol))).collect();
    let mut starts_a_rule = vec![false; is_terminal.len()];
    rules.iter().for_each(|(left, _)| starts_a_rule[left[0] as usize] = true);
    let is_hopeless = |form: &[u32]| {
        let mut settled = form.iter().take_while(|&&symbol| !starts_a_rule[symbol as usize]).enumerate();
        (never_shortens && form.len() > word.len().max(1))
            || settled.any(|(place, symbol)| word.get(place) != Some(symbol))
            || quotas.iter().any(|&(symbol, most)| count(form, symbol) > most)
    };
    let mut forms: IndexSet<Box<[u32]>, FxBuildHasher> = [Box::from([0])].into_iter().collect();
    let mut queue = BinaryHeap::from([Reverse((1, 0))]);
    while let Some(Reverse((_, index))) = queue.pop() {
        let form = forms[index].clone();
        for (left, right) in rules {
            for place in (0..form.len()).filter(|&place| form[place..].starts_with(left)) {
                let next = [&form[..place], right, &form[place + left.len()..]].concat();
                if next == *word {
                    return Verdict::Accept;
                }
                let cost =
                    if is_hopeless(&next) || forms.contains(&next[..]) { 1 } else { next.len() as u64 + OVERHEAD };
                let Some(left_over) = budget.checked_sub(cost) else { return Verdict::Undecided };
                budget = left_over;
                if cost > 1 {
                    queue.push(Reverse((next.len(), forms.insert_full(next.into()).0)));
                }
            }
        }
    }
    Verdict::Reject
}
