//! What the browser offers: storage, workers, the clipboard and the DOM.

pub mod clipboard;
pub mod dom;
pub mod programs;
pub mod raster;
pub mod storage;
pub mod store;
pub mod task;
pub mod worker_client;
