//! The dialog for sharing: the link, its QR code, and the snippets that embed the document.

use std::rc::Rc;

use deltastar_core::describe::grouped;
use deltastar_editor::Open;
use deltastar_formats::{Link, Role, TypedText};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::{LastCopy, copy_button, qr_code, select_state, setter, toggler};
use super::snippets::{Look, Mode, Shape, Theme, site_url};
use crate::platform::task::Task;
use crate::platform::worker_client::JobResult;
use crate::state::exports::making::student_copy;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, button, element, tabs};
use crate::workers::grading::MakeStudentCopy;

/// Beyond this, some mail and chat programs cut links short.
const MAX_SAFE_LINK_LENGTH: usize = 8000;

/// The form in which an exercise is shared.
#[derive(Clone, Copy, PartialEq)]
enum ExerciseForm {
    Untouched,
    WithAnswer,
    StudentCopy,
}

impl ExerciseForm {
    fn offered_for(exercise: &TypedText) -> &'static [Self] {
        if has_solution(exercise) {
            &[Self::Untouched, Self::WithAnswer, Self::StudentCopy]
        } else {
            &[Self::Untouched, Self::WithAnswer]
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Untouched => "The exercise",
            Self::WithAnswer => "The exercise with this answer",
            Self::StudentCopy => "A student copy, without the solution",
        }
    }
}

fn has_solution(exercise: &TypedText) -> bool {
    exercise.document(Role::Solution).is_some()
}

#[derive(Clone, Copy, PartialEq)]
enum SnippetForm {
    ScriptTag,
    Iframe,
}

/// A link, with all that is slow to make of it.
struct SharedLink {
    link: Link,
    fragment: String,
    url: String,
    qr_code: Option<Html>,
}

impl SharedLink {
    fn new(link: Link) -> Self {
        let fragment = link.fragment();
        let url = format!("{}#{fragment}", site_url("./"));
        Self { link, fragment, qr_code: qr_code(&url), url }
    }
}

/// The dialog's state.
struct Sharing {
    workspace: Workspace,
    /// The open exercise without its answer, unless a lesson covers it.
    exercise: Option<TypedText>,
    exercise_form: UseStateHandle<ExerciseForm>,
    /// It is `None` until a worker has made it.
    student_copy: UseStateHandle<Option<JobResult<MakeStudentCopy>>>,
    /// Whether the link can lead to a later slide or step.
    has_moved: bool,
    opens_at_start: UseStateHandle<bool>,
    shared: Rc<SharedLink>,
    is_qr_code_large: UseStateHandle<bool>,
    snippet_form: UseStateHandle<SnippetForm>,
    mode: UseStateHandle<Mode>,
    theme: UseStateHandle<Theme>,
    last_copy: UseStateHandle<Option<LastCopy>>,
}

#[component]
pub fn Share(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let sharing = use_sharing(workspace);
    let class = if *sharing.is_qr_code_large { "share enlarged" } else { "share" };
    html! {
        <Dialog title="Share" {class} onclose={workspace.open_sheet(None)}>
            {sharing.link_section()}
            {sharing.embed_section()}
        </Dialog>
    }
}

#[hook]
fn use_sharing(workspace: &Workspace) -> Sharing {
    let exercise = match &*workspace.open.read() {
        Open::Exercise { assignment, .. } => Some(assignment.untouched()),
        Open::Document(_) | Open::Lesson { .. } => None,
    };
    let exercise_form = use_state(|| ExerciseForm::Untouched);
    let student_copy = use_student_copy(workspace, exercise.as_ref().is_some_and(has_solution));
    let opens_at_start = use_state(|| false);
    let has_moved =
        *use_memo((), |()| workspace.open.read().slide() > 0 || workspace.link().step > 0);

    // The text to share, where it is not the one on screen.
    let other_source = match (&exercise, *exercise_form) {
        (None, _) | (_, ExerciseForm::WithAnswer) => None,
        (Some(exercise), ExerciseForm::Untouched) => Some(exercise.saved()),
        (Some(_), ExerciseForm::StudentCopy) => match &*student_copy {
            Some(Ok(copy)) => Some(copy.clone()),
            // Until the copy is there, the link must not give the solution away.
            Some(Err(_)) | None => Some(String::new()),
        },
    };
    let has_moved = has_moved && other_source.is_none();
    let shared = use_memo((*opens_at_start, other_source), |(opens_at_start, other_source)| {
        let here = workspace.link();
        SharedLink::new(match other_source.clone() {
            Some(source) => Link { source, notation: here.notation, ..Link::default() },
            None if *opens_at_start => Link { slide: 0, step: 0, ..here },
            None => here,
        })
    });

    Sharing {
        workspace: workspace.clone(),
        exercise,
        exercise_form,
        student_copy,
        has_moved,
        opens_at_start,
        shared,
        is_qr_code_large: use_state(|| false),
        snippet_form: use_state(|| SnippetForm::ScriptTag),
        mode: use_state(|| Mode::Player),
        theme: use_state(|| Theme::Light),
        last_copy: use_state(|| None),
    }
}

