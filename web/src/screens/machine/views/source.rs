//! Text with its problems marked in place. A transparent text area lies over a copy of its text that carries the marks.

use deltastar_formats::Problem;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::platform::dom::value_of;
use crate::widgets::{button, element, flag};

/// A problem outside the text is listed but not marked, and one on line 0 is listed without a line.
#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: &'static str,
    pub text: AttrValue,
    pub errors: Vec<Problem>,
    #[prop_or_default]
    pub warnings: Vec<Problem>,
    pub oninput: Callback<String>,
    pub onblur: Callback<()>,
    /// What follows the list of problems.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn SourceField(props: &Props) -> Html {
    let (area, text) = (use_node_ref(), &props.text);
    let problems = props.errors.iter().chain(&props.warnings).map(|problem| {
        let offset = |bytes: usize| text.get(..bytes).unwrap_or(text).encode_utf16().count() as u32;
        let (area, start, end) =
            (area.clone(), offset(problem.span.start), offset(problem.span.end));
        let go = Callback::from(move |_| {
            _ = area
                .cast::<HtmlTextAreaElement>()
                .map(|area| area.set_selection_range(start, end).and_then(|()| area.focus()));
        });
        let place = (problem.line > 0).then(|| {
            Html::from_iter([button("link", format!("Line {}", problem.line), go), ": ".into()])
        });
        element("li", "", Html::from_iter([place.unwrap_or_default(), problem.advice().into()]))
    });
    let problems: Html = problems.collect();
    let numbers = String::from_iter((1..=text.split('\n').count()).map(|line| format!("{line}\n")));
    let is_broken = !props.errors.is_empty();
    html! {
        <div class="pane text">
            <div class="source">
                <pre class="numbers" aria-hidden="true">{numbers}</pre>
                <div class="sheet">
                    <pre aria-hidden="true">{if is_broken { marked(text, &props.errors, "") } else { marked(text, &props.warnings, "mild") }}</pre>
                    <textarea ref={area} aria-label={props.name} aria-invalid={flag(is_broken)} aria-describedby="problems" value={text.clone()}
                        spellcheck="false" autocapitalize="off" autocomplete="off"
                        oninput={props.oninput.reform(|event: InputEvent| value_of(&event))} onblur={props.onblur.reform(|_| ())}/>
                </div>
            </div>
            <div id="problems" class={classes!("problems", is_broken.then_some("failure"))} aria-live="polite">
                <ul>{problems}</ul>{props.children.clone()}
            </div>
        </div>
    }
}

fn marked(text: &str, problems: &[Problem], class: &'static str) -> Html {
    let (mut parts, mut done) = (Vec::new(), 0);
    for Problem { span, .. } in problems {
        if let Some((before, inside)) = text.get(done..span.start).zip(text.get(span.clone())) {
            parts.extend([
                Html::from(before.to_owned()),
                element("mark", if span.is_empty() { "gap" } else { class }, inside.to_owned()),
            ]);
            done = span.end;
        }
    }
    // The last line needs a height even when it is empty.
    parts.push(format!("{} \n", &text[done..]).into());
    Html::from_iter(parts)
}
