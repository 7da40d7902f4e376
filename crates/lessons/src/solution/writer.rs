//! The forms in which a worked solution is written.

use deltastar_formats::Export;

use super::blocks::blocks;
use super::{html, latex, markdown, plain};
use crate::lesson::Lesson;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Solution {
    Latex,
    Markdown,
    /// A page to print.
    Html,
    Plain,
}

pub fn write_solution(lesson: &Lesson, form: Solution) -> Export {
    let blocks = blocks(lesson);
    let text = match form {
        Solution::Latex => return latex::write(&lesson.title, &blocks),
        Solution::Markdown => markdown::write(&lesson.title, &blocks),
        Solution::Html => html::write(&lesson.title, &blocks),
        Solution::Plain => plain::write(&lesson.title, &blocks),
    };
    Export { text, remarks: Vec::new() }
}
