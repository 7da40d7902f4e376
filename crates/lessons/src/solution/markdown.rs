//! A worked solution as Markdown. A picture becomes a list that says the same.

use deltastar_core::describe::Prose;
use deltastar_formats::markdown_text;

use super::blocks::{Block, grid};
use crate::lesson::{Panel, Style};

pub fn write(title: &str, blocks: &[Block]) -> String {
    let mut text = format!("# {}\n", markdown_text(title));
    for block in blocks {
        text += "\n";
        match block {
            Block::Step { number, step } => {
                text += &format!("**{number}.** {}", set(&step.sentence));
                for formula in &step.formulas {
                    text += &format!("\n\n> {}", set(formula));
                }
            }
            Block::Panel { panel, step } => {
                let lines = panel_lines(panel, *step);
                text += &format!("*{}*\n\n{}", set(&panel.title), lines.join("\n"));
            }
            Block::Ending(ending) => text += &set(ending),
        }
        text += "\n";
    }
    text
}

fn set(text: &Prose) -> String {
    markdown_text(&text.to_string())
}

fn panel_lines(panel: &Panel, step: usize) -> Vec<String> {
    let mut lines = Vec::new();
    if let Style::Picture { outline, .. } = &panel.style {
        for (depth, line) in outline {
            lines.push(format!("{}- {}", "  ".repeat(*depth), set(line)));
        }
    } else if panel.is_table() {
        for row in grid(panel, step) {
            lines.push(format!("| {} |", Vec::from_iter(row.iter().map(set)).join(" | ")));
        }
        let ruler = "|---".repeat(panel.columns() as usize) + "|";
        lines.insert(lines.len().min(1), ruler);
    } else {
        for row in grid(panel, step) {
            lines.push(format!("- {}", set(&row[0])));
        }
    }
    lines
}
