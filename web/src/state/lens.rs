//! A handle on one part of what is open.

use std::cell::Ref;

use deltastar_editor::{LessonPlayer, Open};
use deltastar_lessons::Offer;
use yew::Callback;

use crate::platform::store::Store;

/// Reaches a part of [`Open`] that need not be there, such as the editor of a machine.
///
/// An event can come from a control whose part has just been closed. Changing it does nothing then.
pub struct Lens<T> {
    /// The store to watch for changes of the part.
    pub open: Store<Open>,
    find: fn(&Open) -> Option<&T>,
    find_mut: fn(&mut Open) -> Option<&mut T>,
}

impl<T: 'static> Lens<T> {
    pub(super) fn new(
        open: &Store<Open>,
        find: fn(&Open) -> Option<&T>,
        find_mut: fn(&mut Open) -> Option<&mut T>,
    ) -> Self {
        Self { open: open.clone(), find, find_mut }
    }

    pub fn read(&self) -> Option<Ref<'_, T>> {
        Ref::filter_map(self.open.read(), self.find).ok()
    }

    pub fn update<R>(&self, change: impl FnOnce(&mut T) -> R) -> Option<R> {
        self.open.update(|open| (self.find_mut)(open).map(change))
    }

    /// Tells the listeners only if `change` returns `true`.
    pub fn update_if(&self, change: impl FnOnce(&mut T) -> bool) {
        self.open.update_if(|open| (self.find_mut)(open).is_some_and(change));
    }

    /// Makes a callback that changes the part.
    pub fn on<E>(&self, change: impl Fn(&mut T, E) + 'static) -> Callback<E> {
        let lens = self.clone();
        Callback::from(move |event| _ = lens.update(|part| change(part, event)))
    }
}

impl Lens<LessonPlayer> {
    /// Makes the lens on whichever lesson is on screen.
    pub fn on_lesson(open: &Store<Open>) -> Self {
        Self::new(open, Open::lesson, Open::lesson_mut)
    }

    /// Makes the callback that takes an offer of the lesson, which may change its subject.
    pub fn take_offer(&self) -> Callback<Offer> {
        self.open.on(|open, offer| open.take_offer(&offer))
    }
}

impl<T> Clone for Lens<T> {
    fn clone(&self) -> Self {
        Self { open: self.open.clone(), ..*self }
    }
}

impl<T> PartialEq for Lens<T> {
    fn eq(&self, other: &Self) -> bool {
        self.open == other.open
    }
}
