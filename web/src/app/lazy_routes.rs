//! What the app's lazy module draws for each screen, and does for each command.

use deltastar_editor::Editor;
use yew::prelude::*;

use super::palette::Palette;
use super::settings::Settings;
use super::{help, menus};
use crate::screens::exercise::{Author, ExerciseBar, Grading};
use crate::screens::lesson::{Convert, LessonScreen};
use crate::screens::library::Library;
use crate::screens::machine::hints::Hints;
use crate::screens::machine::views::{DefinitionView, TableView, TextView};
use crate::screens::machine::{chip_menus, panels};
use crate::screens::present::deck_bar::DeckBar;
use crate::screens::present::presenter;
use crate::screens::share::dialog::Share;
use crate::screens::share::export_sheet::ExportSheet;
use crate::screens::text::{TextDock, TextStage};
use crate::state::exports;
use crate::state::lazy_module::LazyModule;
use crate::state::routes::{Command, Screen};
use crate::state::shell::Sheet;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{bookmark, files, jobs, links};

const STYLES: &str = concat!(
    include_str!("../../styles/show.css"),
    include_str!("../../styles/views.css"),
    include_str!("../../styles/lesson.css"),
    include_str!("../../styles/exercise.css"),
    include_str!("../../styles/analysis.css"),
    include_str!("../../styles/deck.css"),
    include_str!("../../styles/dialogs.css"),
);

pub static LAZY_MODULE: LazyModule =
    LazyModule { styles: STYLES, draw, run, hints: Editor::hints, drive: jobs::drive_open };

fn draw(workspace: &Workspace, screen: Screen) -> Html {
    let props = WorkspaceProps { workspace: workspace.clone() };
    match screen {
        Screen::Chip(chip) => chip_menus::content(&workspace.editor, chip),
        Screen::Hints => html! { <Hints ..props/> },
        Screen::TableView => html! { <TableView ..props/> },
        Screen::TextView => html! { <TextView ..props/> },
        Screen::DefinitionView => html! { <DefinitionView ..props/> },
        Screen::Sheet(sheet) => draw_sheet(props, sheet),
        Screen::NewMenu => menus::new_items(workspace),
        Screen::ExportMenu => menus::export_items(workspace),
        Screen::TreePanel => panels::tree(workspace),
        Screen::HistoryPanel => panels::history(workspace),
        Screen::TestsPanel => panels::tests(workspace),
        Screen::DeckBar => html! { <DeckBar ..props/> },
        Screen::ExerciseBar => html! { <ExerciseBar ..props/> },
        Screen::TextEditor => html! { <><TextStage ..props.clone()/><TextDock ..props/></> },
        Screen::Lesson => html! { <LessonScreen workspace={props.workspace}/> },
        Screen::Presenter(presentation) => presenter(workspace, presentation),
    }
}

fn draw_sheet(props: WorkspaceProps, sheet: Sheet) -> Html {
    match sheet {
        Sheet::Library => html! { <Library ..props/> },
        Sheet::Convert => html! { <Convert ..props/> },
        Sheet::Author => html! { <Author ..props/> },
        Sheet::Grade => html! { <Grading ..props/> },
        Sheet::Palette => html! { <Palette ..props/> },
        Sheet::Help => help::view(&props.workspace),
        Sheet::Settings => html! { <Settings ..props/> },
        Sheet::Share => html! { <Share ..props/> },
        Sheet::Export(first) => html! { <ExportSheet workspace={props.workspace} {first}/> },
    }
}

fn run(workspace: &Workspace, command: Command) {
    match command {
        Command::Paste(text) => files::paste(workspace, text),
        Command::Present => workspace.start_presenting(),
        Command::OpenFile(file) => files::open_file(workspace, file),
        Command::DropFiles(dropped) => files::open_dropped(workspace, dropped),
        Command::OpenLink(link) => links::open_link(workspace, link),
        Command::OpenLesson(file) => workspace.open_saved_lesson(file),
        Command::ResumeLesson { file, step, is_practice } => {
            bookmark::resume(workspace, file, step, is_practice);
        }
        Command::Deliver(pick, document) => workspace.deliver(pick, document),
        Command::ExportTrace => exports::export_trace(workspace),
        Command::Grade => workspace.start_grading(),
    }
}
