//! Handing the user files.

use deltastar_diagram::{Svg, to_svg};
use deltastar_formats::DocumentKind;
use deltastar_formats::{png_size, png_with_source, print, svg_with_source, trace_text};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, HtmlAnchorElement, Url};

use crate::platform::converter;
use crate::platform::converter::Converted;
use crate::platform::dom::{bytes_blob, text_blob};
use crate::platform::raster::Raster;
use crate::platform::tutor::{Ask, Told};
use crate::state::shell::Notice;
use crate::state::workspace::Workspace;

pub const PNG_SCALE: u8 = 3;

fn download(workspace: &Workspace, ending: &str, blob: Result<Blob, JsValue>) {
    let title = String::from(js_sys::JsString::from(workspace.title()).to_lower_case());
    let words: Vec<_> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(12)
        .collect();
    let name = format!(
        "{}{ending}",
        if words.is_empty() { "machine".to_owned() } else { words.join("-") }
    );
    download_as(workspace, &name, blob);
}

pub fn download_as(workspace: &Workspace, name: &str, blob: Result<Blob, JsValue>) {
    let start = || {
        let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
        let url = Url::create_object_url_with_blob(&blob?)?;
        link.set_href(&url);
        link.set_download(name);
        link.click();
        Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
        Ok::<_, JsValue>(())
    };
    if start().is_err() {
        workspace.tell(Notice::error(format!("The browser could not make {name}."), Vec::new()));
    }
}

pub fn download_text(workspace: &Workspace, ending: &str, media_type: &str, text: &str) {
    download(workspace, ending, text_blob(text, media_type));
}

pub fn export_source(workspace: &Workspace) {
    // An unknown type keeps browsers from adding `.txt`.
    let ending =
        if workspace.front().kind() == DocumentKind::Lesson { "-lesson.dstar" } else { ".dstar" };
    download_text(workspace, ending, "application/octet-stream", &workspace.front().print());
    if workspace.editor.read().broken_source().is_some() {
        workspace.tell(Notice::info(
            "The text has an error, so the file holds the last version without one.",
        ));
    }
}

/// The open exercise with test words in place of its solution, and with no answer.
pub async fn student_copy(workspace: &Workspace) -> Result<String, String> {
    let source = workspace
        .exercise()
        .map(|script| crate::state::open_exercise::untouched(&script).saved())
        .unwrap_or_default();
    match crate::platform::tutor::answer(Ask::StudentCopy, &source, workspace.notation()).await {
        Some(Told::Written(copy, _)) => Ok(copy),
        Some(Told::Refused(cause)) => Err(cause),
        _ => Err("The browser stopped the work.".into()),
    }
}

pub fn export_student_copy(workspace: &Workspace) {
    let workspace = workspace.clone();
    spawn_local(async move {
        match student_copy(&workspace).await {
            Ok(copy) => {
                download_text(&workspace, "-student.dstar", "application/octet-stream", &copy)
            }
            Err(cause) => {
                workspace.tell(Notice::error("The student copy could not be made.", vec![cause]))
            }
        }
    });
}

pub fn export_trace(workspace: &Workspace) {
    let trace = workspace.run_player.read().run().map(|run| trace_text(run, workspace.notation()));
    trace
        .inspect(|trace| download_text(workspace, "-trace.txt", "text/plain;charset=utf-8", trace));
}

/// The open machine or script in one of the converter's formats.
pub async fn converted(workspace: &Workspace, format: &str) -> Converted {
    let run =
        workspace.run_player.read().run().filter(|_| matches!(format, "gif" | "handout")).cloned();
    let record = run.and_then(|run| postcard::to_allocvec(run.record()).ok()).unwrap_or_default();
    let source = workspace.subject();
    converter::write(&source, format, workspace.notation(), &record).await
}

pub fn download_converted(
    workspace: &Workspace,
    ending: &str,
    Converted { text, file, .. }: &Converted,
) {
    download(
        workspace,
        ending,
        file.clone().dyn_into().or_else(|_| text_blob(text, "application/octet-stream")),
    );
}

pub fn export_foreign(workspace: &Workspace, format: &'static str) {
    let workspace = workspace.clone();
    spawn_local(async move {
        let made = converted(&workspace, format).await;
        if !made.errors.is_empty() {
            return workspace.tell(Notice::error("It could not be exported.", made.errors));
        }
        download_converted(
            &workspace,
            &format!(".{}", if format == "tikz" { "tex" } else { format }),
            &made,
        );
        if !made.remarks.is_empty() {
            workspace.tell(Notice {
                details: crate::state::files::first_few(made.remarks),
                ..Notice::info("It is exported.")
            });
        }
    });
}

pub fn picture(workspace: &Workspace) -> Svg {
    to_svg(workspace.editor.read().scene(), &workspace.document().title)
}

pub fn svg_text(workspace: &Workspace) -> String {
    svg_with_source(&picture(workspace).text, &print(&workspace.document()))
}

pub fn export_svg(workspace: &Workspace) {
    download_text(workspace, ".svg", "image/svg+xml", &svg_text(workspace));
}

pub fn export_png(workspace: &Workspace) {
    export_png_at(workspace, PNG_SCALE);
}

pub fn export_png_at(workspace: &Workspace, scale: u8) {
    let (workspace, png) = (workspace.clone(), png(workspace, scale));
    spawn_local(async move { download(&workspace, ".png", png.await) });
}

/// A lesson's picture, as `.svg` or `.png`.
pub fn export_artwork(workspace: &Workspace, Svg { text, size }: Svg, ending: &'static str) {
    let workspace = workspace.clone();
    spawn_local(async move {
        let png =
            async { Raster::of_svg(&text, png_size(size, PNG_SCALE.into())).await?.png().await };
        download(
            &workspace,
            &format!("-picture{ending}"),
            if ending == ".png" { png.await } else { text_blob(&text, "image/svg+xml") },
        );
    });
}

pub fn png(
    workspace: &Workspace,
    scale: u8,
) -> impl Future<Output = Result<Blob, JsValue>> + use<> {
    let (Svg { text, size }, source) = (picture(workspace), print(&workspace.document()));
    async move {
        let plain = Raster::of_svg(&text, png_size(size, scale.into())).await?.png().await?;
        let plain = Uint8Array::new(&JsFuture::from(plain.array_buffer()).await?).to_vec();
        bytes_blob(&png_with_source(&plain, &source), "image/png")
    }
}
