//! Graphviz's DOT, as automata tools write it: double circles accept, and an arrow from an invisible node marks the start.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Document, read_written};
use crate::dstar::quotes::quoted;
use crate::problem::{Fault, Parsed, fault};

type Attributes = FxHashMap<String, String>;

/// A name, a string or a sign, with its place.
struct Token<'a> {
    text: String,
    is_sign: bool,
    at: &'a str,
}

pub(super) fn read<'a>(text: &'a str, _: &mut Vec<Fault<'a>>) -> Option<Parsed<'a, Document>> {
    let start = skip_blanks(text);
    let body =
        start.strip_prefix("strict").map_or(start, str::trim_start).strip_prefix("digraph")?;
    let (heading, body) = body.split_once('{').filter(|(heading, _)| !heading.contains("->"))?;
    Some(tokens(body).and_then(|tokens| machine(&tokens, heading)))
}

fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with("/*") {
            "*/"
        } else if text.starts_with("//") || text.starts_with('#') {
            "\n"
        } else {
            return text;
        };
        text = text.split_once(end).map_or(&text[text.len()..], |(_, rest)| rest);
    }
}

fn tokens(text: &str) -> Parsed<'_, Vec<Token<'_>>> {
    let (mut tokens, mut rest) = (Vec::new(), skip_blanks(text));
    while let Some(first) = rest.chars().next() {
        let unclosed = || fault(&rest[..1], "This is not closed.", "The file may be cut off.");
        let (mut escaped, mut depth) = (false, 0);
        let length = match first {
            '"' => {
                let is_closing = |character| {
                    let is_closing = character == '"' && !escaped;
                    escaped = character == '\\' && !escaped;
                    is_closing
                };
                2 + rest[1..].find(is_closing).ok_or_else(unclosed)?
            }
            '<' => {
                1 + rest
                    .find(|c| {
                        depth += i32::from(c == '<') - i32::from(c == '>');
                        depth == 0
                    })
                    .ok_or_else(unclosed)?
            }
            _ if rest.starts_with("->") => 2,
            _ => rest[first.len_utf8()..]
                .find(|c: char| !is_in_name(c) || !(is_in_name(first) || first == '-'))
                .map_or(rest.len(), |end| end + first.len_utf8()),
        };
        let at = &rest[..length];
        let text = match first {
            '"' => at[1..length - 1]
                .replace("\\\\", "\u{e000}")
                .replace("\\\"", "\"")
                .replace("\\n", "\n")
                .replace("\\l", "\n")
                .replace('\u{e000}', "\\"),
            '<' => without_tags(&at[1..length - 1]),
            _ => at.to_owned(),
        };
        tokens.push(Token {
            text: without_entities(&text),
            is_sign: at == "->" || "{}[]=;,:".contains(first),
            at,
        });
        rest = skip_blanks(&rest[length..]);
    }
    Ok(tokens)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '_' | '.')
        || (!character.is_ascii() && !character.is_whitespace())
}

fn without_tags(html: &str) -> String {
    let pieces = html.split('<').enumerate().map(|(index, piece)| {
        match piece.split_once('>').filter(|_| index > 0) {
            Some((tag, text)) => format!(
                "{}{text}",
                if tag.to_ascii_lowercase().starts_with("br") { "\n" } else { "" }
            ),
            None => piece.to_owned(),
        }
    });
    pieces.collect()
}

