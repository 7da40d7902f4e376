//! The lessons that rewrite a grammar: simplification, substitution, left recursion, left factoring
//! and the normal forms.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{counted, variable};
use deltastar_core::grammar::{Form, Grammar, Isolate, Production, Repeats, Rewriter};
use deltastar_core::{Symbol, math, prose};
use deltastar_formats::{Setting, cited};

use super::narrator::{Narrator, Property};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::FreeGrammar;
use crate::task::Task;

/// A grammar with up to so many rules stays beside the one that changes, for comparison.
const MAX_RULES_BEFORE: usize = 30;

/// So many variables get a button that substitutes them.
const MAX_OFFERED_VARIABLES: usize = 12;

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

impl Goal {
    /// Returns what the result's title calls it.
    fn name(self) -> &'static str {
        match self {
            Self::NoEpsilonRules => "without ε-rules",
            Self::NoUnitRules => "without unit rules",
            Self::NoUselessSymbols => "without useless symbols",
            Self::Simplified => "simplified",
            Self::Substituted => "substituted",
            Self::NoLeftRecursion => "without left recursion",
            Self::LeftFactored => "left-factored",
            Self::Chomsky => "Chomsky normal form",
            Self::Greibach => "Greibach normal form",
        }
    }

    /// Returns a sentence on what holds for the result.
    fn outcome(self) -> &'static str {
        match self {
            Self::NoEpsilonRules => "Only the start variable may still derive the empty word.",
            Self::NoUnitRules => "No right side is a single variable.",
            Self::NoUselessSymbols => "Every variable takes part in deriving some word.",
            Self::Simplified => {
                "There are no ε-rules but the start’s, no unit rules and no useless symbols."
            }
            Self::Substituted => "The language is the same.",
            Self::NoLeftRecursion => "No variable derives anything that starts with itself.",
            Self::LeftFactored => "No two right sides of a variable begin with the same symbol.",
            Self::Chomsky => {
                "This is Chomsky normal form: every right side is one terminal or two variables."
            }
            Self::Greibach => {
                "This is Greibach normal form: every right side is a terminal and then variables."
            }
        }
    }
}

pub fn teach(goal: Goal, input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let FreeGrammar { grammar, origin } = input;
    if grammar.productions.len() <= MAX_RULES_BEFORE {
        builder.rules("Before", &task.formatter, &grammar);
    }
    let narrator = &mut Narrator::new(task, builder, &grammar, "Now");
    if !origin.is_empty() {
        narrator.begin(origin);
    }
    match goal {
        Goal::NoEpsilonRules => remove_epsilon_rules(narrator)?,
        Goal::NoUnitRules => remove_unit_rules(narrator)?,
        Goal::NoUselessSymbols => remove_useless_symbols(narrator)?,
        Goal::Simplified => simplify(narrator)?,
        Goal::Substituted => substitute(&grammar, &task.settings.variable, narrator)?,
        Goal::NoLeftRecursion => remove_left_recursion(narrator)?,
        Goal::LeftFactored => left_factor(narrator)?,
        Goal::Chomsky => make_chomsky(narrator)?,
        Goal::Greibach => make_greibach(narrator)?,
    }
    narrator.wipe_struck();

    let result = narrator.rewriter.grammar();
    builder.produce("grammar", task.same_language(goal.name()).grammar(&result).as_str());
    let count = result.productions.len();
    let outcome =
        if count == 0 { "No rule is left: the language is empty." } else { goal.outcome() };
    builder.conclude(prose!("{} The grammar has {}.", outcome, counted(count, "rule")));
    Ok(())
}

