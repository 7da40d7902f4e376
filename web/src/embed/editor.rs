//! The editor inside someone's page. It has no library and stores nothing: the page hears of each change.

use deltastar_core::Kind;
use deltastar_formats::{DocumentKind, TypedText};
use wasm_bindgen::JsValue;
use web_sys::Element;
use yew::prelude::*;

use super::{Embed, Face, Opening};
use crate::app::keys;
use crate::app::top_bar::History;
use crate::platform::store::{Store, use_part};
use crate::screens::exercise::bar::ExerciseBar;
use crate::screens::machine::workbench;
use crate::screens::present::open_link;
use crate::state::incoming;
use crate::state::open_exercise::report_results;
use crate::state::run_player::RunPlayer;
use crate::state::work::Work;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::element;

pub const EDITOR_STYLES: &str = concat!(
    include_str!("../../styles/frame.css"),
    include_str!("../../styles/canvas.css"),
    include_str!("../../styles/views.css"),
    include_str!("../../styles/lesson.css"),
    include_str!("../../styles/exercise.css"),
);

pub fn mount_editor(
    root: Element,
    bytes: &[u8],
    options: &js_sys::Object,
    changed: js_sys::Function,
) -> Result<Embed, String> {
    let request = Opening::read(bytes, options)?;
    crate::platform::programs::set_loader(
        js_sys::Reflect::get(options, &"loadWorkerProgram".into()).unwrap_or_default(),
    );
    crate::state::lazy_module::provide(&crate::app::lazy_routes::EMBEDDED_LAZY_MODULE);
    let workspace = Workspace::new(root.clone(), request.notation, true);
    match TypedText::read(&request.source) {
        Some(script) if script.kind() == DocumentKind::Lesson => {
            workspace.open_saved_lesson(script)
        }
        Some(script) => workspace.show_work(Work::Typed(script), 0),
        None => workspace.show_work(Work::Drawn(request.content()?), request.slide),
    }
    if !workspace.is_drawing() {
        return Ok(super::text::mount(workspace, &request, changed));
    }
    let props = Props { workspace: workspace.clone(), app_url: request.app_url.clone().into() };
    let mut embed =
        request.mount::<EmbeddedEditor>(workspace.clone(), props, root.clone(), changed.clone());
    embed.keep(report_results(&workspace.open_exercise, changed.clone()));
    let (own, seen) =
        (workspace.clone(), std::cell::RefCell::new((workspace.content(), workspace.document())));
    embed.keep(workspace.editor.subscribe(move || {
        let (content, document) = seen.replace((own.content(), own.document()));
        // Trying another word is no edit.
        if content != own.content() && document.input == own.document().input {
            _ = changed.call1(&JsValue::NULL, &true.into());
        }
    }));
    embed.keep((keys::attach(&workspace, &root), incoming::attach_clipboard(&workspace, &root)));
    Ok(embed)
}

#[derive(PartialEq, Properties)]
struct Props {
    workspace: Workspace,
    app_url: AttrValue,
}

#[component]
fn EmbeddedEditor(Props { workspace, app_url }: &Props) -> Html {
    let (view, slideshow) =
        use_part(&workspace.shell, |shell| (shell.view, shell.presentation.clone()));
    let (_, kind) = use_part(&workspace.editor, |editor| {
        (editor.document().title.clone(), editor.document().machine.kind)
    });
    if let Some(presentation) = slideshow {
        return workspace.lazy_screen(crate::app::lazy_routes::Screen::Presenter(presentation));
    }
    let own = workspace.clone();
    html! {
        <div class="embedded-editor">
            <div class="links">
                {element("strong", "", workspace.title())}
                <History ..WorkspaceProps { workspace: workspace.clone() }/>
                {open_link(app_url.clone(), move || own.link())}
            </div>
            <ExerciseBar workspace={workspace.clone()}/>
            {workbench::stage(workspace, view)}
            {workbench::dock(workspace, kind == Kind::Pda)}
        </div>
    }
}

impl Face for Workspace {
    fn run_player(&self) -> Store<RunPlayer> {
        match &self.shell.read().presentation {
            Some(crate::state::shell::Presentation::Slideshow(slideshow)) => {
                slideshow.read().run_player.clone()
            }
            _ => self.run_player.clone(),
        }
    }

    fn set_input(&self, word: &str) {
        self.editor.update(|editor| editor.set_input(word));
    }

    fn edited_source(&self) -> Option<String> {
        Some(self.work().print())
    }

    fn slide(&self) -> (usize, usize) {
        (self.slide(), self.content().slides().len())
    }

    fn go_to_slide(&self, slide: usize) {
        self.change_deck(|deck, editor| deck.go_to(editor, slide));
    }

    fn present(&self) {
        self.start_presenting();
    }
}
