//! What the `<delta-star>` element in `web/embed/element.js` calls. It is no contract: the element is.

pub(crate) mod editor;
mod text;

use std::any::Any;

use deltastar_core::describe::Notation;
use deltastar_editor::Playback;
use deltastar_formats::{Document, needs_importer};
use deltastar_formats::{Link, Problem, decode, spell};
use js_sys::{Function, Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, BaseComponent, Renderer};

use crate::platform::store::Store;
use crate::screens::machine::run::Cue;
use crate::screens::present::{Player, PlayerProps};
use crate::state::run_player::RunPlayer;
use crate::state::slideshow::Slideshow;

/// The styles of a player. An editor adds its own.
pub const STYLES: &str = concat!(
    include_str!("../../styles/theme.css"),
    include_str!("../../styles/controls.css"),
    include_str!("../../styles/diagram.css"),
    include_str!("../../styles/run.css"),
    include_str!("../../styles/show.css"),
    include_str!("../../styles/embed.css"),
);

/// An element's source and options.
pub struct Opening {
    pub source: String,
    pub slide: usize,
    pub notation: Notation,
    pub app_url: String,
    pub input: Option<String>,
    pub step: Option<u64>,
    pub mode: Option<String>,
}

/// The player or the editor behind an element.
pub trait Face {
    fn run_player(&self) -> Store<RunPlayer>;
    fn set_input(&self, word: &str);
    /// The document as it is now, where it can change.
    fn edited_source(&self) -> Option<String>;
    /// The current slide from 0, and how many there are.
    fn slide(&self) -> (usize, usize);
    fn go_to_slide(&self, slide: usize);
    fn present(&self);

    fn cue(&self, cue: Cue) {
        self.run_player().update(|run_player| run_player.cue(cue));
    }

    fn is_playing(&self) -> bool {
        self.run_player().read().playback.is_playing
    }

    /// Whether there is nothing to show yet.
    fn is_busy(&self) -> bool {
        false
    }

    /// The values of [`STATUS`].
    fn status(&self) -> [JsValue; 6] {
        let run_player = self.run_player();
        let run_player = run_player.read();
        let (run, ended) = (run_player.run(), run_player.ended());
        [
            run_player.input.as_str().into(),
            (run_player.frame.step as f64).into(),
            run.filter(|_| !run_player.is_provisional())
                .map_or(JsValue::NULL, |run| (run.last_step() as f64).into()),
            ended.map_or(JsValue::NULL, |run| run.verdict().key().into()),
            ended.map_or(JsValue::NULL, |run| run_player.text().verdict(run).to_string().into()),
            ended
                .and_then(|run| run.output())
                .map_or(JsValue::NULL, |output| spell(&output).into()),
        ]
    }
}

const STATUS: [&str; 6] = ["input", "step", "steps", "verdict", "explanation", "output"];

// Whatever is exported here is in every program, so the app's faces must stay behind the trait.
#[wasm_bindgen]
pub struct Embed {
    face: Box<dyn Face>,
    source: String,
    /// Subscriptions, and the component, which is destroyed when it is dropped.
    kept: Vec<Box<dyn Any>>,
}

struct Mounted<C: BaseComponent>(Option<AppHandle<C>>);

impl<C: BaseComponent> Mounted<C> {
    fn new(root: Element, props: C::Properties) -> Self {
        Self(Some(Renderer::<C>::with_root_and_props(root, props).render()))
    }
}

impl<C: BaseComponent> Drop for Mounted<C> {
    fn drop(&mut self) {
        self.0.take().into_iter().for_each(AppHandle::destroy);
    }
}

