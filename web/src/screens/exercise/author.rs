//! The dialog that makes an exercise of the open document, or changes the open exercise.

use deltastar_editor::{ExerciseForm, FormError, Supply};
use deltastar_formats::{Document, Role, answer_phrase};
use yew::prelude::*;

use crate::platform::dom::value_of;
use crate::platform::store::{Store, use_watch};
use crate::state::autosave::Origin;
use crate::state::shell::Notice;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, button, element, select};

const SOLUTION_IS_NO_SECRET: &str = "Anyone with the file or its link can extract the solution. \
    Share and Export offer a student copy without it.";

#[component]
pub fn Author(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &*use_memo((), |()| Store::new(workspace.open.read().exercise_form()));
    use_watch(store);
    let error = use_state_eq(|| None::<FormError>);
    let form = store.read();
    let is_new = workspace.assignment.read().is_none();

    let submit = {
        let store = store.clone();
        let error = error.clone();
        workspace.on(move |workspace, _| error.set(save(workspace, &store).err()))
    };
    let title = if is_new { "Make an exercise" } else { "Edit the exercise" };
    let submit_label = if is_new { "Make the exercise" } else { "Save the changes" };
    html! {
        <Dialog {title} class="author" onclose={workspace.open_sheet(None)}>
            {task_fields(store)}
            <div class="side-by-side">
                {answer_field(store)}
                {solution_field(store)}
                {start_field(store)}
            </div>
            {limit_fields(store)}
            {list_fields(store)}
            if let Some(error) = &*error {
                <p class="error" role="alert">{error.to_string()}</p>
            }
            <div class="options">
                {button("primary", submit_label, submit)}
                if let Some(solution) = form.kept_solution() {
                    {show_solution_button(workspace, solution)}
                }
            </div>
            {element("p", "aside", SOLUTION_IS_NO_SECRET)}
        </Dialog>
    }
}

fn save(workspace: &Workspace, form: &Store<ExerciseForm>) -> Result<(), FormError> {
    let exercise = form.read().finish(&workspace.subject())?;
    let is_new = workspace.assignment.read().is_none();
    if is_new {
        workspace.open(Document::Draft(exercise), Origin::File);
        workspace.tell(Notice::info("This is what a student sees. Share makes the link."));
    } else {
        workspace.assignment.update(|assignment| assignment.revise(exercise));
        workspace.set_sheet(None);
    }
    Ok(())
}

fn show_solution_button(workspace: &Workspace, solution: Document) -> Html {
    let show = workspace.on(move |workspace, _| workspace.replace_answer(solution.clone()));
    button("", "Put the solution on screen", show)
}

fn task_fields(store: &Store<ExerciseForm>) -> Html {
    let form = store.read();
    let oninput = typing(store, |form| &mut form.title);
    let title = html! { <input type="text" value={form.title.clone()} {oninput} data-first=""/> };
    let sample = "Accept the words over {a, b} that end in ab.";
    let statement = text_area(&form.statement, sample, typing(store, |form| &mut form.statement));
    Html::from_iter([labelled("Title of the exercise", title), labelled("Statement", statement)])
}

fn answer_field(store: &Store<ExerciseForm>) -> Html {
    let kinds = ExerciseForm::answer_kinds();
    let names = kinds.iter().map(|&kind| answer_phrase(kind).to_owned()).collect();
    let chosen = kinds.iter().position(|&kind| kind == store.read().answer).unwrap_or(0);
    let choose = store.on(move |form, place: usize| form.answer = kinds[place]);
    labelled("The answer is", select("The answer is", names, chosen, choose))
}

fn solution_field(store: &Store<ExerciseForm>) -> Html {
    let form = store.read();
    let choose = store.on(|form, supply| form.solution = supply);
    let supplies = form.supplies(Role::Solution);
    supply_field("Solution", "None: only the tests", supplies, form.solution, choose)
}

fn start_field(store: &Store<ExerciseForm>) -> Html {
    let form = store.read();
    let choose = store.on(|form, supply| form.start = supply);
    supply_field("Students start from", "Nothing", form.supplies(Role::Start), form.start, choose)
}

fn supply_field(
    label: &'static str,
    name_of_nothing: &'static str,
    supplies: &'static [Supply],
    current: Supply,
    choose: Callback<Supply>,
) -> Html {
    let names = supplies.iter().map(|supply| match supply {
        Supply::Nothing => name_of_nothing.to_owned(),
        Supply::OnScreen => "The document on screen".to_owned(),
        Supply::Kept => "The one it has".to_owned(),
    });
    let chosen = supplies.iter().position(|&supply| supply == current).unwrap_or(0);
    let choose = choose.reform(|place: usize| supplies[place]);
    labelled(label, select(label, names.collect(), chosen, choose))
}

fn limit_fields(store: &Store<ExerciseForm>) -> Html {
    let form = store.read();
    let limits = form.offered_limits().into_iter().map(|limit| {
        let toggle = store.on(move |form, _| form.toggle_limit(limit));
        checkbox(limit.label(), form.has_limit(limit), toggle)
    });
    let tapes_label = "The tape must end as the solution’s does".to_owned();
    let toggle_tapes = store.on(|form, _| form.compares_tapes = !form.compares_tapes);
    let value = form.max_states.map(|max| max.to_string()).unwrap_or_default();
    let oninput =
        store.on(|form, event: InputEvent| form.max_states = value_of(&event).parse().ok());
    html! {
        <div class="limits" role="group" aria-label="Limits">
            {Html::from_iter(limits)}
            if form.can_compare_tapes() {
                {checkbox(tapes_label, form.compares_tapes, toggle_tapes)}
            }
            if form.can_limit_states() {
                <label>
                    {"At most "}
                    <input type="number" min="1" placeholder="any" {value} {oninput}/>
                    {" states"}
                </label>
            }
        </div>
    }
}

fn list_fields(store: &Store<ExerciseForm>) -> Html {
    let form = store.read();
    let hint_sample = "They are shown one at a time.";
    let hints = text_area(&form.hints, hint_sample, typing(store, |form| &mut form.hints));
    let tests = text_area(&form.tests, "ab -> accept", typing(store, |form| &mut form.tests));
    html! {
        <div class="side-by-side">
            {labelled("Hints, one to a line", hints)}
            {labelled("Test words, one to a line", tests)}
        </div>
    }
}

/// Makes the callback that keeps one of the form's texts as it is typed.
fn typing(
    store: &Store<ExerciseForm>,
    field: fn(&mut ExerciseForm) -> &mut String,
) -> Callback<InputEvent> {
    store.on(move |form, event: InputEvent| *field(form) = value_of(&event))
}

fn labelled(label: &'static str, control: Html) -> Html {
    element("label", "labelled", Html::from_iter([element("span", "", label), control]))
}

fn text_area(text: &str, placeholder: &'static str, oninput: Callback<InputEvent>) -> Html {
    html! { <textarea rows="3" value={text.to_owned()} {placeholder} {oninput}/> }
}

fn checkbox(label: String, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label><input type="checkbox" {checked} {onchange}/>{" "}{label}</label> }
}
