//! Lines that decorate a machine without changing it: positions, bends, notes and breakpoints.
//!
//! They declare nothing, so deleting a state's rules in the text is enough to delete the state.

use deltastar_core::{Rule, RuleId, StateId};
use deltastar_diagram::{Bend, Note, Position};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::fields::Lexicon;
use super::keys::Key;
use super::lines::{Statement, classify};
use super::names::{list_items, read_name};
use super::quotes::{ARROWS, cut, cut_last, separates_list, split_where};
use super::settings::free_text;
use crate::MachineDocument;
use crate::problem::{Fault, Parsed, cited, fault};

/// How far the middle of a bent arrow may shift either way, in percent of its length.
const MAX_BEND_ALONG: i32 = 100;

/// Reads annotations into a document whose states and rules are all known.
pub(super) struct Annotator<'a, 'r> {
    pub document: &'r mut MachineDocument,
    pub lexicon: &'r Lexicon,
    /// A name's index is its state's id.
    pub names: &'r IndexSet<String, FxBuildHasher>,
    /// A rule's index is its id.
    pub rules: &'r IndexSet<Rule, FxBuildHasher>,
    pub arrows: &'r FxHashSet<(StateId, StateId)>,
    pub warnings: Vec<Fault<'a>>,
}

impl<'a> Annotator<'a, '_> {
    /// Applies a setting if it is an annotation.
    pub fn annotate(&mut self, key: Key, value: &'a str) -> Parsed<'a, ()> {
        match key {
            Key::At => self.place_state(value),
            Key::Bend => self.bend_arrow(value),
            Key::Note => self.add_note(value),
            Key::Break if cut(value, ARROWS).is_some() => self.break_at_rules(value),
            Key::Break => self.break_at_states(value),
            _ => Ok(()),
        }
    }

    fn place_state(&mut self, value: &'a str) -> Parsed<'a, ()> {
        let (name, position) =
            cut_last(value, &["="]).ok_or_else(|| no_equals_sign(value, "at: q0 = 120, 80"))?;
        let position = read_position(position)?;
        if let Some(state) = self.find_state(name)? {
            self.document.drawing.positions[state.index()] = Some(position);
        }
        Ok(())
    }

    fn bend_arrow(&mut self, value: &'a str) -> Parsed<'a, ()> {
        let (arrow, amount) =
            cut_last(value, &["="]).ok_or_else(|| no_equals_sign(value, "bend: p -> q = 30"))?;
        let Some((from, to)) = cut(arrow, ARROWS) else {
            let fix = "Write it like “bend: p -> q = 30”.";
            return Err(fault(arrow, "A bend needs an arrow.", fix));
        };
        let is_loop = read_name(from)? == read_name(to)?;
        let bend = match read_numbers(amount)?[..] {
            [degrees] if is_loop => Bend::Loop { degrees },
            [across] => Bend::Curve { across, along: 0 },
            [across, along] if !is_loop => {
                Bend::Curve { across, along: along.clamp(-MAX_BEND_ALONG, MAX_BEND_ALONG) }
            }
            _ => {
                let fix = "Give an angle for a loop, or a distance for an arrow.";
                return Err(fault(amount, "This is not a bend.", fix));
            }
        };
        let Some(ends) = self.find_ends(from, to)? else { return Ok(()) };
        if self.arrows.contains(&ends) {
            self.document.drawing.bends.insert(ends, bend);
        } else {
            self.warn_of_missing("arrow", arrow);
        }
        Ok(())
    }

    fn add_note(&mut self, value: &'a str) -> Parsed<'a, ()> {
        let (position, text) = cut(value, &["="])
            .ok_or_else(|| no_equals_sign(value, "note: 120, 80 = Some words"))?;
        let note = Note { at: read_position(position)?, text: free_text(text) };
        self.document.drawing.notes.push(note);
        Ok(())
    }

    fn break_at_states(&mut self, list: &'a str) -> Parsed<'a, ()> {
        for name in list_items(list) {
            if let Some(state) = self.find_state(name)? {
                self.document.breakpoints.states.insert(state);
            }
        }
        Ok(())
    }

    fn break_at_rules(&mut self, text: &'a str) -> Parsed<'a, ()> {
        let Statement::Rule { from, to, label } = classify(text)? else { return Ok(()) };
        let Some((from, to)) = self.find_ends(from, to)? else { return Ok(()) };
        for label in self.lexicon.read_label(label)? {
            if let Some(index) = self.rules.get_index_of(&Rule { from, to, label }) {
                self.document.breakpoints.rules.insert(RuleId(index as u32));
            } else {
                self.warn_of_missing("rule", text);
            }
        }
        Ok(())
    }

    /// Returns the state with this name, or warns that there is none.
    fn find_state(&mut self, name: &'a str) -> Parsed<'a, Option<StateId>> {
        let Some(index) = self.names.get_index_of(&read_name(name)?) else {
            self.warn_of_missing("state", name);
            return Ok(None);
        };
        Ok(Some(StateId(index as u32)))
    }

    fn find_ends(&mut self, from: &'a str, to: &'a str) -> Parsed<'a, Option<(StateId, StateId)>> {
        let from = self.find_state(from)?;
        let to = self.find_state(to)?;
        Ok(from.zip(to))
    }

    fn warn_of_missing(&mut self, noun: &str, text: &'a str) {
        let message = format!("There is no {noun} {}.", cited(text));
        self.warnings.push(fault(text, message, "This line is ignored."));
    }
}

fn no_equals_sign<'a>(value: &'a str, sample: &str) -> Fault<'a> {
    fault(value, "This line has no equals sign.", format!("Write it like “{sample}”."))
}

fn read_position(text: &str) -> Parsed<'_, Position> {
    match read_numbers(text)?[..] {
        [x, y] => Ok(Position { x, y }),
        _ => Err(fault(text, "A position is two numbers.", "Write it like “120, 80”.")),
    }
}

fn read_numbers(text: &str) -> Parsed<'_, Vec<i32>> {
    let items = split_where(text.trim_matches(['(', ')']), separates_list);
    items.into_iter().filter(|item| !item.is_empty()).map(read_number).collect()
}

/// Reads a whole number, and drops any fraction.
fn read_number(text: &str) -> Parsed<'_, i32> {
    let whole = match text.split_once('.') {
        Some((whole, fraction)) if fraction.bytes().all(|byte| byte.is_ascii_digit()) => whole,
        _ => text,
    };
    match whole.parse() {
        Ok(number) if (-Position::LIMIT..=Position::LIMIT).contains(&number) => Ok(number),
        _ => {
            let message = format!("{} is not a number of pixels.", cited(text));
            Err(fault(text, message, "Use one from -1000000 to 1000000."))
        }
    }
}
