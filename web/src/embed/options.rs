//! An element's source and attributes.

use deltastar_core::describe::Notation;
use deltastar_editor::Playback;
use deltastar_formats::{Document, Link, Problem, decode, needs_importer};
use js_sys::{Object, Reflect};

/// An element that cannot open its source names at most this many errors.
const MAX_ERRORS_SHOWN: usize = 3;

pub struct Options {
    pub source: String,
    /// The slide to start at, from 0.
    pub slide: usize,
    pub notation: Notation,
    pub app_url: String,
    pub input: Option<String>,
    pub step: Option<u64>,
    pub mode: Option<Mode>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Player,
    Figure,
    Editor,
}

impl Mode {
    /// Returns the value of the `mode` attribute, which the styles use too.
    pub fn key(self) -> &'static str {
        match self {
            Self::Player => "player",
            Self::Figure => "figure",
            Self::Editor => "editor",
        }
    }

    fn named(name: &str) -> Option<Self> {
        [Self::Player, Self::Figure, Self::Editor].into_iter().find(|mode| mode.key() == name)
    }
}

impl Options {
    /// The source is in `bytes`, or in `options.link` if that is set. An attribute counts for more
    /// than what the link says.
    pub fn read(bytes: &[u8], options: &Object) -> Result<Self, String> {
        let option = |name: &str| Reflect::get(options, &name.into()).ok()?.as_string();
        let link = match option("link") {
            Some(fragment) => read_link(&fragment)?,
            None => Link { source: read_source(bytes)?, ..Link::default() },
        };
        let slide_number = option("slide").and_then(|slide| slide.trim().parse::<usize>().ok());
        let notation = option("notation").and_then(|key| Notation::preset(&key));
        let step = option("step").and_then(|step| read_step(&step));
        Ok(Self {
            source: link.source,
            slide: slide_number.map_or(link.slide, |number| number.saturating_sub(1)),
            notation: notation.or(link.notation).unwrap_or_default(),
            app_url: option("appUrl").unwrap_or_default(),
            input: option("input").or(link.input),
            step: step.or((link.step > 0).then_some(link.step)),
            mode: option("mode").and_then(|name| Mode::named(&name)),
        })
    }

    /// Reads the source as a machine or a deck. The error has a line for each problem.
    pub fn drawn_document(&self) -> Result<Document, String> {
        match Document::read_drawn_to_show(&self.source) {
            Ok((document, _)) => Ok(document),
            Err(errors) => {
                let lines = errors.iter().take(MAX_ERRORS_SHOWN).map(Problem::to_string);
                Err(Vec::from_iter(lines).join("\n"))
            }
        }
    }
}

fn read_link(fragment: &str) -> Result<Link, String> {
    let link = Link::parse(fragment).ok_or("The address holds no document.")?;
    link.map_err(|error| error.message().to_owned())
}

fn read_source(bytes: &[u8]) -> Result<String, String> {
    let source = decode(bytes).map_err(|problem| problem.to_string())?;
    if needs_importer(&source) {
        return Err("This source needs the importers.".to_owned());
    }
    Ok(source)
}

fn read_step(step: &str) -> Option<u64> {
    if step == "end" { Some(Playback::END) } else { step.trim().parse().ok() }
}
