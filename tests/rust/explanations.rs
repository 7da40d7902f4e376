//! What a student is told: text in, text out.

use deltastar_core::describe::{Notation, Typesetter, numbers_in};
use deltastar_core::hints::hints;
use deltastar_core::{Verdict, tree};
use deltastar_formats::trace_text;

use super::{document, run};

#[track_caller]
fn explains(source: &str, word: &str, verdict: Verdict, expected: &str) {
    let document = document(source);
    let run = run(&document, word);
    let grounds = Typesetter::new(&document.machine, Notation::default()).verdict(&run).to_string();
    assert_eq!((run.verdict(), grounds.as_str()), (verdict, expected));
}

#[test]
fn a_rejection_says_how_far_it_got_and_which_move_was_missing() {
    let rejects = |source, word, expected| explains(source, word, Verdict::Reject, expected);
    let dfa = "type: dfa\nstart: p\naccept: p\np -> q: a\nq -> p: bc";
    rejects(dfa, "abcb", "Stuck after 3 of 4 symbols: p has no move on b.");
    rejects(dfa, "a", "The whole word is read, but q is not accepting.");
    rejects(
        dfa,
        "abb",
        "Stuck after 1 of 3 symbols: q has the move bc, but the word does not go on that way.",
    );
    rejects(
        "type: nfa\nstart: p\np -> q: ε\nq -> q: a",
        ".",
        "Stuck at the first symbol: none of p and q has a move on ‘.’.",
    );
    let pda = "accept by: empty stack\nstart: p\np -> p: a, ε -> A\np -> p: b, A -> ε";
    rejects(pda, "abb", "Stuck after 2 of 3 symbols: p has no move on b with an empty stack.");
    rejects(
        pda,
        "aab",
        "The whole word is read, but the stack still holds A. p has no ε-move with A on top of \
         the stack.",
    );
    rejects(
        "start: p\naccept: f\np -> p: a -> R",
        "aa",
        "It halted in p, which is not accepting and has no move on □.",
    );
    rejects(
        "type: lba\nstart: p\np -> p: ~ -> R",
        "a",
        "It halted in p, which is not accepting: its rule for > would pass or overwrite that \
         marker.",
    );
}

#[test]
fn a_loop_comes_with_its_proof() {
    let loops = |source, word, expected| explains(source, word, Verdict::Loop, expected);
    loops(
        "start: p\np -> q: a -> R\nq -> r: ~ -> R\nr -> q: ~ -> L",
        "a",
        "Step 3 has the same state, head and tape as step 1, so the same 2 steps repeat for ever.",
    );
    loops(
        "start: p\np -> p: _ -> x, L",
        "",
        "Step 1 is like step 0 with the head 1 cell to the left, and the tape ahead looks the \
         same, so the same step repeats for ever.",
    );
}

#[test]
fn a_loop_with_a_long_period_is_found() {
    // A binary counter that wraps round repeats only after 2^16 counts.
    let counter = "type: lba\nstart: r\nr -> r: !> -> R\nr -> c: > -> L\nc -> c: 1 -> 0, L\n\
             c -> r: 0 -> 1, R\nc -> r: < -> R";
    assert_eq!(run(&document(counter), &"0".repeat(16)).verdict(), Verdict::Loop);
}

#[test]
fn a_guess_that_never_ends_is_no_rejection() {
    let guesses = document(include_str!("../cases/tm-guesses.dstar"));
    assert_eq!(run(&guesses, "ba").verdict(), Verdict::Loop);
}

#[test]
fn a_pda_is_decided_even_where_its_branch_is_too_long_to_keep() {
    let doubling =
        (1..=40).map(|level| format!("p -> p: ε, \"S{level}\" -> \"S{0}\" \"S{0}\"\n", level - 1));
    let source = format!(
        "accept by: empty stack\nstack: \"S40\"\nstart: p\np -> p: ε, \"S0\" -> ε\n{}",
        String::from_iter(doubling)
    );
    let run = run(&document(&source), "");
    assert_eq!((run.verdict(), run.steps()), (Verdict::Accept, None));
}

