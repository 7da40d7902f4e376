//! A run as a page to print: a picture, the configuration and a sentence for each step.

use deltastar_core::prose;

use super::storyboard::Storyboard;
use super::{Export, html};

pub fn handout(storyboard: &Storyboard, title: &str) -> Export {
    let mut body = introduction(storyboard);
    body += "<div class=\"steps\">\n";
    for step in storyboard.steps() {
        body += &step_section(storyboard, step);
    }
    body += "</div>\n";

    let remarks = storyboard.remarks();
    for remark in &remarks {
        body += &format!("<p>{remark}</p>\n");
    }
    let verdict = storyboard.run.verdict().title();
    let grounds = html::prose(&storyboard.typesetter.verdict(storyboard.run));
    body += &format!("<p><strong>{verdict}.</strong> {grounds}</p>\n");

    let title = if title.is_empty() { "A run, step by step" } else { title };
    Export { text: html::page(title, &body), remarks }
}

fn introduction(storyboard: &Storyboard) -> String {
    let kind = storyboard.run.machine().kind.title();
    let input = &storyboard.frames[0].input;
    let word = storyboard.typesetter.word(&input.symbols);
    let ellipsis = if input.end() < input.extent.end { "…" } else { "" };
    format!("<p>{}</p>\n", html::prose(&prose!("{}, run on {}{}.", kind, word, ellipsis)))
}

fn step_section(storyboard: &Storyboard, step: usize) -> String {
    let Storyboard { run, typesetter, frames, .. } = storyboard;
    let heading = format!("Step {step}");
    let picture = storyboard.picture(step).inline_svg(&heading);
    let configuration = html::prose(&typesetter.configuration(&frames[step], run.shows_sets()));
    let sentence = html::prose(&typesetter.step(run, &frames[step]));
    format!(
        "<section><h2>{heading}</h2>\n\
         {picture}<p>{configuration}</p>\n\
         <p>{sentence}</p></section>\n"
    )
}
