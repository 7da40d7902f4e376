//! Thin wrappers over the DOM.

use std::cell::Cell;
use std::pin::pin;
use std::task::{Context, Waker};

use deltastar_diagram::{FONT_FAMILY, FONT_FILE, Point};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use js_sys::{Array, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Blob, BlobPropertyBag, Document, Element, EventTarget, File, FileList, FocusOptions, FontFace,
    HtmlElement, HtmlInputElement, ResizeObserver,
};
use yew::prelude::*;

/// The room in pixels that is left around an item which is scrolled into view.
const SCROLL_MARGIN: f64 = 24.0;

thread_local! {
    static IS_FONT_INSTALLED: Cell<bool> = const { Cell::new(false) };
}

/// Adds the diagrams' font to the page. It travels inside the program, so it is there at once,
/// also in shadow trees and on other origins.
pub fn install_font() {
    if IS_FONT_INSTALLED.replace(true) {
        return;
    }
    if let Ok(face) = FontFace::new_with_u8_array(FONT_FAMILY, FONT_FILE) {
        _ = document().fonts().add(&face);
    }
}

pub fn text_blob(text: &str, media_type: &str) -> Result<Blob, JsValue> {
    let parts = Array::of1(&text.into());
    Blob::new_with_str_sequence_and_options(&parts, &blob_options(media_type))
}

pub fn bytes_blob(bytes: &[u8], media_type: &str) -> Result<Blob, JsValue> {
    let parts = Array::of1(&Uint8Array::from(bytes));
    Blob::new_with_u8_array_sequence_and_options(&parts, &blob_options(media_type))
}

fn blob_options(media_type: &str) -> BlobPropertyBag {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    options
}

pub async fn read_bytes(file: &Blob) -> Result<Vec<u8>, JsValue> {
    let buffer = JsFuture::from(file.array_buffer()).await?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// Copies a list of files, since the browser empties its own once the event is over.
pub fn files_of(list: Option<FileList>) -> Vec<File> {
    let Some(list) = list else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

/// Returns the element that an event started at, also inside a shadow tree.
pub fn origin(event: &Event) -> Option<Element> {
    event.composed_path().get(0).dyn_into().ok()
}

/// Tells whether an event started at or inside an element that matches the selector.
pub fn started_in(event: &Event, selector: &str) -> bool {
    origin(event).is_some_and(|element| matches!(element.closest(selector), Ok(Some(_))))
}

/// Returns the value of the input, text area or select that an event came from.
pub fn value_of(event: &Event) -> String {
    let Some(field) = origin(event) else { return String::new() };
    let value = Reflect::get(&field, &"value".into()).unwrap_or_default();
    value.as_string().unwrap_or_default()
}

/// Keeps a form from being sent, and returns its field.
pub fn submitted_field(event: &SubmitEvent) -> Option<HtmlInputElement> {
    event.prevent_default();
    origin(event)?.query_selector("input").ok()?.map(JsCast::unchecked_into)
}

/// Keeps a form from being sent, and returns the text in its field.
pub fn submitted_text(event: &SubmitEvent) -> String {
    submitted_field(event).map(|field| field.value()).unwrap_or_default()
}

/// Adds a listener that may prevent the default, which gloo's usual ones may not.
pub fn listen<E: JsCast>(
    target: &EventTarget,
    name: &'static str,
    mut handle: impl FnMut(&E) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, move |event| {
        handle(event.unchecked_ref());
    })
}

/// Returns the first element below `root` that matches the selector.
pub fn find(root: &NodeRef, selector: &str) -> Option<Element> {
    root.cast::<Element>()?.query_selector(selector).ok()?
}

pub fn focus(element: Option<Element>) {
    if let Some(element) = element {
        // SVG elements have the same method.
        _ = element.unchecked_ref::<HtmlElement>().focus();
    }
}

/// Takes the keyboard without moving the page under the pointer.
pub fn focus_in_place(element: &Element) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}

/// Tells whether the keyboard is in some other field, or outside the embed that holds this one.
pub fn is_typing_elsewhere(field: &Element) -> bool {
    let active = document().active_element();
    let root = field.get_root_node();
    if root.is_instance_of::<Document>() {
        return active
            .is_some_and(|active| active.matches("textarea, input, .presenter") == Ok(true));
    }
    // From outside a shadow tree, its host counts as having the keyboard.
    let host = Reflect::get(&root, &"host".into()).ok();
    host != active.map(JsValue::from)
}

/// Scrolls `pane` just enough to show `item`, or the start of one that is too large. Unlike
/// `scrollIntoView`, it scrolls nothing around the pane.
pub fn scroll_within(pane: &Element, item: &Element) {
    let outer = pane.get_bounding_client_rect();
    let inner = item.get_bounding_client_rect();
    pane.scroll_by_with_x_and_y(
        scroll_distance(inner.left() - outer.left(), inner.right() - outer.right()),
        scroll_distance(inner.top() - outer.top(), inner.bottom() - outer.bottom()),
    );
}

/// Takes how far an item's start is past the pane's start, and its end past the pane's end.
fn scroll_distance(start_offset: f64, end_offset: f64) -> f64 {
    let to_show_end = (end_offset + SCROLL_MARGIN).max(0.0);
    let to_keep_start = start_offset - SCROLL_MARGIN;
    to_show_end.min(to_keep_start)
}

/// Finishes any drawing that Yew has put off. No store may be borrowed.
pub fn draw_now() {
    // The flush does all its work when it is first polled.
    _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

/// Finishes the drawing as each input event ends. Attach these after all other listeners.
///
/// After a slow frame Yew waits for a timer, and a quick typist's next key would meet a stale page
/// with the focus in the wrong place.
pub fn keep_up_with_input(target: &EventTarget) -> [EventListener; 4] {
    ["keydown", "input", "pointerup", "click"]
        .map(|name| EventListener::new(target, name, |_| spawn_local(async { draw_now() })))
}

/// Returns the computed value of a CSS property.
pub fn style_of(element: &Element, property: &str) -> Option<String> {
    window().get_computed_style(element).ok()??.get_property_value(property).ok()
}

/// Returns the font size in pixels.
pub fn font_size(element: &Element) -> Option<f64> {
    Some(js_sys::parse_float(&style_of(element, "font-size")?))
}

/// Returns the size of an element that is always drawn, once it is known.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<Point> {
    let size = use_state_eq(|| None);
    let set_size = size.setter();
    use_effect_with(node.clone(), move |node| {
        let report = move |size| set_size.set(Some(size));
        let watcher = node.cast().and_then(|element| SizeWatcher::new(element, report));
        move || drop(watcher)
    });
    *size
}

/// Reports an element's size at once, and whenever it changes until this is dropped.
struct SizeWatcher {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl SizeWatcher {
    fn new(element: Element, report: impl Fn(Point) + 'static) -> Option<Self> {
        let measured = element.clone();
        let measure = move || {
            report(Point::new(measured.client_width().into(), measured.client_height().into()));
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self { observer, _callback: callback })
    }
}

impl Drop for SizeWatcher {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
