//! State that several components share.
//!
//! A component that watches a store is drawn again when it changes.

use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

use yew::prelude::*;

/// A value with listeners. Its clones are the same store.
pub struct Store<T>(Rc<Inner<T>>);

/// A way to update a store that does not keep it alive.
pub struct WeakStore<T>(Weak<Inner<T>>);

/// A listener is called for as long as this is kept.
pub type Subscription = Rc<dyn Fn()>;

struct Inner<T> {
    value: RefCell<T>,
    listeners: RefCell<Vec<Weak<dyn Fn()>>>,
}

impl<T: 'static> Store<T> {
    pub fn new(value: T) -> Self {
        Self::cyclic(|_| value)
    }

    /// Makes a store for a value that updates itself from timers and workers.
    pub fn cyclic(make: impl FnOnce(WeakStore<T>) -> T) -> Self {
        Self(Rc::new_cyclic(|weak| Inner {
            value: make(WeakStore(weak.clone())).into(),
            listeners: RefCell::default(),
        }))
    }

    pub fn read(&self) -> Ref<'_, T> {
        self.0.value.borrow()
    }

    pub fn update<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        let result = change(&mut self.0.value.borrow_mut());
        notify(&self.0.listeners);
        result
    }

    /// Tells the listeners only if `change` returns `true`.
    pub fn update_if(&self, change: impl FnOnce(&mut T) -> bool) {
        if change(&mut self.0.value.borrow_mut()) {
            notify(&self.0.listeners);
        }
    }

    /// Returns a callback that updates the store.
    pub fn on<E>(&self, change: impl Fn(&mut T, E) + 'static) -> Callback<E> {
        let store = self.clone();
        Callback::from(move |event| store.update(|value| change(value, event)))
    }

    pub fn subscribe(&self, listener: impl Fn() + 'static) -> Subscription {
        let subscription: Subscription = Rc::new(listener);
        self.0.listeners.borrow_mut().push(Rc::downgrade(&subscription));
        subscription
    }
}

fn notify(listeners: &RefCell<Vec<Weak<dyn Fn()>>>) {
    listeners.borrow_mut().retain(|listener| listener.strong_count() > 0);
    // The list is copied, since a listener may subscribe another.
    let alive: Vec<_> = listeners.borrow().iter().filter_map(Weak::upgrade).collect();
    for listener in alive {
        listener();
    }
}

impl<T: 'static> WeakStore<T> {
    pub fn update(&self, change: impl FnOnce(&mut T)) {
        if let Some(inner) = self.0.upgrade() {
            Store(inner).update(change);
        }
    }
}

impl<T> Clone for Store<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Clone for WeakStore<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Store<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Draws the component again whenever the store changes.
#[hook]
pub fn use_watch<T: 'static>(store: &Store<T>) {
    let redraw = use_force_update();
    use_memo(store.clone(), |store| store.subscribe(move || redraw.force_update()));
}

/// Returns part of a store's value, and draws the component again only when that part changes.
#[hook]
pub fn use_part<T: 'static, P: PartialEq + 'static>(store: &Store<T>, part: fn(&T) -> P) -> P {
    let redraw = use_force_update();
    use_memo(store.clone(), |store| {
        let watched = store.clone();
        let last = RefCell::new(part(&store.read()));
        store.subscribe(move || {
            let now = part(&watched.read());
            if *last.borrow() != now {
                last.replace(now);
                redraw.force_update();
            }
        })
    });
    part(&store.read())
}

/// An `Rc` that is equal only to itself, for values that are too large to compare.
pub struct Shared<T>(pub Rc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
