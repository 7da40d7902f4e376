//! The HTML that puts a document into a course page.

use deltastar_core::describe::Notation;
use deltastar_formats::Link;
use gloo::utils::window;
use web_sys::Url;

/// The heights of an iframe, in pixels, that show a usual document without scrolling.
const PLAYER_HEIGHT: u32 = 520;
const FIGURE_HEIGHT: u32 = 300;
const EDITOR_HEIGHT: u32 = 720;
const EXERCISE_HEIGHT: u32 = 820;
/// A typed document or a lesson has its text above its pictures.
const EXTRA_HEIGHT_OF_TEXT: u32 = 160;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Player,
    Figure,
    Editor,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    Light,
    Dark,
    Auto,
}

/// What an iframe has to make room for.
#[derive(Clone, Copy)]
pub enum Shape {
    Machine,
    Text,
    Exercise,
}

impl Mode {
    pub const ALL: [Self; 3] = [Self::Player, Self::Figure, Self::Editor];

    pub fn label(self) -> &'static str {
        match self {
            Self::Player => "Player",
            Self::Figure => "Still figure",
            Self::Editor => "Editor",
        }
    }

    /// Returns the value of the element's `mode` attribute.
    fn key(self) -> &'static str {
        match self {
            Self::Player => "player",
            Self::Figure => "figure",
            Self::Editor => "editor",
        }
    }
}

impl Theme {
    pub const ALL: [Self; 3] = [Self::Light, Self::Dark, Self::Auto];

    pub fn label(self) -> &'static str {
        match self {
            Self::Light => "Light",
            Self::Dark => "Dark",
            Self::Auto => "Reader’s theme",
        }
    }

    /// Returns the value of the element's `theme` attribute.
    fn key(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
            Self::Auto => "auto",
        }
    }
}

/// How an embedded document looks.
#[derive(Clone, Copy)]
pub struct Look {
    pub mode: Mode,
    pub theme: Theme,
}

impl Look {
    /// Returns the address of the page that shows a link's document in an iframe.
    pub fn frame_url(self, fragment: &str) -> String {
        let page = site_url("embed.html");
        format!("{page}?mode={}&theme={}#{fragment}", self.mode.key(), self.theme.key())
    }

    pub fn frame_snippet(self, fragment: &str, title: &str, shape: Shape) -> String {
        let src = escape(&self.frame_url(fragment));
        let title = if title.is_empty() { "Machine" } else { title };
        let title = escape(title).replace('"', "&quot;");
        let height = self.frame_height(shape);
        format!(
            "<iframe src=\"{src}\" title=\"{title}\" width=\"100%\" height=\"{height}\" \
             style=\"border:0\" allowfullscreen></iframe>"
        )
    }

    fn frame_height(self, shape: Shape) -> u32 {
        let machine_height = match self.mode {
            Mode::Player => PLAYER_HEIGHT,
            Mode::Figure => FIGURE_HEIGHT,
            Mode::Editor => EDITOR_HEIGHT,
        };
        match shape {
            Shape::Machine => machine_height,
            Shape::Text => machine_height + EXTRA_HEIGHT_OF_TEXT,
            Shape::Exercise => EXERCISE_HEIGHT,
        }
    }

    /// Returns the script tag and the element, with only the attributes that are not the defaults.
    pub fn script_snippet(self, link: &Link) -> String {
        let mut attributes = String::new();
        let mut add = |name: &str, value: &str| attributes += &format!(" {name}=\"{value}\"");
        if self.mode != Mode::Player {
            add("mode", self.mode.key());
        }
        if self.theme != Theme::Light {
            add("theme", self.theme.key());
        }
        if let Some(notation) = link.notation {
            add("notation", &notation_name(notation));
        }
        if link.slide > 0 {
            add("slide", &(link.slide + 1).to_string());
        }
        if link.step > 0 {
            add("step", &link.step.to_string());
        }
        let script = site_url("embed.js");
        let source = escape(&link.source);
        format!(
            "<script type=\"module\" src=\"{script}\"></script>\n\
             <delta-star{attributes}>\n{source}</delta-star>"
        )
    }
}

/// Returns the name of a textbook's notation, or the code of any other.
fn notation_name(notation: Notation) -> String {
    for (key, _title, preset) in Notation::PRESETS {
        if preset == notation {
            return key.to_owned();
        }
    }
    notation.code()
}

/// Returns the address of a file of this site.
pub fn site_url(file: &str) -> String {
    let page = window().location().href().unwrap_or_default();
    Url::new_with_base(file, &page).map(|url| url.href()).unwrap_or_default()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
