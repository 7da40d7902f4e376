//! What an embedded editor draws for each screen, and does for each command.
//!
//! It has no top bar, dialogs or side panels, and opens no files. Leaving those out here keeps them
//! out of its program.

use deltastar_editor::Editor;
use yew::prelude::*;

use crate::screens::machine::chip_menus;
use crate::screens::machine::hints::Hints;
use crate::screens::machine::views::{DefinitionView, TableView, TextView};
use crate::state::lazy_module::LazyModule;
use crate::state::routes::{Command, Screen};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{files, jobs};

pub static LAZY_MODULE: LazyModule =
    LazyModule { styles: "", draw, run, hints: Editor::hints, drive: jobs::drive_open };

fn draw(workspace: &Workspace, screen: Screen) -> Html {
    let props = WorkspaceProps { workspace: workspace.clone() };
    match screen {
        Screen::Chip(chip) => chip_menus::content(&workspace.editor, chip),
        Screen::Hints => html! { <Hints ..props/> },
        Screen::TableView => html! { <TableView ..props/> },
        Screen::TextView => html! { <TextView ..props/> },
        Screen::DefinitionView => html! { <DefinitionView ..props/> },
        Screen::Sheet(_)
        | Screen::NewMenu
        | Screen::ExportMenu
        | Screen::TreePanel
        | Screen::HistoryPanel
        | Screen::TestsPanel
        | Screen::DeckBar
        | Screen::ExerciseBar
        | Screen::TextEditor
        | Screen::Lesson
        | Screen::Presenter(_) => Html::default(),
    }
}

fn run(workspace: &Workspace, command: Command) {
    match command {
        Command::Paste(text) => files::paste_states(workspace, text),
        Command::Present
        | Command::OpenFile(_)
        | Command::DropFiles(_)
        | Command::OpenLink(_)
        | Command::OpenLesson(_)
        | Command::ResumeLesson { .. }
        | Command::Deliver(..)
        | Command::ExportTrace
        | Command::Grade => {}
    }
}
