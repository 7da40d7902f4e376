//! The workbench: its frame, its state, and what surrounds the document.

mod chips;
mod clipboard;
mod commands;
mod converter;
mod deck_bar;
mod embedded;
mod embedded_script;
mod examples;
mod exercise;
mod export_sheet;
mod exports;
mod files;
mod help;
mod hints;
mod keeper;
mod keys;
mod lessons;
pub(crate) mod library;
mod navigation;
mod palette;
mod settings;
mod share;
mod shell;
pub(crate) mod storage;
mod top_bar;
mod work;
mod workbench;
mod workspace;

pub use embedded::{EDITOR_STYLES, mount_editor};
pub use exports::{download_text, export_trace};
use gloo::utils::{document, window};
pub use lessons::picture_tools;
pub use shell::{Panel, Sheet, View};
pub use workspace::{Workspace, WorkspaceProps};
use yew::prelude::*;

use crate::browser::{keep_up_with_input, listen, use_size};
use crate::desk::{DeskDock, DeskStage};
use crate::panels::Side;
use crate::store::{use_part, use_watch};
use crate::widgets::{Icon, button, element, icon_button};

/// In pixels, as in the styles.
const NARROW: f64 = 820.0;

/// Does nothing in a worker, or in someone's page: there this same program waits to be called.
pub fn start_app() {
    let Some(root) = web_sys::window().and_then(|_| document().get_element_by_id("deltastar-app")) else { return };
    yew::set_custom_panic_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        storage::note_crash();
        _ = document().get_element_by_id("crashed").map(|notice| notice.remove_attribute("hidden"));
    }));
    crate::browser::install_font();
    crate::tutor::set_loader(js_sys::Reflect::get(&window(), &"loadDeltastarTutor".into()).unwrap_or_default());
    let workspace = Workspace::new(root.clone(), settings::saved_notation(), false);
    keeper::reopen(&workspace);
    share::open_address(&workspace);
    yew::Renderer::<App>::with_root_and_props(root, WorkspaceProps { workspace }).render();
}

#[component]
fn App(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    let is_typed = use_part(&workspace.desk, |desk| desk.script.is_some());
    let is_lab =
        use_part(&workspace.desk, |desk| desk.script.as_ref().is_some_and(|script| crate::desk::is_lab(script.kind)));
    let (view, is_wide, podium, lesson) = use_part(&workspace.shell, |shell| {
        (shell.view, shell.panel == Panel::Tree && shell.is_wide, shell.podium.clone(), shell.lesson.clone())
    });
    use_effect_with(workspace.clone(), |workspace| {
        let own = workspace.clone();
        let on_link = listen(&window(), "hashchange", move |_: &Event| share::open_address(&own));
        let listeners = (
            keys::attach(workspace, &window()),
            files::attach(workspace),
            on_link,
            navigation::attach(workspace),
            keep_up_with_input(&window()),
        );
        move || drop(listeners)
    });
    let node = use_node_ref();
    // On a phone the side is below the fold, so the stack joins the dock.
    let is_narrow = use_size(&node).is_some_and(|size| size.x < NARROW);
    let has_stack = use_part(&workspace.session, |session| session.machine.kind == deltastar_core::Kind::Pda);
    let main = match lesson {
        Some(lecture) => {
            html! { <main class="teaching"><lessons::LessonScreen workspace={workspace.clone()} {lecture}/></main> }
        }
        None => html! {
            <>
                <deck_bar::DeckBar ..props.clone()/>
                <exercise::ExerciseBar ..props.clone()/>
                <main class={classes!((is_wide && !is_typed).then_some("wide-side"), is_lab.then_some("lab"))}>
                    if is_typed {
                        <DeskStage ..props.clone()/><DeskDock ..props.clone()/>
                    } else {
                        {workbench::stage(workspace, view)}{workbench::dock(workspace, has_stack && is_narrow)}
                    }
                    if !is_lab { <Side workspace={workspace.clone()} has_stack={has_stack && !is_narrow}/> }
                </main>
            </>
        },
    };
    let content = match podium {
        Some(podium) => element("main", "", workbench::presenter(workspace, podium)),
        None => html! { <div class="workbench"><top_bar::TopBar ..props.clone()/>{main}</div> },
    };
    html! { <div ref={node}>{content}{files::picker(workspace)}<Overlays ..props.clone()/></div> }
}

/// The open dialog and the latest notice.
#[component]
fn Overlays(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    use_watch(&workspace.shell);
    let shell = workspace.shell.read();
    let sheet = match shell.sheet {
        Some(Sheet::Library) => html! { <library::Library ..props.clone()/> },
        Some(Sheet::Convert) => html! { <lessons::Convert ..props.clone()/> },
        Some(Sheet::Author) => html! { <exercise::Author ..props.clone()/> },
        Some(Sheet::Grade) => html! { <exercise::Grading ..props.clone()/> },
        Some(Sheet::Palette) => html! { <palette::Palette ..props.clone()/> },
        Some(Sheet::Help) => help::view(workspace),
        Some(Sheet::Settings) => html! { <settings::Settings ..props.clone()/> },
        Some(Sheet::Share) => html! { <share::Share ..props.clone()/> },
        Some(Sheet::Export(first)) => html! { <export_sheet::ExportSheet workspace={workspace.clone()} {first}/> },
        None => Html::default(),
    };
    let notice = shell.notice.as_ref().map(|notice| {
        let details = notice.details.iter().map(|detail| element("p", "", detail.clone()));
        let offer = notice.offer.clone().map(|(label, accept)| button("", label, accept.reform(|_| ())));
        html! {
            <div class={classes!("notice", notice.is_error.then_some("failure"))} role="alert">
                {if notice.is_error { Icon::WARNING } else { Icon::INFO }.view()}
                <div><strong>{notice.headline.clone()}</strong>{details.collect::<Html>()}{offer.unwrap_or_default()}</div>
                {icon_button("quiet", Icon::CROSS, "Dismiss", workspace.shell.on(|shell, _| shell.notice = None))}
            </div>
        }
    });
    html! {
        <>
            {sheet}
            {notice.unwrap_or_default()}
            if shell.is_dropping && shell.sheet != Some(Sheet::Grade) { {element("div", "drop-zone", "Drop the file to open it")} }
        </>
    }
}
