//! A lesson written out as a worked solution: its sentences in order, and each board as it stands when it is done.

use deltastar_core::describe::Prose;
use deltastar_core::{math, prose};
use deltastar_diagram::escaped;
use deltastar_formats::{Export, Latex, html, markdown_text};

use crate::{Lesson, Panel, Step, Style};

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Solution {
    Latex,
    Markdown,
    /// A page to print.
    Html,
    Plain,
}

enum Block<'a> {
    Step(usize, &'a Step),
    /// With the step at which it is taken.
    Panel(&'a Panel, usize),
    Ending(Prose),
}

fn blocks(lesson: &Lesson) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    for (number, step) in lesson.steps.iter().enumerate() {
        blocks.push(Block::Step(number, step));
        for &id in &step.panels {
            let (panel, has) = (&lesson.panels[id as usize], |other: Option<&Step>| {
                other.is_some_and(|other| other.panels.contains(&id))
            });
            let first = lesson.steps.iter().position(|other| has(Some(other))).unwrap_or(0);
            let is_still = panel
                .parts
                .iter()
                .all(|part| part.steps.start as usize <= first && part.steps.end == u32::MAX);
            if if is_still { number == first } else { !has(lesson.steps.get(number + 1)) } {
                blocks.push(Block::Panel(panel, number));
            }
        }
    }
    blocks.extend(
        lesson
            .ending
            .iter()
            .map(|ending| Block::Ending(prose!("{}. {}", ending.title.as_str(), &ending.grounds))),
    );
    blocks
}

/// A board's text: several columns for a table, and otherwise one.
fn grid(panel: &Panel, step: usize) -> Vec<Vec<Prose>> {
    let rows = panel
        .rows(&|place| panel.parts[place as usize].steps.contains(&(step as u32)))
        .into_iter()
        .map(|row| {
            let texts = || row.iter().map(|cell| cell.2.clone());
            match panel.style {
                Style::Lines => vec![Prose::join(texts(), &Prose::default())],
                Style::Strip => vec![Prose::join(texts(), &Prose::math(" "))],
                Style::Rules => vec![math!(
                    "{} → {}",
                    row[0].2,
                    Prose::join(texts().skip(1), &Prose::math(" | "))
                )],
                _ => (0..panel.columns())
                    .map(|column| {
                        row.iter()
                            .find(|cell| cell.1 == column)
                            .map(|cell| cell.2.clone())
                            .unwrap_or_default()
                    })
                    .collect(),
            }
        });
    rows.collect()
}

pub fn write_solution(lesson: &Lesson, form: Solution) -> Export {
    let mut latex = Latex::default();
    let blocks = blocks(lesson).into_iter();
    let text = match form {
        Solution::Latex => format!(
            "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage{{amssymb,graphicx,longtable,tikz}}\n\
             \\usetikzlibrary{{automata}}\n\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\\sloppy\n\
             \\newcommand{{\\fit}}[1]{{\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{#1}}}}\n\
             \\begin{{document}}\n\\section*{{{}}}\n\n{}\\end{{document}}\n",
            latex.text(&lesson.title),
            String::from_iter(blocks.map(|block| in_latex(&block, &mut latex) + "\n\n")),
        ),
        Solution::Html => {
            html::page(&lesson.title, &String::from_iter(blocks.map(|block| in_html(&block))))
        }
        Solution::Markdown => {
            format!("# {}\n", markdown_text(&lesson.title))
                + &String::from_iter(blocks.map(|block| format!("\n{}\n", in_markdown(&block))))
        }
        Solution::Plain => {
            format!("{}\n", lesson.title)
                + &String::from_iter(blocks.map(|block| in_plain_text(&block)))
        }
    };
    Export { text, remarks: Vec::from_iter(latex.remark()) }
}

