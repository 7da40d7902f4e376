//! From a PDA to a grammar: first to the form that the triple construction needs, then through it.

use super::stack::{stack_rule, state_names};
use crate::grammar::triples::{Move, Triples};
use crate::grammar::{Grammar, Item};
use crate::{Label, LimitExceeded, Machine, Read, Rule, SizeLimit, StackAcceptance, Symbol, Word};

/// A change to the stack that pops exactly one symbol.
struct SinglePop {
    top: Symbol,
    push: Word,
}

#[doc(hidden)]
impl Machine {
    /// Returns a grammar for the language of this PDA.
    pub fn to_grammar(&self, size_limit: SizeLimit) -> Result<Grammar, LimitExceeded> {
        let (grammar, _) = self.popping_singly(size_limit)?.triples(size_limit)?;
        Ok(grammar.without_repeats())
    }

    /// Returns a PDA for the same language that starts with one symbol on its stack, pops exactly
    /// one with each move, and accepts by empty stack.
    pub fn popping_singly(&self, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        // A new bottom keeps the stack from running empty on the way.
        let source = if pops_singly(self) {
            self.clone()
        } else {
            self.accepting_by(StackAcceptance::EmptyStack)
        };
        let alphabet = source.work_alphabet();
        let mut names = state_names(&source);
        let mut pda = Self { rules: Vec::new(), ..source.clone() };
        for Rule { from, to, label } in &source.rules {
            let chains = chains_of_single_pops(label, &alphabet, source.states.len());
            for read in words_read(label) {
                for chain in &chains {
                    // The chain leads through new states, and its first move does the reading.
                    let mut state = *from;
                    for (index, SinglePop { top, push }) in chain.iter().enumerate() {
                        let is_last = index + 1 == chain.len();
                        let next = if is_last { *to } else { pda.add_state(names.numbered("m")) };
                        let read = if index == 0 { &read[..] } else { &[] };
                        let pop = std::slice::from_ref(top);
                        pda.rules.push(stack_rule(state, next, read, pop, push));
                        state = next;
                    }
                    size_limit.allow(pda.rules.len(), "rules")?;
                }
            }
        }
        Ok(pda)
    }

    /// Applies the triple construction to a PDA from [`Self::popping_singly`]. Returns the grammar,
    /// and for each of its rules the PDA's rule that gave it. The start's own rules have none.
    pub fn triples(
        &self,
        size_limit: SizeLimit,
    ) -> Result<(Grammar, Vec<Option<usize>>), LimitExceeded> {
        let mut moves = Vec::new();
        for Rule { from, to, label } in &self.rules {
            moves.push(Move {
                from: from.0,
                top: Item::Variable(label.pop()[0].clone()),
                read: label.read().map(Read::symbols).unwrap_or_default(),
                to: to.0,
                push: label.push().iter().cloned().map(Item::Variable).collect(),
            });
        }
        let names: Vec<_> = self.states.iter().map(|state| state.name.clone()).collect();
        let start = self.starts().next().map_or(0, |start| start.0);
        let bottom = Item::Variable(self.conventions.initial_stack[0].clone());
        Triples { moves, names: &names, start, bottom }.grammar(&|_| true, size_limit)
    }
}

fn pops_singly(pda: &Machine) -> bool {
    pda.conventions.stack_acceptance == StackAcceptance::EmptyStack
        && pda.conventions.initial_stack.len() == 1
        && pda.starts().count() == 1
        && pda.rules.iter().all(|rule| rule.label.pop().len() == 1)
}

/// Returns each word that a move can read: its own, or each symbol of its range.
fn words_read(label: &Label) -> Vec<Word> {
    match label.read() {
        Some(Read::Word(word)) => vec![word.clone()],
        Some(range) => range.symbols().into_iter().map(|symbol| vec![symbol]).collect(),
        None => Vec::new(),
    }
}

/// Returns the chains of single pops that together do to the stack what a move does.
fn chains_of_single_pops(
    label: &Label,
    alphabet: &[Symbol],
    state_count: usize,
) -> Vec<Vec<SinglePop>> {
    if !label.pop().is_empty() {
        return vec![single_pops(label.pop(), label.push().to_vec(), state_count)];
    }
    // A move that pops nothing now pops any symbol, and puts it back.
    let put_back = |top: &[Symbol]| single_pops(top, [label.push(), top].concat(), state_count);
    alphabet.chunks(1).map(put_back).collect()
}

/// Returns single pops that replace `pop`, which is not empty, by `push`.
fn single_pops(pop: &[Symbol], mut push: Word, state_count: usize) -> Vec<SinglePop> {
    let last = pop.len() - 1;
    let mut chain = Vec::new();
    for top in &pop[..last] {
        chain.push(SinglePop { top: top.clone(), push: Word::new() });
    }
    let mut top = pop[last].clone();
    if Triples::is_too_long(push.len(), state_count) {
        // Push the lowest two symbols, and then replace the upper of them by the rest.
        while let [_, .., upper, lower] = &push[..] {
            chain.push(SinglePop { top, push: vec![upper.clone(), lower.clone()] });
            top = upper.clone();
            push.pop();
        }
    }
    chain.push(SinglePop { top, push });
    chain
}
