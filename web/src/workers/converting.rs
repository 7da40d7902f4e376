//! The importers and exporters. They make up the `converter` program, which a page fetches only when it needs one.

use deltastar_core::describe::Notation;
use deltastar_core::{Program, Run};
use deltastar_diagram::{Artwork, Point};
use deltastar_formats::Document;
use deltastar_formats::{
    Export, Gif, MachineDocument, Problem, Storyboard, WordReader, handout, pdf,
};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::platform::dom::bytes_blob;
use crate::platform::raster::Raster;

/// `embed/element.js` reads these fields too.
#[derive(Default, Serialize, Deserialize)]
pub struct Converted {
    /// The result or, after errors, what could be decoded of the input.
    pub text: String,
    /// A `Blob`, for a result that is not text.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub file: JsValue,
    pub remarks: Vec<String>,
    pub errors: Vec<String>,
}

impl Converted {
    pub fn failure(error: impl Into<String>) -> Self {
        Self { errors: vec![error.into()], ..Self::default() }
    }
}

impl From<Export> for Converted {
    fn from(Export { text, remarks }: Export) -> Self {
        Self { text, remarks, ..Self::default() }
    }
}

impl From<Converted> for JsValue {
    fn from(converted: Converted) -> Self {
        serde_wasm_bindgen::to_value(&converted).unwrap_or_default()
    }
}

/// Any supported file as `.dstar` text.
pub fn read(bytes: &[u8]) -> Converted {
    let listed =
        |problems: Vec<Problem>| problems.iter().map(Problem::to_string).collect::<Vec<_>>();
    let import = deltastar_formats::import(bytes);
    match import.result {
        Err(problems) => {
            Converted { text: import.text, errors: listed(problems), ..Converted::default() }
        }
        Ok((opened, warnings)) => Export { text: opened.print(), remarks: listed(warnings) }.into(),
    }
}

/// A document's `.dstar` text in the format of this name. `record` is its run, for the formats that show one.
pub async fn write(
    source: &str,
    format: &str,
    notation: &str,
    record: &[u8],
) -> Result<Converted, String> {
    let (opened, _) = deltastar_formats::import(source.as_bytes())
        .result
        .map_err(|problems| problems[0].to_string())?;
    let notation = Notation::from_code(notation).unwrap_or_default();
    if let Some(format) = deltastar_formats::Keyword::named(format) {
        return deltastar_formats::export(&opened, format, notation).map(Into::into);
    }
    let Document::Machine(document) = &opened else {
        return Err("This format holds one machine.".into());
    };
    let (bytes, media_type, remarks) = match format {
        "pdf" => {
            let artwork = Artwork::from(&document.scene(&document.positions(), notation));
            let glyph = |character| {
                Raster::of_glyph(character).and_then(|raster| raster.pixels()).unwrap_or_default()
            };
            (pdf(&artwork, &document.title, &glyph), "application/pdf", Vec::new())
        }
        "handout" => {
            return Ok(handout(
                &Storyboard::new(document, &replay(document, record)?, notation),
                &document.title,
            )
            .into());
        }
        "gif" => {
            let run = replay(document, record)?;
            let board = Storyboard::new(document, &run, notation);
            (
                animate(&board).await.ok_or("The browser could not draw the frames.")?,
                "image/gif",
                board.remarks(),
            )
        }
        _ => return Err("There is no such format.".into()),
    };
    let file =
        bytes_blob(&bytes, media_type).map_err(|_| "The browser has no room for the file.")?.into();
    Ok(Converted { file, remarks, ..Converted::default() })
}

fn replay(document: &MachineDocument, record: &[u8]) -> Result<Run, &'static str> {
    let trial = WordReader::new(&document.machine)
        .trial(&Program::new(document.machine.clone()), &document.input);
    let run = trial
        .ok()
        .zip(postcard::from_bytes(record).ok())
        .map(|(trial, record)| trial.replay(record));
    run.ok_or("There is no run yet. Give the machine a start state and a word.")
}

async fn animate(board: &Storyboard<'_>) -> Option<Vec<u8>> {
    let size = board.frame_size();
    let mut gif = Gif::new(size).ok()?;
    for step in board.steps() {
        let frame = Raster::of_svg(
            &board.frame(step).svg("").text,
            Point::new(size[0].into(), size[1].into()),
        )
        .await;
        gif.add(&frame.ok()?.pixels().ok()?, step + 1 == board.steps().end).ok()?;
    }
    gif.finish().ok()
}
