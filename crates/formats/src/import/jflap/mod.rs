//! JFLAP 4 to 7.1, and 8 beta.

mod automaton;
mod languages;
mod turing;

use deltastar_core::Kind;
use deltastar_diagram::Point;
use roxmltree::Node;

use super::{DEEPEST, Document, place_at};
use crate::problem::{Fault, Parsed, cited, fault};

pub(crate) const BLANK: &str = "□";

pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    let xml = text.trim_start();
    ["<?xml", "<!--", "<structure"]
        .iter()
        .any(|start| xml.starts_with(start))
        .then(|| read_xml(xml, remarks))
}

fn read_xml<'a>(xml: &'a str, remarks: &mut Vec<Fault<'a>>) -> Parsed<'a, Document> {
    check_depth(xml)?;
    let tree = roxmltree::Document::parse(xml).map_err(|error| {
        let is_cut_off = matches!(
            error,
            roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode
        );
        let (place, cause) = match is_cut_off {
            true => (&xml[xml.len()..], "The XML is cut off.".to_owned()),
            false => (
                place_at(xml, error.pos().row as usize, error.pos().col as usize),
                format!("The XML is damaged: {error}."),
            ),
        };
        fault(place, cause, "Save the file from JFLAP again.")
    })?;
    let root = tree.root_element();
    if !root.has_tag_name("structure") {
        return Err(fault(
            place(root),
            "This XML is not a JFLAP file.",
            "A JFLAP file starts with <structure>.",
        ));
    }
    // Version 8 nests the machine in panels, each with a type of its own.
    let is_machine = |node: &Node| {
        node.attribute("type")
            .is_some_and(|kind| !matches!(kind, "editor_panel" | "transition_graph"))
    };
    let newer = root
        .descendants()
        .filter(|node| node.has_tag_name("structure"))
        .find(is_machine)
        .filter(|_| root.has_attribute("type"));
    let (body, name) = match newer {
        Some(body) => (body, body.attribute("type").unwrap_or_default().to_owned()),
        None => (root, value(root, "type").trim().to_owned()),
    };
    let file = File { root, body, is_newer: newer.is_some() };
    let not_a_machine = |what: &str| {
        Err(fault(
            place(root),
            format!("This is a JFLAP {what}, not an automaton, a grammar or an expression."),
            "Open it in JFLAP.",
        ))
    };
    match name.as_str() {
        "fa" | "fsa" => automaton::read(&file, Kind::Nfa, remarks),
        "pda" => automaton::read(&file, Kind::Pda, remarks),
        "mealy" | "mealy_machine" => automaton::read(&file, Kind::Mealy, remarks),
        "moore" | "moore_machine" => automaton::read(&file, Kind::Moore, remarks),
        "turing" | "turingbb" => turing::read(&file, remarks),
        "grammar" => languages::grammar(&file),
        "re" | "regex" => languages::expression(&file, remarks),
        "lsystem" => not_a_machine("L-system, a drawing of a fractal"),
        "block_tm" => Err(fault(
            place(body),
            "Building blocks from JFLAP 8 cannot be read.",
            "Build the machine in JFLAP 7.",
        )),
        lemma if lemma.contains("pumping") => not_a_machine("pumping-lemma game"),
        other => Err(fault(
            place(body),
            format!("JFLAP has no type {}.", cited(other)),
            "Save the file from JFLAP again.",
        )),
    }
}

/// The parser recurses, so the nesting is checked first.
fn check_depth(xml: &str) -> Parsed<'_, ()> {
    let mut depth = 0_usize;
    for tag in xml.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!'])) {
        match tag.split_once('>') {
            _ if tag.starts_with('/') => depth = depth.saturating_sub(1),
            Some((inside, _))
                if inside.ends_with('/') && inside.matches(['"', '\'']).count() % 2 == 0 => {}
            _ => depth += 1,
        }
        if depth > DEEPEST {
            return Err(fault(
                &tag[..0],
                "The XML nests more than 1,000 deep.",
                "Check that it is the file you meant.",
            ));
        }
    }
    Ok(())
}

struct File<'t, 'a> {
    root: Node<'t, 'a>,
    body: Node<'t, 'a>,
    /// Whether it has the schema of version 8.
    is_newer: bool,
}

impl<'t, 'a> File<'t, 'a> {
    /// A named part of a version 8 machine.
    fn part(&self, name: &str) -> Option<Node<'t, 'a>> {
        self.body.children().find(|node| node.attribute("type") == Some(name))
    }

    /// The element that holds the states and transitions of an older file.
    fn automaton(&self) -> Node<'t, 'a> {
        child(self.root, "automaton").unwrap_or(self.root)
    }
}

/// Where an element starts in the file.
fn place<'a>(node: Node<'_, 'a>) -> &'a str {
    &node.document().input_text()[node.range().start..node.range().start]
}

fn children<'t, 'a>(node: Node<'t, 'a>, name: &'static str) -> impl Iterator<Item = Node<'t, 'a>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn child<'t, 'a>(node: Node<'t, 'a>, name: &'static str) -> Option<Node<'t, 'a>> {
    children(node, name).next()
}

/// An element's text, never trimmed: a space is a symbol.
fn content(node: Node) -> String {
    let symbols: Vec<_> = children(node, "symbol").collect();
    let parts = if symbols.is_empty() {
        Vec::from_iter(node.children().filter(Node::is_text))
    } else {
        symbols
    };
    parts.into_iter().filter_map(|part| part.text()).collect()
}

fn value(node: Node, name: &'static str) -> String {
    child(node, name).map(content).unwrap_or_default()
}

fn point(node: Node, x: &'static str, y: &'static str) -> Option<Point> {
    let number =
        |name| value(node, name).trim().parse::<f64>().ok().filter(|number| number.is_finite());
    Some(Point::new(number(x)?, number(y)?))
}
