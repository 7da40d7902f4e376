//! Text with its problems marked in place.
//!
//! A transparent text area lies over a copy of its text that carries the marks.

use deltastar_formats::Problem;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::platform::dom::value_of;
use crate::widgets::{button, element, flag};

/// A problem outside the text is listed but not marked. One on line 0 is listed without a line.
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
    let area = use_node_ref();
    let text = &props.text;
    let all_problems = props.errors.iter().chain(&props.warnings);
    let problems: Html = all_problems.map(|problem| problem_row(problem, text, &area)).collect();
    let line_count = text.split('\n').count();
    let line_numbers: String = (1..=line_count).map(|line| format!("{line}\n")).collect();
    let is_broken = !props.errors.is_empty();
    let marked_text = if is_broken {
        marked(text, &props.errors, "")
    } else {
        marked(text, &props.warnings, "mild")
    };
    let problems_class = classes!("problems", is_broken.then_some("failure"));
    html! {
        <div class="pane text">
            <div class="source">
                <pre class="numbers" aria-hidden="true">{line_numbers}</pre>
                <div class="sheet">
                    <pre aria-hidden="true">{marked_text}</pre>
                    <textarea
                        ref={area}
                        aria-label={props.name}
                        aria-invalid={flag(is_broken)}
                        aria-describedby="problems"
                        value={text.clone()}
                        spellcheck="false"
                        autocapitalize="off"
                        autocomplete="off"
                        oninput={props.oninput.reform(|event: InputEvent| value_of(&event))}
                        onblur={props.onblur.reform(|_| ())}
                    />
                </div>
            </div>
            <div id="problems" class={problems_class} aria-live="polite">
                <ul>{problems}</ul>
                {props.children.clone()}
            </div>
        </div>
    }
}

/// Draws a problem, after a link that selects its place in the text area.
fn problem_row(problem: &Problem, text: &str, area: &NodeRef) -> Html {
    let mut place = Html::default();
    if problem.line > 0 {
        let start = utf16_offset(text, problem.span.start);
        let end = utf16_offset(text, problem.span.end);
        let area = area.clone();
        let select = Callback::from(move |_| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                _ = area.set_selection_range(start, end);
                _ = area.focus();
            }
        });
        let link = button("link", format!("Line {}", problem.line), select);
        place = Html::from_iter([link, ": ".into()]);
    }
    element("li", "", Html::from_iter([place, problem.advice().into()]))
}

/// Converts an offset in bytes into one in the units that the browser counts.
fn utf16_offset(text: &str, bytes: usize) -> u32 {
    text.get(..bytes).unwrap_or(text).encode_utf16().count() as u32
}

/// Draws `text` with a mark on each problem that does not overlap an earlier one.
fn marked(text: &str, problems: &[Problem], class: &'static str) -> Html {
    let mut parts = Vec::new();
    let mut done = 0;
    for Problem { span, .. } in problems {
        let Some(before) = text.get(done..span.start) else { continue };
        let Some(inside) = text.get(span.clone()) else { continue };
        let class = if span.is_empty() { "gap" } else { class };
        parts.push(Html::from(before.to_owned()));
        parts.push(element("mark", class, inside.to_owned()));
        done = span.end;
    }
    // The last line needs a height even when it is empty.
    parts.push(format!("{} \n", &text[done..]).into());
    Html::from_iter(parts)
}
