//! Whether a regular language is empty, finite, or everything.

use deltastar_core::describe::formatter::{self, MathFormatter};
use deltastar_core::describe::{Prose, counted};
use deltastar_core::regular::{Lasso, Nfa, witness};
use deltastar_core::{StateId, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::runs::{Shown, step_through, tabulate_visits};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

/// With so many states there is no diagram, and the rounds of marking are too long to read.
const TOO_MANY_STATES_TO_MARK: usize = 100;

pub fn emptiness(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let nfa = &source.nfa;
    let depths = nfa.depths();
    let shown = Shown::new(source.title(), &source, builder);
    builder.mark(shown.diagram.states(nfa.starts()), Tone::Lit);
    builder.say(prose!(
        "{}The language is empty exactly if no accepting state can be reached. Mark the start.",
        &source.origin
    ));
    if nfa.states.len() < TOO_MANY_STATES_TO_MARK {
        mark_in_rounds(&shown, &depths, builder);
    }

    let Some(path) = nfa.shortest_accepting_path(&nfa.starts()) else {
        let reachable = nfa.state_ids().filter(|&state| depths[state].is_some());
        builder.mark(shown.diagram.states(reachable), Tone::Reject);
        builder.answer("Empty", Verdict::Accept, "No word is accepted.");
        builder.conclude("Nothing more can be reached, and no marked state accepts.");
        return Ok(());
    };
    let word = nfa.word_along(&path);
    builder.mark(shown.path(&path), Tone::Accept);
    builder.say(prose!(
        "An accepting state is marked. A shortest way to one reads {}.",
        formatter.word(&word)
    ));
    step_through(formatter, builder, &[shown], &word);
    let grounds = prose!("A shortest word in it is {}.", formatter.word(&word));
    builder.answer("Not empty", Verdict::Reject, grounds);
    builder.conclude("The word is accepted.");
    Ok(())
}

/// Marks the states one move further in each step, until one accepts or none is new.
fn mark_in_rounds(shown: &Shown, depths: &[Option<u32>], builder: &mut LessonBuilder) {
    let Shown { nfa, diagram, .. } = shown;
    let is_at = |state: StateId, depth: u32| depths[state] == Some(depth);
    let mut marked = nfa.starts();
    for depth in 1.. {
        let new: Vec<_> = nfa.state_ids().filter(|&state| is_at(state, depth)).collect();
        if new.is_empty() || nfa.accepts_in(&marked) {
            return;
        }
        marked.extend(&new);
        marked.sort_unstable();
        builder.mark(diagram.states(marked.iter().copied()), Tone::Lit);
        let moves = diagram.rules(|_, rule| is_at(rule.from, depth - 1) && is_at(rule.to, depth));
        builder.mark(moves, Tone::Lit);
        builder.say(prose!("One more move reaches {}.", formatter::states(nfa, new)));
    }
}

pub fn finiteness(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let nfa = &source.nfa;
    let shown = Shown::new(source.title(), &source, builder);
    builder.say(prose!(
        "{}The language is infinite exactly if some accepted word goes round a cycle that reads \
         something.",
        &source.origin
    ));
    fade_useless_states(&shown, builder);
    builder.say("Only the states on a way from the start to acceptance count.");

    if let Some(lasso) = nfa.lasso() {
        explain_lasso(shown, &lasso, &task.formatter, builder);
        return Ok(());
    }
    let dfa = nfa.determinize(task.size_limit).ok();
    let grounds = match dfa.and_then(|dfa| dfa.count_words()) {
        Some(count) => prose!("It has {}.", counted(count, "word")),
        None => prose!("Its words are too many to count here."),
    };
    builder.answer("Finite", Verdict::Accept, grounds);
    builder.conclude("No cycle among them reads anything.");
    Ok(())
}

/// Greys the useless states and their moves for good, and lights the other states.
fn fade_useless_states(shown: &Shown, builder: &mut LessonBuilder) {
    let Shown { nfa, diagram, .. } = shown;
    let is_useful = nfa.useful();
    let (useful, useless): (Vec<_>, Vec<_>) = nfa.state_ids().partition(|&state| is_useful[state]);
    let useless_moves = diagram.rules(|_, rule| !is_useful[rule.from] || !is_useful[rule.to]);
    for part in diagram.states(useless).into_iter().chain(useless_moves) {
        builder.tint(part, Tone::Faint);
    }
    builder.mark(diagram.states(useful), Tone::Lit);
}

fn explain_lasso(
    shown: Shown,
    lasso: &Lasso,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let paths = [&lasso.stem, &lasso.cycle, &lasso.tail];
    let words = paths.map(|path| shown.nfa.word_along(path));
    let [x, y, z] = words.each_ref().map(|word| formatter.word(word));
    let sentences = [
        prose!("{} leads to a cycle.", math!("x = {}", &x)),
        prose!("The cycle reads {}.", math!("y = {}", &y)),
        prose!("From there, {} is accepted.", math!("z = {}", &z)),
    ];
    for (path, sentence) in paths.into_iter().zip(sentences) {
        builder.mark(shown.path(path), Tone::Lit);
        builder.mark(shown.diagram.state(lasso.knot), Tone::Lit);
        builder.say(sentence);
    }
    step_through(formatter, builder, &[shown], &words.concat());
    let grounds = prose!("It holds {} for every {}.", math!("{}({})ⁿ{}", x, y, z), math!("n"));
    builder.answer("Infinite", Verdict::Reject, grounds);
    builder.conclude("The cycle can be taken any number of times.");
}

pub fn universality(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let sides = [Shown::new(source.title(), &source, builder)];
    let missing = witness(&source.nfa, &Nfa::default(), |accepts, _| !accepts, task.size_limit)?;
    let alphabet = formatter::set(formatter.letters(&source.nfa));
    builder.say(prose!(
        "{}Every word over {} is accepted exactly if every set of states that a word leads to \
         holds an accepting one.",
        &source.origin,
        &alphabet
    ));
    let set_count = tabulate_visits(formatter, builder, &sides, &|verdicts| !verdicts[0]);

    let Some(word) = missing else {
        let grounds = prose!("It accepts all words over {}.", alphabet);
        builder.answer("Every word", Verdict::Accept, grounds);
        let tally = match set_count {
            Some(count) => prose!(", and the {} found all accept", counted(count as u64, "set")),
            None => Prose::default(),
        };
        builder.conclude(prose!("No word leads to a new set{}.", tally));
        return Ok(());
    };
    step_through(formatter, builder, &sides, &word);
    let grounds = prose!("A shortest word that it lacks is {}.", formatter.word(&word));
    builder.answer("Not every word", Verdict::Reject, grounds);
    builder.conclude("The word is rejected.");
    Ok(())
}
