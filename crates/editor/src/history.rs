//! Unlimited undo and redo over whole versions, which share whatever they have in common.

use std::rc::Rc;

use deltastar_formats::MachineDocument;

use crate::Draft;

#[derive(Clone)]
pub(crate) struct Version {
    pub document: Rc<MachineDocument>,
    /// The Text view as it was typed, which may not parse.
    pub draft: Option<Rc<Draft>>,
}

/// Names a run of small changes, such as keystrokes in one field, that is undone as one.
pub(crate) type Streak = (&'static str, usize);

pub(crate) struct History {
    pub current: Version,
    past: Vec<Version>,
    future: Vec<Version>,
    streak: Option<Streak>,
}

impl History {
    pub fn new(current: Version) -> Self {
        Self { current, past: Vec::new(), future: Vec::new(), streak: None }
    }

    pub fn record(&mut self, version: Version, streak: Option<Streak>) {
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

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn travel(&mut self, forward: bool) {
        let (from, to) = if forward {
            (&mut self.future, &mut self.past)
        } else {
            (&mut self.past, &mut self.future)
        };
        if let Some(version) = from.pop() {
            to.push(std::mem::replace(&mut self.current, version));
        }
        self.end_streak();
    }
}
