//! How a grammar was read, and where it stands in the hierarchy.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, set, variable};
use deltastar_core::grammar::{Form, Grammar, Item, Production, Side};
use deltastar_core::prose;

use crate::fact::Fact;

/// The search for variables without rules goes through all rules for each, and stops at so many.
const MAX_VARIABLES_WITHOUT_RULES: usize = 50;

/// The forms that a context-free grammar is checked for, each with its title.
const FORMS: [(&str, Form); 4] = [
    ("Linear", Form::Linear),
    ("s-grammar", Form::Simple),
    ("Chomsky form", Form::Chomsky),
    ("Greibach form", Form::Greibach),
];

/// Lists the facts of a grammar. `has_words` tells whether its terminals were read between spaces.
pub fn facts(formatter: &MathFormatter, grammar: &Grammar, has_words: bool) -> Vec<Fact> {
    let variables = set(grammar.variables().iter().map(variable));
    let terminals = set(grammar.terminals().iter().map(|terminal| formatter.symbol(terminal)));
    let reading = if has_words { ", read as words between spaces" } else { "" };
    let mut facts = vec![
        Fact::new("Variables", prose!("{}, starting with {}", variables, variable(&grammar.start))),
        Fact::new("Terminals", prose!("{}{}", terminals, reading)),
        Fact::new("Type", chomsky_type(formatter, grammar)),
    ];

    if grammar.is_context_free() {
        for (title, form) in FORMS {
            let answer = match grammar.breach(form) {
                Some(rule) => prose!("no, because of {}", formatter.rule(rule)),
                None => "yes".into(),
            };
            facts.push(Fact::new(title, answer));
        }
    }

    let without_rules = variables_without_rules(grammar);
    if !without_rules.is_empty() {
        let text = prose!("{}. Put a capital in quotes if it is a terminal.", without_rules);
        facts.push(Fact::new("Without rules", text));
    }
    facts
}

/// Names the grammar's type, with a rule that keeps it from the next.
fn chomsky_type(formatter: &MathFormatter, grammar: &Grammar) -> Prose {
    let breach = |form| grammar.breach(form).map(|rule| formatter.rule(rule)).unwrap_or_default();
    match grammar.regular_side() {
        Some(Side::Right) => return prose!("3, regular: it is right-linear."),
        Some(Side::Left) => return prose!("3, regular: it is left-linear."),
        None => {}
    }
    if grammar.is_context_free() {
        let is_regular =
            |rule: &Production| rule.is_linear_at(Side::Right) || rule.is_linear_at(Side::Left);
        match grammar.productions.iter().find(|rule| !is_regular(rule)) {
            Some(rule) => {
                prose!("2, context-free. {} keeps it from being regular.", formatter.rule(rule))
            }
            None => prose!(
                "2, context-free. It mixes the left-linear {} with the right-linear {}.",
                breach(Form::Regular(Side::Right)),
                breach(Form::Regular(Side::Left))
            ),
        }
    } else if grammar.is_in(Form::Noncontracting) {
        let rule = breach(Form::ContextFree);
        prose!("1, context-sensitive. {} keeps it from being context-free.", rule)
    } else {
        let rule = breach(Form::Noncontracting);
        prose!("0, unrestricted. {} shortens a form, so it is not context-sensitive.", rule)
    }
}

/// Lists the variables that are on no left side.
fn variables_without_rules(grammar: &Grammar) -> Prose {
    let has_rule = |item: &Item| grammar.productions.iter().any(|rule| rule.left.contains(item));
    let variables = grammar.variables().into_iter().map(Item::Variable);
    let without_rules = variables.filter(|item| !has_rule(item)).take(MAX_VARIABLES_WITHOUT_RULES);
    Prose::list(without_rules.map(|item| variable(item.symbol())))
}
