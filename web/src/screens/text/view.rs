//! A script beside its own lesson, and the dock that steps through that.

use deltastar_core::complexity::Question;
use deltastar_formats::{DocumentKind, LessonId, Setting, TypedText};
use yew::prelude::*;

use super::fields::{Extent, TypedTextField};
use super::guides::{Guide, guide};
use crate::platform::store::{use_part, use_watch};
use crate::screens::lesson::screen::picture_tools;
use crate::screens::lesson::{LessonNarration, LessonSettings, LessonTransport, Panels};
use crate::screens::machine::run::{Cue, word_field};
use crate::state::shell::View;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{button, element, prose, select, tabs};

const PROBLEMS: [&str; 4] = ["Clique", "Vertex cover", "Hamiltonian cycle", "Travelling salesman"];
const PLUS: [(&str, &str); 3] =
    [("", "+ as it fits"), ("union", "+ is union"), ("repeat", "+ is one or more")];

#[component]
pub fn TextStage(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.text_editor;
    use_watch(store);
    let (text_editor, is_text) =
        (store.read(), use_part(&workspace.shell, |shell| shell.view == View::Text));
    let Some(script) = &text_editor.script else { return Html::default() };
    let Guide { view: first, idea, advice, .. } = guide(script.kind());
    let (extent, name) = match script.kind() {
        _ if is_text => (Extent::Whole, "Source"),
        DocumentKind::Expression => (Extent::Expression, first),
        _ => (Extent::Body, first),
    };
    let facts = text_editor.sound.iter().flat_map(|sound| &sound.1.facts).flat_map(|fact| {
        [element("dt", "", fact.name.clone()), element("dd", "", prose(&fact.value))]
    });
    let plus = (script.kind() == DocumentKind::Expression).then(|| {
        let chosen = PLUS
            .iter()
            .position(|own| own.0.eq_ignore_ascii_case(&script.value(Setting::Plus)))
            .unwrap_or(0);
        select(
            "Meaning of +",
            PLUS.map(|own| own.1.to_owned()).into(),
            chosen,
            store.on(|text_editor, place: usize| {
                text_editor.edit(None, |script| script.set(Setting::Plus, PLUS[place].0))
            }),
        )
    });
    let problem = (script.kind() == DocumentKind::Graph).then(|| {
        let chosen = Question::NAMED
            .iter()
            .position(|own| own.1.eq_ignore_ascii_case(&script.value(Setting::Problem)))
            .unwrap_or(0);
        let ask = |script: &mut TypedText, place: usize| {
            script.set(Setting::Problem, Question::NAMED[place].1);
            script.set(
                Setting::Bound,
                &script.get(Setting::Bound).map_or("3".to_owned(), str::to_owned),
            );
        };
        select(
            "Problem",
            PROBLEMS.map(str::to_owned).into(),
            chosen,
            store.on(move |text_editor, place| text_editor.edit(None, |script| ask(script, place))),
        )
    });
    let show = workspace
        .on(|workspace, is_text| workspace.show(if is_text { View::Text } else { View::Diagram }));
    // For these kinds the lessons are the point, so they need no trip to Convert.
    let methods = workspace.methods().filter(|method| {
        method.second.is_none()
            && method.id != LessonId::Solve
            && !workspace.is_embedded
            && !matches!(script.kind(), DocumentKind::Expression | DocumentKind::Grammar)
    });
    let shortcuts = methods.map(|method| {
        button("", method.title, workspace.on(move |workspace, _| workspace.teach(method, None)))
    });
    let tools = (!workspace.is_embedded).then(|| picture_tools(workspace));
    html! {
        <div class="stage desk">
            <div class="stage-bar">
                {tabs("Views", vec![(false, first.into()), (true, "Text".into())], is_text, &show)}
                <div class="chips">{element("span", "chip", script.kind().title())}{plus.or(problem).unwrap_or_default()}<LessonSettings lesson_player={text_editor.lesson_player.clone()}/></div>
            </div>
            <div class={classes!("view", (!text_editor.problems.is_empty()).then_some("stale"))} role="tabpanel" aria-label={if is_text { "Text" } else { first }}>
                <div class="desk-split">
                    <div class="typing scrolling">
                        if !idea.is_empty() { {element("p", "idea", idea)} }
                        <TypedTextField text_editor={store.clone()} {extent} {name}/>
                        {element("div", "options", shortcuts.collect::<Html>())}
                        <div role="group" aria-label="How it is read">{element("dl", "facts", facts.collect::<Html>())}</div>
                        {element("p", "aside", advice)}
                    </div>
                    <Panels lesson_player={text_editor.lesson_player.clone()} {tools}/>
                </div>
            </div>
        </div>
    }
}

#[component]
pub fn TextDock(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (lesson_player, word, is_broken) = use_part(&workspace.text_editor, |text_editor| {
        (text_editor.lesson_player.clone(), text_editor.input(), !text_editor.problems.is_empty())
    });
    let empty_word = use_part(&workspace.editor, |editor| editor.notation().empty_word);
    let label = guide(use_part(&workspace.text_editor, |text_editor| {
        text_editor.script.as_ref().map_or(DocumentKind::Grammar, |script| script.kind())
    }))
    .input;
    let empty_word = if label == "Input word" { empty_word } else { ' ' };
    let onsubmit = lesson_player.on(|lesson_player, ()| lesson_player.cue(Cue::Seek(u64::MAX)));
    html! {
        <div class="dock">
            <div class="dock-bar">
                if !label.is_empty() { {word_field(label, word, empty_word, &workspace.on(|workspace, word: String| workspace.set_input(&word)), &onsubmit)} }
                <LessonTransport lesson_player={lesson_player.clone()}/>
            </div>
            if is_broken { {element("div", "narration told", element("p", "aside", "Mend the error, and this will be worked out again."))} } else { <LessonNarration {lesson_player}/> }
        </div>
    }
}
