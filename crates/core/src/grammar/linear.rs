//! Right-linear and left-linear grammars, to and from finite automata.
//!
//! A variable is a state. In a right-linear grammar it derives the words that are accepted from
//! that state, and in a left-linear one the words that lead to it.

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Production};
use crate::regular::{Nfa, Transition};
use crate::{Kind, Label, Machine, Names, Read, Rule, StateId, Symbol};

/// The end of a rule's right side at which its one variable stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    Left,
}

impl Side {
    /// Returns the states where a derivation begins.
    pub fn roots(self, nfa: &Nfa) -> Vec<StateId> {
        match self {
            Self::Right => nfa.starts(),
            Self::Left => nfa.accepting(),
        }
    }

    /// Returns the states where a derivation may end.
    pub fn ends(self, nfa: &Nfa) -> Vec<StateId> {
        match self {
            Self::Right => nfa.accepting(),
            Self::Left => nfa.starts(),
        }
    }

    /// Turns the two ends of a derivation step into those of a move, and back. A left-linear
    /// grammar derives its word against the arrows.
    fn orient(self, from: StateId, to: StateId) -> (StateId, StateId) {
        match self {
            Self::Right => (from, to),
            Self::Left => (to, from),
        }
    }
}

impl Production {
    /// Returns the variable at that end of the right side, if there is one, and the rest.
    pub fn split_at(&self, side: Side) -> (Option<&Symbol>, &[Item]) {
        let split = match side {
            Side::Right => self.right.split_last(),
            Side::Left => self.right.split_first(),
        };
        match split {
            Some((Item::Variable(variable), rest)) => (Some(variable), rest),
            _ => (None, &self.right),
        }
    }

    /// Returns whether the right side has no variable, except perhaps at that end.
    pub fn is_linear_at(&self, side: Side) -> bool {
        let (_, rest) = self.split_at(side);
        !rest.iter().any(Item::is_variable)
    }
}

impl Grammar {
    /// Makes an NFA of a regular grammar. It has a state for each variable and then one more, and
    /// for each production the rule with the same index.
    pub fn to_nfa(&self) -> Option<Machine> {
        let side = self.regular_side()?;
        let variables = self.variables();
        let mut machine = Machine::new(Kind::Nfa);
        let mut state_of = FxHashMap::default();
        for variable in &variables {
            state_of.insert(variable, machine.add_state(variable.as_str()));
        }

        // Every derivation ends in the extra state.
        let extra_name = match side {
            Side::Right => "q_f",
            Side::Left => "q0",
        };
        let mut names = Names::besides(variables.iter().map(Symbol::as_str));
        let extra = machine.add_state(names.like(extra_name));
        let (start, accepting) = side.orient(state_of[&self.start], extra);
        machine[start].start = true;
        machine[accepting].accepting = true;

        for production in &self.productions {
            let (variable, terminals) = production.split_at(side);
            let next = variable.map_or(extra, |variable| state_of[variable]);
            let (from, to) = side.orient(state_of[production.head()], next);
            let word = terminals.iter().map(Item::symbol).cloned().collect();
            machine.rules.push(Rule { from, to, label: Label::Finite(Read::Word(word)) });
        }
        Some(machine)
    }

    /// Makes a regular grammar of an NFA, and returns it with the variable of each state.
    ///
    /// The productions are those of a new start variable if there are several [`Side::roots`], then
    /// one for each of [`Nfa::transitions`], and then one for each of [`Side::ends`].
    pub fn of_nfa(nfa: &Nfa, side: Side) -> (Self, Vec<Symbol>) {
        let roots = side.roots(nfa);
        let mut names = Names::besides(nfa.alphabet.iter().map(Symbol::as_str));
        let variables = state_variables(nfa, &roots, &mut names);
        let variable = |state: StateId| Item::Variable(variables[state].clone());
        let start = match roots[..] {
            [only] => variables[only].clone(),
            _ => Symbol::from(names.like("S").as_str()),
        };

        let mut productions = Vec::new();
        if roots.len() > 1 {
            for &root in &roots {
                productions.push(Production::new(&start, vec![variable(root)]));
            }
        }
        for Transition { from, letter, to } in nfa.transitions() {
            let (head, next) = side.orient(from, to);
            let mut right = vec![variable(next)];
            if let Some(symbol) = nfa.symbol(letter) {
                let terminal = Item::Terminal(symbol.clone());
                match side {
                    Side::Right => right.insert(0, terminal),
                    Side::Left => right.push(terminal),
                }
            }
            productions.push(Production::new(&variables[head], right));
        }
        for end in side.ends(nfa) {
            productions.push(Production::new(&variables[end], Vec::new()));
        }
        (Self { start, productions }, variables)
    }
}

/// Names a variable for each state. If all the states are named by one capital, they keep those.
fn state_variables(nfa: &Nfa, roots: &[StateId], names: &mut Names) -> Vec<Symbol> {
    let is_capital = |name: &str| matches!(name.as_bytes(), [b'A'..=b'Z']);
    let keeps_names = nfa.states.iter().all(|state| is_capital(&state.name));
    let mut letters = letters_besides_start();
    let mut variables = Vec::new();
    for state in nfa.state_ids() {
        let wanted = if keeps_names {
            nfa[state].name.clone()
        } else if roots == [state] {
            "S".to_owned()
        } else {
            letters.next().unwrap_or_default()
        };
        variables.push(Symbol::from(names.like(&wanted).as_str()));
    }
    variables
}

/// Returns the names A, B, C and so on without end, and leaves S for the start.
pub(super) fn letters_besides_start() -> impl Iterator<Item = String> {
    (0..).map(Names::letter).filter(|letter| letter != "S")
}
