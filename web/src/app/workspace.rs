//! The stores of the workbench, and how a change to the document reaches the others.

use std::rc::Rc;

use deltastar_core::Kind;
use deltastar_core::describe::Notation;
use deltastar_editor::{DeckEditor, Editor};
use deltastar_formats::{Content, Deck, Document, Link, Slide};
use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::keeper::{Keeper, Origin, Snapshot, open_entry};
use super::keys::SpaceKey;
use super::shell::{Notice, Sheet, Shell, View};
use crate::browser::focus_in_place;
use crate::panels::Checks;
use crate::run::Session;
use crate::show::Show;
use crate::store::{Store, Subscription};

const NOTICE_MS: u32 = 6000;

#[derive(Clone)]
pub struct Workspace {
    pub root: Element,
    pub is_embedded: bool,
    pub deck: Store<Option<DeckEditor>>,
    pub editor: Store<Editor>,
    pub session: Store<Session>,
    pub checks: Store<Checks>,
    pub shell: Store<Shell>,
    pub keeper: Store<Keeper>,
    pub space: Rc<SpaceKey>,
    _follower: Subscription,
}

#[derive(Clone, PartialEq, Properties)]
pub struct WorkspaceProps {
    pub workspace: Workspace,
}

impl PartialEq for Workspace {
    fn eq(&self, other: &Self) -> bool {
        self.editor == other.editor
    }
}

fn snapshot(editor: &Editor, deck: Option<&DeckEditor>) -> Snapshot {
    Snapshot {
        content: deck
            .map_or_else(|| Content::Machine(editor.document().clone()), |deck| Content::Deck(deck.deck(editor))),
        draft: editor.broken_source().cloned(),
        slide: deck.map(DeckEditor::current),
    }
}

impl Workspace {
    /// An embedded workspace has no side panels, and so nothing to check.
    pub fn new(root: Element, notation: Notation, is_embedded: bool) -> Self {
        let editor = Store::new(Editor::new(Document::new(Kind::Dfa), notation));
        let session = if is_embedded { Session::patient() } else { Session::new() };
        let (deck, checks, keeper, shell) =
            (Store::new(None), Checks::new(), Keeper::new(), Store::new(Shell::default()));
        let follow = {
            let (editor, deck, session, checks, keeper) =
                (editor.clone(), deck.clone(), session.clone(), checks.clone(), keeper.clone());
            move || {
                let editor = editor.read();
                let document = editor.document();
                keeper.update_if(|keeper| keeper.follow(snapshot(&editor, deck.read().as_ref())));
                checks.update_if(|checks| !is_embedded && checks.follow(document));
                session.update_if(|session| {
                    let is_new = session.notation != editor.notation() || session.breakpoints != document.breakpoints;
                    (session.notation, session.breakpoints) = (editor.notation(), document.breakpoints.clone());
                    session.load(&document.machine, &document.input) || is_new
                });
            }
        };
        // Changes to the deck go through the editor, so one listener sees them all.
        let follower = editor.subscribe(follow);
        Self {
            root,
            is_embedded,
            editor,
            deck,
            session,
            checks,
            shell,
            keeper,
            space: Rc::default(),
            _follower: follower,
        }
    }

    /// A callback that acts on the workspace.
    pub fn on<E>(&self, act: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let workspace = self.clone();
        Callback::from(move |event| act(&workspace, event))
    }

    /// Replaces the open work, which is in the library already; or adds to the open deck, if that was asked for.
    pub fn open(&self, content: Content, origin: Origin) {
        if self.shell.read().adds_to_deck {
            return self.add_slides(content.slides());
        }
        self.editor.update(Editor::leave_prompt);
        let unsaved = self.keeper.update(Keeper::end);
        let entry = origin.entry();
        self.show_content(content, entry.and_then(|entry| entry.slide).unwrap_or(0));
        if let Some(draft) = entry.and_then(|entry| entry.draft.clone()) {
            self.editor.update(|editor| editor.type_source(draft));
            self.show(View::Text);
        }
        let opened = snapshot(&self.editor.read(), self.deck.read().as_ref());
        self.keeper.update(|keeper| keeper.begin(opened, origin));
        if let Some(entry) = unsaved {
            let go_back = self.on(move |workspace, ()| open_entry(workspace, entry.clone(), true));
            let notice = Notice::error("The work that was open before could not be saved in this browser.", Vec::new());
            self.tell(Notice { offer: Some(("Go back to it", go_back)), ..notice });
        }
    }

