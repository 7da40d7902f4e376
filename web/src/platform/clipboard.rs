//! The clipboard, when a button asks for it. The browser may refuse, and pages not served securely have none.

use gloo::utils::window;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use web_sys::{Blob, Clipboard};

#[wasm_bindgen]
extern "C" {
    type ClipboardItem;

    #[wasm_bindgen(catch, constructor)]
    fn new(parts: &js_sys::Object) -> Result<ClipboardItem, JsValue>;
}

fn call(method: impl FnOnce(Clipboard) -> Promise, then: impl FnOnce(Option<JsValue>) + 'static) {
    let clipboard = window().navigator().clipboard();
    let promise =
        if clipboard.is_undefined() { Promise::reject(&JsValue::NULL) } else { method(clipboard) };
    spawn_local(async move { then(JsFuture::from(promise).await.ok()) });
}

/// `then` hears whether it worked.
pub fn write(text: &str, then: impl FnOnce(bool) + 'static) {
    call(|clipboard| clipboard.write_text(text), |result| then(result.is_some()));
}

/// The picture is handed over as a promise, since browsers allow the write only during the click.
pub fn write_png(
    png: impl Future<Output = Result<Blob, JsValue>> + 'static,
    then: impl FnOnce(bool) + 'static,
) {
    let write = |clipboard: Clipboard| {
        let parts = js_sys::Object::new();
        _ = js_sys::Reflect::set(
            &parts,
            &"image/png".into(),
            &future_to_promise(async { png.await.map(Into::into) }),
        );
        ClipboardItem::new(&parts).map_or_else(
            |error| Promise::reject(&error),
            |item| clipboard.write(&js_sys::Array::of1(&item)),
        )
    };
    call(write, |result| then(result.is_some()));
}

pub fn read(then: impl FnOnce(Option<String>) + 'static) {
    call(
        |clipboard| clipboard.read_text(),
        |result| then(result.and_then(|text| text.as_string())),
    );
}
