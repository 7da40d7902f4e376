//! Sets an author's note in lines, on a piece of paper that fits them.

use crate::{Note, Point, Rect, font};

/// A line is broken before it passes this many characters, unless it is one word.
const MAX_LINE_LENGTH: usize = 34;
/// An empty note is this many pixels wide inside, so that it can still be picked up.
const MIN_TEXT_WIDTH: f64 = 24.0;
/// Notes are set in the interface font, which is this much wider than the measured one.
const INTERFACE_FONT_SCALE: f64 = 1.08;

#[derive(Clone, Debug, PartialEq)]
pub struct NoteFigure {
    pub bounds: Rect,
    pub lines: Vec<String>,
}

impl NoteFigure {
    pub(crate) const FONT_SIZE: f64 = 14.0;
    pub(crate) const LINE_HEIGHT: f64 = 20.0;
    pub(crate) const PADDING: f64 = 9.0;

    pub(super) fn new(note: &Note) -> Self {
        let lines = wrapped(&note.text);
        let mut text_size = Point::new(MIN_TEXT_WIDTH, lines.len() as f64 * Self::LINE_HEIGHT);
        for line in &lines {
            let runs = font::runs(&line.as_str().into());
            let width = font::width(&runs, Self::FONT_SIZE * INTERFACE_FONT_SCALE);
            text_size.x = text_size.x.max(width);
        }
        let corner = Point::from(note.at);
        let padding = Point::new(Self::PADDING, Self::PADDING) * 2.0;
        Self { bounds: Rect::spanning(corner, corner + text_size + padding), lines }
    }
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        let mut line = String::new();
        for word in paragraph.split(' ') {
            if !line.is_empty() {
                if line.chars().count() + word.chars().count() < MAX_LINE_LENGTH {
                    line.push(' ');
                } else {
                    lines.push(std::mem::take(&mut line));
                }
            }
            line.push_str(word);
        }
        lines.push(line);
    }
    lines
}
