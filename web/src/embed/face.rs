//! What the element can ask of the player or the editor behind it.

use deltastar_core::Verdict;
use deltastar_editor::{Cue, RunPlayer};
use deltastar_formats::spell;

pub trait Face {
    fn status(&self) -> Status;
    fn set_input(&self, word: &str);
    fn cue(&self, cue: Cue);
    /// Goes to a slide, counted from 0.
    fn go_to_slide(&self, slide: usize);
    fn present(&self);
    /// Returns the document as it is now, if it can change.
    fn edited_source(&self) -> Option<String>;

    /// Tells whether there is nothing to show yet.
    fn is_busy(&self) -> bool {
        false
    }
}

/// Where a run or a lesson stands.
pub struct Status {
    pub input: String,
    pub step: u64,
    /// The last step, once that is known.
    pub last_step: Option<u64>,
    pub is_playing: bool,
    /// The verdict, while it is on show.
    pub verdict: Option<Verdict>,
    pub explanation: Option<String>,
    pub output: Option<String>,
    /// The current slide, from 0.
    pub slide: usize,
    pub slide_count: usize,
}

impl Status {
    pub fn of_run(player: &RunPlayer, slide: usize, slide_count: usize) -> Self {
        let is_known = player.run().is_some() && !player.is_provisional();
        let ended = player.ended();
        Self {
            input: player.input().to_owned(),
            step: player.step(),
            last_step: is_known.then(|| player.last_step()),
            is_playing: player.playback().is_playing(),
            verdict: ended.map(|run| run.verdict()),
            explanation: ended.map(|run| player.typesetter().verdict(run).to_string()),
            output: ended.and_then(|run| run.output()).map(|output| spell(&output)),
            slide,
            slide_count,
        }
    }
}