impl Opening {
    /// The source is in `bytes`, or in `options.link` if that is set.
    pub fn read(bytes: &[u8], options: &Object) -> Result<Self, String> {
        let option = |name: &str| Reflect::get(options, &name.into()).ok()?.as_string();
        let link = match option("link") {
            Some(fragment) => Link::parse(&fragment)
                .ok_or("The address holds no document.")?
                .map_err(|error| error.message())?,
            None => Link {
                source: decode(bytes).map_err(|problem| problem.to_string())?,
                ..Link::default()
            },
        };
        if needs_importer(&link.source) && option("link").is_none() {
            return Err("This source needs the importers.".to_owned());
        }
        let slide = option("slide")
            .and_then(|slide| slide.trim().parse::<usize>().ok())
            .map_or(link.slide, |slide| slide.saturating_sub(1));
        let step = option("step").and_then(|step| {
            if step == "end" { Some(Playback::END) } else { step.trim().parse().ok() }
        });
        Ok(Self {
            slide,
            notation: option("notation")
                .and_then(|key| Notation::preset(&key))
                .or(link.notation)
                .unwrap_or_default(),
            app_url: option("appUrl").unwrap_or_default(),
            source: link.source,
            input: option("input").or(link.input),
            step: step.or(Some(link.step).filter(|&step| step > 0)),
            mode: option("mode"),
        })
    }

    /// The error has a line for each problem.
    pub fn content(&self) -> Result<Document, String> {
        let listed = |problems: Vec<Problem>| {
            Vec::from_iter(problems.iter().take(3).map(Problem::to_string)).join("\n")
        };
        Document::read_drawn_to_show(&self.source).map(|(content, _)| content).map_err(listed)
    }

    /// Draws `C` in `root`. `changed` is called whenever [`Embed::status`] may have changed.
    pub fn mount<C: BaseComponent>(
        &self,
        face: impl Face + 'static,
        props: C::Properties,
        root: Element,
        changed: Function,
    ) -> Embed {
        crate::platform::dom::install_font();
        self.input.as_deref().inspect(|word| face.set_input(word));
        self.step.inspect(|&step| face.cue(Cue::Seek(step)));
        let subscription = face.run_player().subscribe(move || _ = changed.call0(&JsValue::NULL));
        let listeners = crate::platform::dom::keep_up_with_input(&root);
        let mounted = Mounted::<C>::new(root, props);
        Embed {
            face: Box::new(face),
            source: self.source.clone(),
            kept: vec![Box::new((subscription, listeners, mounted))],
        }
    }
}

pub fn mount_player(
    root: Element,
    bytes: &[u8],
    options: &Object,
    changed: Function,
) -> Result<Embed, String> {
    let request = Opening::read(bytes, options)?;
    let slideshow = Store::new(Slideshow::new(
        &request.content()?,
        request.slide,
        request.notation,
        RunPlayer::patient(),
    ));
    let props = PlayerProps {
        slideshow: slideshow.clone(),
        source: request.source.clone().into(),
        is_still: request.mode.as_deref() == Some("figure"),
        is_lit: request.step.is_some(),
        app_url: request.app_url.clone().into(),
    };
    Ok(request.mount::<Player>(slideshow, props, root, changed))
}

impl Embed {
    pub(crate) fn keep(&mut self, value: impl Any) {
        self.kept.push(Box::new(value));
    }
}

impl Face for Store<Slideshow> {
    fn run_player(&self) -> Store<RunPlayer> {
        self.read().run_player.clone()
    }

    fn set_input(&self, word: &str) {
        self.read().set_input(word);
    }

    fn edited_source(&self) -> Option<String> {
        None
    }

    fn slide(&self) -> (usize, usize) {
        (self.read().index, self.read().slide_count())
    }

    fn go_to_slide(&self, slide: usize) {
        self.update(|slideshow| slideshow.go_to(slide));
    }

    fn present(&self) {
        self.update(|slideshow| slideshow.is_presenting = true);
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
        if self.face.is_playing() != wanted {
            self.face.cue(Cue::Toggle);
        }
    }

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
        let ((slide, slides), status) = (self.face.slide(), Object::new());
        let set = |name: &str, value: JsValue| _ = Reflect::set(&status, &name.into(), &value);
        STATUS.into_iter().zip(self.face.status()).for_each(|(name, value)| set(name, value));
        set("slide", (slide as u32 + 1).into());
        set("slides", (slides as u32).into());
        set("playing", self.face.is_playing().into());
        status
    }
}
