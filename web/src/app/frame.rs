//! Chooses the screens for what is open.

use deltastar_core::Kind;
use deltastar_editor::{DocumentEditor, Open};
use gloo::utils::window;
use yew::prelude::*;

use super::navigation;
use super::top_bar::TopBar;
use crate::platform::dom::{keep_up_with_input, listen, use_size};
use crate::platform::store::{use_part, use_watch};
use crate::screens::library::status::LoadingNotice;
use crate::screens::machine::panels::Side;
use crate::screens::machine::workbench;
use crate::state::lazy_module::use_lazy_module;
use crate::state::routes::Screen;
use crate::state::shell::{Notice, Panel, Sheet};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{bookmark, incoming, keys, links};
use crate::widgets::{Icon, button, element, icon_button};

/// Below this width in pixels, the styles put the side under the document.
const NARROW_WIDTH: f64 = 820.0;

/// All that the choice of screens depends on.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Lesson,
    Editor { bar: Option<Bar>, stage: Stage },
}

/// What stands over the editor.
#[derive(Clone, Copy, PartialEq)]
enum Bar {
    Deck,
    Exercise,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Machine {
        has_stack: bool,
    },
    Text,
    /// A typed document that has no tests, and so no side.
    Lab,
}

impl Layout {
    fn of(open: &Open) -> Self {
        let (bar, editing) = match open {
            Open::Lesson { .. } => return Self::Lesson,
            Open::Exercise { answer, .. } => (Some(Bar::Exercise), answer),
            Open::Document(deck @ DocumentEditor::Deck(_)) => (Some(Bar::Deck), deck),
            Open::Document(editing) => (None, editing),
        };
        let stage = match editing.machine() {
            Some(editor) => {
                Stage::Machine { has_stack: editor.document().machine.kind == Kind::Pda }
            }
            None if editing.kind().is_lab() => Stage::Lab,
            None => Stage::Text,
        };
        Self::Editor { bar, stage }
    }
}

#[component]
pub fn App(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    use_effect_with(workspace.clone(), |workspace| {
        let listeners = attach_listeners(workspace);
        move || drop(listeners)
    });
    let module = use_lazy_module();
    use_memo(module.is_some(), |_| module.map(|module| (module.drive)(&workspace.open)));

    let layout = use_part(&workspace.open, Layout::of);
    let presentation = use_part(&workspace.shell, |shell| shell.presentation.clone());
    // The editor is drawn from these.
    use_part(&workspace.shell, |shell| (shell.view, shell.panel, shell.is_wide));
    let node = use_node_ref();
    let is_narrow = use_size(&node).is_some_and(|size| size.x < NARROW_WIDTH);

    let content = if let Some(presentation) = presentation {
        element("main", "", workspace.lazy_screen(Screen::Presenter(presentation)))
    } else {
        let main = match layout {
            Layout::Lesson => element("main", "teaching", workspace.lazy_screen(Screen::Lesson)),
            Layout::Editor { bar, stage } => editor(workspace, bar, stage, is_narrow),
        };
        html! { <div class="workbench"><TopBar ..props.clone()/>{main}</div> }
    };
    html! {
        <div ref={node}>
            {content}
            {incoming::picker(workspace)}
            <Overlays ..props.clone()/>
        </div>
    }
}

/// They listen for as long as the result is kept.
fn attach_listeners(workspace: &Workspace) -> impl Sized + use<> {
    let open_link = workspace.on(|workspace, ()| _ = links::open_address(workspace));
    (
        listen(&window(), "hashchange", move |_: &Event| open_link.emit(())),
        keys::attach(workspace, &window()),
        incoming::attach(workspace),
        bookmark::attach(workspace),
        navigation::attach(workspace),
        keep_up_with_input(&window()),
    )
}

fn editor(workspace: &Workspace, bar: Option<Bar>, stage: Stage, is_narrow: bool) -> Html {
    let shell = workspace.shell.read();
    let class = match stage {
        Stage::Machine { .. } if shell.panel == Panel::Tree && shell.is_wide => Some("wide-side"),
        Stage::Machine { .. } | Stage::Text => None,
        Stage::Lab => Some("lab"),
    };
    // On a phone the side is below the fold, so the stack joins the dock.
    let has_stack = stage == Stage::Machine { has_stack: true };
    html! {
        <>
            if bar == Some(Bar::Deck) {
                {workspace.lazy_screen(Screen::DeckBar)}
            }
            if bar == Some(Bar::Exercise) {
                {workspace.lazy_screen(Screen::ExerciseBar)}
            }
            <main {class}>
                if matches!(stage, Stage::Machine { .. }) {
                    {workbench::stage(workspace, shell.view)}
                    {workbench::dock(workspace, has_stack && is_narrow)}
                } else {
                    {workspace.lazy_screen(Screen::TextEditor)}
                }
                if stage != Stage::Lab {
                    <Side workspace={workspace.clone()} has_stack={has_stack && !is_narrow}/>
                }
            </main>
        </>
    }
}

/// Draws the open dialog and the latest notice.
#[component]
fn Overlays(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    use_watch(&workspace.shell);
    let shell = workspace.shell.read();
    html! {
        <>
            if let Some(sheet) = shell.sheet {
                {workspace.lazy_screen(Screen::Sheet(sheet))}
            }
            if let Some(notice) = &shell.notice {
                {notice_view(workspace, notice)}
            }
            <LoadingNotice ..props.clone()/>
            // The grading dialog takes files itself.
            if shell.is_dropping && shell.sheet != Some(Sheet::Grade) {
                {element("div", "drop-zone", "Drop the file to open it")}
            }
        </>
    }
}

fn notice_view(workspace: &Workspace, notice: &Notice) -> Html {
    let icon = if notice.is_error { Icon::WARNING } else { Icon::INFO };
    let details = notice.details.iter().map(|detail| element("p", "", detail.clone()));
    let dismiss = workspace.shell.on(|shell, _| shell.notice = None);
    html! {
        <div class={classes!("notice", notice.is_error.then_some("failure"))} role="alert">
            {icon.view()}
            <div>
                <strong>{notice.headline.clone()}</strong>
                {Html::from_iter(details)}
                if let Some((label, accept)) = &notice.offer {
                    {button("", *label, accept.reform(|_| ()))}
                }
            </div>
            {icon_button("quiet", Icon::CROSS, "Dismiss", dismiss)}
        </div>
    }
}
