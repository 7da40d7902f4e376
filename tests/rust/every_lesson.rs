//! Every lesson on every kind of document.

use std::collections::BTreeSet;

use deltastar_core::language::{Comparison, Recognizer, compare, words_of_length};
use deltastar_core::{Budget, SizeLimit, Verdict};
use deltastar_formats::{Document, DocumentKind, Keyword, LessonId, LessonSettings, Setting};
use deltastar_lessons::{
    Audience, CATALOGUE, Control, Entry, Group, LessonError, Plan, Profile, Request, Requirement,
    teach,
};

use super::lessons::{NFA, assert_sound, opened, request, script};
use super::sources;

/// These run thousands of words, so one document is enough.
pub const SLOW_LESSONS: [LessonId; 7] = [
    LessonId::Time,
    LessonId::TimeOfTwo,
    LessonId::RegularGame,
    LessonId::ContextFreeGame,
    LessonId::Cook,
    LessonId::Halting,
    LessonId::UniversalMachine,
];

/// The shortest words on which a conversion is held against its source, besides its tests.
const WORDS_COMPARED: usize = 130;

fn keeps_language(entry: &Entry) -> bool {
    matches!(entry.group, Group::Convert | Group::Minimise | Group::Rewrite)
        && !matches!(entry.id, LessonId::Moore | LessonId::Mealy)
}

/// Returns the number of words that both were seen to accept.
#[track_caller]
fn assert_same_language(source: &Document, result: &Document, name: &str) -> usize {
    let before = source.language().unwrap();
    let after = result.language().unwrap();
    if before.is_regular() && after.is_regular() {
        assert_eq!(compare(before, after, SizeLimit::default()), Ok(Comparison::Equal), "{name}");
        return 0;
    }
    let alphabet = before.alphabet();
    let in_order = (0..8).flat_map(|length| words_of_length(&alphabet, length));
    let mut words = Vec::from_iter(in_order.take(WORDS_COMPARED));
    let reader = deltastar_formats::WordReader::over(&alphabet);
    words.extend(source.heading().tests.iter().map(|test| reader.read(&test.word)));

    let before = Recognizer::new(before).unwrap();
    let after = Recognizer::new(after).unwrap();
    let mut accepted = 0;
    for word in words {
        let verdict = before.decide(&word, Budget::work(2000)).verdict;
        // A run that is not seen to halt may be too long to follow on a slower machine.
        if matches!(verdict, Verdict::Accept | Verdict::Reject) {
            let new_verdict = after.decide(&word, Budget::default()).verdict;
            assert_eq!(new_verdict, verdict, "{name} on {word:?}");
            accepted += usize::from(verdict == Verdict::Accept);
        }
    }
    accepted
}

#[test]
fn every_lesson_runs_to_its_end_and_a_conversion_keeps_the_language() {
    let mut taught = BTreeSet::new();
    // The conversions whose result is a machine that is not a finite one, with accepted words.
    let mut compared_machines = BTreeSet::new();
    for (path, source) in [sources("tests/cases"), sources("examples")].concat() {
        if path.contains("beaver") || path.contains("universal") {
            continue;
        }
        let document = opened(&source);
        let profile = Profile::of(&document);
        for entry in CATALOGUE.iter().filter(|entry| entry.offered_for.admits(profile)) {
            let name = format!("{} of {path}", entry.id.key());
            let file = match entry.second {
                None => script(entry.id.key(), &[&source]),
                Some(Requirement::TuringMachine) => script(entry.id.key(), &[&source, &source]),
                Some(_) => script(entry.id.key(), &[&source, NFA]),
            };
            // Laying out every diagram of every lesson would take minutes.
            let is_drawn = taught.insert(entry.title) || path.contains("examples/ends");
            if !is_drawn && SLOW_LESSONS.contains(&entry.id) {
                continue;
            }
            let audience = if is_drawn { Audience::Viewer } else { Audience::Reader };
            let lesson = match teach(request(&file, audience)) {
                Ok(lesson) => lesson,
                Err(LessonError::NotApplicable(_)) if may_not_apply(entry.id) => continue,
                Err(LessonError::LimitExceeded(exceeded)) if exceeded.unit == "rules" => continue,
                Err(error) => panic!("{name}: {error}"),
            };
            assert_sound(&lesson, &name);

            let Some(product) = lesson.product else { continue };
            let result = opened(&product.source);
            let unwatched = teach(request(&file, Audience::Nobody)).unwrap();
            assert_eq!(unwatched.product, Some(product), "{name}");
            if keeps_language(entry)
                && assert_same_language(&document, &result, &name) > 0
                && result.machine().is_some()
            {
                compared_machines.insert(entry.id.key());
            }
        }
    }
    for entry in CATALOGUE.iter().filter(|entry| entry.offered_for != Requirement::Unlisted) {
        assert!(taught.contains(entry.title), "no document for {}", entry.title);
    }
    assert_eq!(
        Vec::from_iter(compared_machines),
        [
            "bottom-up-pda",
            "empty-stack",
            "final-state",
            "greibach-pda",
            "one-way",
            "pda",
            "single-tape"
        ]
    );
}

