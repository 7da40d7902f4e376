//! A lesson or a script inside someone's page.

use deltastar_formats::DocumentKind;
use std::cell::RefCell;

use js_sys::Function;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::exercise::{ExerciseBar, report_results};
use super::lessons::LessonScreen;
use super::top_bar::History;
use super::work::Work;
use super::{Workspace, keys};
use crate::desk::{DeskDock, DeskStage};
use crate::embed::{Embed, Face, Opening};
use crate::lesson::{Boards, Lecture};
use crate::run::{Cue, Session};
use crate::show::{Presenter, open_link};
use crate::store::{Store, use_part};
use crate::widgets::{button, element, prose};

struct ScriptFace {
    workspace: Workspace,
    lecture: Store<Lecture>,
}

pub fn mount(workspace: Workspace, opening: &Opening, changed: Function) -> Embed {
    let lecture = workspace.lecture().unwrap_or_else(|| Lecture::new(opening.notation));
    let mode = workspace
        .exercise()
        .map(|_| "editor".to_owned())
        .or(opening.mode.clone())
        .unwrap_or_default();
    // A player starts at the start, and a figure or an editor at the answer.
    workspace.cue(Cue::Seek(if matches!(&*mode, "figure" | "editor") { u64::MAX } else { 0 }));
    let props = Props {
        workspace: workspace.clone(),
        lecture: lecture.clone(),
        mode,
        app_url: opening.app_url.clone().into(),
    };
    let face = ScriptFace { workspace: workspace.clone(), lecture: lecture.clone() };
    let mut embed =
        opening.mount::<EmbeddedScript>(face, props, workspace.root.clone(), changed.clone());
    let (desk, seen, on_edit) =
        (workspace.desk.clone(), RefCell::new(workspace.answer()), changed.clone());
    embed.keep(workspace.desk.subscribe(move || {
        let Some(now) = desk.read().script.clone().map(Work::Typed) else { return };
        let before = seen.replace(now.clone());
        // Trying another word is no edit.
        _ = on_edit.call1(&JsValue::NULL, &(before != now && before.input() == now.input()).into());
    }));
    embed.keep((
        report_results(&workspace.assignment, changed.clone()),
        keys::attach(&workspace, &workspace.root),
    ));
    embed.keep(lecture.subscribe(move || _ = changed.call0(&JsValue::NULL)));
    embed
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
            // The pictures of the other kinds show all that their text says.
            desk.sound
                .as_ref()
                .filter(|own| {
                    matches!(
                        own.0.kind(),
                        DocumentKind::Expression | DocumentKind::Grammar | DocumentKind::Functions
                    )
                })
                .map(|own| own.1.lines.clone()),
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

impl Face for ScriptFace {
    fn session(&self) -> Store<Session> {
        self.workspace.session.clone()
    }

    fn set_input(&self, word: &str) {
        self.workspace.set_input(word);
    }

    fn edited_source(&self) -> Option<String> {
        Some(self.workspace.front().print())
    }

    fn slide(&self) -> (usize, usize) {
        (0, 1)
    }

    fn go_to_slide(&self, _only: usize) {}

    fn present(&self) {
        self.workspace.start_presenting();
    }

    fn cue(&self, cue: Cue) {
        self.workspace.cue(cue);
    }

    fn is_playing(&self) -> bool {
        self.lecture.read().is_playing()
    }

    fn is_busy(&self) -> bool {
        let desk = self.workspace.desk.read();
        desk.is_reading()
            || (!self.lecture.read().is_settled()
                && desk.problems.is_empty()
                && desk.failure.is_none())
    }

    fn status(&self) -> [JsValue; 6] {
        let lecture = self.lecture.read();
        [
            self.workspace.input().into(),
            (lecture.step() as u32).into(),
            if lecture.is_settled() { (lecture.last_step() as u32).into() } else { JsValue::NULL },
            lecture.ending().map_or(JsValue::NULL, |ending| ending.verdict.key().into()),
            lecture.ending().map_or(JsValue::NULL, |ending| ending.grounds.to_string().into()),
            JsValue::NULL,
        ]
    }
}
