//! A machine as a formal tuple.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Prose, Typesetter};
use crate::{Kind, Label, Rule, StackAcceptance, State, Symbol, TapeAcceptance, math, prose};

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub tuple: Prose,
    pub parts: Vec<Part>,
    /// There is one equation for each argument on which δ is defined.
    pub transitions: Vec<Prose>,
    /// This says when a word is accepted, or what is written.
    pub meaning: Prose,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub name: Prose,
    pub value: Prose,
    pub role: &'static str,
}

impl Part {
    fn new(name: &str, value: Prose, role: &'static str) -> Self {
        Self { name: Prose::name(name), value, role }
    }
}

impl Typesetter<'_> {
    pub fn definition(&self) -> Definition {
        let mut parts = self.tuple_parts();
        let tuple = math!("M = ({})", Prose::commas(parts.iter().map(|part| part.name.clone())));
        // δ has no value among the parts, since its equations follow them.
        parts.retain(|part| !part.value.is_empty());
        Definition { tuple, parts, transitions: self.transitions(), meaning: self.meaning() }
    }

    fn tuple_parts(&self) -> Vec<Part> {
        let machine = self.machine;
        let mut parts = vec![
            Part::new("Q", self.states_where(|_| true), "states"),
            Part::new("Σ", self.symbol_set(&machine.input_alphabet()), "input alphabet"),
        ];
        parts.extend(self.work_alphabet_part());
        parts.push(Part::new("δ", Prose::default(), "transition function"));
        if machine.kind == Kind::Moore {
            parts.push(Part::new("ω", self.output_function(), "output function"));
        }
        parts.push(self.start_part());
        parts.extend(self.convention_parts());
        if machine.uses_accepting_states() {
            let accepting = self.states_where(|state| state.accepting);
            parts.push(Part::new("F", accepting, "accepting states"));
        }
        if machine.states.iter().any(|state| state.rejecting) {
            let rejecting = self.states_where(|state| state.rejecting);
            parts.push(Part::new("R", rejecting, "rejecting states"));
        }
        parts
    }

    fn work_alphabet_part(&self) -> Option<Part> {
        let role = match self.machine.kind {
            Kind::Dfa | Kind::Nfa => return None,
            Kind::Moore | Kind::Mealy => "output alphabet",
            Kind::Pda => "stack alphabet",
            Kind::Tm | Kind::Lba => "tape alphabet",
        };
        Some(Part::new("Γ", self.symbol_set(&self.machine.work_alphabet()), role))
    }

    fn output_function(&self) -> Prose {
        let pair = |id| math!("{} ↦ {}", self.state(id), self.field(&self.machine[id].output));
        Self::set(self.machine.state_ids().map(pair))
    }

    fn start_part(&self) -> Part {
        let starts: Vec<_> = self.machine.starts().collect();
        match starts[..] {
            [] => Part::new("s", "not chosen yet".into(), "start state"),
            [only] => Part::new("s", self.state(only), "start state"),
            _ => Part::new("S", self.states_where(|state| state.start), "start states"),
        }
    }

    /// Returns the initial stack, the blank and the markers, where the machine has them.
    fn convention_parts(&self) -> Vec<Part> {
        let kind = self.machine.kind;
        let conventions = &self.machine.conventions;
        let mut parts = Vec::new();
        if kind == Kind::Pda && !conventions.initial_stack.is_empty() {
            parts.push(Part::new("γ0", self.field(&conventions.initial_stack), "initial stack"));
        }
        if kind.has_tape() {
            parts.push(Part::new("b", self.blank(), "blank"));
        }
        if kind == Kind::Lba {
            let [left, right] = &conventions.markers;
            parts.push(Part::new("m_L", self.listed(left), "left marker"));
            parts.push(Part::new("m_R", self.listed(right), "right marker"));
        }
        parts
    }

    fn states_where(&self, test: fn(&State) -> bool) -> Prose {
        let members = self.machine.state_ids().filter(|&id| test(&self.machine[id]));
        Self::set(members.map(|id| self.state(id)))
    }

    fn symbol_set(&self, symbols: &[Symbol]) -> Prose {
        Self::set(symbols.iter().map(|symbol| self.listed(symbol)))
    }

    fn transitions(&self) -> Vec<Prose> {
        let mut rules_by_arguments = IndexMap::<_, Vec<&Rule>, FxBuildHasher>::default();
        for id in self.machine.rules_by_state().into_iter().flatten() {
            let rule = &self.machine[id];
            let label = &rule.label;
            let patterns: Vec<_> = label.tapes().iter().map(|action| &action.read).collect();
            let arguments = (rule.from, label.read(), label.pop(), patterns);
            rules_by_arguments.entry(arguments).or_default().push(rule);
        }

        let as_sets = self.gives_sets();
        let mut equations = Vec::new();
        for rules in rules_by_arguments.values() {
            let state = self.state(rules[0].from);
            let arguments = self.arguments(&rules[0].label);
            equations.push(math!("δ({}, {}) = {}", state, arguments, self.value(rules, as_sets)));
        }
        equations
    }

    /// Returns whether the values of δ are sets.
    pub fn gives_sets(&self) -> bool {
        matches!(self.machine.kind, Kind::Nfa | Kind::Pda) || !self.machine.is_deterministic()
    }

    /// Returns what δ gives for rules that have the same arguments.
    pub fn value(&self, rules: &[&Rule], as_set: bool) -> Prose {
        let results = rules.iter().map(|rule| self.result(rule));
        if as_set { Self::set(results) } else { Prose::commas(results) }
    }

    fn result(&self, rule: &Rule) -> Prose {
        let mut components = vec![self.state(rule.to)];
        match &rule.label {
            Label::Finite(_) => return self.state(rule.to),
            Label::Mealy { output, .. } => components.push(self.field(output)),
            Label::Stack { push, .. } => components.push(self.field(push)),
            Label::Tape(actions) => {
                for action in actions {
                    components.push(self.left_in_cell(action));
                }
                for action in actions {
                    components.push(Prose::math(action.direction.letter()));
                }
            }
        }
        math!("({})", Prose::commas(components))
    }

    fn meaning(&self) -> Prose {
        let conventions = &self.machine.conventions;
        let final_states = Prose::math("F");
        let condition = match self.machine.kind {
            Kind::Moore => {
                return "It writes the start state's output, then that of each state it enters."
                    .into();
            }
            Kind::Mealy => return "It writes the output of each rule that it takes.".into(),
            Kind::Dfa | Kind::Nfa => {
                prose!("reads all of it and ends in a state of {}", final_states)
            }
            Kind::Pda => {
                let ending = match conventions.stack_acceptance {
                    StackAcceptance::FinalState => prose!("in a state of {}", final_states),
                    StackAcceptance::EmptyStack => "with an empty stack".into(),
                    StackAcceptance::Both => {
                        prose!("in a state of {} with an empty stack", final_states)
                    }
                };
                prose!("reads all of it and ends {}", ending)
            }
            Kind::Tm | Kind::Lba => match conventions.tape_acceptance {
                TapeAcceptance::FinalState => prose!("enters a state of {}", final_states),
                TapeAcceptance::HaltingInFinalState => {
                    prose!("halts in a state of {}", final_states)
                }
                TapeAcceptance::Halting => "halts without entering a rejecting state".into(),
            },
        };
        let run = if self.machine.is_deterministic() { "its run" } else { "some run" };
        prose!("A word is accepted when {} {}.", run, condition)
    }
}
