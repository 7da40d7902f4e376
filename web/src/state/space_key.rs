//! The space bar, which plays when it is let go, unless it was held to pan.

use std::cell::Cell;

#[derive(Default)]
pub struct SpaceKey {
    is_held: Cell<bool>,
    has_panned: Cell<bool>,
}

impl SpaceKey {
    pub fn is_held(&self) -> bool {
        self.is_held.get()
    }

    /// Notes that it is down. Returns `false` if that is only the key repeating.
    pub fn press(&self) -> bool {
        !self.is_held.replace(true)
    }

    /// Notes that it is up. Returns whether it should play.
    pub fn release(&self) -> bool {
        self.is_held.set(false);
        !self.has_panned.take()
    }

    /// Returns whether a press of the pointer should pan.
    pub fn use_for_panning(&self) -> bool {
        self.has_panned.set(self.is_held());
        self.is_held()
    }
}
