//! The actions that make a file and download it at once.

use deltastar_diagram::Svg;
use deltastar_formats::{DocumentKind, trace_text};
use wasm_bindgen_futures::spawn_local;

use super::downloads::{OPAQUE_MEDIA_TYPE, download, download_text};
use super::making::{self, Diagram};
use crate::state::loading::first_few;
use crate::state::shell::Notice;
use crate::state::workspace::Workspace;
use crate::workers::exporting::FileFormat;

/// The pixels of a PNG for each pixel on screen, unless the user chooses. It is sharp in print.
pub const USUAL_PNG_SCALE: u8 = 3;

pub fn export_source(workspace: &Workspace) {
    let shown = workspace.open.read().on_screen();
    let ending = if shown.kind() == DocumentKind::Lesson { "-lesson.dstar" } else { ".dstar" };
    download_text(workspace, ending, OPAQUE_MEDIA_TYPE, &shown.print());
    if workspace.editor.read().is_some_and(|editor| editor.broken_source().is_some()) {
        let caution = "The text has an error, so the file holds the last version without one.";
        workspace.tell(Notice::info(caution));
    }
}

pub fn export_student_copy(workspace: &Workspace) {
    let workspace = workspace.clone();
    spawn_local(async move {
        match making::student_copy(&workspace).await {
            Ok(copy) => download_text(&workspace, "-student.dstar", OPAQUE_MEDIA_TYPE, &copy),
            Err(error) => {
                let headline = "The student copy could not be made.";
                workspace.tell(Notice::error(headline, vec![error.to_string()]));
            }
        }
    });
}

pub fn export_trace(workspace: &Workspace) {
    let Some(run) = workspace.run_player.read().run().cloned() else { return };
    let trace = trace_text(&run, workspace.notation());
    download_text(workspace, "-trace.txt", "text/plain;charset=utf-8", &trace);
}

/// Downloads the open machine, expression or grammar in another program's format.
pub fn export_foreign(workspace: &Workspace, format: FileFormat) {
    let workspace = workspace.clone();
    spawn_local(async move {
        match making::converted(&workspace, format).await {
            Ok(export) => {
                download(&workspace, format.ending(), export.file());
                if !export.remarks.is_empty() {
                    let details = first_few(export.remarks);
                    workspace.tell(Notice { details, ..Notice::info("It is exported.") });
                }
            }
            Err(error) => {
                workspace.tell(Notice::error("It could not be exported.", vec![error.to_string()]));
            }
        }
    });
}

pub fn export_svg(workspace: &Workspace) {
    let Some(diagram) = Diagram::of(workspace) else { return };
    download_text(workspace, ".svg", "image/svg+xml", &diagram.svg());
}

pub fn export_png(workspace: &Workspace) {
    export_png_at(workspace, USUAL_PNG_SCALE);
}

pub fn export_png_at(workspace: &Workspace, scale: u8) {
    let Some(diagram) = Diagram::of(workspace) else { return };
    let workspace = workspace.clone();
    spawn_local(async move { download(&workspace, ".png", diagram.png(scale).await) });
}

/// A picture of a lesson, in one of the formats that it is offered in.
pub enum LessonPicture<'a> {
    Svg(Svg),
    Png(Svg),
    Tikz(&'a str),
}

pub fn export_lesson_picture(workspace: &Workspace, picture: LessonPicture) {
    match picture {
        LessonPicture::Svg(svg) => {
            download_text(workspace, "-picture.svg", "image/svg+xml", &svg.text);
        }
        LessonPicture::Png(svg) => {
            let workspace = workspace.clone();
            spawn_local(async move {
                download(&workspace, "-picture.png", making::png(&svg, USUAL_PNG_SCALE).await);
            });
        }
        LessonPicture::Tikz(code) => {
            download_text(workspace, "-picture.tex", OPAQUE_MEDIA_TYPE, code);
        }
    }
}
