//! The dialog that grades a class, and lists the grades.

use deltastar_core::describe::counted;
use deltastar_formats::Role;
use deltastar_grading::{Grade, common_mistakes, grades_as_csv, group_numbers};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::platform::store::use_watch;
use crate::screens::share::exports;
use crate::state::grader::Grader;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Dialog, button, element};

const MOST_ROWS: usize = 1000;
const MOST_GROUPS: usize = 5;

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
        Grader::add(&own, crate::platform::dom::files_of(input.files()));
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
