//! One test: its word, what is expected of it, and its result.

use deltastar_core::Verdict;
use deltastar_formats::{Test, TestResult};
use yew::prelude::*;

use super::run_word::run_word;
use crate::platform::dom::started_in;
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, TextField, element, icon_button, select};

const EXPECTATIONS: [Option<Verdict>; 4] =
    [None, Some(Verdict::Accept), Some(Verdict::Reject), Some(Verdict::Loop)];
/// A result shows no more characters of the output than this, to keep its row short.
const MAX_OUTPUT_SHOWN: usize = 40;

pub struct TestRow<'a> {
    pub workspace: &'a Workspace,
    pub index: usize,
    pub test: &'a Test,
    pub result: Option<&'a TestResult>,
    /// Whether its word is the one being run.
    pub is_current: bool,
    /// Whether the machine writes something, which a test can then expect.
    pub has_output: bool,
    pub empty_word: char,
}

impl TestRow<'_> {
    pub fn view(&self) -> Html {
        let passes = self.result.and_then(|result| self.test.passes(result));
        let class = classes!(
            self.is_current.then_some("current"),
            passes.map(|passes| if passes { "passed" } else { "failed" }),
        );
        let run = run_word(self.workspace, self.test.word.clone());
        let onclick = {
            let run = run.clone();
            move |event: MouseEvent| {
                if !started_in(&event, "select, button") {
                    run.emit(event);
                }
            }
        };
        html! {
            <tr {class} {onclick}>
                {element("td", "", self.word_field())}
                {element("td", "", self.expectations())}
                <td>
                    <button
                        type="button"
                        class="result"
                        title="Step through this word"
                        onclick={run}
                    >
                        {self.outcome(passes)}
                    </button>
                </td>
                {element("td", "", self.remove_button())}
            </tr>
        }
    }

    fn word_field(&self) -> Html {
        let placeholder = self.empty_word.to_string();
        self.field("Test word", self.test.word.clone(), placeholder, |test, word| test.word = word)
    }

    fn expectations(&self) -> Html {
        let names = EXPECTATIONS.map(|verdict| verdict.map_or("–", Verdict::key).to_owned());
        let chosen = EXPECTATIONS.iter().position(|&verdict| verdict == self.test.verdict);
        let choose = self.on_change(|test, index: usize| test.verdict = EXPECTATIONS[index]);
        let mut fields =
            vec![select("Expected verdict", names.into(), chosen.unwrap_or(0), choose)];
        if self.has_output {
            fields.push(self.output_field());
        }
        Html::from_iter(fields)
    }

    fn output_field(&self) -> Html {
        let value = match self.test.output.as_deref() {
            None => String::new(),
            Some("") => self.empty_word.to_string(),
            Some(output) => output.to_owned(),
        };
        self.field("Expected output", value, "any output".into(), |test, output| {
            test.output = (!output.is_empty()).then_some(output);
        })
    }

    fn outcome(&self, passes: Option<bool>) -> Html {
        let Some(result) = self.result else { return "…".into() };
        let icon = match passes {
            Some(true) => Icon::CHECK.view(),
            Some(false) => Icon::CROSS.view(),
            None => Html::default(),
        };
        let output = match result.output.as_deref() {
            None => None,
            Some("") => Some(self.empty_word.to_string()),
            Some(output) => Some(output.chars().take(MAX_OUTPUT_SHOWN).collect()),
        };
        html! {
            <>
                <span>{icon}{result.verdict.key()}</span>
                if let Some(output) = output {
                    {element("span", "math", output)}
                }
                if passes == Some(false) {
                    {element("small", "", "not as expected")}
                }
            </>
        }
    }

    fn remove_button(&self) -> Html {
        let index = self.index;
        let remove = self.workspace.on(move |workspace, _| {
            workspace.edit_tests(|tests| {
                if index < tests.len() {
                    tests.remove(index);
                }
            });
        });
        icon_button("quiet", Icon::CROSS, "Remove this test", remove)
    }

    fn field(
        &self,
        name: &'static str,
        value: String,
        placeholder: String,
        apply: fn(&mut Test, String),
    ) -> Html {
        let change = self.on_change(apply);
        let oncommit = Callback::from(move |text: String| {
            change.emit(text.trim().to_owned());
            Ok(())
        });
        html! { <TextField {name} class="math" {value} {placeholder} {oncommit}/> }
    }

    /// Returns a callback that applies its value to this test, if that is still there.
    fn on_change<T: 'static>(&self, apply: fn(&mut Test, T)) -> Callback<T> {
        let index = self.index;
        self.workspace.on(move |workspace, value| {
            workspace.edit_tests(|tests| {
                if let Some(test) = tests.get_mut(index) {
                    apply(test, value);
                }
            });
        })
    }
}
