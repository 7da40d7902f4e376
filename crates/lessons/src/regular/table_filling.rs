//! Minimisation by marking the pairs of states that a word tells apart.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::marked_state;
use deltastar_core::regular::{Letter, Mark};
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use super::minimise::{Stage, minimise};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

type Pair = (u32, u32);

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    minimise(source, task, builder, fill)
}

fn after(stage: &Stage, (first, second): Pair, letter: Letter) -> Pair {
    let (a, b) = (stage.dfa.target(first, letter), stage.dfa.target(second, letter));
    (a.min(b), a.max(b))
}

fn fill(stage: &Stage, builder: &mut LessonBuilder) {
    let (Stage { formatter, dfa, shown, diagram }, marks) = (stage, stage.dfa.marks());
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
    let table = builder.triangle("Pairs, with a word that tells them apart", headings);
    (1..dfa.ids().end)
        .for_each(|state| _ = builder.put(table, state as usize, 0, marked_state(nfa, state)));
    let place = |(first, second): Pair| (second as usize, first as usize + 1);
    let write = |builder: &mut LessonBuilder, pair: Pair, text: Prose| {
        builder.write(table, place(pair).0, place(pair).1, text)
    };
    pairs.iter().for_each(|&pair| _ = builder.put(table, place(pair).0, place(pair).1, ""));
    let named = |(first, second): Pair| math!("({}, {})", stage.name(first), stage.name(second));
    let by_acceptance = marks.partition_point(|mark| mark.word.is_empty());
    marks[..by_acceptance].iter().for_each(|mark| _ = write(builder, mark.pair, formatter.empty()));
    builder.mark(diagram.states(nfa.accepting()), Tone::Lit);
    builder.say(prose!("The table has a cell for each pair. The empty word tells each accepting state from each other one: mark those pairs."));

    let ask = |builder: &mut LessonBuilder, pair: Pair, marked: &[Mark]| {
        builder.mark(
            diagram.states([pair.0, pair.1]).into_iter().chain(builder.cell(
                table,
                place(pair).0,
                place(pair).1,
            )),
            Tone::Lit,
        );
        let question = prose!("Does a symbol take {} to a marked pair? Which?", named(pair));
        builder.ask(question, "a symbol, or no", |answer| judge(stage, pair, marked, answer));
    };
    for (count, Mark { pair, word }) in marks.iter().enumerate().skip(by_acceptance) {
        ask(builder, *pair, &marks[..count]);
        let next = after(stage, *pair, word[0]);
        write(builder, *pair, stage.word(word));
        builder.mark(
            diagram.moves(nfa, word[0], |from, _| from == pair.0 || from == pair.1),
            Tone::Lit,
        );
        builder.mark(builder.cell(table, place(next).0, place(next).1), Tone::Accept);
        let reason = prose!(
            "On {}, {} goes to {}, which {} tells apart.",
            formatter.letter(nfa, word[0]),
            named(*pair),
            named(next),
            stage.word(&word[1..])
        );
        builder.say(prose!(
            "Round {}. {} So mark it with {}.",
            word.len(),
            reason,
            stage.word(word)
        ));
    }
    for &pair in pairs.iter().filter(|&&pair| marks.iter().all(|mark| mark.pair != pair)) {
        ask(builder, pair, &marks);
        let cell = write(builder, pair, Prose::math("≡"));
        builder.tint(cell, Tone::Accept);
        builder.formula(Prose::join(
            nfa.letters().take(6).map(|letter| {
                math!("{}: {}", formatter.letter(nfa, letter), named(after(stage, pair, letter)))
            }),
            &Prose::math(";  "),
        ));
        builder.say(prose!(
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
                stage.formatter.letter(nfa, letter),
                stage.name(a)
            ),
            (a, b) => prose!(
                "On {} they go to {} and {}, and that pair is not marked.",
                stage.formatter.letter(nfa, letter),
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