/// Starts on the student copy as the dialog opens, so that it is there when it is chosen.
#[hook]
fn use_student_copy(
    workspace: &Workspace,
    is_wanted: bool,
) -> UseStateHandle<Option<JobResult<MakeStudentCopy>>> {
    let copy = use_state(|| None);
    let set_copy = copy.setter();
    let workspace = workspace.clone();
    use_effect_with(is_wanted, move |&is_wanted| {
        let make = async move { set_copy.set(Some(student_copy(&workspace).await)) };
        let task = is_wanted.then(|| Task::spawn(make));
        move || drop(task)
    });
    copy
}

impl Sharing {
    fn link_section(&self) -> Html {
        let url = &self.shared.url;
        let select_all =
            |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
        html! {
            <section class="link-section">
                <div>
                    {element("h3", "", "Link")}
                    if let Some(exercise) = &self.exercise { {self.exercise_choice(exercise)} }
                    <div class="copyable">
                        <input
                            type="text"
                            readonly=true
                            aria-label="Link"
                            value={url.clone()}
                            onfocus={select_all}
                        />
                        {copy_button("Copy link", url.clone(), &self.last_copy)}
                    </div>
                    if self.has_moved {
                        <label>
                            <input
                                type="checkbox"
                                checked={*self.opens_at_start}
                                onchange={toggler::<Event>(&self.opens_at_start)}
                            />
                            {" Open at the start, not at this step"}
                        </label>
                    }
                    {element("p", "aside", about_link(url))}
                </div>
                {self.qr_code()}
            </section>
        }
    }

    fn exercise_choice(&self, exercise: &TypedText) -> Html {
        let forms = ExerciseForm::offered_for(exercise);
        html! {
            <>
                {select_state("What to share", forms, ExerciseForm::label, &self.exercise_form)}
                if has_solution(exercise) { {element("p", "aside", self.about_solution())} }
            </>
        }
    }

    fn about_solution(&self) -> String {
        if *self.exercise_form != ExerciseForm::StudentCopy {
            return "The solution is inside this link and its snippet, and anyone who has the \
                    link can extract it."
                .to_owned();
        }
        match &*self.student_copy {
            None => "Making the student copy…".to_owned(),
            Some(Err(error)) => error.to_string(),
            Some(Ok(_)) => "The student copy checks only test words drawn from the solution. \
                            Grade for marks with your own copy."
                .to_owned(),
        }
    }

    fn qr_code(&self) -> Html {
        let Some(code) = self.shared.qr_code.clone() else {
            return element("p", "aside qr", "This document is too large for a QR code.");
        };
        let label = if *self.is_qr_code_large { "Make it small again" } else { "Show it large" };
        html! {
            <div class="qr">{code}{button("link", label, toggler(&self.is_qr_code_large))}</div>
        }
    }

    fn look(&self) -> Look {
        Look { mode: *self.mode, theme: *self.theme }
    }

    fn snippet(&self) -> String {
        if *self.snippet_form == SnippetForm::ScriptTag {
            return self.look().script_snippet(&self.shared.link);
        }
        let shape = if self.exercise.is_some() {
            Shape::Exercise
        } else if self.workspace.is_drawing() {
            Shape::Machine
        } else {
            Shape::Text
        };
        let title = self.workspace.open.read().on_screen().title();
        self.look().frame_snippet(&self.shared.fragment, &title, shape)
    }

    fn embed_section(&self) -> Html {
        let form = *self.snippet_form;
        let forms = vec![
            (SnippetForm::ScriptTag, "Script tag".into()),
            (SnippetForm::Iframe, "Iframe".into()),
        ];
        let (wrap, advice) = match form {
            SnippetForm::ScriptTag => ("off", "One script tag serves every machine on a page."),
            SnippetForm::Iframe => ("soft", "For learning platforms that strip scripts."),
        };
        let snippet = self.snippet();
        html! {
            <section class="embed-section">
                <div>
                    {element("h3", "", "In a course page")}
                    <div class="options">
                        {tabs("Form of embedding", forms, form, &setter(&self.snippet_form))}
                        if self.exercise.is_none() {
                            {select_state("Mode", &Mode::ALL, Mode::label, &self.mode)}
                        }
                        {select_state("Theme", &Theme::ALL, Theme::label, &self.theme)}
                    </div>
                    <textarea
                        readonly=true
                        aria-label="Snippet"
                        value={snippet.clone()}
                        {wrap}
                        spellcheck="false"
                    />
                    <div class="options">
                        {copy_button("Copy snippet", snippet, &self.last_copy)}
                        <a href="course.html" target="_blank">{"See a sample page"}</a>
                    </div>
                    {element("p", "aside", advice)}
                </div>
                <div>{element("h3", "", "Preview")}{self.preview()}</div>
            </section>
        }
    }

    /// A keyed list makes a new iframe for each address. A changed one would add to the history.
    fn preview(&self) -> Html {
        let url = self.look().frame_url(&self.shared.fragment);
        Html::from_iter([html! {
            <iframe key={url.clone()} title="Preview" src={url.clone()} allowfullscreen=true/>
        }])
    }
}

fn about_link(url: &str) -> String {
    let mut text = "The link holds the whole document and its word. Nothing is uploaded, and \
                    later changes need a new link."
        .to_owned();
    if url.len() > MAX_SAFE_LINK_LENGTH {
        text += &format!(
            " At {} characters it is too long for some mail and chat programs; a file is safer.",
            grouped(url.len() as u64)
        );
    }
    text
}
