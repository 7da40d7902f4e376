//! The ids of states and letters, and the tables that they index.
//!
//! A table with an entry for each state, or for each letter, is a plain `Vec` or slice. The
//! indexing is always inlined, since a build for size would otherwise call it in the inner loops.

use std::ops::{Index, IndexMut, Range};

use crate::StateId;

/// An index into an automaton's alphabet, or [`Letter::EPSILON`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Letter(pub u32);

impl Letter {
    /// This is the letter of a move that reads nothing. It sorts after all others, and lies outside
    /// every alphabet.
    pub const EPSILON: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Returns the letters of an alphabet of `count` symbols.
    pub(super) fn first(count: usize) -> impl Iterator<Item = Self> + Clone {
        (0..count as u32).map(Self)
    }
}

impl StateId {
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// Returns the id that the state has once `count` others are put before it.
    #[doc(hidden)]
    #[must_use]
    pub fn shifted(self, count: usize) -> Self {
        Self(self.0 + count as u32)
    }
}

#[doc(hidden)]
impl From<u32> for StateId {
    fn from(number: u32) -> Self {
        Self(number)
    }
}

/// Returns the ids in `range`, in order.
pub fn states_in(range: Range<StateId>) -> impl Iterator<Item = StateId> + Clone {
    (range.start.0..range.end.0).map(StateId)
}

macro_rules! index_by {
    ($id:ty, $table:ty) => {
        #[doc(hidden)]
        impl<T> Index<$id> for $table {
            type Output = T;

            #[inline(always)]
            fn index(&self, id: $id) -> &T {
                let entries: &[T] = self;
                &entries[id.0 as usize]
            }
        }

        #[doc(hidden)]
        impl<T> IndexMut<$id> for $table {
            #[inline(always)]
            fn index_mut(&mut self, id: $id) -> &mut T {
                let entries: &mut [T] = self;
                &mut entries[id.0 as usize]
            }
        }
    };
}

index_by!(StateId, [T]);
index_by!(StateId, Vec<T>);
index_by!(Letter, [T]);
index_by!(Letter, Vec<T>);
