//! Going from the workbench to the lecture screen, and back.

use deltastar_formats::{Deck, Slide};
use deltastar_formats::{Document, Setting};

use super::run_player::RunPlayer;
use super::shell::Presentation;
use super::slideshow::Slideshow;
use super::workspace::Workspace;
use crate::platform::store::Store;

impl Workspace {
    /// A show works on a copy, so a word typed in a lecture changes no slide.
    pub fn start_presenting(&self) {
        self.show(self.view());
        let caption = self.exercise().map(|script| script.values(Setting::Statement).join(" "));
        self.lesson_player().inspect(|lesson_player| {
            lesson_player
                .update(|lesson_player| lesson_player.caption = caption.clone().unwrap_or_default())
        });
        let presentation = self.lesson_player().map(Presentation::Lesson).unwrap_or_else(|| {
            let slides = caption.map(|caption| vec![Slide { caption, document: self.document() }]);
            let content = slides.map_or_else(
                || self.content(),
                |slides| Document::Deck(Deck { title: self.title(), slides, comments: Vec::new() }),
            );
            let slideshow =
                Slideshow::new(&content, self.slide(), self.notation(), RunPlayer::new());
            slideshow
                .run_player
                .update(|run_player| run_player.take_place_of(&self.run_player.read()));
            Presentation::Slideshow(Store::new(slideshow))
        });
        self.run_player.update(|run_player| run_player.step_by(0));
        self.shell.update(|shell| {
            (shell.presentation, shell.sheet, shell.notice) = (Some(presentation), None, None)
        });
    }

    pub fn stop_presenting(&self) {
        let Some(Presentation::Slideshow(slideshow)) =
            self.shell.update(|shell| shell.presentation.take())
        else {
            return;
        };
        let slideshow = slideshow.read();
        self.change_deck(|deck, editor| deck.go_to(editor, slideshow.index));
        self.run_player.update(|run_player| run_player.take_place_of(&slideshow.run_player.read()));
    }
}
