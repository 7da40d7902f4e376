//! What happens once, as the page loads.

use deltastar_editor::Open;
use gloo::utils::document;

use super::frame::App;
use crate::platform::{dom, programs, storage};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{bookmark, examples, lazy_module, links, preferences, reopening};

/// Draws the app. It does nothing in a worker, where this same program waits to be called.
pub fn start_app(fetch_lazy_module: lazy_module::Fetch) {
    let Some(window) = web_sys::window() else { return };
    let Some(root) = document().get_element_by_id("deltastar-app") else { return };
    yew::set_custom_panic_hook(Box::new(|panic| report_crash(&panic.to_string())));
    dom::install_font();
    lazy_module::fetch_with(fetch_lazy_module);
    let loader = js_sys::Reflect::get(&window, &"loadDeltastarProgram".into());
    programs::set_loader(loader.unwrap_or_default());

    let empty = Open::new(examples::empty_machine().into(), 0, preferences::saved_notation());
    let workspace = Workspace::for_app(root.clone(), empty);
    open_first_document(&workspace);
    yew::Renderer::<App>::with_root_and_props(root, WorkspaceProps { workspace }).render();
}

fn report_crash(message: &str) {
    web_sys::console::error_1(&message.into());
    storage::note_crash();
    if let Some(notice) = document().get_element_by_id("crashed") {
        _ = notice.remove_attribute("hidden");
    }
}

/// Opens the last work, and over that the document in the address or the lesson that was open.
fn open_first_document(workspace: &Workspace) {
    let resume_lesson = bookmark::take();
    if storage::take_crash() {
        reopening::reopen_after_crash(workspace);
        links::open_address(workspace);
        return;
    }
    reopening::reopen(workspace, move |workspace| {
        let has_link = links::open_address(workspace);
        if !has_link && let Some(resume) = resume_lesson {
            workspace.send(resume);
        }
    });
}
