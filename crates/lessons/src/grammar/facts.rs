//! How a grammar was read, where it stands in the hierarchy, and its shortest words.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, set, variable};
use deltastar_core::grammar::{Form, Grammar, Item, Side, Words};
use deltastar_core::samples::Samples;
use deltastar_core::{Budget, SizeLimit, Verdict, prose};

use crate::Fact;
use crate::oracle::all_words;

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

pub fn samples(grammar: &Grammar, wanted: usize) -> Samples {
    let (mut samples, terminals, is_free) =
        (Samples::default(), grammar.terminals(), grammar.is_context_free());
    let (mut searched, mut is_complete) = (0, false);
    if let Some(mut words) =
        is_free.then(|| Words::new(grammar, SizeLimit::new(200_000)).ok()).flatten()
    {
        while samples.accepted.len() < wanted
            && let Some(list) = words.of_length(searched)
        {
            samples.accepted.extend(list);
            searched += 1;
        }
        is_complete = words.longest().is_some_and(|longest| longest < searched);
    } else if !is_free {
        (samples.accepted, searched) = grammar.generate(wanted, 3_000_000);
    }
    samples.accepted.truncate(wanted);
    let candidates = (0..64).flat_map(|length| all_words(&terminals, length)).take(if is_free {
        2000
    } else {
        40
    });
    let mut tried = 0;
    for word in candidates {
        tried = word.len();
        match grammar.decide(&word, Budget::steps(100_000)) {
            _ if samples.rejected.len() == wanted => break,
            Verdict::Reject => samples.rejected.push(word),
            Verdict::Undecided
                if samples.undecided.len() < wanted && !samples.accepted.contains(&word) =>
            {
                samples.undecided.push(word)
            }
            _ => {}
        }
    }
    samples.searched_length = match () {
        () if samples.rejected.is_empty() => Some(tried.saturating_sub(1)),
        () if samples.accepted.is_empty() && !is_complete => Some(searched.saturating_sub(1)),
        () => None,
    };
    samples
}
