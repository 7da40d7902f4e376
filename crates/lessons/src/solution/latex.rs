//! A worked solution as a LaTeX document.

use deltastar_core::describe::Prose;
use deltastar_formats::{Export, Latex};

use super::blocks::{Block, grid};
use crate::lesson::{Panel, Style};

/// The macro `\fit` shrinks its argument to the width of the line, if it is wider.
const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amssymb,graphicx,longtable,tikz}
\usetikzlibrary{automata}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\sloppy
\newcommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
";

/// A longer table has to break across pages.
const MAX_ROWS_ON_A_PAGE: usize = 36;

pub fn write(title: &str, blocks: &[Block]) -> Export {
    let mut latex = Latex::default();
    let mut text =
        format!("{PREAMBLE}\\begin{{document}}\n\\section*{{{}}}\n\n", latex.text(title));
    for block in blocks {
        match block {
            Block::Step { number, step } => {
                text += &format!("\\textbf{{{number}.}} {}", set(&step.sentence, &mut latex));
                for formula in &step.formulas {
                    text += &format!("\\\\\n\\hspace*{{2em}}{}", set(formula, &mut latex));
                }
            }
            Block::Panel { panel, step } => text += &write_panel(panel, *step, &mut latex),
            Block::Ending(ending) => text += &set(ending, &mut latex),
        }
        text += "\n\n";
    }
    text += "\\end{document}\n";
    Export { text, remarks: Vec::from_iter(latex.remark()) }
}

/// TeX breaks a formula only at signs that it knows as relations, and ours are plain characters.
fn set(text: &Prose, latex: &mut Latex) -> String {
    latex.prose(text).replace("\\ ", "\\ \\allowbreak ").replace(',', ",\\allowbreak ")
}

fn write_panel(panel: &Panel, step: usize, latex: &mut Latex) -> String {
    let mut rows = Vec::new();
    for row in grid(panel, step) {
        rows.push(Vec::from_iter(row.iter().map(|cell| set(cell, latex))).join(" & "));
    }
    let body = match &panel.style {
        Style::Picture { tikz, .. } => format!("\\fit{{{}}}", tikz.trim_end()),
        Style::Table | Style::Triangle => table(&rows, panel.columns() as usize),
        Style::Lines | Style::Rules | Style::Strip => rows.join("\\par\n"),
    };
    let title = set(&panel.title, latex);
    format!("\\begin{{quote}}\\textit{{{title}}}\\par\\nopagebreak\n{body}\n\\end{{quote}}")
}

fn table(rows: &[String], columns: usize) -> String {
    let ruled = rows.join(" \\\\\n").replacen('\n', " \\hline\n", 1);
    let table = format!("{{r|{}}}\n{ruled} \\\\\n", "c".repeat(columns));
    if rows.len() > MAX_ROWS_ON_A_PAGE {
        format!("\\begin{{longtable}}{table}\\end{{longtable}}")
    } else {
        format!("\\fit{{\\begin{{tabular}}{table}\\end{{tabular}}}}")
    }
}
