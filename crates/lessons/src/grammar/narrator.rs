//! Shows a grammar being rewritten: what goes is struck out, what comes is lit, and a sentence says why.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, variable};
use deltastar_core::grammar::{Cause, Change, Finding, Grammar, Item, Production, Rewriter};
use deltastar_core::{LimitExceeded, Symbol, math, prose};
use deltastar_diagram::Tone;

use super::answers::{judge_rights, judge_variables};
use crate::PartId;
use crate::builder::{LessonBuilder, PanelId, Rules};
use crate::error::Result;
use crate::task::Task;

/// The symbols of a grammar that is still worth showing.
const LARGEST: usize = 3000;

pub struct Narrator<'a, 'b> {
    pub formatter: &'a MathFormatter,
    pub builder: &'b mut LessonBuilder,
    pub rewriter: Rewriter<'a>,
    rules: Rules,
    /// Struck out in the last step, and still on the board.
    struck: Vec<PartId>,
    /// What the phase has put beside the grammar.
    aside: Vec<Option<PanelId>>,
}

#[derive(Clone, Copy)]
pub enum Property {
    Nullable,
    Productive,
    Reachable,
}

impl<'a, 'b> Narrator<'a, 'b> {
    pub fn new(
        task: &'a Task,
        builder: &'b mut LessonBuilder,
        grammar: &Grammar,
        title: &str,
    ) -> Self {
        let (formatter, mut rewriter) = (&task.formatter, Rewriter::new(grammar, task.size_limit));
        rewriter.log = builder
            .has_room_for(if rewriter.size() <= LARGEST { 1 } else { usize::MAX })
            .then(Vec::new);
        let rules = builder.rules(title, formatter, &rewriter.grammar());
        Self { formatter, builder, rewriter, rules, struck: Vec::new(), aside: Vec::new() }
    }

    pub fn is_watched(&self) -> bool {
        self.rewriter.log.is_some()
    }

    /// Clears what the last step left behind.
    pub fn tidy(&mut self) {
        self.struck.drain(..).for_each(|part| self.builder.wipe(part));
    }

    pub fn begin(&mut self, sentence: Prose) {
        self.tidy();
        self.aside.drain(..).for_each(|builder| self.builder.hide(builder));
        self.builder.say(sentence);
    }

    pub fn put_aside(&mut self, builder: Option<PanelId>) {
        self.aside.push(builder);
    }

    pub fn light<'c>(&mut self, rules: impl IntoIterator<Item = &'c Production>) {
        rules.into_iter().for_each(|rule| self.builder.mark(self.rules.part(rule), Tone::Lit));
    }

    /// Finds the variables with a property one by one.
    pub fn find(&mut self, property: Property) -> Finding {
        let (grammar, formatter) = (self.rewriter.grammar(), self.formatter);
        let (found, name, reason) = match property {
            Property::Nullable => {
                (grammar.nullable(), "Nullable", "everything on its right side is")
            }
            Property::Productive => {
                (grammar.productive(), "Productive", "every variable on its right side is")
            }
            Property::Reachable => (grammar.reachable(), "Reachable", "its left side is"),
        };
        if !self.is_watched() {
            return found;
        }
        self.tidy();
        let (adjective, lines) =
            (name.to_lowercase(), self.builder.lines(name, [Prose::math("∅")]));
        self.aside.push(Some(lines));
        self.builder.ask(
            prose!("Which variables are {}?", &*adjective),
            "like {S, A}, or {} for none",
            |answer| {
                let explain = |own: &Symbol, is_missing: bool| match found
                    .get(own)
                    .and_then(|own| grammar.productions.get(own.1))
                {
                    Some(rule) => prose!("One is missing. Look at {}.", formatter.rule(rule)),
                    None if is_missing => prose!("The start variable is always reachable."),
                    None if matches!(property, Property::Reachable) => {
                        prose!("{} is in no rule of a reachable variable.", variable(own))
                    }
                    None => prose!(
                        "{} is not {}: it has no rule where {}.",
                        variable(own),
                        &*adjective,
                        reason
                    ),
                };
                judge_variables(
                    answer,
                    &grammar.variables(),
                    &|own| found.contains_key(own),
                    &explain,
                )
            },
        );
        if found.is_empty() {
            self.builder.say(prose!("No variable is {}.", &*adjective));
        }
        let entries = Vec::from_iter(found.iter());
        for round in entries.chunk_by(|a, b| a.1.0 == b.1.0) {
            let (so_far, rules) = (
                entries.iter().filter(|own| own.1.0 <= round[0].1.0),
                Vec::from_iter(round.iter().filter_map(|own| grammar.productions.get(own.1.1))),
            );
            self.builder.write(lines, 0, 0, formatter::set(so_far.map(|own| variable(own.0))));
            self.light(rules.iter().copied());
            let (names, verb) = (
                Prose::list(round.iter().map(|own| variable(own.0))),
                formatter::agreeing(round.len(), "is", "are"),
            );
            let grounds = Prose::list(
                indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter(&rules)
                    .into_iter()
                    .map(|rule| formatter.rule(rule)),
            );
            self.builder.say(match (property, round[0].1.0) {
                (_, 0) => prose!("The start variable {} is reachable.", names),
                (Property::Nullable | Property::Productive, 1) => {
                    prose!("{} {} {} at once, by {}.", names, verb, &*adjective, grounds)
                }
                _ => prose!("So {} {} {} too, by {}.", names, verb, &*adjective, grounds),
            });
        }
        found
    }

    /// Runs a phase and tells its changes. Returns whether there were any.
    pub fn run(
        &mut self,
        phase: impl FnOnce(&mut Rewriter<'a>) -> Result<(), LimitExceeded>,
    ) -> Result<bool> {
        let mut grammar = self.is_watched().then(|| self.rewriter.grammar());
        phase(&mut self.rewriter)?;
        let changes = self.rewriter.log.as_mut().map(std::mem::take).unwrap_or_default();
        if self.rewriter.size() > LARGEST || !self.builder.has_room_for(changes.len()) {
            self.builder.has_room_for(usize::MAX);
            self.builder.hide_all();
            self.rewriter.log = None;
            return Ok(true);
        }
        for change in &changes {
            grammar.iter_mut().for_each(|grammar| self.tell(change, grammar));
        }
        Ok(!changes.is_empty())
    }

    /// `grammar` is as it was before the change, and is brought up to date.
    fn tell(&mut self, change @ Change { cause, removed, added }: &Change, grammar: &mut Grammar) {
        self.tidy();
        let (before, formatter) = (grammar.clone(), self.formatter);
        grammar.productions.retain(|rule| !removed.contains(rule));
        grammar.productions.extend_from_slice(added);
        if let Cause::Nullable(head) | Cause::Units(head, _) = cause {
            let own = Vec::from_iter(before.productions.iter().filter(|rule| rule.head() == head));
            let wanted = Vec::from_iter(
                grammar
                    .productions
                    .iter()
                    .filter(|rule| rule.head() == head)
                    .map(|rule| rule.right.clone()),
            );
            let hint = |missing: &[Item]| match (
                own.iter().find(|rule| is_subsequence(missing, &rule.right)),
                cause,
            ) {
                (Some(rule), _) if rule.right == missing => {
                    prose!("{} stays as it is.", formatter.rule(rule))
                }
                (Some(rule), Cause::Nullable(_)) => {
                    prose!("Leave nullable variables out of {} in every way.", formatter.rule(rule))
                }
                _ => prose!("It gets the rules of every variable that unit rules lead to."),
            };
            self.light(own.iter().copied());
            let question = prose!("What are the right sides of {} afterwards?", variable(head));
            self.builder.ask(question, "like aB | a; eps is empty, none is none", |answer| {
                judge_rights(formatter, answer, &before, &wanted, &hint)
            });
            self.builder.unmark();
        }
        self.struck = removed.iter().filter_map(|rule| self.rules.forget(rule)).collect();
        self.builder.mark(self.struck.clone(), Tone::Reject);
        self.rules.is_start_next = *cause == Cause::NewStart;
        for rule in added {
            let part = self.builder.add_rule(&mut self.rules, formatter, rule);
            self.builder.mark(part, Tone::Lit);
        }
        self.builder.say(sentence(formatter, change));
    }
}