    /// Puts content in the editor, without a thought for saving.
    pub(super) fn show_content(&self, mut content: Content, slide: usize) {
        let document = Document::clone(content.document_mut(slide));
        self.deck.update(|open| {
            *open = if let Content::Deck(deck) = content { Some(DeckEditor::new(deck, slide)) } else { None }
        });
        self.editor.update(|editor| {
            let size = editor.viewport.size;
            *editor = Editor::new(document, editor.notation());
            editor.resize(size);
        });
        self.session.update(Session::stop_choosing);
        self.shell.update(|shell| (shell.sheet, shell.notice, shell.show) = (None, None, None));
    }

    pub fn change_deck(&self, change: impl FnOnce(&mut DeckEditor, &mut Editor)) {
        let slide = self.slide();
        self.editor.update(|editor| self.deck.update(|deck| deck.as_mut().map(|deck| change(deck, editor))));
        if self.slide() != slide {
            self.session.update(Session::stop_choosing);
        }
    }

    /// Puts slides after the current one.
    pub fn add_slides(&self, slides: Vec<Slide>) {
        self.change_deck(|deck, editor| deck.insert(editor, deck.current() + 1, slides));
        self.open_sheet(None).emit(());
    }

    /// A new deck that starts with a copy of the open machine.
    pub fn open_new_deck(&self) {
        let slides = Content::Machine(self.document()).slides();
        self.open(Content::Deck(Deck { title: String::new(), slides, comments: Vec::new() }), Origin::Template);
    }

    /// The show works on a copy, so a word typed in a lecture changes no slide.
    pub fn start_presenting(&self) {
        self.show(self.view());
        let (show, own) =
            (Show::new(&self.content(), self.slide(), self.notation(), Session::new()), self.session.read());
        show.session.update(|session| session.take_place_of(&own));
        drop(own);
        self.session.update(|session| session.step_by(0));
        self.shell.update(|shell| (shell.show, shell.sheet, shell.notice) = (Some(Store::new(show)), None, None));
    }

    pub fn stop_presenting(&self) {
        let Some(show) = self.shell.update(|shell| shell.show.take()) else { return };
        let show = show.read();
        self.change_deck(|deck, editor| deck.go_to(editor, show.index));
        self.session.update(|session| session.take_place_of(&show.session.read()));
    }

    pub fn content(&self) -> Content {
        snapshot(&self.editor.read(), self.deck.read().as_ref()).content
    }

    /// The current slide, from 0.
    pub fn slide(&self) -> usize {
        self.deck.read().as_ref().map_or(0, DeckEditor::current)
    }

    pub fn link(&self) -> Link {
        self.session.read().link(self.content().print(), self.slide(), &self.document().input)
    }

    pub fn view(&self) -> View {
        self.shell.read().view
    }

    /// Gives the keyboard to the canvas, if that is on screen.
    pub fn focus_canvas(&self) {
        self.root.query_selector("svg.canvas").ok().flatten().inspect(focus_in_place);
    }

    pub fn open_new(&self, kind: Kind) {
        self.open(Document::new(kind).into(), Origin::Template);
        self.show(View::Diagram);
    }

    pub fn show(&self, view: View) {
        self.editor.update(|editor| {
            if !editor.leave_prompt() {
                editor.escape();
            }
            editor.end_typing();
        });
        self.shell.update(|shell| shell.view = view);
    }

    pub fn open_sheet<E>(&self, sheet: Option<Sheet>) -> Callback<E> {
        self.shell.on(move |shell, _| (shell.sheet, shell.adds_to_deck) = (sheet, false))
    }

    pub fn rename(&self, title: String) {
        if self.deck.read().is_some() {
            self.change_deck(|deck, _| deck.set_title(title));
        } else {
            self.editor.update(|editor| editor.edit_field("title", 0, |document| document.title = title));
        }
    }

    /// A notice that needs no answer fades by itself.
    pub fn tell(&self, notice: Notice) {
        let (store, fades) =
            (self.shell.clone(), !notice.is_error && notice.offer.is_none() && notice.details.is_empty());
        self.shell.update(|shell| {
            shell.fading = fades.then(|| Timeout::new(NOTICE_MS, move || store.update(|shell| shell.notice = None)));
            shell.notice = Some(notice);
        });
    }

    pub fn notation(&self) -> Notation {
        self.editor.read().notation()
    }

    pub fn document(&self) -> Rc<Document> {
        self.editor.read().document().clone()
    }
}
