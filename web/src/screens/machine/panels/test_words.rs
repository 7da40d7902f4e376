//! The table of test words.

use deltastar_editor::Open;
use deltastar_formats::{pasted_tests, tests_as_csv};
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::prelude::*;

use super::test_row::TestRow;
use crate::platform::dom::submitted_field;
use crate::platform::store::{use_part, use_watch};
use crate::state::checks::Checks;
use crate::state::exports::downloads::download_text;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{button, element};

/// Drawing thousands of pasted tests at once would stall the page.
const ROWS_AT_A_TIME: usize = 100;
/// A spreadsheet needs this at the start of a file to read it as UTF-8.
const BYTE_ORDER_MARK: char = '\u{feff}';

#[component]
pub fn TestWords(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.checks);
    // The input word marks the current row.
    use_part(&workspace.open, Open::input);
    let empty_word = use_part(&workspace.open, |open| open.notation().empty_word);
    let shown = use_state(|| ROWS_AT_A_TIME);

    let checks = workspace.checks.read();
    let has_tests = !checks.tests.is_empty();
    let count = *shown;
    let show_more = Callback::from(move |_| shown.set(count + ROWS_AT_A_TIME));
    let download = workspace.on(|workspace, _| download_csv(workspace));
    let advice = "Tests are saved with the document and rerun on every edit. \
                  You can paste a list, or columns from a spreadsheet.";
    html! {
        <>
            <div class="heading">
                {element("h2", "", "Test words")}
                if has_tests && checks.results.len() == checks.tests.len() {
                    {button("link", "Download CSV", download)}
                }
            </div>
            if has_tests {
                {table(workspace, &checks, count, empty_word)}
            }
            if checks.tests.len() > count {
                {button("", "Show more", show_more)}
            }
            {progress(workspace, &checks)}
            {new_test_form(workspace)}
            {element("p", "aside", advice)}
        </>
    }
}

/// Draws the first `count` tests.
fn table(workspace: &Workspace, checks: &Checks, count: usize, empty_word: char) -> Html {
    let input = workspace.open.read().input();
    let kind = checks.machine.kind;
    let rows = checks.tests.iter().take(count).enumerate().map(|(index, test)| {
        let row = TestRow {
            workspace,
            index,
            test,
            result: checks.results.get(index),
            is_current: test.word == input,
            has_output: kind.is_transducer() || kind.has_tape(),
            empty_word,
        };
        row.view()
    });
    html! {
        <table class="tests" aria-label="Test words">
            <thead>
                <tr>
                    <th scope="col">{"Word"}</th>
                    <th scope="col">{"Expected"}</th>
                    <th scope="col" colspan="2">{"Result"}</th>
                </tr>
            </thead>
            <tbody>{rows.collect::<Html>()}</tbody>
        </table>
    }
}

fn download_csv(workspace: &Workspace) {
    let checks = workspace.checks.read();
    let csv = format!("{BYTE_ORDER_MARK}{}", tests_as_csv(&checks.tests, &checks.results));
    download_text(workspace, "-tests.csv", "text/csv;charset=utf-8", &csv);
}

/// Says how many tests have been run, while some have not.
fn progress(workspace: &Workspace, checks: &Checks) -> Html {
    if checks.results.len() == checks.tests.len() || !checks.can_run() {
        return Html::default();
    }
    let count = format!("{} of {} run.", checks.results.len(), checks.tests.len());
    if checks.is_working() {
        let stop = button("", "Stop", workspace.checks.on(|checks, _| checks.cancel()));
        element("div", "working late", Html::from_iter([count.into(), stop]))
    } else {
        let resume = button("", "Run the rest", workspace.checks.on(|checks, _| checks.resume()));
        element("div", "working", Html::from_iter([count.into(), resume]))
    }
}

fn new_test_form(workspace: &Workspace) -> Html {
    let onsubmit = workspace.on(|workspace, event: SubmitEvent| {
        if let Some(field) = submitted_field(&event) {
            let text = field.value();
            field.set_value("");
            add_tests(workspace, &text);
        }
    });
    // The field would lose the rows and columns of a list, so one is added as it is pasted.
    let onpaste = workspace.on(|workspace, event: Event| {
        if let Some(text) = pasted_text(&event)
            && text.contains(['\n', '\t'])
        {
            event.prevent_default();
            add_tests(workspace, &text);
        }
    });
    html! {
        <form class="adder" {onsubmit}>
            <input
                type="text"
                class="math"
                aria-label="New test word"
                placeholder="Add words; eps is the empty one"
                required=true
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
                {onpaste}
            />
            <button type="submit">{"Add"}</button>
        </form>
    }
}

fn pasted_text(event: &Event) -> Option<String> {
    event.unchecked_ref::<ClipboardEvent>().clipboard_data()?.get_data("text/plain").ok()
}

fn add_tests(workspace: &Workspace, text: &str) {
    let new_tests = pasted_tests(text, &workspace.checks.read().machine);
    workspace.edit_tests(|tests| tests.extend(new_tests));
}
