//! The pumping lessons and games, on the built-in languages.

use super::lessons::{ending, lesson};

fn language(body: &str) -> String {
    format!("type: language\n{body}")
}

#[test]
fn the_textbook_attack_wins_and_a_careless_one_loses() {
    let attack = |game: &str, body: &str, moves: &str| {
        ending(&format!("{game}\nattack: {moves}"), &[&language(body)])
    };
    for (game, body, moves, expected) in [
        ("regular-game", "a^n b^n", "a^p b^p; 2", "You win. A win for one p illustrates"),
        ("regular-game", "a^n b^n", "a^p b^p; 1", "You lose. Your word was good"),
        ("context-free-game", "a^n b^n c^n", "a^p b^p c^p; 0", "You win"),
        ("context-free-game", "a^n b^n", "a^p b^p; 2", "You lose"),
        ("context-free-game", "w w", "a^p b^p a^p b^p; 0", "You win"),
    ] {
        let ending = attack(game, body, moves);
        assert!(ending.starts_with(expected), "{body} with {moves}: {ending}");
    }
    let ending = attack("regular-game", "w : #a(w) = #b(w)", "(ab)^p; 2");
    assert!(ending.contains("being pumpable does not make"), "{ending}");
}

/// Defends the language with p = 3, and tries every split of the word that the opponent chooses.
fn has_a_split_that_pumps(body: &str) -> bool {
    let p = 3;
    let source = language(body);
    let settings = format!("regular-game\nrole: defend\ndefence: {p}");
    let offers = lesson(&settings, &[&source]).steps.pop().unwrap().offers;
    let [word, _] = offers[0].typed.as_ref().unwrap();
    for end in 1..=p {
        for start in 0..end {
            let split = format!("{}|{}|{}", &word[..start], &word[start..end], &word[end..]);
            if ending(&format!("{settings}; {split}"), &[&source]).starts_with("You win") {
                return true;
            }
        }
    }
    false
}

#[test]
fn the_opponent_finds_a_winning_word_where_there_is_one() {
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
    for (moves, cause) in [
        ("attack: ab", "needs from"),
        ("attack: a^p b", "not in the language"),
        ("role: defend\ndefence: 0", "from 1"),
        ("role: defend\ndefence: 2; a||abb", "will not do"),
    ] {
        let steps = lesson(&format!("regular-game\n{moves}"), &[&language("a^n b^n")]).steps;
        let sentence = steps.last().unwrap().sentence.to_string();
        assert!(sentence.contains(cause), "{moves}: {sentence}");
    }
}
