//! JFLAP's grammars and regular expressions, rewritten in our notation.

use super::{File, child, children, place, value};
use crate::dstar::quotes::quoted;
use crate::import::{Document, read_written};
use crate::problem::{Fault, Parsed, fault};

/// A terminal, quoted unless it is a small letter, a digit or one of `also_plain`.
fn terminal(character: char, also_plain: &str) -> String {
    let is_plain = character.is_ascii_lowercase()
        || character.is_ascii_digit()
        || also_plain.contains(character);
    if is_plain { character.to_string() } else { quoted(&character.to_string()) }
}

pub(super) fn grammar<'a>(file: &File<'_, 'a>) -> Parsed<'a, Document> {
    let here = place(file.body);
    let side = |text: String| {
        let symbols = text
            .chars()
            .map(|c| if c.is_uppercase() { c.to_string() } else { terminal(c, "()[]{}+*=#$.,") });
        // Side by side, `A1` would be one variable and `eps` the empty word.
        let is_ambiguous = text == "eps"
            || (text.starts_with(char::is_uppercase)
                && text.chars().skip(1).all(|c| c.is_ascii_digit()));
        if text.is_empty() {
            "ε".to_owned()
        } else {
            Vec::from_iter(symbols).join(if is_ambiguous { " " } else { "" })
        }
    };
    let mut lines = vec![("type: grammar".to_owned(), here), ("symbols: letters".to_owned(), here)];
    lines.extend(
        file.part("start_var")
            .map(|start| (format!("start: {}", value(start, "value")), place(start))),
    );
    let (left, right) = if file.is_newer { ("lhs", "rhs") } else { ("left", "right") };
    let productions = children(file.part("production_set").unwrap_or(file.root), "production")
        .filter(|node| !value(*node, left).is_empty());
    lines.extend(productions.map(|node| {
        (format!("{} -> {}", side(value(node, left)), side(value(node, right))), place(node))
    }));
    if lines.iter().any(|(line, _)| line.contains('Λ')) {
        lines.push(("variables: \"Λ\"".to_owned(), here));
    }
    read_written(&lines)
}

pub(super) fn expression<'a>(
    file: &File<'_, 'a>,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    let (holder, name) = file.part("exp").map_or((file.root, "expression"), |part| (part, "exp"));
    let signs = value(holder, name)
        .chars()
        .map(|character| match character {
            '!' | 'λ' => "ε".to_owned(),
            _ if character.is_ascii_uppercase() => character.to_string(),
            _ => terminal(character, "+*()"),
        })
        .collect::<Vec<_>>();
    let text = signs.join(if signs.concat() == "eps" { " " } else { "" });
    let here = place(child(holder, name).unwrap_or(holder));
    if text.contains('|') {
        remarks.push(fault(
            here,
            "In JFLAP “|” is an ordinary symbol, and it is kept as one.",
            "For a union, write + in its place.",
        ));
    }
    read_written(
        &["type: regex".to_owned(), "plus: union".to_owned(), format!("expression: {text}")]
            .map(|line| (line, here)),
    )
}
