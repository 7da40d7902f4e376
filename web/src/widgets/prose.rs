//! Sentences that have mathematics in them.

use deltastar_core::describe::{Prose, Span, split_subscript};
use yew::prelude::*;

use super::basic::element;

/// Draws text with its mathematics in the mathematics font.
pub fn prose(prose: &Prose) -> Html {
    prose.0.iter().map(span).collect()
}

fn span(span: &Span) -> Html {
    match span {
        Span::Text(text) => Html::from(text.clone()),
        Span::Math(text) => element("span", "math", text.clone()),
        Span::Name(name) => {
            let (base, subscript) = split_subscript(name);
            if subscript.is_empty() {
                return element("span", "math", name.clone());
            }
            let subscript = element("sub", "", subscript.to_owned());
            element("span", "math", Html::from_iter([base.to_owned().into(), subscript]))
        }
    }
}
