//! A lesson being watched: its file, what the tutor made of it, and where the user is in it.

use deltastar_core::describe::{Notation, Prose};
use deltastar_editor::SPEEDS;
use deltastar_formats::{DocumentKind, LessonId, Problem, Setting, TypedText};
use deltastar_formats::{Keyword, Link};
use deltastar_lessons::{Ending, Entry, Lesson, Offer, Question, Step};
use deltastar_lessons::{OfferTarget, Profile};
use gloo::timers::callback::Timeout;
use yew::Callback;

use super::run_player::Reveal;
use crate::platform::store::{Shared, Store, WeakStore};
use crate::platform::worker_client::{Job, JobResult, WorkerClient};
use crate::screens::machine::run::Cue;
use crate::workers::teaching::{CheckAnswer, LessonFile, LessonProgress, TaughtLesson, Teach};

/// A sentence takes longer to read than a move to watch.
const SLOWER: u32 = 3;

pub struct LessonPlayer {
    own: WeakStore<Self>,
    pub script: TypedText,
    pub notation: Notation,
    /// Stands over it while it is presented.
    pub caption: String,
    /// Takes the offers that change the document which it stands beside.
    pub edit_subject: Option<Callback<Offer>>,
    /// What the subject is, as far as that is known.
    pub class: Option<Profile>,
    /// The last one stays on show while the next is worked out.
    pub lesson: Option<Shared<Lesson>>,
    pub state: State,
    /// The doubts of the reader about the lesson's file.
    pub warnings: Vec<Problem>,
    /// It may be past the end, and then stays there however the lesson changes.
    wanted_step: usize,
    pub speed: usize,
    player: Option<Timeout>,
    pub is_practice: bool,
    pub reveal: Reveal,
    pub feedback: Option<Result<(), Prose>>,
    checking: Option<Job>,
}

pub enum State {
    Working {
        progress: Option<(usize, String)>,
        _job: Job,
    },
    /// Its subject has changed, and the new one has not come yet.
    Outdated,
    Done,
    Cancelled,
    Refused(String),
}

impl LessonPlayer {
    /// It does nothing until it is given a lesson to [`Self::load`].
    pub fn new(notation: Notation) -> Store<Self> {
        Store::cyclic(|own| Self {
            own,
            script: TypedText::new(DocumentKind::Lesson, ""),
            notation,
            caption: String::new(),
            edit_subject: None,
            class: None,
            lesson: None,
            state: State::Done,
            warnings: Vec::new(),
            wanted_step: 0,
            speed: 1,
            player: None,
            is_practice: false,
            reveal: Reveal::default(),
            feedback: None,
            checking: None,
        })
    }

    pub fn load(&mut self, script: TypedText, notation: Notation) {
        if (&self.script, self.notation) != (&script, notation)
            || matches!(self.state, State::Outdated)
        {
            (self.script, self.notation) = (script, notation);
            self.work_out();
        }
    }

    fn file(&self) -> LessonFile {
        LessonFile { source: self.script.as_str().to_owned(), notation: self.notation }
    }

    pub fn work_out(&mut self) {
        let for_progress = self.own.clone();
        let for_result = self.own.clone();
        let job = WorkerClient::start_with_progress(
            Teach(self.file()),
            move |progress| for_progress.update(|player| player.take_progress(progress)),
            move |result| for_result.update(|player| player.take_lesson(result)),
        );
        self.state = State::Working { progress: None, _job: job };
        self.checking = None;
        self.feedback = None;
    }

    fn take_progress(&mut self, LessonProgress { count, unit }: LessonProgress) {
        if let State::Working { progress, .. } = &mut self.state {
            *progress = Some((count, unit));
        }
    }

    fn take_lesson(&mut self, result: JobResult<Teach>) {
        match result {
            Ok(TaughtLesson { lesson, warnings }) => {
                self.lesson = Some(Shared(lesson.into()));
                self.warnings = warnings;
                self.state = State::Done;
            }
            Err(error) => {
                self.lesson = None;
                self.warnings.clear();
                self.state = State::Refused(error.to_string());
            }
        }
    }

    pub fn await_news(&mut self) {
        self.state = State::Outdated;
    }

    pub fn cancel(&mut self) {
        (self.lesson, self.state) = (None, State::Cancelled);
    }

