//! Regular grammars to and from automata, rule by rule.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, counted};
use deltastar_core::grammar::{Grammar, Side};
use deltastar_core::regular::EPSILON;
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Heading;

use super::results::produce;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::{Automaton, Input};
use crate::task::Task;

pub fn keep_nfa(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    produce(builder, &source.document, &task.heading, "NFA");
    builder.conclude("It is an NFA already.");
    Ok(())
}

pub fn to_nfa(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = input.grammar()?;
    let formatter = &task.formatter;
    let (side, machine) = grammar
        .regular_side()
        .zip(grammar.to_nfa())
        .ok_or_else(|| input.wrong_kind("a regular grammar"))?;
    let document = Heading::default().document(machine);
    produce(builder, &document, &task.same_language("NFA"), "NFA");
    let (machine, name) = (&document.machine, |state: deltastar_core::StateId| {
        Prose::name(&*document.machine[state].name)
    });
    if builder.has_room_for(machine.rules.len() + 1) {
        let (rules, diagram) =
            (builder.rules("Grammar", formatter, grammar), builder.diagram("NFA", &document));
        builder.conceal(diagram.rules(|_, _| true));
        let extra = name(deltastar_core::StateId(machine.states.len() as u32 - 1));
        builder.say(match side {
            Side::Right => prose!("Each variable is a state, from which its words are accepted. A new state {} accepts.", extra),
            Side::Left => prose!("Each variable is a state, which its words lead to. So the start variable accepts, and a new state {} is the start.", extra),
        });
        for (place, (production, rule)) in
            grammar.productions.iter().zip(&machine.rules).enumerate()
        {
            builder.mark(rules.part(production), Tone::Lit);
            builder.reveal(diagram.rules(|own, _| own == place));
            builder.say(prose!(
                "{} is a move from {} to {} that reads {}.",
                formatter.rule(production),
                name(rule.from),
                name(rule.to),
                formatter.form(production.split_at(side).1)
            ));
        }
    }
    builder.conclude(prose!(
        "A derivation is now a path through the {}.",
        counted(machine.states.len(), "state")
    ));
    Ok(())
}

pub fn from_nfa(side: Side, source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (nfa, (grammar, variables)) = (&source.nfa, Grammar::of_nfa(&source.nfa, side));
    let form = if side == Side::Right { "right-linear grammar" } else { "left-linear grammar" };
    builder.produce("grammar", task.same_language(form).grammar(&grammar).as_str());
    if builder.has_room_for(grammar.productions.len() + 1) {
        let diagram = builder.diagram(source.title(), &source.document);
        let mut rules = builder.rules(
            "Grammar",
            formatter,
            &Grammar { start: grammar.start.clone(), productions: Vec::new() },
        );
        let renamed = nfa
            .ids()
            .filter(|&state| variables[state as usize].as_str() != nfa.states[state as usize].name);
        let names = Prose::join(
            renamed.map(|state| {
                math!(
                    "{}: {}",
                    formatter::state(nfa, state),
                    Prose::name(variables[state as usize].as_str())
                )
            }),
            &Prose::math(",  "),
        );
        if !names.is_empty() {
            builder.lines("Variables", [names]);
        }
        let meaning = if side == Side::Right { "are accepted from it" } else { "lead to it" };
        builder.say(prose!(
            "{}Each state gets a variable, which derives the words that {}.",
            &source.origin,
            meaning
        ));
        let (roots, ends) = if side == Side::Right {
            (nfa.starts(), nfa.accepting())
        } else {
            (nfa.accepting(), nfa.starts())
        };
        let mut productions = grammar.productions.iter();
        let mut explain = |builder: &mut LessonBuilder, lit: Vec<crate::PartId>, cause: Prose| {
            let Some(production) = productions.next() else { return };
            let written = builder.add_rule(&mut rules, formatter, production);
            builder.mark(lit.into_iter().chain(written), Tone::Lit);
            builder.say(prose!("{}: {}.", cause, formatter.rule(production)));
        };
        let [root_role, end_role] = if side == Side::Right {
            ["is a start", "accepts"]
        } else {
            ["accepts", "is the start"]
        };
        for &root in roots.iter().filter(|_| roots.len() > 1) {
            explain(
                builder,
                diagram.states([root]),
                prose!(
                    "{} {}, so the start variable leads to it",
                    formatter::state(nfa, root),
                    root_role
                ),
            );
        }
        for (from, letter, to) in nfa.all_moves() {
            let reading =
                if letter == EPSILON { prose!("nothing") } else { formatter.letter(nfa, letter) };
            let cause = prose!(
                "The move from {} to {} reads {}",
                formatter::state(nfa, from),
                formatter::state(nfa, to),
                reading
            );
            explain(builder, diagram.moves(nfa, letter, |a, b| (a, b) == (from, to)), cause);
        }
        for end in ends {
            explain(
                builder,
                diagram.states([end]),
                prose!(
                    "{} {}, so a derivation may end there",
                    formatter::state(nfa, end),
                    end_role
                ),
            );
        }
    }
    builder.conclude(prose!("The {} has {}.", form, counted(grammar.productions.len(), "rule")));
    Ok(())
}
