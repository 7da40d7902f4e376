//! A machine as a formal tuple.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Prose, Typesetter};
use crate::{Kind, Label, Rule, StackAcceptance, State, Symbol, TapeAcceptance, prose};

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub tuple: Prose,
    pub parts: Vec<Part>,
    /// One equation for each argument on which δ is defined.
    pub transitions: Vec<Prose>,
    /// When a word is accepted.
    pub meaning: Prose,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub name: Prose,
    pub value: Prose,
    pub role: &'static str,
}

impl Typesetter<'_> {
    pub fn definition(&self) -> Definition {
        let machine = self.machine;
        let (kind, conventions) = (machine.kind, &machine.conventions);
        let states = |test: fn(&State) -> bool| {
            Self::set(machine.state_ids().filter(|&id| test(&machine[id])).map(|id| self.state(id)))
        };
        let symbols =
            |symbols: Vec<Symbol>| Self::set(symbols.iter().map(|symbol| self.listed(symbol)));
        let mut parts = Vec::new();
        let mut add = |name: &str, value: Prose, role| {
            parts.push(Part { name: Prose::name(name), value, role })
        };
        add("Q", states(|_| true), "states");
        add("Σ", symbols(machine.input_alphabet()), "input alphabet");
        match kind {
            Kind::Dfa | Kind::Nfa => {}
            Kind::Moore | Kind::Mealy => {
                add("Γ", symbols(machine.work_alphabet()), "output alphabet")
            }
            Kind::Pda => add("Γ", symbols(machine.work_alphabet()), "stack alphabet"),
            Kind::Tm | Kind::Lba => add("Γ", symbols(machine.work_alphabet()), "tape alphabet"),
        }
        add("δ", Prose::default(), "transition function");
        if kind == Kind::Moore {
            let pairs = machine.state_ids().map(|id| {
                Prose::formula("{} ↦ {}", vec![self.state(id), self.field(&machine[id].output)])
            });
            add("ω", Self::set(pairs), "output function");
        }
        match machine.starts().collect::<Vec<_>>()[..] {
            [only] => add("s", self.state(only), "start state"),
            [] => add("s", "not chosen yet".into(), "start state"),
            _ => add("S", states(|state| state.start), "start states"),
        }
        if kind == Kind::Pda && !conventions.initial_stack.is_empty() {
            add("γ0", self.field(&conventions.initial_stack), "initial stack");
        }
        if kind.has_tape() {
            add("b", self.blank(), "blank");
        }
        if kind == Kind::Lba {
            add("m_L", self.listed(&conventions.markers[0]), "left marker");
            add("m_R", self.listed(&conventions.markers[1]), "right marker");
        }
        if machine.uses_accepting_states() {
            add("F", states(|state| state.accepting), "accepting states");
        }
        if machine.states.iter().any(|state| state.rejecting) {
            add("R", states(|state| state.rejecting), "rejecting states");
        }
        let tuple = Prose::formula(
            "M = ({})",
            vec![Prose::commas(parts.iter().map(|part| part.name.clone()))],
        );
        parts.retain(|part| !part.value.is_empty());
        Definition { tuple, parts, transitions: self.transitions(), meaning: self.meaning() }
    }

    fn transitions(&self) -> Vec<Prose> {
        let machine = self.machine;
        let mut equations = IndexMap::<_, Vec<&Rule>, FxBuildHasher>::default();
        for rule in machine.rules_by_state().into_iter().flatten().map(|id| &machine[id]) {
            let label = &rule.label;
            let patterns: Vec<_> = label.tapes().iter().map(|action| &action.read).collect();
            equations
                .entry((rule.from, label.read(), label.pop(), patterns))
                .or_default()
                .push(rule);
        }
        let as_sets = self.gives_sets();
        let equations = equations.into_values().map(|rules| {
            let arguments =
                Prose::commas([self.state(rules[0].from), self.arguments(&rules[0].label)]);
            Prose::formula("δ({}) = {}", vec![arguments, self.value(&rules, as_sets)])
        });
        equations.collect()
    }

    /// Whether the values of δ are sets.
    pub fn gives_sets(&self) -> bool {
        matches!(self.machine.kind, Kind::Nfa | Kind::Pda) || !self.machine.is_deterministic()
    }

    /// What δ gives for rules that have the same arguments.
    pub fn value(&self, rules: &[&Rule], as_set: bool) -> Prose {
        let results = rules.iter().map(|rule| self.result(rule));
        if as_set { Self::set(results) } else { Prose::commas(results) }
    }

    fn result(&self, rule: &Rule) -> Prose {
        let mut result = vec![self.state(rule.to)];
        match &rule.label {
            Label::Finite(_) => return self.state(rule.to),
            Label::Mealy { output, .. } => result.push(self.field(output)),
            Label::Stack { push, .. } => result.push(self.field(push)),
            Label::Tape(actions) => {
                for action in actions {
                    let kept = if let crate::Pattern::Is(symbol) = &action.read {
                        Some(symbol)
                    } else {
                        None
                    };
                    result.push(self.written(action.write.as_ref().or(kept)));
                }
                result.extend(actions.iter().map(|action| Prose::math(action.direction.letter())));
            }
        }
        Prose::formula("({})", vec![Prose::commas(result)])
    }

    fn meaning(&self) -> Prose {
        let conventions = &self.machine.conventions;
        let condition = match self.machine.kind {
            Kind::Moore => {
                return "It writes the start state's output, then that of each state it enters."
                    .into();
            }
            Kind::Mealy => return "It writes the output of each rule that it takes.".into(),
            Kind::Dfa | Kind::Nfa => "reads all of it and ends in a state of {}",
            Kind::Pda => match conventions.stack_acceptance {
                StackAcceptance::FinalState => "reads all of it and ends in a state of {}",
                StackAcceptance::EmptyStack => "reads all of it and ends with an empty stack",
                StackAcceptance::Both => {
                    "reads all of it and ends in a state of {} with an empty stack"
                }
            },
            Kind::Tm | Kind::Lba => match conventions.tape_acceptance {
                TapeAcceptance::FinalState => "enters a state of {}",
                TapeAcceptance::HaltingInFinalState => "halts in a state of {}",
                TapeAcceptance::Halting => "halts without entering a rejecting state",
            },
        };
        let accepting = if condition.contains("{}") { Prose::math("F") } else { Prose::default() };
        let run = if self.machine.is_deterministic() { "its run" } else { "some run" };
        prose!("A word is accepted when {} {}.", run, prose!(condition, accepting))
    }
}
