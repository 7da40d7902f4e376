//! Puts questions to the `tutor` program, which is fetched on first use. Dropping a [`Consultation`] cancels it.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use deltastar_core::describe::Notation;
use gloo::events::EventListener;
use js_sys::{Array, Date, Function, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Worker;

use super::worker::{hear_from, launch};
use crate::state::lazy_module;
use crate::state::lazy_module::NOT_FETCHED;
pub use crate::workers::tutoring::{Ask, Told};

const MOST_IDLE: usize = 3;
/// A worker that took longer has probably grown large, so it is not kept.
const QUICK_MS: f64 = 400.0;

thread_local! {
    /// Gives a promise of a program's address and its compiled module: the converter's for `true`, or else the tutor's.
    static LOADER: RefCell<Option<Function>> = const { RefCell::new(None) };
    static PROGRAMS: RefCell<[Option<Promise>; 2]> = const { RefCell::new([None, None]) };
    static IDLE: RefCell<Vec<Worker>> = const { RefCell::new(Vec::new()) };
}

pub fn set_loader(loader: JsValue) {
    LOADER.set(loader.dyn_into().ok());
}

async fn program(is_grading: bool) -> Option<Array> {
    let swap = |promise| {
        PROGRAMS
            .with_borrow_mut(|all| std::mem::replace(&mut all[usize::from(is_grading)], promise))
    };
    let load = || {
        LOADER
            .with_borrow(|loader| loader.as_ref()?.call1(&JsValue::NULL, &is_grading.into()).ok())
            .map(Promise::from)
    };
    let promise = swap(None).or_else(load)?;
    swap(Some(promise.clone()));
    JsFuture::from(promise).await.inspect_err(|_| _ = swap(None)).ok().map(JsCast::unchecked_into)
}

pub struct Consultation(#[expect(dead_code, reason = "it is held to be dropped")] Rc<Line>);

#[derive(Default)]
struct Line {
    busy: RefCell<Option<Worker>>,
    listeners: Cell<Option<[EventListener; 2]>>,
}

impl Drop for Line {
    fn drop(&mut self) {
        self.busy.take().inspect(Worker::terminate);
    }
}

pub struct Request {
    ask: Ask,
    source: String,
    notation: Notation,
    line: Weak<Line>,
    hear: Box<dyn Fn(Told)>,
}

/// `hear` gets the news in turn, and last the answer, a refusal or [`Told::Done`].
pub fn consult(
    ask: Ask,
    source: &str,
    notation: Notation,
    hear: impl Fn(Told) + 'static,
) -> Consultation {
    let line = Rc::new(Line::default());
    let request = Request {
        ask,
        source: source.to_owned(),
        notation,
        line: Rc::downgrade(&line),
        hear: Box::new(hear),
    };
    request.send();
    Consultation(line)
}

impl Request {
    fn send(self) {
        spawn_local(async move {
            match lazy_module::get().await {
                Some(lazy_module) => (lazy_module.consult)(self),
                None if self.line.strong_count() > 0 => {
                    (self.hear)(Told::Refused(NOT_FETCHED.into()))
                }
                None => {}
            }
        });
    }
}

pub fn pursue(Request { ask, source, notation, line: weak, hear }: Request) {
    let job = postcard::to_allocvec(&(&ask, source, notation.code())).unwrap_or_default();
    spawn_local(async move {
        let program = program(matches!(ask, Ask::Grade(_))).await;
        let Some(line) = weak.upgrade() else { return };
        let Some(program) = program else {
            return hear(Told::Refused(NOT_FETCHED.into()));
        };
        let Some(worker) = IDLE.with_borrow_mut(Vec::pop).or_else(launch) else {
            return hear(Told::Refused("The browser would not start a background worker.".into()));
        };
        _ = worker.post_message(&Array::of3(
            &program.get(0),
            &program.get(1),
            &Uint8Array::from(&job[..]),
        ));
        // An answer waits for the end of the job, so that the worker is free again before the listener drops this.
        let (started, held) = (Date::now(), RefCell::new(None));
        let listeners = hear_from(&worker, move |bytes| {
            let told = bytes.and_then(|bytes| postcard::from_bytes(&bytes).ok());
            match told
                .unwrap_or_else(|| Told::Refused("The browser ran out of room for this.".into()))
            {
                Told::Done => {
                    let is_kept =
                        Date::now() - started < QUICK_MS && IDLE.with_borrow(Vec::len) < MOST_IDLE;
                    let free = weak
                        .upgrade()
                        .filter(|_| is_kept)
                        .and_then(|line| line.listeners.take().and(line.busy.take()));
                    IDLE.with_borrow_mut(|idle| idle.extend(free));
                    hear(held.take().unwrap_or(Told::Done));
                }
                news @ (Told::Progress(..)
                | Told::Samples(_)
                | Told::Tested(_)
                | Told::Refused(_)) => hear(news),
                answer => _ = held.replace(Some(answer)),
            }
        });
        line.listeners.set(Some(listeners));
        line.busy.replace(Some(worker));
    });
}

/// The one answer to a question that has no progress to show.
pub async fn answer(ask: Ask, source: &str, notation: Notation) -> Option<Told> {
    let (answer, mut consultation) = (Rc::new(Cell::new(None)), None);
    let mut ask = Some(ask);
    let heard = Promise::new(&mut |resolve, _| {
        let answer = answer.clone();
        consultation = ask.take().map(|ask| {
            consult(ask, source, notation, move |told| {
                if !matches!(told, Told::Progress(..) | Told::Done) {
                    answer.set(Some(told));
                    _ = resolve.call0(&JsValue::NULL);
                }
            })
        });
    });
    JsFuture::from(heard).await.ok()?;
    answer.take()
}
