//! Writes a DFA straight from its table, for one so large that a document of it would take several times the room.

use std::fmt::Write;

use deltastar_core::regular::Dfa;
use deltastar_core::{Kind, Label, Read};

use super::Lexicon;
use crate::Heading;

/// The states are `q0`, `q1` and so on. Those in `omitted` are left out with their moves.
pub fn print_table(dfa: &Dfa, omitted: &[bool], heading: &Heading) -> String {
    let mut document = heading.document(deltastar_core::Machine::new(Kind::Dfa));
    document.machine_mut().declared_alphabet.clone_from(&dfa.alphabet);
    let lexicon = Lexicon::new(&document.machine);
    let labels = Vec::from_iter(
        dfa.alphabet
            .chunks(1)
            .map(|one| lexicon.write_labels(&[Label::Finite(Read::Word(one.into()))])),
    );
    let mut text = format!("{}start: q{}\n", super::print(&document), dfa.start);
    let accepting = Vec::from_iter(dfa.ids().filter(|&state| dfa.is_accepting(state)));
    for line in accepting.chunks(16) {
        text += "accept:";
        line.iter().for_each(|state| _ = write!(text, " q{state}"));
        text += "\n";
    }
    text += "\n";
    for from in dfa.ids() {
        for (to, label) in
            dfa.row(from).iter().zip(&labels).filter(|(to, _)| !omitted[**to as usize])
        {
            _ = writeln!(text, "q{from} -> q{to}: {label}");
        }
    }
    text
}
