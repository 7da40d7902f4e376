//! The stores of the workbench, and how a change to what is open reaches the others.

use std::rc::Rc;

use deltastar_core::describe::Notation;
use deltastar_editor::{
    Assignment, Cue, DeckEditor, Editor, LessonPlayer, Open, RunPlayer, TextEditor,
};
use deltastar_formats::{Link, MachineDocument, Test};
use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::autosave::Autosave;
use super::checks::Checks;
use super::grader::Grader;
use super::jobs::drive_run;
use super::lens::Lens;
use super::loading_state::Loading;
use super::shell::{Notice, Sheet, Shell, View};
use super::space_key::SpaceKey;
use crate::platform::dom::focus_in_place;
use crate::platform::store::{Store, Subscription};

/// A notice that needs no answer stays for this many milliseconds.
const NOTICE_MS: u32 = 6000;

/// Cloning it gives another handle on the same stores.
#[derive(Clone)]
pub struct Workspace(Rc<Stores>);

pub struct Stores {
    pub root: Element,
    /// An embedded workspace has no side panels and no library.
    pub is_embedded: bool,
    pub open: Store<Open>,

    // The parts of what is open.
    pub editor: Lens<Editor>,
    pub deck: Lens<DeckEditor>,
    pub text_editor: Lens<TextEditor>,
    pub assignment: Lens<Assignment>,
    pub lesson_player: Lens<LessonPlayer>,

    // These follow what is open.
    pub run_player: Store<RunPlayer>,
    pub checks: Store<Checks>,
    pub autosave: Store<Autosave>,

    pub shell: Store<Shell>,
    pub loading: Store<Loading>,
    pub grader: Store<Grader>,
    pub space: SpaceKey,
    /// They last as long as they are kept.
    subscriptions: Vec<Subscription>,
}

#[derive(Clone, PartialEq, Properties)]
pub struct WorkspaceProps {
    pub workspace: Workspace,
}

impl std::ops::Deref for Workspace {
    type Target = Stores;

    fn deref(&self) -> &Stores {
        &self.0
    }
}

impl PartialEq for Workspace {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Keeps `follower` up to date with what is open. `follow` returns whether anything was new.
fn subscribe<T: 'static>(
    follower: &Store<T>,
    open: &Store<Open>,
    follow: fn(&mut T, &Open) -> bool,
) -> Subscription {
    let follower = follower.clone();
    let watched = open.clone();
    let catch_up = move || follower.update_if(|follower| follow(follower, &watched.read()));
    catch_up();
    open.subscribe(catch_up)
}

fn follow_machine(player: &mut RunPlayer, open: &Open) -> bool {
    match open.machine() {
        Some(editor) => player.follow_document(editor.document(), editor.notation()),
        None => player.unload(),
    }
}

impl Workspace {
    /// Makes the workspace of the site's own page, which saves and tests what is open.
    pub fn for_app(root: Element, open: Open) -> Self {
        let player = RunPlayer::new(open.notation());
        let mut stores = Stores::new(root, open, player);
        stores.subscriptions.extend([
            subscribe(&stores.checks, &stores.open, Checks::follow),
            subscribe(&stores.autosave, &stores.open, |autosave, open| {
                autosave.follow(open.snapshot())
            }),
        ]);
        Self(Rc::new(stores))
    }

    /// Makes the workspace of an element in someone's page.
    pub fn for_embed(root: Element, open: Open) -> Self {
        let player = RunPlayer::patient(open.notation());
        let workspace =
            Self(Rc::new(Stores { is_embedded: true, ..Stores::new(root, open, player) }));
        workspace.show_table_if_too_large();
        workspace
    }
}

impl Stores {
    fn new(root: Element, open: Open, run_player: RunPlayer) -> Self {
        let open = Store::new(open);
        let run_player = Store::new(run_player);
        Self {
            root,
            is_embedded: false,
            editor: Lens::new(&open, Open::machine, Open::machine_mut),
            deck: Lens::new(&open, Open::deck, Open::deck_mut),
            text_editor: Lens::new(&open, Open::text, Open::text_mut),
            assignment: Lens::new(&open, Open::assignment, Open::assignment_mut),
            lesson_player: Lens::on_lesson(&open),
            checks: Checks::new(),
            autosave: Autosave::new(),
            shell: Store::new(Shell::default()),
            loading: Store::new(Loading::default()),
            grader: Grader::new(),
            space: SpaceKey::default(),
            subscriptions: vec![
                subscribe(&run_player, &open, follow_machine),
                drive_run(&run_player),
            ],
            open,
            run_player,
        }
    }
}

/// Questions about what is open.
impl Workspace {
    pub fn notation(&self) -> Notation {
        self.open.read().notation()
    }

