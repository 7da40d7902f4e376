//! An equation for each state, solved by Arden's rule and substitution.

use deltastar_core::describe::formatter::{self, MathFormatter};
use deltastar_core::describe::{Prose, split_subscript};
use deltastar_core::regular::{
    ArdenRule, Equation, EquationForm, EquationSystem, Shape, Summand, Unknown,
};
use deltastar_core::{StateId, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Equations;

use super::plan::Plan;
use super::results::conclude_with_expression;
use crate::builder::{Diagram, LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

/// So many of the equations that a substitution changes are repeated under its sentence.
const MAX_REPEATED_EQUATIONS: usize = 3;

/// The words that differ between the two forms of the equations.
struct Wording {
    /// Ends the phrase "the words that…".
    unknown_meaning: &'static str,
    /// What the arrows of a state's equation do.
    arrow_verb: &'static str,
    /// Why a state's equation has a constant.
    constant_reason: &'static str,
    /// Whose language is the automaton's.
    language_owner: &'static str,
    rule_equation: &'static str,
    rule_solution: &'static str,
}

const LEAVING: Wording = Wording {
    unknown_meaning: "lead from it to acceptance",
    arrow_verb: "leaves",
    constant_reason: "accepts",
    language_owner: "start",
    rule_equation: "X = rX + s",
    rule_solution: "X = r*s",
};

const ENTERING: Wording = Wording {
    unknown_meaning: "lead from the start to it",
    arrow_verb: "enters",
    constant_reason: "is the start",
    language_owner: "accepting states",
    rule_equation: "X = s + Xr",
    rule_solution: "X = sr*",
};

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let plan = Plan::new(source, task)?;
    let (form, wording) = match task.settings.equations {
        Equations::Leaving => (EquationForm::Leaving, LEAVING),
        Equations::Entering => (EquationForm::Entering, ENTERING),
    };
    let is_narrated = plan.has_room(builder);
    let narrator = Narrator {
        formatter: &task.formatter,
        plan: &plan,
        form,
        wording,
        diagram: builder.diagram(plan.source.title(), &plan.source.document),
        lines: builder.lines("Equations", []),
    };

    let mut system = EquationSystem::new(&plan.source.nfa, form);
    if is_narrated {
        narrator.set_up(&system, builder);
    }
    for (done, &state) in (1..).zip(&plan.order) {
        let step = system.solve_for(state, task.size_limit)?;
        if !is_narrated {
            continue;
        }
        if let Some(rule) = &step.arden_rule {
            narrator.explain_arden_rule(state, rule, builder);
        }
        let changed: Vec<_> =
            step.substituted_in.iter().map(|&user| system.equation(user)).collect();
        narrator.offer_choices(done, builder);
        narrator.explain_substitution(state, &changed, builder);
    }
    let sentence = "No unknown is left in the equation of the language.";
    conclude_with_expression(
        task,
        builder,
        &system.solution(),
        &plan.source.nfa.alphabet,
        sentence,
    );
    Ok(())
}

struct Narrator<'a> {
    formatter: &'a MathFormatter,
    plan: &'a Plan,
    form: EquationForm,
    wording: Wording,
    diagram: Diagram,
    lines: PanelId,
}

