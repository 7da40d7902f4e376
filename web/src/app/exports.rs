//! Handing the user files.

use deltastar_diagram::{Point, Svg, to_svg};
use deltastar_formats::{png_with_source, print, svg_with_source, trace_text};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement, Url,
};

use super::Workspace;
use super::converter::{self, Converted};
use super::shell::Notice;
use crate::browser::text_blob;

pub const PNG_SCALE: u8 = 3;
/// What every browser's canvas can hold.
const MOST_PIXELS: f64 = 16e6;
const LONGEST_SIDE: f64 = 16_000.0;

fn download(workspace: &Workspace, ending: &str, blob: Result<Blob, JsValue>) {
    let title = workspace.content().title().to_lowercase();
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(12).collect();
    let name = format!("{}{ending}", if words.is_empty() { "machine".to_owned() } else { words.join("-") });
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
    download_text(workspace, ".dstar", "application/octet-stream", &workspace.content().print());
    if workspace.editor.read().broken_source().is_some() {
        workspace.tell(Notice::info("The text has an error, so the file holds the last version without one."));
    }
}

pub fn export_trace(workspace: &Workspace) {
    let trace = workspace.session.read().run().map(|run| trace_text(run, workspace.notation()));
    trace.inspect(|trace| download_text(workspace, "-trace.txt", "text/plain;charset=utf-8", trace));
}

/// The open machine in one of the converter's formats.
pub fn export_foreign(workspace: &Workspace, format: &'static str) {
    let workspace = workspace.clone();
    spawn_local(async move {
        let source = print(&workspace.document());
        let Converted { text, remarks, errors } = converter::write(&source, format, workspace.notation()).await;
        if !errors.is_empty() {
            return workspace.tell(Notice::error("The machine could not be exported.", errors));
        }
        download_text(
            &workspace,
            &format!(".{}", if format == "tikz" { "tex" } else { format }),
            "application/octet-stream",
            &text,
        );
        if !remarks.is_empty() {
            workspace
                .tell(Notice { details: super::files::first_few(remarks), ..Notice::info("The machine is exported.") });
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

pub fn png_size(size: Point, scale: u8) -> Point {
    size * f64::from(scale).min((MOST_PIXELS / (size.x * size.y)).sqrt()).min(LONGEST_SIDE / size.x.max(size.y))
}

pub fn png(workspace: &Workspace, scale: u8) -> impl Future<Output = Result<Blob, JsValue>> + use<> {
    let (Svg { text: svg, size }, source) = (picture(workspace), print(&workspace.document()));
    let size = png_size(size, scale);
    async move {
        let plain = Uint8Array::new(&JsFuture::from(rasterize(&svg, size).await?.array_buffer()).await?).to_vec();
        let options = BlobPropertyBag::new();
        options.set_type("image/png");
        let parts = Array::of1(&Uint8Array::from(&png_with_source(&plain, &source)[..]));
        Blob::new_with_u8_array_sequence_and_options(&parts, &options)
    }
}

async fn rasterize(text: &str, size: Point) -> Result<Blob, JsValue> {
    let (image, url) =
        (HtmlImageElement::new()?, Url::create_object_url_with_blob(&text_blob(text, "image/svg+xml")?)?);
    image.set_src(&url);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&url)?;
    decoded?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(size.x as u32);
    canvas.set_height(size.y as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, size.x, size.y)?;
    let encoding = Promise::new(&mut |resolve, reject| {
        _ = canvas.to_blob(&resolve).map_err(|error| reject.call1(&JsValue::NULL, &error))
    });
    JsFuture::from(encoding).await?.dyn_into()
}
