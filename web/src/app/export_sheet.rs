//! The dialog that shows an export before it is copied or downloaded.

use std::rc::Rc;

use deltastar_core::describe::grouped;
use deltastar_formats::{Export, Grid, Markup};
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::converter::{self, Converted};
use super::{Workspace, WorkspaceProps, clipboard, exports};
use crate::widgets::{Dialog, button, element, tabs};

const LONGEST_PREVIEW: usize = 20_000;
const SCALES: [u8; 5] = [1, 2, 3, 4, 8];

#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Diagram,
    Table,
    Definition,
    Trace,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Png,
    Svg,
    /// By the converter's name for it.
    Foreign(&'static str),
    Marked(Markup),
}

/// Each with its label and file ending.
fn forms(subject: Subject) -> &'static [(Form, &'static str, &'static str)] {
    match subject {
        Subject::Diagram => &[
            (Form::Png, "PNG", ".png"),
            (Form::Svg, "SVG", ".svg"),
            (Form::Foreign("tikz"), "TikZ", ".tex"),
            (Form::Foreign("dot"), "DOT", ".dot"),
        ],
        Subject::Table => &[
            (Form::Marked(Markup::Latex), "LaTeX", ".tex"),
            (Form::Marked(Markup::Markdown), "Markdown", ".md"),
            (Form::Foreign("csv"), "CSV", ".csv"),
        ],
        Subject::Definition | Subject::Trace => &[
            (Form::Marked(Markup::Latex), "LaTeX", ".tex"),
            (Form::Marked(Markup::Markdown), "Markdown", ".md"),
            (Form::Marked(Markup::Csv), "CSV", ".csv"),
        ],
    }
}

async fn written(workspace: &Workspace, subject: Subject, form: Form) -> Result<Export, String> {
    let (document, notation) = (workspace.document(), workspace.notation());
    match form {
        Form::Png | Form::Svg => Ok(Export { text: exports::svg_text(workspace), remarks: Vec::new() }),
        Form::Foreign(format) => {
            let Converted { text, remarks, errors } =
                converter::write(&deltastar_formats::print(&document), format, notation).await;
            errors.into_iter().next().map_or(Ok(Export { text, remarks }), Err)
        }
        Form::Marked(markup) => {
            let grid = match subject {
                Subject::Definition => Grid::definition(&document.machine, notation),
                Subject::Trace => {
                    let trace = workspace.session.read().run().map(|run| Grid::trace(run, notation));
                    trace.ok_or("There is no run yet. Give the machine a start state and a word.")?
                }
                Subject::Table | Subject::Diagram => Grid::transitions(&document.machine, notation)?,
            };
            Ok(grid.write(markup))
        }
    }
}

#[component]
pub fn ExportSheet(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (subject, place, scale) = (use_state(|| Subject::Diagram), use_state(|| 0), use_state(|| exports::PNG_SCALE));
    let (form, _, ending) = *forms(*subject).get(*place).unwrap_or(&forms(*subject)[0]);
    let (made, copied, fading) = (use_state(|| None), use_state(|| ""), use_mut_ref(|| None));
    use_effect_with((*subject, form), {
        let (workspace, made) = (workspace.clone(), made.setter());
        move |&choice| {
            // The converter may answer after the choice has moved on.
            let wanted = Rc::new(());
            let still = Rc::downgrade(&wanted);
            spawn_local(async move {
                let export = written(&workspace, choice.0, choice.1).await;
                still.upgrade().inspect(|_| made.set(Some((choice, Rc::new(export)))));
            });
            move || drop(wanted)
        }
    });
    let subjects = [
        (Subject::Diagram, "Diagram"),
        (Subject::Table, "Table"),
        (Subject::Definition, "Definition"),
        (Subject::Trace, "Trace"),
    ];
    let named = subjects.iter().find(|pair| pair.0 == *subject && pair.0 != Subject::Diagram);
    let ending = named.map(|pair| format!("-{}", pair.1.to_lowercase())).unwrap_or_default() + ending;
    let say = {
        let copied = copied.setter();
        Callback::from(move |worked| {
            copied.set(if worked { "Copied." } else { "The browser refused the clipboard. Download it instead." });
            let copied = copied.clone();
            *fading.borrow_mut() = Some(Timeout::new(4000, move || copied.set("")));
        })
    };
    let result = match made.as_ref().filter(|made| made.0 == (*subject, form)).map(|made| &*made.1) {
        None => element("p", "preview aside", "Working…"),
        Some(Err(cause)) => element("p", "preview error", cause.clone()),
        Some(Ok(Export { text, remarks })) => {
            let (scale, to_save, to_copy) = (*scale, text.clone(), text.trim_start_matches('\u{feff}').to_owned());
            let download = workspace.on(move |workspace, _| match form {
                Form::Png => exports::export_png_at(workspace, scale),
                _ => exports::download_text(workspace, &ending, "application/octet-stream", &to_save),
            });
            let copy = workspace.on(move |workspace, _| {
                let say = say.clone();
                match form {
                    Form::Png => clipboard::write_png(exports::png(workspace, scale), move |worked| say.emit(worked)),
                    _ => clipboard::write(&to_copy, move |worked| say.emit(worked)),
                }
            });
            html! {
                <>
                    {preview(form, text)}
                    {Html::from_iter(remarks.iter().map(|remark| element("p", "aside", remark.clone())))}
                    <div class="options">
                        {button("primary", "Download", download)}{button("", "Copy", copy)}
                        <span class="aside" role="status">{*copied}</span>
                    </div>
                </>
            }
        }
    };
    let form_tabs = forms(*subject).iter().enumerate().map(|(place, form)| (place, Html::from(form.1)));
    let current = forms(*subject).iter().position(|other| other.0 == form).unwrap_or(0);
    let size = use_memo(workspace.document(), |_| exports::picture(workspace).size);
    let pixels = exports::png_size(*size, *scale);
    html! {
        <Dialog title="Copy or export" class="export" onclose={workspace.open_sheet(None)}>
            <div class="options">{tabs("What to export", subjects.map(|(subject, name)| (subject, name.into())).into(), *subject, &setting(&subject))}</div>
            <div class="options">
                {tabs("Format", form_tabs.collect(), current, &setting(&place))}
                if form == Form::Png {
                    {tabs("Scale", SCALES.map(|scale| (scale, format!("{scale}×").into())).into(), *scale, &setting(&scale))}
                    {element("span", "aside", format!("{} × {} pixels", grouped(pixels.x as u64), grouped(pixels.y as u64)))}
                }
            </div>
            {result}
        </Dialog>
    }
}

fn setting<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    let state = state.setter();
    Callback::from(move |value| state.set(value))
}

fn preview(form: Form, text: &str) -> Html {
    if matches!(form, Form::Png | Form::Svg) {
        let src = format!("data:image/svg+xml,{}", String::from(js_sys::encode_uri_component(text)));
        return html! { <img class="preview" alt="The diagram as it is exported" {src}/> };
    }
    let mut shown = String::from_iter(text.chars().take(LONGEST_PREVIEW));
    if shown.len() < text.len() {
        shown += "\n… The rest is in the file and the copy.";
    }
    html! { <pre class="preview" tabindex="0" role="group" aria-label="Preview">{shown}</pre> }
}
