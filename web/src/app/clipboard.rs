//! The clipboard, when a button asks for it. The browser may refuse, and pages not served securely have none.

use gloo::utils::window;
use js_sys::Promise;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Clipboard;

fn call(method: impl FnOnce(Clipboard) -> Promise, then: impl FnOnce(Option<JsValue>) + 'static) {
    let clipboard = window().navigator().clipboard();
    let promise = if clipboard.is_undefined() { Promise::reject(&JsValue::NULL) } else { method(clipboard) };
    spawn_local(async move { then(JsFuture::from(promise).await.ok()) });
}

/// `then` hears whether it worked.
pub fn write(text: &str, then: impl FnOnce(bool) + 'static) {
    call(|clipboard| clipboard.write_text(text), |result| then(result.is_some()));
}

pub fn read(then: impl FnOnce(Option<String>) + 'static) {
    call(|clipboard| clipboard.read_text(), |result| then(result.and_then(|text| text.as_string())));
}
