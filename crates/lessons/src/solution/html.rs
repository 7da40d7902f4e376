//! A worked solution as a page to print.

use deltastar_core::describe::Prose;
use deltastar_diagram::escaped;
use deltastar_formats::html;

use super::blocks::{Block, grid};
use crate::lesson::Panel;

pub fn write(title: &str, blocks: &[Block]) -> String {
    let mut body = String::new();
    for block in blocks {
        match block {
            Block::Step { number, step } => {
                let sentence = html::prose(&step.sentence);
                body += &format!("<p><strong>{number}.</strong> {sentence}</p>\n");
                for formula in &step.formulas {
                    body += &paragraph("formula", formula);
                }
            }
            Block::Panel { panel, step } => {
                let caption = html::prose(&panel.title);
                let content = panel_content(panel, *step);
                body +=
                    &format!("<figure><figcaption>{caption}</figcaption>\n{content}</figure>\n");
            }
            Block::Ending(ending) => body += &paragraph("ending", ending),
        }
    }
    html::page(title, &body)
}

fn paragraph(class: &str, text: &Prose) -> String {
    format!("<p class=\"{class}\">{}</p>\n", html::prose(text))
}

fn panel_content(panel: &Panel, step: usize) -> String {
    if let Some(artwork) = panel.artwork(step) {
        return artwork.inline_svg(&escaped(&panel.title.to_string()));
    }
    let rows = grid(panel, step);
    if !panel.is_table() {
        return rows.iter().map(|row| paragraph("formula", &row[0])).collect();
    }
    let mut table = String::from("<table>\n");
    for row in rows {
        table += "<tr>";
        for cell in &row {
            table += &format!("<td>{}</td>", html::prose(cell));
        }
        table += "</tr>\n";
    }
    table + "</table>"
}
