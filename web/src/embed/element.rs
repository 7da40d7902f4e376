//! The object that the element's script holds on to, and calls.

use std::any::Any;

use deltastar_editor::Cue;
use js_sys::{Function, Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, BaseComponent, Renderer};

use super::face::Face;
use super::options::Options;
use crate::platform::dom::{install_font, keep_up_with_input};
use crate::platform::store::Store;

// Whatever is exported here is in every program, so the editors must stay behind the trait.
#[wasm_bindgen]
pub struct Embed {
    face: Box<dyn Face>,
    source: String,
    /// The component, the subscriptions and the listeners, which all end when they are dropped.
    kept: Vec<Box<dyn Any>>,
}

struct Mounted<C: BaseComponent>(Option<AppHandle<C>>);

impl<C: BaseComponent> Drop for Mounted<C> {
    fn drop(&mut self) {
        if let Some(handle) = self.0.take() {
            handle.destroy();
        }
    }
}

impl Embed {
    /// Applies the options' word and step, and draws `C` in `root`.
    pub(super) fn mount<C: BaseComponent>(
        root: Element,
        props: C::Properties,
        face: impl Face + 'static,
        options: &Options,
    ) -> Self {
        install_font();
        if let Some(word) = &options.input {
            face.set_input(word);
        }
        if let Some(step) = options.step {
            face.cue(Cue::Seek(step));
        }
        let mut embed = Self { face: Box::new(face), source: options.source.clone(), kept: vec![] };
        embed.keep(keep_up_with_input(&root));
        embed.keep(Mounted(Some(Renderer::<C>::with_root_and_props(root, props).render())));
        embed
    }

    pub(super) fn keep(&mut self, value: impl Any) {
        self.kept.push(Box::new(value));
    }

    /// Calls `changed` after each change of a store that [`Self::status`] depends on.
    pub(super) fn report_changes<T: 'static>(&mut self, store: &Store<T>, changed: &Function) {
        let changed = changed.clone();
        self.keep(store.subscribe(move || _ = changed.call0(&JsValue::NULL)));
    }
}

#[wasm_bindgen]
impl Embed {
    pub fn set_input(&self, word: &str) {
        self.face.set_input(word);
    }

    /// Infinity goes to the end.
    pub fn seek(&self, step: f64) {
        self.face.cue(Cue::Seek(step as u64));
    }

    pub fn set_playing(&self, wanted: bool) {
        if self.face.status().is_playing != wanted {
            self.face.cue(Cue::Toggle);
        }
    }

    /// Goes to a slide, counted from 1.
    pub fn go_to_slide(&self, number: usize) {
        self.face.go_to_slide(number.saturating_sub(1));
    }

    pub fn present(&self) {
        self.face.present();
    }

    pub fn source(&self) -> String {
        self.face.edited_source().unwrap_or_else(|| self.source.clone())
    }

    pub fn is_busy(&self) -> bool {
        self.face.is_busy()
    }

    pub fn status(&self) -> Object {
        let status = self.face.status();
        object(&[
            ("input", status.input.into()),
            ("step", (status.step as f64).into()),
            ("steps", or_null(status.last_step.map(|last| last as f64))),
            ("verdict", or_null(status.verdict.map(|verdict| verdict.key()))),
            ("explanation", or_null(status.explanation)),
            ("output", or_null(status.output)),
            ("slide", (status.slide as u32 + 1).into()),
            ("slides", (status.slide_count as u32).into()),
            ("playing", status.is_playing.into()),
        ])
    }
}

pub(super) fn object(fields: &[(&str, JsValue)]) -> Object {
    let object = Object::new();
    for (name, value) in fields {
        _ = Reflect::set(&object, &JsValue::from_str(name), value);
    }
    object
}

pub(super) fn or_null(value: Option<impl Into<JsValue>>) -> JsValue {
    value.map_or(JsValue::NULL, Into::into)
}
