//! The examples and the exercises, chapter by chapter.

use deltastar_core::describe::Notation;
use deltastar_formats::{Document, DocumentKind, Keyword, Setting, TypedText};
use gloo::utils::document;
use yew::prelude::*;

use super::filter::Filter;
use super::picture::picture;
use crate::platform::storage::Entry;
use crate::state::autosave::Origin;
use crate::state::examples::{CHAPTERS, Chapter};
use crate::state::reopening::open_entry;
use crate::state::shell::View;
use crate::state::workspace::Workspace;
use crate::widgets::{button, element};

/// The examples' cards, for each chapter. Their pictures take a while, so they are made once.
pub struct Gallery {
    cards: Vec<Vec<ExampleCard>>,
}

struct ExampleCard {
    kind: DocumentKind,
    /// The words that a search finds it by.
    words: String,
    view: Html,
}

/// What a filter leaves of the gallery.
pub struct GalleryView {
    /// The links to the chapters.
    pub contents: Html,
    pub chapters: Html,
}

/// A student's work on an exercise, as the library has it.
struct Attempt<'a> {
    entry: &'a Entry,
    statement: String,
    is_solved: bool,
}

impl Gallery {
    pub fn new(workspace: &Workspace, notation: Notation) -> Self {
        let cards_of = |chapter: &Chapter| {
            let examples = chapter.examples();
            examples
                .map(|example| ExampleCard::new(workspace, chapter, example, notation))
                .collect()
        };
        Self { cards: CHAPTERS.iter().map(cards_of).collect() }
    }

    /// Draws the chapters that have something to show. `entries` is the library, newest first.
    pub fn view(&self, workspace: &Workspace, entries: &[Entry], filter: &Filter) -> GalleryView {
        let attempts: Vec<_> = entries.iter().filter_map(Attempt::in_entry).collect();
        let mut links = Vec::new();
        let mut sections = Vec::new();
        for (index, (chapter, cards)) in CHAPTERS.iter().zip(&self.cards).enumerate() {
            let examples: Vec<Html> = cards
                .iter()
                .filter(|card| filter.admits(Some(card.kind), &[&card.words]))
                .map(|card| card.view.clone())
                .collect();
            let exercises: Vec<Html> = chapter
                .exercises()
                .filter(|exercise| is_exercise_wanted(filter, chapter, exercise))
                .map(|exercise| exercise_card(workspace, exercise, &attempts))
                .collect();
            if examples.is_empty() && exercises.is_empty() {
                continue;
            }
            let id = format!("chapter-{index}");
            links.push(link_to(chapter, id.clone()));
            sections.push(section(chapter, id, examples, exercises));
        }
        if sections.is_empty() {
            sections.push(element("p", "aside", "No example matches."));
        }
        let contents =
            html! { <nav class="contents" aria-label="Chapters">{Html::from_iter(links)}</nav> };
        GalleryView { contents, chapters: Html::from_iter(sections) }
    }
}

fn link_to(chapter: &Chapter, section_id: String) -> Html {
    let scroll = Callback::from(move |_| {
        if let Some(section) = document().get_element_by_id(&section_id) {
            section.scroll_into_view();
        }
    });
    button("link", chapter.title, scroll)
}

fn section(chapter: &Chapter, id: String, examples: Vec<Html>, exercises: Vec<Html>) -> Html {
    html! {
        <section {id} class="chapter">
            {element("h3", "", chapter.title)}
            {element("div", "gallery", Html::from_iter(examples))}
            if !exercises.is_empty() {
                {element("h4", "", "Exercises")}
                {element("div", "gallery", Html::from_iter(exercises))}
            }
        </section>
    }
}

impl ExampleCard {
    fn new(
        workspace: &Workspace,
        chapter: &Chapter,
        example: Document,
        notation: Notation,
    ) -> Self {
        let kind = example.kind();
        let title = example.title();
        let words = format!("{} {title} {} {}", chapter.title, kind.title(), kind.key());
        let label = Html::from_iter([
            picture(&example, notation),
            element("strong", "", title),
            element("small", "", kind.title()),
        ]);
        let open = workspace.on(move |workspace, _| {
            workspace.show(View::Diagram);
            workspace.open(example.clone(), Origin::Template);
        });
        Self { kind, words, view: button("card", label, open) }
    }
}

impl<'a> Attempt<'a> {
    fn in_entry(entry: &'a Entry) -> Option<Self> {
        if entry.kind.known() != Some(DocumentKind::Exercise) || entry.deleted.is_some() {
            return None;
        }
        let exercise = TypedText::read(&entry.source)?;
        let statement = exercise.value(Setting::Statement);
        Some(Self { entry, statement, is_solved: exercise.get(Setting::Solved).is_some() })
    }
}

fn is_exercise_wanted(filter: &Filter, chapter: &Chapter, exercise: &TypedText) -> bool {
    let [title, statement, answer] =
        [Setting::Title, Setting::Statement, Setting::Answer].map(|key| exercise.value(key));
    let texts = ["exercises", chapter.title, &title, &statement, &answer];
    filter.admits(Some(DocumentKind::Exercise), &texts)
}

/// Draws an exercise's card, which goes on with the student's latest attempt if there is one.
fn exercise_card(workspace: &Workspace, exercise: TypedText, attempts: &[Attempt]) -> Html {
    let statement = exercise.value(Setting::Statement);
    let attempts: Vec<_> =
        attempts.iter().filter(|attempt| attempt.statement == statement).collect();
    let progress = if attempts.iter().any(|attempt| attempt.is_solved) {
        element("span", "progress solved", " · Solved")
    } else if attempts.is_empty() {
        element("span", "progress", "")
    } else {
        element("span", "progress", " · Started")
    };
    let answer_kind = DocumentKind::named(&exercise.value(Setting::Answer));
    let answer_kind = answer_kind.map_or("", DocumentKind::title);
    let label = Html::from_iter([
        element("strong", "", exercise.value(Setting::Title)),
        element("span", "aside", statement),
        element("small", "", Html::from_iter([answer_kind.into(), progress])),
    ]);

    let latest = attempts.first().map(|attempt| attempt.entry.clone());
    let open = workspace.on(move |workspace, _| {
        match latest.clone() {
            Some(entry) => open_entry(workspace, entry),
            None => workspace.open(Document::Draft(exercise.clone()), Origin::Template),
        }
        workspace.show(View::Diagram);
    });
    button("card set", label, open)
}
