//! The dialog that grades a class, and lists the grades.

use deltastar_core::describe::counted;
use deltastar_grading::{Grade, Outcome, common_mistakes, grades_as_csv, group_numbers};
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::platform::dom::files_of;
use crate::platform::store::use_watch;
use crate::state::exports::downloads::download_text;
use crate::state::grader::Grader;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, button, element};

/// A longer table would be slow to draw. The text [`MORE_IN_THE_CSV`] names this number.
const MAX_ROWS: usize = 1000;
const MAX_COMMON_MISTAKES: usize = 5;

const HOW_TO_HAND_IN: &str =
    " Drop files or a ZIP here, in any format that Deltastar opens. Nothing is uploaded.";
const HOW_SCORES_ARE_MADE: &str = "Answers in one group have the same language. A wrong answer \
    scores up to 90, by how many short words it shares with the solution, and a broken limit \
    halves the score.";
const NOT_ALL_EXACT: &str = " Some answers cannot be judged exactly: there, correct means that no \
    mistake was found, and the CSV says what was tried.";
const MORE_IN_THE_CSV: &str = " The first 1,000 are listed here, and the CSV has all.";

#[component]
pub fn Grading(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.grader;
    use_watch(store);
    let picker = use_node_ref();
    let grader = store.read();
    let done = grader.grades.len();
    let left = grader.files_left();
    let is_finished = left == 0 && done > 0;
    let export = workspace.on(|workspace, _| export_csv(workspace));
    html! {
        <Dialog title="Grade a class" class="grading" onclose={workspace.open_sheet(None)}>
            <p class="aside">{standard(workspace)}{HOW_TO_HAND_IN}</p>
            <div class="options">
                {file_chooser(workspace, picker, if done == 0 { "primary" } else { "" })}
                if is_finished {
                    {button("primary", "Export as CSV", export)}
                    {button("", "Clear", store.on(|grader, _| grader.clear()))}
                }
                if left > 0 {
                    <progress
                        aria-label="Progress of the grading"
                        value={done.to_string()}
                        max={(done + left).to_string()}
                    />
                    {button("", "Cancel", store.on(|grader, _| grader.cancel()))}
                }
                <span role="status" aria-label="Grades">{tally(&grader.grades, left)}</span>
            </div>
            if let Some(cause) = &grader.refusal {
                <p class="error" role="alert">{cause.clone()}</p>
            }
            if is_finished {
                {report(&grader.grades)}
            }
        </Dialog>
    }
}

/// Says what the files are judged by.
fn standard(workspace: &Workspace) -> &'static str {
    match workspace.assignment.read() {
        None => "Each file is compared with the open document.",
        Some(assignment) if assignment.has_solution() => {
            "Each file is judged by the open exercise."
        }
        Some(_) => {
            "This is a student copy, so only its test words are tried. \
             For marks, open the instructor’s copy."
        }
    }
}

fn file_chooser(workspace: &Workspace, picker: NodeRef, class: &'static str) -> Html {
    let onchange = workspace.on(|workspace, event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        Grader::add(&workspace.grader, files_of(input.files()));
        // Otherwise choosing the same files again would be no change.
        input.set_value("");
    });
    let input = html! {
        <input
            type="file"
            multiple=true
            hidden=true
            aria-label="Submissions"
            ref={&picker}
            {onchange}
        />
    };
    let choose = Callback::from(move |_| {
        if let Some(input) = picker.cast::<HtmlElement>() {
            input.click();
        }
    });
    Html::from_iter([input, button(class, "Choose files…", choose)])
}

fn export_csv(workspace: &Workspace) {
    let csv = grades_as_csv(&workspace.grader.read().grades);
    download_text(workspace, "-grades.csv", "text/csv", &csv);
}

fn tally(grades: &[Grade], left: usize) -> String {
    let done = grades.len();
    if left > 0 {
        return format!("{done} of {} graded", done + left);
    }
    if done == 0 {
        return String::new();
    }
    let correct = grades.iter().filter(|grade| grade.outcome() == Outcome::Correct).count();
    format!("{correct} of {done} correct")
}

fn report(grades: &[Grade]) -> Html {
    let headings = ["File", "Result", "Score", "Group", "What is wrong"];
    let headings = Html::from_iter(headings.map(|heading| element("th", "", heading)));
    let numbered = grades.iter().zip(group_numbers(grades)).take(MAX_ROWS);
    let rows = numbered.map(|(grade, group)| row(grade, group));
    let mut judgements = grades.iter().filter_map(|grade| grade.result.as_ref().ok());
    let has_inexact = judgements.any(|judgement| judgement.is_correct() && !judgement.is_exact);
    html! {
        <>
            {shared_mistakes(grades)}
            <div class="scrolling" role="group" aria-label="All submissions" tabindex="0">
                <table class="grades">
                    {element("thead", "", element("tr", "", headings))}
                    {element("tbody", "", Html::from_iter(rows))}
                </table>
            </div>
            <p class="aside">
                {HOW_SCORES_ARE_MADE}
                if has_inexact { {NOT_ALL_EXACT} }
                if grades.len() > MAX_ROWS { {MORE_IN_THE_CSV} }
            </p>
        </>
    }
}

fn shared_mistakes(grades: &[Grade]) -> Html {
    let mistakes = common_mistakes(grades);
    if mistakes.is_empty() {
        return Html::default();
    }
    let items = mistakes.iter().take(MAX_COMMON_MISTAKES).map(|mistake| {
        let answers = counted(mistake.answers as u64, "answer");
        element("li", "", format!("Group {}, {answers}: {}", mistake.group, mistake.remark))
    });
    Html::from_iter([
        element("h3", "", "Common mistakes"),
        element("ul", "", Html::from_iter(items)),
    ])
}

fn row(grade: &Grade, group: Option<usize>) -> Html {
    let outcome = match grade.outcome() {
        Outcome::Correct => element("span", "badge accept", "Correct"),
        Outcome::Wrong => element("span", "badge reject", "Wrong"),
        Outcome::Undecided => element("span", "badge undecided", "Undecided"),
        Outcome::Unreadable => element("span", "badge undecided", "Unreadable"),
    };
    let cells = [
        grade.file.clone().into(),
        outcome,
        grade.score().to_string().into(),
        group.map(|number| number.to_string()).unwrap_or_default().into(),
        grade.all_remarks().into(),
    ];
    element("tr", "", Html::from_iter(cells.map(|cell| element("td", "", cell))))
}
