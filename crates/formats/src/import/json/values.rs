//! Reads JSON values leniently, since files are edited by hand and formats change over the years.

use deltastar_diagram::Point;
use serde_json::Value;

use crate::problem::{Fault, cited, fault};

/// Returns a number, which may stand in quotes.
pub(super) fn number(value: &Value) -> Option<f64> {
    match value {
        Value::String(text) => text.trim().parse().ok().filter(|number: &f64| number.is_finite()),
        _ => value.as_f64(),
    }
}

/// Returns the items of an array. A missing value counts as none, and any other as one.
pub(super) fn list(value: &Value) -> &[Value] {
    match value {
        Value::Array(items) => items,
        Value::Null => &[],
        _ => std::slice::from_ref(value),
    }
}

/// Returns the keys and values of an object. Any other value has none.
pub(super) fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// Returns a string, a number, or a list of them run together.
pub(super) fn text(value: &Value) -> String {
    let mut text = String::new();
    for part in list(value) {
        match part {
            Value::String(string) => text += string,
            _ => text += &part.to_string(),
        }
    }
    text
}

/// Returns the point whose coordinates an object has under these keys.
pub(super) fn point(object: &Value, x_key: &str, y_key: &str) -> Option<Point> {
    Some(Point::new(number(&object[x_key])?, number(&object[y_key])?))
}

/// Returns the error that `arrow`, such as “Link 3”, ends in a state that does not exist.
pub(super) fn missing_state<'a>(arrow: &str, id: &Value, place: &'a str) -> Fault<'a> {
    let message = format!("{arrow} refers to the state {}, and there is none.", cited(&text(id)));
    fault(place, message, "Remove it, or add the state.")
}
