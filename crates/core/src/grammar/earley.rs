//! Earley's recogniser, for any context-free grammar as written. Time is cubic in the word at worst.
//!
//! A variable that completes without reading is remembered for its position, so that items which wait for it later
//! still move past it. That is all that ε-rules and cycles need.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Numbered;

/// A rule, how much of its right side is done, and where it began.
type Item = (usize, usize, usize);

pub(super) fn recognises(Numbered { rules, word, is_terminal }: &Numbered) -> bool {
    let mut rules_of = vec![Vec::new(); is_terminal.len()];
    rules.iter().enumerate().for_each(|(rule, (left, _))| rules_of[left[0] as usize].push(rule));
    let predictions =
        |variable: u32, position: usize| rules_of[variable as usize].iter().map(move |&rule| (rule, 0, position));
    // By position and variable: the items that wait for it, already moved past it.
    let mut waiting: FxHashMap<(usize, u32), Vec<Item>> = FxHashMap::default();
    let mut pending: Vec<Item> = predictions(0, 0).collect();
    for position in 0..=word.len() {
        let (mut seen, mut completed, mut scanned) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
        while let Some(item @ (rule, done, origin)) = pending.pop() {
            if !seen.insert(item) {
                continue;
            }
            let ((left, right), moved) = (&rules[rule], (rule, done + 1, origin));
            match right.get(done) {
                None if completed.insert((origin, left[0])) => {
                    pending.extend(waiting.get(&(origin, left[0])).into_iter().flatten())
                }
                None => {}
                Some(next) if is_terminal[*next as usize] => {
                    scanned.extend((word.get(position) == Some(next)).then_some(moved))
                }
                Some(&variable) => {
                    let waiters = waiting.entry((position, variable)).or_default();
                    if waiters.is_empty() {
                        pending.extend(predictions(variable, position));
                    }
                    waiters.push(moved);
                    pending.extend(completed.contains(&(position, variable)).then_some(moved));
                }
            }
        }
        if position == word.len() {
            return completed.contains(&(0, 0));
        }
        pending = scanned;
    }
    false
}