#[test]
fn traces_follow_the_notation() {
    let pda = document("stack: Z\nstart: p\naccept: q\np -> q: a, Z -> AZ");
    let linz = Notation::preset("linz").unwrap();
    assert_eq!(
        trace_text(&run(&pda, "a"), linz),
        "  (p, a, Z)\n⊢ (q, λ, AZ)\nAccepted. The whole word is read and q is accepting.\n"
    );
    let label = |source: &str, preset| {
        let machine = document(source).machine;
        Typesetter::new(&machine, Notation::preset(preset).unwrap())
            .label(&machine.rules[0].label)
            .to_string()
    };
    let labels = Notation::PRESETS.map(|preset| label("p -> q: _ -> a, L", preset.0));
    assert_eq!(labels, ["⊔ → a, L", "B / a ←", "□, a, L", "□/a/←", "□; a, L"]);
    assert_eq!(
        label("p -> q: _ -> B, L", "hopcroft-ullman"),
        "_ / B ←",
        "B is taken, so it cannot stand for the blank"
    );
}

#[test]
fn results_read_as_numbers() {
    let numbers = |base: &str, word| {
        let document = document(&format!("type: tm\nstart: p\nnumbers: {base}"));
        numbers_in(&document.machine, &run(&document, word).output().unwrap()).unwrap().join(" ")
    };
    assert_eq!(
        [numbers("unary", "111011"), numbers("unary", "00$000"), numbers("unary", "")],
        ["3 2", "2 3", "0"]
    );
    assert_eq!(numbers("binary", "1100_11"), "12 3");
}

#[test]
fn hints_name_their_cause() {
    let said = |source| {
        let machine = document(source).machine;
        Vec::from_iter(
            hints(&Typesetter::new(&machine, Notation::default()))
                .iter()
                .map(|hint| hint.message.to_string()),
        )
    };
    assert_eq!(
        said("type: dfa\nstart: p\naccept: q\np -> q: a\np -> r: a\nq -> q: a\nlost -> q: a"),
        [
            "p has two moves on a, so this is not a DFA.",
            "Not complete: r has no move on a.",
            "lost cannot be reached from the start.",
            "r is a dead state: no path leads from it to an accepting one.",
        ]
    );
    assert_eq!(
        said("type: lba\nstart: p\naccept: q\np -> q: < -> L\np -> q: > -> x, L"),
        [
            "The rule p → q: < → L would pass the marker <, so it is never used there.",
            "The rule p → q: > → x, L would overwrite the marker >, so it is never used there.",
        ]
    );
}

#[test]
fn the_tree_folds_repeats_and_gives_reasons() {
    let nfa = document("type: nfa\nstart: p\naccept: f\np -> p: ε\np -> q: a\np -> f: ab");
    let mut tree = tree::Tree::new(run(&nfa, "ab").trial());
    tree.grow(tree.roots(), 100);
    let fates: Vec<_> = tree.nodes.iter().map(|node| node.fate).collect();
    assert_eq!(
        fates,
        [tree::Fate::Opened, tree::Fate::Repeats(0), tree::Fate::Dies, tree::Fate::Accepts]
    );
    assert_eq!(
        tree.cause_of_death(2, &Typesetter::new(&nfa.machine, Notation::default())).0.to_string(),
        "no move on b"
    );
}

#[test]
fn the_space_time_picture_has_a_row_for_each_step() {
    let picture =
        run(&document("start: p\np -> p: a -> b, R"), "aa").space_time(0, 100, 100).unwrap();
    assert_eq!((picture.shades, picture.heads), (vec![1, 1, 0, 2, 1, 0, 2, 2, 0], vec![0, 1, 2]));
}
