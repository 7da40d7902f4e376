//! The site's own program. The build splits it in two: the first screen, and the lazy module.

use deltastar_web::workers::programs::serve_app;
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
pub fn work(message: &[u8]) {
    serve_app(message);
}
