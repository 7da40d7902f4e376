//! Context-free grammars to pushdown automata and back, and between the ways in which those accept.

use super::triples::{Move, Triples};
use super::{Grammar, Item};
use crate::{
    Kind, Label, LimitExceeded, Machine, Names, Read, Rule, SizeLimit, StackAcceptance, StateId,
    Symbol, Word,
};

fn rule(from: StateId, to: StateId, read: &[Symbol], pop: &[Symbol], push: &[Symbol]) -> Rule {
    Rule {
        from,
        to,
        label: Label::Stack { read: Read::Word(read.into()), pop: pop.into(), push: push.into() },
    }
}

/// In each of these PDAs the first rules are the grammar's, in its order.
impl Grammar {
    /// A machine with one state that accepts by empty stack, and how to write items on that stack.
    fn blank_pda(&self) -> (Machine, StateId, impl Fn(&[Item]) -> Word + use<>) {
        let (terminals, mut machine) = (self.terminals(), Machine::new(Kind::Pda));
        let mut names =
            Names::besides(terminals.iter().chain(&self.variables()).map(Symbol::as_str));
        let renamed =
            super::Map::from_iter(terminals.into_iter().map(|name| {
                (Item::Variable(name.clone()), Symbol::from(&*names.like(name.as_str())))
            }));
        let stacked = move |items: &[Item]| {
            Word::from_iter(
                items.iter().map(|item| renamed.get(item).unwrap_or(item.symbol()).clone()),
            )
        };
        let state = machine.add_state("q");
        machine[state].start = true;
        machine.conventions.initial_stack = stacked(&[Item::Variable(self.start.clone())]);
        machine.conventions.stack_acceptance = StackAcceptance::EmptyStack;
        (machine, state, stacked)
    }

    /// Expands variables on its stack, and matches terminals.
    pub fn top_down_pda(&self) -> Machine {
        let (mut machine, q, stacked) = self.blank_pda();
        machine.rules.extend(
            self.productions
                .iter()
                .map(|own| rule(q, q, &[], &stacked(&own.left), &stacked(&own.right))),
        );
        machine
            .rules
            .extend(self.terminals().chunks(1).map(|symbol| rule(q, q, symbol, symbol, &[])));
        machine
    }

    /// Reads a symbol with every move. The grammar must be in Greibach form.
    pub fn greibach_pda(&self) -> Machine {
        let (mut machine, q, stacked) = self.blank_pda();
        for own in &self.productions {
            let (first, rest) = own.right.split_at(own.right.len().min(1));
            machine.rules.push(rule(q, q, &stacked(first), &stacked(&own.left), &stacked(rest)));
        }
        machine
    }

    /// Shifts terminals onto its stack, and reduces right sides there.
    pub fn bottom_up_pda(&self) -> Machine {
        let (mut machine, q, stacked) = self.blank_pda();
        let backwards = |items: &[Item]| Word::from_iter(stacked(items).into_iter().rev());
        machine.rules.extend(
            self.productions
                .iter()
                .map(|own| rule(q, q, &[], &backwards(&own.right), &stacked(&own.left))),
        );
        machine
            .rules
            .extend(self.terminals().chunks(1).map(|symbol| rule(q, q, symbol, &[], symbol)));
        let (bottom, done) = (machine.unused_stack_symbol(), machine.add_state("f"));
        let start = std::mem::replace(&mut machine.conventions.initial_stack, vec![bottom.clone()]);
        machine.rules.push(rule(q, done, &[], &[start, vec![bottom]].concat(), &[]));
        (machine[done].accepting, machine.conventions.stack_acceptance) =
            (true, StackAcceptance::FinalState);
        machine
    }
}

#[doc(hidden)]
impl Machine {
    fn unused_stack_symbol(&self) -> Symbol {
        let alphabet = self.work_alphabet();
        let mut names = Names::besides(alphabet.iter().map(Symbol::as_str));
        ["Z", "$", "#"]
            .into_iter()
            .find(|name| names.claim(name))
            .map_or_else(|| names.numbered("Z").as_str().into(), Symbol::from)
    }

