//! A list of slides that is being shown. A single machine has one.

use std::rc::Rc;

use deltastar_diagram::Scene;
use deltastar_editor::{Playback, RunPlayer};
use deltastar_formats::{Document, Link, Slide};

use super::jobs::drive_run;
use crate::platform::store::{Store, Subscription};

pub struct Slideshow {
    pub title: String,
    slides: Vec<Slide>,
    /// The place of the slide on show, from 0.
    pub index: usize,
    pub scene: Rc<Scene>,
    pub run_player: Store<RunPlayer>,
    /// Whether an embedded player has the whole screen.
    pub is_presenting: bool,
    _driver: Subscription,
}

impl Slideshow {
    /// Shows a machine or a deck, in the notation of `run_player`.
    pub fn new(document: &Document, slide: usize, run_player: RunPlayer) -> Self {
        let run_player = Store::new(run_player);
        let mut slideshow = Self {
            title: document.title(),
            slides: document.slides(),
            index: 0,
            scene: Rc::default(),
            _driver: drive_run(&run_player),
            run_player,
            is_presenting: false,
        };
        slideshow.go_to(slide);
        slideshow
    }

    pub fn slide(&self) -> &Slide {
        &self.slides[self.index]
    }

    pub fn slide_count(&self) -> usize {
        self.slides.len()
    }

    pub fn go_to(&mut self, slide: usize) {
        self.index = slide.min(self.slide_count() - 1);
        let document = self.slide().document.clone();
        let notation = self.run_player.read().notation();
        self.scene = if document.is_drawable() {
            Rc::new(document.scene(&document.positions(), notation))
        } else {
            Rc::default()
        };
        self.run_player.update(|player| {
            player.follow_document(&document, notation);
            player.stop_choosing();
        });
    }

    /// Runs another word. The slide keeps its own for when it is shown again.
    pub fn set_input(&self, word: &str) {
        self.run_player.update(|player| player.load(&self.slide().document.machine, word));
    }

    /// Goes to the next step or, after the last one, to the next slide.
    pub fn forward(&mut self) {
        let has_moved = self.run_player.update(RunPlayer::advance);
        if !has_moved && self.index + 1 < self.slide_count() {
            self.go_to(self.index + 1);
        }
    }

    pub fn back(&mut self) {
        let has_moved = self.run_player.update(RunPlayer::retreat);
        if !has_moved && self.index > 0 {
            self.go_to(self.index - 1);
            self.run_player.update(|player| player.seek(Playback::END));
        }
    }

    /// Makes a link to this step. `source` is the text that the slides were read from.
    pub fn link(&self, source: &str) -> Link {
        self.run_player.read().link(source.to_owned(), self.index, &self.slide().document.input)
    }
}
