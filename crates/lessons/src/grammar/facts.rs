//! How a grammar was read, and where it stands in the hierarchy.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, set, variable};
use deltastar_core::grammar::{Form, Grammar, Item, Side};
use deltastar_core::prose;

use crate::fact::Fact;

pub fn facts(formatter: &MathFormatter, grammar: &Grammar, has_words: bool) -> Vec<Fact> {
    let (variables, breach) = (grammar.variables(), |form| {
        grammar.breach(form).map(|rule| formatter.rule(rule)).unwrap_or_default()
    });
    let class = match (grammar.chomsky_type(), grammar.regular_side()) {
        (_, Some(side)) => prose!(
            "3, regular: it is {}-linear.",
            if side == Side::Right { "right" } else { "left" }
        ),
        (2, _) => match grammar
            .productions
            .iter()
            .find(|rule| !rule.is_linear_at(Side::Right) && !rule.is_linear_at(Side::Left))
        {
            Some(rule) => {
                prose!("2, context-free. {} keeps it from being regular.", formatter.rule(rule))
            }
            None => prose!(
                "2, context-free. It mixes the left-linear {} with the right-linear {}.",
                breach(Form::Regular(Side::Right)),
                breach(Form::Regular(Side::Left))
            ),
        },
        (1, _) => prose!(
            "1, context-sensitive. {} keeps it from being context-free.",
            breach(Form::ContextFree)
        ),
        _ => {
            prose!(
                "0, unrestricted. {} shortens a form, so it is not context-sensitive.",
                breach(Form::Noncontracting)
            )
        }
    };
    let mut facts = vec![
        Fact::new(
            "Variables",
            prose!(
                "{}, starting with {}",
                set(variables.iter().map(variable)),
                variable(&grammar.start)
            ),
        ),
        Fact::new(
            "Terminals",
            prose!(
                "{}{}",
                set(grammar.terminals().iter().map(|own| formatter.symbol(own))),
                if has_words { ", read as words between spaces" } else { "" }
            ),
        ),
        Fact::new("Type", class),
    ];
    if grammar.is_context_free() {
        let forms = [
            ("Linear", Form::Linear),
            ("s-grammar", Form::Simple),
            ("Chomsky form", Form::Chomsky),
            ("Greibach form", Form::Greibach),
        ];
        facts.extend(forms.map(|(name, form)| {
            Fact::new(
                name,
                if grammar.is_in(form) {
                    "yes".into()
                } else {
                    prose!("no, because of {}", breach(form))
                },
            )
        }));
    }
    let bare = variables.iter().filter(|&own| {
        grammar.productions.iter().all(|rule| !rule.left.contains(&Item::Variable(own.clone())))
    });
    let bare = Prose::list(bare.take(50).map(variable));
    facts.extend((!bare.is_empty()).then(|| {
        Fact::new("Without rules", prose!("{}. Put a capital in quotes if it is a terminal.", bare))
    }));
    facts
}
