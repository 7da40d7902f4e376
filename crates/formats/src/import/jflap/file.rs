//! The outline of a JFLAP file, in either of its two schemas.

use roxmltree::Node;

use super::xml::{child, child_text, place_of};
use crate::problem::{Parsed, fault};

#[derive(Clone, Copy)]
pub(super) enum Schema {
    /// The schema of versions 4 to 7.1.
    Classic,
    Version8,
}

pub(super) struct File<'t, 'a> {
    pub root: Node<'t, 'a>,
    /// The element of the machine, grammar or expression. In the classic schema it is the root.
    pub body: Node<'t, 'a>,
    pub schema: Schema,
}

impl<'t, 'a> File<'t, 'a> {
    pub fn new(root: Node<'t, 'a>) -> Parsed<'a, Self> {
        if !root.has_tag_name("structure") {
            let fix = "A JFLAP file starts with <structure>.";
            return Err(fault(place_of(root), "This XML is not a JFLAP file.", fix));
        }
        if root.has_attribute("type")
            && let Some(body) = root.descendants().find(is_version_8_body)
        {
            return Ok(Self { root, body, schema: Schema::Version8 });
        }
        Ok(Self { root, body: root, schema: Schema::Classic })
    }

    /// Returns JFLAP's name for what the file holds, such as `fa` or `grammar`.
    pub fn type_name(&self) -> String {
        match self.schema {
            Schema::Classic => child_text(self.root, "type").trim().to_owned(),
            Schema::Version8 => self.body.attribute("type").unwrap_or_default().to_owned(),
        }
    }

    /// Returns a named part of a version 8 file, such as its `state_set`.
    pub fn part(&self, name: &str) -> Option<Node<'t, 'a>> {
        self.body.children().find(|node| node.attribute("type") == Some(name))
    }

    /// Returns the elements in such a part.
    pub fn members_of(&self, name: &str) -> Vec<Node<'t, 'a>> {
        match self.part(name) {
            Some(part) => part.children().filter(Node::is_element).collect(),
            None => Vec::new(),
        }
    }

    /// Returns the element that holds the states, transitions and notes of a classic file.
    pub fn automaton(&self) -> Node<'t, 'a> {
        child(self.root, "automaton").unwrap_or(self.root)
    }
}

/// Version 8 nests the machine in panels, each of which is a `structure` with a type of its own.
fn is_version_8_body(node: &Node) -> bool {
    node.has_tag_name("structure")
        && !matches!(node.attribute("type"), None | Some("editor_panel" | "transition_graph"))
}