    pub fn method(&self) -> Option<&'static Entry> {
        Some(Entry::find(LessonId::named(&self.script.value(Setting::Method))?, self.class))
    }

    pub fn is_settled(&self) -> bool {
        !matches!(self.state, State::Working { .. } | State::Outdated)
    }

    pub fn set(&mut self, key: Setting, value: &str) {
        let mut script = self.script.clone();
        match value {
            // Without the line, a lesson would take its subject's word.
            "" if key == Setting::Word => script.set_written(key, Some("")),
            _ => script.set(key, value),
        }
        self.load(script, self.notation);
    }

    /// Another role in a game starts at its first move, and another mode of a lab at its answer.
    pub fn choose(&mut self, key: Setting, value: &str) {
        self.set(key, value);
        match key {
            Setting::Role => self.seek(0),
            Setting::Mode => self.seek(usize::MAX),
            _ => {}
        }
    }

    pub fn taking(store: &Store<Self>) -> Callback<Offer> {
        let store = store.clone();
        Callback::from(move |offer: Offer| {
            let edit = store
                .read()
                .edit_subject
                .clone()
                .filter(|_| !matches!(offer.target, OfferTarget::Setting(_)));
            store.update(|lesson_player| {
                if edit.is_some() {
                    lesson_player.script.set(Setting::Picked, "")
                } else if let OfferTarget::Setting(setting) = offer.target {
                    lesson_player.set(setting, &offer.value)
                }
                lesson_player.seek(offer.step as usize);
            });
            edit.inspect(|edit| edit.emit(offer));
        })
    }

    pub fn last_step(&self) -> usize {
        self.lesson.as_ref().map_or(0, |lesson| lesson.steps.len() - 1)
    }

    pub fn step(&self) -> usize {
        self.wanted_step.min(self.last_step())
    }

    pub fn current(&self) -> Option<&Step> {
        self.lesson.as_ref()?.steps.get(self.step())
    }

    pub fn is_playing(&self) -> bool {
        self.player.is_some()
    }

    fn next_question(&self) -> Option<&Question> {
        self.lesson.as_ref()?.steps.get(self.step() + 1)?.question.as_ref()
    }

    pub fn has_questions(&self) -> bool {
        self.lesson.iter().flat_map(|lesson| &lesson.steps).any(|step| step.question.is_some())
    }

    /// The question that is up.
    pub fn question(&self) -> Option<&Question> {
        self.next_question().filter(|_| self.reveal.is_second_beat && self.is_settled())
    }

    /// Whether the class is being asked for a step that has no question of its own, or for the answer.
    pub fn is_holding_back(&self) -> bool {
        let Reveal { hides_verdict, is_second_beat, .. } = self.reveal;
        let has_ending = self.lesson.as_ref().is_some_and(|lesson| lesson.ending.is_some());
        if self.step() == self.last_step() {
            hides_verdict && has_ending && !is_second_beat
        } else {
            is_second_beat && self.next_question().is_none()
        }
    }

    pub fn ending(&self) -> Option<&Ending> {
        let is_due =
            self.step() == self.last_step() && self.is_settled() && !self.is_holding_back();
        self.lesson.as_ref()?.ending.as_ref().filter(|_| is_due)
    }

    fn seek(&mut self, step: usize) {
        (self.wanted_step, self.player, self.feedback, self.checking) = (step, None, None, None);
        self.reveal.is_second_beat = false;
    }

    pub fn cue(&mut self, cue: Cue) {
        let (step, last, is_second_beat) =
            (self.step(), self.last_step(), self.reveal.is_second_beat);
        let asks = self.reveal.asks_first || (self.is_practice && self.next_question().is_some());
        match cue {
            Cue::By(1)
                if !is_second_beat
                    && if step == last { self.reveal.hides_verdict } else { asks } =>
            {
                self.seek(step);
                self.reveal.is_second_beat = true;
            }
            Cue::By(1) if step == last => {}
            Cue::By(-1) if is_second_beat && step < last => self.seek(step),
            Cue::By(steps) => self.seek(step.saturating_add_signed(steps as isize).min(last)),
            Cue::Seek(step) => self.seek(usize::try_from(step).unwrap_or(usize::MAX)),
            Cue::Speed(speed) => self.speed = speed,
            Cue::Toggle if self.is_playing() => self.seek(step),
            Cue::Toggle => self.play_from(if step == last { 0 } else { step }),
        }
    }

    fn play_from(&mut self, step: usize) {
        self.seek(step);
        let own = self.own.clone();
        let tick = move || {
            own.update(|lesson_player| {
                lesson_player
                    .play_from(lesson_player.step() + usize::from(lesson_player.is_settled()))
            })
        };
        self.player = (step < self.last_step() || !self.is_settled())
            .then(|| Timeout::new(SPEEDS[self.speed].1 * SLOWER, tick));
    }

    /// Switching it on goes to the next question.
    pub fn toggle_practice(&mut self) {
        self.is_practice ^= true;
        self.seek(self.step());
        let Some(steps) =
            self.lesson.as_ref().map(|lesson| &lesson.steps).filter(|_| self.is_practice)
        else {
            return;
        };
        if let Some(asking) = (self.step() + 1..steps.len())
            .chain(1..steps.len())
            .find(|&step| steps[step].question.is_some())
        {
            self.seek(asking - 1);
            self.reveal.is_second_beat = true;
        }
    }

    pub fn answer(&mut self, answer: String) {
        let step = self.step() + 1;
        let request = CheckAnswer { file: self.file(), step, answer };
        let store = self.own.clone();
        self.feedback = None;
        self.checking = Some(WorkerClient::start(request, move |result| {
            let feedback = result.unwrap_or_else(|error| Err(error.to_string().into()));
            store.update(|player| {
                if feedback.is_ok() {
                    player.seek(step);
                }
                player.feedback = Some(feedback);
            });
        }));
    }

    /// A link to this step of `source`.
    pub fn link(&self, source: String) -> Link {
        let notation = Some(self.notation).filter(|own| *own != Notation::default());
        Link { source, step: self.step() as u64, notation, ..Link::default() }
    }
}
