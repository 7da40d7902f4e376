//! The examples and the exercises, chapter by chapter.

use deltastar_core::describe::Notation;
use deltastar_formats::Keyword;
use deltastar_formats::{DocumentKind, Role, Setting, TypedText};
use yew::prelude::*;

use crate::platform::storage::Entry;
use crate::screens::machine::diagram::thumbnail;
use crate::state::autosave::Origin;
use crate::state::examples::CHAPTERS;
use crate::state::reopening::open_entry;
use crate::state::shell::View;
use crate::state::work::Work;
use crate::state::workspace::Workspace;
use crate::widgets::{button, element};

/// An example's card, with its kind and the words that find it.
pub struct Card(&'static str, String, Html);

/// For each chapter. Thumbnails take a while, so these are made once.
pub fn cards(workspace: &Workspace, notation: Notation) -> Vec<Vec<Card>> {
    let words = |example: &Work| {
        format!("{} {} {}", example.title(), example.kind().title(), example.kind().key())
    };
    CHAPTERS
        .iter()
        .map(|chapter| {
            chapter
                .examples()
                .map(|own| {
                    Card(
                        own.kind().key(),
                        format!("{} {}", chapter.title, words(&own)),
                        card(workspace, own, notation),
                    )
                })
                .collect()
        })
        .collect()
}

/// `wanted` is given a kind and some words.
pub fn chapters(
    workspace: &Workspace,
    cards: &[Vec<Card>],
    entries: &[&Entry],
    wanted: &dyn Fn(&str, &str) -> bool,
) -> [Html; 2] {
    let sections = CHAPTERS.iter().zip(cards).zip(0..).filter_map(|((chapter, cards), number)| {
        let examples = Vec::from_iter(cards.iter().filter(|own| wanted(own.0, &own.1)).map(|own| own.2.clone()));
        let exercises = chapter.exercises().filter(|own| wanted("exercise", &format!("exercises {} {} {} {}", chapter.title, own.value(Setting::Title), own.value(Setting::Statement), own.value(Setting::Answer))));
        let exercises = Vec::from_iter(exercises.map(|own| exercise_card(workspace, own, entries.iter().copied())));
        let id = format!("chapter-{number}");
        let target = id.clone();
        let jump = Callback::from(move |_| _ = gloo::utils::document().get_element_by_id(&target).map(|section| section.scroll_into_view()));
        (examples.len() + exercises.len() > 0).then(|| (button("link", chapter.title, jump), html! {
            <section {id} class="chapter">
                {element("h3", "", chapter.title)}
                {element("div", "gallery", Html::from_iter(examples))}
                if !exercises.is_empty() { {element("h4", "", "Exercises")}{element("div", "gallery", Html::from_iter(exercises))} }
            </section>
        }))
    });
    let (links, sections): (Vec<_>, Vec<_>) = sections.unzip();
    let links =
        html! { <nav class="contents" aria-label="Chapters">{Html::from_iter(links)}</nav> };
    [
        links,
        if sections.is_empty() {
            element("p", "aside", "No example matches.")
        } else {
            Html::from_iter(sections)
        },
    ]
}

fn card(workspace: &Workspace, example: Work, notation: Notation) -> Html {
    let label = [
        picture(&example, notation),
        element("strong", "", example.title()),
        element("small", "", example.kind().title()),
    ];
    button(
        "card",
        Html::from_iter(label),
        workspace.on(move |workspace, _| {
            workspace.show(View::Diagram);
            workspace.open(example.clone(), Origin::Template);
        }),
    )
}

/// It goes on with the student's latest attempt, if the library has one.
fn exercise_card<'a>(
    workspace: &Workspace,
    exercise: TypedText,
    entries: impl Iterator<Item = &'a Entry>,
) -> Html {
    let (title, statement) = (exercise.value(Setting::Title), exercise.value(Setting::Statement));
    let attempts = entries
        .filter(|entry| entry.kind == "exercise" && entry.deleted.is_none())
        .filter_map(|entry| Some((entry, TypedText::read(&entry.source)?)));
    let attempts =
        Vec::from_iter(attempts.filter(|own| own.1.value(Setting::Statement) == statement));
    let progress = match attempts.iter().any(|own| own.1.get(Setting::Solved).is_some()) {
        true => element("span", "progress solved", " · Solved"),
        false => element("span", "progress", if attempts.is_empty() { "" } else { " · Started" }),
    };
    let kind = Work::kind_title(&exercise.value(Setting::Answer));
    let label = [
        element("strong", "", title),
        element("span", "aside", statement),
        element("small", "", Html::from_iter([kind.into(), progress])),
    ];
    let latest = attempts.first().map(|own| own.0.clone());
    let open = workspace.on(move |workspace, _| {
        match latest.clone() {
            Some(entry) => open_entry(workspace, entry),
            None => workspace.open(Work::Typed(exercise.clone()), Origin::Template),
        }
        workspace.show(View::Diagram);
    });
    button("card set", Html::from_iter(label), open)
}

/// A machine's diagram or a script's first lines. A lesson shows its subject.
pub fn picture(work: &Work, notation: Notation) -> Html {
    let script = match work {
        Work::Drawn(content) => return thumbnail(&content.slides()[0].document, notation),
        Work::Typed(script) => script,
    };
    if let Some((subject, _)) = script
        .document(Role::First)
        .or(script.document(Role::Attempt))
        .and_then(|source| Work::read(source).ok())
    {
        return picture(&subject, notation);
    }
    let lines = script
        .get(Setting::Expression)
        .or(script.get(Setting::Input).filter(|_| script.kind() == DocumentKind::Numbering))
        .unwrap_or(script.typed_body())
        .lines()
        .map(str::trim);
    let lines = lines
        .filter(|line| {
            !line.is_empty()
                && !line.starts_with("//")
                && !["symbols:", "problem:", "k:", "vertices:"]
                    .iter()
                    .any(|key| line.starts_with(key))
        })
        .take(4);
    let text = Vec::from_iter(lines.map(|line| {
        String::from_iter(line.replace("->", "→").replace("--", "–").chars().take(60))
    }))
    .join("\n");
    html! { <span class="thumbnail typed" aria-hidden="true">{text}</span> }
}
