//! Grading a class: the files are unpacked and judged one at a time in a worker, and listed as they come.

use std::collections::VecDeque;

use deltastar_core::describe::{Notation, counted};
use deltastar_formats::Role;
use deltastar_formats::{MAX_ARCHIVE_BYTES, Submission};
use deltastar_grading::{Grade, common_mistakes, grades_as_csv, group_numbers};
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use crate::app::{WorkspaceProps, exports};
use crate::store::{Store, WeakStore, use_watch};
use crate::tutor::{Ask, Consultation, Told, consult};
use crate::widgets::{Dialog, button, element};

const MOST_MS_A_FILE: u32 = 30_000;
const MOST_ROWS: usize = 1000;
const MOST_GROUPS: usize = 5;

/// The grades stay until another exercise is graded.
pub struct Grader {
    own: WeakStore<Self>,
    exercise: String,
    waiting: VecDeque<Submission>,
    job: Option<(Consultation, Timeout)>,
    grades: Vec<Grade>,
    /// Why the exercise cannot be used.
    refusal: Option<String>,
}

impl Grader {
    pub fn new() -> Store<Self> {
        Store::cyclic(|own| Self {
            own,
            exercise: String::new(),
            waiting: VecDeque::new(),
            job: None,
            grades: Vec::new(),
            refusal: None,
        })
    }

    pub fn judge_by(&mut self, exercise: String) {
        if std::mem::replace(&mut self.exercise, exercise) != self.exercise {
            self.clear();
        }
    }

    fn clear(&mut self) {
        (self.waiting, self.job, self.grades, self.refusal) = Default::default();
    }

    pub fn add(store: &Store<Self>, files: Vec<File>) {
        let store = store.clone();
        spawn_local(async move {
            for file in files {
                let bytes = match file.size() > MAX_ARCHIVE_BYTES as f64 {
                    true => Err("The file is larger than 256 MB.".to_owned()),
                    false => JsFuture::from(file.array_buffer())
                        .await
                        .map(|buffer| js_sys::Uint8Array::new(&buffer).to_vec())
                        .map_err(|_| "The browser could not read it.".to_owned()),
                };
                store.update(|grader| {
                    grader.waiting.push_back(Submission { name: file.name(), bytes });
                    grader.go_on();
                });
            }
        });
    }

    fn go_on(&mut self) {
        let Some(file) = self.job.is_none().then(|| self.waiting.pop_front()).flatten() else {
            return;
        };
        let (own, name) = (self.own.clone(), file.name.clone());
        let hear = move |told| own.update(|grader| grader.hear(&name, told));
        let give_up = hear.clone();
        let patience = Timeout::new(MOST_MS_A_FILE, move || {
            give_up(Told::Refused("It took more than 30 seconds, and was stopped.".into()))
        });
        self.job =
            Some((consult(Ask::Grade(file), &self.exercise, Notation::default(), hear), patience));
    }

    fn hear(&mut self, name: &str, told: Told) {
        match told {
            Told::Unpacked(files) => {
                files.into_iter().rev().for_each(|file| self.waiting.push_front(file))
            }
            Told::Graded(Ok(grade)) => self.grades.push(grade),
            Told::Graded(Err(cause)) => {
                (self.waiting, self.refusal) = (VecDeque::new(), Some(cause))
            }
            Told::Refused(cause) => {
                self.grades.push(Grade { file: name.to_owned(), result: Err(cause) })
            }
            _ => return,
        }
        self.job = None;
        self.go_on();
    }
}

