use deltastar_core::describe::{Prose, Span, split_subscript};
use yew::prelude::*;

use super::element;

/// Text with its mathematics in the mathematics font.
pub fn prose(prose: &Prose) -> Html {
    let spans = prose.0.iter().map(|span| match (span, split_subscript(span.as_str())) {
        (Span::Text(text), _) => Html::from(text.clone()),
        (Span::Math(text), _) | (Span::Name(text), (_, "")) => {
            element("span", "math", text.clone())
        }
        (Span::Name(_), (base, subscript)) => element(
            "span",
            "math",
            Html::from_iter([base.to_owned().into(), element("sub", "", subscript.to_owned())]),
        ),
    });
    spans.collect()
}
