//! What the browser offers: storage, workers, the clipboard and the DOM.

pub mod clipboard;
pub mod converter;
pub mod dom;
pub mod raster;
pub mod storage;
pub mod store;
pub mod stored;
pub mod tutor;
pub mod worker;