    /// The same language, accepted in the wanted way. It has two new last states: a start that puts a new bottom
    /// under the stack, and one to finish in. The new rules come after the old.
    #[must_use]
    pub fn accepting_by(&self, wanted: StackAcceptance) -> Self {
        let (mut pda, bottom, old) =
            (self.clone(), [self.unused_stack_symbol()], self.conventions.stack_acceptance);
        let mut names = Names::besides(self.states.iter().map(|state| &*state.name));
        let [start, end] = ["s", if wanted == StackAcceptance::EmptyStack { "e" } else { "f" }]
            .map(|name| pda.add_state(names.like(name)));
        let initial = [&self.conventions.initial_stack[..], &bottom].concat();
        pda.rules.extend(self.starts().map(|own| rule(start, own, &[], &bottom, &initial)));
        let popped: &[Symbol] = if old == StackAcceptance::FinalState { &[] } else { &bottom };
        let finishers = self
            .state_ids()
            .filter(|&state| old == StackAcceptance::EmptyStack || self[state].accepting);
        pda.rules.extend(finishers.map(|state| rule(state, end, &[], popped, &[])));
        if old == StackAcceptance::FinalState && wanted == StackAcceptance::EmptyStack {
            pda.rules.extend(
                [self.work_alphabet(), bottom.to_vec()]
                    .concat()
                    .chunks(1)
                    .map(|top| rule(end, end, &[], top, &[])),
            );
        }
        for (state, id) in pda.states.iter_mut().zip((0..).map(StateId)) {
            (state.start, state.accepting) =
                (id == start, id == end && wanted != StackAcceptance::EmptyStack);
        }
        pda.declared_work_alphabet
            .extend(bottom.iter().filter(|_| !self.declared_work_alphabet.is_empty()).cloned());
        (pda.conventions.initial_stack, pda.conventions.stack_acceptance) =
            (bottom.to_vec(), wanted);
        pda
    }

    /// A PDA for the same language that starts with one symbol, pops exactly one with each move, and accepts by empty stack.
    pub fn popping_singly(&self, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let is_ready = self.conventions.stack_acceptance == StackAcceptance::EmptyStack
            && self.conventions.initial_stack.len() == 1
            && self.starts().count() == 1
            && self.rules.iter().all(|own| own.label.pop().len() == 1);
        let source =
            if is_ready { self.clone() } else { self.accepting_by(StackAcceptance::EmptyStack) };
        let (mut pda, alphabet) =
            (Self { rules: Vec::new(), ..source.clone() }, source.work_alphabet());
        let mut names = Names::besides(source.states.iter().map(|state| &*state.name));
        for Rule { from, to, label } in &source.rules {
            let reads = match label.read() {
                Some(Read::Word(word)) => vec![word.clone()],
                range => range
                    .iter()
                    .flat_map(|range| range.symbols())
                    .map(|symbol| vec![symbol])
                    .collect(),
            };
            // The stack must not run empty on the way, and a new bottom sees to that.
            let kept = alphabet
                .iter()
                .map(|top| (vec![top.clone()], [label.push(), std::slice::from_ref(top)].concat()));
            let effects = if label.pop().is_empty() {
                kept.collect()
            } else {
                vec![(label.pop().to_vec(), label.push().to_vec())]
            };
            for (read, (pop, mut push)) in reads
                .iter()
                .flat_map(|read| effects.iter().map(move |effect| (read, effect.clone())))
            {
                let (mut steps, mut top) = (
                    Vec::from_iter(
                        pop[..pop.len() - 1].iter().map(|own| (own.clone(), Word::new())),
                    ),
                    pop[pop.len() - 1].clone(),
                );
                let is_long = Triples::is_too_long(push.len(), source.states.len());
                while is_long && push.len() > 2 {
                    let pair = push[push.len() - 2..].to_vec();
                    push.pop();
                    steps.push((std::mem::replace(&mut top, pair[0].clone()), pair));
                }
                steps.push((top, push));
                let (mut state, count) = (*from, steps.len());
                for (place, (top, push)) in steps.into_iter().enumerate() {
                    let next =
                        if place + 1 == count { *to } else { pda.add_state(names.numbered("m")) };
                    pda.rules.push(rule(
                        std::mem::replace(&mut state, next),
                        next,
                        if place == 0 { read } else { &[] },
                        &[top],
                        &push,
                    ));
                }
                size_limit.allow(pda.rules.len(), "rules")?;
            }
        }
        Ok(pda)
    }

    /// Of a PDA from [`Self::popping_singly`]: the grammar, and for each of its rules the PDA's rule that gave it.
    pub fn triples(
        &self,
        size_limit: SizeLimit,
    ) -> Result<(Grammar, Vec<Option<usize>>), LimitExceeded> {
        let items = |word: &[Symbol]| Vec::from_iter(word.iter().cloned().map(Item::Variable));
        let moves = self.rules.iter().map(|Rule { from, to, label }| {
            let read = label.read().map(Read::symbols).unwrap_or_default();
            Move {
                from: from.0,
                top: Item::Variable(label.pop()[0].clone()),
                read,
                to: to.0,
                push: items(label.push()),
            }
        });
        let names = Vec::from_iter(self.states.iter().map(|state| state.name.clone()));
        let (start, bottom) = (
            self.starts().next().map_or(0, |start| start.0),
            Item::Variable(self.conventions.initial_stack[0].clone()),
        );
        Triples { moves: moves.collect(), names: &names, start, bottom }
            .grammar(&|_| true, size_limit)
    }

    pub fn to_grammar(&self, size_limit: SizeLimit) -> Result<Grammar, LimitExceeded> {
        Ok(self.popping_singly(size_limit)?.triples(size_limit)?.0.without_repeats())
    }
}
