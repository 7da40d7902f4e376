//! A typed document beside its own lesson.

use deltastar_core::complexity::Question;
use deltastar_editor::TextEditor;
use deltastar_formats::{DocumentKind, LessonId, Setting, TypedText};
use yew::prelude::*;

use super::field::{DocumentField, Extent};
use crate::components::guides::guide;
use crate::components::lesson::{LessonSettings, Panels, picture_menu};
use crate::platform::store::{use_part, use_watch};
use crate::state::shell::View;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{button, element, prose, select, tabs};

/// The values of `plus`, each with its label.
const MEANINGS_OF_PLUS: [(&str, &str); 3] =
    [("", "+ as it fits"), ("union", "+ is union"), ("repeat", "+ is one or more")];
/// The bound that a graph gets when its problem is chosen and it has none.
const USUAL_BOUND: &str = "3";

#[component]
pub fn TextStage(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.open);
    // Any view but Text stands for the document's first.
    let is_whole_text = use_part(&workspace.shell, |shell| shell.view == View::Text);
    let Some(editor) = workspace.text_editor.read() else { return Html::default() };
    let kind = editor.text().kind();
    let guide = guide(kind);

    let views = vec![(View::Diagram, guide.view.into()), (View::Text, "Text".into())];
    let view = if is_whole_text { View::Text } else { View::Diagram };
    let show = workspace.on(|workspace, view| workspace.show(view));
    let (extent, name) = match kind {
        _ if is_whole_text => (Extent::Whole, "Source"),
        DocumentKind::Expression => (Extent::Expression, guide.view),
        _ => (Extent::Body, guide.view),
    };
    let tools = (!workspace.is_embedded).then(|| picture_menu(workspace));
    html! {
        <div class="stage desk">
            <div class="stage-bar">
                {tabs("Views", views, view, &show)}
                <div class="chips">
                    {element("span", "chip", kind.title())}
                    {document_setting(workspace, editor.text())}
                    <LessonSettings lesson_player={workspace.lesson_player.clone()}/>
                </div>
            </div>
            <div
                class={if editor.errors().is_empty() { "view" } else { "view stale" }}
                role="tabpanel"
                aria-label={if is_whole_text { "Text" } else { guide.view }}
            >
                <div class="desk-split">
                    <div class="typing scrolling">
                        if let Some(idea) = guide.idea {
                            {element("p", "idea", idea)}
                        }
                        <DocumentField editor={workspace.text_editor.clone()} {extent} {name}/>
                        {element("div", "options", lesson_shortcuts(workspace, kind))}
                        <div role="group" aria-label="How it is read">{facts(&editor)}</div>
                        {element("p", "aside", guide.advice)}
                    </div>
                    <Panels lesson_player={workspace.lesson_player.clone()} {tools}/>
                </div>
            </div>
        </div>
    }
}

fn facts(editor: &TextEditor) -> Html {
    let mut items = Vec::new();
    if let Some(sound) = editor.last_sound() {
        for fact in &sound.summary.facts {
            items.push(element("dt", "", fact.name.clone()));
            items.push(element("dd", "", prose(&fact.value)));
        }
    }
    element("dl", "facts", Html::from_iter(items))
}

/// Draws the list for the one setting that an expression or a graph has a control for.
fn document_setting(workspace: &Workspace, text: &TypedText) -> Html {
    match text.kind() {
        DocumentKind::Expression => plus_setting(workspace, text),
        DocumentKind::Graph => problem_setting(workspace, text),
        _ => Html::default(),
    }
}

fn plus_setting(workspace: &Workspace, text: &TypedText) -> Html {
    let current = text.value(Setting::Plus);
    let chosen =
        MEANINGS_OF_PLUS.iter().position(|(value, _)| value.eq_ignore_ascii_case(&current));
    let labels = MEANINGS_OF_PLUS.map(|(_, label)| label.to_owned());
    let choose = workspace.text_editor.on(|editor, place: usize| {
        let (value, _) = MEANINGS_OF_PLUS[place];
        editor.edit(|text| text.set(Setting::Plus, value));
    });
    select("Meaning of +", labels.into(), chosen.unwrap_or(0), choose)
}

fn problem_setting(workspace: &Workspace, text: &TypedText) -> Html {
    let current = text.value(Setting::Problem);
    let chosen = Question::NAMED.iter().position(|(_, name)| name.eq_ignore_ascii_case(&current));
    let labels = Question::NAMED.map(|(question, _)| problem_label(question).to_owned());
    let choose = workspace.text_editor.on(|editor, place: usize| {
        let (_, name) = Question::NAMED[place];
        editor.edit(|text| {
            text.set(Setting::Problem, name);
            if text.get(Setting::Bound).is_none() {
                text.set(Setting::Bound, USUAL_BOUND);
            }
        });
    });
    select("Problem", labels.into(), chosen.unwrap_or(0), choose)
}

fn problem_label(question: Question) -> &'static str {
    match question {
        Question::Clique => "Clique",
        Question::Cover => "Vertex cover",
        Question::Cycle => "Hamiltonian cycle",
        Question::Tour => "Travelling salesman",
    }
}

/// For all kinds but expressions and grammars the lessons are the point, so they need no trip to
/// the Convert dialog.
fn lesson_shortcuts(workspace: &Workspace, kind: DocumentKind) -> Html {
    if workspace.is_embedded || matches!(kind, DocumentKind::Expression | DocumentKind::Grammar) {
        return Html::default();
    }
    let mut buttons = Vec::new();
    for entry in workspace.open.read().offered_lessons() {
        // Solving is a mode of the document's own lesson.
        if entry.second.is_none() && entry.id != LessonId::Solve {
            let teach = workspace.on(move |workspace, _| workspace.teach(entry));
            buttons.push(button("", entry.title, teach));
        }
    }
    Html::from_iter(buttons)
}
