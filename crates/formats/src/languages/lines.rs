//! Sorts the lines of a grammar or an expression into settings, rules and the rest.

use deltastar_core::Symbol;

use crate::dstar::quotes::{ARROWS, cut};
use crate::dstar::{symbol_list, test};
use crate::keyword::Keyword;
use crate::kind::DocumentKind;
use crate::problem::{Fault, Parsed, cited, fault};
use crate::typed::{Setting, SettingLine, code_of};

const RULE_SIGNS: &[&str] = &["->", "→", "⟶", "::="];

#[derive(Default)]
pub(super) struct Lines<'a> {
    settings: Vec<(Setting, &'a str)>,
    pub rules: Vec<(&'a str, &'a str)>,
    strays: Vec<&'a str>,
}

impl<'a> Lines<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut lines = Self::default();
        for code in source.split(['\n', '\r']).map(code_of).filter(|code| !code.is_empty()) {
            if let Some(setting) = setting_on(code) {
                lines.settings.push(setting);
            } else if let Some(more) = code.strip_prefix('|')
                && let Some(&(left, _)) = lines.rules.last()
            {
                // Alternatives may go on in the next line.
                lines.rules.push((left, more));
            } else if let Some(rule) = cut(code, RULE_SIGNS) {
                lines.rules.push(rule);
            } else {
                lines.strays.push(code);
            }
        }
        lines
    }

    pub fn get(&self, wanted: Setting) -> Option<&'a str> {
        self.settings.iter().find(|(setting, _)| *setting == wanted).map(|(_, value)| *value)
    }

    pub fn list(&self, setting: Setting) -> Parsed<'a, Vec<Symbol>> {
        symbol_list(self.get(setting).unwrap_or_default())
    }

    /// Returns the kind that the lines show, if they are plainly an expression or a grammar.
    pub fn apparent_kind(&self) -> Option<DocumentKind> {
        if self.get(Setting::Expression).is_some() {
            return Some(DocumentKind::Expression);
        }
        // A machine's rules have a colon after their arrow.
        let is_production = |(left, right): &(&str, &str)| {
            left.starts_with(|c: char| c.is_alphabetic() || c == '<')
                && (cut(right, &[":"]).is_none() || cut(left, ARROWS).is_some())
        };
        let (first_left, _) = self.rules.first()?;
        let is_grammar = first_left.starts_with(|c: char| c.is_uppercase() || c == '<')
            && self.strays.is_empty()
            && self.rules.iter().all(is_production);
        is_grammar.then_some(DocumentKind::Grammar)
    }

    /// Returns an error for each bad test, and for each line that this kind has no use for.
    pub fn faults(&self, kind: DocumentKind) -> Vec<Fault<'a>> {
        let mut useless = self.strays.clone();
        let mut sample = "S -> aSb | ε";
        if kind == DocumentKind::Expression {
            useless.extend(self.rules.iter().map(|(left, _)| left));
            sample = "expression: (a|b)*abb";
        }
        let mut faults = Vec::new();
        for line in useless {
            let message = format!("{} has no meaning here.", cited(line));
            faults.push(fault(line, message, format!("A line looks like “{sample}”.")));
        }
        for &(setting, value) in &self.settings {
            if setting == Setting::Test {
                faults.extend(test(value).err());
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
