//! The JSON of Automatarium, of automatonsimulator.com and of Evan Wallace's designer.
//!
//! Parsed JSON has no positions, so errors in a machine point at the start of the file.

mod automatarium;
mod designer;
mod simulator;
mod values;

use serde_json::Value;

use super::limits::MAX_NESTING;
use super::places::place_at;
use crate::document::Document;
use crate::dstar::quotes::unquoted;
use crate::problem::{Fault, Parsed, fault};

/// The levels of nesting that are parsed. No format looks deeper, and the parser recurses.
const MAX_PARSED_NESTING: usize = 64;

pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    let json = without_leading_comments(text);
    let first_key = json.trim_start().strip_prefix('{')?.trim_start();
    first_key.starts_with('"').then(|| read_machine(&parse(json)?, &text[..0], remarks))
}

fn without_leading_comments(text: &str) -> &str {
    let is_skipped = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with("//");
    let length: usize = text.split_inclusive('\n').take_while(is_skipped).map(str::len).sum();
    &text[length..]
}

/// Tells the formats apart by their keys.
fn read_machine<'a>(
    file: &Value,
    place: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    if let Some(type_name) = file["projectType"].as_str().or(file["config"]["type"].as_str()) {
        return automatarium::read(file, type_name, place);
    }
    if let Some(type_name) = file["type"].as_str() {
        return simulator::read(file, type_name, place);
    }
    if file["nodes"].is_array() {
        let message = "This file is only a drawing, so its labels were read as Deltastar’s own.";
        remarks.push(fault(place, message, "Check them in the Definition view."));
        return designer::read(file, place);
    }
    let message =
        "This JSON is not from Automatarium, automatonsimulator.com or Evan Wallace’s designer.";
    Err(fault(place, message, "Check that it is the file you meant."))
}

fn parse(json: &str) -> Parsed<'_, Value> {
    serde_json::from_str(&without_deep_parts(json)?).map_err(|error| {
        let place = place_at(json, error.line(), error.column());
        fault(place, format!("The JSON is damaged: {error}."), "Export the file again.")
    })
}

/// Blanks out what lies deeper than is parsed. Every other byte keeps its offset and its line.
fn without_deep_parts(json: &str) -> Parsed<'_, String> {
    // This is as long as the part of `json` that is dealt with.
    let mut shallow = String::new();
    let mut depth = 0_usize;
    for (offset, character) in unquoted(json) {
        match character {
            '[' | '{' => {
                depth += 1;
                if depth > MAX_NESTING {
                    let message = "The JSON nests more than 1,000 deep.";
                    return Err(fault(&json[offset..=offset], message, "Check the brackets."));
                }
                if depth == MAX_PARSED_NESTING {
                    shallow += &json[shallow.len()..=offset];
                }
            }
            ']' | '}' => {
                if depth == MAX_PARSED_NESTING {
                    for byte in json[shallow.len()..offset].bytes() {
                        shallow.push(if byte == b'\n' { '\n' } else { ' ' });
                    }
                }
                depth = depth.saturating_sub(1);
            }
            _ => {}
        }
    }
    if depth < MAX_PARSED_NESTING {
        shallow += &json[shallow.len()..];
    }
    Ok(shallow)
}
