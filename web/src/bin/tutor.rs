//! The lessons and everything that they compute, as a program of their own. It runs only in workers.

use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub fn work(job: &[u8]) {
    deltastar_web::workers::tutoring::work(job);
}
