//! What a request is, and how it and its answers travel.
//!
//! The page sends one message: a [`RequestKind`] and then the request. The worker sends any number
//! of progress messages and then one result, each headed by its [`MessageKind`]. All are in
//! postcard's encoding. Both ends come from one build, so the encoding needs no version.

use std::cell::Cell;
use std::marker::PhantomData;

use js_sys::{Date, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

/// More frequent reports would only keep the page busy with drawing them.
const MILLISECONDS_BETWEEN_REPORTS: f64 = 80.0;

/// A piece of work for a worker, with the types of all that can come back.
pub trait Request: Serialize + DeserializeOwned + 'static {
    const KIND: RequestKind;

    /// What the worker reports while it works.
    type Progress: Serialize + DeserializeOwned;
    type Reply: Serialize + DeserializeOwned;
    type Failure: Serialize + DeserializeOwned;

    /// Does the work. Only a program that serves the request links this.
    fn perform(self, reporter: &Reporter<Self::Progress>) -> Result<Self::Reply, Self::Failure>;
}

/// The progress of a request that reports none.
#[derive(Serialize, Deserialize)]
pub enum NoProgress {}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum RequestKind {
    RunWord,
    TestMachine,
    OpenText,
    ReadText,
    TestText,
    Teach,
    CheckAnswer,
    WriteSolution,
    JudgeAttempt,
    MakeStudentCopy,
    GradeFile,
    ImportFile,
    ExportDocument,
    WriteHandout,
    DrawFrames,
}

/// A wasm program that a worker can run.
#[derive(Clone, Copy, PartialEq)]
pub enum WorkerProgram {
    /// The page's own program, which needs no download.
    Page,
    /// The lessons and the engines for typed documents.
    Tutor,
    /// The importers and exporters.
    Converter,
}

impl RequestKind {
    pub fn program(self) -> WorkerProgram {
        match self {
            Self::RunWord | Self::TestMachine | Self::OpenText => WorkerProgram::Page,
            Self::ReadText
            | Self::TestText
            | Self::Teach
            | Self::CheckAnswer
            | Self::WriteSolution
            | Self::JudgeAttempt
            | Self::MakeStudentCopy => WorkerProgram::Tutor,
            Self::GradeFile
            | Self::ImportFile
            | Self::ExportDocument
            | Self::WriteHandout
            | Self::DrawFrames => WorkerProgram::Converter,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum MessageKind {
    Progress,
    /// The reply or the failure. The worker is free again.
    Result,
}

/// Sends the page the progress of one request.
pub struct Reporter<P> {
    last_report: Cell<f64>,
    progress: PhantomData<P>,
}

impl<P: Serialize> Reporter<P> {
    fn new() -> Self {
        Self { last_report: Cell::new(Date::now()), progress: PhantomData }
    }

    /// Tells whether the last report is long enough ago for another to be worth sending.
    pub fn is_due(&self) -> bool {
        Date::now() - self.last_report.get() > MILLISECONDS_BETWEEN_REPORTS
    }

    pub fn report(&self, progress: P) {
        self.last_report.set(Date::now());
        post(postcard::to_allocvec(&(MessageKind::Progress, progress)).ok());
    }
}

/// Serves the requests of one type.
pub struct Handler {
    kind: RequestKind,
    /// Takes the encoded request, and returns the encoded result.
    answer: fn(&[u8]) -> Option<Vec<u8>>,
}

impl Handler {
    pub const fn of<R: Request>() -> Self {
        Self { kind: R::KIND, answer: answer::<R> }
    }
}

fn answer<R: Request>(payload: &[u8]) -> Option<Vec<u8>> {
    let request: R = postcard::from_bytes(payload).ok()?;
    let result = request.perform(&Reporter::new());
    postcard::to_allocvec(&(MessageKind::Result, result)).ok()
}

/// Answers the page's message with the handler for its kind of request.
pub fn serve(message: &[u8], handlers: &[Handler]) {
    post(dispatch(message, handlers));
}

fn dispatch(message: &[u8], handlers: &[Handler]) -> Option<Vec<u8>> {
    let (kind, payload) = postcard::take_from_bytes::<RequestKind>(message).ok()?;
    let handler = handlers.iter().find(|handler| handler.kind == kind)?;
    (handler.answer)(payload)
}

/// Sends a message to the page, which takes `None` as a failure of the worker.
fn post(message: Option<Vec<u8>>) {
    let data = match message {
        Some(bytes) => Uint8Array::from(bytes.as_slice()).into(),
        None => JsValue::NULL,
    };
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    _ = scope.post_message(&data);
}
