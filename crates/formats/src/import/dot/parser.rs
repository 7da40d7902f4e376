//! Gathers the nodes and edges of a DOT graph. Subgraphs only scope the defaults of nodes.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::tokens::Token;
use crate::problem::{Parsed, fault};

pub(super) type Attributes<'t> = FxHashMap<&'t str, &'t str>;

/// A graph whose names live as long as the tokens (`'t`), and whose places as the file (`'a`).
#[derive(Default)]
pub(super) struct Graph<'t, 'a> {
    /// The attributes of each node by its id, in the order of first mention.
    pub nodes: IndexMap<&'t str, Attributes<'t>, FxBuildHasher>,
    pub edges: Vec<Edge<'t, 'a>>,
}

pub(super) struct Edge<'t, 'a> {
    pub from: &'t str,
    pub to: &'t str,
    pub label: &'t str,
    pub place: &'a str,
}

struct Parser<'t, 'a> {
    rest: &'t [Token<'a>],
    /// The default attributes of nodes, for each brace that is open.
    node_defaults: Vec<Attributes<'t>>,
    graph: Graph<'t, 'a>,
}

/// Parses the tokens after the graph's opening brace, which `heading` stands before.
pub(super) fn parse<'t, 'a>(
    tokens: &'t [Token<'a>],
    heading: &'a str,
) -> Parsed<'a, Graph<'t, 'a>> {
    let count = |sign: &str| tokens.iter().filter(|token| token.source == sign).count();
    if count("}") <= count("{") {
        let place = tokens.last().map_or(heading, |last| last.source);
        return Err(fault(place, "The graph is not closed.", "The file may be cut off."));
    }
    let node_defaults = vec![Attributes::default()];
    let mut parser = Parser { rest: tokens, node_defaults, graph: Graph::default() };
    while let [first, rest @ ..] = parser.rest {
        parser.rest = rest;
        parser.read_statement(first)?;
    }
    Ok(parser.graph)
}

impl<'t, 'a> Parser<'t, 'a> {
    fn is_at(&self, sign: &str) -> bool {
        self.rest.first().is_some_and(|token| token.source == sign)
    }

    fn skip(&mut self, count: usize) {
        self.rest = self.rest.get(count..).unwrap_or_default();
    }

    /// Reads the statement that starts with `first`, which is taken already.
    fn read_statement(&mut self, first: &'t Token<'a>) -> Parsed<'a, ()> {
        match first.source {
            "{" => {
                let inherited = self.node_defaults.last().cloned().unwrap_or_default();
                self.node_defaults.push(inherited);
            }
            "}" => {
                self.node_defaults.pop();
            }
            "->" => {
                let message = "Only single states can be joined here.";
                return Err(fault(first.source, message, "Write an arrow for each pair."));
            }
            _ if first.is_sign() => {}
            // An attribute of the graph, such as `rankdir = LR`, says nothing about the machine.
            _ if self.is_at("=") => self.skip(2),
            _ if first.text == "subgraph" => {
                let has_name = !self.is_at("{");
                if has_name {
                    self.skip(1);
                }
            }
            _ => self.read_attributed_statement(first),
        }
        Ok(())
    }

    /// Reads a node, a chain of edges or a list of defaults, with its attributes.
    fn read_attributed_statement(&mut self, first: &'t Token<'a>) {
        let ids = self.read_chain(first);
        let attributes = self.read_attributes();
        match (first.source, &ids[..]) {
            ("node", _) => {
                if let Some(defaults) = self.node_defaults.last_mut() {
                    defaults.extend(attributes);
                }
            }
            ("edge" | "graph", _) => {}
            (_, [id]) => self.node(id).extend(attributes),
            (place, _) => {
                for id in &ids {
                    self.node(id);
                }
                let label = attributes.get("label").copied().unwrap_or_default();
                for pair in ids.windows(2) {
                    self.graph.edges.push(Edge { from: pair[0], to: pair[1], label, place });
                }
            }
        }
    }

    /// Returns the ids in `a -> b -> c`, without ports such as the `n` in `a:n`.
    fn read_chain(&mut self, first: &'t Token<'a>) -> Vec<&'t str> {
        let mut ids = vec![first.text.as_str()];
        while let [sign, name, rest @ ..] = self.rest
            && matches!(sign.source, "->" | ":")
            && !name.is_sign()
        {
            if sign.source == "->" {
                ids.push(&name.text);
            }
            self.rest = rest;
        }
        ids
    }

    /// Reads `[key = value, …]`, if that comes next.
    fn read_attributes(&mut self) -> Attributes<'t> {
        let mut attributes = Attributes::default();
        if !self.is_at("[") {
            return attributes;
        }
        let closing = self.rest.iter().position(|token| token.source == "]");
        let (list, rest) = self.rest.split_at(closing.map_or(self.rest.len(), |index| index + 1));
        for window in list.windows(3) {
            if let [key, sign, value] = window
                && sign.source == "="
            {
                attributes.insert(&key.text, &value.text);
            }
        }
        self.rest = rest;
        attributes
    }

    /// Returns a node's attributes. A new node starts with the defaults that hold here.
    fn node(&mut self, id: &'t str) -> &mut Attributes<'t> {
        let defaults = self.node_defaults.last();
        self.graph.nodes.entry(id).or_insert_with(|| defaults.cloned().unwrap_or_default())
    }
}
