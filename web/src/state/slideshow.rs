//! A list of slides that is being shown. A single machine has one.

use std::rc::Rc;

use deltastar_core::describe::Notation;
use deltastar_diagram::Scene;
use deltastar_formats::{Document, Link, Slide};

use super::run_player::RunPlayer;
use crate::platform::store::Store;

pub struct Slideshow {
    pub title: String,
    pub slides: Vec<Slide>,
    pub index: usize,
    pub scene: Rc<Scene>,
    pub run_player: Store<RunPlayer>,
    pub is_presenting: bool,
}

impl Slideshow {
    pub fn new(
        content: &Document,
        slide: usize,
        notation: Notation,
        run_player: Store<RunPlayer>,
    ) -> Self {
        run_player.update(|run_player| run_player.notation = notation);
        let mut slideshow = Self {
            slides: content.slides(),
            title: content.title(),
            index: 0,
            scene: Rc::default(),
            run_player,
            is_presenting: false,
        };
        slideshow.go_to(slide);
        slideshow
    }

    pub fn slide_count(&self) -> usize {
        self.slides.len()
    }

    pub fn go_to(&mut self, slide: usize) {
        self.index = slide.min(self.slides.len() - 1);
        let document = &self.slides[self.index].document;
        let notation = self.run_player.read().notation;
        self.scene = Rc::new(if document.is_drawable() {
            document.scene(&document.positions(), notation)
        } else {
            Scene::default()
        });
        self.run_player.update(|run_player| {
            run_player.breakpoints = document.breakpoints.clone();
            run_player.load(&document.machine, &document.input);
            run_player.stop_choosing();
        });
    }

    /// Runs another word. The slide keeps its own for when it is shown again.
    pub fn set_input(&self, word: &str) {
        self.run_player
            .update(|run_player| run_player.load(&self.slides[self.index].document.machine, word));
    }

    /// The next step, or after the last one the next slide.
    pub fn forward(&mut self) {
        if !self.run_player.update(RunPlayer::advance) && self.index + 1 < self.slides.len() {
            self.go_to(self.index + 1);
        }
    }

    pub fn back(&mut self) {
        if !self.run_player.update(RunPlayer::retreat) && self.index > 0 {
            self.go_to(self.index - 1);
            self.run_player.update(|run_player| run_player.seek(u64::MAX));
        }
    }

    /// `source` is the text that the show was read from.
    pub fn link(&self, source: &str) -> Link {
        self.run_player.read().link(
            source.to_owned(),
            self.index,
            &self.slides[self.index].document.input,
        )
    }
}
