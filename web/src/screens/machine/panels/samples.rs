//! The shortest words that the machine accepts and rejects.

use deltastar_core::Verdict;
use deltastar_core::describe::Typesetter;
use deltastar_core::samples::Samples;
use deltastar_editor::Open;
use deltastar_formats::WordReader;
use yew::prelude::*;

use super::run_word::run_word;
use crate::components::run::verdict_icon;
use crate::platform::store::{use_part, use_watch};
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{button, element, prose};

#[component]
pub fn ShortestWords(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.checks);
    let notation = use_part(&workspace.open, Open::notation);
    let checks = workspace.checks.read();
    let mut parts = vec![element("h2", "", "Shortest words")];
    let Some(samples) = &checks.samples else {
        let note = if checks.can_run() {
            "…"
        } else if workspace.is_drawing() {
            "They will show once there is a start state."
        } else {
            "They will show once the text has no error."
        };
        parts.push(element("p", "aside", note));
        return Html::from_iter(parts);
    };

    let text = Typesetter::new(&checks.machine, notation);
    let reader = WordReader::new(&checks.machine);
    let lists = [
        (Verdict::Accept, &samples.accepted),
        (Verdict::Reject, &samples.rejected),
        (Verdict::Loop, &samples.looping),
        (Verdict::Undecided, &samples.undecided),
    ];
    for (verdict, words) in lists {
        if words.is_empty() && matches!(verdict, Verdict::Loop | Verdict::Undecided) {
            continue;
        }
        let buttons = words.iter().map(|word| {
            button("", prose(&text.word(word)), run_word(workspace, reader.write(word)))
        });
        let note = if words.is_empty() { none_found(samples) } else { String::new() };
        parts.push(word_list(verdict, buttons.collect(), note));
    }
    Html::from_iter(parts)
}

/// Says that a list is empty, and how sure that is.
fn none_found(samples: &Samples) -> String {
    match samples.searched_length {
        Some(length) => format!("none found up to length {length}"),
        None if samples.undecided.is_empty() => "none".to_owned(),
        None => "none found".to_owned(),
    }
}

fn word_list(verdict: Verdict, buttons: Html, note: String) -> Html {
    let title = match verdict {
        Verdict::Undecided => "Undecided in a short run",
        _ => verdict.title(),
    };
    html! {
        <div class="samples" role="group" aria-label={format!("Shortest words: {title}")}>
            <h3 class={verdict.key()}>{verdict_icon(verdict)}{title}</h3>
            {buttons}
            {element("span", "aside", note)}
        </div>
    }
}
