//! The dialog that shows an export before it is copied, printed or downloaded.

use std::rc::Rc;

use deltastar_core::describe::grouped;
use deltastar_formats::png_size;
use gloo::timers::callback::Timeout;
use web_sys::{HtmlIFrameElement, Url};
use yew::prelude::*;

use super::controls::setter;
use super::export_choices::{ExportChoice, choices_for, subject_name};
use crate::platform::clipboard;
use crate::platform::dom::text_blob;
use crate::platform::store::Shared;
use crate::platform::task::Task;
use crate::state::exports::downloads::download;
use crate::state::exports::making::{Content, Diagram, Export, ExportError};
use crate::state::exports::{USUAL_PNG_SCALE, export_png_at};
use crate::state::shell::ExportSubject;
use crate::state::workspace::Workspace;
use crate::widgets::{Dialog, button, element, tabs};
use crate::workers::exporting::FileFormat;

/// A longer text is slow to lay out, and nobody reads it in a dialog.
const MAX_PREVIEW_CHARACTERS: usize = 20_000;
const MILLISECONDS_TO_SHOW_COPY_STATUS: u32 = 4000;
const PNG_SCALES: [u8; 5] = [1, 2, 3, 4, 8];
const MACHINE_SUBJECTS: [ExportSubject; 5] = [
    ExportSubject::Diagram,
    ExportSubject::Table,
    ExportSubject::Definition,
    ExportSubject::Trace,
    ExportSubject::Run,
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    /// The subject that the dialog opens with.
    pub first: ExportSubject,
}

#[component]
pub fn ExportSheet(Props { workspace, first }: &Props) -> Html {
    let subject = use_state(|| *first);
    let format_index = use_state(|| 0);
    let scale = use_state(|| USUAL_PNG_SCALE);
    let diagram_size = use_memo(workspace.machine(), |_| {
        Diagram::of(workspace).map(|diagram| diagram.picture.size).unwrap_or_default()
    });

    // The place among the formats carries over to another subject, if that has as many.
    let choices = choices_for(*subject);
    let chosen_index = if *format_index < choices.len() { *format_index } else { 0 };
    let choice = choices[chosen_index];

    let result = match use_export(workspace, choice) {
        None => element("p", "preview aside", "Working…"),
        Some(Err(error)) => element("p", "preview error", error.to_string()),
        Some(Ok(made)) => html! {
            <MadeExport workspace={workspace.clone()} subject={*subject} {made} scale={*scale}/>
        },
    };

    let subject_tabs = MACHINE_SUBJECTS.map(|subject| (subject, subject_name(subject).into()));
    let format_tabs = choices.iter().map(|choice| choice.names().label.into()).enumerate();
    let scale_tabs = PNG_SCALES.map(|scale| (scale, format!("{scale}×").into()));
    let pixels = png_size(*diagram_size, (*scale).into());
    let pixels = format!("{} × {} pixels", grouped(pixels.x as u64), grouped(pixels.y as u64));
    let is_solution = *first == ExportSubject::Solution;
    let title = if is_solution { "Worked solution" } else { "Copy or export" };
    html! {
        <Dialog {title} class="export" onclose={workspace.open_sheet(None)}>
            if !is_solution {
                <div class="options">
                    {tabs("What to export", subject_tabs.into(), *subject, &setter(&subject))}
                </div>
            }
            <div class="options">
                {tabs("Format", format_tabs.collect(), chosen_index, &setter(&format_index))}
                if choice == ExportChoice::Png {
                    {tabs("Scale", scale_tabs.into(), *scale, &setter(&scale))}
                    {element("span", "aside", pixels)}
                }
            </div>
            {result}
        </Dialog>
    }
}

/// An export, with the address of its picture if it has one.
struct Made {
    choice: ExportChoice,
    export: Export,
    picture_url: Option<String>,
}

impl Made {
    fn new(workspace: &Workspace, choice: ExportChoice, export: Export) -> Self {
        let picture = match choice {
            ExportChoice::Animation => export.file().ok(),
            ExportChoice::Png | ExportChoice::Svg | ExportChoice::Converted(FileFormat::Pdf) => {
                Diagram::of(workspace)
                    .and_then(|diagram| text_blob(&diagram.svg(), "image/svg+xml").ok())
            }
            _ => None,
        };
        let picture_url = picture.and_then(|file| Url::create_object_url_with_blob(&file).ok());
        Self { choice, export, picture_url }
    }
}

impl Drop for Made {
    fn drop(&mut self) {
        if let Some(url) = &self.picture_url {
            _ = Url::revoke_object_url(url);
        }
    }
}

type MadeResult = Result<Shared<Made>, Rc<ExportError>>;