/// These have nothing to do for some documents of the right kind, such as a finite language.
fn may_not_apply(id: LessonId) -> bool {
    use LessonId::{Pigeonhole, PumpTree, Substitute, UniversalMachine};
    matches!(id, Substitute | Pigeonhole | PumpTree | UniversalMachine)
}

/// Returns the shortest example of each kind, a draft, and machines without any state.
fn one_of_each_kind() -> Vec<Document> {
    let mut sources = [sources("examples"), sources("exercises")].concat();
    sources.sort_by_key(|(path, source)| (source.len(), path.clone()));
    let examples = Vec::from_iter(sources.iter().map(|(_, source)| opened(source)));
    let mut documents = Vec::new();
    for &kind in DocumentKind::ALL {
        let example = examples.iter().find(|example| example.kind() == kind);
        documents.push(example.unwrap_or_else(|| panic!("no example is a {kind:?}")).clone());
        if kind.machine_kind().is_some() {
            documents.push(opened(&format!("type: {}", kind.key())));
        }
    }
    documents.push(Document::open("type: grammar\nS ->> (").unwrap().0);
    documents
}

#[test]
fn every_lesson_on_every_kind_of_document_ends_in_a_lesson_or_an_error() {
    let documents = one_of_each_kind();
    let settings = LessonSettings::default();
    for &id in LessonId::ALL {
        let mut successes = 0;
        for first in &documents {
            let entry = Entry::find(id, Some(Profile::of(first)));
            let mut seconds = vec![None];
            if entry.second.is_some() {
                seconds.extend(documents.iter().map(Some));
            }
            for second in seconds {
                let request = Request {
                    plan: Plan { id, settings: &settings, first, second },
                    audience: Audience::Reader,
                    notation: Default::default(),
                    size_limit: SizeLimit::new(20_000),
                };
                match teach(request) {
                    Ok(lesson) => {
                        assert!(!lesson.steps.is_empty(), "{id:?} of {first:?}");
                        successes += 1;
                    }
                    Err(error) => assert!(error.to_string().ends_with(['.', '?']), "{error}"),
                }
            }
        }
        // One graph cannot ask the questions of all three reductions.
        let needs_graph = matches!(Entry::find(id, None).offered_for, Requirement::Graph(_));
        assert!(successes > 0 || needs_graph, "{id:?} takes no document");
    }
}

#[test]
fn a_lesson_says_what_kind_of_document_it_needs() {
    let error = teach(request(&script("clique", &[NFA]), Audience::Nobody)).unwrap_err();
    assert_eq!(
        error.to_string(),
        "This needs a Boolean formula, and the document is of type “nfa”."
    );
}

#[test]
fn the_manual_has_a_line_for_every_lesson() {
    let manual = include_str!("../../docs/lessons.md");
    for key in LessonId::keys() {
        assert!(manual.contains(&format!("\n| `{key}`")), "docs/lessons.md lacks {key}");
    }
}

#[test]
fn every_choice_in_the_catalogue_is_a_value_of_its_setting() {
    for field in CATALOGUE.iter().flat_map(|entry| entry.fields) {
        assert!(Setting::of_kind(DocumentKind::Lesson).any(|setting| setting == field.setting));
        let Control::Choice(choices) = field.control else { continue };
        for (place, choice) in choices.iter().enumerate() {
            let mut settings = LessonSettings::default();
            settings.set(field.setting, choice.value);
            assert_eq!(settings.bad_values(), [], "{choice:?}");
            assert_eq!(settings == LessonSettings::default(), place == 0, "{choice:?}");
        }
    }
}
