//! An equation for each state, solved by Arden's rule and substitution.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter};
use deltastar_core::regular::{Gnfa, Shape, Simplifier, Term};
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Equations;

use super::elimination::{Plan, conclude};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

/// A state's unknown is the words that lead from it to acceptance or, if `is_entering`, from the start to it.
struct System<'a> {
    formatter: &'a MathFormatter,
    plan: &'a Plan,
    gnfa: Gnfa,
    is_entering: bool,
}

impl System<'_> {
    /// The new state whose unknown is the whole language, and the one whose unknown is ε.
    fn ends(&self) -> (u32, u32) {
        if self.is_entering {
            (self.gnfa.end, self.gnfa.start)
        } else {
            (self.gnfa.start, self.gnfa.end)
        }
    }

    fn unknown(&self, state: u32) -> Prose {
        let Some(own) = self.plan.source.nfa.states.get(state as usize) else {
            return Prose::math("L");
        };
        let subscript = deltastar_core::describe::split_subscript(&own.name);
        let are_numbered =
            self.plan.source.nfa.states.iter().all(|other| {
                deltastar_core::describe::split_subscript(&other.name).0 == subscript.0
            });
        Prose::name(format!(
            "X_{{{}}}",
            if are_numbered && !subscript.1.is_empty() { subscript.1 } else { &own.name }
        ))
    }

    fn terms(&self, state: u32) -> Vec<(u32, Term)> {
        let own = |(other, label): (u32, &Term)| (other, label.clone());
        if self.is_entering {
            self.gnfa.entering(state).map(own).collect()
        } else {
            self.gnfa.leaving(state).map(own).collect()
        }
    }

    fn equation(&self, state: u32) -> Prose {
        let terms = self.terms(state).into_iter().map(|(other, label)| match label.shape() {
            _ if other == self.ends().1 => self.formatter.term(&label),
            Shape::Empty => self.unknown(other),
            _ if self.is_entering => {
                math!("{} {}", self.unknown(other), self.formatter.factor(&label))
            }
            _ => math!("{}{}", self.formatter.factor(&label), self.unknown(other)),
        });
        let sum = Prose::join(terms, &self.formatter.identity(" + "));
        math!("{} = {}", self.unknown(state), if sum.is_empty() { Prose::math("∅") } else { sum })
    }

    /// Takes the state's own unknown out of its equation. Returns what stood beside it.
    fn apply_arden(&mut self, state: u32) -> Option<Term> {
        let round = self.gnfa.unset(state, state)?;
        for (other, label) in self.terms(state) {
            let (ends, parts) = if self.is_entering {
                ((other, state), [label, round.star()])
            } else {
                ((state, other), [round.star(), label])
            };
            self.gnfa.set(
                ends.0,
                ends.1,
                Simplifier::default().simplify(&Term::concatenation(parts)),
            );
        }
        Some(round)
    }
}

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (plan, formatter) = (Plan::of(source, task)?, &task.formatter);
    let mut system = System {
        formatter,
        plan: &plan,
        gnfa: Gnfa::from(&plan.source.nfa),
        is_entering: task.settings.equations == Equations::Entering,
    };
    let (nfa, whole, is_small) = (&plan.source.nfa, system.ends().0, plan.is_small(builder));
    let (diagram, lines) = (
        builder.diagram(plan.source.title(), &plan.source.document),
        builder.lines("Equations", []),
    );
    let meaning =
        if system.is_entering { "lead from the start to it" } else { "lead from it to acceptance" };
    if is_small {
        builder.say(prose!(
            "{}Give each state an unknown: the language of the words that {}.",
            &plan.source.origin,
            meaning
        ));
        for state in nfa.ids() {
            let own = diagram
                .rules(|_, rule| if system.is_entering { rule.to.0 } else { rule.from.0 } == state);
            builder.mark([own, diagram.states([state])].concat(), Tone::Lit);
            builder.write(lines, state as usize, 0, system.equation(state));
            let reason = if system.is_entering { "is the start" } else { "accepts" };
            let constant = system
                .terms(state)
                .iter()
                .any(|term| term.0 == system.ends().1)
                .then(|| prose!(", and {} since it {}", formatter.empty(), reason));
            builder.say(prose!(
                "{} has a term for each arrow that {} it{}.",
                formatter::state(nfa, state),
                if system.is_entering { "enters" } else { "leaves" },
                constant.unwrap_or_default()
            ));
        }
        builder.write(lines, nfa.states.len(), 0, system.equation(whole));
        plan.offer_choices(builder, 0, "Solve for", |state| diagram.states([state]).pop());
        builder.say(prose!(
            "The language {} is that of the {}.",
            math!("L"),
            if system.is_entering { "accepting states" } else { "start" }
        ));
    }
    for (done, &state) in (1..).zip(&plan.order) {
        let round = system.apply_arden(state);
        if let Some(round) = round.filter(|_| is_small) {
            builder.mark(diagram.states([state]), Tone::Lit);
            builder.write(lines, state as usize, 0, system.equation(state));
            let (equation, solution) = if system.is_entering {
                ("X = s + Xr", "X = sr*")
            } else {
                ("X = rX + s", "X = r*s")
            };
            let kind = if round.is_nullable() { "least solution" } else { "one solution" };
            builder.formula(system.equation(state));
            builder.say(prose!(
                "Arden’s rule: {} has the {} {}. Here {}.",
                formatter.identity(equation),
                kind,
                math!(solution),
                math!("r = {}", formatter.term(&round))
            ));
        }
        let users = Vec::from_iter(
            system
                .gnfa
                .remaining
                .iter()
                .copied()
                .chain([whole])
                .filter(|&other| system.terms(other).iter().any(|term| term.0 == state)),
        );
        system.gnfa.eliminate(state, &mut Simplifier::default(), task.size_limit)?;
        if is_small {
            users.iter().for_each(|&user| {
                _ = builder.write(
                    lines,
                    (user as usize).min(nfa.states.len()),
                    0,
                    system.equation(user),
                )
            });
            builder.mark(builder.cell(lines, state as usize, 0), Tone::Accept);
            users.iter().take(3).for_each(|&user| builder.formula(system.equation(user)));
            plan.offer_choices(builder, done, "Solve for", |state| diagram.states([state]).pop());
            builder.say(prose!(
                "Put the right side of {} in its place in {}, and collect the terms.",
                system.unknown(state),
                Prose::list(users.iter().map(|&user| system.unknown(user)))
            ));
        }
    }
    conclude(
        task,
        builder,
        &nfa.alphabet,
        &system.gnfa.expression(),
        "No unknown is left in the equation of the language.",
    );
    Ok(())
}
