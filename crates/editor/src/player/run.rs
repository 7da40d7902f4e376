//! The run of a machine on a word, and where the user is in it.
//!
//! Every run starts here, with a budget too small to notice. If that does not decide it, the player
//! asks for a longer run, and the short one can be stepped through meanwhile.

use std::rc::Rc;

use deltastar_core::budgets::page::GLANCE_WORK;
use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::{
    Branch, Budget, Frame, Kind, Limit, Machine, Outcome, Program, Record, RuleId, Run, Symbol,
    Trial,
};
use deltastar_formats::{Breakpoints, Link, MachineDocument, WordReader};

use super::playback::{Cue, Playback, Reveal};

/// A frame holds this many symbols on each side of a head, which fills the widest screen.
const FRAME_RADIUS: usize = 80;
/// Each time that the user goes on with an undecided run, its budget grows by this factor.
const BUDGET_GROWTH: u64 = 10;
/// Looking through sets of states for a breakpoint costs far more than replaying rules, so one tick
/// looks through only this many.
const MAX_SETS_PER_TICK: u64 = 2000;

pub struct RunPlayer {
    machine: Rc<Machine>,
    program: Program,
    input: String,
    notation: Notation,
    breakpoints: Breakpoints,
    /// The machine on the word. There is none without a start state.
    trial: Option<Rc<Trial>>,
    foreign_symbols: Vec<Symbol>,
    /// The run that gives the verdict.
    decisive: Option<Rc<Run>>,
    /// A branch that the user is following instead.
    chosen: Option<Rc<Run>>,
    playback: Playback,
    frame: Rc<Frame>,
    status: RunStatus,
    /// The budget of the last long run that was asked for.
    max_steps: u64,
    /// Whether a long run of a Turing machine waits until someone moves through it.
    is_patient: bool,
}

/// How the long run stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunStatus {
    /// It is needed, but nobody has moved through the short run yet.
    Waiting,
    Running {
        done: u64,
    },
    Done,
    Cancelled,
    /// The worker could not start, or ran out of memory.
    Failed,
}

/// A run that is too long for the page's thread.
#[derive(Clone, Debug, PartialEq)]
pub struct RunRequest {
    pub machine: Rc<Machine>,
    pub word: String,
    pub max_steps: u64,
}

/// How far a long run has come, in steps for a Turing machine and in symbols otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunProgress {
    pub done: u64,
    pub total: u64,
}

/// What is run.
impl RunPlayer {
    /// Makes a player that has nothing to run until it is given a machine.
    pub fn new(notation: Notation) -> Self {
        let machine = Rc::new(Machine::new(Kind::Dfa));
        Self {
            program: Program::new(machine.clone()),
            machine,
            input: String::new(),
            notation,
            breakpoints: Breakpoints::default(),
            trial: None,
            foreign_symbols: Vec::new(),
            decisive: None,
            chosen: None,
            playback: Playback::default(),
            frame: Rc::default(),
            status: RunStatus::Done,
            max_steps: 0,
            is_patient: false,
        }
    }

    /// Makes a player for a page that may hold many machines which nobody runs.
    pub fn patient(notation: Notation) -> Self {
        Self { is_patient: true, ..Self::new(notation) }
    }

    /// Runs the document's machine on its input. Returns whether anything is new.
    pub fn follow_document(&mut self, document: &MachineDocument, notation: Notation) -> bool {
        let looks_different = self.notation != notation || self.breakpoints != document.breakpoints;
        self.notation = notation;
        self.breakpoints.clone_from(&document.breakpoints);
        self.load(&document.machine, &document.input) || looks_different
    }

    /// Drops the machine and its run, but keeps the speed. Returns whether there was one.
    pub fn unload(&mut self) -> bool {
        self.follow_document(&MachineDocument::new(Kind::Dfa), self.notation)
    }

    /// Runs again if the machine or the word is new, and returns whether one was.
    pub fn load(&mut self, machine: &Rc<Machine>, input: &str) -> bool {
        let is_same_machine = self.machine == *machine;
        let is_same_word = self.input == input;
        if is_same_machine && is_same_word {
            return false;
        }
        if !is_same_machine {
            self.machine = machine.clone();
            self.program = Program::new(machine.clone());
        }
        input.clone_into(&mut self.input);

        // A new word starts at the start, and an edit of the machine keeps the place.
        if !is_same_word {
            self.playback.seek(0);
        } else if self.last_step() > 0 && self.is_at_end() {
            self.playback.seek(Playback::END);
        } else {
            self.playback.seek(self.frame.step);
        }
        self.run_briefly();
        if self.is_patient && machine.kind.has_tape() && self.next_budget().is_some() {
            self.status = RunStatus::Waiting;
        } else {
            self.go_on();
        }
        self.refresh();
        true
    }

