//! Going from the workbench to the lecture screen, and back.

use deltastar_editor::{Open, Reveal, RunPlayer};
use deltastar_formats::{Deck, Document};

use super::shell::Presentation;
use super::slideshow::Slideshow;
use super::workspace::Workspace;
use crate::platform::store::Store;

impl Workspace {
    pub fn start_presenting(&self) {
        self.open.update(Open::finish_edits);
        let presentation = match self.slideshow() {
            Some(slideshow) => Presentation::Slideshow(Store::new(slideshow)),
            None => Presentation::Lesson,
        };
        self.run_player.update(RunPlayer::pause);
        self.shell.update(|shell| {
            shell.clear_overlays();
            shell.presentation = Some(presentation);
        });
    }

    /// Makes a slideshow of the machine or deck on screen. It works on a copy, so a word that is
    /// typed in a lecture changes no slide.
    fn slideshow(&self) -> Option<Slideshow> {
        let open = self.open.read();
        let mut document = open.editing().filter(|_| open.is_drawing())?.document();
        if let Some(assignment) = open.assignment() {
            let mut slides = document.slides();
            slides[0].caption = assignment.caption();
            document = Document::Deck(Deck { title: open.title(), slides, comments: Vec::new() });
        }
        let slideshow = Slideshow::new(&document, open.slide(), RunPlayer::new(open.notation()));
        slideshow.run_player.update(|player| player.take_place_of(&self.run_player.read()));
        Some(slideshow)
    }

    /// Goes back to the workbench, at the slide and the step where the lecture ended.
    pub fn stop_presenting(&self) {
        match self.shell.update(|shell| shell.presentation.take()) {
            Some(Presentation::Slideshow(slideshow)) => {
                let slideshow = slideshow.read();
                self.change_deck(|deck| deck.go_to(slideshow.index));
                self.run_player.update(|player| player.take_place_of(&slideshow.run_player.read()));
            }
            Some(Presentation::Lesson) => {
                self.lesson_player.update(|player| player.set_reveal(Reveal::default()));
            }
            None => {}
        }
    }
}
