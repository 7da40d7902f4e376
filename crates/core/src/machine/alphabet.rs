//! A machine's alphabets. Each has the symbols that its author listed, in that order, and then the
//! others that the rules use, sorted.

use rustc_hash::FxHashSet;

use super::{Kind, Machine, Symbol};

impl Machine {
    /// Returns the input alphabet, Σ.
    ///
    /// Where a Turing machine declares none, every symbol that it reads on its first tape may be
    /// input, but for the blank and the end markers.
    pub fn input_alphabet(&self) -> Vec<Symbol> {
        let mut used = Vec::new();
        if !self.kind.has_tape() {
            for read in self.rules.iter().filter_map(|rule| rule.label.read()) {
                used.extend(read.symbols());
            }
        } else if self.declared_alphabet.is_empty() {
            for action in self.rules.iter().filter_map(|rule| rule.label.tapes().first()) {
                used.extend_from_slice(action.read.symbols());
            }
            let reserved = self.reserved_symbols();
            used.retain(|symbol| !reserved.contains(symbol));
        }
        declared_then_used(&self.declared_alphabet, used)
    }

    /// Returns the stack, tape or output alphabet, Γ.
    pub fn work_alphabet(&self) -> Vec<Symbol> {
        let mut used = self.work_symbols_of_rules();
        match self.kind {
            Kind::Dfa | Kind::Nfa | Kind::Mealy => {}
            Kind::Moore => {
                for state in &self.states {
                    used.extend_from_slice(&state.output);
                }
            }
            Kind::Pda => used.extend_from_slice(&self.conventions.initial_stack),
            Kind::Tm | Kind::Lba => return self.tape_alphabet(used),
        }
        declared_then_used(&self.declared_work_alphabet, used)
    }

    /// Returns the symbols that an input word may be split into.
    #[doc(hidden)]
    pub fn readable_symbols(&self) -> Vec<Symbol> {
        if self.kind.has_tape() { self.work_alphabet() } else { self.input_alphabet() }
    }

    /// Returns the stack, tape and output symbols that the rules mention, with repeats.
    fn work_symbols_of_rules(&self) -> Vec<Symbol> {
        let mut used = Vec::new();
        for rule in &self.rules {
            used.extend_from_slice(rule.label.pop());
            used.extend_from_slice(rule.label.push());
            used.extend_from_slice(rule.label.output());
            for action in rule.label.tapes() {
                used.extend_from_slice(action.read.symbols());
                used.extend_from_slice(action.write.as_slice());
            }
        }
        used
    }

    /// A tape also holds the input. The reserved symbols come last, unless the author placed them.
    fn tape_alphabet(&self, mut used: Vec<Symbol>) -> Vec<Symbol> {
        let reserved = self.reserved_symbols();
        used.extend_from_slice(&self.declared_alphabet);
        used.retain(|symbol| !reserved.contains(symbol));
        let mut alphabet = declared_then_used(&self.declared_work_alphabet, used);
        for symbol in reserved {
            if !self.declared_work_alphabet.contains(&symbol) {
                alphabet.push(symbol);
            }
        }
        alphabet
    }

    /// Returns the blank and, for a linear bounded automaton, the end markers.
    fn reserved_symbols(&self) -> Vec<Symbol> {
        let mut reserved = vec![self.conventions.blank.clone()];
        if self.kind == Kind::Lba {
            reserved.extend_from_slice(&self.conventions.markers);
        }
        reserved
    }
}

/// Returns `declared` as it is, followed by the other symbols of `used`, sorted and each once.
fn declared_then_used(declared: &[Symbol], mut used: Vec<Symbol>) -> Vec<Symbol> {
    let mut seen: FxHashSet<Symbol> = declared.iter().cloned().collect();
    used.retain(|symbol| seen.insert(symbol.clone()));
    used.sort();
    [declared, &used].concat()
}
