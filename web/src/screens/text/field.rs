//! The field in which a document is typed: all of its text, its body, or its expression.

use std::rc::Rc;

use deltastar_editor::TextEditor;
use deltastar_formats::{DocumentKind, Problem, Setting, TypedText};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::components::source_field::SourceField;
use crate::platform::dom::find;
use crate::platform::store::use_watch;
use crate::state::lens::Lens;
use crate::widgets::element;

/// The part of the text that the field holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    Body,
    Expression,
}

/// A part of a text.
struct Excerpt<'a> {
    text: &'a str,
    /// Its offset in the whole, in bytes.
    start: usize,
}

impl Extent {
    fn excerpt(self, whole: &TypedText) -> Excerpt<'_> {
        match self {
            Self::Whole => Excerpt { text: whole.as_str(), start: 0 },
            Self::Body => Excerpt { text: whole.typed_body(), start: whole.body().start },
            Self::Expression => match whole.get(Setting::Expression) {
                Some(text) => Excerpt { text, start: whole.span_of(text).start },
                None => Excerpt { text: "", start: 0 },
            },
        }
    }

    fn replace(self, whole: &mut TypedText, typed: &str) {
        match self {
            Self::Whole => *whole = whole.retyped(typed.to_owned()),
            Self::Body => whole.set_body(typed),
            Self::Expression => whole.set_written(Setting::Expression, Some(typed.trim())),
        }
    }

    fn class(self) -> &'static str {
        match self {
            Self::Whole => "whole",
            Self::Body => "body",
            Self::Expression => "expression",
        }
    }
}

/// What was last typed. The document may have lost the spaces at its ends, and the field must not.
struct LastTyped {
    typed: String,
    extent: Extent,
    /// The document that it gave.
    result: Rc<TypedText>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub editor: Lens<TextEditor>,
    pub extent: Extent,
    pub name: &'static str,
}

#[component]
pub fn DocumentField(&Props { editor: ref lens, extent, name }: &Props) -> Html {
    use_watch(&lens.open);
    let last_typed = use_mut_ref(|| None::<LastTyped>);
    let root = use_node_ref();
    let Some(editor) = lens.read() else { return Html::default() };

    let text = match &*last_typed.borrow() {
        Some(last) if last.extent == extent && last.result == *editor.text() => last.typed.clone(),
        _ => extent.excerpt(editor.text()).text.to_owned(),
    };
    let place_all = |problems: &[Problem]| {
        Vec::from_iter(problems.iter().map(|problem| place(problem, &editor, extent, &text)))
    };
    let errors = place_all(editor.errors());
    let warnings = place_all(editor.warnings());

    let oninput = lens.on(move |editor, typed| {
        last_typed.replace(Some(take_typing(editor, extent, typed)));
    });
    let onblur = lens.on(|editor, ()| editor.end_typing());
    let signs = signs(editor.text().kind()).iter().map(|sign| sign_button(sign, &root, &oninput));
    let signs = element("div", "signs", Html::from_iter(signs));
    html! {
        <div class={classes!("script-field", extent.class())} ref={root}>
            <SourceField {name} {text} {errors} {warnings} {oninput} {onblur}/>
            {signs}
            if let Some(failure) = editor.failure() {
                <p class="error" role="alert">{failure.message.clone()}</p>
            }
        </div>
    }
}

fn take_typing(editor: &mut TextEditor, extent: Extent, mut typed: String) -> LastTyped {
    match extent {
        Extent::Expression => typed.retain(|character| character != '\n'),
        // Each new line starts a new undo step.
        Extent::Body if typed.ends_with('\n') => editor.end_typing(),
        Extent::Body | Extent::Whole => {}
    }
    editor.type_text(|whole| extent.replace(whole, &typed));
    LastTyped { typed, extent, result: editor.text().clone() }
}

/// Moves a problem of the whole text to its place in `shown`, the text of the field. One that lies
/// outside the field gets no mark and no line.
fn place(problem: &Problem, editor: &TextEditor, extent: Extent, shown: &str) -> Problem {
    let mut placed = Problem { span: usize::MAX..usize::MAX, line: 0, ..problem.clone() };
    let Excerpt { text, start } = extent.excerpt(editor.text());
    let lines_above = editor.text().as_str()[..start].matches('\n').count();
    let line = problem.line.saturating_sub(lines_above);
    if extent != Extent::Expression && line <= text.split('\n').count() {
        placed.line = line;
    }
    // While the text is being read, the spans are those of an earlier one.
    let is_inside = start <= problem.span.start && problem.span.end <= start + text.len();
    if is_inside
        && !editor.is_reading()
        && let Some(indent) = shown.find(text)
    {
        placed.span = problem.span.start - start + indent..problem.span.end - start + indent;
    }
    placed
}

/// A sign that keyboards lack or hide.
struct Sign {
    text: &'static str,
    meaning: &'static str,
}

fn signs(kind: DocumentKind) -> &'static [Sign] {
    const EMPTY_WORD: Sign = Sign { text: "ε", meaning: "the empty word" };
    match kind {
        DocumentKind::Expression => &[
            EMPTY_WORD,
            Sign { text: "∅", meaning: "the empty set" },
            Sign { text: "Σ", meaning: "any symbol" },
            Sign { text: "|", meaning: "union" },
            Sign { text: "*", meaning: "star" },
        ],
        DocumentKind::Grammar => &[
            Sign { text: "→", meaning: "an arrow" },
            Sign { text: "|", meaning: "a bar" },
            EMPTY_WORD,
        ],
        DocumentKind::Formula => &[
            Sign { text: "¬", meaning: "not" },
            Sign { text: "∧", meaning: "and" },
            Sign { text: "∨", meaning: "or" },
        ],
        _ => &[],
    }
}

fn sign_button(sign: &'static Sign, root: &NodeRef, oninput: &Callback<String>) -> Html {
    let root = root.clone();
    let oninput = oninput.clone();
    let onclick = move |_| {
        if let Some(area) = find(&root, "textarea") {
            let area: HtmlTextAreaElement = area.unchecked_into();
            _ = insert_at_caret(&area, sign.text);
            oninput.emit(area.value());
        }
    };
    let title = format!("Insert {}", sign.meaning);
    let label = title.clone();
    html! {
        <button type="button" class="square quiet math" aria-label={label} {title} {onclick}>
            {sign.text}
        </button>
    }
}

fn insert_at_caret(area: &HtmlTextAreaElement, text: &str) -> Result<(), JsValue> {
    let caret = area.selection_start()?.unwrap_or(0) + text.encode_utf16().count() as u32;
    area.set_range_text(text)?;
    area.set_selection_range(caret, caret)?;
    area.focus()
}
