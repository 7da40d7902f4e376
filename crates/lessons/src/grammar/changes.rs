//! The sentences that explain each change to a grammar.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, variable};
use deltastar_core::grammar::{Cause, Change, Item, Production};
use deltastar_core::{Symbol, math, prose};

/// Says what a change does, and why.
pub fn describe_change(formatter: &MathFormatter, change: &Change) -> Prose {
    let removed = list_rules(formatter, &change.removed);
    match &change.cause {
        Cause::NewStart => prose!(
            "The language has the empty word, and the start variable is on a right side. A new \
             start keeps that word apart: {}.",
            list_rules(formatter, &change.added)
        ),
        Cause::ManyNullable => prose!(
            "{} has so many nullable variables that its variants would multiply. Cut it into pairs \
             first.",
            removed
        ),
        Cause::Nullable { variable: head } => describe_variants(formatter, head, change),
        Cause::Units { variable: head, reached } if reached.is_empty() => {
            let rule = math!("{} → {}", variable(head), variable(head));
            prose!("{} changes nothing, so it goes.", rule)
        }
        Cause::Units { variable: head, reached } => prose!(
            "Unit rules lead from {} to {}, whose other rules it takes over.",
            variable(head),
            Prose::list(reached.iter().map(variable))
        ),
        Cause::Unproductive => {
            prose!("A rule with any other variable never ends in a word. Remove {}.", removed)
        }
        Cause::Unreachable => {
            prose!("No derivation from the start uses the other variables. Remove {}.", removed)
        }
        Cause::Terminal { variable: name, terminal } => prose!(
            "Inside longer rules, {} stands for {}.",
            variable(name),
            formatter.symbol(terminal)
        ),
        Cause::Long => prose!("Cut {} into pairs.", removed),
        Cause::Substitution { outer, inner } => prose!(
            "In the rules of {}, put each right side of {} in its place.",
            variable(outer),
            variable(inner)
        ),
        Cause::LeftRecursion { variable: head, rest } => prose!(
            "{} starts with one of its other right sides, and then repeats what followed it. {} \
             derives those repeats.",
            variable(head),
            variable(rest)
        ),
        Cause::CommonPrefix { prefix, rest } => prose!(
            "{} begin with {}. Read that once, and leave the choice to {}.",
            list_right_sides(formatter, &change.removed),
            formatter.form(prefix),
            variable(rest)
        ),
        Cause::LeftCorner { variable: head } => prose!(
            "{} now starts with a terminal rule of a variable at its left edge. New variables \
             derive the rest, from there up.",
            variable(head)
        ),
    }
}

/// Says what a variable gains and loses when nullable variables are left out of its rules.
fn describe_variants(formatter: &MathFormatter, head: &Symbol, change: &Change) -> Prose {
    let Change { removed, added, .. } = change;
    let mut sentence = if added.is_empty() {
        prose!("{} needs no new rule.", variable(head))
    } else {
        let gained = list_right_sides(formatter, added);
        prose!("Leaving out nullable variables gives {} also {}.", variable(head), gained)
    };
    if !removed.is_empty() {
        sentence.push(prose!(" {} goes.", list_rules(formatter, removed)));
    } else if added.iter().any(|rule| rule.right.is_empty()) {
        sentence.push(prose!(" Only the start may have {}.", formatter.empty()));
    }
    sentence
}

/// Says how a variable with `old_rules` comes by a right side that the student left out, as ε-rules
/// or unit rules are removed.
pub fn hint_for_right_side(
    formatter: &MathFormatter,
    cause: &Cause,
    old_rules: &[&Production],
    missing: &[Item],
) -> Prose {
    match old_rules.iter().find(|rule| is_subsequence(missing, &rule.right)) {
        Some(rule) if rule.right == missing => prose!("{} stays as it is.", formatter.rule(rule)),
        Some(rule) if matches!(cause, Cause::Nullable { .. }) => {
            prose!("Leave nullable variables out of {} in every way.", formatter.rule(rule))
        }
        _ => prose!("It gets the rules of every variable that unit rules lead to."),
    }
}

fn is_subsequence(part: &[Item], whole: &[Item]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|wanted| rest.any(|item| item == wanted))
}

fn list_rules(formatter: &MathFormatter, rules: &[Production]) -> Prose {
    Prose::list(rules.iter().map(|rule| formatter.rule(rule)))
}

fn list_right_sides(formatter: &MathFormatter, rules: &[Production]) -> Prose {
    Prose::list(rules.iter().map(|rule| formatter.form(&rule.right)))
}
