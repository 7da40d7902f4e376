//! The table of test words.

use deltastar_core::Verdict;
use deltastar_formats::{Test, TestResult, pasted_tests, tests_as_csv};
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use super::step_word;
use crate::platform::dom::started_in;
use crate::platform::store::{use_part, use_watch};
use crate::screens::share::exports::download_text;
use crate::state::checks::Checks;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Icon, TextField, button, element, icon_button, select};

const ROWS_AT_A_TIME: usize = 100;
const EXPECTATIONS: [Option<Verdict>; 4] =
    [None, Some(Verdict::Accept), Some(Verdict::Reject), Some(Verdict::Loop)];

#[component]
pub fn Tests(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.checks);
    let (_, empty_word) = use_part(&workspace.run_player, |run_player| {
        (run_player.input.clone(), run_player.notation.empty_word)
    });
    use_part(&workspace.text_editor, crate::state::text_editor::TextEditor::input);
    let input = workspace.input();
    let shown = use_state(|| ROWS_AT_A_TIME);
    let checks = workspace.checks.read();
    let has_output = checks.machine.kind.is_transducer() || checks.machine.kind.has_tape();
    let rows = checks.tests.iter().enumerate().take(*shown).map(|(index, test)| {
        Row { workspace, index, test, result: checks.results.get(index), has_output, empty_word }
            .view(test.word == input)
    });
    let rows: Html = rows.collect();
    let export = workspace.on(|workspace, _| {
        let checks = workspace.checks.read();
        download_text(
            workspace,
            "-tests.csv",
            "text/csv;charset=utf-8",
            &format!("\u{feff}{}", tests_as_csv(&checks.tests, &checks.results)),
        );
    });
    html! {
        <>
            <div class="heading">
                {element("h2", "", "Test words")}
                if !checks.tests.is_empty() && checks.results.len() == checks.tests.len() { {button("link", "Download CSV", export)} }
            </div>
            if !checks.tests.is_empty() {
                <table class="tests" aria-label="Test words">
                    <thead><tr><th scope="col">{"Word"}</th><th scope="col">{"Expected"}</th><th scope="col" colspan="2">{"Result"}</th></tr></thead>
                    <tbody>{rows}</tbody>
                </table>
            }
            if checks.tests.len() > *shown { {button("", "Show more", Callback::from(move |_| shown.set(*shown + ROWS_AT_A_TIME)))} }
            {progress(workspace, &checks)}
            {adder(workspace)}
            {element("p", "aside", "Tests are saved with the document and rerun on every edit. You can paste a list, or columns from a spreadsheet.")}
        </>
    }
}

fn progress(workspace: &Workspace, checks: &Checks) -> Html {
    let said = format!("{} of {} run.", checks.results.len(), checks.tests.len());
    let (class, action) = match checks.is_working() {
        _ if checks.results.len() == checks.tests.len() || !checks.can_run() => {
            return Html::default();
        }
        true => {
            ("working late", button("", "Stop", workspace.checks.on(|checks, _| checks.cancel())))
        }
        false => (
            "working",
            button("", "Run the rest", workspace.checks.on(|checks, _| checks.resume())),
        ),
    };
    element("div", class, Html::from_iter([said.into(), action]))
}

fn adder(workspace: &Workspace) -> Html {
    let add = workspace.on(|workspace, text: String| {
        let more = pasted_tests(&text, &workspace.checks.read().machine);
        workspace.edit_tests(|tests| tests.extend(more));
    });
    let onpaste = add.filter_reform(|event: Event| {
        let text = wasm_bindgen::JsCast::unchecked_ref::<ClipboardEvent>(&event)
            .clipboard_data()?
            .get_data("text/plain")
            .ok()?;
        text.contains(['\n', '\t']).then(|| event.prevent_default()).map(|()| text)
    });
    let onsubmit = add.filter_reform(|event: SubmitEvent| {
        event.prevent_default();
        let field: HtmlInputElement = wasm_bindgen::JsCast::unchecked_into(
            crate::platform::dom::origin(&event)?.first_element_child()?,
        );
        let text = field.value();
        field.set_value("");
        Some(text)
    });
    html! {
        <form class="adder" onsubmit={move |event| _ = onsubmit.emit(event)}>
            <input type="text" class="math" aria-label="New test word" placeholder="Add words; eps is the empty one" required=true spellcheck="false"
                autocomplete="off" autocapitalize="off" onpaste={move |event| _ = onpaste.emit(event)}/>
            <button type="submit">{"Add"}</button>
        </form>
    }
}

