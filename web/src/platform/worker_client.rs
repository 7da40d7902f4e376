//! The page's one way to have work done in a worker. Dropping the [`Job`] cancels the work.
//!
//! A worker is a tiny script that is handed a compiled program with each request. So nothing is
//! fetched twice, a worker can never be of another release than its page, and any idle worker can
//! take any request. Busy wasm hears no messages, so to cancel is to terminate the worker.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use futures_channel::oneshot;
use gloo::events::EventListener;
use js_sys::{Array, Date, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Event, MessageEvent, Url, Worker};

use super::dom::text_blob;
use super::programs::{self, NOT_FETCHED};
use crate::workers::protocol::{MessageKind, Request, WorkerProgram};

/// Typing needs a reader, a lesson and the tests at once. More idle workers would only hold memory.
const MAX_IDLE_WORKERS: usize = 3;
/// A worker that took longer is not kept: it has probably grown, and wasm's memory never shrinks.
const MAX_MILLISECONDS_TO_KEEP_WORKER: f64 = 400.0;

const WORKER_SCRIPT: &str = "onmessage = async ({ data: [url, module, request] }) => {
  try {
    const program = await import(url);
    await program.default({ module_or_path: module });
    program.work(request);
  } catch (error) {
    postMessage(String(error));
  }
};";

thread_local! {
    /// A blob belongs to the page's origin, so this works where the program comes from another.
    static WORKER_SCRIPT_URL: Option<String> = text_blob(WORKER_SCRIPT, "text/javascript")
        .and_then(|script| Url::create_object_url_with_blob(&script))
        .ok();
    static IDLE_WORKERS: RefCell<Vec<Worker>> = const { RefCell::new(Vec::new()) };
}

/// Why a worker gave no answer at all.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum WorkerError {
    #[error("{NOT_FETCHED}")]
    NotFetched,
    #[error("The browser would not start a background worker.")]
    NotStarted,
    #[error("The browser ran out of room for this.")]
    Crashed,
}

/// Why a request has no reply.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum JobError<F> {
    /// The worker tried, and this is the request's own failure.
    #[error("{0}")]
    Failed(F),
    #[error("{0}")]
    Worker(WorkerError),
}

pub type JobResult<R> = Result<<R as Request>::Reply, JobError<<R as Request>::Failure>>;

/// A request that is under way. Once this is dropped, nothing more is heard of it.
#[must_use = "dropping a job cancels it"]
pub struct Job {
    _connection: Rc<Connection>,
}

pub struct WorkerClient;

impl WorkerClient {
    /// Starts a request. `on_result` is called once, and never before this returns.
    pub fn start<R: Request>(request: R, on_result: impl FnOnce(JobResult<R>) + 'static) -> Job {
        Self::start_with_progress(request, |_| {}, on_result)
    }

    /// Like [`Self::start`], and calls `on_progress` with each report before the result.
    pub fn start_with_progress<R: Request>(
        request: R,
        on_progress: impl Fn(R::Progress) + 'static,
        on_result: impl FnOnce(JobResult<R>) + 'static,
    ) -> Job {
        let connection = Rc::new(Connection {
            busy_worker: RefCell::new(None),
            on_progress: Box::new(move |payload| {
                if let Ok(progress) = postcard::from_bytes(payload) {
                    on_progress(progress);
                }
            }),
            on_result: Cell::new(Some(Box::new(move |payload| {
                on_result(decode_result::<R>(payload));
            }))),
        });
        // The worker answers an empty message with a failure.
        let message = postcard::to_allocvec(&(R::KIND, request)).unwrap_or_default();
        connection.send(R::KIND.program(), message);
        Job { _connection: connection }
    }

    /// Waits for the result of a request. Dropping the future cancels it.
    pub async fn ask<R: Request>(request: R) -> JobResult<R> {
        let (sender, receiver) = oneshot::channel();
        let _job = Self::start(request, move |result| _ = sender.send(result));
        receiver.await.unwrap_or(Err(JobError::Worker(WorkerError::Crashed)))
    }
}

