//! The run of the open machine on the current word, and where the user is in it.
//!
//! Every run starts on the page's own thread with a budget too small to notice. If that does not decide it,
//! a worker takes over, and the short run can be stepped meanwhile.

use std::rc::Rc;

use deltastar_core::budgets::page::GLANCE_WORK;
use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::{
    Branch, Budget, Frame, Kind, Limit, Machine, Outcome, Program, RuleId, Run, Symbol, Trial,
};
use deltastar_editor::Playback;
use deltastar_formats::{Breakpoints, Link, WordReader};
use gloo::timers::callback::Timeout;

use crate::platform::store::{Shared, Store, WeakStore};
use crate::platform::worker_client::{Job, JobResult, WorkerClient};
use crate::screens::machine::diagram::Glow;
use crate::screens::machine::run::Cue;
use crate::workers::running::RunWord;

/// How many symbols each side of a head a frame holds.
const RADIUS: usize = 80;

pub struct RunPlayer {
    own: WeakStore<Self>,
    pub machine: Rc<Machine>,
    program: Program,
    pub input: String,
    pub foreign_symbols: Vec<Symbol>,
    pub notation: Notation,
    pub breakpoints: Breakpoints,
    /// `None` without a start state.
    pub trial: Option<Shared<Trial>>,
    /// The run that gives the verdict.
    pub decisive: Option<Shared<Run>>,
    /// A branch that the user is following instead.
    chosen: Option<Shared<Run>>,
    pub playback: Playback,
    pub frame: Rc<Frame>,
    pub work: Work,
    pub reveal: Reveal,
    /// Whether a long run waits until someone moves through it.
    is_patient: bool,
    max_steps: u64,
    timer: Option<Timeout>,
}

/// What a lecturer keeps from the class for a moment.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Reveal {
    pub hides_verdict: bool,
    /// Whether each move is preceded by the question which it will be.
    pub asks_first: bool,
    /// Whether this step's question is up or, at the end, its answer is out.
    pub is_second_beat: bool,
}

pub enum Work {
    Waiting,
    Done,
    Running {
        progress: u64,
        _job: Job,
    },
    Cancelled,
    /// The worker could not start, or ran out of memory.
    Failed,
}

impl RunPlayer {
    pub fn new() -> Store<Self> {
        Self::create(false)
    }

    /// For a page that may hold many machines which nobody runs.
    pub fn patient() -> Store<Self> {
        Self::create(true)
    }

    fn create(is_patient: bool) -> Store<Self> {
        let machine = Rc::new(Machine::new(Kind::Dfa));
        Store::cyclic(|own| Self {
            own,
            program: Program::new(machine.clone()),
            machine,
            input: String::new(),
            foreign_symbols: Vec::new(),
            notation: Notation::default(),
            breakpoints: Breakpoints::default(),
            trial: None,
            decisive: None,
            chosen: None,
            playback: Playback::default(),
            frame: Rc::default(),
            work: Work::Done,
            reveal: Reveal::default(),
            is_patient,
            max_steps: 0,
            timer: None,
        })
    }

    /// Runs again if the machine or the word is new, and returns whether one was. An edit keeps the step.
    pub fn load(&mut self, machine: &Rc<Machine>, input: &str) -> bool {
        if self.machine == *machine && self.input == input {
            return false;
        }
        if self.machine != *machine {
            (self.machine, self.program) = (machine.clone(), Program::new(machine.clone()));
        }
        let was_at_end =
            self.run().is_some_and(|run| run.last_step() > 0 && self.frame.step == run.last_step());
        self.playback.seek(if self.input != input {
            0
        } else if was_at_end {
            Playback::END
        } else {
            self.frame.step
        });
        input.clone_into(&mut self.input);
        self.trial = WordReader::new(machine)
            .trial(&self.program, input)
            .ok()
            .map(|trial| Shared(trial.into()));
        self.foreign_symbols =
            self.trial.as_ref().map(|trial| trial.foreign_symbols()).unwrap_or_default();
        self.decisive =
            self.trial.as_ref().map(|trial| Shared(trial.run(Budget::work(GLANCE_WORK)).into()));
        (self.chosen, self.work, self.max_steps) = (None, Work::Done, 0);
        if self.is_patient && machine.kind.has_tape() && self.next_budget().is_some() {
            self.work = Work::Waiting;
        } else {
            self.go_on();
        }
        self.refresh();
        true
    }

