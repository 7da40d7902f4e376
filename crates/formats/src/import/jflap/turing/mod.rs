//! JFLAP's Turing machines, which may have building blocks and variables.
//!
//! `moves` reads a transition, `machines` finds the machine inside each block, and `expansion`
//! makes one plain machine of them all.

mod expansion;
mod machines;
mod moves;

use deltastar_core::{Kind, Symbol};

use self::expansion::Expansion;
use self::machines::{OUTERMOST, read_machines};
use self::moves::Tapes;
use super::file::File;
use super::xml::{child_text, place_of};
use crate::document::Document;
use crate::dstar::MAX_TAPES;
use crate::import::builder::MachineBuilder;
use crate::problem::{Fault, Parsed, fault};

/// The symbol that JFLAP shows for a blank cell.
pub(crate) const BLANK: &str = "□";

pub(super) fn read<'a>(file: &File<'_, 'a>, remarks: &mut Vec<Fault<'a>>) -> Parsed<'a, Document> {
    let place = place_of(file.root);
    let Some(count @ 1..=MAX_TAPES) = tape_count(file) else {
        return Err(fault(place, "The number of tapes makes no sense.", "JFLAP has 1 to 5."));
    };
    let tapes = Tapes { count, blank: blank(file) };
    let machines = read_machines(file, &tapes)?;

    let mut builder = MachineBuilder::new(Kind::Tm);
    let conventions = builder.conventions_mut();
    conventions.tapes = tapes.count;
    conventions.blank = tapes.blank;

    let mut expansion = Expansion::new(&machines, place)?;
    expansion.build(&mut builder)?;
    machines[OUTERMOST].graph.copy_marks_and_drawing(file, &mut builder);
    if expansion.uses_blocks_or_variables() {
        let message = "Building blocks and variables were expanded into plain states, \
                       named like block.state and q1 w=a.";
        remarks.push(fault(place, message, "The machine makes the same steps."));
        // The position of a block means little among its new states.
        builder.document.drawing.positions.fill(None);
        builder.document.drawing.bends.clear();
    }
    Ok(builder.finish())
}

/// Returns the number of tapes that the file declares, or else the highest that it reads from.
fn tape_count(file: &File) -> Option<usize> {
    let declared = child_text(file.root, "tapes");
    if !declared.trim().is_empty() {
        return declared.trim().parse().ok();
    }
    let reads = file.body.descendants().filter(|node| node.has_tag_name("read"));
    let numbers = reads.filter_map(|read| read.attribute("tape")?.parse().ok());
    Some(numbers.max().unwrap_or(1))
}

fn blank(file: &File) -> Symbol {
    match file.part("blank_symbol").map(|part| child_text(part, "value")).as_deref() {
        None | Some("") => BLANK.into(),
        Some(declared) => declared.into(),
    }
}
