//! Thin wrappers over the DOM.

use deltastar_diagram::{FONT_FAMILY, FONT_FILE, Point};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, BlobPropertyBag, Element, EventTarget, File, FileList, FontFace, HtmlElement,
    HtmlInputElement, ResizeObserver,
};
use yew::prelude::*;

/// The font travels inside the program, so it is there at once, also in shadow trees and on other origins.
pub fn install_font() {
    static IS_INSTALLED: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
    if !IS_INSTALLED.swap(true, std::sync::atomic::Ordering::Relaxed)
        && let Ok(face) = FontFace::new_with_u8_array(FONT_FAMILY, FONT_FILE)
    {
        _ = document().fonts().add(&face);
    }
}

pub fn text_blob(text: &str, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)
}

pub fn bytes_blob(bytes: &[u8], media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_u8_array_sequence_and_options(
        &js_sys::Array::of1(&js_sys::Uint8Array::from(bytes)),
        &options,
    )
}

pub async fn read_bytes(file: &Blob) -> Result<Vec<u8>, JsValue> {
    let buffer = wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// The element that an event started at, also inside a shadow tree.
pub fn origin(event: &Event) -> Option<Element> {
    event.composed_path().get(0).dyn_into().ok()
}

pub fn started_in(event: &Event, selector: &str) -> bool {
    origin(event).is_some_and(|element| element.closest(selector).ok().flatten().is_some())
}

/// The value of the input, text area or select that an event came from.
pub fn value_of(event: &Event) -> String {
    let value =
        origin(event).and_then(|element| js_sys::Reflect::get(&element, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// Keeps a form from being sent, and gives its field.
pub fn submitted_field(event: &SubmitEvent) -> Option<HtmlInputElement> {
    event.prevent_default();
    origin(event)?.query_selector("input").ok()?.map(JsCast::unchecked_into)
}

pub fn submitted_text(event: &SubmitEvent) -> String {
    submitted_field(event).map(|field| field.value()).unwrap_or_default()
}

/// A copy, since the browser empties its own list once the event is over.
pub fn files_of(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|place| list.get(place))).collect()
}

pub fn find(root: &NodeRef, selector: &str) -> Option<Element> {
    root.cast::<Element>()?.query_selector(selector).ok()?
}

/// Takes the keyboard without moving the page under the pointer.
pub fn focus_in_place(element: &Element) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}

pub fn focus(element: Option<Element>) {
    // SVG elements have the same method.
    _ = element.map(|element| element.unchecked_ref::<HtmlElement>().focus());
}

/// Scrolls `pane` just enough to show `item`, or the start of one that is too large, and nothing around it.
pub fn scroll_within(pane: &Element, item: &Element) {
    let (outer, inner) = (pane.get_bounding_client_rect(), item.get_bounding_client_rect());
    let shift = |before: f64, after: f64| (after + 24.0).max(0.0).min(before - 24.0);
    pane.scroll_by_with_x_and_y(
        shift(inner.left() - outer.left(), inner.right() - outer.right()),
        shift(inner.top() - outer.top(), inner.bottom() - outer.bottom()),
    );
}

/// A listener that may prevent the default.
pub fn listen<E: JsCast>(
    target: &EventTarget,
    name: &'static str,
    mut handle: impl FnMut(&E) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, move |event| {
        handle(event.unchecked_ref())
    })
}

/// Finishes any drawing that Yew has put off. No store may be borrowed.
pub fn draw_now() {
    _ = std::pin::pin!(yew::scheduler::flush())
        .poll(&mut std::task::Context::from_waker(std::task::Waker::noop()));
}

/// After a slow frame Yew waits for a timer, and a quick typist's next key would meet a stale page with the focus
/// in the wrong place. Attached after all other listeners, these finish the drawing as each event ends.
pub fn keep_up_with_input(target: &EventTarget) -> [EventListener; 4] {
    ["keydown", "input", "pointerup", "click"].map(|name| {
        EventListener::new(target, name, |_| {
            wasm_bindgen_futures::spawn_local(async { draw_now() })
        })
    })
}

/// Whether the keyboard is in some other field, or outside the embedded element that holds this one.
pub fn is_typing_elsewhere(field: &Element) -> bool {
    let active = gloo::utils::document().active_element();
    match field.get_root_node().dyn_into::<web_sys::Document>() {
        Ok(_) => {
            active.is_some_and(|active| active.matches("textarea, input, .presenter") == Ok(true))
        }
        Err(root) => js_sys::Reflect::get(&root, &"host".into()).ok() != active.map(Into::into),
    }
}

pub fn style_of(element: &Element, property: &str) -> Option<String> {
    window().get_computed_style(element).ok()??.get_property_value(property).ok()
}

pub fn font_size(element: &Element) -> Option<f64> {
    Some(js_sys::parse_float(&style_of(element, "font-size")?))
}

/// The size of an element that is always drawn, once it is known.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<Point> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let watching = node.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let measure = move || {
                setter.set(Some(Point::new(
                    measured.client_width().into(),
                    measured.client_height().into(),
                )))
            };
            measure();
            let callback = Closure::<dyn Fn()>::new(measure);
            let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, callback))
        });
        move || watching.iter().for_each(|(observer, _)| observer.disconnect())
    });
    *size
}
