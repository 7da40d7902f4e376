//! Text with mathematics in it, kept apart so that each view can set it in its own way.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Prose(pub Vec<Span>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Span {
    Text(String),
    Math(String),
    /// Mathematics that may end in a subscript, such as `q0` or `T_a`.
    Name(String),
}

/// Fills each `{}` of a template with anything that converts to [`Prose`].
#[doc(hidden)]
#[macro_export]
macro_rules! prose {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::describe::Prose::fill($template, vec![$($crate::describe::Prose::from($part)),*])
    };
}

/// Like [`prose!`], with the template and any numbers set as mathematics.
#[doc(hidden)]
#[macro_export]
macro_rules! math {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::describe::Prose::formula($template, vec![$($crate::describe::Prose::from($part)),*])
    };
}

impl Prose {
    pub fn math(text: impl Into<String>) -> Self {
        Self(vec![Span::Math(text.into())])
    }

    /// A name made of names, such as `{q0,q1}`, keeps the subscript of each.
    pub fn name(text: impl Into<String>) -> Self {
        let text = text.into();
        let is_sign = |byte: u8| text.starts_with(['{', '(', '[']) && b"{}()[], ".contains(&byte);
        let parts = text.as_bytes().chunk_by(|&a, &b| !is_sign(a) && !is_sign(b));
        Self(parts.map(|part| Span::Name(String::from_utf8_lossy(part).into_owned())).collect())
    }

    pub fn fill(template: &str, parts: Vec<Self>) -> Self {
        Self::interleave(template, parts, Span::Text)
    }

    /// Like [`Self::fill`], with the template and any numbers set as mathematics.
    pub fn formula(template: &str, parts: Vec<Self>) -> Self {
        let mut whole = Self::interleave(template, parts, Span::Math);
        for span in whole
            .0
            .iter_mut()
            .filter(|span| matches!(span, Span::Text(text) if text.bytes().all(|byte| byte.is_ascii_digit())))
        {
            *span = Span::Math(span.as_str().to_owned());
        }
        whole
    }

    fn interleave(template: &str, parts: Vec<Self>, span: fn(String) -> Span) -> Self {
        let mut whole = Self::default();
        let mut parts = parts.into_iter();
        for piece in template.split("{}") {
            whole.push(Self(vec![span(piece.to_owned())]));
            whole.push(parts.next().unwrap_or_default());
        }
        whole
    }

    pub fn push(&mut self, more: Self) {
        for span in more.0 {
            match (self.0.last_mut(), span) {
                (_, span) if span.as_str().is_empty() => {}
                (Some(Span::Text(last)), Span::Text(next))
                | (Some(Span::Math(last)), Span::Math(next)) => {
                    last.push_str(&next);
                }
                (_, span) => self.0.push(span),
            }
        }
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &Self) -> Self {
        let mut whole = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                whole.push(separator.clone());
            }
            whole.push(part);
        }
        whole
    }

    /// A mathematical list: `a, b, c`.
    pub fn commas(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, &Self::math(", "))
    }

    /// A list in a sentence, `a, b and c`, that counts the rest when it is long.
    pub fn list(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::listed(&mut parts.into_iter(), "{} and {}")
    }

    /// Like [`Self::list`], with “or”.
    pub fn alternatives(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::listed(&mut parts.into_iter(), "{} or {}")
    }

    fn listed(mut parts: &mut dyn Iterator<Item = Self>, template: &str) -> Self {
        const MOST: usize = 6;
        let mut shown: Vec<_> = (&mut parts).take(MOST).collect();
        let last = match parts.count() {
            0 => shown.pop().unwrap_or_default(),
            more => format!("{more} more").into(),
        };
        if shown.is_empty() {
            last
        } else {
            prose!(template, Self::join(shown, &", ".into()), last)
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[must_use]
    pub fn capitalized(mut self) -> Self {
        if let Some(Span::Text(text)) = self.0.first_mut()
            && let Some(first) = text.get_mut(..1)
        {
            first.make_ascii_uppercase();
        }
        self
    }
}

impl Span {
    pub fn as_str(&self) -> &str {
        let (Self::Text(text) | Self::Math(text) | Self::Name(text)) = self;
        text
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&Self> for Prose {
    fn from(prose: &Self) -> Self {
        prose.clone()
    }
}

impl From<usize> for Prose {
    fn from(number: usize) -> Self {
        grouped(number as u64).into()
    }
}

impl From<String> for Prose {
    fn from(text: String) -> Self {
        Self(if text.is_empty() { Vec::new() } else { vec![Span::Text(text)] })
    }
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|span| f.write_str(span.as_str()))
    }
}

/// Splits `q0` into `q` and `0`, and `q_accept` into `q` and `accept`. `go_left` has no subscript.
pub fn split_subscript(name: &str) -> (&str, &str) {
    if let Some((base, subscript)) = name.split_once('_')
        && base.chars().count() == 1
        && !subscript.is_empty()
    {
        let unbraced = subscript.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        return (base, unbraced.filter(|inner| !inner.is_empty()).unwrap_or(subscript));
    }
    let base = name.trim_end_matches(|c: char| c.is_ascii_digit());
    if !base.is_empty() && base.chars().all(char::is_alphabetic) {
        name.split_at(base.len())
    } else {
        (name, "")
    }
}

/// `47,176,870`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `¹²`.
pub fn raised(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0')))
        .collect()
}

/// `1 step`, `2 steps`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}
