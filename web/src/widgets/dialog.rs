//! A modal dialog with a title and a Close button.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::icon::{Icon, icon_button};
use crate::platform::dom::{find, focus, origin};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: &'static str,
    #[prop_or_default]
    pub class: &'static str,
    pub onclose: Callback<()>,
    pub children: Html,
}

/// The dialog is open for as long as it is drawn. The keyboard goes to the element marked
/// `data-first`, and afterwards back to where it was.
#[component]
pub fn Dialog(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = gloo::utils::document().active_element();
        let dialog = node.cast::<HtmlDialogElement>();
        if let Some(dialog) = &dialog {
            _ = dialog.show_modal();
        }
        focus(find(node, "[data-first]"));
        move || {
            if let Some(dialog) = dialog {
                dialog.close();
            }
            focus(opener);
        }
    });

    let oncancel = props.onclose.reform(|_| ());
    let onclose = props.onclose.clone();
    let onpointerdown = move |event: PointerEvent| {
        // The content fills the dialog, so only a press on the backdrop has it as its origin.
        if origin(&event).is_some_and(|element| element.tag_name() == "DIALOG") {
            onclose.emit(());
        }
    };
    html! {
        <dialog ref={node} class={props.class} aria-label={props.title} {oncancel} {onpointerdown}>
            <div class="dialog-head">
                <h2>{props.title}</h2>
                {icon_button("quiet", Icon::CROSS, "Close", props.onclose.reform(|_| ()))}
            </div>
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}
