//! Shows a grammar being rewritten: what goes is struck out, what comes is lit, and a sentence says
//! why.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, variable};
use deltastar_core::grammar::{Cause, Change, Discoveries, Grammar, Item, Production, Rewriter};
use deltastar_core::{LimitExceeded, Symbol, prose};
use deltastar_diagram::Tone;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::answers::{RIGHT_SIDES_SAMPLE, VARIABLES_SAMPLE, judge_right_sides, judge_variables};
use super::changes::{describe_change, hint_for_right_side};
use crate::builder::{LessonBuilder, PanelId, Rules};
use crate::error::Result;
use crate::lesson::PartId;
use crate::task::Task;

/// Once a grammar has more symbols than this, it is rewritten unseen. Nobody could follow it.
const MAX_SHOWN_SIZE: usize = 3000;

pub struct Narrator<'a, 'b> {
    pub formatter: &'a MathFormatter,
    pub builder: &'b mut LessonBuilder,
    /// It logs its changes for as long as they are told.
    pub rewriter: Rewriter<'a>,
    rules: Rules,
    /// The rules that the last step struck out, which are still on the panel.
    struck: Vec<PartId>,
    /// The panels that the current phase has put beside the grammar.
    beside: Vec<PanelId>,
}

/// Something that holds for some variables, which are found round by round.
#[derive(Clone, Copy, PartialEq)]
pub enum Property {
    Nullable,
    Productive,
    Reachable,
}

impl Property {
    fn find(self, grammar: &Grammar) -> Discoveries {
        match self {
            Self::Nullable => grammar.nullable(),
            Self::Productive => grammar.productive(),
            Self::Reachable => grammar.reachable(),
        }
    }

    fn adjective(self) -> &'static str {
        match self {
            Self::Nullable => "nullable",
            Self::Productive => "productive",
            Self::Reachable => "reachable",
        }
    }

    /// Says why a variable does not have the property.
    fn explain_absence(self, name: &Symbol) -> Prose {
        let name = variable(name);
        let condition = match self {
            Self::Nullable => "everything on its right side is",
            Self::Productive => "every variable on its right side is",
            Self::Reachable => return prose!("{} is in no rule of a reachable variable.", name),
        };
        prose!("{} is not {}: it has no rule where {}.", name, self.adjective(), condition)
    }
}

impl<'a, 'b> Narrator<'a, 'b> {
    /// Shows the grammar on a panel with this title.
    pub fn new(
        task: &'a Task,
        builder: &'b mut LessonBuilder,
        grammar: &Grammar,
        title: &str,
    ) -> Self {
        let formatter = &task.formatter;
        let mut rewriter = Rewriter::new(grammar, task.size_limit);
        if rewriter.size() > MAX_SHOWN_SIZE {
            builder.leave_out_steps();
        } else if builder.has_room_for(1) {
            rewriter.start_logging();
        }
        let rules = builder.rules(title, formatter, &rewriter.grammar());
        Self { formatter, builder, rewriter, rules, struck: Vec::new(), beside: Vec::new() }
    }

    /// Wipes the rules that the last step struck out.
    pub fn wipe_struck(&mut self) {
        for part in self.struck.drain(..) {
            self.builder.wipe(part);
        }
    }

    /// Clears away the last phase, and introduces the next.
    pub fn begin(&mut self, sentence: impl Into<Prose>) {
        self.wipe_struck();
        for panel in self.beside.drain(..) {
            self.builder.hide(panel);
        }
        self.builder.say(sentence);
    }

    /// Has a panel hidden when the next phase begins.
    pub fn keep_for_phase(&mut self, panel: Option<PanelId>) {
        self.beside.extend(panel);
    }