fn decode_result<R: Request>(payload: Result<&[u8], WorkerError>) -> JobResult<R> {
    let payload = payload.map_err(JobError::Worker)?;
    match postcard::from_bytes::<Result<R::Reply, R::Failure>>(payload) {
        Ok(result) => result.map_err(JobError::Failed),
        Err(_) => Err(JobError::Worker(WorkerError::Crashed)),
    }
}

type ProgressListener = Box<dyn Fn(&[u8])>;
type ResultListener = Box<dyn FnOnce(Result<&[u8], WorkerError>)>;

/// The part of a job that is the same for every request. It deals in encoded messages.
struct Connection {
    busy_worker: RefCell<Option<BusyWorker>>,
    on_progress: ProgressListener,
    on_result: Cell<Option<ResultListener>>,
}

struct BusyWorker {
    worker: Worker,
    started_at: f64,
    _listeners: [EventListener; 2],
}

impl Connection {
    /// Hands the request to a worker once its program is there, unless the job is dropped first.
    fn send(self: &Rc<Self>, program: WorkerProgram, message: Vec<u8>) {
        let connection = Rc::downgrade(self);
        spawn_local(async move {
            let compiled = programs::load(program).await;
            let Some(connection) = connection.upgrade() else { return };
            let sent = match compiled {
                Some(compiled) => connection.post(&compiled, &message),
                None => Err(WorkerError::NotFetched),
            };
            if let Err(error) = sent {
                connection.finish(Err(error));
            }
        });
    }

    fn post(
        self: &Rc<Self>,
        program: &programs::CompiledProgram,
        message: &[u8],
    ) -> Result<(), WorkerError> {
        let worker = take_worker().ok_or(WorkerError::NotStarted)?;
        let data = Array::of3(&program.url, &program.module, &Uint8Array::from(message));
        let posted = worker.post_message(&data);
        let listeners = ["message", "error"].map(|name| listen(&worker, name, Rc::downgrade(self)));
        let busy_worker = BusyWorker { worker, started_at: Date::now(), _listeners: listeners };
        self.busy_worker.replace(Some(busy_worker));
        posted.map_err(|_| WorkerError::NotStarted)
    }

    fn receive(&self, event: &Event) {
        let message = bytes_of(event).unwrap_or_default();
        match postcard::take_from_bytes(&message) {
            Ok((MessageKind::Progress, payload)) => (self.on_progress)(payload),
            Ok((MessageKind::Result, payload)) => self.finish(Ok(payload)),
            Err(_) => self.finish(Err(WorkerError::Crashed)),
        }
    }

    /// Frees the worker first, so that a request which follows from the result can have it.
    fn finish(&self, result: Result<&[u8], WorkerError>) {
        if let Some(BusyWorker { worker, started_at, .. }) = self.busy_worker.take() {
            let was_quick = Date::now() - started_at < MAX_MILLISECONDS_TO_KEEP_WORKER;
            let has_room = IDLE_WORKERS.with_borrow(Vec::len) < MAX_IDLE_WORKERS;
            if result.is_ok() && was_quick && has_room {
                IDLE_WORKERS.with_borrow_mut(|idle| idle.push(worker));
            } else {
                worker.terminate();
            }
        }
        if let Some(on_result) = self.on_result.take() {
            on_result(result);
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        if let Some(busy) = self.busy_worker.take() {
            busy.worker.terminate();
        }
    }
}

/// Returns an idle worker or a new one, unless the browser refuses.
fn take_worker() -> Option<Worker> {
    let idle = IDLE_WORKERS.with_borrow_mut(Vec::pop);
    idle.or_else(|| WORKER_SCRIPT_URL.with(|url| Worker::new(url.as_ref()?).ok()))
}

fn listen(
    worker: &Worker,
    event_name: &'static str,
    connection: Weak<Connection>,
) -> EventListener {
    EventListener::new(worker, event_name, move |event| {
        if let Some(connection) = connection.upgrade() {
            connection.receive(event);
        }
    })
}

/// Returns the bytes of a message. An error, and a worker's report of one, have none.
fn bytes_of(event: &Event) -> Option<Vec<u8>> {
    let data = event.dyn_ref::<MessageEvent>()?.data();
    Some(data.dyn_into::<Uint8Array>().ok()?.to_vec())
}
