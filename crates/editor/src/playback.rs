//! Where the user is in a run, and how playing moves that on.

use deltastar_core::Run;
use deltastar_formats::Breakpoints;

/// Each speed's name, the milliseconds between ticks, and the steps in a tick.
pub const SPEEDS: [(&str, u32, u64); 8] = [
    ("½×", 1500, 1),
    ("1×", 750, 1),
    ("2×", 375, 1),
    ("4×", 190, 1),
    ("20×", 38, 1),
    ("500×", 30, 20),
    ("50,000×", 30, 2000),
    ("Max", 16, 400_000),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Playback {
    /// `u64::MAX` stays at the end, however the run changes.
    step: u64,
    pub is_playing: bool,
    /// A place in [`SPEEDS`].
    pub speed: usize,
    /// Racing to the next breakpoint, whatever the speed.
    is_racing: bool,
    pub at_breakpoint: bool,
}

impl Default for Playback {
    fn default() -> Self {
        Self { step: 0, is_playing: false, speed: 1, is_racing: false, at_breakpoint: false }
    }
}

impl Playback {
    pub const END: u64 = u64::MAX;

    pub fn step(&self, run: &Run) -> u64 {
        self.step.min(run.last_step())
    }

    /// Goes to a step and pauses.
    pub fn seek(&mut self, step: u64) {
        *self = Self { step, speed: self.speed, ..Self::default() };
    }

    pub fn step_by(&mut self, run: &Run, by: i64) {
        self.seek(self.step(run).saturating_add_signed(by).min(run.last_step()));
    }

    /// Plays or pauses. Playing from the end starts again.
    pub fn toggle(&mut self, run: &Run) {
        let (was_playing, step) = (self.is_playing, self.step(run));
        self.seek(if step == run.last_step() && !was_playing { 0 } else { step });
        self.is_playing = !was_playing && run.last_step() > 0;
    }

    pub fn race_to_breakpoint(&mut self, run: &Run) {
        self.is_playing = false;
        self.toggle(run);
        self.is_racing = self.is_playing;
    }

    fn pace(&self) -> (&str, u32, u64) {
        SPEEDS[if self.is_racing { SPEEDS.len() - 1 } else { self.speed }]
    }

    /// How long to wait before the next [`Self::tick`], if there is to be one.
    pub fn delay(&self) -> Option<u32> {
        self.is_playing.then_some(self.pace().1)
    }

    pub fn tick(&mut self, run: &Run, breakpoints: &Breakpoints) {
        // Looking through sets of states costs far more than replaying rules.
        let max = if run.shows_sets() && !breakpoints.is_empty() { 2000 } else { u64::MAX };
        let (from, last) = (self.step(run), run.last_step());
        let to = last.min(from + self.pace().2.min(max));
        let search = || {
            run.find_step(from + 1..=to, &|state| breakpoints.states.contains(&state), &|rule| {
                breakpoints.rules.contains(&rule)
            })
        };
        match (!breakpoints.is_empty()).then(search).flatten() {
            Some(step) => {
                self.seek(step);
                self.at_breakpoint = true;
            }
            None if to == last => self.seek(to),
            None => self.step = to,
        }
    }
}
