//! Where the user is among the steps of a run or a lesson, and how controls and playing move that.
//!
//! The steps can change under it, so it is told the last step whenever that matters.

pub struct Speed {
    pub name: &'static str,
    /// The milliseconds between ticks.
    pub delay: u32,
    pub steps_per_tick: u64,
}

pub const SPEEDS: [Speed; 8] = [
    Speed { name: "½×", delay: 1500, steps_per_tick: 1 },
    Speed { name: "1×", delay: 750, steps_per_tick: 1 },
    Speed { name: "2×", delay: 375, steps_per_tick: 1 },
    Speed { name: "4×", delay: 190, steps_per_tick: 1 },
    Speed { name: "20×", delay: 38, steps_per_tick: 1 },
    Speed { name: "500×", delay: 30, steps_per_tick: 20 },
    Speed { name: "50,000×", delay: 30, steps_per_tick: 2000 },
    Speed { name: "Max", delay: 16, steps_per_tick: 400_000 },
];

/// The places in [`SPEEDS`] of 1× and of the fastest.
const NORMAL_SPEED: usize = 1;
const TOP_SPEED: usize = SPEEDS.len() - 1;

/// What a control or a key asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cue {
    Seek(u64),
    By(i64),
    /// Play or pause.
    Toggle,
    /// A place in [`SPEEDS`].
    Speed(usize),
}

/// What a lecturer keeps from the class for one click.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reveal {
    pub hides_verdict: bool,
    /// Whether each step is preceded by the question what it will be.
    pub asks_first: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Motion {
    Paused,
    AtBreakpoint,
    Playing,
    /// Playing to the next breakpoint at top speed.
    Racing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Playback {
    /// It may be past the last step, and then stays at the end however the steps change.
    wanted_step: u64,
    motion: Motion,
    speed: usize,
    reveal: Reveal,
    /// A step can take two clicks. The second puts up the question about the next step or, at the
    /// end, lets out the verdict.
    is_second_beat: bool,
}

impl Default for Playback {
    fn default() -> Self {
        Self {
            wanted_step: 0,
            motion: Motion::Paused,
            speed: NORMAL_SPEED,
            reveal: Reveal::default(),
            is_second_beat: false,
        }
    }
}

impl Playback {
    /// The step that is always the last.
    pub const END: u64 = u64::MAX;

    pub fn is_playing(&self) -> bool {
        matches!(self.motion, Motion::Playing | Motion::Racing)
    }

    /// Tells whether steps pass too quickly for a screen reader to announce each.
    pub fn is_playing_fast(&self) -> bool {
        self.is_playing() && self.speed > NORMAL_SPEED
    }

    pub fn is_at_breakpoint(&self) -> bool {
        self.motion == Motion::AtBreakpoint
    }

    /// Returns the chosen speed, as a place in [`SPEEDS`].
    pub fn speed(&self) -> usize {
        self.speed
    }

    pub(super) fn step(&self, last: u64) -> u64 {
        self.wanted_step.min(last)
    }

    pub(super) fn is_at_end(&self, last: u64) -> bool {
        self.wanted_step >= last
    }

    /// Goes to a step and pauses.
    pub(super) fn seek(&mut self, step: u64) {
        self.motion = Motion::Paused;
        self.play_on_to(step);
    }

    pub(super) fn cue(&mut self, cue: Cue, last: u64) {
        let step = self.step(last);
        match cue {
            Cue::Seek(step) => self.seek(step),
            Cue::By(steps) => self.seek(step.saturating_add_signed(steps).min(last)),
            Cue::Toggle if self.is_playing() => self.seek(step),
            Cue::Toggle => self.start(Motion::Playing, last),
            Cue::Speed(speed) => self.speed = speed.min(TOP_SPEED),
        }
    }

    pub(super) fn race(&mut self, last: u64) {
        self.start(Motion::Racing, last);
    }

    /// Playing from the end starts again.
    fn start(&mut self, motion: Motion, last: u64) {
        self.seek(if self.is_at_end(last) { 0 } else { self.step(last) });
        self.motion = motion;
    }

    /// Returns the speed at which it plays, or `None` while it is paused.
    pub(super) fn pace(&self) -> Option<&'static Speed> {
        match self.motion {
            Motion::Paused | Motion::AtBreakpoint => None,
            Motion::Playing => Some(&SPEEDS[self.speed]),
            Motion::Racing => Some(&SPEEDS[TOP_SPEED]),
        }
    }

    /// Goes to a step without pausing.
    pub(super) fn play_on_to(&mut self, step: u64) {
        self.wanted_step = step;
        self.is_second_beat = false;
    }

    pub(super) fn stop_at_breakpoint(&mut self, step: u64) {
        self.seek(step);
        self.motion = Motion::AtBreakpoint;
    }

    pub(super) fn stop_if_at_end(&mut self, last: u64) {
        if self.is_playing() && self.is_at_end(last) {
            self.motion = Motion::Paused;
        }
    }

    pub(super) fn set_reveal(&mut self, reveal: Reveal) {
        self.reveal = reveal;
        self.is_second_beat = false;
    }

    /// Makes one click forward: to the question, the next step or the verdict. `has_question` says
    /// that the next step is asked for in any case. Returns `false` if nothing is left.
    pub(super) fn advance(&mut self, last: u64, has_question: bool) -> bool {
        let is_at_end = self.is_at_end(last);
        let has_two_beats = if is_at_end {
            self.reveal.hides_verdict
        } else {
            self.reveal.asks_first || has_question
        };
        if has_two_beats && !self.is_second_beat {
            self.seek_second_beat(self.step(last));
        } else if is_at_end {
            return false;
        } else {
            self.cue(Cue::By(1), last);
        }
        true
    }

    pub(super) fn seek_second_beat(&mut self, step: u64) {
        self.seek(step);
        self.is_second_beat = true;
    }

    /// Tells whether the question about the next step is up.
    pub(super) fn is_asking(&self, last: u64) -> bool {
        self.is_second_beat && !self.is_at_end(last)
    }

    /// Tells whether it is at the end, with the verdict still held back.
    pub(super) fn withholds_verdict(&self, last: u64) -> bool {
        self.is_at_end(last) && self.reveal.hides_verdict && !self.is_second_beat
    }
}
