//! Writes the XML of a JFLAP file.

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

/// Returns text that is safe in an element or an attribute. Most control characters, which XML
/// cannot hold, become spaces.
pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\n' | '\t' => escaped.push(character),
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

pub(super) fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escaped(text))
}

/// Returns a whole file around `body`, whose lines are indented and ended.
pub(super) fn file(type_name: &str, body: &str) -> String {
    format!("{DECLARATION}\n<structure>\n\t<type>{type_name}</type>\n{body}</structure>\n")
}
