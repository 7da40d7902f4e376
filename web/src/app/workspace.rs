//! The stores of the workbench, and how a change to the document reaches the others.

use std::rc::Rc;

use deltastar_core::Kind;
use deltastar_core::describe::Notation;
use deltastar_editor::{DeckEditor, Editor};
use deltastar_formats::{Document, Role, Setting};
use deltastar_formats::{Link, MachineDocument, Test};
use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::exercise::{Assignment, Grader};
use super::keeper::{Keeper, Snapshot};
use super::keys::SpaceKey;
use super::shell::{Notice, Sheet, Shell, View};
use super::work::Work;
use crate::browser::focus_in_place;
use crate::desk::Desk;
use crate::panels::Checks;
use crate::run::{Cue, Session};
use crate::store::{Store, Subscription};

const NOTICE_MS: u32 = 6000;

#[derive(Clone)]
pub struct Workspace {
    pub root: Element,
    pub is_embedded: bool,
    pub deck: Store<Option<DeckEditor>>,
    pub editor: Store<Editor>,
    pub desk: Store<Desk>,
    pub assignment: Store<Assignment>,
    pub grader: Store<Grader>,
    pub session: Store<Session>,
    pub checks: Store<Checks>,
    pub shell: Store<Shell>,
    pub keeper: Store<Keeper>,
    pub space: Rc<SpaceKey>,
    _followers: [Subscription; 3],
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

fn content(editor: &Editor, deck: Option<&DeckEditor>) -> Document {
    deck.map_or_else(
        || Document::Machine(editor.document().clone()),
        |deck| Document::Deck(deck.deck(editor)),
    )
}

fn answer(editor: &Editor, deck: Option<&DeckEditor>, desk: &Desk) -> Work {
    desk.script.clone().map_or_else(|| Work::Drawn(content(editor, deck)), Work::Typed)
}

fn snapshot(
    editor: &Editor,
    deck: Option<&DeckEditor>,
    desk: &Desk,
    assignment: &Assignment,
) -> Snapshot {
    let answer = answer(editor, deck, desk);
    let exercise = assignment.script.clone().map(|mut exercise| {
        exercise.set_document(Role::Attempt, Some(&answer.print()));
        Work::Typed(exercise)
    });
    Snapshot {
        input: answer.input(),
        work: exercise.unwrap_or(answer),
        draft: editor.broken_source().cloned(),
        slide: deck.map(DeckEditor::current),
    }
}

impl Workspace {
    /// An embedded workspace has no side panels, and so nothing to check.
    pub fn new(root: Element, notation: Notation, is_embedded: bool) -> Self {
        let editor = Store::new(Editor::new(MachineDocument::new(Kind::Dfa), notation));
        let session = if is_embedded { Session::patient() } else { Session::new() };
        let (deck, checks, keeper, shell) =
            (Store::new(None), Checks::new(), Keeper::new(), Store::new(Shell::default()));
        let (desk, assignment) = (Desk::new(notation), Store::new(Assignment::default()));
        let follow: Rc<dyn Fn()> = Rc::new({
            let (editor, deck, desk, session, checks, keeper, shell) = (
                editor.clone(),
                deck.clone(),
                desk.clone(),
                session.clone(),
                checks.clone(),
                keeper.clone(),
                shell.clone(),
            );
            let assignment = assignment.clone();
            move || {
                let editor = editor.read();
                let (document, notation) = (editor.document(), editor.notation());
                desk.update_if(|desk| desk.set_notation(notation));
                let lesson = shell
                    .read()
                    .lesson
                    .clone()
                    .filter(|lecture| lecture.read().notation != notation);
                lesson.inspect(|lecture| {
                    lecture.update(|lecture| lecture.load(lecture.script.clone(), notation))
                });
                let desk = desk.read();
                keeper.update_if(|keeper| {
                    keeper.follow(snapshot(
                        &editor,
                        deck.read().as_ref(),
                        &desk,
                        &assignment.read(),
                    ))
                });
                checks.update_if(|checks| {
                    !is_embedded
                        && if desk.script.is_some() {
                            checks.follow_desk(&desk)
                        } else {
                            checks.follow(document)
                        }
                });
                session.update_if(|session| {
                    let is_new =
                        session.notation != notation || session.breakpoints != document.breakpoints;
                    (session.notation, session.breakpoints) =
                        (notation, document.breakpoints.clone());
                    session.load(&document.machine, &document.input) || is_new
                });
            }
        });
        // Changes to the deck go through the editor, so these see them all.
        let follower = || {
            let follow = follow.clone();
            move || follow()
        };
        let followers = [
            editor.subscribe(follower()),
            desk.subscribe(follower()),
            assignment.subscribe(follower()),
        ];
        Self {
            root,
            is_embedded,
            editor,
            desk,
            assignment,
            grader: Grader::new(),
            deck,
            session,
            checks,
            shell,
            keeper,
            space: Rc::default(),
            _followers: followers,
        }
    }

