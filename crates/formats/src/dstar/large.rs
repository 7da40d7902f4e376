//! Writes a DFA straight from its table, for one so large that a document of it would take several
//! times the memory.

use std::fmt::Write;

use deltastar_core::regular::Dfa;
use deltastar_core::{Kind, Label, Machine, Read};

use super::fields::Lexicon;
use super::printer::print;
use crate::Heading;

/// The states on one `accept` line, which keeps the line short enough to read.
const ACCEPTING_STATES_PER_LINE: usize = 16;

/// Names the states `q0`, `q1` and so on, and leaves out the moves into the `omitted` ones.
pub fn print_table(dfa: &Dfa, omitted: &[bool], heading: &Heading) -> String {
    let mut document = heading.document(Machine::new(Kind::Dfa));
    document.machine_mut().declared_alphabet.clone_from(&dfa.alphabet);
    let mut text = print(&document);

    _ = writeln!(text, "start: q{}", dfa.start.0);
    let accepting: Vec<_> = dfa.state_ids().filter(|&state| dfa.is_accepting(state)).collect();
    for line in accepting.chunks(ACCEPTING_STATES_PER_LINE) {
        text += "accept:";
        for state in line {
            _ = write!(text, " q{}", state.0);
        }
        text += "\n";
    }
    text += "\n";

    let lexicon = Lexicon::new(&document.machine);
    let mut labels = Vec::new();
    for symbol in &dfa.alphabet {
        labels.push(lexicon.write_labels(&[Label::Finite(Read::Word(vec![symbol.clone()]))]));
    }
    for from in dfa.state_ids() {
        for (&to, label) in dfa.row(from).iter().zip(&labels) {
            if !omitted[to] {
                _ = writeln!(text, "q{} -> q{}: {label}", from.0, to.0);
            }
        }
    }
    text
}
