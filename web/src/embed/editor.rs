//! An editor, a lesson or an exercise inside someone's page. It has no library and stores nothing:
//! the page hears of each change.

use std::cell::{Cell, RefCell};

use deltastar_editor::{CheckResult, Cue, DeckEditor, Open, Playback, RunPlayer};
use deltastar_formats::{Document, TypedText};
use deltastar_grading::Judgement;
use js_sys::{Function, Object, Reflect};
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::element::{Embed, object, or_null};
use super::face::{Face, Status};
use super::lazy_routes::LAZY_MODULE;
use super::machine::{self, EmbeddedMachine};
use super::options::{Mode, Options};
use super::text::{self, EmbeddedText};
use crate::platform::programs;
use crate::platform::store::{Store, Subscription};
use crate::state::shell::Presentation;
use crate::state::workspace::Workspace;
use crate::state::{incoming, keys, lazy_module};

pub const EDITOR_STYLES: &str = concat!(
    include_str!("../../styles/frame.css"),
    include_str!("../../styles/canvas.css"),
    include_str!("../../styles/views.css"),
    include_str!("../../styles/lesson.css"),
    include_str!("../../styles/exercise.css"),
);

/// Draws the document in `root`. `changed` is called whenever its status may have changed: with
/// `true` after an edit, and with a second argument after the check of an exercise.
pub fn mount_editor(
    root: Element,
    bytes: &[u8],
    raw_options: &Object,
    changed: Function,
) -> Result<Embed, String> {
    let options = Options::read(bytes, raw_options)?;
    programs::set_loader(
        Reflect::get(raw_options, &"loadWorkerProgram".into()).unwrap_or_default(),
    );
    lazy_module::provide(&LAZY_MODULE);
    let document = match TypedText::read(&options.source) {
        Some(text) => Document::Draft(text),
        None => options.drawn_document()?,
    };
    let open = Open::new(document, options.slide, options.notation);
    let workspace = Workspace::for_embed(root.clone(), open);

    let mut embed = if workspace.is_drawing() {
        mount_machine(&workspace, &options, &changed)
    } else {
        mount_text(&workspace, &options, &changed)
    };
    embed.keep((LAZY_MODULE.drive)(&workspace.open));
    embed.keep(keys::attach(&workspace, &root));
    embed.keep(report_edits(&workspace.open, changed.clone()));
    embed.keep(report_checks(&workspace.open, changed));
    Ok(embed)
}

fn mount_machine(workspace: &Workspace, options: &Options, changed: &Function) -> Embed {
    let root = workspace.root.clone();
    let app_url = options.app_url.clone().into();
    let props = machine::Props { workspace: workspace.clone(), app_url };
    let mut embed = Embed::mount::<EmbeddedMachine>(root, props, workspace.clone(), options);
    embed.report_changes(&workspace.run_player, changed);
    embed.keep(incoming::attach_clipboard(workspace, &workspace.root));
    embed
}

fn mount_text(workspace: &Workspace, options: &Options, changed: &Function) -> Embed {
    let is_exercise = workspace.assignment.read().is_some();
    let mode = if is_exercise { Some(Mode::Editor) } else { options.mode };
    let first_step = match mode {
        Some(Mode::Figure | Mode::Editor) => Playback::END,
        Some(Mode::Player) | None => 0,
    };
    workspace.cue(Cue::Seek(first_step));

    let root = workspace.root.clone();
    let app_url = options.app_url.clone().into();
    let props = text::Props { workspace: workspace.clone(), mode, app_url };
    let mut embed = Embed::mount::<EmbeddedText>(root, props, workspace.clone(), options);
    embed.report_changes(&workspace.open, changed);
    embed
}

/// The document that is edited, and the word that is tried on it.
struct Seen {
    document: Option<Document>,
    input: String,
}

impl Seen {
    fn of(open: &Open) -> Self {
        Self { document: open.editing().map(|editing| editing.document()), input: open.input() }
    }
}

fn report_edits(open: &Store<Open>, changed: Function) -> Subscription {
    let watched = open.clone();
    let seen = RefCell::new(Seen::of(&open.read()));
    open.subscribe(move || {
        let now = Seen::of(&watched.read());
        // Trying another word is no edit.
        let is_edit = now.document != seen.borrow().document && now.input == seen.borrow().input;
        seen.replace(now);
        if is_edit {
            _ = changed.call1(&JsValue::NULL, &true.into());
        }
    })
}

fn report_checks(open: &Store<Open>, changed: Function) -> Subscription {
    let watched = open.clone();
    let reported = Cell::new(0);
    open.subscribe(move || {
        let detail = watched.read().assignment().and_then(|assignment| {
            let is_new = reported.replace(assignment.check_count()) != assignment.check_count();
            assignment.last_check().filter(|_| is_new).map(detail_of)
        });
        if let Some(detail) = detail {
            _ = changed.call2(&JsValue::NULL, &false.into(), &detail);
        }
    })
}

/// Returns the detail of the element's event for a check.
fn detail_of(check: &CheckResult) -> Object {
    let judgement = check.judgement.as_ref().ok();
    let counterexample = judgement.and_then(Judgement::counterexample);
    object(&[
        ("correct", judgement.is_some_and(Judgement::is_correct).into()),
        ("score", judgement.map_or(0, |judgement| judgement.score).into()),
        ("exact", judgement.is_some_and(|judgement| judgement.is_exact).into()),
        ("word", or_null(counterexample.map(|mistake| &mistake.word))),
        ("error", or_null(check.judgement.as_ref().err().map(|failure| &failure.message))),
        ("answer", check.answer.print().into()),
    ])
}

/// Returns the run on screen, which while presenting is the slideshow's.
fn shown_run(workspace: &Workspace) -> Store<RunPlayer> {
    match &workspace.shell.read().presentation {
        Some(Presentation::Slideshow(slideshow)) => slideshow.read().run_player.clone(),
        Some(Presentation::Lesson) | None => workspace.run_player.clone(),
    }
}

impl Face for Workspace {
    fn status(&self) -> Status {
        let open = self.open.read();
        let Some(lesson) = open.lesson() else {
            let slide_count = open.deck().map_or(1, DeckEditor::slide_count);
            return Status::of_run(&shown_run(self).read(), open.slide(), slide_count);
        };
        Status {
            input: open.input(),
            step: lesson.step() as u64,
            last_step: lesson.is_settled().then(|| lesson.last_step() as u64),
            is_playing: lesson.playback().is_playing(),
            verdict: lesson.ending().map(|ending| ending.verdict),
            explanation: lesson.ending().map(|ending| ending.grounds.to_string()),
            output: None,
            slide: 0,
            slide_count: 1,
        }
    }

    fn set_input(&self, word: &str) {
        Workspace::set_input(self, word);
    }

    fn cue(&self, cue: Cue) {
        if self.is_drawing() {
            shown_run(self).update(|player| player.cue(cue));
        } else {
            Workspace::cue(self, cue);
        }
    }

    fn go_to_slide(&self, slide: usize) {
        self.change_deck(|deck| deck.go_to(slide));
    }

    fn present(&self) {
        self.start_presenting();
    }

    fn edited_source(&self) -> Option<String> {
        Some(self.open.read().on_screen().print())
    }

    fn is_busy(&self) -> bool {
        let open = self.open.read();
        match open.text() {
            Some(editor) => editor.is_busy(),
            None => open.lesson().is_some_and(|lesson| !lesson.is_settled()),
        }
    }
}
