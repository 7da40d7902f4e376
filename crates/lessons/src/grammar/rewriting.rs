//! The lessons that rewrite a grammar: simplification, substitution, left recursion, left factoring and the normal forms.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{counted, variable};
use deltastar_core::grammar::{Form, Grammar, Item, Production, Rewriter};
use deltastar_core::{Symbol, math, prose};
use deltastar_formats::Setting;
use deltastar_formats::cited;

use super::narrator::{Narrator, Property};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::FreeGrammar;
use crate::task::Task;

/// The form that a grammar is rewritten to.
#[derive(Clone, Copy)]
pub enum Goal {
    NoEpsilonRules,
    NoUnitRules,
    NoUselessSymbols,
    Simplified,
    Substituted,
    NoLeftRecursion,
    LeftFactored,
    Chomsky,
    Greibach,
}

pub fn teach(goal: Goal, input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, origin) = (input.grammar, input.origin);
    if grammar.productions.len() <= 30 {
        builder.rules("Before", &task.formatter, &grammar);
    }
    let narrator = &mut Narrator::new(task, builder, &grammar, "Now");
    if !origin.is_empty() {
        narrator.begin(origin.into());
    }
    let (form, outcome) = match goal {
        Goal::NoEpsilonRules => (
            epsilon_rules(narrator).map(|()| "without ε-rules")?,
            "Only the start variable may still derive the empty word.",
        ),
        Goal::NoUnitRules => (
            unit_rules(narrator).map(|()| "without unit rules")?,
            "No right side is a single variable.",
        ),
        Goal::NoUselessSymbols => (
            useless_symbols(narrator).map(|()| "without useless symbols")?,
            "Every variable takes part in deriving some word.",
        ),
        Goal::Simplified => (
            simplify(narrator).map(|()| "simplified")?,
            "There are no ε-rules but the start’s, no unit rules and no useless symbols.",
        ),
        Goal::Substituted => (
            substitute(task, narrator, &grammar).map(|()| "substituted")?,
            "The language is the same.",
        ),
        Goal::NoLeftRecursion => (
            left_recursion(narrator).map(|()| "without left recursion")?,
            "No variable derives anything that starts with itself.",
        ),
        Goal::LeftFactored => (
            left_factor(narrator).map(|()| "left-factored")?,
            "No two right sides of a variable begin with the same symbol.",
        ),
        Goal::Chomsky => (
            chomsky(narrator).map(|()| "Chomsky normal form")?,
            "This is Chomsky normal form: every right side is one terminal or two variables.",
        ),
        Goal::Greibach => (
            greibach(narrator).map(|()| "Greibach normal form")?,
            "This is Greibach normal form: every right side is a terminal and then variables.",
        ),
    };
    narrator.tidy();
    let result = narrator.rewriter.grammar();
    let outcome = if result.productions.is_empty() {
        "No rule is left: the language is empty."
    } else {
        outcome
    };
    builder.produce("grammar", task.same_language(form).grammar(&result).as_str());
    builder.conclude(prose!(
        "{} The grammar has {}.",
        outcome,
        counted(result.productions.len(), "rule")
    ));
    Ok(())
}

fn epsilon_rules(narrator: &mut Narrator) -> Result {
    let empty = narrator.formatter.empty();
    narrator.begin(prose!(
        "Remove {}-rules. First find the nullable variables: those that derive {}.",
        &empty,
        &empty
    ));
    if !narrator.find(Property::Nullable).is_empty() {
        narrator.run(Rewriter::protect_empty_word)?;
        narrator.run(Rewriter::remove_epsilon_rules)?;
    }
    Ok(())
}

fn unit_rules(narrator: &mut Narrator) -> Result {
    let grammar = narrator.rewriter.grammar();
    let units = Vec::from_iter(grammar.productions.iter().filter(|rule| rule.is_unit()));
    if units.is_empty() {
        narrator.begin(prose!("There is no unit rule, of the form {}.", math!("A → B")));
        return Ok(());
    }
    narrator.begin(prose!("Remove the unit rules, of the form {}.", math!("A → B")));
    let edges = Vec::from_iter(units.iter().map(|rule| (rule.head(), rule.right[0].symbol())));
    let graph = narrator.builder.graph("Unit rules", &edges);
    narrator.put_aside(graph.panel);
    narrator.light(units.iter().copied());
    narrator
        .builder
        .say("Draw an arrow for each. A variable can become any that its arrows lead to, in one step or more.");
    narrator.run(Rewriter::remove_unit_rules).map(drop)
}

fn useless_symbols(narrator: &mut Narrator) -> Result {
    narrator.begin(
        "Remove useless symbols. First find the productive variables: those that derive some word."
            .into(),
    );
    narrator.find(Property::Productive);
    if !narrator.run(Rewriter::remove_unproductive)? {
        narrator.builder.say("Every rule uses only those, so all stay.");
    }
    narrator.begin(
        "Only then find the reachable variables, since removing rules can cut some off.".into(),
    );
    narrator.find(Property::Reachable);
    if !narrator.run(Rewriter::remove_unreachable)? {
        narrator.builder.say("No other variable has a rule, so all stay.");
    }
    Ok(())
}

