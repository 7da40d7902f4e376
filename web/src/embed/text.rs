//! The frame of an embedded lesson or typed document.

use deltastar_editor::{FileProblem, Open};
use deltastar_formats::DocumentKind;
use yew::prelude::*;

use super::options::Mode;
use crate::components::file_problems::file_problems;
use crate::components::lesson::Panels;
use crate::components::undo_buttons::UndoButtons;
use crate::platform::store::{use_part, use_watch};
use crate::screens::exercise::ExerciseBar;
use crate::screens::lesson::LessonScreen;
use crate::screens::present::{open_link, presenter};
use crate::screens::text::{TextDock, TextStage};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{button, element, prose};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    /// Without one it is a player.
    pub mode: Option<Mode>,
    pub app_url: AttrValue,
}

#[component]
pub fn EmbeddedText(Props { workspace, mode, app_url }: &Props) -> Html {
    let presentation = use_part(&workspace.shell, |shell| shell.presentation.clone());
    let is_lesson = use_part(&workspace.open, Open::is_lesson);
    let title = use_part(&workspace.open, Open::title);
    if let Some(presentation) = presentation {
        return presenter(workspace, presentation);
    }

    let class = classes!("embedded-script", mode.map(Mode::key));
    let mode = mode.unwrap_or(Mode::Player);
    let label = if title.is_empty() { "Lesson".to_owned() } else { title.clone() };
    let present = workspace.on(|workspace, _| workspace.start_presenting());
    let linked = workspace.clone();
    let props = WorkspaceProps { workspace: workspace.clone() };
    let figure = html! {
        <>
            <Reading ..props.clone()/>
            <Panels lesson_player={workspace.lesson_player.clone()}/>
        </>
    };
    let content = match mode {
        Mode::Figure => figure,
        Mode::Player | Mode::Editor if is_lesson => {
            html! { <LessonScreen workspace={workspace.clone()} app_url={app_url.clone()}/> }
        }
        Mode::Player => html! { <>{figure}<TextDock ..props.clone()/></> },
        Mode::Editor => html! { <><TextStage ..props.clone()/><TextDock ..props.clone()/></> },
    };
    html! {
        <div {class} role="group" aria-label={label} tabindex="0">
            <div class="links">
                {element("strong", "", title)}
                if mode == Mode::Editor && !is_lesson {
                    <UndoButtons open={workspace.open.clone()}/>
                }
                if mode != Mode::Figure {
                    {button("link", "Present", present)}
                }
                {open_link(app_url.clone(), move || linked.link())}
            </div>
            <ExerciseBar ..props/>
            {content}
        </div>
    }
}

/// Shows the document typeset, with what the reader says about it, where it cannot be edited.
#[component]
fn Reading(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.open);
    let open = workspace.open.read();
    let Some(editor) = open.text() else {
        let problems = open.lesson().into_iter().flat_map(|lesson| lesson.problems());
        return element("div", "lines", file_problems(problems));
    };
    let lines = match editor.last_sound() {
        Some(sound) if needs_its_text(sound.text.kind()) => sound.summary.lines.as_slice(),
        _ => &[],
    };
    let lines = lines.iter().map(|line| element("div", "", prose(line)));
    let failure = editor.failure().map(|failure| failure.message.clone());
    let error = editor.errors().first().map(ToString::to_string).or(failure);
    let warnings = editor.warnings().iter().map(|warning| FileProblem::new(editor.text(), warning));
    html! {
        <div class="lines">
            {Html::from_iter(lines)}
            if let Some(error) = error {
                <p class="error" role="alert">{error}</p>
            }
            {file_problems(&Vec::from_iter(warnings))}
        </div>
    }
}

/// The pictures of the other kinds show all that their text says.
fn needs_its_text(kind: DocumentKind) -> bool {
    matches!(kind, DocumentKind::Expression | DocumentKind::Grammar | DocumentKind::Functions)
}
