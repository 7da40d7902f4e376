//! The slides of an open deck, above the workbench that edits the current one.

use deltastar_core::describe::Notation;
use deltastar_formats::{MachineDocument, Slide};
use yew::prelude::*;

use crate::platform::dom::{find, scroll_within, value_of};
use crate::platform::store::{Shared, use_part, use_watch};
use crate::screens::machine::diagram::thumbnail;
use crate::state::shell::{Notice, Pick, Sheet};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Menu, button, element, item};

#[component]
pub fn DeckBar(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.deck);
    let (_, notation) =
        use_part(&workspace.editor, |editor| (editor.document().clone(), editor.notation()));
    let (list, current) = (use_node_ref(), workspace.slide());
    use_effect_with((list.clone(), current), |(list, _)| {
        list.cast()
            .zip(find(list, "[aria-current]"))
            .inspect(|(list, slide)| scroll_within(list, slide));
    });
    if workspace.deck.read().is_none() {
        return Html::default();
    }
    let slides = workspace.content().slides();
    let cards = slides.iter().enumerate().map(|(index, slide)| {
        let name = [&slide.caption, &slide.document.title].into_iter().find(|text| !text.is_empty()).map_or("", String::as_str);
        let onclick = workspace.on(move |workspace, _| workspace.change_deck(|deck, editor| deck.go_to(editor, index)));
        html! {
            <li>
                <button type="button" aria-label={format!("Slide {}: {name}", index + 1)} title={name.to_owned()} aria-current={(index == current).then_some("true")} {onclick}>
                    <Thumbnail document={Shared(slide.document.clone())} {notation}/>{element("small", "", (index + 1).to_string())}
                </button>
            </li>
        }
    });
    let shift = |label: &'static str, place: usize| {
        button(
            if place < slides.len() { "" } else { "spent" },
            label,
            workspace.on(move |workspace, _| workspace.change_deck(|deck, _| deck.move_to(place))),
        )
    };
    let add = |make: fn(&Workspace) -> Slide| {
        workspace.on(move |workspace, _| workspace.add_slides(vec![make(workspace)]))
    };
    let pick = workspace
        .shell
        .on(|shell, _| (shell.sheet, shell.picking) = (Some(Sheet::Library), Some(Pick::Slide)));
    let caption = workspace.on(|workspace, event: InputEvent| {
        workspace.change_deck(|deck, _| deck.set_caption(value_of(&event)))
    });
    html! {
        <nav class="deck-bar" aria-label="Slides">
            <ol ref={list}>{cards.collect::<Html>()}</ol>
            <Menu label={Html::from("Add slide")}>
                {item("From the library or a file…", "", true, pick)}
                {item("A copy of this slide", "", true, add(|workspace| workspace.content().slides().swap_remove(workspace.slide())))}
                {item("An empty machine", "", true, add(|workspace| Slide { caption: String::new(), document: MachineDocument::new(workspace.document().machine.kind).into() }))}
            </Menu>
            <input type="text" aria-label="Caption" placeholder="A caption for this slide" value={slides[current].caption.clone()} autocomplete="off" oninput={caption}/>
            <div class="options">
                {shift("Move earlier", current.wrapping_sub(1))}
                {shift("Move later", current + 1)}
                if slides.len() > 1 { {button("", "Remove slide", workspace.on(|workspace, _| remove(workspace)))} }
            </div>
        </nav>
    }
}

fn remove(workspace: &Workspace) {
    let (place, mut removed) = (workspace.slide(), None);
    workspace.change_deck(|deck, editor| removed = deck.remove(editor));
    let restore = workspace.on(move |workspace, ()| {
        workspace.change_deck(|deck, editor| {
            deck.insert(editor, place, Vec::from_iter(removed.clone()))
        });
        workspace.shell.update(|shell| shell.notice = None);
    });
    workspace.tell(Notice {
        offer: Some(("Bring it back", restore)),
        ..Notice::info(format!("Slide {} is removed.", place + 1))
    });
}

#[derive(PartialEq, Properties)]
struct ThumbnailProps {
    document: Shared<MachineDocument>,
    notation: Notation,
}

#[component]
fn Thumbnail(ThumbnailProps { document, notation }: &ThumbnailProps) -> Html {
    thumbnail(document, *notation)
}
