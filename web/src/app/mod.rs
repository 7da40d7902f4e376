//! The workbench: its frame, its state, and what surrounds the document.

mod help;
pub mod keys;
pub mod lazy_routes;
mod menus;
pub mod named_actions;
mod navigation;
mod palette;
pub mod settings;
pub mod top_bar;

use gloo::utils::{document, window};
use yew::prelude::*;

use self::lazy_routes::Screen;
use crate::platform::dom::{keep_up_with_input, listen, use_size};
use crate::platform::storage;
use crate::platform::store::{use_part, use_watch};
use crate::screens::library::status::LoadingNotice;
use crate::screens::machine::panels::Side;
use crate::screens::machine::workbench;
use crate::state::shell::{Panel, Sheet};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{bookmark, incoming, lazy_module, links, reopening};
use crate::widgets::{Icon, button, element, icon_button};

/// In pixels, as in the styles.
const NARROW: f64 = 820.0;

/// Does nothing in a worker: there this same program waits to be called.
pub fn start_app(fetch_lazy_module: lazy_module::Fetch) {
    let Some(root) = web_sys::window().and_then(|_| document().get_element_by_id("deltastar-app"))
    else {
        return;
    };
    yew::set_custom_panic_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        storage::note_crash();
        _ = document().get_element_by_id("crashed").map(|notice| notice.remove_attribute("hidden"));
    }));
    crate::platform::dom::install_font();
    lazy_module::fetch_with(fetch_lazy_module);
    crate::platform::programs::set_loader(
        js_sys::Reflect::get(&window(), &"loadDeltastarProgram".into()).unwrap_or_default(),
    );
    let workspace = Workspace::new(root.clone(), settings::saved_notation(), false);
    let resume_lesson = bookmark::take();
    if storage::take_crash() {
        reopening::reopen_after_crash(&workspace);
        links::open_address(&workspace);
    } else {
        reopening::reopen(&workspace, move |workspace| {
            let has_link = links::open_address(workspace);
            if !has_link && let Some(resume) = resume_lesson {
                workspace.send(resume);
            }
        });
    }
    yew::Renderer::<App>::with_root_and_props(root, WorkspaceProps { workspace }).render();
}

#[component]
fn App(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    let is_typed = use_part(&workspace.text_editor, |text_editor| text_editor.script.is_some());
    let is_deck = use_part(&workspace.deck, Option::is_some);
    let is_exercise =
        use_part(&workspace.open_exercise, |open_exercise| open_exercise.script.is_some());
    let is_lab = use_part(&workspace.text_editor, |text_editor| {
        text_editor.script.as_ref().is_some_and(|script| script.kind().is_lab())
    });
    let (view, is_wide, presentation, lesson) = use_part(&workspace.shell, |shell| {
        (
            shell.view,
            shell.panel == Panel::Tree && shell.is_wide,
            shell.presentation.clone(),
            shell.lesson.clone(),
        )
    });
    use_effect_with(workspace.clone(), |workspace| {
        let own = workspace.clone();
        let on_link =
            listen(&window(), "hashchange", move |_: &Event| _ = links::open_address(&own));
        let listeners = (
            keys::attach(workspace, &window()),
            incoming::attach(workspace),
            on_link,
            bookmark::attach(workspace),
            navigation::attach(workspace),
            keep_up_with_input(&window()),
        );
        move || drop(listeners)
    });
    let node = use_node_ref();
    // On a phone the side is below the fold, so the stack joins the dock.
    let is_narrow = use_size(&node).is_some_and(|size| size.x < NARROW);
    let has_stack = use_part(&workspace.run_player, |run_player| {
        run_player.machine.kind == deltastar_core::Kind::Pda
    });
    let main = match lesson {
        Some(lesson_player) => {
            html! { <main class="teaching">{workspace.lazy_screen(Screen::Lesson(lesson_player))}</main> }
        }
        None => html! {
            <>
                if is_deck { {workspace.lazy_screen(Screen::DeckBar)} }
                if is_exercise { {workspace.lazy_screen(Screen::ExerciseBar)} }
                <main class={classes!((is_wide && !is_typed).then_some("wide-side"), is_lab.then_some("lab"))}>
                    if is_typed {
                        {workspace.lazy_screen(Screen::TextEditor)}
                    } else {
                        {workbench::stage(workspace, view)}{workbench::dock(workspace, has_stack && is_narrow)}
                    }
                    if !is_lab { <Side workspace={workspace.clone()} has_stack={has_stack && !is_narrow}/> }
                </main>
            </>
        },
    };
    let content = match presentation {
        Some(presentation) => {
            element("main", "", workspace.lazy_screen(Screen::Presenter(presentation)))
        }
        None => html! { <div class="workbench"><top_bar::TopBar ..props.clone()/>{main}</div> },
    };
    html! { <div ref={node}>{content}{incoming::picker(workspace)}<Overlays ..props.clone()/></div> }
}

/// The open dialog and the latest notice.
#[component]
fn Overlays(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    use_watch(&workspace.shell);
    let shell = workspace.shell.read();
    let sheet = shell.sheet.map(|sheet| workspace.lazy_screen(Screen::Sheet(sheet)));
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
            {sheet.unwrap_or_default()}
            {notice.unwrap_or_default()}
            <LoadingNotice ..props.clone()/>
            if shell.is_dropping && shell.sheet != Some(Sheet::Grade) { {element("div", "drop-zone", "Drop the file to open it")} }
        </>
    }
}
