//! Minimisation by marking the pairs of states that a word tells apart.

use deltastar_core::describe::Prose;
use deltastar_core::regular::{Letter, Mark};
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use super::minimise::{Stage, minimise};
use crate::board::Blackboard;
use crate::pen::marked_state;
use crate::task::{Task, Taught};

type Pair = (u32, u32);

pub fn teach(task: &Task, board: &mut Blackboard) -> Taught {
    minimise(task, board, fill)
}

fn after(stage: &Stage, (first, second): Pair, letter: Letter) -> Pair {
    let (a, b) = (stage.dfa.target(first, letter), stage.dfa.target(second, letter));
    (a.min(b), a.max(b))
}

fn fill(stage: &Stage, board: &mut Blackboard) {
    let (Stage { pen, dfa, shown, diagram }, marks) = (stage, stage.dfa.marks());
    let (nfa, pairs) = (
        &shown.nfa,
        Vec::from_iter(dfa.ids().flat_map(|second| (0..second).map(move |first| (first, second)))),
    );
    if pairs.is_empty() {
        return;
    }
    let headings = [Prose::default()]
        .into_iter()
        .chain((0..dfa.ids().end - 1).map(|state| marked_state(nfa, state)));
    let table = board.triangle("Pairs, with a word that tells them apart", headings);
    (1..dfa.ids().end)
        .for_each(|state| _ = board.put(table, state as usize, 0, marked_state(nfa, state)));
    let place = |(first, second): Pair| (second as usize, first as usize + 1);
    let write = |board: &mut Blackboard, pair: Pair, text: Prose| {
        board.write(table, place(pair).0, place(pair).1, text)
    };
    pairs.iter().for_each(|&pair| _ = board.put(table, place(pair).0, place(pair).1, ""));
    let named = |(first, second): Pair| math!("({}, {})", stage.name(first), stage.name(second));
    let by_acceptance = marks.partition_point(|mark| mark.word.is_empty());
    marks[..by_acceptance].iter().for_each(|mark| _ = write(board, mark.pair, pen.empty()));
    board.mark(diagram.states(nfa.accepting()), Tone::Lit);
    board.say(prose!("The table has a cell for each pair. The empty word tells each accepting state from each other one: mark those pairs."));

    let ask = |board: &mut Blackboard, pair: Pair, marked: &[Mark]| {
        board.mark(
            diagram.states([pair.0, pair.1]).into_iter().chain(board.cell(
                table,
                place(pair).0,
                place(pair).1,
            )),
            Tone::Lit,
        );
        let question = prose!("Does a symbol take {} to a marked pair? Which?", named(pair));
        board.ask(question, "a symbol, or no", |answer| judge(stage, pair, marked, answer));
    };
    for (count, Mark { pair, word }) in marks.iter().enumerate().skip(by_acceptance) {
        ask(board, *pair, &marks[..count]);
        let next = after(stage, *pair, word[0]);
        write(board, *pair, stage.word(word));
        board.mark(
            diagram.moves(nfa, word[0], |from, _| from == pair.0 || from == pair.1),
            Tone::Lit,
        );
        board.mark(board.cell(table, place(next).0, place(next).1), Tone::Accept);
        let reason = prose!(
            "On {}, {} goes to {}, which {} tells apart.",
            pen.letter(nfa, word[0]),
            named(*pair),
            named(next),
            stage.word(&word[1..])
        );
        board.say(prose!("Round {}. {} So mark it with {}.", word.len(), reason, stage.word(word)));
    }
    for &pair in pairs.iter().filter(|&&pair| marks.iter().all(|mark| mark.pair != pair)) {
        ask(board, pair, &marks);
        let cell = write(board, pair, Prose::math("≡"));
        board.tint(cell, Tone::Accept);
        board.formula(Prose::join(
            nfa.letters().take(6).map(|letter| {
                math!("{}: {}", pen.letter(nfa, letter), named(after(stage, pair, letter)))
            }),
            &Prose::math(";  "),
        ));
        board.say(prose!(
            "No symbol takes {} to a marked pair, and no other pair can be marked. So the two are equivalent.",
            named(pair)
        ));
    }
}

fn judge(stage: &Stage, pair: Pair, marked: &[Mark], answer: &str) -> Result<(), Prose> {
    let nfa = &stage.shown.nfa;
    let works = |letter: Letter| marked.iter().any(|mark| mark.pair == after(stage, pair, letter));
    match nfa.letter(&answer.into()) {
        Some(letter) if works(letter) => Ok(()),
        Some(letter) => Err(match after(stage, pair, letter) {
            (a, b) if a == b => prose!(
                "On {} both go to {}, so it cannot tell them apart.",
                stage.pen.letter(nfa, letter),
                stage.name(a)
            ),
            (a, b) => prose!(
                "On {} they go to {} and {}, and that pair is not marked.",
                stage.pen.letter(nfa, letter),
                stage.name(a),
                stage.name(b)
            ),
        }),
        None if !["no", "none", "-"].contains(&&*answer.to_lowercase()) => {
            Err(prose!("Give one symbol of the alphabet, or “no”."))
        }
        None if nfa.letters().any(works) => Err(prose!(
            "There is one. For each symbol, look up the pair that the two states go to."
        )),
        None => Ok(()),
    }
}
