//! The dialog that shows an export before it is copied, printed or downloaded.

use std::rc::Rc;

use deltastar_core::describe::grouped;
use deltastar_formats::{Grid, Markup, png_size};
use deltastar_lessons::Solution;
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, HtmlIFrameElement, Url};
use yew::prelude::*;

use super::exports;
use crate::platform::converter::Converted;
use crate::platform::tutor::{Ask, Told};
use crate::platform::{clipboard, tutor};
use crate::state::workspace::Workspace;
use crate::widgets::{Dialog, button, element, tabs};

const LONGEST_PREVIEW: usize = 20_000;
const SCALES: [u8; 5] = [1, 2, 3, 4, 8];

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Diagram,
    Table,
    Definition,
    Trace,
    Run,
    Solution,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Png,
    Svg,
    /// By the converter's name for it.
    Foreign(&'static str),
    Marked(Markup),
    Worked(Solution),
}

impl Subject {
    fn name(self) -> &'static str {
        ["Diagram", "Table", "Definition", "Trace", "Run", "Solution"][self as usize]
    }

    /// Each with its label and file ending.
    fn forms(self) -> &'static [(Form, &'static str, &'static str)] {
        match self {
            Self::Diagram => &[
                (Form::Png, "PNG", ".png"),
                (Form::Svg, "SVG", ".svg"),
                (Form::Foreign("pdf"), "PDF", ".pdf"),
                (Form::Foreign("tikz"), "TikZ", ".tex"),
                (Form::Foreign("dot"), "DOT", ".dot"),
            ],
            Self::Table => &[
                (Form::Marked(Markup::Latex), "LaTeX", ".tex"),
                (Form::Foreign("markdown"), "Markdown", ".md"),
                (Form::Foreign("csv"), "CSV", ".csv"),
            ],
            Self::Definition | Self::Trace => &[
                (Form::Marked(Markup::Latex), "LaTeX", ".tex"),
                (Form::Marked(Markup::Markdown), "Markdown", ".md"),
                (Form::Marked(Markup::Csv), "CSV", ".csv"),
            ],
            Self::Solution => &[
                (Form::Worked(Solution::Html), "To print", ".html"),
                (Form::Worked(Solution::Latex), "LaTeX", ".tex"),
                (Form::Worked(Solution::Markdown), "Markdown", ".md"),
            ],
            Self::Run => &[
                (Form::Foreign("handout"), "Handout", ".html"),
                (Form::Foreign("gif"), "Animated GIF", ".gif"),
            ],
        }
    }
}

/// An export, with the address of its picture if it is one.
struct Made {
    choice: (Subject, Form),
    result: Converted,
    picture: Option<String>,
}

impl Drop for Made {
    fn drop(&mut self) {
        _ = self.picture.as_deref().map(Url::revoke_object_url);
    }
}