fn without_entities(text: &str) -> String {
    let entities = [
        ("&epsilon;", "ε"),
        ("&#949;", "ε"),
        ("&lambda;", "λ"),
        ("&rarr;", "→"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&amp;", "&"),
    ];
    if text.contains('&') {
        entities.into_iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
    } else {
        text.to_owned()
    }
}

fn machine<'a>(tokens: &[Token<'a>], heading: &'a str) -> Parsed<'a, Document> {
    let is = |index: usize, sign: &str| {
        tokens.get(index).is_some_and(|token| token.is_sign && token.text == sign)
    };
    let count = |sign| (0..tokens.len()).filter(|&index| is(index, sign)).count();
    if count("}") <= count("{") {
        return Err(fault(
            tokens.last().map_or(heading, |last| last.at),
            "The graph is not closed.",
            "The file may be cut off.",
        ));
    }
    let mut nodes = IndexMap::<&str, Attributes, FxBuildHasher>::default();
    // The default attributes of nodes, for each open brace.
    let (mut defaults, mut edges, mut index) = (vec![Attributes::default()], Vec::new(), 0);
    while let Some(token) = tokens.get(index) {
        index += 1;
        match token.text.as_str() {
            "{" if token.is_sign => defaults.push(defaults.last().cloned().unwrap_or_default()),
            "}" if token.is_sign => _ = defaults.pop(),
            "->" if token.is_sign => {
                return Err(fault(
                    token.at,
                    "Only single states can be joined here.",
                    "Write an arrow for each pair.",
                ));
            }
            _ if token.is_sign => {}
            _ if is(index, "=") => index += 2,
            "subgraph" => index += usize::from(!is(index, "{")),
            name => {
                let mut chain = vec![name];
                while let Some(next) = tokens
                    .get(index + 1)
                    .filter(|next| !next.is_sign && (is(index, "->") || is(index, ":")))
                {
                    chain.extend(is(index, "->").then_some(next.text.as_str()));
                    index += 2;
                }
                let mut attributes = Attributes::default();
                if is(index, "[") {
                    let end =
                        (index..tokens.len()).find(|&end| is(end, "]")).unwrap_or(tokens.len() - 1);
                    attributes.extend(
                        (index + 1..end)
                            .filter(|&at| is(at, "="))
                            .map(|at| (tokens[at - 1].text.clone(), tokens[at + 1].text.clone())),
                    );
                    index = end + 1;
                }
                match (token.at, &chain[..]) {
                    ("node", _) => defaults
                        .last_mut()
                        .into_iter()
                        .for_each(|defaults| defaults.extend(attributes.clone())),
                    ("edge" | "graph", _) => {}
                    (_, names) => {
                        for name in names {
                            let node = nodes
                                .entry(name)
                                .or_insert_with(|| defaults.last().cloned().unwrap_or_default());
                            node.extend(
                                attributes.clone().into_iter().filter(|_| names.len() == 1),
                            );
                        }
                        edges.extend(names.windows(2).map(|pair| {
                            (pair[0], pair[1], attributes.get("label").cloned(), token.at)
                        }));
                    }
                }
            }
        }
    }
    read_written(&notation(&nodes, &edges, heading))
}

fn notation<'a>(
    nodes: &IndexMap<&str, Attributes, FxBuildHasher>,
    edges: &[(&str, &str, Option<String>, &'a str)],
    here: &'a str,
) -> Vec<(String, &'a str)> {
    let has = |id: &str, key: &str, values: &[&str]| {
        nodes[id].get(key).is_some_and(|value| values.contains(&value.as_str()))
    };
    let labelled: rustc_hash::FxHashSet<&str> = edges
        .iter()
        .flat_map(|edge| {
            [Some(edge.1), edge.2.as_ref().filter(|label| !label.is_empty()).map(|_| edge.0)]
        })
        .flatten()
        .collect();
    let is_marker = |id: &str| {
        let is_unseen = has(id, "shape", &["point", "none", "plaintext", "plain"])
            || has(id, "style", &["invis", "invisible"]);
        (is_unseen || id.trim().is_empty() || id.starts_with("__start")) && !labelled.contains(id)
    };
    let mut namer = super::builder::Builder::new(deltastar_core::Kind::Nfa);
    let names: FxHashMap<&str, String> = nodes
        .iter()
        .map(|(&id, node)| {
            let state = namer.add_state(
                node.get("label")
                    .map(|label| label.trim())
                    .filter(|label| !label.is_empty() && *label != "\\N")
                    .unwrap_or(id),
            );
            (id, quoted(&namer.document.machine[state].name))
        })
        .collect();
    let mut lines = Vec::new();
    for &id in nodes.keys().filter(|id| !is_marker(id)) {
        lines.push((format!("states: {}", names[id]), here));
        lines.extend(
            (has(id, "shape", &["doublecircle"]) || has(id, "peripheries", &["2"]))
                .then(|| (format!("accept: {}", names[id]), here)),
        );
    }
    let starts = edges.iter().filter(|edge| is_marker(edge.0)).map(|edge| names[edge.1].as_str());
    lines.push((format!("start: {}", Vec::from_iter(starts).join(" ")), here));
    for (from, to, label, at) in edges.iter().filter(|edge| !is_marker(edge.0)) {
        let label =
            label.as_deref().map(str::trim).filter(|label| !label.is_empty()).unwrap_or("ε");
        lines.extend(
            label
                .split(['\n', '\r'])
                .filter(|rule| !rule.trim().is_empty())
                .map(|rule| (format!("{} -> {}: {rule}", names[from], names[to]), *at)),
        );
    }
    lines
}
