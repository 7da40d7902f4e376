//! Writes a grammar that a construction made as a new document.

use deltastar_core::grammar::{Grammar, Item};
use deltastar_core::{Names, Symbol};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::style::{SymbolStyle, is_one_capital};
use super::tokens::split_words;
use crate::dstar::quotes::quoted;
use crate::heading::Heading;
use crate::kind::DocumentKind;
use crate::languages::plain::is_plain;
use crate::typed::TypedText;
use crate::words::is_empty_word;

/// The signs that mean nothing in a rule, and so need no quotes.
const PLAIN_SIGNS: &str = "+*()[]{}.,;#$%&!@=?^";
/// The signs that a variable's name cannot hold, since a variable cannot be quoted.
const RESERVED_SIGNS: [&str; 8] = ["|", "\"", ":", "→", "⟶", "∅", "->", "//"];

impl Heading {
    /// Returns a document with this heading that reads back as `grammar`, up to the names of its
    /// variables.
    pub fn grammar(&self, grammar: &Grammar) -> TypedText {
        let variables = grammar.variables();
        self.typed_text(DocumentKind::Grammar, &Printer::new(&variables).body(grammar))
    }
}

struct Printer<'a> {
    variables: &'a [Symbol],
    /// The name under which each variable is written.
    names: FxHashMap<&'a Symbol, String>,
    style: SymbolStyle,
    /// Whether spaces stand between the symbols of a side.
    is_spaced: bool,
}

impl<'a> Printer<'a> {
    fn new(variables: &'a [Symbol]) -> Self {
        let mut fresh_names = Names::besides(variables.iter().map(Symbol::as_str));
        let mut names = FxHashMap::default();
        for variable in variables {
            let name = if can_name_variable(variable.as_str()) {
                variable.to_string()
            } else {
                fresh_names.numbered("V")
            };
            names.insert(variable, name);
        }
        let are_capitals = names.values().all(|name| is_one_capital(name));
        let style = if are_capitals { SymbolStyle::Letters } else { SymbolStyle::Words };
        let has_long_names = variables.iter().any(|variable| variable.as_char().is_none());
        Self { variables, names, style, is_spaced: !are_capitals || has_long_names }
    }

    fn body(&self, grammar: &Grammar) -> String {
        let mut body = String::new();
        if self.style == SymbolStyle::Words {
            body += "symbols: words\n";
        }
        for (left, alternatives) in self.alternatives_by_left_side(grammar) {
            let right =
                if alternatives.is_empty() { "∅".to_owned() } else { alternatives.join(" | ") };
            body += &format!("{left} -> {right}\n");
        }
        body
    }

    fn alternatives_by_left_side(
        &self,
        grammar: &Grammar,
    ) -> IndexMap<String, Vec<String>, FxBuildHasher> {
        let mut rules = IndexMap::default();
        // The reader takes the first left side for the start.
        rules.insert(self.names[&grammar.start].clone(), Vec::new());
        for production in &grammar.productions {
            let alternatives = rules.entry(self.side(&production.left)).or_default();
            alternatives.push(self.side(&production.right));
        }
        // A variable without rules must still be known as one. A lone capital is anyway.
        if self.is_spaced {
            for variable in self.variables {
                rules.entry(self.names[variable].clone()).or_default();
            }
        }
        rules
    }

    fn side(&self, items: &[Item]) -> String {
        let symbols: Vec<String> = items.iter().map(|item| self.item(item)).collect();
        let text = symbols.join(if self.is_spaced { " " } else { "" });
        match text.as_str() {
            "" => "ε".to_owned(),
            "eps" => "e p s".to_owned(),
            _ => text,
        }
    }

    fn item(&self, item: &Item) -> String {
        match item {
            Item::Variable(variable) => self.names[variable].clone(),
            Item::Terminal(terminal) if self.needs_quotes(terminal) => quoted(terminal.as_str()),
            Item::Terminal(terminal) => terminal.to_string(),
        }
    }

    fn needs_quotes(&self, terminal: &Symbol) -> bool {
        if self.names.contains_key(terminal) {
            return true;
        }
        let text = terminal.as_str();
        let is_plain = is_plain(terminal, PLAIN_SIGNS);
        match self.style {
            SymbolStyle::Letters => !is_plain || text.starts_with(char::is_uppercase),
            SymbolStyle::Words => {
                let is_word = text.chars().all(char::is_alphanumeric) && !is_empty_word(text);
                !is_plain && !is_word
            }
        }
    }
}

fn can_name_variable(name: &str) -> bool {
    !RESERVED_SIGNS.iter().any(|sign| name.contains(sign))
        && split_words(name) == [name]
        && !is_empty_word(name)
}
