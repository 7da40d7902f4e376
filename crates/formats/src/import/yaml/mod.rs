//! turingmachine.io. Every scalar stays text, so `01` and `no` are what they look like.

use deltastar_core::{Direction, Kind, Pattern, StateId, Symbol, TapeAcceptance};
use deltastar_diagram::Point;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use super::builder::{Builder, one_tape};
use super::{DEEPEST, Document, place_at};
use crate::problem::{Fault, Parsed, cited, fault};

/// A scalar, or a list, or a map as keys and values in turn.
#[derive(Default)]
struct Node {
    text: Option<String>,
    items: Vec<Node>,
    is_map: bool,
    line: usize,
}

impl Node {
    fn pairs(&self) -> impl Iterator<Item = (&Self, &Self)> {
        self.items.as_chunks().0.iter().filter(|_| self.is_map).map(|[key, value]| (key, value))
    }

    fn get(&self, key: &str) -> Option<&Self> {
        self.pairs().find(|pair| pair.0.text.as_deref() == Some(key)).map(|pair| pair.1)
    }

    fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text.as_deref()
    }
}

/// The file, and how many of its lines come before the YAML being read.
#[derive(Clone, Copy)]
struct Source<'a>(&'a str, usize);

impl<'a> Source<'a> {
    fn fault(self, line: usize, message: impl Into<String>, fix: &str) -> Fault<'a> {
        fault(place_at(self.0, line + self.1, 1), message, fix)
    }

    fn parse(self, yaml: &str) -> Parsed<'a, Node> {
        let (mut parser, mut open) = (Parser::new_from_str(yaml), vec![Node::default()]);
        loop {
            let damaged = |error: yaml_rust2::ScanError| {
                self.fault(
                    error.marker().line(),
                    format!("The YAML is damaged: {}.", error.info()),
                    "Check the indentation and the brackets.",
                )
            };
            let (event, marker) = parser.next_token().map_err(damaged)?;
            let line = marker.line();
            let done = match event {
                Event::Scalar(text, style, ..) => {
                    let is_null =
                        style == TScalarStyle::Plain && matches!(text.as_str(), "" | "~" | "null");
                    Node { text: Some(text).filter(|_| !is_null), line, ..Node::default() }
                }
                Event::MappingStart(..) | Event::SequenceStart(..) if open.len() <= DEEPEST => {
                    open.push(Node {
                        is_map: matches!(event, Event::MappingStart(..)),
                        line,
                        ..Node::default()
                    });
                    continue;
                }
                Event::MappingStart(..) | Event::SequenceStart(..) => {
                    return Err(self.fault(
                        line,
                        "The YAML nests more than 1,000 deep.",
                        "Check the brackets.",
                    ));
                }
                Event::Alias(_) => {
                    return Err(self.fault(
                        line,
                        "Aliases cannot be read.",
                        "Write it out, or use “synonyms”.",
                    ));
                }
                Event::MappingEnd | Event::SequenceEnd => open.pop().unwrap_or_default(),
                Event::StreamEnd => {
                    return Ok(open.swap_remove(0).items.into_iter().next().unwrap_or_default());
                }
                _ => continue,
            };
            open.last_mut()
                .into_iter()
                .zip([done])
                .for_each(|(parent, done)| parent.items.push(done));
        }
    }

    fn symbol(self, node: &Node) -> Parsed<'a, Symbol> {
        let text = node.text.as_deref().filter(|text| text.chars().count() == 1);
        text.map(Symbol::from).ok_or_else(|| {
            self.fault(
                node.line,
                "A symbol is one character.",
                "Put signs and the space in quotes.",
            )
        })
    }
}

pub(super) fn read<'a>(text: &'a str, _: &mut Vec<Fault<'a>>) -> Option<Parsed<'a, Document>> {
    let has = |key: &str| text.lines().any(|line| line.trim_start().starts_with(key));
    (has("source code:") || (has("table:") && (has("blank:") || has("start state:"))))
        .then(|| machine(text))
}

fn machine(text: &str) -> Parsed<'_, Document> {
    let file = Source(text, 0).parse(text)?;
    let first_line =
        text.lines().position(|line| line.starts_with("source code:")).map_or(0, |line| line + 1);
    let source = Source(text, first_line);
    let wrapped = file.text_of("source code").map(|code| source.parse(code)).transpose()?;
    let body = wrapped.as_ref().unwrap_or(&file);
    let part = |key: &str| {
        body.get(key).ok_or_else(|| {
            source.fault(
                1,
                format!("“{key}” is missing."),
                "A machine needs “blank”, “start state” and “table”.",
            )
        })
    };
    let (table, mut builder) = (part("table")?, Builder::new(Kind::Tm));
    let names: rustc_hash::FxHashMap<&str, StateId> = table
        .pairs()
        .filter_map(|(name, _)| name.text.as_deref())
        .map(|name| (name, builder.state(name)))
        .collect();
    let state = |node: &Node| {
        let name = node.text.as_deref().unwrap_or_default();
        names.get(name).copied().ok_or_else(|| {
            source.fault(
                node.line,
                format!("There is no state {} in the table.", cited(name)),
                "Add a line with its name and a colon.",
            )
        })
    };
    builder.start_in(state(part("start state")?)?);
    let conventions = &mut builder.document.machine_mut().conventions;
    (conventions.blank, conventions.tape_acceptance) =
        (source.symbol(part("blank")?)?, TapeAcceptance::Halting);
    builder.document.input = body.text_of("input").unwrap_or_default().to_owned();
    builder.document.title = file.text_of("name").unwrap_or_default().to_owned();
    for (name, row) in table.pairs() {
        let from = state(name)?;
        for (read, action) in row.pairs() {
            let action = action
                .text
                .as_deref()
                .and_then(|name| body.get("synonyms")?.get(name))
                .unwrap_or(action);
            let mut moves =
                [("L", Direction::Left), ("R", Direction::Right)].into_iter().filter(|(key, _)| {
                    action.text.as_deref() == Some(key) || action.get(key).is_some()
                });
            let (Some((key, direction)), None) = (moves.next(), moves.next()) else {
                return Err(source.fault(
                    read.line,
                    "This entry needs exactly one move.",
                    "Write L, R, a synonym, or a map such as {write: 1, R: next}.",
                ));
            };
            let to = action.get(key).filter(|next| next.text.is_some()).map_or(Ok(from), state)?;
            let write = action.get("write").map(|symbol| source.symbol(symbol)).transpose()?;
            for symbol in
                if read.items.is_empty() { std::slice::from_ref(read) } else { &read.items }
            {
                builder.add_rule(
                    from,
                    to,
                    one_tape(Pattern::Is(source.symbol(symbol)?), write.clone(), direction),
                    &text[..0],
                )?;
            }
        }
    }
    for (name, at) in file.get("positions").into_iter().flat_map(Node::pairs) {
        let number = |key| at.text_of(key)?.parse::<f64>().ok();
        let position = number("x").zip(number("y")).map(|(x, y)| Point::new(x, y) * 1.7);
        name.text
            .as_deref()
            .and_then(|name| names.get(name))
            .inspect(|&&id| builder.place(id, position));
    }
    Ok(builder.finish())
}
