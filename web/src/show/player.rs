//! A show inside someone's page: a player, or a still figure.

use deltastar_editor::Playback;
use deltastar_formats::Link;
use web_sys::HtmlAnchorElement;
use yew::prelude::*;

use super::{Presenter, Show, Stage, slide_controls, word_and_transport};
use crate::browser::{find, focus, started_in};
use crate::diagram::{Marks, figure};
use crate::run::Cue;
use crate::store::{Store, use_watch};
use crate::widgets::{button, element};

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub show: Store<Show>,
    /// The text that the show was read from.
    pub source: AttrValue,
    pub is_still: bool,
    /// Whether a still figure shows its step lit.
    pub is_lit: bool,
    pub app_url: AttrValue,
}

/// A link to the full app. It gets its document just before it can be followed, since that takes work.
pub fn open_link(app_url: AttrValue, link: impl Fn() -> Link + 'static) -> Html {
    let node = NodeRef::default();
    let href = format!("{app_url}#{}", link().uncompressed_fragment());
    let refresh = Callback::from({
        let node = node.clone();
        move |()| {
            _ = node.cast::<HtmlAnchorElement>().map(|anchor| {
                anchor.set_href(&format!("{app_url}#{}", link().uncompressed_fragment()))
            })
        }
    });
    html! {
        <a ref={node} {href} target="_blank" rel="noopener" onpointerenter={refresh.reform(|_| ())} onpointerdown={refresh.reform(|_| ())}
            onfocus={refresh.reform(|_| ())} onclick={refresh.reform(|_| ())}>{"Open in Deltastar"}</a>
    }
}

#[component]
pub fn Player(props: &PlayerProps) -> Html {
    let store = &props.show;
    use_watch(store);
    let (root, was_presenting) = (use_node_ref(), use_mut_ref(|| false));
    let show = store.read();
    use_effect_with((root.clone(), show.is_presenting), move |(root, is_presenting)| {
        if was_presenting.replace(*is_presenting) {
            focus(find(root, ".links button"));
        }
    });
    if show.is_presenting {
        return html! { <Presenter<Show> talk={store.clone()} onleave={store.on(|show, ()| show.is_presenting = false)}/> };
    }
    let (session, slide) = (&show.session, &show.slides[show.index]);
    let link = open_link(props.app_url.clone(), {
        let (store, source) = (store.clone(), props.source.clone());
        move || store.read().link(&source)
    });
    if props.is_still {
        return html! {
            <div class="still">
                <Still show={store.clone()} is_lit={props.is_lit}/>
                <div class="links">{element("span", "", slide.caption.clone())}{link}</div>
            </div>
        };
    }
    let onkeydown = {
        let (store, cue) = (store.clone(), session.on(crate::run::Session::cue));
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                _ if started_in(&event, "input, select")
                    || event.ctrl_key()
                    || event.meta_key()
                    || event.alt_key() =>
                {
                    return;
                }
                "ArrowRight" => store.update(Show::forward),
                "ArrowLeft" => store.update(Show::back),
                "Home" => cue.emit(Cue::Seek(0)),
                "End" => cue.emit(Cue::Seek(Playback::END)),
                " " if !started_in(&event, "button") => cue.emit(Cue::Toggle),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let title = show.title.clone();
    html! {
        <div class="player" ref={root} role="group" aria-label={if title.is_empty() { "Machine".to_owned() } else { title.clone() }} tabindex="0" {onkeydown}>
            <div class="links">
                {element("strong", "", title)}
                {slide_controls(store)}
                {button("link", "Present", store.on(|show, _| show.is_presenting = true))}
                {link}
            </div>
            <Stage show={store.clone()}/>
            {element("div", "dock-bar", word_and_transport(store, session.on(|session, ()| session.seek(Playback::END))))}
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct StillProps {
    show: Store<Show>,
    is_lit: bool,
}

#[component]
fn Still(StillProps { show, is_lit }: &StillProps) -> Html {
    use_watch(show);
    let show = show.read();
    use_watch(&show.session);
    let (machine, session) = (&show.slides[show.index].document.machine, show.session.read());
    let glow =
        if *is_lit || session.frame.step > 0 { session.glow(machine) } else { Default::default() };
    element("div", "scenery", figure(&show.scene, machine, &Marks { glow, ..Marks::default() }))
}
