//! What the extras are: the screens that they draw, and the errands that they run.

use deltastar_editor::Editor;
use deltastar_formats::Link;
use deltastar_formats::TypedText;
use web_sys::File;
use yew::prelude::*;

use super::chips::Chip;
use super::extras::Extras;
use super::hints::Hints;
use super::shell::{Pick, Podium};
use super::work::Work;
use super::{
    Panel, Sheet, Workspace, WorkspaceProps, bookmark, chip_menus, deck_bar, exercise,
    export_sheet, exports, files, help, incoming, lessons, library, links, menus, palette,
    settings, share,
};
use crate::desk::{DeskDock, DeskStage};
use crate::lesson::Lecture;
use crate::show::{Presenter, Show};
use crate::store::Store;
use crate::views::{DefinitionView, TableView, TextView};

const STYLES: &str = concat!(
    include_str!("../../styles/show.css"),
    include_str!("../../styles/views.css"),
    include_str!("../../styles/lesson.css"),
    include_str!("../../styles/exercise.css"),
    include_str!("../../styles/analysis.css"),
    include_str!("../../styles/deck.css"),
    include_str!("../../styles/dialogs.css"),
);

pub static EXTRAS: Extras =
    Extras { styles: STYLES, draw, run, consult: crate::tutor::pursue, hints: Editor::hints };

/// An embedded workspace has no top bar, dialogs or side panels, and opens no files.
pub static EMBEDDED_EXTRAS: Extras =
    Extras { styles: "", draw: draw_part, run: run_embedded, ..EXTRAS };

#[derive(Clone)]
pub enum Screen {
    Sheet(Sheet),
    NewMenu,
    ExportMenu,
    Panel(Panel),
    DeckBar,
    ExerciseBar,
    Desk,
    Lesson(Store<Lecture>),
    Chip(Chip),
    Hints,
    Table,
    Text,
    Definition,
    Presenter(Podium),
}

#[derive(Clone)]
pub enum Errand {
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
        Screen::Sheet(Sheet::Convert) => html! { <lessons::Convert ..props/> },
        Screen::Sheet(Sheet::Author) => html! { <exercise::Author ..props/> },
        Screen::Sheet(Sheet::Grade) => html! { <exercise::Grading ..props/> },
        Screen::Sheet(Sheet::Palette) => html! { <palette::Palette ..props/> },
        Screen::Sheet(Sheet::Help) => help::view(workspace),
        Screen::Sheet(Sheet::Settings) => html! { <settings::Settings ..props/> },
        Screen::Sheet(Sheet::Share) => html! { <share::Share ..props/> },
        Screen::Sheet(Sheet::Export(first)) => {
            html! { <export_sheet::ExportSheet workspace={props.workspace} {first}/> }
        }
        Screen::NewMenu => menus::new_items(workspace),
        Screen::ExportMenu => menus::export_items(workspace),
        Screen::Panel(panel) => crate::panels::content(workspace, panel),
        Screen::DeckBar => html! { <deck_bar::DeckBar ..props/> },
        Screen::ExerciseBar => html! { <exercise::ExerciseBar ..props/> },
        Screen::Desk => html! { <><DeskStage ..props.clone()/><DeskDock ..props/></> },
        Screen::Lesson(lecture) => {
            html! { <lessons::LessonScreen workspace={props.workspace} {lecture}/> }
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
        Screen::Presenter(Podium::Show(talk)) => html! { <Presenter<Show> {talk} {onleave}/> },
        Screen::Presenter(Podium::Lecture(talk)) => {
            html! { <Presenter<Lecture> {talk} {onleave}/> }
        }
        _ => Html::default(),
    }
}

fn run(workspace: &Workspace, errand: Errand) {
    match errand {
        Errand::OpenFile(file) => files::open_file(workspace, file),
        Errand::DropFiles(dropped) => files::open_dropped(workspace, dropped),
        Errand::Paste(text) if !incoming::add_pasted(workspace, &text) => {
            files::open_pasted(workspace, text)
        }
        Errand::Paste(_) => {}
        Errand::OpenLink(link) => links::open_link(workspace, link),
        Errand::OpenLesson(script) => workspace.open_saved_lesson(script),
        Errand::Resume(place) => _ = bookmark::resume(workspace, &place),
        Errand::Deliver(pick, work) => workspace.deliver(pick, work),
        Errand::ExportTrace => exports::export_trace(workspace),
        Errand::Check => workspace.check_answer(),
        Errand::Grade => workspace.start_grading(),
        Errand::Present => workspace.start_presenting(),
    }
}

fn run_embedded(workspace: &Workspace, errand: Errand) {
    match errand {
        Errand::Paste(text) => _ = incoming::add_pasted(workspace, &text),
        Errand::Check => workspace.check_answer(),
        Errand::Present => workspace.start_presenting(),
        _ => {}
    }
}
