//! Sorts the lines of a grammar or an expression into settings, rules and the rest.

use deltastar_core::Symbol;

use crate::dstar::quotes::{ARROWS, cut};
use crate::dstar::{symbol_list, test};
use crate::keyword::Keyword;
use crate::kind::DocumentKind;
use crate::problem::{Fault, Parsed, cited, fault, not_a_choice};
use crate::typed::{Setting, SettingLine, code_of};

/// The signs that stand between the two sides of a rule.
const RULE_SIGNS: &[&str] = &["->", "→", "⟶", "::="];

/// A rule as it is written, before its sides are split into symbols.
#[derive(Clone, Copy)]
pub(super) struct RuleLine<'a> {
    pub left: &'a str,
    /// The alternatives, with the bars between them.
    pub right: &'a str,
}

impl RuleLine<'_> {
    /// Tells a grammar's rule from a machine's, which has a colon after its arrow.
    fn looks_like_production(&self) -> bool {
        self.left.starts_with(|c: char| c.is_alphabetic() || c == '<')
            && (cut(self.right, &[":"]).is_none() || cut(self.left, ARROWS).is_some())
    }
}

#[derive(Default)]
pub(super) struct Lines<'a> {
    settings: Vec<(Setting, &'a str)>,
    pub rules: Vec<RuleLine<'a>>,
    /// The lines that are neither settings nor rules.
    strays: Vec<&'a str>,
}

impl<'a> Lines<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut lines = Self::default();
        for code in source.split(['\n', '\r']).map(code_of) {
            if !code.is_empty() {
                lines.add(code);
            }
        }
        lines
    }

    /// Sorts one line, which has lost its comment.
    fn add(&mut self, code: &'a str) {
        if let Some(setting) = setting_on(code) {
            self.settings.push(setting);
        } else if let Some(right) = code.strip_prefix('|')
            && let Some(previous) = self.rules.last()
        {
            // Alternatives may go on in the next line.
            self.rules.push(RuleLine { left: previous.left, right });
        } else if let Some((left, right)) = cut(code, RULE_SIGNS) {
            self.rules.push(RuleLine { left, right });
        } else {
            self.strays.push(code);
        }
    }

    /// Returns the value of the first line with this setting.
    pub fn get(&self, wanted: Setting) -> Option<&'a str> {
        self.settings.iter().find(|(setting, _)| *setting == wanted).map(|(_, value)| *value)
    }

    /// Reads a setting that lists symbols. A missing one lists none.
    pub fn list(&self, setting: Setting) -> Parsed<'a, Vec<Symbol>> {
        symbol_list(self.get(setting).unwrap_or_default())
    }

    /// Reads a setting that names a variant of `T`, if it is there.
    pub fn choice<T: Keyword>(&self, setting: Setting) -> Parsed<'a, Option<T>> {
        let Some(value) = self.get(setting) else { return Ok(None) };
        match T::named(value) {
            Some(choice) => Ok(Some(choice)),
            None => Err(not_a_choice(value, &Vec::from_iter(T::keys()))),
        }
    }

    /// Returns the kind that the lines show, if they are plainly an expression or a grammar.
    pub fn apparent_kind(&self) -> Option<DocumentKind> {
        if self.get(Setting::Expression).is_some() {
            return Some(DocumentKind::Expression);
        }
        let first = self.rules.first()?;
        let is_grammar = first.left.starts_with(|c: char| c.is_uppercase() || c == '<')
            && self.strays.is_empty()
            && self.rules.iter().all(RuleLine::looks_like_production);
        is_grammar.then_some(DocumentKind::Grammar)
    }

    /// Returns an error for each bad test, and for each line that this kind has no use for.
    pub fn faults(&self, kind: DocumentKind) -> Vec<Fault<'a>> {
        let mut useless = self.strays.clone();
        let mut sample = "S -> aSb | ε";
        if kind == DocumentKind::Expression {
            useless.extend(self.rules.iter().map(|rule| rule.left));
            sample = "expression: (a|b)*abb";
        }
        let mut faults = Vec::new();
        for line in useless {
            let message = format!("{} has no meaning here.", cited(line));
            faults.push(fault(line, message, format!("A line looks like “{sample}”.")));
        }
        for &(setting, value) in &self.settings {
            if setting == Setting::Test
                && let Err(fault) = test(value)
            {
                faults.push(fault);
            }
        }
        faults
    }
}

/// Returns the setting on a line, if either an expression or a grammar has it.
fn setting_on(code: &str) -> Option<(Setting, &str)> {
    let line = SettingLine::read(code)?;
    let mut known =
        Setting::of_kind(DocumentKind::Expression).chain(Setting::of_kind(DocumentKind::Grammar));
    let setting = known.find(|setting| setting.key().eq_ignore_ascii_case(line.key))?;
    Some((setting, line.value))
}
