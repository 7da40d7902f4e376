//! The Turing machines of turingmachine.io.
//!
//! A file is either the machine's YAML, or YAML that holds that as its `source code`, beside a name
//! and the positions of the states.

mod tree;

use deltastar_core::{Direction, Kind, Pattern, Rule, StateId, Symbol, TapeAcceptance};
use deltastar_diagram::Point;
use rustc_hash::FxHashMap;

use self::tree::{Node, Source};
use super::builder::{MachineBuilder, one_tape_label};
use crate::document::Document;
use crate::problem::{Fault, Parsed, cited};

/// The factor by which our states are larger than the site's.
const SCALE: f64 = 1.7;

pub(super) fn read<'a>(text: &'a str, _: &mut Vec<Fault<'a>>) -> Option<Parsed<'a, Document>> {
    let has = |key: &str| text.lines().any(|line| line.trim_start().starts_with(key));
    let is_machine = has("table:") && (has("blank:") || has("start state:"));
    (is_machine || has("source code:")).then(|| read_file(text))
}

fn read_file(text: &str) -> Parsed<'_, Document> {
    let file = Source { file: text, lines_above: 0 }.parse(text)?;
    let key_line = text.lines().position(|line| line.starts_with("source code:"));
    let source = Source { file: text, lines_above: key_line.map_or(0, |index| index + 1) };
    let source_code = match file.text_of("source code") {
        Some(code) => Some(source.parse(code)?),
        None => None,
    };

    let mut reader = MachineReader {
        source,
        machine: source_code.as_ref().unwrap_or(&file),
        states: FxHashMap::default(),
        builder: MachineBuilder::new(Kind::Tm),
    };
    reader.read_machine()?;
    if let Some(positions) = file.get("positions") {
        reader.read_positions(positions);
    }
    reader.builder.document.title = file.text_of("name").unwrap_or_default().to_owned();
    Ok(reader.builder.finish())
}

struct MachineReader<'t, 'a> {
    source: Source<'a>,
    machine: &'t Node,
    states: FxHashMap<&'t str, StateId>,
    builder: MachineBuilder,
}

impl<'t, 'a> MachineReader<'t, 'a> {
    fn read_machine(&mut self) -> Parsed<'a, ()> {
        let table = self.required("table")?;
        for [name, _] in table.entries() {
            if let Some(name) = name.text() {
                self.states.insert(name, self.builder.state_named(name));
            }
        }
        let start = self.state(self.required("start state")?)?;
        self.builder.set_start(start);

        let blank = self.symbol(self.required("blank")?)?;
        let conventions = self.builder.conventions_mut();
        conventions.blank = blank;
        conventions.tape_acceptance = TapeAcceptance::Halting;
        self.builder.document.input = self.machine.text_of("input").unwrap_or_default().to_owned();

        for [name, row] in table.entries() {
            let from = self.state(name)?;
            for [symbols, action] in row.entries() {
                self.read_entry(from, symbols, action)?;
            }
        }
        Ok(())
    }

    /// Reads an entry such as `[0, 1]: {write: 1, R: next}`, which has a rule for each symbol.
    fn read_entry(&mut self, from: StateId, symbols: &Node, action: &Node) -> Parsed<'a, ()> {
        let action = self.synonym(action).unwrap_or(action);
        let has_move = |key| action.text() == Some(key) || action.get(key).is_some();
        let (direction, next_state) = match (has_move("L"), has_move("R")) {
            (true, false) => (Direction::Left, action.get("L")),
            (false, true) => (Direction::Right, action.get("R")),
            _ => {
                let message = "This entry needs exactly one move.";
                let fix = "Write L, R, a synonym, or a map such as {write: 1, R: next}.";
                return Err(self.source.fault(symbols.line, message, fix));
            }
        };
        let to = match next_state {
            Some(name) if name.text().is_some() => self.state(name)?,
            _ => from,
        };
        let write = match action.get("write") {
            Some(symbol) => Some(self.symbol(symbol)?),
            None => None,
        };
        let symbols = match symbols.children() {
            [] => std::slice::from_ref(symbols),
            listed => listed,
        };
        for symbol in symbols {
            let label = one_tape_label(Pattern::Is(self.symbol(symbol)?), write.clone(), direction);
            self.builder.add_rule(Rule { from, to, label }, &self.source.file[..0])?;
        }
        Ok(())
    }

    fn read_positions(&mut self, positions: &Node) {
        for [name, position] in positions.entries() {
            if let Some(&state) = name.text().and_then(|name| self.states.get(name)) {
                self.builder.set_position(state, scaled_point(position));
            }
        }
    }

    fn required(&self, key: &str) -> Parsed<'a, &'t Node> {
        self.machine.get(key).ok_or_else(|| {
            let fix = "A machine needs “blank”, “start state” and “table”.";
            self.source.fault(1, format!("“{key}” is missing."), fix)
        })
    }

    /// Returns the action that `name` stands for, if the machine defines it as a synonym.
    fn synonym(&self, name: &Node) -> Option<&'t Node> {
        let name = name.text()?;
        self.machine.get("synonyms")?.get(name)
    }

    fn state(&self, node: &Node) -> Parsed<'a, StateId> {
        let name = node.text().unwrap_or_default();
        self.states.get(name).copied().ok_or_else(|| {
            let message = format!("There is no state {} in the table.", cited(name));
            self.source.fault(node.line, message, "Add a line with its name and a colon.")
        })
    }

    fn symbol(&self, node: &Node) -> Parsed<'a, Symbol> {
        match node.text() {
            Some(text) if text.chars().count() == 1 => Ok(text.into()),
            _ => {
                let fix = "Put signs and the space in quotes.";
                Err(self.source.fault(node.line, "A symbol is one character.", fix))
            }
        }
    }
}

fn scaled_point(position: &Node) -> Option<Point> {
    let x = position.text_of("x")?.parse().ok()?;
    let y = position.text_of("y")?.parse().ok()?;
    Some(Point::new(x, y) * SCALE)
}
