//! The way to the part of the app that the first screen does without, and fetches afterwards.
//!
//! The build moves whatever is reached only through [`LazyModule`] into a file of its own. Calling
//! such code directly still works, but makes the first load larger, which a browser test watches.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;

use deltastar_core::hints::Hint;
use deltastar_editor::{Editor, Open};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::routes::{Command, Screen};
use super::shell::Notice;
use super::workspace::Workspace;
use crate::platform::programs::NOT_FETCHED;
use crate::platform::store::{Store, Subscription, use_watch};
use crate::widgets::{button, element};

/// For a user who only looks, the module is fetched after this many milliseconds.
const IDLE_FETCH_MS: u32 = 2000;

pub struct LazyModule {
    pub(crate) styles: &'static str,
    pub(crate) draw: fn(&Workspace, Screen) -> Html,
    pub(crate) run: fn(&Workspace, Command),
    pub(crate) hints: fn(&Editor) -> &Rc<[Hint]>,
    /// Does the work that typed documents, lessons and exercises ask for.
    pub(crate) drive: fn(&Store<Open>) -> Subscription,
}

pub type Fetch = fn() -> Pin<Box<dyn Future<Output = Option<&'static LazyModule>>>>;

thread_local! {
    static FETCH: Cell<Option<Fetch>> = const { Cell::new(None) };
    static FETCHED: Store<Option<&'static LazyModule>> = Store::new(None);
}

fn fetched() -> Option<&'static LazyModule> {
    FETCHED.with(|store| *store.read())
}

/// Returns the module if it is there, and draws the component again when it arrives.
#[hook]
pub fn use_lazy_module() -> Option<&'static LazyModule> {
    use_watch(&FETCHED.with(Store::clone));
    fetched()
}

/// Hands over the module. A program that is not split does so at its start.
pub fn provide(module: &'static LazyModule) {
    FETCHED.with(|store| store.update_if(|fetched| fetched.replace(module).is_none()));
}

/// Has the module fetched at the first sign of a user, who then rarely has to wait.
pub fn fetch_with(fetch: Fetch) {
    FETCH.set(Some(fetch));
    let start = || spawn_local(async { _ = get().await });
    Timeout::new(IDLE_FETCH_MS, start).forget();
    for name in ["pointermove", "pointerdown", "keydown", "dragenter"] {
        EventListener::once(&window(), name, move |_| start()).forget();
    }
}

/// Fetches the module if it is not there yet. After a failure, the next call tries again.
async fn get() -> Option<&'static LazyModule> {
    if fetched().is_none() {
        let fetch = FETCH.get()?;
        let module = fetch().await?;
        // Another call may have got it meanwhile.
        if fetched().is_none() {
            add_styles(module.styles);
            provide(module);
        }
    }
    fetched()
}

fn add_styles(styles: &str) {
    if let Ok(sheet) = document().create_element("style")
        && let Some(head) = document().head()
    {
        sheet.set_id("extras");
        sheet.set_text_content(Some(styles));
        _ = head.append_child(&sheet);
    }
}

impl Workspace {
    /// Runs a command: at once if the module is there, and otherwise when it arrives.
    pub fn send(&self, command: Command) {
        match fetched() {
            Some(module) => (module.run)(self, command),
            None => spawn_local(self.clone().fetch_and_send(command)),
        }
    }

    async fn fetch_and_send(self, command: Command) {
        if let Some(module) = get().await {
            return (module.run)(&self, command);
        }
        let again = self.on(move |workspace, ()| workspace.send(command.clone()));
        let notice = Notice::error(NOT_FETCHED, Vec::new());
        self.tell(Notice { offer: Some(("Try again", again)), ..notice });
    }

    /// Draws a screen, or says that it is on its way.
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
    let module = use_lazy_module();
    let has_failed = use_state_eq(|| false);
    use_effect_with(has_failed.clone(), move |has_failed| {
        if module.is_none() && !**has_failed {
            let has_failed = has_failed.clone();
            spawn_local(async move { has_failed.set(get().await.is_none()) });
        }
    });
    if let Some(module) = module {
        return (module.draw)(workspace, screen.clone());
    }

    let message = if *has_failed {
        let try_again = Callback::from(move |_| has_failed.set(false));
        html! { <>{NOT_FETCHED}{button("link", "Try again", try_again)}</> }
    } else {
        html! { <>{"Loading… "}<progress aria-label="Loading"/></> }
    };
    let is_dialog = matches!(screen, Screen::Sheet(_));
    html! {
        <div class={if is_dialog { "notice awaited" } else { "awaited" }} role="status">
            {element("p", "", message)}
            if is_dialog {
                {button("", "Cancel", workspace.open_sheet(None))}
            }
        </div>
    }
}
