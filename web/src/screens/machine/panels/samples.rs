//! The shortest words that the machine accepts and rejects.

use deltastar_core::Verdict;
use deltastar_core::describe::Typesetter;
use deltastar_formats::WordReader;
use yew::prelude::*;

use super::step_word;
use crate::platform::store::{use_part, use_watch};
use crate::screens::machine::run::verdict_icon;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{button, element, prose};

#[component]
pub fn ShortestWords(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.checks);
    let notation = use_part(&workspace.editor, |editor| editor.notation());
    let checks = workspace.checks.read();
    let mut parts = vec![element("h2", "", "Shortest words")];
    let Some(samples) = &checks.samples else {
        parts.push(element(
            "p",
            "aside",
            if checks.can_run() {
                "…"
            } else if workspace.is_drawing() {
                "They will show once there is a start state."
            } else {
                "They will show once the text has no error."
            },
        ));
        return Html::from_iter(parts);
    };
    let (text, reader) =
        (Typesetter::new(&checks.machine, notation), WordReader::new(&checks.machine));
    let lists = [
        (Verdict::Accept, &samples.accepted),
        (Verdict::Reject, &samples.rejected),
        (Verdict::Loop, &samples.looping),
        (Verdict::Undecided, &samples.undecided),
    ];
    for (verdict, words) in lists {
        let none = match samples.searched_length {
            _ if !words.is_empty() => String::new(),
            _ if matches!(verdict, Verdict::Loop | Verdict::Undecided) => continue,
            Some(length) => format!("none found up to length {length}"),
            None if samples.undecided.is_empty() => "none".to_owned(),
            None => "none found".to_owned(),
        };
        let buttons = words.iter().map(|word| {
            button("", prose(&text.word(word)), step_word(workspace, reader.write(word)))
        });
        let title = if verdict == Verdict::Undecided {
            "Undecided in a short run"
        } else {
            verdict.title()
        };
        parts.push(html! {
            <div class="samples" role="group" aria-label={format!("Shortest words: {title}")}>
                <h3 class={verdict.key()}>{verdict_icon(verdict)}{title}</h3>
                {buttons.collect::<Html>()}{element("span", "aside", none)}
            </div>
        });
    }
    Html::from_iter(parts)
}
