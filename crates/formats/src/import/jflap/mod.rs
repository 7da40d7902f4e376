//! The files of JFLAP 4 to 7.1, and of 8 beta.

mod automaton;
mod file;
mod graph;
mod languages;
mod turing;
mod xml;

use deltastar_core::Kind;

use self::file::File;
pub(crate) use self::turing::BLANK;
use self::xml::place_of;
use crate::document::Document;
use crate::problem::{Fault, Parsed, cited, fault};

pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    let text = text.trim_start();
    let is_xml = ["<?xml", "<!--", "<structure"].iter().any(|start| text.starts_with(start));
    is_xml.then(|| read_xml(text, remarks))
}

fn read_xml<'a>(text: &'a str, remarks: &mut Vec<Fault<'a>>) -> Parsed<'a, Document> {
    let tree = xml::parse(text)?;
    let file = File::new(tree.root_element())?;
    match file.type_name().as_str() {
        "fa" | "fsa" => automaton::read(&file, Kind::Nfa, remarks),
        "pda" => automaton::read(&file, Kind::Pda, remarks),
        "mealy" | "mealy_machine" => automaton::read(&file, Kind::Mealy, remarks),
        "moore" | "moore_machine" => automaton::read(&file, Kind::Moore, remarks),
        "turing" | "turingbb" => turing::read(&file, remarks),
        "grammar" => languages::read_grammar(&file),
        "re" | "regex" => languages::read_expression(&file, remarks),
        "block_tm" => {
            let message = "Building blocks from JFLAP 8 cannot be read.";
            Err(fault(place_of(file.body), message, "Build the machine in JFLAP 7."))
        }
        "lsystem" => Err(unsupported(&file, "L-system, a drawing of a fractal")),
        name if name.contains("pumping") => Err(unsupported(&file, "pumping-lemma game")),
        name => {
            let message = format!("JFLAP has no type {}.", cited(name));
            Err(fault(place_of(file.body), message, "Save the file from JFLAP again."))
        }
    }
}

fn unsupported<'a>(file: &File<'_, 'a>, what: &str) -> Fault<'a> {
    let message = format!("This is a JFLAP {what}, not an automaton, a grammar or an expression.");
    fault(place_of(file.root), message, "Open it in JFLAP.")
}
