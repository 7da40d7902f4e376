//! The document as text. A transparent text area lies over a copy of its text that carries the marks.

use deltastar_editor::Draft;
use deltastar_formats::Problem;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::app::WorkspaceProps;
use crate::browser::value_of;
use crate::store::use_part;
use crate::widgets::{button, element, flag};

#[component]
pub fn TextView(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.editor;
    let draft = use_part(store, |editor| editor.source());
    let area = use_node_ref();
    let problems = draft.errors.iter().chain(&draft.warnings).map(|problem| {
        let offset = |bytes: usize| draft.text[..bytes].encode_utf16().count() as u32;
        let (area, start, end) = (area.clone(), offset(problem.span.start), offset(problem.span.end));
        let go = Callback::from(move |_| {
            _ = area
                .cast::<HtmlTextAreaElement>()
                .map(|area| area.set_selection_range(start, end).and_then(|()| area.focus()));
        });
        element(
            "li",
            "",
            Html::from_iter([
                button("link", format!("Line {}", problem.line), go),
                format!(": {}", problem.advice()).into(),
            ]),
        )
    });
    let problems: Html = problems.collect();
    let numbers = String::from_iter((1..=draft.text.split('\n').count()).map(|line| format!("{line}\n")));
    let is_broken = !draft.errors.is_empty();
    let content = html! {
        <div class="pane text">
            <div class="source">
                <pre class="numbers" aria-hidden="true">{numbers}</pre>
                <div class="sheet">
                    <pre aria-hidden="true">{marked(&draft)}</pre>
                    <textarea ref={area} aria-label="Source" aria-invalid={flag(is_broken)} aria-describedby="problems" value={draft.text.clone()}
                        wrap="off" spellcheck="false" autocapitalize="off" autocomplete="off"
                        oninput={store.on(|editor, event: InputEvent| editor.type_source(value_of(&event)))}
                        onblur={store.on(|editor, _| editor.end_typing())}/>
                </div>
            </div>
            <div id="problems" class={classes!("problems", is_broken.then_some("failure"))} aria-live="polite">
                <ul>{problems}</ul>
                if is_broken {
                    <p>{"The diagram shows the last version without errors. "}{button("link", "Go back to it", store.on(|editor, _| editor.discard_source()))}</p>
                }
            </div>
        </div>
    };
    super::beside_diagram(workspace, "", content)
}

fn marked(draft: &Draft) -> Html {
    let (class, problems): (_, &[Problem]) =
        if draft.errors.is_empty() { ("mild", &draft.warnings) } else { ("", &draft.errors) };
    let (mut parts, mut done) = (Vec::new(), 0);
    for Problem { span, .. } in problems {
        if span.start >= done {
            parts.push(Html::from(draft.text[done..span.start].to_owned()));
            parts.push(element(
                "mark",
                if span.is_empty() { "gap" } else { class },
                draft.text[span.clone()].to_owned(),
            ));
            done = span.end;
        }
    }
    // The last line needs a height even when it is empty.
    parts.push(format!("{} \n", &draft.text[done..]).into());
    Html::from_iter(parts)
}
