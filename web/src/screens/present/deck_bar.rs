//! The slides of an open deck, above the workbench that edits the current one.

use deltastar_core::describe::Notation;
use deltastar_editor::{DeckEditor, Open};
use deltastar_formats::{Deck, MachineDocument, Slide};
use yew::prelude::*;

use crate::components::diagram::thumbnail;
use crate::platform::dom::value_of;
use crate::platform::store::{Shared, use_part};
use crate::state::shell::{Notice, Pick, Sheet};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Menu, button, element, item, scroll_to_match};

#[component]
pub fn DeckBar(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let deck = use_part(&workspace.open, |open| open.deck().map(DeckEditor::deck));
    let current = use_part(&workspace.open, Open::slide);
    let notation = use_part(&workspace.open, Open::notation);
    let list = use_node_ref();
    use_effect_with((list.clone(), current), |(list, _)| scroll_to_match(list, "[aria-current]"));
    let Some(Deck { slides, .. }) = deck else { return Html::default() };

    let cards =
        slides.iter().enumerate().map(|(index, slide)| card(workspace, index, slide, notation));
    let set_caption = workspace.on(|workspace, event: InputEvent| {
        workspace.change_deck(|deck| deck.set_caption(value_of(&event)));
    });
    // A target outside the deck makes the button look spent, and moves nothing.
    let move_button = |label: &'static str, target: usize| {
        let class = if target < slides.len() { "" } else { "spent" };
        let onclick =
            workspace.on(move |workspace, _| workspace.change_deck(|deck| deck.move_to(target)));
        button(class, label, onclick)
    };
    let remove = workspace.on(|workspace, _| remove_slide(workspace));
    html! {
        <nav class="deck-bar" aria-label="Slides">
            <ol ref={list}>{cards.collect::<Html>()}</ol>
            {add_menu(workspace)}
            <input
                type="text"
                aria-label="Caption"
                placeholder="A caption for this slide"
                value={slides[current].caption.clone()}
                autocomplete="off"
                oninput={set_caption}
            />
            <div class="options">
                {move_button("Move earlier", current.wrapping_sub(1))}
                {move_button("Move later", current + 1)}
                if slides.len() > 1 {
                    {button("", "Remove slide", remove)}
                }
            </div>
        </nav>
    }
}

fn card(workspace: &Workspace, index: usize, slide: &Slide, notation: Notation) -> Html {
    let name = if slide.caption.is_empty() { &slide.document.title } else { &slide.caption };
    let number = index + 1;
    let onclick = workspace.on(move |workspace, _| {
        workspace.change_deck(|deck| deck.go_to(index));
    });
    html! {
        <li>
            <button
                type="button"
                aria-label={format!("Slide {number}: {name}")}
                title={name.clone()}
                aria-current={(index == workspace.open.read().slide()).then_some("true")}
                {onclick}
            >
                <Thumbnail document={Shared(slide.document.clone())} {notation}/>
                {element("small", "", number.to_string())}
            </button>
        </li>
    }
}

fn add_menu(workspace: &Workspace) -> Html {
    let pick = workspace.shell.on(|shell, _| {
        shell.sheet = Some(Sheet::Library);
        shell.picking = Some(Pick::Slide);
    });
    let add_copy = workspace.on(|workspace, _| {
        let copy = workspace.deck.read().map(|deck| deck.deck().slides.swap_remove(deck.current()));
        workspace.add_slides(Vec::from_iter(copy));
    });
    let add_empty = workspace.on(|workspace, _| {
        let Some(current) = workspace.machine() else { return };
        let document = MachineDocument::new(current.machine.kind).into();
        workspace.add_slides(vec![Slide { caption: String::new(), document }]);
    });
    html! {
        <Menu label={Html::from("Add slide")}>
            {item("From the library or a file…", "", true, pick)}
            {item("A copy of this slide", "", true, add_copy)}
            {item("An empty machine", "", true, add_empty)}
        </Menu>
    }
}

/// Removes the current slide, and offers to bring it back.
fn remove_slide(workspace: &Workspace) {
    let index = workspace.open.read().slide();
    let mut removed = Vec::new();
    workspace.change_deck(|deck| removed.extend(deck.remove()));
    let restore = workspace.on(move |workspace, ()| {
        workspace.change_deck(|deck| deck.insert(index, removed.clone()));
        workspace.shell.update(|shell| shell.notice = None);
    });
    workspace.tell(Notice {
        offer: Some(("Bring it back", restore)),
        ..Notice::info(format!("Slide {} is removed.", index + 1))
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
