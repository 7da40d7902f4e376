//! A run as a page to print: a picture, the configuration and a sentence for each step.

use deltastar_core::prose;

use super::html::{page, prose};
use super::{Export, Storyboard};

pub fn handout(board: &Storyboard, title: &str) -> Export {
    let Storyboard { run, text, frames, .. } = board;
    let input = &frames[0].input;
    let more = if input.end() < input.extent.end { "…" } else { "" };
    let opening =
        prose!("{}, run on {}{}.", run.machine().kind.title(), text.word(&input.symbols), more);
    let mut body = format!("<p>{}</p>\n<div class=\"steps\">\n", prose(&opening));
    for (step, frame) in frames.iter().enumerate() {
        body += &format!(
            "<section><h2>Step {step}</h2>\n{}<p>{}</p>\n<p>{}</p></section>\n",
            board.picture(step).inline_svg(&format!("Step {step}")),
            prose(&text.configuration(frame, run.shows_sets())),
            prose(&text.step(run, frame)),
        );
    }
    body += "</div>\n";
    let remarks = board.remarks();
    body.extend(remarks.iter().map(|remark| format!("<p>{remark}</p>\n")));
    body += &format!(
        "<p><strong>{}.</strong> {}</p>\n",
        run.verdict().title(),
        prose(&text.verdict(run))
    );
    Export {
        text: page(if title.is_empty() { "A run, step by step" } else { title }, &body),
        remarks,
    }
}
