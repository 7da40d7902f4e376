//! Exercises in the workbench. The answer is the document in the editor or on the desk, and the exercise stands over it.

use deltastar_core::Kind;
use deltastar_formats::{DocumentKind, Role, Setting, TypedText};
use deltastar_formats::{ExerciseTerms, MachineDocument};
use deltastar_grading::Judgement;

use super::shell::Sheet;
use super::work::Work;
use super::workspace::Workspace;
use crate::platform::store::Store;
use crate::platform::worker_client::{Job, WorkerClient};
use crate::workers::grading::JudgeAttempt;

#[derive(Default)]
pub struct OpenExercise {
    /// Without the attempt. `None` while no exercise is open.
    pub script: Option<TypedText>,
    /// The answer that was last checked, and how it fared.
    pub checked: Option<(Work, Result<Judgement, String>)>,
    pub checking: Option<Job>,
    /// How many checks have ended, for a host page to hear of each.
    pub checks: usize,
    pub hints_shown: usize,
    pub shows_place: bool,
}

/// What a student finds before the first edit.
pub fn start_of(exercise: &TypedText) -> Work {
    let wanted = ExerciseTerms::read(exercise).answer.unwrap_or(DocumentKind::Dfa);
    exercise.document(Role::Start).and_then(answer_in).unwrap_or_else(|| match wanted {
        DocumentKind::Expression => {
            Work::Typed(TypedText::new(DocumentKind::Expression, "expression: ε\n"))
        }
        DocumentKind::Grammar => Work::Typed(TypedText::new(DocumentKind::Grammar, "S -> ε\n")),
        _ => {
            let mut document = MachineDocument::new(wanted.machine_kind().unwrap_or(Kind::Dfa));
            // What a Turing machine reads would give away its working symbols.
            let solution = exercise
                .document(Role::Solution)
                .and_then(|source| deltastar_formats::read(source).ok())
                .filter(|own| !own.document.machine.kind.has_tape());
            document.machine_mut().declared_alphabet =
                solution.map(|own| own.document.machine.input_alphabet()).unwrap_or_default();
            document.into()
        }
    })
}

pub fn answer_in(source: &str) -> Option<Work> {
    Work::read(source).ok().map(|own| own.0).filter(Work::can_be_an_answer)
}

/// The exercise without its attempt, and the answer to go on with. An attempt that cannot be read stays in the file.
pub fn take_apart(mut exercise: TypedText) -> (TypedText, Work) {
    let attempt =
        exercise.document(Role::Attempt).map(|source| (answer_in(source), source.to_owned()));
    exercise.set_document(Role::Attempt, None);
    if let Some((None, source)) = &attempt {
        exercise.set_document(Role::UnreadableAttempt, Some(source));
    }
    let answer = attempt.and_then(|own| own.0).unwrap_or_else(|| start_of(&exercise));
    (exercise, answer)
}

/// As a student should get it.
pub fn untouched(exercise: &TypedText) -> TypedText {
    let mut copy = exercise.clone();
    copy.set_document(Role::Attempt, None);
    copy.set(Setting::Solved, "");
    copy
}

impl Workspace {
    pub fn exercise(&self) -> Option<TypedText> {
        self.open_exercise.read().script.clone()
    }

    pub fn check_answer(&self) {
        self.show(self.view());
        let (Work::Typed(whole), answer, store) =
            (self.work(), self.answer(), self.open_exercise.clone())
        else {
            return;
        };
        // Otherwise the last version without an error would be judged.
        if self.editor.read().broken_source().is_some()
            || !self.text_editor.read().problems.is_empty() && !self.text_editor.read().is_reading()
        {
            let refusal = Err("The text has an error. Mend it, and check again.".to_owned());
            return store.update(|own| {
                (own.checked, own.checking, own.checks) =
                    (Some((answer, refusal)), None, own.checks + 1)
            });
        }
        let own = store.downgrade();
        let request = JudgeAttempt { exercise: whole.as_str().to_owned() };
        let job = WorkerClient::start(request, move |result| {
            let result = result.map_err(|error| error.to_string());
            own.update(|open_exercise| {
                if result.as_ref().is_ok_and(Judgement::is_correct) {
                    open_exercise
                        .script
                        .iter_mut()
                        .for_each(|script| script.set(Setting::Solved, "yes"));
                }
                (open_exercise.checked, open_exercise.checking) =
                    (Some((answer.clone(), result)), None);
                (open_exercise.checks, open_exercise.shows_place) =
                    (open_exercise.checks + 1, false);
            });
        });
        store.update(|open_exercise| open_exercise.checking = Some(job));
    }

    /// Puts another answer in place of the one on screen, which a notice offers back.
    pub fn replace_answer(&self, answer: Work) {
        let earlier = self.answer();
        self.show_answer(answer, 0);
        self.shell.update(|shell| shell.picking = None);
        let go_back = self.on(move |workspace, ()| workspace.show_answer(earlier.clone(), 0));
        self.tell(super::shell::Notice {
            offer: Some(("Bring back the earlier one", go_back)),
            ..super::shell::Notice::info("The answer is replaced.")
        });
    }

    pub fn start_grading(&self) {
        let exercise =
            self.exercise().map_or_else(|| self.subject(), |script| untouched(&script).saved());
        self.grader.update(|grader| grader.judge_by(exercise));
        self.open_sheet(Some(Sheet::Grade)).emit(());
    }
}

/// Calls the host page with the result of each check.
pub fn report_results(
    store: &Store<OpenExercise>,
    changed: js_sys::Function,
) -> crate::platform::store::Subscription {
    let (own, heard) = (store.clone(), std::cell::Cell::new(0));
    store.subscribe(move || {
        let open_exercise = own.read();
        let Some((answer, result)) = open_exercise
            .checked
            .as_ref()
            .filter(|_| heard.replace(open_exercise.checks) != open_exercise.checks)
        else {
            return;
        };
        let (judgement, detail) = (result.as_ref().ok(), js_sys::Object::new());
        let text = |text: Option<&String>| text.map_or(wasm_bindgen::JsValue::NULL, Into::into);
        let fields = [
            ("correct", judgement.is_some_and(Judgement::is_correct).into()),
            ("score", judgement.map_or(0, |own| own.score).into()),
            ("exact", judgement.is_some_and(|own| own.is_exact).into()),
            ("word", text(judgement.and_then(Judgement::counterexample).map(|own| &own.word))),
            ("error", text(result.as_ref().err())),
            ("answer", answer.print().into()),
        ];
        fields
            .iter()
            .for_each(|(name, value)| _ = js_sys::Reflect::set(&detail, &(*name).into(), value));
        _ = changed.call2(&wasm_bindgen::JsValue::NULL, &false.into(), &detail);
    })
}
