//! The workbench: its frame, its state, and what surrounds the document.

mod chips;
mod commands;
mod examples;
mod exports;
mod files;
mod help;
mod hints;
mod keeper;
mod keys;
mod library;
mod palette;
mod settings;
pub(crate) mod storage;
mod top_bar;
mod workspace;

use deltastar_editor::Playback;
use gloo::utils::{document, window};
pub use workspace::{Panel, Sheet, View, Workspace, WorkspaceProps};
use yew::prelude::*;

pub use self::exports::{download_text, export_trace};
use crate::browser::keep_up_with_input;
use crate::canvas::Canvas;
use crate::panels::Side;
use crate::run::{Narration, Strips, Transport, WordField};
use crate::store::{use_part, use_watch};
use crate::views::{DefinitionView, TableView, TextView};
use crate::widgets::{Icon, button, element, icon_button, tabs};

pub fn start_app() {
    // A worker loads this same program, and waits to be called.
    if web_sys::window().is_none() {
        return;
    }
    yew::set_custom_panic_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        storage::note_crash();
        _ = document().get_element_by_id("crashed").map(|notice| notice.remove_attribute("hidden"));
    }));
    crate::browser::install_font();
    if let Some(root) = document().get_element_by_id("app") {
        yew::Renderer::<App>::with_root_and_props(root, WorkspaceProps { workspace: Workspace::restore() }).render();
    }
}

#[component]
fn App(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (view, is_wide) = use_part(&workspace.shell, |shell| (shell.view, shell.panel == Panel::Tree && shell.is_wide));
    use_effect_with(workspace.clone(), |workspace| {
        let listeners = (keys::attach(workspace), files::attach(workspace), keep_up_with_input(&window()));
        move || drop(listeners)
    });
    let session = &workspace.session;
    let views = View::ALL.map(|view| (view, view.name().into())).into();
    let show = workspace.on(|workspace, view| workspace.show(view));
    let type_word = workspace.editor.on(|editor, word: String| editor.set_input(&word));
    let props = WorkspaceProps { workspace: workspace.clone() };
    html! {
        <>
            <top_bar::TopBar ..props.clone()/>
            <main class={is_wide.then_some("wide-side")}>
                <section class="stage" aria-label="Machine">
                    <div class="stage-bar">{tabs("Views", views, view, &show)}<chips::Chips ..props.clone()/></div>
                    <div class="view" role="tabpanel" aria-label={view.name()}>
                        {match view {
                            View::Diagram => html! { <Canvas ..props.clone()/> },
                            View::Table => html! { <TableView ..props.clone()/> },
                            View::Text => html! { <TextView ..props.clone()/> },
                            View::Definition => html! { <DefinitionView ..props.clone()/> },
                        }}
                        <hints::Hints ..props.clone()/>
                    </div>
                </section>
                <section class="dock" aria-label="Run controls">
                    <div class="dock-bar">
                        <WordField session={session.clone()} onchange={type_word} onsubmit={session.on(|session, ()| session.seek(Playback::END))}/>
                        <Transport session={session.clone()}/>
                    </div>
                    <Strips session={session.clone()}/>
                    <Narration session={session.clone()}/>
                </section>
                <Side ..props.clone()/>
            </main>
            {files::picker(workspace)}
            <Overlays ..props/>
        </>
    }
}

/// The open dialog and the latest notice.
#[component]
fn Overlays(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    use_watch(&workspace.shell);
    let shell = workspace.shell.read();
    let sheet = match shell.sheet {
        Some(Sheet::Library) => html! { <library::Library ..props.clone()/> },
        Some(Sheet::Palette) => html! { <palette::Palette ..props.clone()/> },
        Some(Sheet::Help) => help::view(workspace),
        Some(Sheet::Settings) => html! { <settings::Settings ..props.clone()/> },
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
            if shell.is_dropping { {element("div", "drop-zone", "Drop the file to open it")} }
        </>
    }
}