struct Row<'a> {
    workspace: &'a Workspace,
    index: usize,
    test: &'a Test,
    result: Option<&'a TestResult>,
    has_output: bool,
    empty_word: char,
}

impl Row<'_> {
    fn change<E>(&self, apply: fn(&mut Test, E)) -> Callback<E>
    where
        E: 'static,
    {
        let index = self.index;
        self.workspace.on(move |workspace, value| {
            workspace.edit_tests(|tests| {
                tests
                    .get_mut(index)
                    .into_iter()
                    .zip([value])
                    .for_each(|(test, value)| apply(test, value))
            });
        })
    }

    fn field(
        &self,
        name: &'static str,
        value: String,
        placeholder: String,
        apply: fn(&mut Test, String),
    ) -> Html {
        let change = self.change(apply);
        let oncommit = Callback::from(move |text: String| {
            change.emit(text.trim().to_owned());
            Ok(())
        });
        html! { <TextField {name} class="math" {value} {placeholder} {oncommit}/> }
    }

    fn view(&self, is_current: bool) -> Html {
        let Self { workspace, index, test, result, .. } = *self;
        let word = self.field(
            "Test word",
            test.word.clone(),
            self.empty_word.to_string(),
            |test, word| test.word = word,
        );
        let names = EXPECTATIONS.map(|verdict| verdict.map_or("–", Verdict::key).to_owned());
        let chosen = EXPECTATIONS.iter().position(|&verdict| verdict == test.verdict).unwrap_or(0);
        let mut expected = vec![select(
            "Expected verdict",
            names.into(),
            chosen,
            self.change(|test, place| test.verdict = EXPECTATIONS[place]),
        )];
        if self.has_output {
            let value = test
                .output
                .clone()
                .map(|output| if output.is_empty() { self.empty_word.to_string() } else { output });
            expected.push(self.field(
                "Expected output",
                value.unwrap_or_default(),
                "any output".into(),
                |test, output| {
                    test.output = Some(output).filter(|output| !output.is_empty());
                },
            ));
        }
        let passes = result.and_then(|result| test.passes(result));
        let outcome = result.map_or(Html::from("…"), |result| {
            let output = result.output.as_deref().map(|output| {
                if output.is_empty() { self.empty_word.to_string() } else { output.chars().take(40).collect() }
            });
            html! {
                <>
                    <span>{Html::from_iter(passes.map(|passes| if passes { Icon::CHECK } else { Icon::CROSS }.view()))}{result.verdict.key()}</span>
                    if let Some(output) = output { {element("span", "math", output)} }
                    if passes == Some(false) { {element("small", "", "not as expected")} }
                </>
            }
        });
        let step = step_word(workspace, test.word.clone());
        let on_row = step.filter_reform(|event: MouseEvent| {
            (!started_in(&event, "select, button")).then_some(event)
        });
        let remove = workspace.on(move |workspace, _| {
            workspace.edit_tests(|tests| _ = (index < tests.len()).then(|| tests.remove(index)))
        });
        html! {
            <tr class={classes!(is_current.then_some("current"), passes.map(|passes| if passes { "passed" } else { "failed" }))} onclick={move |event| _ = on_row.emit(event)}>
                {element("td", "", word)}
                {element("td", "", Html::from_iter(expected))}
                <td><button type="button" class="result" title="Step through this word" onclick={step}>{outcome}</button></td>
                {element("td", "", icon_button("quiet", Icon::CROSS, "Remove this test", remove))}
            </tr>
        }
    }
}
