//! Union, concatenation, star and reversal of context-free languages, and intersection with a
//! regular one.

use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::grammar::Grammar;
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::{Automaton, FreeGrammar, Input};
use crate::task::Task;

/// So many new rules are lit at most. Each is looked for among all the old ones.
const MAX_LIT_RULES: usize = 200;

/// An operation that has been carried out.
struct Outcome {
    name: &'static str,
    result: Grammar,
    reason: &'static str,
}

pub fn union(inputs: [FreeGrammar; 2], task: &Task, builder: &mut LessonBuilder) -> Result {
    let [first, second] = introduce_two(inputs, &task.formatter, builder);
    let reason = "A new start chooses between the two.";
    let outcome = Outcome { name: "Union", result: first.union(&second), reason };
    conclude(&outcome, &[first, second], task, builder);
    Ok(())
}

pub fn concatenation(inputs: [FreeGrammar; 2], task: &Task, builder: &mut LessonBuilder) -> Result {
    let [first, second] = introduce_two(inputs, &task.formatter, builder);
    let reason = "A new start derives a word of the first and then one of the second.";
    let outcome = Outcome { name: "Concatenation", result: first.concatenation(&second), reason };
    conclude(&outcome, &[first, second], task, builder);
    Ok(())
}

pub fn star(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = introduce_one(input, &task.formatter, builder);
    let reason = "A new start derives one word and goes on, or stops.";
    let outcome = Outcome { name: "Star", result: grammar.star(), reason };
    conclude(&outcome, &[grammar], task, builder);
    Ok(())
}

pub fn reversal(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = introduce_one(input, &task.formatter, builder);
    let reason = "Write every right side backwards. Each tree becomes its mirror image.";
    let outcome = Outcome { name: "Reversal", result: grammar.reversed(), reason };
    conclude(&outcome, &[grammar], task, builder);
    Ok(())
}

/// Shows the operand, and returns it.
fn introduce_one(
    input: FreeGrammar,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) -> Grammar {
    builder.rules("Grammar", formatter, &input.grammar);
    builder.say(prose!("{}Start from these rules.", input.origin));
    input.grammar
}

/// Shows the operands, and returns them with no variable in common.
fn introduce_two(
    [first, second]: [FreeGrammar; 2],
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) -> [Grammar; 2] {
    let renamed = first.grammar.apart(&second.grammar);
    builder.rules("First", formatter, &first.grammar);
    builder.rules("Second", formatter, &renamed);
    let sentence = if renamed == second.grammar {
        "Start from these rules."
    } else {
        "The two must share no variable, so some of the second’s are renamed."
    };
    builder.say(prose!("{}{}", first.origin, sentence));
    [first.grammar, renamed]
}

/// Shows the result, with the rules lit that no operand has.
fn conclude(outcome: &Outcome, operands: &[Grammar], task: &Task, builder: &mut LessonBuilder) {
    let Outcome { name, result, reason } = outcome;
    builder.produce("grammar", task.new_language(name).grammar(result).as_str());
    let rules = builder.rules(*name, &task.formatter, result);
    let new_rules = result
        .productions
        .iter()
        .filter(|rule| operands.iter().all(|operand| !operand.productions.contains(rule)));
    for rule in new_rules.take(MAX_LIT_RULES) {
        builder.mark(rules.part(rule), Tone::Lit);
    }
    builder.say(*reason);
    builder.conclude(prose!(
        "So context-free languages are closed under {}. This grammar has {}.",
        name.to_lowercase(),
        counted(result.productions.len(), "rule")
    ));
}

pub fn intersection(inputs: [Input; 2], task: &Task, builder: &mut LessonBuilder) -> Result {
    let (context_free, regular) = match inputs {
        [first, second] if second.is_regular() => (first, second),
        [first, second] if first.is_regular() => (second, first),
        _ => {
            return Err(LessonError::NotApplicable(
                "One of the two must be regular: the intersection of two context-free languages \
                 need not be context-free.",
            ));
        }
    };
    let mut input = context_free.free_grammar()?;
    // The variables of a converted grammar may be triples, and triples of those could not be read.
    if !input.origin.is_empty() {
        input.grammar = input.grammar.lettered();
    }
    let source = regular.compact_automaton()?;
    let complete = source.completed(task.size_limit)?;
    let shown = complete.named(&source);
    let names: Vec<_> = shown.nfa.states.iter().map(|state| state.name.clone()).collect();
    let result = input.grammar.intersected(&complete.dfa, &names, task.size_limit)?;

    builder.produce("grammar", task.new_language("Intersection").grammar(&result).as_str());
    if builder.has_room_for(result.variables().len() + 1) {
        narrate_intersection(&input, &shown, &result, &task.formatter, builder);
    }
    if result.productions.is_empty() {
        builder.conclude("No triple derives a word: the two languages share none.");
    } else {
        let size = counted(result.productions.len(), "rule");
        builder.conclude(prose!("The intersection is context-free, with {}.", size));
    }
    Ok(())
}

fn narrate_intersection(
    input: &FreeGrammar,
    dfa: &Automaton,
    result: &Grammar,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let diagram = builder.diagram("DFA", &dfa.document);
    let old_rules = builder.rules("Grammar", formatter, &input.grammar);
    builder.say(prose!(
        "{}{}{} derives the words of {} that take the DFA from {} to {}.",
        input.origin,
        &dfa.origin,
        math!("[p,A,q]"),
        math!("A"),
        math!("p"),
        math!("q")
    ));
    let no_rules = Grammar { start: result.start.clone(), productions: Vec::new() };
    let mut new_rules = builder.rules("Intersection", formatter, &no_rules);
    for alternatives in result.productions.chunk_by(|rule, next| rule.left == next.left) {
        for rule in alternatives {
            let part = builder.add_rule(&mut new_rules, formatter, rule);
            builder.mark(part, Tone::Lit);
        }
        if *alternatives[0].head() == result.start {
            builder.mark(diagram.states(dfa.nfa.starts()), Tone::Lit);
            builder.mark(diagram.states(dfa.nfa.accepting()), Tone::Lit);
            builder.say("The whole word must lead from the start state to an accepting one.");
        } else {
            builder.say(prose!(
                "{} copies its variable’s rules, with a state between each two symbols. Only those \
                 that derive a word are kept.",
                formatter.form(&alternatives[0].left)
            ));
        }
    }
    builder.hide(old_rules.panel);
}
