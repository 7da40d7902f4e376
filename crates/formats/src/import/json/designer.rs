//! The drawings of Evan Wallace's Finite State Machine Designer, whose labels are free text.

use serde_json::Value;

use super::values::{list, missing_state, number, point, text};
use crate::document::Document;
use crate::dstar::quotes::quoted;
use crate::import::names::UniqueNames;
use crate::import::notes::without_latex;
use crate::import::translation::Translation;
use crate::problem::Parsed;

/// The factor by which our states are larger than the designer's.
const SCALE: f64 = 1.2;

/// Coordinates and bends are clamped to this many units, which the notation can still hold.
const MAX_COORDINATE: f64 = 1e6;

pub(super) fn read<'a>(file: &Value, place: &'a str) -> Parsed<'a, Document> {
    let mut translator =
        Translator { translation: Translation::default(), states: Vec::new(), place };
    translator.add_nodes(list(&file["nodes"]));
    translator.add_links(list(&file["links"]))?;
    translator.translation.read()
}

struct Translator<'a> {
    translation: Translation<'a>,
    /// The quoted name of each node's state.
    states: Vec<String>,
    place: &'a str,
}

impl<'a> Translator<'a> {
    fn add_line(&mut self, line: &str) {
        self.translation.add_line(line, self.place);
    }

    fn add_nodes(&mut self, nodes: &[Value]) {
        let mut names = UniqueNames::default();
        for node in nodes {
            // An underscore starts a subscript, as in `q_0`.
            let name = quoted(&names.add(label_of(node).replace('_', "").trim()));
            let position = point(node, "x", "y").unwrap_or_default() * SCALE;
            self.add_line(&format!("states: {name}"));
            self.add_line(&format!("at: {name} = {}, {}", whole(position.x), whole(position.y)));
            if node["isAcceptState"] == true {
                self.add_line(&format!("accept: {name}"));
            }
            self.states.push(name);
        }
    }

    fn add_links(&mut self, links: &[Value]) -> Parsed<'a, ()> {
        let mut starts = Vec::new();
        for (index, link) in links.iter().enumerate() {
            let state_at = |key: &str| match self.state(&link[key]) {
                Some(name) => Ok(name.clone()),
                None => Err(missing_state(&format!("Link {}", index + 1), &link[key], self.place)),
            };
            // The designer measures angles and bends the other way round.
            match link["type"].as_str() {
                Some("StartLink") => starts.push(state_at("node")?),
                Some("SelfLink") => {
                    let arrow = format!("{0} -> {0}", state_at("node")?);
                    let angle = number(&link["anchorAngle"]).map(|angle| -angle.to_degrees());
                    self.add_arrow(&arrow, &label_of(link), angle);
                }
                _ => {
                    let arrow = format!("{} -> {}", state_at("nodeA")?, state_at("nodeB")?);
                    let offset = number(&link["perpendicularPart"]).filter(|&offset| offset != 0.0);
                    self.add_arrow(&arrow, &label_of(link), offset.map(|offset| -SCALE * offset));
                }
            }
        }
        self.add_line(&format!("start: {}", starts.join(" ")));
        Ok(())
    }

    fn add_arrow(&mut self, arrow: &str, label: &str, bend: Option<f64>) {
        let label = if label.trim().is_empty() { "ε" } else { label };
        self.add_line(&format!("{arrow}: {label}"));
        if let Some(bend) = bend {
            self.add_line(&format!("bend: {arrow} = {}", whole(bend)));
        }
    }

    /// Returns the state of the node with this index.
    fn state(&self, index: &Value) -> Option<&String> {
        let index = number(index).filter(|index| *index >= 0.0 && index.fract() == 0.0)?;
        self.states.get(index as usize)
    }
}

/// Returns the text of a node or a link, on one line and without LaTeX.
fn label_of(element: &Value) -> String {
    without_latex(&text(&element["text"])).replace(['\n', '\r'], " ")
}

fn whole(number: f64) -> i32 {
    number.round().clamp(-MAX_COORDINATE, MAX_COORDINATE) as i32
}