#[component]
pub fn Grading(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.grader;
    let lacks_solution =
        workspace.exercise().is_some_and(|script| script.document(Role::Solution).is_none());
    use_watch(store);
    let (grader, own, picker) = (store.read(), store.clone(), use_node_ref());
    let (grades, left) = (&grader.grades, grader.waiting.len() + usize::from(grader.job.is_some()));
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        Grader::add(&own, crate::browser::files_of(input.files()));
        input.set_value("");
    };
    let choose = picker.clone();
    let export = workspace.on(|workspace, _| {
        exports::download_text(
            workspace,
            "-grades.csv",
            "text/csv",
            &grades_as_csv(&workspace.grader.read().grades),
        )
    });
    let against = match workspace.exercise() {
        _ if lacks_solution => {
            "This is a student copy, so only its test words are tried. For marks, open the instructor’s copy."
        }
        Some(_) => "Each file is judged by the open exercise.",
        None => "Each file is compared with the open document.",
    };
    html! {
        <Dialog title="Grade a class" class="grading" onclose={workspace.open_sheet(None)}>
            <p class="aside">{against}{" Drop files or a ZIP here, in any format that Deltastar opens. Nothing is uploaded."}</p>
            <div class="options">
                <input type="file" multiple=true hidden=true aria-label="Submissions" ref={picker} {onchange}/>
                {button(if grades.is_empty() { "primary" } else { "" }, "Choose files…", Callback::from(move |_| _ = choose.cast::<web_sys::HtmlElement>().map(|own| own.click())))}
                if left == 0 && !grades.is_empty() { {button("primary", "Export as CSV", export)}{button("", "Clear", store.on(|grader, _| grader.clear()))} }
                if left > 0 {
                    <progress aria-label="Progress of the grading" value={grades.len().to_string()} max={(grades.len() + left).to_string()}/>
                    {button("", "Cancel", store.on(|grader, _| (grader.waiting, grader.job) = Default::default()))}
                }
                <span role="status" aria-label="Grades">{match (left, grades.len()) {
                    (0, 0) => String::new(),
                    (0, all) => format!("{} of {all} correct", grades.iter().filter(|grade| grade.outcome().key() == "correct").count()),
                    (_, done) => format!("{done} of {} graded", done + left),
                }}</span>
            </div>
            if let Some(cause) = &grader.refusal { <p class="error" role="alert">{cause.clone()}</p> }
            if left == 0 && !grades.is_empty() { {report(grades)} }
        </Dialog>
    }
}

fn report(grades: &[Grade]) -> Html {
    let shared = Vec::from_iter(common_mistakes(grades).into_iter().take(MOST_GROUPS).map(|own| {
        element(
            "li",
            "",
            format!(
                "Group {}, {}: {}",
                own.group,
                counted(own.answers as u64, "answer"),
                own.remark
            ),
        )
    }));
    let rows = grades.iter().zip(group_numbers(grades)).take(MOST_ROWS).map(|(grade, group)| {
        let (tone, title) = match grade.outcome().key() {
            "correct" => ("badge accept", "Correct"),
            "wrong" => ("badge reject", "Wrong"),
            "undecided" => ("badge undecided", "Undecided"),
            _ => ("badge undecided", "Unreadable"),
        };
        let cells: [Html; 5] = [
            grade.file.clone().into(),
            element("span", tone, title),
            grade.score().to_string().into(),
            group.map(|number| number.to_string()).unwrap_or_default().into(),
            grade.all_remarks().into(),
        ];
        element("tr", "", Html::from_iter(cells.map(|cell| element("td", "", cell))))
    });
    let is_bounded = grades
        .iter()
        .any(|grade| grade.result.as_ref().is_ok_and(|own| own.is_correct() && !own.is_exact));
    html! {
        <>
            if !shared.is_empty() { {element("h3", "", "Common mistakes")}{element("ul", "", Html::from_iter(shared))} }
            <div class="scrolling" role="group" aria-label="All submissions" tabindex="0">
                <table class="grades">
                    {element("thead", "", element("tr", "", Html::from_iter(["File", "Result", "Score", "Group", "What is wrong"].map(|name| element("th", "", name)))))}
                    {element("tbody", "", Html::from_iter(rows))}
                </table>
            </div>
            <p class="aside">
                {"Answers in one group have the same language. A wrong answer scores up to 90, by how many short words it shares with the solution, and a broken limit halves the score."}
                if is_bounded { {" Some answers cannot be judged exactly: there, correct means that no mistake was found, and the CSV says what was tried."} }
                if grades.len() > MOST_ROWS { {" The first 1,000 are listed here, and the CSV has all."} }
            </p>
        </>
    }
}
