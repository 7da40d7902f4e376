//! The steps of the lesson: for each state, a diagram without it that gains its new arrows.

use deltastar_core::budgets::regular::NARRATED_LABEL_SYMBOLS;
use deltastar_core::describe::formatter::agreeing;
use deltastar_core::regular::{Gnfa, Simplifier};
use deltastar_core::{StateId, math, prose};
use deltastar_diagram::Tone;

use super::bypass::Bypass;
use super::drawing::{GnfaDiagram, GnfaDrawer};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::regular::plan::Plan;
use crate::regular::results::conclude_with_expression;
use crate::task::Task;

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let plan = Plan::new(source, task)?;
    if plan.has_room(builder) {
        let drawer = GnfaDrawer::new(&plan.source.nfa, &task.formatter);
        Narrator { task, plan: &plan, drawer }.narrate(builder)?;
    }
    let sentence = "Only the new start and the new accepting state are left. The way between them \
                    is the expression.";
    conclude_with_expression(task, builder, &plan.term, &plan.source.nfa.alphabet, sentence);
    Ok(())
}

struct Narrator<'a> {
    task: &'a Task<'a>,
    plan: &'a Plan,
    drawer: GnfaDrawer<'a>,
}

/// The automaton between two eliminations.
struct Stage {
    gnfa: Gnfa,
    diagram: GnfaDiagram,
}

impl Narrator<'_> {
    fn narrate(&mut self, builder: &mut LessonBuilder) -> Result {
        let order = &self.plan.order;
        let mut stage = self.introduce(builder);
        for (done, &state) in (1..).zip(order) {
            stage = self.eliminate(state, &stage, builder)?;
            if done < order.len() {
                self.offer_choices(done, &stage.diagram, builder);
                let name = self.drawer.name(state);
                builder.say(prose!("{} is gone, and the language is the same.", name));
            }
        }
        Ok(())
    }

    fn introduce(&mut self, builder: &mut LessonBuilder) -> Stage {
        let gnfa = Gnfa::from(&self.plan.source.nfa);
        let diagram = self.drawer.draw("Arrows with expressions".into(), &gnfa, builder);
        builder.mark(diagram.state(gnfa.start), Tone::Lit);
        builder.mark(diagram.state(gnfa.end), Tone::Lit);
        builder.mark(diagram.arrows(|from, to| from == gnfa.start || to == gnfa.end), Tone::Lit);
        self.offer_choices(0, &diagram, builder);
        builder.say(prose!(
            "{}Add a new start {} and one accepting state {}. Then take the other states out one \
             by one, in any order.",
            &self.plan.source.origin,
            self.drawer.name(gnfa.start),
            self.drawer.name(gnfa.end)
        ));
        Stage { gnfa, diagram }
    }

    fn eliminate(
        &mut self,
        state: StateId,
        before: &Stage,
        builder: &mut LessonBuilder,
    ) -> Result<Stage> {
        let mut gnfa = before.gnfa.clone();
        let size_limit = self.task.size_limit.with_max(NARRATED_LABEL_SYMBOLS);
        gnfa.eliminate(state, &mut Simplifier::default(), size_limit)?;

        let pairs = before.gnfa.pairs_through(state);
        let name = self.drawer.name(state);
        builder.mark(before.diagram.state(state), Tone::Lit);
        builder.mark(before.diagram.arrows(|from, to| from == state || to == state), Tone::Lit);
        builder.say(prose!(
            "Eliminate {}. Each way through it needs an arrow of its own, and there {} {}.",
            &name,
            agreeing(pairs.len(), "is", "are"),
            pairs.len()
        ));

        let diagram = self.drawer.draw(prose!("Without {}", name), &gnfa, builder);
        builder.conceal(diagram.arrows(|from, to| pairs.contains(&(from, to))));
        let after = Stage { gnfa, diagram };
        for (from, to) in pairs {
            let bypass = Bypass { gnfa: &before.gnfa, from, through: state, to };
            self.ask_for_label(bypass, &before.diagram, builder);
            self.explain_label(bypass, &after, builder);
        }
        builder.hide(before.diagram.panel());
        Ok(after)
    }

    fn ask_for_label(&self, bypass: Bypass, before: &GnfaDiagram, builder: &mut LessonBuilder) {
        builder.mark(before.state(bypass.through), Tone::Lit);
        builder.mark(before.arrows(|from, to| bypass.uses_arrow(from, to)), Tone::Lit);
        let question = prose!(
            "What is the new label from {} to {}?",
            self.drawer.name(bypass.from),
            self.drawer.name(bypass.to)
        );
        builder.ask(question, "an expression, like a | ba*b; eps is empty", |answer| {
            bypass.judge(answer, &self.plan.source.nfa.alphabet, &self.task.formatter)
        });
    }

    fn explain_label(&self, bypass: Bypass, after: &Stage, builder: &mut LessonBuilder) {
        let formatter = &self.task.formatter;
        builder.reveal(after.diagram.arrows(|from, to| from == bypass.from && to == bypass.to));
        let label = bypass.label();
        builder.formula(match after.gnfa.label(bypass.from, bypass.to) {
            Some(simplified) if *simplified != label => {
                math!("{} = {}", formatter.term(&label), formatter.term(simplified))
            }
            _ => formatter.term(&label),
        });
        builder.say(prose!(
            "From {} to {}: {}into {}{} and out.",
            self.drawer.name(bypass.from),
            self.drawer.name(bypass.to),
            if bypass.old_label().is_some() { "the old label, or else " } else { "" },
            self.drawer.name(bypass.through),
            if bypass.has_loop() { ", round its loop any number of times," } else { "" }
        ));
    }

    fn offer_choices(&self, done: usize, diagram: &GnfaDiagram, builder: &mut LessonBuilder) {
        self.plan.offer_choices(builder, done, "Eliminate", |state| diagram.state(state));
    }
}
