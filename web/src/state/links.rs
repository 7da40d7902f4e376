//! Opening the document that a link holds.

use deltastar_editor::Cue;
use deltastar_formats::{Link, TypedText};
use gloo::utils::window;
use wasm_bindgen::JsValue;

use super::autosave::Origin;
use super::routes::Command;
use super::shell::Notice;
use super::workspace::Workspace;

const LINKED_DOCUMENT: &str = "The link’s document";

/// Opens the document in the address, as new work beside the visitor's own. Returns whether the
/// address is a link to one.
pub fn open_address(workspace: &Workspace) -> bool {
    let fragment = window().location().hash().unwrap_or_default();
    let Some(link) = Link::parse(&fragment) else { return false };
    // Otherwise a reload would put the link's version in place of what the visitor has made of it.
    _ = remove_fragment();
    match link {
        // A typed document needs the lazy module before the link's step can be gone to.
        Ok(link) if TypedText::read(&link.source).is_some() => {
            workspace.send(Command::OpenLink(link));
        }
        Ok(link) => open_link(workspace, link),
        Err(error) => {
            let headline = "This link could not be opened.";
            workspace.tell(Notice::error(headline, vec![error.message().to_owned()]));
        }
    }
    true
}

fn remove_fragment() -> Result<(), JsValue> {
    let location = window().location();
    let address = location.pathname()? + &location.search()?;
    window().history()?.replace_state_with_url(&JsValue::NULL, "", Some(&address))
}

/// Opens a shared document. It joins the library only once the visitor changes it, and its
/// notation lasts only for this visit.
pub fn open_link(workspace: &Workspace, link: Link) {
    let Link { source, input, slide, step, notation } = link;
    workspace.set_sheet(None);
    workspace.load_text(LINKED_DOCUMENT, source, move |workspace, result| {
        match result {
            Ok(opened) => workspace.open(opened.document, Origin::Template),
            Err(error) => return workspace.report_unopened(LINKED_DOCUMENT, error),
        }
        if let Some(notation) = notation {
            workspace.set_notation(notation);
        }
        workspace.change_deck(|deck| deck.go_to(slide));
        if let Some(word) = input {
            workspace.set_input(&word);
        }
        if step > 0 {
            workspace.cue(Cue::Seek(step));
        }
    });
}
