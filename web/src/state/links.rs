//! Opening the document that a link holds.

use deltastar_formats::Link;
use deltastar_formats::TypedText;
use gloo::utils::window;

use super::autosave::Origin;
use super::files::{described, refuse};
use super::shell::Notice;
use super::work::Work;
use super::workspace::Workspace;
use crate::app::lazy_routes::Command;

/// Opens the document in the address, as new work beside the visitor's own. Returns whether there is one.
pub fn open_address(workspace: &Workspace) -> bool {
    let location = window().location();
    let Some(link) = location.hash().ok().and_then(|fragment| Link::parse(&fragment)) else {
        return false;
    };
    // Otherwise a reload would put the link's version in place of what the visitor has made of it.
    let bare = location.pathname().unwrap_or_default() + &location.search().unwrap_or_default();
    _ = window().history().map(|history| {
        history.replace_state_with_url(&wasm_bindgen::JsValue::NULL, "", Some(&bare))
    });
    match link {
        Ok(link) if TypedText::read(&link.source).is_some() => {
            workspace.send(Command::OpenLink(link))
        }
        Ok(link) => open_link(workspace, link),
        Err(error) => workspace.tell(Notice::error(
            "This link could not be opened.",
            vec![error.message().to_owned()],
        )),
    }
    true
}

/// A shared document joins the library only once the visitor changes it, and its notation lasts only for this visit.
pub fn open_link(workspace: &Workspace, Link { source, input, slide, step, notation }: Link) {
    workspace.open_sheet(None).emit(());
    match Work::read(&source) {
        Ok((content, _)) => workspace.open(content, Origin::Template),
        Err(problems) => {
            return refuse(workspace, "The link’s document", source, described(&problems));
        }
    }
    notation.inspect(|&notation| workspace.editor.update(|editor| editor.set_notation(notation)));
    workspace.change_deck(|deck, editor| deck.go_to(editor, slide));
    input.inspect(|word| workspace.set_input(word));
    if step > 0 {
        workspace.cue(crate::screens::machine::run::Cue::Seek(step));
    }
}
