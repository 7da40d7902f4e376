//! Union, concatenation, star and reversal of context-free languages, and intersection with a regular one.

use deltastar_core::describe::formatter::counted;
use deltastar_core::grammar::Grammar;
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::{FreeGrammar, Input};
use crate::task::Task;

#[derive(Clone, Copy)]
enum Operation {
    Union,
    Concatenation,
    Star,
    Reversal,
}

pub fn union(
    [first, second]: [FreeGrammar; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    combine(Operation::Union, first, Some(second.grammar), task, builder)
}

pub fn concatenation(
    [first, second]: [FreeGrammar; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    combine(Operation::Concatenation, first, Some(second.grammar), task, builder)
}

pub fn star(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    combine(Operation::Star, input, None, task, builder)
}

pub fn reversal(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    combine(Operation::Reversal, input, None, task, builder)
}

fn combine(
    operation: Operation,
    input: FreeGrammar,
    given: Option<Grammar>,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let FreeGrammar { grammar: first, origin } = input;
    let formatter = &task.formatter;
    let second = given.as_ref().map(|given| first.apart(given));
    let parts = Vec::from_iter([&first].into_iter().chain(&second));
    let (name, result, reason) = match operation {
        Operation::Union => (
            "Union",
            Grammar::joined(&parts, &[&[0], &[1]]),
            "A new start chooses between the two.",
        ),
        Operation::Concatenation => (
            "Concatenation",
            Grammar::joined(&parts, &[&[0, 1]]),
            "A new start derives a word of the first and then one of the second.",
        ),
        Operation::Star => (
            "Star",
            Grammar::joined(&parts, &[&[0, 1], &[]]),
            "A new start derives one word and goes on, or stops.",
        ),
        Operation::Reversal => (
            "Reversal",
            first.reversed(),
            "Write every right side backwards. Each tree becomes its mirror image.",
        ),
    };
    builder.produce("grammar", task.new_language(name).grammar(&result).as_str());
    builder.rules(if second.is_some() { "First" } else { "Grammar" }, formatter, &first);
    second.as_ref().map(|second| builder.rules("Second", formatter, second));
    let renamed = given != second;
    builder.say(prose!(
        "{}{}",
        origin,
        if renamed {
            "The two must share no variable, so some of the second’s are renamed."
        } else {
            "Start from these rules."
        }
    ));
    let rules = builder.rules(name, formatter, &result);
    let new = result
        .productions
        .iter()
        .filter(|rule| parts.iter().all(|part| !part.productions.contains(rule)));
    builder.mark(Vec::from_iter(new.take(200).filter_map(|rule| rules.part(rule))), Tone::Lit);
    builder.say(reason);
    builder.conclude(prose!(
        "So context-free languages are closed under {}. This grammar has {}.",
        name.to_lowercase(),
        counted(result.productions.len(), "rule")
    ));
    Ok(())
}

pub fn intersection(inputs: [Input; 2], task: &Task, builder: &mut LessonBuilder) -> Result {
    let place = inputs.iter().rposition(|input| input.is_regular()).ok_or(LessonError::NotApplicable(
        "One of the two must be regular: the intersection of two context-free languages need not be context-free.",
    ))?;
    let FreeGrammar { grammar, origin } = inputs[1 - place].free_grammar()?;
    let source = inputs[place].compact_automaton()?;
    let formatter = &task.formatter;
    // Triples of triples could not be read.
    let grammar = if origin.is_empty() { grammar } else { grammar.lettered() };
    let complete = source.completed(task, builder.is_watched())?;
    let shown = complete.named(&source);
    let result = grammar.intersected(
        &complete.dfa,
        &Vec::from_iter(shown.nfa.states.iter().map(|state| state.name.clone())),
        task.size_limit,
    )?;
    builder.produce("grammar", task.new_language("Intersection").grammar(&result).as_str());
    if builder.has_room_for(result.variables().len() + 1) {
        let (diagram, own) = (
            builder.diagram("DFA", &shown.document),
            builder.rules("Grammar", formatter, &grammar),
        );
        builder.say(prose!(
            "{}{}{} derives the words of {} that take the DFA from {} to {}.",
            origin,
            &shown.origin,
            math!("[p,A,q]"),
            math!("A"),
            math!("p"),
            math!("q")
        ));
        let mut rules = builder.rules(
            "Intersection",
            formatter,
            &Grammar { start: result.start.clone(), productions: Vec::new() },
        );
        for group in result.productions.chunk_by(|a, b| a.left == b.left) {
            let parts = Vec::from_iter(
                group.iter().filter_map(|rule| builder.add_rule(&mut rules, formatter, rule)),
            );
            builder.mark(parts, Tone::Lit);
            if *group[0].head() == result.start {
                builder.mark(
                    [diagram.states(shown.nfa.starts()), diagram.states(shown.nfa.accepting())]
                        .concat(),
                    Tone::Lit,
                );
                builder.say("The whole word must lead from the start state to an accepting one.");
            } else {
                builder.say(prose!("{} copies its variable’s rules, with a state between each two symbols. Only those that derive a word are kept.", formatter.form(&group[0].left)));
            }
        }
        builder.hide(own.panel);
    }
    let outcome = if result.productions.is_empty() {
        "No triple derives a word: the two languages share none.".to_owned()
    } else {
        format!(
            "The intersection is context-free, with {}.",
            counted(result.productions.len(), "rule")
        )
    };
    builder.conclude(outcome);
    Ok(())
}
