//! A lesson, an expression or a grammar inside someone's page. The element calls it as it calls [`crate::embed::Embed`].

use std::any::Any;
use std::cell::RefCell;

use js_sys::{Function, Object, Reflect};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::exercise::{ExerciseBar, report_results};
use super::lessons::LessonScreen;
use super::top_bar::History;
use super::work::Work;
use super::{Workspace, keys};
use crate::desk::{DeskDock, DeskStage};
use crate::embed::{Mounted, Opening};
use crate::lesson::{Boards, Lecture};
use crate::run::Cue;
use crate::show::{Presenter, open_link};
use crate::store::{Store, use_part};
use crate::widgets::{button, element, prose};

#[wasm_bindgen]
pub struct ScriptEmbed {
    workspace: Workspace,
    lecture: Store<Lecture>,
    _kept: Box<dyn Any>,
}

pub fn mount(workspace: Workspace, opening: &Opening, changed: Function) -> ScriptEmbed {
    crate::browser::install_font();
    let root = workspace.root.clone();
    let lecture = workspace.lecture().unwrap_or_else(|| Lecture::new(opening.notation));
    let is_still = opening.mode.as_deref() == Some("figure");
    lecture.update(|lecture| lecture.cue(Cue::Seek(opening.step.unwrap_or(if is_still { u64::MAX } else { 0 }))));
    opening.input.as_deref().inspect(|word| workspace.set_input(word));
    let (desk, seen, on_edit) = (workspace.desk.clone(), RefCell::new(workspace.answer()), changed.clone());
    let edits = workspace.desk.subscribe(move || {
        let Some(now) = desk.read().script.clone().map(Work::Typed) else { return };
        let before = seen.replace(now.clone());
        // Trying another word is no edit.
        _ = on_edit.call1(&JsValue::NULL, &(before != now && before.input() == now.input()).into());
    });
    let results = report_results(&workspace.assignment, changed.clone());
    let steps = lecture.subscribe(move || _ = changed.call0(&JsValue::NULL));
    let props = Props {
        workspace: workspace.clone(),
        lecture: lecture.clone(),
        mode: workspace.exercise().map(|_| "editor".to_owned()).or(opening.mode.clone()).unwrap_or_default(),
        app_url: opening.app_url.clone().into(),
    };
    let listeners = (keys::attach(&workspace, &root), crate::browser::keep_up_with_input(&root));
    ScriptEmbed {
        workspace,
        lecture,
        _kept: Box::new((edits, results, steps, listeners, Mounted::<EmbeddedScript>::new(root, props))),
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    workspace: Workspace,
    lecture: Store<Lecture>,
    mode: String,
    app_url: AttrValue,
}

#[component]
fn EmbeddedScript(Props { workspace, lecture, mode, app_url }: &Props) -> Html {
    let (is_presenting, is_lesson) =
        use_part(&workspace.shell, |shell| (shell.podium.is_some(), shell.lesson.is_some()));
    let (text, problem) = use_part(&workspace.desk, |desk| {
        (
            desk.sound.as_ref().map(|sound| sound.1.lines.clone()),
            desk.problems.first().map(ToString::to_string).or(desk.failure.clone()),
        )
    });
    if is_presenting {
        return html! { <Presenter<Lecture> talk={lecture.clone()} onleave={workspace.on(|workspace, ()| workspace.stop_presenting())}/> };
    }
    let (own, title) = (workspace.clone(), workspace.front().title());
    let lines = text.into_iter().flatten().map(|line| element("div", "", prose(&line)));
    let reading = html! { <div class="lines">{lines.collect::<Html>()}{Html::from_iter(problem.map(|problem| html! { <p class="error" role="alert">{problem}</p> }))}</div> };
    html! {
        <div class={classes!("embedded-script", mode.clone())} role="group" aria-label={if title.is_empty() { "Lesson".to_owned() } else { title.clone() }} tabindex="0">
            <div class="links">
                {element("strong", "", title)}
                if mode == "editor" && !is_lesson { <History workspace={workspace.clone()}/> }
                if mode != "figure" { {button("link", "Present", workspace.on(|workspace, _| workspace.start_presenting()))} }
                {open_link(app_url.clone(), move || own.link())}
            </div>
            <ExerciseBar workspace={workspace.clone()}/>
            if mode == "figure" {
                {reading}<Boards lecture={lecture.clone()}/>
            } else if is_lesson {
                <LessonScreen workspace={workspace.clone()} lecture={lecture.clone()} app_url={app_url.clone()}/>
            } else {
                if mode == "editor" { <DeskStage workspace={workspace.clone()}/> } else { {reading}<Boards lecture={lecture.clone()}/> }
                <DeskDock workspace={workspace.clone()}/>
            }
        </div>
    }
}

#[wasm_bindgen]
impl ScriptEmbed {
    pub fn set_input(&self, word: &str) {
        self.workspace.set_input(word);
    }

    pub fn seek(&self, step: f64) {
        self.workspace.cue(Cue::Seek(step as u64));
    }

    pub fn set_playing(&self, wanted: bool) {
        if self.lecture.read().is_playing() != wanted {
            self.workspace.cue(Cue::Toggle);
        }
    }

    /// It is its only slide.
    pub fn go_to_slide(&self, _number: usize) {}

    pub fn present(&self) {
        self.workspace.start_presenting();
    }

    pub fn source(&self) -> String {
        self.workspace.front().print()
    }

    /// Whether its lesson is still being worked out.
    pub fn is_busy(&self) -> bool {
        self.workspace.desk.read().is_reading()
            || (!self.lecture.read().is_settled() && self.workspace.desk.read().problems.is_empty())
    }

    pub fn status(&self) -> Object {
        let (lecture, status) = (self.lecture.read(), Object::new());
        let fields: [(&str, JsValue); 9] = [
            ("input", self.workspace.input().into()),
            ("step", (lecture.step() as u32).into()),
            ("steps", if lecture.is_settled() { (lecture.last_step() as u32).into() } else { JsValue::NULL }),
            ("slide", 1.into()),
            ("slides", 1.into()),
            ("playing", lecture.is_playing().into()),
            ("verdict", lecture.ending().map_or(JsValue::NULL, |ending| ending.verdict.key().into())),
            ("explanation", lecture.ending().map_or(JsValue::NULL, |ending| ending.grounds.to_string().into())),
            ("output", JsValue::NULL),
        ];
        fields.iter().for_each(|(name, value)| _ = Reflect::set(&status, &(*name).into(), value));
        status
    }
}
