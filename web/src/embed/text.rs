//! A lesson or a script inside someone's page.

use deltastar_formats::DocumentKind;
use std::cell::RefCell;

use js_sys::Function;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{Embed, Face, Opening};
use crate::app::keys;
use crate::app::top_bar::History;
use crate::platform::store::{Store, use_part};
use crate::screens::exercise::bar::ExerciseBar;
use crate::screens::lesson::Panels;
use crate::screens::lesson::screen::LessonScreen;
use crate::screens::machine::run::Cue;
use crate::screens::present::{Presenter, open_link};
use crate::screens::text::view::{TextDock, TextStage};
use crate::state::lesson_player::LessonPlayer;
use crate::state::open_exercise::report_results;
use crate::state::run_player::RunPlayer;
use crate::state::work::Work;
use crate::state::workspace::Workspace;
use crate::widgets::{button, element, prose};

struct TextFace {
    workspace: Workspace,
    lesson_player: Store<LessonPlayer>,
}

pub fn mount(workspace: Workspace, opening: &Opening, changed: Function) -> Embed {
    let lesson_player =
        workspace.lesson_player().unwrap_or_else(|| LessonPlayer::new(opening.notation));
    let mode = workspace
        .exercise()
        .map(|_| "editor".to_owned())
        .or(opening.mode.clone())
        .unwrap_or_default();
    // A player starts at the start, and a figure or an editor at the answer.
    workspace.cue(Cue::Seek(if matches!(&*mode, "figure" | "editor") { u64::MAX } else { 0 }));
    let props = Props {
        workspace: workspace.clone(),
        lesson_player: lesson_player.clone(),
        mode,
        app_url: opening.app_url.clone().into(),
    };
    let face = TextFace { workspace: workspace.clone(), lesson_player: lesson_player.clone() };
    let mut embed =
        opening.mount::<EmbeddedText>(face, props, workspace.root.clone(), changed.clone());
    let (text_editor, seen, on_edit) =
        (workspace.text_editor.clone(), RefCell::new(workspace.answer()), changed.clone());
    embed.keep(workspace.text_editor.subscribe(move || {
        let Some(now) = text_editor.read().script.clone().map(Work::Typed) else { return };
        let before = seen.replace(now.clone());
        // Trying another word is no edit.
        _ = on_edit.call1(&JsValue::NULL, &(before != now && before.input() == now.input()).into());
    }));
    embed.keep((
        report_results(&workspace.open_exercise, changed.clone()),
        keys::attach(&workspace, &workspace.root),
    ));
    embed.keep(lesson_player.subscribe(move || _ = changed.call0(&JsValue::NULL)));
    embed
}

#[derive(PartialEq, Properties)]
struct Props {
    workspace: Workspace,
    lesson_player: Store<LessonPlayer>,
    mode: String,
    app_url: AttrValue,
}

#[component]
fn EmbeddedText(Props { workspace, lesson_player, mode, app_url }: &Props) -> Html {
    let (is_presenting, is_lesson) =
        use_part(&workspace.shell, |shell| (shell.presentation.is_some(), shell.lesson.is_some()));
    let (text, problem) = use_part(&workspace.text_editor, |text_editor| {
        (
            // The pictures of the other kinds show all that their text says.
            text_editor
                .sound
                .as_ref()
                .filter(|own| {
                    matches!(
                        own.0.kind(),
                        DocumentKind::Expression | DocumentKind::Grammar | DocumentKind::Functions
                    )
                })
                .map(|own| own.1.lines.clone()),
            text_editor.problems.first().map(ToString::to_string).or(text_editor.failure.clone()),
        )
    });
    if is_presenting {
        return html! { <Presenter<LessonPlayer> presentable={lesson_player.clone()} onleave={workspace.on(|workspace, ()| workspace.stop_presenting())}/> };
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
                {reading}<Panels lesson_player={lesson_player.clone()}/>
            } else if is_lesson {
                <LessonScreen workspace={workspace.clone()} lesson_player={lesson_player.clone()} app_url={app_url.clone()}/>
            } else {
                if mode == "editor" { <TextStage workspace={workspace.clone()}/> } else { {reading}<Panels lesson_player={lesson_player.clone()}/> }
                <TextDock workspace={workspace.clone()}/>
            }
        </div>
    }
}

impl Face for TextFace {
    fn run_player(&self) -> Store<RunPlayer> {
        self.workspace.run_player.clone()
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
        self.lesson_player.read().is_playing()
    }

    fn is_busy(&self) -> bool {
        let text_editor = self.workspace.text_editor.read();
        text_editor.is_reading()
            || (!self.lesson_player.read().is_settled()
                && text_editor.problems.is_empty()
                && text_editor.failure.is_none())
    }

    fn status(&self) -> [JsValue; 6] {
        let lesson_player = self.lesson_player.read();
        [
            self.workspace.input().into(),
            (lesson_player.step() as u32).into(),
            if lesson_player.is_settled() {
                (lesson_player.last_step() as u32).into()
            } else {
                JsValue::NULL
            },
            lesson_player.ending().map_or(JsValue::NULL, |ending| ending.verdict.key().into()),
            lesson_player
                .ending()
                .map_or(JsValue::NULL, |ending| ending.grounds.to_string().into()),
            JsValue::NULL,
        ]
    }
}