    pub fn title(&self) -> String {
        self.open.read().title()
    }

    /// Tells whether a machine is on screen, rather than a text or a lesson.
    pub fn is_drawing(&self) -> bool {
        self.open.read().is_drawing()
    }

    /// Tells whether there is a machine's run on screen to step through.
    pub fn can_run(&self) -> bool {
        self.is_drawing() && self.run_player.read().run().is_some()
    }

    /// Returns the machine in the editor, which in a deck is the current slide's.
    pub fn machine(&self) -> Option<Rc<MachineDocument>> {
        Some(self.editor.read()?.document().clone())
    }

    /// Returns the source of the document or slide, as a lesson or an exporter takes it.
    pub fn subject(&self) -> String {
        self.open.read().editing().map(|editing| editing.subject()).unwrap_or_default()
    }

    /// Makes a link to what is on screen, at its current step.
    pub fn link(&self) -> Link {
        let open = self.open.read();
        let source = open.on_screen().print();
        match open.lesson() {
            Some(lesson) => lesson.link(source),
            None => self.run_player.read().link(source, open.slide(), &open.input()),
        }
    }
}

/// Changes that several screens make.
impl Workspace {
    /// Makes a callback that acts on the workspace.
    pub fn on<E>(&self, act: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let workspace = self.clone();
        Callback::from(move |event| act(&workspace, event))
    }

    /// Moves through the lesson on screen, or else through the run.
    pub fn cue(&self, cue: Cue) {
        if self.is_drawing() {
            self.run_player.update(|player| player.cue(cue));
        } else {
            self.lesson_player.update(|player| player.cue(cue));
        }
    }

    pub fn set_input(&self, word: &str) {
        self.open.update(|open| open.set_input(word));
    }

    pub fn set_notation(&self, notation: Notation) {
        self.open.update(|open| open.set_notation(notation));
    }

    pub fn rename(&self, title: &str) {
        self.open.update(|open| open.set_title(title));
    }

    pub fn edit_tests(&self, change: impl FnOnce(&mut Vec<Test>)) {
        self.open.update(|open| {
            if let Some(editing) = open.editing_mut() {
                editing.edit_tests(change);
            }
        });
    }

    /// Changes the deck, if one is open. The run of another slide starts at its start.
    pub fn change_deck(&self, change: impl FnOnce(&mut DeckEditor)) {
        let slide = self.open.read().slide();
        self.deck.update(change);
        if self.open.read().slide() != slide {
            self.run_player.update(RunPlayer::stop_choosing);
        }
    }

    pub fn view(&self) -> View {
        self.shell.read().view
    }

    pub fn show(&self, view: View) {
        self.open.update(Open::finish_edits);
        self.shell.update(|shell| shell.view = view);
    }

    pub(super) fn show_table_if_too_large(&self) {
        if self.machine().is_some_and(|document| !document.is_drawable()) {
            self.shell.update(|shell| shell.view = View::Table);
        }
    }

    /// Gives the keyboard to the canvas, if that is on screen.
    pub fn focus_canvas(&self) {
        if let Ok(Some(canvas)) = self.root.query_selector("svg.canvas") {
            focus_in_place(&canvas);
        }
    }

    /// Tells whether the keyboard is on the canvas, or on nothing at all while the canvas shows.
    pub fn canvas_has_keys(&self) -> bool {
        let shell = self.shell.read();
        if shell.view != View::Diagram || shell.is_covered() {
            return false;
        }
        let focused = gloo::utils::document().active_element();
        let is_on_nothing = focused.is_none_or(|element| element.tag_name() == "BODY");
        let is_on_canvas =
            matches!(self.root.query_selector("svg.canvas:focus-within"), Ok(Some(_)));
        (is_on_nothing && !self.is_embedded) || (is_on_canvas && self.is_drawing())
    }

    /// Opens a dialog or, with `None`, closes any.
    pub fn set_sheet(&self, sheet: Option<Sheet>) {
        self.shell.update(|shell| {
            shell.sheet = sheet;
            shell.picking = None;
        });
    }

    /// Makes a callback that does [`Self::set_sheet`].
    pub fn open_sheet<E>(&self, sheet: Option<Sheet>) -> Callback<E> {
        self.on(move |workspace, _| workspace.set_sheet(sheet))
    }

    /// Shows a notice in place of the last. One that needs no answer fades by itself.
    pub fn tell(&self, notice: Notice) {
        let fades = !notice.is_error && notice.offer.is_none() && notice.details.is_empty();
        let store = self.shell.clone();
        let dismiss = move || store.update(|shell| shell.notice = None);
        self.shell.update(|shell| {
            shell.fading = fades.then(|| Timeout::new(NOTICE_MS, dismiss));
            shell.notice = Some(notice);
        });
    }
}