fn remove_epsilon_rules(narrator: &mut Narrator) -> Result {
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

fn remove_unit_rules(narrator: &mut Narrator) -> Result {
    let grammar = narrator.rewriter.grammar();
    let units: Vec<_> = grammar.productions.iter().filter(|rule| rule.is_unit()).collect();
    if units.is_empty() {
        narrator.begin(prose!("There is no unit rule, of the form {}.", math!("A → B")));
        return Ok(());
    }
    narrator.begin(prose!("Remove the unit rules, of the form {}.", math!("A → B")));
    let edges: Vec<_> = units.iter().map(|rule| (rule.head(), rule.right[0].symbol())).collect();
    let graph = narrator.builder.graph("Unit rules", &edges);
    narrator.keep_for_phase(graph.panel);
    narrator.light(units);
    narrator.builder.say(
        "Draw an arrow for each. A variable can become any that its arrows lead to, in one step or \
         more.",
    );
    narrator.run(Rewriter::remove_unit_rules)?;
    Ok(())
}

fn remove_useless_symbols(narrator: &mut Narrator) -> Result {
    narrator.begin(
        "Remove useless symbols. First find the productive variables: those that derive some word.",
    );
    narrator.find(Property::Productive);
    if !narrator.run(Rewriter::remove_unproductive)? {
        narrator.builder.say("Every rule uses only those, so all stay.");
    }
    narrator
        .begin("Only then find the reachable variables, since removing rules can cut some off.");
    narrator.find(Property::Reachable);
    if !narrator.run(Rewriter::remove_unreachable)? {
        narrator.builder.say("No other variable has a rule, so all stay.");
    }
    Ok(())
}

fn simplify(narrator: &mut Narrator) -> Result {
    remove_epsilon_rules(narrator)?;
    remove_unit_rules(narrator)?;
    remove_useless_symbols(narrator)
}

/// Runs only those phases of simplification that would change something.
fn simplify_where_needed(narrator: &mut Narrator) -> Result {
    if narrator.rewriter.grammar().has_removable_epsilon_rule() {
        remove_epsilon_rules(narrator)?;
    }
    if narrator.rewriter.grammar().productions.iter().any(Production::is_unit) {
        remove_unit_rules(narrator)?;
    }
    if narrator.rewriter.grammar().has_useless_variable() {
        remove_useless_symbols(narrator)?;
    }
    Ok(())
}

/// Substitutes for the variable named `wanted`, or for the last that can be if that is empty.
fn substitute(grammar: &Grammar, wanted: &str, narrator: &mut Narrator) -> Result {
    let uses = grammar.uses();
    let mut candidates = grammar.variables();
    candidates.retain(|name| uses.iter().any(|&(user, used)| used == name && user != name));
    let chosen = choose_variable(&candidates, wanted)?;

    narrator.light(grammar.productions.iter().filter(|rule| rule.head() == chosen));
    if candidates.len() > 1 {
        for name in candidates.iter().take(MAX_OFFERED_VARIABLES) {
            let label = prose!("Substitute {}", variable(name));
            narrator.builder.offer(label, Setting::Variable, name.to_string(), None);
        }
    }
    narrator.begin(prose!(
        "Wherever {} stands in another variable’s rule, one of its own rules must follow. So do \
         that step in advance.",
        variable(chosen)
    ));
    narrator.run(|rewriter| rewriter.substitute(chosen))?;
    narrator.run(Rewriter::remove_unreachable)?;
    Ok(())
}

fn choose_variable<'a>(candidates: &'a [Symbol], wanted: &str) -> Result<&'a Symbol> {
    if wanted.is_empty() {
        return candidates.last().ok_or(LessonError::NotApplicable(
            "No variable stands in the rules of another, so there is nothing to substitute.",
        ));
    }
    candidates.iter().find(|name| name.as_str() == wanted).ok_or_else(|| {
        LessonError::BadInput(format!(
            "{} is not a variable in the rules of another.",
            cited(wanted)
        ))
    })
}

fn remove_left_recursion(narrator: &mut Narrator) -> Result {
    let recursive = narrator.rewriter.grammar().left_recursive();
    if recursive.is_empty() {
        narrator.begin("The grammar has no left recursion.");
        return Ok(());
    }
    narrator.begin(prose!(
        "{} can derive something that starts with the same variable, which sends a top-down parser \
         round in a circle.",
        Prose::list(recursive.iter().map(variable))
    ));

    // A grammar is simplified first only if the method fails on it as it stands.
    let mut trial = narrator.rewriter.clone();
    let works = trial.remove_left_recursion(Repeats::WithEpsilonRule).is_ok()
        && trial.grammar().left_recursive().is_empty();
    if !works {
        narrator.begin(prose!(
            "Here {}-rules or cycles hide some of that, so simplify the grammar first.",
            narrator.formatter.empty()
        ));
        simplify_where_needed(narrator)?;
    }
    narrator.run(|rewriter| rewriter.remove_left_recursion(Repeats::WithEpsilonRule))?;
    Ok(())
}

fn left_factor(narrator: &mut Narrator) -> Result {
    narrator.begin(
        "Where right sides of one variable begin alike, a parser cannot choose by the next symbol. \
         Put the choice off.",
    );
    narrator.run(Rewriter::left_factor)?;
    Ok(())
}

fn make_chomsky(narrator: &mut Narrator) -> Result {
    simplify_where_needed(narrator)?;
    if !narrator.rewriter.grammar().is_in(Form::Chomsky) {
        narrator.begin(
            "Every right side is to be one terminal or two variables. Take the terminals out of \
             longer rules, then cut long rules into pairs.",
        );
    }
    narrator.run(|rewriter| rewriter.isolate_terminals(Isolate::All))?;
    narrator.run(Rewriter::shorten_rules)?;
    Ok(())
}

fn make_greibach(narrator: &mut Narrator) -> Result {
    simplify_where_needed(narrator)?;
    if narrator.rewriter.prefers_left_corners() {
        narrator.begin(
            "Substituting as the textbook does would multiply the rules. Building each variable \
             from its left edge keeps them few.",
        );
        narrator.run(Rewriter::build_from_left_corners)?;
    } else if !narrator.rewriter.grammar().left_recursive().is_empty() {
        narrator.begin(
            "Every rule is to start with a terminal. First remove left recursion, taking the \
             variables in order.",
        );
        narrator.run(|rewriter| rewriter.remove_left_recursion(Repeats::WithoutEpsilonRule))?;
    }
    narrator.run(Rewriter::remove_unreachable)?;
    narrator.begin(
        "Substitute for the variable at the start of each rule, beginning with those whose own \
         rules start with terminals.",
    );
    narrator.run(Rewriter::lead_with_terminals)?;
    narrator.run(Rewriter::remove_unreachable)?;
    narrator.run(|rewriter| rewriter.isolate_terminals(Isolate::AllButFirst))?;
    Ok(())
}
