//! Turing machines as lists of rules: bbchallenge, turingmachinesimulator.com and Morphett's
//! simulator.

mod bbchallenge;
mod morphett;
mod simulator;
mod symbols;

use super::signs::looks_like_morphett;
use crate::document::Document;
use crate::problem::{Fault, Parsed};

pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    if let Some(machine) = bbchallenge::read(text.trim()) {
        return Some(machine);
    }
    let lines = text.split(['\n', '\r']).map(str::trim);
    if lines.clone().any(|line| line.starts_with("init:")) {
        return Some(simulator::read(lines));
    }
    looks_like_morphett(text).then(|| morphett::read(lines, remarks))
}
