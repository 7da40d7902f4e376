//! A show inside someone's page: a player, or a still figure.

use deltastar_editor::Playback;
use deltastar_formats::Link;
use web_sys::HtmlAnchorElement;
use yew::prelude::*;

use super::{Presenter, Stage, slide_controls, word_and_transport};
use crate::platform::dom::{find, focus, started_in};
use crate::platform::store::{Store, use_watch};
use crate::screens::machine::diagram::{Marks, figure};
use crate::screens::machine::run::Cue;
use crate::state::slideshow::Slideshow;
use crate::widgets::{button, element};

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub slideshow: Store<Slideshow>,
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
    let store = &props.slideshow;
    use_watch(store);
    let (root, was_presenting) = (use_node_ref(), use_mut_ref(|| false));
    let slideshow = store.read();
    use_effect_with((root.clone(), slideshow.is_presenting), move |(root, is_presenting)| {
        if was_presenting.replace(*is_presenting) {
            focus(find(root, ".links button"));
        }
    });
    if slideshow.is_presenting {
        return html! { <Presenter<Slideshow> presentable={store.clone()} onleave={store.on(|slideshow, ()| slideshow.is_presenting = false)}/> };
    }
    let (run_player, slide) = (&slideshow.run_player, &slideshow.slides[slideshow.index]);
    let link = open_link(props.app_url.clone(), {
        let (store, source) = (store.clone(), props.source.clone());
        move || store.read().link(&source)
    });
    if props.is_still {
        return html! {
            <div class="still">
                <Still slideshow={store.clone()} is_lit={props.is_lit}/>
                <div class="links">{element("span", "", slide.caption.clone())}{link}</div>
            </div>
        };
    }
    let onkeydown = {
        let (store, cue) = (store.clone(), run_player.on(crate::state::run_player::RunPlayer::cue));
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                _ if started_in(&event, "input, select")
                    || event.ctrl_key()
                    || event.meta_key()
                    || event.alt_key() =>
                {
                    return;
                }
                "ArrowRight" => store.update(Slideshow::forward),
                "ArrowLeft" => store.update(Slideshow::back),
                "Home" => cue.emit(Cue::Seek(0)),
                "End" => cue.emit(Cue::Seek(Playback::END)),
                " " if !started_in(&event, "button") => cue.emit(Cue::Toggle),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let title = slideshow.title.clone();
    html! {
        <div class="player" ref={root} role="group" aria-label={if title.is_empty() { "Machine".to_owned() } else { title.clone() }} tabindex="0" {onkeydown}>
            <div class="links">
                {element("strong", "", title)}
                {slide_controls(store)}
                {button("link", "Present", store.on(|slideshow, _| slideshow.is_presenting = true))}
                {link}
            </div>
            <Stage slideshow={store.clone()}/>
            {element("div", "dock-bar", word_and_transport(store, run_player.on(|run_player, ()| run_player.seek(Playback::END))))}
        </div>
    }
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
    let (machine, run_player) =
        (&slideshow.slides[slideshow.index].document.machine, slideshow.run_player.read());
    let glow = if *is_lit || run_player.frame.step > 0 {
        run_player.glow(machine)
    } else {
        Default::default()
    };
    element(
        "div",
        "scenery",
        figure(&slideshow.scene, machine, &Marks { glow, ..Marks::default() }),
    )
}
