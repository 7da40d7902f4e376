//! A slideshow inside someone's page: a player, or a still figure.

use deltastar_editor::{Cue, Playback};
use deltastar_formats::Link;
use web_sys::HtmlAnchorElement;
use yew::prelude::*;

use super::controls::is_shortcut;
use super::presenter::Presenter;
use super::slides::{Stage, slide_controls, word_and_transport};
use crate::components::diagram::{Glow, Marks, figure};
use crate::platform::dom::{find, focus, started_in};
use crate::platform::store::{Store, use_watch};
use crate::state::slideshow::Slideshow;
use crate::widgets::{button, element};

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub slideshow: Store<Slideshow>,
    /// The text that the slideshow was read from.
    pub source: AttrValue,
    pub is_still: bool,
    /// Whether a still figure shows its step lit.
    pub is_lit: bool,
    pub app_url: AttrValue,
}

/// Draws a link to the full app. Its address is brought up to date just before it can be followed,
/// since that takes work.
pub fn open_link(app_url: AttrValue, link: impl Fn() -> Link + 'static) -> Html {
    let node = NodeRef::default();
    let address = move || format!("{app_url}#{}", link().uncompressed_fragment());
    let href = address();
    let refresh = Callback::from({
        let node = node.clone();
        move |()| {
            if let Some(anchor) = node.cast::<HtmlAnchorElement>() {
                anchor.set_href(&address());
            }
        }
    });
    html! {
        <a
            ref={node}
            {href}
            target="_blank"
            rel="noopener"
            onpointerenter={refresh.reform(|_| ())}
            onpointerdown={refresh.reform(|_| ())}
            onfocus={refresh.reform(|_| ())}
            onclick={refresh.reform(|_| ())}
        >
            {"Open in Deltastar"}
        </a>
    }
}

#[component]
pub fn Player(props: &PlayerProps) -> Html {
    let store = &props.slideshow;
    use_watch(store);
    let root = use_node_ref();
    let was_presenting = use_mut_ref(|| false);
    let slideshow = store.read();
    // After presenting, the keyboard comes back to the player.
    use_effect_with((root.clone(), slideshow.is_presenting), move |(root, is_presenting)| {
        if was_presenting.replace(*is_presenting) {
            focus(find(root, ".links button"));
        }
    });
    if slideshow.is_presenting {
        let onleave = store.on(|slideshow, ()| slideshow.is_presenting = false);
        return html! { <Presenter<Slideshow> presentable={store.clone()} {onleave}/> };
    }

    let link = open_link(props.app_url.clone(), {
        let store = store.clone();
        let source = props.source.clone();
        move || store.read().link(&source)
    });
    if props.is_still {
        let caption = slideshow.slide().caption.clone();
        return html! {
            <div class="still">
                <Still slideshow={store.clone()} is_lit={props.is_lit}/>
                <div class="links">{element("span", "", caption)}{link}</div>
            </div>
        };
    }

    let title = slideshow.title.clone();
    let name = if title.is_empty() { "Machine".to_owned() } else { title.clone() };
    let onkeydown = {
        let store = store.clone();
        move |event| on_key(&store, &event)
    };
    let present = store.on(|slideshow, _| slideshow.is_presenting = true);
    let go_to_end = slideshow.run_player.on(|player, ()| player.seek(Playback::END));
    html! {
        <div class="player" ref={root} role="group" aria-label={name} tabindex="0" {onkeydown}>
            <div class="links">
                {element("strong", "", title)}
                {slide_controls(store)}
                {button("link", "Present", present)}
                {link}
            </div>
            <Stage slideshow={store.clone()}/>
            {element("div", "dock-bar", word_and_transport(store, go_to_end))}
        </div>
    }
}

fn on_key(store: &Store<Slideshow>, event: &KeyboardEvent) {
    if started_in(event, "input, select") || is_shortcut(event) {
        return;
    }
    let run_player = store.read().run_player.clone();
    let cue = |cue| run_player.update(|player| player.cue(cue));
    match event.key().as_str() {
        "ArrowRight" => store.update(Slideshow::forward),
        "ArrowLeft" => store.update(Slideshow::back),
        "Home" => cue(Cue::Seek(0)),
        "End" => cue(Cue::Seek(Playback::END)),
        " " if !started_in(event, "button") => cue(Cue::Toggle),
        _ => return,
    }
    event.prevent_default();
}

#[derive(PartialEq, Properties)]
struct StillProps {
    slideshow: Store<Slideshow>,
    is_lit: bool,
}

#[component]
fn Still(StillProps { slideshow, is_lit }: &StillProps) -> Html {
    use_watch(slideshow);
    let slideshow = slideshow.read();
    use_watch(&slideshow.run_player);
    let machine = &slideshow.slide().document.machine;
    let player = slideshow.run_player.read();
    let mut marks = Marks::default();
    if *is_lit || player.step() > 0 {
        marks.glow = Glow::of(&player, machine);
    }
    element("div", "scenery", figure(&slideshow.scene, machine, &marks))
}
