//! The form that makes an exercise of the open document, or changes the open exercise.

use deltastar_formats::ANSWER_KINDS;
use deltastar_formats::{AnswerLimit, DocumentKind, Role, Setting, TypedText};
use deltastar_formats::{ExerciseTerms, Keyword};
use yew::prelude::*;

use crate::platform::dom::value_of;
use crate::platform::store::{Store, use_watch};
use crate::state::autosave::Origin;
use crate::state::open_exercise::untouched;
use crate::state::shell::Notice;
use crate::state::work::Work;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, button, element, select};

/// Where the solution or the starting drawing comes from.
#[derive(Clone, Copy, PartialEq)]
enum Supply {
    Nothing,
    OnScreen,
    Kept,
}

struct Form {
    script: TypedText,
    title: String,
    statement: String,
    hints: String,
    tests: String,
    kind: usize,
    limits: Vec<String>,
    most_states: String,
    compares_tapes: bool,
    solution: Supply,
    start: Supply,
    error: Option<String>,
}

impl Form {
    fn new(workspace: &Workspace) -> Self {
        let answer = workspace.answer();
        let script = workspace
            .exercise()
            .map(|script| ExerciseTerms::read(&script).mended)
            .unwrap_or_else(|| {
                let mut script = TypedText::new(
                    DocumentKind::Exercise,
                    &format!("answer: {}\n", answer.kind().key().replace("lba", "tm")),
                );
                script.set(Setting::Title, &answer.title());
                let tests = workspace
                    .text_editor
                    .read()
                    .script
                    .as_ref()
                    .map_or_else(|| workspace.document().tests.clone(), TypedText::tests);
                script.set_tests(&Vec::from_iter(
                    tests
                        .into_iter()
                        .filter(|test| test.verdict.is_some() || test.output.is_some()),
                ));
                script
            });
        let kept =
            |role| if script.document(role).is_some() { Supply::Kept } else { Supply::Nothing };
        let max = script.all(Setting::Limit).find_map(|text| {
            if let AnswerLimit::MaxStates(max) = AnswerLimit::read(text)? {
                Some(max.to_string())
            } else {
                None
            }
        });
        Self {
            title: script.value(Setting::Title),
            statement: script.values(Setting::Statement).join("\n"),
            hints: script.values(Setting::Hint).join("\n"),
            tests: Vec::from_iter(script.all(Setting::Test)).join("\n"),
            kind: ANSWER_KINDS
                .iter()
                .position(|own| own.0.key().eq_ignore_ascii_case(&script.value(Setting::Answer)))
                .unwrap_or(0),
            limits: script.all(Setting::Limit).map(str::to_lowercase).collect(),
            most_states: max.unwrap_or_default(),
            compares_tapes: script.value(Setting::Compare) == "tape",
            solution: if workspace.exercise().is_some() {
                kept(Role::Solution)
            } else {
                Supply::OnScreen
            },
            start: kept(Role::Start),
            error: None,
            script,
        }
    }

    fn key(&self) -> DocumentKind {
        ANSWER_KINDS[self.kind].0
    }

    fn has_states(&self) -> bool {
        !matches!(self.key(), DocumentKind::Expression | DocumentKind::Grammar)
    }

    fn exercise(&self, on_screen: &str) -> Result<TypedText, String> {
        let mut script = self.script.clone();
        let lines = |text: &str| {
            Vec::from_iter(
                text.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned),
            )
        };
        let named = AnswerLimit::NAMED.iter().filter(|own| {
            own.0.suits(self.key()) && self.limits.iter().any(|limit| limit == own.1)
        });
        let max = self
            .most_states
            .trim()
            .parse::<usize>()
            .ok()
            .filter(|_| self.has_states())
            .map(|max| format!("at most {max} states"));
        script.set(Setting::Title, self.title.trim());
        script.set_values(Setting::Statement, &lines(&self.statement));
        script.set(Setting::Answer, self.key().key());
        script.set_values(
            Setting::Limit,
            &Vec::from_iter(named.map(|own| own.1.to_owned()).chain(max)),
        );
        script.set(
            Setting::Compare,
            if self.compares_tapes && self.key() == DocumentKind::Tm { "tape" } else { "" },
        );
        script.set_values(Setting::Hint, &lines(&self.hints));
        let read = |line: &String| {
            let test =
                TypedText::new(DocumentKind::Exercise, &format!("test: {line}\n")).tests().pop();
            test.filter(|test| test.verdict.is_some() || test.output.is_some()).ok_or_else(|| {
                format!("The test “{line}” should be like “ab -> accept”, “ε -> reject” or “10 -> output 11”.")
            })
        };
        let tests = lines(&self.tests).iter().map(read).collect::<Result<Vec<_>, _>>()?;
        script.set_tests(&tests);
        for (role, supply) in [(Role::Solution, self.solution), (Role::Start, self.start)]
            .into_iter()
            .filter(|own| own.1 != Supply::Kept)
        {
            script.set_document(role, (supply == Supply::OnScreen).then_some(on_screen));
        }
        match () {
            () if self.statement.trim().is_empty() => {
                Err("Write a statement, so that students know what to build.".into())
            }
            () if self.solution == Supply::Nothing && tests.is_empty() => {
                Err("Without a solution, the exercise needs test words.".into())
            }
            () => Ok(script),
        }
    }
}

