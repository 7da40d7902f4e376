//! The fields in which a script is typed: all of it, its body, or its expression.

use deltastar_formats::Problem;
use deltastar_formats::{DocumentKind, Setting, TypedText};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::platform::dom::find;
use crate::platform::store::{Store, use_watch};
use crate::screens::machine::views::SourceField;
use crate::state::text_editor::TextEditor;
use crate::widgets::element;

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    Body,
    Expression,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub text_editor: Store<TextEditor>,
    pub extent: Extent,
    pub name: &'static str,
}

impl Extent {
    /// The text, and where it starts in the script.
    fn of(self, script: &TypedText) -> (&str, usize) {
        match (self, script.get(Setting::Expression)) {
            (Self::Whole, _) => (script.as_str(), 0),
            (Self::Body, _) => (script.typed_body(), script.body().start),
            (Self::Expression, text) => {
                text.map_or(("", 0), |text| (text, script.span_of(text).start))
            }
        }
    }

    fn set(self, script: &mut TypedText, text: &str) {
        match self {
            Self::Whole => *script = TypedText::retyped(script, text.to_owned()),
            Self::Body => script.set_body(text),
            Self::Expression => script.set_written(Setting::Expression, Some(text.trim())),
        }
    }
}

/// The signs that keyboards lack or hide.
fn signs(kind: DocumentKind) -> &'static [(&'static str, &'static str)] {
    match kind {
        DocumentKind::Expression => &[
            ("ε", "the empty word"),
            ("∅", "the empty set"),
            ("Σ", "any symbol"),
            ("|", "union"),
            ("*", "star"),
        ],
        DocumentKind::Grammar => &[("→", "an arrow"), ("|", "a bar"), ("ε", "the empty word")],
        DocumentKind::Formula => &[("¬", "not"), ("∧", "and"), ("∨", "or")],
        _ => &[],
    }
}

#[component]
pub fn TypedTextField(Props { text_editor: store, extent, name }: &Props) -> Html {
    use_watch(store);
    // What was typed, with the script that it gave. The script itself may have lost spaces at its ends.
    let (typed, root, extent) =
        (use_mut_ref(|| None::<(String, Extent, Option<TypedText>)>), use_node_ref(), *extent);
    let text_editor = store.read();
    let Some(script) = &text_editor.script else { return Html::default() };
    let (own, start) = extent.of(script);
    let text = typed
        .borrow()
        .as_ref()
        .filter(|typed| (typed.1, &typed.2) == (extent, &text_editor.script))
        .map_or(own.to_owned(), |typed| typed.0.clone());
    let (first_line, shift) = (script.as_str()[..start].matches('\n').count(), text.find(own));
    let placed = |problem: &Problem| {
        let is_inside = !text_editor.is_reading()
            && problem.span.start >= start
            && problem.span.end <= start + own.len();
        let span = shift
            .filter(|_| is_inside)
            .map(|shift| problem.span.start - start + shift..problem.span.end - start + shift);
        let line =
            if extent == Extent::Expression { 0 } else { problem.line.saturating_sub(first_line) };
        Problem { span: span.unwrap_or(usize::MAX..usize::MAX), line, ..problem.clone() }
    };
    let oninput = store.on(move |text_editor, text: String| {
        let text = if extent == Extent::Expression { text.replace('\n', "") } else { text };
        if text.ends_with('\n') && extent == Extent::Body {
            text_editor.end_typing();
        }
        text_editor.edit(Some("text"), |script| extent.set(script, &text));
        typed.replace(Some((text, extent, text_editor.script.clone())));
    });
    let buttons = signs(script.kind()).iter().map(|&(sign, meaning)| {
        let (root, oninput) = (root.clone(), oninput.clone());
        let insert = move |_| {
            let Some(area) = find(&root, "textarea").map(wasm_bindgen::JsCast::unchecked_into::<HtmlTextAreaElement>) else { return };
            let caret = area.selection_start().ok().flatten().unwrap_or(0) + sign.encode_utf16().count() as u32;
            _ = area.set_range_text(sign).and_then(|()| area.set_selection_range(caret, caret)).and_then(|()| area.focus());
            oninput.emit(area.value());
        };
        html! { <button type="button" class="square quiet math" aria-label={format!("Insert {meaning}")} title={format!("Insert {meaning}")} onclick={insert}>{sign}</button> }
    });
    let class = ["whole", "body", "expression"][extent as usize];
    html! {
        <div class={classes!("script-field", class)} ref={root.clone()}>
            <SourceField name={*name} {text} errors={Vec::from_iter(text_editor.problems.iter().map(placed))} oninput={oninput.clone()} onblur={store.on(|text_editor, ()| text_editor.end_typing())}/>
            {element("div", "signs", buttons.collect::<Html>())}
            if let Some(cause) = &text_editor.failure { <p class="error" role="alert">{cause.clone()}</p> }
        </div>
    }
}
