//! Right-linear and left-linear grammars, to and from finite automata.

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Production};
use crate::regular::{EPSILON, Nfa};
use crate::{Kind, Label, Machine, Names, Read, Rule, StateId, Symbol};

/// Where a rule's one variable stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    Left,
}

impl Production {
    /// The variable at that end of the right side, if there is one, and the rest.
    pub fn split_at(&self, side: Side) -> (Option<&Symbol>, &[Item]) {
        match if side == Side::Right { self.right.split_last() } else { self.right.split_first() } {
            Some((Item::Variable(variable), rest)) => (Some(variable), rest),
            _ => (None, &self.right),
        }
    }

    pub fn is_linear_at(&self, side: Side) -> bool {
        !self.split_at(side).1.iter().any(Item::is_variable)
    }
}

impl Grammar {
    /// A state for each variable and one more, and for each production the rule with the same number.
    pub fn to_nfa(&self) -> Option<Machine> {
        let (side, variables, mut machine) =
            (self.regular_side()?, self.variables(), Machine::new(Kind::Nfa));
        let states: FxHashMap<_, _> =
            variables.iter().map(|name| (name, machine.add_state(name.as_str()))).collect();
        let mut names = Names::besides(variables.iter().map(Symbol::as_str));
        let extra = machine.add_state(names.like(if side == Side::Right { "q_f" } else { "q0" }));
        let (first, last) =
            if side == Side::Right { (StateId(0), extra) } else { (extra, StateId(0)) };
        (machine[first].start, machine[last].accepting) = (true, true);
        for rule in &self.productions {
            let (variable, terminals) = rule.split_at(side);
            let (own, other) = (
                states[rule.left[0].symbol()],
                variable.map_or(extra, |variable| states[variable]),
            );
            let (from, to) = if side == Side::Right { (own, other) } else { (other, own) };
            let word = terminals.iter().map(Item::symbol).cloned().collect();
            machine.rules.push(Rule { from, to, label: Label::Finite(Read::Word(word)) });
        }
        Some(machine)
    }

    /// The grammar, and the variable of each state.
    pub fn of_nfa(nfa: &Nfa, side: Side) -> (Self, Vec<Symbol>) {
        let (roots, ends) = match side {
            Side::Right => (nfa.starts(), nfa.accepting()),
            Side::Left => (nfa.accepting(), nfa.starts()),
        };
        let is_capital =
            |name: &str| name.len() == 1 && name.starts_with(|c: char| c.is_ascii_uppercase());
        let keeps_names = nfa.states.iter().all(|state| is_capital(&state.name));
        let mut names = Names::besides(nfa.alphabet.iter().map(Symbol::as_str));
        let mut letters = (0..).map(Names::letter).filter(|letter| letter != "S");
        let variables = Vec::from_iter(nfa.ids().map(|state| {
            let wanted = match state {
                _ if keeps_names => nfa.states[state as usize].name.clone(),
                _ if roots == [state] => "S".to_owned(),
                _ => letters.next().unwrap_or_default(),
            };
            Symbol::from(names.like(&wanted).as_str())
        }));
        let variable = |state: u32| Item::Variable(variables[state as usize].clone());
        let mut productions = Vec::new();
        let start = if let [only] = roots[..] {
            variables[only as usize].clone()
        } else {
            names.like("S").as_str().into()
        };
        for &root in roots.iter().filter(|_| roots.len() > 1) {
            productions.push(Production {
                left: vec![Item::Variable(start.clone())],
                right: vec![variable(root)],
            });
        }
        for (from, letter, to) in nfa.all_moves() {
            let terminal =
                (letter != EPSILON).then(|| Item::Terminal(nfa.alphabet[letter as usize].clone()));
            productions.push(match side {
                Side::Right => Production {
                    left: vec![variable(from)],
                    right: terminal.into_iter().chain([variable(to)]).collect(),
                },
                Side::Left => Production {
                    left: vec![variable(to)],
                    right: [variable(from)].into_iter().chain(terminal).collect(),
                },
            });
        }
        productions.extend(
            ends.into_iter().map(|end| Production { left: vec![variable(end)], right: Vec::new() }),
        );
        (Self { start, productions }, variables)
    }
}
