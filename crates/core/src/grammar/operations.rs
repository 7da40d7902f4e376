//! The operations under which context-free languages are closed.

use rustc_hash::FxHashMap;

use super::linear::letters_besides_start;
use super::triples::{Move, Triples};
use super::{Grammar, Item, Production, Rewriter};
use crate::regular::Dfa;
use crate::{LimitExceeded, Names, SizeLimit, StateId, Symbol};

impl Grammar {
    /// Returns the other grammar, with primes on the variables that this one has too.
    #[must_use]
    pub fn apart(&self, other: &Self) -> Self {
        let taken = self.variables();
        let variables = other.variables();
        let mut names = Names::besides(taken.iter().chain(&variables).map(Symbol::as_str));
        let mut new_names = FxHashMap::default();
        for variable in variables.iter().filter(|variable| taken.contains(variable)) {
            new_names.insert(variable, Symbol::from(names.like(variable.as_str()).as_str()));
        }
        other.renamed(&new_names)
    }

    /// Returns the grammar with S for the start, and A, B, C and so on for the other variables.
    #[must_use]
    pub fn lettered(&self) -> Self {
        let variables = self.variables();
        let letters = std::iter::once("S".to_owned()).chain(letters_besides_start());
        let mut new_names = FxHashMap::default();
        for (variable, letter) in variables.iter().zip(letters) {
            new_names.insert(variable, Symbol::from(letter.as_str()));
        }
        self.renamed(&new_names)
    }

    /// Returns the grammar with a new name for each variable that has one.
    fn renamed(&self, new_names: &FxHashMap<&Symbol, Symbol>) -> Self {
        let rename = |variable: &mut Symbol| {
            if let Some(new_name) = new_names.get(&*variable) {
                *variable = new_name.clone();
            }
        };
        let mut renamed = self.clone();
        rename(&mut renamed.start);
        for rule in &mut renamed.productions {
            for item in rule.left.iter_mut().chain(&mut rule.right) {
                if let Item::Variable(variable) = item {
                    rename(variable);
                }
            }
        }
        renamed
    }

    /// Adds the rules S₀ → S | S'. The two must share no variable: see [`Self::apart`].
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::joined(&[self, other], &[&[0], &[1]])
    }

    /// Adds the rule S₀ → SS'. The two must share no variable: see [`Self::apart`].
    #[must_use]
    pub fn concatenation(&self, other: &Self) -> Self {
        Self::joined(&[self, other], &[&[0, 1]])
    }

    /// Adds the rules S₀ → SS₀ | ε.
    #[must_use]
    pub fn star(&self) -> Self {
        Self::joined(&[self], &[&[0, 1], &[]])
    }

    /// Puts the rules of all `parts` under a new start, which has the given right sides. There an
    /// index stands for the start of that part, and the index after the last for the new start.
    pub(crate) fn joined(parts: &[&Self], right_sides: &[&[usize]]) -> Self {
        let variables: Vec<_> = parts.iter().flat_map(|part| part.variables()).collect();
        let mut names = Names::besides(variables.iter().map(Symbol::as_str));
        let start = Symbol::from(names.like("S0").as_str());
        let mut starts: Vec<_> = parts.iter().map(|part| &part.start).collect();
        starts.push(&start);

        let mut productions = Vec::new();
        for indices in right_sides {
            let right = indices.iter().map(|&index| Item::Variable(starts[index].clone()));
            productions.push(Production::new(&start, right.collect()));
        }
        for part in parts {
            productions.extend_from_slice(&part.productions);
        }
        Self { start, productions }
    }

    /// Generates each word backwards.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        for rule in &mut reversed.productions {
            rule.left.reverse();
            rule.right.reverse();
        }
        reversed
    }

    /// Generates the words that the DFA accepts too. `names` are those of its states.
    ///
    /// A variable `[p,A,q]` derives the words of A that take the DFA from p to q. They are the
    /// triples of a PDA that expands the grammar on its stack and runs the DFA in its state.
    pub fn intersected(
        &self,
        dfa: &Dfa,
        names: &[String],
        size_limit: SizeLimit,
    ) -> Result<Self, LimitExceeded> {
        let is_too_long = |rule: &Production| {
            let variable_count = rule.right.iter().filter(|item| item.is_variable()).count();
            Triples::is_too_long(variable_count, dfa.size())
        };
        let mut rewriter = Rewriter::new(self, size_limit);
        if self.productions.iter().any(is_too_long) {
            rewriter.shorten_rules()?;
        }
        let grammar = rewriter.grammar();

        let moves_per_state = grammar.productions.len() + dfa.alphabet.len();
        size_limit.allow(dfa.size().saturating_mul(moves_per_state), "rules")?;
        let triples = Triples {
            moves: grammar.moves_beside(dfa),
            names,
            start: dfa.start.0,
            bottom: Item::Variable(grammar.start),
        };
        let may_end_in = |state| dfa.is_accepting(StateId(state));
        let (intersection, _) = triples.grammar(&may_end_in, size_limit)?;
        Ok(intersection)
    }

    /// Returns the moves that expand a variable in any state, and those that pop a terminal and
    /// follow the DFA on it.
    fn moves_beside(&self, dfa: &Dfa) -> Vec<Move> {
        let mut moves = Vec::new();
        for state in dfa.state_ids() {
            let from = state.0;
            for rule in &self.productions {
                let top = rule.left[0].clone();
                let push = rule.right.clone();
                moves.push(Move { from, top, read: Vec::new(), to: from, push });
            }
            for (symbol, to) in dfa.alphabet.iter().zip(dfa.row(state)) {
                let top = Item::Terminal(symbol.clone());
                moves.push(Move { from, top, read: Vec::new(), to: to.0, push: Vec::new() });
            }
        }
        moves
    }
}