/// Makes the export of a choice, and returns `None` until it is there. A new choice cancels it.
#[hook]
fn use_export(workspace: &Workspace, choice: ExportChoice) -> Option<MadeResult> {
    let latest = use_state(|| None::<(ExportChoice, MadeResult)>);
    let workspace = workspace.clone();
    let set_latest = latest.setter();
    use_effect_with(choice, move |&choice| {
        let task = Task::spawn(async move {
            let result = match choice.make(&workspace).await {
                Ok(export) => Ok(Shared(Rc::new(Made::new(&workspace, choice, export)))),
                Err(error) => Err(Rc::new(error)),
            };
            set_latest.set(Some((choice, result)));
        });
        move || drop(task)
    });
    let (made_for, result) = latest.as_ref()?;
    (*made_for == choice).then(|| result.clone())
}

#[derive(PartialEq, Properties)]
struct MadeExportProps {
    workspace: Workspace,
    subject: ExportSubject,
    made: Shared<Made>,
    scale: u8,
}

/// The preview of an export, and the buttons that take it away.
#[component]
fn MadeExport(props: &MadeExportProps) -> Html {
    let frame = use_node_ref();
    let (copy_status, on_copied) = use_copy_status();
    let export = &props.made.export;
    let text = export.text().unwrap_or_default();
    let is_page = props.made.choice.is_page();
    let remarks = export.remarks.iter().map(|remark| element("p", "aside", remark.clone()));
    html! {
        <>
            if is_page {
                <iframe class="preview" ref={&frame} title="Preview" srcdoc={text.to_owned()}/>
            } else {
                {preview(&props.made)}
            }
            {remarks.collect::<Html>()}
            <div class="options">
                if is_page { {button("primary", "Print", on_print(frame))} }
                {button(if is_page { "" } else { "primary" }, "Download", props.on_download())}
                if !is_page && !text.is_empty() { {button("", "Copy", props.on_copy(on_copied))} }
                <span class="aside" role="status">{copy_status}</span>
            </div>
        </>
    }
}

impl MadeExportProps {
    fn on_download(&self) -> Callback<MouseEvent> {
        let made = self.made.clone();
        let scale = self.scale;
        let ending = made.choice.names().ending;
        let ending = match self.subject {
            ExportSubject::Diagram => ending.to_owned(),
            subject => format!("-{}{ending}", subject_name(subject).to_ascii_lowercase()),
        };
        self.workspace.on(move |workspace, _| {
            if made.choice == ExportChoice::Png {
                export_png_at(workspace, scale);
            } else {
                download(workspace, &ending, made.export.file());
            }
        })
    }

    fn on_copy(&self, on_copied: Callback<bool>) -> Callback<MouseEvent> {
        let made = self.made.clone();
        let scale = self.scale;
        self.workspace.on(move |workspace, _| {
            let on_copied = on_copied.clone();
            let report = move |worked| on_copied.emit(worked);
            if made.choice == ExportChoice::Png {
                if let Some(diagram) = Diagram::of(workspace) {
                    clipboard::write_png(diagram.png(scale), report);
                }
            } else if let Content::Text(text) = &made.export.content {
                // Only a file needs the byte-order mark that a CSV starts with.
                clipboard::write(text.trim_start_matches('\u{feff}'), report);
            }
        })
    }
}

/// Returns what to say about the last copy, and the callback that hears whether a copy worked.
#[hook]
fn use_copy_status() -> (&'static str, Callback<bool>) {
    let status = use_state(|| "");
    let timer = use_mut_ref(|| None);
    let set_status = status.setter();
    let on_copied = Callback::from(move |worked| {
        let refused = "The browser refused the clipboard. Download it instead.";
        set_status.set(if worked { "Copied." } else { refused });
        let set_status = set_status.clone();
        let clear = move || set_status.set("");
        timer.replace(Some(Timeout::new(MILLISECONDS_TO_SHOW_COPY_STATUS, clear)));
    });
    (*status, on_copied)
}

fn on_print(frame: NodeRef) -> Callback<MouseEvent> {
    Callback::from(move |_| {
        if let Some(frame) = frame.cast::<HtmlIFrameElement>()
            && let Some(page) = frame.content_window()
        {
            _ = page.print();
        }
    })
}

fn preview(made: &Made) -> Html {
    if let Some(src) = made.picture_url.clone() {
        return html! { <img class="preview" alt="The diagram as it is exported" {src}/> };
    }
    let text = made.export.text().unwrap_or_default();
    let mut shown: String = text.chars().take(MAX_PREVIEW_CHARACTERS).collect();
    if shown.len() < text.len() {
        shown += "\n… The rest is in the file and the copy.";
    }
    html! { <pre class="preview" tabindex="0" role="group" aria-label="Preview">{shown}</pre> }
}