fn save(workspace: &Workspace, form: &Store<Form>) {
    let made = form.read().exercise(&workspace.subject());
    match made {
        Err(error) => form.update(|form| form.error = Some(error)),
        Ok(script) if workspace.exercise().is_some() => {
            workspace
                .open_exercise
                .update(|own| (own.script, own.checked) = (Some(untouched(&script)), None));
            workspace.open_sheet(None).emit(());
        }
        Ok(script) => {
            workspace.open(Work::Typed(script), Origin::File);
            workspace.tell(Notice::info("This is what a student sees. Share makes the link."));
        }
    }
}

fn labelled(label: &'static str, control: Html) -> Html {
    element("label", "labelled", Html::from_iter([element("span", "", label), control]))
}

#[component]
pub fn Author(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &*use_memo((), |()| Store::new(Form::new(workspace)));
    use_watch(store);
    let (form, is_new) = (store.read(), workspace.exercise().is_none());
    let typing = |field: fn(&mut Form) -> &mut String| {
        store.on(move |form, event: InputEvent| *field(form) = value_of(&event))
    };
    let area = |label, value: &String, placeholder: &'static str, field| {
        labelled(
            label,
            html! { <textarea rows="3" value={value.clone()} {placeholder} oninput={typing(field)}/> },
        )
    };
    let supply = |label,
                  role,
                  nothing: &'static str,
                  chosen: Supply,
                  field: fn(&mut Form) -> &mut Supply| {
        let all = [
            (Supply::Nothing, nothing),
            (Supply::OnScreen, "The document on screen"),
            (Supply::Kept, "The one it has"),
        ];
        let options = all
            .iter()
            .filter(|own| own.0 != Supply::Kept || form.script.document(role).is_some())
            .map(|own| own.1.to_owned())
            .collect();
        labelled(
            label,
            select(
                label,
                options,
                chosen as usize,
                store.on(move |form, place: usize| *field(form) = all[place].0),
            ),
        )
    };
    let tick = |label: String, checked: bool, onchange: Callback<Event>| html! { <label><input type="checkbox" {checked} {onchange}/>{" "}{label}</label> };
    let limits =
        AnswerLimit::NAMED.iter().filter(|own| own.0.suits(form.key())).map(|&(limit, name)| {
            let label = limit.label();
            let is_set = form.limits.iter().any(|own| own == name);
            tick(
                label,
                is_set,
                store.on(move |form, _| {
                    if is_set {
                        form.limits.retain(|own| own != name)
                    } else {
                        form.limits.push(name.to_owned())
                    }
                }),
            )
        });
    let solution =
        form.script.document(Role::Solution).and_then(crate::state::open_exercise::answer_in);
    let own = store.clone();
    html! {
        <Dialog title={if is_new { "Make an exercise" } else { "Edit the exercise" }} class="author" onclose={workspace.open_sheet(None)}>
            {labelled("Title of the exercise", html! { <input type="text" value={form.title.clone()} oninput={typing(|form| &mut form.title)} data-first=""/> })}
            {area("Statement", &form.statement, "Accept the words over {a, b} that end in ab.", |form| &mut form.statement)}
            <div class="side-by-side">
                {labelled("The answer is", select("The answer is", ANSWER_KINDS.map(|own| own.1.to_owned()).into(), form.kind, store.on(|form, place| form.kind = place)))}
                {supply("Solution", Role::Solution, "None: only the tests", form.solution, |form| &mut form.solution)}
                {supply("Students start from", Role::Start, "Nothing", form.start, |form| &mut form.start)}
            </div>
            <div class="limits" role="group" aria-label="Limits">
                {Html::from_iter(limits)}
                if form.key() == DocumentKind::Tm { {tick("The tape must end as the solution’s does".into(), form.compares_tapes, store.on(|form, _| form.compares_tapes ^= true))} }
                if form.has_states() { <label>{"At most "}<input type="number" min="1" placeholder="any" value={form.most_states.clone()} oninput={typing(|form| &mut form.most_states)}/>{" states"}</label> }
            </div>
            <div class="side-by-side">
                {area("Hints, one to a line", &form.hints, "They are shown one at a time.", |form| &mut form.hints)}
                {area("Test words, one to a line", &form.tests, "ab -> accept", |form| &mut form.tests)}
            </div>
            if let Some(error) = &form.error { <p class="error" role="alert">{error.clone()}</p> }
            <div class="options">
                {button("primary", if is_new { "Make the exercise" } else { "Save the changes" }, workspace.on(move |workspace, _| save(workspace, &own)))}
                if let Some(solution) = solution { {button("", "Put the solution on screen", workspace.on(move |workspace, _| workspace.replace_answer(solution.clone())))} }
            </div>
            {element("p", "aside", "Anyone with the file or its link can extract the solution. Share and Export offer a student copy without it.")}
        </Dialog>
    }
}
