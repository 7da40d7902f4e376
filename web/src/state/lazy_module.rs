//! The way to the part of the app that the first screen does without, and that is fetched afterwards.
//!
//! The build moves whatever is reached only through [`LazyModule`] into a file of its own. Calling such code directly
//! still works, but makes the first load larger, which a browser test watches.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;

use deltastar_core::hints::Hint;
use deltastar_editor::Editor;
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen_futures::spawn_local;
use web_sys::Node;
use yew::prelude::*;

use super::shell::Notice;
use super::workspace::Workspace;
use crate::app::lazy_routes::{Command, Screen};
use crate::platform::programs::NOT_FETCHED;
use crate::platform::store::{Store, use_watch};
use crate::widgets::{button, element};

/// A user who only looks gets them after this long.
const PATIENCE_MS: u32 = 2000;

pub struct LazyModule {
    pub styles: &'static str,
    pub draw: fn(&Workspace, Screen) -> Html,
    pub run: fn(&Workspace, Command),
    pub(crate) hints: fn(&Editor) -> &Rc<[Hint]>,
}

pub type Fetch = fn() -> Pin<Box<dyn Future<Output = Option<&'static LazyModule>>>>;

thread_local! {
    static FETCH: Cell<Option<Fetch>> = const { Cell::new(None) };
    static FETCHED: Store<Option<&'static LazyModule>> = Store::new(None);
}

fn fetched() -> Option<&'static LazyModule> {
    FETCHED.with(|store| *store.read())
}

/// Draws the component again when they arrive.
#[hook]
pub fn use_lazy_module() -> Option<&'static LazyModule> {
    use_watch(&FETCHED.with(Store::clone));
    fetched()
}

/// For a program that is not split.
pub fn provide(lazy_module: &'static LazyModule) {
    FETCHED.with(|store| store.update_if(|own| own.replace(lazy_module).is_none()));
}

/// They are fetched at the first sign of a user, who then rarely has to wait.
pub fn fetch_with(fetch: Fetch) {
    FETCH.set(Some(fetch));
    let start = || spawn_local(async { _ = get().await });
    Timeout::new(PATIENCE_MS, start).forget();
    for name in ["pointermove", "pointerdown", "keydown", "dragenter"] {
        EventListener::once(&window(), name, move |_| start()).forget();
    }
}

/// After a failure, the next call tries again.
pub async fn get() -> Option<&'static LazyModule> {
    if fetched().is_none() {
        let lazy_module = FETCH.get()?().await?;
        if fetched().is_none() {
            add_styles(lazy_module.styles);
            provide(lazy_module);
        }
    }
    fetched()
}

fn add_styles(styles: &str) -> Option<Node> {
    let sheet = document().create_element("style").ok()?;
    sheet.set_id("extras");
    sheet.set_text_content(Some(styles));
    document().head()?.append_child(&sheet).ok()
}

impl Workspace {
    /// Done at once if the extras are there.
    pub fn send(&self, command: Command) {
        match fetched() {
            Some(lazy_module) => (lazy_module.run)(self, command),
            None => self.send_later(command),
        }
    }

    fn send_later(&self, command: Command) {
        let workspace = self.clone();
        spawn_local(async move {
            if get().await.is_some() {
                return workspace.send(command);
            }
            let again = workspace.on(move |workspace, ()| workspace.send(command.clone()));
            workspace.tell(Notice {
                offer: Some(("Try again", again)),
                ..Notice::error(NOT_FETCHED, Vec::new())
            });
        });
    }

    pub fn lazy_screen(&self, screen: Screen) -> Html {
        html! { <LazyScreen workspace={self.clone()} {screen}/> }
    }
}

#[derive(Properties)]
struct Props {
    workspace: Workspace,
    screen: Screen,
}

/// A screen is drawn again with its parent, as if it stood there itself.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
fn LazyScreen(Props { workspace, screen }: &Props) -> Html {
    let (has_failed, lazy_module) = (use_state_eq(|| false), use_lazy_module());
    use_effect_with(has_failed.clone(), move |has_failed| {
        if lazy_module.is_none() && !**has_failed {
            let has_failed = has_failed.clone();
            spawn_local(async move { has_failed.set(get().await.is_none()) });
        }
    });
    if let Some(lazy_module) = lazy_module {
        return (lazy_module.draw)(workspace, screen.clone());
    }
    let is_floating = matches!(screen, Screen::Sheet(_));
    let content = match *has_failed {
        false => html! { <p>{"Loading… "}<progress aria-label="Loading"/></p> },
        true => element(
            "p",
            "",
            html! { <>{NOT_FETCHED}{button("link", "Try again", Callback::from(move |_| has_failed.set(false)))}</> },
        ),
    };
    let close = is_floating.then(|| button("", "Cancel", workspace.open_sheet(None)));
    html! { <div class={if is_floating { "notice awaited" } else { "awaited" }} role="status">{content}{close.unwrap_or_default()}</div> }
}
