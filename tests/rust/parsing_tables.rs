//! The SLR(1) lesson keeps to the size limit that it is given, whether that is low or high.

use deltastar_core::{SizeLimit, Verdict};
use deltastar_lessons::{Audience, Lesson, LessonError, Request, teach};

use super::lessons::{assert_sound, request, script};

const SUMS: &str = "type: grammar\nE -> E+a | a";

/// Returns an SLR(1) grammar with more than 10,000 items: each of its 120 letters leads to a state
/// that predicts all 121 rules.
fn large_grammar() -> String {
    let rules: Vec<_> = (0..120).map(|number| format!("x{number} <list>")).collect();
    format!("type: grammar\n<list> -> {} | end", rules.join(" | "))
}

fn slr1(grammar: &str, word: &str, max_size: usize) -> Result<Lesson, LessonError> {
    let file = script(&format!("slr1\nword: {word}"), &[grammar]);
    teach(Request { size_limit: SizeLimit::new(max_size), ..request(&file, Audience::Viewer) })
}

fn titles(lesson: &Lesson) -> Vec<String> {
    lesson.panels.iter().map(|panel| panel.title.to_string()).collect()
}

#[test]
fn a_low_limit_stops_the_lesson_and_a_higher_one_helps() {
    let error = slr1(SUMS, "a+a", 7).unwrap_err();
    assert_eq!(error.to_string(), "It grew past the budget of 7 items, so it was stopped.");
    assert!(error.needs_higher_limit());

    let lesson = slr1(SUMS, "a+a", 8).unwrap();
    assert!(titles(&lesson).contains(&"SLR(1) table".to_owned()));
    assert_eq!(lesson.ending.unwrap().verdict, Verdict::Accept);
}

#[test]
fn a_table_that_is_too_large_to_show_still_gives_its_verdict() {
    let grammar = large_grammar();
    assert!(slr1(&grammar, "end", 12_000).unwrap_err().needs_higher_limit());

    let accepted = slr1(&grammar, "x1 x7 end", 20_000).unwrap();
    assert_sound(&accepted, "slr1");
    assert_eq!(titles(&accepted), ["Parse tree", "Parse"]);
    assert_eq!(
        accepted.steps[0].sentence.to_string(),
        "The automaton has 243 states with 14,884 items. That is too many to show, so the states \
         and the table are left out."
    );
    let ending = accepted.ending.unwrap();
    assert_eq!(ending.verdict, Verdict::Accept);
    assert_eq!(ending.grounds.to_string(), "The grammar is SLR(1).");

    let rejected = slr1(&grammar, "x1 x7", 20_000).unwrap();
    assert_eq!(rejected.ending.unwrap().verdict, Verdict::Reject);
}
