//! The site's own program. The build splits it in two: the first screen, and the extras.

use deltastar_web::{LAZY_MODULE, LazyModule, start_app};
use wasm_bindgen::prelude::*;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

/// Whatever can be reached only through this goes into the second file.
#[wasm_split(extras, fallible)]
fn extras() -> Result<&'static LazyModule, SplitLoaderError> {
    Ok(&LAZY_MODULE)
}

fn main() {
    start_app(|| Box::pin(async { extras().await.ok() }));
}

#[wasm_bindgen]
pub fn work(job: &[u8]) {
    deltastar_web::worker::work(job, Some(deltastar_web::worker::Workshop::check));
}