    pub fn light<'c>(&mut self, rules: impl IntoIterator<Item = &'c Production>) {
        for rule in rules {
            self.builder.mark(self.rules.part(rule), Tone::Lit);
        }
    }

    /// Finds the variables with a property, and tells each round.
    pub fn find(&mut self, property: Property) -> Discoveries {
        let grammar = self.rewriter.grammar();
        let found = property.find(&grammar);
        if !self.rewriter.is_logging() {
            return found;
        }
        self.wipe_struck();
        let title = Prose::from(property.adjective()).capitalized();
        let panel = self.builder.lines(title, [Prose::math("∅")]);
        self.beside.push(panel);
        self.ask_for_variables(property, &found, &grammar);

        let Some((_, first)) = found.first() else {
            self.builder.say(prose!("No variable is {}.", property.adjective()));
            return found;
        };
        let last_round = found[found.len() - 1].round;
        for round in first.round..=last_round {
            let so_far = found.iter().take_while(|(_, discovery)| discovery.round <= round);
            self.builder.write(panel, 0, 0, formatter::set(so_far.map(|(name, _)| variable(name))));
            self.tell_round(property, round, &found, &grammar);
        }
        found
    }

    fn ask_for_variables(&mut self, property: Property, found: &Discoveries, grammar: &Grammar) {
        let formatter = self.formatter;
        let explain = |name: &Symbol| {
            let Some(discovery) = found.get(name) else { return property.explain_absence(name) };
            match discovery.rule {
                Some(rule) => {
                    prose!(
                        "One is missing. Look at {}.",
                        formatter.rule(&grammar.productions[rule])
                    )
                }
                None => prose!("The start variable is always reachable."),
            }
        };
        let question = prose!("Which variables are {}?", property.adjective());
        self.builder.ask(question, VARIABLES_SAMPLE, |answer| {
            judge_variables(
                answer,
                &grammar.variables(),
                &|name| found.contains_key(name),
                &explain,
            )
        });
    }

    /// Names the variables that one round finds, and lights the rules that show them.
    fn tell_round(
        &mut self,
        property: Property,
        round: usize,
        found: &Discoveries,
        grammar: &Grammar,
    ) {
        let mut names = Vec::new();
        let mut rules = Vec::new();
        for (name, discovery) in found.iter().filter(|(_, discovery)| discovery.round == round) {
            names.push(variable(name));
            rules.extend(discovery.rule.map(|rule| &grammar.productions[rule]));
        }
        self.light(rules.iter().copied());

        let verb = formatter::agreeing(names.len(), "is", "are");
        let names = Prose::list(names);
        let adjective = property.adjective();
        // One rule can reach several variables.
        let distinct: IndexSet<_, FxBuildHasher> = rules.into_iter().collect();
        let grounds = Prose::list(distinct.into_iter().map(|rule| self.formatter.rule(rule)));
        self.builder.say(if round == 0 {
            prose!("The start variable {} is reachable.", names)
        } else if round == 1 && property != Property::Reachable {
            prose!("{} {} {} at once, by {}.", names, verb, adjective, grounds)
        } else {
            prose!("So {} {} {} too, by {}.", names, verb, adjective, grounds)
        });
    }

    /// Runs a phase and tells its changes. Returns whether it had any, or too many to tell.
    pub fn run(
        &mut self,
        phase: impl FnOnce(&mut Rewriter<'a>) -> Result<(), LimitExceeded>,
    ) -> Result<bool> {
        let before = self.rewriter.is_logging().then(|| self.rewriter.grammar());
        phase(&mut self.rewriter)?;
        let changes = self.rewriter.take_changes();
        if self.rewriter.size() > MAX_SHOWN_SIZE || !self.builder.has_room_for(changes.len()) {
            self.builder.leave_out_steps();
            self.builder.hide_all();
            self.rewriter.stop_logging();
            return Ok(true);
        }
        if let Some(mut grammar) = before {
            for change in &changes {
                grammar = self.tell_change(change, &grammar);
            }
        }
        Ok(!changes.is_empty())
    }

    /// Tells one change to the grammar, and returns the grammar after it.
    fn tell_change(&mut self, change: &Change, before: &Grammar) -> Grammar {
        let Change { cause, removed, added } = change;
        let mut after = before.clone();
        after.productions.retain(|rule| !removed.contains(rule));
        after.productions.extend_from_slice(added);

        self.wipe_struck();
        if let Cause::Nullable { variable } | Cause::Units { variable, .. } = cause {
            self.ask_for_right_sides(variable, cause, before, &after);
        }
        self.struck = removed.iter().filter_map(|rule| self.rules.forget(rule)).collect();
        self.builder.mark(self.struck.clone(), Tone::Reject);
        for rule in added {
            let part = if *cause == Cause::NewStart {
                self.builder.add_start_rule(&mut self.rules, self.formatter, rule)
            } else {
                self.builder.add_rule(&mut self.rules, self.formatter, rule)
            };
            self.builder.mark(part, Tone::Lit);
        }
        self.builder.say(describe_change(self.formatter, change));
        after
    }

    /// Asks what the right sides of `head` become, with its old rules lit as a hint.
    fn ask_for_right_sides(
        &mut self,
        head: &Symbol,
        cause: &Cause,
        before: &Grammar,
        after: &Grammar,
    ) {
        let formatter = self.formatter;
        let old_rules: Vec<_> =
            before.productions.iter().filter(|rule| rule.head() == head).collect();
        let new_rules = after.productions.iter().filter(|rule| rule.head() == head);
        let wanted: Vec<_> = new_rules.map(|rule| rule.right.clone()).collect();
        let hint = |missing: &[Item]| hint_for_right_side(formatter, cause, &old_rules, missing);

        self.light(old_rules.iter().copied());
        let question = prose!("What are the right sides of {} afterwards?", variable(head));
        self.builder.ask(question, RIGHT_SIDES_SAMPLE, |answer| {
            judge_right_sides(answer, before, &wanted, formatter, &hint)
        });
        self.builder.unmark();
    }
}
