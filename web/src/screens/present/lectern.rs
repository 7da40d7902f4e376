//! The presenter's own settings, and the switches that change them.

use deltastar_editor::Reveal;
use gloo::timers::callback::Timeout;

#[derive(Default)]
pub struct Lectern {
    pub reveal: Reveal,
    pub is_blank: bool,
    pub has_spotlight: bool,
    pub has_contrast: bool,
    pub shows_controls: bool,
    /// The timer that will hide the controls again.
    pub hiding: Option<Timeout>,
}

#[derive(Clone, Copy)]
pub enum Switch {
    HideVerdict,
    HideNextMove,
    Spotlight,
    HighContrast,
    Blank,
}

impl Switch {
    pub const ALL: [Self; 5] =
        [Self::HideVerdict, Self::HideNextMove, Self::Spotlight, Self::HighContrast, Self::Blank];

    pub fn with_key(key: &str) -> Option<Self> {
        // A clicker's blank button sends a full stop.
        if key == "." {
            return Some(Self::Blank);
        }
        Self::ALL.into_iter().find(|switch| switch.key().eq_ignore_ascii_case(key))
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::HideVerdict => "Hide the verdict",
            Self::HideNextMove => "Hide the next move",
            Self::Spotlight => "Spotlight",
            Self::HighContrast => "High contrast",
            Self::Blank => "Blank",
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::HideVerdict => "V",
            Self::HideNextMove => "N",
            Self::Spotlight => "S",
            Self::HighContrast => "C",
            Self::Blank => "B",
        }
    }
}

impl Lectern {
    pub fn is_on(&self, switch: Switch) -> bool {
        match switch {
            Switch::HideVerdict => self.reveal.hides_verdict,
            Switch::HideNextMove => self.reveal.asks_first,
            Switch::Spotlight => self.has_spotlight,
            Switch::HighContrast => self.has_contrast,
            Switch::Blank => self.is_blank,
        }
    }

    pub fn flip(&mut self, switch: Switch) {
        let setting = match switch {
            Switch::HideVerdict => &mut self.reveal.hides_verdict,
            Switch::HideNextMove => &mut self.reveal.asks_first,
            Switch::Spotlight => &mut self.has_spotlight,
            Switch::HighContrast => &mut self.has_contrast,
            Switch::Blank => &mut self.is_blank,
        };
        *setting = !*setting;
    }
}