    fn run_briefly(&mut self) {
        let trial = WordReader::new(&self.machine).trial(&self.program, &self.input).ok();
        self.foreign_symbols = trial.as_ref().map(Trial::foreign_symbols).unwrap_or_default();
        self.decisive = trial.as_ref().map(|trial| trial.run(Budget::work(GLANCE_WORK)).into());
        self.trial = trial.map(Rc::new);
        self.chosen = None;
        self.status = RunStatus::Done;
        self.max_steps = 0;
    }

    pub fn machine(&self) -> &Rc<Machine> {
        &self.machine
    }

    pub fn input(&self) -> &str {
        &self.input
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    pub fn typesetter(&self) -> Typesetter<'_> {
        Typesetter::new(&self.machine, self.notation)
    }

    pub fn has_breakpoints(&self) -> bool {
        !self.breakpoints.is_empty()
    }

    pub fn trial(&self) -> Option<&Rc<Trial>> {
        self.trial.as_ref()
    }

    /// Returns the symbols of the word that are not in the machine's alphabet.
    pub fn foreign_symbols(&self) -> &[Symbol] {
        &self.foreign_symbols
    }

    /// Returns the run that gives the verdict, even while the user follows another branch.
    pub fn decisive(&self) -> Option<&Rc<Run>> {
        self.decisive.as_ref()
    }

    /// Returns the run on show.
    pub fn run(&self) -> Option<&Rc<Run>> {
        self.chosen.as_ref().or(self.decisive.as_ref())
    }
}

/// Where the user is.
impl RunPlayer {
    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    pub fn frame(&self) -> &Rc<Frame> {
        &self.frame
    }

    pub fn step(&self) -> u64 {
        self.frame.step
    }

    pub fn last_step(&self) -> u64 {
        self.run().map_or(0, |run| run.last_step())
    }

    pub fn is_at_end(&self) -> bool {
        self.run().is_some_and(|run| self.frame.step == run.last_step())
    }

    /// Returns the run, if its verdict is to be shown.
    pub fn ended(&self) -> Option<&Rc<Run>> {
        let is_withheld = self.playback.withholds_verdict(self.last_step());
        self.run().filter(|_| self.is_at_end() && !self.is_provisional() && !is_withheld)
    }

    /// Returns what the class is being asked.
    pub fn question(&self) -> Option<&'static str> {
        let last = self.run()?.last_step();
        if self.playback.withholds_verdict(last) {
            Some("What is the verdict?")
        } else if self.playback.is_asking(last) {
            Some("What is the next move?")
        } else {
            None
        }
    }

    pub fn cue(&mut self, cue: Cue) {
        if self.run().is_some() {
            self.playback.cue(cue, self.last_step());
            self.refresh();
        }
    }

    pub fn seek(&mut self, step: u64) {
        self.cue(Cue::Seek(step));
    }

    pub fn pause(&mut self) {
        self.seek(self.step());
    }

    pub fn race_to_breakpoint(&mut self) {
        self.playback.race(self.last_step());
        self.refresh();
    }

    pub fn set_reveal(&mut self, reveal: Reveal) {
        self.playback.set_reveal(reveal);
    }

    /// Makes one click forward: to the question, the move or the verdict. Returns `false` if
    /// nothing is left.
    pub fn advance(&mut self) -> bool {
        let has_moved = self.run().is_some() && self.playback.advance(self.last_step(), false);
        self.refresh();
        has_moved
    }

    /// Makes one click back. Returns `false` at the start.
    pub fn retreat(&mut self) -> bool {
        let can_move = self.step() > 0;
        self.cue(Cue::By(-1));
        can_move
    }

    /// Returns the milliseconds to wait before the next [`Self::tick`], if there is to be one.
    pub fn delay(&self) -> Option<u32> {
        Some(self.playback.pace()?.delay)
    }

    pub fn tick(&mut self) {
        let (Some(run), Some(pace)) = (self.run(), self.playback.pace()) else { return };
        let mut steps = pace.steps_per_tick;
        if run.shows_sets() && self.has_breakpoints() {
            steps = steps.min(MAX_SETS_PER_TICK);
        }
        let target = run.last_step().min(self.step() + steps);
        match self.next_breakpoint(run, target) {
            Some(step) => self.playback.stop_at_breakpoint(step),
            None => self.playback.play_on_to(target),
        }
        self.refresh();
    }

    fn next_breakpoint(&self, run: &Run, up_to: u64) -> Option<u64> {
        if !self.has_breakpoints() {
            return None;
        }
        let is_marked_state = |state| self.breakpoints.states.contains(&state);
        let is_marked_rule = |rule| self.breakpoints.rules.contains(&rule);
        run.find_step(self.step() + 1..=up_to, &is_marked_state, &is_marked_rule)
    }

    /// Goes to where `other` is, if that has the same machine and word.
    pub fn take_place_of(&mut self, other: &Self) {
        if self.machine == other.machine && self.input == other.input {
            self.chosen.clone_from(&other.chosen);
            self.cue(Cue::Speed(other.playback.speed()));
            self.seek(other.step());
        }
    }

    /// Makes a link to this step of `source`, whose slide has `stored_word` as its input.
    pub fn link(&self, source: String, slide: usize, stored_word: &str) -> Link {
        Link {
            source,
            input: Some(self.input.clone()).filter(|input| input != stored_word),
            slide,
            // A link has no room for a branch chosen by hand.
            step: if self.is_by_hand() { 0 } else { self.step() },
            notation: Some(self.notation).filter(|notation| *notation != Notation::default()),
        }
    }

    /// Brings the frame up to date with the run and the playback.
    fn refresh(&mut self) {
        let last = self.last_step();
        self.playback.stop_if_at_end(last);
        let frame = self.run().map(|run| run.frame(self.playback.step(last), FRAME_RADIUS));
        self.frame = Rc::new(frame.unwrap_or_default());
        if self.status == RunStatus::Waiting && (self.step() > 0 || self.playback.is_playing()) {
            self.go_on();
        }
    }
}