    /// The run on show.
    pub fn run(&self) -> Option<&Shared<Run>> {
        self.chosen.as_ref().or(self.decisive.as_ref())
    }

    pub fn is_by_hand(&self) -> bool {
        self.chosen.is_some()
    }

    fn is_at_end(&self) -> bool {
        self.run().is_some_and(|run| self.frame.step == run.last_step())
    }

    /// Whether the run on show is only the start of one that is still to be worked out.
    pub fn is_provisional(&self) -> bool {
        matches!(self.work, Work::Waiting | Work::Running { .. }) && !self.is_by_hand()
    }

    /// The run, if its verdict is to be shown.
    pub fn ended(&self) -> Option<&Shared<Run>> {
        let is_withheld = self.reveal.hides_verdict && !self.reveal.is_second_beat;
        self.run().filter(|_| self.is_at_end() && !self.is_provisional() && !is_withheld)
    }

    /// What the class is being asked.
    pub fn question(&self) -> Option<&'static str> {
        let Reveal { hides_verdict, asks_first, is_second_beat } = self.reveal;
        match self.is_at_end() {
            true => (hides_verdict && !is_second_beat).then_some("What is the verdict?"),
            false => (asks_first && is_second_beat).then_some("What is the next move?"),
        }
    }

    /// One click forward: the question, the move or the verdict. Returns `false` if nothing is left.
    pub fn advance(&mut self) -> bool {
        let (Reveal { hides_verdict, asks_first, is_second_beat }, is_at_end) =
            (self.reveal, self.is_at_end());
        if !is_second_beat && if is_at_end { hides_verdict } else { asks_first } {
            self.reveal.is_second_beat = true;
            return true;
        }
        self.step_by(1);
        self.reveal.is_second_beat = is_at_end && is_second_beat;
        !is_at_end && self.run().is_some()
    }

    /// One click back. Returns `false` at the start.
    pub fn retreat(&mut self) -> bool {
        let could = self.frame.step > 0;
        self.step_by(-1);
        could
    }

    /// A link to this step of `source`, with this word if it is not the slide's `own_word`.
    pub fn link(&self, source: String, slide: usize, own_word: &str) -> Link {
        // A link has no room for a branch chosen by hand.
        let step = if self.is_by_hand() { 0 } else { self.frame.step };
        let notation = Some(self.notation).filter(|own| *own != Notation::default());
        Link {
            source,
            input: Some(self.input.clone()).filter(|input| input != own_word),
            slide,
            step,
            notation,
        }
    }

    pub fn text(&self) -> Typesetter<'_> {
        Typesetter::new(&self.machine, self.notation)
    }

    /// Nothing is lit on a machine other than this run's.
    pub fn glow(&self, machine: &Rc<Machine>) -> Glow {
        if self.machine != *machine {
            return Glow::default();
        }
        let Frame { states, by_epsilon, rules, .. } = Frame::clone(&self.frame);
        let rules =
            rules.into_iter().filter(|_| self.question().is_none() || self.is_at_end()).collect();
        let verdict = self.ended().filter(|_| self.frame.step > 0).map(|run| run.verdict());
        Glow { states, by_epsilon, rules, verdict }
    }

    /// The budget that [`Self::go_on`] would use, if the run was cut short and nothing is working on it.
    pub fn next_budget(&self) -> Option<u64> {
        let is_cut_short = *self.decisive.as_ref()?.outcome() == Outcome::Undecided(Limit::Budget);
        let budget = match self.work {
            Work::Running { .. } => return None,
            Work::Done | Work::Waiting => {
                self.max_steps.saturating_mul(10).max(Budget::default().max_steps())
            }
            Work::Cancelled | Work::Failed => self.max_steps,
        };
        is_cut_short.then_some(budget)
    }

    pub fn go_on(&mut self) {
        let Some(max_steps) = self.next_budget() else { return };
        self.max_steps = max_steps;
        let request = RunWord {
            machine: self.machine.clone(),
            word: self.input.clone(),
            budget: Budget::steps(max_steps),
        };
        let for_progress = self.own.clone();
        let for_result = self.own.clone();
        let job = WorkerClient::start_with_progress(
            request,
            move |done| for_progress.update(|player| player.take_progress(done)),
            move |result| for_result.update(|player| player.take_record(result)),
        );
        self.work = Work::Running { progress: 0, _job: job };
        if self.is_at_end() && self.max_steps > Budget::default().max_steps() {
            self.playback.seek(Playback::END);
        }
    }

    fn take_progress(&mut self, done: u64) {
        if let Work::Running { progress, .. } = &mut self.work {
            *progress = done;
        }
    }

    fn take_record(&mut self, result: JobResult<RunWord>) {
        let Ok(record) = result else {
            self.work = Work::Failed;
            return;
        };
        self.decisive = self.trial.as_ref().map(|trial| Shared(trial.replay(record).into()));
        self.work = Work::Done;
        self.refresh();
    }

    /// How far along the worker is, and of how much.
    pub fn progress(&self) -> Option<(u64, u64)> {
        let Work::Running { progress, .. } = self.work else { return None };
        Some((
            progress,
            if self.machine.kind.has_tape() {
                self.max_steps
            } else {
                self.frame.input.extent.end as u64
            },
        ))
    }

    /// Plays on past the proof that the run loops.
    pub fn watch_loop(&mut self) {
        if let Some(longer) = self.decisive.as_ref().and_then(|run| run.prolonged()) {
            self.decisive = Some(Shared(longer.into()));
            self.seek(self.frame.step);
            self.cue(Cue::Toggle);
        }
    }

    pub fn cancel(&mut self) {
        self.work = Work::Cancelled;
    }

    pub fn control(&mut self, change: impl FnOnce(&mut Playback, &Run)) {
        if let Some(run) = self.run().cloned() {
            change(&mut self.playback, &run);
            self.refresh();
        }
    }

    pub fn cue(&mut self, cue: Cue) {
        self.control(|playback, run| match cue {
            Cue::Seek(step) => playback.seek(step),
            Cue::By(steps) => playback.step_by(run, steps),
            Cue::Toggle => playback.toggle(run),
            Cue::Speed(speed) => playback.speed = speed,
        });
    }

    pub fn seek(&mut self, step: u64) {
        self.cue(Cue::Seek(step));
    }

    pub fn step_by(&mut self, steps: i64) {
        self.cue(Cue::By(steps));
    }

    /// Shows the end of a branch of the user's choosing.
    pub fn follow(&mut self, branch: &Branch) {
        let is_decisive =
            |run: &Shared<Run>| !run.shows_sets() && run.branch(branch.rules.len()) == *branch;
        let own_branch =
            self.trial.as_ref().filter(|_| !self.decisive.as_ref().is_some_and(is_decisive));
        self.chosen = own_branch.map(|trial| Shared(trial.follow(branch).into()));
        self.seek(branch.rules.len() as u64);
    }

    /// Takes `rule` as the next move, or with `None` starts choosing moves from here.
    pub fn choose(&mut self, rule: Option<RuleId>) {
        let Some((run, trial)) = self.run().zip(self.trial.as_ref()) else { return };
        let mut branch = run.branch(if run.shows_sets() { 0 } else { self.frame.step as usize });
        branch.rules.extend(rule);
        self.chosen = Some(Shared(trial.follow(&branch).into()));
        self.seek(Playback::END);
    }

    /// Goes to where `other` is, if that has the same machine and word.
    pub fn take_place_of(&mut self, other: &Self) {
        if self.machine == other.machine && self.input == other.input {
            self.chosen.clone_from(&other.chosen);
            self.playback.speed = other.playback.speed;
            self.seek(other.frame.step);
        }
    }

    pub fn stop_choosing(&mut self) {
        self.chosen = None;
        self.seek(0);
    }

    fn refresh(&mut self) {
        self.frame = Rc::new(
            self.run().map(|run| run.frame(self.playback.step(run), RADIUS)).unwrap_or_default(),
        );
        self.reveal.is_second_beat = false;
        if matches!(self.work, Work::Waiting) && (self.frame.step > 0 || self.playback.is_playing) {
            self.go_on();
        }
        let own = self.own.clone();
        let tick = |run_player: &mut Self| {
            let breakpoints = run_player.breakpoints.clone();
            run_player.control(|playback, run| playback.tick(run, &breakpoints));
        };
        self.timer =
            self.playback.delay().map(|delay| Timeout::new(delay, move || own.update(tick)));
    }
}
