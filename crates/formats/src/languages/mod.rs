//! Documents that describe a language without a machine: grammars and regular expressions.

mod expression;
mod grammar;
mod printer;

use deltastar_core::Symbol;
use deltastar_core::grammar::Grammar;
use deltastar_core::regular::Expression;

pub use self::printer::Heading;
use crate::dstar::quotes::{ARROWS, cut, split_comment};
use crate::dstar::{FORMAT, check_format, free_text, symbol_list, test, word_text};
use crate::problem::{Fault, Parsed, cited, fault};
use crate::{Problem, Test};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LanguageDocument {
    pub title: String,
    pub input: String,
    pub tests: Vec<Test>,
    pub language: Language,
    /// Whether an expression's `+` signs were read as union and as one-or-more.
    pub plus_signs: [bool; 2],
    /// Whether a grammar's symbols were read as words rather than letters.
    pub has_words: bool,
    /// As it was written, with its format and type stated.
    text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Language {
    Grammar(Grammar),
    Expression(Expression),
}

const RULE_SIGNS: &[&str] = &["->", "→", "⟶", "::="];
const KEYS: [&str; 11] = [
    "format",
    "type",
    "title",
    "input",
    "test",
    "alphabet",
    "expression",
    "plus",
    "start",
    "symbols",
    "variables",
];

/// A file's settings and rules.
#[derive(Default)]
struct Lines<'a> {
    settings: Vec<(&'static str, &'a str)>,
    rules: Vec<(&'a str, &'a str)>,
    strays: Vec<&'a str>,
}

impl<'a> Lines<'a> {
    fn new(source: &'a str) -> Self {
        let mut lines = Self::default();
        for code in source
            .split(['\n', '\r'])
            .map(|line| split_comment(line).0.trim())
            .filter(|code| !code.is_empty())
        {
            let setting = cut(code, &[":"]).filter(|(_, value)| !value.starts_with(":="));
            let setting = setting.and_then(|(key, value)| {
                Some((KEYS.into_iter().find(|own| own.eq_ignore_ascii_case(key))?, value))
            });
            match (setting, code.strip_prefix('|').zip(lines.rules.last()), cut(code, RULE_SIGNS)) {
                (Some(setting), ..) => lines.settings.push(setting),
                // Alternatives may go on in the next line.
                (_, Some((more, &(left, _))), _) => lines.rules.push((left, more)),
                (.., Some(rule)) => lines.rules.push(rule),
                _ => lines.strays.push(code),
            }
        }
        lines
    }

    fn get(&self, key: &str) -> Option<&'a str> {
        self.settings.iter().find(|setting| setting.0 == key).map(|setting| setting.1)
    }

    fn list(&self, key: &str) -> Parsed<'a, Vec<Symbol>> {
        symbol_list(self.get(key).unwrap_or_default())
    }

    /// `regex` or `grammar`, if the file says or shows that it is one. A machine's rules have a colon after their arrow.
    fn kind(&self) -> Option<&'static str> {
        let is_production = |(left, right): &(&str, &str)| {
            left.starts_with(|c: char| c.is_alphabetic() || c == '<')
                && (cut(right, &[":"]).is_none() || cut(left, ARROWS).is_some())
        };
        let opens_like_one = self
            .rules
            .first()
            .is_some_and(|(left, _)| left.starts_with(|c: char| c.is_uppercase() || c == '<'));
        match self.get("type") {
            Some(kind) => {
                ["regex", "grammar"].into_iter().find(|own| own.eq_ignore_ascii_case(kind))
            }
            None if self.get("expression").is_some() => Some("regex"),
            None => {
                (opens_like_one && self.strays.is_empty() && self.rules.iter().all(is_production))
                    .then_some("grammar")
            }
        }
    }
}

/// An expression on its own, as a student types it.
pub fn read_expression(text: &str, alphabet: &[Symbol]) -> Result<Expression, Problem> {
    expression::parse(text.trim(), alphabet.to_vec(), None, &mut [false; 2])
        .map_err(|fault| fault.locate(text))
}

impl LanguageDocument {
    /// `None` if the source is neither a grammar nor an expression.
    pub(crate) fn read(source: &str) -> Option<Result<Self, Vec<Fault<'_>>>> {
        let lines = Lines::new(source);
        let kind = lines.kind()?;
        let mut faults =
            Vec::from_iter(lines.get("format").and_then(|format| check_format(format).err()));
        let sample = if kind == "regex" { "expression: (a|b)*abb" } else { "S -> aSb | ε" };
        let strays = lines
            .strays
            .iter()
            .chain(lines.rules.iter().map(|rule| &rule.0).filter(|_| kind == "regex"));
        faults.extend(strays.map(|line| {
            fault(
                line,
                format!("{} has no meaning here.", cited(line)),
                format!("A line looks like “{sample}”."),
            )
        }));
        let tests = lines
            .settings
            .iter()
            .filter(|setting| setting.0 == "test")
            .filter_map(|setting| test(setting.1).map_err(|fault| faults.push(fault)).ok());
        let tests = tests.collect();
        let (mut plus_signs, mut has_words) = ([false; 2], false);
        let language = match kind {
            "regex" => expression::read(&lines, source, &mut plus_signs)
                .map(Language::Expression)
                .map_err(|fault| faults.push(fault))
                .ok(),
            _ => grammar::read(&lines, &mut faults, &mut has_words).map(Language::Grammar),
        };
        let heading = [("format", FORMAT.to_string()), ("type", kind.to_owned())]
            .into_iter()
            .filter(|(key, _)| lines.get(key).is_none());
        let text = String::from_iter(heading.map(|(key, value)| format!("{key}: {value}\n")))
            + &crate::with_plain_line_ends(source);
        let (title, input) = (
            free_text(lines.get("title").unwrap_or_default()),
            word_text(lines.get("input").unwrap_or_default()),
        );
        Some(match language {
            Some(language) if faults.is_empty() => Ok(Self {
                title,
                input,
                tests,
                language,
                plus_signs,
                has_words,
                text: format!("{}\n", text.trim_end()),
            }),
            _ => Err(faults),
        })
    }

    pub fn print(&self) -> &str {
        &self.text
    }

    /// Its `type`, as in files.
    pub fn key(&self) -> &'static str {
        if let Language::Grammar(_) = self.language { "grammar" } else { "regex" }
    }
}
