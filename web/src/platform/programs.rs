//! The compiled programs that workers are handed. Each is fetched once, on first use.

use std::cell::RefCell;
use std::thread::LocalKey;

use js_sys::{Array, Function, JsString, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::workers::protocol::WorkerProgram;

pub const NOT_FETCHED: &str =
    "The part of Deltastar that does this could not be fetched. Check the connection.";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static PAGE_PROGRAM_URL: JsString;
}

/// A download that is under way or done. One that has failed is forgotten, to be tried again.
type Download = RefCell<Option<Promise>>;

thread_local! {
    static LOADER: RefCell<Option<Function>> = const { RefCell::new(None) };
    static TUTOR: Download = const { RefCell::new(None) };
    static CONVERTER: Download = const { RefCell::new(None) };
}

pub struct CompiledProgram {
    /// The address of its JavaScript module.
    pub url: JsValue,
    /// Its `WebAssembly.Module`.
    pub module: JsValue,
}

/// Takes the function with which the page fetches programs, since only the page knows their files.
/// It is given a program's name, and returns a promise of its address and its compiled module.
pub fn set_loader(loader: JsValue) {
    LOADER.set(loader.dyn_into().ok());
}

/// Returns `None` if the program cannot be fetched.
pub async fn load(program: WorkerProgram) -> Option<CompiledProgram> {
    match program {
        WorkerProgram::Page => {
            let url = PAGE_PROGRAM_URL.with(|url| url.into());
            Some(CompiledProgram { url, module: wasm_bindgen::module() })
        }
        WorkerProgram::Tutor => fetch_once("tutor", &TUTOR).await,
        WorkerProgram::Converter => fetch_once("converter", &CONVERTER).await,
    }
}

async fn fetch_once(name: &str, download: &'static LocalKey<Download>) -> Option<CompiledProgram> {
    let promise = download.take().or_else(|| start_download(name))?;
    download.set(Some(promise.clone()));
    let Ok(parts) = JsFuture::from(promise).await else {
        download.set(None);
        return None;
    };
    let parts: Array = parts.unchecked_into();
    Some(CompiledProgram { url: parts.get(0), module: parts.get(1) })
}

fn start_download(name: &str) -> Option<Promise> {
    let loader = LOADER.with_borrow(Clone::clone)?;
    loader.call1(&JsValue::NULL, &name.into()).ok().map(Promise::from)
}
