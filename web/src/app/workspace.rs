//! The stores of the workbench, and how a change to the document reaches the others.

use std::rc::Rc;

use deltastar_core::Kind;
use deltastar_core::describe::Notation;
use deltastar_editor::Editor;
use deltastar_formats::Document;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::keeper::{Keeper, Origin};
use super::keys::SpaceKey;
use super::settings;
use crate::panels::Checks;
use crate::run::Session;
use crate::store::{Store, Subscription};

const NOTICE_MS: u32 = 6000;

#[derive(Clone)]
pub struct Workspace {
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

/// What is on screen around the document.
#[derive(Default)]
pub struct Shell {
    pub view: View,
    pub panel: Panel,
    pub is_wide: bool,
    pub sheet: Option<Sheet>,
    pub notice: Option<Notice>,
    pub is_dropping: bool,
    fading: Option<Timeout>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum View {
    #[default]
    Diagram,
    Table,
    Text,
    Definition,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Panel {
    #[default]
    Run,
    Tree,
    History,
    Tests,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    Library,
    Palette,
    Help,
    Settings,
}

#[derive(Default)]
pub struct Notice {
    pub is_error: bool,
    pub headline: String,
    pub details: Vec<String>,
    pub offer: Option<(&'static str, Callback<()>)>,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Diagram, Self::Table, Self::Text, Self::Definition];

    pub fn name(self) -> &'static str {
        ["Diagram", "Table", "Text", "Definition"][self as usize]
    }
}

impl Notice {
    pub fn info(headline: impl Into<String>) -> Self {
        Self { headline: headline.into(), ..Self::default() }
    }

    pub fn error(headline: impl Into<String>, details: Vec<String>) -> Self {
        Self { is_error: true, details, ..Self::info(headline) }
    }
}

impl PartialEq for Workspace {
    fn eq(&self, other: &Self) -> bool {
        self.editor == other.editor
    }
}

impl Workspace {
    /// Opens what this tab, or else this browser, last had open.
    pub fn restore() -> Self {
        let editor = Store::new(Editor::new(Document::new(Kind::Dfa), settings::saved_notation()));
        let (session, checks, keeper) = (Session::new(), Checks::new(), Keeper::new());
        let follower = editor.subscribe({
            let (editor, session, checks, keeper) = (editor.clone(), session.clone(), checks.clone(), keeper.clone());
            move || {
                let editor = editor.read();
                let document = editor.document();
                keeper.update_if(|keeper| keeper.follow(&editor));
                checks.update_if(|checks| checks.follow(document));
                session.update_if(|session| {
                    let is_new = session.notation != editor.notation() || session.breakpoints != document.breakpoints;
                    (session.notation, session.breakpoints) = (editor.notation(), document.breakpoints.clone());
                    session.load(&document.machine, &document.input) || is_new
                });
            }
        });
        let shell = Store::new(Shell::default());
        let workspace = Self { editor, session, checks, shell, keeper, space: Rc::default(), _follower: follower };
        super::keeper::reopen(&workspace);
        workspace
    }

    /// A callback that acts on the workspace.
    pub fn on<E>(&self, act: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let workspace = self.clone();
        Callback::from(move |event| act(&workspace, event))
    }

    /// Replaces the open document, which is in the library already if it holds any work.
    pub fn open(&self, document: Document, origin: Origin) {
        self.editor.update(Editor::leave_prompt);
        let draft = if let Origin::Library(entry) = &origin { entry.draft.clone() } else { None };
        self.editor.update(|editor| {
            let size = editor.viewport.size;
            *editor = Editor::new(document, editor.notation());
            editor.resize(size);
            draft.iter().for_each(|text| editor.type_source(text.clone()));
            self.keeper.update(|keeper| keeper.begin(editor, origin));
        });
        self.session.update(Session::stop_choosing);
        self.shell.update(|shell| {
            (shell.sheet, shell.notice) = (None, None);
            if draft.is_some() {
                shell.view = View::Text;
            }
        });
    }

    pub fn open_new(&self, kind: Kind) {
        self.open(Document::new(kind), Origin::Template);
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
        self.shell.on(move |shell, _| shell.sheet = sheet)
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