/// Choosing moves by hand.
impl RunPlayer {
    pub fn is_by_hand(&self) -> bool {
        self.chosen.is_some()
    }

    /// Shows the end of a branch of the user's choosing.
    pub fn follow(&mut self, branch: &Branch) {
        let length = branch.rules.len();
        let is_part_of = |run: &Rc<Run>| !run.shows_sets() && run.branch(length) == *branch;
        self.chosen = if self.decisive.as_ref().is_some_and(is_part_of) {
            None
        } else {
            self.trial.as_ref().map(|trial| trial.follow(branch).into())
        };
        self.seek(length as u64);
    }

    /// Takes `rule` as the next move or, with `None`, starts choosing moves from here.
    pub fn choose(&mut self, rule: Option<RuleId>) {
        let (Some(run), Some(trial)) = (self.run(), &self.trial) else { return };
        let mut branch = run.branch(if run.shows_sets() { 0 } else { self.step() as usize });
        branch.rules.extend(rule);
        self.chosen = Some(trial.follow(&branch).into());
        self.seek(Playback::END);
    }

    /// Goes back to the start of the run that gives the verdict.
    pub fn stop_choosing(&mut self) {
        self.chosen = None;
        self.seek(0);
    }
}

/// The long run.
impl RunPlayer {
    pub fn status(&self) -> RunStatus {
        self.status
    }

    /// Tells whether the run on show is only the start of one that is still to be worked out.
    pub fn is_provisional(&self) -> bool {
        matches!(self.status, RunStatus::Waiting | RunStatus::Running { .. }) && !self.is_by_hand()
    }

    /// Returns the run that it waits for.
    pub fn request(&self) -> Option<RunRequest> {
        let RunStatus::Running { .. } = self.status else { return None };
        let machine = self.machine.clone();
        Some(RunRequest { machine, word: self.input.clone(), max_steps: self.max_steps })
    }

    pub fn progress(&self) -> Option<RunProgress> {
        let RunStatus::Running { done } = self.status else { return None };
        let word_length = self.frame.input.extent.end as u64;
        let total = if self.machine.kind.has_tape() { self.max_steps } else { word_length };
        Some(RunProgress { done, total })
    }

    pub fn hear_progress(&mut self, done: u64) {
        self.status = RunStatus::Running { done };
    }

    /// Takes the answer to [`Self::request`], which is `None` if the run failed.
    pub fn hear_run(&mut self, record: Option<Record>) {
        let (Some(record), Some(trial)) = (record, &self.trial) else {
            self.status = RunStatus::Failed;
            return;
        };
        self.decisive = Some(trial.replay(record).into());
        self.status = RunStatus::Done;
        self.refresh();
    }

    pub fn cancel(&mut self) {
        self.status = RunStatus::Cancelled;
    }

    /// Returns the steps that [`Self::go_on`] would allow, if the run was cut short and nothing is
    /// working on it.
    pub fn next_budget(&self) -> Option<u64> {
        if *self.decisive.as_ref()?.outcome() != Outcome::Undecided(Limit::Budget) {
            return None;
        }
        match self.status {
            RunStatus::Running { .. } => None,
            RunStatus::Cancelled | RunStatus::Failed => Some(self.max_steps),
            RunStatus::Done | RunStatus::Waiting => {
                let grown = self.max_steps.saturating_mul(BUDGET_GROWTH);
                Some(grown.max(Budget::default().max_steps()))
            }
        }
    }

    /// Asks for a longer run.
    pub fn go_on(&mut self) {
        let Some(max_steps) = self.next_budget() else { return };
        self.max_steps = max_steps;
        self.status = RunStatus::Running { done: 0 };
        // Whoever goes on from the end wants to see the new end.
        if self.is_at_end() && max_steps > Budget::default().max_steps() {
            self.playback.seek(Playback::END);
        }
    }

    /// Plays on past the proof that the run loops.
    pub fn watch_loop(&mut self) {
        if let Some(longer) = self.decisive.as_ref().and_then(|run| run.prolonged()) {
            self.decisive = Some(longer.into());
            self.pause();
            self.cue(Cue::Toggle);
        }
    }
}
