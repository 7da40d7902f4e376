use deltastar_formats::Setting;

use super::page::{opened, settle};
use crate::{Cue, Feedback, LessonPlayer, LessonStatus, Open, Playback, Reveal, Tally};

const NFA: &str = "type: nfa\ninput: ab\nstart: p\naccept: q\np -> p: a, b\np -> q: a\n";

fn lesson(settings: &str) -> Open {
    opened(&format!("type: lesson\n{settings}\ndocument: first\n{NFA}"))
}

fn player(open: &mut Open) -> &mut LessonPlayer {
    open.lesson_mut().unwrap()
}

#[test]
fn playing_waits_for_the_lesson_and_stops_at_its_end() {
    let mut open = lesson("method: dfa");
    player(&mut open).set(Setting::Names, "letters");
    player(&mut open).cue(Cue::Toggle);
    player(&mut open).tick();
    assert_eq!(player(&mut open).step(), 0);

    settle(&mut open);
    let player = player(&mut open);
    let mut ticks = 0;
    while player.delay().is_some() {
        player.tick();
        ticks += 1;
    }
    assert!(ticks > 1 && player.is_at_end());
    assert_eq!(ticks, player.last_step());
}

#[test]
fn a_cancelled_lesson_is_no_longer_asked_for() {
    let mut open = lesson("method: dfa");
    let player = player(&mut open);
    player.work_out();
    let request = player.request();
    player.hear_progress(Tally { count: 7, unit: "states".into() });
    assert!(request.is_some() && player.request() == request);

    player.cancel();
    assert!(player.request().is_none() && player.lesson().is_none());
    player.work_out();
    assert_eq!(player.request(), request);
}

#[test]
fn practice_puts_a_question_before_its_step() {
    let mut open = lesson("method: dfa");
    player(&mut open).toggle_practice();
    let step = player(&mut open).step();
    assert!(player(&mut open).question().is_some());

    player(&mut open).submit_answer("{q}".into());
    settle(&mut open);
    assert!(matches!(player(&mut open).feedback(), Some(Feedback::Wrong(_))));

    let player = player(&mut open);
    player.cue(Cue::By(-1));
    assert!(player.step() == step && player.question().is_none() && player.feedback().is_none());
    player.cue(Cue::By(1));
    player.submit_answer("right".into());
    player.hear_feedback(Feedback::Right);
    assert_eq!(player.step(), step + 1);
    assert_eq!(player.feedback(), Some(&Feedback::Right));
}

#[test]
fn a_lecturer_can_hold_back_the_answer() {
    let mut open = lesson("method: empty");
    let player = player(&mut open);
    player.set_reveal(Reveal { hides_verdict: true, asks_first: false });
    player.seek(Playback::END);
    assert!(player.ending().is_none());
    assert_eq!(player.class_question(), Some("What is the answer?"));
    player.cue(Cue::By(1));
    assert!(player.ending().is_some());
    assert_eq!(player.class_question(), None);
}

#[test]
fn a_saved_lesson_shows_the_word_of_its_subject() {
    assert_eq!(lesson("method: delta-star").input(), "ab");
    assert_eq!(lesson("method: delta-star\nword: b").input(), "b");
}

#[test]
fn an_unknown_line_is_quoted_and_a_failure_is_said_once() {
    let mut open = lesson("method: dfa\nnams: letters");
    let problem = player(&mut open).problems().next().unwrap().clone();
    assert_eq!(problem.line, "nams: letters");
    assert!(problem.advice.ends_with("Did you mean “names”?"));
    assert!(player(&mut open).lesson().is_some());

    let mut open = lesson("method: dfaa");
    assert!(matches!(player(&mut open).status(), LessonStatus::Failed(_)));
    assert_eq!(player(&mut open).problems().count(), 0);
}
