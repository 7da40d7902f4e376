use deltastar_core::{Budget, Program};
use deltastar_formats::{WordReader, read};

use crate::Playback;

/// The steps at which racing through the run stops.
fn stops(source: &str) -> Vec<(u64, bool)> {
    let document = read(source).unwrap().document;
    let word = WordReader::new(&document.machine).read(&document.input);
    let run = Program::new(document.machine.clone()).on(&word).unwrap().run(Budget::default());
    let (mut playback, mut stops) = (Playback::default(), Vec::new());
    while playback.step(&run) < run.last_step() {
        playback.race_to_breakpoint(&run);
        while playback.delay().is_some() {
            playback.tick(&run, &document.breakpoints);
        }
        stops.push((playback.step(&run), playback.at_breakpoint));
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
