//! Going from the workbench to the lecture screen, and back.

use deltastar_formats::{Deck, Slide};
use deltastar_formats::{Document, Setting};

use super::Workspace;
use super::shell::Podium;
use crate::run::Session;
use crate::show::Show;
use crate::store::Store;

impl Workspace {
    /// A show works on a copy, so a word typed in a lecture changes no slide.
    pub fn start_presenting(&self) {
        self.show(self.view());
        let caption = self.exercise().map(|script| script.values(Setting::Statement).join(" "));
        self.lecture().inspect(|lecture| {
            lecture.update(|lecture| lecture.caption = caption.clone().unwrap_or_default())
        });
        let podium = self.lecture().map(Podium::Lecture).unwrap_or_else(|| {
            let slides = caption.map(|caption| vec![Slide { caption, document: self.document() }]);
            let content = slides.map_or_else(
                || self.content(),
                |slides| Document::Deck(Deck { title: self.title(), slides, comments: Vec::new() }),
            );
            let show = Show::new(&content, self.slide(), self.notation(), Session::new());
            show.session.update(|session| session.take_place_of(&self.session.read()));
            Podium::Show(Store::new(show))
        });
        self.session.update(|session| session.step_by(0));
        self.shell
            .update(|shell| (shell.podium, shell.sheet, shell.notice) = (Some(podium), None, None));
    }

    pub fn stop_presenting(&self) {
        let Some(Podium::Show(show)) = self.shell.update(|shell| shell.podium.take()) else {
            return;
        };
        let show = show.read();
        self.change_deck(|deck, editor| deck.go_to(editor, show.index));
        self.session.update(|session| session.take_place_of(&show.session.read()));
    }
}
