//! Reads YAML as a tree in which every scalar stays text, so `01` and `no` are what they look like.

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use crate::import::limits::MAX_NESTING;
use crate::import::places::place_at;
use crate::problem::{Fault, Parsed, fault};

#[derive(Default)]
pub(super) struct Node {
    content: Content,
    /// The line on which it starts, counted from 1 within its own YAML.
    pub line: usize,
}

#[derive(Default)]
enum Content {
    #[default]
    Null,
    Text(String),
    List(Vec<Node>),
    /// Keys and values in turn.
    Map(Vec<Node>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Returns the nodes directly inside it.
    pub fn children(&self) -> &[Self] {
        match &self.content {
            Content::List(children) | Content::Map(children) => children,
            Content::Null | Content::Text(_) => &[],
        }
    }

    /// Returns each key of a map with its value. Any other node has none.
    pub fn entries(&self) -> &[[Self; 2]] {
        let Content::Map(children) = &self.content else { return &[] };
        let (entries, _) = children.as_chunks();
        entries
    }

    pub fn get(&self, wanted: &str) -> Option<&Self> {
        let [_, value] = self.entries().iter().find(|[key, _]| key.text() == Some(wanted))?;
        Some(value)
    }

    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    fn push(&mut self, child: Self) {
        if let Content::List(children) | Content::Map(children) = &mut self.content {
            children.push(child);
        }
    }
}

/// Where some YAML stands in the imported file, since one text of YAML may hold another.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub file: &'a str,
    pub lines_above: usize,
}

impl<'a> Source<'a> {
    /// Returns an error at the start of a line of this YAML.
    pub fn fault(self, line: usize, message: impl Into<String>, fix: &str) -> Fault<'a> {
        fault(place_at(self.file, self.lines_above + line, 1), message, fix)
    }

    /// Returns the first document in `yaml`.
    pub fn parse(self, yaml: &str) -> Parsed<'a, Node> {
        let mut parser = Parser::new_from_str(yaml);
        let mut first_document = None;
        // The lists and maps that have started and not ended, outermost first.
        let mut open: Vec<Node> = Vec::new();
        loop {
            let (event, marker) = parser.next_token().map_err(|error| {
                let message = format!("The YAML is damaged: {}.", error.info());
                let fix = "Check the indentation and the brackets.";
                self.fault(error.marker().line(), message, fix)
            })?;
            let line = marker.line();
            let finished = match event {
                Event::Scalar(text, style, ..) => Node { content: scalar(text, style), line },
                Event::MappingStart(..) | Event::SequenceStart(..) if open.len() >= MAX_NESTING => {
                    let message = "The YAML nests more than 1,000 deep.";
                    return Err(self.fault(line, message, "Check the brackets."));
                }
                Event::MappingStart(..) => {
                    open.push(Node { content: Content::Map(Vec::new()), line });
                    continue;
                }
                Event::SequenceStart(..) => {
                    open.push(Node { content: Content::List(Vec::new()), line });
                    continue;
                }
                Event::MappingEnd | Event::SequenceEnd => open.pop().unwrap_or_default(),
                Event::Alias(_) => {
                    let fix = "Write it out, or use “synonyms”.";
                    return Err(self.fault(line, "Aliases cannot be read.", fix));
                }
                Event::StreamEnd => return Ok(first_document.unwrap_or_default()),
                _ => continue,
            };
            if let Some(parent) = open.last_mut() {
                parent.push(finished);
            } else if first_document.is_none() {
                first_document = Some(finished);
            }
        }
    }
}

fn scalar(text: String, style: TScalarStyle) -> Content {
    let is_null = style == TScalarStyle::Plain && matches!(text.as_str(), "" | "~" | "null");
    if is_null { Content::Null } else { Content::Text(text) }
}
