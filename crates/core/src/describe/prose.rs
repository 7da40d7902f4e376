//! Text with mathematics in it, kept apart so that each view can set it in its own way.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::numbers::grouped;

/// A list in a sentence names this many things, and counts the rest.
const MAX_LISTED: usize = 6;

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

/// Works like [`prose!`], with the template and any numbers set as mathematics.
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

    /// Sets a name. One made of names, such as `{q0,q1}`, keeps the subscript of each.
    pub fn name(text: impl Into<String>) -> Self {
        let text = text.into();
        let is_compound = text.starts_with(['{', '(', '[']);
        let is_separator = |byte: u8| is_compound && b"{}()[], ".contains(&byte);
        // The separators are ASCII, so no character is cut in two.
        let parts = text.as_bytes().chunk_by(|&a, &b| !is_separator(a) && !is_separator(b));
        Self(parts.map(|part| Span::Name(String::from_utf8_lossy(part).into_owned())).collect())
    }

    /// Fills each `{}` of a template with the next part.
    pub fn fill(template: &str, parts: Vec<Self>) -> Self {
        Self::interleave(template, parts, Span::Text)
    }

    /// Works like [`Self::fill`], with the template and any numbers set as mathematics.
    pub fn formula(template: &str, parts: Vec<Self>) -> Self {
        let mut whole = Self::interleave(template, parts, Span::Math);
        for span in &mut whole.0 {
            if let Span::Text(text) = span
                && text.bytes().all(|byte| byte.is_ascii_digit())
            {
                *span = Span::Math(std::mem::take(text));
            }
        }
        whole
    }

    fn interleave(template: &str, parts: Vec<Self>, template_span: fn(String) -> Span) -> Self {
        let mut whole = Self::default();
        let mut parts = parts.into_iter();
        for piece in template.split("{}") {
            whole.push_span(template_span(piece.to_owned()));
            whole.push(parts.next().unwrap_or_default());
        }
        whole
    }

    pub fn push(&mut self, more: Self) {
        for span in more.0 {
            self.push_span(span);
        }
    }

    /// Appends a span, merged with the last if it can be. Names stay apart for their subscripts.
    fn push_span(&mut self, span: Span) {
        if span.as_str().is_empty() {
            return;
        }
        match (self.0.last_mut(), span) {
            (Some(Span::Text(last)), Span::Text(next))
            | (Some(Span::Math(last)), Span::Math(next)) => last.push_str(&next),
            (_, span) => self.0.push(span),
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

    /// Makes a mathematical list: `a, b, c`.
    pub fn commas(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, &Self::math(", "))
    }

    /// Makes a list in a sentence, `a, b and c`, that counts the rest when it is long.
    pub fn list(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::listed(&mut parts.into_iter(), "{} and {}")
    }

    /// Works like [`Self::list`], with “or”.
    pub fn alternatives(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::listed(&mut parts.into_iter(), "{} or {}")
    }

    /// Makes a list whose template takes all parts but the last, and then the last.
    fn listed(parts: &mut dyn Iterator<Item = Self>, template: &str) -> Self {
        let mut shown: Vec<_> = parts.take(MAX_LISTED).collect();
        let last = match parts.count() {
            0 => shown.pop().unwrap_or_default(),
            more => format!("{more} more").into(),
        };
        if shown.is_empty() {
            return last;
        }
        prose!(template, Self::join(shown, &", ".into()), last)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Gives the first letter upper case, unless it is mathematics.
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
        for span in &self.0 {
            f.write_str(span.as_str())?;
        }
        Ok(())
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
