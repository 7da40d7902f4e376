//! The chart, filled column by column. Of a finished column it keeps only the waiting entries.
//!
//! The methods that run for each entry are `inline(always)`, because the site is built for size.

use rustc_hash::FxHashMap;

use super::dotted::{DottedRule, DottedRules, END, INITIAL};
use super::forest::{Forest, ForestEntry, Link, TERMINAL, Ways};
use crate::budgets::grammar::CHART_ENTRIES_PER_SIZE_UNIT;
use crate::grammar::numbered::START;
use crate::{LimitExceeded, SizeLimit};

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// The forest stays empty, and every index into it is 0.
    Verdict,
    Trees,
}

/// A dotted rule, and the position at which it began.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Entry {
    dotted: u32,
    origin: u32,
}

/// A variable that begins at a position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Call {
    origin: u32,
    variable: u32,
}

/// An entry whose dot stands before a variable.
#[derive(Clone, Copy)]
struct Waiter {
    /// What the entry becomes when the variable completes.
    advanced: Entry,
    /// The entry's index in the forest.
    index: u32,
}

/// An entry for a column, and how it came about. A predicted entry has no link.
#[derive(Clone, Copy)]
struct Candidate {
    entry: Entry,
    link: Option<Link>,
}

pub(super) struct Chart<'a> {
    rules: &'a DottedRules,
    word: &'a [u32],
    keeps_trees: bool,
    pub forest: Forest,
    waiting: FxHashMap<Call, Vec<Waiter>>,
    /// For a call that starts a chain of completions with no choice in it, the chain's last entry.
    shortcuts: FxHashMap<Call, Entry>,

    /// The position of the current column, which the remaining fields describe.
    pub position: u32,
    /// The candidates for this column, in the order in which they are taken.
    agenda: Vec<Candidate>,
    /// The candidates for the next column.
    scanned: Vec<Candidate>,
    /// The entries of this column, each with its index in the forest.
    seen: FxHashMap<Entry, u32>,
    /// The calls that end in this column, each with its span in the forest.
    completed: FxHashMap<Call, u32>,
    /// The terminals that stand after a dot in this column, with repeats.
    pub expected: Vec<u32>,
}

impl<'a> Chart<'a> {
    pub fn new(rules: &'a DottedRules, word: &'a [u32], goal: Goal) -> Self {
        Self {
            rules,
            word,
            keeps_trees: matches!(goal, Goal::Trees),
            forest: Forest::default(),
            waiting: FxHashMap::default(),
            shortcuts: FxHashMap::default(),
            position: 0,
            agenda: vec![Candidate { entry: Entry { dotted: INITIAL, origin: 0 }, link: None }],
            scanned: Vec::new(),
            seen: FxHashMap::default(),
            completed: FxHashMap::default(),
            expected: Vec::new(),
        }
    }

    /// Fills columns until the word ends, or no entry can scan its next symbol.
    pub fn fill(&mut self, size_limit: SizeLimit) -> Result<(), LimitExceeded> {
        let entry_limit = size_limit.times(CHART_ENTRIES_PER_SIZE_UNIT);
        loop {
            let mut taken = 0;
            while let Some(&candidate) = self.agenda.get(taken) {
                taken += 1;
                self.take(candidate);
            }
            entry_limit.allow(self.forest.entries.len(), "chart entries")?;
            if self.scanned.is_empty() {
                return Ok(());
            }
            self.begin_next_column();
        }
    }

    /// Returns whether the input up to the current column is in the language.
    pub fn may_end(&self) -> bool {
        self.completed.contains_key(&Call { origin: 0, variable: self.rules.added_start })
    }

    pub fn is_accepted(&self) -> bool {
        self.position as usize == self.word.len() && self.may_end()
    }

    /// Returns the span of the start variable over the whole word, in a chart that keeps trees.
    pub fn root(&self) -> Option<u32> {
        if !self.is_accepted() {
            return None;
        }
        self.completed.get(&Call { origin: 0, variable: START }).copied()
    }

    #[inline(always)]
    fn begin_next_column(&mut self) {
        self.agenda.clear();
        std::mem::swap(&mut self.agenda, &mut self.scanned);
        self.expected.clear();
        self.seen.clear();
        self.completed.clear();
        self.position += 1;
    }