fn is_subsequence(part: &[Item], whole: &[Item]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|item| rest.any(|own| own == item))
}

fn sentence(formatter: &MathFormatter, Change { cause, removed, added }: &Change) -> Prose {
    let (rights, rules) = (
        |rules: &[Production]| Prose::list(rules.iter().map(|rule| formatter.form(&rule.right))),
        |rules: &[Production]| Prose::list(rules.iter().map(|rule| formatter.rule(rule))),
    );
    match cause {
        Cause::NewStart => prose!(
            "The language has the empty word, and the start variable is on a right side. A new start keeps that word apart: {}.",
            rules(added)
        ),
        Cause::ManyNullable => prose!(
            "{} has so many nullable variables that its variants would multiply. Cut it into pairs first.",
            rules(removed)
        ),
        Cause::Nullable(head) => {
            let gains = if added.is_empty() {
                prose!("{} needs no new rule.", variable(head))
            } else {
                prose!(
                    "Leaving out nullable variables gives {} also {}.",
                    variable(head),
                    rights(added)
                )
            };
            let keeps = added
                .iter()
                .any(|rule| rule.right.is_empty())
                .then(|| prose!(" Only the start may have {}.", formatter.empty()));
            prose!(
                "{}{}",
                gains,
                if removed.is_empty() {
                    keeps.unwrap_or_default()
                } else {
                    prose!(" {} goes.", rules(removed))
                }
            )
        }
        Cause::Units(head, others) if others.is_empty() => {
            prose!(
                "{} changes nothing, so it goes.",
                math!("{} → {}", variable(head), variable(head))
            )
        }
        Cause::Units(head, others) => prose!(
            "Unit rules lead from {} to {}, whose other rules it takes over.",
            variable(head),
            Prose::list(others.iter().map(variable))
        ),
        Cause::Unproductive => {
            prose!(
                "A rule with any other variable never ends in a word. Remove {}.",
                rules(removed)
            )
        }
        Cause::Unreachable => {
            prose!(
                "No derivation from the start uses the other variables. Remove {}.",
                rules(removed)
            )
        }
        Cause::Terminal(name, terminal) => {
            prose!(
                "Inside longer rules, {} stands for {}.",
                variable(name),
                formatter.symbol(terminal)
            )
        }
        Cause::Long => prose!("Cut {} into pairs.", rules(removed)),
        Cause::Substitution(outer, inner) => {
            prose!(
                "In the rules of {}, put each right side of {} in its place.",
                variable(outer),
                variable(inner)
            )
        }
        Cause::LeftRecursion(head, rest) => prose!(
            "{} starts with one of its other right sides, and then repeats what followed it. {} derives those repeats.",
            variable(head),
            variable(rest)
        ),
        Cause::CommonPrefix(prefix, rest) => prose!(
            "{} begin with {}. Read that once, and leave the choice to {}.",
            rights(removed),
            formatter.form(prefix),
            variable(rest)
        ),
        Cause::LeftCorner(head) => prose!(
            "{} now starts with a terminal rule of a variable at its left edge. New variables derive the rest, from there up.",
            variable(head)
        ),
    }
}
