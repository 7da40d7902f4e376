//! The names of what is fetched after the first screen: the screens to draw, and the commands to
//! run. Each frame says what they stand for.

use deltastar_formats::{Document, Link, TypedText};
use web_sys::File;

use super::shell::{Pick, Presentation, Sheet};

#[derive(Clone)]
pub enum Screen {
    // The parts of a machine's editor.
    Chip(Chip),
    Hints,
    TableView,
    TextView,
    DefinitionView,

    // What only the app asks for.
    Sheet(Sheet),
    NewMenu,
    ExportMenu,
    TreePanel,
    HistoryPanel,
    TestsPanel,
    DeckBar,
    ExerciseBar,
    TextEditor,
    Lesson,
    Presenter(Presentation),
}

/// A menu of one of a machine's conventions.
#[derive(Clone, Copy)]
pub enum Chip {
    Kind,
    StackAcceptance,
    InitialStack,
    TapeAcceptance,
    Tapes,
    Markers,
    Blank,
    Result,
    Alphabets,
}

#[derive(Clone)]
pub enum Command {
    Paste(String),

    // What only the app asks for.
    Present,
    OpenFile(File),
    DropFiles(Vec<File>),
    OpenLink(Link),
    OpenLesson(TypedText),
    ResumeLesson { file: TypedText, step: u64, is_practice: bool },
    Deliver(Pick, Document),
    ExportTrace,
    Grade,
}
