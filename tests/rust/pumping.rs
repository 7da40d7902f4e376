//! The pumping lessons and games, on the built-in languages.

use super::lessons::{ending, lesson};

fn language(body: &str) -> String {
    format!("type: language\n{body}")
}

#[test]
fn the_textbook_attack_wins_and_a_careless_one_loses() {
    let play = |game: &str, body: &str, moves: &str| {
        ending(&format!("{game}\nattack: {moves}"), &[&language(body)])
    };
    assert!(
        play("regular-game", "a^n b^n", "a^p b^p; 2")
            .starts_with("You win. A win for one p illustrates")
    );
    assert!(
        play("regular-game", "a^n b^n", "a^p b^p; 1").starts_with("You lose. Your word was good")
    );
    assert!(
        play("regular-game", "w : #a(w) = #b(w)", "(ab)^p; 2")
            .contains("being pumpable does not make")
    );
    assert!(play("context-free-game", "a^n b^n c^n", "a^p b^p c^p; 0").starts_with("You win"));
    assert!(play("context-free-game", "a^n b^n", "a^p b^p; 2").starts_with("You lose"));
    assert!(play("context-free-game", "w w", "a^p b^p a^p b^p; 0").starts_with("You win"));
}

#[test]
fn the_opponent_finds_a_winning_word_where_there_is_one() {
    let has_a_split_that_pumps = |body: &str| {
        let settings = "regular-game\nrole: defend\ndefence: 3";
        let offers = lesson(settings, &[&language(body)]).steps.pop().unwrap().offers;
        let word = &offers[0].typed.as_ref().unwrap()[0];
        let splits = (1..=3).flat_map(|end| {
            (0..end).map(move |start| {
                format!("{}|{}|{}", &word[..start], &word[start..end], &word[end..])
            })
        });
        { splits }.any(|split| {
            ending(&format!("{settings}; {split}"), &[&language(body)]).starts_with("You win")
        })
    };
    for body in [
        "a^n b^n",
        "a^i b^j : i != j",
        "w : #a(w) = #b(w)",
        "w w",
        "w w^R",
        "a^(n^2)",
        "a^n : n is prime",
        "a^n b^n c^n",
        "a^m b^n : m < sqrt(n) or n < sqrt(m)",
    ] {
        assert!(!has_a_split_that_pumps(body), "{body}");
    }
    for body in ["a^i b^j : (i + j) mod 2 = 0", "a^i b^j c^k : i != 1 or j = k"] {
        assert!(has_a_split_that_pumps(body), "{body}");
    }
}

#[test]
fn a_move_against_the_rules_is_refused_with_its_cause() {
    for (moves, said) in [
        ("attack: ab", "needs from"),
        ("attack: a^p b", "not in the language"),
        ("role: defend\ndefence: 0", "from 1"),
        ("role: defend\ndefence: 2; a||abb", "will not do"),
    ] {
        let steps = lesson(&format!("regular-game\n{moves}"), &[&language("a^n b^n")]).steps;
        assert!(
            steps.last().unwrap().sentence.to_string().contains(said),
            "{moves}: {}",
            steps.last().unwrap().sentence
        );
    }
}