fn in_latex(block: &Block, latex: &mut Latex) -> String {
    // TeX breaks a formula only at signs that it knows as relations, and ours are plain characters.
    let mut set = |text: &Prose| {
        latex.prose(text).replace("\\ ", "\\ \\allowbreak ").replace(",", ",\\allowbreak ")
    };
    match block {
        Block::Step(number, step) => {
            let formulas = String::from_iter(
                step.formulas
                    .iter()
                    .map(|formula| format!("\\\\\n\\hspace*{{2em}}{}", set(formula))),
            );
            format!("\\textbf{{{number}.}} {}{formulas}", set(&step.sentence))
        }
        Block::Ending(text) => set(text),
        Block::Panel(panel, step) => {
            let rows = Vec::from_iter(
                grid(panel, *step)
                    .iter()
                    .map(|row| Vec::from_iter(row.iter().map(&mut set)).join(" & ")),
            );
            let body = match &panel.style {
                Style::Picture { tikz, .. } => format!("\\fit{{{}}}", tikz.trim_end()),
                Style::Table | Style::Triangle => {
                    let table = format!(
                        "{{r|{}}}\n{} \\\\\n",
                        "c".repeat(panel.columns() as usize),
                        rows.join(" \\\\\n").replacen('\n', " \\hline\n", 1)
                    );
                    if rows.len() > 36 {
                        format!("\\begin{{longtable}}{table}\\end{{longtable}}")
                    } else {
                        format!("\\fit{{\\begin{{tabular}}{table}\\end{{tabular}}}}")
                    }
                }
                _ => rows.join("\\par\n"),
            };
            format!(
                "\\begin{{quote}}\\textit{{{}}}\\par\\nopagebreak\n{body}\n\\end{{quote}}",
                set(&panel.title)
            )
        }
    }
}

fn in_html(block: &Block) -> String {
    let paragraph =
        |class: &str, text: &Prose| format!("<p class=\"{class}\">{}</p>\n", html::prose(text));
    match block {
        Block::Step(number, step) => {
            let formulas = String::from_iter(
                step.formulas.iter().map(|formula| paragraph("formula", formula)),
            );
            format!("<p><strong>{number}.</strong> {}</p>\n{formulas}", html::prose(&step.sentence))
        }
        Block::Ending(text) => paragraph("ending", text),
        Block::Panel(panel, step) => {
            let rows = grid(panel, *step).into_iter();
            let body = match panel.artwork(*step) {
                Some(artwork) => artwork.inline_svg(&escaped(&panel.title.to_string())),
                None if panel.is_table() => {
                    let cells = |row: Vec<Prose>| {
                        String::from_iter(
                            row.iter().map(|cell| format!("<td>{}</td>", html::prose(cell))),
                        )
                    };
                    format!(
                        "<table>\n{}</table>",
                        String::from_iter(rows.map(|row| format!("<tr>{}</tr>\n", cells(row))))
                    )
                }
                None => rows.map(|row| paragraph("formula", &row[0])).collect(),
            };
            format!(
                "<figure><figcaption>{}</figcaption>\n{body}</figure>\n",
                html::prose(&panel.title)
            )
        }
    }
}

fn in_markdown(block: &Block) -> String {
    let set = |text: &Prose| markdown_text(&text.to_string());
    match block {
        Block::Step(number, step) => {
            format!("**{number}.** {}", set(&step.sentence))
                + &String::from_iter(
                    step.formulas.iter().map(|formula| format!("\n\n> {}", set(formula))),
                )
        }
        Block::Ending(text) => set(text),
        Block::Panel(panel, step) => {
            let rows = grid(panel, *step).into_iter();
            let mut lines = match &panel.style {
                Style::Picture { outline, .. } => Vec::from_iter(
                    outline
                        .iter()
                        .map(|(depth, line)| format!("{}- {}", "  ".repeat(*depth), set(line))),
                ),
                Style::Table | Style::Triangle => rows
                    .map(|row| format!("| {} |", Vec::from_iter(row.iter().map(set)).join(" | ")))
                    .collect(),
                _ => rows.map(|row| format!("- {}", set(&row[0]))).collect(),
            };
            if panel.is_table() {
                lines.insert(lines.len().min(1), "|---".repeat(panel.columns() as usize) + "|");
            }
            format!("*{}*\n\n{}", set(&panel.title), lines.join("\n"))
        }
    }
}

fn in_plain_text(block: &Block) -> String {
    let set = |text: &Prose| text.to_string().replace(char::is_control, " ");
    match block {
        Block::Step(number, step) => {
            format!("{number}. {}\n", set(&step.sentence))
                + &String::from_iter(
                    step.formulas.iter().map(|formula| format!("     {}\n", set(formula))),
                )
        }
        Block::Ending(text) => set(text) + "\n",
        Block::Panel(panel, step) => {
            let rows = Vec::from_iter(
                grid(panel, *step).iter().map(|row| Vec::from_iter(row.iter().map(set))),
            );
            let width = |column: usize| {
                rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
            };
            let widths = Vec::from_iter((0..rows.first().map_or(0, Vec::len)).map(width));
            let line = |row: &Vec<String>| {
                String::from_iter(row.iter().zip(&widths).map(|(cell, width)| {
                    format!("  {cell}{}", " ".repeat(width - cell.chars().count()))
                }))
            };
            format!("   {}:\n", set(&panel.title))
                + &String::from_iter(
                    rows.iter().map(|row| format!("   {}\n", line(row).trim_end())),
                )
        }
    }
}
