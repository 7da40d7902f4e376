//! A worked solution as plain text, with its tables in columns.

use deltastar_core::describe::Prose;

use super::blocks::{Block, grid};
use crate::lesson::Panel;

pub fn write(title: &str, blocks: &[Block]) -> String {
    let mut text = format!("{title}\n");
    for block in blocks {
        match block {
            Block::Step { number, step } => {
                text += &format!("{number}. {}\n", set(&step.sentence));
                for formula in &step.formulas {
                    text += &format!("     {}\n", set(formula));
                }
            }
            Block::Panel { panel, step } => text += &write_panel(panel, *step),
            Block::Ending(ending) => text += &format!("{}\n", set(ending)),
        }
    }
    text
}

/// A line end in a name would break out of the comment that the text may stand in.
fn set(text: &Prose) -> String {
    text.to_string().replace(char::is_control, " ")
}

fn write_panel(panel: &Panel, step: usize) -> String {
    let mut rows = Vec::new();
    for row in grid(panel, step) {
        rows.push(Vec::from_iter(row.iter().map(set)));
    }
    let mut widths = vec![0; rows.first().map_or(0, Vec::len)];
    for row in &rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }

    let mut text = format!("   {}:\n", set(&panel.title));
    for row in &rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += &format!("  {cell}{}", " ".repeat(width - cell.chars().count()));
        }
        text += &format!("   {}\n", line.trim_end());
    }
    text
}
