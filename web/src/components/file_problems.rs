//! What the reader says about a file whose text is not on screen.

use deltastar_editor::FileProblem;
use yew::prelude::*;

use crate::widgets::{Icon, element};

/// Lists each problem after its line. Without any, it draws nothing.
pub fn file_problems<'a>(problems: impl IntoIterator<Item = &'a FileProblem>) -> Html {
    let items = Vec::from_iter(problems.into_iter().map(item));
    if items.is_empty() {
        return Html::default();
    }
    html! {
        <ul class="file-problems" aria-label="Problems in the file" tabindex="0">{items}</ul>
    }
}

fn item(problem: &FileProblem) -> Html {
    html! {
        <li>
            {Icon::WARNING.view()}
            <span>{element("code", "", problem.line.clone())}{" "}{problem.advice.clone()}</span>
        </li>
    }
}
