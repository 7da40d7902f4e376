use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Icon, icon_button};
use crate::platform::dom::{find, focus, origin};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: &'static str,
    #[prop_or_default]
    pub class: &'static str,
    pub onclose: Callback<()>,
    pub children: Html,
}

/// A modal dialog, open for as long as it is drawn.
#[component]
pub fn Dialog(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = gloo::utils::document().active_element();
        _ = node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
        focus(find(node, "[data-first]"));
        let dialog = node.cast::<HtmlDialogElement>();
        move || {
            dialog.inspect(HtmlDialogElement::close);
            focus(opener);
        }
    });
    let on_backdrop = props.onclose.filter_reform(|event: PointerEvent| {
        (origin(&event)?.tag_name() == "DIALOG").then_some(())
    });
    html! {
        <dialog ref={node} class={props.class} aria-label={props.title} oncancel={props.onclose.reform(|_| ())}
            onpointerdown={move |event| _ = on_backdrop.emit(event)}>
            <div class="dialog-head"><h2>{props.title}</h2>{icon_button("quiet", Icon::CROSS, "Close", props.onclose.reform(|_| ()))}</div>
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}
