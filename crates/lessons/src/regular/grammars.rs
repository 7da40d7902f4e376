//! Regular grammars to and from automata, rule by rule.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted};
use deltastar_core::grammar::{Grammar, Side};
use deltastar_core::regular::Nfa;
use deltastar_core::{StateId, Symbol, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, MachineDocument};

use super::results::produce_nfa;
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::{Automaton, Input};
use crate::lesson::PartId;
use crate::task::Task;

/// Hands over an automaton that needs no converting.
pub fn keep_nfa(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    produce_nfa(builder, &source.document, &task.heading);
    builder.conclude("It is an NFA already.");
    Ok(())
}

pub fn to_nfa(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = input.grammar()?;
    let (Some(side), Some(machine)) = (grammar.regular_side(), grammar.to_nfa()) else {
        return Err(input.wrong_kind("a regular grammar"));
    };
    let document = Heading::default().document(machine);
    produce_nfa(builder, &document, &task.same_language("NFA"));
    if builder.has_room_for(document.machine.rules.len() + 1) {
        narrate_moves(grammar, side, &document, &task.formatter, builder);
    }
    let size = counted(document.machine.states.len(), "state");
    builder.conclude(prose!("A derivation is now a path through the {}.", size));
    Ok(())
}

fn narrate_moves(
    grammar: &Grammar,
    side: Side,
    document: &MachineDocument,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let machine = &document.machine;
    let name = |state: StateId| Prose::name(machine[state].name.as_str());
    let rules = builder.rules("Grammar", formatter, grammar);
    let diagram = builder.diagram("NFA", document);
    builder.conceal(diagram.all_rules());
    let new_state = name(StateId::from_index(machine.states.len() - 1));
    builder.say(match side {
        Side::Right => prose!(
            "Each variable is a state, from which its words are accepted. A new state {} accepts.",
            new_state
        ),
        Side::Left => prose!(
            "Each variable is a state, which its words lead to. So the start variable accepts, and \
             a new state {} is the start.",
            new_state
        ),
    });
    for (index, (production, rule)) in grammar.productions.iter().zip(&machine.rules).enumerate() {
        let (_, terminals) = production.split_at(side);
        builder.mark(rules.part(production), Tone::Lit);
        builder.reveal(diagram.rules(|drawn, _| drawn == index));
        builder.say(prose!(
            "{} is a move from {} to {} that reads {}.",
            formatter.rule(production),
            name(rule.from),
            name(rule.to),
            formatter.form(terminals)
        ));
    }
}

pub fn from_nfa(side: Side, source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (grammar, variables) = Grammar::of_nfa(&source.nfa, side);
    let (form, meaning) = match side {
        Side::Right => ("right-linear grammar", "are accepted from it"),
        Side::Left => ("left-linear grammar", "lead to it"),
    };
    builder.produce("grammar", task.same_language(form).grammar(&grammar).as_str());

    if builder.has_room_for(grammar.productions.len() + 1) {
        let diagram = builder.diagram(source.title(), &source.document);
        let no_rules = Grammar { start: grammar.start.clone(), productions: Vec::new() };
        let mut rules = builder.rules("Grammar", formatter, &no_rules);
        list_renamed_states(&source.nfa, &variables, builder);
        builder.say(prose!(
            "{}Each state gets a variable, which derives the words that {}.",
            &source.origin,
            meaning
        ));
        let causes = causes(&source.nfa, side, &diagram, formatter);
        for (production, cause) in grammar.productions.iter().zip(causes) {
            let written = builder.add_rule(&mut rules, formatter, production);
            builder.mark(cause.parts, Tone::Lit);
            builder.mark(written, Tone::Lit);
            builder.say(prose!("{}: {}.", cause.clause, formatter.rule(production)));
        }
    }
    builder.conclude(prose!("The {} has {}.", form, counted(grammar.productions.len(), "rule")));
    Ok(())
}

/// Lists the states whose variables have other names, if there are any.
fn list_renamed_states(nfa: &Nfa, variables: &[Symbol], builder: &mut LessonBuilder) {
    let mut pairs = Vec::new();
    for (state, variable) in nfa.state_ids().zip(variables) {
        if variable.as_str() != nfa[state].name {
            pairs.push(math!(
                "{}: {}",
                formatter::state(nfa, state),
                formatter::variable(variable)
            ));
        }
    }
    if !pairs.is_empty() {
        builder.lines("Variables", [Prose::join(pairs, &Prose::math(",  "))]);
    }
}

/// What in the automaton gives a production.
struct Cause {
    parts: Vec<PartId>,
    clause: Prose,
}

/// Returns the cause of each production of [`Grammar::of_nfa`], in its order.
fn causes(nfa: &Nfa, side: Side, diagram: &Diagram, formatter: &MathFormatter) -> Vec<Cause> {
    let name = |state: StateId| formatter::state(nfa, state);
    let (root_role, end_role) = match side {
        Side::Right => ("is a start", "accepts"),
        Side::Left => ("accepts", "is the start"),
    };
    let mut causes = Vec::new();
    let roots = side.roots(nfa);
    if roots.len() > 1 {
        for root in roots {
            let clause = prose!("{} {}, so the start variable leads to it", name(root), root_role);
            causes.push(Cause { parts: diagram.states([root]), clause });
        }
    }
    for transition in nfa.transitions() {
        let reading = match nfa.symbol(transition.letter) {
            Some(symbol) => formatter.symbol(symbol),
            None => prose!("nothing"),
        };
        let from = name(transition.from);
        let clause = prose!("The move from {} to {} reads {}", from, name(transition.to), reading);
        causes.push(Cause { parts: diagram.transition(nfa, transition), clause });
    }
    for end in side.ends(nfa) {
        let clause = prose!("{} {}, so a derivation may end there", name(end), end_role);
        causes.push(Cause { parts: diagram.states([end]), clause });
    }
    causes
}
