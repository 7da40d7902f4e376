//! Lines that decorate a machine without changing it: positions, bends, notes and breakpoints.
//!
//! They declare nothing, so deleting a state's rules in the text is enough to delete the state.

use deltastar_core::{Rule, RuleId, StateId};
use deltastar_diagram::{Bend, Note, Position};

use super::Key;
use super::lines::{Statement, classify};
use super::names::{list_items, read_name};
use super::quotes::{ARROWS, cut, cuts, separates_list, split_where};
use super::reader::Reader;
use super::settings::free_text;
use crate::problem::{Parsed, cited, fault};

impl<'a> Reader<'a> {
    pub(super) fn annotate(&mut self, key: Key, value: &'a str) -> Parsed<'a, ()> {
        let halves = |sample: &str| {
            let halves = if key == Key::Note {
                cuts(value, &["="]).next()
            } else {
                cuts(value, &["="]).last()
            };
            let misshapen = || {
                fault(value, "This line has no equals sign.", format!("Write it like “{sample}”."))
            };
            halves.map(|(left, right)| (left.trim(), right.trim())).ok_or_else(misshapen)
        };
        match key {
            Key::At => {
                let (name, place) = halves("at: q0 = 120, 80")?;
                let position = position(place)?;
                if let Some(state) = self.known_state(name)? {
                    self.document.drawing.positions[state.index()] = Some(position);
                }
            }
            Key::Bend => {
                let (arrow, amount) = halves("bend: p -> q = 30")?;
                self.bend(arrow, amount)?;
            }
            Key::Note => {
                let (place, text) = halves("note: 120, 80 = Some words")?;
                self.document
                    .drawing
                    .notes
                    .push(Note { at: position(place)?, text: free_text(text) });
            }
            Key::Break => self.breakpoint(value)?,
            _ => {}
        }
        Ok(())
    }

    fn known_state(&mut self, text: &'a str) -> Parsed<'a, Option<StateId>> {
        let state = self.names.get_index_of(&read_name(text)?).map(|index| StateId(index as u32));
        if state.is_none() {
            self.ignore(text, format!("There is no state {}.", cited(text)));
        }
        Ok(state)
    }

    fn ignore(&mut self, text: &'a str, cause: String) {
        self.warnings.push(fault(text, cause, "This line is ignored."));
    }

    fn bend(&mut self, arrow: &'a str, amount: &'a str) -> Parsed<'a, ()> {
        let (from, to) = cut(arrow, ARROWS).ok_or_else(|| {
            fault(arrow, "A bend needs an arrow.", "Write it like “bend: p -> q = 30”.")
        })?;
        let bend = match (read_name(from)? == read_name(to)?, &numbers(amount)?[..]) {
            (true, &[degrees]) => Bend::Loop { degrees },
            (false, &[across]) => Bend::Curve { across, along: 0 },
            (false, &[across, along]) => Bend::Curve { across, along: along.clamp(-100, 100) },
            _ => {
                return Err(fault(
                    amount,
                    "This is not a bend.",
                    "Give an angle for a loop, or a distance for an arrow.",
                ));
            }
        };
        match self.known_state(from)?.zip(self.known_state(to)?) {
            Some(ends) if self.arrows.contains(&ends) => {
                _ = self.document.drawing.bends.insert(ends, bend)
            }
            Some(_) => self.ignore(arrow, format!("There is no arrow {}.", cited(arrow))),
            None => {}
        }
        Ok(())
    }

    fn breakpoint(&mut self, value: &'a str) -> Parsed<'a, ()> {
        if cut(value, ARROWS).is_none() {
            for name in list_items(value) {
                let state = self.known_state(name)?;
                self.document.breakpoints.states.extend(state);
            }
        } else if let Statement::Rule { from, to, label } = classify(value)?
            && let Some((from, to)) = self.known_state(from)?.zip(self.known_state(to)?)
        {
            for label in self.lexicon.read_label(label)? {
                match self.rules.get_index_of(&Rule { from, to, label }) {
                    Some(index) => _ = self.document.breakpoints.rules.insert(RuleId(index as u32)),
                    None => self.ignore(value, format!("There is no rule {}.", cited(value))),
                }
            }
        }
        Ok(())
    }
}

/// Whole numbers; any fraction is dropped.
fn numbers(text: &str) -> Parsed<'_, Vec<i32>> {
    let items = split_where(text.trim_matches(['(', ')']), separates_list)
        .into_iter()
        .filter(|item| !item.is_empty());
    let numbers = items.map(|item| {
        let whole = item
            .split_once('.')
            .filter(|(_, part)| part.bytes().all(|b| b.is_ascii_digit()))
            .map_or(item, |parts| parts.0);
        let number = whole
            .parse()
            .ok()
            .filter(|number| (-Position::LIMIT..=Position::LIMIT).contains(number));
        number.ok_or_else(|| {
            fault(
                item,
                format!("{} is not a number of pixels.", cited(item)),
                "Use one from -1000000 to 1000000.",
            )
        })
    });
    numbers.collect()
}

fn position(text: &str) -> Parsed<'_, Position> {
    match numbers(text)?[..] {
        [x, y] => Ok(Position { x, y }),
        _ => Err(fault(text, "A position is two numbers.", "Write it like “120, 80”.")),
    }
}
