use deltastar_core::describe::Notation;
use deltastar_core::{Budget, Verdict};
use deltastar_formats::read;

use super::page::DFA;
use crate::{Cue, Playback, Reveal, RunPlayer, RunStatus};

const BUSY_BEAVER: &str = include_str!("../../../../examples/busy-beaver-5.dstar");

fn load(player: &mut RunPlayer, source: &str) {
    player.follow_document(&read(source).unwrap().document, Notation::default());
}

fn player_of(source: &str) -> RunPlayer {
    let mut player = RunPlayer::new(Notation::default());
    load(&mut player, source);
    player
}

/// Returns each step at which racing through the run stops, and whether that is a breakpoint.
fn stops(source: &str) -> Vec<(u64, bool)> {
    let mut player = player_of(source);
    let mut stops = Vec::new();
    while !player.is_at_end() {
        player.race_to_breakpoint();
        while player.delay().is_some() {
            player.tick();
        }
        stops.push((player.step(), player.playback().is_at_breakpoint()));
    }
    stops
}

#[test]
fn playing_stops_on_states_and_rules_with_breakpoints() {
    let tm =
        "start: p\ninput: aabab\np -> p: a -> R\np -> q: b -> R\nq -> p: a -> R\nq -> f: _ -> S\n";
    assert_eq!(stops(tm), [(6, false)]);
    assert_eq!(stops(&format!("{tm}break: q")), [(3, true), (5, true), (6, false)]);
    assert_eq!(stops(&format!("{tm}break: q -> p: a -> R")), [(4, true), (6, false)]);
    assert_eq!(
        stops("type: nfa\nstart: p\ninput: abab\np -> p: a, b\np -> q: a\nbreak: q"),
        [(1, true), (3, true), (4, false)]
    );
}

#[test]
fn playing_from_the_end_starts_again_and_an_empty_run_does_not_play() {
    let mut player = player_of(DFA);
    player.seek(Playback::END);
    player.cue(Cue::Toggle);
    assert_eq!(player.step(), 0);
    assert_eq!(player.delay(), Some(750));

    load(&mut player, &DFA.replace("input: aa", ""));
    player.cue(Cue::Toggle);
    assert_eq!(player.delay(), None);
}

#[test]
fn an_edit_keeps_the_step_and_a_new_word_starts_again() {
    let mut player = player_of(DFA);
    player.seek(1);
    load(&mut player, &DFA.replace("accept: e", "accept: o"));
    assert_eq!(player.step(), 1);
    load(&mut player, &DFA.replace("input: aa", "input: aaa"));
    assert_eq!(player.step(), 0);
}

#[test]
fn a_lecturer_can_ask_for_each_move_and_for_the_verdict() {
    let mut player = player_of(DFA);
    player.set_reveal(Reveal { hides_verdict: true, asks_first: true });
    let mut clicks = Vec::new();
    while player.advance() {
        clicks.push((player.step(), player.question(), player.ended().is_some()));
    }
    let expected = [
        (0, Some("What is the next move?"), false),
        (1, None, false),
        (1, Some("What is the next move?"), false),
        (2, Some("What is the verdict?"), false),
        (2, None, true),
    ];
    assert_eq!(clicks, expected);
    assert_eq!(player.ended().unwrap().verdict(), Verdict::Accept);
}

#[test]
fn a_long_run_is_asked_for_and_gives_no_verdict_until_it_comes() {
    let mut player = player_of(BUSY_BEAVER);
    player.seek(Playback::END);
    let request = player.request().unwrap();
    assert!(player.ended().is_none());

    player.cancel();
    assert_eq!(player.request(), None);
    player.go_on();
    assert_eq!(player.request(), Some(request));

    let short_end = player.step();
    let run = player.trial().unwrap().run(Budget::steps(2 * short_end));
    player.hear_run(Some(run.into_record()));
    assert_eq!(player.status(), RunStatus::Done);
    assert!(player.step() > short_end && player.ended().is_some());
}

#[test]
fn a_patient_player_asks_for_nothing_until_someone_moves() {
    let mut player = RunPlayer::patient(Notation::default());
    load(&mut player, BUSY_BEAVER);
    assert_eq!(player.request(), None);
    player.cue(Cue::By(1));
    assert!(player.request().is_some());
}
