//! Unlimited undo and redo over whole versions, which share whatever they have in common.

use deltastar_core::StateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Undo,
    Redo,
}

/// A run of small changes that is undone as one. Changes in a row merge if their streaks are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Streak {
    /// Typing the title.
    Title,
    /// Typing a typed document.
    Text,
    /// Typing a machine's text, for as long as it has this many lines.
    Source { lines: usize },
    /// Moving a selection with the arrow keys. The selection is known by its first state.
    Nudge(Option<StateId>),
}

pub(crate) struct History<T> {
    current: T,
    past: Vec<T>,
    future: Vec<T>,
    /// The streak that the current version belongs to, until that ends.
    streak: Option<Streak>,
}

impl<T> History<T> {
    pub fn new(current: T) -> Self {
        Self { current, past: Vec::new(), future: Vec::new(), streak: None }
    }

    pub fn current(&self) -> &T {
        &self.current
    }

    /// Gives the current version for a change that is no step to undo.
    pub fn current_mut(&mut self) -> &mut T {
        &mut self.current
    }

    /// Makes `version` current. It is a new undo step, unless it carries on the last one's streak.
    pub fn record(&mut self, version: T, streak: Option<Streak>) {
        let previous = std::mem::replace(&mut self.current, version);
        if streak.is_none() || streak != self.streak {
            self.past.push(previous);
        }
        self.future.clear();
        self.streak = streak;
    }

    pub fn end_streak(&mut self) {
        self.streak = None;
    }

    pub fn can_travel(&self, direction: Direction) -> bool {
        match direction {
            Direction::Undo => !self.past.is_empty(),
            Direction::Redo => !self.future.is_empty(),
        }
    }

    /// Undoes or redoes one step, if there is one.
    pub fn travel(&mut self, direction: Direction) {
        let (from, to) = match direction {
            Direction::Undo => (&mut self.past, &mut self.future),
            Direction::Redo => (&mut self.future, &mut self.past),
        };
        if let Some(version) = from.pop() {
            to.push(std::mem::replace(&mut self.current, version));
        }
        self.end_streak();
    }
}
