//! A machine's alphabets: what its author listed, in that order, then what its rules use, sorted.

use rustc_hash::FxHashSet;

use super::{Kind, Machine, Read, Symbol};

impl Machine {
    /// Σ. Where a Turing machine lists none, every symbol that it reads may be input.
    pub fn input_alphabet(&self) -> Vec<Symbol> {
        let mut used = Vec::new();
        if !self.kind.has_tape() {
            used.extend(
                self.rules.iter().filter_map(|rule| rule.label.read()).flat_map(Read::symbols),
            );
        } else if self.declared_alphabet.is_empty() {
            let first_tape = self.rules.iter().filter_map(|rule| rule.label.tapes().first());
            used.extend(first_tape.flat_map(|action| action.read.symbols()).cloned());
            let reserved = self.reserved_symbols();
            used.retain(|symbol| !reserved.contains(symbol));
        }
        merged(&self.declared_alphabet, used)
    }

    /// Γ: the stack, tape or output alphabet.
    pub fn work_alphabet(&self) -> Vec<Symbol> {
        let mut used = Vec::new();
        for label in self.rules.iter().map(|rule| &rule.label) {
            used.extend([label.pop(), label.push(), label.output()].into_iter().flatten().cloned());
            for action in label.tapes() {
                used.extend(action.read.symbols().iter().chain(&action.write).cloned());
            }
        }
        match self.kind {
            Kind::Pda => used.extend_from_slice(&self.conventions.initial_stack),
            Kind::Moore => used.extend(self.states.iter().flat_map(|state| &state.output).cloned()),
            Kind::Tm | Kind::Lba => {
                used.extend_from_slice(&self.declared_alphabet);
                let reserved = self.reserved_symbols();
                used.retain(|symbol| !reserved.contains(symbol));
                let mut all = merged(&self.declared_work_alphabet, used);
                all.extend(
                    reserved
                        .into_iter()
                        .filter(|symbol| !self.declared_work_alphabet.contains(symbol)),
                );
                return all;
            }
            Kind::Dfa | Kind::Nfa | Kind::Mealy => {}
        }
        merged(&self.declared_work_alphabet, used)
    }

    /// The symbols that an input word may be split into.
    #[doc(hidden)]
    pub fn readable_symbols(&self) -> Vec<Symbol> {
        if self.kind.has_tape() { self.work_alphabet() } else { self.input_alphabet() }
    }

    fn reserved_symbols(&self) -> Vec<Symbol> {
        let mut reserved = vec![self.conventions.blank.clone()];
        if self.kind == Kind::Lba {
            reserved.extend_from_slice(&self.conventions.markers);
        }
        reserved
    }
}

fn merged(declared: &[Symbol], mut used: Vec<Symbol>) -> Vec<Symbol> {
    let mut seen: FxHashSet<Symbol> = declared.iter().cloned().collect();
    used.retain(|symbol| seen.insert(symbol.clone()));
    let mut undeclared = Vec::from_iter(used);
    undeclared.sort();
    [declared, &undeclared].concat()
}
