//! Work that may take long, done in a worker. Dropping the [`Job`] cancels it.
//!
//! The worker is handed the page's own compiled module, so nothing is fetched twice and the two cannot differ.

use std::rc::Rc;

use deltastar_core::samples::{Samples, shortest_words};
use deltastar_core::{Budget, Machine, Program, Record};
use deltastar_formats::{TestResult, WordReader};
use gloo::events::EventListener;
use js_sys::{Array, Date, JsString, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent, Url, Worker};

use super::dom::text_blob;

pub(crate) const SAMPLES_OF_EACH: usize = 8;
pub(crate) const MILLISECONDS_BETWEEN_REPLIES: f64 = 80.0;

#[derive(Serialize, Deserialize)]
pub enum Task {
    Run {
        word: String,
        budget: Budget,
    },
    /// Find the shortest words, then run these.
    Check {
        words: Vec<String>,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(u64),
    Ran(Record),
    Samples(Samples),
    /// The results of the next few words.
    Tested(Vec<TestResult>),
    Failed,
}

pub struct Job {
    worker: Worker,
    _listeners: [EventListener; 2],
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static OWN_URL: JsString;
}

thread_local! {
    /// A blob belongs to the page's origin, so this works where the program comes from another.
    static LAUNCHER: Option<String> = {
        let source = "onmessage = ({ data: [url, module, job] }) => import(url)
            .then(async (program) => { await program.default({ module_or_path: module }); program.work(job); })
            .catch((error) => postMessage(String(error)));";
        text_blob(source, "text/javascript").and_then(|blob| Url::create_object_url_with_blob(&blob)).ok()
    };
}

/// A worker that takes messages of a program's address, its compiled module and a job. `None` if the browser refuses.
pub(crate) fn launch() -> Option<Worker> {
    LAUNCHER.with(|url| Worker::new(url.as_ref()?).ok())
}

/// `hear` gets each message's bytes, or `None` if the worker failed.
pub(crate) fn hear_from(
    worker: &Worker,
    hear: impl Fn(Option<Vec<u8>>) + 'static,
) -> [EventListener; 2] {
    let hear = Rc::new(hear);
    ["message", "error"].map(|name| {
        let hear = hear.clone();
        EventListener::new(worker, name, move |event| {
            let bytes = event
                .dyn_ref::<MessageEvent>()
                .and_then(|message| message.data().dyn_into::<Uint8Array>().ok());
            // The listener may drop itself.
            hear.clone()(bytes.map(|bytes| bytes.to_vec()));
        })
    })
}

impl Job {
    /// `None` if the browser will not start a worker.
    pub fn start(machine: &Machine, task: &Task, hear: impl Fn(Reply) + 'static) -> Option<Self> {
        let (worker, bytes) =
            (launch()?, Uint8Array::from(&postcard::to_allocvec(&(machine, task)).ok()?[..]));
        worker
            .post_message(&OWN_URL.with(|url| Array::of3(url, &wasm_bindgen::module(), &bytes)))
            .ok()?;
        let listeners = hear_from(&worker, move |bytes| {
            hear(bytes.and_then(|bytes| postcard::from_bytes(&bytes).ok()).unwrap_or(Reply::Failed))
        });
        Some(Self { worker, _listeners: listeners })
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// Does a job inside the worker. Only the app passes `check`, so a player carries none of it.
pub fn work(job: &[u8], check: Option<fn(&mut Workshop, &[String])>) {
    let Ok((machine, task)) = postcard::from_bytes::<(Machine, Task)>(job) else {
        return send(&Reply::Failed);
    };
    let mut shop = Workshop {
        reader: WordReader::new(&machine),
        program: Program::new(machine),
        last_reply: Date::now(),
    };
    match (task, check) {
        (Task::Run { word, budget }, _) => shop.run(&word, budget),
        (Task::Check { words }, Some(check)) => check(&mut shop, &words),
        (Task::Check { .. }, None) => send(&Reply::Failed),
    }
}

pub(crate) fn send(reply: &impl Serialize) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    _ = scope
        .post_message(&Uint8Array::from(&postcard::to_allocvec(reply).unwrap_or_default()[..]));
}

pub struct Workshop {
    reader: WordReader,
    program: Program,
    last_reply: f64,
}

impl Workshop {
    fn is_reply_due(&mut self) -> bool {
        let is_due = Date::now() - self.last_reply > MILLISECONDS_BETWEEN_REPLIES;
        if is_due {
            self.last_reply = Date::now();
        }
        is_due
    }

    fn run(&mut self, word: &str, budget: Budget) {
        let Ok(trial) = self.reader.trial(&self.program, word) else { return send(&Reply::Failed) };
        let run = trial.run_reporting(budget, &mut |done| {
            if self.is_reply_due() {
                send(&Reply::Progress(done));
            }
        });
        send(&Reply::Ran(run.into_record()));
    }

    pub fn check(&mut self, words: &[String]) {
        send(&Reply::Samples(shortest_words(&self.program, SAMPLES_OF_EACH)));
        let mut results = Vec::new();
        for word in words {
            let Ok(trial) = self.reader.trial(&self.program, word) else {
                return send(&Reply::Failed);
            };
            let run = trial.run_reporting(Budget::default(), &mut |_| {
                if !results.is_empty() && self.is_reply_due() {
                    send(&Reply::Tested(std::mem::take(&mut results)));
                }
            });
            results.push(TestResult::from(&run));
        }
        send(&Reply::Tested(results));
    }
}
