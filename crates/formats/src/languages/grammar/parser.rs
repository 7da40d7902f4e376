//! Makes a grammar of its lines, telling variables from terminals.

use deltastar_core::Symbol;
use deltastar_core::grammar::{Grammar, Item, Production};

use super::style::SymbolStyle;
use super::tokens::{Token, letter_tokens, word_tokens};
use crate::dstar::quotes::split;
use crate::languages::lines::{Lines, RuleLine};
use crate::problem::{Fault, Parsed, cited, fault};
use crate::typed::Setting;
use crate::words::{Vocabulary, is_empty_word};

/// The start variable of a grammar that has no rules and names none.
const DEFAULT_START: &str = "S";

/// What is known of a grammar's symbols before its rules are read.
struct Parser {
    style: SymbolStyle,
    variables: Vocabulary,
    /// The variables and the declared terminals.
    known: Vocabulary,
}

/// Returns the grammar, or every error in its lists of symbols, its rules and its start.
pub(super) fn parse<'a>(lines: &Lines<'a>, style: SymbolStyle) -> Result<Grammar, Vec<Fault<'a>>> {
    let mut faults = Vec::new();
    let mut declared = |setting| match lines.list(setting) {
        Ok(symbols) => symbols,
        Err(fault) => {
            faults.push(fault);
            Vec::new()
        }
    };
    let mut variables = declared(Setting::Variables);
    let terminals = declared(Setting::Alphabet);

    // Whatever stands alone on a left side, or is the start, is a variable too.
    for name in lines.rules.iter().map(|rule| rule.left).chain(lines.get(Setting::Start)) {
        if style.is_one_variable(name) {
            variables.push(name.into());
        }
    }
    let parser = Parser {
        style,
        variables: Vocabulary::new(&variables),
        known: Vocabulary::new(variables.iter().chain(&terminals)),
    };

    let mut productions = Vec::new();
    for &rule in &lines.rules {
        match parser.read_rule(rule) {
            Ok(alternatives) => productions.extend(alternatives),
            Err(fault) => faults.push(fault),
        }
    }
    match parser.read_start(lines) {
        Ok(start) if faults.is_empty() => return Ok(Grammar { start, productions }),
        Ok(_) => {}
        Err(fault) => faults.push(fault),
    }
    Err(faults)
}

impl Parser {
    /// Returns a production for each alternative.
    fn read_rule<'a>(&self, rule: RuleLine<'a>) -> Parsed<'a, Vec<Production>> {
        let left = self.read_side(rule.left);
        if left.is_empty() {
            let message = "This rule has nothing on its left side.";
            return Err(fault(rule.left, message, "Write it like “S -> aSb | ε”."));
        }
        // Such a rule only declares its variable.
        if rule.right == "∅" {
            return Ok(Vec::new());
        }
        let production = |right| Production { left: left.clone(), right: self.read_side(right) };
        Ok(split(rule.right, '|').into_iter().map(production).collect())
    }

    fn read_start<'a>(&self, lines: &Lines<'a>) -> Parsed<'a, Symbol> {
        let first_left = lines.rules.first().map(|rule| rule.left);
        let text = lines.get(Setting::Start).or(first_left).unwrap_or(DEFAULT_START);
        if let [Item::Variable(start)] = &self.read_side(text)[..] {
            return Ok(start.clone());
        }
        let message = format!("The start, {}, is not one variable.", cited(text));
        Err(fault(text, message, "Name one with a line like “start: S”."))
    }

    fn read_side(&self, side: &str) -> Vec<Item> {
        let tokens = match self.style {
            SymbolStyle::Letters => letter_tokens(side, &self.known),
            SymbolStyle::Words => word_tokens(side),
        };
        tokens.into_iter().filter_map(|token| self.classify(token)).collect()
    }

    /// Returns the symbol that a token stands for, or `None` for the empty word.
    fn classify(&self, token: Token) -> Option<Item> {
        match token {
            Token::Quoted(name) if name.is_empty() => None,
            Token::Quoted(name) => Some(Item::Terminal(name.as_str().into())),
            Token::Bare(name) if self.variables.has(name) => Some(Item::Variable(name.into())),
            Token::Bare(name) if is_empty_word(name) => None,
            Token::Bare(name) if self.is_undeclared_variable(name) => {
                Some(Item::Variable(name.into()))
            }
            Token::Bare(name) => Some(Item::Terminal(name.into())),
        }
    }

    /// Among letters a capital is a variable even without rules, unless the alphabet lists it.
    fn is_undeclared_variable(&self, name: &str) -> bool {
        self.style == SymbolStyle::Letters
            && name.starts_with(char::is_uppercase)
            && !self.known.has(name)
    }
}
