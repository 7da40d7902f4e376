//! The run of the open machine on the current word, and where the user is in it.
//!
//! Every run starts on the page's own thread with a budget too small to notice. If that does not decide it,
//! a worker takes over, and the short run can be stepped meanwhile.

use std::rc::Rc;

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::{Branch, Budget, Frame, Kind, Limit, Machine, Outcome, Program, RuleId, Run, Symbol, Trial};
use deltastar_editor::Playback;
use deltastar_formats::{Breakpoints, WordReader};
use gloo::timers::callback::Timeout;

use crate::diagram::Glow;
use crate::store::{Shared, Store, WeakStore};
use crate::worker::{Job, Reply, Task};

const GLANCE: u64 = 200_000;
/// How many symbols each side of a head a frame holds.
const RADIUS: usize = 80;

pub struct Session {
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
    max_steps: u64,
    timer: Option<Timeout>,
}

pub enum Work {
    Done,
    Running {
        progress: u64,
        _job: Job,
    },
    Cancelled,
    /// The worker could not start, or ran out of memory.
    Failed,
}

impl Session {
    pub fn new() -> Store<Self> {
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
        let was_at_end = self.run().is_some_and(|run| run.last_step() > 0 && self.frame.step == run.last_step());
        self.playback.seek(if self.input != input {
            0
        } else if was_at_end {
            Playback::END
        } else {
            self.frame.step
        });
        input.clone_into(&mut self.input);
        self.trial = WordReader::new(machine).trial(&self.program, input).ok().map(|trial| Shared(trial.into()));
        self.foreign_symbols = self.trial.as_ref().map(|trial| trial.foreign_symbols()).unwrap_or_default();
        self.decisive = self.trial.as_ref().map(|trial| Shared(trial.run(Budget::work(GLANCE)).into()));
        (self.chosen, self.work, self.max_steps) = (None, Work::Done, 0);
        self.go_on();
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

    pub fn is_at_end(&self) -> bool {
        self.run().is_some_and(|run| self.frame.step == run.last_step())
    }

    pub fn text(&self) -> Typesetter<'_> {
        Typesetter::new(&self.machine, self.notation)
    }

    /// Nothing is lit on a machine other than this run's.
    pub fn glow(&self, machine: &Rc<Machine>) -> Glow {
        let Some(run) = self.run().filter(|_| self.machine == *machine) else { return Glow::default() };
        let Frame { states, by_epsilon, mut rules, .. } = Frame::clone(&self.frame);
        rules.sort_unstable();
        Glow { states, by_epsilon, rules, verdict: (self.is_at_end() && self.frame.step > 0).then(|| run.verdict()) }
    }

    /// The budget that [`Self::go_on`] would use, if the run was cut short and nothing is working on it.
    pub fn next_budget(&self) -> Option<u64> {
        let is_cut_short = *self.decisive.as_ref()?.outcome() == Outcome::Undecided(Limit::Budget);
        let budget = match self.work {
            Work::Running { .. } => return None,
            Work::Done => self.max_steps.saturating_mul(10).max(Budget::default().max_steps()),
            Work::Cancelled | Work::Failed => self.max_steps,
        };
        is_cut_short.then_some(budget)
    }

    pub fn go_on(&mut self) {
        let Some(max_steps) = self.next_budget() else { return };
        self.max_steps = max_steps;
        let (own, task) = (self.own.clone(), Task::Run { word: self.input.clone(), budget: Budget::steps(max_steps) });
        let job = Job::start(&self.machine, &task, move |reply| own.update(|session| session.hear(reply)));
        self.work = job.map_or(Work::Failed, |job| Work::Running { progress: 0, _job: job });
        if self.is_at_end() && self.max_steps > Budget::default().max_steps() {
            self.playback.seek(Playback::END);
        }
    }

    fn hear(&mut self, reply: Reply) {
        match (reply, &mut self.work) {
            (Reply::Progress(done), Work::Running { progress, .. }) => *progress = done,
            (Reply::Ran(record), _) => {
                self.decisive = self.trial.as_ref().map(|trial| Shared(trial.replay(record).into()));
                self.work = Work::Done;
                self.refresh();
            }
            _ => self.work = Work::Failed,
        }
    }

    /// How far along the worker is, and of how much.
    pub fn progress(&self) -> Option<(u64, u64)> {
        let Work::Running { progress, .. } = self.work else { return None };
        Some((progress, if self.machine.kind.has_tape() { self.max_steps } else { self.frame.input.extent.end as u64 }))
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

    pub fn seek(&mut self, step: u64) {
        self.control(|playback, _| playback.seek(step));
    }

    pub fn step_by(&mut self, steps: i64) {
        self.control(|playback, run| playback.step_by(run, steps));
    }

    /// Shows the end of a branch of the user's choosing.
    pub fn follow(&mut self, branch: &Branch) {
        let is_decisive = |run: &Shared<Run>| !run.shows_sets() && run.branch(branch.rules.len()) == *branch;
        let own_branch = self.trial.as_ref().filter(|_| !self.decisive.as_ref().is_some_and(is_decisive));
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

    pub fn stop_choosing(&mut self) {
        self.chosen = None;
        self.seek(0);
    }

    fn refresh(&mut self) {
        self.frame = Rc::new(self.run().map(|run| run.frame(self.playback.step(run), RADIUS)).unwrap_or_default());
        let own = self.own.clone();
        let tick = |session: &mut Self| {
            let breakpoints = session.breakpoints.clone();
            session.control(|playback, run| playback.tick(run, &breakpoints));
        };
        self.timer = self.playback.delay().map(|delay| Timeout::new(delay, move || own.update(tick)));
    }
}
