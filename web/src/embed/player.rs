//! A player or a still figure inside someone's page. This is all of the smallest program.

use deltastar_editor::{Cue, RunPlayer};
use js_sys::{Function, Object};
use web_sys::Element;

use super::element::Embed;
use super::face::{Face, Status};
use super::options::{Mode, Options};
use crate::platform::store::Store;
use crate::screens::present::{Player, PlayerProps};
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

/// Draws a player in `root`. `changed` is called whenever its status may have changed.
pub fn mount_player(
    root: Element,
    bytes: &[u8],
    options: &Object,
    changed: Function,
) -> Result<Embed, String> {
    let options = Options::read(bytes, options)?;
    let player = RunPlayer::patient(options.notation);
    let slideshow = Slideshow::new(&options.drawn_document()?, options.slide, player);
    let run_player = slideshow.run_player.clone();
    let slideshow = Store::new(slideshow);
    let props = PlayerProps {
        slideshow: slideshow.clone(),
        source: options.source.clone().into(),
        is_still: options.mode == Some(Mode::Figure),
        is_lit: options.step.is_some(),
        app_url: options.app_url.clone().into(),
    };
    let mut embed = Embed::mount::<Player>(root, props, slideshow, &options);
    embed.report_changes(&run_player, &changed);
    Ok(embed)
}

impl Face for Store<Slideshow> {
    fn status(&self) -> Status {
        let slideshow = self.read();
        Status::of_run(&slideshow.run_player.read(), slideshow.index, slideshow.slide_count())
    }

    fn set_input(&self, word: &str) {
        self.read().set_input(word);
    }

    fn cue(&self, cue: Cue) {
        self.read().run_player.update(|player| player.cue(cue));
    }

    fn go_to_slide(&self, slide: usize) {
        self.update(|slideshow| slideshow.go_to(slide));
    }

    fn present(&self) {
        self.update(|slideshow| slideshow.is_presenting = true);
    }

    fn edited_source(&self) -> Option<String> {
        None
    }
}
