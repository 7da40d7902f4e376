//! Writing a document or a run in another program's format.

use std::rc::Rc;

use deltastar_core::describe::Notation;
use deltastar_core::{Program, Record};
use deltastar_diagram::Artwork;
use deltastar_formats::{
    Document, Export, Format, GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE, MachineDocument, Storyboard,
    WordReader, export, handout, import, pdf,
};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{OffscreenCanvas, OffscreenCanvasRenderingContext2d};

use super::protocol::{NoProgress, Reporter, Request, RequestKind};
use super::refusal::Refusal;

/// A format in which the converter writes a document.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum FileFormat {
    Jff,
    Dot,
    Tikz,
    Csv,
    Markdown,
    Pdf,
}

impl FileFormat {
    /// Returns the ending of a file's name, with its dot.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Jff => ".jff",
            Self::Dot => ".dot",
            Self::Tikz => ".tex",
            Self::Csv => ".csv",
            Self::Markdown => ".md",
            Self::Pdf => ".pdf",
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct ExportedText {
    pub text: String,
    /// What had to change on the way.
    pub remarks: Vec<String>,
}

impl From<Export> for ExportedText {
    fn from(Export { text, remarks }: Export) -> Self {
        Self { text, remarks }
    }
}

/// Writes a machine, an expression or a grammar as a file.
#[derive(Serialize, Deserialize)]
pub struct ExportDocument {
    pub source: String,
    pub format: FileFormat,
    #[serde(with = "super::wire::notation")]
    pub notation: Notation,
}

#[derive(Serialize, Deserialize)]
pub enum ExportedFile {
    Text(ExportedText),
    Pdf(Vec<u8>),
}

impl Request for ExportDocument {
    const KIND: RequestKind = RequestKind::ExportDocument;

    type Progress = NoProgress;
    type Reply = ExportedFile;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<ExportedFile, Refusal> {
        let (document, _) = import(self.source.as_bytes()).result.map_err(Refusal::unreadable)?;
        let format = match self.format {
            FileFormat::Jff => Format::Jff,
            FileFormat::Dot => Format::Dot,
            FileFormat::Tikz => Format::Tikz,
            FileFormat::Csv => Format::Csv,
            FileFormat::Markdown => Format::Markdown,
            FileFormat::Pdf => return write_pdf(&document, self.notation).map(ExportedFile::Pdf),
        };
        let exported = export(&document, format, self.notation).map_err(Refusal::Unsuitable)?;
        Ok(ExportedFile::Text(exported.into()))
    }
}

fn write_pdf(document: &Document, notation: Notation) -> Result<Vec<u8>, Refusal> {
    let Some(document) = document.machine() else {
        return Err(Refusal::Unsuitable("This format holds one machine.".to_owned()));
    };
    let artwork = Artwork::from(&document.scene(&document.positions(), notation));
    let borrow_glyph = |character| draw_glyph(character).unwrap_or_default();
    Ok(pdf(&artwork, &document.title, &borrow_glyph))
}

/// Returns the RGBA pixels of a character in the browser's font, for when ours lacks it.
fn draw_glyph(character: char) -> Result<Vec<u8>, JsValue> {
    let canvas = OffscreenCanvas::new(GLYPH_SIDE as u32, GLYPH_SIDE as u32)?;
    let context: OffscreenCanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    let side = GLYPH_SIDE as f64;
    context.set_font(&format!("{}px serif", GLYPH_EM as u32));
    context.set_text_align("center");
    context.fill_text(&character.to_string(), side / 2.0, GLYPH_BASELINE)?;
    Ok(context.get_image_data(0.0, 0.0, side, side)?.data().0)
}

/// A machine's run on its document's word, as the page shows it.
#[derive(Serialize, Deserialize)]
pub struct RecordedRun {
    pub document: Rc<MachineDocument>,
    pub record: Record,
    #[serde(with = "super::wire::notation")]
    pub notation: Notation,
}

impl RecordedRun {
    /// Replays the run, and lends its pictures to `write`.
    fn with_storyboard<T>(self, write: impl FnOnce(&Storyboard) -> T) -> Result<T, Refusal> {
        let document = &self.document;
        let program = Program::new(document.machine.clone());
        let trial = WordReader::new(&document.machine).trial(&program, &document.input);
        let run = trial.map_err(|_| Refusal::NoRun)?.replay(self.record);
        Ok(write(&Storyboard::new(document, &run, self.notation)))
    }
}

/// Writes a run as a page to print, with a picture for each step.
#[derive(Serialize, Deserialize)]
pub struct WriteHandout(pub RecordedRun);

impl Request for WriteHandout {
    const KIND: RequestKind = RequestKind::WriteHandout;

    type Progress = NoProgress;
    type Reply = ExportedText;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<ExportedText, Refusal> {
        let Self(run) = self;
        let title = run.document.title.clone();
        run.with_storyboard(|storyboard| handout(storyboard, &title).into())
    }
}

/// Draws the frames of a run's animation. Only the page can turn SVG into pixels.
#[derive(Serialize, Deserialize)]
pub struct DrawFrames(pub RecordedRun);

#[derive(Serialize, Deserialize)]
pub struct Frames {
    /// The width and height in pixels.
    pub size: [u16; 2],
    /// The SVG of each step.
    pub pictures: Vec<String>,
    pub remarks: Vec<String>,
}

impl Request for DrawFrames {
    const KIND: RequestKind = RequestKind::DrawFrames;

    type Progress = NoProgress;
    type Reply = Frames;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<Frames, Refusal> {
        let Self(run) = self;
        run.with_storyboard(|storyboard| Frames {
            size: storyboard.frame_size(),
            pictures: storyboard.steps().map(|step| storyboard.frame(step).svg("").text).collect(),
            remarks: storyboard.remarks(),
        })
    }
}