async fn make(workspace: &Workspace, subject: Subject, form: Form) -> Made {
    let (document, notation) = (workspace.document(), workspace.notation());
    let result = match form {
        Form::Png | Form::Svg => {
            Converted { text: exports::svg_text(workspace), ..Converted::default() }
        }
        Form::Foreign(format) => exports::converted(workspace, format).await,
        Form::Worked(form) => {
            let source = workspace
                .lesson_player()
                .map(|lesson_player| lesson_player.read().script.saved())
                .unwrap_or_default();
            match tutor::answer(Ask::Write(form), &source, notation).await {
                Some(Told::Written(text, remarks)) => {
                    Converted { text, remarks, ..Converted::default() }
                }
                Some(Told::Refused(cause)) => Converted::failure(cause),
                _ => Converted::failure("The solution could not be written."),
            }
        }
        Form::Marked(markup) => {
            let grid = match subject {
                Subject::Definition => Ok(Grid::definition(&document.machine, notation)),
                Subject::Trace => {
                    let trace =
                        workspace.run_player.read().run().map(|run| Grid::trace(run, notation));
                    trace.ok_or(
                        "There is no run yet. Give the machine a start state and a word."
                            .to_owned(),
                    )
                }
                _ => Grid::transitions(&document.machine, notation),
            };
            grid.map_or_else(Converted::failure, |grid| grid.write(markup).into())
        }
    };
    let picture = match form {
        Form::Foreign("gif") => result.file.dyn_ref::<Blob>().cloned(),
        Form::Png | Form::Svg | Form::Foreign("pdf") => {
            crate::platform::dom::text_blob(&exports::svg_text(workspace), "image/svg+xml").ok()
        }
        _ => None,
    };
    Made {
        choice: (subject, form),
        picture: picture.and_then(|blob| Url::create_object_url_with_blob(&blob).ok()),
        result,
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    pub first: Subject,
}

#[component]
pub fn ExportSheet(Props { workspace, first }: &Props) -> Html {
    let (subject, place, scale) =
        (use_state(|| *first), use_state(|| 0), use_state(|| exports::PNG_SCALE));
    let current = if *place < subject.forms().len() { *place } else { 0 };
    let (form, _, ending) = subject.forms()[current];
    let (made, copied, fading, page) =
        (use_state(|| None), use_state(|| ""), use_mut_ref(|| None), use_node_ref());
    use_effect_with((*subject, form), {
        let (workspace, made) = (workspace.clone(), made.setter());
        move |&(subject, form)| {
            // The converter may answer after the choice has moved on.
            let wanted = Rc::new(());
            let still = Rc::downgrade(&wanted);
            spawn_local(async move {
                let export = make(&workspace, subject, form).await;
                still.upgrade().inspect(|_| made.set(Some(Rc::new(export))));
            });
            move || drop(wanted)
        }
    });
    let ending = if *subject == Subject::Diagram {
        ending.to_owned()
    } else {
        format!("-{}{ending}", subject.name().to_lowercase())
    };
    let say = {
        let copied = copied.setter();
        Callback::from(move |worked| {
            copied.set(if worked {
                "Copied."
            } else {
                "The browser refused the clipboard. Download it instead."
            });
            let copied = copied.clone();
            *fading.borrow_mut() = Some(Timeout::new(4000, move || copied.set("")));
        })
    };
    let result = match made.as_ref().filter(|made| made.choice == (*subject, form)).cloned() {
        None => element("p", "preview aside", "Working…"),
        Some(made) if !made.result.errors.is_empty() => {
            element("p", "preview error", made.result.errors.join(" "))
        }
        Some(made) => {
            let (scale, is_page, to_save, to_copy) =
                (*scale, ending.ends_with(".html"), made.clone(), made.clone());
            let download = workspace.on(move |workspace, _| match form {
                Form::Png => exports::export_png_at(workspace, scale),
                _ => exports::download_converted(workspace, &ending, &to_save.result),
            });
            let copy = workspace.on(move |workspace, _| {
                let say = say.clone();
                match form {
                    Form::Png => {
                        clipboard::write_png(exports::png(workspace, scale), move |worked| {
                            say.emit(worked)
                        })
                    }
                    _ => clipboard::write(
                        to_copy.result.text.trim_start_matches('\u{feff}'),
                        move |worked| say.emit(worked),
                    ),
                }
            });
            let frame = page.clone();
            let print = Callback::from(move |_| {
                _ = frame
                    .cast::<HtmlIFrameElement>()
                    .and_then(|frame| frame.content_window())
                    .map(|window| window.print())
            });
            html! {
                <>
                    if is_page { <iframe class="preview" ref={page} title="Preview" srcdoc={made.result.text.clone()}/> } else { {preview(&made)} }
                    {Html::from_iter(made.result.remarks.iter().map(|remark| element("p", "aside", remark.clone())))}
                    <div class="options">
                        if is_page { {button("primary", "Print", print)} }
                        {button(if is_page { "" } else { "primary" }, "Download", download)}
                        if !is_page && !made.result.text.is_empty() { {button("", "Copy", copy)} }
                        <span class="aside" role="status">{*copied}</span>
                    </div>
                </>
            }
        }
    };
    let subjects =
        [Subject::Diagram, Subject::Table, Subject::Definition, Subject::Trace, Subject::Run];
    let form_tabs =
        subject.forms().iter().enumerate().map(|(place, form)| (place, Html::from(form.1)));
    let size = use_memo(workspace.document(), |_| exports::picture(workspace).size);
    let pixels = png_size(*size, (*scale).into());
    html! {
        <Dialog title={if *first == Subject::Solution { "Worked solution" } else { "Copy or export" }} class="export" onclose={workspace.open_sheet(None)}>
            if *first != Subject::Solution {
                <div class="options">{tabs("What to export", subjects.map(|subject| (subject, subject.name().into())).into(), *subject, &setting(&subject))}</div>
            }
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

fn preview(Made { result, picture, .. }: &Made) -> Html {
    if let Some(src) = picture.clone() {
        return html! { <img class="preview" alt="The diagram as it is exported" {src}/> };
    }
    let mut shown = String::from_iter(result.text.chars().take(LONGEST_PREVIEW));
    if shown.len() < result.text.len() {
        shown += "\n… The rest is in the file and the copy.";
    }
    html! { <pre class="preview" tabindex="0" role="group" aria-label="Preview">{shown}</pre> }
}