    /// Adds an entry to the column, and does what its dot calls for if it is new there.
    #[inline(always)]
    fn take(&mut self, Candidate { entry, link }: Candidate) {
        if let Some(&known) = self.seen.get(&entry) {
            if self.keeps_trees {
                self.forest.entries[known as usize].links.offer_second(link);
            }
            return;
        }
        let index = self.forest.entries.len() as u32;
        self.seen.insert(entry, index);
        if self.keeps_trees {
            let links = Ways { first: link, second: None };
            self.forest.entries.push(ForestEntry { dotted: entry.dotted, links });
        }

        let DottedRule { head, next, .. } = self.rules.all[entry.dotted as usize];
        let advanced = Entry { dotted: entry.dotted + 1, origin: entry.origin };
        if next == END {
            self.complete(Call { origin: entry.origin, variable: head }, index);
        } else if self.rules.is_variable[next as usize] {
            self.predict(next, Waiter { advanced, index });
        } else {
            self.scan(next, advanced, index);
        }
    }

    #[inline(always)]
    fn predict(&mut self, variable: u32, waiter: Waiter) {
        let origin = self.position;
        let call = Call { origin, variable };
        let waiters = self.waiting.entry(call).or_default();
        if waiters.is_empty() {
            for &dotted in &self.rules.predictions[variable as usize] {
                self.agenda.push(Candidate { entry: Entry { dotted, origin }, link: None });
            }
        }
        waiters.push(waiter);
        // The variable may have completed here already, without reading.
        if let Some(&span) = self.completed.get(&call) {
            let link = Some(Link { previous: waiter.index, span });
            self.agenda.push(Candidate { entry: waiter.advanced, link });
        }
    }

    #[inline(always)]
    fn scan(&mut self, terminal: u32, advanced: Entry, index: u32) {
        self.expected.push(terminal);
        if self.word.get(self.position as usize) == Some(&terminal) {
            let link = Some(Link { previous: index, span: TERMINAL });
            self.scanned.push(Candidate { entry: advanced, link });
        }
    }

    /// Moves on the entries that wait for `call`, which the entry at `index` has completed.
    #[inline(always)]
    fn complete(&mut self, call: Call, index: u32) {
        if let Some(&known) = self.completed.get(&call) {
            if self.keeps_trees {
                self.forest.spans[known as usize].offer_second(Some(index));
            }
            return;
        }
        let span = self.forest.spans.len() as u32;
        self.completed.insert(call, span);
        if self.keeps_trees {
            self.forest.spans.push(Ways { first: Some(index), second: None });
        }

        // A tree needs the entries that the shortcut skips, and this column may gain more waiters.
        if !self.keeps_trees
            && call.origin < self.position
            && let Some(entry) = self.end_of_chain(call)
        {
            self.agenda.push(Candidate { entry, link: None });
            return;
        }
        let Some(waiters) = self.waiting.get(&call) else { return };
        for waiter in waiters {
            // A second way to an entry matters only to trees.
            if self.keeps_trees || !self.seen.contains_key(&waiter.advanced) {
                let link = Some(Link { previous: waiter.index, span });
                self.agenda.push(Candidate { entry: waiter.advanced, link });
            }
        }
    }

    /// Takes Leo's shortcut. If just one entry waits for `call` and is then complete itself,
    /// follows such entries upwards, and returns the last.
    #[inline(always)]
    fn end_of_chain(&mut self, mut call: Call) -> Option<Entry> {
        let mut chain = Vec::new();
        let mut last = None;
        while let Some(waiters) = self.waiting.get(&call)
            && let [Waiter { advanced, .. }] = waiters[..]
        {
            let DottedRule { head, next, .. } = self.rules.all[advanced.dotted as usize];
            if next != END {
                break;
            }
            if let Some(&known) = self.shortcuts.get(&call) {
                last = Some(known);
                break;
            }
            last = Some(advanced);
            chain.push(call);
            call = Call { origin: advanced.origin, variable: head };
        }
        let last = last?;
        for call in chain {
            self.shortcuts.insert(call, last);
        }
        Some(last)
    }
}
