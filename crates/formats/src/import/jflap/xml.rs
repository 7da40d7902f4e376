//! Parses XML, and looks things up in it. A node lives as long as its tree (`'t`), and a place as
//! long as the file (`'a`).

use deltastar_diagram::Point;
use roxmltree::{Document, Error, Node};

use crate::import::limits::MAX_NESTING;
use crate::import::places::place_at;
use crate::problem::{Parsed, end_of, fault};

pub(super) fn parse(xml: &str) -> Parsed<'_, Document<'_>> {
    check_nesting(xml)?;
    let fix = "Save the file from JFLAP again.";
    match Document::parse(xml) {
        Ok(tree) => Ok(tree),
        Err(Error::UnexpectedEndOfStream | Error::UnclosedRootNode) => {
            Err(fault(end_of(xml), "The XML is cut off.", fix))
        }
        Err(error) => {
            let place = place_at(xml, error.pos().row as usize, error.pos().col as usize);
            Err(fault(place, format!("The XML is damaged: {error}."), fix))
        }
    }
}

/// The parser recurses, so the nesting is checked first.
fn check_nesting(xml: &str) -> Parsed<'_, ()> {
    let mut depth = 0_usize;
    for tag in xml.split('<').skip(1) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!']) && !closes_itself(tag) {
            depth += 1;
        }
        if depth > MAX_NESTING {
            let message = "The XML nests more than 1,000 deep.";
            return Err(fault(&tag[..0], message, "Check that it is the file you meant."));
        }
    }
    Ok(())
}

/// Tells whether the text after a `<` is a tag that ends in `/>`, outside any attribute's quotes.
fn closes_itself(tag: &str) -> bool {
    let Some((inside, _)) = tag.split_once('>') else { return false };
    inside.ends_with('/') && inside.matches(['"', '\'']).count().is_multiple_of(2)
}

/// Returns the empty place where an element starts in the file.
pub(super) fn place_of<'a>(node: Node<'_, 'a>) -> &'a str {
    let start = node.range().start;
    &node.document().input_text()[start..start]
}

pub(super) fn children<'t, 'a>(
    node: Node<'t, 'a>,
    name: &'static str,
) -> impl Iterator<Item = Node<'t, 'a>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

pub(super) fn child<'t, 'a>(node: Node<'t, 'a>, name: &'static str) -> Option<Node<'t, 'a>> {
    children(node, name).next()
}

/// Returns an element's text, which version 8 splits into symbols. It is never trimmed, since a
/// space is a symbol.
pub(super) fn text_of(node: Node) -> String {
    if child(node, "symbol").is_some() {
        children(node, "symbol").filter_map(|symbol| symbol.text()).collect()
    } else {
        node.children().filter(Node::is_text).filter_map(|part| part.text()).collect()
    }
}

/// Returns the text of the first child with this name, which is empty if there is none.
pub(super) fn child_text(node: Node, name: &'static str) -> String {
    child(node, name).map(text_of).unwrap_or_default()
}

/// Returns the point whose coordinates are in the children with these names.
pub(super) fn point(node: Node, x_name: &'static str, y_name: &'static str) -> Option<Point> {
    let coordinate = |name| {
        let number: f64 = child_text(node, name).trim().parse().ok()?;
        number.is_finite().then_some(number)
    };
    Some(Point::new(coordinate(x_name)?, coordinate(y_name)?))
}
