//! The requests that each program serves. A program links only the work that is listed for it.

use super::exporting::{DrawFrames, ExportDocument, WriteHandout};
use super::grading::{GradeFile, JudgeAttempt, MakeStudentCopy};
use super::opening::{ImportFile, OpenText};
use super::protocol::{Handler, serve};
use super::running::{RunWord, TestMachine};
use super::teaching::{CheckAnswer, Teach, WriteSolution};
use super::typed_text::{ReadText, TestText};

/// Serves a request of the app.
pub fn serve_app(message: &[u8]) {
    let handlers =
        [Handler::of::<RunWord>(), Handler::of::<TestMachine>(), Handler::of::<OpenText>()];
    serve(message, &handlers);
}

/// Serves a request of an embedded editor, which shows no tests.
pub fn serve_editor(message: &[u8]) {
    serve(message, &[Handler::of::<RunWord>(), Handler::of::<OpenText>()]);
}

/// Serves a request of an embedded player, which only runs words.
pub fn serve_player(message: &[u8]) {
    serve(message, &[Handler::of::<RunWord>()]);
}

/// Serves a request that needs the lessons, or the engines for typed documents.
pub fn serve_tutor(message: &[u8]) {
    let handlers = [
        Handler::of::<ReadText>(),
        Handler::of::<TestText>(),
        Handler::of::<Teach>(),
        Handler::of::<CheckAnswer>(),
        Handler::of::<WriteSolution>(),
        Handler::of::<JudgeAttempt>(),
        Handler::of::<MakeStudentCopy>(),
    ];
    serve(message, &handlers);
}

/// Serves a request that needs the importers or the exporters.
pub fn serve_converter(message: &[u8]) {
    let handlers = [
        Handler::of::<GradeFile>(),
        Handler::of::<ImportFile>(),
        Handler::of::<ExportDocument>(),
        Handler::of::<WriteHandout>(),
        Handler::of::<DrawFrames>(),
    ];
    serve(message, &handlers);
}