fn simplify(narrator: &mut Narrator) -> Result {
    [epsilon_rules, unit_rules, useless_symbols].into_iter().try_for_each(|phase| phase(narrator))
}

/// Only the phases of simplification that change something.
fn prepare(narrator: &mut Narrator) -> Result {
    let grammar = narrator.rewriter.grammar();
    let is_start_inside = grammar
        .productions
        .iter()
        .any(|rule| rule.right.contains(&Item::Variable(grammar.start.clone())));
    if grammar
        .productions
        .iter()
        .any(|rule| rule.right.is_empty() && (is_start_inside || *rule.head() != grammar.start))
    {
        epsilon_rules(narrator)?;
    }
    if narrator.rewriter.grammar().productions.iter().any(Production::is_unit) {
        unit_rules(narrator)?;
    }
    let grammar = narrator.rewriter.grammar();
    if grammar.productive().len().min(grammar.reachable().len()) < grammar.variables().len() {
        useless_symbols(narrator)?;
    }
    Ok(())
}

fn substitute(task: &Task, narrator: &mut Narrator, grammar: &Grammar) -> Result {
    let is_in = |own: &Symbol, rule: &Production| {
        rule.head() != own && rule.right.contains(&Item::Variable(own.clone()))
    };
    let candidates = Vec::from_iter(
        grammar
            .variables()
            .into_iter()
            .filter(|own| grammar.productions.iter().any(|rule| is_in(own, rule))),
    );
    let wanted = task.settings.variable.clone();
    let chosen = match candidates
        .iter()
        .find(|own| own.as_str() == wanted)
        .or(candidates.last().filter(|_| wanted.is_empty()))
    {
        Some(chosen) => chosen.clone(),
        None if wanted.is_empty() => {
            return Err(LessonError::NotApplicable(
                "No variable stands in the rules of another, so there is nothing to substitute.",
            ));
        }
        None => {
            return Err(LessonError::BadInput(format!(
                "{} is not a variable in the rules of another.",
                cited(&wanted)
            )));
        }
    };
    narrator.light(grammar.productions.iter().filter(|rule| *rule.head() == chosen));
    for own in candidates.iter().filter(|_| candidates.len() > 1).take(12) {
        narrator.builder.offer(
            prose!("Substitute {}", variable(own)),
            Setting::Variable,
            own.to_string(),
            None,
        );
    }
    narrator.begin(prose!(
        "Wherever {} stands in another variable’s rule, one of its own rules must follow. So do that step in advance.",
        variable(&chosen)
    ));
    narrator.run(|rewriter| rewriter.substitute(&chosen))?;
    narrator.run(Rewriter::remove_unreachable).map(drop)
}

fn left_recursion(narrator: &mut Narrator) -> Result {
    let (recursive, mut trial) =
        (narrator.rewriter.grammar().left_recursive(), narrator.rewriter.clone());
    if recursive.is_empty() {
        narrator.begin("The grammar has no left recursion.".into());
        return Ok(());
    }
    let names = Prose::list(recursive.iter().map(variable));
    narrator.begin(prose!(
        "{} can derive something that starts with the same variable, which sends a top-down parser round in a circle.",
        names
    ));
    if trial.remove_left_recursion(true).is_err() || !trial.grammar().left_recursive().is_empty() {
        narrator.begin(prose!(
            "Here {}-rules or cycles hide some of that, so simplify the grammar first.",
            narrator.formatter.empty()
        ));
        prepare(narrator)?;
    }
    narrator.run(|rewriter| rewriter.remove_left_recursion(true)).map(drop)
}

fn left_factor(narrator: &mut Narrator) -> Result {
    narrator.begin(
        "Where right sides of one variable begin alike, a parser cannot choose by the next symbol. Put the choice off."
            .into(),
    );
    narrator.run(Rewriter::left_factor).map(drop)
}

pub fn chomsky(narrator: &mut Narrator) -> Result {
    prepare(narrator)?;
    if !narrator.rewriter.grammar().is_in(Form::Chomsky) {
        narrator.begin("Every right side is to be one terminal or two variables. Take the terminals out of longer rules, then cut long rules into pairs.".into());
    }
    narrator.run(|rewriter| rewriter.isolate_terminals(0))?;
    narrator.run(Rewriter::shorten_rules).map(drop)
}

fn greibach(narrator: &mut Narrator) -> Result {
    prepare(narrator)?;
    if narrator.rewriter.prefers_left_corners() {
        narrator.begin("Substituting as the textbook does would multiply the rules. Building each variable from its left edge keeps them few.".into());
        narrator.run(Rewriter::build_from_left_corners)?;
    } else if !narrator.rewriter.grammar().left_recursive().is_empty() {
        narrator.begin(
            "Every rule is to start with a terminal. First remove left recursion, taking the variables in order."
                .into(),
        );
        narrator.run(|rewriter| rewriter.remove_left_recursion(false))?;
    }
    narrator.run(Rewriter::remove_unreachable)?;
    narrator.begin("Substitute for the variable at the start of each rule, beginning with those whose own rules start with terminals.".into());
    narrator.run(Rewriter::lead_with_terminals)?;
    narrator.run(Rewriter::remove_unreachable)?;
    narrator.run(|rewriter| rewriter.isolate_terminals(1)).map(drop)
}
