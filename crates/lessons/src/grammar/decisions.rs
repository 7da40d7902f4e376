//! Whether a context-free language is empty, and whether it is finite.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::variable;
use deltastar_core::grammar::{Item, Rewriter, Words};
use deltastar_core::{Verdict, Word, graphs, prose};
use deltastar_diagram::Tone;

use super::narrator::{Narrator, Property};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

fn first_words(words: &mut Words, wanted: usize) -> Vec<Word> {
    (0..=Words::LONGEST)
        .map_while(|length| words.of_length(length))
        .flatten()
        .take(wanted)
        .collect()
}

pub fn emptiness(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, origin) = (input.grammar, input.origin);
    let mut narrator = Narrator::new(task, builder, &grammar, "Grammar");
    narrator.begin(prose!(
        "{}The language is empty exactly if the start variable is not productive: if it derives no word.",
        origin
    ));
    if !narrator.find(Property::Productive).contains_key(&grammar.start) {
        builder.answer(
            "Empty",
            Verdict::Accept,
            "No derivation ever gets rid of all its variables.",
        );
        builder.conclude(prose!("{} is not among them.", variable(&grammar.start)));
        return Ok(());
    }
    let word = Words::new(&grammar, task.size_limit)
        .ok()
        .and_then(|mut words| first_words(&mut words, 1).pop());
    builder.answer(
        "Not empty",
        Verdict::Reject,
        word.map_or("Its shortest word is too long to show.".into(), |word| {
            prose!("A shortest word in it is {}.", task.formatter.word(&word))
        }),
    );
    builder.conclude(prose!("{} is among them.", variable(&grammar.start)));
    Ok(())
}

pub fn finiteness(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let ((original, origin), formatter) = ((input.grammar, input.origin), &task.formatter);
    let (mut rewriter, mut words) =
        (Rewriter::new(&original, task.size_limit), Words::new(&original, task.size_limit)?);
    rewriter.simplify()?;
    let grammar = rewriter.grammar();
    let (variables, rules) =
        (grammar.variables(), builder.rules("Simplified grammar", formatter, &grammar));
    builder.say(prose!(
        "{}Simplify the grammar. Then every rule leads to a word, and none leaves a sentential form as it was.",
        origin
    ));
    let edges = Vec::from_iter(grammar.productions.iter().flat_map(|rule| {
        rule.right.iter().filter_map(Item::variable).map(move |own| (rule.head(), own))
    }));
    let diagram = builder.graph("Who uses whom", &edges);
    builder.say("Draw an arrow from each variable to those in its rules. The language is infinite exactly if the arrows make a cycle.");
    let Some(longest) = words.longest() else {
        let number: rustc_hash::FxHashMap<_, u32> = variables.iter().zip(0..).collect();
        let mut graph = vec![Vec::new(); variables.len()];
        edges.iter().for_each(|(from, to)| graph[number[from] as usize].push(number[to]));
        let components = graphs::components(&graph);
        let component =
            |name: &str| components[number[&deltastar_core::Symbol::from(name)] as usize];
        let is_round = |from: &str, to: &str| component(from) == component(to);
        builder.mark(diagram.named_rules(is_round), Tone::Lit);
        let repeats = |rule: &&deltastar_core::grammar::Production| {
            rule.right
                .iter()
                .filter_map(Item::variable)
                .any(|own| is_round(rule.head().as_str(), own.as_str()))
        };
        builder.mark(
            Vec::from_iter(
                grammar.productions.iter().filter(repeats).filter_map(|rule| rules.part(rule)),
            ),
            Tone::Lit,
        );
        let samples =
            Prose::commas(first_words(&mut words, 4).iter().map(|word| formatter.word(word)));
        builder.answer(
            "Infinite",
            Verdict::Reject,
            if samples.is_empty() {
                Prose::default()
            } else {
                prose!("It starts {}, …", samples)
            },
        );
        builder.conclude("A variable on the lit cycle derives itself with more around it, as often as one likes.");
        return Ok(());
    };
    let count = (longest <= Words::LONGEST)
        .then(|| {
            (0..=longest).map(|length| Some(words.of_length(length)?.len())).sum::<Option<usize>>()
        })
        .flatten();
    let grounds = match count {
        Some(0) => prose!("It is empty."),
        Some(count) => prose!(
            "It has {}, the longest of length {}.",
            deltastar_core::describe::formatter::counted(count, "word"),
            longest
        ),
        None => prose!("Its words are too many to count here."),
    };
    builder.answer("Finite", Verdict::Accept, grounds);
    builder.conclude("There is no cycle, so no tree is higher than there are variables.");
    Ok(())
}
