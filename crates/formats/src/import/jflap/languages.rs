//! JFLAP's grammars and regular expressions, rewritten in our notation. In JFLAP each character is
//! a symbol, and in a grammar the capitals are the variables.

use super::file::{File, Schema};
use super::xml::{child, child_text, children, place_of};
use crate::document::Document;
use crate::dstar::quotes::quoted;
use crate::import::translation::Translation;
use crate::problem::{Fault, Parsed, fault};

/// The signs that are terminals in our grammars without quotes.
const PLAIN_TERMINALS: &str = "()[]{}+*=#$.,";
/// The operators of JFLAP's expressions, which mean the same in ours.
const OPERATORS: &str = "+*()";

pub(super) fn read_grammar<'a>(file: &File<'_, 'a>) -> Parsed<'a, Document> {
    let place = place_of(file.body);
    let mut translation = Translation::default();
    translation.add_line("type: grammar", place);
    translation.add_line("symbols: letters", place);
    if let Some(start) = file.part("start_var") {
        translation.add_line(&format!("start: {}", child_text(start, "value")), place_of(start));
    }

    let (left_name, right_name) = match file.schema {
        Schema::Classic => ("left", "right"),
        Schema::Version8 => ("lhs", "rhs"),
    };
    for production in children(file.part("production_set").unwrap_or(file.root), "production") {
        let left = child_text(production, left_name);
        let right = child_text(production, right_name);
        if !left.is_empty() {
            let rule = format!("{} -> {}", translate_side(&left), translate_side(&right));
            translation.add_line(&rule, place_of(production));
        }
    }
    // This capital would be read as the empty word.
    if translation.contains('Λ') {
        translation.add_line("variables: \"Λ\"", place);
    }
    translation.read()
}

fn translate_side(side: &str) -> String {
    if side.is_empty() {
        return "ε".to_owned();
    }
    let translate = |character: char| {
        if character.is_uppercase() {
            character.to_string()
        } else {
            quoted_unless_plain(character, PLAIN_TERMINALS)
        }
    };
    let symbols: Vec<String> = side.chars().map(translate).collect();
    // Side by side, `A1` would be one variable and `eps` the empty word.
    let is_numbered_capital =
        side.starts_with(char::is_uppercase) && side.chars().skip(1).all(|c| c.is_ascii_digit());
    symbols.join(if is_numbered_capital || side == "eps" { " " } else { "" })
}

pub(super) fn read_expression<'a>(
    file: &File<'_, 'a>,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    let (parent, name) = match file.part("exp") {
        Some(part) => (part, "exp"),
        None => (file.root, "expression"),
    };
    let place = place_of(child(parent, name).unwrap_or(parent));
    let expression = child_text(parent, name);
    if expression.contains('|') {
        let message = "In JFLAP “|” is an ordinary symbol, and it is kept as one.";
        remarks.push(fault(place, message, "For a union, write + in its place."));
    }
    let mut translation = Translation::default();
    translation.add_line("type: regex", place);
    translation.add_line("plus: union", place);
    translation.add_line(&format!("expression: {}", translate_expression(&expression)), place);
    translation.read()
}

fn translate_expression(expression: &str) -> String {
    // Side by side, these three would be the empty word.
    if expression == "eps" {
        return "e p s".to_owned();
    }
    let translate = |character: char| match character {
        '!' | 'λ' => "ε".to_owned(),
        'A'..='Z' => character.to_string(),
        _ => quoted_unless_plain(character, OPERATORS),
    };
    expression.chars().map(translate).collect()
}

/// Quotes a character, unless it is a small letter, a digit or one of `plain_signs`.
fn quoted_unless_plain(character: char, plain_signs: &str) -> String {
    let is_plain = matches!(character, 'a'..='z' | '0'..='9') || plain_signs.contains(character);
    if is_plain { character.to_string() } else { quoted(&character.to_string()) }
}