    /// A callback that acts on the workspace.
    pub fn on<E>(&self, act: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let workspace = self.clone();
        Callback::from(move |event| act(&workspace, event))
    }

    pub fn change_deck(&self, change: impl FnOnce(&mut DeckEditor, &mut Editor)) {
        let slide = self.slide();
        self.editor.update(|editor| {
            self.deck.update(|deck| deck.as_mut().map(|deck| change(deck, editor)))
        });
        if self.slide() != slide {
            self.session.update(Session::stop_choosing);
        }
    }

    /// The machine or the deck in the editor.
    pub fn content(&self) -> Document {
        content(&self.editor.read(), self.deck.read().as_ref())
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        snapshot(
            &self.editor.read(),
            self.deck.read().as_ref(),
            &self.desk.read(),
            &self.assignment.read(),
        )
    }

    /// All that is saved: in an exercise, that with the answer inside it.
    pub fn work(&self) -> Work {
        self.snapshot().work
    }

    /// What is in the editor or on the desk.
    pub fn answer(&self) -> Work {
        answer(&self.editor.read(), self.deck.read().as_ref(), &self.desk.read())
    }

    pub fn title(&self) -> String {
        self.assignment
            .read()
            .script
            .as_ref()
            .map_or_else(|| self.answer().title(), |script| script.value(Setting::Title))
    }

    /// What is on screen: the lesson if one is open, or else the work.
    pub fn front(&self) -> Work {
        self.shell
            .read()
            .lesson
            .as_ref()
            .map_or_else(|| self.work(), |lecture| Work::Typed(lecture.read().script.clone()))
    }

    /// Whether a machine is on screen, rather than a script or a lesson.
    pub fn is_drawing(&self) -> bool {
        self.desk.read().script.is_none() && self.shell.read().lesson.is_none()
    }

    pub fn cue(&self, cue: Cue) {
        match self.lecture() {
            Some(lecture) => lecture.update(|lecture| lecture.cue(cue)),
            None => self.session.update(|session| session.cue(cue)),
        }
    }

    pub fn input(&self) -> String {
        match &self.shell.read().lesson {
            Some(lecture) => lecture.read().script.value(Setting::Word),
            None => self.answer().input().unwrap_or_else(|| self.document().input.clone()),
        }
    }

    pub fn set_input(&self, word: &str) {
        let lesson = self.shell.read().lesson.clone();
        match lesson {
            Some(lecture) => lecture.update(|lecture| lecture.set(Setting::Word, word)),
            None if self.is_drawing() => self.editor.update(|editor| editor.set_input(word)),
            None => self.desk.update(|desk| desk.set_input(word)),
        }
    }

    pub fn edit_tests(&self, change: impl FnOnce(&mut Vec<Test>)) {
        if self.is_drawing() {
            return self
                .editor
                .update(|editor| editor.edit(|document| change(&mut document.tests)));
        }
        self.desk.update(|desk| {
            desk.edit(None, |script| {
                let mut tests = script.tests();
                change(&mut tests);
                script.set_tests(&tests);
            });
        });
    }

    /// The current slide, from 0.
    pub fn slide(&self) -> usize {
        self.deck.read().as_ref().map_or(0, DeckEditor::current)
    }

    pub fn link(&self) -> Link {
        match self.lecture() {
            Some(lecture) => lecture.read().link(self.front().print()),
            None => {
                self.session.read().link(self.work().print(), self.slide(), &self.document().input)
            }
        }
    }

    pub fn view(&self) -> View {
        self.shell.read().view
    }

    /// Gives the keyboard to the canvas, if that is on screen.
    pub fn focus_canvas(&self) {
        self.root.query_selector("svg.canvas").ok().flatten().inspect(focus_in_place);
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
        self.shell.on(move |shell, _| (shell.sheet, shell.picking) = (sheet, None))
    }

    pub fn rename(&self, title: String) {
        if self.exercise().is_some() {
            self.assignment.update(|own| {
                own.script.iter_mut().for_each(|script| script.set(Setting::Title, &title))
            });
        } else if self.desk.read().script.is_some() {
            self.desk.update(|desk| {
                desk.edit(Some("title"), |script| script.set(Setting::Title, &title))
            });
        } else if self.deck.read().is_some() {
            self.change_deck(|deck, _| deck.set_title(title));
        } else {
            self.editor
                .update(|editor| editor.edit_field("title", 0, |document| document.title = title));
        }
    }

    /// A notice that needs no answer fades by itself.
    pub fn tell(&self, notice: Notice) {
        let (store, fades) = (
            self.shell.clone(),
            !notice.is_error && notice.offer.is_none() && notice.details.is_empty(),
        );
        self.shell.update(|shell| {
            shell.fading = fades.then(|| {
                Timeout::new(NOTICE_MS, move || store.update(|shell| shell.notice = None))
            });
            shell.notice = Some(notice);
        });
    }

    pub fn notation(&self) -> Notation {
        self.editor.read().notation()
    }

    pub fn document(&self) -> Rc<MachineDocument> {
        self.editor.read().document().clone()
    }
}
