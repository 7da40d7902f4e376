//! Whether a regular language is empty, finite, or everything.

use deltastar_core::describe::formatter::{self, counted};
use deltastar_core::regular::{Lasso, Nfa, Path, witness};
use deltastar_core::{Verdict, math, prose};
use deltastar_diagram::Tone;

use super::compare::step_word;
use crate::PartId;
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

fn parts_of(path: &Path, nfa: &Nfa, diagram: &Diagram) -> Vec<PartId> {
    let each = path.iter().filter(|_| diagram.panel.is_some());
    each.flat_map(|&(from, letter, to)| {
        [diagram.moves(nfa, letter, |a, b| (a, b) == (from, to)), diagram.states([from, to])]
            .concat()
    })
    .collect()
}

pub fn emptiness(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (nfa, depths, diagram) =
        (&source.nfa, source.nfa.depths(), builder.diagram(source.title(), &source.document));
    let within = |max: u32| {
        Vec::from_iter(
            nfa.ids().filter(|&state| depths[state as usize].is_some_and(|depth| depth <= max)),
        )
    };
    builder.mark(diagram.states(nfa.starts()), Tone::Lit);
    builder.say(prose!(
        "{}The language is empty exactly if no accepting state can be reached. Mark the start.",
        &source.origin
    ));
    let deepest = depths.iter().flatten().max().copied().unwrap_or(0);
    for depth in (1..=deepest)
        .filter(|_| diagram.panel.is_some() || nfa.states.len() < 100)
        .take_while(|&depth| !nfa.accepts_in(&within(depth - 1)))
    {
        let is_at = |state: u32, wanted: u32| depths[state as usize] == Some(wanted);
        builder.mark(
            [
                diagram.states(within(depth)),
                diagram.rules(|_, rule| is_at(rule.from.0, depth - 1) && is_at(rule.to.0, depth)),
            ]
            .concat(),
            Tone::Lit,
        );
        builder.say(prose!(
            "One more move reaches {}.",
            formatter::states(nfa, nfa.ids().filter(|&state| is_at(state, depth)))
        ));
    }
    let Some((path, _)) = nfa.shortest_accepting_path(&nfa.starts()) else {
        builder.mark(diagram.states(within(deepest)), Tone::Reject);
        builder.answer("Empty", Verdict::Accept, "No word is accepted.");
        builder.conclude("Nothing more can be reached, and no marked state accepts.");
        return Ok(());
    };
    let word = nfa.spell(path.iter().map(|own| own.1));
    builder.mark(parts_of(&path, nfa, &diagram), Tone::Accept);
    builder.say(prose!(
        "An accepting state is marked. A shortest way to one reads {}.",
        task.formatter.word(&word)
    ));
    step_word(task, builder, &[(&source, &diagram)], &word);
    builder.answer(
        "Not empty",
        Verdict::Reject,
        prose!("A shortest word in it is {}.", task.formatter.word(&word)),
    );
    builder.conclude("The word is accepted.");
    Ok(())
}

pub fn finiteness(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (nfa, useful, diagram) =
        (&source.nfa, source.nfa.useful(), builder.diagram(source.title(), &source.document));
    builder.say(prose!(
        "{}The language is infinite exactly if some accepted word goes round a cycle that reads something.",
        &source.origin
    ));
    let is_useless = |state: u32| !useful[state as usize];
    for part in [
        diagram.states(nfa.ids().filter(|&state| is_useless(state))),
        diagram.rules(|_, rule| is_useless(rule.from.0) || is_useless(rule.to.0)),
    ]
    .concat()
    {
        builder.tint(part, Tone::Faint);
    }
    builder.mark(diagram.states(nfa.ids().filter(|&state| !is_useless(state))), Tone::Lit);
    builder.say("Only the states on a way from the start to acceptance count.");
    let Some(Lasso(paths)) = nfa.lasso() else {
        let count = nfa.subsets(task.size_limit).ok().and_then(|subsets| subsets.dfa.count_words());
        let grounds = count
            .map(|count| format!("It has {}.", deltastar_core::describe::counted(count, "word")));
        builder.answer(
            "Finite",
            Verdict::Accept,
            grounds.unwrap_or_else(|| "Its words are too many to count here.".to_owned()),
        );
        builder.conclude("No cycle among them reads anything.");
        return Ok(());
    };
    let words = paths.each_ref().map(|path| nfa.spell(path.iter().map(|own| own.1)));
    let [x, y, z] = words.each_ref().map(|word| formatter.word(word));
    let sentences = [
        prose!("{} leads to a cycle.", math!("x = {}", &x)),
        prose!("The cycle reads {}.", math!("y = {}", &y)),
        prose!("From there, {} is accepted.", math!("z = {}", &z)),
    ];
    for (path, sentence) in paths.iter().zip(sentences) {
        builder.mark(
            [parts_of(path, nfa, &diagram), diagram.states([paths[1][0].0])].concat(),
            Tone::Lit,
        );
        builder.say(sentence);
    }
    step_word(task, builder, &[(&source, &diagram)], &words.concat());
    builder.answer(
        "Infinite",
        Verdict::Reject,
        prose!("It holds {} for every {}.", math!("{}({})ⁿ{}", x, y, z), math!("n")),
    );
    builder.conclude("The cycle can be taken any number of times.");
    Ok(())
}

pub fn universality(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (nfa, diagram) = (&source.nfa, builder.diagram(source.title(), &source.document));
    let (missing, alphabet) = (
        witness(nfa, &Nfa::default(), |accepts, _| !accepts, task.size_limit)?,
        formatter::set(formatter.letters(nfa)),
    );
    builder.say(prose!(
        "{}Every word over {} is accepted exactly if every set of states that a word leads to holds an accepting one.",
        &source.origin,
        &alphabet
    ));
    let seen =
        super::compare::explore(task, builder, &[(&source, &diagram)], &|verdicts| !verdicts[0]);
    let Some(word) = missing else {
        builder.answer(
            "Every word",
            Verdict::Accept,
            prose!("It accepts all words over {}.", alphabet),
        );
        builder.conclude(prose!(
            "No word leads to a new set{}.",
            seen.map(|count| format!(", and the {} found all accept", counted(count, "set")))
                .unwrap_or_default()
        ));
        return Ok(());
    };
    step_word(task, builder, &[(&source, &diagram)], &word);
    builder.answer(
        "Not every word",
        Verdict::Reject,
        prose!("A shortest word that it lacks is {}.", formatter.word(&word)),
    );
    builder.conclude("The word is rejected.");
    Ok(())
}