impl Narrator<'_> {
    /// Writes the equations one by one.
    fn set_up(&self, system: &EquationSystem, builder: &mut LessonBuilder) {
        let nfa = &self.plan.source.nfa;
        builder.say(prose!(
            "{}Give each state an unknown: the language of the words that {}.",
            &self.plan.source.origin,
            self.wording.unknown_meaning
        ));
        for state in nfa.state_ids() {
            let arrows = match self.form {
                EquationForm::Leaving => self.diagram.rules_from(state),
                EquationForm::Entering => self.diagram.rules_into(state),
            };
            builder.mark(arrows, Tone::Lit);
            builder.mark(self.diagram.state(state), Tone::Lit);
            let equation = system.equation(Unknown::State(state));
            self.write(&equation, builder);
            let constant = if equation.has_constant() {
                prose!(", and {} since it {}", self.formatter.empty(), self.wording.constant_reason)
            } else {
                Prose::default()
            };
            builder.say(prose!(
                "{} has a term for each arrow that {} it{}.",
                formatter::state(nfa, state),
                self.wording.arrow_verb,
                constant
            ));
        }
        self.write(&system.equation(Unknown::Language), builder);
        self.offer_choices(0, builder);
        let owner = self.wording.language_owner;
        builder.say(prose!("The language {} is that of the {}.", math!("L"), owner));
    }

    fn explain_arden_rule(&self, state: StateId, rule: &ArdenRule, builder: &mut LessonBuilder) {
        builder.mark(self.diagram.state(state), Tone::Lit);
        self.write(&rule.solved, builder);
        builder.formula(self.equation(&rule.solved));
        builder.say(prose!(
            "Arden’s rule: {} has the {} {}. Here {}.",
            self.formatter.identity(self.wording.rule_equation),
            if rule.coefficient.is_nullable() { "least solution" } else { "one solution" },
            math!(self.wording.rule_solution),
            math!("r = {}", self.formatter.term(&rule.coefficient))
        ));
    }

    fn explain_substitution(
        &self,
        state: StateId,
        changed: &[Equation],
        builder: &mut LessonBuilder,
    ) {
        for equation in changed {
            self.write(equation, builder);
        }
        builder.mark(builder.cell(self.lines, state.index(), 0), Tone::Accept);
        for equation in changed.iter().take(MAX_REPEATED_EQUATIONS) {
            builder.formula(self.equation(equation));
        }
        builder.say(prose!(
            "Put the right side of {} in its place in {}, and collect the terms.",
            self.unknown(Unknown::State(state)),
            Prose::list(changed.iter().map(|equation| self.unknown(equation.unknown)))
        ));
    }

    fn offer_choices(&self, done: usize, builder: &mut LessonBuilder) {
        self.plan.offer_choices(builder, done, "Solve for", |state| self.diagram.state(state));
    }

    /// Writes an equation on the line of its unknown. The language has the last.
    fn write(&self, equation: &Equation, builder: &mut LessonBuilder) {
        let row = match equation.unknown {
            Unknown::State(state) => state.index(),
            Unknown::Language => self.plan.source.nfa.states.len(),
        };
        builder.write(self.lines, row, 0, self.equation(equation));
    }

    fn equation(&self, equation: &Equation) -> Prose {
        let right_side = if equation.summands.is_empty() {
            Prose::math("∅")
        } else {
            self.formatter.union_of(equation.summands.iter().map(|summand| self.summand(summand)))
        };
        math!("{} = {}", self.unknown(equation.unknown), right_side)
    }

    fn summand(&self, summand: &Summand) -> Prose {
        let Some(state) = summand.state else { return self.formatter.term(&summand.coefficient) };
        let unknown = self.unknown(Unknown::State(state));
        if matches!(summand.coefficient.shape(), Shape::Empty) {
            return unknown;
        }
        let coefficient = self.formatter.factor(&summand.coefficient);
        match self.form {
            EquationForm::Leaving => math!("{}{}", coefficient, unknown),
            EquationForm::Entering => math!("{} {}", unknown, coefficient),
        }
    }

    /// Sets X with the state's name as its subscript. Where the names differ only in their own
    /// subscripts, as q₀ and q₁ do, those are enough.
    fn unknown(&self, unknown: Unknown) -> Prose {
        let Unknown::State(state) = unknown else { return Prose::math("L") };
        let nfa = &self.plan.source.nfa;
        let name = &nfa[state].name;
        let (base, subscript) = split_subscript(name);
        let all_share_base = nfa.states.iter().all(|other| {
            let (other_base, _) = split_subscript(&other.name);
            other_base == base
        });
        let subscript = if all_share_base && !subscript.is_empty() { subscript } else { name };
        Prose::name(format!("X_{{{subscript}}}"))
    }
}
