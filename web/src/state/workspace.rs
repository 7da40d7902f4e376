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

use super::autosave::{Autosave, Snapshot};
use super::checks::Checks;
use super::grader::Grader;
use super::loading::Loading;
use super::open_exercise::OpenExercise;
use super::run_player::RunPlayer;
use super::shell::{Notice, Sheet, Shell, View};
use super::text_editor::TextEditor;
use super::work::Work;
use crate::app::keys::SpaceKey;
use crate::platform::dom::focus_in_place;
use crate::platform::store::{Store, Subscription};
use crate::screens::machine::run::Cue;

const NOTICE_MS: u32 = 6000;

#[derive(Clone)]
pub struct Workspace {
    pub root: Element,
    pub is_embedded: bool,
    pub deck: Store<Option<DeckEditor>>,
    pub editor: Store<Editor>,
    pub text_editor: Store<TextEditor>,
    pub open_exercise: Store<OpenExercise>,
    pub grader: Store<Grader>,
    pub run_player: Store<RunPlayer>,
    pub checks: Store<Checks>,
    pub shell: Store<Shell>,
    pub autosave: Store<Autosave>,
    pub loading: Store<Loading>,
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

fn answer(editor: &Editor, deck: Option<&DeckEditor>, text_editor: &TextEditor) -> Work {
    text_editor.script.clone().map_or_else(|| Work::Drawn(content(editor, deck)), Work::Typed)
}

fn snapshot(
    editor: &Editor,
    deck: Option<&DeckEditor>,
    text_editor: &TextEditor,
    open_exercise: &OpenExercise,
) -> Snapshot {
    let answer = answer(editor, deck, text_editor);
    let exercise = open_exercise.script.clone().map(|mut exercise| {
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
        let run_player = if is_embedded { RunPlayer::patient() } else { RunPlayer::new() };
        let (deck, checks, autosave, shell) =
            (Store::new(None), Checks::new(), Autosave::new(), Store::new(Shell::default()));
        let (text_editor, open_exercise) =
            (TextEditor::new(notation), Store::new(OpenExercise::default()));
        let follow: Rc<dyn Fn()> = Rc::new({
            let (editor, deck, text_editor, run_player, checks, autosave, shell) = (
                editor.clone(),
                deck.clone(),
                text_editor.clone(),
                run_player.clone(),
                checks.clone(),
                autosave.clone(),
                shell.clone(),
            );
            let open_exercise = open_exercise.clone();
            move || {
                let editor = editor.read();
                let (document, notation) = (editor.document(), editor.notation());
                text_editor.update_if(|text_editor| text_editor.set_notation(notation));
                let lesson = shell
                    .read()
                    .lesson
                    .clone()
                    .filter(|lesson_player| lesson_player.read().notation != notation);
                lesson.inspect(|lesson_player| {
                    lesson_player.update(|lesson_player| {
                        lesson_player.load(lesson_player.script.clone(), notation)
                    })
                });
                let text_editor = text_editor.read();
                autosave.update_if(|autosave| {
                    autosave.follow(snapshot(
                        &editor,
                        deck.read().as_ref(),
                        &text_editor,
                        &open_exercise.read(),
                    ))
                });
                checks.update_if(|checks| {
                    !is_embedded
                        && if text_editor.script.is_some() {
                            checks.follow_text(&text_editor)
                        } else {
                            checks.follow(document)
                        }
                });
                run_player.update_if(|run_player| {
                    let is_new = run_player.notation != notation
                        || run_player.breakpoints != document.breakpoints;
                    (run_player.notation, run_player.breakpoints) =
                        (notation, document.breakpoints.clone());
                    run_player.load(&document.machine, &document.input) || is_new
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
            text_editor.subscribe(follower()),
            open_exercise.subscribe(follower()),
        ];
        Self {
            root,
            is_embedded,
            editor,
            text_editor,
            open_exercise,
            grader: Grader::new(),
            deck,
            run_player,
            checks,
            shell,
            autosave,
            loading: Store::new(Loading::Nothing),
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
            self.run_player.update(RunPlayer::stop_choosing);
        }
    }

    /// The machine or the deck in the editor.
    pub fn content(&self) -> Document {
        content(&self.editor.read(), self.deck.read().as_ref())
    }

    pub fn snapshot(&self) -> Snapshot {
        snapshot(
            &self.editor.read(),
            self.deck.read().as_ref(),
            &self.text_editor.read(),
            &self.open_exercise.read(),
        )
    }

    /// All that is saved: in an exercise, that with the answer inside it.
    pub fn work(&self) -> Work {
        self.snapshot().work
    }

    /// What is in the editor or on the desk.
    pub fn answer(&self) -> Work {
        answer(&self.editor.read(), self.deck.read().as_ref(), &self.text_editor.read())
    }

    pub fn title(&self) -> String {
        self.open_exercise
            .read()
            .script
            .as_ref()
            .map_or_else(|| self.answer().title(), |script| script.value(Setting::Title))
    }

    /// What is on screen: the lesson if one is open, or else the work.
    pub fn front(&self) -> Work {
        self.shell.read().lesson.as_ref().map_or_else(
            || self.work(),
            |lesson_player| Work::Typed(lesson_player.read().script.clone()),
        )
    }

    /// Whether a machine is on screen, rather than a script or a lesson.
    pub fn is_drawing(&self) -> bool {
        self.text_editor.read().script.is_none() && self.shell.read().lesson.is_none()
    }

    pub fn cue(&self, cue: Cue) {
        match self.lesson_player() {
            Some(lesson_player) => lesson_player.update(|lesson_player| lesson_player.cue(cue)),
            None => self.run_player.update(|run_player| run_player.cue(cue)),
        }
    }

    pub fn input(&self) -> String {
        match &self.shell.read().lesson {
            Some(lesson_player) => lesson_player.read().script.value(Setting::Word),
            None => self.answer().input().unwrap_or_else(|| self.document().input.clone()),
        }
    }

    pub fn set_input(&self, word: &str) {
        let lesson = self.shell.read().lesson.clone();
        match lesson {
            Some(lesson_player) => {
                lesson_player.update(|lesson_player| lesson_player.set(Setting::Word, word))
            }
            None if self.is_drawing() => self.editor.update(|editor| editor.set_input(word)),
            None => self.text_editor.update(|text_editor| text_editor.set_input(word)),
        }
    }

    pub fn edit_tests(&self, change: impl FnOnce(&mut Vec<Test>)) {
        if self.is_drawing() {
            return self
                .editor
                .update(|editor| editor.edit(|document| change(&mut document.tests)));
        }
        self.text_editor.update(|text_editor| {
            text_editor.edit(None, |script| {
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
        match self.lesson_player() {
            Some(lesson_player) => lesson_player.read().link(self.front().print()),
            None => self.run_player.read().link(
                self.work().print(),
                self.slide(),
                &self.document().input,
            ),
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
            self.open_exercise.update(|own| {
                own.script.iter_mut().for_each(|script| script.set(Setting::Title, &title))
            });
        } else if self.text_editor.read().script.is_some() {
            self.text_editor.update(|text_editor| {
                text_editor.edit(Some("title"), |script| script.set(Setting::Title, &title))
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
