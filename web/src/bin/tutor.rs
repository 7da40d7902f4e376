//! The lessons and all that they compute, as a program of their own. It runs only in workers.

use deltastar_web::workers::programs::serve_tutor;
use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub fn work(message: &[u8]) {
    serve_tutor(message);
}
