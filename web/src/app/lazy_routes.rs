//! What the extras are: the screens that they draw, and the errands that they run.

use deltastar_editor::Editor;
use deltastar_formats::Link;
use deltastar_formats::TypedText;
use web_sys::File;
use yew::prelude::*;

use super::{help, menus, palette, settings};
use crate::platform::store::Store;
use crate::screens::exercise;
use crate::screens::lesson::screen;
use crate::screens::library;
use crate::screens::machine::chip_menus;
use crate::screens::machine::chips::Chip;
use crate::screens::machine::hints::Hints;
use crate::screens::machine::views::{DefinitionView, TableView, TextView};
use crate::screens::present::{Presenter, deck_bar};
use crate::screens::share::{dialog, export_sheet, exports};
use crate::screens::text::view::{TextDock, TextStage};
use crate::state::lazy_module::LazyModule;
use crate::state::lesson_player::LessonPlayer;
use crate::state::shell::{Panel, Pick, Presentation, Sheet};
use crate::state::slideshow::Slideshow;
use crate::state::work::Work;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{bookmark, files, links};

const STYLES: &str = concat!(
    include_str!("../../styles/show.css"),
    include_str!("../../styles/views.css"),
    include_str!("../../styles/lesson.css"),
    include_str!("../../styles/exercise.css"),
    include_str!("../../styles/analysis.css"),
    include_str!("../../styles/deck.css"),
    include_str!("../../styles/dialogs.css"),
);

pub static LAZY_MODULE: LazyModule = LazyModule { styles: STYLES, draw, run, hints: Editor::hints };

/// An embedded workspace has no top bar, dialogs or side panels, and opens no files.
pub static EMBEDDED_LAZY_MODULE: LazyModule =
    LazyModule { styles: "", draw: draw_part, run: run_embedded, ..LAZY_MODULE };

#[derive(Clone)]
pub enum Screen {
    Sheet(Sheet),
    NewMenu,
    ExportMenu,
    Panel(Panel),
    DeckBar,
    ExerciseBar,
    TextEditor,
    Lesson(Store<LessonPlayer>),
    Chip(Chip),
    Hints,
    Table,
    Text,
    Definition,
    Presenter(Presentation),
}

#[derive(Clone)]
pub enum Command {
    OpenFile(File),
    DropFiles(Vec<File>),
    Paste(String),
    OpenLink(Link),
    OpenLesson(TypedText),
    Resume(String),
    Deliver(Pick, Work),
    ExportTrace,
    Check,
    Grade,
    Present,
}

fn draw(workspace: &Workspace, screen: Screen) -> Html {
    let props = WorkspaceProps { workspace: workspace.clone() };
    match screen {
        Screen::Sheet(Sheet::Library) => html! { <library::Library ..props/> },
        Screen::Sheet(Sheet::Convert) => html! { <screen::Convert ..props/> },
        Screen::Sheet(Sheet::Author) => html! { <exercise::author::Author ..props/> },
        Screen::Sheet(Sheet::Grade) => html! { <exercise::grading::Grading ..props/> },
        Screen::Sheet(Sheet::Palette) => html! { <palette::Palette ..props/> },
        Screen::Sheet(Sheet::Help) => help::view(workspace),
        Screen::Sheet(Sheet::Settings) => html! { <settings::Settings ..props/> },
        Screen::Sheet(Sheet::Share) => html! { <dialog::Share ..props/> },
        Screen::Sheet(Sheet::Export(first)) => {
            html! { <export_sheet::ExportSheet workspace={props.workspace} {first}/> }
        }
        Screen::NewMenu => menus::new_items(workspace),
        Screen::ExportMenu => menus::export_items(workspace),
        Screen::Panel(panel) => crate::screens::machine::panels::content(workspace, panel),
        Screen::DeckBar => html! { <deck_bar::DeckBar ..props/> },
        Screen::ExerciseBar => html! { <exercise::bar::ExerciseBar ..props/> },
        Screen::TextEditor => html! { <><TextStage ..props.clone()/><TextDock ..props/></> },
        Screen::Lesson(lesson_player) => {
            html! { <screen::LessonScreen workspace={props.workspace} {lesson_player}/> }
        }
        _ => draw_part(workspace, screen),
    }
}

fn draw_part(workspace: &Workspace, screen: Screen) -> Html {
    let (props, onleave) = (
        WorkspaceProps { workspace: workspace.clone() },
        workspace.on(|workspace, ()| workspace.stop_presenting()),
    );
    match screen {
        Screen::Chip(chip) => chip_menus::content(&workspace.editor, chip),
        Screen::Hints => html! { <Hints ..props/> },
        Screen::Table => html! { <TableView ..props/> },
        Screen::Text => html! { <TextView ..props/> },
        Screen::Definition => html! { <DefinitionView ..props/> },
        Screen::Presenter(Presentation::Slideshow(presentable)) => {
            html! { <Presenter<Slideshow> {presentable} {onleave}/> }
        }
        Screen::Presenter(Presentation::Lesson(presentable)) => {
            html! { <Presenter<LessonPlayer> {presentable} {onleave}/> }
        }
        _ => Html::default(),
    }
}

fn run(workspace: &Workspace, command: Command) {
    match command {
        Command::OpenFile(file) => files::open_file(workspace, file),
        Command::DropFiles(dropped) => files::open_dropped(workspace, dropped),
        Command::Paste(text) => files::paste(workspace, text),
        Command::OpenLink(link) => links::open_link(workspace, link),
        Command::OpenLesson(script) => workspace.open_saved_lesson(script),
        Command::Resume(place) => _ = bookmark::resume(workspace, &place),
        Command::Deliver(pick, work) => workspace.deliver(pick, work),
        Command::ExportTrace => exports::export_trace(workspace),
        Command::Check => workspace.check_answer(),
        Command::Grade => workspace.start_grading(),
        Command::Present => workspace.start_presenting(),
    }
}

fn run_embedded(workspace: &Workspace, command: Command) {
    match command {
        Command::Paste(text) => files::paste_states(workspace, text),
        Command::Check => workspace.check_answer(),
        Command::Present => workspace.start_presenting(),
        _ => {}
    }
}
