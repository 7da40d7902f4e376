//! Makes the exports of the open document: pictures in the page, and the rest in a worker.

use std::rc::Rc;

use deltastar_diagram::{Point, Svg, to_svg};
use deltastar_formats::{Gif, MachineDocument, png_size, png_with_source, print, svg_with_source};
use deltastar_lessons::Solution;
use wasm_bindgen::JsValue;
use web_sys::Blob;

use super::downloads::OPAQUE_MEDIA_TYPE;
use crate::platform::dom::{bytes_blob, read_bytes, text_blob};
use crate::platform::raster::Raster;
use crate::platform::worker_client::{JobError, JobResult, WorkerClient, WorkerError};
use crate::state::workspace::Workspace;
use crate::workers::exporting::{
    DrawFrames, ExportDocument, ExportedFile, ExportedText, FileFormat, Frames, RecordedRun,
    WriteHandout,
};
use crate::workers::grading::MakeStudentCopy;
use crate::workers::refusal::Refusal;
use crate::workers::teaching::{LessonFile, WriteSolution};

/// A file that is ready to be shown, copied or downloaded.
pub struct Export {
    pub content: Content,
    /// What had to change on the way.
    pub remarks: Vec<String>,
}

pub enum Content {
    Text(String),
    Binary(Blob),
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Worker(WorkerError),
    #[error("This needs a machine.")]
    NoMachine,
    #[error("The browser could not draw the frames.")]
    FramesNotDrawn,
    #[error("The browser has no room for the file.")]
    NoRoom,
}

impl From<JobError<Refusal>> for ExportError {
    fn from(error: JobError<Refusal>) -> Self {
        match error {
            JobError::Failed(refusal) => Self::Refused(refusal),
            JobError::Worker(error) => Self::Worker(error),
        }
    }
}

impl From<ExportedText> for Export {
    fn from(ExportedText { text, remarks }: ExportedText) -> Self {
        Self { content: Content::Text(text), remarks }
    }
}

impl Export {
    fn binary(bytes: &[u8], media_type: &str, remarks: Vec<String>) -> Result<Self, ExportError> {
        let file = bytes_blob(bytes, media_type).map_err(|_| ExportError::NoRoom)?;
        Ok(Self { content: Content::Binary(file), remarks })
    }

    pub fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Text(text) => Some(text),
            Content::Binary(_) => None,
        }
    }

    pub fn file(&self) -> Result<Blob, JsValue> {
        match &self.content {
            Content::Text(text) => text_blob(text, OPAQUE_MEDIA_TYPE),
            Content::Binary(file) => Ok(file.clone()),
        }
    }
}

/// The picture of a machine. Its files carry its source, and so open as the machine again.
pub struct Diagram {
    pub picture: Svg,
    document: Rc<MachineDocument>,
}

impl Diagram {
    /// Draws the diagram as it is on screen, if a machine is open.
    pub fn of(workspace: &Workspace) -> Option<Self> {
        let editor = workspace.editor.read()?;
        let document = editor.document().clone();
        Some(Self { picture: to_svg(editor.scene(), &document.title), document })
    }

    pub fn svg(&self) -> String {
        svg_with_source(&self.picture.text, &print(&self.document))
    }

    pub async fn png(self, scale: u8) -> Result<Blob, JsValue> {
        let plain = read_bytes(&png(&self.picture, scale).await?).await?;
        bytes_blob(&png_with_source(&plain, &print(&self.document)), "image/png")
    }
}

pub async fn png(picture: &Svg, scale: u8) -> Result<Blob, JsValue> {
    Raster::of_svg(&picture.text, png_size(picture.size, scale.into())).await?.png().await
}

/// Writes the open machine, expression or grammar in one of the converter's formats.
pub async fn converted(workspace: &Workspace, format: FileFormat) -> Result<Export, ExportError> {
    let request =
        ExportDocument { source: workspace.subject(), format, notation: workspace.notation() };
    match WorkerClient::ask(request).await? {
        ExportedFile::Text(text) => Ok(text.into()),
        ExportedFile::Pdf(bytes) => Export::binary(&bytes, "application/pdf", Vec::new()),
    }
}

pub async fn handout(workspace: &Workspace) -> Result<Export, ExportError> {
    Ok(WorkerClient::ask(WriteHandout(recorded_run(workspace)?)).await?.into())
}

pub async fn animation(workspace: &Workspace) -> Result<Export, ExportError> {
    let frames = WorkerClient::ask(DrawFrames(recorded_run(workspace)?)).await?;
    let gif = encode_gif(&frames).await.ok_or(ExportError::FramesNotDrawn)?;
    Export::binary(&gif, "image/gif", frames.remarks)
}

fn recorded_run(workspace: &Workspace) -> Result<RecordedRun, Refusal> {
    let record = workspace.run_player.read().run().ok_or(Refusal::NoRun)?.record().clone();
    let document = workspace.machine().ok_or(Refusal::NoRun)?;
    Ok(RecordedRun { document, record, notation: workspace.notation() })
}

/// Takes one frame at a time, so the page stays responsive and never holds all their pixels.
async fn encode_gif(frames: &Frames) -> Option<Vec<u8>> {
    let [width, height] = frames.size;
    let size = Point::new(width.into(), height.into());
    let mut gif = Gif::new(frames.size).ok()?;
    for (index, picture) in frames.pictures.iter().enumerate() {
        let pixels = Raster::of_svg(picture, size).await.ok()?.pixels().ok()?;
        let is_last = index + 1 == frames.pictures.len();
        gif.add(&pixels, is_last).ok()?;
    }
    gif.finish().ok()
}

/// Writes all the steps of the lesson on screen.
pub async fn worked_solution(workspace: &Workspace, form: Solution) -> Result<Export, ExportError> {
    let source = workspace.lesson_player.read().map(|player| player.text().saved());
    let file = LessonFile { source: source.unwrap_or_default(), notation: workspace.notation() };
    Ok(WorkerClient::ask(WriteSolution { file, form }).await?.into())
}

/// Writes the open exercise with test words in place of its solution, and with no answer.
pub async fn student_copy(workspace: &Workspace) -> JobResult<MakeStudentCopy> {
    let exercise = workspace.assignment.read().map(|assignment| assignment.untouched().saved());
    WorkerClient::ask(MakeStudentCopy { exercise: exercise.unwrap_or_default() }).await
}
