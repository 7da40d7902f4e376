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

use crate::browser::text_blob;

const SAMPLES_OF_EACH: usize = 8;
const MILLISECONDS_BETWEEN_REPLIES: f64 = 80.0;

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

impl Job {
    /// `None` if the browser will not start a worker.
    pub fn start(machine: &Machine, task: &Task, hear: impl Fn(Reply) + 'static) -> Option<Self> {
        let worker = LAUNCHER.with(|url| Worker::new(url.as_ref()?).ok())?;
        let bytes = Uint8Array::from(&postcard::to_allocvec(&(machine, task)).ok()?[..]);
        worker.post_message(&OWN_URL.with(|url| Array::of3(url, &wasm_bindgen::module(), &bytes))).ok()?;
        let hear = Rc::new(hear);
        let listeners = ["message", "error"].map(|name| {
            let hear = hear.clone();
            EventListener::new(&worker, name, move |event| {
                let bytes =
                    event.dyn_ref::<MessageEvent>().and_then(|message| message.data().dyn_into::<Uint8Array>().ok());
                hear(bytes.and_then(|bytes| postcard::from_bytes(&bytes.to_vec()).ok()).unwrap_or(Reply::Failed));
            })
        });
        Some(Self { worker, _listeners: listeners })
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// The worker's entry point.
#[wasm_bindgen]
pub fn work(job: &[u8]) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let mut send = |reply: Reply| {
        _ = scope.post_message(&Uint8Array::from(&postcard::to_allocvec(&reply).unwrap_or_default()[..]))
    };
    match postcard::from_bytes(job) {
        Ok((machine, task)) => perform(machine, task, &mut send),
        Err(_) => send(Reply::Failed),
    }
}

fn perform(machine: Machine, task: Task, send: &mut dyn FnMut(Reply)) {
    let (reader, program) = (WordReader::new(&machine), Program::new(machine));
    let mut last_reply = Date::now();
    let mut is_due = || {
        let is_due = Date::now() - last_reply > MILLISECONDS_BETWEEN_REPLIES;
        last_reply = if is_due { Date::now() } else { last_reply };
        is_due
    };
    match task {
        Task::Run { word, budget } => {
            let Ok(trial) = reader.trial(&program, &word) else { return send(Reply::Failed) };
            let run = trial.run_reporting(budget, &mut |done| {
                if is_due() {
                    send(Reply::Progress(done));
                }
            });
            send(Reply::Ran(run.into_record()));
        }
        Task::Check { words } => {
            send(Reply::Samples(shortest_words(&program, SAMPLES_OF_EACH)));
            let mut results = Vec::new();
            for trial in words.iter().filter_map(|word| reader.trial(&program, word).ok()) {
                let run = trial.run_reporting(Budget::default(), &mut |_| {
                    if !results.is_empty() && is_due() {
                        send(Reply::Tested(std::mem::take(&mut results)));
                    }
                });
                results.push(TestResult::from(&run));
            }
            send(Reply::Tested(results));
        }
    }
}
